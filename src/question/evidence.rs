//! The proof that follows a refutation, with its explanation.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};

use super::reading::Question;
use crate::decide::Options;
use crate::decide::proving::{NoProof, prove};
use crate::explain::{Explanation, explain};
use crate::model::Domain;
use crate::proof::{Proof, Rejection};
use crate::syntax::{Formula, Parsed};

/// A checked proof and how it reads, or why there is none.
#[derive(Clone, Debug)]
pub struct Evidence(pub Result<(Proof, Explanation), NoProof>);

impl Evidence {
    /// Looks for a proof that the question's formula has no model.
    pub fn new(question: &Question, domain: Domain, options: &Options) -> Self {
        Self::of(question.parsed(), question.formula(), domain, options)
    }

    /// Looks for a proof that `asked` has no model, and explains it in the names of a text.
    pub(crate) fn of(parsed: &Parsed, asked: &Formula, domain: Domain, options: &Options) -> Self {
        Self(prove(asked, domain, options).and_then(|proof| {
            let mut explanation = explain(&proof, parsed, asked, domain).map_err(|_| NoProof::NotFound)?;
            // What a translation or a review adds is on no line.
            explanation.steps.iter_mut().for_each(|step| step.line = step.line.filter(|&line| line > 0));
            Ok((proof, explanation))
        }))
    }
}

/// The fields that a proof adds to an answer. The reason why there is none is the caller's to add.
impl Serialize for Evidence {
    fn serialize<S: Serializer>(&self, serializer: S) -> Result<S::Ok, S::Error> {
        let mut fields = serializer.serialize_map(None)?;
        if let Ok((_, explanation)) = &self.0 {
            fields.serialize_entry(
                if explanation.is_outline { "outline" } else { "explanation" },
                &explanation.to_json(),
            )?;
            fields.serialize_entry("rules", &explanation.rules)?;
        }
        fields.serialize_entry("proof", &self.0.as_ref().ok().map(|found| &found.0))?;
        fields.end()
    }
}

/// The checker's answer, as programs get it.
#[derive(Serialize)]
pub struct Verification {
    accepted: bool,
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<usize>,
    #[serde(skip_serializing_if = "Option::is_none")]
    reason: Option<String>,
}

impl Verification {
    /// Acceptance, or this rejection.
    pub fn of(rejection: Option<Rejection>) -> Self {
        let step = rejection.as_ref().and_then(|rejection| rejection.step);
        Self { accepted: rejection.is_none(), step, reason: rejection.map(|rejection| rejection.to_string()) }
    }
}
