//! Times groups of contenders, and prints each one's speed-up over the first.

use std::time::{Duration, Instant};

use criterion::{Criterion, SamplingMode};

/// Contenders take turns, so that a slow spell of the machine does not fall on one alone.
const ROUNDS: usize = 3;

pub(crate) type Contender<'a> = (&'static str, &'a mut dyn FnMut());

pub(crate) struct Row {
    pub work: String,
    /// Each contender's best nanoseconds for one item.
    pub times: Vec<(&'static str, f64)>,
}

pub(crate) struct Timer {
    pub rows: Vec<Row>,
}

impl Timer {
    pub(crate) fn new() -> Timer {
        Timer { rows: Vec::new() }
    }

    /// Each call of a contender handles `items` items.
    pub(crate) fn compare(&mut self, work: &str, items: usize, contenders: &mut [Contender<'_>]) {
        let mut criterion: Criterion = Criterion::default()
            .sample_size(20)
            .nresamples(1001)
            .warm_up_time(Duration::from_millis(20))
            .measurement_time(Duration::from_millis(100))
            .configure_from_args();
        let mut times: Vec<(&str, f64)> =
            contenders.iter().map(|(name, _)| (*name, f64::INFINITY)).collect();
        let mut group = criterion.benchmark_group(work);
        group.sampling_mode(SamplingMode::Flat);
        for round in 1..=ROUNDS {
            for ((name, run), (_, best)) in contenders.iter_mut().zip(&mut times) {
                group.bench_function(format!("{name}/{round}"), |bencher| {
                    bencher.iter_custom(|calls| {
                        let start: Instant = Instant::now();
                        (0..calls).for_each(|_| run());
                        let elapsed: Duration = start.elapsed();
                        // Shorter samples are warm-up, and too short for the clock.
                        if elapsed > Duration::from_millis(1) {
                            *best =
                                best.min(elapsed.as_nanos() as f64 / (calls as f64 * items as f64));
                        }
                        elapsed
                    });
                });
            }
        }
        if times.iter().all(|(_, time)| time.is_finite()) {
            self.rows.push(Row { work: work.to_owned(), times });
        }
    }

    pub(crate) fn report(&self) {
        println!("\n== Time of the first contender, and the others' speed-up over it ==");
        for Row { work, times } in &self.rows {
            let (baseline, time) = times[0];
            let others: Vec<String> =
                times[1..].iter().map(|(name, own)| format!("{name} {:.2}", time / own)).collect();
            println!("{work}: {baseline} {time:.2} ns; {}", others.join(", "));
        }
    }
}

pub(crate) fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a thread pool")
}

pub(crate) fn on_threads(threads: usize, work: impl FnOnce() + Send) {
    pool(threads).install(work);
}
