//! A checked proof, as a lecturer would write it on the board.
//!
//! The proof's rule instances are the only premises. `argument` orders them into forward steps and cases, `narrator`
//! words those and folds the propositional routine, and `scene` places the named points after each step. A proof that
//! is too long for this gets an `outline`.

mod argument;
mod board;
mod closure;
mod draft;
mod endings;
mod narrator;
mod need;
mod outline;
mod premises;
mod scene;
mod sentences;
mod text;
mod voice;
mod writer;

pub use self::board::{Bar, Explanation, Line, Need, Phrase, Scene, Sentence, Stop, Strain};
use self::voice::Voice;
use crate::model::Domain;
use crate::proof::{Proof, Rejection, check};
use crate::syntax::{Formula, Parsed};

/// Checks a proof about a text and explains it. `asked` is the text's formula, or for validity its negation.
pub fn explain(proof: &Proof, parsed: &Parsed, asked: &Formula, domain: Domain) -> Result<Explanation, Rejection> {
    let checked = check(proof, asked, domain)?;
    let mut voice = Voice::new(&checked, parsed, asked);
    let told = narrator::narrate(&checked, &mut voice);
    let is_outline = told.is_none();
    let steps = told.unwrap_or_else(|| outline::outline(&checked, &mut voice));
    Ok(Explanation { steps, is_outline, rules: voice.rules_used(), proof_steps: proof.steps.len() })
}
