//! A review, as the page lists it and marks it in the editor's margin.

use serde::{Deserialize, Serialize};

use crate::decide::Options;
use crate::english::{Vocabulary, written_at};
use crate::explore::{Finding, FindingKind, Headway, OpenCheck, review_with_progress};
use crate::model::Domain;
use crate::playground::proof::Proved;
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::playground::wording::shortened;
use crate::syntax::Span;

const LONGEST_RULE: usize = 200;
/// The summary counts the open checks, and only so many are listed.
const MOST_OPEN_CHECKS: usize = 20;

/// A mark beside a line of the editor.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Note {
    /// The line, from 1.
    pub line: usize,
    /// The name of the kind of finding.
    pub kind: String,
    /// What it says when it is pointed at.
    pub message: String,
}

/// One finding.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Entry {
    /// The name of its kind.
    pub kind: String,
    /// Its kind and its line, in words.
    pub heading: String,
    /// The rule as it is written.
    pub rule: String,
    /// The rule in English, with letters between backticks.
    pub words: Option<String>,
    /// What is wrong with it. Formulas stand between backticks.
    pub message: String,
    /// The bytes of the rule, and then of those that cause it.
    pub spans: Vec<Span>,
    /// The title of its proof.
    pub title: String,
    /// The proof, or a sentence on why there is none.
    pub proof: Result<Shared<Proved>, String>,
}

/// All that a review came to.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Reviewed {
    /// The outcome in a sentence or two.
    pub summary: String,
    /// The findings, in the order of the text.
    pub entries: Vec<Entry>,
    /// A sentence for each of the first checks that have no answer.
    pub open: Vec<String>,
    /// The marks for the margin.
    pub notes: Vec<Note>,
}

impl Reviewed {
    /// `None` if the text has an error.
    pub fn find(
        reading: &Reading,
        domain: Domain,
        options: &Options,
        on_progress: &mut dyn FnMut(Headway),
    ) -> Option<Self> {
        let review = review_with_progress(reading.question()?, domain, options, on_progress);
        let (summary, notes) = (review.summary(), review.findings.iter().flat_map(notes).collect());
        let open = review.open.iter().take(MOST_OPEN_CHECKS).map(OpenCheck::message).collect();
        let vocabulary = Vocabulary::of(reading.parsed()?);
        let entries =
            review.findings.into_iter().map(|finding| entry(finding, &reading.input.text, &vocabulary)).collect();
        Some(Self { summary, entries, open, notes })
    }

    /// Whether more time might bring more findings or proofs.
    pub fn is_unfinished(&self) -> bool {
        !self.open.is_empty() || self.entries.iter().any(|entry| entry.proof.is_err())
    }
}

/// A clash is marked at each of its rules.
fn notes(Finding { kind, rule, causes, message, .. }: &Finding) -> Vec<Note> {
    let note = |line, message: &str| Note { line, kind: kind.name().into(), message: message.replace('`', "") };
    let others = causes.iter().filter(|_| *kind == FindingKind::Clash);
    let others = others.map(|cause| note(cause.line, &format!("It takes part in a clash with {}.", rule.name)));
    others.chain([note(rule.line, message)]).collect()
}

fn entry(
    Finding { kind, rule, causes, message, refutation, .. }: Finding,
    text: &str,
    vocabulary: &Vocabulary,
) -> Entry {
    let (noun, claim) = match kind {
        FindingKind::Clash => ("Clash", "clashes"),
        FindingKind::NeverFires => ("Never fires", "never fires"),
        FindingKind::Redundant => ("Redundant", "is redundant"),
    };
    let label = rule.label.as_ref().map(|label| format!("{label}: ")).unwrap_or_default();
    Entry {
        kind: kind.name().into(),
        heading: format!("{noun}, line {}", rule.line),
        rule: shortened(&(label + &text[rule.span.clone()]), LONGEST_RULE),
        words: written_at(vocabulary, &rule.span),
        message,
        title: format!("Why {} {claim}", rule.name.replace('`', "")),
        spans: [rule].into_iter().chain(causes).map(|rule| rule.span).collect(),
        proof: Proved::of(refutation).map(Shared::new),
    }
}
