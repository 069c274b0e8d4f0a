//! A folder of instances with its table of best known values.
//!
//! The table of `DIR` is `DIR.csv`. It has `instance` (a file's name without its extension) and
//! `best_known`; `units` and `shift_min` give the fleet of a wells file. An instance may also be a
//! folder with `wells.csv` and `fleet.csv`. With no table, each counts, and its best known is 0.

use std::collections::{BTreeMap, HashMap};
use std::error::Error;
use std::path::{Path, PathBuf};

use morplan::internals::day::Scenario;
use morplan::internals::field::{EmptiedBy, Minutes};
use morplan::internals::import::fleet;
use morplan::internals::import::wells::read_plain;
use morplan::internals::support::Budget;

/// Half of the least amount of oil.
pub const SAME_OIL: f64 = 5e-5;

pub type Failure = Box<dyn Error>;

#[derive(Debug, clap::Args)]
pub struct Set {
    /// Folder of instances; its table is the file of the same name with `.csv`
    pub folder: PathBuf,
    /// Keep the table's rows with COLUMN=VALUE, or with COLUMN<=NUMBER
    #[arg(long = "where")]
    filters: Vec<String>,
    /// Keep every Nth of those rows
    #[arg(long, default_value_t = 1)]
    every: usize,
    /// Skip so many rows first
    #[arg(long, default_value_t = 0)]
    skip: usize,
    /// Stop after so many rows
    #[arg(long)]
    take: Option<usize>,
    /// Passed by `cargo bench`
    #[arg(long, hide = true)]
    bench: bool,
}

pub struct Case {
    pub name: String,
    pub path: PathBuf,
    pub best_known: f64,
    pub row: HashMap<String, String>,
}

impl Set {
    pub fn cases(&self) -> Result<Vec<Case>, Failure> {
        let mut files = BTreeMap::new();
        for entry in std::fs::read_dir(&self.folder)? {
            let path = entry?.path();
            files.insert(path.file_stem().unwrap_or_default().to_string_lossy().into_owned(), path);
        }
        let mut cases = Vec::new();
        let table = self.folder.with_extension("csv");
        let rows: Vec<HashMap<String, String>> = if table.exists() {
            csv::Reader::from_path(table)?.deserialize().collect::<Result<_, _>>()?
        } else {
            let row = |name: &String| {
                HashMap::from([
                    ("instance".into(), name.clone()),
                    ("best_known".into(), "0".into()),
                ])
            };
            files.keys().map(row).collect()
        };
        for row in rows {
            if !self.filters.iter().all(|filter| passes(&row, filter)) {
                continue;
            }
            let column =
                |name: &str| row.get(name).ok_or(format!("the table has no column {name}"));
            let instance = column("instance")?;
            let path: &Path = files.get(instance).ok_or(format!("no file for {instance}"))?;
            let name = match (column("units"), column("shift_min")) {
                (Ok(units), Ok(shift)) => format!("{instance}/{units}x{shift}"),
                (Ok(units), _) => match column("tmax") {
                    Ok(shift) => format!("{instance}/{units}x{shift}"),
                    _ => format!("{instance}/{units}"),
                },
                _ => instance.clone(),
            };
            let best_known = column("best_known")?.parse()?;
            cases.push(Case { name, path: path.into(), best_known, row });
        }
        let kept = cases.into_iter().skip(self.skip).step_by(self.every.max(1));
        Ok(kept.take(self.take.unwrap_or(usize::MAX)).collect())
    }
}

fn passes(row: &HashMap<String, String>, filter: &str) -> bool {
    if let Some((column, most)) = filter.split_once("<=") {
        let value = row.get(column).and_then(|value| value.parse::<f64>().ok());
        return value.zip(most.parse().ok()).is_some_and(|(value, most)| value <= most);
    }
    filter
        .split_once('=')
        .is_some_and(|(column, wanted)| row.get(column).is_some_and(|value| value == wanted))
}

impl Case {
    pub fn scenario(&self) -> Result<Scenario, Failure> {
        let is_day = self.path.is_dir();
        let wells = if is_day { self.path.join("wells.csv") } else { self.path.clone() };
        let (field, mut fleet) = read_plain(&wells)?;
        if is_day {
            fleet = fleet::read(&self.path.join("fleet.csv"), &field)?.into_fleet(&fleet);
        }
        if !field.stations.is_empty() {
            fleet.emptied_by = EmptiedBy::Station;
        }
        if let (Some(units), Some(shift)) = (self.row.get("units"), self.row.get("shift_min")) {
            (fleet.units, fleet.shift) = (units.parse()?, Minutes(shift.parse()?));
        }
        let today = jiff::ZonedDateTime::now().date();
        Ok(Scenario::new(
            field.into(),
            fleet,
            &Default::default(),
            today,
            None,
            &Budget::unlimited(),
        )?)
    }
}
