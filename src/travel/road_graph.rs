//! The open roads of a map, cut where the places of a field get onto them.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use petgraph::algo::astar;
use petgraph::graph::{EdgeReference, NodeIndex, UnGraph};
use petgraph::visit::EdgeRef;
use rstar::PointDistance;

use super::access::{self, Access};
use super::landing::Landing;
use super::places::{Places, Stops};
use super::search::{Arcs, Search, on_round_trips};
use super::table::Legs;
use super::{Leg, Node, Road, RoadId, RoadMap, Routing, TravelError, straight};
use crate::field::{KmPerHour, Metres, Minutes, Position};
use crate::support::Budget;

/// Paths are remembered up to this many points, since one plan shares most legs with the next.
const MOST_POINTS_REMEMBERED: usize = 500_000;

#[derive(Debug)]
pub struct RoadGraph {
    graph: UnGraph<Vertex, Piece>,
    places: Vec<Position>,
    /// For each place that a depot can reach.
    stops: Vec<Option<Stop>>,
    has_one_way: bool,
    /// The fleet's speed, which holds off the road.
    speed: KmPerHour,
    top_speed: KmPerHour,
    remembered: Mutex<Remembered>,
}

#[derive(Clone, Copy, Debug)]
struct Stop {
    gate: Node,
    vertex: NodeIndex,
    /// From the place, by its gate, to the vertex.
    off_road: Metres,
}

#[derive(Debug)]
struct Vertex {
    position: Position,
    in_space: [f64; 3],
}

/// Part of a road, from the source of its edge to the target; or a way from a yard onto it.
#[derive(Debug)]
struct Piece {
    road: RoadId,
    /// The road's points between the two vertices.
    between: Range<usize>,
    leg: Leg,
    one_way: bool,
}

#[derive(Debug, Default)]
struct Remembered {
    paths: HashMap<[NodeIndex; 2], Vec<Position>>,
    points: usize,
}

impl RoadGraph {
    pub(super) fn measure(
        map: &RoadMap,
        places: &Places,
        routing: &Routing,
        speed: KmPerHour,
        budget: &Budget,
    ) -> Result<(Self, Legs), TravelError> {
        if map.is_on_globe() != places.positions[0].is_on_globe() {
            return Err(TravelError::MixedPositions);
        }
        let accesses = access::find(map, places, routing, budget)?;
        let mut by_road: BTreeMap<RoadId, Vec<(Node, Landing)>> = BTreeMap::new();
        for access in accesses.iter().flatten() {
            for &landing in &access.landings {
                by_road.entry(landing.road).or_default().push((access.gate, landing));
            }
        }
        let speeds = routing.class_speeds.values().map(|speed| speed.0);
        let mut roads = Self {
            graph: junctions(map, places.positions[0]),
            places: places.positions.clone(),
            stops: Vec::new(),
            has_one_way: map.roads.iter().any(|road| road.traits.one_way),
            speed,
            top_speed: KmPerHour(speeds.fold(speed.0, f64::max)),
            remembered: Mutex::default(),
        };
        let mut landed = vec![Vec::new(); accesses.len()];
        for (id, road) in map.roads.iter().enumerate() {
            TravelError::unless_cancelled(budget)?;
            let landings = by_road.remove(&id).unwrap_or_default();
            let cuts = roads.cut(road, map.ends[id], landings, &mut landed);
            if !routing.closed.contains(&id) {
                let speed = routing.class_speeds.get(&road.class).copied().unwrap_or(speed);
                roads.lay(id, road, &cuts, speed);
            }
        }
        let gates = places.depots().filter_map(|depot| accesses[depot].as_ref());
        let mut ways_out = gates.flat_map(|access| &landed[access.gate]);
        if !ways_out.any(|&(_, vertex)| roads.graph.edges(vertex).next().is_some()) {
            return Err(TravelError::DepotClosedIn);
        }
        roads.place_stops(&accesses, &landed);
        let legs = roads.legs(places, budget)?;
        Ok((roads, legs))
    }

