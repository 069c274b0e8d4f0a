//! A file name that is confirmed before it replaces a file.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use eframe::egui::Ui;
use tr::tr;

use super::{Next, footer};
use crate::app::command::Screen;
use crate::app::file_picker::FilePicker;
use crate::app::session::Session;
use crate::app::widgets;

pub struct Destination {
    pub picker: FilePicker,
    /// The existing file that the user has been warned of.
    warned: Option<PathBuf>,
}

impl Destination {
    /// Beside the project, else where the last export went, else in the user's documents.
    pub fn new(session: &Session, suffix: &str, extension: &str) -> Self {
        let beside_project =
            session.document.path.as_ref().and_then(|path| path.parent()).map(Path::to_owned);
        let of_user = || {
            directories::UserDirs::new()
                .map(|user| user.document_dir().unwrap_or(user.home_dir()).to_owned())
        };
        let folder = beside_project
            .or_else(|| session.preferences.export_folder.clone())
            .or_else(of_user)
            .unwrap_or_default();
        let name =
            session.document.project().field.name.replace(
                |letter: char| !letter.is_alphanumeric() && !" -_()".contains(letter),
                "-",
            );
        Self {
            picker: FilePicker::for_saving(&folder.join(format!("{name}{suffix}.{extension}")))
                .focused(),
            warned: None,
        }
    }

    /// Tells whether a path was entered or picked.
    pub fn path_box(&mut self, ui: &mut Ui) -> bool {
        self.picker.ui(ui, &tr!("File to write")).is_some()
    }

    /// Gives the path, ending in `extension`, once it is confirmed.
    pub fn buttons(
        &mut self,
        ui: &mut Ui,
        screen: &mut Screen<'_>,
        mut is_asked: bool,
        verb: String,
        extension: &str,
    ) -> (Option<PathBuf>, Next) {
        let path = self.picker.path().map(|path| ending_in(path, extension));
        let is_warned = path.is_some() && path == self.warned;
        if is_warned {
            widgets::warning(
                ui,
                tr!("A file with this name exists. Replace it, or type another name."),
            );
        }
        let next = footer(ui, screen, |ui, screen| {
            let button = widgets::primary(ui, if is_warned { tr!("Replace") } else { verb });
            is_asked |=
                ui.add_enabled(path.is_some() && !screen.session.is_writing(), button).clicked();
        });
        let path = path.filter(|_| is_asked);
        if !is_warned && path.as_ref().is_some_and(|path| path.is_file()) {
            self.warned = path;
            self.picker.focus();
            return (None, next);
        }
        (path, next)
    }
}

pub fn ending_in(path: PathBuf, extension: &str) -> PathBuf {
    if path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension)) || path.is_dir() {
        return path;
    }
    let mut name = OsString::from(path);
    name.push(format!(".{extension}"));
    name.into()
}
