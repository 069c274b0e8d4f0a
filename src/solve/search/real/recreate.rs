//! The second half of a step: puts loose wells in wherever they fit, in a noisy order.

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::day::NEVER;
use super::insertion::Insertion;
use super::prices::Prices;
use super::routes::Routes;
use super::ruin::Ruin;

/// How often a step overlooks some of the cheapest places, and which share of them.
const BLINKING: f64 = 0.2;
const BLINKS: f64 = 0.15;
/// How often every well that fits goes in, whatever it costs.
const GREEDY: f64 = 0.3;
/// Otherwise a well goes in at up to so many times its oil in cost.
const LEAST_BOLD: f64 = 0.3;
const MOST_BOLD: f64 = 1.5;
/// How often the wells go in by oil for their detour, by worth, or by oil. Otherwise at random.
const BY_DETOUR: f64 = 0.6;
const BY_WORTH: f64 = 0.12;
const BY_OIL: f64 = 0.18;
/// The share of a well's spacing that is added to its detour, which may be none.
const SPACING_SHARE: f32 = 0.5;
/// Keys are stretched at random by up to so much.
const LEAST_NOISE: f64 = 0.04;
const MOST_NOISE: f64 = 0.6;
/// How much a share of a full tank weighs against the same share of the shift.
const LEAST_TANK_WEIGHT: f64 = 3.0;
const MOST_TANK_WEIGHT: f64 = 60.0;
/// One step in the field's size over this does not count on the triangle inequality.
const THOROUGH: f64 = 4.0;

#[derive(Default)]
pub struct Recreate {
    /// The last goes in first. Each entry is a key, whether the well was removed, and the well.
    queue: Vec<u64>,
    is_thorough: bool,
    /// How often a place is overlooked.
    blinks: f64,
    /// The share of the price of strain that choosing a unit heeds.
    heed: f64,
}

const WAS_REMOVED: u64 = 1 << 16;

impl Recreate {
    /// `may_refuse` the wells whose time costs more than their oil.
    pub fn run(
        &mut self,
        routes: &mut Routes<'_>,
        prices: &Prices,
        ruin: &Ruin,
        may_refuse: bool,
        rng: &mut Rng,
    ) {
        let share = (THOROUGH / routes.day.data.size as f64).min(0.5);
        self.is_thorough = rng.chance(share) || !routes.fit();
        self.blinks = if rng.chance(BLINKING) { BLINKS } else { 0.0 };
        self.heed = if prices.polishes && rng.bool() { rng.f64() } else { 0.0 };
        self.line_up(routes, prices, ruin, rng);
        let boldness = if may_refuse && !rng.chance(GREEDY) {
            rng.between(LEAST_BOLD, MOST_BOLD)
        } else {
            f64::INFINITY
        };
        while let Some(entry) = self.queue.pop() {
            let well = entry as Spot;
            let most = (prices.well(well) * boldness / prices.time).min(f64::from(2 * NEVER));
            let most = if boldness.is_finite() { most as i32 } else { 2 * NEVER };
            if !routes.is_visited(well)
                && let Some((unit, place)) = self.cheapest(routes, prices, entry, most, rng)
            {
                routes.replace(unit, place.gap..place.gap, &[well]);
            }
        }
    }

    /// Sorts the wells by one of several keys. Required wells lead.
    fn line_up(&mut self, routes: &Routes<'_>, prices: &Prices, ruin: &Ruin, rng: &mut Rng) {
        let (day, data) = (routes.day, routes.day.data);
        let removed = ruin.removed.iter().map(|&well| u64::from(well) | WAS_REMOVED);
        let missing = day.required.iter().filter(|&&well| !routes.is_visited(well));
        let missing = missing.filter(|well| !ruin.removed.contains(well));
        let is_thorough = self.is_thorough;
        let newcomers = ruin.newcomers.iter().filter(|&&well| {
            let has_room =
                |&at: &usize| routes.routes[at].has_room_for(&day.units[at], day.place(well));
            data.is_optional(well) && (is_thorough || routes.touched.iter().any(has_room))
        });
        let entries = removed
            .chain(missing.map(|&well| u64::from(well) | WAS_REMOVED))
            .chain(newcomers.map(|&well| u64::from(well)));
        let draw = rng.f64();
        let tank_weight = rng.between(LEAST_TANK_WEIGHT, MOST_TANK_WEIGHT);
        let per_liquid = (prices.ticks_per_liquid * tank_weight) as f32;
        let noise = rng.between(LEAST_NOISE, MOST_NOISE) as f32;
        self.queue.clear();
        for entry in entries {
            let at = usize::from(entry as Spot);
            let (oil, spacing) = (data.oil[at] as f32 + 1.0, data.spacing[at]);
            let tank = day.places[at].liquid as f32 * per_liquid;
            let key = if draw < BY_DETOUR {
                match self.cheapest(routes, prices, entry, 2 * NEVER, rng).map(|at| at.1.cost) {
                    Some(detour) => oil / (detour.max(0) as f32 + spacing * SPACING_SHARE + tank),
                    None if is_thorough => 0.0,
                    None => continue,
                }
            } else if draw < BY_DETOUR + BY_WORTH {
                oil / (data.operation[at] + spacing + tank)
            } else if draw < BY_DETOUR + BY_WORTH + BY_OIL {
                oil
            } else {
                rng.f32()
            };
            // The bits of a positive float sort as it does.
            let bits = (key * (1.0 + noise * rng.f32())).to_bits();
            self.queue.push(u64::from(data.required[at]) << 49 | u64::from(bits) << 17 | entry);
        }
        self.queue.sort_unstable();
    }

    /// A newcomer is tried only on the tours that have changed.
    #[inline]
    fn cheapest(
        &self,
        routes: &Routes<'_>,
        prices: &Prices,
        entry: u64,
        most: i32,
        rng: &mut Rng,
    ) -> Option<(usize, Insertion)> {
        let (day, well) = (routes.day, entry as Spot);
        let everywhere = entry & WAS_REMOVED != 0 || self.is_thorough;
        let mut best: Option<(usize, Insertion)> = None;
        let mut least = f64::INFINITY;
        for index in 0..if everywhere { day.units.len() } else { routes.touched.len() } {
            let unit = if everywhere { index } else { routes.touched[index] };
            let (route, rules) = (&routes.routes[unit], &day.units[unit]);
            let most = best.filter(|_| self.heed == 0.0).map_or(most, |(_, place)| place.cost);
            let look = |blink| route.cheapest(day, rules, well, most, blink, self.is_thorough);
            let mut found = look(usize::MAX);
            if let Some(place) = found.filter(|_| self.blinks > 0.0 && rng.chance(self.blinks)) {
                found = look(place.gap);
            }
            let Some(place) = found else { continue };
            let mut cost = f64::from(place.cost);
            if self.heed > 0.0 {
                let is_own = day.earlier[usize::from(well)].is_some_and(|(owner, _)| owner == unit);
                let longer = (route.total + place.cost.min(NEVER) - routes.longest()).max(0);
                cost += self.heed * prices.longest * f64::from(longer);
                cost -= self.heed * prices.disturbed * f64::from(is_own);
            }
            if !route.fits {
                return Some((unit, place));
            } else if cost < least {
                (best, least) = (Some((unit, place)), cost);
            }
        }
        best
    }
}
