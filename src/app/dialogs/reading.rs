//! Choosing a field to open.

use std::path::PathBuf;

use eframe::egui::{TextWrapMode, Ui};
use tr::tr;

use super::{Next, path_footer};
use crate::app::command::{Command, Screen};
use crate::app::file_picker::FilePicker;
use crate::app::session::Opening;
use crate::app::{panels, widgets};

pub struct Open {
    picker: FilePicker,
    is_reviewed: bool,
}

impl Default for Open {
    fn default() -> Self {
        Self { picker: FilePicker::default().focused(), is_reviewed: false }
    }
}

impl Open {
    pub fn file(&self, path: PathBuf) -> Command {
        Command::Open(if self.is_reviewed { Opening::Reviewed(path) } else { Opening::File(path) })
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(tr!("Open a field"));
        ui.label(tr!("A saved project, or wells as CSV, Excel, OpenDocument, GeoJSON, KML or shapefile. You can also drop the file here, or paste cells."));
        let (mut path, mut opening) = (self.picker.ui(ui, &tr!("File to open")), None);
        ui.checkbox(
            &mut self.is_reviewed,
            tr!("Let me choose columns, filter rows or join a second file"),
        );
        ui.columns_const(|[recent, samples]| {
            recent.style_mut().wrap_mode = Some(TextWrapMode::Truncate);
            for ui in [&mut *recent, &mut *samples] {
                ui.spacing_mut().item_spacing.y = 3.0;
            }
            widgets::section(recent, tr!("Recent"));
            if screen.session.preferences.recent.is_empty() {
                widgets::note(recent, tr!("Nothing to list."));
            }
            widgets::section(samples, tr!("Synthetic samples"));
            opening = panels::recent_files(recent, screen).or(panels::samples(samples));
        });
        let next = path_footer(ui, screen, &self.picker, tr!("Open"), &mut path);
        screen.commands.extend(path.map(Opening::File).or(opening).map(|opening| match opening {
            Opening::File(path) => self.file(path),
            other => Command::Open(other),
        }));
        next
    }
}
