//! Formulas in English.
//!
//! A formula is first matched against idioms, which gives a [`Gloss`], and the gloss is then put into words. Each idiom
//! stands for one formula, so a gloss can be turned back into MPNL, and the tests have the solver compare the two.
//!
//! | Step | Where | `[G](req -> <r 2..5><r>ack)` becomes |
//! |---|---|---|
//! | matching | `matching` | every `req`: at its end, at some point 2 to 5 to the right, some `ack` starts |
//! | wording | `teller` | 2 to 5 steps after each `req` ends, an `ack` starts |

mod defined;
mod gloss;
mod kinds;
mod matching;
mod moment;
mod reach;
mod sentence;
mod teller;
mod vocabulary;

pub use self::gloss::Gloss;
pub(crate) use self::kinds::Kinds;
pub(crate) use self::moment::Spot;
pub(crate) use self::sentence::{Append, capitalised, list, sentence};
pub use self::sentence::{Phrase, Sentence};
pub use self::teller::Told;
pub use self::vocabulary::Vocabulary;
use crate::syntax::{Parsed, Role, Span};

/// The most bytes of English that stand beside a formula.
const LONGEST_ASIDE: usize = 300;

/// Each statement of a text in English, on a line of its own.
pub fn text(parsed: &Parsed) -> String {
    let vocabulary = Vocabulary::of(parsed);
    let lines = parsed.statements.iter().filter_map(|statement| {
        let label = statement.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
        let sign = if statement.role == Role::Conclusion { "|= " } else { "" };
        Some(format!("{sign}{label}{}", Phrase::plain(&vocabulary.statement(statement)?.words)))
    });
    lines.collect::<Vec<_>>().join("\n")
}

/// The statement or conjunct that is written at these bytes, as a sentence with its letters between backticks. There is
/// none where it would be no easier to read than the formula.
pub(crate) fn written_at(vocabulary: &Vocabulary, span: &Span) -> Option<String> {
    let parsed = vocabulary.parsed;
    let whole = parsed.statements.iter().find(|statement| statement.span == *span).map(|statement| statement.id);
    let told =
        vocabulary.on_the_anchor(whole.or_else(|| Some(parsed.parts.iter().find(|part| part.span == *span)?.id))?);
    let words = Phrase::plain(&capitalised(told.words)) + ".";
    (told.is_idiomatic && words.len() <= LONGEST_ASIDE).then_some(words)
}
