//! What a panel adds to the grid.

use super::figure::Ink;
use super::layout::Framing;
use crate::model::{Interval, Point, Span};

/// Beyond every point and every screen.
pub(super) const FAR: Point = 1 << 59;

/// A tint on the cells within some columns and rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    /// The columns.
    pub columns: Span,
    /// The rows.
    pub rows: Span,
    /// The colour.
    pub ink: Ink,
    /// From 0 to 1.
    pub opacity: f64,
}

impl Region {
    /// A pale tint.
    pub fn new(columns: Span, rows: Span, ink: Ink) -> Self {
        Self { columns, rows, ink, opacity: 0.22 }
    }

    /// A stronger tint on one cell.
    pub fn cell(Interval { x, y }: Interval, ink: Ink) -> Self {
        Self { opacity: 0.45, ..Self::new(x..x + 1, y..y + 1, ink) }
    }

    /// A pale tint on whole rows.
    pub fn rows(rows: Span, ink: Ink) -> Self {
        Self::new(-FAR..FAR, rows, ink)
    }
}

/// Additions to the grid. Here `Ink::Hue(n)` stands for the `n`th colour that no letter has.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    /// Tints, the lowest first.
    pub regions: Vec<Region>,
    /// Rows with a line and a name, in which `_` begins a subscript.
    pub named_rows: Vec<(Point, String)>,
    /// Arrows from one cell to another.
    pub arrows: Vec<(Interval, Interval, Ink)>,
    /// Pinned cells, each with the index of its letter and whether that is to hold there.
    pub pins: Vec<(Interval, usize, bool)>,
    /// What the tints mean, for the key of an exported picture.
    pub meanings: Vec<(Ink, String)>,
    /// The rows above this one are veiled.
    pub last_row: Option<Point>,
    /// The points that the picture should show, if not the usual ones.
    pub points: Option<Span>,
    /// A point of each fold that the user opened, in that order.
    pub opened: Vec<Point>,
    /// Leaves out the point intervals, as strict semantics does.
    pub hide_diagonal: bool,
}

impl Overlay {
    /// What it asks of the layout. Named rows stay out of folds only if it picks the points, so stepping moves nothing.
    pub fn framing(&self) -> Framing {
        let kept = self.named_rows.iter().map(|(row, _)| *row).filter(|_| self.points.is_some()).collect();
        Framing { points: self.points.clone(), kept, opened: self.opened.clone() }
    }
}
