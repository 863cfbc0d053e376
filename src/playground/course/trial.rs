//! Tells a teacher whether an exercise can be set, before a student meets it.

use super::exercise::{Exercise, Kind};
use super::feedback::Judgement;
use super::quiz::judge_choices;
use crate::decide::{Answer, Options, decide};
use crate::playground::link::View;
use crate::playground::reading::{Input, Reading};
use crate::playground::wording::domain_title;
use crate::syntax::{Formula, Role};

/// Right if the exercise has an answer, wrong if it cannot be set, and open if it can but may not be what was meant.
pub(super) fn try_out(exercise: &Exercise, options: &Options) -> Judgement {
    let unfit = |why: &str| Judgement::Wrong(format!("This cannot be set: {}.", why.trim_end_matches('.')));
    let reading = Reading::new(Input::of(&View::of(&exercise.solution, exercise.domain)));
    let Some(parsed) = reading.parsed() else {
        return match reading.problems.first() {
            Some(problem) => unfit(&format!("its formula has an error. {}", problem.message)),
            None => unfit("it has no formula"),
        };
    };
    let Some(formula) = reading.plain_formula() else { return unfit("its formula must be MPNL without `|=`") };
    if exercise.kind.has_model() && exercise.model.is_empty() {
        return unfit("it needs a model of its formula, from the playground's picture");
    }
    let over = domain_title(exercise.domain);
    let is_refuted = |formula: &Formula| match decide(formula, exercise.domain, options) {
        Answer::Unknown(reason) => Err(Judgement::Open(format!("Answers may not get judged: {reason}."))),
        answer => Ok(matches!(answer, Answer::Unsat(_))),
    };
    let trivial = |truth: &str| {
        Judgement::Open(format!("Over {over} this formula is always {truth}, so `{truth}` is a right answer."))
    };
    let flaw = || {
        Ok(match exercise.kind {
            Kind::Draw if is_refuted(formula)? => {
                Some(unfit(&format!("its formula has no model over {over}, so nobody can draw one")))
            }
            Kind::Write if parsed.statements.iter().all(|statement| statement.role != Role::Rule) => {
                Some(unfit("its formula only declares letters, and students are given the declarations"))
            }
            Kind::Write if is_refuted(formula)? => Some(trivial("false")),
            Kind::Write if is_refuted(&formula.negated())? => Some(trivial("true")),
            Kind::Draw | Kind::Write => None,
            _ => judge_choices(exercise, parsed, "", options).err().map(|why| unfit(&why)),
        })
    };
    flaw().unwrap_or_else(Some).unwrap_or_else(|| Judgement::Right("Checked: it has a right answer.".into()))
}
