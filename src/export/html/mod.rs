//! One printable file that needs no network: the planner's overview, then a page for each driver
//! and for the tanker.

mod driver;
mod overview;
mod table_room;
mod tanker;

use maud::{DOCTYPE, PreEscaped, html};
use tr::tr;

use super::map::{Frame, Ground};
use super::{Subject, itinerary};
use crate::import::imagery::Backdrop;

/// A map's width: about one pixel for each CSS pixel of an A4 page.
const MAP_WIDTH: f64 = 720.0;
const OVERVIEW_HEIGHTS: [f64; 2] = [320.0, 560.0];
/// What the overview's map shares with its rows and remarks, and the height of each.
const OVERVIEW_ROOM: f64 = 780.0;
const LINE_HEIGHT: f64 = 36.0;

pub fn render(subject: Subject<'_>, backdrop: Option<&Backdrop>) -> String {
    let plans = subject.plans();
    let lines = plans.iter().map(overview::lines_of).max().unwrap_or(0) as f64;
    let height =
        (OVERVIEW_ROOM - LINE_HEIGHT * lines).clamp(OVERVIEW_HEIGHTS[0], OVERVIEW_HEIGHTS[1]);
    let frame = Frame::overview(plans, [MAP_WIDTH, height]);
    let ground = Ground::embedding(backdrop, &frame);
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
                    (overview::of_plan(subject, plan, frame, &ground))
                    @for (unit, _) in itinerary::driving(plan) {
                        (driver::page(subject, plan, unit, backdrop))
                    }
                    (tanker::page(subject, plan, backdrop))
                }
            }
        }
    };
    page.into_string()
}
