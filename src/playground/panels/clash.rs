//! The statements that have no model together.

use serde::{Deserialize, Serialize};

use crate::decide::{self, Answer, Options};
use crate::model::Domain;
use crate::playground::reading::Reading;
use crate::playground::wording::shortened;
use crate::syntax::Span;

const LONGEST_STATEMENT: usize = 300;

/// A statement or conjunct that takes part in a clash.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Culprit {
    /// Its bytes in the text.
    pub span: Span,
    /// As it is written.
    pub text: String,
}

/// Statements that have no model together.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Clash {
    /// In the order of the text.
    pub culprits: Vec<Culprit>,
    /// Whether each was shown to be needed.
    pub minimal: bool,
}

impl Clash {
    /// None unless the formula is refuted within the limits.
    pub fn find(reading: &Reading, domain: Domain, options: &Options) -> Option<Self> {
        let parsed = reading.parsed()?;
        let Answer::Unsat(_) = decide::decide(&parsed.formula, domain, options) else { return None };
        let parts: Vec<_> = parsed.parts.iter().map(|part| part.id).collect();
        let found = decide::clash(&parsed.formula, &parts, domain, options);
        let culprit = |&part: &usize| {
            let span = parsed.parts[part].span.clone();
            Culprit { text: shortened(&reading.input.text[span.clone()], LONGEST_STATEMENT), span }
        };
        Some(Self { culprits: found.parts.iter().map(culprit).collect(), minimal: found.minimal })
    }

    /// The sentences above the list.
    pub fn introduction(&self) -> String {
        let ending = match self.minimal {
            true => ", and without any one of them the others have",
            false => ". The time ran out before each was shown to be needed",
        };
        format!("These are highlighted in the editor. Together they have no model{ending}.")
    }
}
