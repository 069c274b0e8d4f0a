//! Choosing where to save or export.

use eframe::egui::{Checkbox, Key, Modifiers, RadioButton, Ui};
use tr::tr;

use super::Next;
use super::destination::{Destination, ending_in};
use crate::app::background::BackgroundCommand;
use crate::app::command::{Command, Screen};
use crate::app::session::{Session, Writing};
use crate::app::state::Tab;
use crate::app::widgets;
use crate::export::{Format, text};
use crate::project;
use crate::support::locale;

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
        ui.label(tr!("One file holds the wells, roads, settings and every day planned or done."));
        let is_asked = self.destination.path_box(ui);
        let (path, next) =
            self.destination.buttons(ui, screen, is_asked, tr!("Save project"), project::EXTENSION);
        if path.is_some() {
            screen.send(Command::Save { path, then: self.then.clone() });
        }
        next
    }
}

pub struct Export {
    destination: Destination,
    writing: Writing,
    format: Format,
}

impl Export {
    /// Starts on the format last used, if that can hold this field.
    pub fn new(session: &Session, writing: Writing) -> Self {
        let project = session.document.project();
        let what = match writing {
            Writing::Plans(Tab::Day) => tr!("routes"),
            Writing::Plans(Tab::Compare) => tr!("comparison"),
            Writing::Plans(Tab::Days) => tr!("days"),
            Writing::Plans(Tab::History) | Writing::History => tr!("history"),
        };
        let serves = |format: &Format| {
            formats(writing).contains(format) && format.check(&project.field).is_ok()
        };
        let of_locale =
            if locale::editable(0.5).contains(',') { Format::CsvSemicolon } else { Format::Csv };
        let format = session.preferences.export_format.filter(serves).unwrap_or(of_locale);
        let suffix = format!(" {what} {}", project.date);
        Self {
            destination: Destination::new(session, &suffix, format.extension()),
            writing,
            format,
        }
    }

    pub(super) fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        ui.heading(match self.writing {
            Writing::Plans(Tab::Day) => tr!("Export the plan"),
            Writing::Plans(Tab::Compare) => tr!("Export the comparison"),
            Writing::Plans(Tab::Days) => tr!("Export the days"),
            Writing::Plans(Tab::History) | Writing::History => tr!("Export the history"),
        });
        if let (Writing::Plans(Tab::Day), Some(plan)) =
            (self.writing, screen.session.document.plan())
        {
            text::broken_rules(&plan.day).into_iter().for_each(|rule| widgets::warning(ui, rule));
        }
        self.step_format(ui, screen);
        for &format in formats(self.writing) {
            self.offer(ui, screen, format);
        }
        self.offer_background(ui, screen);
        ui.add_space(4.0);
        let is_asked = self.destination.path_box(ui);
        // The extension picks the format, as it does on the command line.
        let typed = self.destination.picker.path().and_then(|path| Format::from_path(&path));
        let is_another = |typed: &Format| {
            formats(self.writing).contains(typed) && typed.extension() != self.format.extension()
        };
        self.format = typed.filter(is_another).unwrap_or(self.format);
        let (path, next) =
            self.destination.buttons(ui, screen, is_asked, tr!("Export"), self.format.extension());
        screen.commands.extend(path.map(|path| Command::Export(path, self.writing, self.format)));
        next
    }

    fn offer(&mut self, ui: &mut Ui, screen: &Screen<'_>, format: Format) {
        let is_possible = format.check(&screen.project().field).is_ok();
        let label = if is_possible {
            format.label()
        } else {
            tr!("{format}: needs latitude and longitude", format = format.label())
        };
        if ui.add_enabled(is_possible, RadioButton::new(self.format == format, label)).clicked() {
            self.choose(format);
        }
    }

    fn offer_background(&self, ui: &mut Ui, screen: &mut Screen<'_>) {
        let session = screen.session;
        let Some(imagery) =
            session.background.imagery().filter(|_| self.writing != Writing::History)
        else {
            return;
        };
        let label = match imagery.template().filter(|template| !template.is_openstreetmap()) {
            Some(template) => tr!(
                "With the background, asking {server} for the tiles that are missing",
                server = template.host()
            ),
            None => tr!("With the background under the maps"),
        };
        let mut is_on = session.preferences.backgrounds.is_exported && self.format.has_maps();
        ui.separator();
        if ui.add_enabled(self.format.has_maps(), Checkbox::new(&mut is_on, label)).changed() {
            screen.send(Command::Background(BackgroundCommand::Export(is_on)));
        }
    }

    /// The arrow keys pick the format while the path has the keyboard.
    fn step_format(&mut self, ui: &Ui, screen: &Screen<'_>) {
        let pressed = |key| {
            ui.ctx().text_edit_focused()
                && ui.input_mut(|input| input.consume_key(Modifiers::NONE, key))
        };
        let mut possible: Vec<Format> = formats(self.writing).to_vec();
        possible.retain(|format| format.check(&screen.project().field).is_ok());
        if pressed(Key::ArrowUp) {
            possible.reverse();
        } else if !pressed(Key::ArrowDown) {
            return;
        }
        if let Some(next) = possible.into_iter().skip_while(|&format| format != self.format).nth(1)
        {
            self.choose(next);
        }
    }

    fn choose(&mut self, format: Format) {
        let picker = &mut self.destination.picker;
        if let Some(typed) = picker.path() {
            let stem =
                if Format::from_path(&typed).is_some() { typed.with_extension("") } else { typed };
            picker.set_path(&ending_in(stem, format.extension()));
        }
        picker.focus();
        self.format = format;
    }
}

fn formats(writing: Writing) -> &'static [Format] {
    match writing {
        Writing::Plans(_) => &Format::ALL,
        Writing::History => &[Format::Csv, Format::CsvSemicolon],
    }
}
