//! Translates a two-variable sentence into MPNL.
//!
//! The values of `x` and `y` are the ends of the current interval. `P(a)` is the letter `P` on `[a,a]`. `R(a,b)` is
//! the letter `R` on `[a,b]` if `a ≤ b`, and otherwise the letter `R'` on `[b,a]`. A quantifier keeps one end and
//! moves the other, to either side.

use super::sentence::{Clause, ClauseId, Quantifier, Sentence, Variable};
use crate::syntax::{Builder, Comparison, Formula, FormulaId, Length, Modality, Node};

/// How the variables lie on the current interval.
#[derive(Clone, Copy, PartialEq, Eq)]
enum Placement {
    /// Both are its only point.
    Point,
    /// It is `[x,y]`.
    Forward,
    /// It is `[y,x]`, and no point.
    Backward,
}

impl Placement {
    const ALL: [Self; 3] = [Self::Point, Self::Forward, Self::Backward];

    /// The end at which `variable` lies, unless the ends are one.
    fn end(self, variable: Variable) -> Option<Modality> {
        let is_start = (self == Self::Forward) == (variable == Variable::X);
        (self != Self::Point).then_some(if is_start { Modality::Left } else { Modality::Right })
    }
}

/// A formula that holds on every interval of a model if the sentence is true in it, and otherwise on none.
pub fn translate(sentence: &Sentence) -> Formula {
    let converses = sentence.converse_letters();
    let mut translator = Translator { sentence, converses, builder: Builder::default(), done: vec![], free: vec![] };
    for clause in &sentence.clauses {
        let free = translator.free_variables(clause);
        translator.free.push(free);
        let translations = Placement::ALL.map(|placement| translator.clause(clause, placement));
        translator.done.push(translations);
    }
    // Most placements of most clauses are never used.
    let root = translator.done[sentence.root][Placement::Point as usize];
    let mut builder = Builder::default();
    let root = builder.import(&translator.builder.finish(root), root);
    builder.finish(root)
}

struct Translator<'a> {
    sentence: &'a Sentence,
    converses: Vec<String>,
    builder: Builder,
    /// For each clause so far, its translation in each placement.
    done: Vec<[FormulaId; 3]>,
    /// For each clause so far, whether `x` and `y` are free in it.
    free: Vec<[bool; 2]>,
}

