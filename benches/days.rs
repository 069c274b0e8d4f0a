//! The lasting yield of planning ahead, against planning each day alone, on synthetic fields.
//!
//! A season is driven as a planner would: plan some days, drive them, plan again. A day's yield is
//! what it pumps and what the wells gain, so nothing is won by emptying them at the end.

use std::error::Error;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use clap::Parser;
use fastrand::Rng;
use jiff::ToSpan;
use jiff::civil::{Date, date};
use morplan::internals::day::{DayPlan, Method, Scenario};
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
const WARM_UP_DAYS: usize = 20;
const COUNTED_DAYS: usize = 40;

#[derive(Debug, Parser)]
struct Args {
    /// Sizes of the fields
    #[arg(long, value_delimiter = ',', default_value = "100,200")]
    wells: Vec<usize>,
    #[arg(long, value_delimiter = ',', default_value = "1,3")]
    units: Vec<usize>,
    /// One field of each size for each seed
    #[arg(long, value_delimiter = ',', default_value = "1,2,3")]
    seeds: Vec<u64>,
    /// Days in each plan
    #[arg(long, default_value_t = 5)]
    days: usize,
    /// Days that are driven before the next plan
    #[arg(long, default_value_t = 5)]
    drive: usize,
    /// Seconds for each day
    #[arg(long, default_value_t = 0.1)]
    time_limit: f64,
    #[arg(long, default_value_t = 1)]
    threads: usize,
    /// Time one plan, and drive no season
    #[arg(long)]
    once: bool,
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
    let (heads, measure): (_, fn(&_, &_, &_) -> _) = match args.once {
        true => ("first plans (s)  all (s)", time_one_plan),
        false => ("each day alone  looking ahead  gain (%)", compare_seasons),
    };
    println!("wells  units  seed  {heads}");
    for &wells in &args.wells {
        for &units in &args.units {
            for &seed in &args.seeds {
                let (field, fleet) =
                    (field(wells, seed)?.into(), Fleet { units, ..Fleet::default() });
                let budget = Budget::unlimited();
                let scenario =
                    Scenario::new(field, fleet, &Default::default(), FIRST_DAY, None, &budget)?;
                println!("{wells:5} {units:6} {seed:5} {}", measure(&scenario, &args, &options)?);
            }
        }
    }
    Ok(())
}

fn time_one_plan(scenario: &Scenario, args: &Args, options: &Options) -> Result<String, Failure> {
    let (started, first, budget) = (Instant::now(), OnceLock::new(), Budget::unlimited());
    let note = |_| _ = first.get_or_init(|| started.elapsed().as_secs_f64());
    plan_days(scenario, &Calendar::default(), args.days, options, &budget, &note)?;
    let first = first.get().ok_or("no plans were streamed")?;
    Ok(format!("{first:16.2} {:8.1}", started.elapsed().as_secs_f64()))
}

fn compare_seasons(scenario: &Scenario, args: &Args, options: &Options) -> Result<String, Failure> {
    let budget = Budget::unlimited();
    let alone = daily_yield(scenario, |day| Ok(vec![plan_day(day, options, &budget, &|_| {})?]))?;
    let ahead = daily_yield(scenario, |day| {
        let plan = plan_days(day, &Calendar::default(), args.days, options, &budget, &|_| {})?;
        Ok(plan.days.into_iter().take(args.drive.max(1)).collect())
    })?;
    Ok(format!("{alone:15.2} {ahead:14.2} {:9.1}", 100.0 * (ahead / alone - 1.0)))
}

/// The mean over the counted days. `plan` gives the days that are driven next.
fn daily_yield(
    first: &Scenario,
    plan: impl Fn(&Scenario) -> Result<Vec<DayPlan>, Failure>,
) -> Result<f64, Failure> {
    let in_wells =
        |day: &Scenario| -> Oil { day.field.wells.iter().map(|well| well.oil_on(day.date)).sum() };
    let (mut today, mut waiting, mut gained) = (first.clone(), Vec::new(), Oil::default());
    for day in 0..WARM_UP_DAYS + COUNTED_DAYS {
        if waiting.is_empty() {
            waiting = plan(&today)?;
        }
        let (schedule, before) = (waiting.remove(0).schedule, in_wells(&today));
        let pumped = schedule.tours().concat();
        today.field =
            Arc::new(after_pumping(&today.field, today.date, |well| pumped.contains(&well)));
        today.date = today.date.tomorrow()?;
        if day >= WARM_UP_DAYS {
            gained += schedule.oil + in_wells(&today) - before;
        }
    }
    Ok(gained.amount() / COUNTED_DAYS as f64)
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
