//! What is exported: one plan, or several that belong together.

use tr::tr;

use crate::solve::DayPlan;
use crate::support::locale;

#[derive(Clone, Copy, Debug)]
pub enum Subject<'a> {
    Plan(&'a DayPlan),
    /// One day, planned with different fleets, shifts or methods.
    Comparison(&'a [DayPlan]),
    Days(&'a [DayPlan]),
}

impl<'a> Subject<'a> {
    pub fn plans(self) -> &'a [DayPlan] {
        match self {
            Self::Plan(plan) => std::slice::from_ref(plan),
            Self::Comparison(plans) | Self::Days(plans) => plans,
        }
    }

    /// What tells `plan` apart from the others: its date, or what the comparison varies.
    pub fn name_of(self, plan: &DayPlan) -> String {
        let Self::Comparison(plans) = self else {
            return day_name(plan);
        };
        let fleet = plan.scenario.fleet;
        if plans.iter().any(|other| other.scenario.fleet.shift != fleet.shift) {
            tr!("Shift of {time}", time = fleet.shift)
        } else if plans.iter().any(|other| other.maker.method != plan.maker.method) {
            plan.maker.method.label()
        } else {
            tr!("{n} unit" | "{n} units" % fleet.units)
        }
    }

    /// The field's name, the day, and in a comparison the plan's name.
    pub fn title_of(self, plan: &DayPlan) -> String {
        let field = super::text::printable(&plan.scenario.field.name);
        let name = match self {
            Self::Comparison(_) => format!("{} · {}", day_name(plan), self.name_of(plan)),
            _ => day_name(plan),
        };
        if field.is_empty() { name } else { format!("{field} · {name}") }
    }

    /// A unit's name, which also names its plan where there are several.
    pub(super) fn unit_name(self, plan: &DayPlan, unit: usize) -> String {
        let name = super::text::unit_name(unit);
        match self {
            Self::Plan(_) => name,
            _ => format!("{} · {name}", self.name_of(plan)),
        }
    }
}

fn day_name(plan: &DayPlan) -> String {
    let date = plan.scenario.date;
    format!("{} {}", locale::weekday(date.weekday()), locale::date(date))
}
