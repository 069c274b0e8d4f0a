//! Route planning for Mobile Oil Recovery units: most oil first, least time second.
//!
//! ```
//! use std::time::Duration;
//!
//! use morplan::{Minutes, Planner};
//!
//! let plan = Planner::open("sample_fields/riacho_das_emas.csv")?
//!     .roads("sample_fields/riacho_das_emas_roads.geojson")?
//!     .units(2)
//!     .shift(Minutes(300.0))
//!     .time_limit(Duration::from_secs(1))
//!     .plan()?;
//!
//! println!("{} of at most {}", plan.oil().amount(), plan.oil_bound().amount());
//! for route in plan.routes() {
//!     let wells: Vec<&str> = route.stops.iter().map(|stop| stop.well.as_str()).collect();
//!     println!("{}, {}: {}", route.total, route.length, wells.join(", "));
//!     assert!(route.total <= Minutes(300.001));
//! }
//! # assert_eq!(plan.routes().len(), 2);
//! # Ok::<(), morplan::Error>(())
//! ```
//!
//! Turn off the default `gui` feature to build without the window.

// Some of the library serves the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]
#![cfg_attr(feature = "internals", allow(missing_docs))]

#[cfg(feature = "gui")]
mod app;
mod cli;
mod day;
mod export;
mod field;
mod import;
mod library;
mod planner;
mod problem;
mod project;
mod solve;
mod support;
mod travel;

pub use cli::run;
pub use day::Method;
pub use field::{EmptiedBy, KmPerHour, Metres, Minutes, Oil, OilUnit};
pub use library::{Error, ErrorKind, Plan, Planner, Route, Stop, Unload};

/// For this crate's own benchmarks and fuzzers. Nothing here is promised to stay.
#[cfg(feature = "internals")]
#[doc(hidden)]
pub mod internals {
    macro_rules! expose {
        ($($layer:ident),*) => {$(
            pub mod $layer {
                pub use crate::$layer::*;
            }
        )*};
    }
    expose!(day, export, field, import, planner, problem, project, solve, support, travel);
    #[cfg(feature = "gui")]
    expose!(app);
}
