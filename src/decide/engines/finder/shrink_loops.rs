//! Shrinks what the loops of a solution carry, by trying a longer core.

use super::encoding::Encoding;
use super::shrink_solution::{repeating, shrink_solution, solution};
use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::normal::Problem;
use crate::decide::search::budget::Stop;
use crate::model::Point;

/// Shrinking may always take this much work.
const LEAST_SHRINKING: u64 = 400_000;
/// Constants up to this get the room to be met once, and not over and over by a short loop.
const LONGEST_SPELLED_OUT: Point = 32;

/// What the finder knows of its problem.
pub struct Shrinker<'a> {
    /// The problem.
    pub problem: &'a Problem,
    /// The longest distance that it names.
    pub extent: Point,
    /// The length from which all cells obey the same rules; `None` if no cell has a rule.
    pub last_cut: Option<Point>,
}

impl Shrinker<'_> {
    /// The solver's model, shrunk. The more `work` it took to find, the more it may take to shrink.
    pub fn shrink(&self, mut encoding: Encoding, work: u64) -> Candidate {
        let mut best = solution(&encoding);
        // Whatever stops this, the model in hand is still good.
        let _ = self.problem.terms.budget().turn(LEAST_SHRINKING + work / 8, || {
            shrink_solution(self.problem, &mut encoding, &mut best)?;
            drop(encoding);
            if self.extent <= LONGEST_SPELLED_OUT && best.repeats_letters() {
                self.quiet_loops(&mut best)?;
            }
            Ok::<_, Stop>(())
        });
        best
    }

    /// A short loop meets a request by repeating its letter for ever. A longer core may meet it once.
    fn quiet_loops(&self, best: &mut Candidate) -> Result<(), Stop> {
        let past = best.shape.past.min(1);
        let points = best.shape.points + (1 + past) * self.extent + 1;
        let depth = self.last_cut.map_or(1, |cut| best.shape.depth.max(cut + 1));
        let mut encoding = Encoding::new(self.problem, Attempt::exactly(Shape { points, future: 1, past, depth }));
        encoding.complete(&self.problem.terms)?;
        let blank: Vec<_> = repeating(&encoding).map(|(_, literal)| !literal).collect();
        if encoding.sat.solve(&blank)? {
            blank.into_iter().for_each(|literal| encoding.sat.add([literal]));
            *best = solution(&encoding);
            shrink_solution(self.problem, &mut encoding, best)?;
        }
        Ok(())
    }
}
