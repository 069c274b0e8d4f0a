//! The values that a file really gives for a well. A blank or absent cell gives none.

use std::collections::BTreeSet;

use jiff::civil::Date;

use crate::field::{Clock, Hours, Minutes, Oil, Position, Refill, Stock, Visit, Well};

#[derive(Clone, Debug, Default, PartialEq)]
pub struct Given {
    /// A volume, whatever the date.
    pub oil: Option<Oil>,
    pub per_day: Option<Oil>,
    pub max_oil: Option<Oil>,
    pub last_pumped: Option<Date>,
    pub operation: Option<Minutes>,
    pub max_gap_days: Option<u32>,
    pub visit: Option<Visit>,
    pub open_from: Option<Clock>,
    pub open_until: Option<Clock>,
    pub needs: Option<BTreeSet<String>>,
    pub water_cut_pct: Option<f64>,
}

impl Given {
    pub(super) fn hours(&self) -> Hours {
        Hours { from: self.open_from, until: self.open_until }
    }

    /// A well of which nothing else is known. With both a volume and a rate it holds the volume,
    /// unless it has a date of last pumping.
    pub fn well(&self, id: impl Into<String>, position: Position) -> Well {
        let &Self { max_oil, last_pumped, .. } = self;
        let stock = match (self.oil, self.per_day) {
            (oil, Some(per_day)) if oil.is_none() || last_pumped.is_some() => {
                Stock::Refilling(Refill { per_day, max_oil, last_pumped })
            }
            (Some(oil), _) => Stock::Fixed(oil),
            _ => Stock::Unknown,
        };
        Well {
            stock,
            operation: self.operation,
            visit: self.visit.unwrap_or_default(),
            max_gap_days: self.max_gap_days,
            hours: self.hours(),
            needs: self.needs.clone().unwrap_or_default(),
            water_cut_pct: self.water_cut_pct.unwrap_or_default(),
            ..Well::new(id, position)
        }
    }
}
