//! A view, and what the page would show of it.

use mpnl::compass::Compass;
use mpnl::decide::{Answer, Options, decide};
use mpnl::model::{Domain, Model};
use mpnl::playground::course::{Block, Example, lessons};
use mpnl::playground::link::{Key, View};
use mpnl::playground::proof::Proved;
use mpnl::playground::reading::{Input, Reading};

use crate::support::labelled::label;

pub fn lesson_examples() -> impl Iterator<Item = &'static Example> {
    let blocks = lessons().iter().flat_map(|lesson| &lesson.body);
    blocks.filter_map(|block| if let Block::Example(example) = block { Some(example) } else { None })
}

pub struct Opened(pub View);

impl Opened {
    /// After the student has replaced a part of the text.
    pub fn edited(&self, old: &str, new: &str) -> Self {
        let mut view = self.0.clone();
        assert!(view.get(Key::Formula).contains(old));
        view.ask(Key::Formula, view.get(Key::Formula).replacen(old, new, 1));
        Self(view)
    }

    pub fn reading(&self) -> Reading {
        Reading::new(Input::of(&self.0))
    }

    pub fn answer(&self, domain: Domain) -> Answer {
        decide(self.reading().sought().unwrap(), domain, &Options::default())
    }

    /// The link's model, or else the solver's.
    pub fn model(&self) -> Model {
        Model::from_json(self.0.get(Key::Found)).unwrap_or_else(|_| match self.answer(self.0.domain()) {
            Answer::Sat(model) => model,
            answer => panic!("{answer:?}"),
        })
    }

    pub fn compass(&self) -> Compass {
        label(self.reading().sought().unwrap(), &self.model())
    }

    /// The cells of a letter among the stored points.
    pub fn cells(&self, letter: &str) -> Vec<[i64; 2]> {
        let model = self.model();
        let runs = model.unrolled_runs(letter, model.frame.stored(), model.frame.stored());
        runs.iter().flat_map(|run| (run.first..=run.last).map(|y| [run.x, y])).collect()
    }

    pub fn anchor(&self) -> [i64; 2] {
        let anchor = self.model().anchor;
        [anchor.x, anchor.y]
    }

    /// The checked proof, as text.
    pub fn proof(&self, domain: Domain) -> String {
        Proved::find(&self.reading(), domain, &Options::default()).unwrap().explanation.to_text()
    }
}
