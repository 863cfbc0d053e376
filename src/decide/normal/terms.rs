//! Terms, each stored once, and their Boolean operators.

use std::collections::hash_map::Entry;
use std::ops::{BitOr, Not};
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use crate::decide::search::budget::{Budget, Holding};
use crate::model::{Domain, Point};

/// The upper end of a [`Reach`] that has none.
pub const UNBOUNDED: Point = Point::MAX;

/// Larger conjunctions stay nested, since copying them into each parent is quadratic.
const WIDEST_FLATTENED: usize = 24;
/// A wider conjunction is a tree of parts, so that no one step of an engine takes long on it.
const WIDEST: usize = 2_048;
const BYTES_PER_TERM: u64 = 200;

/// A node or its negation. It speaks either of a point or of a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Term(u32);

impl Term {
    /// Holds everywhere.
    pub const TRUE: Self = Self(0);
    /// Holds nowhere.
    pub const FALSE: Self = Self(1);

    /// Whether it is the negation of its node.
    pub fn is_negated(self) -> bool {
        self.0 & 1 == 1
    }

    /// Its node, not negated.
    pub fn positive(self) -> Self {
        Self(self.0 & !1)
    }

    /// Its negation if `negate` is true, and otherwise itself.
    pub fn negated_if(self, negate: bool) -> Self {
        Self(self.0 ^ u32::from(negate))
    }

    /// The node's position; children come before their parents.
    pub fn node(self) -> usize {
        (self.0 / 2) as usize
    }
}

impl Not for Term {
    type Output = Self;
    fn not(self) -> Self {
        self.negated_if(true)
    }
}

/// A direction along the points, or the end of an interval that lies in it.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Side {
    /// Towards smaller points; an interval's start.
    Left,
    /// Towards larger points; an interval's end.
    Right,
}

impl Side {
    /// In the order of their numbers, for indexing.
    pub const BOTH: [Self; 2] = [Self::Left, Self::Right];

    /// The other side.
    pub fn opposite(self) -> Self {
        match self {
            Self::Left => Self::Right,
            Self::Right => Self::Left,
        }
    }

    /// Whether the orders of the domain go on for ever to this side.
    pub fn is_endless(self, domain: Domain) -> bool {
        domain == Domain::Int || (domain, self) == (Domain::Nat, Self::Right)
    }
}

/// The points to one side at a distance in `low..high`.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Reach {
    /// The side to look to.
    pub side: Side,
    /// The least distance.
    pub low: Point,
    /// One more than the greatest distance, or [`UNBOUNDED`].
    pub high: Point,
}

impl Reach {
    /// This point and every one to that side.
    pub fn all(side: Side) -> Self {
        Self { side, low: 0, high: UNBOUNDED }
    }

    /// The one point at this distance.
    pub fn exactly(side: Side, distance: Point) -> Self {
        Self { side, low: distance, high: distance + 1 }
    }

    /// Whether it has one distance only.
    pub fn is_single(self) -> bool {
        self.high - self.low == 1
    }

    /// The largest distance that it names.
    pub fn extent(self) -> Point {
        if self.high == UNBOUNDED { self.low } else { self.high - 1 }
    }

    /// Its parts between the given ascending distances.
    pub fn split(self, cuts: &[Point]) -> Vec<Self> {
        let inner = &cuts[cuts.partition_point(|&cut| cut <= self.low)..];
        let mut low = self.low;
        let highs = inner.iter().copied().take_while(|&cut| cut < self.high).chain([self.high]);
        highs.map(|high| Self { low: std::mem::replace(&mut low, high), high, ..self }).collect()
    }
}

/// A truth value that a point carries.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Bit {
    /// The letter on the interval of this length that starts here.
    Letter { letter: u32, length: Point },
    /// This end's consent to the letter on intervals with a length in `low..high`.
    Consent { letter: u32, end: Side, low: Point, high: Point },
    /// Stands for a term whose meaning is left to lemmas.
    Claim(Term),
    /// Equals the term, but hides it from simplification.
    Alias(Term),
}

/// The operator of a node.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Op {
    /// Holds everywhere.
    True,
    /// Sorted, and of one sort: all about the point or all about the cell.
    And(Rc<[Term]>),
    /// Of a cell: it carries the letter.
    Letter(u32),
    /// Of a cell: its length is below this. It never occurs under a quantifier.
    Shorter(Point),
    /// Of a cell: the term holds at this end.
    At(Side, Term),
    /// The point carries the bit.
    Bit(Bit),
    /// The term holds at some point within reach.
    Ahead(Reach, Term),
    /// The term holds on the cell between here and some other point within reach.
    Cells(Reach, Term),
    /// The term holds at some point.
    Somewhere(Term),
}

