//! `1 - 2.5*e1 + 0*e2 + …`. Precision applies to each component, and width to the whole.

use core::fmt::{self, Alignment, Formatter, Write};

use crate::number::{SplitOctonion, ZornMatrix};

/// Writes the component with an index.
type Component<'a> = &'a dyn Fn(&mut dyn Write, usize) -> fmt::Result;

/// Implements the formatting traits for a number, from the function that lays its components out.
macro_rules! formats {
    ($number:ident, $layout:ident) => {
        formats!($number, $layout, Display: "{}" "{:.*}", LowerExp: "{:e}" "{:.*e}", UpperExp: "{:E}" "{:.*E}");
    };
    ($number:ident, $layout:ident, $($trait:ident: $plain:literal $precise:literal),*) => {$(
        impl<T: fmt::$trait> fmt::$trait for $number<T> {
            fn fmt(&self, f: &mut Formatter<'_>) -> fmt::Result {
                let (precision, plus): (Option<usize>, bool) = (f.precision(), f.sign_plus());
                padded(f, &|out| {
                    $layout(out, plus, &|out, i| match precision {
                        Some(precision) => write!(out, $precise, precision, self.refs()[i]),
                        None => write!(out, $plain, self.refs()[i]),
                    })
                })
            }
        }
    )*};
}

formats!(SplitOctonion, terms);
formats!(ZornMatrix, matrix);

/// `[[a, (u1, u2, u3)], [(v1, v2, v3), b]]`.
fn matrix(out: &mut dyn Write, plus: bool, component: Component<'_>) -> fmt::Result {
    let signs: Option<[&str; 2]> = Some([if plus { "+" } else { "" }, "-"]);
    for (i, before) in ["[[", ", (", ", ", ", ", ")], [(", ", ", ", ", "), "].iter().enumerate() {
        out.write_str(before)?;
        component(&mut Term { out, signs, has_exponent: false }, i)?;
    }
    out.write_str("]]")
}

fn terms(out: &mut dyn Write, plus: bool, component: Component<'_>) -> fmt::Result {
    for i in 0..8 {
        let signs: [&str; 2] = match i {
            0 => [if plus { "+" } else { "" }, "-"],
            _ => [" + ", " - "],
        };
        let mut term: Term<'_> = Term { out, signs: Some(signs), has_exponent: false };
        component(&mut term, i)?;
        // A bare `1e3` would read as a multiple of e3.
        if i > 0 || term.has_exponent {
            write!(out, "*e{i}")?;
        }
    }
    Ok(())
}

/// Moves a scalar's own minus sign out to the operator, so that a term has one sign.
struct Term<'a> {
    out: &'a mut dyn Write,
    /// Plus and minus, until one is written.
    signs: Option<[&'static str; 2]>,
    has_exponent: bool,
}

impl Write for Term<'_> {
    fn write_str(&mut self, mut text: &str) -> fmt::Result {
        if let Some([plus, minus]) = self.signs.take_if(|_| !text.is_empty()) {
            let unsigned: Option<&str> = text.strip_prefix('-');
            self.out.write_str(if unsigned.is_some() { minus } else { plus })?;
            text = unsigned.unwrap_or(text);
        }
        self.has_exponent |= text.contains(['e', 'E']);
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
