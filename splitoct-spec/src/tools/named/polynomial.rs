//! The powers of a variable, modulo a monic polynomial.

use super::{bounded, within_limit};
use crate::error::{Error, Result};
use crate::limits::MAX_DIMENSION;
use crate::parse::ends_with_digit;
use crate::table::Table;

const SUPERSCRIPTS: [char; 10] = ['⁰', '¹', '²', '³', '⁴', '⁵', '⁶', '⁷', '⁸', '⁹'];

/// The table, and its convention.
pub(super) fn table(text: &str) -> Result<(Table, String)> {
    let (variable, mut modulus): (&str, Vec<i64>) = parse(text)?;
    while modulus.last() == Some(&0) {
        modulus.pop();
    }
    let fault: String = match modulus[..] {
        [] | [_] => "the polynomial is a constant; give one of degree 1 or more".to_owned(),
        // `x2 + 1` may be `x² + 1`, copied without its superscript.
        [_, _] if ends_with_digit(variable) => {
            format!("`{variable}` may be a power; write `^` before an exponent")
        }
        [ref lower @ .., 1] => {
            let words: Vec<&str> = text.split_whitespace().collect();
            let convention: String = format!(
                "Polynomials modulo {}. The units are the powers of {variable}: \
                 {} is {variable}^2.",
                words.join(" "),
                name(variable, 2),
            );
            return Ok((powers(variable, lower)?, convention));
        }
        [.., leading] => format!("the highest power has the coefficient {leading}; make that 1"),
    };
    Err(Error::new(format!("{fault}, as in \"x^4 - 11\"")))
}

/// `lower` is the modulus without its leading 1, from the constant term up.
fn powers(variable: &str, lower: &[i64]) -> Result<Table> {
    let n: usize = lower.len();
    let mut powers: Vec<Vec<i64>> = vec![(0..n).map(|k| i64::from(k == 0)).collect()];
    for exponent in 0..2 * n - 2 {
        let last: &[i64] = &powers[exponent];
        let next =
            |k: usize| bounded(if k == 0 { 0 } else { last[k - 1] } - last[n - 1] * lower[k]);
        powers.push((0..n).map(next).collect::<Result<Vec<i64>>>()?);
    }
    let cells = (0..n * n).map(|cell| powers[cell / n + cell % n].clone());
    Ok(Table::new((0..n).map(|k| name(variable, k)).collect(), cells.collect()))
}

fn name(variable: &str, exponent: usize) -> String {
    match exponent {
        0 => "1".to_owned(),
        1 => variable.to_owned(),
        _ if ends_with_digit(variable) => format!("{variable}_{exponent}"),
        _ => format!("{variable}{exponent}"),
    }
}

/// The variable, and the coefficients from the constant term up.
fn parse(text: &str) -> Result<(&str, Vec<i64>)> {
    let mut coefficients: Vec<i64> = vec![0; MAX_DIMENSION + 1];
    let mut variable: Option<&str> = None;
    let mut rest: &str = text;
    loop {
        let term: &str = rest;
        let stuck = || {
            let fault: String = match term {
                "" => "the polynomial is missing".to_owned(),
                _ => format!("cannot read the term at `{term}`"),
            };
            Error::new(format!(
                "{fault}; write a sum of powers of one variable with integer coefficients, \
                 such as \"x^3 - 2x + 1\""
            ))
        };
        let mut sign: i64 = 1;
        while let Some(symbol) = eat(&mut rest, &["-", "+"]) {
            sign *= if symbol == "-" { -1 } else { 1 };
        }
        let size: Option<i64> = number(&mut rest)?;
        let needs_name: bool = size.is_none() || eat(&mut rest, &["*"]).is_some();
        let exponent: i64 = match word(&mut rest) {
            "" if !needs_name => 0,
            name if name.is_empty() || name != *variable.get_or_insert(name) => return Err(stuck()),
            _ if eat(&mut rest, &["^", "**"]).is_some() => {
                number(&mut rest)?.filter(|&exponent| exponent >= 0).ok_or_else(stuck)?
            }
            _ => match take(&mut rest, |c| SUPERSCRIPTS.contains(&c)) {
                "" => 1,
                raised => raised.chars().fold(0, |exponent: i64, c| {
                    let digit: usize = SUPERSCRIPTS.iter().take_while(|&&known| known != c).count();
                    exponent.saturating_mul(10).saturating_add(digit as i64)
                }),
            },
        };
        if !rest.is_empty() && !rest.starts_with(['+', '-']) {
            return Err(stuck());
        }
        let power: usize = within_limit(exponent as usize, "degree 32")?;
        coefficients[power] = bounded(coefficients[power] + sign * size.unwrap_or(1))?;
        if rest.is_empty() {
            return Ok((variable.unwrap_or_default(), coefficients));
        }
    }
}

fn eat(rest: &mut &str, symbols: &[&'static str]) -> Option<&'static str> {
    let symbol: &str = symbols.iter().find(|&symbol| rest.starts_with(symbol))?;
    *rest = rest[symbol.len()..].trim_start();
    Some(symbol)
}

fn take<'a>(rest: &mut &'a str, keep: fn(char) -> bool) -> &'a str {
    let (taken, after): (&str, &str) = rest.split_at(rest.find(|c| !keep(c)).unwrap_or(rest.len()));
    *rest = after.trim_start();
    taken
}

/// A letter, and then letters, digits or `_`, as in Sage's `z2`.
fn word<'a>(rest: &mut &'a str) -> &'a str {
    if !rest.starts_with(char::is_alphabetic) {
        return "";
    }
    take(rest, |c| c.is_alphabetic() || c.is_ascii_digit() || c == '_')
}

/// Digits, or a signed number in brackets, as in `x^{4}` and `x + (-1)`.
fn number(rest: &mut &str) -> Result<Option<i64>> {
    let mut after: &str = rest;
    let closing: Option<&str> =
        eat(&mut after, &["{", "("]).map(|opening| if opening == "{" { "}" } else { ")" });
    let sign: i64 = if closing.is_some() && eat(&mut after, &["-"]).is_some() { -1 } else { 1 };
    let digits: &str = take(&mut after, |c| c.is_ascii_digit());
    if digits.is_empty() || closing.is_some_and(|closing| eat(&mut after, &[closing]).is_none()) {
        return Ok(None);
    }
    *rest = after;
    bounded(sign * digits.parse().unwrap_or(i64::MAX)).map(Some)
}
