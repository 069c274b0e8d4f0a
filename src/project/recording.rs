//! What moves a day through the log: planning, sending, recording, and taking that back.

use std::collections::BTreeSet;
use std::collections::HashSet;
use std::sync::Arc;

use jiff::civil::Date;
use tr::tr;

use super::levels::is_undated;
use super::{Entry, Project, Record, SavedPlan, Stage, named};
use crate::day::DayPlan;
use crate::field::stock::mark_after_pumping;
use crate::field::{Field, Oil, Visit, Well};
use crate::import::results::{Expected, Outcome};

impl Outcome {
    /// Writes what it says into the day's `records`. A well outside the plan is added if it was pumped.
    pub fn enter(&self, records: &mut Vec<Record>, entry: &Entry) {
        let well = entry.name_given(&self.well);
        let is_measured = self.real.is_some() || self.real_min.is_some();
        let pumped = self.pumped.or(is_measured.then_some(true));
        let listed = records.iter().position(|record| record.well == well);
        let Some(at) = listed.or((pumped == Some(true)).then_some(records.len())) else { return };
        if listed.is_none() {
            records.push(Record { well: well.into(), ..Record::default() });
        }
        let record = &mut records[at];
        record.pumped = pumped.unwrap_or(record.pumped);
        record.real = self.real.or(record.real).filter(|_| record.pumped);
        record.real_min = self.real_min.or(record.real_min).filter(|_| record.pumped);
    }
}

impl Entry {
    /// As planned, but for what `typed` says.
    pub fn as_planned_with(&self, typed: &[Record]) -> Vec<Record> {
        let mut records = self.as_planned();
        for Record { well, pumped, real, real_min, .. } in typed.iter().cloned() {
            Outcome { well, pumped: Some(pumped), real, real_min }.enter(&mut records, self);
        }
        records
    }
}

impl Project {
    /// The stops, by their index in `records`, that count with a planned volume which their well
    /// did not hold on `date`; and what it held.
    pub fn held_otherwise(&self, date: Date, records: &[Record]) -> Vec<(usize, Oil)> {
        let field = self.field_on(date);
        let differing = |(index, record): (usize, &Record)| {
            let planned = record.planned.filter(|_| record.pumped && record.real.is_none())?;
            let held = self.well_of(&field, date, record)?.oil_on(date);
            (held != planned).then_some((index, held))
        };
        records.iter().enumerate().filter_map(differing).collect()
    }

    /// The stops, by their index in `records`, that count as pumped with no result to show for it,
    /// although their well has been marked Skip since the plan.
    pub fn skipped_since(&self, date: Date, records: &[Record]) -> Vec<usize> {
        let is_skipped = |&index: &usize| {
            let record = &records[index];
            let is_assumed = record.pumped && record.real.is_none() && record.real_min.is_none();
            is_assumed
                && record.unit.is_some()
                && self
                    .well_of(&self.field, date, record)
                    .is_some_and(|well| well.visit == Visit::Skip)
        };
        (0..records.len()).filter(is_skipped).collect()
    }

