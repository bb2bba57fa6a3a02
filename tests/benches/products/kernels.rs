//! The vector kernels, against the `octonion` crate, whose product has the same operation count, and
//! against what the CPU allows.

use std::array::from_fn;
use std::hint::black_box;

use octonion::{Octonion, mul_direct};
use rand::RngExt;
use splitoct_core::{Prepared, Scalar, Side, SplitOctonion, batch};
use splitoct_tests::sample::{self, Random};

use crate::plain::Plain;
use crate::timer::Timer;

/// Three arrays of this many `f64` numbers take 27 KiB, and stay in the first-level cache.
const IN_CACHE: usize = 144;

type Number = SplitOctonion<f64>;

/// Where arrays lie moves a time by up to a third, so every contender's lie alike.
#[repr(C, align(64))]
struct Arrays<N, const COUNT: usize> {
    out: [N; COUNT],
    bs: [N; COUNT],
    xs: [N; COUNT],
}

pub(crate) fn run(timer: &mut Timer) {
    let random: &mut Random = &mut sample::seeded();
    let xs: [Number; IN_CACHE] = from_fn(|_| sample::eight(random, sample::float).into());
    against_the_peer(timer, xs);
    against_the_limit::<f64, IN_CACHE>(timer, "f64 at the limit", 0.5);
    against_the_limit::<f32, { 2 * IN_CACHE }>(timer, "f32 at the limit", 0.5);

    let integers: [SplitOctonion<i32>; 2 * IN_CACHE] =
        from_fn(|_| sample::eight(random, |random| random.random_range(-1000..1000)).into());
    timer.compare(
        "i32 batch",
        integers.len(),
        &mut [
            ("plain", &mut looped(integers, plain)),
            ("batch::mul", &mut batched(integers, batch::mul)),
        ],
    );
    norms(timer, xs);
    from_memory(timer, random);
}

#[inline(always)]
fn plain<T: Plain>(x: &SplitOctonion<T>, b: &SplitOctonion<T>) -> SplitOctonion<T> {
    T::product(x.as_array(), b.as_array()).into()
}

fn octonion(number: Number) -> Octonion {
    Octonion::from_array(*number.as_array())
}

fn batched<N: Copy, const COUNT: usize>(
    numbers: [N; COUNT],
    products: impl Fn(&[N], &[N], &mut [N]),
) -> impl FnMut() {
    let mut arrays: Box<Arrays<N, COUNT>> =
        Box::new(Arrays { xs: numbers, bs: numbers, out: numbers });
    arrays.bs.reverse();
    move || products(black_box(&arrays.xs), black_box(&arrays.bs), black_box(&mut arrays.out))
}

fn looped<N: Copy, const COUNT: usize>(
    numbers: [N; COUNT],
    product: impl Fn(&N, &N) -> N,
) -> impl FnMut() {
    batched(numbers, move |xs, bs, out| {
        for ((y, x), b) in out.iter_mut().zip(xs).zip(bs) {
            *y = product(x, b);
        }
    })
}

fn against_the_peer(timer: &mut Timer, xs: [Number; IN_CACHE]) {
    // A unit, so that products in place neither overflow nor fade.
    let unit: &Number = black_box(&const { Number::new([0.0, 0.0, 0.0, 1.0, 0.0, 0.0, 0.0, 0.0]) });
    let prepared: Prepared<f64> = Prepared::new(xs[0], Side::Left);
    timer.compare(
        "f64 in cache",
        IN_CACHE,
        &mut [
            // Keep this the only call. With a second, the compiler inlines neither, and the peer
            // takes 60% longer.
            ("octonion", &mut looped(xs.map(octonion), |x, b| mul_direct(*x, *b))),
            ("plain", &mut looped(xs, plain)),
            ("operator", &mut looped(xs, |x, b| x * b)),
            ("Prepared", &mut looped(xs, |_, b| prepared.apply(b))),
            ("batch::mul", &mut batched(xs, batch::mul)),
            ("mul_left", &mut batched(xs, |_, bs, out| batch::mul_left(unit, bs, out))),
            ("mul_right", &mut batched(xs, |xs, _, out| batch::mul_right(xs, unit, out))),
            (
                "mul_left_in_place",
                &mut batched(xs, |_, _, out| batch::mul_left_in_place(unit, out)),
            ),
            (
                "mul_right_in_place",
                &mut batched(xs, |_, _, out| batch::mul_right_in_place(out, unit)),
            ),
        ],
    );
}

