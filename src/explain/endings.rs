//! The sentences that state a contradiction.

use super::board::{Phrase, Sentence};
use super::draft::objection;
use super::voice::{list, sentence};
use super::writer::Writer;
use crate::proof::{Literal, NameId, Point, Step};

fn beyond(end: NameId) -> &'static str {
    if end == Point::FIRST.0 { "no point lies before the first" } else { "no point lies after the last" }
}

impl Writer<'_, '_> {
    /// The contradiction that lies within one step.
    pub fn absurdity(&mut self, literal: Literal) -> Sentence {
        let calculus = &self.checked.calculus;
        let both = match (calculus.facts.claim(literal), objection(self.checked, self.draft, literal)) {
            (Some(((formula, _), cell)), _) if formula != calculus.premise => {
                self.subject = Some(formula);
                let place = sentence![" ", self.voice.place(cell)]
                    .into_iter()
                    .filter(|_| calculus.facts.shape(formula).uses != [false; 2]);
                sentence!["then ", self.voice.quote(formula), " both holds and fails", place.collect::<Sentence>()]
            }
            (_, Some(other)) => {
                sentence!["then ", self.voice.fact(literal), " and ", Phrase::Math(self.voice.inequality(other))]
            }
            _ => sentence!["no interval is like that"],
        };
        sentence!["But ", both, ". Contradiction."]
    }

    pub fn contradiction(&mut self, literal: Literal, rule: Option<&Step>) -> Sentence {
        let facts = &self.checked.calculus.facts;
        self.subject = facts.claim(literal).map(|(claim, _)| claim.0);
        let but = match (rule, objection(self.checked, self.draft, literal)) {
            (Some(Step::Packing { .. }), _) => sentence!["But their bounds let none of them reach so far."],
            (Some(&Step::SameCell { formula, from, to }), _) => {
                let both = sentence![self.voice.claim((formula, true), from), " and fails ", self.voice.place(to)];
                sentence![
                    "But ",
                    both,
                    if from[0] == from[1] && to[0] == to[1] {
                        ", and these are the same point."
                    } else {
                        ", and these are the same interval."
                    }
                ]
            }
            _ if facts.is_about_an_end(literal) => sentence!["But ", beyond(facts.names(literal)[0]), "."],
            (_, Some(inequality)) => {
                let terms = self.particular(&self.draft.found);
                let ends = self
                    .draft
                    .found
                    .iter()
                    .filter(|&&known| facts.is_about_an_end(known))
                    .flat_map(|&known| facts.names(known));
                let end = ends.min().map(beyond);
                let reasons =
                    self.voice.facts(&terms).into_iter().chain(end.map(|end| sentence![end])).collect::<Vec<_>>();
                let because = if self.draft.found.len() > 1 || end.is_some() {
                    sentence![", since ", list(reasons)]
                } else {
                    Vec::new()
                };
                sentence!["But ", Phrase::Math(self.voice.inequality(inequality)), because, "."]
            }
            _ if literal == Literal::FALSE => sentence!["But that cannot be."],
            _ => sentence!["But ", self.voice.fact(!literal), "."],
        };
        sentence![but, " Contradiction."]
    }
}
