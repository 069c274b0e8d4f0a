//! Picks the sum to branch on, by trying a few on the routes already known.

use super::cuts::Flow;
use super::goal::Goal;
use super::master::{Master, TINY};
use super::route::Route;
use super::rows::{Row, Sum};
use crate::problem::Node;
use crate::solve::highs::lp::fraction;

const WELLS_TRIED: usize = 6;
const SERVICES_TRIED: usize = 6;
const EDGES_TRIED: usize = 2;
/// A fraction nearer than this to a whole number is rounding.
const WHOLE: f64 = 1e-5;
const CLEAR_FRACTION: f64 = 0.01;

/// Two rows, of which every plan obeys one and the master's solution neither.
pub fn split(
    master: &mut Master<'_>,
    goal: &Goal<'_>,
    cutoff: f64,
    stop: &dyn Fn() -> bool,
) -> Option<[Row; 2]> {
    let objective = master.solution.objective;
    let most_gain = 2.0 * (cutoff - objective).max(0.0) + 2.0 * TINY;
    let scored = candidates(goal, &master.support()).into_iter().map(|(sum, value)| {
        let sides = sides(sum, value);
        let gain = |side: &Row| (master.try_limit(side, stop) - objective).max(TINY).min(most_gain);
        (sides.iter().map(gain).product::<f64>(), sides)
    });
    scored.reduce(|best, next| if next.0 > best.0 { next } else { best }).map(|(_, sides)| sides)
}

/// Splits on the units of a kind at work, if that is a fraction. No cut raises the bound as cheaply.
pub fn by_units(goal: &Goal<'_>, support: &[(Route, f64)]) -> Option<[Row; 2]> {
    let (sum, units) = most_fractional(units_at_work(goal, support), 1).pop()?;
    (fraction(units) > CLEAR_FRACTION).then(|| sides(sum, units))
}

/// Splits on the number of wells pumped, if that is a fraction.
pub fn by_visits(goal: &Goal<'_>, support: &[(Route, f64)]) -> Option<[Row; 2]> {
    let (sum, visits) = all_visits(goal, support);
    (fraction(visits) > CLEAR_FRACTION).then(|| sides(sum, visits))
}

/// Parts a list of tours by whether two wells share one. Like units can swap their trips at a
/// station, which leaves every edge whole.
pub fn by_pair(goal: &Goal<'_>, support: &[(Route, f64)]) -> Option<[Row; 2]> {
    let wells = Flow::of(goal.places, support).visited_wells();
    let sums = |(a, b)| [1, 2].map(|visited| Sum::Pair { wells: [a, b], visited });
    let is_split = |sums: &[Sum; 2]| sums.iter().all(|sum| value(sum, support) > WHOLE);
    Some(pairs(&wells).map(sums).find(is_split)?.map(|sum| Row::at_most(sum, 0.0)))
}

fn sides(sum: Sum, value: f64) -> [Row; 2] {
    [Row::at_most(sum.clone(), value.floor()), Row::at_least(sum, value.ceil())]
}

fn value(sum: &Sum, support: &[(Route, f64)]) -> f64 {
    support.iter().map(|(route, share)| sum.of(route) * share).sum()
}

fn valued(sum: Sum, support: &[(Route, f64)]) -> (Sum, f64) {
    let value = value(&sum, support);
    (sum, value)
}

fn units_at_work(goal: &Goal<'_>, support: &[(Route, f64)]) -> impl Iterator<Item = (Sum, f64)> {
    (0..goal.kinds.all.len()).map(|kind| valued(Sum::Units(kind), support))
}

fn all_visits(goal: &Goal<'_>, support: &[(Route, f64)]) -> (Sum, f64) {
    let each_visit = (0..goal.places.count).map(|node| goal.places.is_well(node).into()).collect();
    valued(Sum::Weight(each_visit), support)
}

fn pairs(wells: &[Node]) -> impl Iterator<Item = (Node, Node)> {
    wells.iter().flat_map(move |&a| wells.iter().filter(move |&&b| a < b).map(move |&b| (a, b)))
}

/// Fractional sums with their values: the units at work, the visits in all, wells, the kind of
/// unit that pumps them, and edges.
fn candidates(goal: &Goal<'_>, support: &[(Route, f64)]) -> Vec<(Sum, f64)> {
    let flow = Flow::of(goal.places, support);
    let wells = flow.visited_wells();
    let totals = units_at_work(goal, support).chain([all_visits(goal, support)]);
    let mut chosen = most_fractional(totals, 2);
    let visits = wells.iter().map(|&well| (Sum::Well(well), flow.visits[well]));
    chosen.extend(most_fractional(visits, WELLS_TRIED));
    if goal.kinds.all.len() > 1 {
        let of_kind = |kind| wells.iter().map(move |&well| Sum::Served { kind, well });
        let services = (0..goal.kinds.all.len()).flat_map(of_kind).map(|sum| valued(sum, support));
        chosen.extend(most_fractional(services, SERVICES_TRIED));
    }
    // An edge used more than once lies on a cycle, which memory removes.
    let edges = pairs(&wells).map(|(a, b)| (Sum::Edge(a, b), flow.edge(a, b)));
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
