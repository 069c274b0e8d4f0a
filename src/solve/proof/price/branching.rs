//! Picks the sum to branch on, by trying a few on the routes already known.

use super::cuts::Flow;
use super::master::{Master, TINY};
use super::network::Route;
use super::rows::{Row, Sum};
use crate::problem::{DEPOT, Node};
use crate::solve::highs::lp::fraction;

const WELLS_TRIED: usize = 6;
const EDGES_TRIED: usize = 2;
/// A fraction nearer than this to a whole number is rounding.
const WHOLE: f64 = 1e-5;
const CLEAR_FRACTION: f64 = 0.01;

/// Two rows, of which every plan obeys one and the master's solution neither.
pub fn split(
    master: &mut Master<'_>,
    size: usize,
    cutoff: f64,
    stop: &dyn Fn() -> bool,
) -> Option<[Row; 2]> {
    let objective = master.solution.objective;
    let most_gain = 2.0 * (cutoff - objective).max(0.0) + 2.0 * TINY;
    let scored = candidates(master, size).into_iter().map(|(sum, value)| {
        let sides = sides(sum, value);
        let gain = |side: &Row| (master.try_limit(side, stop) - objective).max(TINY).min(most_gain);
        (sides.iter().map(gain).product::<f64>(), sides)
    });
    scored.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, sides)| sides)
}

/// Splits on the units at work, if that is a fraction. No cut raises the bound as cheaply.
pub fn by_units(support: &[(Route, f64)]) -> Option<[Row; 2]> {
    let units: f64 = support.iter().map(|(_, share)| share).sum();
    (fraction(units) > CLEAR_FRACTION).then(|| sides(Sum::Fleet, units))
}

fn sides(sum: Sum, value: f64) -> [Row; 2] {
    [Row::at_most(sum.clone(), value.floor()), Row::at_least(sum, value.ceil())]
}

/// Fractional sums with their values: the units at work, the visits in all, wells, and edges.
fn candidates(master: &Master<'_>, size: usize) -> Vec<(Sum, f64)> {
    let flow = Flow::of(size, &master.support());
    let wells = flow.visited_wells();
    let each_visit = (0..size).map(|node| f64::from(node != DEPOT)).collect();
    let totals = [
        (Sum::Fleet, flow.visits[DEPOT]),
        (Sum::Weight(each_visit), flow.visits[1..].iter().sum()),
    ];
    let mut chosen = most_fractional(totals.into_iter(), 2);
    let visits = wells.iter().map(|&well| (Sum::Well(well), flow.visits[well]));
    chosen.extend(most_fractional(visits, WELLS_TRIED));
    let later = |a: Node| wells.iter().filter(move |&&b| a < b).map(move |&b| (a, b));
    // An edge used more than once lies on a cycle, which memory removes.
    let edges =
        wells.iter().flat_map(|&a| later(a)).map(|(a, b)| (Sum::Edge(a, b), flow.edge(a, b)));
    let room = (WELLS_TRIED + EDGES_TRIED).saturating_sub(chosen.len()).max(EDGES_TRIED);
    chosen.extend(most_fractional(edges.filter(|edge| edge.1 < 1.0), room));
    chosen
}

fn most_fractional(sums: impl Iterator<Item = (Sum, f64)>, count: usize) -> Vec<(Sum, f64)> {
    let mut sums: Vec<_> = sums.filter(|sum| fraction(sum.1) > WHOLE).collect();
    sums.sort_by(|a, b| fraction(b.1).total_cmp(&fraction(a.1)));
    sums.truncate(count);
    sums
}
