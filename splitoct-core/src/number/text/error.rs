//! Where and why text is not a split-octonion.

use core::fmt::{self, Write};

use super::Inline;

/// Why text is not a [`SplitOctonion`](crate::SplitOctonion), and where.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ParseError {
    position: usize,
    column: usize,
    fault: Fault,
    /// The word at fault, cut short if it is long.
    word: Inline<40>,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Fault {
    ExpectedTerm,
    ExpectedSign,
    ExpectedUnit,
    BadNumber,
    /// A number that ends in `e` and this digit.
    Ambiguous(usize),
    Repeated(usize),
    ListLength(usize),
    Unclosed(char),
}

impl ParseError {
    pub(super) fn new(text: &str, position: usize, fault: Fault, word: &str) -> ParseError {
        let mut kept: Inline<40> = Inline::new();
        let cut: usize = (0..=36).rfind(|&at| word.is_char_boundary(at)).unwrap_or(0);
        // Neither write can fail: 36 bytes and an ellipsis fit.
        let _ = write!(kept, "{}{}", &word[..cut], if cut < word.len() { "…" } else { "" });
        ParseError { position, column: text[..position].chars().count() + 1, fault, word: kept }
    }

    /// The offset in bytes at which the fault begins.
    pub fn position(&self) -> usize {
        self.position
    }
}

impl fmt::Display for ParseError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        let word: &str = self.word.as_str();
        write!(f, "at character {}: ", self.column)?;
        match self.fault {
            Fault::ExpectedTerm => f.write_str("expected a term, such as `2`, `e1` or `2*e1`"),
            Fault::ExpectedSign => f.write_str(
                "expected `+` or `-`; write terms as in `1 + 2*e1`, or a list in brackets",
            ),
            Fault::ExpectedUnit => f.write_str("expected one of the units e0 to e7"),
            Fault::BadNumber => write!(
                f,
                "`{word}` is neither a value of the scalar type nor one of the units e0 to e7"
            ),
            Fault::Ambiguous(unit) => {
                write!(
                    f,
                    "`{word}e{unit}` is ambiguous; write `{word}*e{unit}` for a multiple of the unit, or `{word}e+{unit}` for the number"
                )?;
                word.parse::<f64>().iter().try_for_each(|value| {
                    write!(f, " {}", value * f64::from(10_u32.pow(unit as u32)))
                })
            }
            Fault::Repeated(0) => f.write_str("this is a second real term; the units end at e7"),
            Fault::Repeated(unit) => {
                write!(f, "this is a second term in e{unit}; give each unit once")
            }
            Fault::ListLength(length) => {
                write!(f, "this list has {length} numbers; give all eight components")
            }
            Fault::Unclosed(bracket) => {
                write!(f, "this bracket is not closed; end the text with `{bracket}`")
            }
        }
    }
}

impl core::error::Error for ParseError {}
