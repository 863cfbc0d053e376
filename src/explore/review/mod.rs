//! Finds rules that clash, that never fire, and that follow from the others.
//!
//! Each check is a question of satisfiability. Most have a model, and every model that turns up is evaluated on all
//! rules and premises, so it settles many checks at once.

mod checks;
mod premises;
mod report;
mod subsystems;

pub use self::report::{Finding, FindingKind, OpenCheck, Review};
use super::effort::{Effort, Headway};
use crate::decide::{Options, Reason};
use crate::model::Domain;
use crate::question::Question;

/// Reviews the rules of a text. What follows its `|=` plays no part, nor does a question of validity.
///
/// All rules that are reported as redundant can be removed together: of two that follow from each other, only the
/// later one is reported. The limits are those of the whole review, and a check that they cut short is
/// [open](Review::open).
///
/// ```
/// use mpnl::{Domain, FindingKind, Language, Options, Question, review, verify};
///
/// let text = "short: [G](leak -> len<=2)
///             slack: [G](leak -> len<=5)
///             alarm: [G](leak & len>3 -> <r>bell)";
/// let question = Question::read(text, Language::Mpnl, false).expect("it has no errors");
/// let findings = review(&question, Domain::Nat, &Options::default()).findings;
/// let found: Vec<_> = findings.iter().map(|finding| (finding.kind, finding.rule.line)).collect();
/// assert_eq!(found, [(FindingKind::Redundant, 2), (FindingKind::NeverFires, 3)]);
///
/// let refutation = &findings[0].refutation;
/// assert!(verify(refutation.proof()?, &refutation.formula, Domain::Nat).is_ok());
/// # Ok::<(), mpnl::NoProof>(())
/// ```
pub fn review(question: &Question, domain: Domain, options: &Options) -> Review {
    review_with_progress(question, domain, options, &mut |_| {})
}

/// Like [`review`], and reports before each search how far it has come.
pub fn review_with_progress(
    question: &Question,
    domain: Domain,
    options: &Options,
    on_progress: &mut dyn FnMut(Headway),
) -> Review {
    let effort = Effort::new(domain, Options { min_points: 1, ..options.clone() });
    match question.with_negatable_rules() {
        Some(question) => checks::run(&question, &effort, on_progress),
        None => Review::cut_short(Reason::Memory),
    }
}
