//! What a review found, and how that is worded.

use serde::{Deserialize, Serialize};

use crate::decide::Reason;
use crate::explore::rulebook::{Refutation, Rule, listed};
use crate::syntax::counted;

/// The outcome of [`review`](crate::review).
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Review {
    /// How many rules the text has.
    pub rules: usize,
    /// In the order of the text. If rules clash, everything follows from them, so there are no other findings.
    pub findings: Vec<Finding>,
    /// The checks that a limit cut short, in the order of the text.
    pub open: Vec<OpenCheck>,
}

/// What can be wrong with a rule.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "kebab-case")]
#[non_exhaustive]
pub enum FindingKind {
    /// It has no model together with some earlier rules.
    Clash,
    /// One of its premises holds nowhere in any model.
    NeverFires,
    /// It follows from other rules.
    Redundant,
}

/// One thing that is wrong with a rule.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Finding {
    /// What is wrong.
    pub kind: FindingKind,
    /// With which rule.
    pub rule: Rule,
    /// The other rules that bring it about.
    pub causes: Vec<Rule>,
    /// Whether the rule can go, along with all others that can, and the models stay the same.
    pub is_removable: bool,
    /// The finding in a sentence or two, with formulas between backticks.
    pub message: String,
    /// The causes, together with the rule, its premise or its negation, have no model.
    pub refutation: Refutation,
}

/// A check without an answer.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct OpenCheck {
    /// What it might have found.
    pub kind: FindingKind,
    /// With which rule. The check for a clash is about all of them.
    pub rule: Option<Rule>,
    /// The limit that ran out.
    pub reason: Reason,
}

impl FindingKind {
    /// Its name for programs.
    pub fn name(self) -> &'static str {
        match self {
            Self::Clash => "clash",
            Self::NeverFires => "never-fires",
            Self::Redundant => "redundant",
        }
    }
}

#[doc(hidden)]
impl OpenCheck {
    /// What is not known, and why, as a sentence.
    pub fn message(&self) -> String {
        let name = self.rule.as_ref().map_or("the rules", |rule| &rule.name);
        let verb = match self.kind {
            FindingKind::Clash => "clash",
            FindingKind::NeverFires => "ever fires",
            FindingKind::Redundant => "follows from the others",
        };
        format!("It is unknown whether {name} {verb}: {}.", self.reason)
    }
}

#[doc(hidden)]
impl Review {
    /// A review that a limit ended before its first check.
    pub fn cut_short(reason: Reason) -> Self {
        Self { rules: 0, findings: Vec::new(), open: vec![OpenCheck { kind: FindingKind::Clash, rule: None, reason }] }
    }

    /// The outcome in a sentence or two.
    pub fn summary(&self) -> String {
        let (rules, open) = (counted(self.rules as u64, "rule"), counted(self.open.len() as u64, "check"));
        let found = match self.findings.len() as u64 {
            0 if self.open.is_empty() => {
                return format!("No findings in {rules}: none clashes, never fires or is redundant.");
            }
            0 => "No findings so far.".into(),
            count => format!("{} in {rules}.", counted(count, "finding")),
        };
        let advice = match self.findings.iter().filter(|finding| finding.is_removable).count() {
            _ if self.findings.iter().any(|finding| finding.kind == FindingKind::Clash) => {
                " The other checks need rules that do not clash."
            }
            2.. => " Those that can go can all go at once.",
            _ => "",
        };
        if self.open.is_empty() { found + advice } else { format!("{found}{advice} {open} ended as unknown.") }
    }
}

fn names(rules: &[Rule]) -> String {
    listed(&rules.iter().map(|rule| rule.name.clone()).collect::<Vec<_>>())
}

pub(super) fn clash_message(causes: &[Rule], has_declarations: bool) -> String {
    match causes {
        [] if has_declarations => "It has no model, given the declarations.".into(),
        [] => "It has no model, even by itself.".into(),
        _ => format!("It clashes with {}: together they have no model.", names(causes)),
    }
}

pub(super) fn redundancy_message(causes: &[Rule], has_declarations: bool) -> String {
    match causes {
        [] if has_declarations => "It holds in every model of the declarations, so it can go.".into(),
        [] => "It holds in every model, so it can go.".into(),
        _ => format!("It follows from {}, so it can go.", names(causes)),
    }
}

/// `is_own_cause` says that the rule itself helps to keep its premise from holding.
pub(super) fn idle_message(premise: &str, causes: &[Rule], is_own_cause: bool, is_removable: bool) -> String {
    let cause = match (causes, is_own_cause) {
        ([], false) => "cannot hold there".into(),
        ([], true) => "is ruled out by this very rule".into(),
        (_, false) => format!("is ruled out by {}", names(causes)),
        (_, true) => format!("is ruled out by this rule together with {}", names(causes)),
    };
    let advice = if is_removable { " So the rule can go." } else { "" };
    format!("It never fires: its {premise} {cause}.{advice}")
}
