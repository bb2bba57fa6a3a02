//! Every method for long numbers beside the chosen one, to check the costs in `kernel/costs.rs`.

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
    let by = |method: Option<usize>| {
        move || {
            lanes::force_method(method);
            for pair in black_box(factors).windows(2) {
                black_box(&splitoct_mul!(&pair[0], &pair[1], algorithm = fastest));
            }
        }
    };
    let methods = lanes::methods(&factors[0], &factors[1]).into_iter();
    let mut runs: Vec<(&'static str, _)> =
        methods.map(|(name, index)| (&*name.leak(), by(index))).collect();
    let mut contenders: Vec<Contender<'_>> =
        runs.iter_mut().map(|(name, run)| (*name, run as _)).collect();
    if contenders.len() > 1 {
        timer.compare(work, count, &mut contenders);
    }
}
