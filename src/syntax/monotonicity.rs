//! How each number and formula of a text changes as its `?` grows.
//!
//! A bound can be found by bisection only if the answer changes once at most. That is so where all uses of `?` pull
//! the same way: `len <= ?` gets weaker as `?` grows, its negation stronger, and `len = ?` does neither.

use super::formula::Comparison;
use super::language::Language;
use super::program::{Arithmetic, Connective, Constraint, Declaration, Op};
use super::scan::Shape;
use super::temporal::Tense;

/// What a growing `?` does to a value. A formula increases if it holds on more intervals.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub enum Monotonicity {
    /// It does not depend on `?`.
    #[default]
    Constant,
    /// It never decreases.
    Increasing,
    /// It never increases.
    Decreasing,
    /// It may do either.
    Mixed,
}

use Monotonicity::{Constant, Decreasing, Increasing, Mixed};

impl Monotonicity {
    /// That of the negation.
    pub fn reversed(self) -> Self {
        match self {
            Increasing => Decreasing,
            Decreasing => Increasing,
            same => same,
        }
    }

    /// That of a sum, a conjunction or a disjunction.
    pub fn of_all(all: impl IntoIterator<Item = Self>) -> Self {
        all.into_iter().fold(Constant, |first, second| match (first, second) {
            (Constant, other) | (other, Constant) => other,
            _ if first == second => first,
            _ => Mixed,
        })
    }

    fn reversed_if(self, condition: bool) -> Self {
        if condition { self.reversed() } else { self }
    }

    /// That of something which depends on this in no known direction.
    fn scrambled(self) -> Self {
        if self == Constant { Constant } else { Mixed }
    }

    fn of_constraint(constraint: Constraint, numbers: &[Self]) -> Self {
        Self::of_all(constraint.tests().into_iter().zip(numbers).map(|(test, number)| match test {
            Some(Comparison::Less | Comparison::AtMost) => *number,
            Some(Comparison::Greater | Comparison::AtLeast) => number.reversed(),
            _ => number.scrambled(),
        }))
    }

    /// That of a calculation, given the values of its operands. There is none unless it is whole for every `?`.
    pub(super) fn of_calculation(operation: Arithmetic, operands: [Self; 2], [left, right]: [i64; 2]) -> Option<Self> {
        match (operation, operands) {
            (_, [Constant, Constant]) => Some(Constant),
            (Arithmetic::Add, _) => Some(Self::of_all(operands)),
            (Arithmetic::Subtract, [first, second]) => Some(Self::of_all([first, second.reversed()])),
            (Arithmetic::Multiply | Arithmetic::Unit(0), [Constant, factor]) => Some(factor.reversed_if(left < 0)),
            (Arithmetic::Multiply | Arithmetic::Unit(0), [factor, Constant]) => Some(factor.reversed_if(right < 0)),
            _ => None,
        }
    }

    /// That of any other step's result. `starts_now` says whether the bound of a temporal operator starts at 0.
    pub(super) fn of_step(op: Op, operands: &[Self], language: Language, starts_now: bool) -> Self {
        let last = operands.last().copied().unwrap_or(Constant);
        match op {
            Op::Sought => Increasing,
            Op::Negate | Op::Not => last.reversed(),
            Op::Length(constraint) => Self::of_constraint(constraint, operands),
            Op::Declare(Declaration::Activity(constraint)) => Self::of_constraint(constraint, &operands[1..]),
            Op::Modal(shape, _, Some(constraint)) => {
                let numbers = &operands[..constraint.numbers()];
                Self::of_all([Self::of_constraint(constraint, numbers).reversed_if(shape == Shape::Box), last])
            }
            Op::Temporal(tense, Some(bound)) => {
                let (left, rest) = operands.split_at(usize::from(tense.is_binary()));
                let (constraint, numbers) = (bound.constraint, &rest[..rest.len() - 1]);
                let has_lower_end = !matches!(constraint.tests()[0], Some(Comparison::Less | Comparison::AtMost));
                let start_moves = has_lower_end && numbers[0] != Constant;
                // The start of the bound also says from when the left side must hold. And `a W[m,n] b` is
                // `a U[m,n] b | G[m,n] a`, whose halves pull apart unless they ask for `a` from the same step on.
                let is_mixed = match language {
                    Language::Mltl => tense.is_binary() && start_moves,
                    _ => tense == Tense::WeakUntil && (start_moves || !starts_now),
                };
                let steps = Self::of_constraint(constraint, numbers).reversed_if(tense.is_universal());
                Self::of_all(left.iter().copied().chain([if is_mixed { steps.scrambled() } else { steps }, last]))
            }
            Op::Join(Connective::Implies | Connective::LeadsTo, _) => Self::of_all([operands[0].reversed(), last]),
            Op::Join(Connective::Iff | Connective::Xor, _) => Self::of_all(operands.iter().copied()).scrambled(),
            _ => Self::of_all(operands.iter().copied()),
        }
    }
}
