//! What the fuzz targets ask of whatever a reader lets through.

use std::io::{Cursor, Write};
use std::path::PathBuf;
use std::sync::LazyLock;

use morplan::internals::day::Schedule;
use morplan::internals::field::{Field, Fleet};
use morplan::internals::project::Project;
use morplan::internals::support::Budget;
use zip::CompressionMethod;
use zip::write::SimpleFileOptions;

/// Travel between more wells than this would only slow the fuzzer down.
const MOST_WELLS_MEASURED: usize = 30;
/// Stands before each member of an archive that is given unpacked, as the `.parts` seeds are.
const MEMBER: &[u8] = b"\n==> ";

/// `bytes` as a file, which the next call writes over.
pub fn file(bytes: &[u8]) -> PathBuf {
    static FOLDER: LazyLock<tempfile::TempDir> = LazyLock::new(|| tempfile::tempdir().unwrap());
    let path = FOLDER.path().join("input");
    std::fs::write(&path, zipped(bytes).as_deref().unwrap_or(bytes)).unwrap();
    path
}

/// The zip file of `parts`: for each member [`MEMBER`], its name, a line break and its bytes.
/// Any change to a real zip file fails a checksum, and never reaches the readers of its members.
fn zipped(parts: &[u8]) -> Option<Vec<u8>> {
    let mut rest = parts.strip_prefix(MEMBER)?;
    let mut zip = zip::ZipWriter::new(Cursor::new(Vec::new()));
    let stored = SimpleFileOptions::default().compression_method(CompressionMethod::Stored);
    while !rest.is_empty() {
        let end = rest.windows(MEMBER.len()).position(|mark| mark == MEMBER).unwrap_or(rest.len());
        let mut halves = rest[..end].splitn(2, |&byte| byte == b'\n');
        zip.start_file(str::from_utf8(halves.next()?).ok()?, stored).ok()?;
        zip.write_all(halves.next().unwrap_or_default()).ok()?;
        rest = rest.get(end + MEMBER.len()..).unwrap_or_default();
    }
    Some(zip.finish().ok()?.into_inner())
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
        let stops = [&[0], &tour[..], &[scenario.end()]].concat();
        let mut line = stops.windows(2).flat_map(|leg| scenario.travel.path(leg[0], leg[1]));
        assert!(line.all(|at| at.is_valid()));
        let total = Schedule::of(&scenario, &[tour]).unwrap().total().0;
        assert!(total.is_finite() && total >= 0.0);
    }
}
