//! A student's answer on its way to a worker, which judges it.

use serde::{Deserialize, Serialize};

use super::exercise::{Exercise, Help, Kind};
use super::feedback::{Judgement, Marked, Worked};
use super::formulas::{judge_drawing, judge_formula};
use super::quiz::judge_choices;
use super::trial::try_out;
use crate::decide::{Answer, Options, decide};
use crate::model::Model;
use crate::playground::compact::compact;
use crate::playground::link::View;
use crate::playground::reading::{Input, Reading};
use crate::syntax::{Formula, parse};

/// A student's answer, with all that is needed to judge it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Attempt {
    exercise: Exercise,
    /// The text in the editor, if a formula is asked for.
    written: Option<Input>,
    /// The drawing or the choices, if not.
    given: String,
    purpose: Purpose,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
enum Purpose {
    Judgement,
    JudgementAndSolution,
    /// The teacher wants to know whether the exercise has an answer at all.
    Trial,
}

impl Attempt {
    /// The answer in a view, if that has an exercise and is over its domain.
    pub fn of(view: &View) -> Option<Self> {
        let exercise = Exercise::of(view).filter(|_| Exercise::domain_left(view).is_none())?;
        let written = (exercise.kind == Kind::Write).then(|| Input::of(view));
        Some(Self {
            given: if written.is_some() { String::new() } else { view.get(exercise.kind.answer_key()).into() },
            exercise: Exercise { task: String::new(), ..exercise },
            written,
            purpose: if Help::of(view) == Help::Solution { Purpose::JudgementAndSolution } else { Purpose::Judgement },
        })
    }

    /// The teacher's try of an exercise. It is judged right if the exercise can be set, and wrong if not.
    pub fn trial(exercise: &Exercise) -> Self {
        let exercise = Exercise { task: String::new(), ..exercise.clone() };
        Self { exercise, written: None, given: String::new(), purpose: Purpose::Trial }
    }

    /// Whether it is a formula.
    pub fn is_written(&self) -> bool {
        self.written.is_some()
    }

    /// Judges the answer. `linked` is the text of a model, which is the evidence if it tells two formulas apart.
    pub fn judge(&self, linked: &str, options: &Options) -> Marked {
        if self.purpose == Purpose::Trial {
            return try_out(&self.exercise, options).into();
        }
        let broken = |why: &str| Marked::from(Judgement::Open(format!("This exercise is broken: {why}.")));
        let mut marked = match (parse(&self.exercise.solution), &self.written) {
            (Err(_), _) => broken("its solution is not a formula"),
            (Ok(solution), Some(written)) => self.judge_written(written, &solution.formula, linked, options),
            (Ok(solution), None) if self.exercise.kind == Kind::Draw => self.judge_drawn(&solution.formula, options),
            (Ok(solution), None) => {
                judge_choices(&self.exercise, &solution, &self.given, options).unwrap_or_else(|why| broken(&why))
            }
        };
        marked.worked.take_if(|_| !self.wants_solution());
        marked
    }

    fn wants_solution(&self) -> bool {
        self.purpose == Purpose::JudgementAndSolution
    }

    fn judge_written(&self, written: &Input, solution: &Formula, linked: &str, options: &Options) -> Marked {
        let (reading, open) = (Reading::new(written.clone()), |words: &str| Judgement::Open(words.into()).into());
        let is_blank = reading.is_blank() || written.text.trim() == self.exercise.starting_text().trim();
        let marked = match (reading.plain_formula(), reading.question()) {
            _ if is_blank => open("Write your answer in the editor. It is checked as you type."),
            (Some(answer), _) => judge_formula(answer, solution, self.exercise.domain, linked, options),
            (None, Some(_)) => open("Write your answer as a formula of MPNL, without `|=`."),
            (None, None) => open("Your text is not a formula yet. The line under the editor says why."),
        };
        let answer = self.exercise.solution.clone();
        Marked { worked: Some(Worked { words: format!("One right answer is `{answer}`."), answer }), ..marked }
    }

    fn judge_drawn(&self, solution: &Formula, options: &Options) -> Marked {
        let judgement = match Model::from_json(&self.given) {
            Ok(model) => match judge_drawing(solution, &model, self.exercise.domain) {
                Judgement::Wrong(_) if model == Model::blank(self.exercise.domain) => {
                    Judgement::Open("Press the cells of the grid to draw. Your model is checked as you go.".into())
                }
                judgement => judgement,
            },
            Err(_) => Judgement::Open("Draw your model in the Draw panel.".into()),
        };
        let worked = match self.wants_solution().then(|| decide(solution, self.exercise.domain, options)) {
            Some(Answer::Sat(model)) => Some(Worked {
                words: format!("The solver has found a model with its anchor on {}.", model.anchor),
                answer: compact(&model),
            }),
            _ => None,
        };
        Marked { worked, ..judgement.into() }
    }
}
