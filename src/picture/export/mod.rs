//! The grid and the timeline as one figure for a slide or a paper.

mod svg;
mod tikz;

pub use self::svg::svg;
pub use self::tikz::tikz;
use crate::picture::draw::{Picture, Scene, Viewport};

const GRID_SIDE: f64 = 440.0;
const TIMELINE_WIDTH: f64 = 380.0;

/// The grid with the timeline beside it, whose names serve as the legend.
pub fn figure(scene: &Scene) -> Picture {
    let points = scene.overlay.points.clone().unwrap_or_else(|| Viewport::points_of_interest(&scene.model().frame));
    let viewport = Viewport::fitting(&points, [GRID_SIDE + 16.0, GRID_SIDE]);
    let timeline = scene.timeline(&viewport.seen()[0], TIMELINE_WIDTH).picture;
    let mut picture = Picture::new(viewport.size[0] + TIMELINE_WIDTH + 24.0, GRID_SIDE.max(timeline.height));
    picture.paste(scene.grid(&viewport), [0.0, 0.0]);
    let top = (picture.height - timeline.height) / 2.0;
    picture.paste(timeline, [viewport.size[0] + 20.0, top]);
    picture
}
