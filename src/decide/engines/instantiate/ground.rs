//! Terms at named points, as clauses.
//!
//! Every clause is true in any model once each name is given a point, and each literal the truth of
//! its term there, or false if the name lies outside the order.

use std::collections::hash_map::Entry;
use std::rc::Rc;

use rustc_hash::FxHashMap;

use crate::decide::normal::{Op, Problem, Reach, Side, Term, UNBOUNDED};
use crate::decide::sat::difference::{Differences, Unknown};
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::Stop;
use crate::model::Point;

/// An index into [`Ground::names`]. Different names may be the same point.
pub type Name = usize;

/// A name: an unknown, plus a constant.
#[derive(Clone, Copy)]
pub struct Named {
    unknown: Unknown,
    offset: Point,
    /// It is a point of the order.
    pub inside: Lit,
}

/// A term at a point, if both names agree, or on a cell.
#[derive(Clone, Copy)]
pub struct Fact {
    /// What is said.
    pub term: Term,
    /// The start and the end of the cell.
    pub ends: [Name; 2],
    /// Implies that it is true.
    pub literal: Lit,
}

/// The names so far, and the clauses about them.
pub struct Ground {
    /// The problem that they come from.
    pub problem: Rc<Problem>,
    /// The solver that holds the clauses.
    pub sat: Sat,
    /// The distances between the unknowns.
    pub differences: Differences,
    /// The names, oldest first.
    pub names: Vec<Named>,
    /// The first and the last point, where the order has them.
    pub extremes: [Option<Name>; 2],
    /// Letters on points and cells.
    pub letters: Vec<Fact>,
    /// Quantifiers that wait for a witness, or, if negated, for points to be applied to.
    pub quantifiers: Vec<Fact>,
    literals: FxHashMap<(Term, [Name; 2]), Lit>,
    undefined: Vec<Fact>,
}

impl Ground {
    /// Name 0 is the centre.
    pub fn new(problem: Rc<Problem>) -> Self {
        let mut ground = Self {
            sat: Sat::new(problem.terms.budget()),
            problem,
            differences: Differences::default(),
            names: Vec::new(),
            extremes: [None; 2],
            letters: Vec::new(),
            quantifiers: Vec::new(),
            literals: FxHashMap::default(),
            undefined: Vec::new(),
        };
        let centre = ground.any_point();
        ground.require(&[], ground.problem.centre, [centre; 2]);
        for side in Side::BOTH {
            if !side.is_endless(ground.problem.domain()) {
                let extreme = ground.any_point();
                for name in 0..extreme {
                    let within = ground.at_least(side, name, extreme, 0);
                    ground.sat.add([within]);
                }
                ground.extremes[side as usize] = Some(extreme);
            }
        }
        ground
    }

    /// How far the name lies from the centre in the solver's last model.
    pub fn position(&self, name: Name) -> Point {
        // The values drift, but their differences stay within the sum of the bounds.
        let from_centre =
            self.differences.value(self.names[name].unknown) - self.differences.value(self.names[0].unknown);
        from_centre.clamp((Point::MIN / 4).into(), (Point::MAX / 4).into()) as Point + self.names[name].offset
    }

    /// A literal which implies that `to` lies at least so far to that side of `from`.
    pub fn at_least(&mut self, side: Side, from: Name, to: Name, distance: Point) -> Lit {
        let (left, right) = if side == Side::Right { (from, to) } else { (to, from) };
        let (left, right) = (self.names[left], self.names[right]);
        self.differences.at_most(&mut self.sat, left.unknown, right.unknown, right.offset - left.offset - distance, 0)
    }

    /// A literal which implies that `to` lies less far than that.
    pub fn less_than(&mut self, side: Side, from: Name, to: Name, distance: Point) -> Lit {
        if distance == UNBOUNDED { self.sat.truth() } else { self.at_least(side, to, from, 1 - distance) }
    }

    /// A new name for some point of the order.
    pub fn any_point(&mut self) -> Name {
        let unknown = self.differences.unknown();
        self.name(Named { unknown, offset: 0, inside: self.sat.truth() })
    }

