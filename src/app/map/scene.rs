//! A field and a plan, projected once for every frame that draws them.

use std::collections::HashMap;
use std::sync::Arc;

use jiff::civil::Date;
use tr::tr;

use super::Extent;
use crate::app::state::Drawn;
use crate::day::SkipReason;
use crate::field::{Field, MapPoint, Oil, Position, Projection, Stock, Visit};
use crate::travel::Travel;

pub struct Scene {
    pub field: Arc<Field>,
    pub plan: Option<Arc<Drawn>>,
    /// The plan was made for other inputs.
    pub is_stale: bool,
    pub projection: Projection,
    pub extent: Extent,
    pub places: Vec<Place>,
    /// In the field's order.
    pub wells: Vec<Marker>,
    /// For each unit, the line of each leg.
    pub tours: Vec<Vec<Vec<MapPoint>>>,
    /// `None` while no unit leaves the depot.
    pub tours_extent: Option<Extent>,
}

/// A depot or a station.
pub struct Place {
    pub at: MapPoint,
    pub is_station: bool,
    pub text: String,
}

pub struct Marker {
    pub at: MapPoint,
    pub oil: Oil,
    /// From 0 to 1, so that a marker's area follows its oil.
    pub size: f32,
    /// From 0 to 1, for a well that refills up to a level.
    pub fullness: Option<f32>,
    pub visit: Visit,
    pub status: Status,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Status {
    /// Both count from 0.
    Visited {
        unit: usize,
        stop: usize,
    },
    Left(SkipReason),
    /// Left out of tours that the planner has changed, so no solver has weighed it.
    Omitted,
    Unplanned,
}

impl Scene {
    /// The scene of a plan and its own field.
    pub fn of_plan(plan: &Arc<Drawn>) -> Self {
        let scenario = &plan.day.scenario;
        Self::new(&scenario.field, scenario.date, Some(plan), false, None)
    }

    /// `travel`, measured for this very field, marks the wells that no road reaches.
    pub fn new(
        field: &Arc<Field>,
        date: Date,
        plan: Option<&Arc<Drawn>>,
        is_stale: bool,
        travel: Option<&Travel>,
    ) -> Self {
        let projection = field.projection();
        let statuses = plan.map(|plan| statuses(plan, is_stale)).unwrap_or_default();
        let rich = rich_well(field, date);
        let wells = field.wells.iter().enumerate().map(|(index, well)| {
            let oil = well.oil_on(date);
            let level =
                if let Stock::Refilling(refill) = well.stock { refill.max_oil } else { None };
            Marker {
                at: projection.project(well.position),
                oil,
                size: (oil.amount() / rich).sqrt().min(1.0) as f32,
                fullness: level
                    .filter(|&most| most > Oil::ZERO)
                    .map(|most| (oil.amount() / most.amount()) as f32),
                visit: well.visit,
                status: if travel.is_some_and(|travel| !travel.reaches(index + 1)) {
                    Status::Left(SkipReason::NoRoad)
                } else {
                    statuses.get(well.id.as_str()).copied().unwrap_or(Status::Unplanned)
                },
            }
        });
        let depots = field.depots().chain(field.end());
        let mut places: Vec<Place> = Vec::new();
        for depot in depots {
            let (at, text) =
                (projection.project(depot.position), format!("{}\n{}", depot.id, depot.position));
            if places.iter().all(|other| other.text != text) {
                places.push(Place { at, is_station: false, text });
            }
        }
        places.extend(field.stations.iter().map(|station| {
            let text = tr!(
                "{name}\nCollecting station, {time} to unload",
                name = station.id,
                time = station.unloading
            );
            Place {
                at: projection.project(station.position),
                is_station: true,
                text: format!("{text}\n{}", station.hours).trim_end().into(),
            }
        }));
        let project =
            |line: &Arc<[Position]>| line.iter().map(|&at| projection.project(at)).collect();
        let drawn = plan.iter().flat_map(|plan| &plan.tours);
        let tours: Vec<Vec<Vec<MapPoint>>> =
            drawn.map(|tour| tour.lines.iter().map(project).collect()).collect();
        Self {
            tours_extent: Extent::of_any(tours.iter().flatten().flatten().copied()),
            extent: Extent::of(field.places().map(|(_, at)| projection.project(at))),
            wells: wells.collect(),
            field: Arc::clone(field),
            plan: plan.cloned(),
            is_stale,
            projection,
            places,
            tours,
        }
    }
}

/// By name, since a stale plan may number the wells differently.
fn statuses(plan: &Drawn, is_stale: bool) -> HashMap<&str, Status> {
    let (scenario, schedule) = (&plan.day.scenario, &plan.day.schedule);
    let visited = schedule.routes.iter().enumerate().flat_map(|(unit, route)| {
        route
            .stops
            .iter()
            .enumerate()
            .map(move |(stop, at)| (at.well, Status::Visited { unit, stop }))
    });
    let left = schedule.skipped.iter().filter(|_| !is_stale).map(|&(well, reason)| match reason {
        SkipReason::NotChosen if plan.day.maker.edited => (well, Status::Omitted),
        _ => (well, Status::Left(reason)),
    });
    visited.chain(left).map(|(well, status)| (scenario.place(well).0, status)).collect()
}

/// The oil that gets the largest marker: near the top, so that one giant does not shrink the rest.
fn rich_well(field: &Field, date: Date) -> f64 {
    let mut amounts: Vec<Oil> =
        field.wells.iter().map(|well| well.oil_on(date)).filter(|&oil| oil > Oil::ZERO).collect();
    amounts.sort_unstable();
    amounts.get(amounts.len() * 49 / 50).map_or(1.0, |oil| oil.amount())
}

impl Status {
    /// `scene` knows the units' names.
    pub fn describe(self, scene: &Scene) -> String {
        match self {
            Self::Visited { unit, stop } => {
                let name = scene.plan.as_ref().map(|plan| plan.day.scenario.unit_name(unit));
                tr!("{unit}, stop {stop}", unit = name.unwrap_or_default(), stop = stop + 1)
            }
            Self::Left(reason) => reason.describe(),
            Self::Omitted => tr!("Not in the edited tours"),
            Self::Unplanned => tr!("Not planned yet"),
        }
    }
}
