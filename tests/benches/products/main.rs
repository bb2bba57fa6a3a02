//! Every speed figure in the docs, as ratios within one run.
//!
//! Criterion does the sampling. The report then compares each contender's best sample, which on a
//! shared machine is steadier than the mean.

mod chart;
mod exact;
mod floats;
mod timer;

use std::path::Path;

use self::timer::Timer;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let mut timer: Timer = Timer::new();
    timer::on_threads(1, || {
        floats::run(&mut timer);
        exact::run(&mut timer);
    });
    exact::threads(&mut timer);
    timer.report();
    chart::draw(&timer, &Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed-up.svg"))
}
