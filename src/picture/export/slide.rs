//! Figures that stand alone: the grid, the sequence beside it, the timeline with every bar, and a key.

use super::key::key;
use super::sequence::{self, ColumnWidths, LINE, NAMES};
use crate::picture::draw::{Extent, Layout, LineBody, Picture, Place, Scene, SequenceLine, SequenceTable, text_width};

/// The side of the grid is about so much for each of its slots, within these bounds.
const CELL: f64 = 26.0;
const GRID_SIDES: [f64; 2] = [280.0, 480.0];
const GAP: f64 = 16.0;
/// Parts go below each other where they would be wider than this. At an article's width, text is then still 6 points.
const WIDTH: f64 = 750.0;

/// What a figure has beside the grid.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Contents {
    /// The table of the rows' configurations.
    pub sequence: bool,
    /// The intervals as bars.
    pub timeline: bool,
    /// What the signs and the marks mean.
    pub key: bool,
}

/// The grid, the timeline and the key.
pub fn figure(scene: &Scene) -> Picture {
    figures(&[*scene], Contents { sequence: false, timeline: true, key: true }).remove(0)
}

/// A figure for each scene. They have one size, and each part keeps its place from one to the next.
pub fn figures(scenes: &[Scene], contents: Contents) -> Vec<Picture> {
    let layouts: Vec<Layout> = scenes.iter().map(Scene::layout).collect();
    let each = || scenes.iter().zip(&layouts);
    let shows_marks = |scene: &Scene| contents.sequence || scene.overlay.marks != Default::default();
    let tables: Vec<Option<SequenceTable>> =
        each().map(|(scene, layout)| shows_marks(scene).then(|| scene.sequence(layout).ok())?).collect();
    let slots = layouts.iter().map(|layout| layout.slots.end - layout.slots.start).max().unwrap_or(0) as f64;
    let side = (slots * CELL + 52.0).clamp(GRID_SIDES[0], GRID_SIDES[1]);
    let grids = each().map(|(scene, layout)| scene.grid(layout, &layout.viewport(grid_size(layout, side))));

    let mut figures = Figures(vec![Picture::default(); scenes.len()]);
    let beside = figures.place(grids.collect(), [0.0, 0.0])[0];
    let has_tables = contents.sequence && tables.iter().any(Option::is_some);
    if has_tables {
        let widths = ColumnWidths::of(tables.iter().flatten());
        let most_lines = tables.iter().flatten().map(|table| table.lines.len()).max().unwrap_or(0);
        let draw = |(table, layout): (&Option<SequenceTable>, &Layout)| {
            table.as_ref().map(|table| draw_table(table, &widths, layout, side, most_lines)).unwrap_or_default()
        };
        figures.place(tables.iter().zip(&layouts).map(draw).collect(), [beside + GAP / 2.0, 0.0]);
    }
    if contents.timeline {
        let names = scenes.iter().map(|scene| scene.names_width(Extent::Full)).fold(0.0, f64::max);
        let is_long = layouts.iter().any(|layout| layout.is_long);
        let room_beside = WIDTH - beside - 2.0 * GAP;
        let fits_beside = !has_tables && !is_long && names + (slots * 18.0).max(200.0) <= room_beside;
        let width = if fits_beside { room_beside } else { (WIDTH - 2.0 * GAP).max(names + 400.0) };
        let timelines: Vec<Picture> =
            each().map(|(scene, layout)| scene.timeline(layout, &layout.slots, width, Extent::Full).picture).collect();
        let at = match fits_beside {
            true => [beside + GAP, ((side - size_of(&timelines)[1]) / 2.0).max(GAP)],
            false => [GAP, size_of(&figures.0)[1] + GAP / 2.0],
        };
        figures.place(timelines, at);
    }
    if contents.key {
        let [width, height] = size_of(&figures.0);
        let room = width.max(WIDTH - GAP) - GAP;
        let keys =
            each().zip(&tables).map(|((scene, layout), table)| key(scene, layout, table.as_ref(), has_tables, room));
        figures.place(keys.collect(), [GAP, height + GAP / 2.0]);
    }
    let [width, height] = size_of(&figures.0);
    let framed = |picture| Picture { width: (width + GAP).ceil(), height: (height + GAP / 2.0).ceil(), ..picture };
    figures.0.into_iter().map(framed).collect()
}

/// A long model has its numbers beside the diagonal.
fn grid_size(layout: &Layout, side: f64) -> Place {
    let numbers = if layout.is_long { 1.2 * text_width(&layout.points.last.to_string()) } else { 0.0 };
    [side + GAP + numbers, side]
}

/// Its lines are level with the grid's rows if those are far enough apart, and all in sight.
fn draw_table(table: &SequenceTable, widths: &ColumnWidths, layout: &Layout, side: f64, most_lines: usize) -> Picture {
    let viewport = layout.viewport(grid_size(layout, side));
    let slot = |row| layout.folding.slot(row);
    let has_own_row = |line: &SequenceLine| line.body != LineBody::Skipped && layout.slots.contains(&slot(line.row));
    if viewport.scale >= LINE && layout.folding.folds().is_empty() && table.lines.iter().all(has_own_row) {
        return sequence::draw(table, widths, side, |_, line| viewport.place(0.0, slot(line.row) as f64)[1]);
    }
    let height = side.max(NAMES + (most_lines + 1) as f64 * LINE);
    sequence::draw(table, widths, height, |index, _| height - NAMES - (index as f64 + 0.5) * LINE)
}

/// The figures in the making, one for each scene.
struct Figures(Vec<Picture>);

impl Figures {
    /// Pastes each figure's own part at one place, and returns the far corner of the largest.
    fn place(&mut self, parts: Vec<Picture>, at: Place) -> Place {
        let [width, height] = size_of(&parts);
        let corner = [at[0] + width, at[1] + height];
        for (figure, part) in self.0.iter_mut().zip(parts) {
            (figure.width, figure.height) = (figure.width.max(corner[0]), figure.height.max(corner[1]));
            figure.paste(part, at);
        }
        corner
    }
}

/// The least size that holds any of them.
fn size_of(pictures: &[Picture]) -> Place {
    pictures.iter().fold([0.0; 2], |[x, y], picture| [x.max(picture.width), y.max(picture.height)])
}
