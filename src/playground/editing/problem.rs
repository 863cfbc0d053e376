//! Errors and warnings, as the editor and the list below it show them.

use serde::{Deserialize, Serialize};

use super::offsets::{Offsets, Range};
use crate::playground::wording::capitalised;
use crate::syntax::{Diagnostic, Fix, Lines};

/// No more are shown of one text.
const MOST_PROBLEMS: usize = 50;

/// A change to the text in the editor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Edit {
    /// What it replaces.
    pub range: Range,
    /// What goes there.
    pub insert: String,
}

impl Edit {
    /// A fix of the text that `offsets` is for.
    pub fn new(fix: &Fix, offsets: &mut Offsets) -> Self {
        Self { range: offsets.range(&fix.span), insert: fix.replacement.clone() }
    }
}

/// An error or a warning.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "camelCase")]
pub struct Problem {
    /// Whether the text has no meaning until it is mended.
    pub is_error: bool,
    /// What is underlined.
    pub range: Range,
    /// The place and the fault, as a sentence.
    pub message: String,
    /// What to write instead.
    pub help: String,
    /// The likely fix.
    pub fix: Option<Edit>,
}

impl Problem {
    /// The first errors and warnings of a text.
    pub fn all(text: &str, errors: &[Diagnostic], warnings: &[Diagnostic]) -> Vec<Self> {
        let (mut offsets, mut lines) = (Offsets::new(text), Lines::new(text));
        let all = errors.iter().map(|error| (true, error)).chain(warnings.iter().map(|warning| (false, warning)));
        let problem = |(is_error, diagnostic): (bool, &Diagnostic)| {
            let (line, column) = lines.position(diagnostic.span.start);
            Self {
                is_error,
                range: offsets.range(&diagnostic.span),
                message: format!("Line {line}, column {column}: {}.", diagnostic.message),
                help: capitalised(&diagnostic.help),
                fix: diagnostic.fix.as_ref().map(|fix| Edit::new(fix, &mut offsets)),
            }
        };
        all.take(MOST_PROBLEMS).map(problem).collect()
    }
}
