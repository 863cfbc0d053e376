//! Models labelled with a formula, for the tests of the paper's objects.

use fastrand::Rng;
use mpnl::compass::Compass;
use mpnl::limits::Meter;
use mpnl::model::{Evaluation, Model};
use mpnl::syntax::{Formula, parse};

use super::formulas::random_formula;

pub fn label(formula: &Formula, model: &Model) -> Compass {
    Compass::new(Evaluation::new(formula, model, &Meter::unlimited()).unwrap().into_owned())
}

pub fn label_texts(formula: &str, model: &str) -> Compass {
    label(&parse(formula).unwrap().formula, &Model::from_json(model).unwrap())
}

/// The model with a random formula over `p` and `q`, which may be false on it.
pub fn label_at_random(rng: &mut Rng, size: usize, model: &Model) -> Compass {
    label(&random_formula(rng, size, &["p", "q"], &[1, 2, 3]), model)
}
