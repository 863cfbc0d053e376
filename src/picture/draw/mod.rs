//! Pictures as lists of plain figures, which the canvas, SVG and TikZ all draw.

mod figure;
mod grid;
mod sheet;
mod timeline;
mod viewport;

pub use figure::{Align, Figure, Ink, Picture, Place, glyph};
pub use grid::{Overlay, Region, Scene};
pub use timeline::Timeline;
pub use viewport::{MARGIN, Viewport};
