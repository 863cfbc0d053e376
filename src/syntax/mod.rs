//! Text to formula and back, for MPNL and LTL alike. LTL's temporal operators are left for `translate::ltl`.
//!
//! | Step | Where | Gives |
//! |---|---|---|
//! | bytes to text | `decode` | a string, from any Unicode encoding |
//! | scanning | `scan` | a few symbols for the many spellings |
//! | parsing | `parser` | a `Program`: definitions and statements as postfix code |
//! | unfolding | `expand` | a [`Formula`] of plain nodes, and the wordings that say them as the user did |
//!
//! [`parse`] and [`read`] run these steps, and add the warnings. All take linear time, and none recurses on a
//! formula's depth. The printers, and the help that an editor gives, stand beside them.

mod abbreviations;
mod assist;
mod declarations;
pub mod decode;
mod diagnostic;
mod excerpt;
mod expand;
mod formula;
mod highlight;
mod language;
mod latex;
pub(crate) mod lookahead;
mod monotonicity;
mod parsed;
mod parser;
mod patterns;
mod print;
mod program;
mod quantity;
mod respell;
pub(crate) mod scan;
mod similar;
mod sizes;
mod temporal;
mod text;
mod warnings;
mod wording;

pub(crate) use abbreviations::Abbreviations;
pub use assist::{Completion, CompletionKind, Completions, Hover};
pub use declarations::{Declared, LetterKind};
pub use decode::canonical_letter;
pub(crate) use diagnostic::quote;
pub use diagnostic::{Diagnostic, Fix, Lines, Span, counted, line_and_column};
pub use formula::{Builder, Comparison, Formula, FormulaId, Length, LetterId, Modality, Node};
pub use highlight::{Highlight, Style, highlight};
pub use language::Language;
pub use latex::latex_text;
pub use monotonicity::Monotonicity;
pub(crate) use parsed::read_within;
pub use parsed::{Defined, Parsed, Role, Sought, Statement, parse, read};
pub(crate) use parser::mistakes;
pub use patterns::{PATTERNS, Pattern, RECIPES, Recipe};
pub(crate) use print::operator;
pub use print::{Notation, Part, Printed, print, print_letter, print_with_places};
pub use program::{Constraint, Relation};
pub use quantity::Quantity;
pub(crate) use respell::respell;
pub(crate) use scan::spelling::is_keyword;
pub use sizes::{MAX_CONSTANT, MAX_ERRORS, MAX_NESTING, MAX_TEXT_BYTES, MAX_UNFOLDING};
pub use temporal::{Steps, Temporal, Tense};
pub use wording::{Bound, Call, Form, Value};
