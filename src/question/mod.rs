//! What a text asks, in any of the input languages, and what the solver's answer means for it.

mod entailment;
mod evidence;
mod failure;
mod findings;
mod language;
mod reading;

pub use entailment::Entailment;
pub use evidence::{Evidence, Verification};
pub use failure::Failure;
pub use findings::{Findings, Refuted};
pub use reading::{Blame, Blamed, Question};

pub use crate::syntax::Language;
pub use crate::translate::ltl::{Step, Trace};
