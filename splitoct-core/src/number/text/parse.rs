//! Reads a sum of terms or a list of components, in one pass. The scalar reads its own numbers.

use core::fmt::Write;
use core::str::FromStr;

use super::Inline;
use super::error::{Fault, ParseError};
use crate::algebra::engine::Engine;
use crate::number::SplitOctonion;
use crate::scalar::Scalar;

const MINUS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];
const TIMES: [char; 4] = ['*', '\u{b7}', '\u{d7}', '\u{22c5}'];

impl<T: Scalar + FromStr> FromStr for SplitOctonion<T> {
    type Err = ParseError;

    fn from_str(text: &str) -> Result<Self, ParseError> {
        let mut reader: Reader<'_> = Reader { text, at: 0 };
        reader.eat(&['\u{feff}']);
        let opening: usize = reader.skip_spaces();
        // Parentheses that end early hold only the first coefficient.
        let is_partial: bool =
            bracketed(reader.rest()).is_some_and(|(_, rest)| !rest.trim().is_empty());
        let close: Option<char> = [('[', ']'), ('(', ')')]
            .into_iter()
            .find(|(open, _)| !is_partial && reader.eat(&[*open]))
            .map(|(_, close)| close);
        if let Some(close) = close {
            let Some(inside) = text.trim_end().strip_suffix(close) else {
                return Err(reader.error(opening, Fault::Unclosed(close)));
            };
            reader.text = inside;
        }
        let mut components: [Option<T>; 8] = [const { None }; 8];
        if close == Some(']') || close.is_some() && text.contains(',') {
            reader.list(opening, &mut components)?;
        } else if let Some(re) = close.and_then(|_| compound(reader.rest())) {
            components[0] = Some(re);
        } else {
            reader.sum(&mut components)?;
        }
        let [x0, x1, x2, x3, x4, x5, x6, x7] =
            components.map(|component| component.map_or_else(|| reader.number(0, false, "0"), Ok));
        Ok(SplitOctonion([x0?, x1?, x2?, x3?, x4?, x5?, x6?, x7?]))
    }
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
}

impl<'a> Reader<'a> {
    fn list<T: Scalar + FromStr>(
        &mut self,
        opening: usize,
        components: &mut [Option<T>; 8],
    ) -> Result<(), ParseError> {
        let mut length: usize = 0;
        while self.skip_spaces() < self.text.len() {
            let number: T = self.entry(length < 8)?;
            if let Some(component) = components.get_mut(length) {
                *component = Some(number);
            }
            length += 1;
            self.eat(&[',']);
        }
        if length == 8 { Ok(()) } else { Err(self.error(opening, Fault::ListLength(length))) }
    }

    /// One number of a list. Looking ahead only so often keeps the time linear.
    fn entry<T: Scalar + FromStr>(&mut self, looks_ahead: bool) -> Result<T, ParseError> {
        let whole: &str =
            if looks_ahead { self.rest().split(',').next().unwrap_or("") } else { "" };
        if let Some(number) = compound(whole) {
            self.at += whole.len();
            return Ok(number);
        }
        let negative: bool = self.sign().unwrap_or(false);
        let (start, word) = self.word()?;
        self.number(start, negative, word)
    }

    fn sum<T: Scalar + FromStr>(
        &mut self,
        components: &mut [Option<T>; 8],
    ) -> Result<(), ParseError> {
        let mut negative: bool = self.sign().unwrap_or(false);
        loop {
            let (start, coefficient, unit) = self.term()?;
            if components[unit].replace(self.number(start, negative, coefficient)?).is_some() {
                return Err(self.error(start, Fault::Repeated(unit)));
            }
            if self.skip_spaces() == self.text.len() {
                return Ok(());
            }
            negative = self.sign().ok_or_else(|| self.error(self.at, Fault::ExpectedSign))?;
            // Other programs print `+ -2`.
            negative ^= self.sign().unwrap_or(false);
        }
    }

    /// Where a term starts, its coefficient and its unit.
    fn term(&mut self) -> Result<(usize, &'a str, usize), ParseError> {
        let (start, word) = self.word()?;
        let attached: Option<(&str, usize)> = split_unit(word);
        if let Some(("", unit)) = attached {
            return Ok((start, "1", unit));
        }
        let has_times: bool = self.eat(&TIMES);
        let next: usize = self.skip_spaces();
        match self.word().ok().map(|(_, word)| split_unit(word)) {
            Some(Some(("", unit))) => return Ok((start, word, unit)),
            _ if has_times => return Err(self.error(next, Fault::ExpectedUnit)),
            _ => self.at = next,
        }
        match attached {
            // `2e0` is 2 either way, and `2e_1` and `1/2e1` are no floats.
            Some((digits, unit @ 1..))
                if word.len() == digits.len() + 2 && digits.parse::<f64>().is_ok() =>
            {
                Err(ParseError::new(self.text, start, Fault::Ambiguous(unit), digits))
            }
            Some((coefficient, unit)) => Ok((start, coefficient, unit)),
            None => Ok((start, word, 0)),
        }
    }

