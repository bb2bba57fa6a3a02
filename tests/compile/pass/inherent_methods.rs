use splitoct_core::{Halve, Scalar, SplitOctonionMul, forward_ops, splitoct_mul};

#[derive(Clone, Debug, PartialEq)]
struct Tricky(i32);
forward_ops!(Tricky);

impl Scalar for Tricky {}

impl Halve for Tricky {
    fn halve(self) -> Self {
        Tricky(self.0 / 2)
    }
}

macro_rules! traps {
    ($($name:ident)*) => {
        #[allow(dead_code)]
        impl Tricky {
            $(fn $name(&self) {})*
        }
    };
}
traps!(add sub mul neg clone twice halve mul_ref_ref add_ref_ref over_pow2);

#[derive(SplitOctonionMul)]
struct Oct([Tricky; 8]);

#[allow(dead_code)]
impl Oct {
    fn mul(&self) {}
}

#[test]
fn runs() {
    let x = || [1, 2, 0, 0, 0, 0, 0, 0].map(Tricky);
    assert_eq!((Oct(x()) * Oct(x())).0[0], Tricky(-3));
    assert_eq!(splitoct_mul!(x(), x(), algorithm = rank21)[1], Tricky(4));
}
