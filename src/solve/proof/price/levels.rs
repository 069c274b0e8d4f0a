//! The levels of pricing: quick labellings that may miss routes, and then the exact one.

use super::Halt;
use super::branch::Solver;
use super::completion::Completions;
use super::duals::DualPoint;
use super::graph::Graph;
use super::labelling::Room;
use super::pricing::Halves;
use super::route::Route;

struct Heuristic {
    width: usize,
    picks: usize,
    buckets_a_stop: usize,
    legs: usize,
}

const HEURISTICS: [Heuristic; 2] = [
    Heuristic { width: 1, picks: 1, buckets_a_stop: 2, legs: usize::MAX },
    Heuristic { width: 8, picks: 4, buckets_a_stop: 4, legs: usize::MAX },
];
/// With loads, far fewer legs can be passed over for their cost alone.
const LOADED_HEURISTICS: [Heuristic; 2] = [
    Heuristic { width: 1, picks: 1, buckets_a_stop: 2, legs: 60 },
    Heuristic { width: 4, picks: 3, buckets_a_stop: 4, legs: 120 },
];
/// Picks by the completion bounds, and so lowers the bar for the exact labelling.
const GUIDED: Heuristic =
    Heuristic { width: usize::MAX, picks: 4, buckets_a_stop: 4, legs: usize::MAX };
pub const EXACT: usize = HEURISTICS.len();
/// Exact pricing hands back to a heuristic that needs fewer labels by this factor.
const WORTH_A_HEURISTIC: usize = 3;
/// Exact pricing with fewer labels costs no more than a linear program.
const FEW_LABELS: usize = 3_000;
/// A labelling that only serves to remove arcs gets this many times less room.
const RELABELLING_THRIFT: usize = 4;
/// For each pricing, shared among the kinds, with two more for each unit.
const NEW_ROUTES: usize = 30;

/// Routes with their costs.
pub type Found = Vec<(f64, Route)>;

/// How many labels each level last needed, for all kinds together, and how many all have made.
#[derive(Default)]
pub struct Workload {
    last: [usize; EXACT + 1],
    pub so_far: usize,
}

impl Workload {
    pub fn exact(&self) -> usize {
        self.last[EXACT]
    }

    pub fn is_exact_cheap(&self) -> bool {
        (1..FEW_LABELS).contains(&self.exact())
    }

    pub fn is_exact_dear(&self) -> bool {
        self.exact() > WORTH_A_HEURISTIC * self.last[EXACT - 1].max(FEW_LABELS)
    }
}

