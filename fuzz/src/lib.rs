//! What the fuzz targets ask of whatever a reader lets through.

use std::path::PathBuf;
use std::sync::LazyLock;

use morplan::internals::field::{Field, Fleet};
use morplan::internals::plan::Schedule;
use morplan::internals::project::Project;
use morplan::internals::support::Budget;

/// Travel between more wells than this would only slow the fuzzer down.
const MOST_WELLS_MEASURED: usize = 30;

/// `bytes` as a file, which the next call writes over.
pub fn file(bytes: &[u8]) -> PathBuf {
    static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());
    let path = FOLDER.path().join("input");
    std::fs::write(&path, bytes).unwrap();
    path
}

/// A reader gives a sound field or a message.
pub fn accept_field(read: Result<(Field, Fleet), impl ToString>) {
    match read {
        Ok((field, fleet)) => {
            field.validate().unwrap();
            accept_project(&Project { fleet, ..Project::new(field) });
        }
        Err(error) => assert!(!error.to_string().is_empty()),
    }
}

/// A project that can be planned has a sound tour, with a line to draw, through all that is reached.
pub fn accept_project(project: &Project) {
    if project.field.wells.len() > MOST_WELLS_MEASURED {
        return;
    }
    if let Ok(scenario) = project.scenario(None, &Budget::unlimited()) {
        let tour: Vec<usize> =
            (1..scenario.end()).filter(|&well| scenario.travel.reaches(well)).collect();
        assert!(scenario.path(&tour).iter().all(|at| at.is_valid()));
        let total = Schedule::of(&scenario, &[tour]).unwrap().total().0;
        assert!(total.is_finite() && total >= 0.0);
    }
}
