//! What a model is: stored points, the loops that continue them, and the letters on the cells.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

/// The most points that a model may store.
pub const MAX_POINTS: Point = 1_000_000;

pub type Point = i64;

/// The class of linear orders over which a formula is read.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Domain {
    /// Finite linear orders.
    Finite,
    /// The natural numbers.
    Nat,
    /// The integers.
    Int,
}

impl Domain {
    /// The three domains, from the smallest orders to the largest.
    pub const ALL: [Self; 3] = [Self::Finite, Self::Nat, Self::Int];
}

/// The interval `[x, y]`, which is the cell in column `x` and row `y` of the compass grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct Interval {
    pub x: Point,
    pub y: Point,
}

/// The cells of column `x` from row `first` to row `last`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Run {
    pub x: Point,
    pub first: Point,
    pub last: Point,
}

/// How the stored points repeat towards one end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize, Deserialize)]
pub struct Loop {
    pub period: Point,
    pub cut: Point,
}

/// A model without its letters: the stored points `from..=to` and their loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    pub from: Point,
    pub to: Point,
    pub future: Option<Loop>,
    pub past: Option<Loop>,
}

impl Frame {
    pub fn domain(&self) -> Domain {
        match (self.future, self.past) {
            (None, _) => Domain::Finite,
            (Some(_), None) => Domain::Nat,
            (Some(_), Some(_)) => Domain::Int,
        }
    }

    pub fn stored_points(&self) -> Point {
        self.to - self.from + 1
    }

    /// The stored interval whose letters `interval` carries.
    pub fn fold(&self, interval: Interval) -> Interval {
        let Interval { mut x, mut y } = interval;
        let steps = |distance: Point, period: Point| (distance.max(0) + period - 1) / period;
        if let Some(Loop { period, cut }) = self.future {
            let turns = steps(y - self.to, period);
            x -= period * turns.min(steps(x - cut + 1, period));
            y -= period * turns;
        }
        if let Some(Loop { period, cut }) = self.past {
            let turns = steps(self.from - x, period);
            y += period * turns.min(steps(cut - y + 1, period));
            x += period * turns;
        }
        Interval { x, y }
    }
}

/// A finite or periodic model, with the interval on which its formula holds.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Model {
    #[doc(hidden)]
    pub frame: Frame,
    #[doc(hidden)]
    pub anchor: Interval,
    /// For each letter, its runs: sorted, and neither overlapping nor touching.
    #[doc(hidden)]
    pub letters: BTreeMap<String, Vec<Run>>,
}
