//! What has changed since a plan went out, and so makes "as planned" the wrong start for its record.

use tr::tr;

use crate::app::state::Document;
use crate::project::{Record, named};

/// Corrects the current day's `records` as far as that is known, and says how.
pub fn settle(document: &Document, records: &mut [Record]) -> Vec<String> {
    let (project, date) = (document.project(), document.project().date);
    let names = |records: &[Record], rows: &[usize]| {
        named(&Vec::from_iter(rows.iter().map(|&row| &records[row].well)))
    };
    let mut told = Vec::new();
    let skipped = project.skipped_since(date, records);
    skipped.iter().for_each(|&row| records[row].pumped = false);
    if !skipped.is_empty() {
        told.push(tr!(
            "Unticked, because marked Skip since the plan: {wells}. Tick any that was pumped.",
            wells = names(records, &skipped)
        ));
    }
    // With an earlier day still open, what the wells held is not known.
    if project.unrecorded_before(date).next().is_some() || !project.expected_days(date).is_empty() {
        told.extend(project.other_levels(date, records));
        return told;
    }
    let held = project.held_otherwise(date, records);
    held.iter().for_each(|&(row, oil)| records[row].real = Some(oil));
    if !held.is_empty() {
        let rows = Vec::from_iter(held.into_iter().map(|(row, _)| row));
        told.push(tr!("Filled in with what the well held, which is no longer what was planned: {wells}. Type over it if you know better.", wells = names(records, &rows)));
    }
    told
}
