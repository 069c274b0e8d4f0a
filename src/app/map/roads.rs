//! The roads under the wells.

mod signs;

use eframe::egui::{self, Color32, Painter, Pos2, Rect, Shape, Stroke, TextureHandle, pos2};
use geo::ClosestPoint;
use resvg::tiny_skia;

use super::{Extent, Lens};
use crate::app::theme::Colours;
use crate::field::{MapPoint, Metres, Projection};
use crate::travel::{Gap, RoadClass, RoadId, Routing, Traits};

/// With more points than this in view, the picture of the whole network is drawn instead.
const MOST_POINTS_DRAWN: usize = 12_000;
/// The side of the smallest map, in points, on which roads have their full width.
const FULL_WEIGHT_SIDE: f32 = 450.0;
const PICTURE_SIDE: usize = 3072;
/// How near, in points on screen, a click must be.
const REACH: f32 = 9.0;

/// Built off the UI thread: a large network takes longer than a frame.
#[derive(Default)]
pub struct RoadLayer {
    /// Of the wells that have no road.
    pub gaps: Vec<Gap>,
    lines: Vec<Line>,
    barriers: Vec<RoadId>,
    projection: Option<Projection>,
    picture: Option<(Extent, TextureHandle)>,
}

struct Line {
    class: RoadClass,
    traits: Traits,
    extent: Extent,
    points: Vec<MapPoint>,
}

impl RoadLayer {
    pub fn new(ctx: &egui::Context, routing: &Routing, projection: Projection) -> Self {
        let lines = routing.roads().iter().map(|road| {
            let points: Vec<MapPoint> =
                road.points.iter().map(|&at| projection.project(at)).collect();
            Line {
                class: road.class,
                traits: road.traits,
                extent: Extent::of(points.iter().copied()),
                points,
            }
        });
        let lines: Vec<Line> = lines.collect();
        let is_large =
            lines.iter().map(|line| line.points.len()).sum::<usize>() > MOST_POINTS_DRAWN;
        Self {
            gaps: Vec::new(),
            barriers: (0..lines.len()).filter(|&road| lines[road].traits.is_barrier()).collect(),
            projection: Some(projection),
            picture: is_large.then(|| picture(ctx, &lines)).flatten(),
            lines,
        }
    }

    /// The gaps are found apart from the lines, and stay.
    pub fn replace_lines(&mut self, other: Self) {
        *self = Self { gaps: std::mem::take(&mut self.gaps), ..other };
    }

    pub fn paint(&self, painter: &Painter, lens: &Lens, colours: &Colours, routing: &Routing) {
        let seen = lens.extent(lens.rect);
        // Several small maps share a frame, so each gets fewer points.
        let share = (lens.rect.area() / FULL_WEIGHT_SIDE.powi(2)).clamp(0.4, 1.0);
        let most_points = self
            .picture
            .as_ref()
            .map_or(usize::MAX, |_| (share * MOST_POINTS_DRAWN as f32) as usize);
        let (mut visible, mut points) = (Vec::new(), 0);
        let is_crowded = self.lines.iter().filter(|line| line.extent.meets(&seen)).any(|line| {
            // A long, winding line that is small on screen is drawn with few of its points.
            let [width, height] = line.extent.size();
            points += line.points.len().min(2 + ((width + height) / lens.scale) as usize);
            visible.push(line);
            points > most_points
        });
        if let Some((extent, texture)) = self.picture.as_ref().filter(|_| is_crowded) {
            let whole = Rect::from_min_max(Pos2::ZERO, pos2(1.0, 1.0));
            painter.image(
                texture.id(),
                Rect::from_two_pos(lens.screen(extent.min), lens.screen(extent.max)),
                whole,
                colours.road,
            );
        } else {
            // Thinner on a small map, where full widths would run together.
            let weight = (lens.rect.size().min_elem() / FULL_WEIGHT_SIDE).clamp(0.25, 1.0);
            painter.extend(visible.iter().map(|line| line.shape(lens, weight, colours.road)));
            visible.iter().for_each(|line| line.paint_arrows(painter, lens, colours.weak));
        }

        self.paint_ways_to_wells(painter, lens, colours, routing);
    }

    pub fn highlight(&self, painter: &Painter, lens: &Lens, road: RoadId, stroke: Stroke) {
        match self.lines.get(road) {
            Some(line) if line.traits.is_barrier() => {
                painter.circle_stroke(lens.screen(line.points[0]), REACH, (2.5, stroke.color));
            }
            Some(line) => _ = painter.line(lens.trace(&line.points), stroke),
            None => {}
        }
    }

    pub fn pick_barrier(&self, lens: &Lens, at: Pos2) -> Option<RoadId> {
        let gaps = self
            .barriers
            .iter()
            .map(|&road| (road, lens.screen(self.lines[road].points[0]).distance(at)));
        gaps.filter(|&(_, gap)| gap <= REACH)
            .min_by(|a, b| a.1.total_cmp(&b.1))
            .map(|(road, _)| road)
    }

