//! The search on one wells file: how it copes with size, must-visit wells and roads.

use std::path::{Path, PathBuf};
use std::sync::Arc;
use std::time::{Duration, Instant};

use crate::common::Failure;
use crate::{memory, trial};
use morplan::internals::day::Scenario;
use morplan::internals::field::{Field, Minutes, Visit};
use morplan::internals::import::{roads, wells};
use morplan::internals::problem::Problem;
use morplan::internals::solve::Options;
use morplan::internals::support::Budget;
use morplan::internals::travel::Routing;

const PACE_STEPS: u64 = 100_000;
const PACE_SEEDS: u64 = 5;
/// One stop in so many is made a must-visit well.
const MARKED_EVERY: usize = 3;

#[derive(clap::Args)]
pub struct Day {
    wells: PathBuf,
    #[arg(long, default_value_t = 1)]
    units: usize,
    #[arg(long, default_value_t = 480.0)]
    shift: f64,
    #[arg(long, default_value_t = 2)]
    threads: usize,
}

impl Day {
    fn problem(&self, field: &Field, routing: &Routing) -> Result<Problem, Failure> {
        let (field, today) = (Arc::new(field.clone()), jiff::ZonedDateTime::now().date());
        let budget = Budget::unlimited();
        let scenario = Scenario::new(field, Default::default(), routing, today, None, &budget)?;
        Ok(scenario.problem().with_fleet(self.units, Minutes(self.shift)))
    }

    /// Times count from before the file is read.
    pub fn scale(&self, seconds: f64) -> Result<(), Failure> {
        let started = Instant::now();
        let problem = self.problem(&wells::read_plain(&self.wells)?.0, &Routing::default())?;
        let ready = started.elapsed().as_secs_f64();
        let options = trial::search_options(seconds, self.threads);
        let trace = trial::run(&problem, &options, f64::INFINITY)?.trace;
        let ended = started.elapsed().as_secs_f64();
        let mut next = 0.0;
        for (index, &(at, oil)) in trace.iter().enumerate() {
            if at >= next || index + 1 == trace.len() {
                println!("{:>8.3} s  oil {oil:.2}", ready + at);
                next = 2.0 * at;
            }
        }
        println!("{ended:>8.3} s  ended");
        memory::peak_megabytes().inspect(|peak| println!("peak memory {peak} MB"));
        Ok(())
    }

    /// The time of a fixed number of steps: on straight lines, with must-visit wells, on roads.
    pub fn pace(&self, road_file: &Path) -> Result<(), Failure> {
        let (mut field, _) = wells::read_plain(&self.wells)?;
        let (straight, mut on_roads) = (Routing::default(), Routing::default());
        on_roads.set_network(Some(roads::read(road_file, &field, &Budget::unlimited())?.network));
        let (plain, driven) = (self.problem(&field, &straight)?, self.problem(&field, &on_roads)?);

        let endless = trial::search_options(Duration::from_hours(1).as_secs_f64(), self.threads);
        let mut options = Options { iterations: Some(PACE_STEPS), oil_only: false, ..endless };
        let plan = trial::run(&plain, &options, f64::INFINITY)?.outcome.plan;
        for &well in plan.tours().iter().flatten().step_by(MARKED_EVERY) {
            field.wells[well - 1].visit = Visit::Must;
        }
        let marked = self.problem(&field, &straight)?;

        let mut cases =
            [("straight", plain, 0.0), ("must-visit", marked, 0.0), ("roads", driven, 0.0)];
        for seed in 1..=PACE_SEEDS {
            options.seed = seed;
            for (_, problem, seconds) in &mut cases {
                *seconds +=
                    trial::run(problem, &options, f64::INFINITY)?.outcome.elapsed.as_secs_f64();
            }
        }
        for (name, _, seconds) in &cases {
            let step = seconds * 1e6 / (PACE_STEPS * PACE_SEEDS) as f64;
            let slower = 100.0 * (seconds / cases[0].2 - 1.0);
            println!("{name:<10} {step:.2} µs a step  {slower:+.1}%");
        }
        Ok(())
    }
}
