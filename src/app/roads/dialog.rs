//! The dialogs that bring roads in and take them out.

use std::path::PathBuf;

use eframe::egui::{ComboBox, TextEdit, Ui, vec2};
use tr::tr;

use super::RoadCommand;
use super::line_types::LineTypes;
use super::loading::Reading;
use crate::app::command::{Command, Screen};
use crate::app::dialogs::{Destination, Next, default_button, footer, path_footer};
use crate::app::file_picker::FilePicker;
use crate::app::session::Session;
use crate::app::{inputs, widgets};
use crate::import::download::Address;
use crate::import::roads::{Area, DEFAULT_SERVER, TableUnit, looks_like_table};

pub enum RoadDialog {
    Load(Load),
    Types(LineTypes),
    /// With the server's address as it is typed.
    Get(String),
    Export(Destination),
}

impl Default for RoadDialog {
    fn default() -> Self {
        Self::Load(Load::new(false))
    }
}

impl RoadDialog {
    pub fn adding() -> Self {
        Self::Load(Load::new(true))
    }

    /// The server is the user's own choice, and never a project's.
    pub fn getting(session: &Session) -> Self {
        Self::Get(session.preferences.overpass_server.clone().unwrap_or(DEFAULT_SERVER.into()))
    }

    pub fn exporting(session: &Session) -> Self {
        Self::Export(Destination::new(session, &format!(" {}", tr!("roads")), "geojson"))
    }

    /// For a file that is dropped on the dialog.
    pub fn file(&self, path: PathBuf) -> Command {
        match self {
            Self::Load(load) => load.file(path),
            _ => Load::new(false).file(path),
        }
    }

    pub fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        match self {
            Self::Load(load) => load.ui(ui, screen),
            Self::Types(types) => types.ui(ui, screen),
            Self::Get(server) => get(ui, screen, server),
            Self::Export(destination) => export(ui, screen, destination),
        }
    }
}

pub struct Load {
    picker: FilePicker,
    unit: Option<TableUnit>,
    is_reviewed: bool,
    /// To the roads that there are, and not in their place.
    adds: bool,
}

impl Load {
    fn new(adds: bool) -> Self {
        Self { picker: FilePicker::default().focused(), unit: None, is_reviewed: false, adds }
    }

    fn file(&self, path: PathBuf) -> Command {
        let Self { unit, is_reviewed, adds, .. } = *self;
        Command::Roads(RoadCommand::Read(Reading { path, unit, is_reviewed, adds, answers: None }))
    }

    fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        if self.adds {
            ui.heading(tr!("Add a GPX track"));
            ui.label(tr!("Where the driver left the known roads, the track becomes a dirt road. The lines of any other map can be added too."));
        } else {
            ui.heading(tr!("Load roads"));
            ui.label(tr!("Lines from GeoJSON, GeoPackage, a shapefile, KML, GPX or OpenStreetMap; or a CSV table of links, or of travel between wells."));
        }
        let mut path = self.picker.ui(ui, &tr!("Roads file"));
        if self.picker.path().is_some_and(|path| looks_like_table(&path)) {
            ui.horizontal(|ui| {
                widgets::labelled(ui, tr!("The table's numbers are"), |ui| self.choose_unit(ui))
            });
        } else if !self.adds {
            ui.checkbox(&mut self.is_reviewed, tr!("Let me say which lines are roads"));
        }
        let verb = if self.adds { tr!("Add the track") } else { tr!("Load") };
        let next = path_footer(ui, screen, &self.picker, verb, &mut path);
        screen.commands.extend(path.map(|path| self.file(path)));
        next
    }

    fn choose_unit(&mut self, ui: &mut Ui) {
        let label = |unit: Option<TableUnit>| {
            unit.map_or_else(|| tr!("as its header says"), TableUnit::label)
        };
        let units = std::iter::once(None).chain(TableUnit::ALL.map(Some));
        let picked = widgets::pick(ui, ComboBox::from_id_salt("unit"), self.unit, units, label);
        self.unit = picked.unwrap_or(self.unit);
    }
}

/// Says what will be sent, and to whom, before anything is.
fn get(ui: &mut Ui, screen: &mut Screen<'_>, server: &mut String) -> Next {
    ui.heading(tr!("Get roads from OpenStreetMap"));
    let area = match Area::around(&screen.project().field) {
        Ok(area) => area,
        Err(cause) => {
            widgets::warning(ui, cause.to_string());
            return footer(ui, screen, |_, _| {});
        }
    };
    let [across, up] = area.sides();
    ui.label(tr!(
        "The server below is sent one thing: an area of {across} by {up} around the field ({area}). No well's name, position or oil is sent.",
        across,
        up,
        area
    ));
    if screen.project().routing.network().is_some() {
        ui.label(tr!(
            "Its roads take the place of those that you have. What you drew or changed is kept."
        ));
    }
    let mut is_asked = false;
    ui.horizontal(|ui| {
        widgets::labelled(ui, tr!("Overpass server"), |ui| {
            let edit =
                TextEdit::singleline(server).margin(vec2(6.0, 4.0)).desired_width(f32::INFINITY);
            is_asked = inputs::is_entered(&ui.add(edit));
        });
    });
    widgets::note(
        ui,
        tr!("Map data © OpenStreetMap contributors, under the Open Database Licence."),
    );
    let next = footer(ui, screen, |ui, _| is_asked |= default_button(ui, tr!("Get roads")));
    match is_asked.then(|| Address::parse(server)) {
        Some(Ok(address)) => {
            screen.send(Command::Roads(RoadCommand::Fetch(address, server.trim().into())))
        }
        Some(Err(cause)) => screen.view.error = Some(cause.to_string()),
        None => {}
    }
    next
}

fn export(ui: &mut Ui, screen: &mut Screen<'_>, destination: &mut Destination) -> Next {
    ui.heading(tr!("Export the roads"));
    ui.label(tr!("As GeoJSON: every stretch with its class and direction, and each thing that you drew or changed."));
    let is_asked = destination.path_box(ui);
    let (path, next) = destination.buttons(ui, screen, is_asked, tr!("Export"), "geojson");
    screen.commands.extend(path.map(|path| Command::Roads(RoadCommand::Export(path))));
    next
}
