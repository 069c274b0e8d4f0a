//! Lists the tours below a bar from their two halves, which are far fewer walks than the wholes.

use rustc_hash::FxHashMap;

use super::masks::Mask;
use super::sweep::{Course, Label, MIDDLE, Sweep};
use crate::problem::Node;
use crate::solve::proof::price::Halt;
use crate::solve::proof::price::labels::Place;
use crate::solve::proof::price::network::{SHIFT, Ticks, Way};
use crate::solve::proof::price::route::Route;

const HEADS_BETWEEN_POLLS: usize = 256;
/// Halves are tried together so many times for each tour that there is room for.
const PAIRS_A_TOUR: usize = 500;

/// For each set of wells: the time, the first half and the second of its quickest tour.
type Tours = FxHashMap<Mask, (Ticks, Place, Place)>;

/// The quickest tour below the bar through each set of wells. `course` has whole masks and goes
/// from the start. `back` sieves the walks from the end, where they differ.
pub fn tours(course: &Course<'_>, back: Option<&Sweep>, most: usize) -> Result<Vec<Route>, Halt> {
    let (graph, heads) = (course.graph, Sweep::of(course)?);
    let from_end = |sieve| Sweep::of(&Course { way: Way::FromEnd, sieve: Some(sieve), ..*course });
    let tails = back.map(from_end).transpose()?;
    let tails = tails.as_ref().unwrap_or(&heads);

    let (mut tours, mut pairs) = (Tours::default(), 0);
    for (_, ticks, head) in heads.endings(graph, course.bar) {
        let at = usize::from(head.vertex);
        let wells = heads.labels[at][head.index as usize].mask | course.masks.own[at];
        keep_quicker(&mut tours, wells, (ticks, head, Place::default()));
    }
    for at in graph.network.places.wells() {
        let halves = [&heads.labels[at][..], &tails.labels[at]];
        join(course, at, halves, &mut tours, &mut pairs, most)?;
    }
    let route = |(_, head, tail)| {
        let mut stops: Vec<Node> = heads.trace(head).collect();
        stops.reverse();
        stops.extend(tails.trace(tail).skip(1));
        graph.kind.route(stops)
    };
    Ok(tours.into_values().map(route).collect())
}

/// Ends each walk that passes the middle at a vertex with every tail that suits it.
fn join(
    course: &Course<'_>,
    at: Node,
    [heads, tails]: [&[Label]; 2],
    tours: &mut Tours,
    pairs: &mut usize,
    most: usize,
) -> Result<(), Halt> {
    let before_middle = |labels: &[Label]| labels.partition_point(|label| label.ticks < MIDDLE);
    let tails = &tails[..before_middle(tails)];
    let mut least = f64::INFINITY;
    let least_so_far = tails.iter().map(|tail| {
        least = least.min(tail.cost);
        least
    });
    let least_so_far: Vec<f64> = least_so_far.collect();
    for (index, head) in heads.iter().enumerate().skip(before_middle(heads)) {
        let allowance = course.bar - head.cost;
        let end = tails.partition_point(|tail| head.ticks + tail.ticks <= SHIFT);
        let start = least_so_far[..end].partition_point(|&least| least >= allowance);
        for (tail, place) in tails[start..end].iter().zip(start..) {
            if (tail.cost < allowance) & (head.mask & tail.mask == 0) {
                let wells = head.mask | tail.mask | course.masks.own[at];
                let halves =
                    (head.ticks + tail.ticks, Place::new(at, index), Place::new(at, place));
                keep_quicker(tours, wells, halves);
            }
        }
        *pairs += end - start;
        if tours.len() > most || *pairs > PAIRS_A_TOUR * most {
            return Err(Halt::TooLarge);
        } else if index.is_multiple_of(HEADS_BETWEEN_POLLS) && (course.graph.stop)() {
            return Err(Halt::Stopped);
        }
    }
    Ok(())
}

fn keep_quicker(tours: &mut Tours, wells: Mask, tour: (Ticks, Place, Place)) {
    let kept = tours.entry(wells).or_insert(tour);
    if tour.0 < kept.0 {
        *kept = tour;
    }
}
