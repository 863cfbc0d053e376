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
mod names;
mod parser;
mod print;
pub(crate) mod scanner;
mod spelling;
mod text;

pub(crate) use diagnostic::quote;
pub use diagnostic::{Diagnostic, Fix, Span, line_and_column};
pub use formula::{Builder, Comparison, Formula, FormulaId, Length, LetterId, Modality, Node};
pub use highlight::{Highlight, Style, highlight};
pub use parser::{Parsed, Part, parse};
pub(crate) use print::operator;
pub use print::{Notation, Printed, print, print_letter, print_with_places};
pub(crate) use spelling::is_keyword;

/// The longest text that is read, in bytes.
pub const MAX_TEXT_BYTES: usize = 4 << 20;
/// How deep brackets, and operators with every `let` unfolded, may nest.
pub const MAX_NESTING: usize = 10_000;
/// The largest constant of a length constraint. A million of them still add up within an `i64`.
pub const MAX_CONSTANT: Length = 1_000_000_000_000;
