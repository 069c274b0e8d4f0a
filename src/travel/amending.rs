//! Changing the roads of a [`Routing`]: other roads altogether, or one edit of the planner's.

use std::collections::{BTreeSet, HashMap};
use std::sync::Arc;

use petgraph::unionfind::UnionFind;
use tr::tr;

use super::matching::Matcher;
use super::{
    Change, Direction, Entrance, Network, NetworkContent, RoadClass, RoadEdits, RoadId, RoadMap,
    Routing, Trace, TravelError,
};
use crate::field::Position;
use crate::support::Budget;

#[derive(Clone, Debug, PartialEq)]
pub enum Amendment {
    /// Whatever is not among the edits already.
    Add(RoadEdits),
    Change {
        road: RoadId,
        class: Option<RoadClass>,
        direction: Option<Direction>,
    },
    /// By its number among the traces.
    Erase(usize),
    Enter(Entrance),
    /// The well at this position, or of this name, takes the nearest road again.
    ForgetEntrance(String, Position),
}

impl Routing {
    /// The stretch that passes nearest to `position`, if one is within [`Self::NEAR_ROAD`]. A barrier there
    /// goes before the road that it is on.
    pub fn road_at(&self, position: Position) -> Option<RoadId> {
        let map = self.map().filter(|map| map.is_on_globe() == position.is_on_globe())?;
        let matcher = Matcher::new(map, [position].iter());
        (matcher.barriers_at(position).first().copied())
            .or_else(|| matcher.nearest(position, Self::NEAR_ROAD))
    }

    /// Takes other roads, or none. Barred roads start closed. The planner's edits are made again,
    /// and a road that was closed or opened stays so if the new map has it.
    ///
    /// Returns what could not be carried over, a sentence each.
    pub fn set_network(&mut self, network: Option<Arc<Network>>) -> Vec<String> {
        let earlier = self.clone();
        (self.network, self.closed) = (network, BTreeSet::new());
        let mut notes = Vec::new();
        let Some(map) = self.map() else {
            if self.network.is_some() && self.edits.count() > 0 {
                notes.push(tr!("A table has no lines, so the roads that you drew or changed are set aside until a map is loaded."));
            }
            return notes;
        };
        if self.edits.count() > 0 {
            match self.rebuild(map.clone(), &Budget::unlimited()) {
                Ok(0) => {}
                Ok(lost) => notes.push(tr!(
                    "{n} of your changes finds no road on this map, and has no effect."
                        | "{n} of your changes find no road on this map, and have no effect."
                            % lost
                )),
                Err(cause) => notes.push(cause.to_string()),
            }
        }
        self.take_closures(&earlier);
        notes
    }

    /// On no roads at all, what is drawn becomes the map. After an error nothing is changed.
    pub fn amend(&mut self, amendment: Amendment, budget: &Budget) -> Result<(), TravelError> {
        let mut map = match self.network() {
            Some(network) => network.road_map().ok_or(TravelError::NoMap)?.clone(),
            None => RoadMap::default(),
        };
        let (mut next, mut edits) = (self.clone(), RoadEdits::clone(&self.edits));
        let is_rebuilt = match amendment {
            Amendment::Add(more) if !more.is_sound() => return Err(TravelError::Damaged),
            Amendment::Add(RoadEdits { mut traces, mut changes, entrances }) => {
                traces.retain(|trace| !edits.traces.contains(trace));
                changes.retain(|change| !edits.changes.contains(change));
                let is_rebuilt = !changes.is_empty() || self.network.is_none();
                if !is_rebuilt {
                    next.add_traces(&mut map, &traces, budget)?;
                }
                edits.traces.extend(traces);
                edits.changes.extend(changes);
                entrances.into_iter().for_each(|entrance| edits.enter(entrance));
                is_rebuilt
            }
            Amendment::Change { road, class, direction } => {
                let points = map.roads.get(road).ok_or(TravelError::Damaged)?.points.to_vec();
                map.change(road, class, direction);
                edits.record(Change { class, direction, points });
                false
            }
            Amendment::Erase(number) if number >= edits.traces.len() => {
                return Err(TravelError::Damaged);
            }
            Amendment::Erase(number) => {
                edits.traces.remove(number);
                let drawn =
                    self.roads().iter().filter(|road| road.traits.drawn == Some(number as u32));
                for road in drawn {
                    edits.changes.retain(|change| !is_same_line(&change.points, &road.points));
                }
                true
            }
            Amendment::Enter(entrance) => {
                edits.enter(entrance);
                false
            }
            Amendment::ForgetEntrance(well, position) => {
                edits.entrances.retain(|it| it.well != well && it.well_position != position);
                false
            }
        };
        next.edits = Arc::new(edits);
        if is_rebuilt {
            next.rebuild(map, budget)?;
            next.take_closures(self);
        } else if Some(&map) != self.map() {
            next.put(map)?;
        }
        next.validate()?;
        *self = next;
        Ok(())
    }

    fn map(&self) -> Option<&RoadMap> {
        self.network()?.road_map()
    }

    /// Both parts of a closed road stay closed.
    fn add_traces(
        &mut self,
        map: &mut RoadMap,
        traces: &[Trace],
        budget: &Budget,
    ) -> Result<(), TravelError> {
        map.check_fits(traces.iter().flat_map(|trace| trace.points.first().copied()))?;
        for (part, whole) in map.add_traces(traces, Some(self.edits.traces.len()), budget)? {
            if self.closed.contains(&whole) {
                self.closed.insert(part);
            }
        }
        Ok(())
    }

