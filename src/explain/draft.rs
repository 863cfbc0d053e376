//! A step of an explanation before it has words.

use super::closure::Closure;
use crate::proof::{Checked, Literal, Point, Step, StepId};

/// What a step does.
#[derive(Clone, Copy)]
pub enum Move<'a> {
    /// It supposes the formula.
    Begin,
    /// It states the clause of this step as a lemma.
    Lemma(StepId),
    /// It supposes that the lemma fails.
    Deny,
    /// It applies a rule, perhaps from its conclusion to its premise.
    Rule { id: StepId, step: &'a Step, is_backward: bool },
    /// It opens one of two cases.
    Case,
    /// It supposes something in order to refute it.
    Suppose,
    /// It concludes the opposite of that.
    Otherwise,
    /// A literal that this rule gave is false, perhaps by what the same step gave.
    Contradiction { literal: Literal, rule: Option<&'a Step>, is_within: bool },
    /// What it uses cannot all be true, by routine alone.
    Exhausted,
}

/// A literal that follows by routine, its grounds, and its rule.
pub type Routine<'a> = (Literal, Vec<Literal>, Option<&'a Step>);

pub struct Draft<'a> {
    pub kind: Move<'a>,
    pub depth: usize,
    /// The step before it in the same line of argument.
    pub previous: Option<usize>,
    pub uses: Vec<usize>,
    /// The literals that it takes from those steps.
    pub given: Vec<Literal>,
    pub supposed: Vec<Literal>,
    /// What its rule gives directly.
    pub concludes: Vec<Literal>,
    /// What follows from that by routine.
    pub routine: Vec<Routine<'a>>,
    /// All that it finds, and the part of it that later steps use.
    pub found: Vec<Literal>,
    pub yields: Vec<Literal>,
}

impl<'a> Draft<'a> {
    pub fn new(kind: Move<'a>, depth: usize, previous: Option<usize>) -> Self {
        let (uses, given, supposed, concludes, routine, found, yields) = Default::default();
        Self { kind, depth, previous, uses, given, supposed, concludes, routine, found, yields }
    }

    /// Whether a step of the proof is another part of this one's rule.
    pub fn continues(&self, other: &Step) -> bool {
        let Move::Rule { step, .. } = self.kind else { return false };
        match (step, other) {
            (Step::Witness { formula, cell, .. }, Step::Witness { formula: its, cell: own, .. }) => {
                (formula, cell) == (its, own)
            }
            (Step::Extreme { name, rival, .. }, Step::Extreme { name: its, rival: own, .. }) => {
                (name, rival) == (its, own)
            }
            _ => false,
        }
    }

    /// What it states, in the order found.
    pub fn stated(&self) -> Vec<Literal> {
        self.found
            .iter()
            .copied()
            .filter(|literal| self.yields.contains(literal) || self.supposed.contains(literal))
            .collect()
    }

    /// The steps of the proof that it shows or folds.
    pub fn rules(&self) -> impl Iterator<Item = &'a Step> {
        let own = if let Move::Rule { step, .. } = self.kind { Some(step) } else { None };
        own.into_iter().chain(self.routine.iter().filter_map(|entry| entry.2))
    }
}

/// A step and those before it in its line of argument, the earliest first.
pub fn history(drafts: &[Draft], position: usize) -> Vec<usize> {
    let mut steps: Vec<usize> = std::iter::successors(Some(position), |&step| drafts[step].previous).collect();
    steps.reverse();
    steps
}

/// The cell of a witness step.
pub fn witnessed(step: &Step) -> Option<[Point; 2]> {
    if let Step::Witness { cell, .. } = *step { Some(cell) } else { None }
}

/// The distances that are known after these steps. What would contradict them is left out.
pub fn distances(checked: &Checked, drafts: &[Draft], steps: &[usize]) -> Closure {
    let mut closure = Closure::new(checked.calculus.names().len());
    if let Some(anchor) = anchor(checked) {
        closure.add(anchor);
    }
    for draft in steps.iter().map(|&step| &drafts[step]) {
        let found = draft.found.iter().filter_map(|&literal| checked.calculus.facts.inequality(literal));
        for inequality in draft.rules().filter_map(witnessed).chain(found) {
            closure.add(inequality);
        }
    }
    closure
}

/// The cell on which the formula is supposed.
pub fn anchor(checked: &Checked) -> Option<[Point; 2]> {
    let is_premise =
        |step: &&Step| matches!(step, Step::Witness { formula, .. } if *formula == checked.calculus.premise);
    checked.proof.steps.iter().find(is_premise).and_then(witnessed)
}

/// For a contradiction between inequalities: the tightest bound that its grounds give against the one concluded.
pub fn objection(checked: &Checked, draft: &Draft, concluded: Literal) -> Option<[Point; 2]> {
    let (facts, mut closure) = (&checked.calculus.facts, Closure::new(checked.calculus.names().len()));
    let [low, high] = facts.inequality(!concluded)?;
    for inequality in draft.found.iter().filter_map(|&literal| facts.inequality(literal)) {
        closure.add(inequality);
    }
    Some([low, high.plus(closure.most(low, high).map_or(0, |most| most.min(0)))])
}
