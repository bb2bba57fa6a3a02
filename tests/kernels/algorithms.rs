//! The algorithms that `splitoct derive --search` found.

use splitoct_core::{Algorithm, Prepared, Side, splitoct_mul};
use splitoct_tests::counting::{Counted, count};
use splitoct_tests::precise::{self, fixed};
use splitoct_tests::{reference, sample};

#[test]
fn they_do_what_their_names_say() {
    let (left, right) = ([3, -1, 4, 1, -5, 9, 2, -6], [2, 7, -1, 8, 2, -8, 1, 9]);
    let (x, b, expected) =
        (left.map(Counted::input), right.map(Counted::input), reference::product(&left, &right));
    for ((product, tally), counts) in [
        (count(|| splitoct_mul!(x, b, algorithm = rank22_81)), (22, 81)),
        (count(|| splitoct_mul!(x, b, algorithm = rank21_88)), (21, 88)),
    ] {
        assert_eq!(
            (product.map(|c| c.value), (tally.multiplications, tally.additions)),
            (expected, counts)
        );
    }
    for algorithm in [Algorithm::RANK22_81, Algorithm::RANK21_88] {
        let prepared = Prepared::with_algorithm(left.into(), Side::Left, algorithm);
        assert_eq!(prepared.apply(&right.into()), expected.into());
    }
}

/// On the sample of `runtime/accuracy.rs`, and within its bound. `--nocapture` shows the figures.
#[test]
fn their_float_error() {
    let (random, mut worst) = (&mut sample::seeded(), [0.0_f64; 2]);
    for _ in 0..if cfg!(debug_assertions) { 600 } else { 30_000 } {
        let [x, b] = [(); 2].map(|()| sample::eight(random, |random| sample::float(random) / 3.0));
        let size =
            fixed([x, b].map(|v| v.iter().map(|c| c * c).sum::<f64>().sqrt()).iter().product());
        let exact = precise::product(&x.map(fixed), &b.map(fixed));
        let products = [
            splitoct_mul!(x, b, algorithm = rank22_81),
            splitoct_mul!(x, b, algorithm = rank21_88),
        ];
        for (worst, product) in worst.iter_mut().zip(products) {
            *worst = worst.max(precise::error(product, &exact, &size) / f64::EPSILON);
        }
    }
    println!("rank22_81 and rank21_88, over |x| |b|: {worst:.1?}");
    assert!(worst.iter().all(|&error| error <= 12.0), "{worst:?}");
}
