//! What a formula says, as a tree of idioms, and the formula that each idiom stands for.
//!
//! A gloss speaks of an interval or of a point, and a point is its own interval `[t,t]`. [`Idiom::At`] goes from an
//! interval to one of its ends, and [`Scope::Neighbours`] from a point to the intervals that start or end there.

use super::defined::Definition;
use super::reach::Reach;
use crate::proof::Side;
use crate::syntax::{Builder, FormulaId, Length, Modality, Node};

/// A formula, matched against the idioms.
#[derive(Clone, Debug)]
pub struct Gloss {
    /// The subformula that it says, or denies.
    pub(super) source: Option<FormulaId>,
    pub(super) idiom: Idiom,
}

#[derive(Clone, Debug)]
pub(super) enum Idiom {
    Constant(bool),
    /// A letter, or the user's name for a combination of letters.
    Letter {
        id: FormulaId,
        holds: bool,
        sort: Sort,
    },
    /// A formula that is read by its definition, or the denial of that. `id` affirms the definition if `is_direct`.
    Defined {
        id: FormulaId,
        is_direct: bool,
        holds: bool,
        definition: Definition,
    },
    /// A formula that is shown as it was written.
    Quoted {
        id: FormulaId,
        holds: bool,
    },
    /// The length is within the reach, or is not.
    Length(Reach, bool),
    /// On this point the letter has the value `to`, and on the point before it had the other.
    Becomes {
        id: FormulaId,
        to: bool,
        holds: bool,
    },
    All(Vec<Gloss>),
    Any(Vec<Gloss>),
    If(Box<[Gloss; 2]>),
    Iff(Box<[Gloss; 2]>),
    /// It is so at the interval's left or right end.
    At(Side, Box<Gloss>),
    Some(Scope, Box<Gloss>),
    No(Scope, Box<Gloss>),
    /// Whatever in the scope meets the first gloss meets the second.
    Every(Scope, Box<[Gloss; 2]>),
}

/// Where a letter can hold, and so how it is spoken of.
#[derive(Clone, Copy, Debug, PartialEq)]
pub(super) enum Sort {
    /// On points, where it "comes".
    Event,
    /// On points, where it "holds".
    State,
    /// On any interval.
    Free,
}

/// What a quantifier ranges over.
#[derive(Clone, Debug)]
pub(super) enum Scope {
    /// The intervals that stretch from this point to one side.
    Neighbours(Side),
    /// The points at these distances from this one.
    Window(Side, Reach),
    Intervals,
    Points,
}

impl From<Idiom> for Gloss {
    fn from(idiom: Idiom) -> Self {
        Self { source: None, idiom }
    }
}

impl Gloss {
    pub(super) fn constant(&self) -> Option<bool> {
        if let Idiom::Constant(value) = self.idiom { Some(value) } else { None }
    }

    /// Its conjuncts.
    pub(super) fn parts(&self) -> &[Self] {
        match &self.idiom {
            Idiom::All(parts) => parts,
            Idiom::Constant(true) => &[],
            _ => std::slice::from_ref(self),
        }
    }

    /// The conjunction, with its length constraints joined into the first.
    pub(super) fn all(glosses: impl IntoIterator<Item = Self>) -> Self {
        let mut parts: Vec<Self> = Vec::new();
        let flat = |gloss: Self| if let Idiom::All(inner) = gloss.idiom { inner } else { vec![gloss] };
        for part in glosses.into_iter().flat_map(flat) {
            let is_length = |gloss: &&mut Self| matches!(gloss.idiom, Idiom::Length(_, true));
            match (&part.idiom, parts.iter_mut().find(is_length)) {
                (Idiom::Constant(true), _) => {}
                (Idiom::Constant(false), _) => return part,
                (Idiom::Length(own, true), Some(Self { idiom: Idiom::Length(reach, _), .. })) => {
                    let Some(both) = reach.clone().meet(own.clone()) else { return Idiom::Constant(false).into() };
                    *reach = both;
                }
                _ => parts.push(part),
            }
        }
        Self::joined(parts, true, Idiom::All)
    }

    pub(super) fn any(glosses: impl IntoIterator<Item = Self>) -> Self {
        let flat = |gloss: Self| if let Idiom::Any(inner) = gloss.idiom { inner } else { vec![gloss] };
        let parts: Vec<Self> =
            glosses.into_iter().flat_map(flat).filter(|part| part.constant() != Some(false)).collect();
        if parts.iter().any(|part| part.constant().is_some()) {
            return Idiom::Constant(true).into();
        }
        Self::joined(parts, false, Idiom::Any)
    }

    fn joined(mut parts: Vec<Self>, if_empty: bool, join: fn(Vec<Self>) -> Idiom) -> Self {
        match parts.len() {
            0 => Idiom::Constant(if_empty).into(),
            1 => parts.remove(0),
            _ => join(parts).into(),
        }
    }

