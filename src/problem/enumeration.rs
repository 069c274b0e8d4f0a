//! The best plan of a small problem, by trying every set of wells. Solvers are tested against it.

use super::{Duty, END_SLACK, Liquid, Node, Problem, Rank, Ranking, Score, Vehicle, Window};
use crate::field::Minutes;

/// A strain and a time, both of which add up over the units.
type Cost = (f64, f64);
const NO_WAY: Cost = (f64::INFINITY, f64::INFINITY);

/// `None` if the must-visit wells do not fit. Quick up to about 14 wells, or 10 on a real day.
pub fn best_score(problem: &Problem) -> Option<Score> {
    best_rank(problem).map(Rank::score)
}

pub fn best_rank(problem: &Problem) -> Option<Rank> {
    let mut tables: Vec<Vec<Cost>> = Vec::new();
    for unit in 0..problem.units() {
        let like_last = tables.last().filter(|_| !problem.units_differ()).cloned();
        tables.push(like_last.unwrap_or_else(|| costs(problem, unit)));
    }
    if *problem.ranking() != Ranking::Even {
        return best_of(problem, &tables, |a, b| (a.0 + b.0, a.1 + b.1));
    }
    let longest = best_of(problem, &tables, |a, b| (a.0.max(b.1), 0.0))?.strain;
    tables.iter_mut().flatten().filter(|cost| cost.1 > longest + 1e-9).for_each(|c| *c = NO_WAY);
    let best = best_of(problem, &tables, |a, b| (0.0, a.1 + b.1))?;
    Some(Rank { strain: longest, ..best })
}

fn members(set: usize) -> impl Iterator<Item = Node> {
    (1..=(usize::BITS - set.leading_zeros()) as usize).filter(move |well| set & bit(*well) != 0)
}

fn bit(well: Node) -> usize {
    1 << (well - 1)
}

/// Shares the wells among the units in every way.
fn best_of(problem: &Problem, tables: &[Vec<Cost>], join: fn(Cost, Cost) -> Cost) -> Option<Rank> {
    let mut fleet = vec![NO_WAY; 1 << problem.well_count()];
    fleet[0] = (earlier(problem).iter().flatten().count() as f64, 0.0);
    for table in tables {
        let mut next = vec![NO_WAY; fleet.len()];
        for set in (0..fleet.len()).filter(|&set| fleet[set] != NO_WAY) {
            let free = (fleet.len() - 1) ^ set;
            let parts = std::iter::successors(Some(free), |&p| (p > 0).then(|| (p - 1) & free));
            for part in parts.filter(|&part| table[part].1.is_finite()) {
                let cost = join(fleet[set], table[part]);
                if cost < next[set | part] {
                    next[set | part] = cost;
                }
            }
        }
        fleet = next;
    }
    let required: usize = problem.required_wells().map(bit).sum();
    (0..fleet.len())
        .filter(|&set| set & required == required && fleet[set] != NO_WAY)
        .map(|set| Rank {
            oil: members(set).map(|well| problem.oil(well)).sum(),
            strain: fleet[set].0,
            time: Minutes(fleet[set].1),
        })
        .reduce(|best, rank| if rank.beats(best) { rank } else { best })
}

fn earlier(problem: &Problem) -> &[Vec<Node>] {
    if let Ranking::Steady(tours) = problem.ranking() { tours } else { &[] }
}

/// For each set, the disturbance and the time if `unit` pumps it.
fn costs(problem: &Problem, unit: usize) -> Vec<Cost> {
    let vehicle = problem.vehicle(unit);
    let any_order = least_times(problem, &vehicle, &[]);
    if !matches!(problem.ranking(), Ranking::Steady(_)) {
        return any_order.into_iter().map(|time| (0.0, time)).collect();
    }
    let own = earlier(problem).get(unit).map_or(&[][..], |tour| tour);
    let in_order = least_times(problem, &vehicle, own);
    let change = |well: Node| match earlier(problem).iter().position(|tour| tour.contains(&well)) {
        Some(owner) if owner == unit => -1.0,
        Some(_) => 0.0,
        None => 1.0,
    };
    let cost = |set: usize| match (members(set).map(change).sum::<f64>(), in_order[set]) {
        (changes, time) if time.is_finite() => (changes, time),
        (changes, _) => (changes + Ranking::REORDERED, any_order[set]),
    };
    (0..any_order.len()).map(cost).collect()
}

