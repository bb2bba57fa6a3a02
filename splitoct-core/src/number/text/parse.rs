//! Reads a sum of terms or a list of components, in one pass. The scalar reads its own numbers.

use core::fmt::Write;
use core::str::FromStr;

use super::error::{Fault, ParseError};
use super::{Inline, Unit};
use crate::algebra::engine::Engine;
use crate::scalar::Scalar;

const MINUS: [char; 3] = ['-', '\u{2212}', '\u{2013}'];
const TIMES: [char; 4] = ['*', '\u{b7}', '\u{d7}', '\u{22c5}'];

/// The components that `text` gives. Public for generated code.
pub fn parse<T: Scalar + FromStr, const N: usize>(
    text: &str,
    units: &'static [Unit],
) -> Result<[T; N], ParseError> {
    let mut reader: Reader<'_> = Reader { text, at: 0, units };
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
    let mut components: [Option<T>; N] = [const { None }; N];
    if close == Some(']') || close.is_some() && text.contains(',') {
        reader.list(opening, &mut components)?;
    } else if close.is_some() && compound::<T>(reader.rest()).is_some() {
        reader.store(
            &mut components,
            opening,
            false,
            reader.rest().trim(),
            reader.real(opening)?,
        )?;
    } else {
        reader.sum(&mut components)?;
    }
    for omitted in components.iter_mut().filter(|component| component.is_none()) {
        *omitted = Some(reader.number(0, false, "0")?);
    }
    Ok(components.map(|component| component.expect("filled above")))
}

struct Reader<'a> {
    text: &'a str,
    at: usize,
    units: &'static [Unit],
}