    /// The implication. `a -> (b -> c)` becomes `a & b -> c`.
    pub(super) fn implies(self, conclusion: Self) -> Self {
        match (self.constant(), conclusion.idiom) {
            (Some(false), _) | (_, Idiom::Constant(true)) => Idiom::Constant(true).into(),
            (Some(true), idiom) => Self { idiom, ..conclusion },
            (_, Idiom::Constant(false)) => self.negated(),
            (_, Idiom::If(pair)) => {
                let [premise, conclusion] = *pair;
                Self::all([self, premise]).implies(conclusion)
            }
            (_, idiom) => Idiom::If(Box::new([self, Self { idiom, ..conclusion }])).into(),
        }
    }

    /// The opposite, with the negation moved inwards.
    pub(crate) fn negated(self) -> Self {
        let breach = |[premise, conclusion]: [Self; 2]| Self::all([premise, conclusion.negated()]);
        let idiom = match self.idiom {
            Idiom::Constant(value) => Idiom::Constant(!value),
            Idiom::Letter { id, holds, sort } => Idiom::Letter { id, holds: !holds, sort },
            Idiom::Defined { id, is_direct, holds, definition } => {
                Idiom::Defined { id, is_direct, holds: !holds, definition }
            }
            Idiom::Quoted { id, holds } => Idiom::Quoted { id, holds: !holds },
            Idiom::Becomes { id, to, holds } => Idiom::Becomes { id, to, holds: !holds },
            Idiom::Length(reach, holds) => match reach.others() {
                Some(others) => Idiom::Length(others, holds),
                None => Idiom::Length(reach, !holds),
            },
            Idiom::All(parts) => Self::any(parts.into_iter().map(Self::negated)).idiom,
            Idiom::Any(parts) => Self::all(parts.into_iter().map(Self::negated)).idiom,
            Idiom::If(pair) => breach(*pair).idiom,
            Idiom::Iff(pair) => {
                let [left, right] = *pair;
                Idiom::Iff(Box::new([left, right.negated()]))
            }
            Idiom::At(side, inner) => Idiom::At(side, Box::new(inner.negated())),
            Idiom::Some(scope, body) => Idiom::No(scope, body),
            Idiom::No(scope, body) => Idiom::Some(scope, body),
            Idiom::Every(scope, pair) => Idiom::Some(scope, Box::new(breach(*pair))),
        };
        Self { idiom, ..self }
    }

    /// Whether it can hold only on points.
    pub(super) fn needs_a_point(&self) -> bool {
        match &self.idiom {
            Idiom::Letter { holds, sort, .. } => *holds && *sort != Sort::Free,
            Idiom::Length(reach, true) => reach.only() == Some(0),
            Idiom::All(parts) => parts.iter().any(Self::needs_a_point),
            Idiom::Any(parts) => parts.iter().all(Self::needs_a_point),
            _ => false,
        }
    }

    /// Whether one end of the interval decides it.
    pub(super) fn looks_only_at(&self, end: Side) -> bool {
        let each = |parts: &[Self]| parts.iter().all(|part| part.looks_only_at(end));
        match &self.idiom {
            Idiom::At(side, _) => *side == end,
            Idiom::All(parts) | Idiom::Any(parts) => each(parts),
            Idiom::If(pair) | Idiom::Iff(pair) => each(&pair[..]),
            Idiom::Constant(_) | Idiom::Some(..) | Idiom::No(..) | Idiom::Every(..) => true,
            Idiom::Defined { definition, .. } => matches!(definition, Definition::Rule(_)),
            Idiom::Letter { .. } | Idiom::Quoted { .. } | Idiom::Length(..) | Idiom::Becomes { .. } => false,
        }
    }

    /// What it says of an interval that is a point.
    pub(crate) fn on_a_point(self) -> Self {
        let gloss = match self.idiom {
            Idiom::Length(reach, holds) => Idiom::Constant((reach.low.steps == 0) == holds).into(),
            Idiom::At(_, inner) => *inner,
            Idiom::All(parts) => Self::all(parts.into_iter().map(Self::on_a_point)).with_changes(),
            Idiom::Any(parts) => Self::any(parts.into_iter().map(Self::on_a_point)),
            Idiom::If(pair) => {
                let [premise, conclusion] = pair.map(Self::on_a_point);
                premise.implies(conclusion)
            }
            Idiom::Iff(pair) => Idiom::Iff(Box::new(pair.map(Self::on_a_point))).into(),
            idiom => idiom.into(),
        };
        Self { source: self.source.or(gloss.source), ..gloss }
    }

    /// What it says of an interval of this length.
    pub(super) fn lasting(self, length: Length) -> Self {
        let each = |parts: Vec<Self>| parts.into_iter().map(move |part| part.lasting(length));
        match self.idiom {
            Idiom::Length(reach, holds) => {
                Idiom::Constant(reach.meet(Reach::exactly(length)).is_some() == holds).into()
            }
            Idiom::All(parts) => Self::all(each(parts)),
            Idiom::Any(parts) => Self::any(each(parts)),
            Idiom::If(pair) => {
                let [premise, conclusion] = pair.map(|part| part.lasting(length));
                premise.implies(conclusion)
            }
            _ => self,
        }
    }

