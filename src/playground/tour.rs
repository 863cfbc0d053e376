//! The models that "Another model" has found for one question, and the way through them.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::compact::compact;
use super::link::{Key, View};
use super::reading::{Input, Reading};
use crate::decide::{Options, Reason};
use crate::explore::{Explorer, Headway, Next, Trail};
use crate::model::{Domain, Model};

/// The page takes too long to read a model whose text is longer.
const LONGEST_MODEL: usize = 1 << 20;

/// The search for one more model, as a worker is asked for it.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Quest {
    input: Input,
    domain: Domain,
    trail: Trail,
    /// The texts of models that were shown, which the trail may lack.
    shown: Vec<String>,
}

/// What a worker made of a [`Quest`].
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Discovery {
    trail: Trail,
    outcome: Result<Stop, Ending>,
}

/// A model that was shown.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Stop {
    model: String,
    /// How it differs from the one before. It is empty for one that came with a link.
    difference: String,
}

/// Why no model was found.
#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
struct Ending {
    sentence: String,
    is_final: bool,
}

impl Quest {
    /// `None` if the text has an error.
    pub fn pursue(self, limits: &Options, on_progress: &mut dyn FnMut(Headway)) -> Option<Discovery> {
        let (options, reading) =
            (Options { min_points: self.input.min_points, ..limits.clone() }, Reading::new(self.input));
        let question = reading.question()?;
        let mut explorer = Explorer::new(question, self.domain).resumed(self.trail);
        let mut shown = self.shown.iter().filter_map(|text| Model::from_json(text).ok());
        let noted = shown.try_for_each(|model| explorer.note(&model, &options).map(drop));
        let noun = if question.asks_validity() { "countermodel" } else { "model" };
        let ending = |sentence, is_final| Err(Ending { sentence, is_final });
        let outcome = match noted.map_or_else(Next::Unknown, |()| explorer.next_with_progress(&options, on_progress)) {
            Next::Model { model, difference } => match compact(&model) {
                model if model.len() <= LONGEST_MODEL => Ok(Stop { model, difference: difference.unwrap_or_default() }),
                _ => ending(format!("The next {noun} is too large to show. Ask again to pass over it."), false),
            },
            Next::NoMore => ending(format!("No more {noun}s: every other is like one of these."), true),
            Next::Unknown(reason) => {
                let advice = if reason == Reason::Time { " Ask again to keep looking." } else { "" };
                ending(format!("It is unknown whether there are more {noun}s: {reason}.{advice}"), false)
            }
        };
        Some(Discovery { trail: explorer.trail().clone(), outcome })
    }
}

/// The models of one question over one domain. Number 1 is kept here only if it came with a link, and is
/// otherwise the solver's own.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Tour {
    stops: BTreeMap<usize, Stop>,
    trail: Trail,
    ending: Option<Ending>,
}

/// The number of the model that a view shows.
pub fn number(view: &View) -> usize {
    let named = view.number(Key::Nth).filter(|_| view.has(Key::Found));
    named.map_or(1, |number| number.clamp(1, 1 << 30) as usize)
}

impl Tour {
    /// Whether a worker found the model that the view carries, for this question.
    pub fn vouches_for(&self, view: &View) -> bool {
        let stop = self.stops.get(&number(view));
        stop.is_some_and(|stop| !stop.difference.is_empty() && stop.model == view.get(Key::Found))
    }

    /// Keeps the model that the view carries, if that came with a link, so that there is a way back to it.
    pub fn adopt(&mut self, view: &View) {
        let linked = || Stop { model: view.get(Key::Found).into(), difference: String::new() };
        if view.has(Key::Found) {
            self.stops.entry(number(view)).or_insert_with(linked);
        }
    }

    /// Goes to the model before the one shown.
    pub fn go_back(&self, view: &mut View) {
        let earlier = self.stops.range(..number(view)).next_back();
        view.visit(earlier.map(|(&number, stop)| (number, stop.model.as_str())));
    }

    /// Goes to the model after the one shown, if that has been found.
    pub fn go_on(&self, view: &mut View) {
        if let Some((&number, stop)) = self.stops.range(number(view) + 1..).next() {
            view.visit(Some((number, &stop.model)));
        }
    }

    /// Whether a later model than the one with this number has been found.
    pub fn has_later(&self, number: usize) -> bool {
        self.stops.last_key_value().is_some_and(|(&last, _)| last > number)
    }

    /// Whether it is proved that none comes after the one with this number.
    pub fn ends_at(&self, number: usize) -> bool {
        !self.has_later(number) && self.ending.as_ref().is_some_and(|ending| ending.is_final)
    }

    /// The search for the next model. `first` is the solver's own, and `shown` the one in the picture.
    pub fn quest(&self, input: Input, domain: Domain, first: Option<&Model>, shown: &Model) -> Quest {
        let linked = self.stops.values().filter(|stop| stop.difference.is_empty()).map(|stop| stop.model.clone());
        let first = first.filter(|_| !self.stops.contains_key(&1));
        let shown = first.map(compact).into_iter().chain(linked).chain([compact(shown)]).collect();
        Quest { input, domain, trail: self.trail.clone(), shown }
    }

    /// Takes in a worker's reply.
    pub fn learn(&mut self, Discovery { trail, outcome }: Discovery) {
        let next = self.stops.last_key_value().map_or(2, |(last, _)| last + 1);
        self.trail = trail;
        self.ending = outcome.map(|stop| self.stops.insert(next, stop)).err();
    }

    /// Notes that the search ended without a reply, as this phrase says.
    pub fn interrupt(&mut self, cause: &str) {
        self.ending =
            Some(Ending { sentence: format!("It is unknown whether there are more: {cause}."), is_final: false });
    }

    /// Why none comes after the model that a view shows, or else how that differs from the one before. Formulas stand
    /// between backticks.
    pub fn remark(&self, view: &View) -> Option<&str> {
        let ending = self.ending.as_ref().filter(|_| !self.has_later(number(view))).map(|ending| &ending.sentence);
        let stop = self.stops.get(&number(view)).filter(|_| self.vouches_for(view));
        ending.or(stop.map(|stop| &stop.difference)).map(String::as_str)
    }
}
