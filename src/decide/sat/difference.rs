//! [Difference constraints](crate::decide::differences) as a theory of the SAT solver.

use rustc_hash::FxHashMap;

use super::batsat::{Lit, Theory, TheoryArg};
use super::solver::{Sat, TICKS_PER_WORK};
use crate::decide::differences::{Constraint, Graph, LONGEST_PERIOD, Solution, Unknown, Wide};
use crate::model::Point;

/// A true literal imposes its constraint; a false one imposes nothing.
#[derive(Default)]
pub struct Differences {
    imposed: Graph<Lit>,
    /// For each `a`, `b` and number of turns, the bounds that have a literal, ascending.
    by_pair: FxHashMap<(Unknown, Unknown, Point), Vec<(Point, Lit)>>,
    by_literal: FxHashMap<Lit, Constraint<Lit>>,
    /// How much of the solver's trail has been read.
    read: usize,
    /// How many constraints were imposed, and `read`, at the start of each decision level.
    levels: Vec<(usize, usize)>,
}

impl Differences {
    /// A new unknown.
    pub fn unknown(&mut self) -> Unknown {
        self.imposed.unknown(0)
    }

    /// A literal that implies `a − b ≤ bound + turns·P`.
    pub fn at_most(&mut self, sat: &mut Sat, a: Unknown, b: Unknown, bound: Point, turns: Point) -> Lit {
        let holds_at_1 = bound.saturating_add(turns) >= 0;
        if a == b && (turns == 0 || holds_at_1 == (turns > 0)) {
            return sat.truth() ^ !holds_at_1;
        }
        let known = self.by_pair.entry((a, b, turns)).or_default();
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
        let opposed = self.by_pair.get(&(b, a, -turns)).into_iter().flatten();
        if let Some(&(_, opposed)) = opposed.rev().find(|&&(other, _)| other.saturating_add(bound) < 0) {
            sat.add([!literal, !opposed]);
        }
        self.by_literal.insert(literal, Constraint { a, b, bound, turns, literal });
        literal
    }

    /// A solution of the constraints among `literals`, which must have been true in one model, and the work it took.
    ///
    /// Its period is as near to `period` as it can be, `origin` is 0, and every other unknown is the
    /// least that it can be without lying further below 0 than it must.
    pub fn earliest(&self, literals: &[Lit], period: Wide, origin: Unknown) -> (Solution, u64) {
        let constraints: Vec<_> = literals.iter().filter_map(|literal| self.by_literal.get(literal).copied()).collect();
        let mut graph = Graph::default();
        self.imposed.solution.values.iter().for_each(|_| _ = graph.unknown(0));
        graph.solution.period = period.clamp(1, LONGEST_PERIOD);
        graph.settle(constraints.iter().copied());
        graph.settle_latest(origin, constraints.iter().copied());
        // The least solution above these values is the greatest one of the mirrored constraints.
        graph.solution.values.iter_mut().for_each(|latest| *latest = -(*latest).min(0));
        graph.settle(constraints.into_iter().map(Constraint::mirrored));
        graph.solution.values.iter_mut().for_each(|value| *value = -*value);
        (graph.solution, graph.work)
    }
}

impl Theory for Differences {
    fn partial_check(&mut self, solver: &mut TheoryArg) {
        while let Some(&literal) = solver.model().get(self.read) {
            if let Some(&constraint) = self.by_literal.get(&literal)
                && let Err(conflict) = self.imposed.add(constraint)
            {
                let clause: Vec<Lit> = conflict.iter().map(|constraint| !constraint.literal).collect();
                solver.raise_conflict(&clause, false);
                break;
            }
            self.read += 1;
        }
        solver.count_ticks(std::mem::take(&mut self.imposed.work) * TICKS_PER_WORK / 2);
    }

    fn final_check(&mut self, solver: &mut TheoryArg) {
        self.partial_check(solver);
    }

    fn create_level(&mut self) {
        self.levels.push((self.imposed.constraints().len(), self.read));
    }

    fn pop_levels(&mut self, count: usize) {
        let Some((imposed, read)) = self.levels.drain(self.levels.len() - count..).next() else { return };
        self.imposed.truncate(imposed);
        self.read = read;
    }

    fn n_levels(&self) -> usize {
        self.levels.len()
    }

    fn explain_propagation(&mut self, _: Lit) -> &[Lit] {
        unreachable!("this theory only raises conflicts")
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::decide::search::budget::Budget;
    use crate::limits::Meter;

    /// Whether the constraints have a solution at this period, by Floyd and Warshall's closure.
    fn is_solvable(constraints: &[(Unknown, Unknown, Point, Point)], period: Point) -> bool {
        let mut most = [[1 << 40; 4]; 4];
        constraints.iter().for_each(|&(a, b, bound, turns)| most[a][b] = most[a][b].min(bound + turns * period));
        for (via, a, b) in (0..64).map(|index| (index / 16, index / 4 % 4, index % 4)) {
            most[a][b] = most[a][b].min(most[a][via] + most[via][b]);
        }
        (0..4).all(|a| most[a][a] >= 0)
    }

    #[test]
    fn it_agrees_with_trying_every_period() {
        let mut rng = fastrand::Rng::with_seed(1);
        let mut solvable = 0;
        for _ in 0..2_000 {
            let (mut sat, mut theory) = (Sat::new(&Budget::new(Meter::unlimited())), Differences::default());
            (0..4).for_each(|index| assert_eq!(theory.unknown(), index));
            let random = |_| (rng.usize(..4), rng.usize(..4), rng.i64(-9..12), rng.i64(-2..=2) * rng.i64(0..2));
            let constraints: Vec<_> = (0..7).map(random).collect();
            let literals: Vec<Lit> =
                constraints.iter().map(|&(a, b, bound, turns)| theory.at_most(&mut sat, a, b, bound, turns)).collect();
            let nearest =
                (1..60).filter(|&period| is_solvable(&constraints, period)).min_by_key(|period| (period - 5).abs());
            assert_eq!(sat.solve_with(&mut theory, &literals), Ok(nearest.is_some()), "{constraints:?}");
            if let Some(nearest) = nearest {
                let Solution { values, period } = theory.earliest(&literals, 5, 0).0;
                assert_eq!((period, values[0]), (nearest.into(), 0), "{constraints:?}");
                for (a, b, bound, turns) in constraints {
                    assert!(values[a] - values[b] <= Wide::from(bound + turns * nearest));
                }
                solvable += 1;
            }
        }
        assert!((200..1_800).contains(&solvable));
    }
}
