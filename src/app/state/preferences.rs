//! What the window remembers from one start to the next.

use std::path::{Path, PathBuf};

use serde::{Deserialize, Serialize};

use crate::app::background::Backgrounds;
use crate::app::import_screen::Memory;
use crate::app::text_size::TextSize;
use crate::export::Format;
use crate::support::Language;

const MOST_RECENT: usize = 8;

#[derive(Clone, Default, Serialize, Deserialize)]
#[serde(default)]
pub struct Preferences {
    /// Projects and wells files, newest first.
    pub recent: Vec<PathBuf>,
    pub last_project: Option<PathBuf>,
    /// `None` follows the system, for this and the language.
    pub dark: Option<bool>,
    pub language: Option<Language>,
    pub text_size: TextSize,
    pub export_folder: Option<PathBuf>,
    pub export_format: Option<Format>,
    pub import_choices: Memory,
    /// Where roads are fetched, if not from the public server.
    pub overpass_server: Option<String>,
    pub backgrounds: Backgrounds,
}

impl Preferences {
    /// A missing or damaged file gives the defaults: none of this is the user's work.
    pub fn read(path: &Path) -> Self {
        std::fs::read(path)
            .ok()
            .and_then(|bytes| serde_json::from_slice(&bytes).ok())
            .unwrap_or_default()
    }

    pub fn remember(&mut self, path: &Path, is_project: bool) {
        let path = std::path::absolute(path).unwrap_or_else(|_| path.into());
        self.recent.retain(|other| *other != path);
        self.recent.insert(0, path.clone());
        self.recent.truncate(MOST_RECENT);
        if is_project {
            self.last_project = Some(path);
        }
    }
}

#[cfg(test)]
mod tests {
    use serde_json::Value;

    use super::*;

    /// A key that no longer reads would silently cost users every remembered choice.
    #[test]
    fn released_preferences_are_read_whole() {
        let text = include_str!("../../../tests/fixtures/preferences.json");
        let read: Preferences = serde_json::from_str(text).unwrap();
        let kept = serde_json::to_value(read).unwrap();
        let released: serde_json::Map<String, Value> = serde_json::from_str(text).unwrap();
        for (key, value) in released {
            assert_eq!(kept[&key], value, "{key}");
        }
    }
}
