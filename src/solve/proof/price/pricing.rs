//! Labels from both ends, joined in the middle: the cheapest routes, and the arcs of no use.

use super::Halt;
use super::arcs::Arcs;
use super::graph::{Graph, Leg};
use super::labelling::{Labelling, Room, Sieve};
use super::labels::{Labels, Place};
use super::network::{SHIFT, SHIFT_BITS, Ticks, Vertex, Way};
use super::route::Route;
use crate::problem::DEPOT;

pub struct Halves {
    forward: Labelling,
    /// On a symmetric network the forward labels serve both ways.
    backward: Option<Labelling>,
    bounds_work: Option<usize>,
}

impl Halves {
    /// With completion bounds, the walks from the start are few, and go the whole way.
    pub fn new(graph: &Graph<'_>, room: Room) -> Result<Self, Halt> {
        let waits = (graph.last_paid_wait() as usize * room.buckets).div_ceil(1 << SHIFT_BITS);
        let bounds_work = graph.bounds.as_ref().map(|bounds| bounds.work);
        let out = if bounds_work.is_some() { room.buckets } else { waits.max(room.buckets / 2) };
        let forward = Labelling::half(graph, Way::FromStart, room, out)?;
        let backward = (!graph.network.symmetric)
            .then(|| Labelling::half(graph, Way::FromEnd, room, (room.buckets - out).max(1)));
        Ok(Self { forward, backward: backward.transpose()?, bounds_work })
    }

    /// Whether it holds only the routes below the bar of its completion bounds.
    pub fn is_bounded(&self) -> bool {
        self.bounds_work.is_some()
    }

    /// The labels of one half, on average, and what their bounds took.
    pub fn label_count(&self) -> usize {
        (self.forward.labels.count + self.backward().count + self.bounds_work.unwrap_or(0)) / 2
    }

    pub fn backward(&self) -> &Labels {
        &self.backward.as_ref().unwrap_or(&self.forward).labels
    }

    /// For each vertex, the cheapest route below `bar` that leaves its first half there. This
    /// gives varied routes, and the cheapest of all is among them.
    pub fn cheapest(&self, graph: &Graph<'_>, bar: f64) -> Result<Vec<(f64, Route)>, Halt> {
        let (mut routes, heads) = (Vec::new(), &self.forward.labels);
        let middle = heads.start_of(heads.closed_buckets());
        for from in 0..graph.network.vertex_count() {
            let mut best: Option<(f64, Place, Place)> = None;
            for leg in graph.onward(Way::FromStart, from) {
                let is_beyond = leg.other == DEPOT
                    || graph.network.earliest(Way::FromStart, leg.other) >= middle;
                let earliest = if is_beyond { 0 } else { middle - leg.ticks };
                best = self
                    .join(graph, from, leg, earliest, best.map_or(bar, |best| best.0), false)
                    .or(best);
            }
            if let Some((cost, head, tail)) = best {
                let mut stops: Vec<Vertex> = heads.trace(head).collect();
                stops.reverse();
                stops.extend(self.backward().trace(tail));
                stops.iter_mut().for_each(|stop| *stop = graph.network.node(*stop));
                routes.push((cost, graph.kind.route(stops)));
            }
            if (graph.stop)() {
                return Err(Halt::Stopped);
            }
        }
        Ok(routes)
    }

    /// Carries exact labels on through the whole shift, and returns the arcs of routes below `bar`.
    pub fn useful_arcs(&mut self, graph: &Graph<'_>, arcs: &Arcs, bar: f64) -> Result<Arcs, Halt> {
        if let Some(backward) = &mut self.backward {
            self.forward.finish(graph, Sieve { other: &backward.labels, bar })?;
            backward.finish(graph, Sieve { other: &self.forward.labels, bar })?;
        } else {
            let half = self.forward.labels.clone();
            self.forward.finish(graph, Sieve { other: &half, bar })?;
        }
        let (size, symmetric) = (graph.network.vertex_count(), graph.network.symmetric);
        let mut useful = vec![false; size * size];
        for from in 0..size {
            for leg in graph.onward(Way::FromStart, from) {
                useful[from * size + leg.other] = if symmetric && leg.other < from {
                    useful[leg.other * size + from]
                } else {
                    self.join(graph, from, leg, 0, bar, true).is_some()
                };
                if (graph.stop)() {
                    return Err(Halt::Stopped);
                }
            }
        }
        Ok(arcs.iter().filter(|&(from, to)| useful[from * size + to]).collect())
    }

    /// The cheapest route below `bar` that takes the leg at `earliest` or later, or any such.
    fn join(
        &self,
        graph: &Graph<'_>,
        from: Vertex,
        leg: &Leg,
        earliest: Ticks,
        mut bar: f64,
        any: bool,
    ) -> Option<(f64, Place, Place)> {
        let (heads, tails, to) = (&self.forward.labels, self.backward(), leg.other);
        let latest = SHIFT - leg.ticks - graph.network.earliest(Way::FromEnd, to);
        if latest < earliest.max(0) {
            return None;
        }
        let mut best = None;
        for bucket in
            heads.bucket(earliest.max(0))..heads.closed_buckets().min(heads.bucket(latest) + 1)
        {
            let rest = leg.cost
                + tails.least_to_finish(to, heads.start_of(bucket).max(earliest) + leg.ticks);
            if heads.least(bucket, from) + rest >= bar {
                continue;
            }
            for (index, walk) in heads.between(from, bucket, bucket) {
                if walk.cost + rest < bar
                    && (earliest..=latest).contains(&walk.ticks)
                    && !tails.lack_room(
                        to,
                        walk.ticks + leg.ticks,
                        walk.load,
                        bar - walk.cost - leg.cost,
                    )
                    && let Some(arrival) = walk.step(graph, Way::FromStart, (from, to), leg)
                    && let Some((cost, tail)) =
                        tails.finishes(graph.prices, to, &arrival, bar).last()
                {
                    (bar, best) = (cost, Some((cost, Place::new(from, index), tail)));
                    if any {
                        return best;
                    }
                }
            }
        }
        best
    }
}
