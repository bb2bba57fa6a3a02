//! Products of matrices: of components by `with`, and of numbers by `batch`.

mod algebras;
mod choices;
mod exact;
mod floats;
mod fractions;
mod plain;
mod shapes;
mod with;
