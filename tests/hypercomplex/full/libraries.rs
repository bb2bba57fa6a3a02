//! Against other libraries' complex numbers, quaternions, matrices and fields.

use ark_ff::{
    AdditiveGroup, Field, Fp3, Fp3Config, Fp64, MontBackend, MontConfig, MontFp, PrimeField,
};
use nalgebra::Matrix2;
use ndarray::array;
use num_complex::Complex64;
use splitoct_tests::sample;

use super::{Cubic, Matrix, Plane, Quat, assert_close, floats};

#[test]
fn complex_numbers_are_num_complex_s() {
    let random = &mut sample::seeded();
    // The last two lie on branch cuts.
    for [re, im] in (0..20).map(|_| floats(random)).chain([[-4.0, 0.0], [-0.5, 0.0]]) {
        let (x, z, b, w) = (
            Plane([re, im]),
            Complex64::new(re, im),
            Plane([0.5, -2.0]),
            Complex64::new(0.5, -2.0),
        );
        let check = |found: Plane<f64>, z: Complex64| assert_close(found, [z.re, z.im], 1e-13);
        macro_rules! functions {
            ($($name:ident),*) => {$(check(Option::from(x.$name()).unwrap(), z.$name());)*};
        }
        functions!(conj, exp, ln, log2, log10, sqrt, sin, cos, tan, sinh, cosh, tanh, atan, asinh);
        if im != 0.0 {
            functions!(asin, acos, acosh, atanh);
        }
        check(x.inverse().unwrap(), z.inv());
        check((x + 2.0) / b - 1.0, (z + 2.0) / w - 1.0);
        check(x.powi(-3), z.powi(-3));
        check(x.powf(0.3).unwrap(), z.powf(0.3));
        assert_eq!(x.norm_sqr(), z.norm_sqr());
    }
}

#[test]
fn quaternions_rotate_and_interpolate_as_glam_s() {
    let random = &mut sample::seeded();
    for _ in 0..20 {
        let [p, q] = [(); 2].map(|()| glam::DQuat::from_array(floats(random)).normalize());
        let (q, v) = (if p.dot(q) < 0.0 { -q } else { q }, glam::DVec3::from(floats(random)));
        let (a, b) = (Quat::from(p.to_array()), Quat::from(q.to_array()));
        let long = 3.0 * a;
        let turned = long * Quat::from(v.extend(0.0).to_array()) * long.conj() / long.norm_sqr();
        assert_close(turned, (p * v).extend(0.0).to_array(), 1e-14);
        let between = a * (a.inverse().unwrap() * b).powf(0.3).unwrap();
        assert_close(between, p.slerp(q, 0.3).to_array(), 1e-12);
        assert_close([a.dot(&b), 1.0], [p.dot(q), 1.0], 1e-15);
    }
}

#[test]
fn matrices_divide_and_transpose_as_nalgebra_s() {
    let (x, b) = ([2.0, -3.0, 5.0, 7.0], [0.0, 2.0, -4.0, 1.0]);
    let [m, n] = [x, b].map(|entries| Matrix2::from_row_slice(&entries));
    let rows = |m: Matrix2<f64>| [m.m11, m.m12, m.m21, m.m22];
    // nalgebra's own inverse needs its feature `std`.
    let inverse = Matrix2::new(1.0, -2.0, 4.0, 0.0) / 8.0;
    assert_eq!(n * inverse, Matrix2::identity());
    let (x, b) = (Matrix(x), Matrix(b));
    assert_eq!(b.inverse(), Some(Matrix(rows(inverse))));
    assert_eq!((x / b).0, rows(m * inverse));
    assert_eq!(x.left_div(&b).unwrap().0, rows(inverse * m));
    assert_eq!((x.adjoint().0, x.powu(3).0), (rows(m.transpose()), rows(m * m * m)));
    assert_eq!((x + 3.0).0, rows(m + Matrix2::identity() * 3.0));
    assert_eq!(Matrix::<f64>::one().0, rows(Matrix2::identity()));
}

#[derive(MontConfig)]
#[modulus = "1000003"]
#[generator = "2"]
struct Config;
type Prime = Fp64<MontBackend<Config, 1>>;

/// Only the nonresidue matters to products, inverses and powers.
struct Extension;

impl Fp3Config for Extension {
    type Fp = Prime;
    const NONRESIDUE: Prime = MontFp!("2");
    const FROBENIUS_COEFF_FP3_C1: &[Prime] = &[];
    const FROBENIUS_COEFF_FP3_C2: &[Prime] = &[];
    const TWO_ADICITY: u32 = 1;
    const TRACE_MINUS_ONE_DIV_TWO: &[u64] = &[];
    const QUADRATIC_NONRESIDUE_TO_T: Fp3<Self> = Fp3::ZERO;
}

#[test]
fn an_extension_field_is_ark_ff_s() {
    let random = &mut sample::seeded();
    let ours = |z: Fp3<Extension>| Cubic([z.c0, z.c1, z.c2]);
    for zeros in [0, 0, 1, 2] {
        let [c0, c1, c2] =
            [0, 1, 2].map(|k| if k < zeros { Prime::ZERO } else { sample::field(random) });
        let (z, w) = (Fp3::new(c0, c1, c2), Fp3::new(c2, c2, c1));
        assert_eq!(ours(z).inverse(), z.inverse().map(ours));
        assert_eq!(ours(w) / ours(z), ours(w / z));
        assert_eq!(ours(z).pow_limbs(Prime::MODULUS), ours(z.pow(Prime::MODULUS)));
        assert_eq!(ours(z).pow_limbs([5, 0, 3, 0]), ours(z.pow([5, 0, 3])));
    }
    assert_eq!(Cubic::<Prime>::zero().inverse(), None);
}

#[test]
fn ndarray_multiplies_matrices_of_them() {
    let [i, j, k, one] =
        [0, 1, 2, 3].map(|unit| Quat::from([0, 1, 2, 3].map(|c| f64::from(c == unit))));
    let zero = Quat::zero();
    assert_eq!(
        array![[i, one], [zero, j]].dot(&array![[j, zero], [k, i]]),
        array![[2.0 * k, i], [i, -k]]
    );
}
