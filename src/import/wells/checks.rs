//! Warnings of positions and amounts that can be read but are probably wrong.

use std::collections::HashSet;

use tr::tr;

use super::report::Report;
use super::role::Slot;
use super::{MappedTable, Note, Setting};
use crate::field::{Field, MapPoint, Metres, Minutes, OilUnit, Position, Stock, Well, limits};
use crate::import::source::{DecimalMark, Number, Row};
use crate::support::locale;

/// A well is astray if it is this far from the field's centre, and so many times as far as most.
const FAR: Metres = Metres(50_000.0);
const TIMES_AS_FAR: f64 = 8.0;
/// Beyond these there are no oil fields.
const OIL_LATITUDES: std::ops::RangeInclusive<f64> = -60.0..=76.0;
/// Cubic metres that no marginal well gives in one visit.
const TOO_MUCH_M3: f64 = 200.0;
/// Times the upper quartile at which one amount stands out.
const TIMES_AS_MUCH: f64 = 40.0;
const USUAL_OPERATION: std::ops::RangeInclusive<Minutes> = Minutes(2.0)..=Minutes(480.0);

fn names<'a>(wells: impl Iterator<Item = &'a Well>) -> Vec<String> {
    wells.map(|well| well.id.clone()).collect()
}

fn upper_quartile(mut values: Vec<f64>) -> f64 {
    values.sort_by(f64::total_cmp);
    values.get(values.len().saturating_sub(1) * 3 / 4).copied().unwrap_or_default()
}

fn swapped(position: Position) -> Position {
    Position::from_written(position.is_on_globe(), position.east_north())
}

pub fn positions(field: &Field, report: &mut Report) {
    let Some(first) = field.wells.first() else { return };
    let map = field.projection();
    let median = |axis: usize| {
        let mut values: Vec<f64> =
            field.wells.iter().map(|well| map.project(well.position)[axis]).collect();
        *values.select_nth_unstable_by(field.wells.len() / 2, f64::total_cmp).1
    };
    let centre: MapPoint = [median(0), median(1)];
    let apart = |at: Position, from: MapPoint| {
        let [x, y] = map.project(at);
        (x - from[0]).hypot(y - from[1])
    };
    let usual =
        upper_quartile(field.wells.iter().map(|well| apart(well.position, centre)).collect());
    let is_astray = |at: Position| apart(at, centre) > FAR.0.max(TIMES_AS_FAR * usual);
    let is_null = |at: Position| at.is_on_globe() && at.written() == [0.0; 2];
    let is_swapped = |at: Position| is_astray(at) && !is_astray(swapped(at));
    let those = |test: &dyn Fn(Position) -> bool| {
        names(field.wells.iter().filter(|well| test(well.position)))
    };
    report.list(those(&is_null), |_| {
        Note::warning(tr!(
            "These wells are at 0, 0, which usually means that the position is missing:"
        ))
    });
    report.list(those(&is_swapped), |_| {
        Note::warning(tr!("These wells seem to have latitude and longitude swapped:"))
    });
    report.list(those(&|at| is_astray(at) && !is_null(at) && !is_swapped(at)), |_| {
        Note::warning(tr!("These wells are far from all the others. Check their positions:"))
    });
    if first.position.is_on_globe() && !OIL_LATITUDES.contains(&map.unproject(centre).written()[0])
    {
        report.say(
            Note::warning(tr!(
                "The wells lie near a pole. Latitude and longitude may be swapped, or the coordinate system may be for the other hemisphere."
            ))
            .set_by(Setting::Columns),
        );
    }
    let Some(depot) = &field.depot else { return };
    let nearest = |at: Position| {
        let from = map.project(at);
        let well = field
            .wells
            .iter()
            .min_by(|a, b| apart(a.position, from).total_cmp(&apart(b.position, from)));
        at.distance_to(well.unwrap_or(first).position)
    };
    let (distance, turned) = (nearest(depot.position), swapped(depot.position));
    if distance > FAR && turned.is_valid() && nearest(turned) < FAR {
        report.say(Note::warning(tr!(
            "The depot is {distance} from the nearest well. Latitude and longitude seem to be swapped, in the depot or in the wells.",
            distance
        )));
    } else if distance > FAR {
        report.say(
            Note::warning(tr!("The depot is {distance} from the nearest well.", distance))
                .set_by(Setting::Depot),
        );
    }
}

