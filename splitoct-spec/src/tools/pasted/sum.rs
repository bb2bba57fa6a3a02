//! Reads a cell as a sum of units, in the spellings of papers and of other programs.

use super::markup::letters;
use super::notes::quote;
use super::span::Cell;
use crate::error::{Error, Result};
use crate::limits::MAX_COEFFICIENT;

/// Marks that tell one unit from another, and how a spec spells them.
const MARKS: [(char, &str); 14] = [
    ('\'', "_prime"),
    ('″', "_prime_prime"),
    ('*', "_star"),
    ('†', "_dagger"),
    ('∞', "_inf"),
    ('₊', "_plus"),
    ('⁺', "_plus"),
    ('₋', "_minus"),
    ('⁻', "_minus"),
    ('\u{304}', "_bar"),
    ('\u{302}', "_hat"),
    ('\u{303}', "_tilde"),
    ('\u{307}', "_dot"),
    ('\u{20d7}', "_vec"),
];

/// In Unicode's order, from α.
const GREEK: &str = "alpha beta gamma delta epsilon zeta eta theta iota kappa lambda mu nu xi \
                     omicron pi rho - sigma tau upsilon phi chi psi omega";

pub(super) const RENAME: &str = "rename the unit, to a letter and then letters or digits";

const TIMES: [char; 3] = ['*', '·', '×'];

/// A term of a cell: a whole multiple of one unit.
pub(super) struct Multiple<'a> {
    pub coefficient: i64,
    /// The unit as the cell has it. That of a bare number is `1`.
    pub written: &'a str,
    /// The unit as a spec can spell it.
    pub name: String,
}

/// The cell's terms that are not zero.
pub(super) fn terms(cell: &Cell) -> Result<Vec<Multiple<'_>>> {
    if cell.text.is_empty() {
        let message: &str = "this cell is empty; write 0 for a product that is zero";
        return Err(Error::at(cell.position, message));
    }
    let remedy: &str = "write 0, or a sum of units with whole coefficients, such as 2*e1-e2";
    Reader { cell, rest: &cell.text, remedy }.sum()
}

/// Checks that a cell which should name a unit can be read.
pub(super) fn check_name(cell: &Cell) -> Result<()> {
    Reader { cell, rest: &cell.text, remedy: RENAME }.sum().map(drop)
}

/// The fault in the first of `cells` that holds something other than a sum.
pub(super) fn first_unreadable<'a>(cells: impl Iterator<Item = &'a Cell>) -> Option<Error> {
    cells.filter(|cell| !cell.text.is_empty()).find_map(|cell| terms(cell).err())
}

/// The unit that a cell names, if it holds just one. `1 u` is rather two cells left uncut.
pub(super) fn unit(cell: &Cell) -> Option<Multiple<'_>> {
    let [term]: [Multiple<'_>; 1] = terms(cell).ok()?.try_into().ok()?;
    let is_uncut: bool =
        cell.text.strip_prefix("1 ").is_some_and(|rest| !rest.starts_with(['*', '·']));
    (term.coefficient == 1 && !is_uncut).then_some(term)
}

struct Reader<'a> {
    cell: &'a Cell,
    rest: &'a str,
    remedy: &'static str,
}

