//! Opening the background that is chosen for the field, off the UI thread.

use std::cell::Cell;
use std::path::{Path, PathBuf};
use std::sync::Arc;

use super::tiles::Tiles;
use super::{BackgroundDialog, Choice};
use crate::app::dialogs::Dialog;
use crate::app::job::Job;
use crate::app::session::Session;
use crate::app::state::View;
use crate::field::Position;
use crate::import::imagery::{Imagery, OPENSTREETMAP, Source};

const CACHE: &str = "tiles.sqlite";

#[derive(Clone, Debug)]
pub enum BackgroundCommand {
    Choose(Option<Choice>),
    /// A file that was dropped on the window.
    Drop(PathBuf),
    Export(bool),
}

#[derive(Default)]
pub struct Background {
    /// The field's, whether or not it could be opened.
    pub choice: Option<Choice>,
    pub(super) tiles: Option<Tiles>,
    /// Why there are no tiles.
    pub(super) failure: Option<String>,
    pub(super) restoring: Option<Job<Imagery>>,
    /// One that the dialog waits for. The old one stays until it has opened.
    pub(super) trial: Option<(Choice, Option<Job<Imagery>>)>,
    /// The height of the credit on the map last painted.
    pub foot: Cell<f32>,
    cache: Option<PathBuf>,
}

impl Background {
    pub fn new(home: Option<&Path>) -> Self {
        Self { cache: home.map(|home| home.join(CACHE)), ..Self::default() }
    }

    pub fn imagery(&self) -> Option<&Arc<Imagery>> {
        self.tiles.as_ref().map(|tiles| &tiles.imagery)
    }

    /// Why some or all of it is missing.
    pub fn trouble(&self) -> Option<&str> {
        self.failure.as_deref().or_else(|| self.tiles.as_ref()?.trouble.as_deref())
    }

    #[cfg(any(test, feature = "internals"))]
    pub fn is_idle(&self) -> bool {
        self.restoring.is_none()
            && self.trial.is_none()
            && self.tiles.as_ref().is_none_or(Tiles::is_idle)
    }

    fn replace(&mut self, choice: Option<Choice>, tiles: Option<Tiles>) {
        *self = Self { choice, tiles, cache: self.cache.take(), ..Self::default() };
    }
}

impl Session {
    pub fn apply_to_background(&mut self, command: BackgroundCommand, view: &mut View) {
        let background = &mut self.background;
        let is_open = |choice: &Choice| {
            background.trouble().is_none()
                && background.imagery().is_some_and(|it| it.source == choice.source)
        };
        match command {
            BackgroundCommand::Choose(Some(choice)) if !is_open(&choice) => {
                let job = self.open_imagery(choice.source.clone());
                (self.background.trial, view.error) = (Some((choice, Some(job))), None);
            }
            BackgroundCommand::Choose(choice) => {
                let tiles = background.tiles.take().filter(|_| choice.is_some());
                self.keep_background(choice, tiles, view);
            }
            BackgroundCommand::Drop(path) => {
                let dialog = BackgroundDialog::with_file(self, &path);
                let choice = dialog.choice();
                view.show(Some(Dialog::Background(Box::new(dialog))));
                if self.document.project().field.is_on_globe() {
                    self.apply_to_background(BackgroundCommand::Choose(choice), view);
                }
            }
            BackgroundCommand::Export(is_exported) => {
                self.change_preferences(|it| it.backgrounds.is_exported = is_exported)
            }
        }
    }

    pub fn poll_background(&mut self, view: &mut View) {
        let chosen = self.preferences.backgrounds.at(self.middle());
        if chosen != self.background.choice.as_ref() && self.loading.is_none() {
            let job = chosen.map(|choice| self.open_imagery(choice.source.clone()));
            self.background.replace(chosen.cloned(), None);
            self.background.restoring = job;
        }
        let background = &mut self.background;
        match Job::poll(&mut background.restoring).pop() {
            Some(Ok(imagery)) => background.tiles = Some(Tiles::new(imagery)),
            Some(Err(message)) => background.failure = Some(message),
            None => {}
        }
        background.tiles.iter_mut().for_each(Tiles::poll);
        // Closing the dialog cancels.
        let is_awaited = matches!(view.dialog, Some(Dialog::Background(_)));
        if let Some((choice, mut job)) = background.trial.take().filter(|_| is_awaited) {
            match Job::poll(&mut job).pop() {
                None => background.trial = Some((choice, job)),
                Some(Err(message)) => view.error = Some(message),
                Some(Ok(imagery)) => {
                    if let Some(doubt) = imagery.doubt() {
                        self.note(doubt.into(), view);
                    }
                    self.keep_background(Some(choice), Some(Tiles::new(imagery)), view);
                }
            }
        }
    }

    fn keep_background(&mut self, choice: Option<Choice>, tiles: Option<Tiles>, view: &mut View) {
        let is_typed =
            |it: &Choice| matches!(&it.source, Source::Address(it) if it != OPENSTREETMAP);
        let middle = self.middle();
        self.change_preferences(|preferences| {
            let backgrounds = &mut preferences.backgrounds;
            backgrounds.set(middle, choice.clone());
            backgrounds.last_typed =
                choice.clone().filter(is_typed).or(backgrounds.last_typed.take());
        });
        self.background.replace(choice, tiles);
        view.show(None);
    }

    fn middle(&self) -> Position {
        self.scene.projection.unproject([0.0; 2])
    }

    fn open_imagery(&self, source: Source) -> Job<Imagery> {
        let (cache, field) = (self.background.cache.clone(), Arc::clone(&self.scene.field));
        Job::spawn(&self.ctx, move |reporter| {
            Imagery::open(source.clone(), cache.as_deref(), &field, &reporter.budget)
                .map_err(|error| source.blame(&error))
        })
    }
}
