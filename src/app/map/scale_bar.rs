//! A bar of a round length in the map's corner.

use eframe::egui::{Align2, FontId, Painter, vec2};

use super::Picture;
use crate::app::theme::SMALL_SIZE;
use crate::field::round_below;
use crate::support::locale;

const LONGEST_BAR: f64 = 110.0;

impl Picture<'_> {
    /// `foot` is the height of what lies under it.
    pub(super) fn paint_scale_bar(&self, painter: &Painter, foot: f32) {
        let metres = round_below(LONGEST_BAR * self.lens.scale);
        let label = if metres < 1000.0 {
            format!("{} m", locale::number(metres, 0))
        } else {
            format!("{} km", locale::number(metres / 1000.0, 0))
        };
        let left = self.lens.rect.left_bottom() + vec2(12.0, -12.0 - foot);
        let right = left + vec2((metres / self.lens.scale) as f32, 0.0);
        let tick = vec2(0.0, -5.0);
        painter.line(vec![left + tick, left, right, right + tick], (1.5, self.colours.text));
        let font = FontId::proportional(SMALL_SIZE);
        painter.text(
            left.lerp(right, 0.5) + vec2(0.0, -3.0),
            Align2::CENTER_BOTTOM,
            label,
            font,
            self.colours.text,
        );
    }
}
