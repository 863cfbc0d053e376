//! A model of a translation, told as LTL tells it: the letters at each step, and the steps that repeat.

use std::collections::BTreeSet;
use std::fmt;

use serde::{Deserialize, Serialize};

use crate::model::{Bounds, Interval, Model, Point};

/// The most rows that a trace has.
const MOST_STEPS: usize = 1000;
/// The most pairs of a row and a letter.
const MOST_ENTRIES: usize = 500_000;

/// Steps in a row at which the same letters hold.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Step {
    /// The first of them.
    pub from: Point,
    /// The last of them.
    pub to: Point,
    /// The letters that hold. All others are false.
    pub letters: Vec<String>,
}

/// A finite trace, or one that goes on for ever by repeating its ends.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Trace {
    /// All letters of the formula.
    pub letters: Vec<String>,
    /// The steps in order. The formula is read at step 0.
    pub steps: Vec<Step>,
    /// The last step before the trace ends or repeats. If `steps` ends earlier, the trace has too many changes to list.
    pub last: Point,
    /// The steps from this one to the last repeat for ever, unless the trace ends.
    pub repeats_from: Option<Point>,
    /// Over the integers, the steps from the first to this one repeat for ever into the past.
    pub repeats_back_from: Option<Point>,
}

impl Trace {
    /// The trace of these letters, each with the name to show and its name in the model.
    #[doc(hidden)]
    pub fn new(model: &Model, letters: &[(String, String)]) -> Self {
        let (frame, now) = (model.frame, model.anchor.x);
        let repeats_from = frame.future.map(|future| frame.to - future.period + 1);
        let repeats_back_from = frame.past.map(|past| frame.from + past.period - 1);
        let most = MOST_STEPS.min(MOST_ENTRIES / letters.len().max(1)).max(1);
        // The points at which a row starts, as far as they are shown.
        let mut starts = BTreeSet::from([frame.from, now, frame.to + 1]);
        starts.extend(repeats_from.into_iter().chain(repeats_back_from.map(|last| last + 1)));
        for (Bounds { first, last }, stride) in letters.iter().flat_map(|(_, name)| ranges(model, name)) {
            let width = if stride == 1 { last + 1 - first } else { 1 };
            let firsts = std::iter::successors(Some(first), |point| Some(point + width.max(stride)));
            for point in firsts.take_while(|&point| point <= last) {
                if starts.len() > most && starts.last().is_some_and(|&end| end < point) {
                    break;
                }
                starts.extend([point, point + width]);
                while starts.len() > most + 1 {
                    starts.pop_last();
                }
            }
        }
        let step = |(&from, &end): (&Point, &Point)| {
            let holding = letters.iter().filter(|(_, name)| model.letter_holds(name, Interval { x: from, y: from }));
            Step { from: from - now, to: end - 1 - now, letters: holding.map(|(shown, _)| shown.clone()).collect() }
        };
        Self {
            letters: letters.iter().map(|(shown, _)| shown.clone()).collect(),
            steps: starts.iter().zip(starts.iter().skip(1)).map(step).collect(),
            last: frame.to - now,
            repeats_from: repeats_from.map(|point| point - now),
            repeats_back_from: repeats_back_from.map(|point| point - now),
        }
    }
}

/// The points on which a letter holds, as ranges with their strides. Those without gaps are joined where they touch.
fn ranges(model: &Model, name: &str) -> Vec<(Bounds, Point)> {
    let mut ranges = model.points_of(name);
    ranges.dedup_by(|(next, stride), (joined, joined_stride)| {
        let touches = (*stride, *joined_stride) == (1, 1) && next.first <= joined.last + 1;
        joined.last = if touches { joined.last.max(next.last) } else { joined.last };
        touches
    });
    ranges
}

fn steps(from: Point, to: Point) -> String {
    if from == to { format!("step {from}") } else { format!("steps {from} to {to}") }
}

/// A line for each row of steps, and one for each loop.
impl fmt::Display for Trace {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        let repeat = |from, to| format!("{} repeat{}", steps(from, to), if from == to { "s" } else { "" });
        if let (Some(first), Some(last)) = (self.steps.first(), self.repeats_back_from) {
            writeln!(f, "{} for ever into the past", repeat(first.from, last))?;
        }
        let width = self.steps.iter().map(|step| steps(step.from, step.to).len()).max().unwrap_or(0);
        for Step { from, to, letters } in &self.steps {
            let gap = if letters.iter().any(|letter| letter.contains(' ')) { ", " } else { " " };
            let letters = if letters.is_empty() { "(no letter)".into() } else { letters.join(gap) };
            writeln!(f, "{:width$}  {letters}", steps(*from, *to))?;
        }
        if let Some(shown) = self.steps.last().filter(|shown| shown.to < self.last) {
            writeln!(f, "{} left out", steps(shown.to + 1, self.last))?;
        }
        match self.repeats_from {
            Some(first) => write!(f, "{} for ever", repeat(first, self.last)),
            None => write!(f, "the trace ends there"),
        }
    }
}
