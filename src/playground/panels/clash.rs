//! The statements that have no model together.

use serde::{Deserialize, Serialize};

use crate::decide::{Answer, Options, decide};
use crate::english::{Vocabulary, written_at};
use crate::model::Domain;
use crate::playground::reading::Reading;
use crate::playground::wording::shortened;
use crate::question::Blamed;
use crate::syntax::{Lines, Span};

const LONGEST_STATEMENT: usize = 300;

/// A statement or conjunct that takes part in a clash.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Culprit {
    /// Its bytes in the text.
    pub span: Span,
    /// Its label, or else its line.
    pub name: String,
    /// As it is written.
    pub text: String,
    /// In English, with letters between backticks.
    pub words: Option<String>,
}

/// Statements that have no model together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clash {
    /// In the order of the text.
    pub culprits: Vec<Culprit>,
    /// Whether each was shown to be needed.
    pub minimal: bool,
    /// Whether the negated property after `|=` takes part too. It is not among the culprits.
    pub has_conclusion: bool,
}

impl Clash {
    /// None unless the formula is refuted within the limits.
    pub fn find(reading: &Reading, domain: Domain, options: &Options) -> Option<Self> {
        let (question, text) = (reading.question()?, &reading.input.text);
        let Answer::Unsat(_) = decide(&question.parsed().formula, domain, options) else { return None };
        let (found, mut lines) = (question.clash(domain, options), Lines::new(text));
        let has_conclusion = found.statements.iter().any(|blamed| blamed.is_conclusion);
        let vocabulary = Vocabulary::of(question.parsed());
        let culprit = |Blamed { span, label, .. }| Culprit {
            name: label.unwrap_or_else(|| format!("line {}", lines.position(span.start).0)),
            text: shortened(&text[span.clone()], LONGEST_STATEMENT),
            words: written_at(&vocabulary, &span),
            span,
        };
        let rules = found.statements.into_iter().filter(|blamed| !blamed.is_conclusion);
        Some(Self { culprits: rules.map(culprit).collect(), minimal: found.minimal, has_conclusion })
    }

    /// The sentences above the list.
    pub fn introduction(&self) -> String {
        let (claim, minimality) = match self.has_conclusion {
            true if self.culprits.is_empty() => return "The property needs no rule: it is valid by itself.".into(),
            true => ("The property follows from them alone", "it does not"),
            false => ("Together they have no model", "the others have"),
        };
        let ending = match self.minimal {
            true => format!(", and without any one of them {minimality}"),
            false => ". The time ran out before each was shown to be needed".into(),
        };
        format!("These are highlighted in the editor. {claim}{ending}.")
    }
}
