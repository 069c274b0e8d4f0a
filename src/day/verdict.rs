//! How good a plan is.

use std::fmt;

use jiff::civil::Date;
use tr::tr;

use super::DayPlan;
use crate::field::{Minutes, Oil};
use crate::problem::Violation;
use crate::support::locale;

#[derive(Clone, Copy, Debug, PartialEq)]
pub enum Verdict {
    Proven,
    /// The oil is proven; a quicker plan with as much may exist.
    OilProven,
    /// The plan is at most this many percent below the best possible.
    Within(f64),
    /// The day may leave oil so that the days from the first to the last get more.
    PartOfWeek([Date; 2]),
    Edited,
}

impl DayPlan {
    /// Never below the plan's own oil, which overtime, or a short cut by way of an empty well,
    /// can lift past the solver's bound.
    pub fn oil_bound(&self) -> Oil {
        self.maker.oil_bound.max(self.schedule.oil)
    }

    pub fn is_oil_proven(&self) -> bool {
        self.is_as_solved() && self.schedule.oil == self.maker.oil_bound
    }

    pub fn is_time_proven(&self) -> bool {
        self.is_oil_proven() && self.maker.time_proven
    }

    fn is_as_solved(&self) -> bool {
        !self.maker.edited && self.schedule.violations.iter().all(|&it| self.is_given(it))
    }

    /// Whether a solver had no say in `violation`.
    fn is_given(&self, violation: Violation) -> bool {
        let overrides = &self.scenario.overrides;
        if let (Violation::RequiredWellMissed(well), Some(progress)) =
            (violation, &overrides.progress)
        {
            return progress.given_up.contains(self.scenario.place(well).0);
        }
        violation.unit().is_some_and(|unit| {
            overrides.locked.contains_key(&unit)
                || self.schedule.routes[unit].stops.iter().all(|stop| stop.done)
        })
    }

    /// Of a day that has begun, it speaks of what is left.
    pub fn verdict(&self) -> Verdict {
        if !self.is_as_solved() {
            Verdict::Edited
        } else if let Some(week) = self.maker.week {
            Verdict::PartOfWeek(week)
        } else if self.is_time_proven() {
            Verdict::Proven
        } else if self.is_oil_proven() {
            Verdict::OilProven
        } else {
            let [oil, bound] = [self.schedule.oil, self.oil_bound()]
                .map(|whole| (whole - self.schedule.oil_done()).amount());
            Verdict::Within(if oil < bound { 100.0 * (1.0 - oil / bound) } else { 0.0 })
        }
    }

    /// The verdict, and for what it holds if not for any plan of the whole day.
    pub fn verdict_in_words(&self) -> String {
        let (verdict, overrides) = (self.verdict(), &self.scenario.overrides);
        match (overrides.progress.is_some(), overrides.has_choices()) {
            _ if matches!(verdict, Verdict::Edited | Verdict::PartOfWeek(_)) => verdict.to_string(),
            (false, false) => verdict.to_string(),
            (false, true) => tr!("{verdict}, given your choices", verdict),
            (true, false) => tr!("{verdict}, for the rest of the day", verdict),
            (true, true) => {
                tr!("{verdict}, for the rest of the day and given your choices", verdict)
            }
        }
    }

    /// The most that a plan with as much oil could be quicker, while only the oil is proven.
    pub fn could_save(&self) -> Option<Minutes> {
        self.maker.could_save.filter(|_| self.verdict() == Verdict::OilProven)
    }

    /// A sentence on [`Self::could_save`], rounded up so that it stays true.
    pub fn could_save_in_words(&self) -> Option<String> {
        self.could_save().map(|time| match time.0.ceil() {
            ..=1.0 => tr!("At most a minute could still be saved."),
            minutes => tr!(
                "At most {minutes} minutes could still be saved.",
                minutes = locale::number(minutes, 0)
            ),
        })
    }

    /// For a day of a week, a sentence on the oil that it could have had alone.
    pub fn left_for_later(&self) -> Option<String> {
        let left = self.oil_bound() - self.schedule.oil;
        matches!(self.verdict(), Verdict::PartOfWeek(_)).then(|| match left {
            Oil::ZERO => tr!("Planned alone, this day would give no more."),
            _ => tr!(
                "This day leaves up to {oil} in the wells for later days.",
                oil = left.display(self.scenario.field.oil_unit)
            ),
        })
    }
}

impl fmt::Display for Verdict {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.pad(&match *self {
            Self::Proven => tr!("Best possible, proven"),
            Self::OilProven => tr!("Most oil possible, proven"),
            // Rounded up, so that the claim stays true.
            Self::Within(percent) => tr!(
                "Within {percent}% of the best possible",
                percent = locale::number((percent * 10.0).ceil() / 10.0, 1)
            ),
            Self::PartOfWeek([first, last]) => tr!(
                "Part of the plan for {first} to {last}",
                first = locale::date(first),
                last = locale::date(last)
            ),
            Self::Edited => tr!("Edited by hand, not proven"),
        })
    }
}
