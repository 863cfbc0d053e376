//! Where the question about one domain stands, and how that is worded.

use serde::{Deserialize, Serialize};

use super::compact::{as_text, compact};
use super::reading::{Goal, Reading};
use super::shared::Shared;
use super::wording::{count, domain_title};
use crate::decide::{Answer, Progress, Reason};
use crate::model::{Domain, Frame, Model, Point};
use crate::question::{Entailment, Language, Question};

/// The page takes too long to read a model whose text is longer, so it gets one only on request.
pub const LONGEST_MODEL: usize = 512 << 10;

/// How large a model is.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Extent {
    /// So many points.
    Finite(Point),
    /// Infinite.
    Periodic,
    /// Infinite, in so many layers that fit no one picture.
    Layered(usize),
}

impl Extent {
    /// The extent of the models with this frame.
    pub fn of(frame: &Frame) -> Self {
        if frame.future.is_some() { Self::Periodic } else { Self::Finite(frame.stored_points()) }
    }
}

/// What another try could be given.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Remedy {
    /// More time.
    Time,
    /// The whole memory budget.
    Memory,
}

/// Whether the rules before `|=` have a model, once the property is known to follow.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Rules {
    /// That has not been asked, or not yet.
    Unchecked,
    /// They have one.
    Consistent,
    /// They have none, so everything follows from them.
    Contradictory,
    /// A limit ran out.
    Undecided,
}

impl Rules {
    /// What an entailment says of them.
    pub fn of(entailment: Option<Entailment>) -> Self {
        match entailment {
            Some(Entailment::Follows) => Self::Consistent,
            Some(Entailment::NoModelOfRules) => Self::Contradictory,
            _ => Self::Undecided,
        }
    }
}

/// What a search ended with.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub enum Finding {
    /// The evaluator confirmed a model.
    Model {
        /// Its size.
        extent: Extent,
        /// Absent if it is too large to send unasked.
        #[serde(with = "as_text")]
        model: Option<Shared<Model>>,
    },
    /// There is no model.
    NoModel {
        /// The argument's name.
        argument: String,
        /// The argument as a phrase.
        reason: String,
        /// After `|=`, what is known of the rules alone.
        rules: Rules,
    },
    /// There is no verdict.
    Unknown {
        /// Why, as a phrase.
        reason: String,
        /// What might help.
        remedy: Option<Remedy>,
    },
}

impl Finding {
    /// The solver's answer, as the page needs it.
    pub fn new(answer: Answer, goal: Goal, rules: Rules, sends_any_model: bool) -> Self {
        match answer {
            Answer::Sat(model) => Self::Model {
                extent: match model.layers.len() {
                    0 => Extent::of(&model.frame),
                    further => Extent::Layered(1 + further),
                },
                model: (sends_any_model || compact(&model).len() <= LONGEST_MODEL).then(|| Shared::new(model)),
            },
            Answer::Unsat(argument) => Self::NoModel {
                argument: argument.name().into(),
                reason: match goal {
                    Goal::Satisfiable => argument.to_string(),
                    Goal::Valid => argument.why_valid().into(),
                    Goal::Follows => "it refutes the rules together with the property's negation".into(),
                },
                rules,
            },
            Answer::Unknown(reason) => Self::Unknown {
                reason: reason.to_string(),
                remedy: match reason {
                    Reason::Time => Some(Remedy::Time),
                    Reason::Memory => Some(Remedy::Memory),
                    _ => None,
                },
            },
        }
    }

    /// A search that ended without an answer of its own, and may be tried again.
    pub fn interrupted(reason: impl Into<String>) -> Self {
        Self::Unknown { reason: reason.into(), remedy: Some(Remedy::Time) }
    }
}

/// Where the question about one domain stands.
#[derive(Clone, Debug, PartialEq)]
pub enum Outcome {
    /// There is nothing to decide.
    Idle,
    /// A worker is at it, and tells its progress once it has searched for a while.
    Solving(Option<Progress>),
    /// The search has ended.
    Found {
        /// What was asked.
        of: Shared<Reading>,
        /// What kind of answer that wants.
        goal: Goal,
        /// What came of it.
        finding: Finding,
    },
}

/// Whether a verdict is what the user hoped for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Tone {
    /// Satisfiable, valid, or follows.
    Yes,
    /// The opposite.
    No,
    /// It follows, but only since the rules have no model.
    Doubt,
    /// No verdict.
    Open,
}

impl Outcome {
    /// What the search ended with.
    pub fn finding(&self) -> Option<&Finding> {
        match self {
            Self::Found { finding, .. } => Some(finding),
            _ => None,
        }
    }

    /// Whether a worker is at it.
    pub fn is_solving(&self) -> bool {
        matches!(self, Self::Solving(_))
    }

    /// Whether there is no model.
    pub fn is_refuted(&self) -> bool {
        matches!(self.finding(), Some(Finding::NoModel { .. }))
    }

