//! The page that a driver takes along.

use jiff::civil::Time;
use maud::{Markup, html};
use tr::tr;

use super::MAP_WIDTH;
use crate::export::itinerary::{self, Call};
use crate::export::map::Map;
use crate::export::{Subject, palette, text};
use crate::field::Oil;
use crate::solve::DayPlan;
use crate::support::locale;

/// Pixels of an A4 page that the map and the table's rows share.
const ROOM: f64 = 805.0;
const ROW_HEIGHT: f64 = 27.5;
/// A tour of more calls than this gets lower rows, to stay on one page.
const MOST_ROOMY_CALLS: usize = 17;
const LOW_ROW_HEIGHT: f64 = 21.5;
const MAP_HEIGHTS: [f64; 2] = [220.0, 500.0];

pub fn page(subject: Subject<'_>, plan: &DayPlan, unit: usize, start: Time) -> Markup {
    let route = &plan.schedule.routes[unit];
    let calls = itinerary::calls(plan, route);
    let is_long = calls.len() > MOST_ROOMY_CALLS;
    let rows = calls.len() as f64 * if is_long { LOW_ROW_HEIGHT } else { ROW_HEIGHT };
    let map_height = (ROOM - rows).clamp(MAP_HEIGHTS[0], MAP_HEIGHTS[1]);
    let symbol = plan.scenario.field.oil_unit.symbol();
    html! {
        section.driver {
            header style={ "border-color:" (palette::unit_hex(unit)) } {
                h1 { (text::unit_name(unit)) }
                span.lead { (subject.title_of(plan)) }
            }
            p.lead { (text::unit_totals(plan, unit)) }
            @if let Some(overtime) = text::overtime(plan, unit) { p.alarm { (overtime) } }
            (Map::of_unit(plan, unit, [MAP_WIDTH, map_height]).svg())
            table.long[is_long] {
                thead { tr {
                    th { (tr!("table column" => "Stop")) } th.words { (tr!("Well")) }
                    th.words { (tr!("Position")) } th { (tr!("Distance")) }
                    th { (tr!("Arrive")) } th { (tr!("Leave")) }
                    th { (tr!("Planned ({unit})", unit = symbol)) }
                    th.write { (tr!("Pumped ({unit})", unit = symbol)) }
                } }
                @for call in &calls { (row(call, start)) }
                tr.total {
                    td {} td.name colspan="2" { (tr!("Total")) }
                    td { (route.length().to_string()) } td colspan="2" {}
                    td { (amount(route.oil())) } td.write {}
                }
            }
            div.blanks { span { (tr!("Driver")) } span { (tr!("Signature")) } }
            p.note { (plan.scenario.travel.describe()) }
        }
    }
}

fn row(call: &Call<'_>, start: Time) -> Markup {
    let [arrival, departure] = call.clock_times(start);
    let is_well = call.oil.is_some();
    html! {
        tr.depot[!is_well] {
            td { @if is_well { (call.order) } }
            td.name { (text::printable(call.name)) }
            td.words { (call.position.to_string()) }
            td { @if call.arrive.is_some() { (call.leg.to_string()) } }
            td { (arrival) }
            td { (departure) }
            td { @if let Some(oil) = call.oil { (amount(oil)) } }
            td.write[is_well] {}
        }
    }
}

fn amount(oil: Oil) -> String {
    locale::number(oil.amount(), 2)
}
