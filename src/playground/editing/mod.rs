//! What the editor shows of a text, in the editor's own offsets.

mod assistance;
mod offsets;
mod problem;
pub mod reference;
mod tokens;

pub use self::assistance::{Help, Offer, help, insertion, offer};
pub use self::offsets::{Offsets, Range};
pub use self::problem::{Edit, Problem};
pub use self::tokens::{Brackets, Token, brackets, tokens};
