//! Floats, against the `octonion` crate, whose product has the same operation count.

use std::hint::black_box;

use octonion::{Octonion, mul_direct};
use splitoct_core::{SplitOctonion, batch, splitoct_mul};
use splitoct_tests::sample::{self, Random};

use crate::timer::Timer;

/// Three arrays of this many `f64` products take 24 KiB, and stay in the first-level cache.
const IN_CACHE: usize = 128;

type Number = SplitOctonion<f64>;

pub(crate) fn run(timer: &mut Timer) {
    let random: &mut Random = &mut sample::seeded();
    in_cache(timer, random);
    single_precision(timer, random);
    from_memory(timer, random);
    inverse(timer, random);
    clock(timer);
}

fn numbers(random: &mut Random, count: usize) -> Vec<Number> {
    (0..count).map(|_| sample::eight(random, sample::float).into()).collect()
}

fn octonions(numbers: &[Number]) -> Vec<Octonion> {
    numbers.iter().map(|number| Octonion::from_array(*number.as_array())).collect()
}

/// A contender that runs `product` over two slices, in a loop of its own.
fn looped<'a, N: Copy>(
    xs: &'a [N],
    bs: &'a [N],
    product: impl Fn(&N, &N) -> N + 'a,
) -> impl FnMut() + 'a {
    batched(xs, bs, move |xs, bs, out| {
        for ((y, x), b) in out.iter_mut().zip(xs).zip(bs) {
            *y = product(x, b);
        }
    })
}

fn batched<'a, N: Copy>(
    xs: &'a [N],
    bs: &'a [N],
    products: impl Fn(&[N], &[N], &mut [N]) + 'a,
) -> impl FnMut() + 'a {
    let mut out: Vec<N> = xs.to_vec();
    move || products(black_box(xs), black_box(bs), black_box(&mut out))
}

/// A contender whose products cannot be vectorised across the loop.
fn one_by_one<'a, N: Copy>(
    xs: &'a [N],
    bs: &'a [N],
    product: impl Fn(&N, &N) -> N + 'a,
) -> impl FnMut() + 'a {
    looped(xs, bs, move |x, b| product(black_box(x), b))
}

/// A contender in which each product waits for the last.
fn chained<'a, N: Copy>(bs: &'a [N], product: impl Fn(&N, &N) -> N + 'a) -> impl FnMut() + 'a {
    move || {
        black_box(black_box(bs).iter().fold(bs[0], |x, b| product(&x, b)));
    }
}

macro_rules! named {
    ($algorithm:ident) => {
        |x, b| splitoct_mul!(x.as_array(), b.as_array(), algorithm = $algorithm).into()
    };
}

fn in_cache(timer: &mut Timer, random: &mut Random) {
    let (xs, bs): (Vec<Number>, Vec<Number>) =
        (numbers(random, IN_CACHE), numbers(random, IN_CACHE));
    let (os, ps): (Vec<Octonion>, Vec<Octonion>) = (octonions(&xs), octonions(&bs));
    timer.compare(
        "f64 batch in cache",
        IN_CACHE,
        &mut [
            ("octonion mul_direct", &mut looped(&os, &ps, |x, b| mul_direct(*x, *b))),
            ("octonion operator", &mut looped(&os, &ps, |x, b| *x * *b)),
            ("batch::mul", &mut batched(&xs, &bs, batch::mul)),
            (
                "batch::mul_left",
                &mut batched(&xs, &bs, |xs, bs, out| batch::mul_left(&xs[0], bs, out)),
            ),
            (
                "batch::mul_right",
                &mut batched(&xs, &bs, |xs, bs, out| batch::mul_right(xs, &bs[0], out)),
            ),
        ],
    );
    timer.compare(
        "f64 single",
        IN_CACHE,
        &mut [
            ("octonion mul_direct", &mut one_by_one(&os, &ps, |x, b| mul_direct(*x, *b))),
            ("octonion operator", &mut one_by_one(&os, &ps, |x, b| *x * *b)),
            ("operator", &mut one_by_one(&xs, &bs, |x, b| x * b)),
        ],
    );
    timer.compare(
        "f64 chained",
        IN_CACHE,
        &mut [
            ("octonion mul_direct", &mut chained(&ps, |x, b| mul_direct(*x, *b))),
            ("octonion operator", &mut chained(&ps, |x, b| *x * *b)),
            ("operator", &mut chained(&bs, |x, b| x * b)),
        ],
    );
    timer.compare(
        "f64",
        IN_CACHE,
        &mut [
            ("schoolbook", &mut one_by_one(&xs, &bs, named!(schoolbook))),
            ("cariow", &mut one_by_one(&xs, &bs, named!(cariow))),
            ("zorn", &mut one_by_one(&xs, &bs, named!(zorn))),
            ("rank22", &mut one_by_one(&xs, &bs, named!(rank22))),
            ("rank21", &mut one_by_one(&xs, &bs, named!(rank21))),
            ("fastest", &mut one_by_one(&xs, &bs, named!(fastest))),
        ],
    );
}

fn single_precision(timer: &mut Timer, random: &mut Random) {
    let mut narrow = || -> Vec<SplitOctonion<f32>> {
        numbers(random, IN_CACHE).iter().map(|x| x.map(|c| c as f32)).collect()
    };
    let (xs, bs) = (narrow(), narrow());
    timer.compare(
        "f32 batch in cache",
        IN_CACHE,
        &mut [
            ("schoolbook", &mut looped(&xs, &bs, named!(schoolbook))),
            ("batch::mul", &mut batched(&xs, &bs, batch::mul)),
        ],
    );
}

fn from_memory(timer: &mut Timer, random: &mut Random) {
    const COUNT: usize = 2_000_000;
    let (xs, bs): (Vec<Number>, Vec<Number>) = (numbers(random, COUNT), numbers(random, COUNT));
    timer.compare(
        "f64 two million",
        COUNT,
        &mut [
            ("adding", &mut looped(&xs, &bs, |x, b| x + b)),
            ("batch::mul", &mut batched(&xs, &bs, batch::mul)),
        ],
    );
}

/// More inputs than a branch predictor can learn, so the slow path costs what it really does.
fn inverse(timer: &mut Timer, random: &mut Random) {
    const COUNT: usize = 16_384;
    let xs: Vec<Number> = numbers(random, COUNT);
    let os: Vec<Octonion> = octonions(&xs);
    timer.compare(
        "f64 inverse",
        COUNT,
        &mut [
            ("octonion", &mut one_by_one(&os, &os, |x, _| x.try_inverse().unwrap_or(*x))),
            ("inverse", &mut one_by_one(&xs, &xs, |x, _| x.inverse().unwrap_or(*x))),
        ],
    );
}

/// The length of a cycle, from a chain of operations that take one each.
fn clock(timer: &mut Timer) {
    const STEPS: usize = 1000;
    let mut chain = || {
        let key: u64 = black_box(0x9e37_79b9);
        black_box((0..STEPS).fold(key, |state, _| state.wrapping_add(key).rotate_left(7)));
    };
    timer.compare("clock", 2 * STEPS, &mut [("one cycle", &mut chain)]);
}
