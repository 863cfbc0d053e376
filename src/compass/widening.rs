//! The stored points that a contraction of an infinite model works on.
//!
//! A cut changes the cells above its lower row, and the result must still be a stem with loops. So the loops are
//! turned outwards until the cut, and all that it depends on, lies in the stem. From there on the construction does
//! the same in every period, and its stored part can be repeated by the old periods.

use super::labelled::Compass;
use crate::model::{Frame, Loop, Point};

/// The least multiple of `period` that is at least `distance`, and at least 0.
fn whole_periods(distance: Point, period: Point) -> Point {
    (distance.max(0) + period - 1) / period * period
}

impl Compass {
    /// The same model, stored so far that the past loop reads no row above `lower`, that column `leftmost` is stored,
    /// and that each mark of the infinite past has `many` stored columns.
    pub(super) fn widened_past(&self, frame: Frame, lower: Point, leftmost: Point, many: usize) -> Frame {
        let Some(Loop { period, cut }) = frame.past else { return frame };
        let turned = whole_periods(cut + period - lower.min(self.irregular.start), period);
        let (cut, from) = (cut - turned, frame.from - turned);
        let regular = self.first_column(lower).min(leftmost).min(cut - self.k - frame.longest_period());
        let from = from - whole_periods(from - regular, period) - many as Point * period;
        Frame { from, past: Some(Loop { period, cut }), ..frame }
    }

    /// The same model, stored so far that the columns that travel with the future loop start above row `upper`, and
    /// that the rows that repeat lie above row `highest`.
    pub(super) fn widened_future(&self, frame: Frame, upper: Point, highest: Point) -> Frame {
        let Some(Loop { period, cut }) = frame.future else { return frame };
        let turned = whole_periods((upper + 1).max(self.irregular.end) + period - cut, period);
        let (cut, to) = (cut + turned, frame.to + turned);
        let to = to + whole_periods(highest.max(cut + self.k) + frame.longest_period() - to, period);
        Frame { to, future: Some(Loop { period, cut }), ..frame }
    }
}