impl Translator<'_> {
    fn free_variables(&self, clause: &Clause) -> [bool; 2] {
        [Variable::X, Variable::Y].map(|variable| match *clause {
            Clause::Unary(_, argument) => argument == variable,
            Clause::Binary(_, arguments) => arguments.contains(&variable),
            Clause::Compare { left, right, .. } => [left, right].contains(&variable),
            Clause::Quantified(_, bound, _) if bound == variable => false,
            _ => clause.children().iter().any(|&child| self.free[child][variable as usize]),
        })
    }

    fn clause(&mut self, clause: &Clause, placement: Placement) -> FormulaId {
        let operands: Vec<_> = clause.children().iter().map(|&child| self.done[child][placement as usize]).collect();
        match *clause {
            Clause::Truth(value) => self.truth(value),
            Clause::Unary(predicate, variable) => self.predicate(predicate, [variable; 2], placement),
            Clause::Binary(predicate, arguments) => self.predicate(predicate, arguments, placement),
            Clause::Compare { left, comparison, right, offset } => {
                match placement.end(left).filter(|_| left != right) {
                    None => self.length(comparison, offset, Placement::Point),
                    Some(Modality::Right) => self.length(comparison, offset, placement),
                    Some(_) => self.length(comparison.mirrored(), -offset, placement),
                }
            }
            Clause::Not(_) => self.not(operands[0]),
            Clause::And(_) => self.join(true, operands),
            Clause::Or(_) => self.join(false, operands),
            Clause::Implies(_) => self.implies(operands[0], operands[1]),
            Clause::Iff(_) => self.iff(operands[0], operands[1]),
            Clause::Quantified(quantifier, variable, body) => self.quantified(quantifier, variable, body, placement),
        }
    }

    fn predicate(&mut self, predicate: usize, [first, second]: [Variable; 2], placement: Placement) -> FormulaId {
        let (letter, point) =
            (self.builder.letter(&self.sentence.predicates[predicate].name), self.builder.add(Node::Pi));
        match placement.end(first) {
            None => letter,
            Some(end) if first == second => {
                let there = self.join(true, vec![point, letter]);
                self.builder.add(Node::Diamond(end, there))
            }
            Some(Modality::Left) => letter,
            Some(_) => {
                let converse = self.builder.letter(&self.converses[predicate]);
                if placement == Placement::Backward {
                    return converse;
                }
                let proper = self.not(point);
                let cases = [[point, letter], [proper, converse]].map(|case| self.join(true, case.into()));
                self.join(false, cases.into())
            }
        }
    }

    /// `len` compared with a constant of either sign, or the truth value that the placement gives that.
    fn length(&mut self, comparison: Comparison, constant: i64, placement: Placement) -> FormulaId {
        let Ok(constant) = Length::try_from(constant) else {
            return self.truth(matches!(comparison, Comparison::AtLeast | Comparison::Greater));
        };
        let (lengths, least) = (comparison.lengths(constant), Length::from(placement == Placement::Backward));
        if placement == Placement::Point || lengths.end <= least || lengths.start <= least && lengths.end == Length::MAX
        {
            return self.truth(lengths.contains(&least));
        }
        self.builder.add(if lengths == (0..1) { Node::Pi } else { Node::Len(comparison, constant) })
    }

    fn quantified(&mut self, quantifier: Quantifier, variable: Variable, body: ClauseId, here: Placement) -> FormulaId {
        let (kept, point, [on_point, forward, backward]) =
            (variable.other(), self.builder.add(Node::Pi), self.done[body]);
        if !self.free[body][kept as usize] {
            let guarded = self.guard(quantifier, point, on_point);
            return self.modal(quantifier, Modality::Global, guarded);
        }
        let proper = self.not(point);
        let sides = [(Placement::Forward, forward), (Placement::Backward, self.guard(quantifier, proper, backward))];
        let sides = sides.map(|(there, body)| {
            let step = if there.end(kept) == Some(Modality::Left) { Modality::Right } else { Modality::Left };
            let moved = self.modal(quantifier, step, body);
            // To look the other way from an end, first step to an interval that has it as its other end.
            here.end(kept).filter(|&end| end != step).map_or(moved, |end| self.modal(quantifier, end, moved))
        });
        self.join(quantifier == Quantifier::ForAll, sides.into())
    }

    fn guard(&mut self, quantifier: Quantifier, guard: FormulaId, body: FormulaId) -> FormulaId {
        match quantifier {
            Quantifier::Exists => self.join(true, vec![guard, body]),
            Quantifier::ForAll => self.implies(guard, body),
        }
    }

    /// Every interval has neighbours, if only points, so a modality leaves a constant as it is.
    fn modal(&mut self, quantifier: Quantifier, modality: Modality, body: FormulaId) -> FormulaId {
        match quantifier {
            _ if self.constant(body).is_some() => body,
            Quantifier::Exists => self.builder.add(Node::Diamond(modality, body)),
            Quantifier::ForAll => self.builder.add(Node::Box(modality, body)),
        }
    }

    fn truth(&mut self, value: bool) -> FormulaId {
        self.builder.add(if value { Node::True } else { Node::False })
    }

    fn constant(&self, id: FormulaId) -> Option<bool> {
        match self.builder.node(id) {
            Node::True => Some(true),
            Node::False => Some(false),
            _ => None,
        }
    }

    fn not(&mut self, id: FormulaId) -> FormulaId {
        match (self.constant(id), self.builder.node(id)) {
            (Some(value), _) => self.truth(!value),
            (None, &Node::Not(inner)) => inner,
            _ => self.builder.add(Node::Not(id)),
        }
    }

    /// The conjunction or the disjunction, without constants.
    fn join(&mut self, is_conjunction: bool, mut operands: Vec<FormulaId>) -> FormulaId {
        operands.retain(|&id| self.constant(id) != Some(is_conjunction));
        match operands.iter().find(|&&id| self.constant(id).is_some()) {
            Some(&decisive) => decisive,
            None if is_conjunction => self.builder.all(operands),
            None => self.builder.any(operands),
        }
    }

    fn implies(&mut self, premise: FormulaId, conclusion: FormulaId) -> FormulaId {
        if self.constant(premise).or(self.constant(conclusion)).is_none() {
            return self.builder.add(Node::Implies([premise, conclusion]));
        }
        let denied = self.not(premise);
        self.join(false, vec![denied, conclusion])
    }

    fn iff(&mut self, a: FormulaId, b: FormulaId) -> FormulaId {
        match (self.constant(a), self.constant(b)) {
            (Some(true), _) => b,
            (Some(false), _) => self.not(b),
            (None, Some(_)) => self.iff(b, a),
            (None, None) => self.builder.add(Node::Iff([a, b])),
        }
    }
}
