use splitoct_core::{SplitOctonionMul, splitoct_mul};

#[derive(SplitOctonionMul)]
#[splitoct(basis = [1, e1, e2, e3, e4, e5, e6, e7])]
struct RealFirst([i32; 8]);

macro_rules! square {
    ($x:expr, $($unit:expr),*) => {
        splitoct_mul!($x, $x, basis = [$($unit),*])
    };
}

#[test]
fn runs() {
    let x = [1, 2, 0, 0, 0, 0, 0, 0];
    assert_eq!((RealFirst(x) * RealFirst(x)).0[..2], [-3, 4]);
    // (e1 - 2)^2 = 3 - 4 e1
    assert_eq!(splitoct_mul!(x, x, basis = [e1, -1, e2, e3, e4, e5, e6, "e7"])[..2], [-4, -3]);
    assert_eq!(square!(x, e1, -1, e2, e3, -e4, e5, e6, e7)[..2], [-4, -3]);
}
