//! The background of an exported map, drawn whole.

use std::cell::{Cell, RefCell};
use std::sync::Arc;
use std::time::Duration;

use resvg::tiny_skia::{Color, Paint, Rect, Transform};
use serde::{Deserialize, Serialize};
use tr::tr;

use super::{Imagery, ImageryError, Patch, Pixmap, Template, Tile, Viewport, picture};
use crate::support::Budget;

/// What one export may ask of a server.
const MOST_FETCHED: usize = 400;
const TIME_LIMIT: Duration = Duration::from_secs(60);

/// How much of the picture shows through the map's plain ground.
#[derive(Clone, Copy, Debug, Default, PartialEq, Serialize, Deserialize, clap::ValueEnum)]
#[serde(rename_all = "kebab-case")]
pub enum Strength {
    Faint,
    #[default]
    Dimmed,
    Full,
}

impl Strength {
    pub fn opacity(self) -> f32 {
        match self {
            Self::Faint => 0.25,
            Self::Dimmed => 0.5,
            Self::Full => 1.0,
        }
    }
}

pub struct Backdrop {
    imagery: Arc<Imagery>,
    pub credit: String,
    strength: Strength,
    budget: Budget,
    fetched: Cell<usize>,
    trouble: RefCell<Option<Lack>>,
}

/// It is put into words late: whoever is told may not read the export's language.
enum Lack {
    Failure(ImageryError),
    Blank,
    Unseen,
    Paused,
    TooMuch,
}

impl Backdrop {
    /// `credit` is what the user typed, if anything.
    pub fn new(imagery: Arc<Imagery>, credit: &str, strength: Strength, budget: &Budget) -> Self {
        let mut credit = imagery.credit(credit);
        if imagery.template().is_some_and(Template::is_openstreetmap) {
            // On paper, the licence is found by its address.
            credit += " · openstreetmap.org/copyright";
        }
        let (budget, fetched, trouble) =
            (budget.within(TIME_LIMIT), Cell::new(0), RefCell::new(None));
        Self { imagery, credit, strength, budget, fetched, trouble }
    }

    /// Dimmed on white, with `density` pixels to each unit. `None` if there is nothing to show.
    pub fn picture(&self, viewport: &Viewport, density: f64) -> Option<Pixmap> {
        let [width, height] = viewport.size.map(|side| (side * density).round() as u32);
        let mut canvas = Pixmap::new(width, height)?;
        canvas.fill(Color::WHITE);
        let mut is_blank = true;
        for seen in self.imagery.tiles(viewport, density) {
            if let Some(picture) = self.tile(seen.tile) {
                is_blank = false;
                for patch in viewport.patches(seen, seen.tile) {
                    lay(&mut canvas, patch, &picture, density);
                }
            }
        }
        if is_blank {
            self.report(Lack::Blank);
            return None;
        }
        let mut veil = Paint::default();
        veil.set_color(Color::from_rgba(1.0, 1.0, 1.0, 1.0 - self.strength.opacity())?);
        let whole = Rect::from_xywh(0.0, 0.0, width as f32, height as f32)?;
        canvas.fill_rect(whole, &veil, Transform::identity(), None);
        Some(canvas)
    }

    /// Why the pictures so far are not all that they should be. The export goes out without what
    /// is missing, since drivers wait for it.
    pub fn trouble(&self) -> Option<String> {
        let cause = match self.trouble.borrow().as_ref()? {
            Lack::Failure(error) => self.imagery.source.blame(error),
            Lack::Blank => tr!("It has no picture of the ground that a map shows."),
            Lack::Unseen => tr!(
                "OpenStreetMap gives tiles only for viewing. Look at the whole field in the window first."
            ),
            Lack::Paused => {
                tr!("The server has failed, and is left alone for a while. Export again later.")
            }
            Lack::TooMuch => {
                tr!("It needs more tiles than are fetched at one time. Export again for the rest.")
            }
        };
        Some(tr!("The export's background is incomplete. {cause}", cause))
    }

    fn tile(&self, tile: Tile) -> Option<Pixmap> {
        let blame = |error| self.report(Lack::Failure(error));
        let held = self.imagery.held(tile).map_err(blame).ok()?;
        if !held.is_due {
            return held.picture;
        }
        if self.imagery.template().is_some_and(Template::is_openstreetmap) {
            if held.picture.is_none() {
                self.report(Lack::Unseen);
            }
        } else if self.imagery.pause().is_some() {
            self.report(Lack::Paused);
        } else if self.budget.is_spent() || self.fetched.get() >= MOST_FETCHED {
            self.report(Lack::TooMuch);
        } else {
            self.fetched.set(self.fetched.get() + 1);
            return self.imagery.fetch(tile, &self.budget).map_err(blame).unwrap_or(held.picture);
        }
        held.picture
    }

    /// The first cause brings on the others.
    fn report(&self, cause: Lack) {
        self.trouble.borrow_mut().get_or_insert(cause);
    }
}

fn lay(canvas: &mut Pixmap, patch: Patch, picture: &Pixmap, density: f64) {
    let onto = patch.onto.map(|corner| corner.map(|units| units * density));
    let sides = [picture.width(), picture.height()].map(f64::from);
    let [(across, left), (down, top)] = [0, 1].map(|axis| {
        let whole = (onto[1][axis] - onto[0][axis]) / (patch.from[1][axis] - patch.from[0][axis]);
        ((whole / sides[axis]) as f32, (onto[0][axis] - patch.from[0][axis] * whole) as f32)
    });
    picture::fill(canvas, onto, picture, Transform::from_row(across, 0.0, 0.0, down, left, top));
}
