//! The page for the tanker's driver: where and when each tank fills.

use maud::{Markup, html};
use tr::tr;

use super::{MAP_WIDTH, table_room};
use crate::day::DayPlan;
use crate::export::map::Map;
use crate::export::{Subject, itinerary, palette, text};
use crate::field::Liquid;
use crate::import::imagery::Backdrop;

/// Nothing if no tank fills.
pub fn page(subject: Subject<'_>, plan: &DayPlan, backdrop: Option<&Backdrop>) -> Markup {
    let calls = itinerary::tanker_calls(plan);
    if calls.is_empty() {
        return html! {};
    }
    let room = table_room::share(calls.iter().map(|(_, call)| (call.name, false)), 0);
    let symbol = plan.scenario.field.oil_unit.symbol();
    let total: Liquid = calls.iter().filter_map(|(_, call)| call.liquid).sum();
    html! {
        section.tanker.sheet[!room.spills] {
            header {
                h1.whole { (tr!("Tanker")) }
                span.lead { (subject.title_of(plan)) }
            }
            p.lead { (tr!("Be at each well by the time that the unit's tank is full.")) }
            (Map::of_tanker(plan, &calls, [MAP_WIDTH, room.map_height]).svg(backdrop))
            table.long[room.is_long] {
                thead { tr {
                    th {} th { (tr!("Full at")) } th.words { (tr!("Unit")) } th.words { (tr!("Well")) }
                    th.words { (tr!("Position")) } th { (tr!("Liquid ({unit})", unit = symbol)) }
                    th.write { (tr!("Taken ({unit})", unit = symbol)) }
                } }
                @for (index, (unit, call)) in calls.iter().enumerate() {
                    tr {
                        td { (index + 1) }
                        td { (itinerary::clock(&plan.schedule.routes[*unit], call.start)) }
                        td.name {
                            span.swatch style={ "background:" (palette::unit_hex(*unit)) } {}
                            (text::name_of(plan, *unit))
                        }
                        td.name { (text::printable(call.name)) }
                        td.words.position { (call.position.to_string()) }
                        td { (call.liquid.unwrap_or_default().figure()) }
                        td.write {}
                    }
                }
                tr.total { td colspan="2" {} td.name colspan="3" { (tr!("Total")) } td { (total.figure()) } td.write {} }
            }
            div.blanks { span { (tr!("Driver")) } span { (tr!("Signature")) } }
            p.note { (tr!("The times take each well to flow evenly. The tanker's own way between them is not planned.")) }
        }
    }
}
