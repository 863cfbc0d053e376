//! The range method, whose cost follows the regions of a model and not its points or the constants.
//!
//! The cells on which a subformula holds form an interval decision diagram. Its nodes branch on ranges of a cell's
//! start, length or end, or of the start or end modulo a period or a stride, so the loops need no case of their own.
//! Connectives combine diagrams. A diamond projects the diagram of its body onto one end, path by path.

mod diagram;
mod onset;
mod paths;
mod project;
mod survey;
mod truth;

pub use self::survey::{Landmarks, Survey};
pub use self::truth::Ranges;
