//! The position of each row.

use tr::tr;

use super::column::Column;
use super::degrees::Degrees;
use super::header::Header;
use super::report::{Cause, Report};
use super::role::Slot;
use super::spelling::{self, Angle, Axis};
use super::systems::Systems;
use super::{Choices, Fault, Grid, MappedTable, Note, Problem, Setting};
use crate::field::{METRES_PER_FOOT, Position};
use crate::import::crs::Crs;
use crate::import::source::{DecimalMark, Row, is_blank};
use crate::support::text::words;

/// Numbers beyond this are on a grid: no slip of the hand in degrees makes them.
const BEYOND_DEGREES: f64 = 1_000.0;
/// The widest spread at which columns called x and y are taken for degrees without asking.
const DEGREES_SPREAD: f64 = 15.0;

pub type Placed = Result<Position, Vec<Fault>>;

/// One position, or its faults, for each of `rows`.
pub fn read(
    side: &MappedTable,
    rows: &[&Row],
    choices: &Choices,
    report: &mut Report,
) -> Result<Vec<Placed>, Problem> {
    let pair = |[east, north]: [Slot; 2]| Some([side.column(east)?, side.column(north)?]);
    let reader = Places { rows, choices };
    match (pair(Slot::DEGREES), pair(Slot::GRID), side.column(Slot::Position)) {
        (Some(axes), ..) if reader.are_mostly_beyond_degrees(axes) => reader.on_grid(axes, report),
        (Some(axes), ..) => reader.in_degrees(axes, report),
        (_, Some(axes), _) => reader.on_grid(axes, report),
        (.., Some(column)) => reader.in_one_cell(column, report),
        _ => Err(Problem::NoPositions { headers: side.table.headers.clone() }),
    }
}

struct Places<'a> {
    rows: &'a [&'a Row],
    choices: &'a Choices,
}

