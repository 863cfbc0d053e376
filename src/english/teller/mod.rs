//! Puts a gloss into words.
//!
//! "It" and "then" always mean the interval or point that was brought in last, as a formula can speak of no other. A
//! clause that starts with a quantifier or an "if" reaches to the end of the sentence or of its brackets, and so it
//! gets brackets wherever something follows it.

mod definitions;
mod quantifiers;

use super::defined::{Definition, name};
use super::gloss::{Gloss, Idiom, Scope, Sort};
use super::matching::split_length;
use super::moment::{Moment, Spot};
use super::reach::Reach;
use super::sentence::{Phrase, Sentence, list, sentence};
use super::vocabulary::Vocabulary;
use crate::proof::Side;
use crate::syntax::{FormulaId, LetterKind};

/// A formula in English.
#[derive(Clone, Debug)]
pub struct Told {
    /// One clause, without a capital or a full stop.
    pub words: Sentence,
    /// No part of it had to be quoted, or spelt out as "an interval such that".
    pub is_idiomatic: bool,
}

/// What a clause is about.
#[derive(Clone)]
enum Topic {
    Point(Moment),
    /// An interval, by words such as "it" or "that `meal`".
    Interval(Sentence),
    /// An interval between named points.
    Between([Spot; 2]),
}

/// How far a clause reaches.
#[derive(Clone, Copy, PartialEq)]
enum Extent {
    Closed,
    /// It takes in whatever comes after it.
    Open,
    /// It is several clauses, joined by "and" or "or".
    Compound,
}

struct Passage {
    words: Sentence,
    extent: Extent,
}

impl Passage {
    fn closed(words: Sentence) -> Self {
        Self { words, extent: Extent::Closed }
    }

    fn open(words: Sentence) -> Self {
        Self { words, extent: Extent::Open }
    }

    fn bracketed_if(self, needs_brackets: impl Fn(Extent) -> bool) -> Sentence {
        if needs_brackets(self.extent) { sentence!["(", self.words, ")"] } else { self.words }
    }
}

/// The intervals that a gloss picks out, as in "`meal` of 3 steps", and what else it says of them.
struct Description {
    /// The letters, of which such an interval has one.
    letters: Vec<FormulaId>,
    /// Further letters, of which it has all.
    also: Vec<FormulaId>,
    reach: Reach,
    rest: Gloss,
}

impl Description {
    fn of(gloss: &Gloss) -> Self {
        let (reach, others) = split_length(gloss);
        let mut parts = others.parts().to_vec();
        let noun = parts.iter().enumerate().find_map(|(place, part)| Some((place, letters(part, None)?)));
        let letters = noun.map_or_else(Vec::new, |(place, letters)| {
            parts.remove(place);
            letters
        });
        let letter =
            |part: &Gloss| if let Idiom::Letter { id, holds: true, .. } = part.idiom { Some(id) } else { None };
        let also = parts.iter().filter_map(letter).collect();
        Self { letters, also, reach, rest: Gloss::all(parts.into_iter().filter(|part| letter(part).is_none())) }
    }

    fn is_complete(&self) -> bool {
        self.rest.constant() == Some(true)
    }
}

/// The letters of `a` or `a | b`, if they are of the wanted sort.
fn letters(gloss: &Gloss, wanted: Option<Sort>) -> Option<Vec<FormulaId>> {
    let letter = |part: &Gloss| match part.idiom {
        Idiom::Letter { id, holds: true, sort } if wanted.is_none_or(|wanted| wanted == sort) => Some(id),
        _ => None,
    };
    match &gloss.idiom {
        Idiom::Any(parts) => parts.iter().map(letter).collect(),
        _ => Some(vec![letter(gloss)?]),
    }
}

pub(super) struct Teller<'a> {
    vocabulary: &'a Vocabulary<'a>,
    /// Whether to mark which words say which subformula.
    marks_places: bool,
    is_idiomatic: bool,
}

impl<'a> Teller<'a> {
    pub fn new(vocabulary: &'a Vocabulary<'a>, marks_places: bool) -> Self {
        Self { vocabulary, marks_places, is_idiomatic: true }
    }

