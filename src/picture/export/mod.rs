//! The grid, the sequence and the timeline as figures for a slide or a paper.

mod key;
mod sequence;
mod slide;
mod svg;
mod tabular;
mod tikz;

pub use self::slide::{Contents, figure, figures};
pub use self::svg::svg;
pub use self::tabular::tabular;
pub use self::tikz::{beamer, tikz};
