//! What needs no division, and which tables get what.

use std::panic::catch_unwind;
use std::thread;

use ark_bls12_381::Fr;
use ark_ff::PrimeField;
use num_bigint::BigInt;
use splitoct_core::SplitOctonion;
use splitoct_spec::Spec;
use splitoct_tests::sample;

use super::*;

#[test]
fn the_laws_are_read_from_the_table() {
    let laws = |name: &str| {
        let spec = Spec::algebra(name).unwrap();
        let negated = |units: Vec<(usize, bool)>| units.iter().filter(|unit| unit.1).count();
        (spec.table().norm_weights(), spec.table().adjoints().map(negated))
    };
    assert_eq!(laws("split_quaternion"), (Some(vec![1, 1, -1, -1]), Some(1)));
    assert_eq!(laws("sedenion"), (Some(vec![1; 16]), Some(15)));
    assert_eq!(laws("spacetime"), (None, Some(10)));
    assert_eq!([laws("pga3"), laws("dual_quaternion")], [(None, None), (None, None)]);
    // The complex numbers in the basis 1, 1 + i, where the second unit's square is no scalar.
    let skewed = Spec::parse("test", b"splitoct 1\nbasis 1 u\ntable\n1 u\nu 2*u-2\nend").unwrap();
    assert_eq!(skewed.table().norm_weights(), None);
}

/// A method of the same name would not compile beside a derived one.
#[test]
fn a_table_gets_nothing_that_its_laws_forbid() {
    #[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
    #[splitoct(spec = "specs/degenerate.splitoct", full)]
    struct Degenerate([i32; 3]);

    macro_rules! lacks {
        ($($number:ty: $($method:ident)*;)*) => {$(
            #[allow(dead_code, non_local_definitions)]
            impl $number {
                $(fn $method(&self) {})*
            }
        )*};
    }
    lacks! {
        Degenerate: one powu inverse conj adjoint;
        Pga<f64>: conj norm_sqr exp adjoint;
        Large<f64>: left_div right_div;
    }
    let x = Degenerate([2, 3, 4]);
    assert_eq!(
        [x.square(), 2 * x, [x, x].iter().sum()].map(|y| y.0),
        [[4, -23, 0], [4, 6, 8], [4, 6, 8]]
    );
}

#[test]
fn big_integers_need_no_copy() {
    let number = |components: [i32; 4]| Quat::from(components.map(BigInt::from));
    let [i, j, k] = [[1, 0, 0, 0], [0, 1, 0, 0], [0, 0, 1, 0]].map(number);
    assert_eq!(i.commutator(&j), number([0, 0, 2, 0]));
    assert_eq!(i.associator(&j, &k), Quat::zero());
    assert_eq!([&i, &j, &k].into_iter().product::<Quat<_>>(), -Quat::one());
    assert_eq!(std::iter::empty::<Quat<BigInt>>().product::<Quat<_>>(), number([0, 0, 0, 1]));
    let mut x: Quat<BigInt> = [i, j, k].into_iter().sum();
    x += BigInt::from(1);
    // Half of 1 + i + j + k is a sixth root of 1.
    assert_eq!(x.powu(601), &x * (BigInt::from(1) << 600));
    assert_eq!((x.norm_sqr(), &x - BigInt::from(3)), (4.into(), number([1, 1, 1, -2])));
}

#[test]
fn a_long_exponent_reaches_every_word() {
    let x = SplitOctonion::<Fr>::from(sample::eight(&mut sample::seeded(), sample::field));
    // x lies in a field of p or p² elements, or in two copies of the first.
    assert_eq!(x.pow_limbs(Fr::MODULUS).pow_limbs(Fr::MODULUS), x);
    assert_eq!(x.pow_limbs([3, 1]), (0..64).fold(x, |y, _| y * y) * x * x * x);
    assert_eq!([x.pow_limbs([]), x.pow_limbs([0, 0])], [SplitOctonion::one(); 2]);
    assert_eq!(Signed::of(x.into()).powu(5), Signed::of((x * x * x * x * x).into()));
}

#[test]
fn machine_integers_panic_only_where_the_result_does_not_fit() {
    assert_eq!(Weighted([100_i8, 45, 0, 0]).norm_sqr(), -125);
    assert!(catch_unwind(|| Weighted([100_i8, 46, 0, 0]).norm_sqr()).is_err());
    assert_eq!(Plane([i8::MIN, 1]).conj(), Plane([i8::MIN, -1]));
    assert!(catch_unwind(|| Plane([1, i8::MIN]).conj()).is_err());
}

#[test]
fn both_versions_of_approx_compare_each_component() {
    let (x, near, far) = (Plane([1.0, 2.0]), Plane([1.0, 2.0 + 4e-16]), Plane([1.0, 2.1]));
    assert!(
        approx::relative_eq!(x, near) && approx::ulps_eq!(x, near) && approx::abs_diff_ne!(x, far)
    );
    assert!(approx_05::abs_diff_eq!(x, far, epsilon = 0.2) && approx_05::relative_ne!(x, far));
    assert!(approx::relative_eq!(x, far, max_relative = 0.1) && approx_05::ulps_ne!(x, far));
}

#[test]
fn a_small_stack_is_enough() {
    let run = || {
        let random = &mut sample::seeded();
        let (x, big, large) =
            (Pga(floats(random)), Pga(integers(random).map(fraction)), Large(floats(random)));
        assert_close(x.powi(-2) * x / x.inverse().unwrap(), Pga::one().0, 1e-9);
        assert_eq!(big.inverse().unwrap().associator(&big, &big), Pga::zero());
        assert_close(large.asinh().unwrap().sinh(), large.0, 1e-13);
    };
    thread::Builder::new().stack_size(256 << 10).spawn(run).unwrap().join().unwrap();
}
