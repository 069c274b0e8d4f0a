//! How large everything is drawn: as the user asks, as far as the panels still fit the window.

use eframe::egui::{Context, Vec2};
use serde::{Deserialize, Serialize};

/// In points: the least room in which nothing overlaps, in either language.
const LEAST_ROOM: Vec2 = Vec2::new(1060.0, 590.0);
const STEP: i16 = 10;

#[derive(Clone, Copy, Debug, PartialEq, PartialOrd, Serialize, Deserialize)]
pub struct TextSize {
    percent: i16,
}

impl Default for TextSize {
    fn default() -> Self {
        Self { percent: 100 }
    }
}

impl TextSize {
    const SMALLEST: Self = Self { percent: 50 };

    /// Gives way while the window is too small for it.
    pub fn apply(self, ctx: &Context) {
        let zoom = f32::from(self.shown(ctx).percent) / 100.0;
        if zoom != ctx.zoom_factor() {
            ctx.set_zoom_factor(zoom);
        }
    }

    /// `None` where the window has no room for it.
    pub fn larger(self, ctx: &Context) -> Option<Self> {
        Some(Self { percent: self.shown(ctx).percent + STEP })
            .filter(|&size| size <= Self::largest(ctx))
    }

    pub fn smaller(self, ctx: &Context) -> Option<Self> {
        Some(Self { percent: self.shown(ctx).percent - STEP })
            .filter(|&size| size >= Self::SMALLEST)
    }

    fn shown(self, ctx: &Context) -> Self {
        Self { percent: self.percent.min(Self::largest(ctx).percent).max(Self::SMALLEST.percent) }
    }

    fn largest(ctx: &Context) -> Self {
        const MOST: f32 = 400.0;
        // In whole points, so that the rounding of one zoom cannot ask for another.
        let room = (ctx.content_rect().size() * ctx.zoom_factor()).round();
        let percent = (100.0 * room / LEAST_ROOM).min_elem().min(MOST) as i16;
        Self { percent: percent - percent % (STEP / 2) }
    }
}
