//! Builds the nodes for which the richer notation stands, and notes how they were written.

use super::declarations::Declared;
use super::formula::{Builder, Comparison, FormulaId, Length, Node};
use super::program::{Constraint, Relation, Test};
use super::quantity::Quantity;
use super::scan::Shape;
use super::temporal::Temporal;
use super::wording::{Bound, Call, Form, Value, Wordings};

/// A formula under construction, with its wordings.
#[derive(Default)]
pub struct Abbreviations {
    /// The nodes so far.
    pub builder: Builder,
    /// How they were written.
    pub wordings: Wordings,
    /// Whether every modality passes over points.
    pub strict: bool,
    /// The letters that have been declared.
    pub declared: Vec<Declared>,
}

impl Abbreviations {
    /// `!pi`
    pub fn proper(&mut self) -> FormulaId {
        let point = self.builder.add(Node::Pi);
        self.builder.add(Node::Not(point))
    }

    /// A length constraint, whose numbers are lengths.
    pub fn length(&mut self, bound: &Bound) -> FormulaId {
        let tests = self.tests(bound);
        let id = self.builder.all(tests);
        if bound.1.len() == 2 {
            self.note(id, Form::Length(bound.clone()));
        }
        id
    }

    /// A modality over `operand`.
    pub fn modal(&mut self, shape: Shape, relation: Relation, bound: Option<Bound>, operand: FormulaId) -> FormulaId {
        let (side, is_proper, mut body) = match relation {
            Relation::Plain(side) => (side, self.strict, operand),
            Relation::After(side) => (side, true, operand),
            Relation::Later(side) => (side, true, self.modal(shape, Relation::After(side), None, operand)),
        };
        if let Some(bound) = &bound {
            body = match shape {
                Shape::Diamond => {
                    let conjuncts = self.tests(bound).into_iter().chain([body]).collect();
                    self.builder.all(conjuncts)
                }
                Shape::Box => {
                    let guard = self.length(bound);
                    self.builder.add(Node::Implies([guard, body]))
                }
            };
        }
        if is_proper {
            let (guard, inner) = (self.proper(), body);
            let is_diamond = shape == Shape::Diamond;
            body = self.builder.add(if is_diamond {
                Node::And(vec![guard, inner])
            } else {
                Node::Implies([guard, inner])
            });
            if self.strict {
                self.note(body, Form::Guarded(inner));
            }
        }
        let id =
            self.builder.add(if shape == Shape::Diamond { Node::Diamond(side, body) } else { Node::Box(side, body) });
        if body != operand {
            self.note(id, Form::Modal(shape, relation, bound, operand));
        }
        id
    }

    /// A temporal formula of LTL. Until the text is translated, it stands as a letter that no text can name.
    pub fn temporal(&mut self, temporal: Temporal) -> FormulaId {
        let steps = temporal.steps.as_ref().map(|steps| (steps.low.value, steps.high.as_ref().map(|high| high.value)));
        let id = self.builder.letter(&format!("{} {steps:?} {:?}", temporal.operator.sign(), temporal.operands));
        self.note(id, Form::Temporal(temporal));
        id
    }

    /// Notes that `id` is the result of a call. A plain name beats a call, and the user's own call one that it led to.
    pub fn name(&mut self, id: FormulaId, call: Call) {
        let is_atom = matches!(self.builder.node(id), Node::Letter(_) | Node::True | Node::False | Node::Pi);
        let is_inside = |argument: &Value| !matches!(argument, Value::Formula(argument) if *argument >= id);
        let rank = |call: &Call| (call.arguments.is_empty(), call.is_outermost);
        let is_better = |known: &Call| rank(&call) > rank(known) || rank(known) == (false, false);
        if !is_atom && call.arguments.iter().all(is_inside) && self.wordings.calls.get(&id).is_none_or(is_better) {
            self.wordings.calls.insert(id, call);
        }
    }

    /// Notes how `id` was written, unless that is known.
    pub fn note(&mut self, id: FormulaId, form: Form) {
        self.wordings.forms.entry(id).or_insert(form);
    }

    fn tests(&mut self, (constraint, numbers): &Bound) -> Vec<FormulaId> {
        constraint.tests().into_iter().zip(numbers).map(|(test, number)| self.test(test, number)).collect()
    }

    fn test(&mut self, test: Test, number: &Quantity) -> FormulaId {
        let comparison = test.unwrap_or(Comparison::Equal);
        // Only a calculation with `?` gives a negative number, which every length is greater than.
        let id = self.builder.add(match (Length::try_from(number.value), comparison) {
            (Ok(constant), _) => Node::Len(comparison, constant),
            (Err(_), Comparison::AtLeast | Comparison::Greater) => Node::Len(Comparison::AtLeast, 0),
            (Err(_), _) => Node::Len(Comparison::Less, 0),
        });
        if !number.is_numeral() {
            self.note(id, Form::Length((Constraint::One(Some(comparison)), vec![number.clone()])));
        }
        if test.is_some() { id } else { self.builder.add(Node::Not(id)) }
    }
}

/// The least and the greatest length that a bound allows, in the user's words where those say just that. There is no
/// greatest unless an upper end is given.
pub fn extremes((constraint, numbers): &Bound) -> (Quantity, Option<Quantity>) {
    let (mut low, mut high) = (Quantity::numeral(0), None);
    for (test, number) in constraint.tests().into_iter().zip(numbers) {
        match test {
            Some(Comparison::Less) => high = Some(Quantity::numeral(number.value - 1)),
            Some(Comparison::AtMost) => high = Some(number.clone()),
            Some(Comparison::Equal) => (low, high) = (number.clone(), Some(number.clone())),
            Some(Comparison::AtLeast) => low = number.clone(),
            Some(Comparison::Greater) => low = Quantity::numeral(number.value + 1),
            None => {}
        }
    }
    (if low.value < 0 { Quantity::numeral(0) } else { low }, high)
}
