//! A plan's map as SVG, for the drivers' pages and the picture.

mod badges;
mod frame;
mod legend;

use maud::{Markup, html};

use self::badges::Disc;
pub use self::frame::Frame;
use self::frame::{Pixel, distance, tidy};
use super::{itinerary, palette};
use crate::day::{DayPlan, Route};
use crate::field::{Oil, Position};
use crate::problem::Node;
use crate::travel::RoadClass;

pub const INK: &str = "#1d232a";
pub const ALARM: &str = "#b3261e";
const UNVISITED: &str = "#b4bac1";
const CLOSED_DASHES: &str = "3 3";
const DEPOT_RADIUS: f64 = 8.0;
/// The radii of an empty well and of the richest.
const WELL_RADII: [f64; 2] = [1.8, 6.5];
/// Pixels of tour between two arrowheads.
const ARROW_SPACING: f64 = 85.0;

pub struct Map<'a> {
    plan: &'a DayPlan,
    frame: Frame,
    /// The one unit drawn, if not all.
    only: Option<usize>,
    /// The units that have a line in the legend.
    listed: Vec<usize>,
    most_oil: Oil,
}

impl<'a> Map<'a> {
    pub fn of_fleet(plan: &'a DayPlan, frame: Frame) -> Self {
        let wells = plan.scenario.field.wells.iter();
        let most_oil = wells.map(|well| well.oil_on(plan.scenario.date)).max().unwrap_or_default();
        Self { plan, frame, only: None, listed: Vec::new(), most_oil }
    }

    /// Fitted to the tour of one unit that works.
    pub fn of_unit(plan: &'a DayPlan, unit: usize, size: Pixel) -> Self {
        let path = plan.scenario.path(&plan.schedule.routes[unit].tour());
        Self { only: Some(unit), ..Self::of_fleet(plan, Frame::around(&path, size)) }
    }

    /// Adds a line for each unit to the legend, for a map with no table beside it.
    pub fn with_unit_totals(self) -> Self {
        Self { listed: self.routes().map(|(unit, _)| unit).collect(), ..self }
    }

    /// With the legend.
    pub fn size(&self) -> Pixel {
        let lines = 1 + self.listed.len();
        [self.frame.size[0], self.frame.size[1] + legend::LINE_HEIGHT * (lines as f64 + 0.4)]
    }

