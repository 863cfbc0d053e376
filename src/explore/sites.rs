//! Subformulas with their polarity, and the way from the anchor to the intervals on which one is read.

use crate::syntax::{Builder, Formula, FormulaId, Modality, Node};

/// A subformula that is to hold, or to fail.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct Signed {
    pub id: FormulaId,
    pub holds: bool,
}

/// What a signed formula asks, with negations pushed inwards.
pub(super) enum Shape {
    All(Vec<Signed>),
    Any(Vec<Signed>),
    /// The second must hold where the first does.
    Rule(Signed, Signed),
    Some(Modality, Signed),
    Every(Modality, Signed),
    /// A letter, a length, a constant or an equivalence.
    Other,
}

impl Signed {
    /// The negations at the top of the formula go into the sign.
    pub fn new(formula: &Formula, mut id: FormulaId, mut holds: bool) -> Self {
        while let Node::Not(inner) = *formula.node(id) {
            (id, holds) = (inner, !holds);
        }
        Self { id, holds }
    }

    pub fn negated(self) -> Self {
        Self { holds: !self.holds, ..self }
    }

    pub fn build(self, builder: &mut Builder) -> FormulaId {
        if self.holds { self.id } else { builder.add(Node::Not(self.id)) }
    }

    pub fn shape(self, formula: &Formula) -> Shape {
        let signed = |&id: &FormulaId| Self::new(formula, id, self.holds);
        match (formula.node(self.id), self.holds) {
            (Node::And(all), true) | (Node::Or(all), false) => Shape::All(all.iter().map(signed).collect()),
            (Node::And(all), false) | (Node::Or(all), true) => Shape::Any(all.iter().map(signed).collect()),
            (Node::Implies([a, b]), true) => Shape::Rule(signed(a), signed(b)),
            (Node::Implies([a, b]), false) => Shape::All(vec![signed(a).negated(), signed(b)]),
            (Node::Diamond(side, a), true) | (Node::Box(side, a), false) => Shape::Some(*side, signed(a)),
            (Node::Diamond(side, a), false) | (Node::Box(side, a), true) => Shape::Every(*side, signed(a)),
            _ => Shape::Other,
        }
    }

    /// Its conjuncts, in order. Shared conjunctions can unfold to very many, so past a few they stay whole.
    pub fn conjuncts(self, formula: &Formula) -> Vec<Self> {
        const MOST_OPENED: usize = 16;
        let (mut found, mut open, mut opened) = (Vec::new(), vec![self], 0);
        while let Some(next) = open.pop() {
            match next.shape(formula) {
                Shape::All(all) if opened < MOST_OPENED => {
                    open.extend(all.into_iter().rev());
                    opened += 1;
                }
                _ => found.push(next),
            }
        }
        found
    }
}

/// One step of a [`Path`].
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) enum Step {
    /// To some interval in the range of this modality.
    Go(Modality),
    /// Only where this is so.
    Given(Signed),
}

/// The way from the anchor to some intervals.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub(super) struct Path(pub Vec<Step>);

impl Path {
    pub fn then(&self, steps: impl IntoIterator<Item = Step>) -> Self {
        Self(self.0.iter().copied().chain(steps).collect())
    }

    /// Whether it leaves the anchor.
    pub fn moves(&self) -> bool {
        self.0.iter().any(|step| matches!(step, Step::Go(_)))
    }

    /// "`goal` holds on one of these intervals", as a formula about the anchor.
    pub fn somewhere(&self, builder: &mut Builder, goal: FormulaId) -> FormulaId {
        self.0.iter().rev().fold(goal, |goal, step| match *step {
            Step::Go(side) => builder.add(Node::Diamond(side, goal)),
            Step::Given(guard) => {
                let guard = guard.build(builder);
                builder.all(vec![guard, goal])
            }
        })
    }

    /// "`goal` holds on all of them".
    pub fn everywhere(&self, builder: &mut Builder, goal: FormulaId) -> FormulaId {
        let failure = builder.add(Node::Not(goal));
        let somewhere = self.somewhere(builder, failure);
        builder.add(Node::Not(somewhere))
    }
}

/// For each subformula, whether it has a letter whose name passes the test.
pub(super) fn mentions(formula: &Formula, test: impl Fn(&str) -> bool) -> Vec<bool> {
    let mut found = vec![false; formula.node_count()];
    for id in formula.subformulas(formula.root()) {
        found[id.index()] = match formula.node(id) {
            Node::Letter(letter) => test(&formula.letters()[letter.index()]),
            node => node.children().iter().any(|child| found[child.index()]),
        };
    }
    found
}

/// The conjunction of some subformulas, without the rest of `formula`.
pub(super) fn conjunction(formula: &Formula, conjuncts: impl IntoIterator<Item = Signed>) -> Formula {
    let mut whole = formula.extend();
    let conjuncts = conjuncts.into_iter().map(|conjunct| conjunct.build(&mut whole)).collect();
    let (root, mut builder) = (whole.all(conjuncts), Builder::default());
    let root = builder.import(&whole.finish(root), root);
    builder.finish(root)
}
