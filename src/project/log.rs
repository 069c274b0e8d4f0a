//! The log of days: at most one entry for each date.

use std::collections::{BTreeMap, BTreeSet, HashMap};
use std::ops::RangeBounds;
use std::sync::Arc;

use jiff::civil::Date;

use super::inputs::is_same;
use super::{Entry, Record, Stage};

/// Cheap to clone and to compare: copies share their entries.
#[derive(Clone, Debug, Default)]
pub struct Log {
    entries: Arc<BTreeMap<Date, Arc<Entry>>>,
    /// The days done on which each well was pumped, so that no frame goes through years of them.
    visits: Arc<HashMap<String, Arc<BTreeSet<Date>>>>,
}

impl Log {
    pub fn get(&self, date: Date) -> Option<&Entry> {
        self.entries.get(&date).map(Arc::as_ref)
    }

    pub fn stage(&self, date: Date) -> Option<Stage> {
        self.get(date).map(|entry| entry.stage)
    }

    /// Oldest first.
    pub fn days(
        &self,
        dates: impl RangeBounds<Date>,
    ) -> impl DoubleEndedIterator<Item = (Date, &Entry)> {
        self.entries.range(dates).map(|(&date, entry)| (date, entry.as_ref()))
    }

    /// Oldest first.
    pub fn done(
        &self,
        dates: impl RangeBounds<Date>,
    ) -> impl DoubleEndedIterator<Item = (Date, &Entry)> {
        self.days(dates).filter(|(_, entry)| entry.is_done())
    }

    /// Of the days done, oldest first.
    pub fn records(&self) -> impl Iterator<Item = (Date, &Record)> {
        self.done(..).flat_map(|(date, entry)| entry.records.iter().map(move |at| (date, at)))
    }

    /// The days that were recorded more than once, and of which nobody has said which is true.
    pub fn disputed(&self) -> impl Iterator<Item = Date> {
        self.done(..).filter(|(_, entry)| !entry.rivals.is_empty()).map(|(date, _)| date)
    }

    /// The last day done before `date` on which the well that has this name today was pumped.
    pub(super) fn last_visit(&self, well: &str, date: Date) -> Option<Date> {
        self.visits.get(well)?.range(..date).next_back().copied()
    }

    pub(super) fn put(&mut self, date: Date, entry: Entry) {
        self.remove(date);
        self.for_visits(&entry, |dates| dates.insert(date));
        Arc::make_mut(&mut self.entries).insert(date, Arc::new(entry));
    }

    /// Does nothing to a date with no entry.
    pub(super) fn change(&mut self, date: Date, change: impl FnOnce(&mut Entry)) {
        if let Some(mut entry) = self.get(date).cloned() {
            change(&mut entry);
            self.put(date, entry);
        }
    }

    pub(super) fn remove(&mut self, date: Date) {
        if let Some(entry) = Arc::make_mut(&mut self.entries).remove(&date) {
            self.for_visits(&entry, |dates| dates.remove(&date));
        }
    }

    pub(super) fn rename(&mut self, old: &str, new: &str) {
        let renamed =
            self.days(..).filter_map(|(date, it)| Some((date, it.with_renamed(old, new)?)));
        for (date, entry) in renamed.collect::<Vec<_>>() {
            self.put(date, entry);
        }
    }

    fn for_visits(&mut self, entry: &Entry, change: impl Fn(&mut BTreeSet<Date>) -> bool) {
        if entry.is_done() {
            let visits = Arc::make_mut(&mut self.visits);
            for well in entry.pumped() {
                change(Arc::make_mut(visits.entry(well.into()).or_default()));
            }
        }
    }
}

impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        let mut pairs = self.entries.iter().zip(other.entries.iter());
        Arc::ptr_eq(&self.entries, &other.entries)
            || (self.entries.len() == other.entries.len()
                && pairs.all(|(a, b)| a.0 == b.0 && is_same(a.1, b.1)))
    }
}
