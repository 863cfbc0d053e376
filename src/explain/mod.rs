//! A checked proof, as a lecturer would write it on the board.
//!
//! The proof's rule instances are the only premises. From there:
//!
//! | Stage | Where | Gives |
//! |---|---|---|
//! | tidying | `setting`, `premises` | instances in which an event is one point |
//! | arguing | `argument` | one literal after another, forwards, with a case only where that stalls |
//! | grouping | `drafts`, `merging` | the literals of each sentence: a rule with all that it yields, or a chain |
//! | citing | `account` | what each sentence takes from earlier ones, and so what those must state |
//! | wording | `lines`, `sentences`, `voice` | numbered steps in English, each with a `scene` |
//!
//! A proof that is too long for this gets an `outline`.

mod account;
mod argument;
mod board;
mod closure;
mod drafts;
mod lines;
mod merging;
mod need;
mod outline;
mod premises;
mod scene;
mod sentences;
mod setting;
mod text;
mod voice;

pub use self::account::{Account, Deduction, Move};
pub use self::board::{Bar, Explanation, Line, Need, Scene, Stop, Strain};
use self::setting::Setting;
use self::voice::Voice;
pub use crate::english::{Phrase, Sentence};
use crate::model::Domain;
use crate::proof::{Facts, Proof, Rejection, check};
use crate::syntax::{Formula, Parsed};

/// Checks a proof about a text and explains it. `asked` is the text's formula, or for validity its negation.
pub fn explain(proof: &Proof, parsed: &Parsed, asked: &Formula, domain: Domain) -> Result<Explanation, Rejection> {
    let mut setting = Setting::new(check(proof, asked, domain)?, parsed, asked);
    let told = Account::of(&mut setting).and_then(|account| lines::tell(&setting, &account));
    let is_outline = told.is_none();
    let (steps, key) = told.unwrap_or_else(|| outline::outline(&setting, &mut Voice::new(&setting)));
    Ok(Explanation { steps, is_outline, rules: setting.statements_used(), key, proof_steps: proof.steps.len() })
}

/// What the sentences of [`explain`] claim and cite, as literals over these facts, so that a test can check them.
pub fn account(proof: &Proof, parsed: &Parsed, asked: &Formula, domain: Domain) -> Option<(Account, Facts)> {
    let mut setting = Setting::new(check(proof, asked, domain).ok()?, parsed, asked);
    Some((Account::of(&mut setting)?, setting.checked.calculus.facts))
}
