//! The proof that follows a refutation, with its explanation.

use serde::ser::SerializeMap;
use serde::{Serialize, Serializer};
use web_time::Instant;

use super::reading::Question;
use super::tightest::{Narrowing, Tightened, remaining};
use crate::decide::prove::Method;
use crate::decide::proving::{NoProof, decide_and_prove, prove, prove_within};
use crate::decide::{Answer, Argument, Decision, Options};
use crate::explain::{Explanation, explain};
use crate::limits::Meter;
use crate::model::Domain;
use crate::proof::{Proof, Rejection, Step};
use crate::syntax::{Formula, Parsed};

/// About half a second.
const WORK_FOR_ANOTHER: u64 = 10_000_000;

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
        let meter = Meter::new(options.time, options.memory);
        Self::explaining(prove(asked, domain, options), parsed, asked, domain, meter)
    }

    /// Explains what a search for a proof has found. `meter` has the limits that the search had.
    fn explaining(
        found: Result<Proof, NoProof>,
        parsed: &Parsed,
        asked: &Formula,
        domain: Domain,
        meter: Meter,
    ) -> Self {
        let explained = |proof: Proof| Some((explain(&proof, parsed, asked, domain).ok()?, proof));
        Self(found.and_then(|proof| {
            let (explanation, proof) = explained(proof).ok_or(NoProof::NotFound)?;
            // A proof by invariants is found soonest and reads worst, so named points get a little more time.
            let has_lemmas = proof.steps.iter().any(|step| matches!(step, Step::Instance { .. }));
            let methods = [Method::Tableau, Method::Plain, Method::Merging];
            let another = (explanation.is_outline && has_lemmas)
                .then(|| prove_within(asked, domain, &methods, meter, WORK_FOR_ANOTHER));
            let better =
                another.and_then(|found| explained(found.ok()?)).filter(|(explanation, _)| !explanation.is_outline);
            let (explanation, proof) = better.unwrap_or((explanation, proof));
            Ok((proof, explanation))
        }))
    }
}

#[doc(hidden)]
impl Question {
    /// Like [`tightened`](Self::tightened), with the evidence for a refutation. Without `?`, one search finds both.
    pub fn proved(
        self,
        domain: Domain,
        options: &Options,
        on_progress: &mut dyn FnMut(Narrowing),
    ) -> (Tightened, Option<Evidence>) {
        let (started, meter) = (Instant::now(), Meter::new(options.time, options.memory));
        let (mut found, proof) = if self.sought().is_some() {
            (self.tightened(domain, options, on_progress), None)
        } else {
            let report = &mut |progress| on_progress(Narrowing { trying: 0, tried: 0, progress });
            let Decision { answer, proof, .. } = decide_and_prove(self.formula(), domain, options, report);
            (Tightened { bound: None, question: self, answer }, Some(proof))
        };
        let Answer::Unsat(argument) = &mut found.answer else { return (found, None) };
        let (parsed, asked) = (found.question.parsed(), found.question.formula());
        let proof = proof.unwrap_or_else(|| prove(asked, domain, &remaining(options, started)));
        let evidence = Evidence::explaining(proof, parsed, asked, domain, meter);
        if let Ok((proof, _)) = &evidence.0 {
            *argument = Argument::of(proof);
        }
        (found, Some(evidence))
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
