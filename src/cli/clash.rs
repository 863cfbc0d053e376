//! The statements that clash, or that a property follows from, as `mpnl check --clash` reports them.

use std::io::{self, Write};

use serde::Serialize;

use crate::question::{Blame, Blamed};
use crate::syntax::Lines;

/// The clash, in the shape that `--json` prints.
#[derive(Serialize)]
pub struct Clashing<'a> {
    minimal: bool,
    statements: Vec<Statement<'a>>,
}

#[derive(Serialize)]
struct Statement<'a> {
    text: &'a str,
    line: usize,
    column: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    conclusion: bool,
}

impl<'a> Clashing<'a> {
    /// Finds the statements in the user's text.
    pub fn new(blame: Blame, text: &'a str) -> Self {
        let mut lines = Lines::new(text);
        let statement = |Blamed { span, label, is_conclusion }| {
            let (line, column) = lines.position(span.start);
            Statement { text: &text[span], line, column, label, conclusion: is_conclusion }
        };
        Self { minimal: blame.minimal, statements: blame.statements.into_iter().map(statement).collect() }
    }

    /// Writes a heading, and a line for each rule.
    pub fn write(&self, out: &mut impl Write) -> io::Result<()> {
        let rules: Vec<_> = self.statements.iter().filter(|statement| !statement.conclusion).collect();
        let has_conclusion = rules.len() < self.statements.len();
        let heading = match (has_conclusion, rules.len(), self.minimal) {
            (false, 1, _) => "this has no model by itself:",
            (false, _, true) => "these clash, and each is needed:",
            (false, _, false) => "these clash, though some may not be needed:",
            (true, 0, _) => "the property needs no rule: it is valid",
            (true, 1, _) => "it follows from this rule:",
            (true, _, true) => "it follows from these rules, and each is needed:",
            (true, _, false) => "it follows from these rules, though some may not be needed:",
        };
        writeln!(out, "{heading}")?;
        for Statement { text, line, column, label, .. } in rules {
            let label = label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
            writeln!(out, "  {line}:{column}  {label}{}", text.split_whitespace().collect::<Vec<_>>().join(" "))?;
        }
        Ok(())
    }
}
