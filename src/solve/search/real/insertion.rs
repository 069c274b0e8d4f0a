//! Where a well fits into a tour, and at what cost.

use super::super::problem_data::Spot;
use super::day::{Day, Place, Unit};
use super::labels;
use super::route::Route;

/// A place for a well.
#[derive(Clone, Copy)]
pub struct Insertion {
    pub gap: usize,
    /// Ticks.
    pub cost: i32,
}

impl Route {
    /// A first look, which counts on the triangle inequality.
    #[inline]
    pub fn has_room_for(&self, unit: &Unit, place: Place) -> bool {
        (2 * place.half_work <= self.room)
            & (self.liquid + i64::from(place.liquid) <= unit.capacity)
    }

    /// The cheapest place that keeps the rules and costs less than `most`, other than the gap
    /// `blink`. Unless it `is_thorough`, it counts on the triangle inequality to save time.
    #[inline]
    pub fn cheapest(
        &self,
        day: &Day<'_>,
        unit: &Unit,
        well: Spot,
        most: i32,
        blink: usize,
        is_thorough: bool,
    ) -> Option<Insertion> {
        let place = day.place(well);
        let liquid = self.liquid + i64::from(place.liquid);
        let has_room = is_thorough | (2 * place.half_work <= self.room);
        if !(has_room & (liquid <= unit.capacity) & unit.may_pump[usize::from(well)]) {
            return None;
        } else if unit.needs_labels() {
            return self.cheapest_by_labels(day, unit, well, most, blink, is_thorough);
        }
        let (way_in, way_out) = (day.data.legs_to(well), day.data.legs_from(well));
        let first = if day.has_hours {
            self.gaps.partition_point(|gap| gap.latest < place.earliest)
        } else {
            0
        };
        let mut best = i64::from(most) << 16;
        for (index, gap) in self.gaps.iter().enumerate().skip(first) {
            if gap.earliest > place.latest {
                break;
            }
            let (way_in, way_out) = (way_in[usize::from(gap.from)], way_out[usize::from(gap.to)]);
            let time = (gap.earliest + way_in).max(place.earliest);
            let fits = (time <= place.latest) & (time + way_out <= gap.latest) & (index != blink);
            let key = i64::from(way_in + way_out - gap.leg) << 16 | index as i64;
            best = best.min(std::hint::select_unpredictable(fits, key, i64::MAX));
        }
        let cost = (best >> 16) as i32;
        (cost < most).then_some(Insertion { gap: (best & 0xFFFF) as usize, cost })
    }

    fn cheapest_by_labels(
        &self,
        day: &Day<'_>,
        unit: &Unit,
        well: Spot,
        mut most: i32,
        blink: usize,
        is_thorough: bool,
    ) -> Option<Insertion> {
        /// Only so many of the likeliest gaps are looked at closely.
        const LIKELIEST: usize = 4;
        let exactly = |gap: usize| {
            let (head, tail) = (self.heads.front(gap), self.tails.front(self.stop_count() - gap));
            Some(Insertion { gap, cost: labels::join(day, unit, head, well, tail)? - self.busy })
        };
        if is_thorough {
            let places = (0..self.gaps.len()).filter(|&gap| gap != blink).filter_map(exactly);
            return places.filter(|place| place.cost < most).min_by_key(|place| place.cost);
        }
        let place = day.place(well);
        let unloads = unit.tank.map_or(0, |tank| {
            (self.liquid + i64::from(tank.first_load + place.liquid) - 1) / i64::from(tank.size)
        });
        let spare =
            i64::from(unit.shift()) - self.direct - unloads * i64::from(day.least_unloading);
        let earliest = place.earliest - unit.rest.map_or(0, |rest| rest.length);
        let (way_in, way_out) = (day.data.legs_to(well), day.data.legs_from(well));
        let mut likeliest = [i64::MAX; LIKELIEST];
        for (index, gap) in self.gaps.iter().enumerate() {
            let (way_in, way_out) = (way_in[usize::from(gap.from)], way_out[usize::from(gap.to)]);
            let (time, detour) =
                ((gap.earliest + way_in).max(earliest), way_in + way_out - gap.leg);
            let is_in_time = (time <= place.latest) & (time + way_out <= gap.latest);
            if is_in_time & (i64::from(detour) <= spare) & (detour < most) & (index != blink) {
                let mut key = i64::from(detour) << 16 | index as i64;
                for slot in &mut likeliest {
                    (*slot, key) = (key.min(*slot), key.max(*slot));
                }
            }
        }
        let mut best = None;
        for key in likeliest {
            if key >> 16 >= i64::from(most) {
                break;
            } else if let Some(place) = exactly((key & 0xFFFF) as usize).filter(|p| p.cost < most) {
                (best, most) = (Some(place), place.cost);
            }
        }
        best
    }
}
