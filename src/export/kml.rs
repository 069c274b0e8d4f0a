//! Tours and wells for Google Earth: a folder for each unit.
//!
//! A viewer takes a description for HTML, so users' text stands only in names and data.

use maud::{Markup, PreEscaped, html};
use serde_json::Value;
use tr::tr;

use super::features::{self, Feature, Shape};
use super::{Subject, XML_DECLARATION, itinerary, palette, text};
use crate::field::Position;

pub fn render(subject: Subject<'_>) -> String {
    let plans = subject.plans();
    let units = plans.iter().map(|plan| plan.scenario.fleet.units).max().unwrap_or(0);
    let file = html! {
        (PreEscaped(XML_DECLARATION))
        kml xmlns="http://www.opengis.net/kml/2.2" {
            Document {
                name { @if let Some(first) = plans.first() { (subject.title_of(first)) } }
                @for unit in 0..units { (style(&format!("unit{unit}"), palette::unit_colour(unit), 1.0)) }
                (style("skipped", [0xb4, 0xba, 0xc1], 0.5))
                @for index in 0..plans.len() { (folders(subject, index)) }
            }
        }
    };
    file.into_string() + "\n"
}

fn style(id: &str, [red, green, blue]: [u8; 3], scale: f64) -> Markup {
    let colour = format!("ff{blue:02x}{green:02x}{red:02x}");
    html! {
        Style id=(id) {
            IconStyle { color { (colour) } scale { (scale) } }
            LabelStyle { scale { (scale) } }
            LineStyle { color { (colour) } width { "3" } }
        }
    }
}

fn folders(subject: Subject<'_>, index: usize) -> Markup {
    let plan = &subject.plans()[index];
    let all = features::of_plan(subject, index);
    let is_skipped = |feature: &Feature| feature.properties["kind"] == "skipped";
    let folder = |name: String, holds: &dyn Fn(&Feature) -> bool| {
        let held: Vec<&Feature> = all.iter().filter(|feature| holds(feature)).collect();
        html! {
            @if !held.is_empty() {
                Folder {
                    name { (subject.part_name(plan, &name)) }
                    @for feature in held { (placemark(feature, &name)) }
                }
            }
        }
    };
    html! {
        (folder(tr!("Depots and stations"), &|it| it.unit.is_none() && !is_skipped(it)))
        @for (unit, _) in itinerary::working(plan) {
            (folder(text::unit_with_overtime(plan, unit), &|it| it.unit == Some(unit)))
        }
        (folder(tr!("Other wells"), &is_skipped))
    }
}

fn placemark(feature: &Feature, folder: &str) -> Markup {
    let properties = &feature.properties;
    let own = plain(&properties["name"]);
    let name = match properties["kind"].as_str() {
        Some("tour") => folder.to_owned(),
        Some("stop") => format!("{}. {own}", properties["order"]),
        Some("break") => tr!("Break"),
        Some("tanker") => tr!("Tanker"),
        _ => own,
    };
    let style = match feature.unit {
        Some(unit) => Some(format!("#unit{unit}")),
        None => (properties["kind"] == "skipped").then(|| "#skipped".to_owned()),
    };
    let data = properties.as_object().into_iter().flatten().filter(|(_, value)| !value.is_null());
    html! {
        Placemark {
            name { (name) }
            @if let Some(style) = style { styleUrl { (style) } }
            ExtendedData {
                // A reader would take a second `name` for the placemark's own.
                @for (key, value) in data {
                    Data name=(if key == "name" { "place" } else { key }) { value { (plain(value)) } }
                }
            }
            @match &feature.shape {
                Shape::Point(at) => Point { coordinates { (coordinates(&[*at])) } },
                Shape::Line(line) => LineString { tessellate { "1" } coordinates { (coordinates(line)) } },
            }
        }
    }
}

fn plain(value: &Value) -> String {
    value.as_str().map_or_else(|| value.to_string(), text::printable)
}

fn coordinates(line: &[Position]) -> String {
    let each =
        line.iter().map(|at| at.east_north()).map(|[east, north]| format!("{east:.7},{north:.7}"));
    each.collect::<Vec<_>>().join(" ")
}