    pub fn on_the_anchor(mut self, gloss: Gloss) -> Told {
        let is_window = |part: &Gloss| match &part.idiom {
            Idiom::At(_, inner) => matches!(
                inner.idiom,
                Idiom::Some(Scope::Window(..), _)
                    | Idiom::No(Scope::Window(..), _)
                    | Idiom::Every(Scope::Window(..), _)
            ),
            _ => true,
        };
        let is_about_the_end = gloss.looks_only_at(Side::Right) && gloss.parts().iter().all(is_window);
        let is_a_point = gloss.needs_a_point() && !self.vocabulary.is_ltl();
        let (gloss, topic) = match self.vocabulary.is_ltl() || is_about_the_end || is_a_point {
            true => (gloss.on_a_point(), Topic::Point(Moment::Now)),
            false => (gloss, Topic::Interval(sentence!["this interval"])),
        };
        let lead = is_a_point.then_some("this interval is a point");
        let words = match gloss.parts() {
            [] if is_a_point => sentence![lead],
            _ if is_a_point && is_flat(&gloss) => sentence![lead, " at which ", self.at_that_point(&gloss)],
            parts if is_a_point || parts.len() > 1 && !parts.iter().all(is_predicate) => {
                // Semicolons keep the conjuncts apart without brackets.
                let told: Vec<Sentence> = parts.iter().map(|part| self.tell(part, &topic).words).collect();
                let all = told
                    .into_iter()
                    .fold(sentence![lead], |all, part| if all.is_empty() { part } else { sentence![all, "; ", part] });
                self.marked(gloss.source.filter(|_| parts.len() > 1), all)
            }
            _ => self.tell(&gloss, &topic).words,
        };
        Told { words, is_idiomatic: self.is_idiomatic }
    }

    pub fn between(self, gloss: Gloss, ends: [Spot; 2]) -> Told {
        if ends[0] == ends[1] {
            let moment = self.named(&ends[0]);
            return self.told(&gloss.on_a_point(), &Topic::Point(moment));
        }
        let length = u64::try_from(ends[1].offset - ends[0].offset).ok().filter(|_| ends[0].name == ends[1].name);
        let gloss = if let Some(length) = length { gloss.lasting(length) } else { gloss };
        self.told(&gloss, &Topic::Between(ends))
    }

    fn told(mut self, gloss: &Gloss, topic: &Topic) -> Told {
        let words = self.tell(gloss, topic).words;
        Told { words, is_idiomatic: self.is_idiomatic }
    }

    fn named(&self, spot: &Spot) -> Moment {
        Moment::Named(spot.clone(), if self.vocabulary.is_ltl() { "step " } else { "" })
    }

    fn marked(&self, source: Option<FormulaId>, words: Sentence) -> Sentence {
        match source.filter(|_| self.marks_places) {
            Some(id) => sentence![Phrase::Open(id), words, Phrase::Close],
            None => words,
        }
    }

    fn letter(&self, id: FormulaId) -> Sentence {
        self.marked(Some(id), sentence![self.vocabulary.quote(id)])
    }

    /// "`a` or `b`", after "a" or "an" unless another word is given.
    fn noun(&self, determiner: Option<&str>, letters: &[FormulaId]) -> Sentence {
        let Some(&first) = letters.first() else { return sentence![determiner.unwrap_or("an "), "interval"] };
        let names = letters.iter().map(|&id| self.letter(id)).collect();
        sentence![determiner.unwrap_or_else(|| self.vocabulary.article(first)), list(names, " or ")]
    }

    /// "a `meal` of 3 steps".
    fn described(&mut self, determiner: Option<&str>, description: &Description) -> Sentence {
        self.is_idiomatic &= !description.letters.is_empty() || description.is_complete();
        let goes_without_saying = description.reach.ends() == (u64::from(self.vocabulary.parsed.strict), None);
        let length = (!goes_without_saying).then(|| format!(" of {}", description.reach.words()));
        let also: Vec<Sentence> = description.also.iter().map(|&letter| self.noun(None, &[letter])).collect();
        let also = (!also.is_empty()).then(|| sentence![" that is also ", list(also, " and ")]);
        sentence![self.noun(determiner, &description.letters), length, also]
    }

    fn tell(&mut self, gloss: &Gloss, topic: &Topic) -> Passage {
        let Passage { words, extent } = self.idiom(gloss, topic);
        Passage { words: self.marked(gloss.source, words), extent }
    }

