//! Tables by name, for `splitoct table`.

mod families;
mod polynomial;

use std::num::{IntErrorKind, ParseIntError};

use self::families::{cayley_dickson, clifford, extended, matrices, renamed};
use super::decompose::commented_table;
use crate::error::{Error, Result};
use crate::limits::{MAX_COEFFICIENT, MAX_DIMENSION};
use crate::spec::Spec;
use crate::table::Table;

const FAMILIES: [&str; 4] = ["clifford", "cayley-dickson", "polynomial", "matrix"];

/// An algebra that needs no arguments: its name, its convention, and its table.
type Usual = (&'static str, &'static str, fn() -> Result<Table>);

const USUAL: [Usual; 15] = [
    ("real", "The real numbers.", || doubled(&[], "1")),
    ("complex", "The complex numbers: i i = -1.", || doubled(&[-1], "1 i")),
    ("split-complex", "The split-complex numbers: j j = 1.", || doubled(&[1], "1 j")),
    ("dual", "The dual numbers: e e = 0.", || doubled(&[0], "1 e")),
    ("bicomplex", "The bicomplex numbers: i i = h h = -1, and h i = i h.", || {
        Ok(extended(&doubled(&[-1], "1 i")?, "h", -1))
    }),
    ("quaternion", "Hamilton's quaternions: i i = j j = -1, and i j = k.", quaternions),
    ("split-quaternion", "The split-quaternions: i i = -1, j j = 1, and i j = k.", || {
        doubled(&[-1, 1], "1 i j k")
    }),
    (
        "dual-quaternion",
        "The dual quaternions p + e q: p and q are Hamilton's, e commutes with them, and e e = 0.",
        || Ok(extended(&quaternions()?, "e", 0)),
    ),
    (
        "biquaternion",
        "The biquaternions p + h q: p and q are Hamilton's, h commutes with them, and h h = -1.",
        || Ok(extended(&quaternions()?, "h", -1)),
    ),
    ("octonion", "The octonions, as `cayley-dickson -1 -1 -1`: e1 e2 = e3, e1 e4 = e5.", || {
        cayley_dickson(&[-1; 3])
    }),
    (
        "split-octonion",
        "The split-octonions of Cariow, Cariowa and Kubsik, which is splitoct's built-in table.\n\
         `cayley-dickson -1 -1 1` is the same, but with -e4 for e4.",
        || Ok(Spec::builtin("schoolbook").expect("a built-in spec parses").table().clone()),
    ),
    ("sedenion", "The sedenions, as `cayley-dickson -1 -1 -1 -1`: e1 e2 = e3, e1 e8 = e9.", || {
        cayley_dickson(&[-1; 4])
    }),
    ("trigintaduonion", "The trigintaduonions, as `cayley-dickson -1 -1 -1 -1 -1`.", || {
        cayley_dickson(&[-1; 5])
    }),
    (
        "spacetime",
        "The spacetime algebra, as `clifford 1 3 0`: e1 e1 = 1, and e12 is e1 e2.",
        || clifford(&[1, -1, -1, -1]),
    ),
    (
        "pga3",
        "The projective geometric algebra of space: e0 e0 = 0, and e1, e2 and e3 square to 1.\n\
         These four anticommute, and a unit is their product in the order of its digits.",
        || Ok(Spec::algebra("pga3").expect("a built-in spec parses").table().clone()),
    ),
];

fn doubled(squares: &[i64], names: &str) -> Result<Table> {
    Ok(renamed(&cayley_dickson(squares)?, names))
}

fn quaternions() -> Result<Table> {
    doubled(&[-1, -1], "1 i j k")
}

impl Spec {
    /// The algebras for which [`write_named`](Spec::write_named) needs no arguments. For the
    /// command, and not public API.
    #[doc(hidden)]
    pub fn table_names() -> Vec<&'static str> {
        USUAL.iter().map(|(name, ..)| *name).collect()
    }

    /// Writes a table such as `clifford` with `3 0 1` as a spec, with its convention in a comment.
    /// For the command, and not public API.
    #[doc(hidden)]
    pub fn write_named(name: &str, arguments: &str) -> Result<String> {
        let (table, convention): (Table, String) = named(name, arguments.replace('−', "-").trim())?;
        commented_table(&table, &format!("{convention}\nThe left factor picks the row.")).map_err(
            |_| Error::new("the table has more terms than a spec may hold; use a smaller algebra"),
        )
    }
}

