//! A plan's map as SVG, for the drivers' pages and the picture.

mod badges;
mod frame;
mod ground;
mod legend;
mod marks;
mod pins;

use std::collections::BTreeSet;

use maud::{Markup, html};
use tr::tr;

use self::badges::Disc;
pub use self::frame::Frame;
use self::frame::{Pixel, distance, tidy};
pub use self::ground::Ground;
use self::marks::Sign;
use self::pins::Pin;
use super::itinerary::{self, Call};
use super::{palette, text};
use crate::day::DayPlan;
use crate::field::{Oil, Position};
use crate::import::imagery::Backdrop;
use crate::problem::Node;
use crate::travel::RoadClass;

pub const INK: &str = "#1d232a";
pub const ALARM: &str = "#b3261e";
const UNVISITED: &str = "#b4bac1";
/// The usual pale colours are those of dry ground.
const ROAD_ON_PICTURE: &str = "#6b7280";
const CLOSED_DASHES: &str = "3 3";
const DEPOT_RADIUS: f64 = 8.0;
/// Of a name beside a depot, in pixels.
const HALF_LETTER: usize = 3;
/// The radii of an empty well and of the richest.
const WELL_RADII: [f64; 2] = [1.8, 6.5];
/// Pixels of tour between two arrowheads.
const ARROW_SPACING: f64 = 85.0;

pub struct Map<'a> {
    plan: &'a DayPlan,
    frame: Frame,
    /// Each unit that is drawn, and its line.
    tours: Vec<(usize, Vec<Position>)>,
    pins: Vec<Pin>,
    /// The units that have a line in the legend.
    listed: Vec<usize>,
    most_oil: Oil,
}

impl<'a> Map<'a> {
    fn bare(plan: &'a DayPlan, frame: Frame) -> Self {
        let wells = plan.scenario.field.wells.iter();
        let most_oil = wells.map(|well| well.oil_on(plan.scenario.date)).max().unwrap_or_default();
        Self { plan, frame, tours: Vec::new(), pins: Vec::new(), listed: Vec::new(), most_oil }
    }

    pub fn of_fleet(plan: &'a DayPlan, frame: Frame) -> Self {
        let working = || itinerary::working(plan);
        let tours = working().map(|(unit, route)| (unit, plan.scenario.line(&route.activities)));
        let pins = working().flat_map(|(unit, _)| pins::of_unit(plan, unit, false));
        Self { tours: tours.collect(), pins: pins.collect(), ..Self::bare(plan, frame) }
    }

    /// Fitted to what is left of one unit's day.
    pub fn of_unit(plan: &'a DayPlan, unit: usize, size: Pixel) -> Self {
        let line = plan.scenario.line(plan.schedule.routes[unit].ahead());
        let pins = pins::of_unit(plan, unit, true);
        let shown = line.iter().copied().chain(pins.iter().map(|pin| pin.position));
        let frame = Frame::around(&shown.collect::<Vec<_>>(), size);
        Self { tours: vec![(unit, line)], pins, ..Self::bare(plan, frame) }
    }

