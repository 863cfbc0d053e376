//! A step of a proof in pictures: its named points on a line, and the same points on the compass grid.
//!
//! The points are evenly spaced, since only bounds on their distances are known. Those are written between them.

use super::draw::{Align, Figure, Ink, Picture, Place, text_width};
use crate::explain::{Bar, Scene};

const LANE: f64 = 27.0;
const GRID_MARGIN: f64 = 14.0;

fn ink(bar: &Bar) -> Ink {
    match (bar.clashes, bar.is_new) {
        (true, _) => Ink::Right,
        (_, true) => Ink::Accent,
        _ => Ink::Muted,
    }
}

/// A bar's formula, negated if it fails.
fn caption(bar: &Bar) -> String {
    let is_compound = bar.text.contains(' ') && !bar.text.starts_with(['◇', '□']);
    match (bar.holds, is_compound) {
        (true, _) => bar.text.clone(),
        (_, true) => format!("¬({})", bar.text),
        _ => format!("¬{}", bar.text),
    }
}

/// Writes a text around `x`, but within the picture.
fn centred(picture: &mut Picture, [x, y]: Place, text: &str, ink: Ink) {
    let half = (text_width(text) / 2.0).min(picture.width / 2.0);
    picture.text([x.clamp(half, picture.width - half), y], text, ink, Align::Middle);
}

fn dot(picture: &mut Picture, centre: Place, radius: f64, ink: Ink) {
    picture.figures.push(Figure::Polygon { corners: super::draw::glyph(0, centre, radius), ink });
}

/// The line of the points, under the intervals that the step knows of. There is room for `lanes` of those.
pub fn line(scene: &Scene, width: f64, lanes: usize) -> Picture {
    let axis = LANE * lanes.max(scene.bars.len()) as f64 + 26.0;
    let mut picture = Picture::new(width, axis + 92.0);
    let spacing = (width - 24.0) / scene.stops.len().max(1) as f64;
    let at = |stop: usize| 12.0 + spacing * (stop as f64 + 0.5);
    let is_crowded = scene.stops.iter().any(|stop| text_width(&stop.label).max(text_width(&stop.gap)) > spacing - 4.0);

    picture.line(&[[4.0, axis], [width - 4.0, axis]], Ink::Line, 1.0);
    for (index, stop) in scene.stops.iter().enumerate() {
        let stagger = if is_crowded { 15.0 * (index % 2) as f64 } else { 0.0 };
        picture.line(&[[at(index), axis - LANE * scene.bars.len() as f64 - 4.0], [at(index), axis]], Ink::Line, 1.0);
        centred(&mut picture, [at(index), axis + 16.0 + stagger], &stop.label, Ink::Text);
        if index > 0 {
            let between = [[at(index - 1), axis], [at(index), axis]];
            if stop.is_ordered {
                picture.line(&between, Ink::Text, 1.6)
            } else {
                picture.dashes(&between, Ink::Text)
            }
            let height = if is_crowded { axis + 46.0 + stagger } else { axis - 10.0 };
            centred(&mut picture, [at(index) - spacing / 2.0, height], &stop.gap, Ink::Muted);
        }
    }
    (0..scene.stops.len()).for_each(|index| dot(&mut picture, [at(index), axis], 3.5, Ink::Text));

    for (lane, bar) in scene.bars.iter().enumerate() {
        let (y, [from, to], ink) = (axis - 26.0 - LANE * lane as f64, bar.ends.map(at), ink(bar));
        let span = [[from, y], [to, y]];
        if bar.holds {
            picture.line(&span, ink, 3.5)
        } else {
            picture.dashes(&span, ink)
        }
        for end in span {
            dot(&mut picture, end, 4.0, ink);
            if !bar.holds {
                dot(&mut picture, end, 2.4, Ink::Paper);
            }
        }
        let (text, middle) = (caption(bar), (from + to) / 2.0);
        let half = (text_width(&text) / 2.0).min(width / 2.0);
        let middle = middle.clamp(half, width - half);
        picture.block([[middle - half, y - 19.0], [middle + half, y - 5.0]], Ink::Paper, 0.85);
        centred(&mut picture, [middle, y - 12.0], &text, if ink == Ink::Muted { Ink::Text } else { ink });
    }

    if let Some(strain) = &scene.strain {
        let ([from, to], y) = (strain.ends.map(at), axis + if is_crowded { 72.0 } else { 38.0 });
        picture.line(&[[from, y - 7.0], [from, y], [to, y], [to, y - 7.0]], Ink::Right, 2.0);
        centred(&mut picture, [(from + to) / 2.0, y + 12.0], &strain.claims.join(", yet "), Ink::Right);
    }
    picture
}

