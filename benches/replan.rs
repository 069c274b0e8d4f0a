//! How soon the rest of a day has its first answer, on the sample with 200 wells and its roads.
//!
//! The clock runs from the news to the first plan that could be shown, with the time to measure
//! travel again where a road has closed.

use std::error::Error;
use std::sync::{Arc, OnceLock};
use std::time::{Duration, Instant};

use morplan::internals::day::{DayPlan, News, Scenario, UnitNews};
use morplan::internals::field::{Clock, Fleet, Minutes};
use morplan::internals::import::samples::SAMPLES;
use morplan::internals::planner::{plan_day, plan_rest};
use morplan::internals::solve::Options;
use morplan::internals::support::Budget;

const TIMES: [&str; 3] = ["08:30", "11:00", "13:30"];

#[derive(Clone, Copy, Debug)]
enum Mishap {
    Breakdown,
    Delay,
    UrgentWell,
    ClosedRoad,
}

fn main() -> Result<(), Box<dyn Error>> {
    let sample = SAMPLES.iter().max_by_key(|sample| sample.well_count).ok_or("no sample")?;
    let (field, routing) = sample.load()?;
    let fleet = Fleet { units: 3, meal: Some("60@11:00-13:00".parse()?), ..Fleet::default() };
    let (date, budget) = (jiff::civil::date(2026, 3, 2), Budget::unlimited());
    let day = Scenario::new(Arc::new(field), fleet, &routing, date, None, &budget)?;
    let options = Options { threads: 2, time_limit: Duration::from_secs(2), ..Options::default() };
    let sent = plan_day(&day, &options, &budget, &|_| {})?;
    println!(
        "| News | At | First answer (ms) | Oil saved after 2 s | Verdict |\n|---|---|---|---|---|"
    );
    for mishap in [Mishap::Breakdown, Mishap::Delay, Mishap::UrgentWell, Mishap::ClosedRoad] {
        for time in TIMES {
            let (started, first) = (Instant::now(), OnceLock::new());
            let rest = after(mishap, time.parse()?, &sent)?;
            let plan = plan_rest(&rest, &options, &budget, &|_| {
                first.get_or_init(|| started.elapsed());
            })?;
            let first = first.get_or_init(|| started.elapsed()).as_secs_f64() * 1000.0;
            let saved = plan.changes().ok_or("no changes")?.oil_saved.amount();
            println!("| {mishap:?} | {time} | {first:.0} | {saved:.2} | {} |", plan.verdict());
        }
    }
    Ok(())
}

fn after(mishap: Mishap, at: Clock, sent: &DayPlan) -> Result<Scenario, Box<dyn Error>> {
    let (mut news, mut now) = (News::at(at), sent.scenario.clone());
    let mut told = UnitNews::default();
    match mishap {
        Mishap::Breakdown => told.out_of_service = Some(true),
        Mishap::Delay => told.late = Minutes(45.0),
        Mishap::UrgentWell => {
            let &(well, _) = sent.schedule.skipped.first().ok_or("no well is left")?;
            now = now.overridden(|it| it.urgent = [now.place(well).0.into()].into());
        }
        Mishap::ClosedRoad => {
            let mut routing = now.travel.routing().clone();
            // The sample's second road is a paved one that meets its highway.
            routing.closed.insert(1);
            now = Scenario::new(
                now.field,
                now.fleet,
                &routing,
                now.date,
                None,
                &Budget::unlimited(),
            )?;
        }
    }
    news.units.insert(0, told);
    Ok(news.scenario(sent, &now)?)
}
