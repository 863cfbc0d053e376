//! Small components that the views and panels share.

mod controls;
mod display;
mod stepping;
mod transfer;

pub use self::controls::{Button, Choice, NumberField, Stages, TextField};
pub use self::display::{Listing, Message, Prose, Scrolling, Swatch, Table};
pub use self::stepping::Stepping;
pub use self::transfer::{Copier, LinkCopier, Opener, link_to};
