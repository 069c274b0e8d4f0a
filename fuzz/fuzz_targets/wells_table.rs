//! Delimited text: separators, headers, numbers, angles, durations and dates.

#![no_main]

use morplan::internals::import::wells;

libfuzzer_sys::fuzz_target!(|text: &str| {
    morplan_fuzz::accept_field(
        wells::read_text("wells", text).map(|field| (field, Default::default())),
    );
});
