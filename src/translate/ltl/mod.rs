//! Linear temporal logic with past operators and bounds, and Mission-time LTL, translated into MPNL.
//!
//! A time step is a point, and a letter holds at it if it holds on the point interval. The translation is a text of
//! MPNL with ordinary definitions, so that it can be read, and opened in the editor.

mod assist;
mod bounds;
mod formula;
mod operators;
mod parser;
mod trace;
mod translate;

pub use assist::{completions, highlight, hover};
pub use parser::{Dialect, Specification, parse};
pub use trace::{Step, Trace};
pub use translate::{Translation, translate, translate_rules};
