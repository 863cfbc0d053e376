//! Cuts a proof from a derivation: only the steps, facts, names and formulas that the contradiction needs.

use rustc_hash::FxHashMap;

use super::derivation::Derivation;
use crate::proof::{Atom, Fact, Literal, Name, NameId, Operator, Point, Proof, Step, StepId, VERSION};
use crate::syntax::{Builder, Comparison, Formula, FormulaId, Node};

/// A place in a proof that refers to a formula or a name.
pub enum Reference<'a> {
    Formula(&'a mut FormulaId),
    Name(&'a mut NameId),
}

fn names(points: &mut [Point]) -> impl Iterator<Item = Reference<'_>> {
    points.iter_mut().map(|point| Reference::Name(&mut point.0))
}

pub fn in_step(step: &mut Step) -> Vec<Reference<'_>> {
    match step {
        Step::Meaning { formula, cell, .. } | Step::Witness { formula, cell, .. } | Step::Box { formula, cell } => {
            names(cell).chain([Reference::Formula(formula)]).collect()
        }
        Step::SameCell { formula, from, to } => {
            names(from).chain(names(to)).chain([Reference::Formula(formula)]).collect()
        }
        Step::Nearest { name, rival: point }
        | Step::Extreme { name, rival: point, .. }
        | Step::Instance { name, point, .. } => {
            vec![Reference::Name(name), Reference::Name(&mut point.0)]
        }
        Step::Jump { name, .. } => vec![Reference::Name(name)],
        Step::Packing { origin, blocks, .. } => {
            blocks.iter_mut().map(|block| &mut block.0.0).chain([&mut origin.0]).map(Reference::Name).collect()
        }
        Step::Premise | Step::Arithmetic { .. } | Step::Resolution { .. } => Vec::new(),
    }
}

fn in_fact(fact: &mut Fact) -> Vec<Reference<'_>> {
    match fact {
        Fact::Holds(formula, cell) => names(cell).chain([Reference::Formula(formula)]).collect(),
        Fact::Before(a, b) => vec![Reference::Name(&mut a.0), Reference::Name(&mut b.0)],
    }
}

pub fn in_name(name: &mut Name) -> Vec<Reference<'_>> {
    match name {
        Name::Witness(formula, from) | Name::Extreme(formula, from, _) => {
            vec![Reference::Formula(formula), Reference::Name(&mut from.0)]
        }
        Name::Start(formula) | Name::End(formula) => vec![Reference::Formula(formula)],
        Name::First | Name::Last | Name::Any => Vec::new(),
    }
}

/// The proof that ends in the step `last`.
pub fn export(derivation: &Derivation, last: StepId, formula: &Formula) -> Proof {
    let calculus = &derivation.calculus;
    let (mut steps, mut facts) = needed_steps(derivation, last);

    let mut used_formulas = vec![calculus.premise];
    let mut used_names = vec![false; calculus.names().len()];
    used_names[..2].fill(true);
    let mut mark = |references: Vec<Reference>, used_names: &mut [bool]| {
        for reference in references {
            match reference {
                Reference::Formula(id) => used_formulas.push(*id),
                Reference::Name(id) => used_names[*id as usize] = true,
            }
        }
    };
    steps.iter_mut().map(in_step).chain(facts.iter_mut().map(in_fact)).for_each(|found| mark(found, &mut used_names));
    for id in (0..used_names.len()).rev() {
        if used_names[id] {
            mark(in_name(&mut calculus.names()[id].clone()), &mut used_names);
        }
    }

    let kept: Vec<usize> = (0..used_names.len()).filter(|&id| used_names[id]).collect();
    let mut names: Vec<Name> = kept.iter().map(|&id| calculus.names()[id]).collect();
    let (formulas, new_ids) = needed_formulas(calculus.facts.builder(), used_formulas, formula.letters());
    let tables = facts.iter_mut().map(in_fact).chain(names.iter_mut().map(in_name));
    for reference in steps.iter_mut().map(in_step).chain(tables).flatten() {
        match reference {
            Reference::Formula(id) => *id = new_ids[id],
            Reference::Name(id) => *id = kept.partition_point(|&old| old < *id as usize) as NameId,
        }
    }
    Proof { format: VERSION, domain: calculus.domain, formulas, names, facts, steps }
}

fn needed_steps(derivation: &Derivation, last: StepId) -> (Vec<Step>, Vec<Fact>) {
    let kept = derivation.support(last, |_| true);
    let renumber = |step: &mut StepId| *step = kept.partition_point(|&old| old < *step) as StepId;
    let (mut facts, mut numbers) = (Vec::new(), FxHashMap::default());
    let mut number = |literal: &Literal| {
        let positive = literal.is(literal.is_positive());
        let number = *numbers.entry(positive).or_insert_with(|| {
            facts.push(match derivation.calculus.facts.atom(positive) {
                Atom::True => Fact::Before(Point::FIRST, Point::FIRST),
                Atom::Holds(formula, cell) => Fact::Holds(formula, cell),
                Atom::Difference(a, b, bound) => Fact::Before(Point(a, 0), Point(b, bound)),
            });
            facts.len() as i32
        });
        if literal.is_positive() { number } else { -number }
    };
    let mut steps = Vec::new();
    for &id in &kept {
        let mut step = derivation.steps[id as usize].clone();
        if let Step::Arithmetic { clause } | Step::Resolution { clause, .. } = &mut step {
            *clause = derivation.clause(id).iter().map(&mut number).collect();
        }
        step.premises_mut().iter_mut().for_each(renumber);
        steps.push(step);
    }
    (steps, facts)
}

/// These formulas with all their subformulas, and the position of each.
fn needed_formulas(
    all: &Builder,
    mut open: Vec<FormulaId>,
    letters: &[String],
) -> (Vec<Operator>, FxHashMap<FormulaId, FormulaId>) {
    let mut used = vec![None; all.nodes().len()];
    while let Some(id) = open.pop() {
        if used[id.index()].replace(id).is_none() {
            open.extend(all.node(id).children());
        }
    }
    let (mut builder, mut new_ids, mut operators) = (Builder::default(), FxHashMap::default(), Vec::new());
    for id in used.into_iter().flatten() {
        let node = all.node(id).map_children(|child| new_ids[&child]);
        new_ids.insert(id, builder.add(node.clone()));
        operators.push(match node {
            Node::True => Operator::True,
            Node::False => Operator::False,
            Node::Pi => Operator::Pi,
            Node::Letter(letter) => Operator::Letter(letters[letter.index()].clone()),
            Node::Len(Comparison::Less, length) => Operator::Less(length),
            Node::Len(Comparison::AtMost, length) => Operator::AtMost(length),
            Node::Len(Comparison::Equal, length) => Operator::Equal(length),
            Node::Len(Comparison::AtLeast, length) => Operator::AtLeast(length),
            Node::Len(Comparison::Greater, length) => Operator::Greater(length),
            Node::Not(a) => Operator::Not(a),
            Node::And(all) => Operator::And(all),
            Node::Or(all) => Operator::Or(all),
            Node::Implies(pair) => Operator::Implies(pair),
            Node::Iff(pair) => Operator::Iff(pair),
            Node::Diamond(modality, a) => Operator::Diamond(modality, a),
            Node::Box(modality, a) => Operator::Box(modality, a),
        });
    }
    (operators, new_ids)
}
