//! Changes too large for strings: turning a stretch round, and trading the tails of two tours.

use std::ops::Range;

use fastrand::Rng;

use super::super::problem_data::Spot;
use super::super::random::RandomNumbers;
use super::prices::Prices;
use super::routes::Routes;
use super::ruin::Ruin;

/// How often whole tours are traded, or one is turned round.
const WHOLE_TOURS: f64 = 0.25;
/// The likeliest of so many draws is made.
const DRAWS: usize = 6;
/// The second stop of a draw is among so many wells nearest to the first.
const NEAREST: usize = 12;

/// A unit and one of its gaps.
type Cut = (usize, usize);

/// Makes one such change, and takes out what no longer fits.
pub fn splice(routes: &mut Routes<'_>, prices: &Prices, ruin: &mut Ruin, rng: &mut Rng) {
    let cuts = if rng.chance(WHOLE_TOURS) {
        let [one, other] = [(); 2].map(|()| rng.below(routes.routes.len()));
        Some(((one, 0), (other, if one == other { routes.routes[one].stop_count() } else { 0 })))
    } else {
        let draws = (0..DRAWS).filter_map(|_| draw(routes, rng));
        draws.min_by_key(|&(one, other)| cost(routes, one, other))
    };
    let Some(((one, first), (other, second))) = cuts else { return };
    let wells = |unit: usize, stops: Range<usize>| -> Vec<Spot> {
        routes.routes[unit].gaps[stops].iter().map(|gap| gap.to).collect()
    };
    let centre = routes.routes[one].gaps[first].to;
    if one == other {
        let mut stretch = wells(one, first..second);
        stretch.reverse();
        routes.replace(one, first..second, &stretch);
    } else {
        let ends = [one, other].map(|unit| routes.routes[unit].stop_count());
        let mut tails = [wells(one, first..ends[0]), wells(other, second..ends[1])];
        for (tail, unit) in tails.iter_mut().zip([other, one]) {
            let is_barred = |well: &mut Spot| !routes.day.units[unit].may_pump[usize::from(*well)];
            ruin.removed.extend(tail.extract_if(.., is_barred));
        }
        routes.replace(one, first..ends[0], &[]);
        routes.replace(other, second..ends[1], &tails[0]);
        routes.replace(one, first..first, &tails[1]);
    }
    for unit in [one, other] {
        ruin.shed(routes, prices, unit, &[], rng);
    }
    for centre in [Some(centre), ruin.removed.last().copied()].into_iter().flatten() {
        if routes.day.data.is_well(centre) {
            ruin.gather(routes, prices, centre, rng);
        }
    }
}

/// Two cuts that would bring two nearby stops together.
fn draw(routes: &Routes<'_>, rng: &mut Rng) -> Option<(Cut, Cut)> {
    let well = routes.any_stop(rng)?;
    let near = routes.day.data.neighbours(well);
    let neighbour = *near.get(rng.below(near.len().min(NEAREST)))?;
    let (one, other) = (routes.unit_of(well)?, routes.unit_of(neighbour)?);
    let (first, second) =
        (routes.routes[one].position(well), routes.routes[other].position(neighbour));
    if one != other {
        return Some(((one, first + 1), (other, second)));
    }
    let side = rng.below(2);
    let (first, second) = (first.min(second) + side, first.max(second) + side);
    (first + 1 < second).then_some(((one, first), (one, second)))
}

/// The ticks that the two new legs add, and by which they come late.
fn cost(routes: &Routes<'_>, one: Cut, other: Cut) -> i64 {
    let [a, b] = [one, other].map(|(unit, gap)| routes.routes[unit].gaps[gap]);
    let leg = |from, to| i64::from(routes.day.data.leg(from, to));
    let old = i64::from(a.leg + b.leg);
    if one.0 == other.0 {
        return leg(a.from, b.from) + leg(a.to, b.to) - old;
    }
    let late = |earliest: i32, leg: i64, latest: i32| (i64::from(earliest - latest) + leg).max(0);
    let (there, back) = (leg(a.from, b.to), leg(b.from, a.to));
    there + back - old + late(a.earliest, there, b.latest) + late(b.earliest, back, a.latest)
}
