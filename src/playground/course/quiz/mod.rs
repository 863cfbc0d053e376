//! The exercises that are answered by choosing. Each kind computes its form, its judgement and its solution from the
//! formula and the model, so no answer is stored.

mod atom;
mod configuration;
mod cut;
mod equivalence;
mod form;
mod generator;
mod step;

use self::atom::AtomQuiz;
use self::configuration::ConfigurationQuiz;
use self::cut::CutQuiz;
use self::equivalence::EquivalenceQuiz;
use self::form::{Quiz, Unfit, label};
use self::generator::GeneratorQuiz;
use self::step::StepQuiz;
use super::exercise::{Exercise, Kind, picks, picks_text};
use super::feedback::{Field, Judgement, Marked, Worked};
use crate::decide::Options;
use crate::model::{Interval, Model, Point};
use crate::syntax::{Formula, Notation, Parsed};

/// Nobody works through a larger model, a larger `k` or more subformulas by hand.
const MOST_POINTS: Point = 24;
const LARGEST_K: Point = 12;
const MOST_SUBFORMULAS: usize = 60;

/// Judges the choices in `answer`, or says why the exercise cannot be set.
pub(super) fn judge_choices(
    exercise: &Exercise,
    parsed: &Parsed,
    answer: &str,
    options: &Options,
) -> Result<Marked, String> {
    let quiz = quiz(exercise, parsed, options).map_err(|Unfit(why)| why)?;
    let (sheet, mut picks) = (quiz.sheet(), picks(answer).into_iter());
    let is_offered = |field: &Field, pick: &Point| (0..field.options.len() as Point).contains(pick);
    let picks: Option<Vec<Point>> =
        sheet.fields.iter().map(|field| picks.next()?.filter(|pick| is_offered(field, pick))).collect();
    let judgement = match picks.map(|picks| quiz.check(&picks)) {
        None => Judgement::Open("Make every choice, and your answer is checked.".into()),
        Some(Ok(words)) => Judgement::Right(format!("Correct: {words}")),
        Some(Err(words)) => Judgement::Wrong(format!("Not yet. {words}")),
    };
    let (right, words) = quiz.solution();
    let worked = Worked { words, answer: picks_text(right.into_iter().map(Some)) };
    Ok(Marked { sheet: Some(sheet), worked: Some(worked), ..judgement.into() })
}

fn quiz(exercise: &Exercise, parsed: &Parsed, options: &Options) -> Result<Box<dyn Quiz>, Unfit> {
    if exercise.kind == Kind::Step {
        return Ok(Box::new(StepQuiz::new(&exercise.solution, parsed, exercise.domain, options)?));
    }
    let model = Model::from_json(&exercise.model).map_err(|_| "it has no model that can be read")?;
    if model.frame.stored_points() > MOST_POINTS || parsed.formula.node_count() > MOST_SUBFORMULAS {
        return Err(Unfit(format!("it has more than {MOST_POINTS} points or {MOST_SUBFORMULAS} subformulas")));
    }
    // Formulas are named as the student types them.
    let names = parsed.clone();
    let say = move |formula: &Formula, id, most_chars| names.say_in(formula, id, Notation::Ascii, most_chars);
    let compass = label(&parsed.formula, &model)?.worded(say);
    if compass.k > LARGEST_K {
        return Err(Unfit(format!("its k is more than {LARGEST_K}")));
    }
    if model.frame.domain() != exercise.domain || !compass.evaluation.holds() {
        return Err("its model is not a model of its formula".into());
    }
    let has = |x, y: Point| model.frame.contains(Interval { x, y }) && y.abs().max(Point::abs(x)) <= MOST_POINTS;
    Ok(match (exercise.kind, &exercise.place[..]) {
        (Kind::Atom, &[x, y]) if has(x, y) => Box::new(AtomQuiz::new(compass, Interval { x, y })?),
        (Kind::Configuration, &[row]) if has(row, row) => Box::new(ConfigurationQuiz::new(compass, row)?),
        (Kind::Cut, &[lower, upper]) if has(lower, upper) => Box::new(CutQuiz::new(compass, lower, upper)?),
        (Kind::Equivalent, _) => Box::new(EquivalenceQuiz::new(compass)?),
        (Kind::Generator, _) => Box::new(GeneratorQuiz::new(compass)?),
        _ => return Err("its model does not have the cell or the rows that it asks about".into()),
    })
}
