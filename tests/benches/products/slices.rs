//! Slices of numbers in other algebras. Every row's name begins with `slices`.

use std::array::from_fn;
use std::hint::black_box;
use std::ops::Mul;

use splitoct_core::Hypercomplex;
use splitoct_tests::sample::{self, Random};

use crate::timer::Timer;

/// Few enough that all three slices stay in the first cache.
const LENGTH: usize = 96;

#[derive(Hypercomplex, Clone, Copy)]
#[splitoct(spec = quaternion, basis = [i, j, k, 1], full)]
pub(crate) struct Quaternion<T> {
    x: T,
    y: T,
    z: T,
    w: T,
}

#[derive(Hypercomplex, Clone, Copy)]
#[splitoct(spec = complex)]
pub(crate) struct Complex<T>([T; 2]);

#[derive(Hypercomplex, Clone, Copy)]
#[splitoct(spec = dual_quaternion)]
struct DualQuaternion<T>([T; 8]);

#[derive(Hypercomplex, Clone, Copy)]
#[splitoct(spec = pga3)]
pub(crate) struct Pga<T>([T; 16]);

pub(crate) fn run(timer: &mut Timer) {
    let single = |random: &mut Random| sample::float(random) as f32;
    let xs: Vec<glam::Quat> =
        numbers::<[f32; 4], _, 4>(LENGTH, single).into_iter().map(glam::Quat::from_array).collect();
    let ours: Vec<Quaternion<f32>> = numbers(LENGTH, single);
    against_glam(timer, "norm_sqr", (&xs, |q| q.length_squared()), (&ours, Quaternion::norm_sqr));
    // glam's own `inverse` is the conjugate, which is right only at length 1.
    let inverse = |q: &glam::Quat| q.conjugate() / q.length_squared();
    against_glam(timer, "inverse", (&xs, inverse), (&ours, Quaternion::inverse));
    against_a_loop::<Quaternion<f32>, _, _, 4>(timer, "f32 quaternions, and glam's", single, xs);
    macro_rules! rows {
        ($($name:literal: $number:ident, $n:literal;)*) => {$(
            against_a_loop::<$number<f32>, $number<f32>, _, $n>(timer, concat!("f32 ", $name), single, numbers(LENGTH, single));
            against_a_loop::<$number<f64>, $number<f64>, _, $n>(timer, concat!("f64 ", $name), sample::float, numbers(LENGTH, sample::float));
        )*};
    }
    rows!("quaternions": Quaternion, 4; "dual quaternions": DualQuaternion, 8; "Cl(3,0,1)": Pga, 16;);
}

pub(crate) fn numbers<H: From<[T; N]>, T, const N: usize>(
    length: usize,
    scalar: fn(&mut Random) -> T,
) -> Vec<H> {
    let random: &mut Random = &mut sample::seeded();
    (0..length).map(|_| from_fn(|_| scalar(random)).into()).collect()
}

/// The loop runs on `rivals`.
fn against_a_loop<H: Hypercomplex + From<[F; N]>, R: Mul<Output = R> + Copy, F, const N: usize>(
    timer: &mut Timer,
    name: &str,
    scalar: fn(&mut Random) -> F,
    rivals: Vec<R>,
) {
    let [xs, bs, mut out]: [Vec<H>; 3] = from_fn(|_| numbers(LENGTH, scalar));
    let (others, mut looped): (Vec<R>, Vec<R>) = (rivals.clone(), rivals.clone());
    let mut a_loop = || {
        for ((&x, &b), y) in black_box(&rivals).iter().zip(black_box(&others)).zip(&mut looped) {
            *y = x * b;
        }
        black_box(&looped);
    };
    let mut each = || H::mul_each(black_box(&xs), black_box(&bs), black_box(&mut out));
    timer.compare(
        &format!("slices of {name}"),
        LENGTH,
        &mut [("a loop", &mut a_loop), ("mul_each", &mut each)],
    );
}

fn against_glam<R, S>(
    timer: &mut Timer,
    name: &str,
    (theirs, their_method): (&[glam::Quat], impl Fn(&glam::Quat) -> R),
    (ours, our_method): (&[Quaternion<f32>], impl Fn(&Quaternion<f32>) -> S),
) {
    fn a_loop<Q, Y>(xs: &[Q], method: impl Fn(&Q) -> Y) -> impl FnMut() {
        let mut out: Vec<Y> = xs.iter().map(&method).collect();
        move || black_box(xs).iter().zip(black_box(&mut out)).for_each(|(x, y)| *y = method(x))
    }
    timer.compare(
        &format!("slices of f32 quaternions, a loop of {name}"),
        LENGTH,
        &mut [("glam", &mut a_loop(theirs, their_method)), ("ours", &mut a_loop(ours, our_method))],
    );
}
