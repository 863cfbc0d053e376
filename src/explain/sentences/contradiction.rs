//! The sentence that ends a line of argument: "But …. Contradiction."

use super::Writer;
use super::facts::clauses;
use crate::english::{Sentence, sentence};
use crate::explain::account::{Deduction, Move};
use crate::proof::{Literal, Point, Step};

impl Writer<'_, '_> {
    pub(super) fn contradiction(&mut self) -> Sentence {
        if let Some(step) = self.like {
            let model = if self.is_first { format!("as in step {step}") } else { "the same way".into() };
            return sentence![format!("The case that is left goes {model}"), self.by(", ", ""), ". Contradiction."];
        }
        let Deduction { given, laid_down, totals, instances, boxes, rules, .. } = self.deduction;
        let (facts, setting) = (self.voice.setting.facts(), self.voice.setting);
        let is_applied = |literal: &Literal| {
            facts.claim(*literal).is_some_and(|((formula, _), _)| {
                facts.shape(formula).uses == [false; 2] && boxes.iter().any(|(own, _)| *own == formula)
            })
        };
        let ruled = laid_down.iter().filter(|literal| !is_applied(literal)).chain(instances);
        let ruled: Vec<Literal> = ruled.copied().filter(|&literal| literal != Literal::FALSE).collect();
        // That a box reaches a point, because the point lies in the order, is not worth saying.
        let is_guard = |literal: Literal| {
            facts.inequality(literal).is_some_and(|[low, high]| low.0 == Point::FIRST.0 || high.0 == Point::LAST.0)
        };
        let bounds = totals.iter().copied().filter(|&total| {
            !self.goes_without_saying(total, given) && (boxes.is_empty() || setting.parsed.is_ltl() || !is_guard(total))
        });
        let mut own: Vec<Literal> =
            given.iter().copied().filter(|&literal| facts.claim(literal).is_some()).chain(bounds).collect();
        own.retain(|literal| !ruled.contains(literal));
        let unknown = self.new_names(&[&own[..], &ruled].concat());
        let strangers = self.take_any(&unknown);

        // Where it takes only a part of a longer sentence and nothing else, that part is repeated.
        let said = [self.voice.claims(self.just_said), self.voice.bounds(self.just_said)].concat();
        let mut items = self.voice.claims(&own);
        let claim_count = items.len();
        let repeats = self.is_first
            && rules.is_empty()
            && self.deduction.cites.len() == 1
            && items.len() < self.voice.claims(self.just_said).len();
        own.retain(|literal| repeats || !self.just_said.contains(literal));
        items.extend(self.voice.bounds(&own));
        items.retain(|item| repeats || !said.contains(item));

        items.extend(self.missing_room());
        if !rules.is_empty() {
            let said = if ruled.is_empty() { sentence!["that cannot be"] } else { self.facts(&ruled) };
            items.push(sentence![self.by("", ", "), said]);
        }
        let breach = boxes
            .last()
            .filter(|(formula, _)| !setting.is_window(*formula) && instances.is_empty() && claim_count <= 1);
        if let Some(&(_, cell)) = breach.filter(|_| !self.voice.vocabulary.is_ltl()) {
            items.push(sentence![self.voice.cell(cell), " is a counterexample"]);
        }
        let objection = match (items.is_empty(), self.is_first) {
            (false, _) => sentence!["But ", clauses(items), ". "],
            (true, true) => sentence!["That cannot be. "],
            (true, false) => Vec::new(),
        };
        sentence![strangers, objection, "Contradiction."]
    }

    /// "no point lies before the first", if the deduction has a witness or a bound that would need one.
    pub(super) fn missing_room(&self) -> Option<Sentence> {
        let facts = self.voice.setting.facts();
        let witnesses = self
            .account
            .steps(self.deduction)
            .filter_map(|step| if let Step::Witness { cell, .. } = *step { Some(cell) } else { None });
        let mut witnesses = witnesses.flatten();
        let mut bounds =
            self.deduction.totals.iter().chain(self.deduction.routine.iter().flat_map(|(_, grounds)| grounds));
        let outside = |[low, high]: [Point; 2]| {
            let ends = [(high.0, Point::FIRST), (low.0, Point::LAST)];
            ends.into_iter().find(|(name, end)| *name == end.0 && high.1 < low.1).map(|(_, end)| end)
        };
        let by_bound =
            bounds.find_map(|&bound| outside(facts.inequality(bound)?)).filter(|_| self.deduction.boxes.is_empty());
        let is_far_end =
            |point: &Point| point.0 <= Point::LAST.0 && (self.deduction.kind != Move::Contradiction || point.1 != 0);
        let end = by_bound.or_else(|| witnesses.find(is_far_end))?;
        let beyond = if end.0 == Point::FIRST.0 { " lies before the first" } else { " lies after the last" };
        Some(sentence!["no ", self.voice.vocabulary.unit(), beyond])
    }
}
