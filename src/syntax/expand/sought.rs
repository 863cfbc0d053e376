//! Follows the `?` of a text through the values on the stack.

use std::ops::Range;

use super::Machine;
use crate::syntax::abbreviations::extremes;
use crate::syntax::diagnostic::{Diagnostic, Span};
use crate::syntax::monotonicity::Monotonicity;
use crate::syntax::program::{Arithmetic, Op, StepBound};
use crate::syntax::temporal::Tense;

impl Machine<'_> {
    /// Whether any of these operands depends on `?`.
    pub(super) fn varies(&self, places: Range<usize>) -> bool {
        self.stack[places].iter().any(|operand| operand.monotonicity != Monotonicity::Constant)
    }

    pub(super) fn monotonicity(&self, op: Op, base: usize) -> Monotonicity {
        if op != Op::Sought && !self.varies(base..self.stack.len()) {
            return Monotonicity::Constant;
        }
        let operands: Vec<_> = self.stack[base..].iter().map(|operand| operand.monotonicity).collect();
        let starts_now = match op {
            Op::Temporal(Tense::WeakUntil, Some(StepBound { constraint, .. })) => {
                let numbers = (base + 1..self.stack.len() - 1).map(|place| self.number(place).clone());
                let (low, _) = extremes(&(constraint, numbers.collect()));
                low.value == 0
            }
            _ => true,
        };
        Monotonicity::of_step(op, &operands, self.source.language, starts_now)
    }

    pub(super) fn monotonicity_of_calculation(
        &self,
        operation: Arithmetic,
        base: usize,
        span: &Span,
    ) -> Result<Monotonicity, Diagnostic> {
        let places = [base, base + 1];
        let (operands, values) =
            (places.map(|place| self.stack[place].monotonicity), places.map(|place| self.number(place).value));
        Monotonicity::of_calculation(operation, operands, values).ok_or_else(|| {
            let help = "`?` may be added, subtracted, and multiplied by a whole number";
            Diagnostic::new(span.clone(), "this calculation cannot be made with `?`", help)
        })
    }
}
