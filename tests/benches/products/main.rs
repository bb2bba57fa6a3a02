//! Every speed figure in the docs, as ratios within one run.

mod algorithms;
mod chart;
#[cfg(feature = "faer")]
mod faer;
mod kernels;
mod matrices;
mod methods;
mod plain;
mod shortcuts;
mod slices;
mod timer;

use std::path::Path;

use self::timer::Timer;

fn main() -> Result<(), Box<dyn std::error::Error>> {
    let times_methods: bool = std::env::args().any(|argument| argument == "--methods");
    let mut timer: Timer = Timer::new(times_methods);
    let lanes: Option<String> =
        std::env::args().find_map(|argument| Some(argument.strip_prefix("--lanes=")?.to_owned()));
    let force_lanes = || lanes.as_deref().map_or(Ok(()), splitoct_tests::lanes::force);
    if times_methods {
        force_lanes()?;
        methods::run(&mut timer);
        return Ok(());
    }
    timer::pool(1).install(|| {
        force_lanes()?;
        kernels::run(&mut timer);
        algorithms::run(&mut timer);
        shortcuts::run(&mut timer);
        slices::run(&mut timer);
        matrices::run(&mut timer);
        #[cfg(feature = "faer")]
        faer::run(&mut timer);
        Ok::<(), String>(())
    })?;
    shortcuts::threads(&mut timer);
    chart::draw(&timer, &Path::new(env!("CARGO_TARGET_TMPDIR")).join("speed-up.svg"))
}
