//! When a model is well-formed, and the constructor that insists on it.

use std::collections::BTreeMap;
use std::fmt;
use std::ops::RangeInclusive;

use super::{Frame, Interval, Loop, MAX_POINTS, Model, Point, Run};

/// The most runs that a model may have, over all its letters.
pub const MAX_RUNS: usize = 4_000_000;

/// No stored point is further than this from 0, so that JavaScript reads every one exactly.
const MAX_COORDINATE: Point = 1_000_000_000_000_000;

/// Why a model, or its file, was refused.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct ModelError(pub(super) String);

impl fmt::Display for ModelError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.0)
    }
}

impl std::error::Error for ModelError {}

pub(super) fn require(condition: bool, message: impl FnOnce() -> String) -> Result<(), ModelError> {
    if condition { Ok(()) } else { Err(ModelError(message())) }
}

impl Frame {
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
        require(points <= MAX_POINTS, || format!("the model stores {points} points, and the limit is {MAX_POINTS}"))?;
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
}

impl Model {
    /// A model from runs in any order, which may overlap.
    #[doc(hidden)]
    pub fn new(frame: Frame, anchor: Interval, mut letters: BTreeMap<String, Vec<Run>>) -> Result<Self, ModelError> {
        frame.check()?;
        let Frame { from, to, .. } = frame;
        require(frame.stores(anchor), || {
            format!("the anchor {anchor} must be an interval [x,y] with {from} ≤ x ≤ y ≤ {to}")
        })?;
        for (name, runs) in &mut letters {
            for &Run { x, first, last } in runs.iter() {
                require(from <= x && x <= first && first <= last && last <= to, || {
                    format!(
                        "the run [{x}, {first}, {last}] of letter {name:?} must be [x, y1, y2] with {from} ≤ x ≤ y1 ≤ y2 ≤ {to}"
                    )
                })?;
            }
            normalise(runs);
        }
        let runs: usize = letters.values().map(Vec::len).sum();
        require(runs <= MAX_RUNS, || format!("the model has {runs} runs, and the limit is {MAX_RUNS}"))?;
        Ok(Self { frame, anchor, letters })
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
