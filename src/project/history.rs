//! The days done, summed by day, by unit and by well.

use std::collections::{BTreeMap, HashMap};

use jiff::civil::Date;

use super::{Log, Record};
use crate::field::Oil;

#[derive(Debug, Default)]
pub struct History {
    pub all: Totals,
    /// Oldest first.
    pub days: Vec<(Date, Totals)>,
    /// The oil of the morning's plan, for each day whose rest was planned anew.
    pub first_plans: BTreeMap<Date, Oil>,
    /// Units count from 1; `None` stands for the wells pumped outside a plan.
    pub units: BTreeMap<Option<usize>, Totals>,
    /// By today's names.
    pub wells: BTreeMap<String, WellHistory>,
}

#[derive(Debug, Default)]
pub struct WellHistory {
    pub totals: Totals,
    /// Oldest first, those that failed too.
    pub visits: Vec<(Date, Record)>,
}

#[derive(Clone, Copy, Debug, Default, PartialEq)]
pub struct Totals {
    pub planned: Oil,
    /// With the planned volume where none was measured.
    pub pumped: Oil,
    pub stops: usize,
    pub missed: usize,
    /// Stops that were pumped, of no known volume.
    pub unmeasured: usize,
}

impl Totals {
    pub fn of<'a>(records: impl IntoIterator<Item = &'a Record>) -> Self {
        let mut totals = Self::default();
        records.into_iter().for_each(|record| totals.add(record));
        totals
    }

    fn add(&mut self, record: &Record) {
        self.planned += record.planned.unwrap_or_default();
        self.pumped += record.oil();
        self.stops += usize::from(record.pumped);
        self.missed += usize::from(!record.pumped);
        self.unmeasured += usize::from(record.pumped && record.real.is_none());
    }
}

impl History {
    pub fn of(log: &Log) -> Self {
        let mut history = Self::default();
        let mut wells: HashMap<&str, WellHistory> = HashMap::new();
        for (date, entry) in log.done(..) {
            history.days.push((date, Totals::of(&entry.records)));
            history.first_plans.extend(entry.first_planned().map(|oil| (date, oil)));
            for record in &entry.records {
                history.all.add(record);
                history.units.entry(record.unit).or_default().add(record);
                let well = wells.entry(entry.name_today(&record.well)).or_default();
                well.totals.add(record);
                well.visits.push((date, record.clone()));
            }
        }
        history.wells = wells.into_iter().map(|(name, well)| (name.into(), well)).collect();
        history
    }
}
