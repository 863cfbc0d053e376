//! Small components that the views and panels share.

mod controls;
mod display;
mod prose;
mod reveal;
mod sequence;
mod stepping;
mod transfer;
mod withheld;

pub use self::controls::{Button, Choice, NumberField, Stages, TextField, focus_panel};
pub use self::display::{Listing, Message, Scrolling, Swatch, Table};
pub use self::prose::{Prose, inline};
pub use self::reveal::{reveal, window_height};
pub use self::sequence::{MarkChip, SequencePress, SequenceView};
pub use self::stepping::Stepping;
pub use self::transfer::{Copier, LinkCopier, Opener, link_to};
pub use self::withheld::Withheld;