    /// The point of a road on the ground that a click at `at` means. An end goes before the rest.
    pub fn snap(&self, lens: &Lens, at: Pos2) -> Option<MapPoint> {
        let is_on_ground = |road: RoadId| self.lines[road].traits.structure.is_none();
        let line =
            &self.lines[self.pick(lens, at, is_on_ground).filter(|&road| is_on_ground(road))?];
        let ends = line.points.first().into_iter().chain(line.points.last());
        let ends =
            ends.map(|&end| (end, lens.screen(end).distance(at))).filter(|end| end.1 <= REACH);
        ends.min_by(|a, b| a.1.total_cmp(&b.1)).map(|end| end.0).or_else(|| {
            let whole: geo::LineString = line.points.iter().copied().collect();
            match whole.closest_point(&lens.ground(at).into()) {
                geo::Closest::Intersection(point) | geo::Closest::SinglePoint(point) => {
                    Some(point.into())
                }
                geo::Closest::Indeterminate => None,
            }
        })
    }

    /// Whether any of `legs` runs along a road, rather than just meeting it.
    pub fn carries(&self, road: RoadId, legs: &[Vec<MapPoint>]) -> bool {
        const ON_IT: Metres = Metres(0.5);
        let Some(line) = self.lines.get(road) else {
            return false;
        };
        let near = line.extent.widened(ON_IT.0);
        let pieces = legs.iter().flat_map(|leg| leg.windows(2));
        pieces
            .filter(|piece| {
                let extent = Extent::of(piece.iter().copied());
                near.holds(&extent) && extent.diagonal() > 4.0 * ON_IT.0
            })
            .any(|piece| {
                line.distance([0, 1].map(|axis| piece[0][axis].midpoint(piece[1][axis]))) <= ON_IT
            })
    }

    /// The road nearest to a point on screen, if one is within reach. At a junction, a road that is
    /// too short to see gives way, and so does any other to one that `matters`.
    pub fn pick(&self, lens: &Lens, at: Pos2, matters: impl Fn(RoadId) -> bool) -> Option<RoadId> {
        const MOST_WEIGHED: usize = 8;
        let reach = f64::from(REACH);
        let near = lens.extent(Rect::from_center_size(at, egui::Vec2::splat(2.0 * REACH)));
        let candidates = self
            .lines
            .iter()
            .enumerate()
            .filter(|(_, line)| line.extent.meets(&near) && !line.traits.is_barrier());
        let gaps =
            candidates.map(|(road, line)| (road, line.distance(lens.ground(at)).0 / lens.scale));
        let mut nearest: Vec<(RoadId, f64)> = gaps.filter(|&(_, gap)| gap <= reach).collect();
        nearest.sort_by(|a, b| a.1.total_cmp(&b.1));
        let ranked = nearest.into_iter().take(MOST_WEIGHED).map(|(road, gap)| {
            let is_tiny = self.lines[road].extent.diagonal() / lens.scale < reach;
            let handicaps = u8::from(is_tiny) + 2 * u8::from(!matters(road));
            (road, gap + f64::from(handicaps) * reach / 4.0)
        });
        ranked.min_by(|a, b| a.1.total_cmp(&b.1)).map(|(road, _)| road)
    }
}

impl Line {
    fn distance(&self, to: MapPoint) -> Metres {
        let line: geo::LineString = self.points.iter().copied().collect();
        Metres(geo::Distance::distance(&geo::Euclidean, &geo::Point::from(to), &line))
    }

    fn shape(&self, lens: &Lens, weight: f32, colour: Color32) -> Shape {
        let stroke = Stroke::new(weight * width(self.class), colour);
        match self.points[..] {
            [from, to] => Shape::line_segment([lens.screen(from), lens.screen(to)], stroke),
            _ => Shape::line(lens.trace(&self.points), stroke),
        }
    }
}

fn width(class: RoadClass) -> f32 {
    match class {
        RoadClass::Paved => 3.2,
        RoadClass::Dirt => 1.8,
        RoadClass::Track => 1.0,
    }
}

/// All roads in white, to be tinted.
fn picture(ctx: &egui::Context, lines: &[Line]) -> Option<(Extent, TextureHandle)> {
    let extent = Extent::of(lines.iter().flat_map(|line| [line.extent.min, line.extent.max]));
    let side = PICTURE_SIDE.min(ctx.input(|input| input.max_texture_side));
    let [across, up] = extent.size();
    let metres_per_pixel = across.max(up) / side as f64;
    let size = [across, up].map(|length| ((length / metres_per_pixel) as usize).clamp(1, side));
    let mut pixmap = tiny_skia::Pixmap::new(size[0] as u32, size[1] as u32)?;
    let mut paint = tiny_skia::Paint::default();
    paint.set_color(tiny_skia::Color::WHITE);
    // The picture is shown at about a quarter of its size, so a sparse network gets wide strokes.
    let weight = (200.0 / (lines.len() as f32).sqrt()).clamp(1.0, 3.5);
    for line in lines {
        let mut path = tiny_skia::PathBuilder::new();
        for &[east, north] in &line.points {
            let [x, y] = [east - extent.min[0], extent.max[1] - north]
                .map(|metres| (metres / metres_per_pixel) as f32);
            if path.is_empty() { path.move_to(x, y) } else { path.line_to(x, y) }
        }
        if let Some(path) = path.finish() {
            let stroke =
                tiny_skia::Stroke { width: weight * width(line.class), ..Default::default() };
            pixmap.stroke_path(&path, &paint, &stroke, tiny_skia::Transform::identity(), None);
        }
    }
    let image = egui::ColorImage::from_rgba_premultiplied(size, pixmap.data());
    let options = egui::TextureOptions::LINEAR.with_mipmap_mode(Some(egui::TextureFilter::Linear));
    Some((extent, ctx.load_texture("roads", image, options)))
}