fn named(name: &str, arguments: &str) -> Result<(Table, String)> {
    let folded: String = name.to_lowercase().replace('_', "-");
    match folded.strip_suffix('s').unwrap_or(&folded) {
        "clifford" => {
            let usage: &str = "give the numbers of generators that square to 1, to -1 and to 0, \
                               as in `clifford 3 0 1`";
            let [p, q, r]: [i64; 3] = match integers(arguments, usage)?[..] {
                [p @ (0..), q @ (0..)] => [p, q, 0],
                [p @ (0..), q @ (0..), r @ (0..)] => [p, q, r],
                _ => {
                    return Err(Error::new(format!(
                        "`clifford` needs two or three counts; {usage}"
                    )));
                }
            };
            let squares: Vec<i64> =
                [[1].repeat(p as usize), [-1].repeat(q as usize), [0].repeat(r as usize)].concat();
            let convention: String = format!(
                "The Clifford algebra Cl({p},{q},{r}). The generators anticommute, and e12 is e1 e2.\n\
                 The squares of the generators e1, e2, ... are {squares:?}."
            );
            Ok((clifford(&squares)?, convention))
        }
        "cayley-dickson" => {
            let usage: &str = "give the square of each new unit, as in `cayley-dickson -1 -1 1`";
            let squares: Vec<i64> = integers(arguments, usage)?;
            if squares.is_empty() {
                return Err(Error::new(format!(
                    "`cayley-dickson` needs an integer or more; {usage}"
                )));
            }
            let convention: String = format!(
                "The reals, doubled by the Cayley-Dickson construction for each g in {squares:?}:\n\
                 (a, b) (c, d) = (a c + g d* b, d a + b c*), where * is the conjugate."
            );
            Ok((cayley_dickson(&squares)?, convention))
        }
        "quaternion" if !arguments.is_empty() => quaternion_algebra(arguments),
        "polynomial" => polynomial::table(arguments),
        "matrix" | "matrice" => {
            let usage: &str = "give the number of rows, as in `matrix 2`";
            let [size @ (1..)] = integers(arguments, usage)?[..] else {
                return Err(Error::new(format!("`matrix` needs one size; {usage}")));
            };
            let convention: String = format!(
                "The {size} by {size} matrices. The unit e11 has a 1 in row 1 and column 1, and so on."
            );
            Ok((matrices(size as usize)?, convention))
        }
        singular => match USUAL.iter().find(|(known, ..)| *known == singular) {
            Some((_, convention, table)) if arguments.is_empty() => {
                Ok((table()?, convention.to_string()))
            }
            // Whoever gave arguments wants another algebra than the one without them.
            Some(_) => Err(Error::new(format!(
                "`{name}` takes no arguments; those that do are {}, quaternion",
                FAMILIES.join(", "),
            ))),
            None => Err(Error::new(format!(
                "there is no table named `{name}`; use one of {}, {}",
                FAMILIES.join(", "),
                Spec::table_names().join(", "),
            ))),
        },
    }
}

/// A square may be zero, as in `cayley-dickson`. The comment then says what that gives.
fn quaternion_algebra(arguments: &str) -> Result<(Table, String)> {
    let usage: &str = "give the squares of i and j, as in `quaternion -3 5`";
    let [a, b] = integers(arguments, usage)?[..] else {
        return Err(Error::new(format!("`quaternion` needs two integers or none; {usage}")));
    };
    let kind: &str = if a == 0 || b == 0 { "degenerate quaternion" } else { "quaternion" };
    let convention: String =
        format!("The {kind} algebra ({a}, {b}): i i = {a}, j j = {b}, and i j = -j i = k.");
    Ok((doubled(&[a, b], "1 i j k")?, convention))
}

fn integers(arguments: &str, usage: &str) -> Result<Vec<i64>> {
    let words = arguments.split([' ', ',']).filter(|word| !word.is_empty());
    let integer = |word: &str| match word.parse::<i64>().as_ref().map_err(ParseIntError::kind) {
        Ok(&integer) => bounded(integer),
        Err(IntErrorKind::PosOverflow | IntErrorKind::NegOverflow) => bounded(i64::MAX),
        Err(_) => Err(Error::new(format!("`{word}` is not an integer; {usage}"))),
    };
    words.map(integer).collect()
}

fn bounded(coefficient: i64) -> Result<i64> {
    if coefficient.unsigned_abs() <= MAX_COEFFICIENT {
        return Ok(coefficient);
    }
    Err(Error::new(format!(
        "the table needs a number past the limit of {MAX_COEFFICIENT}; use smaller arguments"
    )))
}

/// `dimension`, if it is within the limit. If not, the error names the `most` that is.
fn within_limit(dimension: usize, most: &str) -> Result<usize> {
    if dimension <= MAX_DIMENSION {
        return Ok(dimension);
    }
    Err(Error::new(format!(
        "the table passes the limit of {MAX_DIMENSION} units; use at most {most}"
    )))
}
