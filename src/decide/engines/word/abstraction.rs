//! Keeps the letters of short cells as bits of their left ends, which loses nothing.
//!
//! The quantifiers over cells that remain each range over one wide class of lengths.

use crate::decide::normal::{Bit, Op, Problem, Side};
use crate::limits::Exhausted;
use crate::model::Point;

/// Classes that end at or below this length are split into single lengths.
const LONGEST_SPLIT_CLASS: Point = 12;

/// A length that is too long to count stays a wide class, whose lemmas tie the two ends together.
pub fn abstract_cells(problem: &Problem, longest_counted: Point) -> Result<Problem, Exhausted> {
    let mut cuts = problem.cuts();
    let short = cuts.partition_point(|&cut| cut <= LONGEST_SPLIT_CLASS.min(longest_counted + 1));
    cuts.splice(..short, 1..=cuts[short - 1]);
    problem.by_classes(&cuts, |terms, letter, class| match class.is_single() && class.low <= longest_counted {
        true => terms.bit_at(Side::Left, Bit::Letter { letter, length: class.low }),
        false => terms.intern(Op::Letter(letter)),
    })
}
