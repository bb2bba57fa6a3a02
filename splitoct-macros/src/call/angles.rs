//! Follows the `<…>` of an expression's paths and types, the one place outside brackets where a
//! comma is part of an operand.
//!
//! As in rustc, a `<` compares or shifts if it follows a value, and opens a bracket anywhere else,
//! or after a name in the type of a cast.

use proc_macro2::{Delimiter, Punct, Spacing, TokenTree};

#[derive(Default)]
pub(super) struct Angles {
    open: usize,
    /// Whether the type of an `as` is being read.
    in_cast: bool,
    previous: Previous,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Previous {
    /// A token that a value or a type follows: an operator, `::`, a keyword or a lifetime.
    #[default]
    Prefix,
    Name,
    /// Any other end of a value or a type.
    End,
    /// The first half of `<<`, `->` or a lifetime.
    Half(char),
}

impl Angles {
    pub(super) fn are_open(&self) -> bool {
        self.open > 0
    }

    pub(super) fn pass(&mut self, token: &TokenTree) {
        const PREFIXES: [&str; 12] = [
            "as", "break", "const", "dyn", "for", "if", "in", "let", "match", "mut", "return",
            "while",
        ];
        self.previous = match token {
            TokenTree::Punct(punct) => self.punct(punct),
            TokenTree::Ident(ident) => {
                self.in_cast |= self.open == 0 && ident == "as";
                let is_prefix: bool = PREFIXES.iter().any(|keyword| ident == keyword);
                if is_prefix || self.previous == Previous::Half('\'') {
                    Previous::Prefix
                } else {
                    Previous::Name
                }
            }
            TokenTree::Group(group) => {
                self.in_cast &= self.open > 0 || group.delimiter() != Delimiter::Brace;
                Previous::End
            }
            TokenTree::Literal(_) => Previous::End,
        };
    }

    fn punct(&mut self, punct: &Punct) -> Previous {
        let (symbol, is_joint): (char, bool) = (punct.as_char(), punct.spacing() == Spacing::Joint);
        let opens: bool = match self.previous {
            _ if self.open > 0 => true,
            Previous::Prefix | Previous::Half('-') => true,
            Previous::Name => self.in_cast,
            Previous::End | Previous::Half(_) => false,
        };
        match symbol {
            '<' if opens => self.open += 1,
            '>' if self.previous == Previous::Half('-') => {}
            '>' if self.open > 0 => {
                self.open -= 1;
                return Previous::End;
            }
            '\'' => return Previous::Half(symbol),
            '-' if is_joint => return Previous::Half(symbol),
            ':' => {}
            _ => {
                // An operator ends a cast's type, unless it stands before one, as `&` may.
                self.in_cast &= self.open > 0 || self.previous == Previous::Prefix;
                match symbol {
                    '?' => return Previous::End,
                    '<' if is_joint && self.previous != Previous::Half('<') => {
                        return Previous::Half('<');
                    }
                    _ => {}
                }
            }
        }
        Previous::Prefix
    }
}

#[cfg(test)]
mod tests {
    use proc_macro2::TokenStream;

    use super::*;

    /// Each is one expression by the full grammar of Rust.
    const OPERANDS: &[&str] = &[
        "<P<A, B>>::X",
        "<<P<A, B> as Q<C, D>>::Y as R<E, F>>::X",
        "&mut <P<A, B>>::X",
        "&&<P<A, B>>::X",
        "-<P<A, B>>::X",
        "!<P<A, B>>::X",
        "a + <P<A, B>>::X",
        "a < <P<A, B>>::X",
        "a << <P<A, B>>::X",
        "a<<<P<A, B>>::X",
        "a > <P<A, B>>::X",
        "if <P<A, B>>::X { a } else if <P<A, B>>::Y { b } else { c }",
        "if let <P<A, B>>::X = <P<A, B>>::Y { a } else { b }",
        "match <P<A, B>>::X { _ => a }",
        "break 'a <P<A, B>>::X",
        "f::<fn(A) -> P<A, B>, C>().g::<{ 1 }, -1>()",
        "a as &'a &P<A, B>",
        "a as *const p::P<A, B>",
        "a as fn() -> &P<A, B>",
        "a as &dyn for<'a, 'b> P<'a, 'b>",
        "a < b",
        "a <= b",
        "a << b",
        "a? < b",
        "a() < b",
        "1 < b",
        "a::<A, B> < b",
        "r#if < b",
        "a as u8 * b < c",
        "a as u8 -*b < c",
        "a as u8 > b && c < d",
        "a as (u8) < b",
        "if a == b as u8 { c } else if d < e { f } else { g }",
    ];

    #[test]
    fn the_first_free_comma_is_the_one_after_the_operand() {
        for operand in OPERANDS {
            let mut angles = Angles::default();
            for token in operand.parse::<TokenStream>().unwrap() {
                assert!(angles.are_open() || token.to_string() != ",", "{operand} is split");
                angles.pass(&token);
            }
            assert!(!angles.are_open(), "{operand} takes the next comma");
        }
    }
}
