//! The days marked done, as CSV.

use std::path::Path;

use super::sheet::Dialect;
use super::text::as_cell;
use super::{ExportError, Format};
use crate::project::{Project, Record};
use crate::support::atomic_file;

/// Writes the days marked done, planned beside real, in one of the two CSV formats.
pub fn write_history(path: &Path, format: Format, project: &Project) -> Result<(), ExportError> {
    let dialect = match format {
        Format::Csv => Dialect::Comma,
        Format::CsvSemicolon => Dialect::Semicolon,
        _ => return Err(ExportError::HistoryFormat),
    };
    Ok(atomic_file::replace(path, &history(project, dialect)?)?)
}

/// One row for each well that was planned or pumped on a day marked done.
pub fn history(project: &Project, dialect: Dialect) -> Result<Vec<u8>, ExportError> {
    let unit = project.field.oil_unit.key();
    let header = format!("date,unit,well,planned_oil_{unit},pumped,real_oil_{unit}");
    let row = |record: &Record| {
        vec![
            record.date.to_string(),
            record.unit.map_or_else(String::new, |unit| unit.to_string()),
            as_cell(&record.well).into(),
            dialect.oil(record.planned),
            if record.pumped { "yes" } else { "no" }.into(),
            dialect.oil(record.real),
        ]
    };
    dialect.table(&header, project.history.iter().map(row).collect())
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::field::Oil;
    use crate::project::tests::planned;

    #[test]
    fn the_history_shows_planned_beside_real() {
        let (project, plan) = planned();
        let done = project.mark_done(&plan, &[(1, Oil::new(1.7))]);
        let folder = tempfile::tempdir().unwrap();
        let path = folder.path().join("history.csv");
        write_history(&path, Format::Csv, &done).unwrap();
        let text = std::fs::read_to_string(path).unwrap();
        assert_eq!(text.lines().next(), Some("date,unit,well,planned_oil_m3,pumped,real_oil_m3"));
        assert_eq!(text.lines().nth(1), Some("2026-03-06,1,'=1+1,1.85,yes,1.7"));
        assert_eq!(text.matches(",no,").count(), 2);
    }
}
