//! Difference constraints `a − b ≤ k + n·P` over the integers, for every engine that names points.
//!
//! Each is checked as it arrives, by repairing a solution (Cotton and Maler, 2006). With `x − y ≤ −3` and both at 0,
//! `x` sinks to −3. Then `y − x ≤ 2` would sink `y`, and so `x` again: that is a negative cycle, and there is no solution.
//!
//! `P` is one further unknown, the *period*. The weight of a cycle is linear in `P`, so a negative one bounds `P` from
//! one side: the graph moves `P` to that bound, and reports a conflict when two bounds cross.

use std::collections::VecDeque;

use crate::model::Point;

/// The longest period. A model stores two periods, and JSON readers keep integers exact up to 2^53.
pub const LONGEST_PERIOD: Wide = 4_000_000_000_000_000;

/// Greater than any sum of bounds.
pub const UNLIMITED: Wide = Wide::MAX / 2;

/// An integer unknown.
pub type Unknown = usize;
/// A value. No sum of bounds, and no drift of the solution, comes near its limits.
pub type Wide = i128;

/// `a − b ≤ bound + turns·P`.
#[derive(Clone, Copy)]
pub struct Constraint<T> {
    /// What is bounded from above.
    pub a: Unknown,
    /// What is bounded from below.
    pub b: Unknown,
    /// The constant.
    pub bound: Point,
    /// How many periods are added to it.
    pub turns: Point,
    /// The literal that imposes it. No two constraints of a graph have the same.
    pub literal: T,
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

impl<T> Constraint<T> {
    /// The same bound on `b − a`, which the negated values obey.
    pub fn mirrored(self) -> Self {
        Self { a: self.b, b: self.a, ..self }
    }

    fn weight(&self, period: Wide) -> Wide {
        Wide::from(self.bound) + Wide::from(self.turns) * period
    }
}

/// Constraints, and a solution of them.
pub struct Graph<T> {
    /// It meets all of them.
    pub solution: Solution,
    /// For each `b`, the constraints that bound others by it.
    edges: Vec<Vec<Constraint<T>>>,
    /// The same constraints, oldest first.
    history: Vec<Constraint<T>>,
    /// For each unknown, the constraint that lowered it last.
    causes: Vec<Option<Constraint<T>>>,
    /// The values that the latest constraint has changed, as they were before.
    lowered: Vec<(Unknown, Wide)>,
    queue: VecDeque<(Unknown, Wide)>,
    /// Work not yet charged.
    pub work: u64,
}

impl<T> Default for Graph<T> {
    fn default() -> Self {
        let (solution, edges, history, causes, lowered, queue, work) = Default::default();
        Self { solution, edges, history, causes, lowered, queue, work }
    }
}

impl<T: Copy + PartialEq> Graph<T> {
    /// A new unknown, which has this value until a constraint lowers it.
    pub fn unknown(&mut self, value: Wide) -> Unknown {
        self.solution.values.push(value);
        self.edges.push(Vec::new());
        self.causes.push(None);
        self.edges.len() - 1
    }

    /// The constraints, oldest first.
    pub fn constraints(&self) -> &[Constraint<T>] {
        &self.history
    }

    /// Whether the solution happens to meet a constraint.
    pub fn meets(&self, constraint: Constraint<T>) -> bool {
        let Solution { values, period } = &self.solution;
        values[constraint.a] <= values[constraint.b] + constraint.weight(*period)
    }

    /// Replaces the constraints by these, which must have a solution. At a fixed period, that gives the greatest
    /// solution below the present values.
    pub fn settle(&mut self, constraints: impl IntoIterator<Item = Constraint<T>>) {
        self.truncate(0);
        for constraint in constraints {
            assert!(self.add(constraint).is_ok(), "the constraints come from a solution");
        }
    }

    /// The same, from values that make each unknown as great as it can be while `origin` is 0. One that has no such
    /// bound ends up above half of [`UNLIMITED`].
    pub fn settle_latest(&mut self, origin: Unknown, constraints: impl IntoIterator<Item = Constraint<T>>) {
        self.solution.values.fill(UNLIMITED);
        self.solution.values[origin] = 0;
        self.settle(constraints);
    }

    /// Keeps only so many of the oldest constraints.
    pub fn truncate(&mut self, constraints: usize) {
        for constraint in self.history.drain(constraints..) {
            self.edges[constraint.b].pop();
        }
    }

    /// Lowers values until the new constraint holds too, or returns the negative cycle that prevents it.
    fn add_at_this_period(&mut self, new: Constraint<T>) -> Result<(), Vec<Constraint<T>>> {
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
                    let back = |cause: &Constraint<T>| causes[cause.b].filter(|_| cause.literal != new.literal);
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
    pub fn add(&mut self, new: Constraint<T>) -> Result<(), Vec<Constraint<T>>> {
        let Err(mut cycle) = self.add_at_this_period(new) else { return Ok(()) };
        let turns = |cycle: &[Constraint<T>]| cycle.iter().map(|constraint| Wide::from(constraint.turns)).sum::<Wide>();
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
