//! The statements of a text as things to put together anew, and the proof that some of them have no model.

use std::time::Duration;

use rustc_hash::FxHashSet;
use serde::{Deserialize, Serialize};

use super::effort::Effort;
use super::sites::{Signed, conjunction};
use crate::decide::proving::NoProof;
use crate::decide::{Options, clash};
use crate::proof::Proof;
use crate::question::{Evidence, Question};
use crate::syntax::{Formula, FormulaId, Parsed, Part, Role, Span, Statement};

/// The longest search for a smaller set of statements to blame. The answer is known by then.
const MOST_TIME_FOR_BLAME: Duration = Duration::from_secs(2);
/// A longer rule is cut where it is quoted.
const LONGEST_QUOTE: usize = 60;
/// The place of a statement that is not written in the text. It keeps the statements in the order of their places.
const UNWRITTEN: Span = usize::MAX..usize::MAX;

/// A statement of the user's text.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub struct Rule {
    /// The line on which it starts, from 1.
    pub line: usize,
    /// Its bytes in the text, without the label.
    pub span: Span,
    /// The label that the user gave it.
    pub label: Option<String>,
    /// What a sentence calls it: "line 3", or between backticks its label, or its text if it shares its line.
    pub name: String,
}

/// A formula that was refuted, and the proof of that.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Refutation {
    /// The formula that has no model.
    pub formula: Formula,
    /// The proof with its explanation.
    #[doc(hidden)]
    pub evidence: Evidence,
}

impl Refutation {
    /// The proof, which [`verify`](crate::verify) has accepted for [`formula`](Self::formula), or why there is none.
    /// The refutation stands without it.
    pub fn proof(&self) -> Result<&Proof, NoProof> {
        self.evidence.0.as_ref().map(|found| &found.0).map_err(|why| *why)
    }
}

/// The statements of a question.
pub(super) struct Rulebook<'a> {
    parsed: &'a Parsed,
    /// A formula in which all statements, and whatever is added to them, have their ids.
    pub formula: Formula,
    /// What holds whatever else is dropped: declarations, strict semantics, and the rules that define a translation's letters.
    pub fixed: Vec<Statement>,
    /// The statements that the user wrote, the conclusion among them.
    pub written: Vec<(Statement, Rule)>,
}

/// A statement that is not in the text.
pub(super) fn unwritten(id: FormulaId, label: String) -> Statement {
    Statement { id, conjunct: id, span: UNWRITTEN, line: 0, label: Some(label), role: Role::Rule }
}

/// A rule as the conclusion that `negation` denies.
pub(super) fn concluded(rule: &Statement, negation: FormulaId) -> Statement {
    Statement { conjunct: negation, span: UNWRITTEN, role: Role::Conclusion, ..rule.clone() }
}

impl<'a> Rulebook<'a> {
    pub fn new(question: &'a Question) -> Self {
        let (parsed, text, mut fixed, mut written) = (question.parsed(), question.text(), Vec::new(), Vec::new());
        for statement in parsed.statements.iter().cloned() {
            if matches!(statement.role, Role::Semantics | Role::Declaration) {
                fixed.push(statement);
                continue;
            }
            let name = statement.label.as_ref().map_or_else(|| statement.name(), |label| format!("`{label}`"));
            let rule =
                Rule { line: statement.line, span: statement.span.clone(), label: statement.label.clone(), name };
            written.push((statement, rule));
        }
        for line in written.chunk_by_mut(|a, b| a.1.line == b.1.line).filter(|line| line.len() > 1) {
            for (_, rule) in line.iter_mut().filter(|(_, rule)| rule.label.is_none()) {
                let words = text[rule.span.clone()].split_whitespace().collect::<Vec<_>>().join(" ");
                let cut = words.char_indices().nth(LONGEST_QUOTE).map_or(words.len(), |(cut, _)| cut);
                rule.name = format!("`{}{}`", &words[..cut], if cut < words.len() { "…" } else { "" });
            }
        }
        Self { parsed, formula: question.formula().clone(), fixed, written }
    }

    /// Makes the written statements one conclusion, as they are where the whole text is asked to be valid.
    pub fn conclude_all(&mut self) {
        let (Some((_, first)), Some((_, last))) = (self.written.first(), self.written.last()) else { return };
        let rule =
            Rule { line: first.line, span: first.span.start..last.span.end, label: None, name: "the formula".into() };
        let whole = unwritten(self.parsed.formula.root(), rule.name.clone());
        self.written = vec![(concluded(&whole, self.formula.root()), rule)];
    }

    /// What the fixed statements and these say together.
    pub fn together<'s>(&'s self, statements: impl IntoIterator<Item = &'s Statement>) -> Formula {
        let all = self.fixed.iter().chain(statements);
        conjunction(&self.formula, all.map(|statement| Signed { id: statement.conjunct, holds: true }))
    }

    /// The positions of some `suspects` that have no model beside the `given` statements, and whether each was shown
    /// to be needed. The caller has refuted all of them together.
    pub fn blame(&self, suspects: &[&Statement], given: Option<&Statement>, effort: &Effort) -> (Vec<usize>, bool) {
        let mut builder = self.formula.extend();
        let background = builder.all(self.fixed.iter().chain(given).map(|known| known.conjunct).collect());
        // The background goes with each suspect. It is also the first part, which is the last to be dropped, in case it
        // needs none of them.
        let mut parts = vec![background];
        parts.extend(suspects.iter().map(|suspect| builder.all(vec![background, suspect.conjunct])));
        let left = effort.options();
        let time = Some(left.time.map_or(MOST_TIME_FOR_BLAME, |time| (time / 2).min(MOST_TIME_FOR_BLAME)));
        let found = clash(&builder.finish(background), &parts, effort.domain, &Options { time, ..left });
        (found.parts.into_iter().filter_map(|part| part.checked_sub(1)).collect(), found.minimal)
    }

    /// Proves that these statements, which the solver has refuted, have no model. The explanation has the user's names.
    pub fn refutation<'s>(
        &'s self,
        statements: impl IntoIterator<Item = &'s Statement>,
        effort: &Effort,
    ) -> Refutation {
        let mut parsed = self.parsed.clone();
        parsed.statements = self.fixed.iter().chain(statements).cloned().collect();
        parsed.parts.extend(parsed.statements.iter().map(|known| Part { id: known.id, span: known.span.clone() }));
        let mut builder = self.formula.extend();
        let root = builder.all(parsed.statements.iter().map(|statement| statement.conjunct).collect());
        parsed.formula = builder.finish(root);
        let mut evidence = Evidence::of(&parsed, &parsed.formula, effort.domain, &effort.options());
        if let Ok((_, explanation)) = &mut evidence.0 {
            let written: FxHashSet<_> = self.written.iter().map(|(statement, _)| statement.name()).collect();
            explanation.rules.retain(|name| written.contains(name));
        }
        Refutation { formula: parsed.formula, evidence }
    }
}

/// "a", "a and b", "a, b and c".
pub(super) fn listed(names: &[String]) -> String {
    match names {
        [most @ .., last] if !most.is_empty() => format!("{} and {last}", most.join(", ")),
        _ => names.concat(),
    }
}