    /// Makes all edits on `map`, and drives on that. Returns how many found no road.
    fn rebuild(&mut self, mut map: RoadMap, budget: &Budget) -> Result<usize, TravelError> {
        map.check_fits(self.edits.positions())?;
        map.remove_drawn();
        map.add_traces(&self.edits.traces, Some(0), budget)?;
        let RoadEdits { changes, entrances, .. } = &*self.edits;
        let lines = changes.iter().flat_map(|change| &change.points);
        let matcher = Matcher::new(&map, lines.chain(entrances.iter().map(|it| &it.on_road)));
        let mut lost = entrances
            .iter()
            .filter(|it| matcher.nearest(it.on_road, Self::NEAR_ROAD).is_none())
            .count();
        let found: Vec<_> = changes.iter().map(|change| matcher.along(&change.points)).collect();
        // A change may turn a road round, and the next was matched to it as it lay.
        let mut turned = BTreeSet::new();
        for (change, roads) in changes.iter().zip(found) {
            lost += usize::from(roads.is_empty());
            for (road, is_opposed) in roads {
                let is_opposed = is_opposed != turned.contains(&road);
                let direction =
                    change.direction.map(|way| if is_opposed { way.turned() } else { way });
                map.change(road, change.class, direction);
                if direction == Some(Direction::Backward) && !turned.insert(road) {
                    turned.remove(&road);
                }
            }
        }
        self.put(map)?;
        Ok(lost)
    }

    fn put(&mut self, map: RoadMap) -> Result<(), TravelError> {
        let name =
            self.network().map_or_else(|| tr!("your drawing"), |network| network.name().into());
        self.network = if map.roads.is_empty() {
            None
        } else {
            Some(Arc::new(Network::new(name, NetworkContent::Map(map))?))
        };
        Ok(())
    }

    /// Closes the barred roads, and then does to the same stretches what was done in `earlier`.
    fn take_closures(&mut self, earlier: &Self) {
        let mut closed: BTreeSet<RoadId> = self.barred().collect();
        let toggled = &earlier.closed ^ &earlier.barred().collect();
        let toggled: Vec<_> =
            toggled.iter().filter_map(|&id| Some((id, earlier.roads().get(id)?))).collect();
        let points = || toggled.iter().flat_map(|(_, road)| &*road.points);
        let fits =
            |map: &&RoadMap| !toggled.is_empty() && map.check_fits(points().copied()).is_ok();
        if let Some(map) = self.map().filter(fits) {
            let matcher = Matcher::new(map, points());
            for (id, road) in &toggled {
                let same = match road.is_barrier() {
                    true => matcher.barriers_at(road.points[0]),
                    false => matcher.along(&road.points).into_iter().map(|(id, _)| id).collect(),
                };
                if earlier.closed.contains(id) {
                    closed.extend(same);
                } else {
                    same.iter().for_each(|road| _ = closed.remove(road));
                }
            }
        }
        self.closed = closed;
    }
}

fn is_same_line(one: &[Position], other: &[Position]) -> bool {
    one == other || one.iter().eq(other.iter().rev())
}

impl RoadEdits {
    fn enter(&mut self, entrance: Entrance) {
        self.entrances.retain(|other| other.well != entrance.well);
        self.entrances.push(entrance);
    }

    /// One change for each stretch, however often it is changed.
    fn record(&mut self, mut change: Change) {
        let same = self.changes.iter().position(|it| is_same_line(&it.points, &change.points));
        if let Some(earlier) = same.map(|at| self.changes.remove(at)) {
            let is_turned = earlier.points != change.points;
            let direction = earlier.direction.map(|way| if is_turned { way.turned() } else { way });
            (change.class, change.direction) =
                (change.class.or(earlier.class), change.direction.or(direction));
        }
        self.changes.push(change);
    }
}

impl RoadMap {
    fn check_fits(&self, mut points: impl Iterator<Item = Position>) -> Result<(), TravelError> {
        let fits = self.roads.is_empty() || points.all(|at| at.is_on_globe() == self.is_on_globe());
        if fits { Ok(()) } else { Err(TravelError::MixedPositions) }
    }

    fn change(&mut self, id: RoadId, class: Option<RoadClass>, direction: Option<Direction>) {
        let road = &mut self.roads[id];
        road.class = class.unwrap_or(road.class);
        road.traits.one_way = direction.map_or(road.traits.one_way, |way| way != Direction::Both);
        if direction == Some(Direction::Backward) {
            road.points = road.points.iter().rev().copied().collect();
            self.ends[id].reverse();
        }
    }

    fn remove_drawn(&mut self) {
        let all = std::mem::take(&mut self.roads).into_iter().zip(std::mem::take(&mut self.ends));
        (self.roads, self.ends) = all.filter(|(road, _)| road.traits.drawn.is_none()).unzip();
        self.renumber(&[]);
    }

    /// Makes one junction of each pair, and leaves no number unused.
    pub(super) fn renumber(&mut self, same: &[[usize; 2]]) {
        let count = same.iter().flatten().map(|&junction| junction + 1).max().unwrap_or(0);
        let mut merged = UnionFind::new(count.max(self.junction_count()));
        for &[one, other] in same {
            merged.union(one, other);
        }
        let mut numbers = HashMap::new();
        for junction in self.ends.iter_mut().flatten() {
            let next = numbers.len();
            *junction = *numbers.entry(merged.find_mut(*junction)).or_insert(next);
        }
    }
}