/// Looks at the columns themselves, so that a file with no positions is warned of too.
pub fn oil_scale(
    side: &MappedTable,
    rows: &[&Row],
    decimal: Option<DecimalMark>,
    report: &mut Report,
) {
    for column in Slot::STOCK.into_iter().filter_map(|slot| side.column(slot)) {
        let numbers: Vec<_> =
            rows.iter().filter_map(|&row| Some((row, column.number(row)?))).collect();
        let mark =
            decimal.or_else(|| DecimalMark::shown_by(numbers.iter().map(|&(_, number)| number)));
        let value = |number: Number| {
            mark.map_or(number.without_thousands().value(DecimalMark::Point), |mark| {
                number.value(mark)
            })
        };
        let amounts: Vec<_> = numbers
            .iter()
            .map(|&(row, number)| (row, value(number)))
            .filter(|&(_, amount)| amount > 0.0)
            .collect();
        let unit = column.role.oil_unit().unwrap_or_default().in_unit(OilUnit::M3);
        let usual = upper_quartile(amounts.iter().map(|&(_, amount)| amount).collect());
        let most = (TOO_MUCH_M3 / column.scale().apply(unit)).min(TIMES_AS_MUCH * usual);
        let (large, small): (Vec<_>, Vec<_>) =
            amounts.into_iter().partition(|&(_, amount)| amount > most);
        let has_fraction = |&(_, amount): &(_, f64)| amount.fract() != 0.0;
        let lost_marks = !large.iter().any(has_fraction) && small.iter().any(has_fraction);
        let cells = large.iter().map(|(row, _)| {
            tr!("{value} in row {row}", value = row.cell(column.index), row = row.number)
        });
        report.list(cells.collect(), |count| {
            let column = column.header();
            Note::warning(if lost_marks {
                tr!(
                    "{n} value of “{column}” is far too large and, unlike the others, has no decimals. A spreadsheet may have dropped the decimal mark, so use the original file:"
                        | "{n} values of “{column}” are far too large and, unlike the others, have no decimals. A spreadsheet may have dropped the decimal mark, so use the original file:" % count,
                    column
                )
            } else {
                tr!(
                    "{n} value of “{column}” is far more than a unit collects at a well. It may be cumulative production, or in another unit:"
                        | "{n} values of “{column}” are far more than a unit collects at a well. They may be cumulative production, or in another unit:" % count,
                    column
                )
            })
        });
    }
}

pub fn wells(field: &Field, report: &mut Report) {
    let is_odd = |well: &&Well| {
        well.operation.is_some_and(|time| time > Minutes(0.0) && !USUAL_OPERATION.contains(&time))
    };
    report.list(names(field.wells.iter().filter(is_odd)), |_| {
        Note::warning(tr!(
            "These wells have an operation time under 2 minutes or over 8 hours. Check its unit:"
        ))
    });
    let mut places = HashSet::new();
    let is_twin = |well: &&Well| {
        let numbered = well
            .id
            .rsplit_once(" (")
            .filter(|(_, rest)| rest.starts_with(|c: char| c.is_ascii_digit()));
        let name = numbered.map_or(&*well.id, |(name, _)| name);
        !places.insert((name.to_owned(), well.position.written().map(f64::to_bits)))
    };
    report.list(names(field.wells.iter().filter(is_twin)), |_| {
        Note::warning(tr!(
            "These wells have the name and the position of an earlier one, but another number. Each is visited by itself:"
        ))
    });
}

/// For a field that is to be planned as it is read.
pub fn whole_field(field: &Field, report: &mut Report) {
    let unknown = names(field.wells.iter().filter(|well| well.stock == Stock::Unknown));
    if unknown.len() == field.wells.len() {
        report.say(Note::warning(tr!("No well has an amount of oil yet.")).set_by(Setting::Oil));
    } else {
        report.list(unknown, |count| {
            Note::info(tr!(
                "{n} well has no amount of oil. It stays in the field, with nothing to collect:"
                    | "{n} wells have no amount of oil. They stay in the field, with nothing to collect:" % count
            ))
        });
    }
    if field.wells.len() > limits::WELLS_PLANNED {
        let text = tr!(
            "There are {count} wells, and at most {most} can be planned. Keep only the rows of one field.",
            count = locale::count(field.wells.len()),
            most = locale::count(limits::WELLS_PLANNED)
        );
        report.say(Note::warning(text).set_by(Setting::Filter));
    }
}
