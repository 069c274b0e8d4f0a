//! The second half of a step: puts loose wells in, a few too many, and drops those that do not pay.

use fastrand::Rng;

use super::insertion_points::InsertionPoints;
use super::penalties::Penalties;
use super::problem_data::Spot;
use super::random::RandomNumbers;
use super::routes::Routes;
use super::ruin::Ruin;

/// A well goes in at up to so many times its oil in cost, since the next may share the detour.
const BOLDEST: f64 = 2.5;
/// How often every well that fits goes in, whatever it costs.
const GREEDY: f64 = 0.55;
/// How often an unvisited centre goes in first, whatever it costs.
const PIONEER: f64 = 0.5;
/// How often some well goes in first on a random tour.
const STRAY: f64 = 0.1;
/// How often the wells go in by worth, by oil, or farthest first. Otherwise the order is random.
const BY_WORTH: f64 = 0.3;
const BY_OIL: f64 = 0.15;
const BY_DISTANCE: f64 = 0.05;

/// Puts the loose wells in, in a noisy order. `queue` is scratch space.
pub fn insert_loose(
    routes: &mut Routes<'_>,
    insertion_points: &mut InsertionPoints,
    penalties: &Penalties,
    ruin: &Ruin,
    queue: &mut Vec<u64>,
    rng: &mut Rng,
) {
    let data = routes.data;
    force_first(routes, insertion_points, penalties, ruin, rng);
    line_up(routes, &ruin.loose, queue, rng);
    let boldness = 1.0 + (BOLDEST - 1.0) * f64::from(rng.f32() * rng.f32());
    let free_until = if rng.chance(GREEDY) { data.limit } else { 0 };
    for well in queue.iter().rev().map(|&key| key as Spot) {
        if routes.link(well).is_visited() {
            continue;
        }
        let (place, cost) = insertion_points.cheapest(routes, penalties, well);
        let pays = cost < data.oil[usize::from(well)] as f64 * boldness;
        let fits = routes.times[place.unit] + place.detour <= free_until;
        if pays | fits | data.required[usize::from(well)] {
            insertion_points.insert(routes, well, place);
        }
    }
}

/// Now and then one well goes in whatever it costs, for the others to gather around.
fn force_first(
    routes: &mut Routes<'_>,
    insertion_points: &mut InsertionPoints,
    penalties: &Penalties,
    ruin: &Ruin,
    rng: &mut Rng,
) {
    let forced = if rng.chance(STRAY) {
        let tour = rng.below(insertion_points.units().len());
        let well = ruin.pioneer.or_else(|| rng.choice(&ruin.loose).copied());
        well.and_then(|well| Some((well, insertion_points.places(routes, well).nth(tour)?)))
    } else {
        let well = ruin.pioneer.filter(|_| rng.chance(PIONEER));
        well.map(|well| (well, insertion_points.cheapest(routes, penalties, well).0))
    };
    if let Some((well, place)) = forced {
        insertion_points.insert(routes, well, place);
    }
}

/// Sorts the wells by one of several keys, the first to go in last. Required wells lead.
fn line_up(routes: &Routes<'_>, wells: &[Spot], queue: &mut Vec<u64>, rng: &mut Rng) {
    let data = routes.data;
    let draw = f64::from(rng.f32());
    queue.clear();
    queue.extend(wells.iter().map(|&well| {
        let (at, noise) = (usize::from(well), rng.f32());
        let key = if draw < BY_WORTH {
            data.worth[at] * (1.0 + noise)
        } else if draw < BY_WORTH + BY_OIL {
            data.oil[at] as f32 * (1.0 + noise)
        } else if draw < BY_WORTH + BY_OIL + BY_DISTANCE {
            data.legs_from(0)[at] as f32
        } else {
            noise
        };
        // The bits of a positive float sort as it does.
        u64::from(data.required[at]) << 48 | u64::from(key.to_bits()) << 16 | u64::from(well)
    }));
    queue.sort_unstable();
}

/// Takes out, worst first, the wells on open legs whose time costs more than their oil.
/// Says whether there were any.
pub fn drop_unprofitable(
    routes: &mut Routes<'_>,
    insertion_points: &InsertionPoints,
    penalties: &Penalties,
) -> bool {
    let data = routes.data;
    let mut has_dropped = false;
    for &unit in insertion_points.units() {
        while routes.times[unit] != routes.kept_times[unit] {
            let time = routes.times[unit];
            let mut worst = (0.0, None);
            for well in insertion_points.spots(unit) {
                if data.is_optional(well) && routes.link(well).is_visited() {
                    let saved = penalties.change(unit, time - routes.saving(well), time);
                    let gain = saved - data.oil[usize::from(well)] as f64;
                    if gain > worst.0 {
                        worst = (gain, Some(well));
                    }
                }
            }
            let Some(well) = worst.1 else { break };
            routes.remove(well);
            has_dropped = true;
        }
    }
    has_dropped
}
