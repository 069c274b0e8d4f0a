//! Questions that hold the window until they are answered. One shows at a time.

mod buttons;
mod destination;
mod help;
mod new_field;
mod reading;
mod writing;

use eframe::egui::{self, Align2, Id, Key, Modal, Ui};
use jiff::civil::Date;
use tr::tr;

pub use self::buttons::{
    close_button, closing_row, default_button, footer, path_footer, show_error,
};
pub use self::destination::Destination;
use super::background::BackgroundDialog;
use super::command::{Command, Screen};
use super::roads::RoadDialog;
use super::session::{Loading, Opening, Recovered, Session, Writing};
use super::state::Document;
use super::{day, log, setup, widgets};
use crate::support::locale;

const WIDTH: f32 = 600.0;
const TALLEST: f32 = 570.0;

pub enum Dialog {
    New(new_field::NewField),
    Open(reading::Open),
    Roads(RoadDialog),
    Background(Box<BackgroundDialog>),
    Save(writing::Save),
    Export(writing::Export),
    Done(Box<log::Done>),
    /// Before a command replaces a plan that others count on.
    Replace(log::Objection, Command),
    /// Which recording of this day is true.
    Dispute(Date),
    Update(log::UpdateDialog),
    Units(Box<setup::UnitsDialog>),
    Safer(Box<day::SaferDialog>),
    Rest(Box<day::RestDialog>),
    /// With what the user asked for.
    Unsaved(Command),
    Help,
}

/// Whether a dialog stays after this frame.
#[derive(Clone, Copy, PartialEq)]
pub enum Next {
    Stay,
    Close,
}

impl Dialog {
    pub fn open() -> Self {
        Self::Open(reading::Open::default())
    }

    pub fn roads() -> Self {
        Self::Roads(RoadDialog::default())
    }

    pub fn background(session: &Session) -> Self {
        Self::Background(Box::new(BackgroundDialog::new(session)))
    }

    pub fn save(session: &Session, then: Option<Box<Command>>) -> Self {
        Self::Save(writing::Save::new(session, then))
    }

    pub fn export(session: &Session, writing: Writing) -> Self {
        Self::Export(writing::Export::new(session, writing))
    }

    pub fn done(document: &Document) -> Option<Self> {
        Some(Self::Done(Box::new(log::Done::new(document)?)))
    }

    fn ui(&mut self, ui: &mut Ui, screen: &mut Screen<'_>) -> Next {
        match self {
            Self::New(dialog) => dialog.ui(ui, screen),
            Self::Open(dialog) => dialog.ui(ui, screen),
            Self::Roads(dialog) => dialog.ui(ui, screen),
            Self::Background(dialog) => dialog.ui(ui, screen),
            Self::Save(dialog) => dialog.ui(ui, screen),
            Self::Export(dialog) => dialog.ui(ui, screen),
            Self::Done(dialog) => dialog.ui(ui, screen),
            Self::Replace(objection, command) => objection.ui(ui, screen, command),
            Self::Dispute(date) => log::dispute(ui, screen, *date),
            Self::Update(dialog) => dialog.ui(ui, screen),
            Self::Units(dialog) => dialog.ui(ui, screen),
            Self::Safer(dialog) => dialog.ui(ui, screen),
            Self::Rest(dialog) => dialog.ui(ui, screen),
            Self::Unsaved(next) => unsaved(ui, screen, next),
            Self::Help => help::ui(ui, screen),
        }
    }
}

