//! The map as a picture; several plans stand side by side at one scale.

use maud::{Markup, html};
use resvg::tiny_skia::{Color, FilterQuality, Pixmap, PixmapPaint, Transform};
use resvg::usvg::{self, Font, FontData, FontKey, FontResolver};

use super::map::{ALARM, Frame, Ground, INK, Map};
use super::{ExportError, Subject, text};
use crate::day::DayPlan;
use crate::import::imagery::Backdrop;

const MAP_SIZE: [f64; 2] = [880.0, 620.0];
const HEADING: f64 = 54.0;
const FOOTING: f64 = 18.0;
const PADDING: f64 = 18.0;
/// Sharp on a dense screen or in print.
const BEST_SCALE: f64 = 2.0;
/// Many plans are drawn smaller, to keep the picture within this.
const MOST_PIXELS: f64 = 24e6;

pub fn render(subject: Subject<'_>, backdrop: Option<&Backdrop>) -> Result<Vec<u8>, ExportError> {
    let frame = Frame::overview(subject.plans(), MAP_SIZE);
    let under = backdrop.and_then(|backdrop| backdrop.picture(&frame.viewport(), BEST_SCALE));
    let ground = backdrop.filter(|_| under.is_some()).map_or(Ground::Plain, Ground::Clear);
    let (svg, [width, height], corners) = sheet(subject, frame, &ground);
    let resolvers = usvg::Resolvers { font: &BuiltInFont, ..usvg::Resolvers::default() };
    let tree = usvg::Tree::from_str(&svg.into_string(), &usvg::Options::default(), &resolvers)
        .map_err(ExportError::encoding)?;
    let scale = (MOST_PIXELS / (width * height)).sqrt().min(BEST_SCALE);
    let mut picture =
        Pixmap::new((width * scale) as u32, (height * scale) as u32).ok_or(ExportError::NoPlan)?;
    picture.fill(Color::WHITE);
    // The renderer is built without decoders, so the ground is laid here.
    for (under, [left, top]) in under.iter().cycle().zip(corners) {
        let [shrink, left, top] =
            [1.0 / BEST_SCALE, left, top + HEADING].map(|it| (it * scale) as f32);
        let paint = PixmapPaint { quality: FilterQuality::Bilinear, ..PixmapPaint::default() };
        let placing = Transform::from_row(shrink, 0.0, 0.0, shrink, left, top);
        picture.draw_pixmap(0, 0, under.as_ref(), &paint, placing, None);
    }
    resvg::render(&tree, Transform::from_scale(scale as f32, scale as f32), &mut picture.as_mut());
    picture.encode_png().map_err(ExportError::encoding)
}

/// With its size, and the corner of each plan's panel.
fn sheet(
    subject: Subject<'_>,
    frame: Frame,
    ground: &Ground<'_>,
) -> (Markup, [f64; 2], Vec<[f64; 2]>) {
    let plans = subject.plans();
    let maps: Vec<Map<'_>> =
        plans.iter().map(|plan| Map::of_fleet(plan, frame).with_unit_totals()).collect();
    let tallest = maps.iter().map(|map| map.size()[1]).fold(0.0, f64::max);
    let cell = [MAP_SIZE[0] + PADDING, HEADING + tallest + FOOTING + PADDING];
    let columns = plans.len().min(plans.len().isqrt().max(3));
    let width = PADDING + cell[0] * columns as f64;
    let height = PADDING + cell[1] * plans.len().div_ceil(columns) as f64;
    let corner = |index: usize| {
        [PADDING + cell[0] * (index % columns) as f64, PADDING + cell[1] * (index / columns) as f64]
    };
    let svg = html! {
        svg xmlns="http://www.w3.org/2000/svg" width=(width) height=(height) fill=(INK) {
            @for (index, (plan, map)) in plans.iter().zip(&maps).enumerate() {
                @let [left, top] = corner(index);
                g transform={ "translate(" (left) " " (top) ")" } { (panel(subject, plan, map, ground)) }
            }
        }
    };
    (svg, [width, height], (0..plans.len()).map(corner).collect())
}

fn panel(subject: Subject<'_>, plan: &DayPlan, map: &Map<'_>, ground: &Ground<'_>) -> Markup {
    let verdict_colour = if plan.schedule.violations.is_empty() { INK } else { ALARM };
    html! {
        text y="18" font-size="21" { (subject.title_of(plan)) }
        text y="41" font-size="14" {
            (text::fleet_totals(plan)) " · " tspan fill=(verdict_colour) { (plan.verdict_in_words()) }
        }
        g transform={ "translate(0 " (HEADING) ")" } { (map.svg_over(ground)) }
        text y=(HEADING + map.size()[1] + FOOTING - 6.0) font-size="11" {
            (text::travel(plan))
        }
    }
}

/// A built-in font, so that the picture is the same on every machine.
struct BuiltInFont;

impl FontResolver for BuiltInFont {
    fn select_font(&self, _: &Font) -> Option<FontKey> {
        Some(FontKey(0))
    }

    fn select_fallback(&self, _: char, _: &Font, _: &[FontKey]) -> Option<FontKey> {
        None
    }

    fn load(&self, _: FontKey) -> Option<FontData> {
        Some(FontData::new(epaint_default_fonts::UBUNTU_LIGHT, 0))
    }
}