/// The compass grid of the points: a column for each start, a row for each end, and a mark on each known cell.
pub fn grid(scene: &Scene, side: f64) -> Picture {
    let mut picture = Picture::new(side, side);
    let labels: Vec<&str> = scene.stops.iter().map(|stop| stop.label.split(" = ").next().unwrap_or_default()).collect();
    let left = labels.iter().map(|label| text_width(label)).fold(0.0, f64::max).min(side / 3.0) + GRID_MARGIN;
    let cell = ((side - left.max(2.0 * GRID_MARGIN) - GRID_MARGIN) / labels.len().max(1) as f64).min(72.0);
    let bottom = side - 2.0 * GRID_MARGIN;
    let corner = |column: usize, row: usize| [left + cell * column as f64, bottom - cell * row as f64];
    let square = |[column, row]: [usize; 2]| [corner(column, row + 1), corner(column + 1, row)];
    for (row, label) in labels.iter().enumerate() {
        for column in 0..=row {
            picture.block(square([column, row]), if column == row { Ink::Band } else { Ink::Triangle }, 1.0);
            picture.outline(square([column, row]), Ink::Line, 1.0);
        }
        let [x, y] = corner(row, row);
        picture.text([left - 6.0, y - cell / 2.0], *label, Ink::Muted, Align::End);
        picture.text(
            [(x + cell / 2.0 - 4.0).min(side - text_width(label)), y + 10.0],
            *label,
            Ink::Muted,
            Align::Start,
        );
    }
    for (position, bar) in scene.bars.iter().enumerate() {
        let shares = |other: &&Bar| other.ends == bar.ends;
        let (place, count) =
            (scene.bars[..position].iter().filter(shares).count(), scene.bars.iter().filter(shares).count());
        let [[x, top], _] = square(bar.ends);
        let (middle, fits) = (top + cell * (place as f64 + 1.0) / (count as f64 + 1.0), 14.0 * count as f64 <= cell);
        if bar.clashes || bar.is_new {
            picture.block(square(bar.ends), ink(bar), 0.08);
            picture.outline(square(bar.ends), ink(bar), 2.0);
        }
        if fits && scene.bars.iter().filter(shares).all(|other| text_width(&caption(other)) <= cell - 2.0) {
            picture.text([x + cell / 2.0, middle], caption(bar), ink(bar), Align::Middle);
        } else {
            dot(&mut picture, [x + cell / 2.0, middle], 4.0, ink(bar));
            if !bar.holds {
                dot(&mut picture, [x + cell / 2.0, middle], 2.4, Ink::Paper);
            }
        }
    }
    if let Some(strain) = &scene.strain {
        picture.outline(square(strain.ends), Ink::Right, 2.0);
    }
    picture
}

/// Both pictures side by side, with a key, for a slide.
pub fn figure(scene: &Scene) -> Picture {
    const GRID_SIDE: f64 = 260.0;
    let widest =
        scene.stops.iter().map(|stop| text_width(&stop.label).max(text_width(&stop.gap)) + 12.0).fold(0.0, f64::max);
    let line = line(scene, (widest * scene.stops.len() as f64 + 24.0).max(520.0), 0);
    let height = line.height.max(GRID_SIDE);
    let mut picture = Picture::new(line.width + GRID_SIDE + 24.0, height + 24.0);
    picture.paste(grid(scene, GRID_SIDE), [line.width + 20.0, (height - GRID_SIDE) / 2.0]);
    let top = (height - line.height) / 2.0;
    picture.paste(line, [0.0, top]);
    picture.text([12.0, height + 10.0], KEY, Ink::Muted, Align::Start);
    picture
}

/// How to read the pictures.
pub const KEY: &str =
    "A solid bar holds, a dashed one fails. Numbers bound the distances; a dashed gap may be in either order.";
