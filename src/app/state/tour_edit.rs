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
                tours[unit].insert(plan.cheapest_place(well, unit), well);
            }
            _ => {}
        }
        tours
    }
}