impl<'a> Reader<'a> {
    fn list<T: Scalar + FromStr>(
        &mut self,
        opening: usize,
        components: &mut [Option<T>],
    ) -> Result<(), ParseError> {
        let mut length: usize = 0;
        while self.skip_spaces() < self.text.len() {
            let number: T = self.entry(length < components.len())?;
            if let Some(component) = components.get_mut(length) {
                *component = Some(number);
            }
            length += 1;
            self.eat(&[',']);
        }
        let fault: Fault = Fault::ListLength(length, components.len());
        if length == components.len() { Ok(()) } else { Err(self.error(opening, fault)) }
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

    fn sum<T: Scalar + FromStr>(&mut self, components: &mut [Option<T>]) -> Result<(), ParseError> {
        let mut negative: bool = self.sign().unwrap_or(false);
        loop {
            let (start, coefficient, unit) = self.term::<T>()?;
            self.store(components, start, negative, coefficient, unit)?;
            if self.skip_spaces() == self.text.len() {
                return Ok(());
            }
            negative = self.sign().ok_or_else(|| self.error(self.at, Fault::ExpectedSign))?;
            // Other programs print `+ -2`.
            negative ^= self.sign().unwrap_or(false);
        }
    }

    fn store<T: Scalar + FromStr>(
        &self,
        components: &mut [Option<T>],
        start: usize,
        negative: bool,
        coefficient: &str,
        unit: Unit,
    ) -> Result<(), ParseError> {
        let number: T = self.number(start, negative ^ unit.negative, coefficient)?;
        let fault: Fault =
            if unit.is_real { Fault::RepeatedReal } else { Fault::Repeated(unit.name) };
        components[unit.component].replace(number).map_or(Ok(()), |_| Err(self.error(start, fault)))
    }

    /// Where a term starts, its coefficient and its unit.
    fn term<T: Scalar + FromStr>(&mut self) -> Result<(usize, &'a str, Unit), ParseError> {
        let (start, word) = self.word()?;
        let attached: Option<(&str, Unit)> = self.split_unit(word);
        if let Some(("", unit)) = attached {
            return Ok((start, "1", unit));
        }
        let has_times: bool = self.eat(&TIMES);
        if !has_times && !self.text[start..].starts_with('(') && self.may_hold_two_terms(word) {
            return Err(ParseError::new(self.text, start, Fault::SignAfterE, word, self.units));
        }
        let next: usize = self.skip_spaces();
        let unit: Option<Unit> = match self.word() {
            Ok((_, "1")) if has_times => self.units.iter().copied().find(|unit| unit.name == "1"),
            Ok((_, word)) => {
                self.split_unit(word).and_then(|(rest, unit)| rest.is_empty().then_some(unit))
            }
            Err(_) => None,
        };
        match unit {
            Some(unit) => return Ok((start, word, unit)),
            None if has_times => return Err(self.error(next, Fault::ExpectedUnit)),
            None => self.at = next,
        }
        // A scalar's own text may end as a unit does, as `1+2i` and `inf` can.
        let is_scalar = |text: &str| read::<T>(text).is_some();
        let Some((coefficient, unit)) =
            attached.filter(|(rest, _)| !is_scalar(word) || is_scalar(rest))
        else {
            // Zero needs no identity.
            let zero = |error: ParseError| if word == "0" { Ok(self.units[0]) } else { Err(error) };
            return Ok((start, word, self.real(start).or_else(zero)?));
        };
        match index_of(unit.name) {
            // With a real e0, `2e0` is 2 either way. `2e_1` and `1/2e1` are no floats.
            Some(index)
                if !(unit.is_real && index == "0")
                    && word.len() == coefficient.len() + unit.name.len()
                    && coefficient.parse::<f64>().is_ok() =>
            {
                Err(ParseError::new(
                    self.text,
                    start,
                    Fault::Ambiguous(index),
                    coefficient,
                    self.units,
                ))
            }
            _ => Ok((start, coefficient, unit)),
        }
    }

    /// Whether the `e` of an exponent, as in `2e+3`, could be a unit that ends a term.
    fn may_hold_two_terms(&self, word: &str) -> bool {
        let mut heads =
            word.match_indices(|c| c == '+' || MINUS.contains(&c)).map(|(at, _)| &word[..at]);
        heads.any(|head| {
            self.split_unit(head).is_some_and(|(_, unit)| matches!(unit.name, "e" | "E"))
        })
    }

    /// The unit of a term that names none.
    fn real(&self, start: usize) -> Result<Unit, ParseError> {
        let real: Option<&Unit> = self.units.iter().find(|unit| unit.is_real);
        real.copied().ok_or_else(|| self.error(start, Fault::ExpectedUnit))
    }

    /// Splits the longest name of a unit off the end of a word.
    fn split_unit(&self, word: &'a str) -> Option<(&'a str, Unit)> {
        let named = self.units.iter().filter(|unit| unit.name != "1");
        let splits = named.filter_map(|&unit| Some((strip_unit(word, unit.name)?, unit)));
        splits.min_by_key(|(rest, _)| rest.len())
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
            .ok_or_else(|| ParseError::new(self.text, start, Fault::BadNumber, word, self.units))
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
        ParseError::new(self.text, position, fault, "", self.units)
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

/// What precedes the unit `name` at the end of a word. A name such as `e1` may also be written `E1`,
/// `e_1`, `e_{1}` or `e₁`.
fn strip_unit<'a>(word: &'a str, name: &str) -> Option<&'a str> {
    let Some(wanted) = index_of(name) else { return word.strip_suffix(name) };
    let (rest, index): (&str, &str) = word.rsplit_once(['e', 'E'])?;
    let index: &str = index.strip_prefix('_').unwrap_or(index);
    let index: &str =
        index.strip_prefix('{').and_then(|inner| inner.strip_suffix('}')).unwrap_or(index);
    let plain = |digit: char| {
        ('₀'..='₉').zip('0'..='9').find(|pair| pair.0 == digit).map_or(digit, |pair| pair.1)
    };
    index.chars().map(plain).eq(wanted.chars()).then_some(rest)
}

/// The digits of a name such as `e12`.
fn index_of(name: &str) -> Option<&str> {
    name.strip_prefix('e')
        .filter(|index| !index.is_empty() && index.bytes().all(|c| c.is_ascii_digit()))
}
