//! Why an export was not written.

use std::error::Error;
use std::fmt;

use tr::tr;

use super::Format;
use crate::support::atomic_file::WriteError;

#[derive(Debug, thiserror::Error)]
pub enum ExportError {
    NoPlan,
    NeedsGlobe(Format),
    HistoryFormat,
    Encoding(Box<dyn Error + Send + Sync>),
    Write(#[from] WriteError),
}

impl ExportError {
    pub(super) fn encoding(cause: impl Into<Box<dyn Error + Send + Sync>>) -> Self {
        Self::Encoding(cause.into())
    }
}

impl fmt::Display for ExportError {
    fn fmt(&self, f: &mut fmt::Formatter<'_>) -> fmt::Result {
        f.write_str(&match self {
            Self::NoPlan => tr!("There is no plan to export. Plan first."),
            Self::NeedsGlobe(format) => tr!(
                "A .{extension} file needs latitude and longitude, but this field is planar, in metres. Export CSV, PNG or HTML instead.",
                extension = format.extension()
            ),
            Self::HistoryFormat => tr!("The history can be exported only as CSV."),
            Self::Encoding(cause) => {
                tr!("The export could not be made: {cause}. Try another format.", cause)
            }
            Self::Write(cause) => cause.to_string(),
        })
    }
}
