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
use crate::syntax::{Formula, FormulaId};

/// A formula that extends the question's by the features of its models, the id of the question's in it, and the
/// features, the most telling first.
pub(super) fn features(question: &Question) -> (Formula, FormulaId, Vec<Feature>) {
    // The letters that a translation adds are not shown, so no feature may depend on them.
    let shown = question.without_added_letters();
    let mut list = List::new(shown.as_deref().unwrap_or(question));
    letters::add(&mut list);
    if shown.is_some() {
        choices::add(&mut list);
    }
    list.finish(question.formula())
}
