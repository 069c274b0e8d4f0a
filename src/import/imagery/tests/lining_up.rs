//! A map is not in Mercator's projection, and the tiles must still fall where the wells do.

use super::*;
use crate::import::crs::Crs;

#[test]
fn any_place_falls_within_half_a_pixel_of_its_marker_at_every_zoom() {
    const EQUATOR: f64 = 40_075_016.685_578_49;
    let (mercator, mut rng) = (Crs::from_code(3857).unwrap(), fastrand::Rng::with_seed(1));
    let (size, mut checked) = ([1_300.0, 700.0], 0);
    for round in 0..600 {
        let longitude = if round % 4 == 0 { 179.999 } else { 360.0 * rng.f64() - 180.0 };
        let middle = Position::Globe { latitude: 150.0 * rng.f64() - 75.0, longitude };
        // From two centimetres to twenty kilometres a pixel.
        let (projection, scale) = (Projection::around([middle]), 0.02 * 1e6_f64.powf(rng.f64()));
        let centre = [(); 2].map(|()| 30_000.0 * (rng.f64() - 0.5));
        let viewport = Viewport::new(&projection, centre, scale, size);
        let pixel = size.map(|side| side * rng.f64());
        let ground = [
            centre[0] + (pixel[0] - size[0] / 2.0) * scale,
            centre[1] - (pixel[1] - size[1] / 2.0) * scale,
        ];
        let place = projection.unproject(ground);
        if place.east_north()[1].abs() > 85.0
            || (projection.project(place)[0] - ground[0]).abs() > 1.0
        {
            continue;
        }
        let [east, north] = mercator.locate(place).unwrap();
        let in_view = viewport.tiles(1.0, rng.u8(8..=24));
        let holds = |it: &Patch| {
            (0..2).all(|axis| (it.onto[0][axis]..it.onto[1][axis]).contains(&pixel[axis]))
        };
        let mut found = in_view.iter().flat_map(|&seen| {
            let of = seen
                .tile
                .ancestors()
                .nth(round % 5)
                .filter(|_| round % 2 == 0)
                .unwrap_or(seen.tile);
            viewport.patches(seen, of).into_iter().filter(holds).map(move |patch| (of, patch))
        });
        let ((tile, Patch { from, onto }), None) = (found.next().unwrap(), found.next()) else {
            panic!("two strips overlap in round {round}");
        };
        let share = [(0.5 + east / EQUATOR, tile.column), (0.5 - north / EQUATOR, tile.row)]
            .map(|(world, index)| world * tile::count(tile.zoom) - f64::from(index));
        for axis in 0..2 {
            let within = (share[axis] - from[0][axis]) / (from[1][axis] - from[0][axis]);
            let laid = onto[0][axis] + within * (onto[1][axis] - onto[0][axis]);
            assert!((laid - pixel[axis]).abs() < 0.5, "round {round}: {laid} for {pixel:?}");
        }
        checked += 1;
    }
    assert!(checked > 500);
}

#[test]
fn no_tile_is_wanted_that_is_out_of_view() {
    for scale in [0.02, 3.0, 700.0, 1e5, 1e7] {
        let viewport = Viewport::new(&Projection::around([HERE]), [0.0; 2], scale, [900.0, 500.0]);
        let in_view = viewport.tiles(1.0, 19);
        assert!((1..=24).contains(&in_view.len()), "{scale}: {}", in_view.len());
        assert!(in_view.iter().all(|&seen| !viewport.patches(seen, seen.tile).is_empty()));
    }
}