impl<'a> Reader<'a> {
    fn sum(mut self) -> Result<Vec<Multiple<'a>>> {
        let mut terms: Vec<Multiple<'_>> = vec![self.term()?];
        while self.rest.trim_start().starts_with(['+', '-']) {
            terms.push(self.term()?);
        }
        if !self.rest.trim().is_empty() {
            return Err(self.stuck());
        }
        terms.retain(|term| term.coefficient != 0);
        Ok(terms)
    }

    /// A unit with a coefficient before it or after it, as in `2e`, `2*e` and `e*2`, or one of the
    /// two alone.
    fn term(&mut self) -> Result<Multiple<'a>> {
        self.eat(&['+']);
        let sign: i64 = self.sign();
        let opening: &str = self.rest;
        let (size, is_open): (Option<i64>, bool) = self.coefficient()?;
        let unit: Option<(&str, String)> = match self.rest.trim_start().strip_prefix(TIMES) {
            Some(after) if size.is_some() && starts_name(after.trim_start()) => {
                self.rest = after;
                self.name()
            }
            _ => self.name(),
        };
        let is_unclosed: bool = is_open && (unit.is_none() || !self.eat(&[')']));
        let last: Option<i64> = self.last_coefficient()?;
        let is_term: bool = match (size, last) {
            _ if unit.is_some() => true,
            (None, _) => false,
            // To an accountant's spreadsheet, `(1)` is −1.
            (Some(size), None) => size < 0 || !opening.trim_start().starts_with('('),
            // One of the two is the unit, and `2×2` is rather part of a title.
            (Some(size), Some(last)) => size == 1 || last == 1,
        };
        if is_unclosed || !is_term {
            self.rest = opening;
            return Err(self.stuck());
        }
        let coefficient: i64 = sign * size.unwrap_or(1) * last.unwrap_or(1);
        let (written, name): (&str, String) = unit.unwrap_or_else(|| ("1", "1".to_owned()));
        Ok(Multiple { coefficient, written, name })
    }

    /// A number, perhaps in brackets as in GAP's `(-1)*e`, and whether the bracket is still open,
    /// as in the `(2^e1)` of Python's clifford.
    fn coefficient(&mut self) -> Result<(Option<i64>, bool)> {
        let opening: &str = self.rest;
        if !self.eat(&['(']) {
            return Ok((self.number()?, false));
        }
        let sign: i64 = self.sign();
        let size: Option<i64> = self.number()?;
        let is_open: bool = self.eat(&['^']);
        if size.is_none() || !is_open && !self.eat(&[')']) {
            self.rest = opening;
            return Err(self.stuck());
        }
        Ok((size.map(|size| sign * size), is_open))
    }

    /// The factor of a `*2`, `*-2` or `*(-2)` that ends a term.
    fn last_coefficient(&mut self) -> Result<Option<i64>> {
        if !self.eat(&TIMES) {
            return Ok(None);
        }
        let sign: i64 = self.sign();
        match self.coefficient()? {
            (Some(size), false) => Ok(Some(sign * size)),
            _ => Err(self.stuck()),
        }
    }

    fn sign(&mut self) -> i64 {
        if self.eat(&['-']) { -1 } else { 1 }
    }

    fn eat(&mut self, any_of: &[char]) -> bool {
        self.rest.trim_start().strip_prefix(any_of).map(|rest| self.rest = rest).is_some()
    }

    /// A whole number, perhaps written `1.0`, `1,00` or `1.00E+00`.
    fn number(&mut self) -> Result<Option<i64>> {
        let start: &str = self.rest.trim_start();
        let mut rest: &str =
            start.trim_start_matches(|c: char| c.is_ascii_digit() || ".,/".contains(c));
        let digits: &str = &start[..start.len() - rest.len()];
        if !digits.contains(|c: char| c.is_ascii_digit()) {
            return Ok(None);
        }
        let (whole, fraction): (&str, &str) = digits.split_once(['.', ',']).unwrap_or((digits, ""));
        let mut exponent: &str = "";
        if !fraction.is_empty() && ["e+", "e-", "E+", "E-"].iter().any(|e| rest.starts_with(e)) {
            let length: usize = rest[2..].bytes().take_while(u8::is_ascii_digit).count();
            if length >= 2 {
                (exponent, rest) = (&rest[2..2 + length], &rest[2 + length..]);
            }
        }
        // `1,000` may be a thousand.
        let is_clear: bool = !digits.contains(',') || matches!(fraction.len(), 1 | 2);
        let is_whole: bool = fraction.bytes().chain(exponent.bytes()).all(|digit| digit == b'0');
        let shown = || quote(&start[..start.len() - rest.len()]);
        let fault: String = match whole.parse::<i64>() {
            _ if whole.contains('/') || whole.is_empty() || !is_clear || !is_whole => format!(
                "the coefficient {} is not written as a whole number; \
                 scale the units so that every coefficient is one",
                shown()
            ),
            Ok(size) if size.unsigned_abs() <= MAX_COEFFICIENT => {
                self.rest = rest;
                return Ok(Some(size));
            }
            _ => {
                format!("{} is past the limit of {MAX_COEFFICIENT}; use a smaller number", shown())
            }
        };
        Err(Error::at(self.cell.position, fault))
    }

    /// A letter, and then letters, digits, marks and whatever joins them, as in `v.1`, `B[2]`,
    /// `x^2`, `e1∧e2` and `\ell i`. Gives it as written, and as a spec can spell it.
    fn name(&mut self) -> Option<(&'a str, String)> {
        let start: &str = self.rest.trim_start();
        let (mut name, mut accents): (String, String) = Default::default();
        let mut rest: &str = Some(start).filter(|start| starts_name(start))?;
        while let Some(c) = rest.chars().next() {
            let mut after: &str = &rest[c.len_utf8()..];
            let before_digit: bool = after.starts_with(|c: char| c.is_ascii_digit());
            let mark: Option<&str> = mark(c);
            match c {
                '\\' => {
                    let Some(word) = command(rest) else { break };
                    name += &letter(word);
                    after = after[word.len()..].strip_prefix(' ').unwrap_or(&after[word.len()..]);
                }
                'ℓ' => name.push('l'),
                _ if c.is_alphanumeric() => name.push(c),
                '*' | '·' | '∧' if starts_name(after.trim_start()) => after = after.trim_start(),
                '*' if after.starts_with('(') => break,
                // `\bar{e}_1` and `\overline{e_1}` are one unit.
                '\u{300}'..='\u{36f}' | '\u{20d7}' if mark.is_some() => accents.extend(mark),
                _ if mark.is_some() => name.extend(mark),
                // No term follows, so this is the sign of a name such as `e+`.
                '+' | '-' if after.trim_start_matches(['+', '-']).is_empty() => {
                    name += if c == '+' { "_plus" } else { "_minus" };
                }
                '^' if !after.is_empty() => name.extend(before_digit.then_some('_')),
                '.' if after.starts_with(char::is_alphabetic) => {}
                '.' | ',' if before_digit => {
                    name.extend(name.ends_with(|c: char| c.is_ascii_digit()).then_some('_'));
                }
                '[' => {
                    let Some((index, beyond)) = index(after) else { break };
                    name += index;
                    after = beyond;
                }
                ' ' if continues_name(after.trim_start()) => after = after.trim_start(),
                _ => break,
            }
            rest = after;
        }
        self.rest = rest;
        Some((start[..start.len() - rest.len()].trim_end(), name + &accents))
    }

    fn stuck(&self) -> Error {
        let (cell, rest): (&str, &str) = (&self.cell.text, self.rest.trim());
        let what: String = match rest {
            _ if self.remedy == RENAME && cell != self.cell.written => quote(&self.cell.written),
            _ if rest.is_empty() || rest == cell => quote(cell),
            _ => format!("{} in {}", quote(rest), quote(cell)),
        };
        let remedy: &str = match cell {
            "..." | "…" => "the table was printed with a part left out, so print all of it",
            "#NAME?" => "the spreadsheet took the cell for a formula, so format it as text",
            _ => self.remedy,
        };
        Error::at(self.cell.position, format!("cannot read {what}; {remedy}"))
    }
}

