//! The legs into which wells may be put during one step.

use super::penalties::Penalties;
use super::problem_data::Spot;
use super::routes::Routes;

#[derive(Clone, Copy)]
struct Leg {
    from: Spot,
    to: Spot,
    ticks: i32,
}

/// Where a well could go.
#[derive(Clone, Copy)]
pub struct Place {
    pub unit: usize,
    index: usize,
    /// Ticks that the tour grows by.
    pub detour: i64,
}

/// A packed copy of the few legs near a change, so that a step's work does not grow with the field.
pub struct InsertionPoints {
    legs: Vec<Vec<Leg>>,
    /// The units that have any.
    units: Vec<usize>,
    /// Whether the leg that leaves each spot is among them.
    is_open: Vec<bool>,
    fresh: Vec<Spot>,
}

impl InsertionPoints {
    pub fn new(routes: &Routes<'_>) -> Self {
        Self {
            legs: vec![Vec::new(); routes.data.units],
            units: Vec::new(),
            is_open: vec![false; routes.data.size],
            fresh: Vec::new(),
        }
    }

    #[inline]
    fn clear(&mut self) {
        for unit in self.units.drain(..) {
            for leg in self.legs[unit].drain(..) {
                self.is_open[usize::from(leg.from)] = false;
            }
        }
    }

    /// Opens the legs on both sides of those spots that are visited, and no others.
    pub fn open_around(&mut self, routes: &Routes<'_>, spots: &[Spot]) {
        self.clear();
        self.fresh.resize(2 * spots.len() + 1, 0);
        let mut count = 0;
        for &spot in spots {
            let link = routes.link(spot);
            for from in [spot, link.previous] {
                // Written down in any case, and counted if it is new: that needs no branch.
                let is_open = &mut self.is_open[usize::from(from)];
                let is_new = link.is_visited() & !*is_open;
                *is_open |= is_new;
                self.fresh[count] = from;
                count += usize::from(is_new);
            }
        }
        for &from in &self.fresh[..count] {
            let link = routes.link(from);
            self.legs[link.unit()].push(Leg { from, to: link.next, ticks: link.leg });
        }
        self.units.extend((0..self.legs.len()).filter(|&unit| !self.legs[unit].is_empty()));
    }

    pub fn open_all(&mut self, routes: &Routes<'_>) {
        self.open_around(routes, &(0..routes.data.wells().end).collect::<Vec<_>>());
    }

    /// The spots that the unit's open legs leave.
    #[inline]
    pub fn spots(&self, unit: usize) -> impl Iterator<Item = Spot> {
        self.legs[unit].iter().map(|leg| leg.from)
    }

    #[inline]
    pub fn units(&self) -> &[usize] {
        &self.units
    }

    /// The shortest detour to the well on each tour.
    #[inline]
    pub fn places(&self, routes: &Routes<'_>, well: Spot) -> impl Iterator<Item = Place> {
        let (way_in, way_out) = (routes.data.legs_to(well), routes.data.legs_from(well));
        self.units.iter().map(move |&unit| {
            // Detour and index share a word, so that the least is found without a branch.
            let least = self.legs[unit].iter().zip(0..).fold(i64::MAX, |least, (leg, index)| {
                let detour =
                    way_in[usize::from(leg.from)] + way_out[usize::from(leg.to)] - leg.ticks;
                least.min(i64::from(detour) << 16 | index)
            });
            Place { unit, index: usize::from(least as u16), detour: least >> 16 }
        })
    }

    /// The cheapest place for the well, and its cost. Some leg must be open.
    #[inline(always)]
    pub fn cheapest(&self, routes: &Routes<'_>, penalties: &Penalties, well: Spot) -> (Place, f64) {
        let mut best = (Place { unit: 0, index: 0, detour: 0 }, f64::INFINITY);
        for place in self.places(routes, well) {
            let time = routes.times[place.unit];
            let cost = penalties.change(place.unit, time, time + place.detour);
            best = std::hint::select_unpredictable(cost < best.1, (place, cost), best);
        }
        best
    }

    /// Puts the well there, and opens the two legs that this makes.
    #[inline(always)]
    pub fn insert(&mut self, routes: &mut Routes<'_>, well: Spot, place: Place) {
        let legs = &mut self.legs[place.unit];
        let Leg { from, to, .. } = legs[place.index];
        let (way_in, way_out) = routes.insert(well, from);
        legs[place.index] = Leg { from, to: well, ticks: way_in };
        legs.push(Leg { from: well, to, ticks: way_out });
        self.is_open[usize::from(well)] = true;
    }
}
