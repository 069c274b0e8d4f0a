//! Makes a full plan out of any tours: empty, overtime, or short of required wells.

use fastrand::Rng;

use super::insertion_points::{InsertionPoints, Place};
use super::problem_data::Spot;
use super::routes::Routes;

/// Adds the required wells, sheds overtime and fills the time that is left. `pioneers` go in
/// first and are shed last, to draw the tours their way.
pub fn repair(routes: &mut Routes<'_>, pioneers: &[Spot], rng: &mut Rng) {
    let data = routes.data;
    let mut insertion_points = InsertionPoints::new(routes);
    insertion_points.open_all(routes);
    let mut required: Vec<Spot> = data.wells().filter(|&w| !data.is_optional(w)).collect();
    rng.shuffle(&mut required);
    for &well in required.iter().chain(pioneers) {
        let added_overtime = |place: &Place| {
            let time = routes.times[place.unit];
            ((time + place.detour - time.max(data.limit)).max(0), place.detour)
        };
        if !routes.link(well).is_visited()
            && let Some(place) = insertion_points.places(routes, well).min_by_key(added_overtime)
        {
            insertion_points.insert(routes, well, place);
        }
    }
    for unit in 0..data.units {
        shed_overtime(routes, unit, pioneers);
    }
    insertion_points.open_all(routes);
    fill(routes, &mut insertion_points, rng);
    routes.commit();
}

fn shed_overtime(routes: &mut Routes<'_>, unit: usize, pioneers: &[Spot]) {
    let data = routes.data;
    while routes.times[unit] > data.limit {
        let ticks_per_oil = |well: Spot| {
            let ratio = routes.saving(well) as f64 / data.oil[usize::from(well)].max(1) as f64;
            (if pioneers.contains(&well) { f64::MIN } else { ratio }, well)
        };
        let optional = routes.wells_of(unit).filter(|&well| data.is_optional(well));
        match optional.map(ticks_per_oil).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, well)) => routes.remove(well),
            None => return,
        }
    }
}

/// Puts in every well that fits, in a noisy order of oil for the detour as the tours stand now.
fn fill(routes: &mut Routes<'_>, insertion_points: &mut InsertionPoints, rng: &mut Rng) {
    let data = routes.data;
    // Wells share a detour, so each is charged only a part of it.
    let shared = 0.05 + 0.5 * rng.f32();
    let mut queue: Vec<(f32, Spot)> = Vec::new();
    for well in
        data.wells().filter(|&well| !routes.link(well).is_visited() && may_fit(routes, well))
    {
        let at = usize::from(well);
        let detour =
            insertion_points.places(routes, well).map(|place| place.detour).min().unwrap_or(0);
        let drive = (detour as f32 - data.operation[at]).max(0.0);
        let ticks = data.operation[at] + data.spacing[at] + shared * drive;
        queue.push((data.oil[at] as f32 / ticks * (1.0 + 0.2 * rng.f32()), well));
    }
    queue.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    for (_, well) in queue {
        if !may_fit(routes, well) {
            continue;
        }
        let fits = |place: &Place| routes.times[place.unit] + place.detour <= data.limit;
        let place =
            insertion_points.places(routes, well).filter(fits).min_by_key(|place| place.detour);
        if let Some(place) = place {
            insertion_points.insert(routes, well, place);
        }
    }
}

/// Whether some unit has the time to pump the well, never mind the drive.
fn may_fit(routes: &Routes<'_>, well: Spot) -> bool {
    let operation = routes.data.operation[usize::from(well)];
    routes.times.iter().any(|time| (routes.data.limit - time) as f32 >= operation)
}
