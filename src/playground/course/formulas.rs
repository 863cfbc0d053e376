//! Judges a written formula by the solver, and a drawing by the evaluator.

use std::time::Duration;

use super::feedback::{Judgement, Marked};
use crate::compass::listed;
use crate::decide::{Answer, Options, decide};
use crate::limits::Meter;
use crate::model::{Domain, Model, holds};
use crate::playground::shared::Shared;
use crate::playground::wording::domain_title;
use crate::syntax::{Builder, Declared, Formula, LetterKind, Node, Parsed};

/// Whether `answer` says what `solution` does. `linked` is the text of a model, which is the evidence if it tells the
/// two apart.
pub(super) fn judge_formula(
    answer: &Formula,
    solution: &Formula,
    domain: Domain,
    linked: &str,
    options: &Options,
) -> Marked {
    let differs = difference(answer, solution);
    let linked = Model::from_json(linked).ok();
    let linked = linked.filter(|model| model.frame.domain() == domain && truth(&differs, model) == Ok(true));
    match linked.map_or_else(|| decide(&differs, domain, options), Answer::Sat) {
        // A model that differs in a stray letter would only baffle.
        Answer::Sat(model) => match stray_letters(&used_letters(answer), solution) {
            Some(words) => Judgement::Wrong(format!("Not yet. Your formula uses {words}")).into(),
            None => {
                let mut judgement = judge_difference(answer, &model);
                if let (Judgement::Wrong(words), Some(missing)) =
                    (&mut judgement, lacking(&used_letters(solution), &used_letters(answer)))
                {
                    *words += &format!(" It does not mention {missing}.");
                }
                Marked { model: Some(Shared::new(model)), ..judgement.into() }
            }
        },
        Answer::Unsat(_) => {
            Judgement::Right(format!("Correct: over {} your formula says exactly that.", domain_title(domain))).into()
        }
        Answer::Unknown(reason) => Judgement::Open(format!("Your answer could not be checked: {reason}.")).into(),
    }
}

/// The letters that occur in a formula, without those of definitions that it never uses.
fn used_letters(formula: &Formula) -> Vec<String> {
    let mut builder = Builder::default();
    let root = builder.import(formula, formula.root());
    builder.finish(root).letters().to_vec()
}

/// The sentence that names a formula's letters. They are sorted, since their order would hint at the formula.
pub(super) fn letters_in_words(parsed: &Parsed) -> String {
    let written = |name: String| format!("`{}`", parsed.written_name(&name).unwrap_or(name));
    let mut letters: Vec<String> = used_letters(&parsed.formula).into_iter().map(written).collect();
    letters.sort_unstable();
    match &letters[..] {
        [] => "This task needs no letters.".into(),
        [only] => format!("Letter: {only}"),
        _ => format!("Letters: {}", letters.join(", ")),
    }
}

/// The statements that say how a text's letters and intervals are meant, one on each line. They are written afresh,
/// since the text's own may need its definitions, and those may give the solution away.
pub(super) fn declarations(parsed: &Parsed) -> String {
    let line = |letters: &[Declared]| {
        let named = |declared: &Declared| match &declared.kind {
            LetterKind::Value { value, .. } => value.clone(),
            _ => declared.letter.clone(),
        };
        let names = letters.iter().map(named).collect::<Vec<_>>().join(", ");
        match &letters[0].kind {
            LetterKind::Event => format!("event {names}\n"),
            LetterKind::State => format!("state {names}\n"),
            LetterKind::Value { state, .. } => format!("state {state} in {{{names}}}\n"),
            LetterKind::Activity { shortest, longest } => {
                format!("activity {names} lasts {}..{}\n", shortest.value, longest.value)
            }
        }
    };
    let share_line = |a: &Declared, b: &Declared| match (&a.kind, &b.kind) {
        (LetterKind::Value { state, .. }, LetterKind::Value { state: other, .. }) => state == other,
        (kind, other) => kind == other && !matches!(kind, LetterKind::Activity { .. }),
    };
    let semantics = parsed.strict.then(|| "semantics strict\n".into());
    semantics.into_iter().chain(parsed.declared.chunk_by(share_line).map(line)).collect()
}

/// Those of the `letters` that are not `known`, as a phrase, if there are any.
fn lacking(letters: &[String], known: &[String]) -> Option<String> {
    let others: Vec<String> =
        letters.iter().filter(|name| !known.contains(name)).map(|name| format!("`{name}`")).collect();
    (!others.is_empty()).then(|| listed(others, ", "))
}

/// If some of the `letters` are not the solution's: the end of a sentence that names them, and then the right ones.
fn stray_letters(letters: &[String], solution: &Formula) -> Option<String> {
    let known = used_letters(solution);
    let stray = lacking(letters, &known)?;
    let is_miscased = |name: &String| !known.contains(name) && known.iter().any(|own| own.eq_ignore_ascii_case(name));
    let remark = if letters.iter().any(is_miscased) { " Capitals make a different letter." } else { "" };
    Some(match lacking(&known, &[]) {
        Some(own) => format!("{stray}, but the task speaks only of {own}.{remark}"),
        None => format!("{stray}, but the task needs no letters."),
    })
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
        Ok(false) => {
            let drawn = model.letters.keys().filter(|name| !model.regions_of(name).is_empty());
            let stray = stray_letters(&drawn.cloned().collect::<Vec<_>>(), solution);
            let why = stray.map_or("The Draw panel says why.".into(), |words| format!("Your drawing uses {words}"));
            Judgement::Wrong(format!("Not yet: the formula fails on your anchor. {why}"))
        }
        Err(open) => open,
    }
}
