//! The planner's pages: the whole fleet's day, and several plans in one table.

use maud::{Markup, html};
use tr::tr;

use crate::day::{DayPlan, Route};
use crate::export::map::{Frame, Ground, Map};
use crate::export::{Subject, itinerary, message, palette, text};
use crate::field::{Minutes, Oil};

type TimeSpent = fn(&Route) -> Minutes;

/// The rows and remarks on a plan's page.
pub fn lines_of(plan: &DayPlan) -> usize {
    itinerary::working(plan).count() + plan.schedule.violations.len() + remarks(plan).len()
}

fn remarks(plan: &DayPlan) -> Vec<String> {
    plan.left_for_later().into_iter().chain(message::changes(plan)).collect()
}

pub fn of_plan(subject: Subject<'_>, plan: &DayPlan, frame: Frame, ground: &Ground<'_>) -> Markup {
    let all: [(String, TimeSpent); 5] = [
        (tr!("Driving"), Route::driving),
        (tr!("Pumping"), Route::pumping),
        (tr!("Waiting"), Route::waiting),
        (tr!("Unloading"), Route::unloading),
        (tr!("Break"), Route::resting),
    ];
    let is_spent = |time: TimeSpent| plan.schedule.routes.iter().any(|it| time(it).0 >= 0.5);
    let times: Vec<_> = all.into_iter().filter(|&(_, time)| is_spent(time)).collect();
    html! {
        section {
            header {
                h1 { (text::printable(&plan.scenario.field.name)) }
                span.lead.whole { (subject.occasion_of(plan)) }
            }
            p.lead { (text::fleet_totals(plan)) " · " span.verdict { (plan.verdict_in_words()) } }
            @for remark in remarks(plan) { p { (remark) } }
            @for rule in text::broken_rules(plan) { p.alarm { (rule) } }
            (Map::of_fleet(plan, frame).svg_over(ground))
            table.dense[times.len() > 2] {
                thead { tr {
                    th.words { (tr!("Unit")) } th { (tr!("Wells")) } th { (tr!("Oil")) }
                    @for (title, _) in &times { th { (title) } }
                    th { (tr!("Distance")) } th { (tr!("Back at")) } th { (tr!("Chance in time")) }
                } }
                @for (unit, route) in itinerary::working(plan) {
                    tr {
                        td.name {
                            span.swatch style={ "background:" (palette::unit_hex(unit)) } {}
                            (text::name_of(plan, unit))
                        }
                        td { (route.stops.len()) }
                        td { (route.oil().display(plan.scenario.field.oil_unit)) }
                        @for (_, time) in &times { td { (time(route).to_string()) } }
                        td { (route.length().to_string()) }
                        @if plan.scenario.is_out_of_service(unit) {
                            td.alarm colspan="2" { (tr!("Out of service")) }
                        } @else {
                            td.alarm[plan.schedule.overtime(unit).is_some()] { (route.clock(route.home())) }
                            td { (text::percent(plan.chance_in_time(unit))) }
                        }
                    }
                }
            }
            p.note { (text::shifts(plan)) " " (text::variation(plan)) " " (text::travel(plan)) }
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
                        td.words.wraps.alarm[!plan.schedule.violations.is_empty()] {
                            (plan.verdict_in_words())
                            @if let Some(left) = plan.left_for_later() { small { (left) } }
                        }
                    }
                }
                @if is_days {
                    @let oil: Oil = plans.iter().map(|plan| plan.schedule.oil).sum();
                    tr.total { td.name { (tr!("Total")) } td { (oil.display(field.oil_unit)) } td colspan="4" {} }
                }
            }
            @if is_days && plans.iter().any(|plan| plan.maker.week.is_none()) {
                p.note { (tr!("Each verdict speaks only of its own day. A day may leave oil in a well to gain more later.")) }
            }
        }
    }
}
