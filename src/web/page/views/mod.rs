//! The parts of the page that are always in their place.

mod caption;
mod course;
mod divider;
mod echo;
mod editor;
mod grid;
mod header;
mod legend;
mod projector;
mod proof;
mod sequence;
mod shortcut;
mod stepper;
mod syntax;
mod timeline;
mod toolbar;
mod trace;
mod verdicts;
mod welcome;

pub use self::caption::{Caption, Remarks};
pub use self::course::{Guide, PlaceFields, Trial, Withholding, exercise_shown, write_sheet};
pub use self::divider::{Divider, stored_widths};
pub use self::echo::Echo;
pub use self::editor::Editor;
pub use self::grid::Grid;
pub use self::header::{Header, Notice, WayOut};
pub use self::legend::Legend;
pub use self::projector::Projector;
pub use self::proof::ProofCard;
pub use self::shortcut::Shortcut;
pub use self::stepper::Stepper;
pub use self::timeline::Timeline;
pub use self::trace::Trace;
pub use self::verdicts::Verdicts;
pub use self::welcome::Welcome;
