//! The second half of a step: puts loose wells in wherever they fit, in a noisy order.

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::day::NEVER;
use super::knob;
use super::prices::Prices;
use super::route::Insertion;
use super::routes::Routes;
use super::ruin::Ruin;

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
        self.blinks = if rng.chance(knob!("BLINKING", 0.3)) { knob!("BLINK", 0.15) } else { 0.0 };
        self.heed = if prices.polishes && rng.bool() { rng.f64() } else { 0.0 };
        self.line_up(routes, prices, ruin, rng);
        let boldness = if may_refuse && !rng.chance(knob!("GREEDY", 0.5)) {
            rng.between(knob!("B0", 0.3), knob!("B1", 1.5))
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
            let has_room = |&at: &usize| routes.routes[at].has_room_for(&day.units[at], day.place(well));
            data.is_optional(well) && (is_thorough || routes.touched.iter().any(has_room))
        });
        let entries = removed
            .chain(missing.map(|&well| u64::from(well) | WAS_REMOVED))
            .chain(newcomers.map(|&well| u64::from(well)));
        let (draw, per_liquid) =
            (rng.f64(), (prices.ticks_per_liquid * rng.between(knob!("PL0", 0.2), knob!("PL1", 10.0))) as f32);
        let by_detour = knob!("BYDETOUR", 0.3);
        let by_worth = by_detour + knob!("BYWORTH", 0.3);
        let by_oil = by_worth + knob!("BYOIL", 0.2);
        let favour = if rng.chance(knob!("FAVOUR", 0.2)) { 4.0 } else { 1.0 };
        let spread = rng.between(knob!("NOISE0", 0.2), knob!("NOISE", 1.5)) as f32;
        self.queue.clear();
        for entry in entries {
            let (at, noise) = (usize::from(entry as Spot), 1.0 + spread * rng.f32());
            let (oil, tank) =
                (data.oil[at] as f32 + 1.0, day.places[at].liquid as f32 * per_liquid);
            let key = if draw < by_detour {
                match self.cheapest(routes, prices, entry, 2 * NEVER, rng) {
                    Some((_, place)) => {
                        oil / (place.cost.max(0) as f32
                            + data.spacing[at] * knob!("SP", 0.5) as f32
                            + tank)
                    }
                    None if self.is_thorough => 0.0,
                    None => continue,
                }
            } else if draw < by_worth {
                oil / (data.operation[at] + data.spacing[at] + tank)
            } else if draw < by_oil {
                oil
            } else {
                rng.f32()
            };
            let key = key * noise * if entry & WAS_REMOVED != 0 { favour } else { 1.0 };
            // The bits of a positive float sort as it does.
            self.queue
                .push(u64::from(data.required[at]) << 49 | u64::from(key.to_bits()) << 17 | entry);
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
