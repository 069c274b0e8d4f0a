//! The language of the window, the drivers' pages and the library's messages.

use std::path::Path;
use std::sync::{Arc, LazyLock};

use serde::{Deserialize, Serialize};
use tr::PoTranslator;

macro_rules! catalogue {
    ($($part:literal),*) => {
        concat!($(include_str!(concat!("../../../assets/locales/pt_BR/", $part, ".po")), "\n"),*)
    };
}

/// One catalogue, in a file for each subject.
const PORTUGUESE: &str =
    catalogue!("header", "plan", "window", "project", "days", "wells", "roads", "imagery", "solve");

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Serialize, Deserialize, clap::ValueEnum)]
pub enum Language {
    #[default]
    #[serde(rename = "en")]
    #[value(name = "en")]
    English,
    #[serde(rename = "pt-BR")]
    #[value(name = "pt-BR", alias = "pt")]
    Portuguese,
}

impl Language {
    pub const ALL: [Self; 2] = [Self::English, Self::Portuguese];

    pub fn of_system() -> Self {
        Self::of_locale(&sys_locale::get_locale().unwrap_or_default())
    }

    fn of_locale(tag: &str) -> Self {
        if tag.split(['-', '_']).next() == Some("pt") { Self::Portuguese } else { Self::English }
    }

    /// In the language itself, so that anyone finds their own.
    pub fn name(self) -> &'static str {
        match self {
            Self::English => "English",
            Self::Portuguese => "Português (Brasil)",
        }
    }

    /// Makes this the language of the whole process.
    pub fn install(self) {
        static TRANSLATOR: LazyLock<Arc<PoTranslator>> = LazyLock::new(|| Arc::new(portuguese()));
        match self {
            Self::English => tr::unset_translator!(),
            Self::Portuguese => tr::set_translator!(Arc::clone(&TRANSLATOR)),
        }
    }
}

fn portuguese() -> PoTranslator {
    // `from_vec_u8` gives an empty catalogue in tr 0.1.11. Its parser takes a path that names no
    // file as the text itself.
    PoTranslator::from_path(Path::new(PORTUGUESE)).expect("the built-in catalogue is tested")
}

#[cfg(test)]
mod tests;
