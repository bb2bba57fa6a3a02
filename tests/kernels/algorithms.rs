//! The algorithms that `splitoct derive --search` found.

use splitoct_core::{Algorithm, Prepared, Side, splitoct_mul};
use splitoct_tests::counting::{Counted, count};
use splitoct_tests::reference;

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
