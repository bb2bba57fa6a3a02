//! `#[derive(Hypercomplex)]`, on the types that its tests share.

mod full;
mod identities;
mod operators;
mod skip;
mod text;

use splitoct_core::Hypercomplex;

#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(spec = quaternion, basis = [i, j, k, 1])]
struct Quat<T> {
    x: T,
    y: T,
    z: T,
    w: T,
}

#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
struct Oct<T>([T; 8]);

/// The split-octonions with two units swapped, and with the real unit and e4 negated.
#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(basis = [e1, -e0, e2, e3, -e4, e5, e6, e7])]
struct Signed<T>([T; 8]);

#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(spec = pga3)]
struct Pga([i32; 16]);

#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(spec = "specs/reals.splitoct")]
struct Real(i64);

/// It has zeros, a coefficient, no identity and no decomposition.
#[derive(Hypercomplex, Clone, Copy, Debug, PartialEq)]
#[splitoct(spec = "specs/degenerate.splitoct")]
#[repr(C, packed)]
struct Degenerate<T>(T, T, T);
