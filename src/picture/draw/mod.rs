//! Pictures as lists of plain figures, which the canvas, SVG and TikZ all draw.

mod axes;
mod brackets;
mod figure;
mod folding;
mod grid;
mod key;
mod lanes;
mod lattice;
mod layout;
mod marks;
mod overlay;
mod palette;
mod ruler;
mod scene;
mod sequence;
mod sheet;
mod signals;
mod timeline;
mod tracks;
mod viewport;

pub use brackets::{Brackets, Stroke};
pub use figure::{Align, Figure, Ink, Picture, Place, glyph, text_width};
pub use folding::{Fold, Folding};
pub use key::Sign;
pub use lanes::{Bar, Lanes};
pub use layout::{Framing, Layout};
pub use overlay::{Emphasis, Overlay, PointedMark, Region};
pub use palette::Palette;
pub use scene::Scene;
pub use sequence::{LineBody, SequenceCell, SequenceColumn, SequenceLine, SequenceTable};
pub use timeline::{Extent, Timeline};
pub use viewport::{MARGIN, Viewport};
