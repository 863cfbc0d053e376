//! Exercises, and how an answer is judged.

use std::time::Duration;

use serde::Deserialize;

use crate::limits::Meter;
use crate::model::{Domain, Model, holds};
use crate::playground::link::{Key, View, domain_name};
use crate::syntax::{Formula, Node};

#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Write a formula that is equivalent to the solution.
    Write,
    /// Draw a model of the solution.
    Draw,
}

impl Kind {
    pub fn name(self) -> &'static str {
        ["write", "draw"][self as usize]
    }
}

#[derive(Clone, Debug, Deserialize)]
pub struct Exercise {
    pub kind: Kind,
    pub task: String,
    pub solution: String,
    pub domain: Domain,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Judgement {
    Right(String),
    Wrong(String),
    /// Not judged, for this reason.
    Open(String),
}

impl Exercise {
    /// The keys that put an exercise in a link.
    pub const KEYS: [Key; 4] = [Key::Task, Key::Solution, Key::ExerciseKind, Key::ExerciseDomain];

    /// What the student first sees.
    pub fn view(&self) -> View {
        let start = match self.kind {
            Kind::Write => View::of("", self.domain).with(Key::Panel, "cell"),
            Kind::Draw => {
                let blank = serde_json::to_string(&Model::blank(self.domain)).unwrap_or_default();
                View::of(&self.solution, self.domain).with(Key::Panel, "draw").with(Key::Model, blank)
            }
        };
        let values = [&self.task, &self.solution, self.kind.name(), domain_name(self.domain)];
        Self::KEYS.into_iter().zip(values).fold(start, |view, (key, value)| view.with(key, value))
    }
}

/// Unsatisfiable exactly if the two are equivalent. A model of it tells them apart on its anchor.
pub fn difference(answer: &Formula, solution: &Formula) -> Formula {
    let mut builder = answer.extend();
    let solution = builder.import(solution, solution.root());
    let same = builder.add(Node::Iff([answer.root(), solution]));
    builder.finish(same).negated()
}

fn truth(formula: &Formula, model: &Model) -> Result<bool, Judgement> {
    holds(formula, model, &Meter::new(Some(Duration::from_secs(1)), 256 << 20))
        .map_err(|_| Judgement::Open("The model is too large to judge here.".into()))
}

/// `model` is a model of [`difference`].
pub fn judge_difference(answer: &Formula, model: &Model) -> Judgement {
    let wrong = |truth: bool| {
        let (anchor, demand) = (model.anchor, if truth { "too little" } else { "too much" });
        Judgement::Wrong(format!(
            "Not yet. On the anchor {anchor} of the model shown, your formula is {truth} where the intended one is {}, so there it asks {demand}.",
            !truth
        ))
    };
    truth(answer, model).map_or_else(|open| open, wrong)
}

pub fn judge_drawing(solution: &Formula, model: &Model, domain: Domain) -> Judgement {
    match truth(solution, model) {
        _ if model.frame.domain() != domain => Judgement::Wrong("Not yet: this model is over another domain.".into()),
        Ok(true) => Judgement::Right("Correct: the formula holds on the anchor of your model.".into()),
        Ok(false) => Judgement::Wrong("Not yet: the formula fails on your anchor. The Draw panel says why.".into()),
        Err(open) => open,
    }
}
