//! The option `skip`. An impl here would not compile beside a derived one.

use std::fmt;
use std::ops::{Add, Div, MulAssign};

use num_traits::Zero;
use splitoct_core::Hypercomplex;

#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(spec = complex, skip(Display, Zero, MulAssign))]
struct Own([i32; 2]);

impl fmt::Display for Own {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        write!(f, "{:?}", self.0)
    }
}

impl Zero for Own {
    fn zero() -> Self {
        Own([0; 2])
    }

    fn is_zero(&self) -> bool {
        self.0 == [0; 2]
    }
}

impl MulAssign for Own {
    fn mul_assign(&mut self, b: Self) {
        *self = *self * b + b;
    }
}

/// Its `Zero` waits for an `Add` that nobody writes.
#[derive(Hypercomplex, Debug, PartialEq)]
#[splitoct(spec = complex, full, skip(Add, Div))]
struct Partial<T>([T; 2]);

impl<T> Div for Partial<T> {
    type Output = ();

    fn div(self, _: Self) {}
}

impl<T> Add for Partial<T> {
    type Output = ();

    fn add(self, _: Self) {}
}

#[test]
fn a_skipped_impl_is_the_user_s_and_the_others_do_not_call_it() {
    let mut x = Own([1, 2]);
    x *= Own([0, 1]) + Own::zero();
    assert_eq!(x.to_string(), "[-2, 2]");

    let mut y = Partial([1.0, 2.0]);
    y += Partial([1.0, 2.0]);
    y /= Partial([0.0, 2.0]);
    assert_eq!([y, Partial::one()].into_iter().sum::<Partial<f64>>(), Partial([3.0, -1.0]));
}

#[test]
fn every_impl_can_be_skipped() {
    #[derive(Hypercomplex, PartialEq)]
    #[splitoct(spec = complex, full)]
    #[splitoct(skip(
        Add,
        AddAssign,
        Sub,
        SubAssign,
        Mul,
        MulAssign,
        Div,
        DivAssign,
        Neg,
        From,
        Display,
        FromStr,
        Zero,
        One,
        Sum,
        Product,
        AbsDiffEq,
        RelativeEq,
        UlpsEq,
        Hypercomplex
    ))]
    struct Bare([f64; 2]);

    // Each second impl would overlap the first if `Bare` had the trait.
    macro_rules! lacks {
        ($($trait:path),*) => {$({
            #[allow(dead_code)]
            trait Lacks {}
            impl Lacks for Bare {}
            impl<T: $trait> Lacks for T {}
        })*};
    }
    use std::{iter, ops};
    lacks!(Add, ops::AddAssign, ops::Sub, ops::SubAssign, ops::Mul, MulAssign, Div, ops::DivAssign);
    lacks!(ops::Neg, ops::Mul<f64>, From<[f64; 2]>, fmt::Display, std::str::FromStr, iter::Sum);
    lacks!(
        iter::Product,
        Zero,
        num_traits::One,
        approx::AbsDiffEq,
        approx_05::UlpsEq,
        Hypercomplex
    );
    assert_eq!(Bare([3.0, 4.0]).powu(2).norm_sqr(), 625.0);
}
