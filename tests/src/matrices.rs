//! The methods for matrices, which a user's program never has to name.

use splitoct_core::__private::MatrixMethod::{self, *};
use splitoct_core::Side::{Left, Right};

/// All but those that carry an algorithm.
pub fn methods<T>() -> [MatrixMethod<T>; 11] {
    [
        Loop,
        Outer(Left),
        Outer(Right),
        Dots(Left),
        Dots(Right),
        Blocks,
        Reduced,
        Doubles,
        Residues,
        Parts,
        Cleared,
    ]
}
