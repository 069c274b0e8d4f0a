//! Any wells file: encodings, archives, workbooks, GeoPackage, GeoJSON, KML, GPX and shapefiles.

#![no_main]

use morplan::internals::import::wells;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    morplan_fuzz::accept_field(wells::read_plain(&morplan_fuzz::file(bytes)));
});