    fn idiom(&mut self, gloss: &Gloss, topic: &Topic) -> Passage {
        if let Some(words) = self.simple(gloss, topic) {
            return Passage::closed(words);
        }
        let (subject, moment) = match topic {
            Topic::Point(moment) => (Vec::new(), moment.clone()),
            Topic::Interval(subject) => (subject.clone(), Moment::Then),
            Topic::Between([start, end]) => (sentence![Phrase::Math(format!("[{start},{end}]"))], Moment::Then),
        };
        match &gloss.idiom {
            Idiom::Constant(value) => {
                self.is_idiomatic = false;
                Passage::closed(sentence![format!("this is {value} in any case")])
            }
            &(Idiom::Letter { id, holds, .. } | Idiom::Quoted { id, holds }) => {
                self.is_idiomatic &= matches!(gloss.idiom, Idiom::Letter { .. });
                let place = if subject.is_empty() { moment.at() } else { sentence![" on ", subject] };
                let words = match self.vocabulary.declared(id) {
                    Some(LetterKind::Value { state, value }) => self
                        .marked(Some(id), sentence![name(state), if holds { " is " } else { " is not " }, name(value)]),
                    _ => sentence![self.letter(id), if holds { " holds" } else { " is false" }],
                };
                Passage::closed(sentence![words, place])
            }
            &Idiom::Defined { id, is_direct, holds, ref definition } => match self.defined(definition, topic, &subject)
            {
                Some(words)
                    if holds && matches!(definition, Definition::Rule(_)) && !Phrase::plain(&words).contains(',') =>
                {
                    Passage::closed(words)
                }
                Some(words) if holds => Passage::open(words),
                Some(words) => Passage::closed(sentence!["it is not so that (", words, ")"]),
                None => {
                    // A proof speaks of `a U b` as such.
                    let is_idiomatic = self.is_idiomatic && matches!(moment, Moment::Named(..));
                    let (id, is_same) = self.vocabulary.as_written(id);
                    let passage =
                        self.idiom(&Idiom::Quoted { id, holds: (holds == is_direct) == is_same }.into(), topic);
                    self.is_idiomatic = is_idiomatic;
                    passage
                }
            },
            Idiom::Length(reach, holds) => Passage::closed(sentence![subject, lasts(reach, *holds)]),
            &Idiom::Becomes { id, to, holds } => Passage::closed(sentence![self.becomes(id, to, holds), moment.at()]),
            Idiom::All(parts) => self.joined(parts, topic, "", "and"),
            Idiom::Any(parts) => self.joined(parts, topic, "either ", "or"),
            Idiom::If(pair) => {
                let is_plain = matches!(topic, Topic::Point(Moment::Then)) && is_flat(&pair[0]);
                let own = if is_plain { &Topic::Point(Moment::Understood) } else { topic };
                let premise = self.tell(&pair[0], own).bracketed_if(|extent| extent == Extent::Open);
                Passage::open(sentence!["if ", premise, ", then ", self.tell(&pair[1], topic).words])
            }
            Idiom::Iff(pair) => {
                let [left, right] =
                    pair.each_ref().map(|side| self.tell(side, topic).bracketed_if(|extent| extent != Extent::Closed));
                Passage { words: sentence![left, " if and only if ", right], extent: Extent::Compound }
            }
            Idiom::At(side, inner) => {
                let moment = match topic {
                    Topic::Between(ends) => self.named(&ends[usize::from(*side == Side::Right)]),
                    _ if subject == sentence!["it"] => Moment::Edge(sentence!["its ", end(*side)]),
                    _ => Moment::Edge(sentence!["the ", end(*side), " of ", subject]),
                };
                self.tell(inner, &Topic::Point(moment))
            }
            Idiom::Some(scope, body) => self.some(scope, body, true, &moment),
            Idiom::No(scope, body) => self.some(scope, body, false, &moment),
            Idiom::Every(scope, pair) => self.every(scope, &pair[0], &pair[1], &moment),
        }
    }

