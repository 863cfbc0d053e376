//! The paper's objects on a model: atoms, requests, marks, configurations, contraction and generators.

mod budget;
mod changes;
mod comparison;
mod configuration;
mod contraction;
mod explain;
mod generator;
mod labelled;
mod moves;
mod names;
mod story;
mod tally;
mod unfolding;
mod widening;
mod words;

pub use self::budget::TooLarge;
pub use self::comparison::{Agreement, ComparedMark, RowComparison};
pub use self::configuration::{Configuration, Entry, MOST_STRETCHES, Mark};
pub use self::contraction::{Contraction, MOST_CONTRACTED_POINTS, Repair, Source};
pub use self::explain::{Explanation, explain};
pub use self::generator::{Condition, Generator, SizeBound};
pub use self::labelled::{Compass, Request};
pub use self::moves::Move;
pub use self::names::{MarkId, MarkMeaning};
pub use self::tally::{Count, MarkCount, MarkedCells, Tally};
pub use self::unfolding::{Segment, Unfolding};
pub use self::words::{columns_in_words, grouped, joined, listed, range_in_words, stretches_in_words};
