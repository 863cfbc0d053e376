//! The words for "some", "no" and "every", over windows, neighbours and the whole order.

use super::{Description, Extent, Passage, Teller, Topic, is_affirmation, letters};
use crate::english::gloss::{Gloss, Idiom, Scope, Sort};
use crate::english::moment::{Moment, Quantifier, Spot};
use crate::english::reach::Reach;
use crate::english::sentence::{Phrase, Sentence, sentence};
use crate::proof::Side;

/// Whether a window is that of a `G` at the top of a statement.
fn is_whole_trace(side: Side, reach: &Reach, moment: &Moment) -> bool {
    side == Side::Right && reach.ends() == (0, None) && matches!(moment, Moment::Now)
}

/// What an interval does at its end on this side.
fn edge(side: Side) -> &'static str {
    if side == Side::Right { " ends" } else { " starts" }
}

/// What an interval does at the point from which it stretches to this side.
fn extends(side: Side) -> &'static str {
    if side == Side::Right { " starts" } else { " ends" }
}

impl Teller<'_> {
    pub(super) fn some(&mut self, scope: &Scope, body: &Gloss, exists: bool, moment: &Moment) -> Passage {
        match scope {
            Scope::Window(side, reach) => self.in_a_window(*side, reach, body, exists, moment),
            Scope::Points => {
                let inner = Topic::Point(Moment::Understood);
                match self.occurrence(body, exists) {
                    Some(words) => {
                        Passage::closed(sentence![words, if exists { " at some time" } else { " at any time" }])
                    }
                    None if exists => Passage::open(sentence!["at some time, ", self.tell(body, &inner).words]),
                    None => Passage::open(sentence!["it never happens that ", self.tell(body, &inner).words]),
                }
            }
            Scope::Neighbours(_) | Scope::Intervals => {
                let description = Description::of(body);
                let is_denied = !exists && matches!(scope, Scope::Neighbours(_));
                let noun = self.described(is_denied.then_some("no "), &description);
                let head = match scope {
                    Scope::Neighbours(side) => sentence![noun, extends(*side), moment.at()],
                    _ => sentence![if exists { "somewhere there is " } else { "nowhere is there " }, noun],
                };
                if description.is_complete() {
                    return Passage::closed(head);
                }
                let it = Topic::Interval(self.noun(Some("that "), &description.letters));
                let rest =
                    self.tell(&description.rest, &it).bracketed_if(|extent| exists && extent == Extent::Compound);
                Passage::open(sentence![head, if exists { ", and " } else { " such that " }, rest])
            }
        }
    }

    fn in_a_window(&mut self, side: Side, reach: &Reach, body: &Gloss, exists: bool, moment: &Moment) -> Passage {
        let (window, unit) = (moment.window(side, reach), self.vocabulary.unit());
        let is_named = matches!(moment, Moment::Named(..));
        let sometime =
            if reach.only().is_some() { window.clone() } else { moment.times(Quantifier::Some, side, reach, unit) };
        if let Some(words) = self.occurrence(body, exists) {
            // "A `p` starts from b to c" would sound like its extent.
            return Passage::closed(sentence![words, " ", if is_named && exists { sometime } else { window }]);
        }
        match (&body.idiom, exists, self.only_point(side, reach, moment)) {
            (Idiom::Constant(true), _, point) => {
                let which = match (point, moment, reach.only()) {
                    (Some(Topic::Point(Moment::Named(spot, _))), ..) => {
                        sentence![unit, " ", Phrase::Math(spot.to_string())]
                    }
                    (_, Moment::Now | Moment::Understood | Moment::Then, Some(1)) => {
                        sentence![if side == Side::Right { "next " } else { "previous " }, unit]
                    }
                    _ => sentence![unit, " ", window],
                };
                Passage::closed(sentence![if exists { "there is a " } else { "there is no " }, which])
            }
            (_, true, Some(point)) => self.tell(body, &point),
            (Idiom::Letter { sort: Sort::State | Sort::Free, .. }, true, _) => {
                Passage::closed(sentence![self.at_that_point(body), " ", sometime])
            }
            // "No `p` starts at the next step" would be true at the last point too.
            (_, true, _) if reach.only().is_some() && !body.is_sighting() => {
                Passage::open(sentence![window, format!(" (and there is such a {unit}), "), self.at_that_point(body)])
            }
            (_, true, _) => Passage::open(sentence![sometime, ", ", self.at_that_point(body)]),
            (Idiom::All(_), ..) if reach.only().is_none() => {
                let never = moment.times(Quantifier::No, side, reach, unit);
                Passage::open(sentence![never, " is it so that ", self.at_that_point(body)])
            }
            _ => self.all_through(side, reach, &body.clone().negated(), moment),
        }
    }

    /// The point of a window by its name, if it has just one.
    fn only_point(&self, side: Side, reach: &Reach, moment: &Moment) -> Option<Topic> {
        let Moment::Named(spot, _) = moment else { return None };
        let offset = spot.offset.saturating_add(side.sign() * reach.only()? as i64);
        Some(Topic::Point(self.named(&Spot { offset, ..spot.clone() })))
    }

    /// It is so at every point of the window that the order has.
    fn all_through(&mut self, side: Side, reach: &Reach, body: &Gloss, moment: &Moment) -> Passage {
        let (is_endless, unit) =
            (self.vocabulary.domain.is_some_and(|domain| side.end(domain).is_none()), self.vocabulary.unit());
        let window = match (reach.only(), self.only_point(side, reach, moment)) {
            (_, Some(point)) if is_endless => return self.tell(body, &point),
            (Some(_), _) => sentence![moment.window(side, reach), format!(" (if there is such a {unit})")],
            (None, _) => moment.times(Quantifier::Every, side, reach, unit),
        };
        if matches!(body.idiom, Idiom::Letter { .. }) {
            return Passage::closed(sentence![self.at_that_point(body), " ", window]);
        }
        Passage::open(sentence![window, ", ", self.at_that_point(body)])
    }

    pub(super) fn every(&mut self, scope: &Scope, premise: &Gloss, conclusion: &Gloss, moment: &Moment) -> Passage {
        match scope {
            Scope::Window(side, reach) if premise.constant().is_some() || !is_whole_trace(*side, reach, moment) => {
                self.all_through(*side, reach, &premise.clone().implies(conclusion.clone()), moment)
            }
            Scope::Points | Scope::Window(..) => {
                let each = letters(premise, Some(Sort::Event)).map(|letters| self.noun(Some("each "), &letters));
                let onward = matches!(scope, Scope::Window(..)).then_some("from now on, ");
                let rule = each.and_then(|each| self.response(each, conclusion));
                Passage::open(sentence![onward, rule.unwrap_or_else(|| self.whenever(premise, conclusion))])
            }
            Scope::Neighbours(side) => {
                let description = Description::of(premise);
                let each = sentence![self.described(Some("each "), &description), " that", extends(*side), moment.at()];
                let it = Topic::Interval(self.noun(Some("that "), &description.letters));
                let rule = description.rest.implies(conclusion.clone());
                if is_affirmation(&rule) {
                    return Passage::open(self.tell(&rule, &Topic::Interval(each)).words);
                }
                self.is_idiomatic &= !description.letters.is_empty();
                Passage::open(sentence!["for ", each, ", ", self.tell(&rule, &it).words])
            }
            Scope::Intervals => Passage::open(self.rule(premise, conclusion)),
        }
    }

    fn whenever(&mut self, premise: &Gloss, conclusion: &Gloss) -> Sentence {
        let understood = Topic::Point(Moment::Understood);
        if premise.constant().is_some() {
            return sentence!["at all times, ", self.tell(conclusion, &understood).words];
        }
        let premise = self.tell(premise, &understood).bracketed_if(|extent| extent == Extent::Open);
        let joint = if Phrase::plain(&premise).contains(',') { ", then " } else { ", " };
        sentence!["whenever ", premise, joint, self.tell(conclusion, &Topic::Point(Moment::Then)).words]
    }

    /// "2 to 5 steps after each `req` ends, an `ack` starts".
    fn response(&mut self, trigger: Sentence, conclusion: &Gloss) -> Option<Sentence> {
        let Idiom::Some(Scope::Window(side, reach @ Reach { high: Some(_), .. }), body) = &conclusion.idiom else {
            return None;
        };
        let response = self.occurrence(body, true)?;
        Some(sentence![Moment::Trigger(trigger).window(*side, reach), ", ", response])
    }

    /// A rule about all intervals of some kind.
    fn rule(&mut self, premise: &Gloss, conclusion: &Gloss) -> Sentence {
        let description = Description::of(premise);
        let is_about_length = conclusion.parts().iter().all(|part| matches!(part.idiom, Idiom::Length(..)));
        self.is_idiomatic &= !description.letters.is_empty() || is_about_length;
        let (each, it) = (self.described(Some("each "), &description), Topic::Interval(sentence!["it"]));
        match &conclusion.idiom {
            _ if !description.is_complete() => {
                sentence!["for ", each, ", ", self.tell(&description.rest.implies(conclusion.clone()), &it).words]
            }
            _ if is_affirmation(conclusion) => self.tell(conclusion, &Topic::Interval(each)).words,
            Idiom::All(parts) if is_affirmation(&parts[0]) => {
                self.joined(parts, &Topic::Interval(each), "", "and").words
            }
            _ if conclusion.looks_only_at(Side::Right) || conclusion.looks_only_at(Side::Left) => {
                let side = if conclusion.looks_only_at(Side::Right) { Side::Right } else { Side::Left };
                let inner = conclusion.clone().on_a_point();
                let words = self.response(sentence![each, edge(side)], &inner).unwrap_or_else(|| {
                    let trigger = sentence![self.described(None, &description), edge(side)];
                    sentence!["whenever ", trigger, ", ", self.tell(&inner, &Topic::Point(Moment::Then)).words]
                });
                self.marked(conclusion.source, words)
            }
            _ => sentence!["for ", each, ", ", self.tell(conclusion, &it).words],
        }
    }

    /// That something happens, or does not, in words that a time can follow: "an `ack` starts", "no `beat` comes".
    fn occurrence(&mut self, gloss: &Gloss, happens: bool) -> Option<Sentence> {
        let determiner = (!happens).then_some("no ");
        let words = match &gloss.idiom {
            &Idiom::Becomes { id, to, holds: true } => self.becomes(id, to, happens),
            Idiom::Some(Scope::Neighbours(side), body) => {
                let description = Some(Description::of(body)).filter(Description::is_complete)?;
                sentence![self.described(determiner, &description), extends(*side)]
            }
            _ => sentence![self.noun(determiner, &letters(gloss, Some(Sort::Event))?), " comes"],
        };
        Some(self.marked(gloss.source, words))
    }
}
