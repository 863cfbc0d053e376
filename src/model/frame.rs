//! The order under a model: its stored points, the loops that continue them, and its cells.

use std::fmt;
use std::ops::RangeInclusive;

use serde::{Deserialize, Serialize};

use super::error::{ModelError, require};
use super::span::{Point, Span};

/// No stored point is further than this from 0, so that JavaScript reads every one exactly.
pub const MAX_COORDINATE: Point = 9_000_000_000_000_000;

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
    /// The column.
    pub x: Point,
    /// The lowest row.
    pub first: Point,
    /// The highest row.
    pub last: Point,
}

/// How the stored points repeat towards one end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, Serialize)]
pub struct Loop {
    /// How many points repeat.
    pub period: Point,
    /// Columns from here on (in the past, rows up to here) travel with the diagonal. The others stay.
    pub cut: Point,
}

/// A model without its letters: the stored points `from..=to` and their loops.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Frame {
    /// The first stored point.
    pub from: Point,
    /// The last stored point.
    pub to: Point,
    /// How the top rows repeat, over ℕ and ℤ.
    pub future: Option<Loop>,
    /// How the leftmost columns repeat, over ℤ.
    pub past: Option<Loop>,
}

impl Frame {
    /// The kind of order, which follows from the loops.
    pub fn domain(&self) -> Domain {
        match (self.future, self.past) {
            (None, _) => Domain::Finite,
            (Some(_), None) => Domain::Nat,
            (Some(_), Some(_)) => Domain::Int,
        }
    }

    /// How many points are stored.
    pub fn stored_points(&self) -> Point {
        self.to - self.from + 1
    }

    /// The stored points.
    pub fn stored(&self) -> Span {
        self.from..self.to + 1
    }

    /// The longer of the two periods, or 0 for a finite frame.
    pub fn longest_period(&self) -> Point {
        self.future.iter().chain(&self.past).map(|repeat| repeat.period).max().unwrap_or(0)
    }

    /// Whether this is a stored interval.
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

    /// The cuts that a future loop of this period may have.
    pub fn future_cuts(&self, period: Point) -> RangeInclusive<Point> {
        self.from + period.max(self.past.map_or(0, |past| past.period))..=self.to - period + 1
    }

    /// The cuts that a past loop of this period may have.
    pub fn past_cuts(&self, period: Point) -> RangeInclusive<Point> {
        self.from + period - 1..=self.to - period.max(self.future.map_or(0, |future| future.period))
    }

    /// Fails unless the frame is well-formed and within the limits.
    pub fn check(&self) -> Result<(), ModelError> {
        let Self { from, to, future, past } = *self;
        require(from <= to, || format!("a model needs a point, but \"from\" is {from} and \"to\" is {to}"))?;
        require(-MAX_COORDINATE <= from && to <= MAX_COORDINATE, || {
            format!("the stored points must lie within {MAX_COORDINATE} of 0")
        })?;
        let points = self.stored_points();
        require(past.is_none() || future.is_some(), || "a model with a past loop needs a future loop too".into())?;
        require(past.is_some() || from == 0, || format!("\"from\" is {from}, but must be 0 unless the domain is int"))?;
        let loops = [("future", future), ("past", past)].map(|(name, repeat)| Some((name, repeat?)));
        for (name, Loop { period, .. }) in loops.into_iter().flatten() {
            require(period >= 1, || format!("the {name} period is {period}, but must be at least 1"))?;
            require(period <= points, || {
                format!("the {name} period is {period}, but only {points} points are stored")
            })?;
        }
        for (name, Loop { period, cut }) in loops.into_iter().flatten() {
            let cuts = if name == "future" { self.future_cuts(period) } else { self.past_cuts(period) };
            require(!cuts.is_empty(), || {
                let needed = period + self.longest_period();
                format!("a {name} period of {period} needs at least {needed} stored points, and there are {points}")
            })?;
            require(cuts.contains(&cut), || {
                format!("the {name} cut is {cut}, but must be between {} and {}", cuts.start(), cuts.end())
            })?;
        }
        Ok(())
    }

    /// The frame with whole turns of its loops added, until it stores the cell and at least `fewest` points.
    pub fn unrolled_around(mut self, cell: Interval, fewest: Point) -> Self {
        let turns = |missing: Point, Loop { period, .. }| (missing.max(0) + period - 1) / period * period;
        if let Some(past) = self.past {
            self.from -= turns(self.from - cell.x, past);
        }
        if let Some(future) = self.future {
            self.to += turns((cell.y - self.to).max(fewest - self.stored_points()), future);
        }
        self
    }

    /// The frame, with each cut that does not fit moved to the nearest place that does.
    pub fn with_fitting_cuts(mut self) -> Option<Self> {
        let fit = |repeat: Loop, cuts: RangeInclusive<Point>| {
            (!cuts.is_empty()).then(|| Loop { cut: repeat.cut.clamp(*cuts.start(), *cuts.end()), ..repeat })
        };
        if let Some(future) = self.future {
            self.future = Some(fit(future, self.future_cuts(future.period))?);
        }
        if let Some(past) = self.past {
            self.past = Some(fit(past, self.past_cuts(past.period))?);
        }
        Some(self)
    }
}

/// Sorts runs, and joins those that overlap or touch.
pub fn normalise(runs: &mut Vec<Run>) {
    runs.sort_unstable();
    runs.dedup_by(|next, kept| {
        let touches = next.x == kept.x && next.first <= kept.last + 1;
        if touches {
            kept.last = kept.last.max(next.last);
        }
        touches
    });
}
