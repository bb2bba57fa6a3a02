//! Bounds on input, which keep time, memory and stack depth small on any file.

/// Bytes in a spec or a table.
pub(crate) const MAX_FILE_BYTES: usize = 1 << 20;
/// Units in a basis.
pub(crate) const MAX_DIMENSION: usize = 32;
/// Depth of brackets, signs and applications in one expression.
pub(crate) const MAX_NESTING: usize = 32;
/// Entries in a vector, and rows in a matrix.
pub(crate) const MAX_VECTOR: usize = 4096;
/// Size of a number in a table or a decomposition.
pub(crate) const MAX_COEFFICIENT: u64 = 1 << 20;
/// Exponent of a power of two that scales a value.
pub(crate) const MAX_SHIFT: i32 = 64;
/// Bytes in a name that the program's values keep. Each entry of a vector has a copy.
pub(crate) const MAX_KEPT_NAME: usize = 64;
/// Terms that a decomposition adds or multiplies.
pub(crate) const MAX_TERMS: usize = 200_000;
/// Vector entries and matrix factors that a decomposition computes or copies.
pub(crate) const MAX_ENTRIES: usize = 4_000_000;

/// `subject` is what has too many units, such as "the basis".
pub(crate) fn too_many_units(subject: &str) -> String {
    format!("{subject} passes the limit of {MAX_DIMENSION} units; use a smaller algebra")
}
