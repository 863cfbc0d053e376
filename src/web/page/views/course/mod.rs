//! The course: the lesson, and the exercise with its form and its help.

mod exercise;
mod help;
mod lesson;
mod sheet;
mod sight;
mod ticks;

pub use self::exercise::Exercise;
pub use self::lesson::Lesson;
