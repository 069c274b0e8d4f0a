//! The window. Panels draw the session and emit commands; the session applies them.

mod action;
mod background;
mod command;
mod compare;
mod day;
mod days;
mod dialogs;
mod file_browser;
mod file_picker;
mod history;
mod import_screen;
mod inputs;
mod job;
mod keyboard;
mod log;
mod manual;
mod map;
mod outside;
mod panels;
mod roads;
mod session;
mod setup;
mod state;
#[cfg(test)]
mod tests;
mod text_size;
mod theme;
mod well_names;
mod widgets;
mod window;

use std::path::PathBuf;

use eframe::egui::ViewportBuilder;
use tr::tr;
pub use window::Window;

use crate::support::Language;

const NAME: &str = "morplan";

/// Opens the window on `file`, else on the last project, else on a sample.
pub fn run(file: Option<PathBuf>) -> Result<(), eframe::Error> {
    let viewport = ViewportBuilder::default()
        .with_app_id(NAME)
        .with_inner_size([1280.0, 720.0])
        .with_min_inner_size([640.0, 360.0])
        .with_icon(theme::icon().unwrap_or_default());
    let options = eframe::NativeOptions {
        viewport,
        // The system menu's Quit ends the process unasked. Without the menu, Cmd-Q comes as a key.
        #[cfg(target_os = "macos")]
        event_loop_builder: Some(Box::new(|builder| {
            winit::platform::macos::EventLoopBuilderExtMacOS::with_default_menu(builder, false);
        })),
        ..Default::default()
    };
    let home = directories::ProjectDirs::from("", "", NAME)
        .map(|folders| folders.data_local_dir().to_owned());
    eframe::run_native(
        NAME,
        options,
        Box::new(|creation| {
            let window = Window::new(&creation.egui_ctx, home.as_deref(), file);
            Ok(Box::new(window.with_worker(std::env::current_exe().ok())))
        }),
    )
    .inspect_err(tell_without_a_console)
}

/// Started from its icon on Windows, the program has nowhere to print why the window did not open.
fn tell_without_a_console(cause: &eframe::Error) {
    if cfg!(all(windows, feature = "no-console")) {
        Language::of_system().install();
        let message = tr!(
            "The window could not open. It needs OpenGL 2 or later: update the graphics driver, or run morplan outside a remote desktop or virtual machine.\n\n{cause}",
            cause
        );
        let dialog = rfd::MessageDialog::new().set_level(rfd::MessageLevel::Error);
        dialog.set_title(NAME).set_description(message).show();
    }
}
