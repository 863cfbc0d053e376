//! Keeps the letters of short cells as bits of their left ends, which loses nothing.
//!
//! The quantifiers over cells that remain each range over one wide class of lengths.

use crate::decide::normal::{Bit, Op, Problem, Side};
use crate::meter::Exhausted;
use crate::model::Point;

/// Classes that end at or below this length are split into single lengths.
const LONGEST_SPLIT_CLASS: Point = 12;

pub fn abstract_cells(problem: &Problem) -> Result<Problem, Exhausted> {
    let mut cuts = problem.cuts();
    let short = cuts.partition_point(|&cut| cut <= LONGEST_SPLIT_CLASS);
    cuts.splice(..short, 1..=cuts[short - 1]);
    problem.by_classes(&cuts, |terms, letter, class| match class.is_single() {
        true => terms.bit_at(Side::Left, Bit::Letter { letter, length: class.low }),
        false => terms.intern(Op::Letter(letter)),
    })
}