    fn well_of<'a>(&self, field: &'a Field, date: Date, record: &Record) -> Option<&'a Well> {
        let name = self.log.get(date)?.name_today(&record.well);
        field.wells.iter().find(|well| well.id == name)
    }

    /// A sentence on [`Self::held_otherwise`].
    pub fn other_levels(&self, date: Date, records: &[Record]) -> Option<String> {
        let each = |(index, held): (usize, Oil)| {
            format!("{} ({})", records[index].well, held.display(self.field.oil_unit))
        };
        let wells: Vec<String> = self.held_otherwise(date, records).into_iter().map(each).collect();
        (!wells.is_empty()).then(|| tr!(
            "These wells held other volumes than were planned, and count with the planned ones until you give the real: {wells}.",
            wells = named(&wells)
        ))
    }

    /// For each well that `records` would tick or untick on `date`, the next day done that pumps it.
    pub fn days_upset_by(&self, date: Date, records: &[Record]) -> BTreeSet<Date> {
        let Some(entry) = self.log.get(date).filter(|entry| entry.is_done()) else {
            return BTreeSet::new();
        };
        let pumped = |entry: &Entry, records: &[Record]| -> BTreeSet<String> {
            let pumped = records.iter().filter(|record| record.pumped);
            pumped.map(|record| entry.name_today(&record.well).to_owned()).collect()
        };
        let next_visit = |well: &String| {
            let mut later = self.log.done(date..).skip(1);
            later.find(|(_, day)| pumped(day, &day.records).contains(well)).map(|(day, _)| day)
        };
        let (before, after) = (pumped(entry, &entry.records), pumped(entry, records));
        before.symmetric_difference(&after).filter_map(next_visit).collect()
    }

    /// Makes `plan` the plan of its date, in place of any other. A day that is done is never
    /// replaced: tells whether the plan was kept.
    pub fn keep(&mut self, plan: &DayPlan, stage: Stage) -> bool {
        self.keep_saved(SavedPlan::of(plan, &self.field), stage)
    }

    pub fn keep_saved(&mut self, plan: Arc<SavedPlan>, stage: Stage) -> bool {
        let date = plan.date;
        let earlier = self.log.get(date).cloned().unwrap_or_default();
        if earlier.is_done() {
            return false;
        }
        self.set_overrides(date, Arc::clone(&plan.overrides));
        // What was typed for a day that has been reopened stays to start from.
        let today = |record: &Record| Record {
            well: earlier.name_today(&record.well).into(),
            ..record.clone()
        };
        let records = earlier.records.iter().map(today).collect();
        self.log.put(date, Entry { stage, plan: Some(plan), records, ..Entry::default() });
        true
    }

    pub fn mark_sent(&mut self, date: Date) {
        if self.log.stage(date) == Some(Stage::Planned) {
            self.log.change(date, |entry| entry.stage = Stage::Sent);
        }
    }

    /// What a table of results for `date` may name.
    pub fn expected_results(&self, date: Date) -> Expected<'_> {
        let entry = self.log.get(date);
        let today = self.field.wells.iter().map(|well| well.id.as_str());
        let given = entry.into_iter().flat_map(Entry::wells);
        let stations = self.field.stations.iter().map(|station| station.id.as_str());
        let depots =
            self.field.depot.iter().chain(&self.field.other_depots).map(|depot| &*depot.id);
        Expected {
            date,
            oil_unit: self.field.oil_unit,
            wells: given.chain(today).collect(),
            places: depots.chain(stations).collect(),
        }
    }

    /// Records the day, in place of any earlier record of it.
    pub fn record(&mut self, date: Date, records: Vec<Record>) {
        let earlier = self.log.get(date).cloned().unwrap_or_default();
        let entry = Entry { stage: Stage::Done, records, rivals: Vec::new(), ..earlier };
        let pumped: HashSet<&str> = entry.pumped().into_iter().collect();
        let mut wells = self.field.wells.clone();
        let is_first_time = self.log.stage(date) != Some(Stage::Done);
        for well in wells.iter_mut().filter(|_| is_first_time) {
            if pumped.contains(well.id.as_str()) && self.counts_for(&well.id, date) {
                well.visit = mark_after_pumping(well);
            }
            // Or it would never hold more than one day's oil.
            if is_undated(well) && well.assumed_empty.is_none() {
                well.assumed_empty = date.yesterday().ok();
            }
        }
        if wells != self.field.wells {
            Arc::make_mut(&mut self.field).wells = wells;
        }
        self.log.put(date, entry);
    }

    /// Of a day that was recorded more than once, keeps recording `which`, counted from 0; with
    /// `None`, keeps them all as one.
    pub fn settle(&mut self, date: Date, which: Option<usize>) {
        self.log.change(date, |entry| {
            let mut kept: Vec<Record> = Vec::new();
            let recordings = entry.recordings().enumerate();
            let chosen = recordings.filter(|&(at, _)| which.is_none_or(|which| which == at));
            for record in chosen.flat_map(|(_, records)| records) {
                match kept.iter_mut().find(|other| other.well == record.well) {
                    Some(other) if record.pumped && !other.pumped => *other = record.clone(),
                    Some(other) => other.real = other.real.or(record.real),
                    None => kept.push(record.clone()),
                }
            }
            (entry.records, entry.rivals) = (kept, Vec::new());
        });
    }

    /// Makes a day that is done a sent one again: its wells no longer count as pumped.
    pub fn reopen(&mut self, date: Date) {
        self.log.change(date, |entry| entry.stage = Stage::Sent);
    }

    /// Takes the day out of the log, plan and record.
    pub fn remove_day(&mut self, date: Date) {
        self.log.remove(date);
        self.overrides.remove(&date);
    }

    /// The first working day from `date` on that is not done.
    pub fn first_open_day(&self, date: Date) -> Option<Date> {
        self.calendar.working_days(date).find(|&day| self.log.stage(day) != Some(Stage::Done))
    }

    /// Moves on from a day that has just been recorded. Recording an earlier day moves nothing.
    pub fn move_past(&mut self, date: Date) {
        let next = date.tomorrow().ok().and_then(|next| self.first_open_day(next));
        self.date = next.filter(|_| date >= self.date).unwrap_or(self.date);
    }

    /// The days before `date` that the drivers were given and that are not recorded, oldest first.
    pub fn unrecorded_before(&self, date: Date) -> impl DoubleEndedIterator<Item = Date> {
        self.log.days(..date).filter(|(_, entry)| entry.stage == Stage::Sent).map(|(day, _)| day)
    }
}
