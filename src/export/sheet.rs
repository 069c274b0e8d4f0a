//! Routes as CSV. Column names never change with the language.

use jiff::civil::Time;

use super::itinerary::{self, Call};
use super::text::as_cell;
use super::{ExportError, Subject, field_csv};
use crate::day::DayPlan;
use crate::field::{Field, Minutes, Oil};

const OIL_DECIMALS: i32 = 4;
const MINUTE_DECIMALS: i32 = 2;
const KM_DECIMALS: i32 = 3;
const POSITION_DECIMALS: i32 = 7;
/// Without it, Excel does not read a CSV file as UTF-8.
const BYTE_ORDER_MARK: &str = "\u{feff}";

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Dialect {
    Comma,
    Semicolon,
}

impl Dialect {
    /// With no trailing zeros.
    pub fn number(self, value: f64, decimals: i32) -> String {
        let scale = 10f64.powi(decimals);
        // Adding zero turns -0 into 0.
        let digits = ((value * scale).round() / scale + 0.0).to_string();
        if self == Self::Semicolon { digits.replace('.', ",") } else { digits }
    }

    pub fn oil(self, oil: Option<Oil>) -> String {
        oil.map_or_else(String::new, |oil| self.number(oil.amount(), OIL_DECIMALS))
    }

    pub fn minutes(self, time: Option<Minutes>) -> String {
        time.map_or_else(String::new, |time| self.number(time.0, MINUTE_DECIMALS))
    }

    pub fn table(self, header: &str, rows: Vec<Vec<String>>) -> Result<Vec<u8>, ExportError> {
        let mut builder = csv::WriterBuilder::new();
        let mut bytes = Vec::new();
        if self == Self::Semicolon {
            builder.delimiter(b';').terminator(csv::Terminator::CRLF);
            bytes.extend(BYTE_ORDER_MARK.bytes());
        }
        let mut writer = builder.from_writer(bytes);
        writer.write_record(header.split(',')).map_err(ExportError::encoding)?;
        for row in rows {
            writer.write_record(row).map_err(ExportError::encoding)?;
        }
        writer.into_inner().map_err(|failed| ExportError::encoding(failed.into_error()))
    }
}

/// One row for each stop, and for leaving and regaining the depot.
pub fn routes(subject: Subject<'_>, start: Time, dialect: Dialect) -> Result<Vec<u8>, ExportError> {
    let field = &subject.plans().first().ok_or(ExportError::NoPlan)?.scenario.field;
    let mut rows = Vec::new();
    for (index, plan) in subject.plans().iter().enumerate() {
        for (unit, route) in itinerary::working(plan) {
            let overtime = rounded_up(plan.schedule.overtime(unit).unwrap_or_default());
            for call in itinerary::calls(plan, route) {
                let mut row = plan_cells(subject, index, plan, dialect);
                row.push((unit + 1).to_string());
                row.extend(call_cells(&call, start, dialect));
                row.push(dialect.minutes(Some(overtime)));
                rows.push(row);
            }
        }
    }
    dialect.table(&routes_header(subject, field), rows)
}

/// So that a trace of overtime does not read as none.
fn rounded_up(time: Minutes) -> Minutes {
    let scale = 10f64.powi(MINUTE_DECIMALS);
    Minutes((time.0 * scale).ceil() / scale)
}

fn routes_header(subject: Subject<'_>, field: &Field) -> String {
    let plan = match subject {
        Subject::Plan(_) => "",
        Subject::Comparison(_) => "plan,units,shift_min,method,",
        Subject::Days(_) => "date,",
    };
    let position = field_csv::position_headers(field).join(",");
    let unit = field.oil_unit.key();
    format!(
        "{plan}unit,order,well,kind,{position},arrival,departure,arrive_min,leave_min,\
         leg_km,oil_{unit},total_km,total_oil_{unit},overtime_min"
    )
}

fn plan_cells(subject: Subject<'_>, index: usize, plan: &DayPlan, dialect: Dialect) -> Vec<String> {
    match subject {
        Subject::Plan(_) => Vec::new(),
        Subject::Comparison(_) => vec![
            (index + 1).to_string(),
            plan.scenario.fleet.units.to_string(),
            dialect.minutes(Some(plan.scenario.fleet.shift)),
            plan.maker.method.key().into(),
        ],
        Subject::Days(_) => vec![plan.scenario.date.to_string()],
    }
}

fn call_cells(call: &Call<'_>, start: Time, dialect: Dialect) -> Vec<String> {
    let mut cells = vec![call.order.to_string(), as_cell(call.name).into(), call.kind().into()];
    cells.extend(call.position.written().map(|value| dialect.number(value, POSITION_DECIMALS)));
    cells.extend(call.clock_times(start));
    cells.extend([
        dialect.minutes(call.arrive),
        dialect.minutes(call.leave),
        dialect.number(call.leg.km(), KM_DECIMALS),
        dialect.oil(Some(call.oil.unwrap_or_default())),
        dialect.number(call.length_so_far.km(), KM_DECIMALS),
        dialect.oil(Some(call.oil_so_far)),
    ]);
    cells
}
