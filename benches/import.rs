//! Takes one field from a synthetic national table of 30,000 wells and 60 columns.

use std::error::Error;
use std::path::Path;
use std::time::{Duration, Instant};

use morplan::internals::import::wells::{Choices, Comparison, Document, Filter, Reading};
use rust_xlsxwriter::Workbook;

const WELLS: usize = 30_000;
const FIELDS: usize = 150;
const COLUMNS: usize = 60;
const RUNS: usize = 3;
const TARGET: Duration = Duration::from_secs(2);

type Table = Vec<Vec<String>>;

/// Decimal commas, and positions in degrees, minutes and seconds, as a regulator writes them.
fn positions(rng: &mut fastrand::Rng) -> Table {
    let known = ["POÇO", "CAMPO", "LATITUDE", "LONGITUDE"].map(String::from);
    let others = (known.len()..COLUMNS).map(|column| format!("ATRIBUTO_{column}"));
    let mut rows = vec![known.iter().cloned().chain(others).collect()];
    for well in 0..WELLS {
        let mut angle = |degrees: u8| {
            format!("-{degrees:02}:{:02}:{:02},{:03}", rng.u8(..20), rng.u8(..60), rng.u16(..1000))
        };
        let mut row = vec![
            format!("7-SIN-{well}-RN"),
            format!("CAMPO {}", well % FIELDS),
            angle(5),
            angle(37),
        ];
        row.extend((known.len()..COLUMNS).map(|column| match column % 3 {
            0 => format!("{},{}", rng.u16(..3000), rng.u8(..10)),
            1 => "Situação sintética".into(),
            _ => String::new(),
        }));
        rows.push(row);
    }
    rows
}

fn production(rng: &mut fastrand::Rng) -> Table {
    let rows = (0..WELLS).map(|well| {
        vec![format!("7SIN {well:05} RN"), format!("{},{:02}", rng.u8(..20), rng.u8(..100))]
    });
    [vec!["Nome Poço".into(), "Óleo (bbl/dia)".into()]].into_iter().chain(rows).collect()
}

fn write_csv(path: &Path, table: &Table) -> std::io::Result<()> {
    std::fs::write(path, table.iter().map(|row| row.join(";") + "\r\n").collect::<String>())
}

fn write_xlsx(path: &Path, table: &Table) -> Result<(), Box<dyn Error>> {
    let mut book = Workbook::new();
    book.add_worksheet().write_row_matrix(0, 0, table)?;
    Ok(book.save(path)?)
}

/// The median time from the files on disk to the checked field.
fn measure(
    path: &Path,
    join: Option<&Path>,
    choices: &Choices,
    wells: usize,
) -> Result<Duration, Box<dyn Error>> {
    let mut times = Vec::new();
    for _ in 0..RUNS {
        let start = Instant::now();
        let joined = join.map(Document::open).transpose()?;
        let (field, _) = Reading::new(&Document::open(path)?, joined.as_ref(), choices).finish()?;
        times.push(start.elapsed());
        assert_eq!(field.wells.len(), wells);
    }
    times.sort();
    Ok(times[RUNS / 2])
}

fn main() -> Result<(), Box<dyn Error>> {
    let (folder, mut rng) = (tempfile::tempdir()?, fastrand::Rng::with_seed(1));
    let [csv, xlsx, oil] =
        ["wells.csv", "wells.xlsx", "oil.csv"].map(|name| folder.path().join(name));
    let table = positions(&mut rng);
    write_csv(&csv, &table)?;
    write_xlsx(&xlsx, &table)?;
    write_csv(&oil, &production(&mut rng))?;
    let filters = vec![Filter::new("CAMPO", Comparison::Equal, "Campo 7")];
    let (one, all) = (Choices { filters, ..Choices::default() }, Choices::default());
    println!("{WELLS} wells, {COLUMNS} columns; target {TARGET:?}");
    for (name, path, join, choices, wells) in [
        ("CSV, one field", &csv, None, &one, WELLS / FIELDS),
        ("CSV, one field, joined", &csv, Some(&*oil), &one, WELLS / FIELDS),
        ("CSV, all wells, joined", &csv, Some(&*oil), &all, WELLS),
        ("xlsx, one field", &xlsx, None, &one, WELLS / FIELDS),
    ] {
        let time = measure(path, join, choices, wells)?;
        let verdict = if time < TARGET { "met" } else { "MISSED" };
        let megabytes = path.metadata()?.len() as f64 / 1e6;
        println!("{name:<24} {megabytes:>5.1} MB {:>6.2} s  {verdict}", time.as_secs_f64());
    }
    Ok(())
}
