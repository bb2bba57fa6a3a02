use splitoct_core::{SplitOctonionMul, splitoct_mul};

#[derive(SplitOctonionMul)]
#[splitoct(algorithms = zorn, algorithm = strassen, crate = "splitoct_core", spec)]
struct FourMistakes([f64; 8]);

#[derive(SplitOctonionMul)]
#[splitoct(algorithm = zorn)]
#[splitoct(algorithm = zorn)]
struct Repeated([f64; 8]);

#[derive(SplitOctonionMul)]
struct Misplaced(#[splitoct(algorithm = zorn)] [f64; 8]);

#[derive(SplitOctonionMul)]
#[splitoct = "zorn"]
struct NoList([f64; 8]);

#[derive(SplitOctonionMul)]
#[splitoct(spec = "specs/missing.splitoct")]
struct Missing([f64; 8]);

fn main() {
    let x = [0.0; 8];
    splitoct_mul!(x, x, algorithm = "zorn");
    splitoct_mul!(x, x, algorithm = zorn, spec = "mine.splitoct");
    splitoct_mul!(x, x, basis = [e0, e1, e2, e3, -e3, e5, e6, e7]);
    splitoct_mul!(x, x, basis = [e0, e1, e2, e3, e4, e5, e6, e8]);
    splitoct_mul!(x, x, basis = [e0, e1, e2, e3]);
    splitoct_mul!(x, x, basis = [e0, e1 + e2]);
    splitoct_mul!(x, x, algorithm = "fastest");
    splitoct_mul!(x, x, spec = octonions);
    splitoct_mul!(x, x, spec = "dual-quaternion");
}
