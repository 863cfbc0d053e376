//! What the sentences of all steps share.

use super::board::Sentence;
use super::draft::Draft;
use super::voice::{Voice, list, sentence};
use crate::proof::{Checked, Literal};
use crate::syntax::FormulaId;

/// Of more facts than this, a sentence gives only the first.
const MOST_LISTED: usize = 8;

/// Words one step.
pub struct Writer<'a, 'b> {
    pub checked: &'a Checked<'a>,
    pub voice: &'b mut Voice<'a>,
    pub draft: &'b Draft<'a>,
    /// The step just before, if this one follows from it.
    pub before: Option<&'b Draft<'a>>,
    /// The formula that the step is about.
    pub subject: Option<FormulaId>,
}

impl Writer<'_, '_> {
    pub fn facts(&mut self, literals: &[Literal]) -> Sentence {
        let mut distinct: Vec<Literal> = Vec::new();
        literals.iter().for_each(|literal| distinct.extend((!distinct.contains(literal)).then_some(literal)));
        let mut facts = self.voice.facts(&distinct);
        if facts.len() > MOST_LISTED + 1 {
            let more = facts.split_off(MOST_LISTED).len();
            facts.push(sentence![format!("{more} more facts").as_str()]);
        }
        list(facts)
    }

    /// Without what only says that a point is in the order, or repeats a rule.
    pub fn particular(&self, literals: &[Literal]) -> Vec<Literal> {
        let facts = &self.checked.calculus.facts;
        let is_rule =
            |literal: Literal| facts.claim(literal).is_some_and(|(claim, _)| facts.shape(claim.0).uses == [false; 2]);
        literals.iter().copied().filter(|&literal| !facts.is_about_an_end(literal) && !is_rule(literal)).collect()
    }

    /// A sentence with what the step yields besides `said`, if there is anything.
    pub fn then(&mut self, lead: &str, said: &[Literal]) -> Sentence {
        let rest: Vec<Literal> = self.draft.stated().into_iter().filter(|literal| !said.contains(literal)).collect();
        if rest.is_empty() { Vec::new() } else { sentence![lead, self.facts(&rest), "."] }
    }

    /// The facts of earlier steps that the routine uses, as in ", where `p` holds".
    pub fn with_given(&mut self, lead: &str, own: &[FormulaId]) -> Sentence {
        let facts = &self.checked.calculus.facts;
        let in_routine = |literal: &Literal| self.draft.routine.iter().any(|entry| entry.1.contains(literal));
        let is_news = |literal: &Literal| facts.claim(*literal).is_none_or(|(claim, _)| !own.contains(&claim.0));
        let given: Vec<Literal> =
            self.particular(&self.draft.given).into_iter().filter(in_routine).filter(is_news).collect();
        if given.is_empty() { Vec::new() } else { sentence![lead, self.facts(&given)] }
    }
}
