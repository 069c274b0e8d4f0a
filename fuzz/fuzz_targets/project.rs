//! The project file.

#![no_main]

use morplan::internals::project;
use morplan::internals::support::Budget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    if let Ok((project, _)) = project::parse(bytes, &Budget::unlimited()) {
        morplan_fuzz::accept_project(&project);
    }
});
