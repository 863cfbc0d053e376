//! The proof that stands where the model would.

use serde::{Deserialize, Serialize};

use super::link::{Key, View};
use super::reading::Reading;
use crate::decide::Options;
use crate::explain::Explanation;
use crate::explore::Refutation;
use crate::model::Domain;
use crate::question::Evidence;

/// A checked proof, as the page shows and saves it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Proved {
    /// Its steps.
    pub explanation: Explanation,
    /// The proof file. As one text it costs the page's thread nothing to read.
    pub json: String,
}

impl Proved {
    /// Looks for the proof of a refuted question, or says why there is none.
    pub fn find(reading: &Reading, domain: Domain, options: &Options) -> Result<Self, String> {
        let question = reading.question().ok_or("the text has an error")?;
        let (proof, explanation) = Evidence::new(question, domain, options).0.map_err(|why| why.to_string())?;
        Ok(Self { explanation, json: proof.to_json() })
    }

    /// The proof of a review's finding or of a clash of pins, or why there is none.
    pub fn of(refutation: Refutation) -> Result<Self, String> {
        let (proof, explanation) = refutation.evidence.0.map_err(|why| format!("This stands, but {why}."))?;
        Ok(Self { explanation, json: proof.to_json() })
    }

    /// The position of the step that a view is on. Without one, or past the end, it shows the contradiction.
    pub fn position(&self, view: &View) -> usize {
        let last = self.explanation.steps.len().saturating_sub(1);
        view.number(Key::ProofStep).map_or(last, |number| (number.clamp(1, last as i64 + 1) - 1) as usize)
    }

    /// The most bars that any step draws. The picture keeps room for them, so that it does not jump.
    pub fn lanes(&self) -> usize {
        self.explanation.steps.iter().map(|line| line.scene.bars.len()).max().unwrap_or(0)
    }
}
