//! Projects, saved and opened.
