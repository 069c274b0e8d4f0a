//! The units' table, and the crews' results.

#![no_main]

use std::sync::LazyLock;

use morplan::internals::import::{fleet, results, wells};
use morplan::internals::project::Project;

const WELLS: &str = "id,kind,latitude,longitude,oil_m3,operation_min,open_from,needs
Base,depot,1,1,0,0,,
North,depot,1.01,1,0,0,,
A,well,1.001,1,1,30,09:00,casing
B-2,well,1,1.002,2,30,,
";
static PROJECT: LazyLock<Project> =
    LazyLock::new(|| Project::new(wells::read_text("wells", WELLS).unwrap()));

libfuzzer_sys::fuzz_target!(|text: &str| {
    if let Ok(table) = fleet::read_text("units", text, &PROJECT.field) {
        let fleet = table.into_fleet(&PROJECT.fleet);
        morplan_fuzz::accept_project(&Project { fleet, ..PROJECT.clone() });
    }
    if let Ok(read) = results::from_text(text, &PROJECT.expected_results(PROJECT.date)) {
        let mut minutes = read.outcomes.iter().filter_map(|outcome| outcome.real_min);
        assert!(minutes.all(|minutes| minutes.0.is_finite() && minutes.0 >= 0.0));
    }
});
