//! Exercises, and how an answer is judged.

use std::time::Duration;

use serde::{Deserialize, Serialize};

use crate::decide::{Answer, Options, decide};
use crate::limits::Meter;
use crate::model::{Domain, Model, holds};
use crate::playground::compact::{as_text, compact};
use crate::playground::link::{Key, View, domain_name};
use crate::playground::navigation::Panel;
use crate::playground::reading::{Input, Reading};
use crate::playground::shared::Shared;
use crate::playground::wording::domain_title;
use crate::syntax::{Formula, Node, parse};

/// What an exercise asks for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Kind {
    /// Write a formula that is equivalent to the solution.
    Write,
    /// Draw a model of the solution.
    Draw,
}

impl Kind {
    /// The value of [`Key::ExerciseKind`].
    pub fn name(self) -> &'static str {
        ["write", "draw"][self as usize]
    }

    /// The kind that a view names.
    pub fn of(view: &View) -> Self {
        if view.get(Key::ExerciseKind) == Self::Draw.name() { Self::Draw } else { Self::Write }
    }
}

/// A task with the formula that answers are judged by.
#[derive(Clone, Debug, Deserialize)]
pub struct Exercise {
    /// What it asks for.
    pub kind: Kind,
    /// The teacher's words.
    pub task: String,
    /// The intended formula.
    pub solution: String,
    /// Answers are judged only over this domain.
    pub domain: Domain,
}

/// What a student is told.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub enum Judgement {
    /// The answer is right.
    Right(String),
    /// The answer is wrong, in this way.
    Wrong(String),
    /// Not judged, for this reason.
    Open(String),
}

impl Exercise {
    /// The keys that put an exercise in a link.
    const KEYS: [Key; 4] = [Key::Task, Key::Solution, Key::ExerciseKind, Key::ExerciseDomain];

    /// What the student first sees.
    pub fn view(&self) -> View {
        let start = match self.kind {
            Kind::Write => View::of("", self.domain).with(Key::Panel, Panel::Why.name()),
            Kind::Draw => {
                let blank = compact(&Model::blank(self.domain));
                View::of(&self.solution, self.domain).with(Key::Panel, Panel::Draw.name()).with(Key::Model, blank)
            }
        };
        let values = [&self.task, &self.solution, self.kind.name(), domain_name(self.domain)];
        Self::KEYS.into_iter().zip(values).fold(start, |view, (key, value)| view.with(key, value))
    }

    /// Takes the exercise out of a view, with the places in the model that showed an answer to be wrong.
    pub fn leave(view: &mut View) {
        if view.has(Key::Found) && view.has(Key::Solution) {
            view.forget_places();
        }
        view.remove(&Self::KEYS);
    }

    /// The domain of the view's exercise, if another one is chosen. There a wrong answer might pass.
    pub fn domain_left(view: &View) -> Option<Domain> {
        let set_over = Domain::ALL.into_iter().find(|&domain| domain_name(domain) == view.get(Key::ExerciseDomain));
        set_over.filter(|&domain| domain != view.domain())
    }
}

/// A student's answer, with all that is needed to judge it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    solution: String,
    domain: Domain,
    /// The written answer, or none if a drawing is asked for.
    written: Option<Input>,
    drawn: String,
}

/// A judgement with its evidence.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Marked {
    /// What the student is told.
    pub judgement: Judgement,
    /// A model that tells a wrong formula from the intended one.
    #[serde(with = "as_text")]
    pub model: Option<Shared<Model>>,
}

impl From<Judgement> for Marked {
    fn from(judgement: Judgement) -> Self {
        Self { judgement, model: None }
    }
}

impl Attempt {
    /// The answer in a view, if that has an exercise and is over its domain.
    pub fn of(view: &View) -> Option<Self> {
        let is_written = Kind::of(view) == Kind::Write;
        (view.has(Key::Solution) && Exercise::domain_left(view).is_none()).then(|| Self {
            solution: view.get(Key::Solution).into(),
            domain: view.domain(),
            written: is_written.then(|| Input::of(view)),
            drawn: if is_written { String::new() } else { view.get(Key::Model).into() },
        })
    }

    /// Whether it is a formula, and not a drawing.
    pub fn is_written(&self) -> bool {
        self.written.is_some()
    }

    /// Judges the answer. `linked` is the text of a model, which is the evidence if it tells the formulas apart.
    pub fn judge(&self, linked: &str, options: &Options) -> Marked {
        let open = |words: &str| Judgement::Open(words.into()).into();
        let Ok(solution) = parse(&self.solution).map(|parsed| parsed.formula) else {
            return open("This exercise is broken: its solution is not a formula.");
        };
        let Some(written) = &self.written else {
            return match Model::from_json(&self.drawn) {
                Ok(model) => judge_drawing(&solution, &model, self.domain).into(),
                Err(_) => open("Draw your model in the Draw panel."),
            };
        };
        let reading = Reading::new(written.clone());
        let Some(answer) = reading.plain_formula() else {
            return open(match reading.question() {
                Some(_) => "Write your answer as a formula of MPNL, without |=.",
                None => "Write your answer in the editor. It is checked as you type.",
            });
        };
        let differs = difference(answer, &solution);
        let linked = Model::from_json(linked).ok();
        let linked = linked.filter(|model| model.frame.domain() == self.domain && truth(&differs, model) == Ok(true));
        match linked.map_or_else(|| decide(&differs, self.domain, options), Answer::Sat) {
            Answer::Sat(model) => {
                Marked { judgement: judge_difference(answer, &model), model: Some(Shared::new(model)) }
            }
            Answer::Unsat(_) => {
                let over = domain_title(self.domain);
                Judgement::Right(format!("Correct: over {over} your formula says exactly that.")).into()
            }
            Answer::Unknown(reason) => open(&format!("Your answer could not be checked: {reason}.")),
        }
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
    holds(formula, model, &Meter::new(Some(Duration::from_secs(3)), 256 << 20))
        .map_err(|_| Judgement::Open("The model is too large to judge here.".into()))
}

/// `model` is a model of [`difference`].
pub fn judge_difference(answer: &Formula, model: &Model) -> Judgement {
    let wrong = |truth: bool| {
        let (anchor, demand) = (model.anchor, if truth { "too little" } else { "too much" });
        Judgement::Wrong(format!(
            "Not yet. On the anchor {anchor} of the model shown, \
             your formula is {truth} where the intended one is {}, so there it asks {demand}.",
            !truth
        ))
    };
    truth(answer, model).map_or_else(|open| open, wrong)
}

/// Whether `model` is over `domain` and satisfies the solution on its anchor.
pub fn judge_drawing(solution: &Formula, model: &Model, domain: Domain) -> Judgement {
    match truth(solution, model) {
        _ if model.frame.domain() != domain => Judgement::Wrong("Not yet: this model is over another domain.".into()),
        Ok(true) => Judgement::Right("Correct: the formula holds on the anchor of your model.".into()),
        Ok(false) => Judgement::Wrong("Not yet: the formula fails on your anchor. The Draw panel says why.".into()),
        Err(open) => open,
    }
}
