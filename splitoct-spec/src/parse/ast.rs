//! A spec as it was written.

use crate::error::Position;
use crate::table::Table;

#[derive(Clone, Debug)]
pub(crate) struct Document {
    pub table: Table,
    /// Where each cell stands, row by row. Empty for a table that no spec holds.
    pub cells: Vec<Position>,
    /// The built-in spec that holds the cells, if the table came with `use`.
    pub library: Option<Library>,
    pub expectations: Vec<Expectation>,
    /// Empty when the spec is only a table.
    pub statements: Vec<Statement>,
    /// How many of the statements came with `use`.
    pub imported: usize,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Library {
    pub name: &'static str,
    pub text: &'static str,
}

/// One count of an `expect` line.
#[derive(Clone, Debug)]
pub(crate) struct Expectation {
    pub position: Position,
    /// An index into `Counts::named`.
    pub kind: usize,
    pub count: u64,
}

#[derive(Clone, Debug)]
pub(crate) struct Statement {
    pub position: Position,
    pub name: String,
    pub action: Action,
    pub value: Expr,
    /// The comments above the statement and beside it.
    pub comments: Vec<String>,
}

#[derive(Clone, Debug)]
pub(crate) enum Action {
    /// `name = value`.
    Define,
    /// `name[selection] += value`, or `-=`.
    Correct { selection: Option<Vec<Index>>, sign: Sign },
}

/// The `+` or `-` of a sum or a correction.
#[derive(Clone, Copy, Debug)]
pub(crate) struct Sign {
    pub position: Position,
    pub minus: bool,
}

#[derive(Clone, Copy, Debug)]
pub(crate) struct Index {
    pub position: Position,
    pub index: usize,
}

#[derive(Clone, Debug)]
pub(crate) struct Expr {
    pub position: Position,
    pub kind: ExprKind,
}

/// Chains are lists, not nested pairs, so a long line cannot make a deep tree.
#[derive(Clone, Debug)]
pub(crate) enum ExprKind {
    Number(u64),
    Name(String),
    Negate(Box<Expr>),
    Bracketed(Box<Expr>),
    Sum(Box<Expr>, Vec<(Sign, Expr)>),
    Product(Box<Expr>, Vec<(Operator, Expr)>),
    /// A matrix or a number, written before its argument.
    Apply(Box<Expr>, Box<Expr>),
    Select(Box<Expr>, Vec<Index>),
    Concatenate(Vec<Expr>),
    Kronecker(Vec<Expr>),
    DirectSum(Vec<Expr>),
}

#[derive(Clone, Copy, Debug)]
pub(crate) enum Operator {
    Times,
    Over,
}
