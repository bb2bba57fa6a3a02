//! Every method for long numbers and for matrices beside the chosen one, to check the costs in `engine/costs.rs`.

use std::fmt::Debug;
use std::hint::black_box;

use ark_ff::PrimeField;
use rand::RngExt;
use splitoct_core::__private::{Entry, matmul_by};
use splitoct_core::batch::Shape;
use splitoct_core::{Scalar, SplitOctonion, splitoct_mul};
use splitoct_tests::matrices::{choice, methods};
use splitoct_tests::sample::{self, Random};
use splitoct_tests::{for_each_field, lanes};

use crate::slices::{Complex, Pga, Quaternion, numbers};
use crate::timer::{Contender, Timer};

/// A choice is reported if it takes this many times as long as another method.
const TOLERANCE: f64 = 1.1;

/// The rows, depths and columns of matrices are each of these, up to [`MOST_TERMS`] between them.
const LENGTHS: [usize; 5] = [1, 3, 8, 32, 256];
const MOST_TERMS: usize = 1 << 18;

pub(crate) fn run(timer: &mut Timer) {
    for_each_field!(field(timer));
    integers(timer, "BigInt", sample::bigint);
    #[cfg(feature = "rug")]
    integers(timer, "rug Integer", sample::rug_integer);
    let single = |random: &mut Random| sample::float(random) as f32;
    matrices::<SplitOctonion<f64>, _, 8>(timer, "f64", sample::float);
    matrices::<Complex<f64>, _, 2>(timer, "f64 complex", sample::float);
    matrices::<Quaternion<f32>, _, 4>(timer, "f32 quaternions", single);
    matrices::<Pga<f32>, _, 16>(timer, "f32 pga3", single);
    matrices::<SplitOctonion<i64>, _, 8>(timer, "i64", |random| random.random_range(-999..999));
    matrices::<SplitOctonion<ark_bls12_381::Fr>, _, 8>(
        timer,
        "BLS12-381's scalar field",
        sample::field,
    );
    matrices::<SplitOctonion<_>, _, 8>(timer, "256-bit BigInt", |random| {
        sample::bigint(random, 256)
    });

    println!("\nWhere the choice loses by more than a tenth:");
    for row in &timer.rows {
        let (chosen, time): (&str, f64) = row.times[0];
        for (other, own) in row.times.iter().filter(|(_, own)| time > TOLERANCE * own) {
            println!("{}: {chosen} takes {:.2} times as long as {other}", row.work, time / own);
        }
    }
}

fn field<F: PrimeField + Scalar>(timer: &mut Timer) {
    compare(timer, &format!("field of {} bits", F::MODULUS_BIT_SIZE), 64, sample::field::<F>);
}

fn integers<T: Scalar>(timer: &mut Timer, name: &str, integer: fn(&mut Random, usize) -> T) {
    let lengths = std::iter::successors(Some(96), |bits| Some(bits + bits / 4));
    for bits in lengths.take_while(|&bits| bits < 50_000) {
        let count: usize = 8192_usize.div_ceil(bits);
        compare(timer, &format!("{name} {bits} bits"), count, |random| integer(random, bits));
    }
}

fn compare<T: Scalar>(
    timer: &mut Timer,
    work: &str,
    count: usize,
    scalar: impl Fn(&mut Random) -> T,
) {
    let random: &mut Random = &mut sample::seeded();
    let factors: &Vec<[T; 8]> = &(0..=count).map(|_| sample::eight(random, &scalar)).collect();
    let pairs = || black_box(factors).windows(2);
    let chosen =
        || pairs().for_each(|x| _ = black_box(&splitoct_mul!(&x[0], &x[1], algorithm = fastest)));
    let name: String = format!("{:?}", T::fastest(factors[0].each_ref(), factors[1].each_ref()));
    let mut runs: Vec<Run<'_>> = vec![(name.leak(), Box::new(chosen))];
    for (name, method) in lanes::METHODS {
        let run =
            move || pairs().for_each(|x| _ = black_box(&lanes::product_by(method, &x[0], &x[1])));
        if lanes::product_by(method, &factors[0], &factors[1]).is_some() {
            runs.push((name, Box::new(run)));
        }
    }
    if runs.len() > 2 {
        race(timer, work, count, runs);
    }
}

/// The choice is that of `matmul_reduced`, which has every method to choose from.
fn matrices<H, T: Scalar + Debug, const N: usize>(
    timer: &mut Timer,
    name: &str,
    scalar: fn(&mut Random) -> T,
) where
    H: Entry<T, N> + From<[T; N]> + Clone,
{
    let shapes = LENGTHS.into_iter().flat_map(|m| LENGTHS.map(|k| LENGTHS.map(|n| [m, k, n])));
    for [m, k, n] in shapes.flatten().filter(|[m, k, n]| m * k * n <= MOST_TERMS) {
        let work: String = format!("matrices of {name}, {m} × {k} × {n}");
        if !timer.wants(&work) {
            continue;
        }
        let [xs, bs, mut out]: [Vec<H>; 3] =
            [m * k, k * n, m * n].map(|length| numbers(length, scalar));
        let (shape, factors): (Shape, [&[H]; 2]) = (Shape::by_rows(m, k, n), [&xs, &bs]);
        let chosen: String = choice(shape, factors, &mut out, true);
        let mut runs: Vec<Run<'_>> = Vec::new();
        for method in methods() {
            let (name, mut out): (String, Vec<H>) = (format!("{method:?}"), out.clone());
            let mut run = move || matmul_by(method, black_box(shape), factors, black_box(&mut out));
            if run().is_ok() {
                let place: usize = if name == chosen { 0 } else { runs.len() };
                runs.insert(place, (name.leak(), Box::new(move || _ = run())));
            }
        }
        race(timer, &work, m * k * n, runs);
    }
}

type Run<'a> = (&'static str, Box<dyn FnMut() + 'a>);

/// The first run is the chosen one.
fn race(timer: &mut Timer, work: &str, count: usize, mut runs: Vec<Run<'_>>) {
    let mut contenders: Vec<Contender<'_>> =
        runs.iter_mut().map(|(name, run)| (*name, &mut **run as _)).collect();
    timer.compare(work, count, &mut contenders);
}
