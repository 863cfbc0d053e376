//! A stronger problem without cells, for models of thousands of points.
//!
//! Within each wide class of lengths, a letter holds on a cell exactly if both ends consent to it.
//! The encoding is then linear in the number of points, and its models are models of the original.

use crate::decide::normal::{Bit, Op, Problem, Side, Uses};
use crate::meter::Exhausted;

pub fn restrict(problem: &Problem) -> Result<Problem, Exhausted> {
    let cuts = problem.cuts();
    let mut terms = problem.terms.clone();
    let roots = terms.map_cells(&[problem.centre, problem.invariant], |terms, _, reach, body| {
        let mut parts = Vec::new();
        for class in reach.split(&cuts) {
            let body = terms.map_leaves(body, Uses::LETTERS, |terms, leaf| {
                let Op::Letter(letter) = *terms.op(leaf) else { return leaf };
                let mut at = |end, bit| {
                    let bit = terms.bit(bit);
                    terms.at(end, bit)
                };
                if class.is_single() {
                    return at(Side::Left, Bit::Letter { letter, length: class.low });
                }
                let consents =
                    Side::BOTH.map(|end| at(end, Bit::Consent { letter, end, low: class.low, high: class.high }));
                terms.and(consents)
            })?;
            parts.push(terms.exists(class, body)?);
        }
        Ok(terms.or(parts))
    })?;
    Ok(Problem { terms, centre: roots[0], invariant: roots[1], modal: Vec::new() })
}