    /// The tanker's `calls`, numbered, and the depot.
    pub fn of_tanker(plan: &'a DayPlan, calls: &[(usize, Call<'_>)], size: Pixel) -> Self {
        let numbered = calls.iter().zip(1..);
        let pins =
            numbered.map(|((unit, call), number)| Pin::at(call, *unit, Sign::Number(number)));
        let shown = calls.iter().map(|(_, call)| call.position).chain([plan.scenario.place(0).1]);
        let frame = Frame::around(&shown.collect::<Vec<_>>(), size);
        Self { pins: pins.collect(), ..Self::bare(plan, frame) }
    }

    /// Adds a line for each unit to the legend, for a map with no table beside it.
    pub fn with_unit_totals(self) -> Self {
        Self { listed: self.tours.iter().map(|(unit, _)| *unit).collect(), ..self }
    }

    /// With the legend.
    pub fn size(&self) -> Pixel {
        let lines = 1 + usize::from(!self.further_symbols().is_empty()) + self.listed.len();
        [self.frame.size[0], self.frame.size[1] + legend::LINE_HEIGHT * (lines as f64 + 0.4)]
    }

    /// Those that not every map has, each with its meaning.
    fn further_symbols(&self) -> Vec<(Markup, String)> {
        let signs: BTreeSet<Sign> = self.pins.iter().map(|pin| pin.sign).collect();
        let signs = signs.into_iter().filter_map(|sign| Some((sign.badge(INK), sign.meaning()?)));
        let has_stations = !self.plan.scenario.field.stations.is_empty();
        has_stations.then(|| (marks::station(), tr!("Station"))).into_iter().chain(signs).collect()
    }

    pub fn svg(&self, backdrop: Option<&Backdrop>) -> Markup {
        self.svg_over(&Ground::embedding(backdrop, &self.frame))
    }

    pub fn svg_over(&self, under: &Ground<'_>) -> Markup {
        let ([width, height], ground) = (self.size(), self.frame.size[1]);
        html! {
            svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height)
                viewBox={ "0 0 " (width) " " (height) } font-family="sans-serif" font-size="12"
                fill=(INK) stroke-linejoin="round" {
                // An inner svg element clips the roads that run off the map.
                svg width=(width) height=(ground) {
                    (under.svg(&self.frame))
                    (self.roads(under.has_picture()))
                    (self.other_wells(under.has_picture()))
                    @for (unit, line) in &self.tours { (self.tour(*unit, line)) }
                    (self.stops())
                    (legend::scale_and_compass(&self.frame))
                    (under.credit(&self.frame))
                    rect width=(width) height=(ground) fill="none" stroke=(UNVISITED) stroke-width="2" {}
                }
                (legend::lines(self.plan, self.further_symbols(), &self.listed, &self.frame))
            }
        }
    }

    fn line(&self, positions: &[Position]) -> Vec<Pixel> {
        let mut line: Vec<Pixel> = positions.iter().map(|&at| self.frame.place(at)).collect();
        let end = line.pop();
        line.dedup_by(|next, kept| distance(*next, *kept) < 1.0);
        line.extend(end);
        line
    }

    fn roads(&self, is_on_picture: bool) -> Markup {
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
        let [of_unpaved, of_paved] =
            if is_on_picture { [ROAD_ON_PICTURE; 2] } else { ["#ddd3bf", "#c5c9ce"] };
        html! {
            g fill="none" {
                path d=(unpaved) stroke=(of_unpaved) stroke-width="0.9" {}
                path d=(paved) stroke=(of_paved) stroke-width="1.5" {}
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
    fn other_wells(&self, is_on_picture: bool) -> Markup {
        let discs = (1..self.plan.scenario.end()).map(|well| self.disc(well));
        html! {
            g fill=(UNVISITED) stroke=[is_on_picture.then_some(ROAD_ON_PICTURE)] {
                @for disc in discs.filter(|disc| self.frame.shows(disc.centre, 0.0)) {
                    circle cx=(disc.centre[0]) cy=(disc.centre[1]) r=(disc.radius) {}
                }
            }
        }
    }

    fn tour(&self, unit: usize, line: &[Position]) -> Markup {
        let line = self.line(line);
        let colour = palette::unit_hex(unit);
        html! {
            path d=(path_data(&line)) fill="none" stroke=(colour) stroke-width="2.2" {}
            @for ([x, y], degrees) in arrows(&line) {
                path d="M6 0l-11 4.5l2.5 -4.5l-2.5 -4.5z" fill=(colour)
                    transform={ "translate(" (x) " " (y) ") rotate(" (degrees) ")" } {}
            }
        }
    }

    /// Depots and stations, with their names where there are several, and half a name's width.
    fn bases(&self) -> Vec<(Pixel, Markup, usize)> {
        let field = &self.plan.scenario.field;
        let is_named = !(field.other_depots.is_empty() && field.stations.is_empty());
        let depots = field.depots().chain(field.end().filter(|_| field.benchmark.is_some()));
        let depots = depots.map(|depot| (&depot.id, depot.position, marks::depot()));
        let stations = field.stations.iter().map(|it| (&it.id, it.position, marks::station()));
        let drawn = depots.chain(stations).map(|(name, position, mark)| {
            let named = html! {
                (mark)
                @if is_named {
                    text y="19" font-size="10" text-anchor="middle" stroke="white" stroke-width="3"
                        paint-order="stroke" { (text::printable(name)) }
                }
            };
            let half = if is_named { name.chars().count().min(40) * HALF_LETTER } else { 0 };
            (self.frame.place(position), named, half)
        });
        drawn.collect()
    }

    fn stops(&self) -> Markup {
        let is_well = |pin: &Pin| pin.place.filter(|&place| self.plan.scenario.is_well(place));
        let disc = |pin: &Pin| match is_well(pin) {
            Some(well) => self.disc(well),
            None => {
                let radius = if pin.place.is_some() { DEPOT_RADIUS } else { WELL_RADII[0] };
                Disc { centre: self.frame.place(pin.position), radius }
            }
        };
        let mut pins: Vec<(Disc, &Pin)> = self.pins.iter().map(|pin| (disc(pin), pin)).collect();
        // Stop numbers get the nearest spots.
        pins.sort_by_key(|(_, pin)| !matches!(pin.sign, Sign::Number(_)));
        let bases = self.bases();
        let mut taken: Vec<Disc> = pins.iter().map(|(disc, _)| *disc).collect();
        for &([x, y], _, half) in &bases {
            let along = (0..half).step_by(DEPOT_RADIUS as usize).map(|right| right as f64);
            let name = along.flat_map(|right| [[x - right, y + 15.0], [x + right, y + 15.0]]);
            taken.extend(name.chain([[x, y]]).map(|centre| Disc { centre, radius: DEPOT_RADIUS }));
        }
        taken.push(legend::compass(&self.frame));
        let spots: Vec<Pixel> =
            pins.iter().map(|(disc, _)| badges::place(*disc, &mut taken, &self.frame)).collect();
        html! {
            @for ((disc, _), &spot) in pins.iter().zip(&spots) {
                path d=(path_data(&[disc.centre, spot])) stroke=(INK) stroke-width="0.6" {}
            }
            @for (disc, pin) in pins.iter().filter(|(_, pin)| pin.place == is_well(pin)) {
                circle cx=(disc.centre[0]) cy=(disc.centre[1]) r=(disc.radius + 0.4)
                    fill=(palette::unit_hex(pin.unit)) stroke="#fff" stroke-width="0.8" {}
            }
            @for (at, mark, _) in bases { (marks::placed(at, mark)) }
            @for ((_, pin), spot) in pins.iter().zip(spots) {
                (marks::placed(spot, pin.sign.badge(&palette::unit_hex(pin.unit))))
            }
        }
    }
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
