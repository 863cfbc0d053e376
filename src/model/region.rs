//! Sets of cells that take a few numbers to describe, however many cells they have.

use super::frame::{Frame, Interval, Run};
use super::span::{Point, Span};

/// Stands for the missing bound of endless [`Bounds`]. Points lie well within it, so that no sum overflows.
pub const ENDLESS: Point = 1 << 61;

/// The points or lengths from `first` to `last`, both included. There are none if `first` is greater.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Bounds {
    /// The least, or `-ENDLESS`.
    pub first: Point,
    /// The greatest, or `ENDLESS`.
    pub last: Point,
}

/// A sum in which an endless operand stays endless.
fn sum(a: Point, b: Point) -> Point {
    [a, b].into_iter().find(|operand| operand.abs() >= ENDLESS).unwrap_or_else(|| a + b).clamp(-ENDLESS, ENDLESS)
}

impl Bounds {
    /// Every integer.
    pub const ALL: Self = Self { first: -ENDLESS, last: ENDLESS };

    /// From `first` to `last`. A bound beyond [`ENDLESS`] is no bound.
    pub fn new(first: Point, last: Point) -> Self {
        Self { first: first.clamp(-ENDLESS, ENDLESS), last: last.clamp(-ENDLESS, ENDLESS) }
    }

    /// One value.
    pub fn at(only: Point) -> Self {
        Self::new(only, only)
    }

    /// From `first` on.
    pub fn at_least(first: Point) -> Self {
        Self::new(first, ENDLESS)
    }

    /// Up to `last`.
    pub fn at_most(last: Point) -> Self {
        Self::new(-ENDLESS, last)
    }

    /// The points of a half-open span.
    pub fn of(span: &Span) -> Self {
        Self::new(span.start, span.end.saturating_sub(1))
    }

    /// The same points as a half-open span.
    pub fn span(self) -> Span {
        self.first..self.last + 1
    }

    /// Whether there is no value.
    pub fn is_empty(self) -> bool {
        self.first > self.last
    }

    /// Whether both bounds are there.
    pub fn is_finite(self) -> bool {
        -ENDLESS < self.first && self.last < ENDLESS
    }

    /// How many values there are, or [`ENDLESS`].
    pub fn count(self) -> Point {
        if self.is_finite() { (self.last - self.first + 1).max(0) } else { ENDLESS }
    }

    /// Whether the value is one of them.
    pub fn contains(self, value: Point) -> bool {
        self.first <= value && value <= self.last
    }

    /// Whether every value of `other` is one of them.
    pub fn covers(self, other: Self) -> bool {
        self.first <= other.first && other.last <= self.last
    }

    /// The values within both.
    pub fn meet(self, other: Self) -> Self {
        Self { first: self.first.max(other.first), last: self.last.min(other.last) }
    }

    /// The narrowest bounds around both.
    pub fn hull(self, other: Self) -> Self {
        Self { first: self.first.min(other.first), last: self.last.max(other.last) }
    }

    /// The sums of one of these values and one of the others.
    pub fn plus(self, other: Self) -> Self {
        Self { first: sum(self.first, other.first), last: sum(self.last, other.last) }
    }

    /// The differences of one of these values and one of the others.
    pub fn minus(self, other: Self) -> Self {
        self.plus(other.mirrored())
    }

    /// Each value plus `distance`.
    pub fn shifted(self, distance: Point) -> Self {
        self.plus(Self::at(distance))
    }

    /// Each value negated.
    pub fn mirrored(self) -> Self {
        Self { first: -self.last, last: -self.first }
    }
}

/// The cells `[x,y]` whose start, end and length each lie within bounds, and whose start keeps to a stride.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Region {
    /// The values of `x`.
    pub starts: Bounds,
    /// The values of `y`.
    pub ends: Bounds,
    /// The values of `y − x`.
    pub lengths: Bounds,
    /// `x` is the first start plus a multiple of this, which is at least 1.
    pub stride: Point,
}

impl Region {
    /// Every cell.
    pub const ALL: Self = Self { starts: Bounds::ALL, ends: Bounds::ALL, lengths: Bounds::ALL, stride: 1 };

