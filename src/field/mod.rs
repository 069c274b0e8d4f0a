//! Wells, depot, fleet, calendar, positions, and quantities with their units. No I/O.

mod calendar;
mod fleet;
pub mod limits;
mod oil;
mod oilfield;
mod position;
mod projection;
mod quantity;
mod refill;
pub mod stock;
mod well;

pub use calendar::Calendar;
pub use fleet::{Fleet, FleetError};
pub use oil::{Oil, OilUnit};
pub use oilfield::{BenchmarkRules, Depot, Field, FieldError};
pub use position::Position;
pub use projection::{MapPoint, Projection, round_below};
pub use quantity::{KmPerHour, Metres, Minutes};
pub use refill::Refill;
pub use well::{Stock, Visit, Well};
