//! Which method runs, over ranges of sizes. The ranges leave out those where two methods are close.

use std::fmt::Debug;

use ark_bls12_381::Fr;
use num_bigint::BigInt;
use num_complex::Complex;
use num_rational::Ratio;
use splitoct_core::batch::Shape;
use splitoct_core::{Scalar, SplitOctonion};
use splitoct_tests::counting::Counted;
use splitoct_tests::matrices::choice;

const LENGTHS: [usize; 10] = [1, 2, 3, 5, 8, 16, 33, 64, 128, 200];

/// The methods of `matmul` and of `matmul_reduced`, without their arguments, if every component is the same.
fn choices<T: Scalar + Debug>(component: T, [m, k, n]: [usize; 3]) -> [String; 2] {
    let entry = SplitOctonion::from([(); 8].map(|()| component.clone()));
    let [xs, bs, mut out] = [m * k, k * n, m * n].map(|length| vec![entry.clone(); length]);
    [false, true].map(|may_mix| {
        let name = choice(Shape::by_rows(m, k, n), [&xs, &bs], &mut out, may_mix);
        name.split('(').next().unwrap().into()
    })
}

#[test]
fn floats_are_read_in_place_if_thin_and_reduced_if_large() {
    for shape in
        LENGTHS.into_iter().flat_map(|m| LENGTHS.map(|k| LENGTHS.map(|n| [m, k, n]))).flatten()
    {
        let (shortest, terms) = (shape.into_iter().min().unwrap(), shape.iter().product::<usize>());
        for [plain, reduced] in [choices(1.0_f32, shape), choices(1.0_f64, shape)] {
            let is_in_place = ["Loop", "Outer", "Dots"].contains(&&*reduced);
            assert!(plain != "Reduced" && (reduced == "Reduced" || reduced == plain), "{shape:?}");
            assert!(shortest > 3 || is_in_place, "{shape:?}: {reduced}");
            assert!(shortest < 64 || reduced == "Reduced", "{shape:?}: {reduced}");
            assert!(terms > 8 || plain == "Loop", "{shape:?}: {plain}");
            assert!(shape[0].min(shape[1]) < 16 || plain != "Loop", "{shape:?}");
        }
    }
    assert_eq!(choices(Complex::new(1.0, 1.0), [2; 3]), ["Loop"; 2]);
    assert_eq!(choices(Complex::new(1.0, 1.0), [64; 3])[1], "Reduced");
}

#[test]
fn exact_scalars_are_converted_if_the_work_is_shared() {
    fn check<T: Scalar + Debug>(component: T, method: &str) {
        for n in [48, 64, 100] {
            assert_eq!(choices(component.clone(), [n; 3]), [method; 2], "{component:?}");
        }
        for shape in [[1; 3], [1, 1, 5], [5, 1, 1], [2, 1, 2], [1, 1, 200], [200, 1, 1]] {
            assert_eq!(choices(component.clone(), shape), ["Loop"; 2], "{component:?}, {shape:?}");
        }
    }
    check(1000_i64, "Doubles");
    check(1_i128 << 60, "Residues");
    check(Fr::from(3), "Residues");
    check(BigInt::from(1) << 200, "Residues");
    check(BigInt::from(1) << 9000, "Loop");
    check(Complex::new(1_i32, 2), "Parts");
    check(Ratio::new(1_i64, 3), "Cleared");
    assert_eq!(choices(Counted::input(1), [8; 3]), ["Sums"; 2]);
}

#[test]
fn terms_that_are_zero_do_not_count() {
    // The odd columns of the left factor are zero, and so are the even rows of the right one.
    let (n, long) = (32, SplitOctonion::from([(); 8].map(|()| BigInt::from(1) << 8000)));
    let matrix = |is_filled: &dyn Fn(usize) -> bool| -> Vec<_> {
        (0..n * n)
            .map(|i| if is_filled(i) { long.clone() } else { SplitOctonion::default() })
            .collect()
    };
    let [xs, bs, dense] = [matrix(&|i| i % 2 == 0), matrix(&|i| i / n % 2 == 1), matrix(&|_| true)];
    let chosen = |factors| choice(Shape::by_rows(n, n, n), factors, &mut dense.clone(), false);
    assert_eq!([chosen([&xs, &bs]), chosen([&dense, &dense])], ["Loop", "Residues"]);
}
