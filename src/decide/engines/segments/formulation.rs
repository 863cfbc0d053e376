//! The clauses for one partition.
//!
//! A *claim* says that a term holds on all of a segment. Seen from a segment that is entered at `e(0)` and left at
//! `e(1)`, the one `s` steps away lies from `e(s)` to just before `e(s+1)`. For distances from `low` to `high`:
//!
//! - a box holds on that segment, or misses it: `e(s+1) ≤ e(0) + low` or `e(s) ≥ e(1) + high`;
//! - a request has a segment that every point reaches: `e(s) ≤ e(0) + high` and `e(s+1) ≥ e(1) + low`. Or else every
//!   point has its own witness at the distance `low`, which is a box.

use std::collections::BTreeMap;
use std::rc::Rc;

use rustc_hash::{FxHashMap, FxHashSet};

use super::drawing::Drawing;
use super::partition::{Boundary, Outlook, Partition};
use crate::decide::candidate::periods::round_periods;
use crate::decide::normal::{Bit, Op, Problem, Reach, Side, Term, UNBOUNDED, Uses};
use crate::decide::sat::difference::Differences;
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::Stop;
use crate::model::Point;

/// Simplifying a model may always take this much work, and beyond that as much as the search took.
const LEAST_SIMPLIFYING: u64 = 50_000;

/// A problem on one partition.
pub struct Formulation {
    problem: Rc<Problem>,
    partition: Partition,
    sat: Sat,
    /// Each boundary is the unknown with its index.
    differences: Differences,
    /// The literals of the difference constraints.
    bounds: FxHashSet<Lit>,
    claims: FxHashMap<(Term, usize), Lit>,
    /// Each bit's value on each segment.
    bits: BTreeMap<Term, Vec<Lit>>,
    /// The claims that have no clauses yet.
    undefined: Vec<(Term, usize)>,
    /// Those of quantifiers wait until a solution has used their term, as most never do.
    dormant: Vec<(Term, usize)>,
    used: FxHashSet<Term>,
    /// The centre holds on the first segment that can have it. It is assumed for as long as there may be such a model.
    at_start: Option<Lit>,
}

impl Formulation {
    /// Claims the invariant on every segment, and the centre on one.
    pub fn new(problem: &Rc<Problem>, partition: Partition) -> Self {
        let (differences, bounds, claims, bits, undefined, dormant, used, at_start) = Default::default();
        let (sat, problem) = (Sat::new(problem.terms.budget()), Rc::clone(problem));
        let mut new =
            Self { problem, partition, sat, differences, bounds, claims, bits, undefined, dormant, used, at_start };
        (0..=partition.count()).for_each(|_| _ = new.differences.unknown());
        let boundary = |number: usize| partition.boundary(number as isize);
        let mut roots = Vec::new();
        for segment in 0..partition.count() {
            roots.push(new.at_most(boundary(segment), boundary(segment + 1), -1));
            roots.push(new.claim(new.problem.invariant, segment));
        }
        if !partition.repeating(Side::Left).is_empty() {
            let (start, next_turn) = (boundary(partition.core().start), Boundary { index: 0, turns: 1 });
            roots.extend([new.at_most(start, next_turn, 0), new.at_most(next_turn, start, 0)]);
        }
        roots.into_iter().for_each(|root| new.sat.add([root]));
        let centres: Vec<Lit> = partition.centres().map(|segment| new.claim(new.problem.centre, segment)).collect();
        new.at_start = Some(centres[0]);
        new.sat.add(centres);
        new
    }

    /// Whether the partition has a model. After a pause it goes on.
    pub fn solve(&mut self) -> Result<bool, Stop> {
        if let Some(at_start) = self.at_start {
            if self.solve_assuming(&[at_start])? {
                return Ok(true);
            }
            self.at_start = None;
        }
        self.solve_assuming(&[])
    }

    fn solve_assuming(&mut self, assumptions: &[Lit]) -> Result<bool, Stop> {
        loop {
            while let Some((term, segment)) = self.undefined.pop() {
                self.define(term, segment);
                self.sat.proceed()?;
            }
            if !self.sat.solve_with(&mut self.differences, assumptions)? {
                return Ok(false);
            }
            self.problem.terms.budget().charge(self.dormant.len() as u64 / 2)?;
            let true_ones = self.dormant.iter().filter(|claim| self.sat.value(self.claims[claim]));
            self.used.extend(true_ones.map(|&(term, _)| term));
            self.undefined.extend(self.dormant.extract_if(.., |(term, _)| self.used.contains(term)));
            if self.undefined.is_empty() {
                return Ok(true);
            }
        }
    }

    /// After a solution: one in which a letter holds only if it must, and a signal changes only where it must.
    pub fn simplest_drawing(&mut self, work: u64, wishes_round_period: bool) -> Drawing {
        let mut best = self.drawing();
        let budget = Rc::clone(self.problem.terms.budget());
        // Whatever stops this, the drawing in hand is still good.
        let _ = budget.turn(LEAST_SIMPLIFYING + work, || self.simplify(&mut best, wishes_round_period));
        best
    }

