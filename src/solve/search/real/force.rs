//! Puts wells in against the rules, and takes others out until the rules hold again.

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::prices::Prices;
use super::routes::Routes;
use super::ruin::Ruin;

/// How often a forced well goes to a random unit.
const STRAY: f64 = 0.3;

impl Ruin {
    /// Puts a well in whatever it costs, for others to gather around, and makes room for it.
    pub fn force(&mut self, routes: &mut Routes<'_>, prices: &Prices, well: Spot, rng: &mut Rng) {
        let (day, place) = (routes.day, routes.day.place(well));
        let only = rng.chance(STRAY).then(|| rng.below(day.units.len()));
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
