//! Seeded synthetic wells and roads on one map.

use std::error::Error;
use std::fs::{self, File};
use std::io::{BufWriter, Write};
use std::path::Path;

pub const SEGMENTS: usize = 200_000;
/// The width of the map: about 44 km.
const DEGREES: f64 = 0.4;

pub type Outcome<T = ()> = Result<T, Box<dyn Error>>;

/// A depot and `wells` wells, scattered evenly over the map.
pub fn write_wells(path: &Path, wells: usize) -> Outcome {
    let mut rng = fastrand::Rng::with_seed(1);
    let mut text = String::from("id,kind,latitude,longitude,oil_m3,operation_min\n");
    for place in 0..=wells {
        let kind = if place == 0 { "depot" } else { "well" };
        let [north, east] = [-5.5, -37.5].map(|corner| corner + rng.f64() * DEGREES);
        text += &format!("P{place},{kind},{north:.6},{east:.6},1,30\n");
    }
    Ok(fs::write(path, text)?)
}

/// The side of the smallest square grid with that many roads, and the roads' two junctions.
pub fn grid(roads: usize) -> (usize, impl Iterator<Item = (usize, usize)>) {
    let side = (roads / 2).isqrt() + 1;
    let across = (0..side * side).filter(move |at| at % side > 0).map(|at| (at - 1, at));
    (side, across.chain((side..side * side).map(move |at| (at - side, at))))
}

/// A shaken grid, one feature for each road, in no order.
pub fn write_roads(path: &Path, segments_per_road: usize) -> Outcome {
    let mut rng = fastrand::Rng::with_seed(2);
    let (side, pairs) = grid(SEGMENTS / segments_per_road);
    let step = DEGREES / (side - 1) as f64;
    let junctions: Vec<[f64; 2]> = (0..side * side)
        .map(|at| [at % side, at / side].map(|index| (index as f64 + 0.4 * rng.f64() - 0.2) * step))
        .collect();
    let mut pairs: Vec<_> = pairs.collect();
    rng.shuffle(&mut pairs);
    let mut file = BufWriter::new(File::create(path)?);
    write!(file, r#"{{"type":"FeatureCollection","features":["#)?;
    for (index, &(from, to)) in pairs.iter().enumerate() {
        let points = (0..=segments_per_road).map(|vertex| {
            let share = vertex as f64 / segments_per_road as f64;
            let [east, north] = [0, 1].map(|axis| {
                let bend = share * (1.0 - share) * (rng.f64() - 0.5) * step * 0.3;
                junctions[from][axis] * (1.0 - share) + junctions[to][axis] * share + bend
            });
            format!("[{:.7},{:.7}]", east - 37.5, north - 5.5)
        });
        let (comma, line) =
            (if index > 0 { "," } else { "" }, points.collect::<Vec<_>>().join(","));
        write!(file, r#"{comma}{{"type":"Feature","properties":{{"highway":"track"}},"#)?;
        writeln!(file, r#""geometry":{{"type":"LineString","coordinates":[{line}]}}}}"#)?;
    }
    writeln!(file, "]}}")?;
    Ok(file.flush()?)
}
