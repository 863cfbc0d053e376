//! The model of an LTL formula as a table of steps and letters.

use crate::model::Point;
use crate::playground::shown::Shown;
use crate::playground::wording::count;
use crate::question::{Step, Trace};

const MOST_COLUMNS: usize = 60;
const MOST_LETTERS: usize = 24;

/// Steps in a row at which the same letters hold.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Column {
    /// Their numbers.
    pub heading: String,
    /// Whether they are part of a loop.
    pub repeats: bool,
    /// For each letter of the table, whether it holds.
    pub holds: Vec<bool>,
}

/// The first letters and steps of a trace.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct TraceTable {
    /// A row for each.
    pub letters: Vec<String>,
    /// In the order of time.
    pub columns: Vec<Column>,
    /// How the trace goes on, and what is left out.
    pub caption: String,
}

impl TraceTable {
    /// None unless the text is LTL.
    pub fn new(shown: &Shown) -> Option<Self> {
        let trace = shown.reading.question()?.trace(shown.model())?;
        let letters: Vec<String> = trace.letters.iter().take(MOST_LETTERS).cloned().collect();
        let column = |step: &Step| Column {
            heading: if step.from == step.to { step.from.to_string() } else { format!("{}…{}", step.from, step.to) },
            repeats: trace.repeats_from.is_some_and(|from| step.from >= from)
                || trace.repeats_back_from.is_some_and(|last| step.to <= last),
            holds: letters.iter().map(|letter| step.letters.contains(letter)).collect(),
        };
        let columns = trace.steps.iter().take(MOST_COLUMNS).map(column).collect();
        Some(Self { caption: caption(&trace), letters, columns })
    }
}

fn caption(trace: &Trace) -> String {
    let repeat = |from: Point, to: Point| match from == to {
        true => format!("Step {from} repeats"),
        false => format!("Steps {from} to {to} repeat"),
    };
    let mut sentences = vec![match trace.repeats_from {
        Some(from) => format!("{} for ever.", repeat(from, trace.last)),
        None => format!("The trace ends with step {}.", trace.last),
    }];
    let past = trace.repeats_back_from.zip(trace.steps.first());
    sentences.extend(past.map(|(last, first)| format!("{} into the past.", repeat(first.from, last))));
    let listed_to = trace.steps.iter().take(MOST_COLUMNS).next_back().map(|step| step.to);
    sentences.extend(listed_to.filter(|&to| to < trace.last).map(|to| format!("The table stops at step {to}.")));
    let hidden = trace.letters.len().saturating_sub(MOST_LETTERS);
    sentences.extend((hidden > 0).then(|| format!("It leaves out {}.", count(hidden, "letter"))));
    sentences.join(" ")
}
