//! The page that a driver takes along. Of a day that has begun, it has only what is left.

use maud::{Markup, html};
use tr::tr;

use super::{MAP_WIDTH, table_room};
use crate::day::{DayPlan, Route};
use crate::export::itinerary::{self, Call, Kind};
use crate::export::map::Map;
use crate::export::{Subject, palette, text};
use crate::import::imagery::Backdrop;

pub fn page(
    subject: Subject<'_>,
    plan: &DayPlan,
    unit: usize,
    backdrop: Option<&Backdrop>,
) -> Markup {
    let route = &plan.schedule.routes[unit];
    let calls = itinerary::calls_ahead(plan, route);
    let breaches = text::breaches_of(plan, unit);
    let alarms: Vec<String> = text::overtime(plan, unit).into_iter().chain(breaches).collect();
    let advice: Vec<String> = text::if_late(plan, unit).into_iter().chain(week(plan)).collect();
    let names = calls.iter().map(|call| match call.leg {
        Some(_) => (call.name, !text::call_remark(plan, call).is_empty()),
        None => ("", false),
    });
    let room = table_room::share(names, alarms.len() + advice.len());
    let waits = calls.iter().any(Call::starts_later);
    let (name, symbol) = (text::name_of(plan, unit), plan.scenario.field.oil_unit.symbol());
    let times = 3 + usize::from(waits);
    html! {
        section.driver.sheet[!room.spills] {
            header style={ "border-color:" (palette::unit_hex(unit)) } {
                h1 { (name) }
                span.lead { (subject.title_of(plan)) }
            }
            p.lead { (text::totals_ahead(plan, unit)) }
            @for alarm in alarms { p.alarm { (alarm) } }
            (Map::of_unit(plan, unit, [MAP_WIDTH, room.map_height]).svg(backdrop))
            table.long[room.is_long] {
                // The head is printed again on each sheet, and says whose that is.
                thead {
                    @if room.spills {
                        tr { th.words colspan=(times + 6) { (name) " · " (subject.title_of(plan)) } }
                    }
                    tr {
                        th { (tr!("table column" => "Stop")) } th.words { (tr!("Well")) }
                        th.words { (tr!("Position")) } th { (tr!("Distance")) }
                        th { (tr!("Arrive")) } @if waits { th { (tr!("Begin")) } } th { (tr!("Leave")) }
                        th { (tr!("Begin by")) }
                        th { (tr!("Planned ({unit})", unit = symbol)) }
                        th.write { (tr!("Pumped ({unit})", unit = symbol)) }
                    }
                }
                @for call in &calls { (row(plan, route, call, waits)) }
                @if let Some(last) = calls.last() {
                    tr.total {
                        td {} td.name colspan="2" { (tr!("Total")) }
                        td { (last.length_so_far.to_string()) } td colspan=(times) {}
                        td { (last.oil_so_far.figure()) } td.write {}
                    }
                }
            }
            @for sentence in advice { p.advice { (sentence) } }
            div.blanks { span { (tr!("Driver")) } span { (tr!("Signature")) } }
            p.note {
                (tr!("After its “Begin by” time, a well cannot be pumped even with a straight drive home."))
                " " (text::travel(plan))
            }
        }
    }
}

/// For a day of a week, that it is one and what it leaves.
pub fn week(plan: &DayPlan) -> Option<String> {
    plan.left_for_later().map(|left| format!("{}. {left}", plan.verdict()))
}

fn row(plan: &DayPlan, route: &Route, call: &Call<'_>, waits: bool) -> Markup {
    let [arrival, departure] = call.clock_times(route);
    let remark = text::call_remark(plan, call);
    if matches!(call.kind, Kind::Break | Kind::Tanker) {
        let is_break = call.kind == Kind::Break;
        return html! {
            tr.aside {
                td {} td.words colspan="3" { b { (text::call_name(call)) } " " (remark) }
                @if waits { td {} }
                td { (arrival) } td { @if is_break { (departure) } } td colspan="3" {}
            }
        };
    }
    let is_well = call.kind == Kind::Well;
    html! {
        tr.depot[!is_well] {
            td { @if let Some(order) = call.order.filter(|_| is_well) { (order) } }
            td.name { (text::call_name(call)) @if !remark.is_empty() { small { (remark) } } }
            td.words.position { (call.position.to_string()) }
            td { @if let Some(leg) = call.leg { (leg.to_string()) } }
            td { (arrival) }
            @if waits { td.later[call.starts_later()] { (itinerary::clock(route, call.start)) } }
            td { (departure) }
            td { (call.latest_clock(route)) }
            td { @if let Some(oil) = call.oil { (oil.figure()) } }
            td.write[is_well] {}
        }
    }
}
