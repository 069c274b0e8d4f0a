//! Roads: GeoJSON, OpenStreetMap, shapefiles, edge lists and matrices.

#![no_main]

use std::sync::LazyLock;

use morplan::internals::import::{roads, wells};
use morplan::internals::project::Project;
use morplan::internals::support::Budget;

const WELLS: &str = "id,kind,latitude,longitude,oil_m3,operation_min
D,depot,1,1,0,0
A,well,1.001,1,1,30
B,well,1,1.002,2,30
";
static PROJECT: LazyLock<Project> =
    LazyLock::new(|| Project::new(wells::read_text("wells", WELLS).unwrap()));

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    let mut project = PROJECT.clone();
    if let Ok(roads) = roads::read(&morplan_fuzz::file(bytes), &project.field, &Budget::unlimited())
    {
        project.routing.set_network(Some(roads.network));
        morplan_fuzz::accept_project(&project);
    }
});
