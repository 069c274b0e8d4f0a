//! Every file of `docs/`, built into the program.

macro_rules! docs {
    ($($name:literal,)*) => {
        &[$(($name, include_bytes!(concat!("../../../docs/", $name))),)*]
    };
}

/// By their names within `docs/`. The pages are in the order in which the manual shows them.
pub const FILES: &[(&str, &[u8])] = docs![
    "manual.md",
    "wells-files.md",
    "roads.md",
    "real-day.md",
    "log.md",
    "replan.md",
    "days.md",
    "exports.md",
    "install.md",
    "commands.md",
    "formats.md",
    "project-file.md",
    "limits.md",
    "methods.md",
    "performance.md",
    "development.md",
    "images/compare.png",
    "images/day.png",
    "images/days.png",
    "images/from-now.png",
    "images/gap.svg",
    "images/history.png",
    "images/import.png",
    "images/real-day.png",
];
