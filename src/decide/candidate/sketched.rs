//! A candidate that is given by its events.

use crate::model::{Point, Sketch};

/// What placement proposes.
pub struct Sketched {
    /// Its letters and periods.
    pub sketch: Sketch,
    /// Where the problem's centre holds.
    pub centre: Point,
    /// The deadlines, shortest first, that have more witnesses than they need.
    pub crowded_deadlines: Vec<Point>,
}
