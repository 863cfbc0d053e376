//! How a command went, which its exit status tells.

use crate::decide::Answer;

/// How a command went. Of several inputs, the greatest counts.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Outcome {
    /// There is an answer, whichever it is.
    Answered,
    /// A limit ran out.
    Unknown,
    /// The checker did not accept a proof.
    Rejected,
    /// The input or the usage is at fault.
    BadInput,
}

impl Outcome {
    /// The outcome of a search.
    pub fn of(answer: &Answer) -> Self {
        if matches!(answer, Answer::Unknown(_)) { Self::Unknown } else { Self::Answered }
    }

    /// The exit status.
    pub fn status(self) -> u8 {
        match self {
            Self::Answered => 0,
            Self::Rejected => 1,
            Self::BadInput => 2,
            Self::Unknown => 3,
        }
    }
}
