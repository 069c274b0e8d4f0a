//! Keeps preferences and unsaved work on disk, from a thread of its own.
//!
//! Each running window locks a marker file beside its copy of the unsaved work. A copy whose
//! marker is not locked was left by a window that died.

use std::fs::{self, File};
use std::path::{Path, PathBuf};
use std::sync::mpsc::{Receiver, Sender, channel};
use std::thread::JoinHandle;
use std::time::{Duration, Instant, SystemTime};

use tr::tr;

use crate::app::state::{Document, Preferences};
use crate::project::{self, Project};
use crate::support::atomic_file;

const PREFERENCES: &str = "preferences.json";
const UNSAVED: &str = "unsaved";
/// Plans stream in far more often than is worth writing.
const BETWEEN_COPIES_OF_A_RUN: Duration = Duration::from_secs(3);

#[derive(Default)]
pub struct Autosave {
    line: Option<Line>,
    /// The document, revision and saved state last sent.
    kept: Option<(u64, u64, bool)>,
    kept_at: Option<Instant>,
}

struct Line {
    chores: Sender<Chore>,
    troubles: Receiver<String>,
    thread: JoinHandle<()>,
}

#[derive(Clone, Debug)]
pub struct Recovered {
    pub copy: PathBuf,
    pub name: String,
    /// The project file that the work belongs to, unless that has been saved again since.
    pub origin: Option<PathBuf>,
    pub written: SystemTime,
}

enum Chore {
    Keep(Box<Project>, Option<PathBuf>),
    Clear,
    Forget(PathBuf),
    Store(Preferences),
}

impl Autosave {
    /// Also reads the preferences, and finds the work that earlier runs left, oldest first.
    pub fn start(home: Option<&Path>) -> (Self, Preferences, Vec<Recovered>) {
        let Some(home) = home else {
            return Default::default();
        };
        let ((chores, queue), (complaints, troubles)) = (channel(), channel());
        let mut shelf = Shelf::new(home);
        let thread = std::thread::spawn(move || shelf.serve(&queue, &complaints));
        let autosave =
            Self { line: Some(Line { chores, troubles, thread }), kept: None, kept_at: None };
        (autosave, Preferences::read(&home.join(PREFERENCES)), left_behind(&home.join(UNSAVED)))
    }

    /// Keeps a copy of the document while it is unsaved, and none otherwise.
    pub fn keep(&mut self, document: &Document, generation: u64, is_planning: bool) {
        let state = (generation, document.revision(), document.is_unsaved());
        let is_too_soon = is_planning
            && self.kept_at.is_some_and(|then| then.elapsed() < BETWEEN_COPIES_OF_A_RUN);
        if is_too_soon || self.kept.replace(state) == Some(state) {
            return;
        }
        self.kept_at = Some(Instant::now());
        self.send(if document.is_unsaved() {
            Chore::Keep(Box::new(document.project().clone()), document.path.clone())
        } else {
            Chore::Clear
        });
    }

    pub fn clear(&self) {
        self.send(Chore::Clear);
    }

    pub fn forget(&self, recovered: Option<Recovered>) {
        if let Some(recovered) = recovered {
            self.send(Chore::Forget(recovered.copy));
        }
    }

    pub fn store(&self, preferences: Preferences) {
        self.send(Chore::Store(preferences));
    }

    pub fn trouble(&self) -> Option<String> {
        self.line.as_ref()?.troubles.try_recv().ok()
    }

    fn send(&self, chore: Chore) {
        if let Some(line) = &self.line {
            // The thread ends only when this end is dropped.
            let _ = line.chores.send(chore);
        }
    }
}

/// Lets the last write finish.
impl Drop for Autosave {
    fn drop(&mut self) {
        if let Some(Line { chores, thread, .. }) = self.line.take() {
            drop(chores);
            let _ = thread.join();
        }
    }
}

/// The autosave's thread.
struct Shelf {
    home: PathBuf,
    copy: PathBuf,
    marker: Option<File>,
    has_failed: bool,
}

impl Shelf {
    fn new(home: &Path) -> Self {
        let name = format!("{:016x}.morplan", fastrand::u64(..));
        Self {
            home: home.into(),
            copy: home.join(UNSAVED).join(name),
            marker: None,
            has_failed: false,
        }
    }

    fn serve(&mut self, queue: &Receiver<Chore>, complaints: &Sender<String>) {
        while let Ok(first) = queue.recv() {
            let chores: Vec<Chore> = std::iter::once(first).chain(queue.try_iter()).collect();
            let (mut copies, others): (Vec<_>, Vec<_>) = chores
                .into_iter()
                .partition(|chore| matches!(chore, Chore::Keep(..) | Chore::Clear));
            for chore in copies.pop().into_iter().chain(others) {
                if let Err(cause) = self.run(chore)
                    && !std::mem::replace(&mut self.has_failed, true)
                {
                    let _ = complaints.send(tr!(
                        "Unsaved work cannot be backed up, so save often. {cause}",
                        cause
                    ));
                }
            }
        }
    }

    fn run(&mut self, chore: Chore) -> Result<(), Box<dyn std::error::Error>> {
        match chore {
            Chore::Keep(project, origin) => {
                fs::create_dir_all(self.home.join(UNSAVED))?;
                if self.marker.is_none() {
                    self.marker.insert(File::create(self.copy.with_extension("lock"))?).lock()?;
                }
                let label = serde_json::to_vec(&(
                    &project.field.name,
                    origin.filter(|path| path.to_str().is_some()),
                ))?;
                fs::write(self.copy.with_extension("json"), label)?;
                project::save(&self.copy, &project)?;
            }
            Chore::Clear => {
                self.marker = None;
                remove(&self.copy);
            }
            // Work that could not be backed up again stays where it was found.
            Chore::Forget(_) if self.has_failed => {}
            Chore::Forget(copy) => remove(&copy),
            Chore::Store(preferences) => {
                fs::create_dir_all(&self.home)?;
                atomic_file::replace(
                    &self.home.join(PREFERENCES),
                    &serde_json::to_vec_pretty(&preferences)?,
                )?;
            }
        }
        Ok(())
    }
}

fn remove(copy: &Path) {
    for extension in ["morplan", "json", "lock"] {
        // Absent more often than not.
        let _ = fs::remove_file(copy.with_extension(extension));
    }
}

fn left_behind(folder: &Path) -> Vec<Recovered> {
    let is_orphan = |copy: &PathBuf| {
        File::open(copy.with_extension("lock")).map_or(true, |marker| marker.try_lock().is_ok())
    };
    let modified = |path: &Path| fs::metadata(path).ok()?.modified().ok();
    let describe = |copy: PathBuf| {
        let label = fs::read(copy.with_extension("json")).unwrap_or_default();
        let (name, origin): (String, Option<PathBuf>) =
            serde_json::from_slice(&label).unwrap_or_default();
        let written = modified(&copy)?;
        let origin = origin.filter(|origin| modified(origin).is_none_or(|saved| saved <= written));
        Some(Recovered { copy, name, origin, written })
    };
    let paths = fs::read_dir(folder).into_iter().flatten().flatten().map(|entry| entry.path());
    let copies =
        paths.filter(|path| path.extension().is_some_and(|extension| extension == "morplan"));
    let mut found: Vec<Recovered> = copies.filter(is_orphan).filter_map(describe).collect();
    found.sort_by_key(|recovered| recovered.written);
    found
}