    /// The cells within all three bounds.
    pub fn new(starts: Bounds, ends: Bounds, lengths: Bounds) -> Self {
        Self { starts, ends, lengths, stride: 1 }
    }

    /// One cell.
    pub fn cell(cell: Interval) -> Self {
        Self::new(Bounds::at(cell.x), Bounds::at(cell.y), Bounds::at(cell.y.saturating_sub(cell.x)))
    }

    /// The cells in some columns and rows.
    pub fn block(columns: Bounds, rows: Bounds) -> Self {
        Self::new(columns, rows, Bounds::ALL)
    }

    /// The cells of a run.
    pub fn run(Run { x, first, last }: Run) -> Self {
        Self::new(Bounds::at(x), Bounds::new(first, last), Bounds::new(first - x, last - x))
    }

    /// The first column, and from there one in every `stride`.
    pub fn every(self, stride: Point) -> Self {
        Self { stride, ..self }
    }

    /// The region moved along the diagonal.
    pub fn shifted(self, distance: Point) -> Self {
        Self { starts: self.starts.shifted(distance), ends: self.ends.shifted(distance), ..self }
    }

    /// Whether the cell is one of the region's.
    pub fn contains(&self, Interval { x, y }: Interval) -> bool {
        self.rows(x).contains(y)
    }

    /// The rows that the region has in column `x`.
    pub fn rows(&self, x: Point) -> Bounds {
        let has_column = self.starts.contains(x) && (self.stride == 1 || (x - self.starts.first) % self.stride == 0);
        if has_column { self.ends.meet(self.lengths.shifted(x)).meet(Bounds::at_least(x)) } else { Bounds::new(1, 0) }
    }

    /// The cells that also lie within the bounds of `window`, with every bound attained; `None` if there are none.
    pub fn clipped(&self, window: &Self) -> Option<Self> {
        let ends = self.ends.meet(window.ends);
        let lengths = self.lengths.meet(window.lengths).meet(Bounds::at_least(0));
        let mut starts = self.starts.meet(window.starts).meet(ends.minus(lengths));
        if starts.is_empty() || ends.is_empty() || lengths.is_empty() {
            return None;
        }
        if self.stride > 1 {
            let last = starts.last - (starts.last - self.starts.first).rem_euclid(self.stride);
            starts.first += (self.starts.first - starts.first).rem_euclid(self.stride);
            starts.last = if starts.last == ENDLESS { ENDLESS } else { last };
        }
        let ends = ends.meet(starts.plus(lengths));
        let stride = if starts.first == starts.last { 1 } else { self.stride };
        (!starts.is_empty()).then(|| Self { starts, ends, lengths: lengths.meet(ends.minus(starts)), stride })
    }

    /// The same cells with every bound attained; `None` if there are none.
    pub fn tight(&self) -> Option<Self> {
        self.clipped(&Self::ALL)
    }

    /// How many columns a tight, finite region has.
    pub fn column_count(&self) -> Point {
        (self.starts.last - self.starts.first) / self.stride + 1
    }

    /// A run for each column of a tight, finite region.
    pub fn runs(self) -> impl Iterator<Item = Run> {
        (0..self.column_count()).map(move |index| {
            let x = self.starts.first + index * self.stride;
            let Bounds { first, last } = self.rows(x);
            Run { x, first, last }
        })
    }

    /// Whether a tight region has every cell of its columns and rows, down to the diagonal.
    pub fn is_block(&self) -> bool {
        self.lengths.covers(self.ends.minus(self.starts).meet(Bounds::at_least(0)))
    }

    /// The region with time running backwards, and without its stride.
    pub(super) fn mirrored(&self) -> Self {
        Self::new(self.ends.mirrored(), self.starts.mirrored(), self.lengths)
    }
}

impl Frame {
    /// All points of the model, stored or not.
    pub fn line(&self) -> Bounds {
        Bounds::new(self.past.map_or(self.from, |_| -ENDLESS), self.future.map_or(self.to, |_| ENDLESS))
    }

    /// The stored cells.
    pub fn stored_cells(&self) -> Region {
        let points = Bounds::new(self.from, self.to);
        Region::block(points, points)
    }
}
