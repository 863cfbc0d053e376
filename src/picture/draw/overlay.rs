//! What a panel adds to the grid and to the sequence.

use super::figure::Ink;
use super::layout::Framing;
use crate::compass::{MarkId, MarkedCells};
use crate::model::{Interval, Point, Span};
use crate::syntax::Declared;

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

/// A mark under the pointer.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct PointedMark {
    /// Its name.
    pub mark: MarkId,
    /// The row of the count that is pointed at, or none for the mark on every row.
    pub row: Option<Point>,
}

impl PointedMark {
    /// Whether it takes in the cells of this mark on this row.
    pub fn has(self, mark: MarkId, row: Point) -> bool {
        self.mark == mark && self.row.is_none_or(|own| own == row)
    }
}

/// What the grid and the sequence pick out of the marks.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Emphasis {
    /// Every cell of the grid has its mark's name, and a pale tint of its colour.
    pub colours_all: bool,
    /// On these rows the cells have the name and the full colour of their mark.
    pub spelled: Vec<Point>,
    /// The rows that are compared or cut between.
    pub picked: Vec<Point>,
    /// The rows that a cut takes out.
    pub removed: Span,
    /// The rows that a condition spans.
    pub spanned: Span,
    /// These cells of the grid have a frame, and so have their counts.
    pub framed: Vec<MarkedCells>,
    /// Its cells alone are spelled out.
    pub pointed: Option<PointedMark>,
    /// The row whose configuration an exercise asks for.
    pub withheld_row: Option<Point>,
    /// An exercise asks for equivalent rows, so nothing joins them.
    pub withholds_equivalence: bool,
}

impl Emphasis {
    /// Hides what the `other` withholds.
    pub fn withhold(&mut self, other: &Self) {
        (self.withheld_row, self.withholds_equivalence) = (other.withheld_row, other.withholds_equivalence);
        if !self.tells_all() {
            self.framed.clear();
        }
    }

    /// Whether nothing is withheld.
    pub fn tells_all(&self) -> bool {
        self.withheld_row.is_none() && !self.withholds_equivalence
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
    /// What it picks out of the marks.
    pub marks: Emphasis,
    /// The rows above this one are veiled.
    pub last_row: Option<Point>,
    /// The points that the picture should show, if not the usual ones.
    pub points: Option<Span>,
    /// A point of each fold that the user opened, in that order.
    pub opened: Vec<Point>,
    /// Leaves out the point intervals, as strict semantics does.
    pub hide_diagonal: bool,
    /// The text's declarations, by which the timeline draws events and states.
    pub declared: Vec<Declared>,
}

impl Overlay {
    /// What it asks of the layout. Named rows stay out of folds only if it picks the points, so stepping moves nothing.
    pub fn framing(&self) -> Framing {
        let named = self.named_rows.iter().map(|(row, _)| *row).filter(|_| self.points.is_some());
        let kept = named.chain(self.marks.picked.iter().copied()).collect();
        Framing { points: self.points.clone(), kept, opened: self.opened.clone() }
    }
}
