//! Every method for long numbers beside the chosen one, to check the costs in `engine/costs.rs`.

use std::hint::black_box;

use ark_ff::PrimeField;
use splitoct_core::{Scalar, splitoct_mul};
use splitoct_tests::sample::{self, Random};
use splitoct_tests::{for_each_field, lanes};

use crate::timer::{Contender, Timer};

/// A choice is reported if it takes this many times as long as another method.
const TOLERANCE: f64 = 1.1;

pub(crate) fn run(timer: &mut Timer) {
    for_each_field!(field(timer));
    integers(timer, "BigInt", sample::bigint);
    #[cfg(feature = "rug")]
    integers(timer, "rug Integer", sample::rug_integer);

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
    let mut runs: Vec<(&'static str, Box<dyn FnMut()>)> = vec![(name.leak(), Box::new(chosen))];
    for (name, method) in lanes::METHODS {
        let run =
            move || pairs().for_each(|x| _ = black_box(&lanes::product_by(method, &x[0], &x[1])));
        if lanes::product_by(method, &factors[0], &factors[1]).is_some() {
            runs.push((name, Box::new(run)));
        }
    }
    let mut contenders: Vec<Contender<'_>> =
        runs.iter_mut().map(|(name, run)| (*name, &mut **run as _)).collect();
    if contenders.len() > 2 {
        timer.compare(work, count, &mut contenders);
    }
}
