//! The examples and the lessons, read from the data files under `www`.

use std::collections::BTreeMap;
use std::sync::LazyLock;

use serde::Deserialize;

use super::exercise::Exercise;
use super::files::course_file;
use crate::model::{Domain, Model};
use crate::playground::compact::compact;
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
    /// The name of the model that it opens on, if not the solver's.
    #[serde(default)]
    pub model: String,
    /// Further keys of its link.
    #[serde(default)]
    pub link: BTreeMap<String, String>,
}

/// A part of a lesson.
#[derive(Clone, Debug, Deserialize)]
#[serde(rename_all = "lowercase")]
pub enum Block {
    /// A paragraph, in the course's markup.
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
    /// What to remember of it.
    pub recap: String,
    /// The exercise that ends it. The lesson's file gives its model by name.
    pub exercise: Exercise,
    /// Hints for the exercise, the gentlest first.
    pub hints: Vec<String>,
    /// The reasoning that leads to the answer.
    pub worked: String,
}

impl Example {
    /// What the page shows of it.
    pub fn view(&self) -> View {
        let keys = self.link.iter().filter_map(|(name, value)| Some((Key::named(name)?, value)));
        let start = View::of(&self.formula, self.domain).with(Key::Found, model_named(&self.model));
        keys.fold(start, |view, (key, value)| view.with(key, value))
    }

    /// Whether it opens on a model, and not on a proof.
    pub fn has_model(&self) -> bool {
        self.verdicts[self.domain as usize] == "sat"
    }
}

/// A model of `www/lessons/models.json`, as a link holds it. It is empty if there is none of this name.
pub fn model_named(name: &str) -> String {
    static MODELS: LazyLock<BTreeMap<String, Model>> = LazyLock::new(|| {
        serde_json::from_str(course_file!("www/lessons/models.json")).expect("the models are well-formed")
    });
    if name.is_empty() { String::new() } else { MODELS.get(name).map(compact).unwrap_or_default() }
}

/// The page opens on the first.
pub fn examples() -> &'static [Example] {
    static EXAMPLES: LazyLock<Vec<Example>> = LazyLock::new(|| {
        serde_json::from_str(course_file!("www/examples.json")).expect("the examples are well-formed")
    });
    &EXAMPLES
}

/// The name in links of the lesson that the course starts with.
pub const FIRST_LESSON: &str = "grid";

/// In the order of the course.
pub fn lessons() -> &'static [Lesson] {
    static LESSONS: LazyLock<Vec<Lesson>> = LazyLock::new(|| {
        let files = [
            course_file!("www/lessons/01-grid.json"),
            course_file!("www/lessons/02-neighbours.json"),
            course_file!("www/lessons/03-lengths.json"),
            course_file!("www/lessons/04-everywhere.json"),
            course_file!("www/lessons/05-domains.json"),
            course_file!("www/lessons/06-proofs.json"),
            course_file!("www/lessons/07-atoms.json"),
            course_file!("www/lessons/08-configurations.json"),
            course_file!("www/lessons/09-threshold.json"),
            course_file!("www/lessons/10-contraction.json"),
            course_file!("www/lessons/11-generators.json"),
            course_file!("www/lessons/12-burner.json"),
            course_file!("www/lessons/13-requirement.json"),
        ];
        Vec::from(files.map(|file| {
            let mut lesson: Lesson = serde_json::from_str(file).expect("the lessons are well-formed");
            lesson.exercise.model = model_named(&lesson.exercise.model);
            lesson
        }))
    });
    &LESSONS
}

/// The position of the lesson whose exercise this is, however the task is worded.
pub fn lesson_of(exercise: &Exercise) -> Option<usize> {
    lessons()
        .iter()
        .position(|lesson| Exercise { task: lesson.exercise.task.clone(), ..exercise.clone() } == lesson.exercise)
}
