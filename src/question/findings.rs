//! What an answer means for its question, in the shape that the command line and the JavaScript API report.

use serde::{Serialize, Serializer};

use super::entailment::Entailment;
use super::reading::Question;
use super::strength::{Alternative, Strength};
use super::tightest::{Tightest, as_object};
use crate::decide::{Answer, Options};
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, Model, Point};
use crate::syntax::Notation;
use crate::translate::ltl::Trace;

/// The most characters of the subformula that fails.
const LONGEST_FORMULA: usize = 120;

/// The fields that a question adds to an answer. Those that do not apply are left out.
#[derive(Clone, Debug, Default, Serialize)]
pub struct Findings {
    /// Whether it is valid, or follows, if that was asked and decided.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub valid: Option<bool>,
    /// The answer to `|=`.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "by_name")]
    pub entailment: Option<Entailment>,
    /// The answer to `?`. It is the caller's to add.
    #[serde(skip_serializing_if = "Option::is_none", serialize_with = "as_object")]
    pub bound: Option<Tightest>,
    /// How the sides of `a <-> b` compare.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub comparison: Option<Strength>,
    /// The one of them that holds in the countermodel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub holding_side: Option<Alternative>,
    /// Where the property fails in the countermodel.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub failure: Option<Refuted>,
    /// For LTL, the model as a trace.
    #[serde(skip_serializing_if = "Option::is_none")]
    pub trace: Option<Trace>,
}

/// The part of a property that a countermodel refutes, and where.
#[derive(Clone, Debug, Serialize)]
pub struct Refuted {
    /// The part, in the user's names.
    pub text: String,
    /// The ends of the interval.
    pub interval: [Point; 2],
    /// The part's value there, which is `true` for something that the property forbids.
    pub value: bool,
}

fn by_name<S: Serializer>(entailment: &Option<Entailment>, serializer: S) -> Result<S::Ok, S::Error> {
    entailment.map(Entailment::name).serialize(serializer)
}

impl Findings {
    /// What `answer` means for `question`. `options` has the limits that remain.
    pub fn new(question: &Question, answer: &Answer, domain: Domain, options: &Options) -> Self {
        let of_model =
            if let Answer::Sat(model) = answer { Self::of_model(question, model, options) } else { Self::default() };
        let is_decided = !matches!(answer, Answer::Unknown(_));
        Self {
            valid: (question.asks_validity() && is_decided).then_some(matches!(answer, Answer::Unsat(_))),
            entailment: question.entailment(answer, domain, options),
            comparison: question.comparison(answer, domain, options),
            ..of_model
        }
    }

    /// What one model shows of `question`.
    pub fn of_model(question: &Question, model: &Model, options: &Options) -> Self {
        let evaluate = || Evaluation::new(question.formula(), model, &Meter::new(options.time, options.memory)).ok();
        let evaluation = question.asks_validity().then(evaluate).flatten();
        let failure = evaluation.as_ref().and_then(|evaluation| question.failure_in(evaluation));
        Self {
            holding_side: evaluation.as_ref().and_then(|evaluation| question.holding_side(evaluation)),
            failure: failure.map(|failure| Refuted {
                text: question.parsed().say(failure.id, Notation::Ascii, LONGEST_FORMULA),
                interval: [failure.interval.x, failure.interval.y],
                value: failure.value,
            }),
            trace: question.trace(model),
            ..Self::default()
        }
    }
}
