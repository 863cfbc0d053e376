//! Other models, completions and reviews, checked against the enumeration of small finite models.

mod another;
mod command_line;
mod completion;
mod playground;
mod review;

use mpnl::model::{Domain, Frame, Interval, Model, Point, Run};
use mpnl::{Formula, Language, Options, Question, Refutation, verify};

use crate::support::naive::Naive;

fn read(text: &str) -> Question {
    Question::read(text, Language::Mpnl, false).unwrap()
}

/// Truth on the anchor, by the semantics read literally.
fn is_true(formula: &Formula, model: &Model) -> bool {
    Naive::new(formula, model).value(formula.root(), model.anchor)
}

/// Every finite model of up to so many points over these letters, with every anchor.
fn small_models(most_points: Point, letters: &[&str]) -> Vec<Model> {
    let mut models = Vec::new();
    for to in 0..most_points {
        let cells: Vec<_> = (0..=to).flat_map(|x| (x..=to).map(move |y| Interval { x, y })).collect();
        for bits in 0..1_u32 << (cells.len() * letters.len()) {
            let runs = |letter: usize| {
                let chosen =
                    cells.iter().enumerate().filter(|(cell, _)| bits >> (letter * cells.len() + cell) & 1 == 1);
                chosen.map(|(_, &Interval { x, y })| Run { x, first: y, last: y }).collect()
            };
            let model = |&anchor| {
                let letters =
                    letters.iter().enumerate().map(|(letter, &name)| (name.to_owned(), runs(letter))).collect();
                Model::new(Frame { from: 0, to, future: None, past: None }, anchor, letters).unwrap()
            };
            models.extend(cells.iter().map(model));
        }
    }
    models
}

/// The checker accepts the proof, also for the formula as it is printed.
fn assert_proved(refutation: &Refutation, domain: Domain) {
    let printed: Formula = refutation.formula.to_string().parse().unwrap();
    for formula in [&refutation.formula, &printed] {
        assert_eq!(verify(refutation.proof().unwrap(), formula, domain), Ok(()), "{formula}");
    }
}

fn no_time() -> Options {
    let mut options = Options::default();
    options.time = Some(std::time::Duration::ZERO);
    options
}