impl Solver<'_> {
    /// Routes at most `slack` dearer than the cheapest known, kind by kind and cheapest first.
    /// Lowers `least`.
    pub fn price(
        &mut self,
        prices: &mut DualPoint,
        level: usize,
        slack: f64,
    ) -> Result<(Vec<Route>, Vec<Halves>), Halt> {
        let kinds = &self.goal.kinds.all;
        let (mut found, mut halves) = (vec![Vec::new(); kinds.len()], Vec::new());
        if let Some(pool) = &self.pool {
            for route in pool.iter() {
                let cost = prices.route(route);
                if cost < prices.least[route.kind] + slack {
                    found[route.kind].push((cost, route.clone()));
                }
            }
        } else if self.is_estimating {
            for (kind, found) in found.iter_mut().enumerate() {
                *found = self.search_locally(kind, prices, level, prices.least[kind] + slack);
            }
        } else {
            for (kind, found) in found.iter_mut().enumerate() {
                let own;
                (*found, own) = self.label(kind, prices, level, prices.least[kind] + slack)?;
                halves.push(own);
            }
            let workload = &mut self.shared.workload;
            workload.last[level] = halves.iter().map(Halves::label_count).sum();
            workload.so_far += workload.last[level];
        }

        for ((found, kind), least) in found.iter_mut().zip(kinds).zip(&mut prices.least) {
            let most = NEW_ROUTES / kinds.len() + 2 * kind.units.len();
            if found.len() > most {
                found.select_nth_unstable_by(most, |a, b| a.0.total_cmp(&b.0));
                found.truncate(most);
            }
            found.sort_by(|a, b| a.0.total_cmp(&b.0));
            *least = found.first().map_or(*least, |best| best.0.min(*least));
        }
        Ok((found.into_iter().flatten().map(|(_, route)| route).collect(), halves))
    }

    /// For a heuristic, or else for exact pricing.
    fn room(&self, quick: Option<&Heuristic>) -> Room {
        let kinds = &self.goal.kinds.all;
        let stops = self.master.model.routes.iter().map(|route| route.len()).max().unwrap_or(0);
        let vertices: usize = kinds.iter().map(|kind| kind.network.vertex_count()).sum();
        let each_vertex = self.shared.workload.last.iter().max().unwrap_or(&0) / vertices;
        let exact = Room::exact(each_vertex, self.most_labels());
        match quick {
            Some(&Heuristic { width, picks, legs, buckets_a_stop }) => {
                Room { width, picks, legs, ..exact.in_buckets(buckets_a_stop * stops) }
            }
            // Completion bounds cut off more in finer buckets.
            None if self.shared.needs_bounds.contains(&true) => exact.in_buckets(2 * exact.buckets),
            None => exact,
        }
    }

    /// In one labelling.
    pub fn most_labels(&self) -> usize {
        2 * self.shared.settings.most_labels / self.goal.kinds.all.len().max(2)
    }

    /// One kind's routes below `bar`. Exact pricing finds the cheapest, if there is any.
    fn label(
        &mut self,
        kind: usize,
        prices: &DualPoint,
        level: usize,
        bar: f64,
    ) -> Result<(Found, Halves), Halt> {
        let has_loads = self.goal.kinds.all[kind].network.has_loads;
        let quick = if has_loads { LOADED_HEURISTICS.get(level) } else { HEURISTICS.get(level) };
        loop {
            let mut room = self.room(quick);
            let is_bounded = level == EXACT && self.shared.needs_bounds[kind];
            let may_bound = level == EXACT && has_loads && !is_bounded;
            if may_bound {
                room.labels = room.labels.min(self.shared.settings.labels_for_bounds);
            }
            let graph = self.graph(kind, prices);
            let priced = if is_bounded {
                self.within_bounds(graph, room, bar)
            } else {
                label(&graph, room, bar)
            };
            match priced {
                Err(Halt::TooLarge) if may_bound => {
                    self.shared.needs_bounds[kind] = true;
                    tally!(bounded_kinds, 1);
                }
                Err(Halt::Endless(walk)) if self.shared.memory.forbid(&walk) => {}
                priced => return priced,
            }
        }
    }

    fn within_bounds(
        &self,
        mut graph: Graph<'_>,
        room: Room,
        bar: f64,
    ) -> Result<(Found, Halves), Halt> {
        graph.bounds = Completions::of(&graph, bar)?;
        let guided = self.room(Some(&GUIDED));
        let (mut found, _) = label(&graph, guided, bar)?;
        let bar = found.iter().map(|(cost, _)| *cost).fold(bar, f64::min);
        graph.bounds.iter_mut().for_each(|bounds| bounds.lower_bar(bar));
        let (cheaper, halves) = label(&graph, room, bar)?;
        found.extend(cheaper);
        Ok((found, halves))
    }

    /// Exact labels for all routes below a bar that is higher than a pricing's.
    pub fn relabel(&self, kind: usize, prices: &DualPoint, bar: f64) -> Result<Halves, Halt> {
        let mut graph = self.graph(kind, prices);
        graph.bounds = Completions::of(&graph, bar)?;
        let room = self.room(None);
        Halves::new(&graph, Room { labels: room.labels / RELABELLING_THRIFT, ..room })
    }
}

fn label(graph: &Graph<'_>, room: Room, bar: f64) -> Result<(Found, Halves), Halt> {
    let halves = Halves::new(graph, room)?;
    Ok((halves.cheapest(graph, bar)?, halves))
}
