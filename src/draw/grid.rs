//! The compass grid as the paper draws it: x across, y up, and the cells above the diagonal.

use rustc_hash::FxHashMap;

use super::viewport::{label_width, ticks};
use super::{Align, Figure, Ink, MARGIN, Picture, Place, Viewport, glyph};
use crate::compass::Compass;
use crate::model::{Interval, Model, Point, Run, Span};
use crate::syntax::{FormulaId, Modality};

/// With less room for a cell, letters are drawn as runs and not as glyphs.
const SMALLEST_GLYPH_CELL: f64 = 13.0;
/// Where a picture would have more runs of one kind, it shows every n-th column.
const MOST_RUNS: usize = 12_000;
const MOST_ARROWS: usize = 12;
const FAR: Point = 1 << 55;

/// The cells within some columns and rows.
#[derive(Clone, Debug, PartialEq)]
pub struct Region {
    pub columns: Span,
    pub rows: Span,
    pub ink: Ink,
    pub opacity: f64,
}

impl Region {
    pub fn new(columns: Span, rows: Span, ink: Ink) -> Self {
        Self { columns, rows, ink, opacity: 0.22 }
    }

    pub fn cell(Interval { x, y }: Interval, ink: Ink) -> Self {
        Self { opacity: 0.45, ..Self::new(x..x + 1, y..y + 1, ink) }
    }

    pub fn rows(rows: Span, ink: Ink) -> Self {
        Self::new(-FAR..FAR, rows, ink)
    }
}

/// What a panel adds to the grid.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Overlay {
    pub regions: Vec<Region>,
    pub named_rows: Vec<(Point, String)>,
    pub arrows: Vec<(Interval, Interval, Ink)>,
    /// The rows above this one are veiled.
    pub last_row: Option<Point>,
    /// The points that the picture should show, if not the usual ones.
    pub points: Option<Span>,
}

pub struct Scene<'a> {
    pub compass: &'a Compass,
    pub selected: Option<Interval>,
    /// The subformula whose cells are lit.
    pub lit: Option<FormulaId>,
    pub overlay: &'a Overlay,
}

struct Sheet<'a> {
    picture: Picture,
    viewport: &'a Viewport,
    /// The columns and rows that are seen and belong to the model.
    columns: Span,
    rows: Span,
}

