//! CPU time for a frame of the window while a map is dragged: layout, painting and tessellation.
//!
//! Name parts to run only those: `cargo bench --features internals --bench frames -- log`.
//! It includes the accessibility tree, which the real window builds only for a screen reader.

mod background;
mod desk;
mod log;
#[path = "../synthetic/mod.rs"]
mod synthetic;

use desk::Desk;
use eframe::egui::Event;
use synthetic::{Outcome, write_roads, write_wells};

fn main() -> Outcome {
    let named: Vec<String> =
        std::env::args().skip(1).filter(|word| !word.starts_with('-')).collect();
    println!("Milliseconds a frame at 1280×720; target: under 16\n{:<58} median  worst", "");
    for (name, part) in
        [("maps", maps as fn() -> Outcome), ("background", background::run), ("log", log::run)]
    {
        if named.is_empty() || named.iter().any(|word| word == name) {
            part()?;
        }
    }
    Ok(())
}

fn maps() -> Outcome {
    let folder = tempfile::tempdir()?;
    let [wells, roads] = ["wells.csv", "roads.geojson"].map(|name| folder.path().join(name));
    write_wells(&wells, 2_000)?;
    Desk::open(&wells).tour("2,000 wells");
    write_wells(&wells, 500)?;
    for (name, segments_per_road) in [("winding roads", 10), ("crossroads", 1)] {
        write_roads(&roads, segments_per_road)?;
        let mut desk = Desk::open(&wells);
        desk.click("Load roads…");
        desk.0.event(Event::Text(roads.display().to_string()));
        desk.0.run_steps(2);
        desk.click("Load");
        desk.settle();
        desk.tour(&format!("500 wells, 200,000 segments of {name}"));
    }
    Ok(())
}
