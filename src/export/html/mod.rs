//! One printable file that needs no network: the planner's overview, then a page for each driver.

mod driver;
mod overview;

use jiff::civil::Time;
use maud::{DOCTYPE, PreEscaped, html};
use tr::tr;

use super::map::Frame;
use super::{Subject, itinerary};

/// A map's width: about one pixel for each CSS pixel of an A4 page.
const MAP_WIDTH: f64 = 720.0;
const OVERVIEW_HEIGHT: f64 = 560.0;

pub fn render(subject: Subject<'_>, start: Time) -> String {
    let plans = subject.plans();
    let frame = Frame::overview(plans, [MAP_WIDTH, OVERVIEW_HEIGHT]);
    let page = html! {
        (DOCTYPE)
        html lang=(tr!("language tag" => "en")) {
            head {
                meta charset="utf-8";
                meta name="viewport" content="width=device-width, initial-scale=1";
                title { @if let Some(first) = plans.first() { (subject.title_of(first)) } }
                style { (PreEscaped(include_str!("print.css"))) }
            }
            body {
                @if plans.len() > 1 { (overview::of_several(subject)) }
                @for plan in plans {
                    (overview::of_plan(subject, plan, frame, start))
                    @for (unit, _) in itinerary::working(plan) {
                        (driver::page(subject, plan, unit, start))
                    }
                }
            }
        }
    };
    page.into_string()
}
