//! The course: lessons with live examples, the glossary that their terms open, exercises with their judge, and
//! teachers' sheets.

mod attempt;
mod exercise;
mod feedback;
mod files;
mod formulas;
mod glossary;
mod lessons;
mod markup;
mod progress;
mod quiz;
mod trial;
mod worksheet;

pub use self::attempt::Attempt;
pub use self::exercise::{Exercise, Help, Kind, picks, picks_text};
pub use self::feedback::{Field, Judgement, Marked, Sheet, Worked};
pub use self::formulas::{difference, judge_difference, judge_drawing};
pub use self::glossary::{Term, terms};
pub use self::lessons::{Block, Example, FIRST_LESSON, Lesson, examples, lesson_of, lessons, model_named};
pub use self::markup::{Piece, paragraphs, pieces};
pub use self::progress::Progress;
pub use self::worksheet::{Answered, Assignment, Demonstration, Part, Shelf, Worksheet, printed_figure};
