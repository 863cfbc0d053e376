//! The grid and the timeline as one figure for a slide or a paper.

mod slide;
mod svg;
mod tikz;

pub use self::slide::figure;
pub use self::svg::svg;
pub use self::tikz::tikz;
