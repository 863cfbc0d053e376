//! Says subformulas as the user did: by name, with units and bounds, and without the guards of strict semantics.

use std::borrow::Cow;

use rustc_hash::{FxHashMap, FxHashSet};

use super::formula::{Comparison, Formula, FormulaId, Modality, Node};
use super::latex::latex_text;
use super::print::{Binding, Notation, Part, Printed, operator, print_letter};
use super::program::{Constraint, Relation, Test};
use super::quantity::Quantity;
use super::scan::Shape;
use super::temporal::{Steps, Temporal};

/// An argument, or the result of a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Value {
    /// A number, with its wording.
    Number(Quantity),
    /// A formula.
    Formula(FormulaId),
}

/// A constraint with its one or two numbers.
pub type Bound = (Constraint, Vec<Quantity>);

/// Notation that stands for several nodes, or for a node with a named number.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Form {
    /// A range, a chain, or a comparison with a named number.
    Length(Bound),
    /// A bounded, named or guarded modality, with the operand that the user wrote.
    Modal(Shape, Relation, Option<Bound>, FormulaId),
    /// This formula, under a guard that the user did not write.
    Guarded(FormulaId),
    /// An operator of LTL.
    Temporal(Temporal),
    /// `light = red`
    Value {
        /// The state's name.
        state: String,
        /// The value's name.
        value: String,
    },
    /// A letter of LTL that has another name in the formula, as `valve.open` has.
    Letter(String),
    /// What is always said in the same words, as a declaration is.
    Text(String),
}

/// A use of a definition.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Call {
    /// The definition's place in [`Wordings::names`].
    pub definition: usize,
    /// One for each parameter.
    pub arguments: Vec<Value>,
    /// Whether the user wrote it outside every definition with parameters.
    pub is_outermost: bool,
}

/// How subformulas were written. Each wording names only smaller ids than its own, so saying one ends.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Wordings {
    /// The names of the definitions.
    pub names: Vec<String>,
    /// How many of them, from the first on, are ready patterns.
    pub ready: usize,
    /// Whether to say `<meets>` rather than `<A>`.
    pub spells_out: bool,
    /// The subformulas that a name or a call stands for.
    pub calls: FxHashMap<FormulaId, Call>,
    /// The subformulas that other notation stands for.
    pub forms: FxHashMap<FormulaId, Form>,
    /// What declarations, `throughout` and `disjoint` stand for.
    pub opaque: FxHashSet<FormulaId>,
}

enum Step<'a> {
    Text(Cow<'a, str>),
    Enter(FormulaId),
    /// The end of the subformula with this place.
    Leave(usize),
}

/// Writes one subformula.
pub struct Speaker<'a> {
    /// The formula that has the subformula.
    pub formula: &'a Formula,
    /// How its subformulas were written.
    pub wordings: &'a Wordings,
    /// The spelling of the operators.
    pub notation: Notation,
    /// The text is cut to this many characters, the `…` included.
    pub most_chars: usize,
}

