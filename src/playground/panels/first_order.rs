//! A first-order sentence beside the formula in the editor.

use crate::playground::link::{Key, View};
use crate::playground::reading::{LONGEST_READ_ON_PAGE, Reading};
use crate::playground::wording::displayed;
use crate::syntax::Notation;
use crate::translate::first_order::{self, Sentence};

/// A sentence to start from.
pub const SAMPLE: &str = "forall x exists y (x < y < x + 3 & (P(x) <-> !P(y)))";

/// How the sentence stands to the formula.
pub enum Standing {
    /// There is none.
    Blank,
    /// It has an error, which this message names.
    Faulty(String),
    /// The editor holds something else.
    Aside,
    /// The editor holds its translation.
    Asked(Sentence),
}

impl Standing {
    /// Of the sentence written as `source`, beside the text of the editor.
    pub fn of(source: &str, formula: &str) -> Self {
        if source.len() > LONGEST_READ_ON_PAGE {
            let most = LONGEST_READ_ON_PAGE >> 10;
            return Self::Faulty(format!("The page translates sentences of up to {most} KiB, and this one is longer."));
        }
        match first_order::parse(source) {
            _ if source.trim().is_empty() => Self::Blank,
            Err(fault) => {
                Self::Faulty(format!("Column {}: {}. {}", fault.position(source).1, fault.message, fault.help))
            }
            Ok(sentence) if first_order::translate(&sentence).to_string() == formula => Self::Asked(sentence),
            Ok(_) => Self::Aside,
        }
    }
}

/// Puts a sentence in the view, and its translation in the editor unless it has an error.
pub fn write(view: &mut View, source: String) {
    if source.len() <= LONGEST_READ_ON_PAGE
        && let Ok(sentence) = first_order::parse(&source)
    {
        view.ask(Key::Formula, first_order::translate(&sentence).to_string());
        view.remove(&[Key::Model, Key::Language]);
    }
    view.set(Key::Sentence, source);
}

/// The formula as a first-order sentence about `x` and `y`, or why it cannot be given.
pub fn read_as_sentence(reading: &Reading) -> String {
    let Some(parsed) = reading.parsed() else { return reading.why_no_formula().into() };
    let sentence = first_order::reading(&parsed.formula).print(Notation::Unicode);
    sentence.map_or("It is too long to write out.".into(), |sentence| displayed(&sentence))
}
