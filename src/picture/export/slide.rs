//! One figure that stands alone: the grid, the timeline with every bar, and a key.

use crate::picture::draw::{Align, Extent, Ink, Layout, Picture, Place, Scene, Sign, glyph, text_width};

const GRID_SIDE: f64 = 440.0;
const GAP: f64 = 16.0;
/// The height of a line of the key, and the room for a sign in it.
const LINE: f64 = 22.0;
const SIGN: f64 = 26.0;
/// The key names no more letters than the timeline does.
const MOST_LETTERS: usize = 500;

/// The timeline of a long model goes above its grid, and that of a short one beside it.
pub fn figure(scene: &Scene) -> Picture {
    let layout = scene.layout();
    let slots = (layout.slots.end - layout.slots.start) as f64;
    let numbers = text_width(&layout.points.last.to_string());
    let viewport = layout.viewport([GRID_SIDE + 16.0 + if layout.is_long { 1.2 * numbers } else { 0.0 }, GRID_SIDE]);
    let (grid, names) = (scene.grid(&layout, &viewport), scene.names_width(Extent::Full));
    let bars = if layout.is_long {
        (slots * (8.0 + numbers / 4.0)).clamp(760.0, 1600.0)
    } else {
        (slots * 18.0).clamp(300.0, 900.0)
    };
    let timeline = scene.timeline(&layout, &layout.slots, names + bars, Extent::Full).picture;
    let mut picture = Picture::default();
    if layout.is_long {
        let (key, below) = (key(scene, &layout, 0.0), timeline.height + 2.0 * GAP);
        let beside = [grid.width + GAP, below + ((grid.height - key.height) / 2.0).max(0.0)];
        place(&mut picture, timeline, [GAP, GAP]);
        place(&mut picture, grid, [0.0, below]);
        place(&mut picture, key, beside);
    } else {
        let beside = [grid.width + GAP, ((grid.height - timeline.height) / 2.0).max(GAP)];
        place(&mut picture, grid, [0.0, 0.0]);
        place(&mut picture, timeline, beside);
        let (key, below) = (key(scene, &layout, picture.width - GAP), picture.height + GAP / 2.0);
        place(&mut picture, key, [GAP, below]);
    }
    Picture { width: (picture.width + GAP).ceil(), height: (picture.height + GAP / 2.0).ceil(), ..picture }
}

/// Pastes a part, and lets the picture grow around it.
fn place(picture: &mut Picture, part: Picture, at: Place) {
    (picture.width, picture.height) = (picture.width.max(at[0] + part.width), picture.height.max(at[1] + part.height));
    picture.paste(part, at);
}

/// As many entries to a line as fit `width`, and at least one.
fn key(scene: &Scene, layout: &Layout, width: f64) -> Picture {
    let heading = "The crossing of column x and row y is the interval [x,y].";
    let mut key = Picture::new(text_width(heading), LINE);
    key.text([0.0, LINE / 2.0], heading, Ink::Muted, Align::Start);
    let mut entries = scene.key(layout);
    entries.retain(|(sign, _)| !matches!(sign, Sign::Letter(MOST_LETTERS.., _)));
    let mut x = f64::INFINITY;
    for (sign, mut meaning) in entries.into_iter().chain(scene.key_of_highlights()) {
        if sign == Sign::Anchor {
            meaning = format!("{meaning} {}", scene.model().anchor);
        }
        let needed = SIGN + text_width(&meaning);
        if x + needed > width.max(text_width(heading)) || (width == 0.0 && !matches!(sign, Sign::Letter(..))) {
            (x, key.height) = (0.0, key.height + LINE);
        }
        let y = key.height - LINE / 2.0;
        draw_sign(&mut key, sign, [x + 10.0, y]);
        key.text([x + SIGN, y], meaning, Ink::Text, Align::Start);
        key.width = key.width.max(x + needed);
        x += needed + GAP;
    }
    key
}

fn draw_sign(picture: &mut Picture, sign: Sign, at @ [x, y]: Place) {
    let square = [[x - 7.0, y - 7.0], [x + 7.0, y + 7.0]];
    match sign {
        Sign::Letter(index, ink) => picture.polygon(glyph(index, at, 5.5), ink),
        Sign::Anchor => picture.circle(at, 6.5, Ink::Text, 2.0),
        Sign::Band => {
            picture.block(square, Ink::Band, 1.0);
            picture.outline(square, Ink::Line, 1.0);
        }
        Sign::Loop => picture.dashes(&[[x - 10.0, y], [x + 11.0, y]], Ink::Muted),
        Sign::Fold => {
            picture.line(&[[x - 10.0, y], [x + 10.0, y]], Ink::Muted, 1.5);
            picture.break_mark(at, [1.0, 0.0], 6.0);
        }
        Sign::Selected => picture.outline(square, Ink::Accent, 2.0),
        Sign::Tint(ink) => picture.block(square, ink, 0.4),
    }
}
