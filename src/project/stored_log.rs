//! The log as the file holds it. Days share the fields, fleets and roads that they were made for.

use std::borrow::Cow;
use std::collections::{BTreeMap, HashMap};
use std::sync::Arc;

use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::error::Fault;
use super::inputs::is_same;
use super::saved_plan::SavedStop;
use super::{Entry, Log, Project, Record, SavedPlan, Stage};
use crate::day::{Maker, Overrides};
use crate::field::{Field, Fleet, Well};
use crate::support::is_default;
use crate::travel::{Network, Routing};

/// In each list of earlier inputs, number 0 is the project's own and is not written again.
#[derive(Default, Serialize, Deserialize)]
#[serde(default)]
pub struct StoredLog<'a> {
    days: Vec<StoredDay<'a>>,
    fields: Vec<StoredField>,
    fleets: Vec<Arc<Fleet>>,
    routings: Vec<StoredRouting>,
    networks: Vec<Option<Arc<Network>>>,
}

#[derive(Serialize, Deserialize)]
struct StoredDay<'a> {
    date: Date,
    stage: Stage,
    plan: Option<StoredPlan<'a>>,
    #[serde(default, skip_serializing_if = "is_default")]
    records: Cow<'a, [Record]>,
    #[serde(default, skip_serializing_if = "is_default")]
    rivals: Vec<usize>,
    #[serde(default, skip_serializing_if = "is_default")]
    renamed: BTreeMap<String, String>,
}

#[derive(Serialize, Deserialize)]
struct StoredPlan<'a> {
    routes: Cow<'a, [Vec<SavedStop>]>,
    maker: Maker,
    field: usize,
    fleet: usize,
    routing: usize,
    #[serde(default, skip_serializing_if = "is_default")]
    idle_days: Cow<'a, [i32]>,
    #[serde(default, skip_serializing_if = "is_default")]
    overrides: Arc<Overrides>,
    checksum: u32,
}

/// A field by how it differs from the one before it in the list.
#[derive(Serialize, Deserialize)]
struct StoredField {
    /// With no wells.
    field: Field,
    wells: Vec<StoredWells>,
}

#[derive(Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
enum StoredWells {
    /// Those of the field before it, from the first index up to the second.
    Same(usize, usize),
    Other(Box<Well>),
}

#[derive(Serialize, Deserialize)]
struct StoredRouting {
    /// With no network.
    routing: Routing,
    network: usize,
}

impl<'a> StoredLog<'a> {
    pub fn of(project: &'a Project) -> Self {
        let mut fields = vec![Arc::clone(&project.field)];
        let mut fleets = vec![Arc::new(project.fleet.clone())];
        let mut routings = vec![Arc::new(project.routing.clone())];
        let mut days = Vec::new();
        // Newest first, so that each field is most like the one before it.
        for (date, entry) in project.log.days(..).rev() {
            let plan = entry.plan.as_ref().map(|plan| StoredPlan {
                routes: Cow::Borrowed(&plan.routes),
                maker: plan.maker,
                field: number(&mut fields, &plan.field, is_same),
                fleet: number(&mut fleets, &plan.fleet, is_same),
                routing: number(&mut routings, &plan.routing, is_same),
                idle_days: Cow::Borrowed(&plan.idle_days),
                overrides: Arc::clone(&plan.overrides),
                checksum: plan.sealed(),
            });
            let (rivals, renamed) = (entry.rivals.clone(), entry.renamed.clone());
            let records = Cow::Borrowed(&entry.records[..]);
            days.push(StoredDay { date, stage: entry.stage, plan, records, rivals, renamed });
        }
        days.reverse();
        let mut networks = vec![project.routing.network.clone()];
        let routings = routings[1..].iter().map(|routing| {
            let mut routing = Routing::clone(routing);
            let network = routing.network.take();
            let known = networks.iter().position(|other| *other == network);
            let network = known.unwrap_or_else(|| number(&mut networks, &network, |_, _| false));
            StoredRouting { routing, network }
        });
        Self {
            days,
            routings: routings.collect(),
            fields: fields.windows(2).map(|pair| StoredField::of(&pair[1], &pair[0])).collect(),
            fleets: fleets.split_off(1),
            networks: networks.split_off(1),
        }
    }

    pub fn into_log(self, project: &Project) -> Result<Log, Fault> {
        let mut fields = vec![Arc::clone(&project.field)];
        for stored in self.fields {
            fields.push(Arc::new(stored.after(&fields[fields.len() - 1])?));
        }
        let fleets = [vec![Arc::new(project.fleet.clone())], self.fleets].concat();
        let networks = [vec![project.routing.network.clone()], self.networks].concat();
        let mut routings = vec![Arc::new(project.routing.clone())];
        for StoredRouting { mut routing, network } in self.routings {
            routing.network = networks.get(network).ok_or(Fault::LostInputs)?.clone();
            routings.push(Arc::new(routing));
        }
        let mut log = Log::default();
        for StoredDay { date, stage, plan, records, rivals, renamed } in self.days {
            let plan = plan.map(|plan| {
                Some(Arc::new(SavedPlan {
                    date,
                    field: Arc::clone(fields.get(plan.field)?),
                    idle_days: plan.idle_days.into_owned(),
                    fleet: Arc::clone(fleets.get(plan.fleet)?),
                    routing: Arc::clone(routings.get(plan.routing)?),
                    overrides: plan.overrides,
                    routes: plan.routes.into_owned(),
                    maker: plan.maker,
                    checksum: plan.checksum.into(),
                }))
            });
            let plan = plan.map(|plan| plan.ok_or(Fault::LostInputs)).transpose()?;
            if log.get(date).is_some() {
                return Err(Fault::RepeatedDay(date));
            }
            log.put(date, Entry { stage, plan, records: records.into_owned(), rivals, renamed });
        }
        Ok(log)
    }
}

/// The place of `item` in `list`, to which it is added unless it is the first or one of the last few.
fn number<T: Clone>(list: &mut Vec<T>, item: &T, is_same: impl Fn(&T, &T) -> bool) -> usize {
    const RECENT: usize = 3;
    let mut likely = (0..list.len()).rev().take(RECENT).chain([0]);
    likely.find(|&at| is_same(&list[at], item)).unwrap_or_else(|| {
        list.push(item.clone());
        list.len() - 1
    })
}

impl StoredField {
    fn of(field: &Field, before: &Field) -> Self {
        let places: HashMap<&str, usize> =
            before.wells.iter().map(|well| &*well.id).zip(0..).collect();
        let mut wells = Vec::new();
        for well in &field.wells {
            let same = places.get(&*well.id).copied().filter(|&at| before.wells[at] == *well);
            match (same, wells.last_mut()) {
                (Some(at), Some(StoredWells::Same(_, end))) if *end == at => *end += 1,
                (Some(at), _) => wells.push(StoredWells::Same(at, at + 1)),
                (None, _) => wells.push(StoredWells::Other(Box::new(well.clone()))),
            }
        }
        Self { field: Field { wells: Vec::new(), ..field.clone() }, wells }
    }

    fn after(self, before: &Field) -> Result<Field, Fault> {
        let (mut field, mut shared) = (self.field, 0);
        for wells in self.wells {
            match wells {
                StoredWells::Same(start, end) => {
                    let same = before.wells.get(start..end).ok_or(Fault::LostInputs)?;
                    shared += same.len();
                    if shared > before.wells.len() {
                        return Err(Fault::LostInputs);
                    }
                    field.wells.extend_from_slice(same);
                }
                StoredWells::Other(well) => field.wells.push(*well),
            }
        }
        Ok(field)
    }
}
