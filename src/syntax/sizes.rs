//! The largest input that is read.

use super::formula::Length;

/// The longest text that is read, in bytes.
pub const MAX_TEXT_BYTES: usize = 4 << 20;
/// How deep brackets, and operators with every `let` unfolded, may nest.
pub const MAX_NESTING: usize = 10_000;
/// The largest constant of a length constraint. A million of them still add up within an `i64`.
pub const MAX_CONSTANT: Length = 1_000_000_000_000;
/// How many operators the calls of definitions may unfold to, beyond eight for each one that is written.
pub const MAX_UNFOLDING: usize = 500_000;
/// The most errors, or warnings, that are reported for one text.
pub const MAX_ERRORS: usize = 50;
