//! What is exported: one plan, or several that belong together.

use tr::tr;

use super::text;
use crate::day::DayPlan;

/// Of a field's name in a title.
const MOST_NAME_LETTERS: usize = 40;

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
        let fleet = &plan.scenario.fleet;
        if plans.iter().any(|other| other.scenario.fleet.shift != fleet.shift) {
            tr!("Shift of {time}", time = fleet.shift)
        } else if plans.iter().any(|other| other.maker.method != plan.maker.method) {
            plan.maker.method.label()
        } else {
            tr!("{n} unit" | "{n} units" % fleet.units)
        }
    }

    /// The day, and in a comparison the plan's name.
    pub(super) fn occasion_of(self, plan: &DayPlan) -> String {
        match self {
            Self::Comparison(_) => format!("{} · {}", day_name(plan), self.name_of(plan)),
            _ => day_name(plan),
        }
    }

    /// The field's name and the occasion, short enough for one line of a page or a picture.
    pub fn title_of(self, plan: &DayPlan) -> String {
        let mut field = text::printable(&plan.scenario.field.name);
        if let Some((end, _)) = field.char_indices().nth(MOST_NAME_LETTERS) {
            field.replace_range(end.., "…");
        }
        let occasion = self.occasion_of(plan);
        if field.is_empty() { occasion } else { format!("{field} · {occasion}") }
    }

    /// The name of a part of `plan`, which also names the plan where there are several.
    pub(super) fn part_name(self, plan: &DayPlan, name: &str) -> String {
        match self {
            Self::Plan(_) => name.into(),
            _ => format!("{} · {name}", self.name_of(plan)),
        }
    }
}

fn day_name(plan: &DayPlan) -> String {
    let day = super::text::day_name(plan.scenario.date);
    match &plan.scenario.overrides.progress {
        Some(progress) => format!("{day} · {}", tr!("from {time}", time = progress.at)),
        None => day,
    }
}
