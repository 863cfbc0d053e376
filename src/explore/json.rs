//! Models, findings and conflicts in the shape that the command line and the JavaScript API report.

use serde::Serialize;

use super::another::{Explorer, Next};
use super::completion::Completion;
use super::effort::{Effort, Headway};
use super::review::{FindingKind, Review};
use super::rulebook::{Refutation, Rule};
use crate::decide::{Answer, Options};
use crate::model::{Domain, Model};
use crate::question::{Evidence, Question, Trace};
use crate::syntax::Lines;

/// Why a [`Series`] has no further model.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
#[serde(tag = "ending", content = "ending_reason", rename_all = "kebab-case")]
pub enum Ending {
    /// It has as many as were asked for.
    Enough,
    /// Every other model is like one of these.
    NoMore,
    /// This limit ran out.
    Unknown(String),
}

/// Some models of a question, no two alike: the fields that they add to an answer.
#[derive(Clone, Debug, Serialize)]
pub struct Series {
    /// The models, the answer's own first.
    pub models: Vec<Model>,
    /// For each but the first, how it differs from the one before.
    pub differences: Vec<Option<String>>,
    /// For LTL, each model as a trace.
    #[serde(skip_serializing_if = "Vec::is_empty")]
    pub traces: Vec<Trace>,
    /// Why there is no further one.
    #[serde(flatten)]
    pub ending: Ending,
}

impl Series {
    /// Goes on from the answer to a question until it has `count` models. The limits are those of the whole series.
    pub fn after(
        answer: &Answer,
        question: &Question,
        domain: Domain,
        count: usize,
        options: &Options,
        on_progress: &mut dyn FnMut(usize, Headway),
    ) -> Self {
        let (effort, mut explorer) = (Effort::new(domain, options.clone()), None);
        let mut series =
            Self { models: Vec::new(), differences: Vec::new(), traces: Vec::new(), ending: Ending::Enough };
        while series.models.len() < count && series.ending == Ending::Enough {
            let found = series.models.len();
            let next = match answer {
                Answer::Sat(model) if found == 0 => Next::Model { model: model.clone(), difference: None },
                Answer::Sat(first) => {
                    let explorer = explorer.get_or_insert_with(|| Explorer::new(question, domain));
                    let noted = if found == 1 { explorer.note(first, &effort.options()) } else { Ok(true) };
                    noted.map_or_else(Next::Unknown, |_| {
                        explorer.next_with_progress(&effort.options(), &mut |headway| on_progress(found, headway))
                    })
                }
                Answer::Unsat(_) => Next::NoMore,
                Answer::Unknown(reason) => Next::Unknown(*reason),
            };
            match next {
                Next::Model { model, difference } => {
                    series.traces.extend(question.trace(&model));
                    series.models.push(model);
                    series.differences.push(difference);
                }
                Next::NoMore => series.ending = Ending::NoMore,
                Next::Unknown(reason) => series.ending = Ending::Unknown(reason.to_string()),
            }
        }
        series
    }
}

/// A rule and its place. `start` and `end` count as JavaScript does.
#[derive(Serialize)]
struct Place<'a> {
    line: usize,
    start: usize,
    end: usize,
    text: &'a str,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<&'a str>,
}

fn place<'a>(rule: &'a Rule, text: &'a str) -> Place<'a> {
    let mut lines = Lines::new(text);
    let (start, end) = (lines.utf16(rule.span.start), lines.utf16(rule.span.end));
    Place { line: rule.line, start, end, text: &text[rule.span.clone()], label: rule.label.as_deref() }
}

#[derive(Serialize)]
struct Refuted<'a> {
    formula: String,
    #[serde(flatten)]
    evidence: &'a Evidence,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

fn refuted(refutation: &Refutation) -> Refuted<'_> {
    let reason = refutation.proof().err().map(|why| why.to_string());
    Refuted { formula: refutation.formula.to_string(), evidence: &refutation.evidence, reason }
}

#[derive(Serialize)]
struct Found<'a> {
    kind: FindingKind,
    #[serde(flatten)]
    place: Place<'a>,
    message: &'a str,
    causes: Vec<Place<'a>>,
    removable: bool,
    #[serde(flatten)]
    refuted: Refuted<'a>,
}

#[derive(Serialize)]
struct Undecided<'a> {
    kind: FindingKind,
    #[serde(flatten)]
    place: Option<Place<'a>>,
    reason: String,
}

/// The fields of a review.
#[derive(Serialize)]
pub struct ReviewReport<'a> {
    findings: Vec<Found<'a>>,
    unknown: Vec<Undecided<'a>>,
}

impl<'a> ReviewReport<'a> {
    /// `text` is the one that was reviewed.
    pub fn new(review: &'a Review, text: &'a str) -> Self {
        let findings = review.findings.iter().map(|finding| Found {
            kind: finding.kind,
            place: place(&finding.rule, text),
            message: &finding.message,
            causes: finding.causes.iter().map(|cause| place(cause, text)).collect(),
            removable: finding.is_removable,
            refuted: refuted(&finding.refutation),
        });
        let unknown = review.open.iter().map(|check| Undecided {
            kind: check.kind,
            place: check.rule.as_ref().map(|rule| place(rule, text)),
            reason: check.reason.to_string(),
        });
        Self { findings: findings.collect(), unknown: unknown.collect() }
    }
}

/// The fields of a completion.
#[derive(Serialize)]
pub struct CompletionReport<'a>(Verdict<'a>);

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum Verdict<'a> {
    Sat {
        model: &'a Model,
    },
    Unsat {
        message: &'a str,
        pins: &'a [usize],
        statements: Vec<Place<'a>>,
        anchor: bool,
        minimal: bool,
        #[serde(flatten)]
        refuted: Refuted<'a>,
    },
    Unknown {
        reason: String,
    },
}

impl<'a> CompletionReport<'a> {
    /// `text` is that of the question.
    pub fn new(completion: &'a Completion, text: &'a str) -> Self {
        Self(match completion {
            Completion::Model(model) => Verdict::Sat { model },
            Completion::Clash(conflict) => Verdict::Unsat {
                message: &conflict.message,
                pins: &conflict.pins,
                statements: conflict.rules.iter().map(|rule| place(rule, text)).collect(),
                anchor: conflict.has_anchor,
                minimal: conflict.is_minimal,
                refuted: refuted(&conflict.refutation),
            },
            Completion::Unknown(reason) => Verdict::Unknown { reason: reason.to_string() },
        })
    }
}
