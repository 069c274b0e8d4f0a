//! What a map's marks mean, and its scale.

use maud::{Markup, html};
use tr::tr;

use super::badges::Disc;
use super::frame::Frame;
use super::{ALARM, CLOSED_DASHES, INK, UNVISITED, marks};
use crate::day::DayPlan;
use crate::export::{palette, text};

pub const LINE_HEIGHT: f64 = 19.0;
/// Shares of the width, for a station and each sign.
const FURTHER_COLUMNS: [f64; 5] = [0.0, 0.14, 0.34, 0.54, 0.76];
const INSET: f64 = 14.0;

/// The arrow to the north with its letter, in the top right corner.
pub fn compass(frame: &Frame) -> Disc {
    Disc { centre: [frame.size[0] - INSET - 2.0, INSET + 8.0], radius: INSET }
}

pub fn scale_and_compass(frame: &Frame) -> Markup {
    let [x, y] = compass(frame).centre;
    let (length, pixels) = frame.scale_bar();
    let foot = frame.size[1] - INSET + 4.0;
    html! {
        path d={ "M" (INSET) " " (foot - 5.0) "v5h" (pixels) "v-5" } fill="none" stroke=(INK) stroke-width="1.5" {}
        text x=(INSET + pixels + 6.0) y=(foot + 1.0) stroke="white" stroke-width="3" paint-order="stroke" { (length.to_string()) }
        g transform={ "translate(" (x) " " (y) ")" } {
            path d="M0 -13l5 14l-5 -3l-5 3z" fill=(INK) {}
            text y="14" text-anchor="middle" { (tr!("compass north" => "N")) }
        }
    }
}

/// A line of symbols, one of any `further` ones, and then a line for each of `units`.
pub fn lines(
    plan: &DayPlan,
    further: Vec<(Markup, String)>,
    units: &[usize],
    frame: &Frame,
) -> Markup {
    let row = |line: usize, column: f64| {
        let down = frame.size[1] + LINE_HEIGHT * (line as f64 + 0.75);
        format!("translate({} {down})", INSET + column * frame.size[0])
    };
    let first_unit = 1 + usize::from(!further.is_empty());
    let label = |words: String| html! { text x="14" y="4" { (words) } };
    html! {
        g transform=(row(0, 0.0)) { (marks::depot()) (label(tr!("Depot"))) }
        g transform=(row(0, 0.14)) { circle r="4" fill=(UNVISITED) {} (label(tr!("Other wells"))) }
        g transform=(row(0, 0.34)) {
            circle cx="-10" r="2.5" fill=(INK) {}
            circle r="6" fill=(INK) {}
            (label(tr!("Larger means more oil")))
        }
        @if !plan.scenario.travel.routing().closed.is_empty() {
            g transform=(row(0, 0.68)) {
                path d="M-12 0h20" stroke=(ALARM) stroke-width="2" stroke-dasharray=(CLOSED_DASHES) {}
                (label(tr!("Closed road")))
            }
        }
        @for (index, (mark, meaning)) in further.into_iter().enumerate() {
            g transform=(row(1, FURTHER_COLUMNS[index])) { (mark) (label(meaning)) }
        }
        @for (line, &unit) in units.iter().enumerate() {
            g transform=(row(line + first_unit, 0.0)) {
                path d="M-8 0h16" stroke=(palette::unit_hex(unit)) stroke-width="4" {}
                text x="14" y="4" {
                    (text::name_of(plan, unit)) " · " (text::unit_totals(plan, unit))
                    @if let Some(overtime) = text::overtime(plan, unit) {
                        " · " tspan fill=(ALARM) { (overtime) }
                    }
                }
            }
        }
    }
}
