//! Ten years of working days for 200 synthetic wells and 3 units: opening, and frames.

use std::sync::Arc;
use std::time::{Duration, Instant};

use egui_kittest::kittest::Queryable;
use jiff::civil::date;
use morplan::internals::day::Method;
use morplan::internals::field::{Depot, Field, Minutes, Oil, Position, Refill, Stock, Visit, Well};
use morplan::internals::planner::plan_day;
use morplan::internals::project::{self, Project, Stage};
use morplan::internals::solve::Options;
use morplan::internals::support::Budget;

use crate::desk::Desk;
use crate::synthetic::Outcome;

const WELLS: usize = 200;
const WORKING_DAYS: usize = 2_610;

pub fn run() -> Outcome {
    let folder = tempfile::tempdir()?;
    let (path, project) = (folder.path().join("decade.morplan"), decade()?);
    let started = Instant::now();
    project::save(&path, &project)?;
    let (saving, megabytes) = (started.elapsed(), path.metadata()?.len() / 1_000_000);
    let stops = project.log.records().count();
    let started = Instant::now();
    let mut desk = Desk::open(&path);
    let opening = started.elapsed();
    println!(
        "Ten years, {stops} stops, {megabytes} MB: saved in {saving:.2?}, on screen in {opening:.2?} (target: 1 s)"
    );
    desk.plan("Plan");
    desk.time("the day");
    desk.time_frames("stepping back a day in each frame", |desk, _| {
        desk.0.get_by_label("Previous day").click_accesskit();
    });
    desk.click("History");
    desk.time_frames("the history, as it is summed", |_, _| {});
    desk.settle();
    for list in ["By day", "By well"] {
        desk.click(list);
        desk.time_frames(&format!("the history, {}", list.to_lowercase()), |_, _| {});
    }
    Ok(())
}

/// Every stop is measured, and a mark changes every day, so that no two days share a field. One
/// well is never pumped, so that finding the levels goes through the whole log.
fn decade() -> Result<Project, Box<dyn std::error::Error>> {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut wells = Vec::new();
    for number in 0..WELLS {
        let [x_m, y_m] = [(); 2].map(|()| 20_000.0 * (rng.f64() - 0.5));
        let (per_day, max_oil) = (Oil::try_from(0.1 + 0.4 * rng.f64())?, Some(Oil::try_from(3.0)?));
        wells.push(Well {
            stock: Stock::Refilling(Refill { per_day, max_oil, last_pumped: None }),
            operation: Some(Minutes(f64::from(rng.u8(12..=35)))),
            ..Well::new(format!("7-SYN-{number:03}-RN"), Position::Plane { x_m, y_m })
        });
    }
    wells[0].visit = Visit::Skip;
    let depot = Some(Depot { id: "Base".into(), position: Position::Plane { x_m: 0.0, y_m: 0.0 } });
    let mut project = Project {
        date: date(2026, 3, 2),
        ..Project::new(Field { depot, wells, ..Field::default() })
    };
    project.fleet.units = 3;
    project.calendar.working_weekdays = [true, true, true, true, true, false, false];
    let options = Options {
        method: Method::Search,
        threads: 1,
        time_limit: Duration::ZERO,
        ..Options::default()
    };
    let (budget, mut travel) = (Budget::unlimited(), None);
    for day in 0..WORKING_DAYS {
        for (index, well) in Arc::make_mut(&mut project.field).wells.iter_mut().enumerate().skip(1)
        {
            well.visit = if index == day % WELLS { Visit::Skip } else { Visit::May };
        }
        let (date, scenario) = (project.date, project.scenario(travel.as_ref(), &budget)?);
        project.keep(&plan_day(&scenario, &options, &budget, &|_| {})?, Stage::Sent);
        let mut records = project.log.get(date).ok_or("the plan was not kept")?.as_planned();
        for record in &mut records {
            record.real = Some(Oil::try_from(record.oil().amount() * (0.8 + 0.3 * rng.f64()))?);
            record.real_min = Some(Minutes(f64::from(rng.u8(12..=35))));
        }
        project.record(date, records);
        project.move_past(date);
        travel = Some(scenario.travel);
    }
    Ok(project)
}
