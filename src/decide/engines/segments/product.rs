//! A stronger problem without cells.
//!
//! Within each wide class of lengths, a letter holds on a cell exactly if both ends consent to it.
//! Every term then speaks of points, and its models are models of the original.

use crate::decide::normal::{Bit, Problem, Reach, Side};
use crate::limits::Exhausted;

/// The problem in which every letter of a wide class is such a product.
pub fn restrict(problem: &Problem) -> Result<Problem, Exhausted> {
    problem.by_classes(&problem.cuts(), |terms, letter, class @ Reach { low, high, .. }| {
        if class.is_single() {
            return terms.bit_at(Side::Left, Bit::Letter { letter, length: low });
        }
        let consents = Side::BOTH.map(|end| terms.bit_at(end, Bit::Consent { letter, end, low, high }));
        terms.and(consents)
    })
}