pub fn show(ctx: &egui::Context, screen: &mut Screen<'_>) {
    let session = screen.session;
    if let Some(loading) = &session.loading {
        if modal(ctx, "loading", |ui| progress(ui, screen, loading)) == Next::Close {
            screen.send(Command::CancelLoading);
        }
    } else if let Some(mut dialog) = screen.view.dialog.take() {
        match modal(ctx, std::mem::discriminant(&dialog), |ui| dialog.ui(ui, screen)) {
            Next::Stay => screen.view.dialog = Some(dialog),
            Next::Close => screen.view.show(None),
        }
    } else if screen.view.error.is_some() {
        if modal(ctx, "error", |ui| error(ui, screen)) == Next::Close {
            screen.view.error = None;
        }
    } else if let Some(recovered) = session.recovered.last().filter(|_| session.import.is_none()) {
        if modal(ctx, "recovered", |ui| offer_recovered(ui, screen, recovered)) == Next::Close {
            screen.send(Command::PostponeRecovered);
        }
    } else if ctx.memory(|memory| memory.top_modal_layer().is_some()) {
        // A dialog that has closed holds the keyboard for one more frame.
        ctx.request_repaint();
    }
}

/// Escape closes it. A click beside it does not, since that would lose what was typed.
pub fn modal(
    ctx: &egui::Context,
    salt: impl std::hash::Hash + std::fmt::Debug,
    contents: impl FnOnce(&mut Ui) -> Next,
) -> Next {
    let frame = egui::Frame::popup(&ctx.global_style()).inner_margin(16).corner_radius(10);
    // From a fixed top, so that nothing moves under the pointer when an error is added.
    let (id, top) = (Id::unique(salt), ((ctx.content_rect().height() - TALLEST) / 2.0).max(8.0));
    let area = Modal::default_area(id).anchor(Align2::CENTER_TOP, [0.0, top]);
    let shown = Modal::new(id).area(area).frame(frame).show(ctx, |ui| {
        ui.set_width(WIDTH);
        contents(ui)
    });
    let is_escaped = !shown.any_popup_open
        && ctx.input_mut(|input| input.consume_key(egui::Modifiers::NONE, Key::Escape));
    if is_escaped { Next::Close } else { shown.inner }
}

/// For a dialog that holds a table. Call it first.
pub fn widen(ui: &mut Ui, width: f32) {
    ui.set_width(width.min(ui.ctx().content_rect().width() - 56.0));
}

fn error(ui: &mut Ui, screen: &Screen<'_>) -> Next {
    ui.heading(tr!("That did not work"));
    show_error(ui, screen);
    close_button(ui)
}

fn progress(ui: &mut Ui, screen: &mut Screen<'_>, loading: &Loading) -> Next {
    ui.heading(&loading.title);
    widgets::progress(ui, loading.job.as_ref().map_or(1.0, |job| job.progress()));
    screen.view.error = None;
    closing_row(ui, tr!("Cancel"), |_| {})
}

fn unsaved(ui: &mut Ui, screen: &mut Screen<'_>, next: &Command) -> Next {
    ui.heading(tr!("Save your changes?"));
    ui.label(tr!("{field} has changes that are not saved.", field = screen.project().field.name));
    let mut is_discarded = false;
    let cancel = footer(ui, screen, |ui, screen| {
        is_discarded = ui.button(tr!("Discard changes")).clicked();
        if default_button(ui, tr!("Save changes")) {
            screen.send(Command::Save { path: None, then: Some(Box::new(next.clone())) });
        }
    });
    if is_discarded {
        screen.send(next.clone());
        return Next::Close;
    }
    cancel
}

fn offer_recovered(ui: &mut Ui, screen: &mut Screen<'_>, recovered: &Recovered) -> Next {
    ui.heading(tr!("Unsaved work was found"));
    let when = jiff::ZonedDateTime::try_from(recovered.written)
        .map(|at| format!("{} {}", locale::date(at.date()), locale::clock(at.time(), 0.0)));
    ui.label(tr!(
        "The program ended before the work on {field} was saved. The copy is from {when}.",
        field = recovered.name,
        when = when.unwrap_or_default()
    ));
    closing_row(ui, tr!("Not now"), |ui| {
        if ui.button(tr!("Delete it")).clicked() {
            screen.send(Command::DiscardRecovered);
        }
        if default_button(ui, tr!("Restore")) {
            screen.send(Command::Open(Opening::Recovered(recovered.clone())).guarded());
        }
    })
}
