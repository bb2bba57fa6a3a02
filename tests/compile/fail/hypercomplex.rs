use splitoct_core::Hypercomplex;

#[derive(Hypercomplex)]
#[splitoct(algorithm = zorn, unit = e0)]
struct Options([f64; 8]);

#[derive(Hypercomplex, Clone, Copy)]
#[splitoct(spec = quaternion)]
struct Short(f64, f64, f64);

#[derive(Hypercomplex)]
#[splitoct(full = true, skip(Display, Debug))]
struct Skipping([f64; 8]);

#[derive(splitoct_core::SplitOctonionMul)]
#[splitoct(full)]
struct Product([f64; 8]);

// Uses of the operators add no errors.
fn main() {
    let x = Short(0.0, 0.0, 0.0);
    let _ = x * x + x - x;
}
