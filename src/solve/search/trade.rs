//! For required wells that have not fitted yet: the best trade of a few wells between two tours.
//!
//! A packing with no minute to spare needs wells whose times add up just so. Putting wells back
//! one at a time seldom hits on them; trying every subset of a handful does.

use fastrand::Rng;

use super::insertion_points::{InsertionPoints, Place};
use super::problem_data::Spot;
use super::random::RandomNumbers;
use super::routes::Routes;

/// Wells that each of the two tours puts on offer.
const MOST_OFFERED: usize = 4;
/// What time within the shift costs, as a share of overtime: a shorter tour has more room.
const THRIFT: f64 = 0.1;
/// In ticks, about ten seconds of a usual shift. Trades that cost alike are picked among and taken
/// freely, so that overtime wanders to a tour that can shed it.
const TEMPERATURE: f64 = 1e5;

/// A well that might change tours.
struct Offer {
    well: Spot,
    to: usize,
    /// The ticks that each of the two tours would gain, were it the only one to move.
    gains: [i64; 2],
}

/// Makes the trade that looks cheapest between two random tours, and keeps it if it is. There must
/// be two units.
pub fn attempt(routes: &mut Routes<'_>, insertion_points: &mut InsertionPoints, rng: &mut Rng) {
    let count = routes.data.units;
    let first = rng.below(count);
    let units = [first, (first + 1 + rng.below(count - 1)) % count];
    let before = units.map(|unit| routes.times[unit]);
    let depot_and_wells = |unit: usize| [unit as Spot].into_iter().chain(routes.wells_of(unit));
    let spots: Vec<Spot> = units.into_iter().flat_map(depot_and_wells).collect();
    insertion_points.open_around(routes, &spots);
    let offers = offers(routes, insertion_points, units, rng);
    let subset = cheapest_subset(routes, before, &offers, rng);
    let traded = || offers.iter().enumerate().filter(|(bit, _)| subset >> bit & 1 == 1);
    traded().for_each(|(_, offer)| routes.remove(offer.well));
    insertion_points.open_around(routes, &spots);
    for (_, offer) in traded() {
        let place = place(routes, insertion_points, offer.well, offer.to);
        insertion_points.insert(routes, offer.well, place);
    }
    let after = units.map(|unit| routes.times[unit]);
    if rng.accepts(cost(routes, after) - cost(routes, before), TEMPERATURE) {
        routes.commit();
    } else {
        routes.undo();
    }
}

fn offers(
    routes: &Routes<'_>,
    insertion_points: &InsertionPoints,
    units: [usize; 2],
    rng: &mut Rng,
) -> Vec<Offer> {
    let mut offers = Vec::new();
    for (side, other) in [(0, 1), (1, 0)] {
        for well in rng.choose_multiple(routes.wells_of(units[side]), MOST_OFFERED) {
            let mut gains = [place(routes, insertion_points, well, units[other]).detour; 2];
            gains[side] = -routes.saving(well);
            offers.push(Offer { well, to: units[other], gains });
        }
    }
    offers
}

fn place(
    routes: &Routes<'_>,
    insertion_points: &InsertionPoints,
    well: Spot,
    unit: usize,
) -> Place {
    let place = insertion_points.places(routes, well).find(|place| place.unit == unit);
    place.expect("the legs at the unit's depot are open")
}

/// A bit for each offer. Neither none nor all of them, which on short tours would change nothing.
fn cheapest_subset(
    routes: &Routes<'_>,
    before: [i64; 2],
    offers: &[Offer],
    rng: &mut Rng,
) -> usize {
    let mut times = vec![before];
    for offer in offers {
        for subset in 0..times.len() {
            times.push([0, 1].map(|side| times[subset][side] + offer.gains[side]));
        }
    }
    let noisy = |subset: usize| (cost(routes, times[subset]) + TEMPERATURE * rng.f64(), subset);
    (1..times.len() - 1).map(noisy).min_by(|a, b| a.0.total_cmp(&b.0)).map_or(0, |best| best.1)
}

fn cost(routes: &Routes<'_>, times: [i64; 2]) -> f64 {
    let of_one = |time: i64| (time - routes.data.limit).max(0) as f64 + THRIFT * time as f64;
    of_one(times[0]) + of_one(times[1])
}