    /// Gives each landing on a road its vertex, in `landed` by its gate. Returns all vertices
    /// along the road, and how far along.
    fn cut(
        &mut self,
        road: &Road,
        ends: [usize; 2],
        mut landings: Vec<(Node, Landing)>,
        landed: &mut [Vec<(Landing, NodeIndex)>],
    ) -> Vec<(f64, NodeIndex)> {
        landings.sort_by(|a, b| a.1.along.total_cmp(&b.1.along));
        let last = (road.last(), NodeIndex::new(ends[1]));
        let mut reached = (0.0, NodeIndex::new(ends[0]));
        let mut cuts = vec![reached];
        for (gate, landing) in landings {
            if landing.along > reached.0 && landing.along < last.0 {
                reached = (landing.along, self.graph.add_node(Vertex::at(landing.on_road)));
                cuts.push(reached);
            }
            landed[gate].push((landing, if landing.along < last.0 { reached.1 } else { last.1 }));
        }
        cuts.push(last);
        cuts
    }

    fn lay(&mut self, id: RoadId, road: &Road, cuts: &[(f64, NodeIndex)], speed: KmPerHour) {
        for (&(start, from), &(end, to)) in cuts.iter().zip(&cuts[1..]) {
            let between = start as usize + 1..end.ceil() as usize;
            let onward = road.points[between.clone()].iter().chain([&self.graph[to].position]);
            let mut at = self.graph[from].position;
            let length =
                onward.map(|&next| straight::length(std::mem::replace(&mut at, next), next));
            let leg = Leg::driven(length.sum(), speed);
            self.graph.add_edge(
                from,
                to,
                Piece { road: id, between, leg, one_way: road.traits.one_way },
            );
        }
    }

    /// A yard with several ways onto the roads becomes a vertex, through which units may drive.
    fn place_stops(&mut self, accesses: &[Option<Access>], landed: &[Vec<(Landing, NodeIndex)>]) {
        let mut place_gate = |(gate, ways): (Node, &Vec<(Landing, NodeIndex)>)| match ways[..] {
            [] => None,
            [(Landing { off_road, .. }, vertex)] => Some(Stop { gate, vertex, off_road }),
            _ => {
                let vertex = self.graph.add_node(Vertex::at(self.places[gate]));
                for &(Landing { road, off_road, .. }, onto) in ways {
                    let leg = Leg::driven(off_road, self.speed);
                    self.graph.add_edge(
                        vertex,
                        onto,
                        Piece { road, between: 0..0, leg, one_way: false },
                    );
                }
                Some(Stop { gate, vertex, off_road: Metres(0.0) })
            }
        };
        let gates: Vec<Option<Stop>> = landed.iter().enumerate().map(&mut place_gate).collect();
        let stop = |access: &Access| {
            gates[access.gate].map(|gate| Stop { off_road: gate.off_road + access.across, ..gate })
        };
        self.stops = accesses.iter().map(|access| access.as_ref().and_then(stop)).collect();
    }

    /// Forgets the places that closures and one-way roads cut off, and measures between the rest.
    fn legs(&mut self, places: &Places, budget: &Budget) -> Result<Legs, TravelError> {
        let ways = self.graph.raw_edges().iter().flat_map(|edge| {
            let (a, b, leg) = (edge.source().index(), edge.target().index(), edge.weight.leg);
            [(a, b, leg), (b, a, leg)].into_iter().take(if edge.weight.one_way { 1 } else { 2 })
        });
        let arcs = Arcs::new(self.graph.node_count(), ways.clone());
        let homeward = self.has_one_way.then(|| Arcs::reversed(self.graph.node_count(), ways));
        let vertices: Stops =
            self.stops.iter().map(|stop| stop.map(|stop| stop.vertex.index())).collect();
        let reached = on_round_trips(&vertices, places.depots(), &arcs, homeward.as_ref());
        for (stop, reached) in self.stops.iter_mut().zip(reached) {
            stop.take_if(|_| reached.is_none());
        }
        // On two-way roads, each stop need only find those nearer to the middle than itself.
        let order = self.stops_from_the_middle();
        let goals = |rank: usize| if self.has_one_way { &order[..] } else { &order[..=rank] };
        let searches: Vec<Search> =
            (0..order.len()).map(|rank| Search { from: order[rank], goals: goals(rank) }).collect();
        let rows = arcs.legs(&searches, budget)?;
        let rank_of: HashMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let ranked: Vec<Option<(Stop, usize)>> = (self.stops.iter())
            .map(|stop| stop.map(|stop| (stop, rank_of[&stop.vertex.index()])))
            .collect();
        Ok(Legs::from_fn(ranked.len(), |from, to| match (ranked[from], ranked[to]) {
            (Some((a, _)), Some((b, _))) if a.gate == b.gate => {
                Leg::driven(straight::length(self.places[from], self.places[to]), self.speed)
            }
            (Some((a, i)), Some((b, j))) => {
                let on_road = if self.has_one_way { rows[i][j] } else { rows[i.max(j)][i.min(j)] };
                on_road + Leg::driven(a.off_road + b.off_road, self.speed)
            }
            _ => Leg::NONE,
        }))
    }

