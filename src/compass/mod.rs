//! The paper's objects on a model: atoms, requests, marks, configurations, contraction and generators.

mod budget;
mod changes;
mod comparison;
mod configuration;
mod contraction;
mod explain;
mod generator;
mod labelled;
mod story;
mod unfolding;
mod words;

pub use self::budget::TooLarge;
pub use self::comparison::Disparity;
pub use self::configuration::{Configuration, Entry, MOST_STRETCHES, Mark};
pub use self::contraction::{Contraction, MOST_CONTRACTED_POINTS, Repair, Source};
pub use self::explain::{Explanation, explain};
pub use self::generator::{Condition, Generator, SizeBound};
pub use self::labelled::{Compass, Request};
pub use self::unfolding::{Segment, Unfolding};
pub use self::words::{grouped, listed, stretches_in_words};
