//! Input that comes from no control: shortcuts, dropped files, and pasted cells.

use std::path::PathBuf;

use eframe::egui::{Context, Event};

use super::action::Action;
use super::background::BackgroundCommand;
use super::command::Command;
use super::dialogs::Dialog;
use super::roads::RoadDialog;
use super::session::{Opening, Session};
use super::state::View;
use crate::import::imagery::looks_like_imagery;
use crate::import::roads::looks_like_osm;

pub fn command(ctx: &Context, session: &Session, view: &View) -> Option<Command> {
    let is_free = view.is_uncovered()
        && session.import.is_none()
        && session.loading.is_none()
        && session.recovered.is_empty();
    let lay = |path| Some(Command::Background(BackgroundCommand::Drop(path)));
    match (&view.dialog, dropped(ctx), pasted(ctx)) {
        (Some(Dialog::Roads(dialog)), Some(path), _) => Some(dialog.file(path)),
        (Some(Dialog::Background(_)), Some(path), _) => lay(path),
        (Some(Dialog::Open(dialog)), Some(path), _) => Some(dialog.file(path)),
        (Some(Dialog::Open(_)), _, Some(cells)) => Some(Command::Open(Opening::Pasted(cells))),
        (Some(Dialog::Update(dialog)), Some(path), _) => dialog.read(Opening::File(path)),
        (Some(Dialog::Update(dialog)), _, Some(cells)) => dialog.read(Opening::Pasted(cells)),
        _ if !is_free => None,
        (_, Some(path), _) if looks_like_imagery(&path) => lay(path),
        (_, Some(path), _) if looks_like_osm(&path) => Some(RoadDialog::default().file(path)),
        (_, Some(path), _) => Some(Command::Open(Opening::File(path)).guarded()),
        (_, _, Some(cells)) if !ctx.text_edit_focused() => {
            Some(Command::Open(Opening::Pasted(cells)).guarded())
        }
        _ => Action::pressed(ctx).map(Command::Do),
    }
}

/// Of the parts of a shapefile that are dropped together, the one that leads to the rest.
pub fn dropped(ctx: &Context) -> Option<PathBuf> {
    let is_part =
        |path: &PathBuf| !path.extension().is_some_and(|end| end.eq_ignore_ascii_case("shp"));
    ctx.input(|input| {
        input.raw.dropped_files.iter().map(|file| file.path().to_owned()).min_by_key(is_part)
    })
}

/// Text of several lines, as cells from a spreadsheet are.
pub fn pasted(ctx: &Context) -> Option<String> {
    ctx.input(|input| {
        input.events.iter().find_map(|event| match event {
            Event::Paste(cells) if cells.trim().contains('\n') => Some(cells.clone()),
            _ => None,
        })
    })
}
