//! A path that is typed, or picked in the system's dialog, or else in the window's own.

use std::path::{Path, PathBuf};
use std::time::Duration;

use eframe::egui::{self, TextEdit, Ui};
use tr::tr;

use super::file_browser::FileBrowser;
use super::inputs;
use super::job::Job;

/// A dialog that closes sooner than this never opened: rfd reports both alike.
const QUICKEST_CANCEL: Duration = Duration::from_millis(500);
const BROWSE_WIDTH: f32 = 100.0;

#[derive(Default)]
pub struct FilePicker {
    typed: String,
    for_saving: bool,
    wants_focus: bool,
    takes_keyboard: bool,
    dialog: Option<Job<Answer>>,
    browser: Option<FileBrowser>,
}

enum Answer {
    Picked(PathBuf),
    Cancelled,
    NoDialog { folder: PathBuf, name: Option<PathBuf> },
}

impl FilePicker {
    /// For a file to write, starting from `suggestion`. The default is for a file to read.
    pub fn for_saving(suggestion: &Path) -> Self {
        Self { typed: suggestion.display().to_string(), for_saving: true, ..Self::default() }
    }

    /// Takes the keyboard when first shown, and whenever no other control has it.
    pub fn focused(self) -> Self {
        Self { wants_focus: true, takes_keyboard: true, ..self }
    }

    pub fn focus(&mut self) {
        self.wants_focus = true;
    }

    /// What is typed, without the quotes of a copied path and with `~` as the home folder.
    pub fn path(&self) -> Option<PathBuf> {
        let typed = self.typed.trim().trim_matches('"');
        match typed.strip_prefix("~/").zip(std::env::home_dir()) {
            Some((rest, home)) => Some(home.join(rest)),
            None => (!typed.is_empty()).then(|| typed.into()),
        }
    }

    pub fn set_path(&mut self, path: &Path) {
        self.typed = path.display().to_string();
    }

    /// A text box named `label`, and a Browse button. Gives the path on Enter or a pick.
    pub fn ui(&mut self, ui: &mut Ui, label: &str) -> Option<PathBuf> {
        let mut chosen = None;
        ui.horizontal(|ui| {
            let edit = TextEdit::singleline(&mut self.typed)
                .hint_text(tr!("Type or paste a path"))
                .margin(egui::vec2(6.0, 4.0))
                .desired_width((ui.available_width() - BROWSE_WIDTH).max(BROWSE_WIDTH));
            let edit = ui.add(edit).accessible_name(label);
            if inputs::is_entered(&edit) {
                chosen = self.path();
            }
            let is_idle = self.takes_keyboard && ui.memory(|memory| memory.focused().is_none());
            if self.browser.is_none() && (std::mem::take(&mut self.wants_focus) || is_idle) {
                // Forgetting the cursor puts it at the end.
                egui::text_edit::TextEditState::default().store(ui.ctx(), edit.id);
                edit.request_focus();
            }
            if ui.add_enabled(self.dialog.is_none(), egui::Button::new(tr!("Browse…"))).clicked()
            {
                self.browse(ui.ctx(), label);
            }
        });
        match Job::poll(&mut self.dialog).pop() {
            Some(Ok(Answer::Picked(path))) => {
                self.set_path(&path);
                chosen = Some(path);
            }
            Some(Ok(Answer::NoDialog { folder, name })) => {
                self.browser = Some(FileBrowser::new(ui.ctx(), folder, name));
            }
            Some(Ok(Answer::Cancelled) | Err(_)) | None => {}
        }
        if let Some(path) = FileBrowser::show(&mut self.browser, ui.ctx(), label) {
            self.set_path(&path);
            // The browser has no box for a name, so a file to write is named here.
            self.wants_focus = self.for_saving;
            chosen = (!self.for_saving).then_some(path);
        }
        chosen
    }

    fn browse(&mut self, ctx: &egui::Context, title: &str) {
        let (typed, for_saving, title) =
            (self.path().unwrap_or_default(), self.for_saving, title.to_owned());
        self.dialog = Some(Job::spawn(ctx, move |_| {
            let typed = std::path::absolute(typed).unwrap_or_default();
            let folder = typed.ancestors().find(|folder| folder.is_dir());
            let name = typed.file_name().filter(|_| !typed.is_dir()).unwrap_or_default();
            let mut dialog = rfd::FileDialog::new().set_title(title);
            if let Some(folder) = folder {
                dialog = dialog.set_directory(folder);
            }
            let opened = std::time::Instant::now();
            let picked = match for_saving {
                _ if cfg!(test) => None,
                true => dialog.set_file_name(name.to_string_lossy()).save_file(),
                false => dialog.pick_file(),
            };
            Ok(match picked {
                Some(path) => Answer::Picked(path),
                None if opened.elapsed() < QUICKEST_CANCEL => Answer::NoDialog {
                    folder: (folder.map(Path::to_owned).or_else(std::env::home_dir))
                        .unwrap_or_else(|| std::path::MAIN_SEPARATOR_STR.into()),
                    name: for_saving.then(|| name.into()),
                },
                None => Answer::Cancelled,
            })
        }));
    }
}
