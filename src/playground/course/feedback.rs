//! What a worker says of an answer. Its sentences are in the course's markup.

use serde::{Deserialize, Serialize};

use crate::model::Model;
use crate::playground::compact::as_text;
use crate::playground::shared::Shared;

/// What a student is told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Judgement {
    /// The answer is right.
    Right(String),
    /// The answer is wrong, in this way.
    Wrong(String),
    /// Not judged, for this reason.
    Open(String),
}

/// The form on which an exercise is answered by choosing.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Sheet {
    /// The numbered steps of a proof. The missing one is empty.
    pub steps: Vec<String>,
    /// What is asked, in a sentence.
    pub question: String,
    /// The choices to make.
    pub fields: Vec<Field>,
}

/// One choice. The answer holds the position of the chosen option.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Field {
    /// What is chosen.
    pub label: String,
    /// From what, as plain text.
    pub options: Vec<String>,
}

/// A right answer, computed on request.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Worked {
    /// What it is, and why it is right.
    pub words: String,
    /// As the link would hold it.
    pub answer: String,
}

/// A judgement with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    /// What the student is told.
    pub judgement: Judgement,
    /// A model that tells a wrong formula from the intended one.
    #[serde(with = "as_text")]
    pub model: Option<Shared<Model>>,
    /// The form, if the answer is chosen and the exercise is sound.
    pub sheet: Option<Sheet>,
    /// The solution, if it was asked for and found.
    pub worked: Option<Worked>,
}

impl From<Judgement> for Marked {
    fn from(judgement: Judgement) -> Self {
        Self { judgement, model: None, sheet: None, worked: None }
    }
}