/// Columns are east first, then north.
impl Places<'_> {
    fn values(&self, column: Column) -> Vec<f64> {
        let numbers = self.rows.iter().filter_map(|row| column.number(row));
        numbers.map(|number| number.without_thousands().value(DecimalMark::Point)).collect()
    }

    fn are_mostly_beyond_degrees(&self, axes: [Column; 2]) -> bool {
        axes.into_iter().all(|axis| {
            2 * self.values(axis).iter().filter(|value| value.abs() > BEYOND_DEGREES).count()
                > self.rows.len()
        })
    }

    /// In range, close together, and finer than any grid in metres would be written.
    fn look_like_degrees(&self, axes: [Column; 2]) -> bool {
        axes.into_iter().zip([180.0, 90.0]).all(|(axis, most)| {
            let mut values: Vec<f64> = self
                .rows
                .iter()
                .filter_map(|row| Some(spelling::angle(row.cell(axis.index))?.degrees))
                .collect();
            values.sort_by(f64::total_cmp);
            let middle = &values[values.len() / 10..values.len() - values.len() / 10];
            let is_fine = |value: &f64| ((value * 100.0).round() - value * 100.0).abs() > 1e-6;
            middle.iter().any(is_fine)
                && middle
                    .iter()
                    .all(|value| value.abs() <= most && value - middle[0] <= DEGREES_SPREAD)
        })
    }

    fn on_grid(&self, axes: [Column; 2], report: &mut Report) -> Result<Vec<Placed>, Problem> {
        let [east, north] = axes.map(Column::header);
        let is_plane = self.choices.grid == Some(Grid::Plane);
        let stated = match (self.choices.grid, &axes[0].side.table.crs) {
            (Some(Grid::Epsg(code)), _) => Some(Crs::from_code(code)?),
            (None, Some(declared)) if axes[0].side.is_on_grid() => Some(declared.crs()?),
            _ => None,
        };
        if stated.is_some_and(|crs| crs.is_in_degrees()) {
            return self.in_degrees(axes, report);
        }
        let systems = Systems::new(axes[0], false, self.rows, self.choices, report)?;
        let scale = match (systems.is_empty(), metres_per_unit(east)) {
            (false, _) => 1.0,
            (_, Some(scale)) => scale,
            _ if is_plane => {
                report.say(
                    Note::info(tr!(
                        "“{east}” and “{north}” were read as metres on a plane.",
                        east,
                        north
                    ))
                    .set_by(Setting::Grid),
                );
                1.0
            }
            _ if self.look_like_degrees(axes) => {
                report.say(
                    Note::info(tr!(
                        "“{east}” and “{north}” were read as longitude and latitude.",
                        east,
                        north
                    ))
                    .set_by(Setting::Grid),
                );
                return self.in_degrees(axes, report);
            }
            _ => {
                return Err(Problem::WhichGrid { east: east.into(), north: north.into() });
            }
        };
        let marks = [
            axes[0].decimal_mark(self.choices, report)?,
            axes[1].decimal_mark(self.choices, report)?,
        ];
        let value = |row: &Row, at: usize| Some(axes[at].number(row)?.value(marks[at]) * scale);
        let is_swapped = |row: &&&Row| {
            let point = value(row, 0).zip(value(row, 1));
            systems.of(row).zip(point).is_some_and(|(crs, point)| crs.is_swapped(point.into()))
        };
        let are_swapped = 2 * self.rows.iter().filter(is_swapped).count() > self.rows.len();
        if are_swapped {
            report.say(Note::warning(tr!(
                "“{north}” was read as the easting and “{east}” as the northing, as only that fits the coordinate system.",
                east,
                north
            )));
        }
        let place = |row: &&Row| {
            let bad = |at: usize| {
                fault(axes[at], row, row.cell(axes[at].index).into(), Cause::Coordinate)
            };
            let [x_m, y_m] = both([value(row, 0), value(row, 1)], bad)?;
            let position = match systems.of(row) {
                Some(crs) => crs.to_wgs84(if are_swapped { [y_m, x_m] } else { [x_m, y_m] }),
                None if !systems.is_empty() => None,
                None => Some(Position::Plane { x_m, y_m }).filter(|at| at.is_valid()),
            };
            position.ok_or_else(|| axes.map(|axis| axis.fault(row, Cause::Coordinate)).to_vec())
        };
        Ok(self.rows.iter().map(place).collect())
    }

    fn in_degrees(
        &self,
        [east, north]: [Column; 2],
        report: &mut Report,
    ) -> Result<Vec<Placed>, Problem> {
        let mut axes =
            [Degrees::new(east, Axis::Longitude, north), Degrees::new(north, Axis::Latitude, east)];
        let read = |row: &&Row| axes.each_ref().map(|axis| axis.angle(row));
        let mut angles: Vec<[Option<Angle>; 2]> = self.rows.iter().map(read).collect();
        let is_swapped = |pair: &&[Option<Angle>; 2]| match pair {
            [Some(east), Some(north)] => {
                east.degrees.abs() <= 90.0
                    && (north.axis == Some(Axis::Longitude)
                        || (north.degrees.abs() > 90.0 && north.degrees.abs() <= 180.0))
            }
            _ => false,
        };
        if 2 * angles.iter().filter(is_swapped).count() > angles.len() {
            axes.reverse();
            angles.iter_mut().for_each(|pair| pair.reverse());
            report.say(Note::warning(tr!(
                "Latitude and longitude are swapped in the file: “{east}” was read as the longitude and “{north}” as the latitude.",
                east = axes[0].column.header(),
                north = axes[1].column.header()
            )));
        }
        let systems = Systems::new(north, true, self.rows, self.choices, report)?;
        let place = |(row, [east, north]): (&&Row, [Option<Angle>; 2])| {
            let on = |angle: Option<Angle>, axis, most: f64| {
                angle
                    .filter(|angle| {
                        angle.axis.is_none_or(|own| own == axis) && angle.degrees.abs() <= most
                    })
                    .map(|angle| angle.degrees)
            };
            let values = [on(east, Axis::Longitude, 180.0), on(north, Axis::Latitude, 90.0)];
            let causes = [Cause::Longitude, Cause::Latitude];
            let bad = |at: usize| fault(axes[at].column, row, axes[at].text(row), causes[at]);
            Ok(on_globe(systems.of(row), both(values, bad)?))
        };
        Ok(self.rows.iter().zip(angles).map(place).collect())
    }

    fn in_one_cell(&self, column: Column, report: &mut Report) -> Result<Vec<Placed>, Problem> {
        let pairs: Vec<_> =
            self.rows.iter().map(|row| spelling::pair(row.cell(column.index))).collect();
        let most = |test: fn(&spelling::Pair) -> bool| {
            2 * pairs.iter().flatten().filter(|it| test(it)).count() > pairs.len()
        };
        let is_on_grid = most(|pair| pair.values.iter().all(|value| value.abs() > BEYOND_DEGREES));
        let systems = Systems::new(column, !is_on_grid, self.rows, self.choices, report)?;
        let name = column.header();
        if is_on_grid && systems.is_empty() && self.choices.grid.is_none() {
            return Err(Problem::WhichGrid { east: name.into(), north: name.into() });
        }
        let stated = Header::new(name).is_east_first();
        let is_east_first = if is_on_grid {
            stated.unwrap_or(true)
        } else if most(|pair| pair.is_east_first.is_none() && pair.values[0].abs() > 90.0) {
            if stated != Some(true) {
                report.say(Note::warning(tr!(
                    "“{column}” has the longitude first, and was read so.",
                    column = name
                )));
            }
            true
        } else if stated.is_none() && most(|pair| pair.is_listed && pair.values[1].abs() <= 90.0) {
            report.say(Note::warning(tr!(
                "“{column}” does not say which comes first. It was read as GeoJSON writes it, with the longitude first.",
                column = name
            )));
            true
        } else {
            stated.unwrap_or(false)
        };
        let place = |(row, pair): (&&Row, Option<spelling::Pair>)| {
            let position = pair.map(|pair| pair.east_north(is_east_first)).and_then(|at| {
                match systems.of(row) {
                    Some(crs) if is_on_grid => crs.to_wgs84(at),
                    None if is_on_grid => {
                        systems.is_empty().then_some(Position::from_written(false, at))
                    }
                    datum => Some(on_globe(datum, at)),
                }
            });
            position.filter(|at| at.is_valid()).ok_or_else(|| {
                vec![fault(column, row, row.cell(column.index).into(), Cause::Position)]
            })
        };
        Ok(self.rows.iter().zip(pairs).map(place).collect())
    }
}

