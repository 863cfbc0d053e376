//! Both first-order translations, against the semantics read directly on small models.

use fastrand::Rng;
use mpnl::model::Point;
use mpnl::syntax::Comparison;
use mpnl::translate::first_order::{
    Clause, ClauseId, Quantifier, Sentence, Structure, closed_reading, parse, reading, translate,
};
use mpnl::{Answer, Domain, Interval, Model, Notation, Options, decide, holds};

use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

/// Tarski's definition, with `values` for `x` and `y`.
fn is_true(sentence: &Sentence, id: ClauseId, structure: &Structure, values: [Point; 2]) -> bool {
    let here = |&id: &ClauseId| is_true(sentence, id, structure, values);
    let has = |predicate: usize, tuple| structure.extensions[predicate].tuples.contains(&tuple);
    match &sentence.clauses[id] {
        Clause::Truth(value) => *value,
        Clause::Unary(predicate, variable) => has(*predicate, [values[*variable as usize]; 2]),
        Clause::Binary(predicate, variables) => has(*predicate, variables.map(|variable| values[variable as usize])),
        Clause::Compare { left, comparison, right, offset } => {
            let (left, right) = (values[*left as usize], values[*right as usize] + offset);
            match comparison {
                Comparison::Less => left < right,
                Comparison::AtMost => left <= right,
                Comparison::Equal => left == right,
                Comparison::AtLeast => left >= right,
                Comparison::Greater => left > right,
            }
        }
        Clause::Not(a) => !here(a),
        Clause::And(all) => all.iter().all(here),
        Clause::Or(all) => all.iter().any(here),
        Clause::Implies([a, b]) => !here(a) || here(b),
        Clause::Iff([a, b]) => here(a) == here(b),
        Clause::Quantified(quantifier, variable, body) => {
            let at = |point| {
                let mut values = values;
                values[*variable as usize] = point;
                is_true(sentence, *body, structure, values)
            };
            let mut points = structure.points.clone();
            if *quantifier == Quantifier::Exists { points.any(at) } else { points.all(at) }
        }
    }
}

fn is_true_in(sentence: &Sentence, model: &Model) -> bool {
    let Interval { x, y } = model.anchor;
    is_true(sentence, sentence.root, &Structure::new(sentence, model), [x, y])
}

fn random_text(rng: &mut Rng, depth: u8, bound: &[&str]) -> String {
    let pick = |rng: &mut Rng, all: &[&str]| rng.choice(all).unwrap().to_string();
    if bound.is_empty() || depth > 0 && rng.bool() {
        let variable = if bound == ["x"] { "y".into() } else { pick(rng, &["x", "y"]) };
        let body = random_text(rng, depth.saturating_sub(1), &[bound, &[&variable]].concat());
        return format!("{} {variable} ({body})", pick(rng, &["forall", "exists", "!exists"]));
    }
    if depth > 0 {
        let [a, b] = [(); 2].map(|()| random_text(rng, depth - 1, bound));
        return format!("({a}) {} ({b})", pick(rng, &["&", "|", "->", "<->"]));
    }
    let [a, b] = [(); 2].map(|()| pick(rng, bound));
    match rng.u8(..4) {
        0 => format!("P({a})"),
        1 => format!("R({a}, {b})"),
        _ => format!("{a} {} {b} {:+}", pick(rng, &["<", "<=", "=", "!=", ">=", ">"]), rng.i8(-2..=2)),
    }
}

#[test]
fn a_translation_holds_exactly_where_its_sentence_is_true() {
    let mut outcomes = [0; 2];
    for seed in seeds(1000) {
        let rng = &mut Rng::with_seed(seed);
        let text = random_text(rng, 2 + (seed % 4) as u8, &[]);
        let (sentence, model) = (parse(&text).unwrap(), random_model(rng, Domain::Finite, 5, &["P", "R", "R'"]));
        let expected = is_true_in(&sentence, &model);
        assert_eq!(holds(&translate(&sentence), &model, &Options::default()), Ok(expected), "{text} on {model:?}");
        outcomes[usize::from(expected)] += 1;
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            assert_eq!(parse(&sentence.print(notation).unwrap()).as_ref(), Ok(&sentence), "{text}");
        }
    }
    assert!(outcomes.iter().all(|&count| count > 300), "{outcomes:?}");
}

#[test]
fn a_reading_is_true_exactly_where_its_formula_holds() {
    for seed in seeds(1000) {
        let rng = &mut Rng::with_seed(seed);
        let formula = random_formula(rng, 2 + seed as usize % 10, &["p", "q"], &[0, 1, 2]);
        let model = random_model(rng, Domain::Finite, 5, &["p", "q"]);
        let expected = holds(&formula, &model, &Options::default()).unwrap();
        assert_eq!(is_true_in(&reading(&formula), &model), expected, "{formula} on {model:?}");
    }
}

#[test]
fn there_and_back_is_the_formula_somewhere_in_every_domain() {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let formula = random_formula(rng, 8, &["p", "q"], &[0, 1, 2]);
        let sentence = parse(&closed_reading(&formula).print(Notation::Ascii).unwrap()).unwrap();
        let model = random_model(rng, Domain::ALL[seed as usize % 3], 6, &["p", "q", "p'"]);
        let [back, somewhere] = [translate(&sentence), format!("<G>({formula})").parse().unwrap()]
            .map(|formula| holds(&formula, &model, &Options::default()));
        assert_eq!(back, somewhere, "{formula} on {model:?}");
    }
}

#[test]
fn sentences_tell_the_domains_apart() {
    for (text, expected) in [
        ("forall x exists y x < y", [false, true, true]),
        ("∃x∀y x ≤ y", [true, true, false]),
        ("forall x. exists y. x = s(y)", [false, false, true]),
        ("∀x∃y (x < y < x + 3 ∧ P(y)); ∀x,y (P(x) ∧ P(y) → y ≠ x + 1 ∧ y ≠ x + 2)", [false; 3]),
        ("exists x exists y (R(x, y) & !R(y, x) & y < x)", [true; 3]),
    ] {
        let formula = translate(&parse(text).unwrap());
        let found = Domain::ALL.map(|domain| matches!(decide(&formula, domain, &Options::default()), Answer::Sat(_)));
        assert_eq!(found, expected, "{text}");
    }
}

#[test]
fn a_model_is_told_in_first_order_terms() {
    let sentence = parse("exists x exists y (x = y + 2 & R(x, y) & P(y))").unwrap();
    let Answer::Sat(model) = decide(&translate(&sentence), Domain::Finite, &Options::default()) else { panic!() };
    let structure = Structure::new(&sentence, &model);
    assert_eq!(structure.caption(), "The points are 0 to 2.");
    assert_eq!(structure.extensions.iter().map(ToString::to_string).collect::<Vec<_>>(), ["{(2, 0)}", "{0}"]);
}

#[test]
fn what_is_outside_the_logic_is_named() {
    for (text, cause) in [
        ("forall z P(z)", "expected `x` or `y`"),
        ("forall x P(x) & Q(x)", "no quantifier binds `x`"),
        ("forall x x < 3", "only the distance"),
        ("forall x, y. x + x < y", "only the distance"),
        ("forall x. P(x) & P(x, x)", "one and two arguments"),
        ("forall x, y. R(x, y, x)", "expected `)`"),
        ("forall x, y. x < y + 2.5", "whole number"),
    ] {
        let error = parse(text).expect_err(text);
        assert!(error.message.contains(cause), "{text}: {error}");
    }
}
