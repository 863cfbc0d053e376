//! The features of a model that a person would notice. Two models are *alike* if they agree on all of them.
//!
//! Each feature is a formula about the anchor, so no shift and no unrolling of a model changes one. There are
//! finitely many, so the models that are not alike come to an end.

mod choices;
mod lengths;
mod letters;
mod list;

use self::list::List;
pub(super) use self::list::{Feature, Rank};
use crate::question::Question;
use crate::syntax::Formula;

/// The features of a question's models, the most telling first, and a formula that extends the question's by them.
pub(super) fn features(question: &Question) -> (Formula, Vec<Feature>) {
    let mut list = List::new(question);
    letters::add(&mut list);
    choices::add(&mut list);
    list.finish()
}
