//! Text to formula and back.
//!
//! The scanner reduces every spelling to a few symbols, the lexer joins symbols into tokens such as `<r>` and
//! `len<3`, and the parser builds the formula. None of them recurses.

pub mod decode;
mod diagnostic;
mod formula;
mod highlight;
mod lengths;
mod lexer;
pub(crate) mod mistakes;
mod modalities;
mod parser;
mod print;
pub(crate) mod scan;
mod sizes;
mod text;

pub use decode::canonical_letter;
pub(crate) use diagnostic::quote;
pub use diagnostic::{Diagnostic, Fix, Lines, Span, counted, line_and_column};
pub use formula::{Builder, Comparison, Formula, FormulaId, Length, LetterId, Modality, Node};
pub use highlight::{Highlight, Style, highlight};
pub use parser::{Parsed, parse};
pub(crate) use print::operator;
pub use print::{Notation, Part, Printed, print, print_letter, print_with_places};
pub(crate) use scan::spelling::is_keyword;
pub use sizes::{MAX_CONSTANT, MAX_NESTING, MAX_TEXT_BYTES};
