//! An eigenvalue of a number with complex components, and a function's value there.

use num_traits::Float as Math;

use crate::algebra::laws::Laws;
use crate::engine::complex::{Complex, Point, Wide, sum_of_products};
use crate::functions::float;
use crate::functions::function::Function;
use crate::functions::plane::{Image, Plane};
use crate::functions::value::Value;
use crate::kernel::float::dot::{Weighted, form, term};
use crate::kernel::float::extended::Extended;

/// `anchor + offset`, where the anchor is the nearest of −1, 0 and 1. Those are the functions'
/// singular points, so the distance from them must not be rounded away.
#[derive(Clone, Copy)]
pub(super) struct Eigenvalue {
    anchor: f64,
    offset: Wide,
}

/// A function of a complex number.
pub(super) fn value(function: Function<Point>, z: Wide) -> Option<Wide> {
    Eigenvalue { anchor: 0.0, offset: z }.value(function)
}

impl Eigenvalue {
    /// The real part of `x`, plus `s`.
    pub(super) fn of<A: Laws<N>, const N: usize>(x: &[Point; N], s: Wide) -> Self {
        let z: Wide = shifted::<A, N>(x, s, 0.0);
        let anchor: f64 = Math::round(z.re.to_f64().clamp(-1.0, 1.0));
        Eigenvalue {
            anchor,
            offset: if anchor == 0.0 { z } else { shifted::<A, N>(x, s, -anchor) },
        }
    }

    pub(super) fn plus(self, shift: f64) -> Wide {
        self.offset + (self.anchor + shift)
    }

    pub(super) fn value(self, function: Function<Point>) -> Option<Wide> {
        match function {
            Function::Pow(p) if p.im != 0.0 && self.plus(0.0).is_zero() => {
                (p.re > 0.0).then_some(Wide::ZERO)
            }
            Function::Pow(p) if p.im != 0.0 => {
                let turn: Wide =
                    value(Function::Exp, self.in_plane(Function::Ln)?.times_i() * p.im)?;
                Some(self.value(Function::Pow(Point::new(p.re, 0.0)))? * turn)
            }
            Function::Pow(Complex { re: 0.0, .. }) => Some(Wide::ONE),
            _ => self.in_plane(function.map(|p| p.re)),
        }
    }

    /// By the real formulas, for which the complex numbers are a plane with `v² < 0`.
    fn in_plane(self, function: Function<f64>) -> Option<Wide> {
        let Complex { re, im } = self.plus(0.0);
        let form = |r: f64, s: f64| Value(self.plus(r).re * self.plus(s).re + im * im);
        let mut plane: Plane<'_, Extended> =
            Plane::new(Value(re), Value(-(im * im)), im.is_zero(), &form);
        plane.residue = Some(Value(self.offset.re - (re - self.anchor)));
        Some(match float::image(plane, function)? {
            Image::InPlane(real, _) if im.is_zero() => Wide::new(real.0, im),
            Image::InPlane(real, factor) => Wide::new(real.0, factor.0 * im),
            Image::OnCut(real, size) => Wide::new(real.0, size.times_sign_of(&Value(im)).0),
        })
    }
}

/// The real part of `x`, plus `shift + s`. If that cancels, it is the norm of `x + shift` over the other eigenvalue.
fn shifted<A: Laws<N>, const N: usize>(x: &[Point; N], s: Wide, shift: f64) -> Wide {
    let a: Wide = Wide::from(x[A::REAL]) + shift;
    let (mut this, other): (Wide, Wide) = (a + s, a - s);
    if this.size() * 4.0 < other.size() {
        let shift: Point = Point::new(shift, 0.0);
        let more: [Weighted<Point>; 2] =
            [term(1, x[A::REAL], shift + shift), term(1, shift, shift)];
        this =
            sum_of_products::<N>((0..N).map(form::<A, Point, Point, Point, N>(x, x)).chain(more))
                / other;
    }
    // A part that `s` does not move keeps the sign of its zero, and so its side of a cut.
    Wide::new(
        if s.re.is_zero() { a.re } else { this.re },
        if s.im.is_zero() { a.im } else { this.im },
    )
}