    /// Whether it says of a point only that something is there, so that "at some point" can follow its words.
    pub(crate) fn is_sighting(&self) -> bool {
        match &self.idiom {
            Idiom::Letter { holds, sort, .. } => *holds || *sort != Sort::Event,
            Idiom::Becomes { holds, .. } => *holds,
            Idiom::Any(parts) => parts.iter().all(|part| matches!(part.idiom, Idiom::Letter { holds: true, .. })),
            Idiom::At(_, inner) => inner.is_sighting(),
            Idiom::Some(Scope::Neighbours(_), body) => matches!(body.idiom, Idiom::Letter { holds: true, .. }),
            _ => false,
        }
    }

    /// Joins "`on` holds" and "`on` is false one step earlier" into "`on` becomes true".
    fn with_changes(self) -> Self {
        let Idiom::All(mut parts) = self.idiom else { return self };
        let state = |gloss: &Self| match gloss.idiom {
            Idiom::Letter { id, holds, sort: Sort::State | Sort::Free } => Some((id, holds)),
            _ => None,
        };
        let earlier = |gloss: &Self| match &gloss.idiom {
            Idiom::Some(Scope::Window(Side::Left, reach), body) if reach.only() == Some(1) => state(body),
            _ => None,
        };
        let change = |now: usize| {
            let (id, to) = state(&parts[now])?;
            let before = parts.iter().position(|part| earlier(part) == Some((id, !to)))?;
            Some((now, before, Idiom::Becomes { id, to, holds: true }))
        };
        if let Some((now, before, idiom)) = (0..parts.len()).find_map(change) {
            parts[now] = idiom.into();
            parts.remove(before);
        }
        Self::all(parts)
    }

    /// The formula that it stands for, in a builder that extends the one that was read.
    pub fn formula(&self, builder: &mut Builder) -> FormulaId {
        let signed = |builder: &mut Builder, id, holds: bool| if holds { id } else { builder.add(Node::Not(id)) };
        match &self.idiom {
            Idiom::Constant(value) => builder.add(if *value { Node::True } else { Node::False }),
            &(Idiom::Letter { id, holds, .. } | Idiom::Quoted { id, holds }) => signed(builder, id, holds),
            &Idiom::Defined { id, is_direct, holds, .. } => signed(builder, id, holds == is_direct),
            Idiom::Length(reach, holds) => {
                let within = reach.formula(builder);
                signed(builder, within, *holds)
            }
            &Idiom::Becomes { id, to, holds } => {
                let [now, before] = [to, !to].map(|value| signed(builder, id, value));
                let step = Reach::exactly(1);
                let before = Scope::Window(Side::Left, step).some(builder, before);
                let both = builder.all(vec![now, before]);
                signed(builder, both, holds)
            }
            Idiom::All(parts) | Idiom::Any(parts) => {
                let parts = parts.iter().map(|part| part.formula(builder)).collect();
                if matches!(self.idiom, Idiom::All(_)) { builder.all(parts) } else { builder.any(parts) }
            }
            Idiom::If(pair) | Idiom::Iff(pair) => {
                let pair = pair.each_ref().map(|part| part.formula(builder));
                builder.add(if matches!(self.idiom, Idiom::If(_)) { Node::Implies(pair) } else { Node::Iff(pair) })
            }
            Idiom::At(side, inner) => {
                let inner = inner.formula(builder);
                on_a_point(builder, modality(*side), inner)
            }
            Idiom::Some(scope, body) | Idiom::No(scope, body) => {
                let body = body.formula(builder);
                let some = scope.some(builder, body);
                signed(builder, some, matches!(self.idiom, Idiom::Some(..)))
            }
            Idiom::Every(scope, pair) => {
                let pair = pair.each_ref().map(|part| part.formula(builder));
                let rule = builder.add(Node::Implies(pair));
                let breach = signed(builder, rule, false);
                let some = scope.some(builder, breach);
                signed(builder, some, false)
            }
        }
    }
}

impl Scope {
    /// The formula that says that something in the scope has `body`.
    fn some(&self, builder: &mut Builder, body: FormulaId) -> FormulaId {
        match self {
            Self::Neighbours(side) => builder.add(Node::Diamond(modality(*side), body)),
            Self::Intervals => builder.add(Node::Diamond(Modality::Global, body)),
            Self::Points => on_a_point(builder, Modality::Global, body),
            Self::Window(side, reach) => {
                let parts = vec![reach.formula(builder), on_a_point(builder, modality(*side), body)];
                let both = builder.all(parts);
                builder.add(Node::Diamond(modality(*side), both))
            }
        }
    }
}

fn modality(side: Side) -> Modality {
    if side == Side::Right { Modality::Right } else { Modality::Left }
}

/// `<r>(pi & body)`, or the same with another diamond.
fn on_a_point(builder: &mut Builder, modality: Modality, body: FormulaId) -> FormulaId {
    let parts = vec![builder.add(Node::Pi), body];
    let both = builder.all(parts);
    builder.add(Node::Diamond(modality, both))
}
