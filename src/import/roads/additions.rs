//! What a file adds to a project's roads: a driver's track, other lines, or the edits that were
//! exported from another project.

use std::path::Path;

use super::{Choices, Fault, Job, Parsed, Remarks, RoadError, Term};
use crate::field::{Field, Position};
use crate::import::gis::{Feature, Value, geojson};
use crate::import::source;
use crate::support::Budget;
use crate::travel::{Change, Entrance, RoadClass, RoadEdits, Trace};

#[derive(Debug)]
pub struct Additions {
    pub edits: RoadEdits,
    pub notes: Vec<String>,
    pub terms: Vec<Term>,
}

pub fn read_additions(
    path: &Path,
    field: &Field,
    choices: &Choices,
    budget: &Budget,
) -> Result<Additions, RoadError> {
    let (job, mut remarks) = (Job { path, field, choices, budget }, Remarks::default());
    let edits = job.attempt(|| {
        if let Some(edits) = exported_edits(&job)? {
            return Ok(edits);
        }
        let Parsed::Lines(mut drawing) = job.read_file(&mut remarks.notes)? else {
            return Err(Fault::NoLines);
        };
        let traces = drawing.take_traces(&job, &mut remarks)?;
        Ok(RoadEdits { traces, ..RoadEdits::default() })
    })?;
    Ok(Additions { edits, notes: remarks.notes, terms: remarks.terms })
}

/// The features with an `edit`, if the file is GeoJSON that has any.
fn exported_edits(job: &Job) -> Result<Option<RoadEdits>, Fault> {
    let Ok(source::Text { text, .. }) = source::decode(&source::read_bytes(job.path)?) else {
        return Ok(None);
    };
    if !text.trim_start().starts_with('{') || !text.contains("\"edit\"") {
        return Ok(None);
    }
    let mut edits = RoadEdits::default();
    geojson::read(&text, |feature| add(&feature, job.field.is_on_globe(), &mut edits))?;
    Ok((edits.count() > 0).then_some(edits))
}

fn add(feature: &Feature, on_globe: bool, edits: &mut RoadEdits) -> Result<(), Fault> {
    let text = |key: &str| match feature.attributes.iter().find(|(name, _)| name == key) {
        Some((_, Value::Text(text))) => text.as_str(),
        _ => "",
    };
    let place = |&point| super::drawing::place(point, on_globe, None);
    for line in feature.geometry.lines.iter().filter(|line| line.len() > 1) {
        let points = || line.iter().map(place).collect::<Result<Vec<Position>, _>>();
        let class = RoadClass::from_key(text("class"));
        match text("edit") {
            kind @ ("drawn" | "recorded") => edits.traces.push(Trace {
                class: class.unwrap_or(RoadClass::Dirt),
                recorded: kind == "recorded",
                points: points()?,
            }),
            "changed" => {
                let direction = serde_json::from_value(text("direction").into()).ok();
                edits.changes.push(Change { class, direction, points: points()? });
            }
            "entrance" => edits.entrances.push(Entrance {
                well: text("well").into(),
                well_position: place(&line[0])?,
                on_road: place(&line[line.len() - 1])?,
            }),
            _ => {}
        }
    }
    Ok(())
}
