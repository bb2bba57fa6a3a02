//! The functions over real and complex floats of any size, against MPC's functions of the eigenvalues.

use std::array::from_fn;

use num_complex::Complex;
use num_traits::Float;
use splitoct_core::SplitOctonion;
use splitoct_tests::sample;

use crate::complex_range::{allowed_error, anywhere, disguised, is_near};
use crate::functions::{Exponent, all};

const SAMPLES: usize = if cfg!(debug_assertions) { 20 } else { 200 };

/// Enough to add the least subnormal to 1, with bits to spare.
const BITS: u32 = 1300;

/// `None` where an exponential might leave even MPC's range.
fn value(name: &str, z: rug::Complex) -> Option<rug::Complex> {
    let is_exponential = ["exp", "sin", "cos", "tan"].iter().any(|start| name.starts_with(start));
    if is_exponential && *z.clone().abs().real() > 1e6 {
        return None;
    }
    let log = |base: u32| z.clone().ln() / rug::Float::with_val(BITS, base).ln();
    Some(match name {
        "exp" => z.exp(),
        "exp_m1" => z.exp() - 1,
        "sin" => z.sin(),
        "cos" => z.cos(),
        "tan" => z.clone().sin() / z.cos(),
        "sinh" => z.sinh(),
        "cosh" => z.cosh(),
        "tanh" => z.clone().sinh() / z.cosh(),
        "ln" => z.ln(),
        "ln_1p" => (z + 1_u32).ln(),
        "log2" => log(2),
        "log10" => log(10),
        "sqrt" => z.sqrt(),
        "asin" => z.asin(),
        "acos" => z.acos(),
        "atan" => z.atan(),
        "asinh" => z.asinh(),
        "acosh" => z.acosh(),
        "atanh" => z.atanh(),
        _ => (z.ln() * name.strip_prefix("powf ").unwrap().parse::<f64>().unwrap()).exp(),
    })
}

/// The function of `a + v` is the mean of its values at `a ± s`, plus `v` times their slope.
fn image<F: Float>(name: &str, x: &SplitOctonion<F>) -> Option<SplitOctonion<F>> {
    let x = x.as_array().map(|c| rug::Complex::with_val(BITS, c.to_f64().unwrap()));
    let square = |k: usize| x[k].clone().square() * if k < 4 { -1_i32 } else { 1 };
    let s = (2..8).fold(square(1), |sum, k| sum + square(k)).sqrt();
    let (above, below) = (value(name, x[0].clone() + &s)?, value(name, x[0].clone() - &s)?);
    let (mean, slope) = ((above.clone() + &below) / 2_u32, (above - below) / s / 2_u32);
    let y = from_fn(|k| if k == 0 { mean.clone() } else { slope.clone() * &x[k] });
    Some(y.map(|z| F::from(z.real().to_f64()).unwrap()).into())
}

fn check<F: Float + Exponent + std::fmt::LowerExp>()
where
    Complex<F>: Exponent,
{
    let (random, mut checked) = (&mut sample::seeded(), 0);
    for case in 0..SAMPLES {
        let mut x = anywhere::<F>(random);
        // A number `a + b e1` also stands for the complex scalar `a + b i`.
        let is_scalar = case % 4 == 0;
        if is_scalar {
            let b = x.im().iter().fold(F::zero(), |sum, &c| if c.is_zero() { sum } else { c });
            x = from_fn(|k| [x[0], b, F::zero()][k.min(2)]).into();
        }
        // `functions.rs` has the cuts, where the sign of a zero decides.
        if x[0].is_zero() || x.im().iter().all(F::is_zero) {
            continue;
        }
        let plain = |y: SplitOctonion<F>| y.map(Complex::from);
        let scalar = |y: SplitOctonion<F>| SplitOctonion::from_real(Complex::new(y[0], y[1]));
        let forms: [fn(_) -> _; 3] = [plain, disguised, scalar];
        for ((name, real, _), (_, complex, _)) in all::<F>().into_iter().zip(all::<Complex<F>>()) {
            let Some(y) = real(&x) else { continue };
            let Some(expected) = image(name, &x) else { continue };
            let error = allowed_error(real, &x);
            assert!(is_near(plain(y), plain(expected), error), "{name} of {x:e}");
            for (index, form) in forms.iter().enumerate().take(2 + usize::from(is_scalar)) {
                let got = complex(&form(x)).unwrap();
                assert!(is_near(got, form(expected), error), "{name} of {x:e}, in form {index}");
            }
            checked += 1;
        }
    }
    assert!(checked > 10 * SAMPLES, "{checked}");
}

#[test]
fn over_f64() {
    check::<f64>();
}

#[test]
fn over_f32() {
    check::<f32>();
}
