//! The planner's pages: the whole fleet's day, and several plans in one table.

use jiff::civil::Time;
use maud::{Markup, html};
use tr::tr;

use crate::day::DayPlan;
use crate::export::map::{Frame, Map};
use crate::export::{Subject, itinerary, palette, text};
use crate::field::Oil;
use crate::support::locale;

pub fn of_plan(subject: Subject<'_>, plan: &DayPlan, frame: Frame, start: Time) -> Markup {
    let fleet = &plan.scenario.fleet;
    html! {
        section {
            header {
                h1 { (text::printable(&plan.scenario.field.name)) }
                span.lead.whole { (subject.occasion_of(plan)) }
            }
            p.lead { (text::fleet_totals(plan)) " · " span.whole { (plan.verdict().to_string()) } }
            @for rule in text::broken_rules(plan) { p.alarm { (rule) } }
            (Map::of_fleet(plan, frame).svg())
            table {
                thead { tr {
                    th.words { (tr!("Unit")) } th { (tr!("Wells")) } th { (tr!("Oil")) }
                    th { (tr!("Driving")) } th { (tr!("Pumping")) } th { (tr!("Distance")) }
                    th { (tr!("Back at")) }
                } }
                @for (unit, route) in itinerary::working(plan) {
                    tr {
                        td.name {
                            span.swatch style={ "background:" (palette::unit_hex(unit)) } {}
                            (text::unit_name(unit))
                        }
                        td { (route.stops.len()) }
                        td { (route.oil().display(plan.scenario.field.oil_unit)) }
                        td { (route.driving().to_string()) }
                        td { (route.pumping().to_string()) }
                        td { (route.length().to_string()) }
                        td.alarm[plan.schedule.overtime(unit).is_some()] {
                            (locale::clock(start, route.total().0))
                        }
                    }
                }
            }
            p.note {
                (tr!("The shift is {shift}, from {start}.", shift = fleet.shift, start = locale::clock(start, 0.0)))
                " " (text::travel(plan))
            }
        }
    }
}

pub fn of_several(subject: Subject<'_>) -> Markup {
    let plans = subject.plans();
    let field = &plans[0].scenario.field;
    let is_days = matches!(subject, Subject::Days(_));
    html! {
        section {
            header {
                h1.whole { @if is_days { (tr!("Days ahead")) } @else { (tr!("Comparison")) } }
                span.lead { (text::printable(&field.name)) }
            }
            table {
                thead { tr {
                    th {} th { (tr!("Oil")) } th { (tr!("Wells")) } th { (tr!("Time")) }
                    th { (tr!("Distance")) } th.words { (tr!("Verdict")) }
                } }
                @for plan in plans {
                    tr {
                        td.name { (subject.name_of(plan)) }
                        td { (plan.schedule.oil.display(field.oil_unit)) }
                        td { (plan.schedule.stop_count()) }
                        td { (plan.schedule.total().to_string()) }
                        td { (plan.schedule.length().to_string()) }
                        td.words.alarm[!plan.schedule.violations.is_empty()] { (plan.verdict().to_string()) }
                    }
                }
                @if is_days {
                    @let oil: Oil = plans.iter().map(|plan| plan.schedule.oil).sum();
                    tr.total { td.name { (tr!("Total")) } td { (oil.display(field.oil_unit)) } td colspan="4" {} }
                }
            }
            @if is_days {
                p.note { (tr!("Each verdict speaks only of its own day. A day may leave oil in a well to gain more later.")) }
            }
        }
    }
}
