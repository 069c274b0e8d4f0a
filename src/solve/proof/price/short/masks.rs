//! What walks remember, as bits that mean the same at every vertex, so that a step is two operations.

use std::cmp::Reverse;

use super::horizons::Horizons;
use crate::problem::Node;
use crate::solve::proof::price::network::Way;

pub type Graph<'a> = crate::solve::proof::price::graph::Graph<'a, Horizons<'a>>;
pub type Mask = u128;
/// A mask in a vertex's own numbering, which is short enough to compare many at once.
pub type Gist = u32;
/// The bit of a gist that stands for all the wells for which it has no room.
pub const MORE: Gist = 1 << (Gist::BITS - 1);

pub struct Masks {
    /// For each vertex: its own bit, or none if it is never remembered, and those that it keeps.
    pub own: Vec<Mask>,
    pub kept: Vec<Mask>,
    /// For each vertex, the wells that it remembers: the nearest, richest first, and then the rest.
    /// Empty if it remembers all.
    pub remembered: Vec<Vec<Node>>,
    pub is_whole: bool,
}

impl Masks {
    /// If there are too few bits, the wells with the nearest horizons are forgotten.
    pub fn of(graph: &Graph<'_>) -> Self {
        let (size, horizons) = (graph.network.vertex_count(), graph.memory);
        let live: Vec<Node> = live_wells(graph).collect();
        let mut wells = live.clone();
        wells.sort_by_key(|&well| Reverse(horizons.widenings(well)));
        wells.truncate(Mask::BITS as usize);
        let (own, mut remembered) = (bits(size, &wells), vec![Vec::new(); size]);
        let cost_a_minute =
            |well: Node| graph.prices.stop(graph.kind, well) / graph.kind.efforts[well];
        for at in live {
            let mut seen = horizons.seen_from(at, &wells);
            let told = seen.len().min(MORE.ilog2() as usize);
            seen[..told].sort_by(|&a, &b| cost_a_minute(a).total_cmp(&cost_a_minute(b)));
            remembered[at] = seen;
        }
        let kept = |wells: &Vec<Node>| wells.iter().fold(0, |kept, &well| kept | own[well]);
        Self { kept: remembered.iter().map(kept).collect(), own, remembered, is_whole: false }
    }

    /// `None` if too many wells are left.
    pub fn whole(graph: &Graph<'_>) -> Option<Self> {
        let (size, wells) = (graph.network.vertex_count(), live_wells(graph).collect::<Vec<_>>());
        (wells.len() <= Mask::BITS as usize).then(|| Self {
            own: bits(size, &wells),
            kept: vec![Mask::MAX; size],
            remembered: vec![Vec::new(); size],
            is_whole: true,
        })
    }

    /// The mask with a bit for each of these wells, in their order.
    pub fn gist(&self, wells: &[Node], mask: Mask) -> Gist {
        let bit = |(&well, bit): (&Node, u32)| {
            Gist::from(mask & self.own[well] != 0) << bit.min(MORE.ilog2())
        };
        wells.iter().zip(0..).map(bit).fold(0, |gist, bit| gist | bit)
    }
}

/// For each vertex.
fn bits(size: usize, wells: &[Node]) -> Vec<Mask> {
    let mut bits = vec![0; size];
    wells.iter().enumerate().for_each(|(bit, &well)| bits[well] = 1 << bit);
    bits
}

pub fn live_wells(graph: &Graph<'_>) -> impl Iterator<Item = Node> {
    graph.network.places.wells().filter(|&well| !graph.inward(Way::FromStart, well).is_empty())
}