impl Scene<'_> {
    pub fn model(&self) -> &Model {
        self.compass.evaluation.model()
    }

    /// The points of the model, far beyond any screen where it has no end.
    pub(super) fn points(&self) -> Span {
        let frame = self.model().frame;
        frame.past.map_or(frame.from, |_| -FAR)..frame.future.map_or(frame.to + 1, |_| FAR)
    }

    pub fn grid(&self, viewport: &Viewport) -> Picture {
        let [columns, rows] = viewport.seen().map(|seen| overlap(&seen, &self.points()));
        let mut sheet = Sheet { picture: Picture::new(viewport.size[0], viewport.size[1]), viewport, columns, rows };
        self.draw_lattice(&mut sheet);
        self.draw_loops(&mut sheet);
        self.overlay.regions.iter().for_each(|region| sheet.tint(region));
        if let Some(Interval { x, y }) = self.selected {
            sheet.tint(&Region::new(y..y + 1, y..FAR, Ink::Right));
            sheet.tint(&Region::new(-FAR..x + 1, x..x + 1, Ink::Left));
        }
        self.draw_lit(&mut sheet);
        self.draw_letters(&mut sheet);
        sheet.ring(self.model().anchor, Ink::Text, false);
        if let Some(last) = self.overlay.last_row {
            let bottom = viewport.clamp(viewport.place(0.0, last as f64 + 0.5))[1];
            sheet.picture.block([[MARGIN[0], 0.0], [viewport.size[0], bottom]], Ink::Paper, 0.8);
        }
        self.draw_arrows(&mut sheet);
        self.draw_axes(&mut sheet);
        sheet.picture
    }

    fn draw_lattice(&self, sheet: &mut Sheet) {
        let viewport = sheet.viewport;
        let (low, high) = (
            viewport.coordinates([MARGIN[0], viewport.size[1] - MARGIN[1]]),
            viewport.coordinates([viewport.size[0], 0.0]),
        );
        let (left, top) = (low[0].max(self.points().start as f64), high[1].min(self.points().end as f64 - 1.0));
        let (right, bottom) = (high[0].min(top), low[1].max(left));
        if left > right || bottom > top {
            return;
        }
        let rectangle = vec![[left, bottom], [right, bottom], [right, top], [left, top]];
        let triangle = clipped(&rectangle, |[x, y]| y - x);
        let band = clipped(&triangle, |[x, y]| self.compass.k as f64 - 0.5 - (y - x));
        for (corners, ink) in [(triangle, Ink::Triangle), (band, Ink::Band)] {
            let corners = corners.into_iter().map(|[x, y]| viewport.place(x, y)).collect();
            sheet.picture.figures.push(Figure::Polygon { corners, ink });
        }
        for x in ticks(&sheet.columns, viewport.scale, 12.0).map(|x| x as f64).filter(|&x| x <= top) {
            sheet.picture.line(&[viewport.place(x, x.max(bottom)), viewport.place(x, top)], Ink::Line, 1.0);
        }
        for y in ticks(&sheet.rows, viewport.scale, 12.0).map(|y| y as f64).filter(|&y| y >= left) {
            sheet.picture.line(&[viewport.place(left, y), viewport.place(y.min(right), y)], Ink::Line, 1.0);
        }
        if bottom <= right {
            sheet.picture.line(&[viewport.place(bottom, bottom), viewport.place(right, right)], Ink::Muted, 1.5);
        }
    }

    /// A dashed line where each turn of a loop begins.
    fn draw_loops(&self, sheet: &mut Sheet) {
        let (frame, viewport) = (self.model().frame, sheet.viewport);
        let turns = |period: Point, distance: Span| {
            let every_turn = period as f64 * viewport.scale >= 10.0;
            distance
                .filter(move |&distance| distance >= 0 && distance % period == 0 && (every_turn || distance <= period))
        };
        if let Some(future) = frame.future {
            let start = frame.to - future.period;
            for y in turns(future.period, sheet.rows.start - start..sheet.rows.end - 1 - start)
                .map(|distance| (start + distance) as f64 + 0.5)
            {
                let ends = [viewport.place(sheet.columns.start as f64 - 0.5, y), viewport.place(y, y)];
                sheet.picture.dashes(&ends.map(|end| viewport.clamp(end)), Ink::Muted);
            }
        }
        if let Some(past) = frame.past {
            let start = frame.from + past.period;
            for x in turns(past.period, start + 1 - sheet.columns.end..start - sheet.columns.start)
                .map(|distance| (start - distance) as f64 - 0.5)
            {
                let ends = [viewport.place(x, x), viewport.place(x, sheet.rows.end as f64 - 0.5)];
                if ends[0][1] > ends[1][1] {
                    sheet.picture.dashes(&ends.map(|end| viewport.clamp(end)), Ink::Muted);
                }
            }
        }
    }

    fn draw_lit(&self, sheet: &mut Sheet) {
        let Some(id) = self.lit else { return };
        let rows = sheet.rows.clone();
        let columns = self.compass.evaluation.cells(id, sheet.columns.clone(), rows);
        let first = sheet.columns.start;
        let runs = |x: Point| {
            columns[(x - first) as usize].spans().map(|span| Run { x, first: span.start, last: span.end - 1 }).collect()
        };
        sheet.runs(runs, Ink::Lit, 0.45);
    }

    fn draw_letters(&self, sheet: &mut Sheet) {
        let (scale, rows) = (sheet.viewport.scale, sheet.rows.clone());
        let letters =
            self.compass.letters().into_iter().enumerate().filter(|(_, name)| self.model().letters.contains_key(*name));
        if scale < SMALLEST_GLYPH_CELL {
            for (index, name) in letters {
                sheet.runs(|x| self.model().unrolled_runs(name, x..x + 1, rows.clone()), Ink::Hue(index), 0.85);
            }
            return;
        }
        let mut cells: FxHashMap<Interval, Vec<usize>> = FxHashMap::default();
        for (index, name) in letters {
            for run in self.model().unrolled_runs(name, sheet.columns.clone(), rows.clone()) {
                (run.first..=run.last).for_each(|y| cells.entry(Interval { x: run.x, y }).or_default().push(index));
            }
        }
        let mut cells: Vec<_> = cells.into_iter().collect();
        cells.sort_unstable();
        for (cell, letters) in cells {
            let across = (letters.len() as f64).sqrt().ceil();
            let down = (letters.len() as f64 / across).ceil();
            let (centre, pitch) = (sheet.viewport.place_of(cell), scale * 0.66 / across);
            for (slot, letter) in letters.into_iter().enumerate() {
                let (column, row) = (slot as f64 % across, (slot as f64 / across).floor());
                let at = [
                    centre[0] + (column - (across - 1.0) / 2.0) * pitch,
                    centre[1] + (row - (down - 1.0) / 2.0) * pitch,
                ];
                let radius = (pitch * 0.4).min(scale * 0.2);
                sheet
                    .picture
                    .figures
                    .push(Figure::Polygon { corners: glyph(letter, at, radius), ink: Ink::Hue(letter) });
            }
        }
    }

    fn draw_arrows(&self, sheet: &mut Sheet) {
        let mut arrows = self.overlay.arrows.clone();
        if let Some(cell) = self.selected {
            sheet.ring(cell, Ink::Accent, true);
            for (side, ink) in [(Modality::Right, Ink::Right), (Modality::Left, Ink::Left)] {
                let requests = self.compass.requests(cell, side).into_iter().take(MOST_ARROWS);
                arrows.extend(requests.filter_map(|request| Some((cell, self.compass.witness(request, cell)?, ink))));
            }
        }
        arrows.dedup();
        for (from, to, ink) in arrows {
            let [from, to] = [from, to].map(|cell| sheet.viewport.clamp(sheet.viewport.place_of(cell)));
            sheet.picture.arrow(from, to, sheet.viewport.scale * 0.26, ink);
        }
    }

    fn draw_axes(&self, sheet: &mut Sheet) {
        let Sheet { picture, viewport, columns, rows } = sheet;
        let base = viewport.clamp(viewport.place(columns.start as f64 - 0.5, rows.start as f64 - 0.5));
        let (left, bottom) = (base[0] - 6.0, base[1] + 13.0);
        for x in ticks(columns, viewport.scale, label_width(columns)) {
            picture.text([viewport.place(x as f64, 0.0)[0], bottom], number(x), Ink::Muted, Align::Middle);
        }
        for y in ticks(rows, viewport.scale, 20.0) {
            picture.text([left, viewport.place(0.0, y as f64)[1]], number(y), Ink::Muted, Align::End);
        }
        picture.text([left, bottom], "y↑ x→", Ink::Muted, Align::End);
        for (row, name) in self.overlay.named_rows.iter().filter(|(row, _)| rows.contains(row)) {
            let [start, end] =
                [columns.start as f64 - 0.4, *row as f64 + 0.6].map(|x| viewport.clamp(viewport.place(x, *row as f64)));
            picture.line(&[start, end], Ink::Accent, 1.5);
            let (x, lift, align) = if end[0] + 60.0 < viewport.size[0] {
                (end[0] + 5.0, 0.0, Align::Start)
            } else {
                (viewport.size[0] - 4.0, 12.0, Align::End)
            };
            picture.text([x, end[1] + lift], name, Ink::Accent, align);
        }
    }
}

