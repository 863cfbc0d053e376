//! Difference constraints `a − b ≤ k + n·P` over the integers, as a theory of the SAT solver.
//!
//! `P` is one further unknown, the *period*. Once it is a number the constraints are plain
//! differences, which are solvable unless they have a negative cycle. The weight of a cycle is linear
//! in `P`, so a negative one bounds `P` from one side: the theory moves `P` to that bound, and
//! reports a conflict when two bounds cross.

use std::collections::VecDeque;

use rustc_hash::FxHashMap;

use super::batsat::{Lit, Theory, TheoryArg};
use super::solver::{Sat, TICKS_PER_WORK};
use crate::model::Point;

/// The longest period. A model stores two periods, and JSON readers keep integers exact up to 2^53.
pub const LONGEST_PERIOD: Wide = 4_000_000_000_000_000;

/// An integer unknown.
pub type Unknown = usize;
/// A value. No sum of bounds, and no drift of the solution, comes near its limits.
pub type Wide = i128;

/// `a − b ≤ bound + turns·P`.
#[derive(Clone, Copy)]
struct Constraint {
    a: Unknown,
    b: Unknown,
    bound: Point,
    turns: Point,
    literal: Lit,
}

/// A value for each unknown and for the period.
#[derive(Clone, Debug)]
pub struct Solution {
    /// Indexed by [`Unknown`].
    pub values: Vec<Wide>,
    /// At least 1.
    pub period: Wide,
}

impl Default for Solution {
    fn default() -> Self {
        Self { values: Vec::new(), period: 1 }
    }
}

impl Constraint {
    fn weight(&self, period: Wide) -> Wide {
        Wide::from(self.bound) + Wide::from(self.turns) * period
    }
}

/// Constraints, and a solution of them.
#[derive(Default)]
struct Graph {
    solution: Solution,
    /// For each `b`, the constraints that bound others by it.
    edges: Vec<Vec<Constraint>>,
    /// The same constraints, oldest first.
    history: Vec<Constraint>,
    /// For each unknown, the constraint that lowered it last.
    causes: Vec<Option<Constraint>>,
    /// The values that the latest constraint has changed, as they were before.
    lowered: Vec<(Unknown, Wide)>,
    queue: VecDeque<(Unknown, Wide)>,
    /// Work not yet charged.
    work: u64,
}

impl Graph {
    fn resize(&mut self, unknowns: usize) {
        self.solution.values.resize(unknowns, 0);
        self.edges.resize_with(unknowns, Vec::new);
        self.causes.resize(unknowns, None);
    }

    fn truncate(&mut self, constraints: usize) {
        for constraint in self.history.drain(constraints..) {
            self.edges[constraint.b].pop();
        }
    }

    /// Lowers values until the new constraint holds too, or returns the negative cycle that prevents it.
    fn add_at_this_period(&mut self, new: Constraint) -> Result<(), Vec<Constraint>> {
        let Self { solution: Solution { values, period }, edges, causes, lowered, queue, .. } = self;
        lowered.clear();
        queue.clear();
        let mut outgoing = std::slice::from_ref(&new);
        loop {
            self.work += 1 + outgoing.len() as u64 / 8;
            for &constraint in outgoing {
                let most = values[constraint.b] + constraint.weight(*period);
                if values[constraint.a] <= most {
                    continue;
                }
                if constraint.a == new.b {
                    lowered.iter().rev().for_each(|&(unknown, value)| values[unknown] = value);
                    let back = |cause: &Constraint| causes[cause.b].filter(|_| cause.literal != new.literal);
                    return Err(std::iter::successors(Some(constraint), back).collect());
                }
                lowered.push((constraint.a, std::mem::replace(&mut values[constraint.a], most)));
                causes[constraint.a] = Some(constraint);
                queue.push_back((constraint.a, most));
            }
            let mut waiting = std::iter::from_fn(|| queue.pop_front());
            let Some((next, _)) = waiting.find(|&(unknown, value)| values[unknown] == value) else { break };
            outgoing = &edges[next];
        }
        edges[new.b].push(new);
        self.history.push(new);
        Ok(())
    }

    /// Adds the constraint, and moves the period no further than that needs. Or else returns the
    /// constraints that have no solution together, and stays as it was.
    fn add(&mut self, new: Constraint) -> Result<(), Vec<Constraint>> {
        let Err(mut cycle) = self.add_at_this_period(new) else { return Ok(()) };
        let turns = |cycle: &[Constraint]| cycle.iter().map(|constraint| Wide::from(constraint.turns)).sum::<Wide>();
        let direction = turns(&cycle).signum();
        if direction == 0 {
            return Err(cycle);
        }
        let (solution, constraints) = (self.solution.clone(), self.history.clone());
        let conflict = loop {
            let weight: Wide = cycle.iter().map(|constraint| constraint.weight(0)).sum();
            // The nearest period at which the cycle's weight is not negative.
            self.solution.period = -direction * weight.div_euclid(turns(&cycle).abs());
            if !(1..=LONGEST_PERIOD).contains(&self.solution.period) {
                break cycle;
            }
            self.truncate(0);
            match constraints.iter().chain([&new]).try_for_each(|&constraint| self.add_at_this_period(constraint)) {
                Ok(()) => return Ok(()),
                Err(next) if turns(&next).signum() == direction => cycle = next,
                Err(next) if turns(&next) == 0 => break next,
                Err(next) => break [cycle, next].concat(),
            }
        };
        self.truncate(0);
        constraints.iter().for_each(|&constraint| self.edges[constraint.b].push(constraint));
        (self.solution, self.history) = (solution, constraints);
        Err(conflict)
    }
}

/// A true literal imposes its constraint; a false one imposes nothing.
#[derive(Default)]
pub struct Differences {
    imposed: Graph,
    /// For each `a`, `b` and number of turns, the bounds that have a literal, ascending.
    by_pair: FxHashMap<(Unknown, Unknown, Point), Vec<(Point, Lit)>>,
    by_literal: FxHashMap<Lit, Constraint>,
    /// How much of the solver's trail has been read.
    read: usize,
    /// How many constraints were imposed, and `read`, at the start of each decision level.
    levels: Vec<(usize, usize)>,
}

impl Differences {
    /// A new unknown.
    pub fn unknown(&mut self) -> Unknown {
        let unknown = self.imposed.edges.len();
        self.imposed.resize(unknown + 1);
        unknown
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
        graph.resize(self.imposed.edges.len());
        let solve = |graph: &mut Graph, constraints: &mut dyn Iterator<Item = Constraint>| {
            graph.truncate(0);
            constraints.for_each(|constraint| assert!(graph.add(constraint).is_ok(), "the model solves them"));
        };
        graph.solution.period = period.clamp(1, LONGEST_PERIOD);
        solve(&mut graph, &mut constraints.iter().copied());
        // At a fixed period, adding constraints gives the greatest solution below the values that it starts from.
        graph.solution.values.fill(Wide::MAX / 2);
        graph.solution.values[origin] = 0;
        solve(&mut graph, &mut constraints.iter().copied());
        // The least solution above them is the greatest one of the mirrored constraints.
        graph.solution.values.iter_mut().for_each(|latest| *latest = -(*latest).min(0));
        solve(
            &mut graph,
            &mut constraints.iter().map(|&Constraint { a, b, bound, turns, literal }| Constraint {
                a: b,
                b: a,
                bound,
                turns,
                literal,
            }),
        );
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
        self.levels.push((self.imposed.history.len(), self.read));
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