/// Two units that each multiply and add 256 bits a cycle take as many cycles for a product as a
/// component has bytes. A chain of one-cycle steps times that.
fn against_the_limit<F: Scalar + Copy + Send + Sync, const COUNT: usize>(
    timer: &mut Timer,
    work: &str,
    value: F,
) {
    let mut state: u64 = 1;
    let mut limit = || {
        let (key, pairs): (u64, usize) = (black_box(0x9e37_79b9), COUNT * size_of::<F>() / 2);
        state =
            (0..pairs).fold(black_box(state), |state, _| state.wrapping_add(key).rotate_left(7));
    };
    let columns: [[F; COUNT]; 8] = [[value; COUNT]; 8];
    let mut arrays: Box<Arrays<[F; COUNT], 8>> =
        Box::new(Arrays { xs: columns, bs: columns, out: columns });
    let mut by_columns = || {
        let Arrays { xs, bs, out } = black_box(&mut *arrays);
        let (xs, bs): ([&[F]; 8], [&[F]; 8]) = (from_fn(|k| &xs[k][..]), from_fn(|k| &bs[k][..]));
        batch::mul_columns(xs, bs, out.each_mut().map(|column| &mut column[..]));
    };
    timer.compare(
        work,
        COUNT,
        &mut [
            ("FMA limit", &mut limit),
            ("batch::mul", &mut batched([SplitOctonion::new([value; 8]); COUNT], batch::mul)),
            ("mul_columns", &mut by_columns),
        ],
    );
}

fn each<N, R>(numbers: &[N], work: impl Fn(&N, &N) -> R) -> impl FnMut() {
    move || {
        for pair in black_box(numbers).windows(2) {
            black_box(work(&pair[0], &pair[1]));
        }
    }
}

fn norms(timer: &mut Timer, xs: [Number; IN_CACHE]) {
    let peers: [Octonion; IN_CACHE] = xs.map(octonion);
    timer.compare(
        "f64 norm",
        IN_CACHE - 1,
        &mut [
            ("octonion", &mut each(&peers, |x, _| x.norm_sqr())),
            ("norm_sqr", &mut each(&xs, |x, _| x.norm_sqr())),
            ("dot", &mut each(&xs, Number::dot)),
        ],
    );
}

fn from_memory(timer: &mut Timer, random: &mut Random) {
    let mut numbers = |count: usize| -> Vec<Number> {
        (0..count).map(|_| sample::eight(random, sample::float).into()).collect()
    };
    // More inputs than a branch predictor can learn, so the slow path costs what it really does.
    let xs: Vec<Number> = numbers(16_384);
    let peers: Vec<Octonion> = xs.iter().copied().map(octonion).collect();
    timer.compare(
        "f64 inverse",
        xs.len() - 1,
        &mut [
            ("octonion", &mut each(&peers, |x, _| x.try_inverse())),
            ("inverse", &mut each(&xs, |x, _| x.inverse())),
        ],
    );

    let [xs, bs, mut sums, mut products]: [Vec<Number>; 4] = [2_000_000; 4].map(numbers);
    let mut add = || {
        for ((y, x), b) in black_box(&mut sums).iter_mut().zip(&xs).zip(&bs) {
            *y = x + b;
        }
    };
    timer.compare(
        "f64 two million",
        xs.len(),
        &mut [
            ("adding", &mut add),
            ("batch::mul", &mut || batch::mul(&xs, &bs, black_box(&mut products))),
        ],
    );
}
