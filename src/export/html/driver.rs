//! The page that a driver takes along.

use jiff::civil::Time;
use maud::{Markup, html};
use tr::tr;

use super::MAP_WIDTH;
use crate::day::DayPlan;
use crate::export::itinerary::{self, Call};
use crate::export::map::Map;
use crate::export::{Subject, palette, text};

/// Pixels of an A4 page that the map and the table's rows share.
const ROOM: f64 = 805.0;
const OVERTIME_HEIGHT: f64 = 40.0;
const ROW_HEIGHT: f64 = 27.5;
/// A table higher than this gets lower rows, to stay on one page.
const HIGHEST_ROOMY_TABLE: f64 = 470.0;
const LOW_ROW_HEIGHT: f64 = 21.5;
/// A longer name wraps, and each further line makes its row higher.
const LETTERS_A_LINE: usize = 16;
const LINE_HEIGHT: f64 = 16.5;
const LOWEST_MAP: f64 = 220.0;
const HIGHEST_MAP: f64 = 500.0;

pub fn page(subject: Subject<'_>, plan: &DayPlan, unit: usize, start: Time) -> Markup {
    let route = &plan.schedule.routes[unit];
    let calls = itinerary::calls(plan, route);
    let is_long = table_height(&calls, ROW_HEIGHT) > HIGHEST_ROOMY_TABLE;
    let overtime = text::overtime(plan, unit);
    let room = if overtime.is_some() { ROOM - OVERTIME_HEIGHT } else { ROOM };
    let left_for_map =
        room - table_height(&calls, if is_long { LOW_ROW_HEIGHT } else { ROW_HEIGHT });
    // A tour that takes a second sheet in any case gains nothing from a small map.
    let spills = left_for_map < LOWEST_MAP;
    let map_height = if spills { HIGHEST_MAP } else { left_for_map.min(HIGHEST_MAP) };
    let symbol = plan.scenario.field.oil_unit.symbol();
    html! {
        section.driver {
            header style={ "border-color:" (palette::unit_hex(unit)) } {
                h1.whole { (text::unit_name(unit)) }
                span.lead { (subject.title_of(plan)) }
            }
            p.lead { (text::unit_totals(plan, unit)) }
            @if let Some(overtime) = overtime { p.alarm { (overtime) } }
            (Map::of_unit(plan, unit, [MAP_WIDTH, map_height]).svg())
            table.long[is_long] {
                // The head is printed again on each sheet, and says whose that is.
                thead {
                    @if spills {
                        tr { th.words colspan="8" { (text::unit_name(unit)) " · " (subject.title_of(plan)) } }
                    }
                    tr {
                        th { (tr!("table column" => "Stop")) } th.words { (tr!("Well")) }
                        th.words { (tr!("Position")) } th { (tr!("Distance")) }
                        th { (tr!("Arrive")) } th { (tr!("Leave")) }
                        th { (tr!("Planned ({unit})", unit = symbol)) }
                        th.write { (tr!("Pumped ({unit})", unit = symbol)) }
                    }
                }
                @for call in &calls { (row(call, start)) }
                tr.total {
                    td {} td.name colspan="2" { (tr!("Total")) }
                    td { (route.length().to_string()) } td colspan="2" {}
                    td { (route.oil().figure()) } td.write {}
                }
            }
            div.blanks { span { (tr!("Driver")) } span { (tr!("Signature")) } }
            p.note { (text::travel(plan)) }
        }
    }
}

/// An estimate: the browser lays the table out.
fn table_height(calls: &[Call<'_>], row_height: f64) -> f64 {
    let wraps = |call: &Call<'_>| call.name.chars().count().saturating_sub(1) / LETTERS_A_LINE;
    calls.iter().map(|call| row_height + wraps(call) as f64 * LINE_HEIGHT).sum()
}

fn row(call: &Call<'_>, start: Time) -> Markup {
    let [arrival, departure] = call.clock_times(start);
    let is_well = call.oil.is_some();
    html! {
        tr.depot[!is_well] {
            td { @if is_well { (call.order) } }
            td.name { (text::printable(call.name)) }
            td.words.position { (call.position.to_string()) }
            td { @if call.arrive.is_some() { (call.leg.to_string()) } }
            td { (arrival) }
            td { (departure) }
            td { @if let Some(oil) = call.oil { (oil.figure()) } }
            td.write[is_well] {}
        }
    }
}
