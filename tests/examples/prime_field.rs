//! Exact powers over the field of `p = 2^31 − 1` elements.
//!
//! A split-octonion satisfies a quadratic equation over the field. If its roots are distinct and not
//! zero, they lie in the field of `p²` elements, so the order of the number divides `p² − 1`.

use ark_ff::{Field, Fp64, MontBackend, MontConfig};
use splitoct_core::SplitOctonion;

const P: u64 = (1 << 31) - 1;

#[derive(MontConfig)]
#[modulus = "2147483647"]
#[generator = "7"]
struct Mersenne31;

type F = Fp64<MontBackend<Mersenne31, 1>>;

fn main() {
    let x: SplitOctonion<F> = SplitOctonion::from([3, 1, 4, 1, 5, 9, 2, 6].map(F::from));
    let power: SplitOctonion<F> = x.powu(1_000_000_007);
    println!("x            = {x}\nx^1000000007 = {power}");
    println!("x^-1         = {}\nx^(p² − 1)   = {}", x.powi(-1), x.powu(P * P - 1));
    assert_eq!(power.norm_sqr(), x.norm_sqr().pow([1_000_000_007]));
    assert_eq!(x.powu(P * P - 1), SplitOctonion::one());
}
