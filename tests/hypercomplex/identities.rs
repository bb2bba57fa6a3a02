//! `Zero` and `One`, and the libraries that need them.

use nalgebra::Matrix2;
use ndarray::{Array2, array};
use num_bigint::BigInt;
use num_traits::{One, Zero};
use splitoct_core::Hypercomplex;
use splitoct_spec::Spec;

use crate::{Degenerate, Pga, Quat, Real, Signed};

#[test]
fn zero_and_one_follow_the_basis() {
    assert_eq!(Quat::one(), Quat::from([0.0, 0.0, 0.0, 1.0]));
    assert_eq!(Signed::one(), Signed([0, -1, 0, 0, 0, 0, 0, 0].map(BigInt::from)));
    assert_eq!((Real::zero(), Real::one(), Pga::one().0[0]), (Real(0), Real(1), 1));
    assert_eq!(Degenerate::zero(), Degenerate(0, 0, 0));
    assert!(Degenerate(0, 0, 0).is_zero() && !Degenerate(0, 0, 1).is_zero());
}

#[test]
fn the_identity_need_not_be_a_unit() {
    #[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
    #[splitoct(spec = "hypercomplex/skewed.splitoct")]
    struct Skewed([i32; 2]);

    let x = Skewed([3, 4]);
    assert_eq!((Skewed::one(), Skewed::one() * x), (Skewed([1, -5]), x));
}

#[test]
fn an_identity_works_on_both_sides_and_is_whole() {
    let identity = |units: &str, rows: &str| {
        let text = format!("splitoct 1\nbasis {units}\ntable\n{rows}\nend");
        Spec::parse("test", text.as_bytes()).unwrap().table().identity()
    };
    let matrices = "a b 0 0\n0 0 a b\nc d 0 0\n0 0 c d";
    assert_eq!(identity("a b c d", matrices), Some(vec![1, 0, 0, 1]));
    assert_eq!(identity("u", "-u"), Some(vec![-1]));
    assert_eq!(identity("u", "2*u"), None);
    assert_eq!(identity("u", "0"), None);
    assert_eq!(identity("a b", "a b\n0 0"), None);
    assert_eq!(identity("a b", "a 0\nb 0"), None);
}

#[test]
fn it_is_an_entry_in_ndarray_and_nalgebra() {
    let [i, j, k, one] =
        [0, 1, 2, 3].map(|unit| Quat::from([0, 1, 2, 3].map(|c| f64::from(c == unit))));
    let zero = Quat::zero();
    // The order of the factors matters: i j = k, but j i = -k.
    let (x, b, y) = ([i, one, zero, j], [j, zero, k, i], [k * 2.0, i, i, -k]);

    let [left, right] = [x, b].map(|[a, b, c, d]| array![[a, b], [c, d]]);
    assert_eq!(
        &left * &right + Array2::<Quat<f64>>::eye(2),
        array![[k + one, zero], [zero, one - k]]
    );
    assert_eq!(left.sum(), one + i + j);

    let [left, right, product] = [x, b, y].map(|entries| Matrix2::from_row_slice(&entries));
    assert_eq!((left * right, left * Matrix2::identity()), (product, left));
}
