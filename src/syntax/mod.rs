//! Text to formula and back.

mod formula;

pub use formula::{Builder, Comparison, Formula, FormulaId, Length, LetterId, Modality, Node};
