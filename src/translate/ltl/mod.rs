//! Linear temporal logic with past operators and bounds, and Mission-time LTL, translated into MPNL.
//!
//! A time step is a point, and a letter holds at it if it holds on the point interval. `syntax` reads the text, and
//! leaves each temporal subformula as a letter. From there:
//!
//! | Step | Where | Gives |
//! |---|---|---|
//! | reduction | `formula` | a graph of three basic operators: sometime, always and until |
//! | writing | `writer` | each of those in MPNL, as nodes and as a text that can be opened in the editor |
//! | assembly | `translate` | the statements, with the places and wordings that the user's text gave them |

mod formula;
mod trace;
mod translate;
mod writer;

pub use trace::{Step, Trace};
pub use translate::{Purpose, Translation, translate};