fn on_globe(datum: Option<&Crs>, [longitude, latitude]: [f64; 2]) -> Position {
    let shifted = datum.and_then(|crs| crs.to_wgs84([longitude, latitude]));
    shifted.unwrap_or(Position::Globe { latitude, longitude })
}

/// `x_m`, `x (km)` and `x ft` say that they are on a plane. `Easting (m)` does not: it has a zone.
fn metres_per_unit(header: &str) -> Option<f64> {
    match words(header).join(" ").strip_prefix("x ")? {
        "m" | "metres" | "meters" | "metros" => Some(1.0),
        "km" => Some(1000.0),
        "ft" | "feet" => Some(METRES_PER_FOOT),
        _ => None,
    }
}

/// East and north, or the fault that `bad` gives for each that is missing.
fn both(values: [Option<f64>; 2], bad: impl Fn(usize) -> Fault) -> Result<[f64; 2], Vec<Fault>> {
    if let [Some(east), Some(north)] = values {
        return Ok([east, north]);
    }
    let mut faults: Vec<_> =
        [1, 0].into_iter().filter(|&at| values[at].is_none()).map(bad).collect();
    faults.dedup_by(|a, b| a.cause == Cause::NoPosition && b.cause == Cause::NoPosition);
    Err(faults)
}

fn fault(column: Column, row: &Row, value: String, cause: Cause) -> Fault {
    let cause = if is_blank(&value) { Cause::NoPosition } else { cause };
    Fault { value, ..column.fault(row, cause) }
}