    /// The name of the place at a fixed distance, which may lie outside the order.
    pub fn beside(&mut self, from: Name, side: Side, distance: Point) -> Name {
        let Named { unknown, offset, .. } = self.names[from];
        let offset = if side == Side::Right { offset + distance } else { offset - distance };
        self.names.iter().position(|named| (named.unknown, named.offset) == (unknown, offset)).unwrap_or_else(|| {
            let inside = if self.extremes == [None; 2] { self.sat.truth() } else { !self.sat.fresh() };
            self.name(Named { unknown, offset, inside })
        })
    }

    fn name(&mut self, named: Named) -> Name {
        let name = self.names.len();
        self.names.push(named);
        let mut ways_out = vec![named.inside];
        for (side, extreme) in Side::BOTH.into_iter().zip(self.extremes) {
            if let Some(extreme) = extreme {
                let within = self.at_least(side, name, extreme, 0);
                self.sat.add([!named.inside, within]);
                if named.inside != self.sat.truth() {
                    ways_out.push(self.at_least(side, extreme, name, 1));
                }
            }
        }
        self.sat.add(ways_out);
        self.require(&[!named.inside], self.problem.invariant, [name; 2]);
        name
    }

    /// A literal which implies that the term holds there.
    pub fn holds(&mut self, term: Term, ends: [Name; 2]) -> Lit {
        let negated = term.is_negated();
        let op = self.problem.terms.op(term);
        let (term, ends) = match *op {
            Op::True => return self.sat.truth() ^ negated,
            Op::At(end, body) => return self.holds(body.negated_if(negated), [ends[end as usize]; 2]),
            Op::Letter(_) | Op::Bit(_) => (term.positive(), ends),
            Op::Somewhere(_) => (term, [0; 2]),
            _ => (term, ends),
        };
        let flip = negated && !term.is_negated();
        match self.literals.entry((term, ends)) {
            Entry::Occupied(known) => *known.get() ^ flip,
            Entry::Vacant(slot) => {
                let fact = Fact { term, ends, literal: self.sat.reluctant() };
                match op {
                    Op::Letter(_) | Op::Bit(_) => self.letters.push(fact),
                    Op::And(_) => self.undefined.push(fact),
                    _ => self.quantifiers.push(fact),
                }
                *slot.insert(fact.literal) ^ flip
            }
        }
    }

    /// The term holds unless one of the literals does.
    pub fn require(&mut self, unless: &[Lit], term: Term, ends: [Name; 2]) {
        Rc::clone(&self.problem).terms.clauses_of(term, |disjuncts| {
            let clause: Vec<Lit> = disjuncts.map(|disjunct| self.holds(disjunct, ends)).collect();
            self.sat.add(clause.into_iter().chain(unless.iter().copied()));
        });
    }

    /// A quantifier's reach, or `None` if it ranges over all points.
    pub fn reach(&self, quantifier: Term) -> Option<Reach> {
        match *self.problem.terms.op(quantifier) {
            Op::Ahead(reach, _) | Op::Cells(reach, _) => Some(reach),
            _ => None,
        }
    }

    /// The quantifier's body holds of `other`, unless one of the literals does.
    pub fn require_body(&mut self, unless: &[Lit], quantifier: Fact, other: Name) {
        let terms = &self.problem.terms;
        let body = terms.operands(quantifier.term)[0].negated_if(quantifier.term.is_negated());
        let mut ends = [other; 2];
        if let Op::Cells(reach, _) = terms.op(quantifier.term) {
            ends[reach.side.opposite() as usize] = quantifier.ends[0];
        }
        self.require(unless, body, ends);
    }

    /// Writes the clauses that are still missing, and solves them.
    pub fn solve(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        while let Some(fact) = self.undefined.pop() {
            self.require(&[!fact.literal], fact.term, fact.ends);
            self.sat.proceed()?;
        }
        self.sat.solve_with(&mut self.differences, assumptions)
    }
}
