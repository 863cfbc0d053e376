//! Which part of the grid is seen, and where each cell falls on the screen.

use super::figure::Place;
use crate::compass::grouped;
use crate::model::{Frame, Interval, Point, Span};

/// Room for the numbers at the left and at the bottom.
pub const MARGIN: Place = [44.0, 28.0];
/// Room around a fitted model for the glyphs and numbers at its edges.
const PADDING: f64 = 24.0;
const LARGEST_CELL: f64 = 96.0;
pub(super) const MOST_POINTS_SEEN: f64 = 5_000.0;

/// A view of the grid. Its coordinates are slots, which are the points themselves unless the axis is folded.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Viewport {
    /// The width and the height, in pixels.
    pub size: Place,
    /// The grid coordinates of the middle.
    pub centre: Place,
    /// Pixels from one point to the next.
    pub scale: f64,
}

impl Viewport {
    /// The stored points, and enough of each loop to see it repeat.
    pub fn points_of_interest(frame: &Frame) -> Span {
        let more = |period: Point| {
            if period > 12 { period / 4 } else { (2 * period).min(6).max((7 - frame.stored_points()) / 2) }
        };
        let [before, after] = [frame.past, frame.future].map(|repeat| repeat.map_or(0, |repeat| more(repeat.period)));
        frame.from - before.min(frame.stored_points()).min(before / 2 + 1)..frame.to + 1 + after
    }

    /// The view that just shows these columns and rows, or as many of them as can be seen at once.
    pub fn fitting(points: &Span, size: Place) -> Self {
        let count = ((points.end - points.start) as f64).min(MOST_POINTS_SEEN);
        let side = (size[0] - MARGIN[0]).min(size[1] - MARGIN[1]);
        let scale = ((side - PADDING).max(1.0) / count).min(LARGEST_CELL * 0.75);
        Self { size, centre: [points.start as f64 + (count - 1.0) / 2.0; 2], scale }
    }

    fn middle(&self) -> Place {
        [(self.size[0] + MARGIN[0]) / 2.0, (self.size[1] - MARGIN[1]) / 2.0]
    }

    /// The place of grid coordinates.
    pub fn place(&self, x: f64, y: f64) -> Place {
        let middle = self.middle();
        [middle[0] + (x - self.centre[0]) * self.scale, middle[1] - (y - self.centre[1]) * self.scale]
    }

    /// The place of a cell.
    pub fn place_of(&self, cell: Interval) -> Place {
        self.place(cell.x as f64, cell.y as f64)
    }

    /// The nearest place that is not in a margin or off the screen.
    pub fn clamp(&self, [x, y]: Place) -> Place {
        [x.min(self.size[0]).max(MARGIN[0]), y.min(self.size[1] - MARGIN[1]).max(0.0)]
    }

    /// The grid coordinates of a place.
    pub fn coordinates(&self, [x, y]: Place) -> Place {
        let middle = self.middle();
        [self.centre[0] + (x - middle[0]) / self.scale, self.centre[1] - (y - middle[1]) / self.scale]
    }

    /// The cell nearest to a place.
    pub fn cell_at(&self, place: Place) -> Interval {
        let [x, y] = self.coordinates(place).map(|value| value.round() as Point);
        Interval { x, y }
    }

    /// The columns and the rows whose middles are seen.
    pub fn seen(&self) -> [Span; 2] {
        let (low, high) =
            (self.coordinates([MARGIN[0], self.size[1] - MARGIN[1]]), self.coordinates([self.size[0], 0.0]));
        [0, 1].map(|axis| low[axis].ceil() as Point..high[axis].floor() as Point + 1)
    }

    /// Drags the grid by so many pixels.
    pub fn pan(&mut self, by: Place) {
        self.centre = [self.centre[0] - by[0] / self.scale, self.centre[1] + by[1] / self.scale];
    }

    /// Keeps what lies under `around` in place.
    pub fn zoom(&mut self, factor: f64, around: Place) {
        let [x, y] = self.coordinates(around);
        self.scale =
            (self.scale * factor).min(LARGEST_CELL).max(self.size[0].min(self.size[1]) / MOST_POINTS_SEEN / 1.4);
        let moved = self.place(x, y);
        self.pan([around[0] - moved[0], around[1] - moved[1]]);
    }

    /// Pans just far enough to show a cell.
    pub fn reveal(&mut self, cell: Interval) {
        let ([x, y], room) = (self.place_of(cell), (self.scale / 2.0).max(PADDING / 2.0));
        let inside =
            [x.min(self.size[0] - room).max(MARGIN[0] + room), y.min(self.size[1] - MARGIN[1] - room).max(room)];
        self.pan([inside[0] - x, inside[1] - y]);
    }
}

/// The round numbers among `points` that lie at least `gap` pixels apart.
pub(super) fn ticks(points: &Span, scale: f64, gap: f64) -> impl Iterator<Item = Point> + use<> {
    let steps = (0..12).flat_map(|power| [1, 2, 5].map(|digit| digit * Point::pow(10, power)));
    let step = steps.into_iter().find(|&step| step as f64 * scale >= gap).unwrap_or(Point::pow(10, 12));
    (points.start + (-points.start).rem_euclid(step)..points.end).step_by(step.min(1 << 30) as usize)
}

/// The pixels that the numbers of these points need.
pub(super) fn label_width(points: &Span) -> f64 {
    12.0 + 8.0
        * [points.start, points.end].map(|point| grouped(point).chars().count()).into_iter().fold(1, usize::max) as f64
}