/// When a unit is free, on the common clock, with what load, and whether it has rested.
#[derive(Clone, Copy)]
struct State(f64, f64, bool);

/// For each set, the least time of a tour that keeps the wells of `order` in that order.
fn least_times(problem: &Problem, unit: &Vehicle, order: &[Node]) -> Vec<f64> {
    let hop = |State(free, load, rested): State, from: Node, to: Node, hours: Window, work: f64| {
        let arrive = free + problem.drive(from, to);
        let rest = unit.break_ahead().filter(|rest| !rested && free <= (rest.latest + END_SLACK).0);
        let resting = rest.map(|rest| (arrive.max(rest.earliest.0) + rest.length.0, true));
        std::iter::once((arrive, rested))
            .chain(resting)
            .map(move |(ready, rested)| State(ready.max(hours.opens.0) + work, load, rested))
            .filter(move |state| state.0 <= (hours.closes + END_SLACK).0)
    };
    let worked = |State(free, _, rested): State| {
        free - unit.leaves.0 - unit.rest.filter(|_| rested).map_or(0.0, |rest| rest.length.0)
    };
    let fits = |time: f64| time <= (unit.shift + END_SLACK).0;
    let way_home = |state: State, from: Node| {
        let is_fed = |end: &State| {
            end.2 || unit.break_ahead().is_none_or(|rest| end.0 <= (rest.latest + END_SLACK).0)
        };
        let ends = hop(state, from, unit.end, Window::ALWAYS, 0.0).filter(is_fed);
        ends.map(worked).fold(f64::INFINITY, f64::min)
    };

    let first = State(unit.leaves.0, unit.load.0, false);
    let mut least = vec![f64::INFINITY; 1 << problem.well_count()];
    let mut open: Vec<Vec<(Node, State)>> = vec![Vec::new(); least.len()];
    open[0].push((unit.start, first));
    for set in 0..least.len() {
        let mut states = std::mem::take(&mut open[set]);
        let ends = states.iter().map(|&(at, state)| way_home(state, at));
        least[set] = ends.filter(|&time| fits(time)).fold(f64::INFINITY, f64::min);
        if unit.has_tank() && (set > 0 || unit.load.0 > 0.0) {
            for (at, state) in states.clone() {
                for via in problem.stations() {
                    let calls = hop(state, at, via.node, via.hours, via.unloading.0);
                    states.extend(calls.map(|call| (via.node, State(call.0, 0.0, call.2))));
                }
            }
        }
        let is_next = |&well: &Node| {
            let mut later = order.iter().skip_while(|&&other| other != well);
            set & bit(well) == 0 && later.all(|&other| set & bit(other) == 0)
        };
        let allowed = problem.wells().filter(|&w| problem.is_wanted(w) && unit.may_pump(w));
        for well in allowed.filter(is_next) {
            let (hours, work) = (problem.hours(well), problem.operation(well));
            let mut front: Vec<State> = Vec::new();
            let beats = |a: &State, b: &State| a.0 <= b.0 && a.1 <= b.1 && a.2 == b.2;
            for mut next in states.iter().flat_map(|&(at, state)| hop(state, at, well, hours, work))
            {
                next.1 += problem.liquid(well).0;
                let is_legal = fits(worked(next)) && next.1 <= unit.tank.0 + Liquid::SLACK.0;
                if is_legal && !front.iter().any(|old| beats(old, &next)) {
                    front.retain(|old| !beats(&next, old));
                    front.push(next);
                }
            }
            open[set | bit(well)].extend(front.into_iter().map(|state| (well, state)));
        }
    }
    let straight_home = way_home(first, unit.start);
    least[0] =
        if unit.duty == Duty::Out && straight_home.is_finite() { straight_home } else { 0.0 };
    least
}
