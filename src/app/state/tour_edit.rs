//! The changes that a planner can make to a plan by hand.

use crate::day::DayPlan;
use crate::problem::{Node, Tour};

/// Units count from 0.
#[derive(Clone, Debug, PartialEq)]
pub enum TourEdit {
    /// Puts a well, from wherever it is, before the stop now at `before`.
    Place {
        well: Node,
        unit: usize,
        before: usize,
    },
    /// Puts a well, from wherever it is, where it adds least time to a unit's tour.
    Add {
        well: Node,
        unit: usize,
    },
    Remove(Node),
    Replace(Vec<Tour>),
}

impl TourEdit {
    pub fn applied_to(self, plan: &DayPlan) -> Vec<Tour> {
        let mut tours = plan.schedule.tours();
        let well = match self {
            Self::Place { well, .. } | Self::Add { well, .. } | Self::Remove(well) => well,
            Self::Replace(tours) => return tours,
        };
        tours.iter_mut().for_each(|tour| tour.retain(|&stop| stop != well));
        match self {
            Self::Place { unit, before, .. } if unit < tours.len() => {
                let earlier = plan.schedule.routes[unit].stops.iter().take(before);
                tours[unit].insert(earlier.filter(|stop| stop.well != well).count(), well);
            }
            Self::Add { unit, .. } if unit < tours.len() => {
                let (problem, tour) = (plan.scenario.problem(), &tours[unit]);
                let time_at =
                    |at: usize| problem.tour_time(&[&tour[..at], &[well], &tour[at..]].concat()).0;
                let cheapest = (0..=tour.len()).min_by(|&a, &b| time_at(a).total_cmp(&time_at(b)));
                tours[unit].insert(cheapest.unwrap_or(0), well);
            }
            _ => {}
        }
        tours
    }
}
