//! Builds the formula that one step of a program stands for, and checks its bounds.

use std::ops::Range;

use super::Machine;
use crate::syntax::abbreviations::extremes;
use crate::syntax::declarations::{Declared, LetterKind};
use crate::syntax::diagnostic::{Diagnostic, Span, quote};
use crate::syntax::formula::{FormulaId, Length, Node};
use crate::syntax::program::{Connective, Constraint, Declaration, Op, StepBound};
use crate::syntax::quantity::Quantity;
use crate::syntax::sizes::MAX_CONSTANT;
use crate::syntax::temporal::{Steps, Temporal, Tense};
use crate::syntax::wording::Bound;

impl Machine<'_> {
    /// The formula that a step makes of the operands from `base` on.
    pub(super) fn build(&mut self, op: Op, base: usize, span: &Span) -> Result<FormulaId, Diagnostic> {
        let (formula, top) = (|index: usize| self.formula(base + index), self.stack.len().wrapping_sub(1));
        let node = match op {
            Op::Letter(symbol) => {
                let mut letter = || self.out.formulas.builder.letter(self.source.name(symbol));
                return Ok(if self.frames.is_empty() {
                    letter()
                } else {
                    *self.letters.entry(symbol).or_insert_with(letter)
                });
            }
            Op::Length(constraint) => {
                let bound = self.bound(constraint, base)?;
                return Ok(self.out.formulas.length(&bound));
            }
            Op::Modal(shape, relation, constraint) => {
                let bound = constraint.map(|constraint| self.bound(constraint, base)).transpose()?;
                let operand = self.formula(top);
                return Ok(self.out.formulas.modal(shape, relation, bound, operand));
            }
            Op::Temporal(tense, bound) => return self.temporal(tense, bound, base),
            Op::Value(state, value) => return Ok(self.out.formulas.value(&self.program.states[state], value)),
            Op::Declare(declaration) => return self.declare(declaration, base, span),
            Op::DeclareValues(state) => return Ok(self.out.formulas.declare_values(&self.program.states[state])),
            Op::Throughout => {
                let (operand, (_, numbers)) = (formula(0), self.bound(Constraint::One(None), top)?);
                return Ok(self.out.formulas.throughout(operand, numbers[0].value));
            }
            Op::Disjoint => return self.disjoint([formula(0), formula(1)], span),
            Op::Join(Connective::LeadsTo, _) => {
                let [cause, effect] = [formula(0), formula(1)];
                let unbounded =
                    |operator, operand| Temporal { operator, steps: None, operands: vec![operand], is_negated: false };
                let effect = self.out.formulas.temporal(unbounded(Tense::Eventually, effect));
                let rule = self.out.formulas.builder.add(Node::Implies([cause, effect]));
                return Ok(self.out.formulas.temporal(unbounded(Tense::Always, rule)));
            }
            Op::Join(Connective::Xor, _) => {
                let same = Node::Iff([formula(0), formula(1)]);
                Node::Not(self.out.formulas.builder.add(same))
            }
            Op::Truth(true) => Node::True,
            Op::Truth(false) => Node::False,
            Op::Pi => Node::Pi,
            Op::Not => Node::Not(formula(0)),
            Op::Join(Connective::And | Connective::List, count) => Node::And((0..count).map(formula).collect()),
            Op::Join(Connective::Or, count) => Node::Or((0..count).map(formula).collect()),
            Op::Join(Connective::Implies, _) => Node::Implies([formula(0), formula(1)]),
            Op::Join(Connective::Iff, _) => Node::Iff([formula(0), formula(1)]),
            Op::Literal(_) | Op::Sought | Op::Negate | Op::Arithmetic(_) | Op::Parameter(..) | Op::Call(_) => {
                unreachable!("these build no node")
            }
        };
        Ok(self.out.formulas.builder.add(node))
    }

    fn temporal(&mut self, operator: Tense, bound: Option<StepBound>, base: usize) -> Result<FormulaId, Diagnostic> {
        let (numbers, top) = (base + usize::from(operator.is_binary()), self.stack.len() - 1);
        let operands = (base..numbers).chain([top]).map(|place| self.formula(place)).collect();
        let mut steps = None;
        if let Some(StepBound { constraint, first, last }) = bound {
            let span = self.source.spanning(first as usize, last as usize);
            let (low, high) = extremes(&(constraint, self.lengths(numbers..top)?));
            if high.as_ref().is_some_and(|high| high.value < low.value) {
                let is_ready =
                    self.frames.last().is_some_and(|frame| frame.definition < self.out.formulas.wordings.ready);
                if !is_ready && !self.varies(numbers..top) {
                    return Err(Diagnostic::new(span, "this bound holds no step", "put the smaller number first"));
                }
                return Ok(self.out.formulas.builder.add(if operator.is_universal() {
                    Node::True
                } else {
                    Node::False
                }));
            }
            if low.value as Length > MAX_CONSTANT {
                return Err(Diagnostic::too_long(span, "this bound"));
            }
            steps = Some(Steps { low, high });
        }
        Ok(self.out.formulas.temporal(Temporal { operator, steps, operands, is_negated: false }))
    }

    fn declare(&mut self, declaration: Declaration, base: usize, span: &Span) -> Result<FormulaId, Diagnostic> {
        let letter = self.formula(base);
        let constraint = match declaration {
            Declaration::Event => return Ok(self.out.formulas.declare_point(letter, LetterKind::Event)),
            Declaration::State => return Ok(self.out.formulas.declare_point(letter, LetterKind::State)),
            Declaration::Activity(constraint) => constraint,
        };
        let bound = self.bound(constraint, base + 1)?;
        let (shortest, Some(longest)) = extremes(&bound) else {
            let help = "give one, however large: only then can MPNL keep two of its intervals apart";
            return Err(Diagnostic::new(span.clone(), "this activity has no greatest length", help));
        };
        Ok(self.out.formulas.declare_activity(letter, &bound, [shortest, longest]))
    }

    fn disjoint(&mut self, letters: [FormulaId; 2], span: &Span) -> Result<FormulaId, Diagnostic> {
        let declared =
            |id| -> Option<Declared> { self.out.formulas.declared.iter().find(|known| known.id == id).cloned() };
        let error = |message: &str, help: &str| Err(Diagnostic::new(span.clone(), message, help));
        let help = "declare it above with its lengths, as in `activity meeting lasts 30..90`";
        match letters.map(declared) {
            [None, _] => error("the first argument is no letter that has been declared", help),
            [_, None] => error("the second argument is no letter that has been declared", help),
            _ if letters[0] == letters[1] => error(
                "both arguments are the same",
                "the declaration keeps the intervals of one activity apart already",
            ),
            [Some(first), Some(second)] => Ok(self.out.formulas.disjoint([&first, &second])),
        }
    }

    fn span_of(&self, place: usize) -> Span {
        self.program.code[self.stack[place].origin].span.clone()
    }

    /// The constraint over the numbers from `base` on. A range with `?` may run backwards, and is then empty.
    fn bound(&self, constraint: Constraint, base: usize) -> Result<Bound, Diagnostic> {
        let numbers = self.lengths(base..base + constraint.numbers())?;
        if let (Constraint::Range(..), [low, high]) = (constraint, &numbers[..])
            && low.value > high.value
            && !self.varies(base..base + 2)
        {
            let message = format!("the range runs backwards, from {} down to {}", low.value, high.value);
            let place = self.span_of(base).start..self.span_of(base + 1).end;
            return Err(Diagnostic::new(place, message, "put the smaller length first"));
        }
        Ok((constraint, numbers))
    }

    /// The numbers at these places, which must be lengths unless they depend on `?`.
    fn lengths(&self, places: Range<usize>) -> Result<Vec<Quantity>, Diagnostic> {
        for place in places.clone() {
            let number = self.number(place);
            if number.value < 0 && !self.varies(place..place + 1) {
                let is_numeral = number.to_string() == number.value.to_string();
                let value = if is_numeral { String::new() } else { format!(", which is {},", number.value) };
                let message = format!("the length {}{value} is negative", quote(&number.to_string()));
                let help = if self.source.language.is_ltl() {
                    "bounds start at 0; to look back, use a past operator such as O"
                } else {
                    "lengths start at 0; to look to the left, use <l>"
                };
                return Err(Diagnostic::new(self.span_of(place), message, help));
            }
            if number.value.unsigned_abs() > MAX_CONSTANT {
                return Err(Diagnostic::too_long(self.span_of(place), &quote(&number.to_string())));
            }
        }
        Ok(places.map(|place| self.number(place).clone()).collect())
    }
}