    /// What another try could be given.
    pub fn remedy(&self) -> Option<Remedy> {
        match self.finding()? {
            Finding::Unknown { remedy, .. } => *remedy,
            _ => None,
        }
    }

    /// The word that programs read: `sat`, `unsat` or `unknown`.
    pub fn contract_word(&self) -> Option<&'static str> {
        self.finding().map(|finding| match finding {
            Finding::Model { .. } => "sat",
            Finding::NoModel { .. } => "unsat",
            Finding::Unknown { .. } => "unknown",
        })
    }

    /// The word that people read, and its tone.
    pub fn headline(&self) -> (&'static str, Tone) {
        match self {
            Self::Idle => ("no verdict", Tone::Open),
            Self::Solving(_) => ("solving…", Tone::Open),
            Self::Found { goal, finding, .. } => match (finding, goal) {
                (Finding::Model { .. }, Goal::Satisfiable) => ("satisfiable", Tone::Yes),
                (Finding::Model { .. }, Goal::Valid) => ("not valid", Tone::No),
                (Finding::NoModel { .. }, Goal::Satisfiable) => ("unsatisfiable", Tone::No),
                (Finding::NoModel { .. }, Goal::Valid) => ("valid", Tone::Yes),
                (Finding::Model { .. }, Goal::Follows) => ("does not follow", Tone::No),
                (Finding::NoModel { rules: Rules::Contradictory, .. }, Goal::Follows) => ("rules clash", Tone::Doubt),
                (Finding::NoModel { .. }, Goal::Follows) => ("follows", Tone::Yes),
                (Finding::Unknown { .. }, _) => ("unknown", Tone::Open),
            },
        }
    }

    /// The verdict in a sentence. `shown` is the size of the model in the picture, if that came with a link.
    pub fn sentence(&self, reading: &Reading, domain: Domain, shown: Option<Extent>) -> String {
        let value = reading.question().and_then(Question::sought).map(|sought| format!(" with ? = {}", sought.value));
        let over = orders(domain, reading.input.min_points) + &value.unwrap_or_default();
        let (goal, finding) = match self {
            Self::Idle if reading.is_blank() => return "Type a formula, or choose an example.".into(),
            Self::Idle if reading.may_seek_bound() => return "There is no verdict until the ? has a value.".into(),
            Self::Idle => return "The formula has an error, so there is no verdict.".into(),
            Self::Solving(_) => return format!("Solving over {over}…"),
            Self::Found { goal, finding, .. } => (goal, finding),
        };
        match finding {
            Finding::Model { extent, .. } => {
                let model = match shown.unwrap_or(*extent) {
                    Extent::Periodic => "an infinite, periodic model".into(),
                    Extent::Layered(count) => format!("a model of {count} parts whose periods fit no one picture"),
                    Extent::Finite(points) => format!("a model of {}", count(points, "point")),
                };
                match goal {
                    Goal::Satisfiable => format!("Satisfiable over {over}, on {model}."),
                    Goal::Valid => format!("Not valid over {over}: it fails on {model}."),
                    Goal::Follows => {
                        format!("Does not follow over {over}: on {model} the rules hold and the property fails.")
                    }
                }
            }
            // The proof stands beside this sentence, and may argue otherwise than the search did.
            Finding::NoModel { rules, .. } => match goal {
                Goal::Follows => match rules {
                    Rules::Unchecked | Rules::Consistent => format!("Follows over {over}: {}.", Entailment::Follows),
                    Rules::Undecided => format!("Follows over {over}: {}.", Entailment::FollowsPerhapsVacuously),
                    Rules::Contradictory => format!("Over {over} {}.", Entailment::NoModelOfRules),
                },
                Goal::Satisfiable => format!("Unsatisfiable over {over}: it has no model."),
                Goal::Valid => format!("Valid over {over}: it has no countermodel."),
            },
            Finding::Unknown { reason, .. } => format!("Unknown over {over}: {reason}."),
        }
    }

    /// For Mission-time LTL, which is defined on finite traces: a sentence if `finite`, the outcome on those, differs.
    pub fn finite_trace_remark(&self, finite: &Self) -> Option<String> {
        let Self::Found { of, .. } = self else { return None };
        let differs = matches!((self.contract_word()?, finite.contract_word()?), ("sat", "unsat") | ("unsat", "sat"));
        (differs && of.input.language == Language::Mltl).then(|| {
            format!("On finite traces, on which Mission-time LTL is defined, the verdict is “{}”.", finite.headline().0)
        })
    }

    /// How far the search has come, in a sentence.
    pub fn progress(&self, domain: Domain) -> Option<String> {
        let Self::Solving(Some(progress)) = self else { return None };
        Some(format!("Over {}: {progress}.", domain_title(domain)))
    }
}

/// The orders that a verdict speaks of.
pub fn orders(domain: Domain, min_points: u32) -> String {
    match min_points {
        2.. if domain == Domain::Finite => format!("finite orders of at least {min_points} points"),
        _ => domain_title(domain).into(),
    }
}
