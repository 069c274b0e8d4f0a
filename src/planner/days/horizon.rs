//! The days to plan and the wells over them: what stays the same while plans change.

use jiff::civil::Date;

use super::tank::{Night, Tank};
use super::{DaysError, MOST_DAYS};
use crate::day::Scenario;
use crate::field::stock::mark_after_pumping;
use crate::field::{Calendar, Oil, Visit};
use crate::problem::{Node, Problem, Site};

/// A working day, counted from 0.
pub type Day = usize;

pub struct Horizon<'a> {
    pub scenario: &'a Scenario,
    /// The times, and the first day's marks. Its oil is not used.
    pub problem: Problem,
    pub dates: Vec<Date>,
    /// One for each day, and one for the first working day after them.
    nights: Vec<Night>,
    tanks: Vec<Tank>,
}

impl<'a> Horizon<'a> {
    pub fn new(
        scenario: &'a Scenario,
        calendar: &Calendar,
        count: usize,
    ) -> Result<Self, DaysError> {
        if !(1..=MOST_DAYS).contains(&count) {
            return Err(DaysError::Count(count));
        }
        let mut dates: Vec<Date> = calendar.working_days(scenario.date).take(count + 1).collect();
        let next = dates.pop().filter(|_| dates.len() == count).ok_or(DaysError::NoWorkingDays)?;
        Ok(Self::over(scenario, dates, next))
    }

    /// `next` is the first working day after `dates`.
    pub fn over(scenario: &'a Scenario, dates: Vec<Date>, next: Date) -> Self {
        let night = |&date: &Date| (date - dates[0]).get_days().into();
        let nights = dates.iter().chain([&next]).map(night).collect();
        let tanks = scenario.field.wells.iter().map(|well| Tank::of(well, dates[0])).collect();
        Self { scenario, problem: scenario.problem(), dates, nights, tanks }
    }

    pub fn count(&self) -> usize {
        self.dates.len()
    }

    /// `day` may be one past the last.
    #[inline]
    pub fn night(&self, day: Day) -> Night {
        self.nights[day]
    }

    #[inline]
    pub fn tank(&self, well: Node) -> &Tank {
        &self.tanks[well - 1]
    }

    /// Whether a unit may go to the well, and can get there and back in a shift.
    pub fn is_open(&self, well: Node) -> bool {
        self.problem.visit(well) != Visit::Skip
            && self.scenario.field.wells[well - 1].operation.is_some()
            && self.problem.tour_time(&[well]).0 <= self.problem.limit()
    }

    /// The planner's mark on the well. One that must be visited is pumped on the first day.
    pub fn mark(&self, well: Node, day: Day) -> Visit {
        let well = &self.scenario.field.wells[well - 1];
        if day == 0 { well.visit } else { mark_after_pumping(well) }
    }

    /// The day's problem with the wells worth `worth`, and with `also_required` marked must-visit.
    pub fn problem_with(
        &self,
        day: Day,
        worth: impl Fn(Node) -> Oil,
        also_required: &[Node],
    ) -> Problem {
        self.problem.with_sites(|well, site| {
            let visit =
                if also_required.contains(&well) { Visit::Must } else { self.mark(well, day) };
            Site { oil: worth(well), visit, ..site }
        })
    }
}
