//! Newer values from a file: choosing it, and a preview of what it changes.

use std::path::PathBuf;
use std::sync::Arc;

use eframe::egui::{Ui, vec2};
use tr::tr;

use super::LogCommand;
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, close_button, default_button, footer, path_footer};
use crate::app::file_picker::FilePicker;
use crate::app::panels::tables::text_table;
use crate::app::session::Opening;
use crate::app::widgets;
use crate::project::Updated;

const LIST_HEIGHT: f32 = 230.0;

pub enum UpdateDialog {
    Choosing { picker: Box<FilePicker>, is_reviewed: bool },
    Preview(Box<Preview>),
}

pub struct Preview {
    updated: Updated,
    list: List,
    removes_missing: bool,
}

#[derive(Clone, Copy, PartialEq)]
enum List {
    Changed,
    New,
    Missing,
}

impl Default for UpdateDialog {
    fn default() -> Self {
        Self::Choosing { picker: Box::new(FilePicker::default().focused()), is_reviewed: false }
    }
}

impl UpdateDialog {
    pub fn preview(updated: Updated) -> Self {
        let list = if updated.changes.is_empty() && !updated.new.is_empty() {
            List::New
        } else {
            List::Changed
        };
        Self::Preview(Box::new(Preview { updated, list, removes_missing: false }))
    }

    /// For a file that is dropped on the dialog, or cells that are pasted.
    pub fn read(&self, source: Opening) -> Option<Command> {
        let &Self::Choosing { is_reviewed, .. } = self else { return None };
        let source = match source {
            Opening::File(path) if is_reviewed => Opening::Reviewed(path),
            other => other,
        };
        Some(Command::Open(Opening::Newer(Box::new(source))))
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(tr!("Update from a file"));
        let (picker, is_reviewed) = match self {
            Self::Choosing { picker, is_reviewed } => (picker, is_reviewed),
            Self::Preview(preview) => return preview.ui(ui, screen),
        };
        ui.label(tr!("Takes newer rates, times and positions by the wells' names. You see the changes first. The history, marks, depot and roads stay."));
        let mut path: Option<PathBuf> = picker.ui(ui, &tr!("File with newer values"));
        ui.checkbox(is_reviewed, tr!("Let me choose columns, filter rows or join a second file"));
        let next = path_footer(ui, screen, picker, tr!("See the changes"), &mut path);
        screen.commands.extend(path.and_then(|path| self.read(Opening::File(path))));
        next
    }
}

impl Preview {
    fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let Updated { changes, new, missing, warnings, project } = &self.updated;
        ui.horizontal(|ui| {
            ui.selectable_value(
                &mut self.list,
                List::Changed,
                tr!("Values changed: {count}", count = changes.len()),
            );
            ui.selectable_value(&mut self.list, List::New, tr!("New: {count}", count = new.len()));
            ui.selectable_value(
                &mut self.list,
                List::Missing,
                tr!("Missing from the file: {count}", count = missing.len()),
            );
        });
        ui.allocate_ui(vec2(ui.available_width(), LIST_HEIGHT), |ui| {
            ui.set_min_height(LIST_HEIGHT);
            ui.push_id(self.list as u8, |ui| {
                let names = if self.list == List::New { new } else { missing };
                if self.list != List::Changed {
                    return text_table(ui, [(tr!("Well"), 560.0)], names.len(), |row| {
                        [names[row].clone()]
                    });
                }
                let columns = [
                    (tr!("Well"), 120.0),
                    (tr!("Value"), 110.0),
                    (tr!("Was"), 165.0),
                    (tr!("Becomes"), 165.0),
                ];
                text_table(ui, columns, changes.len(), |row| {
                    let change = &changes[row];
                    [&change.name, &change.what, &change.from, &change.to].map(String::clone)
                });
            });
        });
        if !warnings.is_empty() {
            eframe::egui::ScrollArea::vertical().id_salt("warnings").max_height(110.0).show(
                ui,
                |ui| {
                    widgets::warning(ui, warnings.join("\n"));
                },
            );
        }
        if !missing.is_empty() {
            let label = tr!("Remove the missing well from the field"
                | "Remove the {n} missing wells from the field" % missing.len());
            ui.checkbox(&mut self.removes_missing, label);
        }
        if changes.is_empty() && new.is_empty() && !self.removes_missing {
            ui.label(tr!("The file changes nothing."));
            return close_button(ui);
        }
        footer(ui, screen, |ui, screen| {
            if default_button(ui, tr!("Update the field")) {
                let project = if self.removes_missing {
                    self.updated.without_missing()
                } else {
                    project.clone()
                };
                screen.send(Command::Log(LogCommand::Update(Arc::new(project))));
            }
        })
    }
}
