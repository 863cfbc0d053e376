//! Two-variable first-order logic with order and distances, and its translations to and from MPNL.

mod parser;
mod print;
mod reading;
mod sentence;
mod structure;
mod translate;

pub use parser::{MAX_SENTENCE_NESTING, parse};
pub use print::MAX_PRINTED_BYTES;
pub use reading::{closed_reading, reading};
pub use sentence::{Clause, ClauseId, Predicate, Quantifier, Sentence, Variable};
pub use structure::{Extension, Structure};
pub use translate::translate;
