//! Operations as a scalar sees them, whatever the generator claims.

use splitoct_core::{
    Algorithm, Prepared, Side, SplitOctonion, SplitOctonionMul, batch, splitoct_mul,
};
use splitoct_tests::counting::{Counted, Tally, count};
use splitoct_tests::reference;

const X: [i64; 8] = [3, -1, 4, 1, -5, 9, 2, -6];
const B: [i64; 8] = [2, 7, -1, 8, 2, -8, 1, 9];

fn only(multiplications: usize, additions: usize) -> Tally {
    Tally { multiplications, additions, negations: 0, cloned_inputs: 0 }
}

fn number(components: [i64; 8]) -> SplitOctonion<Counted> {
    components.map(Counted::input).into()
}

#[test]
fn each_algorithm_does_what_it_says_and_clones_no_input() {
    let (x, b) = (X.map(Counted::input), B.map(Counted::input));
    for ((product, tally), expected) in [
        (count(|| splitoct_mul!(x, b)), only(28, 92)),
        (count(|| splitoct_mul!(x, b, algorithm = schoolbook)), only(64, 56)),
        (count(|| splitoct_mul!(x, b, algorithm = zorn)), only(32, 48)),
        (count(|| splitoct_mul!(x, b, algorithm = rank22)), only(22, 83)),
        (count(|| splitoct_mul!(x, b, algorithm = rank21)), only(21, 98)),
        (count(|| splitoct_mul!(x, b, algorithm = fastest)), only(28, 92)),
    ] {
        assert_eq!((product.map(|c| c.value), tally), (reference::product(&X, &B), expected));
    }
    assert_eq!(
        count(|| splitoct_mul!(x, b, basis = [e0, e1, e2, -e3, e4, e5, e6, -e7])).1,
        only(28, 92)
    );
}

#[test]
fn every_operator_form_is_one_product() {
    #[derive(SplitOctonionMul)]
    struct Oct(Counted, Counted, Counted, Counted, Counted, Counted, Counted, Counted);
    let oct = |components: [i64; 8]| {
        let [a, b, c, d, e, f, g, h] = components.map(Counted::input);
        Oct(a, b, c, d, e, f, g, h)
    };
    let assigned = |assign: &dyn Fn(&mut Oct)| {
        let mut x = oct(X);
        assign(&mut x);
        x
    };
    for (Oct(a, b, c, d, e, f, g, h), tally) in [
        count(|| oct(X) * oct(B)),
        count(|| &oct(X) * &oct(B)),
        count(|| oct(X) * &oct(B)),
        count(|| &oct(X) * oct(B)),
        count(|| assigned(&|x| *x *= oct(B))),
        count(|| assigned(&|x| *x *= &oct(B))),
    ] {
        assert_eq!(
            ([a, b, c, d, e, f, g, h].map(|c| c.value), tally),
            (reference::product(&X, &B), only(28, 92))
        );
    }
    assert_eq!(count(|| &number(X) * &number(B)).1, only(28, 92));
}

#[test]
fn a_square_takes_eleven_multiplications() {
    assert_eq!(count(|| number(X).square()).1, only(11, 13));
}

#[test]
fn a_fixed_factor_does_its_share_once() {
    for side in [Side::Left, Side::Right] {
        let prepared = Prepared::with_algorithm(number(B), side, Algorithm::CARIOW);
        assert_eq!(count(|| prepared.apply(&number(X))).1, only(28, 68));
    }
    let (xs, mut out) = ([X; 5].map(number), [X; 5].map(number));
    assert_eq!(count(|| batch::mul_right(&xs, &number(B), &mut out)).1, only(5 * 28, 24 + 5 * 68));
    assert_eq!(
        count(|| batch::mul_left_in_place(&number(B), &mut out)).1,
        only(5 * 28, 24 + 5 * 68)
    );
}
