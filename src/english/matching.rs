//! Matches a formula against the idioms, from the leaves up.
//!
//! A modality ranges over intervals, but people mostly use it to reach a point. So its body is tried in three ways:
//!
//! | The body | Example | Is about |
//! |---|---|---|
//! | holds only on points | `<r>(pi & on)` | the end itself |
//! | looks only at the near end | `<l><r>ack` | the end itself |
//! | looks only at the length and the far end | `<r 2..5><r>ack` | a window of points |
//! | anything else | `<r 3>meal` | the neighbours, literally |

use super::defined::definition;
use super::gloss::{Gloss, Idiom, Scope, Sort};
use super::reach::Reach;
use super::vocabulary::Vocabulary;
use crate::proof::Side;
use crate::syntax::{FormulaId, LetterKind, Modality, Node};

/// What lies deeper than this, or comes after so many operators, is quoted. Nobody could follow it in words.
const DEEPEST: usize = 24;
const MOST_OPERATORS: usize = 400;

pub(super) fn gloss(vocabulary: &Vocabulary, id: FormulaId) -> Gloss {
    Matcher { vocabulary, path: Vec::new(), operators: 0 }.gloss(id)
}

struct Matcher<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// The formulas around the present one.
    path: Vec<FormulaId>,
    operators: usize,
}

impl Matcher<'_> {
    fn gloss(&mut self, id: FormulaId) -> Gloss {
        let node = self.vocabulary.formula.node(id);
        self.operators += node.children().len().max(1);
        if (!node.children().is_empty() || self.vocabulary.parsed.temporal(id).is_some())
            && (self.path.len() >= DEEPEST || self.operators > MOST_OPERATORS)
        {
            return Gloss { source: Some(id), idiom: Idiom::Quoted { id, holds: true } };
        }
        self.path.push(id);
        let gloss = match definition(self.vocabulary, id, |operand| self.gloss(operand)) {
            Some((definition, is_direct)) => Idiom::Defined { id, is_direct, holds: is_direct, definition }.into(),
            None => self.operator(id, node),
        };
        self.path.pop();
        let is_named = !node.children().is_empty() && matches!(self.vocabulary.parsed.call(id), Some((_, _, [])));
        let idiom = match sort_of_letters(&gloss).filter(|_| is_named) {
            Some(sort) if gloss.needs_a_point() => {
                Idiom::Letter { id, holds: true, sort: if sort == Sort::Event { sort } else { Sort::State } }
            }
            Some(_) => Idiom::Letter { id, holds: true, sort: Sort::Free },
            None => gloss.idiom,
        };
        Gloss { source: Some(id), idiom }
    }

    fn operator(&mut self, id: FormulaId, node: &Node) -> Gloss {
        match *node {
            Node::True | Node::False => Idiom::Constant(*node == Node::True).into(),
            Node::Pi => Idiom::Length(Reach::exactly(0), true).into(),
            Node::Len(comparison, constant) => match Reach::of(comparison, constant, self.vocabulary.number(id)) {
                Some(reach) if reach.ends() != (0, None) => Idiom::Length(reach, true).into(),
                reach => Idiom::Constant(reach.is_some()).into(),
            },
            Node::Letter(_) => {
                // The rule that makes a letter an event would say nothing if it took that for granted.
                let kind = self.vocabulary.kinds.fixed_length(id).filter(|kind| !self.path.contains(&kind.rule));
                let sort = match (kind.is_some_and(|kind| kind.length == 0), self.vocabulary.declared(id)) {
                    (true, Some(LetterKind::State | LetterKind::Value { .. })) => Sort::State,
                    (true, _) => Sort::Event,
                    (false, _) => Sort::Free,
                };
                Idiom::Letter { id, holds: true, sort }.into()
            }
            Node::Not(inner) => self.gloss(inner).negated(),
            Node::And(ref all) => Gloss::all(all.iter().map(|&part| self.gloss(part))),
            Node::Or(ref all) => Gloss::any(all.iter().map(|&part| self.gloss(part))),
            Node::Implies([premise, conclusion]) => self.gloss(premise).implies(self.gloss(conclusion)),
            Node::Iff(pair) => Idiom::Iff(Box::new(pair.map(|part| self.gloss(part)))).into(),
            Node::Diamond(modality, body) => some(side(modality), self.gloss(body)),
            Node::Box(modality, body) => every(side(modality), self.gloss(body)),
        }
    }
}

fn side(modality: Modality) -> Option<Side> {
    match modality {
        Modality::Right => Some(Side::Right),
        Modality::Left => Some(Side::Left),
        Modality::Global => None,
    }
}

/// If it only combines letters: their sort, or [`Sort::Free`] where they differ.
fn sort_of_letters(gloss: &Gloss) -> Option<Sort> {
    match &gloss.idiom {
        Idiom::Letter { sort, .. } => Some(*sort),
        Idiom::All(parts) | Idiom::Any(parts) => {
            let sorts: Vec<Sort> = parts.iter().map(sort_of_letters).collect::<Option<_>>()?;
            sorts.into_iter().reduce(|common, own| if common == own { own } else { Sort::Free })
        }
        _ => None,
    }
}

