//! Times groups of contenders, and prints each one's speed-up over the first.
//!
//! On a shared machine the speed drifts by a third from one second to the next. So contenders take
//! turns in samples far shorter than that, and each one's best sample counts.

use std::time::{Duration, Instant};

const SAMPLE: Duration = Duration::from_micros(200);
const ROW: Duration = Duration::from_millis(1500);
/// For `--methods`, which has a thousand rows.
const SHORT_ROW: Duration = Duration::from_millis(100);
/// A call that takes longer than this does not notice cold caches.
const COLD_START: Duration = Duration::from_millis(50);
const FEWEST_ROUNDS: usize = 3;

pub(crate) type Contender<'a> = (&'static str, &'a mut dyn FnMut());

pub(crate) struct Row {
    pub work: String,
    /// Each contender's best nanoseconds for one item.
    pub times: Vec<(&'static str, f64)>,
}

pub(crate) struct Timer {
    pub rows: Vec<Row>,
    /// If there are any, a row runs only if its work begins with one.
    prefixes: Vec<String>,
    row: Duration,
}

impl Timer {
    pub(crate) fn new(is_brief: bool) -> Timer {
        println!("The time of the first contender, and the others' speed-up over it");
        let arguments = std::env::args().skip(1).filter(|argument| !argument.starts_with("--"));
        Timer {
            rows: Vec::new(),
            prefixes: arguments.collect(),
            row: if is_brief { SHORT_ROW } else { ROW },
        }
    }

    pub(crate) fn wants(&self, work: &str) -> bool {
        self.prefixes.is_empty() || self.prefixes.iter().any(|prefix| work.starts_with(prefix))
    }

    /// Each call of a contender handles `items` items. Of neighbours with one name, the quickest counts.
    pub(crate) fn compare(&mut self, work: &str, items: usize, contenders: &mut [Contender<'_>]) {
        if !self.wants(work) {
            return;
        }
        let mut times: Vec<(&str, f64)> =
            contenders.iter().map(|(name, _)| (*name, f64::INFINITY)).collect();
        let (start, mut rounds): (Instant, usize) = (Instant::now(), 0);
        while rounds < FEWEST_ROUNDS || start.elapsed() < self.row {
            for ((_, run), (_, best)) in contenders.iter_mut().zip(&mut times) {
                let calls: f64 = (SAMPLE.as_nanos() as f64 / (*best * items as f64)).floor() + 1.0;
                // Each starts with its own data in the caches, and not with the last contender's.
                if *best * (items as f64) < COLD_START.as_nanos() as f64 {
                    run();
                }
                let sample: Instant = Instant::now();
                (0..calls as usize).for_each(|_| run());
                *best = best.min(sample.elapsed().as_nanos() as f64 / (calls * items as f64));
            }
            rounds += 1;
        }
        times.dedup_by(|(name, own), (earlier, best)| {
            (name == earlier).then(|| *best = best.min(*own)).is_some()
        });
        let (baseline, time): (&str, f64) = times[0];
        let others: Vec<String> =
            times[1..].iter().map(|(name, own)| format!("{name} {:.2}", time / own)).collect();
        println!("{work}: {baseline} {time:.2} ns; {}", others.join(", "));
        self.rows.push(Row { work: work.to_owned(), times });
    }
}

pub(crate) fn pool(threads: usize) -> rayon::ThreadPool {
    rayon::ThreadPoolBuilder::new().num_threads(threads).build().expect("a thread pool")
}
