//! Every level that this CPU has, against the generated scalar schoolbook.

use std::println;
use std::vec::Vec;

use super::kernel::OneLane;
use crate::batch::prepared::{Preparation, Side};
use crate::kernel::arch::{run, target};
use crate::scalar::job::{Job, Source};
use crate::{Algorithm, Scalar, SplitOctonion};

/// Small integers, whose products are exact with or without fused multiply-add.
fn numbers<E: From<i16>>(length: usize, seed: usize) -> Vec<SplitOctonion<E>> {
    let component = |n: usize| E::from(((n + seed).pow(3) % 401) as i16 - 200);
    (0..length).map(|i| core::array::from_fn(|k| component(8 * i + k)).into()).collect()
}

fn check<E>(level: &str, kernel: impl Fn(Job<'_, E>))
where
    E: Scalar + Copy + From<i16> + PartialEq + core::fmt::Debug,
{
    println!("checking {level} on {}", core::any::type_name::<E>());
    let one = numbers::<E>(1, 5)[0];
    let preparation = Preparation::new(&one, Side::Left, None);
    for length in 0..=33 {
        let (xs, bs, old) = (numbers(length, 11), numbers(length, 97), numbers(length, 203));
        let source = |kind, each| match kind {
            'e' => Source::Each(each),
            '1' => Source::One(&one, &preparation),
            _ => Source::Output,
        };
        for (left, right) in
            [('e', 'e'), ('e', '1'), ('1', 'e'), ('o', 'e'), ('o', '1'), ('1', 'o')]
        {
            let mut out = old.clone();
            kernel(Job { left: source(left, &xs), right: source(right, &bs), out: &mut out });
            for i in 0..length {
                let factor = |kind, each: &[SplitOctonion<E>]| match kind {
                    'e' => each[i],
                    '1' => one,
                    _ => old[i],
                };
                let expected = Algorithm::SCHOOLBOOK
                    .product(factor(left, &xs).refs(), factor(right, &bs).refs());
                assert_eq!(
                    out[i],
                    expected.into(),
                    "{level}, shape {left}{right}, {i} of {length}"
                );
            }
        }
    }
}

#[test]
fn one_lane() {
    check::<f64>("one lane", |job| run(OneLane, job));
    check::<f32>("one lane", |job| run(OneLane, job));
}

#[test]
fn baseline() {
    check::<f64>("the baseline", |job| run(target::BASELINE, job));
    check::<f32>("the baseline", |job| run(target::BASELINE, job));
}

#[test]
#[cfg(all(target_arch = "x86_64", target_feature = "sse2"))]
fn detected_levels() {
    if let Some(avx2) = target::Avx2::detect() {
        check::<f64>("AVX2", |job| avx2.run(job));
        check::<f32>("AVX2", |job| avx2.run(job));
    }
    if let Some(avx512) = target::Avx512::detect() {
        check::<f64>("AVX-512", |job| avx512.run(job));
    }
}
