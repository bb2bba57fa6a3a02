//! Where and why text is not a number.

use core::fmt::{self, Write};

use super::{Inline, Unit};

/// Why text is not a [`SplitOctonion`](crate::SplitOctonion) or a derived number, and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    position: usize,
    column: usize,
    fault: Fault,
    /// The word at fault, cut short if it is long.
    word: Inline<40>,
    /// The names of the first unit and the last.
    units: [&'static str; 2],
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    ExpectedTerm,
    ExpectedSign,
    ExpectedUnit,
    BadNumber,
    /// A number that ends in `e` and this index.
    Ambiguous(&'static str),
    /// A number with a signed exponent, where `e` is a unit.
    SignAfterE,
    RepeatedReal,
    Repeated(&'static str),
    /// The length, and the dimension.
    ListLength(usize, usize),
    Unclosed(char),
}

impl ParseError {
    pub(super) fn new(
        text: &str,
        position: usize,
        fault: Fault,
        word: &str,
        units: &[Unit],
    ) -> ParseError {
        let mut kept: Inline<40> = Inline::new();
        let cut: usize = (0..=36).rfind(|&at| word.is_char_boundary(at)).unwrap_or(0);
        // Neither write can fail: 36 bytes and an ellipsis fit.
        let _ = write!(kept, "{}{}", &word[..cut], if cut < word.len() { "…" } else { "" });
        let units: [&str; 2] = [units[0].name, units[units.len() - 1].name];
        ParseError {
            units,
            position,
            column: text[..position].chars().count() + 1,
            fault,
            word: kept,
        }
    }

    /// The offset in bytes at which the fault begins.
    pub fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let (word, [first, last]): (&str, [&str; 2]) = (self.word.as_str(), self.units);
        write!(f, "at character {}: ", self.column)?;
        match self.fault {
            Fault::ExpectedTerm => write!(f, "expected a term, such as `{last}` or `2*{last}`"),
            Fault::ExpectedSign => write!(
                f,
                "expected `+` or `-`; write terms as in `{first} + 2*{last}`, or a list in brackets"
            ),
            Fault::ExpectedUnit => write!(f, "expected one of the units {first} to {last}"),
            Fault::BadNumber => write!(
                f,
                "`{word}` is neither a value of the scalar type nor one of the units {first} to {last}"
            ),
            Fault::Ambiguous(unit) => {
                write!(
                    f,
                    "`{word}e{unit}` is ambiguous; write `{word}*e{unit}` for a multiple of the unit, or `{word}e+{unit}` for the number"
                )?;
                let mut number: Inline<64> = Inline::new();
                let value =
                    write!(number, "{word}e{unit}").map(|()| number.as_str().parse::<f64>());
                value.iter().flatten().try_for_each(|value| write!(f, " {value}"))
            }
            Fault::SignAfterE => write!(
                f,
                "`{word}` is ambiguous, since `e` is a unit; put spaces around the sign between two terms, or parentheses around a number"
            ),
            Fault::RepeatedReal => write!(f, "this is a second real term; the units end at {last}"),
            Fault::Repeated(unit) => {
                write!(f, "this is a second term in {unit}; give each unit once")
            }
            Fault::ListLength(length, dimension) => {
                write!(f, "this list has {length} numbers; give all {dimension} components")
            }
            Fault::Unclosed(bracket) => {
                write!(f, "this bracket is not closed; end the text with `{bracket}`")
            }
        }
    }
}

impl core::error::Error for ParseError {}
