//! The answer to a `?`, as the page shows it.

use serde::{Deserialize, Serialize};

use super::reading::{Goal, Reading};
use super::verdict::orders;
use crate::decide::{Answer, Options};
use crate::model::Domain;
use crate::question::{Narrowing, Tightened};
use crate::syntax::Length;

/// What the search for the tightest bound ended with.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct FoundBound {
    /// The bound, or why there is no answer.
    pub sentence: String,
    /// The values that are worth a look: the bound, and the first value beyond it. Without an answer there are none.
    pub values: Vec<NotableValue>,
}

/// A value for `?`, with what the page shows for it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct NotableValue {
    /// The value.
    pub value: Length,
    /// Such as "Proof at 15".
    pub label: String,
}

impl FoundBound {
    /// None unless the text has a `?`.
    pub fn find(
        reading: &Reading,
        domain: Domain,
        options: &Options,
        on_progress: &mut dyn FnMut(Narrowing),
    ) -> Option<Self> {
        let options = Options { min_points: reading.input.min_points, ..options.clone() };
        let Tightened { bound, question, answer } =
            reading.question_of_bound()?.clone().tightened(domain, &options, on_progress);
        let over = orders(domain, reading.input.min_points);
        let Some(bound) = bound else {
            let Answer::Unknown(reason) = answer else { return None };
            return Some(Self::unknown(&format!("over {over}, {reason}")));
        };
        let notable = |value, has_model| {
            let model = if reading.goal() == Goal::Satisfiable { "Model" } else { "Countermodel" };
            NotableValue { value, label: format!("{} at {value}", if has_model { model } else { "Proof" }) }
        };
        let has_model = matches!(answer, Answer::Sat(_));
        let values = [notable(bound.value(), has_model)]
            .into_iter()
            .chain(bound.beyond().map(|value| notable(value, !has_model)));
        Some(Self { sentence: format!("Over {over} {}.", bound.in_words(&question)), values: values.collect() })
    }

    /// A search that ended without an answer, for this reason.
    pub fn unknown(reason: &str) -> Self {
        Self { sentence: format!("The bound is unknown: {reason}."), values: Vec::new() }
    }
}
