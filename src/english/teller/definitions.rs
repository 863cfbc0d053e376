//! The words for `throughout` and for the binary operators of LTL.

use super::{Extent, Teller, Topic, is_flat, lasts};
use crate::english::defined::Definition;
use crate::english::moment::{Moment, Quantifier};
use crate::english::sentence::{Sentence, sentence};
use crate::proof::Side;
use crate::syntax::{Language, Tense};

impl Teller<'_> {
    pub(super) fn defined(&mut self, definition: &Definition, topic: &Topic, subject: &Sentence) -> Option<Sentence> {
        let mut operand = |gloss| {
            self.tell(gloss, &Topic::Point(if is_flat(gloss) { Moment::Understood } else { Moment::Then }))
                .bracketed_if(|extent| extent != Extent::Closed)
        };
        match (definition, topic) {
            (Definition::Rule(words), _) => Some(words.clone()),
            (Definition::Throughout(inner, reach), Topic::Interval(_) | Topic::Between(_)) => Some(sentence![
                subject.clone(),
                lasts(reach, true),
                ", and ",
                operand(inner),
                " all through it, except perhaps at its end"
            ]),
            (Definition::Until(tense, pair, reach), Topic::Point(moment)) if !matches!(moment, Moment::Named(..)) => {
                let [left, right] = pair.each_ref().map(operand);
                Some(match (tense, reach) {
                    (Tense::Until, None) => sentence![left, " until ", right, ", which does happen"],
                    (Tense::WeakUntil, None) => sentence![left, " until ", right, ", or for ever"],
                    (Tense::StrongRelease | Tense::Release, None) => {
                        let otherwise = if *tense == Tense::Release { ", or for ever" } else { ", which does happen" };
                        sentence![right, " up to and including the first step at which ", left, otherwise]
                    }
                    (Tense::Triggered, None) => {
                        sentence![right, " back to and including the last step at which ", left, ", or back for ever"]
                    }
                    (Tense::Until | Tense::Since, _) => {
                        let (side, meanwhile) =
                            if *tense == Tense::Until { (Side::Right, "until") } else { (Side::Left, "since") };
                        let when = moment.times(Quantifier::Some, side, &reach.clone().unwrap_or_default(), "step");
                        let is_narrow = self.vocabulary.parsed.language == Language::Mltl
                            && reach.as_ref().is_some_and(|reach| reach.low.steps > 0);
                        let steps = sentence![
                            " at each step ",
                            is_narrow.then_some("of that window "),
                            meanwhile,
                            " that time"
                        ];
                        sentence![when, ", ", right, ", and ", left, steps]
                    }
                    _ => return None,
                })
            }
            _ => None,
        }
    }
}