/// What a term depends on.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Uses(u8);

impl Uses {
    /// A constant.
    pub const NOTHING: Self = Self(0);
    /// The letters of the cell.
    pub const LETTERS: Self = Self(1);
    /// The length of the cell.
    pub const LENGTH: Self = Self(2);
    /// What holds at an end of the cell.
    pub const ENDS: Self = Self(4);
    /// Of a term about a point: which point it is.
    pub const POINT: Self = Self(8);
    /// An [`Op::Cells`] at any depth.
    pub const CELLS: Self = Self(16);
    /// A quantifier at any depth.
    pub const QUANTIFIERS: Self = Self(32);
    /// Anything that makes it a term about a cell.
    pub const CELL: Self = Self(7);
}

impl BitOr for Uses {
    type Output = Self;
    fn bitor(self, other: Self) -> Self {
        Self(self.0 | other.0)
    }
}

/// The nodes of a problem. Equal operators share one.
#[derive(Clone)]
pub struct Terms {
    /// The orders over which the terms are read, on which some simplifications depend.
    pub domain: Domain,
    nodes: Vec<(Op, Uses)>,
    ids: FxHashMap<Op, Term>,
    pub(super) quantified: FxHashMap<(Reach, Term), Term>,
    memory: Holding,
}

impl Terms {
    /// Has only the constants.
    pub fn new(domain: Domain, budget: &Rc<Budget>) -> Self {
        Self {
            domain,
            nodes: vec![(Op::True, Uses::NOTHING)],
            ids: FxHashMap::default(),
            quantified: FxHashMap::default(),
            memory: Holding::new(budget),
        }
    }

    /// The budget that its memory counts against.
    pub fn budget(&self) -> &Rc<Budget> {
        self.memory.budget()
    }

    /// How many nodes there are.
    pub fn count(&self) -> usize {
        self.nodes.len()
    }

    /// The operator of the term's node, whether or not the term is negated.
    pub fn op(&self, term: Term) -> &Op {
        &self.nodes[term.node()].0
    }

    /// Whether the term depends on any of these.
    pub fn uses(&self, term: Term, any: Uses) -> bool {
        self.nodes[term.node()].1.0 & any.0 != 0
    }

    /// The node for an operator, with no simplification.
    pub fn intern(&mut self, op: Op) -> Term {
        let slot = match self.ids.entry(op) {
            Entry::Occupied(known) => return *known.get(),
            Entry::Vacant(slot) => slot,
        };
        let of = |term: &Term| self.nodes[term.node()].1;
        let within = |term: &Term| Uses(of(term).0 & (Uses::CELLS | Uses::QUANTIFIERS).0);
        let uses = match slot.key() {
            Op::True => return Term::TRUE,
            Op::And(all) => {
                self.memory.add(4 * all.len() as u64);
                all.iter().map(of).fold(Uses::NOTHING, Uses::bitor)
            }
            Op::Letter(_) => Uses::LETTERS,
            Op::Shorter(_) => Uses::LENGTH,
            Op::At(_, body) => Uses::ENDS | within(body),
            Op::Bit(_) => Uses::POINT,
            Op::Ahead(_, body) => Uses::POINT | Uses::QUANTIFIERS | within(body),
            Op::Cells(..) => Uses::POINT | Uses::QUANTIFIERS | Uses::CELLS,
            Op::Somewhere(body) => Uses::QUANTIFIERS | within(body),
        };
        self.memory.add(BYTES_PER_TERM);
        self.nodes.push((slot.key().clone(), uses));
        *slot.insert(Term(2 * (self.nodes.len() as u32 - 1)))
    }

    /// The term which says that a point carries the bit.
    pub fn bit(&mut self, bit: Bit) -> Term {
        self.intern(Op::Bit(bit))
    }

    /// The term which says that a cell is shorter than this.
    pub fn shorter(&mut self, length: Point) -> Term {
        match length {
            0 => Term::FALSE,
            UNBOUNDED => Term::TRUE,
            _ => self.intern(Op::Shorter(length)),
        }
    }

    /// The term about a cell which says that `term` holds at one of its ends.
    pub fn at(&mut self, end: Side, term: Term) -> Term {
        if term.positive() == Term::TRUE {
            return term;
        }
        self.intern(Op::At(end, term.positive())).negated_if(term.is_negated())
    }

    /// The term about a cell which says that one of its ends carries the bit.
    pub fn bit_at(&mut self, end: Side, bit: Bit) -> Term {
        let bit = self.bit(bit);
        self.at(end, bit)
    }

    /// The inverse of [`Terms::at`].
    pub fn about_end(&self, end: Side, term: Term) -> Option<Term> {
        match *self.op(term) {
            Op::True => Some(term),
            Op::At(side, body) if side == end => Some(body.negated_if(term.is_negated())),
            _ => None,
        }
    }

