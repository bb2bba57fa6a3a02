//! What the choice of a matrix kernel rests on. All were measured on one core of a Zen 4 with AVX-512.

/// Nanoseconds to choose the moduli: in any case, for each one, and for each pair of them.
pub(super) const RESIDUES_SETUP: [f32; 3] = [1500.0, 400.0, 25.0];
/// Nanoseconds to convert and to sum one component, likewise.
pub(super) const RESIDUES_COMPONENT: [f32; 3] = [5.0, 0.9, 0.02];
/// Nanoseconds for one term of a real product of `f64` matrices.
pub(super) const REAL_TERM: f32 = 0.045;

/// Nanoseconds for `*` and `+` on split-octonions, over machine integers of this size.
#[inline]
pub(super) fn machine_term(bytes: usize) -> f32 {
    if bytes <= 8 { 16.0 } else { 60.0 }
}

/// The same over a prime field.
#[cfg(any(feature = "ark-ff", feature = "ark-ff-05"))]
#[inline]
pub(super) fn field_term(bits: u32) -> f32 {
    if bits < 32 { 19.0 } else { 50.0 + 11.0 * bits.div_ceil(64).pow(2) as f32 }
}

/// The same over big integers.
#[cfg(any(feature = "num-bigint", feature = "num-bigint-04", feature = "rug", feature = "ntt"))]
#[inline]
pub(super) fn big_term(bits: [u64; 2]) -> f32 {
    let [x, b]: [f32; 2] = bits.map(|bits| bits as f32);
    550.0 + 0.45 * (x + b) + 0.001 * x * b
}
