//! Writes first-order formulas, with the reach of every quantifier in brackets.

use super::sentence::{Clause, ClauseId, Quantifier, Sentence};
use crate::syntax::{Node, Notation, operator, print_letter};

/// First-order logic has no `let`, so the reading of a formula that shares much may be too long to write.
pub const MAX_PRINTED_BYTES: usize = 1 << 20;

enum Step {
    Text(&'static str),
    Enter(ClauseId),
}

impl Sentence {
    /// The formula as text, unless that is longer than [`MAX_PRINTED_BYTES`].
    pub fn print(&self, notation: Notation) -> Option<String> {
        let (mut text, mut steps) = (String::new(), vec![Step::Enter(self.root)]);
        while let Some(step) = steps.pop() {
            match step {
                Step::Text(piece) => text += piece,
                Step::Enter(id) => {
                    let clause = &self.clauses[id];
                    text += &self.opening(clause, notation);
                    for (position, &child) in clause.children().iter().enumerate().rev() {
                        if needs_brackets(clause, &self.clauses[child]) {
                            steps.extend([Step::Text(")"), Step::Enter(child), Step::Text("(")]);
                        } else {
                            steps.push(Step::Enter(child));
                        }
                        steps.extend((position > 0).then(|| Step::Text(connective(clause, notation))));
                    }
                }
            }
            if text.len() > MAX_PRINTED_BYTES {
                return None;
            }
        }
        Some(text)
    }

    /// What comes before the operands of `clause`.
    fn opening(&self, clause: &Clause, notation: Notation) -> String {
        let name = |predicate: usize| print_letter(&self.predicates[predicate].name, notation);
        match *clause {
            Clause::Truth(value) => operator(if value { &Node::True } else { &Node::False }, notation).into(),
            Clause::Unary(predicate, argument) => format!("{}({})", name(predicate), argument.name()),
            Clause::Binary(predicate, [first, second]) => {
                format!("{}({}, {})", name(predicate), first.name(), second.name())
            }
            Clause::Compare { left, comparison, right, offset } => {
                let plain =
                    format!("{} {} {}", left.name(), operator(&Node::Len(comparison, 0), notation), right.name());
                match offset {
                    0 => plain,
                    1.. => format!("{plain} + {offset}"),
                    _ => format!("{plain} {} {}", notation.pick("-", "−", "-"), -offset),
                }
            }
            Clause::Not(_) => notation.pick("!", "¬", "\\neg ").into(),
            Clause::Quantified(quantifier, variable, _) => {
                let symbol = match quantifier {
                    Quantifier::Exists => notation.pick("exists ", "∃", "\\exists "),
                    Quantifier::ForAll => notation.pick("forall ", "∀", "\\forall "),
                };
                [symbol, variable.name(), notation.pick(" ", " ", "\\, ")].concat()
            }
            _ => String::new(),
        }
    }
}

fn connective(clause: &Clause, notation: Notation) -> &'static str {
    match clause {
        Clause::And(_) => notation.pick(" & ", " ∧ ", " \\land "),
        Clause::Or(_) => notation.pick(" | ", " ∨ ", " \\lor "),
        Clause::Implies(_) => notation.pick(" -> ", " → ", " \\rightarrow "),
        _ => notation.pick(" <-> ", " ↔ ", " \\leftrightarrow "),
    }
}

fn needs_brackets(parent: &Clause, child: &Clause) -> bool {
    match child {
        Clause::And(_) | Clause::Or(_) => !matches!(parent, Clause::Implies(_) | Clause::Iff(_)),
        Clause::Implies(_) | Clause::Iff(_) => true,
        Clause::Compare { .. } => parent.children().len() == 1,
        _ => false,
    }
}
