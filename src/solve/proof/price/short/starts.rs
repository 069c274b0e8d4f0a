//! Where local search begins.

use fastrand::Rng;

use crate::problem::Node;
use crate::solve::proof::price::duals::DualPoint;
use crate::solve::proof::price::route::{Places, Route};

/// For one single well, and one cross of a quick search, there are so many known routes.
const KNOWN_FOR_ONE_NEW: usize = 4;

/// `count` of the cheaper routes, crosses between them, and a few single wells.
pub fn near<'r>(
    known: impl Iterator<Item = &'r Route>,
    prices: &DualPoint,
    places: Places,
    count: usize,
    is_thorough: bool,
    rng: &mut Rng,
) -> Vec<Vec<Node>> {
    let mut known: Vec<(f64, &Route)> = known.map(|route| (prices.route(route), route)).collect();
    known.sort_by(|a, b| a.0.total_cmp(&b.0));
    known.truncate(2 * count);
    rng.shuffle(&mut known);
    let mut starts: Vec<Vec<Node>> = known.iter().take(count).map(|it| it.1.to_vec()).collect();
    let few = count / KNOWN_FOR_ONE_NEW;
    for [first, second] in known.as_chunks().0.iter().take(if is_thorough { count } else { few }) {
        let (head, tail) = (from_an_end(first.1, rng), from_an_end(second.1, rng));
        starts.push(head.into_iter().chain(tail.into_iter().rev()).collect());
    }
    starts.extend((0..few).map(|_| vec![rng.usize(places.wells())]));
    starts
}

fn from_an_end(route: &Route, rng: &mut Rng) -> Vec<Node> {
    let (head, tail) = route.split_at(rng.usize(..=route.len()));
    if rng.bool() { head.to_vec() } else { tail.iter().rev().copied().collect() }
}
