//! What a text asks, in any of the input languages, and what the solver's answer means for it.

mod entailment;
mod evidence;
mod failure;
mod findings;
mod language;
mod prior;
mod reading;
mod strength;
mod tightest;

pub use entailment::Entailment;
pub use evidence::{Evidence, Verification};
pub use failure::Failure;
pub use findings::{Findings, Refuted};
pub use reading::{Blame, Blamed, Question};
pub use strength::{Alternative, Strength};
pub use tightest::{Narrowing, Tightened, Tightest, tighten};

pub use crate::syntax::Language;
pub use crate::translate::ltl::{Step, Trace};
