//! How a well fills up again after it is pumped.

use jiff::Span;
use jiff::civil::Date;
use serde::{Deserialize, Serialize};

use super::{Oil, limits};

#[derive(Clone, Copy, Debug, PartialEq, Serialize, Deserialize)]
pub struct Refill {
    pub per_day: Oil,
    /// The level at which the well stops filling.
    pub max_oil: Option<Oil>,
    /// With no date, the well counts as pumped the day before the one asked about.
    pub last_pumped: Option<Date>,
}

impl Refill {
    /// For a well that gets a rate: dated so that it keeps its oil, to the nearest day's worth.
    pub fn holding(date: Date, held: Oil, per_day: Oil) -> Self {
        let days = Span::new().try_days((held.amount() / per_day.amount()).round().max(1.0) as i64);
        let matching =
            days.and_then(|days| date.checked_sub(days)).ok().filter(|date| date.year() > 0);
        let last_pumped = matching.filter(|_| held > Oil::ZERO);
        Self { per_day, max_oil: None, last_pumped }
    }

    /// min(max oil, rate × days since it was last pumped).
    pub fn oil_on(&self, date: Date) -> Oil {
        let days = self.last_pumped.map_or(1, |last| (date - last).get_days().max(0));
        let inflow = Oil::from_ticks(self.per_day.ticks().saturating_mul(days.into()));
        let ceiling = self.max_oil.or(Oil::new(limits::WELL_OIL));
        ceiling.map_or(inflow, |most| inflow.min(most))
    }
}

#[cfg(test)]
mod tests {
    use jiff::civil::date;

    use super::*;

    #[test]
    fn a_well_fills_by_the_day_up_to_its_level() {
        let mut refill = Refill {
            per_day: Oil::new(0.5).unwrap(),
            max_oil: Oil::new(2.2),
            last_pumped: Some(date(2026, 2, 27)),
        };
        let held = [26, 27, 28].map(|day| refill.oil_on(date(2026, 2, day)).amount());
        assert_eq!(held, [0.0, 0.0, 0.5]);
        assert_eq!(refill.oil_on(date(2026, 3, 2)).amount(), 1.5);
        assert_eq!(refill.oil_on(date(2027, 3, 2)).amount(), 2.2);
        refill.last_pumped = None;
        assert_eq!(refill.oil_on(date(2030, 1, 1)).amount(), 0.5);
    }
}
