//! The compass grid as the paper draws it: x across, y up, and the cells above the diagonal.

use super::sheet::Sheet;
use super::viewport::{label_width, ticks};
use super::{Align, Figure, Ink, MARGIN, Picture, Place, Viewport, glyph};
use crate::compass::Compass;
use crate::model::{Interval, Model, Point, Run, Span};
use crate::syntax::{FormulaId, Modality};

/// With less room for a cell, letters are drawn as runs and not as glyphs.
const SMALLEST_GLYPH_CELL: f64 = 13.0;
/// Where a letter has no more runs than this in sight, their ends keep its glyph however small the cells are.
const MOST_SPARSE_RUNS: usize = 60;
/// How far from a tiny cell with a letter a click may land, in pixels.
const REACH: f64 = 9.0;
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

    /// The cell that a click means. Where cells are too small to hit, a near anchor or letter attracts it.
    pub fn cell_near(&self, viewport: &Viewport, place: Place) -> Interval {
        let hit = viewport.cell_at(place);
        if viewport.scale >= REACH {
            return hit;
        }
        let reach = (REACH / viewport.scale) as Point;
        let [columns, rows] = [hit.x, hit.y].map(|at| overlap(&(at - reach..at + reach + 1), &self.points()));
        let model = self.model();
        let runs = model.letters.keys().flat_map(|name| model.unrolled_runs(name, columns.clone(), rows.clone()));
        let lettered = runs.map(|run| Interval { x: run.x, y: hit.y.clamp(run.first, run.last) });
        let anchor = Some(model.anchor).filter(|anchor| columns.contains(&anchor.x) && rows.contains(&anchor.y));
        anchor
            .into_iter()
            .chain(lettered)
            .min_by_key(|cell| (cell.x - hit.x).abs() + (cell.y - hit.y).abs())
            .unwrap_or(hit)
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
                let ends = [viewport.place(self.points().start as f64, y), viewport.place(y, y)];
                if ends[0][0] < ends[1][0] {
                    sheet.picture.dashes(&ends.map(|end| viewport.clamp(end)), Ink::Muted);
                }
            }
        }
        if let Some(past) = frame.past {
            let start = frame.from + past.period;
            for x in turns(past.period, start + 1 - sheet.columns.end..start - sheet.columns.start)
                .map(|distance| (start - distance) as f64 - 0.5)
            {
                let ends = [viewport.place(x, x), viewport.place(x, self.points().end as f64)];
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
        let (runs, width) = sheet.sampled(runs);
        sheet.blocks(&runs, width, Ink::Lit, 0.45);
    }

    fn draw_letters(&self, sheet: &mut Sheet) {
        let (scale, rows) = (sheet.viewport.scale, sheet.rows.clone());
        let letters =
            self.compass.letters().into_iter().enumerate().filter(|(_, name)| self.model().letters.contains_key(*name));
        if scale < SMALLEST_GLYPH_CELL {
            for (index, name) in letters {
                let (mut runs, width) = sheet.sampled(|x| self.model().unrolled_runs(name, x..x + 1, rows.clone()));
                if width == 1 && runs.len() <= MOST_SPARSE_RUNS {
                    let ends = runs.iter().flat_map(|run| [run.first, run.last].map(|y| Interval { x: run.x, y }));
                    sheet.picture.figures.extend(ends.map(|end| Figure::Polygon {
                        corners: glyph(index, sheet.viewport.place_of(end), 4.5),
                        ink: Ink::Hue(index),
                    }));
                    runs.retain(|run| run.first < run.last);
                }
                sheet.blocks(&runs, width, Ink::Hue(index), 0.85);
            }
            return;
        }
        // The letters of each cell in sight, column by column.
        let (first, height) = (Interval { x: sheet.columns.start, y: rows.start }, rows.end - rows.start);
        let mut cells = vec![Vec::new(); sheet.columns.clone().count() * height as usize];
        for (index, name) in letters {
            for run in self.model().unrolled_runs(name, sheet.columns.clone(), rows.clone()) {
                (run.first..=run.last)
                    .for_each(|y| cells[((run.x - first.x) * height + y - first.y) as usize].push(index));
            }
        }
        for (position, letters) in (0..).zip(cells).filter(|(_, letters)| !letters.is_empty()) {
            let cell = Interval { x: first.x + position / height, y: first.y + position % height };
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
            sheet.picture.arrow(from, to, (sheet.viewport.scale * 0.26).max(7.0), ink);
        }
    }

    fn draw_axes(&self, sheet: &mut Sheet) {
        let Sheet { picture, viewport, columns, rows } = sheet;
        // The numbers follow the model's first point, and stay in the margins once it is out of sight.
        let (first, gap) = (self.points().start as f64, (viewport.scale / 2.0).max(8.0));
        let corner = viewport.place(first, first);
        let base = viewport.clamp([corner[0] - gap, corner[1] + gap]);
        let (left, bottom) = (base[0] - 5.0, base[1] + 12.0);
        let columns = &overlap(columns, &(-FAR..rows.end));
        let rows = &overlap(rows, &(columns.start..FAR));
        if columns.is_empty() || rows.is_empty() {
            return;
        }
        let (mut right, width) = (left, label_width(columns).max(26.0));
        // Each number leaves room after it for the name of the axis.
        let has_room = |x: &Point| viewport.place(*x as f64, 0.0)[0] + width / 2.0 + 8.0 < viewport.size[0];
        for x in ticks(columns, viewport.scale, width).filter(has_room) {
            right = viewport.place(x as f64, 0.0)[0];
            picture.text([right, bottom], number(x), Ink::Muted, Align::Middle);
        }
        let mut top = bottom;
        for y in ticks(rows, viewport.scale, 26.0).filter(|&y| viewport.place(0.0, y as f64)[1] > 8.0) {
            top = viewport.place(0.0, y as f64)[1];
            picture.text([left, top], number(y), Ink::Muted, Align::End);
        }
        picture.text([right + width / 2.0 + 4.0, bottom], "x", Ink::Text, Align::Middle);
        let beside = left - label_width(rows);
        picture.text(
            if beside < 0.0 { [6.0, top + 13.0] } else { [beside.max(6.0), top] },
            "y",
            Ink::Text,
            Align::Middle,
        );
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
