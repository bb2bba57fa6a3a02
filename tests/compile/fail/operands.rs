use splitoct_core::splitoct_mul;

fn main() {
    splitoct_mul!();
    splitoct_mul!(x);
    splitoct_mul!(x, algorithm = zorn);
    splitoct_mul!(x, b, c);
}