/// Whether it only denies things, so that a box over it reads best as "no …".
fn is_denial(gloss: &Gloss) -> bool {
    match &gloss.idiom {
        Idiom::Letter { holds, .. } | Idiom::Becomes { holds, .. } => !holds,
        Idiom::All(parts) | Idiom::Any(parts) => parts.iter().all(is_denial),
        Idiom::At(_, inner) => is_denial(inner),
        Idiom::No(Scope::Neighbours(_), _) | Idiom::Constant(false) => true,
        _ => false,
    }
}

/// The lengths that a gloss allows by a conjunct, and its other conjuncts.
pub(super) fn split_length(gloss: &Gloss) -> (Reach, Gloss) {
    let reach = |part: &Gloss| if let Idiom::Length(reach, true) = &part.idiom { Some(reach.clone()) } else { None };
    let others = gloss.parts().iter().filter(|part| reach(part).is_none());
    (gloss.parts().iter().find_map(reach).unwrap_or_default(), Gloss::all(others.cloned()))
}

/// What is so at one end of the interval. Without a side it is so everywhere.
fn at(side: Option<Side>, gloss: Gloss) -> Gloss {
    match (side, &gloss.idiom) {
        (None, _) | (_, Idiom::Constant(_)) => gloss,
        (_, Idiom::All(parts)) => Gloss::all(parts.iter().map(|part| at(side, part.clone()))),
        (Some(side), _) => Idiom::At(side, Box::new(gloss)).into(),
    }
}

fn opposite(side: Side) -> Side {
    if side == Side::Right { Side::Left } else { Side::Right }
}

/// Whether a window and the one inside it both reach without end to one side. "Later, and later again" is later.
fn is_onward_twice(outer: &Scope, inner: &Gloss) -> bool {
    let (Idiom::Some(scope, _) | Idiom::No(scope, _) | Idiom::Every(scope, _)) = &inner.idiom else { return false };
    let (Scope::Window(side, reach), Scope::Window(own, further)) = (outer, scope) else { return false };
    side == own && reach.ends() == (0, None) && further.high.is_none()
}

/// Every point is the start of an interval, and the end of one.
fn is_about_one_end(parts: [&Gloss; 2]) -> bool {
    [Side::Left, Side::Right].into_iter().any(|end| parts.iter().all(|part| part.looks_only_at(end)))
}

fn some(side: Option<Side>, body: Gloss) -> Gloss {
    let (reach, rest) = split_length(&body);
    let (scope, body) = match side {
        Some(_) if body.needs_a_point() => return at(side, body.on_a_point()),
        Some(side) if body.looks_only_at(opposite(side)) => return at(Some(side), body.on_a_point()),
        Some(side) if rest.looks_only_at(side) => (Scope::Window(side, reach), rest.on_a_point()),
        Some(side) => (Scope::Neighbours(side), body),
        None if body.needs_a_point() || is_about_one_end([&body; 2]) => (Scope::Points, body.on_a_point()),
        None => (Scope::Intervals, body),
    };
    let is_never_empty = !matches!(&scope, Scope::Window(_, reach) if reach.low.steps > 0);
    match body.constant() {
        Some(value) if !value || is_never_empty => body,
        _ if matches!(body.idiom, Idiom::Some(..)) && is_onward_twice(&scope, &body) => at(side, body),
        _ => at(side, Idiom::Some(scope, Box::new(body)).into()),
    }
}

fn every(side: Option<Side>, body: Gloss) -> Gloss {
    let [premise, conclusion] = match body.idiom {
        Idiom::If(pair) => *pair,
        _ => [Idiom::Constant(true).into(), body],
    };
    let (reach, rest) = split_length(&premise);
    if rest.constant().is_some() && (is_denial(&conclusion) || conclusion.clone().negated().needs_a_point()) {
        return some(side, Gloss::all([premise, conclusion.negated()])).negated();
    }
    let is_on_points = premise.needs_a_point() || conclusion.clone().negated().needs_a_point();
    let looks_only_at = |end: Side| rest.looks_only_at(end) && conclusion.looks_only_at(end);
    let on_points = |pair: [Gloss; 2]| pair.map(Gloss::on_a_point);
    let (scope, pair) = match side {
        Some(own) if is_on_points || reach.ends() == (0, None) && looks_only_at(opposite(own)) => {
            return at(side, premise.implies(conclusion).on_a_point());
        }
        Some(side) if looks_only_at(side) => (Scope::Window(side, reach), on_points([rest, conclusion])),
        Some(side) => (Scope::Neighbours(side), [premise, conclusion]),
        None if is_on_points || is_about_one_end([&premise, &conclusion]) => {
            (Scope::Points, on_points([premise, conclusion]))
        }
        None => (Scope::Intervals, [premise, conclusion]),
    };
    let [premise, conclusion] = pair;
    match premise.implies(conclusion) {
        Gloss { idiom: Idiom::Constant(true), .. } => Idiom::Constant(true).into(),
        inner @ Gloss { idiom: Idiom::Every(..) | Idiom::No(..), .. } if is_onward_twice(&scope, &inner) => {
            at(side, inner)
        }
        Gloss { idiom: Idiom::If(pair), .. } => at(side, Idiom::Every(scope, pair).into()),
        rule => at(side, Idiom::Every(scope, Box::new([Idiom::Constant(true).into(), rule])).into()),
    }
}
