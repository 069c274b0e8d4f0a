//! What a day is: its scenario, its timetable, its plan and the verdict on it. No solver.

mod days_plan;
mod due;
mod method;
mod overrides;
mod plan;
mod scenario;
mod schedule;
mod settings;

pub use days_plan::{DaysPlan, Overdue, OverdueReason};
pub use due::due_but_left;
pub use method::{Method, ModelStats};
pub use overrides::Overrides;
pub use plan::{DayPlan, Maker, Verdict};
pub use scenario::{Scenario, ScenarioError};
pub use schedule::{Route, Schedule, SkipReason, Stop};
pub use settings::Settings;
