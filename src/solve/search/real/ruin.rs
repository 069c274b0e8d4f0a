//! The first half of a step: takes stops out, and gathers unvisited wells to try in their place.

use std::ops::Range;

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::prices::Prices;
use super::routes::Routes;

/// How often a step has a second centre, so that time saved here can be spent there.
const SECOND_CENTRE: f64 = 0.1;
/// How often the centre is any well at all, not a stop.
const ANY_CENTRE: f64 = 0.35;
/// How often an unvisited centre goes in whatever it costs.
const PIONEER: f64 = 0.2;
/// How often single stops are taken from anywhere, as suits a full tank.
const SCATTER: f64 = 0.2;
const MOST_SCATTERED: usize = 4;
const MOST_STRINGS: usize = 2;
const LONGEST_STRING: usize = 5;
/// How often strings are several times longer, to trade a whole cluster.
const LARGE: f64 = 0.03;
/// How often a tour that has lost a string may lose another.
const SAME_TOUR: f64 = 0.4;
/// How often a string leaves a few stops standing in its middle.
const SPLIT: f64 = 0.2;
/// Unvisited wells that get a chance: around the centre, and from anywhere.
const MOST_NEIGHBOURS: usize = 45;
const MOST_STRANGERS: usize = 20;
/// So many times more where the tanks are full, since the right sizes may be anywhere.
const WHEN_FULL: f64 = 1.2;
/// How often poor wells are passed over as newcomers.
const CHOOSY: f64 = 0.85;
const LARGE_SCALE: usize = 4;

#[derive(Default)]
pub struct Ruin {
    pub removed: Vec<Spot>,
    pub newcomers: Vec<Spot>,
    spared: Vec<Spot>,
}

impl Ruin {
    pub fn clear(&mut self) {
        self.removed.clear();
        self.newcomers.clear();
    }

    pub fn strike(&mut self, routes: &mut Routes<'_>, prices: &Prices, rng: &mut Rng) {
        let centres = if rng.chance(SECOND_CENTRE) { 2 } else { 1 };
        for _ in 0..centres {
            let centre = pick_centre(routes, rng);
            self.gather(routes, prices, centre, rng);
            let is_pioneer = !routes.is_visited(centre) && rng.chance(PIONEER);
            if rng.chance(SCATTER) {
                for _ in 0..=rng.below(MOST_SCATTERED) {
                    if let Some(well) = routes.any_stop(rng) {
                        self.cut_string(routes, well, 1, rng);
                    }
                }
            } else {
                let strings = 1 + rng.below((MOST_STRINGS).div_ceil(centres));
                self.cut_strings(routes, centre, strings, rng);
            }
            if is_pioneer {
                self.force(routes, prices, centre, rng);
            }
        }
    }

    /// Notes unvisited wells near the centre, and some from anywhere.
    pub fn gather(&mut self, routes: &Routes<'_>, prices: &Prices, centre: Spot, rng: &mut Rng) {
        let data = routes.day.data;
        let worth = |well: Spot| data.worth[usize::from(well)];
        let mut sample = || routes.any_stop(rng).map_or(0.0, worth);
        let modest = sample().min(sample()).min(sample());
        let is_choosy = !prices.polishes && rng.chance(CHOOSY);
        let bar = if is_choosy { modest * (0.5 + 0.5 * rng.f32()) } else { 0.0 };
        let is_wanted = |well: Spot| !routes.is_visited(well) & (worth(well) >= bar);
        self.newcomers.extend(Some(centre).filter(|&well| !routes.is_visited(well)));
        let mut count = self.newcomers.len();
        let up_to = |most: usize| (most as f64 * (1.0 + WHEN_FULL * prices.fullness)) as usize + 1;
        let most = count + rng.below(up_to(MOST_NEIGHBOURS));
        self.newcomers.resize(most + 1, 0);
        let mut considered = rng.u64(..) | rng.u64(..);
        for &well in data.neighbours(centre) {
            if count == most {
                break;
            }
            considered = considered.rotate_right(1);
            self.newcomers[count] = well;
            count += usize::from(is_wanted(well) & (considered & 1 == 1));
        }
        self.newcomers.truncate(count);
        let strangers = rng.below(up_to(MOST_STRANGERS));
        let drawn = (0..strangers).map(|_| (data.units + rng.below(data.wells().len())) as Spot);
        self.newcomers.extend(drawn.filter(|&well| is_wanted(well)));
    }

    /// Cuts strings through the stops nearest to the centre.
    fn cut_strings(&mut self, routes: &mut Routes<'_>, centre: Spot, count: usize, rng: &mut Rng) {
        let (mut struck, mut left) = (0u128, count);
        let longest = LONGEST_STRING * if rng.chance(LARGE) { LARGE_SCALE } else { 1 };
        for &well in std::iter::once(&centre).chain(routes.day.data.neighbours(centre)) {
            let Some(unit) = routes.unit_of(well) else { continue };
            let bit = 1u128.rotate_left(unit as u32);
            if struck & bit != 0 && !rng.chance(SAME_TOUR) {
                continue;
            }
            struck |= bit;
            let length = 1 + rng.below(longest.min(routes.routes[unit].stop_count()));
            self.cut_string(routes, well, length, rng);
            left -= 1;
            if left == 0 {
                return;
            }
        }
    }

    pub fn cut_string(
        &mut self,
        routes: &mut Routes<'_>,
        through: Spot,
        length: usize,
        rng: &mut Rng,
    ) {
        let Some(unit) = routes.unit_of(through) else { return };
        let route = &routes.routes[unit];
        let splits = length > 1 && rng.chance(SPLIT);
        let spared =
            if splits { (1 + rng.below(length)).min(route.stop_count() - length) } else { 0 };
        let span = length + spared;
        let first = route.position(through).saturating_sub(rng.below(span));
        let first = first.min(route.stop_count() - span);
        let spared_from = first + 1 + rng.below(length - 1);
        self.cut(routes, unit, first..first + span, spared_from..spared_from + spared);
    }

    pub fn cut(
        &mut self,
        routes: &mut Routes<'_>,
        unit: usize,
        stops: Range<usize>,
        spared: Range<usize>,
    ) {
        self.spared.clear();
        for stop in stops.clone() {
            let list = if spared.contains(&stop) { &mut self.spared } else { &mut self.removed };
            list.push(routes.routes[unit].gaps[stop].to);
        }
        routes.replace(unit, stops, &self.spared);
    }
}

/// A required well that is left out, any well at all, or a stop.
fn pick_centre(routes: &Routes<'_>, rng: &mut Rng) -> Spot {
    let required = rng.choice(&routes.day.required).copied();
    let missing = required.filter(|&well| !routes.is_visited(well));
    let stop = || (!rng.chance(ANY_CENTRE)).then(|| routes.any_stop(rng)).flatten();
    missing.or_else(stop).unwrap_or_else(|| rng.u16(routes.day.data.wells()))
}
