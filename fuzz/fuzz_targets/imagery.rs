//! A GeoTIFF or MBTiles under a field, and the tiles that maps of it show.

#![no_main]

use morplan::internals::field::{Field, Position, Well};
use morplan::internals::import::imagery::{Imagery, Source, Viewport};
use morplan::internals::support::Budget;

libfuzzer_sys::fuzz_target!(|bytes: &[u8]| {
    // Where the seeds lie.
    let well = Well::new("A", Position::Globe { latitude: -5.47, longitude: -37.63 });
    let field = Field { wells: vec![well], ..Field::default() };
    match Imagery::open(Source::File(morplan_fuzz::file(bytes)), None, &field, &Budget::unlimited())
    {
        Ok(imagery) => {
            assert!(!imagery.credit("").contains('\n'));
            for scale in [2.0, 200.0] {
                let viewport = Viewport::new(&field.projection(), [0.0; 2], scale, [1.0; 2]);
                imagery.tiles(&viewport, 1.0).iter().for_each(|seen| drop(imagery.held(seen.tile)));
            }
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
});