    /// Keeps each wish in turn that can be had together with those kept before.
    fn simplify(&mut self, best: &mut Drawing, wishes_round_period: bool) -> Result<(), Stop> {
        let (mut blank, mut steady, mut absent) = (Vec::new(), Vec::new(), Vec::new());
        for (term, values) in self.bits.clone() {
            blank.push(self.all(values.iter().map(|&value| !value).collect()));
            absent.extend(values.iter().rev().map(|&value| !value));
            if matches!(self.problem.terms.op(term), Op::Bit(Bit::Letter { length: 0, .. }))
                && self.partition.unit.is_none()
            {
                for pair in values.windows(2).rev() {
                    let same = self.sat.reluctant();
                    self.sat.add([!same, !pair[0], pair[1]]);
                    self.sat.add([!same, pair[0], !pair[1]]);
                    steady.push(same);
                }
            }
        }
        self.at_start.into_iter().for_each(|at_start| self.sat.add([at_start]));
        let mut is_solved = false;
        for wish in [blank, steady, absent].concat() {
            if !(is_solved && self.sat.value(wish)) {
                is_solved = self.solve_assuming(&[wish])?;
                if is_solved {
                    *best = self.drawing();
                }
            }
            self.sat.add([if is_solved { wish } else { !wish }]);
        }
        let period = best.period(Side::Right);
        if wishes_round_period && self.partition.unit.is_none() && period > 1 {
            let [first, next_turn] = [0, 1].map(|turns| Boundary { index: 0, turns });
            for round in round_periods(period) {
                let wishes = [self.at_most(next_turn, first, round), self.at_most(first, next_turn, -round)];
                if self.solve_assuming(&wishes)? {
                    *best = self.drawing();
                    break;
                }
            }
        }
        Ok(())
    }

    /// The last solution, with every boundary as early as it can be.
    fn drawing(&self) -> Drawing {
        let partition = self.partition;
        let boundaries = (0..=partition.count()).map(|number| partition.boundary(number as isize));
        let positions = match partition.unit {
            Some(unit) => boundaries.map(|boundary| partition.slot_position(boundary, unit).into()).collect(),
            None => {
                let mut imposed: Vec<Lit> =
                    self.bounds.iter().copied().filter(|&bound| self.sat.value(bound)).collect();
                imposed.sort_unstable();
                let (solution, work) = self.differences.earliest(&imposed, 1, 0);
                // The next step notices a limit that has run out.
                let _ = self.problem.terms.budget().charge(work / 2 + self.bounds.len() as u64 / 4);
                boundaries.map(|at| solution.values[at.index] + i128::from(at.turns) * solution.period).collect()
            }
        };
        let values = |(&term, values): (&Term, &Vec<Lit>)| match *self.problem.terms.op(term) {
            Op::Bit(bit) => (bit, values.iter().map(|&value| self.sat.value(value)).collect()),
            _ => unreachable!("only bits have values"),
        };
        let holds_centre = |&segment: &usize| {
            self.claims.get(&(self.problem.centre, segment)).is_some_and(|&claim| self.sat.value(claim))
        };
        let centre = partition.centres().find(holds_centre).unwrap_or(partition.core().start);
        Drawing { partition, positions, bits: self.bits.iter().map(values).collect(), centre }
    }

    fn constant(&self, value: bool) -> Lit {
        self.sat.truth() ^ !value
    }

    /// A literal that implies all of these.
    fn all(&mut self, mut literals: Vec<Lit>) -> Lit {
        literals.retain(|&literal| literal != self.constant(true));
        match literals[..] {
            _ if literals.contains(&self.constant(false)) => self.constant(false),
            [] => self.constant(true),
            [only] => only,
            _ => {
                let all = self.sat.reluctant();
                literals.into_iter().for_each(|literal| self.sat.add([!all, literal]));
                all
            }
        }
    }

    /// A literal that implies `a − b ≤ bound`.
    fn at_most(&mut self, a: Boundary, b: Boundary, bound: Point) -> Lit {
        if let Some(unit) = self.partition.unit {
            return self
                .constant(self.partition.slot_position(a, unit) - self.partition.slot_position(b, unit) <= bound);
        }
        let literal = self.differences.at_most(&mut self.sat, a.index, b.index, bound, b.turns - a.turns);
        self.bounds.insert(literal);
        literal
    }

    /// A literal that implies `e(a) − e(b) ≤ bound`. Each segment between the two has a point.
    fn within(&mut self, outlook: Outlook, a: usize, b: usize, bound: Point) -> Lit {
        let segments = a as Point - b as Point;
        if segments >= 0 && bound < segments || segments <= 0 && bound >= segments {
            return self.constant(bound >= segments);
        }
        let [a, b] = [a, b].map(|step| outlook.edge(step));
        if outlook.side == Side::Right { self.at_most(a, b, bound) } else { self.at_most(b, a, bound) }
    }

