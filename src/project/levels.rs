//! The wells' levels on a date, which follow from where they start and the days before it.

use std::collections::{HashMap, HashSet};
use std::sync::Arc;

use jiff::civil::Date;

use super::{Entry, Project};
use crate::field::stock::{empty, mark_after_pumping};
use crate::field::{Field, Refill, Stock, Well};

impl Project {
    /// The field on the morning of `date`, after the days done before it.
    pub fn field_on(&self, date: Date) -> Arc<Field> {
        self.field_after(&[], date)
    }

    /// The field after every day that is done, for a list of the wells as they now stand.
    pub fn latest_field(&self) -> Arc<Field> {
        self.field_on(self.latest_date())
    }

    /// The current day, unless the planner has stepped back before a day that is done.
    pub(super) fn latest_date(&self) -> Date {
        let after_last = self.log.done(..).next_back().and_then(|(date, _)| date.tomorrow().ok());
        after_last.map_or(self.date, |date| date.max(self.date))
    }

    /// As [`Self::field_on`], if the earlier days of its week go as planned.
    pub(super) fn expected_field_on(&self, date: Date) -> Arc<Field> {
        self.field_after(&self.expected_days(date), date)
    }

    /// The wells whose level on `date` counts on a visit that is planned, and not yet recorded.
    pub fn expected_visits(&self, date: Date) -> HashSet<String> {
        let expected = self.expected_days(date);
        let last = self.last_visits(&expected, date).into_iter();
        let unrecorded = last.filter(|(_, day)| expected.iter().any(|(other, _)| other == day));
        unrecorded.map(|(well, _)| well.to_owned()).collect()
    }

    fn field_after(&self, expected: &[(Date, &Entry)], date: Date) -> Arc<Field> {
        let last_visits = self.last_visits(expected, date);
        let is_assumed = |well: &Well| well.assumed_empty.is_some();
        if last_visits.is_empty() && expected.is_empty() && !self.field.wells.iter().any(is_assumed)
        {
            return Arc::clone(&self.field);
        }
        let first_eve = expected.first().and_then(|(first, _)| first.yesterday().ok());
        let mut field = Field::clone(&self.field);
        for well in &mut field.wells {
            let assumed = well.assumed_empty.into_iter().chain(first_eve).min();
            // An undated well counts from the day before in any case.
            let says_more = |day: &Date| date.yesterday().is_ok_and(|eve| *day < eve);
            well.assumed_empty = assumed.filter(|day| is_undated(well) && says_more(day));
            if let Some(&day) = last_visits.get(well.id.as_str()) {
                // Recording a day takes the mark off for good.
                if expected.iter().any(|&(other, _)| other == day) {
                    well.visit = mark_after_pumping(well);
                }
                empty(well, day);
            }
        }
        Arc::new(field)
    }

    /// The last day before `date` on which each well was pumped.
    fn last_visits<'a>(
        &'a self,
        expected: &[(Date, &'a Entry)],
        date: Date,
    ) -> HashMap<&'a str, Date> {
        let wells = self.field.wells.iter().map(|well| &*well.id);
        let mut last: HashMap<&str, Date> =
            wells.filter_map(|well| Some((well, self.log.last_visit(well, date)?))).collect();
        for &(day, entry) in expected {
            for well in entry.pumped() {
                let latest = last.entry(well).or_insert(day);
                *latest = day.max(*latest);
            }
        }
        last.retain(|&well, day| self.counts_for(well, *day));
        last
    }

    /// Whether a visit on `day` bears on the well's level.
    pub(super) fn counts_for(&self, well: &str, day: Date) -> bool {
        self.restarts.get(well).is_none_or(|&restart| restart <= day)
    }

    /// Takes over `changed`, which is `shown`, a well as the current day has it, after an edit.
    /// A level that was left alone goes on following the log; one that was typed overrules the
    /// days before the current one.
    pub fn change_well(&mut self, shown: &Well, mut changed: Well) {
        let Some(index) = self.field.wells.iter().position(|well| well.id == shown.id) else {
            return;
        };
        let start = &self.field.wells[index];
        let mut restart = self.restarts.get(&shown.id).copied();
        changed.assumed_empty = start.assumed_empty;
        if changed.visit == shown.visit {
            changed.visit = start.visit;
        }
        match (start.stock, shown.stock, &mut changed.stock) {
            (_, before, after) if before == *after => *after = start.stock,
            (Stock::Refilling(start), Stock::Refilling(before), Stock::Refilling(after))
                if before.last_pumped == after.last_pumped =>
            {
                after.last_pumped = start.last_pumped;
            }
            (_, _, Stock::Refilling(Refill { last_pumped: None, .. })) => restart = None,
            _ => restart = self.log.days(..self.date).next().map(|_| self.date),
        }
        let restarts = Arc::make_mut(&mut self.restarts);
        restarts.remove(&shown.id);
        restarts.extend(restart.map(|day| (changed.id.clone(), day)));
        if changed.id != shown.id {
            self.log.rename(&shown.id, &changed.id);
        }
        Arc::make_mut(&mut self.field).wells[index] = changed;
    }
}

pub(super) fn is_undated(well: &Well) -> bool {
    matches!(well.stock, Stock::Refilling(Refill { last_pumped: None, .. }))
}