fn starts_name(text: &str) -> bool {
    text.starts_with(char::is_alphabetic) || command(text).is_some()
}

fn mark(c: char) -> Option<&'static str> {
    MARKS.iter().find(|&&(mark, _)| mark == c).map(|&(_, spelling)| spelling)
}

/// The name of the LaTeX command that `text` starts with, unless that is plainly no letter.
fn command(text: &str) -> Option<&str> {
    let name: &str = letters(text.strip_prefix('\\')?);
    let is_operator: bool = name.ends_with("frac") || name.ends_with("dots");
    (!is_operator && !matches!(name, "" | "pm" | "mp" | "sqrt")).then_some(name)
}

fn letter(command: &str) -> String {
    let greek: String = command.strip_prefix("var").unwrap_or(command).to_ascii_lowercase();
    let first: char = if command.starts_with(char::is_uppercase) { 'Α' } else { 'α' };
    let place: Option<usize> = GREEK.split(' ').position(|name| name == greek);
    match (command, place.and_then(|place| char::from_u32(first as u32 + place as u32))) {
        (_, Some(letter)) => letter.to_string(),
        ("ell", _) => "l".to_owned(),
        ("imath" | "jmath", _) => command[..1].to_owned(),
        _ => command.to_owned(),
    }
}

/// After the `[` of Sage's `B[2]` or `B['a']`: the index, and the text beyond it.
fn index(text: &str) -> Option<(&str, &str)> {
    let (index, beyond): (&str, &str) = text.split_once(']')?;
    let index: &str = index.trim_matches('\'');
    index.chars().all(char::is_alphanumeric).then_some((index, beyond))
}

/// Whether a name goes on after a space: with a symbol, and not with a word of prose.
fn continues_name(text: &str) -> bool {
    let letters: usize = text.chars().take_while(|c| c.is_alphabetic()).take(2).count();
    letters == 1 || command(text).is_some() || text.starts_with(['∧', '·', '\'', '^'])
}
