//! Shrinks what the loops of a solution carry, by trying other shapes.

use super::encoding::Encoding;
use super::shrink_solution::{place, repeating, repeats, shrink_solution, solution};
use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::normal::Problem;
use crate::decide::search::budget::Stop;
use crate::model::Point;

/// Shrinking may always take this much work.
const LEAST_SHRINKING: u64 = 400_000;
/// Constants up to this get the room to be met once, and not over and over by a short loop.
const LONGEST_SPELLED_OUT: Point = 32;
/// Longer loops are tried for problems of up to so many terms, whose models people study.
const MOST_TERMS_THINNED: usize = 48;
const LONGEST_THINNED_PERIOD: Point = 8;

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
            shrink_solution(&mut encoding, &mut best)?;
            drop(encoding);
            if self.extent <= LONGEST_SPELLED_OUT && repeating_letters(&best) > 0 && !self.quiet_loops(&mut best)? {
                self.thin_loops(&mut best)?;
            }
            Ok::<_, Stop>(())
        });
        best
    }

    fn encode(&self, shape: Shape, centre: Option<Point>) -> Result<Encoding, Stop> {
        let depth = self.last_cut.map_or(1, |cut| shape.depth.max(cut + 1));
        let mut encoding =
            Encoding::new(self.problem, Attempt { centre, ..Attempt::exactly(Shape { depth, ..shape }) });
        encoding.complete(&self.problem.terms)?;
        Ok(encoding)
    }

    /// A short loop meets a request by repeating its letter for ever. A longer core may meet it once.
    fn quiet_loops(&self, best: &mut Candidate) -> Result<bool, Stop> {
        let past = best.shape.past.min(1);
        let points = best.shape.points + (1 + past) * self.extent + 1;
        let mut encoding = self.encode(Shape { points, future: 1, past, ..best.shape }, None)?;
        let blank: Vec<_> = repeating(&encoding).map(|(_, literal)| !literal).collect();
        let is_quiet = encoding.sat.solve(&blank)?;
        if is_quiet {
            *best = solution(&encoding);
            shrink_solution(&mut encoding, best)?;
        }
        Ok(is_quiet)
    }

    /// A short loop starts a new chain of requests on every turn. A loop as long as the cycle carries just one.
    fn thin_loops(&self, best: &mut Candidate) -> Result<(), Stop> {
        if self.problem.occurring().len() > MOST_TERMS_THINNED {
            return Ok(());
        }
        let first = best.shape;
        for period in first.future + 1..=LONGEST_THINNED_PERIOD.min(3 * self.extent) {
            let past = if first.past > 0 { period } else { 0 };
            let mut encoding =
                self.encode(Shape { points: past + period + 1, future: period, past, ..first }, Some(past))?;
            if encoding.solve()? {
                let mut thinner = solution(&encoding);
                shrink_solution(&mut encoding, &mut thinner)?;
                if is_worth_its_period(&thinner, best) {
                    *best = thinner;
                }
            }
        }
        Ok(())
    }
}

/// The letters thin out, and one turn holds no more of them than before: the same cycle, run once.
fn is_worth_its_period(longer: &Candidate, shorter: &Candidate) -> bool {
    let per_turn = |candidate: &Candidate| {
        let Shape { points, future, .. } = candidate.shape;
        candidate.marks.iter().filter(|&&mark| (points - future..points).contains(&place(mark).x)).count()
    };
    (1..=per_turn(shorter)).contains(&per_turn(longer)) && repeating_letters(longer) <= repeating_letters(shorter)
}

/// How many of the true letters repeat for ever.
fn repeating_letters(candidate: &Candidate) -> usize {
    candidate.marks.iter().filter(|&&mark| repeats(candidate.shape, mark)).count()
}