    /// The distinct vertices of the stops, the most central first.
    fn stops_from_the_middle(&self) -> Vec<usize> {
        let mut order: Vec<NodeIndex> =
            self.stops.iter().flatten().map(|stop| stop.vertex).collect();
        let middle = [0, 1, 2].map(|axis| {
            order.iter().map(|&at| self.graph[at].in_space[axis]).sum::<f64>() / order.len() as f64
        });
        let radius = |at: NodeIndex| self.graph[at].in_space.distance_2(&middle);
        order.sort_by(|&a, &b| radius(a).total_cmp(&radius(b)).then(a.cmp(&b)));
        order.dedup();
        order.into_iter().map(NodeIndex::index).collect()
    }

    /// The points that a unit passes between two places, without the places themselves.
    pub fn via(&self, from: Node, to: Node, roads: &[Road]) -> Vec<Position> {
        let (Some(leaving), Some(arriving)) = (self.stops[from], self.stops[to]) else {
            return Vec::new();
        };
        if leaving.gate == arriving.gate {
            return Vec::new();
        }
        let (start, goal) = (leaving.vertex, arriving.vertex);
        let is_turned = start > goal && !self.has_one_way;
        let mut line =
            self.line_between(if is_turned { [goal, start] } else { [start, goal] }, roads);
        if is_turned {
            line.reverse();
        }
        [&[self.places[leaving.gate]], &line[..], &[self.places[arriving.gate]]].concat()
    }

    fn line_between(&self, ends: [NodeIndex; 2], roads: &[Road]) -> Vec<Position> {
        let remembered = || self.remembered.lock().unwrap_or_else(PoisonError::into_inner);
        if let Some(line) = remembered().paths.get(&ends) {
            return line.clone();
        }
        let line = self.search_line(ends, roads);
        let mut memory = remembered();
        if memory.points + line.len() > MOST_POINTS_REMEMBERED {
            *memory = Remembered::default();
        }
        memory.points += line.len();
        memory.paths.insert(ends, line.clone());
        line
    }

    fn search_line(&self, [start, goal]: [NodeIndex; 2], roads: &[Road]) -> Vec<Position> {
        let at_least = |vertex: NodeIndex| {
            let chord = self.graph[vertex].in_space.distance_2(&self.graph[goal].in_space).sqrt();
            let Minutes(time) = Metres(chord) / self.top_speed;
            time
        };
        let is_forward = |from: NodeIndex, edge: EdgeReference<Piece>| {
            self.graph.edge_endpoints(edge.id()).is_some_and(|(source, _)| source == from)
        };
        let time = |from: NodeIndex, edge: EdgeReference<Piece>| {
            let Piece { leg, one_way, .. } = edge.weight();
            if *one_way && !is_forward(from, edge) { f64::INFINITY } else { leg.time.0 }
        };
        let found = astar(&self.graph, start, |at| at == goal, |e| time(e.source(), e), at_least);
        let vertices = found.map(|(_, vertices)| vertices).unwrap_or_default();
        let mut line = vec![self.graph[start].position];
        for step in vertices.windows(2) {
            let quickest = (self.graph.edges_connecting(step[0], step[1]))
                .min_by(|a, b| time(step[0], *a).total_cmp(&time(step[0], *b)));
            if let Some(edge) = quickest {
                let Piece { road, between, .. } = edge.weight();
                let points = roads[*road].points[between.clone()].iter();
                if is_forward(step[0], edge) {
                    line.extend(points);
                } else {
                    line.extend(points.rev());
                }
            }
            line.push(self.graph[step[1]].position);
        }
        line
    }
}

impl Vertex {
    fn at(position: Position) -> Self {
        Self { position, in_space: straight::in_space(position) }
    }
}

/// A graph of the map's junctions, numbered alike. A number that no road uses lies at `spare`.
fn junctions(map: &RoadMap, spare: Position) -> UnGraph<Vertex, Piece> {
    let mut positions = vec![spare; map.junction_count()];
    for (road, &[from, to]) in map.roads.iter().zip(&map.ends) {
        positions[from] = road.points[0];
        positions[to] = road.points[road.points.len() - 1];
    }
    let mut graph = UnGraph::with_capacity(positions.len(), map.roads.len());
    for position in positions {
        graph.add_node(Vertex::at(position));
    }
    graph
}
