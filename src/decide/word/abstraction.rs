//! Keeps the letters of short cells as bits of their left ends, which loses nothing.
//!
//! The quantifiers over cells that remain each range over one wide class of lengths.

use crate::decide::normal::{Bit, Op, Problem, Side, Uses};
use crate::meter::Exhausted;
use crate::model::Point;

/// Classes that end at or below this length are split into single lengths.
const LONGEST_SPLIT_CLASS: Point = 12;

pub fn abstract_cells(problem: &Problem) -> Result<Problem, Exhausted> {
    let mut cuts = problem.cuts();
    let short = cuts.partition_point(|&cut| cut <= LONGEST_SPLIT_CLASS);
    cuts.splice(..short, 1..=cuts[short - 1]);

    let mut terms = problem.terms.clone();
    let roots: Vec<_> =
        [problem.centre, problem.invariant].into_iter().chain(problem.modal.iter().map(|m| m.1)).collect();
    let roots = terms.map_cells(&roots, |terms, _, reach, body| {
        let mut parts = Vec::new();
        for class in reach.split(&cuts) {
            let body = if class.is_single() {
                terms.map_leaves(body, Uses::LETTERS, |terms, leaf| {
                    let Op::Letter(letter) = *terms.op(leaf) else { return leaf };
                    let bit = terms.bit(Bit::Letter { letter, length: class.low });
                    terms.at(Side::Left, bit)
                })?
            } else {
                body
            };
            parts.push(terms.exists(class, body)?);
        }
        Ok(terms.or(parts))
    })?;
    let modal = problem.modal.iter().zip(&roots[2..]).map(|(&(id, _), &term)| (id, term)).collect();
    Ok(Problem { terms, centre: roots[0], invariant: roots[1], modal })
}
