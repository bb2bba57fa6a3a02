//! What the kernels keep for each algebra, in the static memory of its `Table`.

#[cfg(all(feature = "std", feature = "__lanes"))]
use super::lanes::layout::Layouts;

/// Public for generated code.
pub struct Kept {
    #[cfg(all(feature = "std", feature = "__lanes"))]
    pub(super) layouts: Layouts,
}

impl Kept {
    /// Before any product.
    pub const fn empty() -> Kept {
        Kept {
            #[cfg(all(feature = "std", feature = "__lanes"))]
            layouts: Layouts::new(),
        }
    }
}
