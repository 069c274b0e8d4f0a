//! Makes a full plan out of any tours: empty, overtime, or short of required wells.

use fastrand::Rng;

use super::openings::{Openings, Place};
use super::routes::Routes;
use super::terrain::Spot;

/// Adds the required wells, sheds overtime and fills the time that is left. `pioneers` go in
/// first and are shed last, to draw the tours their way.
pub fn repair(routes: &mut Routes<'_>, pioneers: &[Spot], rng: &mut Rng) {
    let terrain = routes.terrain;
    let mut openings = Openings::new(routes);
    openings.open_all(routes);
    let mut required: Vec<Spot> = terrain.wells().filter(|&w| !terrain.is_optional(w)).collect();
    rng.shuffle(&mut required);
    for &well in required.iter().chain(pioneers) {
        let added_overtime = |place: &Place| {
            let time = routes.times[place.unit];
            ((time + place.detour - time.max(terrain.limit)).max(0), place.detour)
        };
        if !routes.link(well).is_visited()
            && let Some(place) = openings.places(routes, well).min_by_key(added_overtime)
        {
            openings.insert(routes, well, place);
        }
    }
    for unit in 0..terrain.units {
        shed_overtime(routes, unit, pioneers);
    }
    openings.open_all(routes);
    fill(routes, &mut openings, rng);
    routes.commit();
}

fn shed_overtime(routes: &mut Routes<'_>, unit: usize, pioneers: &[Spot]) {
    let terrain = routes.terrain;
    while routes.times[unit] > terrain.limit {
        let ticks_per_oil = |well: Spot| {
            let ratio = routes.saving(well) as f64 / terrain.oil[usize::from(well)].max(1) as f64;
            (if pioneers.contains(&well) { f64::MIN } else { ratio }, well)
        };
        let optional = routes.wells_of(unit).filter(|&well| terrain.is_optional(well));
        match optional.map(ticks_per_oil).max_by(|a, b| a.0.total_cmp(&b.0)) {
            Some((_, well)) => routes.remove(well),
            None => return,
        }
    }
}

/// Puts in every well that fits, in a noisy order of oil for the detour as the tours stand now.
fn fill(routes: &mut Routes<'_>, openings: &mut Openings, rng: &mut Rng) {
    let terrain = routes.terrain;
    // Wells share a detour, so each is charged only a part of it.
    let shared = 0.05 + 0.5 * rng.f32();
    let mut queue: Vec<(f32, Spot)> = Vec::new();
    for well in
        terrain.wells().filter(|&well| !routes.link(well).is_visited() && may_fit(routes, well))
    {
        let at = usize::from(well);
        let detour = openings.places(routes, well).map(|place| place.detour).min().unwrap_or(0);
        let drive = (detour as f32 - terrain.operation[at]).max(0.0);
        let ticks = terrain.operation[at] + terrain.spacing[at] + shared * drive;
        queue.push((terrain.oil[at] as f32 / ticks * (1.0 + 0.2 * rng.f32()), well));
    }
    queue.sort_unstable_by(|a, b| b.0.total_cmp(&a.0));
    for (_, well) in queue {
        if !may_fit(routes, well) {
            continue;
        }
        let fits = |place: &Place| routes.times[place.unit] + place.detour <= terrain.limit;
        let place = openings.places(routes, well).filter(fits).min_by_key(|place| place.detour);
        if let Some(place) = place {
            openings.insert(routes, well, place);
        }
    }
}

/// Whether some unit has the time to pump the well, never mind the drive.
fn may_fit(routes: &Routes<'_>, well: Spot) -> bool {
    let operation = routes.terrain.operation[usize::from(well)];
    routes.times.iter().any(|time| (routes.terrain.limit - time) as f32 >= operation)
}
