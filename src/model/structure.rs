//! What a model is: stored points, the loops that continue them, and the letters on the cells.

use std::collections::BTreeMap;
use std::fmt;

use serde::{Deserialize, Serialize};

use super::evaluate::{Letter, Span};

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
    /// The start.
    pub x: Point,
    /// The end, which is not before the start.
    pub y: Point,
}

impl Interval {
    /// The distance between the ends.
    pub fn length(self) -> Point {
        self.y - self.x
    }
}

impl fmt::Display for Interval {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "[{},{}]", self.x, self.y)
    }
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
#[serde(expecting = "a loop such as {\"period\": 2, \"cut\": 3}")]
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

    pub fn stored(&self) -> Span {
        self.from..self.to + 1
    }

    /// The longer of the two periods, or 0 for a finite frame.
    pub fn longest_period(&self) -> Point {
        self.future.iter().chain(&self.past).map(|repeat| repeat.period).max().unwrap_or(0)
    }

    pub fn stores(&self, Interval { x, y }: Interval) -> bool {
        self.from <= x && x <= y && y <= self.to
    }

    /// Whether this is an interval of the model, stored or unrolled.
    pub fn contains(&self, Interval { x, y }: Interval) -> bool {
        x <= y && (self.past.is_some() || self.from <= x) && (self.future.is_some() || y <= self.to)
    }

    /// Whether a cell of the run repeats on ever longer intervals, and not along its diagonal.
    pub fn stretches(&self, run: &Run) -> bool {
        self.future.is_some_and(|future| run.x < future.cut && run.last > self.to - future.period)
            || self.past.is_some_and(|past| run.last > past.cut && run.x < self.from + past.period)
    }

    /// The stored interval whose letters `interval` carries.
    pub fn fold(&self, interval: Interval) -> Interval {
        let Interval { mut x, mut y } = interval;
        let steps = |distance: Point, period: Point| (distance.max(0) + period - 1) / period;
        if let Some(Loop { period, cut }) = self.future.filter(|_| y > self.to) {
            let turns = steps(y - self.to, period);
            x -= period * turns.min(steps(x - cut + 1, period));
            y -= period * turns;
        }
        if let Some(Loop { period, cut }) = self.past.filter(|_| x < self.from) {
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

impl Model {
    /// The interval on which the formula holds.
    pub fn anchor(&self) -> Interval {
        self.anchor
    }

    /// Whether the letter holds on an interval of the model, stored or unrolled.
    pub fn letter_holds(&self, name: &str, interval: Interval) -> bool {
        self.frame.contains(interval) && self.letter(name).holds(interval)
    }

    /// The runs of a letter within some columns and rows, unrolled as far as needed, and normalised.
    #[doc(hidden)]
    pub fn unrolled_runs(&self, name: &str, columns: Span, rows: Span) -> Vec<Run> {
        let (mut letter, mut runs) = (self.letter(name), Vec::new());
        let end = if self.frame.future.is_some() { rows.end } else { rows.end.min(self.frame.to + 1) };
        for x in columns.filter(|&x| self.frame.contains(Interval { x, y: x })) {
            letter.column(x, &(rows.start.max(x)..end), |span| {
                runs.push(Run { x, first: span.start, last: span.end - 1 })
            });
        }
        super::normalise(&mut runs);
        runs
    }

    pub(super) fn letter(&self, name: &str) -> Letter<'_> {
        Letter::new(&self.frame, self.letters.get(name).map_or(&[], Vec::as_slice))
    }
}
