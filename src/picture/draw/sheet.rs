//! The part of the grid that is in sight, and how cells, runs and regions are put on it.

use super::grid::overlap;
use super::{Ink, Picture, Place, Region, Viewport};
use crate::model::{Interval, Point, Run, Span};

/// Where a picture would have more runs of one kind, it shows a pale sketch of them.
const MOST_RUNS: usize = 8_000;

pub struct Sheet<'a> {
    pub picture: Picture,
    pub viewport: &'a Viewport,
    /// The columns and rows that are seen and belong to the model.
    pub columns: Span,
    pub rows: Span,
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

    pub fn tint(&mut self, Region { columns, rows, ink, opacity }: &Region) {
        let (columns, rows) = (overlap(columns, &self.columns), overlap(rows, &self.rows));
        if rows.is_empty() {
            return;
        }
        // Columns left of the lowest row are one block; the others start on the diagonal.
        let whole = columns.start..columns.end.min(rows.start + 1);
        let stairs = (columns.start.max(rows.start + 1)..columns.end.min(rows.end)).map(|x| (x..x + 1, x..rows.end));
        for (columns, rows) in [(whole, rows.clone())].into_iter().chain(stairs).filter(|block| !block.0.is_empty()) {
            self.picture.block(self.corners(&columns, &rows), *ink, *opacity);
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

    pub fn ring(&mut self, cell: Interval, ink: Ink, square: bool) {
        if self.columns.contains(&cell.x) && self.rows.contains(&cell.y) {
            let ([x, y], radius) = (self.viewport.place_of(cell), (self.viewport.scale * 0.38).max(8.5));
            if square {
                self.picture.outline(
                    [[x - radius * 1.15, y - radius * 1.15], [x + radius * 1.15, y + radius * 1.15]],
                    ink,
                    2.5,
                );
            } else {
                let angles = (0..=41).map(|step| f64::from(step) * std::f64::consts::TAU / 40.0);
                self.picture.line(
                    &angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect::<Vec<_>>(),
                    ink,
                    2.0,
                );
            }
        }
    }
}