    /// A clause about one noun: "no `beat` comes then", "it is a `meal` or `snack`".
    fn simple(&mut self, gloss: &Gloss, topic: &Topic) -> Option<Sentence> {
        let is_letter = |part: &Gloss| matches!(part.idiom, Idiom::Letter { .. });
        match &gloss.idiom {
            Idiom::All(parts) | Idiom::Any(parts) => parts.iter().all(is_letter),
            _ => is_letter(gloss),
        }
        .then_some(())?;
        let either = |events| {
            let affirmed = letters(gloss, events).map(|letters| (letters, true));
            affirmed.or_else(|| Some((letters(&gloss.clone().negated(), events)?, false)))
        };
        if let (Topic::Point(moment), Some((letters, holds))) = (topic, either(Some(Sort::Event))) {
            return Some(sentence![self.noun((!holds).then_some("no "), &letters), " comes", moment.at()]);
        }
        let (letters, holds) = either(None)?;
        let place = match topic {
            Topic::Interval(it) => {
                return Some(sentence![it.clone(), if holds { " is " } else { " is not " }, self.noun(None, &letters)]);
            }
            _ if letters.len() == 1 || !holds => return None,
            Topic::Point(moment) => moment.at(),
            Topic::Between([start, end]) => sentence![" on ", Phrase::Math(format!("[{start},{end}]"))],
        };
        Some(sentence![self.noun(Some(""), &letters), " holds", place])
    }

    /// What is so at a point that has just been brought in.
    fn at_that_point(&mut self, gloss: &Gloss) -> Sentence {
        self.tell(gloss, &Topic::Point(if is_flat(gloss) { Moment::Understood } else { Moment::Then })).words
    }

    fn joined(&mut self, parts: &[Gloss], topic: &Topic, lead: &str, word: &str) -> Passage {
        let is_introduced = matches!(topic, Topic::Interval(_)) && is_predicate(&parts[0]);
        let topics = [topic, if is_introduced { &Topic::Interval(sentence!["it"]) } else { topic }];
        let item = |(place, part): (usize, &Gloss)| {
            let is_last = place + 1 == parts.len();
            let passage = self.tell(part, topics[place.min(1)]);
            passage.bracketed_if(|extent| extent == Extent::Compound || extent == Extent::Open && !is_last)
        };
        let items: Vec<Sentence> = parts.iter().enumerate().map(item).collect();
        // Without a comma, "a or b comes and c comes" and long clauses would run together.
        let is_short = items.len() == 2 && items.iter().all(|item| Phrase::plain(item).split(' ').count() <= 4);
        let last = format!("{} {word} ", if is_short { "" } else { "," });
        Passage { words: sentence![lead, list(items, &last)], extent: Extent::Compound }
    }

    fn becomes(&self, id: FormulaId, to: bool, holds: bool) -> Sentence {
        match self.vocabulary.declared(id) {
            Some(LetterKind::Value { state, value }) => {
                let verbs = [[" does not stop being ", " stops being "], [" does not become ", " becomes "]];
                self.marked(Some(id), sentence![name(state), verbs[usize::from(to)][usize::from(holds)], name(value)])
            }
            _ => sentence![self.letter(id), if holds { " becomes " } else { " does not become " }, to.to_string()],
        }
    }
}

/// Whether it only lists what is so at one point, which then needs no "then".
fn is_flat(gloss: &Gloss) -> bool {
    gloss.parts().iter().all(|part| matches!(part.idiom, Idiom::Letter { .. } | Idiom::Becomes { .. }))
}

/// Whether its words start with the interval that it is about: "it is a `meal`", "it lasts 3 steps".
fn is_predicate(gloss: &Gloss) -> bool {
    matches!(gloss.idiom, Idiom::Length(..) | Idiom::Letter { .. }) || is_affirmation(gloss)
}

/// Whether it is a predicate that can follow "each": "each `p` is not a `q`" would be ambiguous.
fn is_affirmation(gloss: &Gloss) -> bool {
    match &gloss.idiom {
        Idiom::Length(reach, holds) => *holds && reach.ends() != (1, None),
        Idiom::Letter { holds, .. } | Idiom::Defined { holds, definition: Definition::Throughout(..), .. } => *holds,
        _ => false,
    }
}

fn end(side: Side) -> &'static str {
    if side == Side::Right { "end" } else { "start" }
}

fn lasts(reach: &Reach, holds: bool) -> String {
    match (reach.ends(), holds) {
        ((0, Some(0)), true) => " is a point".into(),
        ((1, None), true) => " is not a point".into(),
        (_, true) => format!(" lasts {}", reach.words()),
        (_, false) => format!(" does not last {}", reach.words()),
    }
}
