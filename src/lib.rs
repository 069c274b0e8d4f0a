//! Route planning for Mobile Oil Recovery units: most oil first, least time second.

// Some of the library serves the window alone.
#![cfg_attr(not(feature = "gui"), allow(dead_code, unused_imports))]
#![cfg_attr(feature = "internals", allow(missing_docs))]

#[cfg(feature = "gui")]
mod app;
mod cli;
mod export;
mod field;
mod import;
mod plan;
mod project;
mod solve;
mod support;
mod travel;

pub use cli::run;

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
    expose!(export, field, import, plan, project, solve, support, travel);
    #[cfg(feature = "gui")]
    expose!(app);
}
