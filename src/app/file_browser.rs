//! Folders to click through, for a system that has no file dialog of its own.

use std::io;
use std::path::{Path, PathBuf};

use eframe::egui::{self, Button, Context, Label, ScrollArea, Ui};
use tr::tr;

use super::dialogs::{self, Next};
use super::job::{Job, Report};
use super::widgets;
use crate::support::text::natural_order;

const LIST_HEIGHT: f32 = 340.0;

pub struct FileBrowser {
    folder: PathBuf,
    /// When saving: the name that the file takes in a chosen folder.
    name: Option<PathBuf>,
    /// A folder on a network can take long to list.
    listing: Option<Job<Vec<Entry>>>,
    entries: Report<Vec<Entry>>,
}

struct Entry {
    path: PathBuf,
    is_folder: bool,
    label: String,
}

impl FileBrowser {
    pub fn new(ctx: &Context, folder: PathBuf, name: Option<PathBuf>) -> Self {
        let listed = folder.clone();
        let listing = Job::spawn(ctx, move |_| {
            list(&listed).map_err(|cause| tr!("This folder cannot be read: {cause}.", cause))
        });
        Self { folder, name, listing: Some(listing), entries: Ok(Vec::new()) }
    }

    /// Gives the path that was picked. The slot is emptied then, or when the user gives up.
    pub fn show(slot: &mut Option<Self>, ctx: &Context, title: &str) -> Option<PathBuf> {
        let (browser, mut picked) = (slot.as_mut()?, None);
        let next = dialogs::modal(ctx, "browser", |ui| {
            ui.heading(title);
            browser.ui(ui, &mut picked)
        });
        slot.take_if(|_| next == Next::Close || picked.is_some());
        picked
    }

    fn ui(&mut self, ui: &mut Ui, picked: &mut Option<PathBuf>) -> Next {
        if let Some(entries) = Job::poll(&mut self.listing).pop() {
            self.entries = entries;
        }
        let mut entered = self.way_out(ui);
        let clicked = widgets::card(ui).show(ui, |ui| self.list_ui(ui)).inner;
        match clicked {
            Some(entry) if entry.is_folder => entered = Some(entry.path.clone()),
            Some(entry) => *picked = Some(entry.path.clone()),
            None => {}
        }
        let next = dialogs::closing_row(ui, tr!("Cancel"), |ui| {
            if let Some(name) = &self.name
                && ui.add(widgets::primary(ui, tr!("Use this folder"))).clicked()
            {
                *picked = Some(self.folder.join(name));
            }
        });
        if let Some(folder) = entered {
            *self = Self::new(ui.ctx(), folder, self.name.take());
        }
        next
    }

    /// Where the list is, and the buttons that leave it.
    fn way_out(&self, ui: &mut Ui) -> Option<PathBuf> {
        let above = self.folder.parent().map(Path::to_owned);
        let mut entered = None;
        ui.horizontal(|ui| {
            for (label, folder) in
                [(tr!("Folder above"), above), (tr!("Home folder"), std::env::home_dir())]
            {
                if ui.add_enabled(folder.is_some(), Button::new(label)).clicked() {
                    entered = folder;
                }
            }
            ui.add(Label::new(self.folder.display().to_string()).truncate());
        });
        entered
    }

    /// Gives the entry that was clicked.
    fn list_ui(&self, ui: &mut Ui) -> Option<&Entry> {
        let height = LIST_HEIGHT.min(ui.ctx().content_rect().height() / 2.0);
        ui.set_min_size(egui::vec2(ui.available_width(), height));
        let mut clicked = None;
        match &self.entries {
            _ if self.listing.is_some() => _ = ui.spinner(),
            Err(message) => widgets::error(ui, message),
            Ok(entries) if entries.is_empty() => _ = ui.weak(tr!("This folder is empty.")),
            Ok(entries) => {
                let row = ui.spacing().interact_size.y;
                let area = ScrollArea::vertical().id_salt(&self.folder).auto_shrink(false);
                area.max_height(height).show_rows(ui, row, entries.len(), |ui, rows| {
                    for entry in &entries[rows] {
                        let text = match entry.is_folder {
                            true => widgets::strong(&entry.label),
                            false => entry.label.as_str().into(),
                        };
                        let button = Button::selectable(false, (text, egui::Atom::grow()));
                        let size = egui::vec2(ui.available_width(), row);
                        let button = ui.add(button.truncate().min_size(size));
                        // The second half of a double click falls in the folder that the first opened.
                        if button.clicked() && !button.double_clicked() {
                            clicked = Some(entry);
                        }
                    }
                });
            }
        }
        clicked
    }
}

/// Folders first, and nothing hidden.
fn list(folder: &Path) -> io::Result<Vec<Entry>> {
    let mut entries = Vec::new();
    for found in folder.read_dir()? {
        let found = found?;
        let (path, mut label) = (found.path(), found.file_name().to_string_lossy().into_owned());
        let is_folder = path.is_dir();
        label.extend(is_folder.then_some(std::path::MAIN_SEPARATOR));
        if !label.starts_with('.') {
            entries.push(Entry { path, is_folder, label });
        }
    }
    entries.sort_by(|a, b| {
        b.is_folder.cmp(&a.is_folder).then_with(|| natural_order(&a.label, &b.label))
    });
    Ok(entries)
}