impl Speaker<'_> {
    /// The text of `top`, in time that depends on the text's length alone. With `unfold`, not by its own name.
    pub fn say(&self, top: FormulaId, unfold: bool) -> Printed {
        let (mut out, mut chars) = (Printed::default(), 0);
        let mut steps = vec![Step::Enter(top)];
        while let Some(step) = steps.pop() {
            let here = out.text.len();
            match step {
                Step::Leave(place) => out.places[place].span.end = here,
                _ if chars > self.most_chars => {}
                Step::Text(text) => {
                    chars += text.chars().count();
                    out.text += &text;
                }
                Step::Enter(id) => {
                    steps.push(Step::Leave(out.places.len()));
                    out.places.push(Part { id, span: here..here });
                    steps.extend(self.phrase(id, unfold && id == top).into_iter().rev());
                }
            }
        }
        if chars > self.most_chars {
            let cut = out.text.char_indices().nth(self.most_chars.saturating_sub(1)).map_or(0, |(cut, _)| cut);
            out.text.replace_range(cut.., "…");
            out.places.retain(|place| place.span.start < cut);
            for place in out.places.iter_mut().filter(|place| place.span.end > cut) {
                place.span.end = out.text.len();
            }
        }
        out
    }

    fn phrase(&self, id: FormulaId, unfold: bool) -> Vec<Step<'_>> {
        let (node, notation) = (self.formula.node(id), self.notation);
        if let Some(call) = self.wordings.calls.get(&id).filter(|_| !unfold) {
            return self.call(call);
        }
        let mut steps = Vec::new();
        match (self.wordings.forms.get(&id), node) {
            (Some(Form::Guarded(inner)), _) => steps.push(Step::Enter(*inner)),
            (Some(Form::Length(bound)), _) => steps.push(Step::Text(self.length(bound).into())),
            (Some(Form::Modal(shape, relation, bound, operand)), _) => {
                steps.push(Step::Text(self.modality(*shape, *relation, bound.as_ref())));
                self.operand(node, *operand, &mut steps);
            }
            (Some(Form::Temporal(temporal)), _) => self.temporal(id, temporal, &mut steps),
            (Some(Form::Value { state, value }), _) => {
                let [state, value] = [state, value].map(|name| print_letter(name, notation));
                steps.push(Step::Text(format!("{state} = {value}").into()));
            }
            (Some(Form::Letter(name)), _) => steps.push(Step::Text(print_letter(name, notation).into())),
            (Some(Form::Text(text)), _) if notation == Notation::Latex => {
                steps.push(Step::Text(format!("\\text{{{}}}", latex_text(text)).into()));
            }
            (Some(Form::Text(text)), _) => steps.push(Step::Text(text.into())),
            (None, Node::Letter(letter)) => {
                steps.push(Step::Text(print_letter(&self.formula.letters()[letter.index()], notation).into()));
            }
            (None, &Node::Len(comparison, constant)) => {
                let bound = (Constraint::One(Some(comparison)), vec![Quantity::numeral(constant as i64)]);
                steps.push(Step::Text(self.length(&bound).into()));
            }
            (None, _) => {
                let sign = || Step::Text(operator(node, notation).into());
                steps.extend((node.children().len() < 2).then(sign));
                for (position, &child) in node.children().iter().take(self.most_chars.max(2)).enumerate() {
                    steps.extend((position > 0).then(sign));
                    self.operand(node, child, &mut steps);
                }
            }
        }
        steps
    }

    fn temporal(&self, id: FormulaId, temporal: &Temporal, steps: &mut Vec<Step>) {
        let (Temporal { operator: tense, operands, is_negated, .. }, prefix) = (temporal, Node::Not(id));
        let bound = match &temporal.steps {
            None => String::new(),
            Some(Steps { low, high: Some(high) }) if tense.is_one_step() && low == high => {
                format!("[{}]", self.number(low))
            }
            Some(Steps { low, high: Some(high) }) => format!("[{},{}]", self.number(low), self.number(high)),
            Some(Steps { low, high: None }) => {
                format!("[{},{})", self.number(low), self.notation.pick("inf", "∞", "\\infty"))
            }
        };
        let sign = match self.notation {
            Notation::Latex if bound.is_empty() => format!("\\mathsf{{{}}}", tense.sign()),
            Notation::Latex => format!("\\mathsf{{{}}}_{{{bound}}}", tense.sign()),
            _ => format!("{}{bound}", tense.sign()),
        };
        let (space, last) = (self.notation.pick(" ", " ", "\\,"), operands[operands.len() - 1]);
        if *is_negated {
            steps.extend([operator(&prefix, self.notation), "("].map(|text| Step::Text(text.into())));
        }
        if tense.is_binary() {
            self.operand(&prefix, operands[0], steps);
            steps.push(Step::Text(space.into()));
        }
        let is_bracketed = !tense.is_binary() && self.binding(last).needs_brackets(&prefix, self.notation);
        steps.push(Step::Text((sign + if is_bracketed { "" } else { space }).into()));
        self.operand(&prefix, last, steps);
        steps.extend(is_negated.then_some(Step::Text(")".into())));
    }

    fn operand(&self, parent: &Node, child: FormulaId, steps: &mut Vec<Step>) {
        if self.binding(child).needs_brackets(parent, self.notation) {
            steps.extend([Step::Text("(".into()), Step::Enter(child), Step::Text(")".into())]);
        } else {
            steps.push(Step::Enter(child));
        }
    }

    fn binding(&self, mut id: FormulaId) -> Binding {
        loop {
            match self.wordings.forms.get(&id) {
                _ if self.wordings.calls.contains_key(&id) => return Binding::Tight,
                Some(Form::Guarded(inner)) => id = *inner,
                Some(Form::Length(_) | Form::Value { .. } | Form::Text(_)) => return Binding::Phrase,
                Some(Form::Temporal(temporal)) if temporal.operator.is_binary() && !temporal.is_negated => {
                    return Binding::Junction;
                }
                Some(Form::Modal(..) | Form::Temporal(_) | Form::Letter(_)) => return Binding::Tight,
                None => return Binding::of(self.formula.node(id)),
            }
        }
    }

    fn call(&self, call: &Call) -> Vec<Step<'_>> {
        let mut steps = vec![Step::Text(print_letter(&self.wordings.names[call.definition], self.notation).into())];
        for (position, argument) in call.arguments.iter().enumerate() {
            steps.push(Step::Text(if position == 0 { "(" } else { ", " }.into()));
            steps.push(match argument {
                Value::Number(number) => Step::Text(self.number(number).into()),
                Value::Formula(id) => Step::Enter(*id),
            });
        }
        steps.extend((!call.arguments.is_empty()).then_some(Step::Text(")".into())));
        steps
    }

    fn number(&self, number: &Quantity) -> String {
        match self.notation {
            Notation::Latex if !number.is_numeral() => {
                format!("\\text{{{}}}", latex_text(&number.to_string()))
            }
            _ => number.to_string(),
        }
    }

    fn sign(&self, test: Test) -> &'static str {
        match test {
            Some(comparison) => operator(&Node::Len(comparison, 0), self.notation),
            None => self.notation.pick("!=", "≠", "\\neq"),
        }
    }

    fn range(&self, lower: Comparison, upper: Comparison, numbers: &[Quantity]) -> String {
        let open = if lower == Comparison::AtLeast { '[' } else { '(' };
        let close = if upper == Comparison::AtMost { ']' } else { ')' };
        let space = if numbers.iter().all(Quantity::is_numeral) { "" } else { " " };
        format!("{open}{},{space}{}{close}", self.number(&numbers[0]), self.number(&numbers[1]))
    }

    fn length(&self, (constraint, numbers): &Bound) -> String {
        let (len, first) = (self.notation.pick("len", "len", "\\mathsf{len}"), self.number(&numbers[0]));
        match *constraint {
            Constraint::One(test) => match self.notation {
                Notation::Ascii if numbers[0].is_numeral() => format!("len{}{first}", self.sign(test)),
                Notation::Latex => format!("{len}_{{{} {first}}}", self.sign(test)),
                _ => format!("len {} {first}", self.sign(test)),
            },
            Constraint::Chain(lower, upper) => {
                let lower = self.sign(lower.map(Comparison::mirrored));
                format!("{first} {lower} {len} {} {}", self.sign(upper), self.number(&numbers[1]))
            }
            Constraint::Range(lower, upper) => {
                format!("{len} {} {}", self.notation.pick("in", "∈", "\\in"), self.range(lower, upper, numbers))
            }
        }
    }

    fn bound(&self, (constraint, numbers): &Bound) -> String {
        let first = self.number(&numbers[0]);
        match *constraint {
            Constraint::One(Some(Comparison::Equal)) => first,
            Constraint::One(test) => format!("{}{}{first}", self.sign(test), self.notation.pick("", "", " ")),
            Constraint::Range(Comparison::AtLeast, Comparison::AtMost) if self.notation != Notation::Latex => {
                format!("{first}..{}", self.number(&numbers[1]))
            }
            Constraint::Range(lower, upper) => self.range(lower, upper, numbers),
            Constraint::Chain(..) => unreachable!("only a length is written as a chain"),
        }
    }

    fn modality(&self, shape: Shape, relation: Relation, bound: Option<&Bound>) -> Cow<'static, str> {
        let pick = |ascii, unicode, latex| self.notation.pick(ascii, unicode, latex);
        let mut name = String::from(match relation {
            Relation::Plain(side) => {
                let (any, is_diamond) = (self.formula.root(), shape == Shape::Diamond);
                let plain =
                    operator(&if is_diamond { Node::Diamond(side, any) } else { Node::Box(side, any) }, self.notation);
                match (bound, side) {
                    (None, _) => return plain.into(),
                    (Some(bound), Modality::Right | Modality::Left) if self.notation == Notation::Latex => {
                        return format!("{}^{{{}}} ", plain.trim_end(), self.bound(bound)).into();
                    }
                    _ => relation.name(),
                }
            }
            _ if self.wordings.spells_out && self.notation != Notation::Latex => relation.name(),
            Relation::After(Modality::Left) => pick("Abar", "Ā", "\\bar{A}"),
            Relation::After(_) => "A",
            Relation::Later(Modality::Left) => pick("Lbar", "L\u{304}", "\\bar{L}"),
            Relation::Later(_) => "L",
        });
        if let Some(bound) = bound {
            name.extend([pick(" ", " ", "\\ "), &self.bound(bound)]);
        }
        let (open, close) = match shape {
            Shape::Diamond => (pick("<", "⟨", "\\langle "), pick(">", "⟩", " \\rangle ")),
            Shape::Box => ("[", pick("]", "]", "] ")),
        };
        format!("{open}{name}{close}").into()
    }
}
