//! The first half of a step: takes stops out, and gathers unvisited wells to try in their place.

use std::ops::Range;

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::knob;
use super::prices::Prices;
use super::routes::Routes;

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
        let centres = if rng.chance(knob!("SECOND", 0.15)) { 2 } else { 1 };
        for _ in 0..centres {
            let centre = pick_centre(routes, rng);
            self.gather(routes, prices, centre, rng);
            let is_pioneer = !routes.is_visited(centre) && rng.chance(knob!("PIONEER", 0.5));
            if rng.chance(knob!("SCATTER", 0.15)) {
                for _ in 0..=rng.below(knob!("SCATTERED", 4.0) as usize) {
                    if let Some(well) = routes.any_stop(rng) {
                        self.cut_string(routes, well, 1, rng);
                    }
                }
            } else {
                let strings = 1 + rng.below((knob!("STRINGS", 3.0) as usize).div_ceil(centres));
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
        let is_choosy = !prices.polishes && rng.chance(knob!("CHOOSY", 0.7));
        let bar = if is_choosy { modest * (0.5 + 0.5 * rng.f32()) * knob!("BAR", 1.0) as f32 } else { 0.0 };
        let is_wanted = |well: Spot| !routes.is_visited(well) & (worth(well) >= bar);
        self.newcomers.extend(Some(centre).filter(|&well| !routes.is_visited(well)));
        let mut count = self.newcomers.len();
        let most = count + rng.below(knob!("NEW", 24.0) as usize + 1);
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
        let strangers = rng.below(knob!("FAR", 8.0) as usize + 1);
        let drawn = (0..strangers).map(|_| (data.units + rng.below(data.wells().len())) as Spot);
        self.newcomers.extend(drawn.filter(|&well| is_wanted(well)));
    }

    /// Cuts strings through the stops nearest to the centre.
    fn cut_strings(&mut self, routes: &mut Routes<'_>, centre: Spot, count: usize, rng: &mut Rng) {
        let (mut struck, mut left) = (0u128, count);
        let longest =
            knob!("LONGEST", 8.0) as usize * if rng.chance(knob!("LARGE", 0.02)) { 4 } else { 1 };
        for &well in std::iter::once(&centre).chain(routes.day.data.neighbours(centre)) {
            let Some(unit) = routes.unit_of(well) else { continue };
            let bit = 1u128.rotate_left(unit as u32);
            if struck & bit != 0 && !rng.chance(knob!("SAME", 0.3)) {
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

    fn cut_string(&mut self, routes: &mut Routes<'_>, through: Spot, length: usize, rng: &mut Rng) {
        let Some(unit) = routes.unit_of(through) else { return };
        let route = &routes.routes[unit];
        let splits = length > 1 && rng.chance(knob!("SPLIT", 0.2));
        let spared =
            if splits { (1 + rng.below(length)).min(route.stop_count() - length) } else { 0 };
        let span = length + spared;
        let first = route.position(through).saturating_sub(rng.below(span));
        let first = first.min(route.stop_count() - span);
        let spared_from = first + 1 + rng.below(length - 1);
        self.cut(routes, unit, first..first + span, spared_from..spared_from + spared);
    }

    fn cut(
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

    /// Puts a well in whatever it costs, for others to gather around, and makes room for it.
    pub fn force(&mut self, routes: &mut Routes<'_>, prices: &Prices, well: Spot, rng: &mut Rng) {
        let (day, place) = (routes.day, routes.day.place(well));
        let only = rng.chance(knob!("STRAY", 0.3)).then(|| rng.below(day.units.len()));
        let mut best = (i64::MAX, None);
        for (unit, route) in routes.routes.iter().enumerate() {
            if !day.units[unit].may_pump[usize::from(well)] || only.is_some_and(|only| only != unit)
            {
                continue;
            }
            for (index, gap) in route.gaps.iter().enumerate() {
                let (way_in, way_out) = (day.data.leg(gap.from, well), day.data.leg(well, gap.to));
                let late = (gap.earliest + way_in - place.latest).max(0);
                let early = (place.earliest + way_out - gap.latest).max(0);
                let cost =
                    i64::from(way_in + way_out - gap.leg) + i64::from(late) + i64::from(early);
                best = best.min((cost, Some((unit, index))));
            }
        }
        if let Some((unit, gap)) = best.1 {
            routes.replace(unit, gap..gap, &[well]);
            self.shed(routes, prices, unit, &[well], rng);
        }
    }

    /// Puts a few wells anywhere on one tour, and leaves it to the next well to make that fit.
    /// Without the triangle inequality, wells may fit only together.
    pub fn jumble(&mut self, routes: &mut Routes<'_>, prices: &Prices, rng: &mut Rng) {
        let (day, unit) = (routes.day, rng.below(routes.routes.len()));
        let mut well = rng.u16(day.data.wells());
        if rng.bool() {
            self.cut(routes, unit, 0..routes.routes[unit].stop_count(), 0..0);
        }
        let mut gap = rng.below(routes.routes[unit].gaps.len());
        for _ in 0..=rng.below(3) {
            self.gather(routes, prices, well, rng);
            if day.units[unit].may_pump[usize::from(well)] {
                self.cut_string(routes, well, 1, rng);
                gap = gap.min(routes.routes[unit].stop_count());
                routes.replace(unit, gap..gap, &[well]);
                gap += rng.below(2);
            }
            let near = day.data.neighbours(well);
            well = near.get(rng.below(near.len().min(8))).copied().unwrap_or(well);
        }
    }

    /// Takes out the wells that are worth least for their time until the tour fits, `dear` ones last.
    pub fn shed(
        &mut self,
        routes: &mut Routes<'_>,
        prices: &Prices,
        unit: usize,
        dear: &[Spot],
        rng: &mut Rng,
    ) {
        let day = routes.day;
        while !routes.routes[unit].fits {
            let route = &routes.routes[unit];
            let is_full = route.liquid > day.units[unit].capacity;
            let mut waste = |stop: usize| {
                let (before, after) = (route.gaps[stop], route.gaps[stop + 1]);
                let saved = if is_full {
                    day.place(before.to).liquid
                } else {
                    before.leg + after.leg - day.data.leg(before.from, after.to)
                };
                let waste = f64::from(saved) / prices.well(before.to).max(1e-9) * (1.0 + rng.f64());
                if dear.contains(&before.to) { f64::MIN } else { waste }
            };
            let wastes = route.culprits(day, &day.units[unit]).map(|stop| (waste(stop), stop));
            let worst = wastes.max_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |(_, stop)| stop);
            self.cut(routes, unit, worst..worst + 1, 0..0);
        }
    }
}

/// A required well that is left out, any well at all, or a stop.
fn pick_centre(routes: &Routes<'_>, rng: &mut Rng) -> Spot {
    let required = rng.choice(&routes.day.required).copied();
    let missing = required.filter(|&well| !routes.is_visited(well));
    let stop = || (!rng.chance(knob!("ANY", 0.3))).then(|| routes.any_stop(rng)).flatten();
    missing.or_else(stop).unwrap_or_else(|| rng.u16(routes.day.data.wells()))
}
