//! Opening the window, or saying why it cannot open.

use std::path::PathBuf;

use super::error::CliError;

fn no_window(cause: &str) -> CliError {
    CliError::bad_input(format!(
        "{cause}\nTo plan without the window, run `morplan solve FILE`. See `morplan --help`."
    ))
}

#[cfg(feature = "gui")]
pub fn open(file: Option<PathBuf>) -> Result<(), CliError> {
    let is_set = |name: &str| std::env::var_os(name).is_some_and(|value| !value.is_empty());
    let needs_server = cfg!(all(unix, not(target_os = "macos")));
    if needs_server && !["DISPLAY", "WAYLAND_DISPLAY", "WAYLAND_SOCKET"].into_iter().any(is_set) {
        return Err(no_window("There is no display to open the window on."));
    }
    crate::app::run(file)
        .map_err(|cause| no_window(&format!("The window could not open on this display: {cause}")))
}

#[cfg(not(feature = "gui"))]
pub fn open(_file: Option<PathBuf>) -> Result<(), CliError> {
    Err(no_window(
        "This morplan was built without the gui feature, so it has no window to display.",
    ))
}
