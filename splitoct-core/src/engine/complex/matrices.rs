//! Matrices of complex numbers, from four products of their parts.

use super::arithmetic::Parts;
use crate::algebra::engine::Engine;
use crate::algebra::entry::Entry;
use crate::algebra::matrices::{Matrices, View, plus};
use crate::algebra::methods::{Failure, MatrixMethod};
use crate::engine::costs;
use crate::engine::matrices::converted::{copy, product, put_all};
use crate::engine::matrices::floats;
use crate::scalar::Scalar;

/// Floats round, so for them this names the method of the parts too.
pub(super) fn choose<Z: Parts, E: Entry<Z, N>, const N: usize>(
    job: &Matrices<'_, E>,
) -> MatrixMethod<Z> {
    let [_, depth, columns]: [usize; 3] = job.shape();
    match Z::Part::__engine().through_f64() {
        _ if job.terms_per_entry() < costs::PARTS_OVER_COMPLEX => MatrixMethod::Loop,
        Some(_) => floats::choose(job, size_of::<Z::Part>(), Some([[depth, 1], [columns, 1]])),
        None => MatrixMethod::Parts,
    }
}

pub(super) fn multiply<Z: Parts + Scalar, E: Entry<Z, N>, const N: usize>(
    method: MatrixMethod<Z>,
    job: &mut Matrices<'_, E>,
) -> Result<(), Failure> {
    let for_parts = |own: MatrixMethod<Z::Part>| match (method, own) {
        (MatrixMethod::Outer(side), _) => MatrixMethod::Outer(side),
        (MatrixMethod::Dots(side), _) => MatrixMethod::Dots(side),
        (MatrixMethod::Blocks, _) => MatrixMethod::Blocks,
        (MatrixMethod::Reduced, _) => MatrixMethod::Reduced,
        // Each thread would choose its own algorithm, and round in its own way.
        (_, MatrixMethod::Sums(_)) if !Z::Part::__engine().is_exact() => MatrixMethod::Loop,
        _ => own,
    };
    let part =
        |view: View<'_, E>, which: usize| copy(view, |z: &Z, _| Some(z.parts()[which].clone()));
    let [x_re, x_im, b_re, b_im] =
        [part(job.first, 0)?, part(job.first, 1)?, part(job.second, 0)?, part(job.second, 1)?];
    let real = |x, b| product(job, [x, b], &for_parts).map(Iterator::flatten);
    let sums = (real(&x_re, &b_re)?.zip(real(&x_im, &b_im)?))
        .zip(real(&x_re, &b_im)?.zip(real(&x_im, &b_re)?));
    put_all(job, sums, |((re_re, im_im), (re_im, im_re)), old| {
        let sum: Z =
            Z::from_parts(Z::Part::sub_val_val(re_re, im_im), Z::Part::add_val_val(re_im, im_re));
        Some(plus(sum, old))
    })
}