    /// The disjunction, as a negated conjunction.
    pub fn or(&mut self, operands: impl IntoIterator<Item = Term>) -> Term {
        !self.and(operands.into_iter().map(Term::not))
    }

    /// Operands about the same end of a cell are merged, so a term about one end is a single [`Op::At`].
    pub fn and(&mut self, operands: impl IntoIterator<Item = Term>) -> Term {
        let mut all = Vec::new();
        for operand in operands {
            match self.op(operand) {
                Op::True if operand.is_negated() => return Term::FALSE,
                Op::True => {}
                Op::And(inner) if !operand.is_negated() && inner.len() <= WIDEST_FLATTENED && !self.is_iff(inner) => {
                    all.extend(inner.iter())
                }
                _ => all.push(operand),
            }
        }
        for end in Side::BOTH {
            if all.iter().filter(|&&term| self.about_end(end, term).is_some()).count() > 1 {
                let about_end: Vec<Term> = all.iter().filter_map(|&term| self.about_end(end, term)).collect();
                all.retain(|&term| self.about_end(end, term).is_none());
                match self.and(about_end) {
                    Term::FALSE => return Term::FALSE,
                    merged => all.push(self.at(end, merged)),
                }
            }
        }
        all.sort_unstable();
        all.dedup();
        match all[..] {
            [] => Term::TRUE,
            [only] => only,
            _ if all.windows(2).any(|pair| pair[0] == !pair[1]) => Term::FALSE,
            _ if all.len() > WIDEST => {
                let parts: Vec<Term> = all
                    .chunks(all.len().div_ceil(all.len().div_ceil(WIDEST)))
                    .map(|part| self.intern(Op::And(part.into())))
                    .collect();
                self.and(parts)
            }
            _ => self.intern(Op::And(all.into())),
        }
    }

    /// The operands of a conjunction at every depth; any other term is its own only conjunct.
    pub fn conjuncts(&self, term: Term) -> Vec<Term> {
        let is_conjunction = |term: Term| !term.is_negated() && matches!(self.op(term), Op::And(_));
        let mut found = vec![term];
        let mut opened = FxHashSet::default();
        let mut next = 0;
        while let Some(&term) = found.get(next) {
            if let (Op::And(all), false) = (self.op(term), term.is_negated())
                && (next == 0 || opened.insert(term))
            {
                found.extend(all.iter());
            }
            next += 1;
        }
        found.retain(|&term| !is_conjunction(term));
        found
    }

    /// The operands of a disjunction at every depth; any other term is its own only disjunct.
    pub fn disjuncts(&self, term: Term) -> Vec<Term> {
        self.conjuncts(!term).into_iter().map(Term::not).collect()
    }

    /// The direct operands of the term's node.
    pub fn operands(&self, term: Term) -> &[Term] {
        match self.op(term) {
            Op::And(all) => all,
            Op::At(_, body) | Op::Ahead(_, body) | Op::Cells(_, body) | Op::Somewhere(body) => {
                std::slice::from_ref(body)
            }
            Op::True | Op::Letter(_) | Op::Shorter(_) | Op::Bit(_) => &[],
        }
    }

    /// Whether these conjuncts are the two halves of an `a <-> b`, which is best kept whole.
    fn is_iff(&self, conjuncts: &[Term]) -> bool {
        let halves = |half: Term| match self.op(half) {
            Op::And(both) if half.is_negated() && both.len() == 2 => Some([both[0], both[1]]),
            _ => None,
        };
        matches!(*conjuncts, [a, b] if halves(a).is_some_and(|a| halves(b) == Some(a.map(Term::not))))
    }

    /// Calls `emit` with each clause of a shallow normal form: a conjunction, then a disjunction, opened once.
    pub fn clauses_of(&self, term: Term, mut emit: impl FnMut(&mut dyn Iterator<Item = Term>)) {
        let mut clause = |term: Term| match self.op(term) {
            Op::And(all) if term.is_negated() => match all[..] {
                // Multiplied out, a false `<->` needs no variables of its own, and a chain of them no search.
                [a, b] if self.is_iff(all) => {
                    let pairs = self.operands(a).iter().flat_map(|&a| self.operands(b).iter().map(move |&b| [a, b]));
                    pairs.filter(|&[a, b]| a != !b).for_each(|pair| emit(&mut pair.into_iter()));
                }
                _ => emit(&mut all.iter().map(|&operand| !operand)),
            },
            _ => emit(&mut std::iter::once(term)),
        };
        match self.op(term) {
            Op::And(all) if !term.is_negated() => all.iter().copied().for_each(clause),
            _ => clause(term),
        }
    }
}
