//! The open roads of a map, cut where the places of a field get onto them.

use std::collections::{BTreeMap, HashMap};
use std::ops::Range;
use std::sync::{Mutex, PoisonError};

use petgraph::algo::astar;
use petgraph::graph::{NodeIndex, UnGraph};
use petgraph::unionfind::UnionFind;
use petgraph::visit::EdgeRef;
use rstar::PointDistance;

use super::access::{self, Access};
use super::search::{Arcs, Search};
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
    /// For each place that the depot can reach, its access and the vertex there.
    stops: Vec<Option<(Access, NodeIndex)>>,
    /// The fleet's speed, which holds off the road.
    speed: KmPerHour,
    top_speed: KmPerHour,
    remembered: Mutex<Remembered>,
}

#[derive(Debug)]
struct Vertex {
    position: Position,
    in_space: [f64; 3],
}

/// Part of a road, from the source of its edge to the target.
#[derive(Debug)]
struct Piece {
    road: RoadId,
    /// The road's points between the two vertices.
    between: Range<usize>,
    leg: Leg,
}

#[derive(Debug, Default)]
struct Remembered {
    paths: HashMap<[NodeIndex; 2], Vec<Position>>,
    points: usize,
}

impl RoadGraph {
    pub fn new(
        map: &RoadMap,
        places: &[Position],
        routing: &Routing,
        speed: KmPerHour,
        budget: &Budget,
    ) -> Result<Self, TravelError> {
        if map.is_on_globe() != places[0].is_on_globe() {
            return Err(TravelError::MixedPositions);
        }
        let accesses = access::find(map, places, routing.off_road_limit, budget)?;
        let mut by_road: BTreeMap<RoadId, Vec<(Node, Access)>> = BTreeMap::new();
        for (place, access) in accesses.iter().enumerate() {
            if let &Some(access) = access {
                by_road.entry(access.road).or_default().push((place, access));
            }
        }
        let speeds = routing.class_speeds.values().map(|speed| speed.0);
        let mut roads = Self {
            graph: junctions(map, places[0]),
            places: places.to_vec(),
            stops: vec![None; places.len()],
            speed,
            top_speed: KmPerHour(speeds.fold(speed.0, f64::max)),
            remembered: Mutex::default(),
        };
        for (id, road) in map.roads.iter().enumerate() {
            TravelError::unless_cancelled(budget)?;
            let cuts = roads.cut(road, map.ends[id], by_road.remove(&id).unwrap_or_default());
            if !routing.closed.contains(&id) {
                let speed = routing.class_speeds.get(&road.class).copied().unwrap_or(speed);
                roads.lay(id, road, &cuts, speed);
            }
        }
        roads.drop_cut_off_stops(routing)?;
        Ok(roads)
    }

    /// Gives each place on a road its vertex. Returns all vertices along it, and how far along.
    fn cut(
        &mut self,
        road: &Road,
        ends: [usize; 2],
        mut places: Vec<(Node, Access)>,
    ) -> Vec<(f64, NodeIndex)> {
        places.sort_by(|a, b| a.1.along.total_cmp(&b.1.along));
        let last = ((road.points.len() - 1) as f64, NodeIndex::new(ends[1]));
        let mut reached = (0.0, NodeIndex::new(ends[0]));
        let mut cuts = vec![reached];
        for (place, access) in places {
            if access.along > reached.0 && access.along < last.0 {
                reached = (access.along, self.graph.add_node(Vertex::at(access.on_road)));
                cuts.push(reached);
            }
            let vertex = if access.along < last.0 { reached.1 } else { last.1 };
            self.stops[place] = Some((access, vertex));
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
            self.graph.add_edge(from, to, Piece { road: id, between, leg });
        }
    }

    /// Forgets the places that closures have cut off from the depot.
    fn drop_cut_off_stops(&mut self, routing: &Routing) -> Result<(), TravelError> {
        let depot = self.stops[0].map(|(_, vertex)| vertex).ok_or(TravelError::Damaged)?;
        if !routing.closed.is_empty() && self.graph.edges(depot).next().is_none() {
            return Err(TravelError::DepotClosedIn);
        }
        let mut connected = UnionFind::new(self.graph.node_count());
        for edge in self.graph.edge_references() {
            connected.union(edge.source(), edge.target());
        }
        for stop in &mut self.stops {
            stop.take_if(|(_, vertex)| !connected.equiv(*vertex, depot));
        }
        Ok(())
    }

    pub fn legs(&self, budget: &Budget) -> Result<Legs, TravelError> {
        let both_ways = self.graph.raw_edges().iter().flat_map(|edge| {
            let (a, b, leg) = (edge.source().index(), edge.target().index(), edge.weight.leg);
            [(a, b, leg), (b, a, leg)]
        });
        let arcs = Arcs::new(self.graph.node_count(), both_ways);
        // Roads are two-way, so each stop need only find those nearer to the middle than itself.
        let order = self.stops_from_the_middle();
        let searches: Vec<Search> = (0..order.len())
            .map(|rank| Search { from: order[rank], goals: &order[..=rank] })
            .collect();
        let rows = arcs.legs(&searches, budget)?;
        let rank_of: HashMap<usize, usize> = order.iter().copied().zip(0..).collect();
        let ranked: Vec<Option<(Access, usize)>> = (self.stops.iter())
            .map(|stop| stop.map(|(access, vertex)| (access, rank_of[&vertex.index()])))
            .collect();
        Ok(Legs::from_fn(ranked.len(), |from, to| match (ranked[from], ranked[to]) {
            (Some((a, _)), Some((b, _))) if a.gate == b.gate => {
                Leg::driven(straight::length(self.places[from], self.places[to]), self.speed)
            }
            (Some((a, i)), Some((b, j))) => {
                rows[i.max(j)][i.min(j)] + Leg::driven(a.off_road + b.off_road, self.speed)
            }
            _ => Leg::NONE,
        }))
    }

    /// The distinct vertices of the stops, the most central first.
    fn stops_from_the_middle(&self) -> Vec<usize> {
        let mut order: Vec<NodeIndex> = self.stops.iter().flatten().map(|stop| stop.1).collect();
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
        let (Some((leaving, start)), Some((arriving, goal))) = (self.stops[from], self.stops[to])
        else {
            return Vec::new();
        };
        if leaving.gate == arriving.gate {
            return Vec::new();
        }
        let mut line = self.line_between([start.min(goal), start.max(goal)], roads);
        if start > goal {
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
        let found = astar(&self.graph, start, |at| at == goal, |e| e.weight().leg.time.0, at_least);
        let vertices = found.map(|(_, vertices)| vertices).unwrap_or_default();
        let mut line = vec![self.graph[start].position];
        for step in vertices.windows(2) {
            let quickest = (self.graph.edges_connecting(step[0], step[1]))
                .min_by(|a, b| a.weight().leg.time.0.total_cmp(&b.weight().leg.time.0));
            if let Some(edge) = quickest {
                let Piece { road, between, .. } = edge.weight();
                let points = roads[*road].points[between.clone()].iter();
                if self.graph.edge_endpoints(edge.id()) == Some((step[0], step[1])) {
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
