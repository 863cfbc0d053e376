//! Pictures as lists of plain figures, and SVG and TikZ of them.

pub mod draw;
pub mod export;
pub mod proof;
