//! An integer that counts what is done to it.

use std::cell::Cell;
use std::ops::{Add, Mul, Neg, Sub};

use splitoct_core::{Algorithm, Halve, Scalar};

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Tally {
    pub multiplications: usize,
    pub additions: usize,
    pub negations: usize,
    pub cloned_inputs: usize,
}

thread_local!(static TALLY: Cell<Tally> = Cell::default());

/// What `work` gives, and what it did on this thread.
pub fn count<R>(work: impl FnOnce() -> R) -> (R, Tally) {
    TALLY.take();
    (work(), TALLY.take())
}

fn record(counter: fn(&mut Tally) -> &mut usize) {
    let mut tally: Tally = TALLY.get();
    *counter(&mut tally) += 1;
    TALLY.set(tally);
}

#[derive(Debug)]
pub struct Counted {
    pub value: i64,
    is_input: bool,
}

impl Counted {
    pub fn input(value: i64) -> Counted {
        Counted { value, is_input: true }
    }

    fn result(value: i64) -> Counted {
        Counted { value, is_input: false }
    }
}

impl Clone for Counted {
    fn clone(&self) -> Counted {
        if self.is_input {
            record(|tally| &mut tally.cloned_inputs);
        }
        Counted::result(self.value)
    }
}

macro_rules! counted {
    ($trait:ident::$method:ident, $counter:ident) => {
        counted!($trait::$method, $counter, (Counted, Counted), (Counted, &Counted), (&Counted, Counted), (&Counted, &Counted));
    };
    ($trait:ident::$method:ident, $counter:ident, $(($left:ty, $right:ty)),*) => {$(
        impl $trait<$right> for $left {
            type Output = Counted;

            fn $method(self, rhs: $right) -> Counted {
                record(|tally| &mut tally.$counter);
                Counted::result(self.value.$method(rhs.value))
            }
        }
    )*};
}

counted!(Add::add, additions);
counted!(Sub::sub, additions);
counted!(Mul::mul, multiplications);

impl Neg for Counted {
    type Output = Counted;

    fn neg(self) -> Counted {
        record(|tally| &mut tally.negations);
        Counted::result(-self.value)
    }
}

impl Scalar for Counted {
    splitoct_core::by_reference!();

    fn twice(self) -> Counted {
        Counted::result(2 * self.value)
    }

    fn fastest(_: [&Counted; 8], _: [&Counted; 8]) -> Algorithm<Counted> {
        Algorithm::CARIOW
    }
}

impl Halve for Counted {
    fn halve(self) -> Counted {
        assert_eq!(self.value % 2, 0, "an odd value was halved");
        Counted::result(self.value / 2)
    }
}
