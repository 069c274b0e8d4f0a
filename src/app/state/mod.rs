//! The window's data: what lasts (the document, the preferences) apart from what is on screen.

mod document;
mod drawn;
mod edit;
mod preferences;
mod tour_edit;
mod view;

pub use document::{Document, Gesture};
pub use drawn::{Drawn, Row, Tracer};
pub use edit::Edit;
pub use preferences::Preferences;
pub use tour_edit::TourEdit;
pub use view::{Compared, Drawer, Focus, Tab, View};