    pub fn svg(&self) -> Markup {
        let ([width, height], ground) = (self.size(), self.frame.size[1]);
        html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height)
                viewBox={ "0 0 " (width) " " (height) } font-family="sans-serif" font-size="12"
                fill=(INK) stroke-linejoin="round" {
                // An inner svg element clips the roads that run off the map.
                svg width=(width) height=(ground) {
                    rect width=(width) height=(ground) fill="#fcfcfa" {}
                    (self.roads())
                    (self.other_wells())
                    @for (unit, route) in self.routes() { (self.tour(unit, route)) }
                    (self.stops())
                    (legend::scale_and_compass(&self.frame))
                    rect width=(width) height=(ground) fill="none" stroke=(UNVISITED) stroke-width="2" {}
                }
                (legend::lines(self.plan, &self.listed, &self.frame))
            }
        }
    }

    fn routes(&self) -> impl Iterator<Item = (usize, &'a Route)> {
        itinerary::working(self.plan).filter(|&(unit, _)| self.only.is_none_or(|only| only == unit))
    }

    fn line(&self, positions: &[Position]) -> Vec<Pixel> {
        let mut line: Vec<Pixel> = positions.iter().map(|&at| self.frame.place(at)).collect();
        let end = line.pop();
        line.dedup_by(|next, kept| distance(*next, *kept) < 1.0);
        line.extend(end);
        line
    }

    fn roads(&self) -> Markup {
        let routing = self.plan.scenario.travel.routing();
        let [mut paved, mut unpaved, mut closed] = [const { String::new() }; 3];
        for (id, road) in routing.roads().iter().enumerate() {
            let line = self.line(&road.points);
            if !self.frame.meets(&line) {
                continue;
            }
            let layer = match road.class {
                _ if routing.closed.contains(&id) => &mut closed,
                RoadClass::Paved => &mut paved,
                _ => &mut unpaved,
            };
            layer.push_str(&path_data(&line));
        }
        html! {
            g fill="none" {
                path d=(unpaved) stroke="#ddd3bf" stroke-width="0.9" {}
                path d=(paved) stroke="#c5c9ce" stroke-width="1.5" {}
                path d=(closed) stroke=(ALARM) stroke-width="2" stroke-dasharray=(CLOSED_DASHES) {}
            }
        }
    }

    /// Its area grows with the well's oil.
    fn disc(&self, node: Node) -> Disc {
        let scenario = &self.plan.scenario;
        let well = &scenario.field.wells[node - 1];
        let share = well.oil_on(scenario.date).ticks() as f64 / self.most_oil.ticks().max(1) as f64;
        let [least, most] = WELL_RADII;
        Disc {
            centre: self.frame.place(well.position),
            radius: tidy(least + (most - least) * share.sqrt()),
        }
    }

    /// All wells: those with a stop are then drawn over.
    fn other_wells(&self) -> Markup {
        let discs = (1..self.plan.scenario.end()).map(|well| self.disc(well));
        html! {
            g fill=(UNVISITED) {
                @for disc in discs.filter(|disc| self.frame.shows(disc.centre, 0.0)) {
                    circle cx=(disc.centre[0]) cy=(disc.centre[1]) r=(disc.radius) {}
                }
            }
        }
    }

    fn tour(&self, unit: usize, route: &Route) -> Markup {
        let line = self.line(&self.plan.scenario.path(&route.tour()));
        let colour = palette::unit_hex(unit);
        html! {
            path d=(path_data(&line)) fill="none" stroke=(colour) stroke-width="2.2" {}
            @for ([x, y], degrees) in arrows(&line) {
                path d="M6 0l-11 4.5l2.5 -4.5l-2.5 -4.5z" fill=(colour)
                    transform={ "translate(" (x) " " (y) ") rotate(" (degrees) ")" } {}
            }
        }
    }

    fn stops(&self) -> Markup {
        let scenario = &self.plan.scenario;
        let depots = [0, scenario.end()].map(|node| self.frame.place(scenario.place(node).1));
        let mut stops = Vec::new();
        for (unit, route) in self.routes() {
            let discs = route.stops.iter().map(|stop| self.disc(stop.well));
            stops.extend(
                discs.zip(1..).map(|(disc, number)| (disc, number, palette::unit_hex(unit))),
            );
        }
        let mut taken: Vec<Disc> = stops.iter().map(|(disc, ..)| *disc).collect();
        taken.extend(depots.map(|centre| Disc { centre, radius: DEPOT_RADIUS }));
        taken.push(legend::compass(&self.frame));
        let spots: Vec<Pixel> =
            stops.iter().map(|(disc, ..)| badges::place(*disc, &mut taken, &self.frame)).collect();
        html! {
            @for ((disc, _, colour), &spot) in stops.iter().zip(&spots) {
                path d=(path_data(&[disc.centre, spot])) stroke=(INK) stroke-width="0.6" {}
                circle cx=(disc.centre[0]) cy=(disc.centre[1]) r=(disc.radius + 0.4) fill=(colour) stroke="#fff" stroke-width="0.8" {}
            }
            @for at in depots { (depot_mark(at)) }
            @for ((_, number, colour), [x, y]) in stops.iter().zip(spots) {
                circle cx=(x) cy=(y) r=(badges::RADIUS - 0.7) fill="#fff" stroke=(colour) stroke-width="1.4" {}
                text x=(x) y=(tidy(y + 3.6)) font-size="10" font-weight="bold" text-anchor="middle" { (number) }
            }
        }
    }
}

fn depot_mark([x, y]: Pixel) -> Markup {
    html! { path d={ "M" (x) " " (y) "m0 -8l8 7h-2v8h-12v-8h-2z" } fill=(INK) stroke="#fff" {} }
}

fn path_data(line: &[Pixel]) -> String {
    let step =
        |(index, [x, y]): (usize, &Pixel)| format!("{}{x} {y}", if index == 0 { 'M' } else { 'L' });
    line.iter().enumerate().map(step).collect()
}

/// Evenly spaced points along `line`, each with its heading in degrees.
fn arrows(line: &[Pixel]) -> Vec<(Pixel, f64)> {
    let mut arrows = Vec::new();
    let mut ahead = ARROW_SPACING / 2.0;
    for (&from, &to) in line.iter().zip(line.iter().skip(1)) {
        let length = distance(from, to);
        while ahead < length {
            let at = [0, 1].map(|axis| tidy(from[axis] + (to[axis] - from[axis]) * ahead / length));
            arrows.push((at, (to[1] - from[1]).atan2(to[0] - from[0]).to_degrees().round()));
            ahead += ARROW_SPACING;
        }
        ahead -= length;
    }
    arrows
}
