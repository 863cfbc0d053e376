//! Difference constraints `a − b ≤ k` over the integers, as a theory of the SAT solver.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::batsat::{Lit, Theory, TheoryArg};
use super::solver::Sat;
use crate::model::Point;

/// An integer unknown.
pub type Unknown = usize;

#[derive(Clone, Copy)]
struct Constraint {
    a: Unknown,
    b: Unknown,
    bound: Point,
    literal: Lit,
}

/// A true literal imposes its constraint; a false one imposes nothing.
#[derive(Default)]
pub struct Differences {
    /// A solution of the constraints that are imposed.
    values: Vec<Point>,
    by_pair: FxHashMap<(Unknown, Unknown), Vec<(Point, Lit)>>,
    by_literal: FxHashMap<Lit, Constraint>,
    /// For each `b`, the imposed constraints that bound others by it.
    imposed: Vec<Vec<Constraint>>,
    /// The `b` of each imposed constraint, oldest first.
    history: Vec<Unknown>,
    /// How much of the solver's trail has been read.
    read: usize,
    /// `history.len()` and `read` at the start of each decision level.
    levels: Vec<(usize, usize)>,
    /// Work not yet charged.
    pub work: u64,
}

impl Differences {
    /// A new unknown.
    pub fn unknown(&mut self) -> Unknown {
        self.values.push(0);
        self.imposed.push(Vec::new());
        self.values.len() - 1
    }

    /// The unknown's value in the solver's last model.
    pub fn value(&self, unknown: Unknown) -> Point {
        self.values[unknown]
    }

    /// A literal that implies `a − b ≤ bound`.
    pub fn at_most(&mut self, sat: &mut Sat, a: Unknown, b: Unknown, bound: Point) -> Lit {
        if a == b {
            return sat.truth() ^ (bound < 0);
        }
        let known = self.by_pair.entry((a, b)).or_default();
        let position = known.partition_point(|&(other, _)| other < bound);
        if let Some(&(other, literal)) = known.get(position)
            && other == bound
        {
            return literal;
        }
        let literal = sat.reluctant();
        if let Some(&(_, weaker)) = known.get(position) {
            sat.add([!literal, weaker]);
        }
        if let Some(&(_, stronger)) = known[..position].last() {
            sat.add([!stronger, literal]);
        }
        known.insert(position, (bound, literal));
        let opposed = self.by_pair.get(&(b, a)).and_then(|known| known.iter().rfind(|&&(other, _)| other + bound < 0));
        if let Some(&(_, opposed)) = opposed {
            sat.add([!literal, !opposed]);
        }
        self.by_literal.insert(literal, Constraint { a, b, bound, literal });
        literal
    }

    /// Lowers values until the new constraint holds too, or returns the negative cycle that prevents it.
    fn impose(&mut self, new: Constraint) -> Result<(), Vec<Lit>> {
        if self.values[new.a] > self.values[new.b] + new.bound {
            let mut values = self.values.clone();
            let mut causes = vec![new; values.len()];
            values[new.a] = values[new.b] + new.bound;
            let mut lowered = VecDeque::from([new.a]);
            while let Some(b) = lowered.pop_front() {
                self.work += 1 + self.imposed[b].len() as u64 / 8;
                for &constraint in &self.imposed[b] {
                    if values[constraint.a] <= values[b] + constraint.bound {
                        continue;
                    }
                    if constraint.a == new.b {
                        let back = |cause: &Constraint| (cause.literal != new.literal).then(|| causes[cause.b]);
                        return Err(std::iter::successors(Some(constraint), back)
                            .map(|cause| !cause.literal)
                            .collect());
                    }
                    values[constraint.a] = values[b] + constraint.bound;
                    causes[constraint.a] = constraint;
                    lowered.push_back(constraint.a);
                }
            }
            self.values = values;
        }
        self.imposed[new.b].push(new);
        self.history.push(new.b);
        Ok(())
    }

    /// Values only ever fall. Recomputing them from zero keeps them within the sum of the bounds.
    fn recentre(&mut self) {
        const DRIFT: Point = -(1 << 61);
        if self.values.iter().all(|&value| value > DRIFT) {
            return;
        }
        self.values.fill(0);
        let violated = |values: &[Point], c: &Constraint| values[c.a] > values[c.b] + c.bound;
        while let Some(c) = self.imposed.iter().flatten().find(|c| violated(&self.values, c)) {
            self.values[c.a] = self.values[c.b] + c.bound;
        }
    }
}

impl Theory for Differences {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        while let Some(&literal) = solver.model().get(self.read) {
            if let Some(&constraint) = self.by_literal.get(&literal) {
                self.recentre();
                if let Err(cycle) = self.impose(constraint) {
                    return solver.raise_conflict(&cycle, false);
                }
            }
            self.read += 1;
        }
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.levels.push((self.history.len(), self.read));
    }

    fn pop_levels(&mut self, count: usize) {
        let Some((imposed, read)) = self.levels.drain(self.levels.len() - count..).next() else { return };
        for b in self.history.drain(imposed..) {
            self.imposed[b].pop();
        }
        self.read = read;
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        unreachable!("this theory only raises conflicts")
    }
}