    /// A literal which implies that the term holds on the segment.
    fn claim(&mut self, term: Term, segment: usize) -> Lit {
        let terms = &self.problem.terms;
        let segment = if terms.uses(term, Uses::POINT) { segment } else { 0 };
        let literal = match *terms.op(term) {
            Op::True => return self.constant(term == Term::TRUE),
            _ if self.claims.contains_key(&(term, segment)) => return self.claims[&(term, segment)],
            Op::Bit(bit) => self.bit(term.positive(), bit)[segment] ^ term.is_negated(),
            // What still looks at a cell cannot be claimed.
            Op::Cells(..) => self.constant(false),
            ref op => {
                let waits = matches!(op, Op::Ahead(..)) && !self.used.contains(&term);
                if waits { &mut self.dormant } else { &mut self.undefined }.push((term, segment));
                self.sat.reluctant()
            }
        };
        self.claims.insert((term, segment), literal);
        literal
    }

    fn bit(&mut self, term: Term, bit: Bit) -> &[Lit] {
        self.bits.entry(term).or_insert_with(|| {
            let mut values: Vec<Lit> = (0..self.partition.count()).map(|_| self.sat.reluctant()).collect();
            // A sketch cannot pair one end with every second point of a loop.
            if let Bit::Consent { end, high: UNBOUNDED, .. } = bit {
                for side in [Side::Left, end] {
                    let segments = self.partition.repeating(side);
                    segments.clone().for_each(|segment| values[segment] = values[segments.start]);
                }
            }
            values
        })
    }

    fn define(&mut self, term: Term, segment: usize) {
        let (claim, problem, negated) = (self.claims[&(term, segment)], Rc::clone(&self.problem), term.is_negated());
        let operands = problem.terms.operands(term).iter().map(|operand| operand.negated_if(negated));
        let (literals, needs_all): (Vec<Lit>, bool) = match *problem.terms.op(term) {
            Op::Ahead(reach, body) => {
                for outlook in self.partition.outlooks(segment, reach.side) {
                    match negated {
                        true => self.require_box(claim, outlook, reach, !body),
                        // The witness of the segment itself serves its far copies, if it may lie so far away.
                        false if outlook.is_of_copy && reach.high == UNBOUNDED => {}
                        false => self.require_witness(claim, outlook, reach, body),
                    }
                }
                return;
            }
            Op::Somewhere(body) => {
                let everywhere = 0..self.partition.count();
                (everywhere.map(|segment| self.claim(body.negated_if(negated), segment)).collect(), negated)
            }
            _ => (operands.map(|operand| self.claim(operand, segment)).collect(), !negated),
        };
        if needs_all {
            literals.into_iter().for_each(|literal| self.sat.add([!claim, literal]));
        } else {
            self.sat.add(literals.into_iter().chain([!claim]));
        }
    }

    fn require_box(&mut self, claim: Lit, outlook: Outlook, reach: Reach, body: Term) {
        for step in 0..=outlook.steps() {
            let is_after = if reach.high == UNBOUNDED {
                self.constant(false)
            } else {
                self.within(outlook, 1, step, 1 - reach.high)
            };
            if is_after == self.constant(true) {
                return;
            }
            let (segments, is_before) = match step < outlook.steps() {
                true => {
                    (outlook.segment(step)..outlook.segment(step) + 1, self.within(outlook, step + 1, 0, reach.low))
                }
                false => (outlook.beyond(), self.constant(false)),
            };
            for segment in segments.filter(|_| is_before != self.sat.truth()).collect::<Vec<_>>() {
                let holds = self.claim(body, segment);
                self.sat.add([!claim, is_before, is_after, holds]);
            }
        }
    }

    fn require_witness(&mut self, claim: Lit, outlook: Outlook, reach: Reach, body: Term) {
        let mut ways = vec![!claim];
        for step in (0..outlook.steps()).filter(|_| !reach.is_single()) {
            let is_near = if reach.high == UNBOUNDED {
                self.constant(true)
            } else {
                self.within(outlook, step, 0, reach.high - 1)
            };
            if is_near == self.constant(false) {
                break;
            }
            let is_far = match reach.high == UNBOUNDED && outlook.beyond().contains(&outlook.segment(step)) {
                true => self.constant(true),
                false => self.within(outlook, 1, step + 1, -reach.low),
            };
            if is_far != self.constant(false) {
                let holds = self.claim(body, outlook.segment(step));
                ways.push(self.all(vec![is_near, is_far, holds]));
            }
        }
        if reach.low > 0 {
            let each = if reach.is_single() { claim } else { self.sat.reluctant() };
            self.require_box(each, outlook, Reach::exactly(reach.side, reach.low), body);
            if outlook.beyond().is_empty() {
                let exists = self.within(outlook, 1, outlook.steps(), -reach.low);
                self.sat.add([!each, exists]);
            }
            ways.push(each);
        }
        self.sat.add(ways);
    }
}
