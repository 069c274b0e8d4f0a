//! Wells, depot, fleet, calendar, positions, and quantities with their units. No I/O.

mod calendar;
mod clock;
mod fleet;
pub mod limits;
pub mod listing;
mod oil;
mod oilfield;
mod position;
mod projection;
mod quantity;
mod refill;
pub mod stock;
mod unit;
mod well;

pub use calendar::Calendar;
pub use clock::{Clock, Hours, MealBreak};
pub use fleet::{EmptiedBy, Fleet, FleetError};
pub use oil::{Oil, OilUnit};
pub use oilfield::{BenchmarkRules, Depot, Field, FieldError, Station};
pub use position::Position;
pub use projection::{MapPoint, Projection, round_below};
pub use quantity::{KmPerHour, Liquid, METRES_PER_FOOT, Metres, Minutes, rounded};
pub use refill::Refill;
pub use unit::{Unit, UnitRules};
pub use well::{Stock, Visit, Well};
