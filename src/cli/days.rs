//! `morplan days`: a plan for each of several working days.

use clap::Args;
use clap::builder::RangedU64ValueParser;
use jiff::civil::{Date, Weekday};

use super::error::CliError;
use super::inputs::{InputArgs, UnitsArg, parse_date};
use super::job::Job;
use super::outputs::{OutputArgs, Report};
use super::progress;
use super::table::Table;
use crate::day::{DayPlan, DaysPlan};
use crate::export::{Subject, itinerary, json, text};
use crate::field::listing::first_of;
use crate::field::{Calendar, Oil};
use crate::planner::days::{DaysError, MOST_DAYS, plan_days};
use crate::problem::Node;
use crate::support::locale;

/// The table names this many wells in a list; the JSON names them all.
const MOST_NAMED: usize = 10;

#[derive(Debug, Args)]
pub struct DaysArgs {
    /// Working days to plan; the time limit is for each
    #[arg(long, value_name = "N", default_value_t = 5, allow_negative_numbers = true)]
    #[arg(value_parser = RangedU64ValueParser::<usize>::new().range(1..=MOST_DAYS as u64))]
    days: usize,
    /// Weekdays and dates without work, such as sat,sun,2026-04-21 [default: none]
    #[arg(long, value_name = "DAY,...", value_delimiter = ',', value_parser = parse_day_off)]
    off: Option<Vec<DayOff>>,
    #[command(flatten)]
    units: UnitsArg,
    #[command(flatten)]
    inputs: InputArgs,
    #[command(flatten)]
    outputs: OutputArgs,
}

#[derive(Clone, Copy, Debug)]
enum DayOff {
    Every(Weekday),
    Once(Date),
}

fn parse_day_off(text: &str) -> Result<DayOff, &'static str> {
    const SHORT_NAME: usize = 3;
    let is_named = |day: &Weekday| {
        let name = format!("{day:?}");
        text.eq_ignore_ascii_case(&name) || text.eq_ignore_ascii_case(&name[..SHORT_NAME])
    };
    let weekday = Weekday::Monday.cycle_forward().take(7).find(is_named).map(DayOff::Every);
    let day = weekday.or_else(|| parse_date(text).ok().map(DayOff::Once));
    day.ok_or("Give a weekday, such as sun, or a date, such as 2026-04-21.")
}

fn calendar(days_off: &[DayOff]) -> Calendar {
    let mut calendar = Calendar::default();
    for &day in days_off {
        match day {
            DayOff::Every(weekday) => calendar.set_working(weekday, false),
            DayOff::Once(date) => calendar.days_off.extend([date]),
        }
    }
    calendar
}

pub fn run(args: &DaysArgs) -> Result<(), CliError> {
    let job = Job::prepare(&args.inputs, &args.outputs, |project| {
        args.units.apply(&mut project.fleet);
        if let Some(days_off) = &args.off {
            project.calendar = calendar(days_off);
        }
    })?;
    let spinner = progress::spinner("Planning");
    let unit = job.scenario.field.oil_unit;
    let show = |plan: DaysPlan| spinner.set_message(format!("{} in all", plan.oil().display(unit)));
    let options = job.options_for(args.days);
    let result =
        plan_days(&job.scenario, &job.project.calendar, args.days, &options, &job.budget, &show);
    spinner.finish_and_clear();
    let plan = result.map_err(|cause| match cause {
        DaysError::Solve(cause) => CliError::unsolved(&cause, &job.scenario),
        late @ DaysError::OnDate(..) => CliError::Misfit(late.describe(&job.scenario)),
        other => CliError::bad_input(format!("{other} (--days, --off)")),
    })?;
    let subject = Subject::Days(&plan.days);
    let report =
        Report { lines: lines(&plan), json: json::days(&plan), subject, kept: &plan.days[0] };
    args.outputs.deliver(&report, &job.project, &args.inputs.file)
}

fn lines(plan: &DaysPlan) -> Vec<String> {
    let scenario = &plan.days[0].scenario;
    let unit = scenario.field.oil_unit;
    let mut lines: Vec<String> = plan.days.iter().flat_map(tours).collect();
    lines.extend(table(&plan.days).lines());
    let totals = |pumped: Oil, left: Oil| {
        format!("{}, with {} left in the wells.", pumped.display(unit), left.display(unit))
    };
    lines.push(format!("\nTotal: {}", totals(plan.oil(), plan.left_oil)));
    if let Some(left) = plan.day_by_day_left_oil.filter(|_| plan.days.len() > 1) {
        lines.push(format!("Planning each day alone: {}", totals(plan.day_by_day_oil, left)));
        lines.push(
            "A well that still has room may be left for later. The total is not proven.".into(),
        );
    }
    if !plan.lost.is_empty() {
        let wells = names(plan, plan.lost.iter().map(|&(well, _)| well));
        lines.push(format!(
            "Lost while wells stand full: {}, at {wells}.",
            plan.lost_oil().display(unit)
        ));
    }
    if !plan.never_reached.is_empty() {
        let wells = names(plan, plan.never_reached.iter().map(|&(well, _)| well));
        lines.push(format!("Never reached: {wells}."));
    }
    lines.extend(plan.overdue.iter().map(|late| {
        let name = text::printable(scenario.place(late.well).0);
        format!("Overdue: {name}, due {}. {}.", late.due, late.reason.describe())
    }));
    lines.push(text::travel(&plan.days[0]));
    lines
}

/// The date, a line for each unit that works, and a blank line.
fn tours(day: &DayPlan) -> Vec<String> {
    let mut lines = vec![Subject::Plan(day).name_of(day)];
    for (unit, route) in itinerary::working(day) {
        let wells: Vec<&str> =
            route.stops.iter().map(|stop| day.scenario.place(stop.well).0).collect();
        lines.push(format!(
            "  {}: {}",
            text::name_of(day, unit),
            text::printable(&wells.join(", "))
        ));
    }
    lines.push(String::new());
    lines
}

fn table(days: &[DayPlan]) -> Table {
    let symbol = days[0].scenario.field.oil_unit.symbol();
    let last = if days.len() > 1 { "Leaves for later" } else { "For that day alone" };
    let mut table = Table::new(&format!("<Date|Oil ({symbol})|Wells|Hours|km|<{last}"));
    for day in days {
        table.add([
            day.scenario.date.to_string(),
            day.schedule.oil.figure(),
            day.schedule.stop_count().to_string(),
            locale::number(day.schedule.total().hours(), 1),
            locale::number(day.schedule.length().km(), 1),
            if days.len() > 1 { left_for_later(day) } else { day.verdict_in_words() },
        ]);
    }
    table
}

/// Against the most that the day could have had alone.
fn left_for_later(day: &DayPlan) -> String {
    match day.oil_bound() - day.schedule.oil {
        Oil::ZERO => "Nothing".into(),
        oil => format!("Up to {}", oil.display(day.scenario.field.oil_unit)),
    }
}

fn names(plan: &DaysPlan, wells: impl ExactSizeIterator<Item = Node>) -> String {
    let named = wells.map(|well| text::printable(plan.days[0].scenario.place(well).0));
    first_of(named, MOST_NAMED, ", ")
}
