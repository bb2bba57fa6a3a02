//! `1 - 2.5*e1 + 0*e2 + …`. Precision applies to each component, and width to the whole.

use core::borrow::Borrow;
use core::fmt::{self, Alignment, Formatter, Write};
use core::marker::PhantomData;

use super::{Inline, SPLIT_OCTONION_UNITS, Unit};
use crate::algebra::entry::Entry;
use crate::number::{SplitOctonion, ZornMatrix};
use crate::scalar::Scalar;
use crate::scalar::array::borrowed;

/// Writes the component with an index.
type Component<'a> = &'a dyn Fn(&mut dyn Write, usize) -> fmt::Result;

/// Implements the formatting traits for a type, from its components and the body that lays them out.
macro_rules! formats {
    ($($type:tt)*) => {
        format_as!(Display "{}" "{:.*}", $($type)*);
        format_as!(LowerExp "{:e}" "{:.*e}", $($type)*);
        format_as!(UpperExp "{:E}" "{:.*E}", $($type)*);
    };
}

macro_rules! format_as {
    ($trait:ident $plain:literal $precise:literal, [$($generics:tt)*] $type:ty: |$x:ident| $components:expr, $layout:expr) => {
        impl<$($generics)*> fmt::$trait for $type where T: fmt::$trait {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let ($x, plus, precision): (&Self, bool, Option<usize>) = (self, f.sign_plus(), f.precision());
                let component = |out: &mut dyn Write, i: usize| match precision {
                    Some(precision) => write!(out, $precise, precision, $components[i]),
                    None => write!(out, $plain, $components[i]),
                };
                padded(f, &|out| $layout(out, plus, &component))
            }
        }
    };
}

formats!([T] SplitOctonion<T>: |x| x.refs(), terms(&SPLIT_OCTONION_UNITS));
formats!([T] ZornMatrix<T>: |x| x.refs(), matrix);
formats!([E: Entry<T, N>, T: Scalar + PartialEq, const N: usize] Compact<'_, E, T, N>: |x| borrowed::<T, N>(&x.0.components()), x.layout());
formats!([T] Written<'_, T>: |x| x.components, terms(x.units));

/// A number of any algebra.
struct Written<'a, T> {
    components: &'a [&'a T],
    units: &'a [Unit],
}

/// Writes `x` as a sum of `units`. Public for generated code.
pub fn display<E: Entry<T, N>, T: fmt::Display, const N: usize>(
    x: &E,
    units: &[Unit],
    f: &mut Formatter<'_>,
) -> fmt::Result {
    fmt::Display::fmt(&Written::<T> { components: &borrowed(&x.components()), units }, f)
}

/// `[[a, (u1, u2, u3)], [(v1, v2, v3), b]]`.
fn matrix(out: &mut dyn Write, plus: bool, component: Component<'_>) -> fmt::Result {
    let signs: Option<[&str; 2]> = Some([if plus { "+" } else { "" }, "-"]);
    for (i, before) in ["[[", ", (", ", ", ", ", ")], [(", ", ", ", ", "), "].iter().enumerate() {
        out.write_str(before)?;
        component(&mut Signed { out, signs }, i)?;
    }
    out.write_str("]]")
}

/// A number and its units, to be formatted without zero terms. Public for generated code.
pub struct Compact<'a, E, T, const N: usize>(pub &'a E, pub &'static [Unit], pub PhantomData<T>);

impl<E: Entry<T, N>, T: Scalar + PartialEq, const N: usize> Compact<'_, E, T, N> {
    fn layout(&self) -> impl Fn(&mut dyn Write, bool, Component<'_>) -> fmt::Result {
        |out, plus, component| {
            let x = self.0.components();
            let is_zero = |i: usize| *x[i].borrow() == T::zero_like(x[i].borrow());
            match (0..N).all(is_zero) {
                true => out.write_str(if plus { "+0" } else { "0" }),
                false => sum(out, plus, component, self.1, Some(&is_zero)),
            }
        }
    }
}

fn terms(units: &[Unit]) -> impl Fn(&mut dyn Write, bool, Component<'_>) -> fmt::Result {
    |out, plus, component| sum(out, plus, component, units, None)
}

