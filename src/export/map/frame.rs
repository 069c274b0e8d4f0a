//! The piece of ground that a map shows, and where it falls on the page.

use crate::day::DayPlan;
use crate::field::{MapPoint, Metres, Position, Projection, round_below};
use crate::import::imagery::Viewport;

/// Right and down from the map's top left corner.
pub type Pixel = [f64; 2];

/// Room for stop numbers and the scale bar.
const MARGIN: f64 = 38.0;
/// A map of one pad still shows some ground around it.
const LEAST_SPAN: Metres = Metres(10.0);
/// An overview takes in the wells up to this share of its span beyond the tours.
const SURROUNDINGS: f64 = 0.5;

#[derive(Clone, Copy, Debug)]
pub struct Frame {
    pub size: Pixel,
    projection: Projection,
    centre: MapPoint,
    pixels_per_metre: f64,
}

impl Frame {
    /// Around `positions`, with north up and one scale for both axes.
    pub fn around(positions: &[Position], size: Pixel) -> Self {
        let projection = Projection::around(positions.iter().copied());
        let points = || positions.iter().map(|&at| projection.project(at));
        let low = [0, 1].map(|axis| points().map(|at| at[axis]).fold(f64::INFINITY, f64::min));
        let high = [0, 1].map(|axis| points().map(|at| at[axis]).fold(f64::NEG_INFINITY, f64::max));
        let fit =
            |axis: usize| (size[axis] - 2.0 * MARGIN) / (high[axis] - low[axis]).max(LEAST_SPAN.0);
        let centre = [0, 1].map(|axis| f64::midpoint(low[axis], high[axis]));
        Self { size, projection, centre, pixels_per_metre: fit(0).min(fit(1)) }
    }

    /// Around all the plans' tours and the wells near them; a stray well does not shrink it.
    pub fn overview(plans: &[DayPlan], size: Pixel) -> Self {
        let paths = |plan: &DayPlan| -> Vec<Position> {
            let routes = plan.schedule.routes.iter();
            routes.flat_map(|route| plan.scenario.line(&route.activities)).collect()
        };
        let mut shown: Vec<Position> = plans.iter().flat_map(paths).collect();
        let tours = (!shown.is_empty()).then(|| Self::around(&shown, size));
        let is_near = |at: &Position| {
            tours.is_none_or(|frame| frame.shows(frame.place(*at), SURROUNDINGS * size[1]))
        };
        let places = plans.iter().take(1).flat_map(|plan| plan.scenario.field.places());
        shown.extend(places.map(|(_, at)| at).filter(is_near));
        Self::around(&shown, size)
    }

    pub fn place(&self, position: Position) -> Pixel {
        let [east, north] = self.projection.project(position);
        [
            self.size[0] / 2.0 + (east - self.centre[0]) * self.pixels_per_metre,
            self.size[1] / 2.0 - (north - self.centre[1]) * self.pixels_per_metre,
        ]
        .map(tidy)
    }

    pub fn viewport(&self) -> Viewport {
        Viewport::new(&self.projection, self.centre, 1.0 / self.pixels_per_metre, self.size)
    }

    /// Whether `pixel` is on the map, or at most `beyond` outside it.
    pub fn shows(&self, pixel: Pixel, beyond: f64) -> bool {
        (0..2).all(|axis| (-beyond..=self.size[axis] + beyond).contains(&pixel[axis]))
    }

    /// Whether any of the line might be on the map.
    pub fn meets(&self, line: &[Pixel]) -> bool {
        (0..2).all(|axis| {
            line.iter().any(|at| at[axis] >= 0.0)
                && line.iter().any(|at| at[axis] <= self.size[axis])
        })
    }

    /// A round length of at most a fifth of the map's width, and its pixels.
    pub fn scale_bar(&self) -> (Metres, f64) {
        let length = round_below(self.size[0] / 5.0 / self.pixels_per_metre);
        (Metres(length), tidy(length * self.pixels_per_metre))
    }
}

/// To a tenth of a pixel, which keeps the file small.
pub fn tidy(pixels: f64) -> f64 {
    (pixels * 10.0).round() / 10.0
}

pub fn distance(a: Pixel, b: Pixel) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}
