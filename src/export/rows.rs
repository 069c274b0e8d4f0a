//! Routes as rows of typed cells, for any spreadsheet. Column names never change with the language.

use super::itinerary::{self, Call};
use super::{Subject, field_csv};
use crate::day::{DayPlan, Route};
use crate::field::{Field, Minutes, Oil, rounded};

pub const OIL_DECIMALS: i32 = 4;
pub const MINUTE_DECIMALS: i32 = 2;
const KM_DECIMALS: i32 = 3;
const POSITION_DECIMALS: i32 = 7;

#[derive(Clone, Debug, PartialEq)]
pub enum Cell {
    Empty,
    /// It may be a user's, and must never be run as a formula.
    Text(String),
    Number(f64),
}

impl Cell {
    pub fn text(text: impl Into<String>) -> Self {
        Some(text.into()).filter(|text| !text.is_empty()).map_or(Self::Empty, Self::Text)
    }

    pub fn count(count: usize) -> Self {
        Self::Number(count as f64)
    }

    pub fn rounded(value: f64, decimals: i32) -> Self {
        Self::Number(rounded(value, decimals))
    }

    pub fn oil(oil: Oil) -> Self {
        Self::rounded(oil.amount(), OIL_DECIMALS)
    }

    pub fn minutes(time: impl Into<Option<Minutes>>) -> Self {
        time.into().map_or(Self::Empty, |time| Self::rounded(time.0, MINUTE_DECIMALS))
    }

    pub fn km(length: crate::field::Metres) -> Self {
        Self::rounded(length.km(), KM_DECIMALS)
    }

    /// Rounded up, so that a trace of overtime does not read as none.
    pub fn overtime(plan: &DayPlan, unit: usize) -> Self {
        let scale = 10f64.powi(MINUTE_DECIMALS);
        Self::Number((plan.schedule.overtime(unit).unwrap_or_default().0 * scale).ceil() / scale)
    }
}

/// With commas between the names.
pub fn header(subject: Subject<'_>, field: &Field) -> String {
    let (before, after) = match subject {
        Subject::Plan(_) => ("", ",date"),
        Subject::Comparison(_) => ("plan,units,shift_min,method,", ",date"),
        Subject::Days(_) => ("date,", ""),
    };
    let position = field_csv::position_headers(field).join(",");
    let unit = field.oil_unit.key();
    format!(
        "{before}unit,order,well,kind,{position},arrival,departure,arrive_min,leave_min,\
         leg_km,oil_{unit},total_km,total_oil_{unit},overtime_min,\
         unit_name,start,start_min,wait_min,latest_start,liquid_{unit},done{after}"
    )
}

/// One row for each call.
pub fn routes(subject: Subject<'_>) -> Vec<Vec<Cell>> {
    let mut rows = Vec::new();
    for (index, plan) in subject.plans().iter().enumerate() {
        let date = Cell::text(plan.scenario.date.to_string());
        let (before, after) = match subject {
            Subject::Plan(_) => (Vec::new(), Some(date)),
            Subject::Comparison(_) => (comparison_cells(index, plan), Some(date)),
            Subject::Days(_) => (vec![date], None),
        };
        for (unit, route) in itinerary::working(plan) {
            for call in itinerary::calls(plan, route) {
                let own = call_cells(plan, unit, route, &call);
                rows.push(before.iter().cloned().chain(own).chain(after.clone()).collect());
            }
        }
    }
    rows
}

fn comparison_cells(index: usize, plan: &DayPlan) -> Vec<Cell> {
    let fleet = &plan.scenario.fleet;
    let method = Cell::text(plan.maker.method.key());
    vec![Cell::count(index + 1), Cell::count(fleet.units), Cell::minutes(fleet.shift), method]
}

fn call_cells(plan: &DayPlan, unit: usize, route: &Route, call: &Call<'_>) -> Vec<Cell> {
    let mut cells = vec![
        Cell::count(unit + 1),
        call.order.map_or(Cell::Empty, Cell::count),
        Cell::text(call.name),
        Cell::text(call.kind.key()),
    ];
    cells.extend(call.position.written().map(|value| Cell::rounded(value, POSITION_DECIMALS)));
    cells.extend(call.clock_times(route).map(Cell::text));
    cells.extend([
        Cell::minutes(call.arrive),
        Cell::minutes(call.leave),
        Cell::km(call.leg.unwrap_or_default()),
        Cell::oil(call.oil.unwrap_or_default()),
        Cell::km(call.length_so_far),
        Cell::oil(call.oil_so_far),
        Cell::overtime(plan, unit),
        Cell::text(plan.scenario.unit_name(unit)),
        Cell::text(itinerary::clock(route, call.start)),
        Cell::minutes(call.start),
        Cell::minutes(call.waiting),
        Cell::text(call.latest_clock(route)),
        call.liquid.map_or(Cell::Empty, |liquid| Cell::rounded(liquid.0, OIL_DECIMALS)),
        Cell::text(if call.done { "yes" } else { "no" }),
    ]);
    cells
}