/// With `is_zero`, which takes a component's index, the text is compact.
fn sum(
    out: &mut dyn Write,
    plus: bool,
    component: Component<'_>,
    units: &[Unit],
    is_zero: Option<&dyn Fn(usize) -> bool>,
) -> fmt::Result {
    let is_compact: bool = is_zero.is_some();
    let shown = units.iter().filter(|unit| !is_zero.is_some_and(|is_zero| is_zero(unit.component)));
    for (place, &Unit { name, component: i, negative, is_real }) in shown.enumerate() {
        let mut signs: [&str; 2] =
            if place == 0 { [if plus { "+" } else { "" }, "-"] } else { [" + ", " - "] };
        let mut draft: Draft = Draft::new();
        component(&mut draft, i)?;
        let text: Option<&str> = draft.text.as_ref().map(Inline::as_str);
        let write = |out: &mut dyn Write| match text {
            Some(text) => out.write_str(text),
            None => component(out, i),
        };
        let unsigned: Option<&str> = text.and_then(|text| text.strip_prefix('-'));
        // Negating the text cannot overflow, as negating the scalar could. A zero keeps its plus.
        if negative && (draft.is_nonzero || unsigned.is_some()) {
            signs.reverse();
        }
        if is_compact && !is_real && matches!(unsigned.or(text), Some("1" | "1e0" | "1E0")) {
            write!(out, "{}{name}", signs[usize::from(unsigned.is_some())])?;
            continue;
        } else if draft.is_sum {
            write!(out, "{}(", signs[0])?;
            write(out)?;
            out.write_char(')')?;
        } else {
            write(&mut Signed { out, signs: Some(signs) })?;
        }
        // A bare `1e3` would read as a multiple of e3.
        let has_e = || units.iter().any(|unit| unit.name.starts_with(['e', 'E']));
        if !is_real || draft.has_exponent && (name != "1" || is_compact && has_e()) {
            write!(out, "*{name}")?;
        }
    }
    Ok(())
}

/// A first look at a scalar's text.
struct Draft {
    /// All of it, if it is short enough to keep.
    text: Option<Inline<128>>,
    /// Whether it has terms of its own, as a complex number does, and so needs parentheses.
    is_sum: bool,
    has_exponent: bool,
    is_nonzero: bool,
    depth: usize,
    last: Option<u8>,
}

impl Draft {
    fn new() -> Self {
        Draft {
            text: Some(Inline::new()),
            is_sum: false,
            has_exponent: false,
            is_nonzero: false,
            depth: 0,
            last: None,
        }
    }
}

impl Write for Draft {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.text.take_if(|kept| kept.write_str(text).is_err());
        for byte in text.bytes() {
            self.is_nonzero |= !matches!(byte, b'0' | b'.');
            match (self.last.replace(byte), byte) {
                (_, b'(' | b'[') => self.depth += 1,
                (_, b')' | b']') => self.depth = self.depth.saturating_sub(1),
                (_, b'e' | b'E') => self.has_exponent = true,
                (None | Some(b'e' | b'E' | b'/'), _) => {}
                (_, b'+' | b'-') => self.is_sum |= self.depth == 0,
                _ => {}
            }
        }
        Ok(())
    }
}

/// Moves a scalar's own minus sign out to the operator, so that a term has one sign.
struct Signed<'a> {
    out: &'a mut dyn Write,
    /// Plus and minus, until one is written.
    signs: Option<[&'static str; 2]>,
}

impl Write for Signed<'_> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        if let Some([plus, minus]) = self.signs.take_if(|_| !text.is_empty()) {
            let unsigned: Option<&str> = text.strip_prefix('-');
            self.out.write_str(if unsigned.is_some() { minus } else { plus })?;
            text = unsigned.unwrap_or(text);
        }
        self.out.write_str(text)
    }
}

fn padded(f: &mut Formatter<'_>, body: &dyn Fn(&mut dyn Write) -> fmt::Result) -> fmt::Result {
    let Some(width) = f.width() else { return body(f) };
    let mut length: Length = Length(0);
    body(&mut length)?;
    let padding: usize = width.saturating_sub(length.0);
    let before: usize = match f.align() {
        Some(Alignment::Left) => 0,
        Some(Alignment::Center) => padding / 2,
        Some(Alignment::Right) | None => padding,
    };
    let fill: char = f.fill();
    (0..before).try_for_each(|_| f.write_char(fill))?;
    body(f)?;
    (before..padding).try_for_each(|_| f.write_char(fill))
}

struct Length(usize);

impl Write for Length {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        self.0 += text.chars().count();
        Ok(())
    }
}
