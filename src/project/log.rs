//! The log of days: at most one entry for each date.

use std::collections::BTreeMap;
use std::ops::RangeBounds;
use std::sync::Arc;

use jiff::civil::Date;

use super::inputs::is_same;
use super::{Entry, Record, Stage};

/// Cheap to clone and to compare: copies share their entries.
#[derive(Clone, Debug, Default)]
pub struct Log(Arc<BTreeMap<Date, Arc<Entry>>>);

impl Log {
    pub fn get(&self, date: Date) -> Option<&Entry> {
        self.0.get(&date).map(Arc::as_ref)
    }

    pub fn stage(&self, date: Date) -> Option<Stage> {
        self.get(date).map(|entry| entry.stage)
    }

    /// Oldest first.
    pub fn days(
        &self,
        dates: impl RangeBounds<Date>,
    ) -> impl DoubleEndedIterator<Item = (Date, &Entry)> {
        self.0.range(dates).map(|(&date, entry)| (date, entry.as_ref()))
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

    pub(super) fn put(&mut self, date: Date, entry: Entry) {
        Arc::make_mut(&mut self.0).insert(date, Arc::new(entry));
    }

    /// Does nothing to a date with no entry.
    pub(super) fn change(&mut self, date: Date, change: impl FnOnce(&mut Entry)) {
        if let Some(entry) = Arc::make_mut(&mut self.0).get_mut(&date) {
            change(Arc::make_mut(entry));
        }
    }

    pub(super) fn remove(&mut self, date: Date) {
        Arc::make_mut(&mut self.0).remove(&date);
    }

    pub(super) fn rename(&mut self, old: &str, new: &str) {
        for entry in Arc::make_mut(&mut self.0).values_mut() {
            if let Some(renamed) = entry.with_renamed(old, new) {
                *entry = Arc::new(renamed);
            }
        }
    }
}

impl PartialEq for Log {
    fn eq(&self, other: &Self) -> bool {
        let mut pairs = self.0.iter().zip(other.0.iter());
        Arc::ptr_eq(&self.0, &other.0)
            || (self.0.len() == other.0.len()
                && pairs.all(|(a, b)| a.0 == b.0 && is_same(a.1, b.1)))
    }
}
