//! The multiplication table, as the spec gives it.

/// `TABLE[i][j]` is `(k, negative)` where `e_i e_j = ±e_k`.
const TABLE: [[(usize, bool); 8]; 8] = splitoct_macros::__table!();

/// Whether `x_i b_j` is subtracted from component `i ^ j` of the product.
#[inline(always)]
pub(crate) const fn is_negative(i: usize, j: usize) -> bool {
    TABLE[i][j].1
}

/// Whether `x_i` squared is subtracted from the norm, which is the real part of `x conj(x)`.
#[inline(always)]
pub(crate) const fn is_split(i: usize) -> bool {
    is_negative(i, i) ^ (i != 0)
}

// The SIMD kernel and the matrices find a product's component by XOR.
const _: () = {
    let mut cell: usize = 0;
    while cell < 64 {
        assert!(TABLE[cell / 8][cell % 8].0 == (cell / 8) ^ (cell % 8));
        cell += 1;
    }
};
