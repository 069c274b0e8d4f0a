//! Chao, Dang and OPLib instances.

#![no_main]

use morplan::internals::import::wells;

libfuzzer_sys::fuzz_target!(|rest: &[u8]| {
    // The first byte picks an opening that the reader knows the format by.
    let openings: [&[u8]; 3] = [b"n ", b"n;", b"NAME : x\n"];
    if let [pick, rest @ ..] = rest {
        let bytes = [openings[usize::from(*pick) % openings.len()], rest].concat();
        morplan_fuzz::accept_field(wells::read_plain(&morplan_fuzz::file(&bytes)));
    }
});
