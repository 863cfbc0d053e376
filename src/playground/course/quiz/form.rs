//! What the kinds of quiz share.

use std::time::Duration;

use crate::compass::{Compass, TooLarge};
use crate::limits::Meter;
use crate::model::{Evaluation, Model, Point};
use crate::playground::course::feedback::{Field, Sheet};
use crate::syntax::Formula;

/// An exercise that is answered by one choice for each field of its sheet.
pub(super) trait Quiz {
    /// What is asked.
    fn sheet(&self) -> Sheet;

    /// Why these choices are right, as a clause, or why they are wrong, as sentences. Each was on offer.
    fn check(&self, picks: &[Point]) -> Result<String, String>;

    /// Right choices, and the sentences that lead to them.
    fn solution(&self) -> (Vec<Point>, String);
}

/// Why an exercise cannot be set, as a clause.
pub(super) struct Unfit(pub(super) String);

impl From<&str> for Unfit {
    fn from(why: &str) -> Self {
        Self(why.into())
    }
}

impl From<TooLarge> for Unfit {
    fn from(_: TooLarge) -> Self {
        "its model is too large".into()
    }
}

/// The model with the truth of the formula's parts.
pub(super) fn label(formula: &Formula, model: &Model) -> Result<Compass, Unfit> {
    let evaluation = Evaluation::new(formula, model, &Meter::new(Some(Duration::from_secs(3)), 64 << 20));
    Ok(Compass::new(evaluation.map_err(|_| "its model is too large")?.into_owned()))
}

/// A choice of a number from 0 to `last`.
pub(super) fn number_field(label: impl Into<String>, last: Point) -> Field {
    Field { label: label.into(), options: (0..=last).map(|number| number.to_string()).collect() }
}

/// A sheet without a proof.
pub(super) fn sheet(question: String, fields: impl IntoIterator<Item = Field>) -> Sheet {
    Sheet { steps: Vec::new(), question, fields: fields.into_iter().collect() }
}