impl Sheet<'_> {
    /// The corners of a block of cells, at least a few pixels apart.
    fn corners(&self, columns: &Span, rows: &Span) -> [Place; 2] {
        let reach = (1.5 / self.viewport.scale).max(0.5);
        let low = self.viewport.place(columns.start as f64 - reach, rows.start as f64 - reach);
        let high = self.viewport.place((columns.end - 1) as f64 + reach, (rows.end - 1) as f64 + reach);
        [low, high].map(|corner| self.viewport.clamp(corner))
    }

    fn tint(&mut self, Region { columns, rows, ink, opacity }: &Region) {
        let (columns, rows) = (overlap(columns, &self.columns), overlap(rows, &self.rows));
        if rows.is_empty() {
            return;
        }
        // Columns left of the lowest row are one block; the others start on the diagonal.
        let whole = columns.start..columns.end.min(rows.start + 1);
        let stairs = (columns.start.max(rows.start + 1)..columns.end.min(rows.end)).map(|x| (x..x + 1, x..rows.end));
        for (columns, rows) in [(whole, rows.clone())].into_iter().chain(stairs).filter(|block| !block.0.is_empty()) {
            self.picture.block(self.corners(&columns, &rows), *ink, *opacity);
        }
    }

    fn runs(&mut self, of_column: impl Fn(Point) -> Vec<Run>, ink: Ink, opacity: f64) {
        let count = self.columns.clone().count();
        let sampled: usize = self.columns.clone().step_by(count / 16 + 1).map(|x| of_column(x).len()).sum();
        // An odd stride, so that both phases of the usual period are seen.
        let stride = (sampled * (count / 16 + 1) / MOST_RUNS) | 1;
        for Run { x, first, last } in self.columns.clone().step_by(stride).flat_map(of_column) {
            self.picture.block(self.corners(&(x..x + stride as Point), &(first..last + 1)), ink, opacity);
        }
    }

    fn ring(&mut self, cell: Interval, ink: Ink, square: bool) {
        if self.columns.contains(&cell.x) && self.rows.contains(&cell.y) {
            let ([x, y], radius) = (self.viewport.place_of(cell), (self.viewport.scale * 0.42).max(6.0));
            if square {
                self.picture.outline(
                    [[x - radius * 1.15, y - radius * 1.15], [x + radius * 1.15, y + radius * 1.15]],
                    ink,
                    2.5,
                );
            } else {
                let angles = (0..=41).map(|step| f64::from(step) * std::f64::consts::TAU / 40.0);
                self.picture.line(
                    &angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect::<Vec<_>>(),
                    ink,
                    2.0,
                );
            }
        }
    }
}

pub(super) fn overlap(a: &Span, b: &Span) -> Span {
    let start = a.start.max(b.start);
    start..a.end.min(b.end).max(start)
}

pub(super) fn number(point: Point) -> String {
    point.to_string().replace('-', "−")
}

/// The part of a convex polygon where `inside` is not negative.
fn clipped(corners: &[Place], inside: impl Fn(Place) -> f64) -> Vec<Place> {
    let mut kept = Vec::new();
    for (&a, &b) in corners.iter().zip(corners.iter().cycle().skip(1)) {
        let (from, to) = (inside(a), inside(b));
        kept.extend((from >= 0.0).then_some(a));
        kept.extend((from * to < 0.0).then(|| [0, 1].map(|axis| a[axis] + (b[axis] - a[axis]) * from / (from - to))));
    }
    kept
}
