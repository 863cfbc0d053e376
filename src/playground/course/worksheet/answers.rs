//! A student's answers to a sheet. A link holds the answers alone, and whoever opens it judges them afresh.

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

use super::Worksheet;
use crate::playground::course::exercise::Exercise;
use crate::playground::link::{Key, View};

/// The answers by the numbers of their exercises, each as the link to that exercise alone would hold it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Answered(BTreeMap<usize, String>);

impl Answered {
    /// Those in a view, or a clause that says why they cannot be read.
    pub fn of(view: &View) -> Result<Self, String> {
        match view.get(Key::Answers) {
            "" => Ok(Self::default()),
            text => serde_json::from_str(text).map(Self).map_err(|error| error.to_string()),
        }
    }

    /// The answer to the exercise with this number.
    pub fn get(&self, number: usize) -> Option<&str> {
        self.0.get(&number).map(String::as_str)
    }

    /// Whether no exercise is answered.
    pub fn is_empty(&self) -> bool {
        self.0.is_empty()
    }

    /// The value of [`Key::Answers`].
    pub(super) fn text(&self) -> String {
        if self.0.is_empty() { String::new() } else { serde_json::to_string(&self.0).unwrap_or_default() }
    }
}

impl Worksheet {
    /// The exercise with this number as the student left it.
    pub fn exercise_view(&self, number: usize, answered: &Answered) -> Option<View> {
        let exercise = &self.assignment(number)?.exercise;
        let mut view = exercise.view().with(Key::ExerciseNumber, number.to_string());
        view.offer_solution(!self.withholds_solutions);
        if let Some(answer) = answered.get(number) {
            view.set(exercise.kind.answer_key(), answer);
        }
        Some(view)
    }

    /// The number of its exercise that a view has open.
    pub fn open_exercise(&self, view: &View) -> Option<usize> {
        let number = view.get(Key::ExerciseNumber).parse().ok()?;
        let as_set = Exercise::of(&self.assignment(number)?.exercise.view())?;
        (Exercise::of(view)? == as_set).then_some(number)
    }

    /// What a student hands in: the sheet with the name and the answers that a view has.
    pub fn handed_in(&self, view: &View) -> View {
        self.view().with_those_of(view, &[Key::Answers, Key::Student])
    }
}

impl View {
    /// Copies the answer to the sheet's open exercise among the others, so that it outlasts leaving the exercise.
    pub fn keep_answer(&mut self) {
        // Another domain drops a drawing, and the student has not meant to lose it.
        if !self.has(Key::ExerciseNumber) || Exercise::domain_left(self).is_some() {
            return;
        }
        let number = Worksheet::read(self.get(Key::Sheet)).ok().and_then(|sheet| sheet.open_exercise(self));
        let Some((number, exercise)) = number.zip(Exercise::of(self)) else { return };
        let (key, mut answered) = (exercise.kind.answer_key(), Answered::of(self).unwrap_or_default());
        match self.get(key) {
            "" if key == Key::Model => return,
            answer if answer.trim().is_empty() || answer == exercise.view().get(key) => answered.0.remove(&number),
            answer => answered.0.insert(number, answer.into()),
        };
        self.set(Key::Answers, answered.text());
    }
}
