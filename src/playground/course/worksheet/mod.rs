//! A teacher's sheet: text, examples and exercises, in one link or one file.

mod answers;
mod file;
mod paper;
mod shelf;

use std::collections::BTreeMap;

use serde::{Deserialize, Serialize};

pub use self::answers::Answered;
pub use self::paper::printed_figure;
pub use self::shelf::Shelf;
use super::exercise::Exercise;
use crate::playground::link::{Key, View};
use crate::playground::navigation::Panel;

/// The keys that stay while the playground beside a lesson or a sheet shows one thing after another.
const GUIDE: [Key; 5] = [Key::Lesson, Key::Sheet, Key::Answers, Key::Student, Key::Editing];

/// A sheet.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Worksheet {
    /// Its heading, as plain text.
    pub title: String,
    /// Its exercises do not offer their solutions.
    #[serde(default)]
    pub withholds_solutions: bool,
    /// From top to bottom.
    pub body: Vec<Part>,
}

/// A part of a sheet.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Part {
    /// Paragraphs in the course's markup.
    Text(String),
    /// An example that opens beside the sheet.
    Example(Demonstration),
    /// An exercise.
    Exercise(Assignment),
}

/// An example of a sheet: whatever the playground showed when the teacher took it.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize, Deserialize)]
pub struct Demonstration {
    /// The words on its button.
    #[serde(default)]
    pub title: String,
    /// What to look for.
    #[serde(default)]
    pub notice: String,
    /// The keys of its link.
    pub link: BTreeMap<String, String>,
}

/// An exercise of a sheet, with the help that the teacher wrote.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Assignment {
    /// The task, and what it is judged by.
    #[serde(flatten)]
    pub exercise: Exercise,
    /// The gentlest first. Blank ones are kept for the teacher who is still typing, and never shown.
    #[serde(default)]
    pub hints: Vec<String>,
    /// The reasoning that stands before the computed solution.
    #[serde(default)]
    pub worked: String,
}

impl Worksheet {
    /// Its heading, which is never blank.
    pub fn heading(&self) -> &str {
        Some(self.title.trim()).filter(|title| !title.is_empty()).unwrap_or("Untitled sheet")
    }

    /// Its exercises, in order.
    pub fn assignments(&self) -> impl Iterator<Item = &Assignment> {
        self.body.iter().filter_map(|part| if let Part::Exercise(assignment) = part { Some(assignment) } else { None })
    }

    /// The exercise with this number, from 1.
    pub fn assignment(&self, number: usize) -> Option<&Assignment> {
        self.assignments().nth(number.checked_sub(1)?)
    }

    /// What the part at this position is called, such as "Exercise 2".
    pub fn name_of(&self, position: usize) -> String {
        format!("{} {}", self.body.get(position).map_or("Part", Part::noun), self.number_of(position))
    }

    /// The number of the part at this position among those of its kind, from 1.
    pub fn number_of(&self, position: usize) -> usize {
        let kind = self.body.get(position).map(Part::noun);
        self.body.iter().take(position + 1).filter(|part| Some(part.noun()) == kind).count()
    }

    /// What a student first sees: the sheet, and beside it its first example.
    pub fn view(&self) -> View {
        let example =
            self.body.iter().find_map(|part| if let Part::Example(example) = part { Some(example) } else { None });
        example.map(Demonstration::view).unwrap_or_default().with(Key::Sheet, self.to_link_text())
    }
}

impl Part {
    /// What it is called.
    pub fn noun(&self) -> &'static str {
        match self {
            Self::Text(_) => "Text",
            Self::Example(_) => "Example",
            Self::Exercise(_) => "Exercise",
        }
    }
}

impl Demonstration {
    /// Takes what the playground shows. `model` is the text of the model in the picture: the teacher's words are about
    /// that one, and another release might find another.
    pub fn take(&mut self, view: &View, model: &str) {
        let mut shown = view.playground().with(Key::Export, "");
        if !shown.has(Key::Model) && !shown.has(Key::Found) {
            shown.set(Key::Found, model);
        }
        if shown.panel() == Panel::Teach {
            shown.remove(&[Key::Panel]);
        }
        self.link = shown.entries().map(|(key, value)| (key.name().into(), value.into())).collect();
    }

    /// What the playground shows of it.
    pub fn view(&self) -> View {
        let keys = self.link.iter().filter_map(|(name, value)| Some((Key::named(name)?, value)));
        keys.fold(View::default(), |view, (key, value)| view.with(key, value)).playground()
    }
}

impl Assignment {
    /// An exercise without help.
    pub fn new(exercise: Exercise) -> Self {
        Self { exercise, hints: Vec::new(), worked: String::new() }
    }

    /// The hints that a student gets.
    pub fn shown_hints(&self) -> Vec<String> {
        self.hints.iter().filter(|hint| !hint.trim().is_empty()).cloned().collect()
    }
}

impl View {
    /// Without the lesson or the sheet.
    pub fn without_guide(self) -> Self {
        self.with_those_of(&Self::default(), &GUIDE)
    }

    /// What the playground shows, without the lesson, the sheet or the exercise beside it.
    pub fn playground(&self) -> Self {
        let mut view = self.clone().without_guide();
        view.remove(&Exercise::KEYS);
        view.remove(&Exercise::CIRCUMSTANCES);
        view.with(Key::Bare, "")
    }

    /// This view beside the lesson or the sheet of the `present` one, unless it brings a sheet of its own.
    pub fn beside(self, present: &Self) -> Self {
        if self.has(Key::Sheet) { self } else { self.with_those_of(present, &GUIDE) }
    }

    /// Puts a sheet beside the playground, to be written. Answers would not fit it once its exercises move.
    pub fn edit_sheet(&mut self, sheet: &Worksheet) {
        self.close_sheet();
        self.remove(&[Key::Lesson]);
        self.set(Key::Sheet, sheet.to_link_text());
        self.set(Key::Editing, "1");
    }

    /// Leaves the playground on its own.
    pub fn close_sheet(&mut self) {
        Exercise::leave(self);
        self.remove(&[Key::Sheet, Key::Answers, Key::Student, Key::Editing]);
    }
}
