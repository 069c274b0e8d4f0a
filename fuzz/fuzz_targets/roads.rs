//! Roads in every format that is read, as a project's network and as an addition to one.

#![no_main]

use std::sync::LazyLock;

use morplan::internals::import::{roads, wells};
use morplan::internals::project::Project;
use morplan::internals::support::Budget;
use morplan::internals::travel::{self, Amendment};

const WELLS: &str = "id,kind,latitude,longitude,oil_m3,operation_min
D,depot,1,1,0,0
A,well,1.001,1,1,30
B,well,1,1.002,2,30
";
static PROJECT: LazyLock<Project> =
    LazyLock::new(|| Project::new(wells::read_text("wells", WELLS).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut project = PROJECT.clone();
    let (file, budget) = (morplan_fuzz::file(bytes), Budget::unlimited());
    if let Ok(roads) = roads::read(&file, &project.field, &budget) {
        project.routing.set_network(Some(roads.network));
        travel::gaps(&project.field, &project.routing, &budget).ok();
        morplan_fuzz::accept_project(&project);
    }
    // A trace is followed metre by metre, so one across a country would only slow the fuzzer.
    let is_near = |trace: &travel::Trace| {
        trace.points.iter().all(|at| at.written().iter().all(|value| (value - 1.0).abs() < 0.05))
    };
    if let Ok(added) = roads::read_additions(&file, &project.field, &Default::default(), &budget)
        && added.edits.traces.iter().all(is_near)
        && project.routing.amend(Amendment::Add(added.edits), &budget).is_ok()
    {
        morplan_fuzz::accept_project(&project);
    }
});