    /// The text up to a space, an operator or a comma, or else inside parentheses. The sign of an
    /// exponent is part of it.
    fn word(&mut self) -> Result<(usize, &'a str), ParseError> {
        let start: usize = self.skip_spaces();
        let rest: &'a str = &self.text[start..];
        if let Some((inside, after)) = bracketed(rest) {
            self.at = self.text.len() - after.len();
            return Ok((start, inside.trim()));
        }
        let in_exponent =
            |at: usize| matches!(rest.as_bytes()[..at], [.., b'0'..=b'9' | b'.', b'e' | b'E']);
        let ends = |&(at, c): &(usize, char)| {
            c.is_whitespace()
                || c == ','
                || TIMES.contains(&c)
                || (c == '+' || MINUS.contains(&c)) && !in_exponent(at)
        };
        let length: usize = rest.char_indices().find(ends).map_or(rest.len(), |(at, _)| at);
        self.at += length;
        if length == 0 {
            Err(self.error(start, Fault::ExpectedTerm))
        } else {
            Ok((start, &rest[..length]))
        }
    }

    /// The sign is read with the digits where they fit on the stack, since the most negative machine
    /// integer has no positive counterpart.
    fn number<T: Scalar + FromStr>(
        &self,
        start: usize,
        negative: bool,
        word: &str,
    ) -> Result<T, ParseError> {
        let mut ascii: Inline<128> = Inline::new();
        // A sign before parentheses belongs to all that they hold.
        let negates_all: bool = negative && self.text[start..].starts_with('(');
        let mut signed = (negative && !negates_all).then_some('-').into_iter().chain(word.chars());
        let fits: bool = signed
            .try_for_each(|c| ascii.write_char(if MINUS.contains(&c) { '-' } else { c }))
            .is_ok();
        let read_signed = |text: &str, negates: bool| {
            read(text).and_then(|c| if negates { T::__engine().checked_neg(c) } else { Some(c) })
        };
        fits.then(|| read_signed(ascii.as_str(), negates_all))
            .flatten()
            .or_else(|| read_signed(word, negative))
            .ok_or_else(|| ParseError::new(self.text, start, Fault::BadNumber, word))
    }

    /// Whether the next sign is a minus, if there is one.
    fn sign(&mut self) -> Option<bool> {
        if self.eat(&['+']) { Some(false) } else { self.eat(&MINUS).then_some(true) }
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        let start: usize = self.skip_spaces();
        let rest: Option<&str> = self.text[start..].strip_prefix(any_of);
        rest.inspect(|rest| self.at = self.text.len() - rest.len()).is_some()
    }

    fn rest(&self) -> &'a str {
        &self.text[self.at..]
    }

    fn skip_spaces(&mut self) -> usize {
        self.at = self.text.len() - self.text[self.at..].trim_start().len();
        self.at
    }

    fn error(&self, position: usize, fault: Fault) -> ParseError {
        ParseError::new(self.text, position, fault, "")
    }
}

/// What the parentheses at the start of `text` hold, and what follows them.
fn bracketed(text: &str) -> Option<(&str, &str)> {
    let (inside, mut depth): (&str, isize) = (text.strip_prefix('(')?, 1);
    let end: usize = inside.bytes().position(|byte| {
        depth += isize::from(byte == b'(') - isize::from(byte == b')');
        depth == 0
    })?;
    Some((&inside[..end], &inside[end + 1..]))
}

/// A scalar that has terms of its own, such as the complex `1+2i`, if all of `text` is one.
fn compound<T: Scalar + FromStr>(text: &str) -> Option<T> {
    let text: &str = text.trim();
    let has_terms: bool = text.bytes().skip(1).any(|byte| matches!(byte, b'+' | b'-'));
    has_terms.then(|| read(text)).flatten()
}

fn read<T: Scalar + FromStr>(text: &str) -> Option<T> {
    T::__engine().can_read(text).then(|| text.parse().ok()).flatten()
}

/// Splits a unit such as `e1`, `E1`, `e_1`, `e_{1}` or `e₁` off the end of a word.
fn split_unit(word: &str) -> Option<(&str, usize)> {
    let (rest, name): (&str, &str) = word.rsplit_once(['e', 'E'])?;
    let index: &str = name.strip_prefix('_').unwrap_or(name);
    let index: &str =
        index.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(index);
    let mut digits = index.chars();
    match (digits.next()?, digits.next()) {
        (digit @ '0'..='7', None) => Some((rest, digit as usize - '0' as usize)),
        (digit @ '₀'..='₇', None) => Some((rest, digit as usize - '₀' as usize)),
        _ => None,
    }
}
