//! The part of the grid that is in sight, and how cells, runs and regions are put on it.

use super::figure::{Ink, Picture, Place};
use super::folding::Folding;
use super::overlay::Region as Tint;
use super::viewport::Viewport;
use crate::model::{Bounds, Interval, Point, Region, Run, Span, normalise};

/// Where a picture would have more runs of one kind, it shows a pale sketch of them.
pub const MOST_RUNS: usize = 8_000;

/// The most columns, over all regions of one kind, that are turned into runs.
const MOST_COLUMNS: Point = 150_000;

/// A grid in the making. Columns, rows and runs here count slots.
pub struct Sheet<'a> {
    pub picture: Picture,
    pub viewport: &'a Viewport,
    pub folding: &'a Folding,
    /// All slots of the model.
    pub line: Bounds,
    /// The columns and rows that are seen and belong to the model.
    pub columns: Span,
    pub rows: Span,
    /// The least length of a cell that is shown.
    pub shortest: Point,
    /// What had to be left out.
    pub notes: Vec<String>,
}

/// The points of both spans, as a span that never runs backwards.
pub fn overlap(a: &Span, b: &Span) -> Span {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

impl Sheet<'_> {
    /// The corners of a block of cells, at least a few pixels apart.
    fn corners(&self, columns: &Span, rows: &Span) -> [Place; 2] {
        let reach = |span: &Span| (1.5 / self.viewport.scale - (span.end - span.start - 1) as f64 / 2.0).max(0.5);
        let (across, up) = (reach(columns), reach(rows));
        let low = self.viewport.place(columns.start as f64 - across, rows.start as f64 - up);
        let high = self.viewport.place((columns.end - 1) as f64 + across, (rows.end - 1) as f64 + up);
        [low, high].map(|corner| self.viewport.clamp(corner))
    }

    /// The slots of a cell.
    pub fn slots(&self, Interval { x, y }: Interval) -> Interval {
        Interval { x: self.folding.slot(x), y: self.folding.slot(y) }
    }

    /// The cells in sight, in points.
    pub fn window(&self) -> Region {
        let [columns, rows] = [&self.columns, &self.rows]
            .map(|slots| if slots.is_empty() { Bounds::new(1, 0) } else { self.folding.points_of(Bounds::of(slots)) });
        Region::new(columns, rows, Bounds::at_least(self.shortest))
    }

    /// The lowest row of a column that has a cell to show. A slot of a fold has longer cells on the diagonal too.
    pub fn foot(&self, x: Point) -> Point {
        if self.shortest > 0 && self.folding.points(x).count() == 1 { x + 1 } else { x }
    }

    /// The slots that hold a cell of one of the regions; `None` if that takes too long.
    pub fn runs_of(&self, regions: &[Region]) -> Option<Vec<Run>> {
        let columns = |region: &Region| self.folding.slots_of(region.starts);
        if regions.iter().map(|region| columns(region).count()).sum::<Point>() > MOST_COLUMNS {
            return None;
        }
        let mut runs = Vec::new();
        for region in regions {
            for x in columns(region).span() {
                let Some(part) = region.clipped(&Region::block(self.folding.points(x), Bounds::ALL)) else { continue };
                let rows = self.folding.slots_of(part.ends);
                if part.stride <= part.lengths.count() || part.is_block() {
                    runs.push(Run { x, first: rows.first, last: rows.last });
                    continue;
                }
                // Between the ticks that share this slot, some rows have no cell.
                let has_cell = |&y: &Point| part.clipped(&Region::block(Bounds::ALL, self.folding.points(y))).is_some();
                runs.extend(rows.span().filter(has_cell).map(|y| Run { x, first: y, last: y }));
            }
        }
        normalise(&mut runs);
        Some(runs)
    }

    /// The tint has points, not slots.
    pub fn tint(&mut self, tint: &Tint, ink: Ink) {
        let [columns, rows] =
            [&tint.columns, &tint.rows].map(|points| self.folding.slots_of(Bounds::of(points)).span());
        let (columns, rows) = (overlap(&columns, &self.columns), overlap(&rows, &self.rows));
        // Columns left of the lowest row are one block; the others start on the diagonal.
        let whole = columns.start..columns.end.min(rows.start);
        if !whole.is_empty() && !rows.is_empty() {
            self.picture.block(self.corners(&whole, &rows), ink, tint.opacity);
        }
        let stairs = columns.start.max(rows.start)..columns.end.min(rows.end);
        for x in stairs {
            let (foot, top) = (self.foot(x), rows.end);
            // Only a lone column is widened to be seen: neighbours would overlap, and show as stripes.
            let exact = [(x, foot), (x + 1, top)]
                .map(|(x, y)| self.viewport.clamp(self.viewport.place(x as f64 - 0.5, y as f64 - 0.5)));
            let corners =
                if columns.end - columns.start == 1 { self.corners(&(x..x + 1), &(foot..top)) } else { exact };
            if foot < top {
                self.picture.block(corners, ink, tint.opacity);
            }
        }
    }

    /// The runs of every column, and 1. If they are too many, a sketch of each band of n columns, and n.
    pub fn sampled(&self, of_column: impl Fn(Point) -> Vec<Run>) -> (Vec<Run>, Point) {
        // An odd step, so that both phases of the usual period are counted.
        let step = (self.columns.clone().count() / 16) | 1;
        let counted: usize = self.columns.clone().step_by(step).map(|x| of_column(x).len()).sum();
        let width = (counted * step / MOST_RUNS + 1) as Point;
        if width == 1 {
            return (self.columns.clone().flat_map(of_column).collect(), 1);
        }
        let mut sketch: Vec<Run> = Vec::new();
        // Bands lie at round numbers, so that they do not flicker in a pan.
        for start in (self.columns.start.div_euclid(width) * width..self.columns.end).step_by(width as usize) {
            let band = overlap(&(start..start + width), &self.columns);
            for run in band.clone().map(&of_column).find(|runs| !runs.is_empty()).unwrap_or_default() {
                match sketch.last_mut() {
                    Some(below) if below.x == band.start && run.first - below.last <= width => below.last = run.last,
                    _ => sketch.push(Run { x: band.start, ..run }),
                }
            }
        }
        (sketch, width)
    }

    pub fn blocks(&mut self, runs: &[Run], width: Point, ink: Ink, opacity: f64) {
        let opacity = if width == 1 { opacity } else { opacity / 2.0 };
        for &Run { x, first, last } in runs {
            let end = (x.div_euclid(width) * width + width).min(self.columns.end);
            self.picture.block(self.corners(&(x..end), &(first..last + 1)), ink, opacity);
        }
    }

    /// The cell has points, not slots.
    pub fn ring(&mut self, cell: Interval, ink: Ink, square: bool) {
        let cell = self.slots(cell);
        if self.columns.contains(&cell.x) && self.rows.contains(&cell.y) {
            let ([x, y], radius) = (self.viewport.place_of(cell), (self.viewport.scale * 0.38).max(8.5));
            if square {
                let half = radius * 1.15;
                self.picture.outline([[x - half, y - half], [x + half, y + half]], ink, 2.5);
            } else {
                self.picture.circle([x, y], radius, ink, 2.0);
            }
        }
    }
}
