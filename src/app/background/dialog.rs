//! Choosing the background. It says what a server will be sent before anything is.

use std::path::Path;
use std::time::Duration;

use eframe::egui::{TextEdit, Ui, vec2};
use tr::tr;

use super::{BackgroundCommand, Choice};
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Next, close_button, default_button, footer};
use crate::app::file_picker::FilePicker;
use crate::app::session::Session;
use crate::app::{inputs, widgets};
use crate::import::imagery::{ImageryError, OPENSTREETMAP, Source, Strength, Template};

const BETWEEN_OPTIONS: f32 = 18.0;
const BETWEEN_FRAMES: Duration = Duration::from_millis(200);

#[derive(Default)]
pub struct BackgroundDialog {
    kind: Kind,
    file: FilePicker,
    file_credit: String,
    address: String,
    address_credit: String,
    strength: Strength,
}

#[derive(Clone, Copy, Default, PartialEq)]
enum Kind {
    #[default]
    None,
    File,
    OpenStreetMap,
    Address,
}

impl BackgroundDialog {
    pub fn new(session: &Session) -> Self {
        let mut dialog = Self::default();
        session.preferences.backgrounds.last_typed.iter().for_each(|it| dialog.fill(it));
        (dialog.kind, dialog.strength) = Default::default();
        session.background.choice.iter().for_each(|it| dialog.fill(it));
        dialog
    }

    pub(super) fn with_file(session: &Session, path: &Path) -> Self {
        let mut dialog =
            Self { kind: Kind::File, file_credit: String::new(), ..Self::new(session) };
        dialog.file.set_path(path);
        dialog
    }

    fn fill(&mut self, Choice { source, credit, strength }: &Choice) {
        self.strength = *strength;
        self.kind = match source {
            Source::File(path) => {
                self.file.set_path(path);
                self.file_credit.clone_from(credit);
                Kind::File
            }
            Source::Address(address) if address == OPENSTREETMAP => Kind::OpenStreetMap,
            Source::Address(address) => {
                (self.address, self.address_credit) = (address.clone(), credit.clone());
                Kind::Address
            }
        };
    }

    pub(super) fn choice(&self) -> Option<Choice> {
        let (source, credit) = match self.kind {
            Kind::None => return None,
            Kind::File => {
                let path = self.file.path()?;
                (Source::File(std::path::absolute(&path).unwrap_or(path)), self.file_credit.trim())
            }
            Kind::OpenStreetMap => (Source::Address(OPENSTREETMAP.into()), ""),
            Kind::Address => {
                (Source::Address(self.address.trim().into()), self.address_credit.trim())
            }
        };
        Some(Choice { source, credit: credit.into(), strength: self.strength })
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        let background = &screen.session.background;
        ui.heading(tr!("Background of the map"));
        if !screen.project().field.is_on_globe() {
            widgets::warning(ui, ImageryError::Planar.to_string());
            return close_button(ui);
        }
        ui.horizontal_wrapped(|ui| {
            ui.spacing_mut().item_spacing.x = BETWEEN_OPTIONS;
            for (kind, label) in [
                (Kind::None, tr!("No background")),
                (Kind::File, tr!("From a file")),
                (Kind::OpenStreetMap, "OpenStreetMap".into()),
                (Kind::Address, tr!("Another tile server")),
            ] {
                if ui.radio_value(&mut self.kind, kind, label).changed() {
                    screen.view.error = None;
                    self.file.focus();
                }
            }
        });
        ui.separator();
        let mut is_asked = self.source(ui);
        if self.kind != Kind::None {
            self.strength(ui);
        }
        let choice = self.choice();
        let source = |choice: &Option<Choice>| choice.as_ref().map(|it| it.source.clone());
        if let Some(job) = background.trial.as_ref().and_then(|(_, job)| job.as_ref()) {
            widgets::progress(ui, job.progress());
            ui.ctx().request_repaint_after(BETWEEN_FRAMES);
        } else if screen.view.error.is_none() && source(&choice) == source(&background.choice) {
            let doubt = background.imagery().and_then(|imagery| imagery.doubt());
            background.trouble().or(doubt).into_iter().for_each(|it| widgets::warning(ui, it));
        }
        let is_ready = choice.is_some() || self.kind == Kind::None;
        let verb = if self.kind == Kind::None { tr!("Show none") } else { tr!("Show it") };
        let next = footer(ui, screen, |ui, _| {
            is_asked |= ui.add_enabled_ui(is_ready, |ui| default_button(ui, verb)).inner;
        });
        if is_asked && is_ready {
            screen.send(Command::Background(BackgroundCommand::Choose(choice)));
        }
        next
    }

    /// Tells whether Enter was pressed in it.
    fn source(&mut self, ui: &mut Ui) -> bool {
        match self.kind {
            Kind::None => {
                ui.label(tr!("An aerial picture or a map can lie under the wells and roads. The choice is kept on this computer for this field, and not in the project."));
                false
            }
            Kind::File => {
                ui.label(tr!("A GeoTIFF or an MBTiles file. Nothing is sent anywhere."));
                let is_picked = self.file.ui(ui, &tr!("Background file")).is_some();
                is_picked
                    | text_row(
                        ui,
                        tr!("Credit"),
                        &mut self.file_credit,
                        tr!("As the file says, else its name"),
                    )
            }
            Kind::OpenStreetMap => {
                what_is_sent(ui, OPENSTREETMAP);
                widgets::note(
                    ui,
                    tr!("Map data © OpenStreetMap contributors, under the Open Database Licence."),
                );
                false
            }
            Kind::Address => {
                what_is_sent(ui, &self.address);
                let is_entered =
                    text_row(ui, tr!("Tile address"), &mut self.address, Template::EXAMPLE.into());
                is_entered
                    | text_row(
                        ui,
                        tr!("Credit"),
                        &mut self.address_credit,
                        tr!("As the server's terms ask"),
                    )
            }
        }
    }

    fn strength(&mut self, ui: &mut Ui) {
        ui.horizontal(|ui| {
            caption(ui, tr!("Strength"));
            ui.spacing_mut().item_spacing.x = BETWEEN_OPTIONS;
            for (strength, label) in [
                (Strength::Faint, tr!("Faint")),
                (Strength::Dimmed, tr!("Dimmed")),
                (Strength::Full, tr!("Full, for drawing roads")),
            ] {
                ui.radio_value(&mut self.strength, strength, label);
            }
        });
    }
}

fn what_is_sent(ui: &mut Ui, address: &str) {
    let server = Template::parse(address).map_or_else(|_| tr!("The server"), |it| it.host().into());
    ui.label(tr!(
        "{server} is asked for the squares of the map that you look at, now and whenever you open this field. So it learns the area. No well's name, position or oil is sent. What you have seen is kept, and shows without a network.",
        server
    ));
}

/// Of one width, so that the inputs after it line up.
fn caption(ui: &mut Ui, text: String) -> eframe::egui::Id {
    const WIDTH: f32 = 80.0;
    let label = ui.label(text);
    ui.add_space((WIDTH - label.rect.width()).max(0.0));
    label.id
}

/// Tells whether Enter was pressed in it.
fn text_row(ui: &mut Ui, label: String, text: &mut String, hint: String) -> bool {
    let edit = TextEdit::singleline(text).hint_text(hint).margin(vec2(6.0, 4.0));
    let row = ui.horizontal(|ui| {
        let label = caption(ui, label);
        ui.add(edit.desired_width(f32::INFINITY)).labelled_by(label)
    });
    inputs::is_entered(&row.inner)
}
