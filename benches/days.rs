//! What looking ahead gains over planning each day alone, on synthetic fields that refill.

use std::error::Error;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use clap::Parser;
use fastrand::Rng;
use jiff::ToSpan;
use jiff::civil::{Date, date};
use morplan::internals::day::{Method, Scenario};
use morplan::internals::field::stock::after_pumping;
use morplan::internals::field::{
    Calendar, Depot, Field, Fleet, Minutes, Oil, Position, Refill, Stock, Well,
};
use morplan::internals::planner::days::plan_days;
use morplan::internals::planner::plan_day;
use morplan::internals::solve::Options;
use morplan::internals::support::Budget;

type Failure = Box<dyn Error>;

const FIRST_DAY: Date = date(2026, 3, 2);

#[derive(Debug, Parser)]
struct Args {
    /// Sizes of the fields
    #[arg(long, value_delimiter = ',', default_value = "100,200")]
    wells: Vec<usize>,
    /// One field of each size for each seed
    #[arg(long, value_delimiter = ',', default_value = "1,2,3")]
    seeds: Vec<u64>,
    #[arg(long, default_value_t = 20)]
    days: usize,
    #[arg(long, default_value_t = 3)]
    units: usize,
    /// Seconds for each day
    #[arg(long, default_value_t = 0.5)]
    time_limit: f64,
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// Compare only with the day-by-day plans that the look-ahead starts from, which is quicker
    #[arg(long)]
    own_baseline: bool,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

fn main() -> Result<(), Failure> {
    let args = Args::parse();
    let options = Options {
        method: Method::Search,
        time_limit: Duration::try_from_secs_f64(args.time_limit)?,
        threads: args.threads,
        ..Options::default()
    };
    println!("wells  seed  first plans (s)  all (s)  day by day  look-ahead  gain (%)");
    for &wells in &args.wells {
        for &seed in &args.seeds {
            print!("{wells:5} {seed:5}");
            measure(field(wells, seed)?, &args, &options)?;
        }
    }
    Ok(())
}

fn measure(field: Field, args: &Args, options: &Options) -> Result<(), Failure> {
    let (started, first, budget) = (Instant::now(), OnceLock::new(), Budget::unlimited());
    let fleet = Fleet { units: args.units, ..Fleet::default() };
    let scenario =
        Scenario::new(field.into(), fleet, &Default::default(), FIRST_DAY, None, &budget)?;
    let note = |_| _ = first.get_or_init(|| started.elapsed().as_secs_f64());
    let plan = plan_days(&scenario, &Calendar::default(), args.days, options, &budget, &note)?;
    let (first, all) =
        (first.get().ok_or("no plans were streamed")?, started.elapsed().as_secs_f64());
    let mut baseline = plan.day_by_day_oil;
    if !args.own_baseline {
        baseline = baseline.max(day_by_day(scenario, args.days, options)?);
    }
    let (baseline, oil) = (baseline.amount(), plan.oil().amount());
    let gain = 100.0 * (oil / baseline - 1.0);
    println!(" {first:16.2} {all:8.1} {baseline:11.1} {oil:11.1} {gain:9.2}");
    Ok(())
}

/// Each morning's best plan, with the whole time limit.
fn day_by_day(mut scenario: Scenario, days: usize, options: &Options) -> Result<Oil, Failure> {
    let mut oil = Oil::default();
    for _ in 0..days {
        let plan = plan_day(&scenario, options, &Budget::unlimited(), &|_| {})?;
        let pumped = plan.schedule.tours().concat();
        oil += plan.schedule.oil;
        scenario.field =
            Arc::new(after_pumping(&scenario.field, scenario.date, |well| pumped.contains(&well)));
        scenario.date = scenario.date.tomorrow()?;
    }
    Ok(oil)
}

/// Clusters within about 25 km of the depot. A well takes 20 to 60 minutes, fills in 3 to 14
/// days, and was last pumped at any time within that.
fn field(count: usize, seed: u64) -> Result<Field, Failure> {
    let mut rng = Rng::with_seed(seed);
    let clusters: Vec<[f64; 3]> = (0..2 + count.isqrt() / 2)
        .map(|_| [36e3 * (rng.f64() - 0.5), 36e3 * (rng.f64() - 0.5), 1e3 + 3e3 * rng.f64()])
        .collect();
    let mut wells = Vec::new();
    for number in 1..=count {
        let [x, y, spread] = clusters[rng.usize(..clusters.len())];
        let at = [x, y].map(|centre| centre + spread * bell(&mut rng));
        let (per_day, days_to_fill) = (0.25 * (0.6 * bell(&mut rng)).exp(), rng.i32(3..=14));
        let refill = Refill {
            per_day: per_day.try_into()?,
            max_oil: Some((per_day * f64::from(days_to_fill)).try_into()?),
            last_pumped: Some(FIRST_DAY - rng.i32(1..=days_to_fill).days()),
        };
        wells.push(Well {
            stock: Stock::Refilling(refill),
            operation: Some(Minutes(rng.u8(20..=60).into())),
            ..Well::new(format!("W{number}"), Position::from_written(false, at))
        });
    }
    let depot = Depot { id: "Depot".into(), position: Position::from_written(false, [0.0; 2]) };
    Ok(Field { depot: Some(depot), wells, ..Field::default() })
}

/// Close to a standard normal draw.
fn bell(rng: &mut Rng) -> f64 {
    (0..12).map(|_| rng.f64()).sum::<f64>() - 6.0
}
