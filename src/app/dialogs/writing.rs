//! Choosing where to save or export.

use std::ffi::OsString;
use std::path::{Path, PathBuf};

use eframe::egui::{RadioButton, Ui};
use tr::tr;

use super::{Next, footer};
use crate::app::command::{Command, Screen};
use crate::app::file_picker::FilePicker;
use crate::app::session::{Session, Writing};
use crate::app::state::Tab;
use crate::app::widgets;
use crate::export::{Format, text};
use crate::project;

/// A file name that is confirmed before it replaces a file.
struct Destination {
    picker: FilePicker,
    /// The existing file that the user has been warned of.
    warned: Option<PathBuf>,
}

impl Destination {
    /// Beside the project, else where the last export went, else in the user's documents.
    fn new(session: &Session, suffix: &str, extension: &str) -> Self {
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

    /// The path box and the buttons. Gives the path, ending in `extension`, once it is confirmed.
    fn ui(
        &mut self,
        ui: &mut Ui,
        screen: &mut Screen<'_>,
        verb: String,
        extension: &str,
    ) -> (Option<PathBuf>, Next) {
        let mut is_asked = self.picker.ui(ui, &tr!("File to write")).is_some();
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
            return (None, next);
        }
        (path, next)
    }
}

fn ending_in(path: PathBuf, extension: &str) -> PathBuf {
    if path.extension().is_some_and(|own| own.eq_ignore_ascii_case(extension)) || path.is_dir() {
        return path;
    }
    let mut name = OsString::from(path);
    name.push(format!(".{extension}"));
    name.into()
}

pub struct Save {
    destination: Destination,
    then: Option<Box<Command>>,
}

impl Save {
    pub fn new(session: &Session, then: Option<Box<Command>>) -> Self {
        Self { destination: Destination::new(session, "", project::EXTENSION), then }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(tr!("Save the project"));
        ui.label(tr!("One file holds the wells, roads, settings, plan and history."));
        let (path, next) = self.destination.ui(ui, screen, tr!("Save project"), project::EXTENSION);
        if path.is_some() {
            screen.send(Command::Save { path, then: self.then.clone() });
        }
        next
    }
}

pub struct Export {
    destination: Destination,
    writing: Writing,
}

impl Export {
    pub fn new(session: &Session, writing: Writing) -> Self {
        let what = match writing {
            Writing::Plans(Tab::Day, _) => tr!("routes"),
            Writing::Plans(Tab::Compare, _) => tr!("comparison"),
            Writing::Plans(Tab::Days, _) => tr!("days"),
            Writing::History(_) => tr!("history"),
        };
        let (Writing::Plans(_, format) | Writing::History(format)) = writing;
        let suffix = format!(" {what} {}", session.document.project().date);
        Self { destination: Destination::new(session, &suffix, format.extension()), writing }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let (title, formats) = match self.writing {
            Writing::Plans(Tab::Day, _) => (tr!("Export the plan"), &Format::ALL[..]),
            Writing::Plans(Tab::Compare, _) => (tr!("Export the comparison"), &Format::ALL[..]),
            Writing::Plans(Tab::Days, _) => (tr!("Export the days"), &Format::ALL[..]),
            Writing::History(_) => {
                (tr!("Export the history"), &[Format::Csv, Format::CsvSemicolon][..])
            }
        };
        ui.heading(title);
        if let (Writing::Plans(Tab::Day, _), Some(plan)) =
            (self.writing, screen.session.document.plan())
        {
            text::broken_rules(&plan.day).into_iter().for_each(|rule| widgets::warning(ui, rule));
        }
        let (Writing::Plans(_, format) | Writing::History(format)) = &mut self.writing;
        let picker = &mut self.destination.picker;
        for &choice in formats {
            let refusal = choice.check(&screen.project().field).err();
            let label = if refusal.is_some() {
                tr!("{format}: needs latitude and longitude", format = choice.label())
            } else {
                choice.label()
            };
            if ui
                .add_enabled(refusal.is_none(), RadioButton::new(*format == choice, label))
                .clicked()
            {
                let typed = picker.path().unwrap_or_default();
                let stem = if Format::from_path(&typed).is_some() {
                    typed.with_extension("")
                } else {
                    typed
                };
                picker.set_path(&ending_in(stem, choice.extension()));
                picker.focus();
                *format = choice;
            }
        }
        ui.add_space(4.0);
        // A typed extension picks the format, as it does on the command line.
        let typed_format = |picker: &FilePicker| {
            picker
                .path()
                .and_then(|path| Format::from_path(&path))
                .filter(|typed| formats.contains(typed))
        };
        if let Some(typed) =
            typed_format(picker).filter(|typed| typed.extension() != format.extension())
        {
            *format = typed;
        }
        let extension = format.extension();
        let (path, next) = self.destination.ui(ui, screen, tr!("Export"), extension);
        screen.commands.extend(path.map(|path| Command::Export(path, self.writing)));
        next
    }
}
