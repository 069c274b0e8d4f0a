//! The status line at the bottom.

use eframe::egui::{RichText, Ui};
use jiff::civil::Date;
use tr::tr;

use crate::app::action::Action;
use crate::app::command::{Command, Screen};
use crate::app::session::Written;
use crate::app::state::Tab;
use crate::app::{theme, widgets};
use crate::export::Format;
use crate::export::text::day_name;
use crate::project::Stage;

pub fn ui(ui: &mut Ui, screen: &mut Screen<'_>) {
    let session = screen.session;
    ui.horizontal(|ui| {
        ui.set_min_height(ui.spacing().interact_size.y);
        let news = news(ui, screen).or_else(|| recorded(ui, screen));
        widgets::at_right(ui, |ui| {
            if session.document.is_unsaved() {
                widgets::note(ui, tr!("Unsaved changes"));
            }
            if !session.notes.is_empty()
                && (!screen.view.shows_notes || screen.view.tab != Tab::Day)
            {
                let label =
                    widgets::strong(tr!("Worth knowing: {count}", count = session.notes.len()));
                if ui.link(label.color(theme::colours(ui).warn)).clicked() {
                    (screen.view.tab, screen.view.shows_notes) = (Tab::Day, true);
                }
            }
            if let Some(elsewhere) = running_elsewhere(screen) {
                widgets::note(ui, elsewhere);
            }
            if let Some(news) = news {
                widgets::rest_of_row(ui, news);
            }
        });
    });
}

/// What was last written, after a button that opens it.
fn news(ui: &mut Ui, screen: &mut Screen<'_>) -> Option<RichText> {
    let (session, colours) = (screen.session, theme::colours(ui));
    let (text, colour) = match session.written.as_ref()? {
        Written::Project { .. } if session.document.is_unsaved() => return None,
        Written::Project { path, .. } => (tr!("Saved {file}", file = path.display()), colours.good),
        Written::Export(export) if export.is_outdated(session) => {
            (tr!("The last export is out of date."), colours.warn)
        }
        Written::Export(export) => {
            let is_pages = export.format == Format::Html;
            let label = if is_pages { tr!("Open to print") } else { tr!("Open the file") };
            if ui.add(widgets::primary(ui, label)).clicked() {
                screen.send(Command::OpenExport(export.path.clone()));
            }
            (tr!("Exported {file}", file = export.path.display()), colours.good)
        }
    };
    Some(widgets::strong(text).color(colour))
}

/// Where the next day's plan has taken the place of the day that was just marked done.
fn recorded(ui: &Ui, screen: &Screen<'_>) -> Option<RichText> {
    let project = screen.project();
    let is_behind =
        |day: &Date| *day < project.date && project.log.stage(*day) == Some(Stage::Done);
    let day = screen
        .view
        .recorded
        .filter(is_behind)
        .filter(|_| screen.session.document.entry().is_some())?;
    let text = tr!(
        "{day} is recorded. The date is now {next}.",
        day = day_name(day),
        next = day_name(project.date)
    );
    Some(widgets::strong(text).color(theme::colours(ui).good))
}

/// Explains a Stop button on a tab where nothing moves.
fn running_elsewhere(screen: &Screen<'_>) -> Option<String> {
    let tab = screen.session.running_tab().filter(|&tab| tab != screen.view.tab)?;
    Some(tr!("Still improving under “{tab}”", tab = Action::Show(tab).label()))
}
