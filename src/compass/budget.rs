//! The bound on work that keeps the page responsive, and what is said when it runs out.

use std::fmt;

use super::words::grouped;
use crate::limits::Meter;
use crate::model::Point;

/// In the units of a [`Meter`]: about 40 ms natively, and a few times that in a browser.
pub(super) const MOST_WORK: u64 = 800_000;

/// Why something is not shown for this model: a sentence that names what is too large.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TooLarge(pub(super) String);

impl fmt::Display for TooLarge {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for TooLarge {}

/// The work that one request of the page may take.
pub(super) struct Budget {
    pub meter: Meter,
    /// The subject of the sentence that reports an overrun.
    task: &'static str,
    points: Point,
    subformulas: usize,
}

impl Budget {
    pub fn new(task: &'static str, points: Point, subformulas: usize) -> Self {
        Self { meter: Meter::unlimited(), task, points, subformulas }
    }

    /// Adds work, and fails if there has been too much, here or on the meter.
    pub fn spend(&self, work: usize) -> Result<(), TooLarge> {
        if self.meter.charge(work as u64).is_ok() && self.meter.work() <= MOST_WORK {
            Ok(())
        } else {
            Err(self.overrun())
        }
    }

    pub fn overrun(&self) -> TooLarge {
        TooLarge(format!(
            "{} would take too long for {} subformulas on {} stored points.",
            self.task,
            grouped(self.subformulas as Point),
            grouped(self.points)
        ))
    }
}
