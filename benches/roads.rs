//! From a roads file to travel times: 500 wells on 200,000 segments.
//!
//! With no arguments it times two synthetic maps, with and without one-way roads, each in
//! a process of its own so that the peak memory is that map's. `WELLS ROADS [MATRIX]` times other
//! files, and holds every leg against a matrix of the same places.

#[path = "common/memory.rs"]
mod memory;
mod synthetic;

use std::path::Path;
use std::process::Command;
use std::sync::Arc;
use std::time::Instant;

use morplan::internals::field::{Field, Fleet};
use morplan::internals::import::{roads, wells};
use morplan::internals::support::Budget;
use morplan::internals::travel::{Routing, Travel};
use petgraph::algo::dijkstra;
use petgraph::graph::{NodeIndex, UnGraph};
use rayon::prelude::*;
use synthetic::{Outcome, SEGMENTS, grid, write_roads, write_wells};

const WELLS: usize = 500;
const ONE_WAY_EVERY: usize = 20;
/// About the stops of a fleet's day.
const LEGS_DRAWN: usize = 50;

fn main() -> Outcome {
    let arguments: Vec<String> = std::env::args().skip(1).filter(|a| a != "--bench").collect();
    match &arguments[..] {
        [] => time_synthetic_maps(),
        [wells, roads, matrix @ ..] => time_files(wells, roads, matrix.first()),
        _ => Err("give no arguments, or WELLS ROADS [MATRIX]".into()),
    }
}

fn time_synthetic_maps() -> Outcome {
    let folder = tempfile::tempdir()?;
    let [wells, roads] = ["wells.csv", "roads.geojson"].map(|name| folder.path().join(name));
    write_wells(&wells, WELLS)?;
    println!("{} threads; target: under 3 s and 500 MB", rayon::current_num_threads());
    for (name, segments_per_road) in [("winding roads", 10), ("every vertex a crossroads", 1)] {
        println!("\n{name}, {segments_per_road} segments from junction to junction");
        write_roads(&roads, segments_per_road)?;
        let time = || -> Outcome {
            let status = Command::new(std::env::current_exe()?).args([&wells, &roads]).status()?;
            if status.success() { Ok(()) } else { Err("the timed run failed".into()) }
        };
        time()?;
        println!("the same, with one road in {ONE_WAY_EVERY} one-way");
        make_some_one_way(&roads)?;
        time()?;
    }
    time_petgraph();
    Ok(())
}

/// The file has a feature on each line.
fn make_some_one_way(path: &Path) -> Outcome {
    let text = std::fs::read_to_string(path)?;
    let lines = text.lines().enumerate().map(|(index, line)| match index % ONE_WAY_EVERY {
        0 => line.replace(r#""highway""#, r#""oneway":"yes","highway""#),
        _ => line.into(),
    });
    Ok(std::fs::write(path, lines.collect::<String>())?)
}

fn load(path: &str, field: &Field) -> Outcome<Routing> {
    let import = roads::read(Path::new(path), field, &Budget::unlimited())?;
    import.notes.iter().for_each(|note| println!("  note: {note}"));
    let mut routing = Routing::default();
    routing.set_network(Some(import.network));
    Ok(routing)
}

fn time_files(wells: &str, roads: &str, matrix: Option<&String>) -> Outcome {
    let (speed, budget) = (Fleet::default().speed, Budget::unlimited());
    let start = Instant::now();
    let (field, _) = wells::read_plain(Path::new(wells))?;
    let routing = load(roads, &field)?;
    let read = start.elapsed();
    let travel = Arc::new(Travel::measure(&field, &routing, speed, &budget)?);
    let whole = start.elapsed();
    let segments: usize = routing.roads().iter().map(|road| road.points.len() - 1).sum();
    let reached = (1..=field.wells.len()).filter(|&well| travel.reaches(well)).count();
    println!(
        "  {segments} segments in {} roads; {reached} of {} wells reached",
        routing.roads().len(),
        field.wells.len()
    );
    println!(
        "  file to travel times: {whole:.2?}, of which reading {read:.2?}; peak {}",
        memory::peak_megabytes().map_or("not known here".into(), |peak| format!("{peak} MB"))
    );

    let start = Instant::now();
    Travel::measure_after(Some(&travel), &field, &routing, speed * 2.0, &budget)?;
    println!("  another speed: {:.2?}", start.elapsed());
    let tour = nearest_first_tour(&travel, field.wells.len());
    for attempt in ["first", "again"] {
        let start = Instant::now();
        let points: usize = tour.windows(2).map(|leg| travel.path(leg[0], leg[1]).len()).sum();
        println!(
            "  paths of {} legs, {points} points, {attempt}: {:.2?}",
            tour.len() - 1,
            start.elapsed()
        );
    }
    println!("  in a project: {} kB", serde_json::to_vec(&routing)?.len() / 1000);
    if let Some(matrix) = matrix {
        compare(&travel, &Travel::measure(&field, &load(matrix, &field)?, speed, &budget)?);
    }
    Ok(())
}

fn nearest_first_tour(travel: &Travel, wells: usize) -> Vec<usize> {
    let mut tour = vec![0];
    while tour.len() < LEGS_DRAWN {
        let from_here = |to: usize| travel.minutes().at(tour[tour.len() - 1], to);
        let open = (1..=wells).filter(|well| travel.reaches(*well) && !tour.contains(well));
        let Some(next) = open.min_by(|&a, &b| from_here(a).total_cmp(&from_here(b))) else { break };
        tour.push(next);
    }
    tour.push(0);
    tour
}

fn compare(travel: &Travel, reference: &Travel) {
    let places = travel.minutes().size() - 1;
    let pairs = (0..places).flat_map(|from| (0..from).map(move |to| (from, to)));
    let errors: Vec<f64> = pairs
        .map(|(from, to)| {
            (travel.minutes().at(from, to) / reference.minutes().at(from, to) - 1.0).abs()
        })
        .collect();
    let worst = errors.iter().copied().fold(0.0, f64::max);
    let beyond = errors.iter().filter(|&&error| error > 0.01).count();
    println!(
        "  against the matrix: {} pairs, worst {:.4}%, {beyond} beyond 1%",
        errors.len(),
        worst * 100.0
    );
}

/// What the searches alone would take with petgraph's Dijkstra, on the grid of crossroads.
fn time_petgraph() {
    let mut rng = fastrand::Rng::with_seed(3);
    let edges = grid(SEGMENTS).1.map(|(a, b)| (a as u32, b as u32, 0.7 + 0.6 * rng.f64()));
    let graph = UnGraph::<(), f64>::from_edges(edges);
    let start = Instant::now();
    let sources =
        (0..WELLS).into_par_iter().map(|well| NodeIndex::new(well * graph.node_count() / WELLS));
    let labels: usize =
        sources.map(|from| dijkstra(&graph, from, None, |edge| *edge.weight()).len()).sum();
    println!(
        "\npetgraph's Dijkstra from {WELLS} crossroads ({labels} labels): {:.2?}",
        start.elapsed()
    );
}
