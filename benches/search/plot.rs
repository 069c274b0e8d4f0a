//! Mean gap against time as an SVG: one panel for each set, both axes logarithmic.

use maud::{Markup, html};

use crate::record::Series;

const PANEL: (f64, f64) = (440.0, 335.0);
/// The plotting area within a panel: left, top, right, bottom.
const AREA: (f64, f64, f64, f64) = (62.0, 32.0, 420.0, 250.0);
const COLUMNS: usize = 2;
/// Powers of ten at the ends of the axes.
const SECONDS: (i32, i32) = (-3, 1);
const PERCENT: (i32, i32) = (-3, 2);
const POINTS_PER_DECADE: i32 = 16;
/// From the Okabe-Ito palette.
const COLOURS: [&str; 4] = ["#D55E00", "#009E73", "#56B4E9", "#0072B2"];

pub fn svg(all: &[Series]) -> String {
    let sets: Vec<&[Series]> = all.chunk_by(|a, b| a.set == b.set).collect();
    let width = PANEL.0 * COLUMNS as f64;
    let height = PANEL.1 * sets.len().div_ceil(COLUMNS) as f64;
    let picture = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height)
            font-family="sans-serif" font-size="11" {
            rect width="100%" height="100%" fill="white" {}
            @for (index, set) in sets.iter().enumerate() {
                @let left = PANEL.0 * (index % COLUMNS) as f64;
                @let top = PANEL.1 * (index / COLUMNS) as f64;
                g transform={"translate(" (left) " " (top) ")"} { (grid()) (panel(set)) }
            }
        }
    };
    picture.into_string() + "\n"
}

fn panel(set: &[Series]) -> Markup {
    html! {
        text x=(AREA.0) y="20" font-size="13" font-weight="bold" {
            (set[0].set) ": mean gap to best known"
        }
        @for (index, (series, colour)) in set.iter().zip(COLOURS.iter().cycle()).enumerate() {
            polyline points=(curve(series)) fill="none" stroke=(colour) stroke-width="2" {}
            text x=(AREA.0) y=(AREA.3 + 34.0 + 13.0 * index as f64) fill=(colour) {
                (series.solver) ", " (series.seconds) " s, " (series.records.len()) " instances"
            }
        }
    }
}

fn grid() -> Markup {
    html! {
        @for seconds in (SECONDS.0..=SECONDS.1).map(|power| 10f64.powi(power)) {
            line x1=(x(seconds)) x2=(x(seconds)) y1=(AREA.1) y2=(AREA.3) stroke="#ddd" {}
            text x=(x(seconds)) y=(AREA.3 + 16.0) text-anchor="middle" { (seconds) " s" }
        }
        @for power in PERCENT.0..=PERCENT.1 {
            @let gap = 10f64.powi(power);
            line x1=(AREA.0) x2=(AREA.2) y1=(y(gap)) y2=(y(gap)) stroke="#ddd" {}
            text x=(AREA.0 - 5.0) y=(y(gap) + 4.0) text-anchor="end" {
                @if power == PERCENT.0 { "≤" } (gap) "%"
            }
        }
    }
}

fn curve(series: &Series) -> String {
    let moments = (SECONDS.0 * POINTS_PER_DECADE..)
        .map(|step| 10f64.powf(f64::from(step) / f64::from(POINTS_PER_DECADE)))
        .take_while(|&seconds| seconds < series.seconds)
        .chain([series.seconds]);
    let point = |seconds| format!("{},{}", x(seconds), y(series.mean_gap_at(seconds)));
    moments.map(point).collect::<Vec<_>>().join(" ")
}

fn x(seconds: f64) -> f64 {
    along(seconds, SECONDS, AREA.0, AREA.2)
}

fn y(gap: f64) -> f64 {
    along(gap, PERCENT, AREA.3, AREA.1)
}

fn along(value: f64, (low, high): (i32, i32), from: f64, to: f64) -> f64 {
    let share = ((value.log10() - f64::from(low)) / f64::from(high - low)).clamp(0.0, 1.0);
    ((from + share * (to - from)) * 10.0).round() / 10.0
}
