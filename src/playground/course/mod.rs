//! The examples and the lessons, read from the data files under `www`.

mod exercise;

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

pub use self::exercise::{Exercise, Judgement, Kind, difference, judge_difference, judge_drawing};
use crate::model::Domain;
use crate::playground::link::{Key, View};

#[derive(Clone, Debug, Deserialize)]
pub struct Example {
    pub title: String,
    pub formula: String,
    pub domain: Domain,
    /// What to look for.
    pub notice: String,
    /// The verdicts over finite orders, ℕ and ℤ, which a test checks. With `q` set they are those of the negation.
    pub verdicts: [String; 3],
    /// Further keys of its link.
    #[serde(default)]
    pub link: BTreeMap<String, String>,
}

#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Block {
    Text(String),
    Example(Example),
}

#[derive(Clone, Debug, Deserialize)]
pub struct Lesson {
    pub id: String,
    pub title: String,
    pub body: Vec<Block>,
    pub exercise: Exercise,
}

impl Example {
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

pub fn lessons() -> &'static [Lesson] {
    const FILES: [&str; 10] = [
        include_str!("../../../www/lessons/01-grid.json"),
        include_str!("../../../www/lessons/02-neighbours.json"),
        include_str!("../../../www/lessons/03-lengths.json"),
        include_str!("../../../www/lessons/04-everywhere.json"),
        include_str!("../../../www/lessons/05-domains.json"),
        include_str!("../../../www/lessons/06-atoms.json"),
        include_str!("../../../www/lessons/07-configurations.json"),
        include_str!("../../../www/lessons/08-contraction.json"),
        include_str!("../../../www/lessons/09-generators.json"),
        include_str!("../../../www/lessons/10-burner.json"),
    ];
    static LESSONS: LazyLock<[Lesson; 10]> =
        LazyLock::new(|| FILES.map(|file| serde_json::from_str(file).expect("the lessons are well-formed")));
    &*LESSONS
}
