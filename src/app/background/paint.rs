//! The tiles under a map, and their credit at its foot.

use eframe::egui::{Color32, Label, Mesh, Painter, Pos2, Rect, RichText, TextWrapMode, TextureId};
use eframe::egui::{TextStyle, Ui, UiBuilder, Vec2, WidgetText, pos2, vec2};
use tr::tr;

use super::Background;
use super::tiles::Tiles;
use crate::app::map::Lens;
use crate::app::theme;
use crate::field::Projection;
use crate::import::imagery::{Seen, Strength, Tile, Viewport};

const CREDIT_SIZE: f32 = 10.5;
const PADDING: Vec2 = Vec2::new(5.0, 1.0);
/// In the dark theme, a pale map or a desert would be a grey as light as the tours.
const BRIGHTEST_IN_DARK: f32 = 0.35;

impl Background {
    /// Gives the caption: the credit, and why something is missing.
    pub fn paint(
        &self,
        ui: &Ui,
        painter: &Painter,
        lens: &Lens,
        projection: &Projection,
    ) -> Option<String> {
        let choice = self.choice.as_ref().filter(|_| ui.is_rect_visible(lens.rect))?;
        let (has_picture, is_loading) = match &self.tiles {
            Some(tiles) => {
                paint_tiles(tiles, painter, lens, projection, tint(ui, choice.strength, tiles))
            }
            None => (false, self.restoring.is_some()),
        };
        let notice = match (has_picture, self.trouble()) {
            (true, None) => None,
            (true, Some(_)) => Some(tr!("Background incomplete")),
            (false, Some(_)) => Some(tr!("The background could not be loaded")),
            (false, None) if is_loading => Some(tr!("Loading the background…")),
            (false, None) => Some(tr!("The background has no picture here")),
        };
        let credit = self.imagery().filter(|_| has_picture).map(|it| it.credit(&choice.credit));
        let parts: Vec<String> = notice.into_iter().chain(credit).collect();
        Some(parts.join(" · "))
    }

    /// It is never cut short. Gives its height.
    pub fn show_caption(&self, ui: &mut Ui, map: Rect, caption: Option<String>) -> f32 {
        let height = caption.map_or(0.0, |caption| {
            let colours = theme::colours(ui);
            let text =
                WidgetText::from(RichText::new(caption).size(CREDIT_SIZE).color(colours.text));
            let room = map.width() - 2.0 * PADDING.x;
            let galley = text.into_galley(ui, Some(TextWrapMode::Wrap), room, TextStyle::Small);
            let plate = Rect::from_min_max(map.max - galley.size() - 2.0 * PADDING, map.max);
            ui.painter().rect_filled(plate, 0, colours.card.gamma_multiply(0.85));
            ui.new_child(UiBuilder::new().max_rect(plate.shrink2(PADDING))).add(Label::new(galley));
            plate.height()
        });
        self.foot.set(height);
        height
    }
}

fn tint(ui: &Ui, strength: Strength, tiles: &Tiles) -> Color32 {
    let is_darkened = ui.visuals().dark_mode && strength != Strength::Full;
    let share = if is_darkened { (BRIGHTEST_IN_DARK / tiles.brightness()).min(1.0) } else { 1.0 };
    Color32::WHITE.gamma_multiply(strength.opacity() * share)
}

/// Tells whether any was painted, and whether any is on its way.
fn paint_tiles(
    tiles: &Tiles,
    painter: &Painter,
    lens: &Lens,
    projection: &Projection,
    tint: Color32,
) -> (bool, bool) {
    let size = [lens.rect.width(), lens.rect.height()].map(f64::from);
    let viewport = Viewport::new(projection, lens.centre, lens.scale, size);
    let in_view = tiles.imagery.tiles(&viewport, painter.pixels_per_point().into());
    let wanted: Vec<Tile> = in_view.iter().map(|seen| seen.tile).collect();
    let (mut has_picture, is_loading) = (false, tiles.want(painter.ctx(), &wanted));
    let mut lay = |seen: Seen, (picture_of, texture): (Tile, TextureId)| {
        let rect = |corners: [[f64; 2]; 2]| {
            let [min, max]: [Pos2; 2] = corners.map(|[x, y]| pos2(x as f32, y as f32));
            Rect::from_min_max(min, max)
        };
        let mut mesh = Mesh::with_texture(texture);
        for patch in viewport.patches(seen, picture_of) {
            let onto = rect(patch.onto).translate(vec2(lens.rect.left(), lens.rect.top()));
            mesh.add_rect_with_uv(onto, rect(patch.from), tint);
        }
        has_picture |= !mesh.is_empty();
        painter.add(mesh);
    };
    for seen in in_view {
        match tiles.picture(seen.tile) {
            Some(picture) => lay(seen, picture),
            None => tiles.finer(seen.tile).into_iter().for_each(|it| lay(seen.part(it.0), it)),
        }
    }
    (has_picture, is_loading)
}
