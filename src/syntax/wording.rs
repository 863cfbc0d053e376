//! Says subformulas as the user did: by name, with units and bounds, and without the guards of strict semantics.

use std::borrow::Cow;

use rustc_hash::FxHashMap;

use super::formula::{Comparison, Formula, FormulaId, Modality, Node};
use super::print::{Binding, Notation, Part, Printed, operator, print_letter};
use super::program::{Constraint, Relation, Test};
use super::quantity::Quantity;
use super::scan::Shape;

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
    /// Whether to say `<meets>` rather than `<A>`.
    pub spells_out: bool,
    /// The subformulas that a name or a call stands for.
    pub calls: FxHashMap<FormulaId, Call>,
    /// The subformulas that other notation stands for.
    pub forms: FxHashMap<FormulaId, Form>,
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
                Some(Form::Length(_)) => return Binding::Phrase,
                Some(Form::Modal(..)) => return Binding::Tight,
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
                format!("\\text{{{}}}", number.to_string().replace('_', "\\_").replace('^', "\\^{}"))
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
