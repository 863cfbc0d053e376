//! The examples and the lessons, read from the data files under `www`.

mod exercise;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

pub use self::exercise::{Attempt, Exercise, Judgement, Kind, Marked, difference, judge_difference, judge_drawing};
use crate::model::Domain;
use crate::playground::link::{Key, View};

/// A formula with something to notice.
#[derive(Clone, Debug, Deserialize)]
pub struct Example {
    /// Its name in the list.
    pub title: String,
    /// The text in the editor.
    pub formula: String,
    /// The domain that it opens over.
    pub domain: Domain,
    /// What to look for.
    pub notice: String,
    /// The verdicts over finite orders, ℕ and ℤ, which a test checks. With `q` set they are those of the negation.
    pub verdicts: [String; 3],
    /// Further keys of its link.
    #[serde(default)]
    pub link: BTreeMap<String, String>,
}

/// A part of a lesson.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Block {
    /// A paragraph, in which backticks mark formulas and stars mark terms.
    Text(String),
    /// An example that opens beside the lesson.
    Example(Example),
}

/// A lesson of the course.
#[derive(Clone, Debug, Deserialize)]
pub struct Lesson {
    /// Its name in links.
    pub id: String,
    /// Its heading.
    pub title: String,
    /// What it teaches.
    pub body: Vec<Block>,
    /// The exercise that ends it.
    pub exercise: Exercise,
}

impl Example {
    /// What the page shows of it.
    pub fn view(&self) -> View {
        let keys = self.link.iter().filter_map(|(name, value)| Some((Key::named(name)?, value)));
        keys.fold(View::of(&self.formula, self.domain), |view, (key, value)| view.with(key, value))
    }
}

/// The page opens on the first.
pub fn examples() -> &'static [Example] {
    static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| {
        serde_json::from_str(include_str!("../../../www/examples.json")).expect("the examples are well-formed")
    });
    &EXAMPLES
}

/// In the order of the course.
pub fn lessons() -> &'static [Lesson] {
    const FILES: [&str; 11] = [
        include_str!("../../../www/lessons/01-grid.json"),
        include_str!("../../../www/lessons/02-neighbours.json"),
        include_str!("../../../www/lessons/03-lengths.json"),
        include_str!("../../../www/lessons/04-everywhere.json"),
        include_str!("../../../www/lessons/05-domains.json"),
        include_str!("../../../www/lessons/06-proofs.json"),
        include_str!("../../../www/lessons/07-atoms.json"),
        include_str!("../../../www/lessons/08-configurations.json"),
        include_str!("../../../www/lessons/09-contraction.json"),
        include_str!("../../../www/lessons/10-generators.json"),
        include_str!("../../../www/lessons/11-burner.json"),
    ];
    static LESSONS: LazyLock<[Lesson; 11]> =
        LazyLock::new(|| FILES.map(|file| serde_json::from_str(file).expect("the lessons are well-formed")));
    &*LESSONS
}
