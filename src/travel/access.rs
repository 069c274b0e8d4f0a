//! Where each place gets onto the roads.
//!
//! The planner's closures play no part here: a well behind a locked gate is cut off, not reached
//! across country.

use std::collections::{BTreeMap, BTreeSet};

use rayon::prelude::*;
use rstar::RTree;
use rstar::primitives::GeomWithData;

use super::landing::{Finder, Landing};
use super::places::Places;
use super::{Node, RoadId, RoadMap, Routing, TravelError, straight};
use crate::field::{MapPoint, Metres};
use crate::support::Budget;

/// Wells this close together stand on one pad, and share one way to the road.
const PAD_WIDTH: Metres = Metres(25.0);

/// How a unit gets from a place to the roads.
#[derive(Clone, Debug)]
pub struct Access {
    /// The place on the same pad that is nearest to the road; often the place itself.
    pub gate: Node,
    /// From the place to its gate.
    pub across: Metres,
    /// The ways from a gate to the roads: one for a well, and all for a depot or a station.
    /// Empty for a place that leaves by another's gate.
    pub landings: Vec<Landing>,
}

/// The access of each place; `None` for a well too far from any road that leads to a depot.
pub(super) fn find(
    map: &RoadMap,
    places: &Places,
    routing: &Routing,
    budget: &Budget,
) -> Result<Vec<Option<Access>>, TravelError> {
    let finder = Finder::new(map, &places.positions, routing);
    let mut landings = vec![Vec::new(); places.positions.len()];
    let mut yards = Vec::new();
    for place in places.yards() {
        let yard = Yard::survey(&finder, places, place, budget);
        yards.push(yard.ok_or_else(|| places.off_road(place, map, routing.off_road_limit))?);
    }
    // A saved plan's proof holds only on the times that it was made for.
    if !map.has_yards && yards.len() == 1 {
        yards[0] = Yard { gates: vec![yards[0].main], spare: Vec::new(), ..yards[0] };
    }
    let depots = || yards.iter().filter(|yard| places.is_depot(yard.place));
    let pieces = |landings: &mut dyn Iterator<Item = &Landing>| -> BTreeSet<usize> {
        landings.map(|landing| finder.piece(landing.road)).collect()
    };
    let served = pieces(&mut depots().flat_map(|yard| &yard.gates));
    let spare = pieces(&mut yards.iter().flat_map(|yard| yard.gates.iter().chain(&yard.spare)));
    let round_trips = map.on_round_trips(depots().flat_map(|yard| &yard.gates).map(|at| at.road));
    let nearest = |place: Node| {
        let among = |pieces: &BTreeSet<usize>, road: RoadId| pieces.contains(&finder.piece(road));
        let entrance = routing.edits.entrance_of(&places.names[place], places.positions[place]);
        (entrance.and_then(|entrance| finder.by_entrance(place, entrance.on_road)))
            .or_else(|| {
                round_trips.as_ref().and_then(|roads| finder.nearest(place, |at| roads[at]))
            })
            .or_else(|| finder.nearest(place, |road| among(&served, road)))
            .or_else(|| finder.nearest(place, |road| among(&spare, road)))
    };
    let wells = landings.par_iter_mut().enumerate().filter(|(place, _)| places.is_well(*place));
    wells.filter(|_| !budget.is_cancelled()).for_each(|(place, found)| {
        found.extend(nearest(place));
    });
    TravelError::unless_cancelled(budget)?;
    let used = pieces(&mut landings.iter().flatten());
    for Yard { place, gates, spare, .. } in yards {
        let is_station = !places.is_depot(place);
        let needed = spare.into_iter().filter(|landing| {
            let piece = finder.piece(landing.road);
            if served.contains(&piece) { is_station } else { used.contains(&piece) }
        });
        landings[place] = gates.into_iter().chain(needed).collect();
    }
    Ok(share_pads(landings, places, routing, &finder))
}

/// The roads around a depot or a station.
struct Yard {
    place: Node,
    /// Onto the piece of the network that serves most wells.
    main: Landing,
    /// `main`, and the roads at the gate.
    gates: Vec<Landing>,
    /// Onto the other pieces within the limit, for wells that have no other road.
    spare: Vec<Landing>,
}

impl Yard {
    fn survey(finder: &Finder, places: &Places, place: Node, budget: &Budget) -> Option<Self> {
        let near = finder.pieces_near(place);
        let mut served: BTreeMap<usize, (usize, f64)> =
            near.iter().map(|(&piece, landing)| (piece, (0, landing.off_road.0))).collect();
        if served.len() > 1 {
            for well in (1..=places.end).take_while(|_| !budget.is_cancelled()) {
                for (piece, Landing { off_road, .. }) in finder.pieces_near(well) {
                    served.entry(piece).and_modify(|sum| *sum = (sum.0 + 1, sum.1 + off_road.0));
                }
            }
        }
        let best = served.iter().max_by(|(_, a), (_, b)| a.0.cmp(&b.0).then(b.1.total_cmp(&a.1)));
        let best = *best?.0;
        let main = finder.nearest(place, |road| finder.piece(road) == best)?;
        let mut gates = finder.at_gate(place);
        if gates.iter().all(|landing| finder.piece(landing.road) != best) {
            gates.push(main);
        }
        let is_spare = |landing: &Landing| {
            gates.iter().all(|gate| finder.piece(gate.road) != finder.piece(landing.road))
        };
        Some(Self { place, main, spare: near.into_values().filter(is_spare).collect(), gates })
    }
}

/// Leads each place out by a neighbour on its pad, if that is nearer to it than the road is.
fn share_pads(
    found: Vec<Vec<Landing>>,
    places: &Places,
    routing: &Routing,
    finder: &Finder,
) -> Vec<Option<Access>> {
    let off_road = |landings: &[Landing]| {
        Metres(landings.iter().map(|landing| landing.off_road.0).fold(f64::INFINITY, f64::min))
    };
    let mut accesses: Vec<Option<Access>> = vec![None; found.len()];
    let mut by_distance: Vec<(Node, Vec<Landing>)> =
        found.into_iter().enumerate().filter(|(_, landings)| !landings.is_empty()).collect();
    by_distance.sort_by(|a, b| off_road(&a.1).0.total_cmp(&off_road(&b.1).0));
    let mut gates: RTree<GeomWithData<MapPoint, Node>> = RTree::new();
    for (place, landings) in by_distance {
        let (position, point) = (places.positions[place], finder.point(place));
        let is_chosen = routing.edits.entrance_of(&places.names[place], position).is_some();
        let shared = gates.nearest_neighbor(point).filter(|_| landings.len() == 1 && !is_chosen);
        let shared = shared.and_then(|near| {
            let across = straight::length(position, places.positions[near.data]);
            let access = Access { gate: near.data, across, landings: Vec::new() };
            (across <= PAD_WIDTH && across <= off_road(&landings)).then_some(access)
        });
        accesses[place] = shared.or_else(|| {
            gates.insert(GeomWithData::new(point, place));
            Some(Access { gate: place, across: Metres(0.0), landings })
        });
    }
    accesses[places.end] =
        accesses[0].as_ref().map(|depot| Access { landings: Vec::new(), ..*depot });
    accesses
}
