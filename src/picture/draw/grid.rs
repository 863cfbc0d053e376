//! The compass grid as the paper draws it: x across, y up, and the cells above the diagonal.

use std::f64::consts::TAU;

use super::figure::{Align, Ink, Picture, Place, glyph};
use super::folding::Fold;
use super::layout::Layout;
use super::overlay::{FAR, Region as Tint};
use super::palette::Palette;
use super::scene::Scene;
use super::sheet::{MOST_RUNS, Sheet, overlap};
use super::viewport::{MARGIN, Viewport};
use crate::compass::grouped;
use crate::model::{Bounds, Interval, Point, Region, Run, Span, normalise};
use crate::syntax::{FormulaId, Modality};

/// With less room for a cell, letters are drawn as runs and not as glyphs.
const SMALLEST_GLYPH_CELL: f64 = 13.0;
/// Where a letter has no more runs than this in sight, their ends keep its glyph however small the cells are.
const MOST_SPARSE_RUNS: usize = 60;
/// How far from a tiny cell with a letter a click may land, in pixels.
const REACH: f64 = 9.0;
const MOST_ARROWS: usize = 12;
/// More glyphs in one cell could not be told apart.
const MOST_GLYPHS_IN_CELL: usize = 36;
/// The most columns in sight times letters that are drawn.
const MOST_LETTER_COLUMNS: usize = 300_000;
/// The most cells in sight times subformulas that are lit with a bit for each cell.
const MOST_LIT_WORK: f64 = 2e9;

impl Scene<'_> {
    fn sheet<'a>(&self, layout: &'a Layout, viewport: &'a Viewport, seen: [Span; 2]) -> Sheet<'a> {
        let (folding, picture) = (&layout.folding, Picture::new(viewport.size[0], viewport.size[1]));
        let line = folding.slots_of(self.line());
        let [columns, rows] = seen.map(|seen| overlap(&seen, &line.span()));
        Sheet { picture, viewport, folding, line, columns, rows, shortest: self.lengths().first, notes: Vec::new() }
    }

    /// The part of the grid that the viewport shows.
    pub fn grid(&self, layout: &Layout, viewport: &Viewport) -> Picture {
        let (mut sheet, palette) = (self.sheet(layout, viewport, viewport.seen()), self.palette());
        sheet.draw_lattice(self.compass.k);
        let colouring = self.colouring(&sheet, layout);
        self.overlay.regions.iter().for_each(|tint| sheet.tint(tint, palette.resolved(tint.ink)));
        self.tint_marks(&mut sheet, &colouring);
        sheet.draw_loops(&self.model().frame, layout);
        if let Some(Interval { x, y }) = self.selected {
            sheet.tint(&Tint::new(y..y + 1, y..FAR, Ink::Right), Ink::Right);
            sheet.tint(&Tint::new(-FAR..x + 1, x..x + 1, Ink::Left), Ink::Left);
        }
        match self.lit.map(|id| self.lit_runs(&sheet, id)) {
            Some(Some((runs, width))) => sheet.blocks(&runs, width, palette.resolved(Ink::Lit), 0.45),
            Some(None) => sheet.notes.push("Too many cells to light: zoom in.".into()),
            None => {}
        }
        self.draw_letters(&mut sheet, &palette);
        sheet.ring(self.model().anchor, Ink::Text, false);
        self.draw_pins(&mut sheet, &palette);
        if let Some(last) = self.overlay.last_row {
            let bottom = viewport.clamp(viewport.place(0.0, layout.folding.slot(last) as f64 + 0.5))[1];
            sheet.picture.block([[MARGIN[0], 0.0], [viewport.size[0], bottom]], Ink::Paper, 0.8);
        }
        self.draw_arrows(&mut sheet, &palette);
        self.name_marks(&mut sheet, &colouring);
        if layout.numbers_diagonal() {
            sheet.number_diagonal(layout)
        } else {
            sheet.draw_axes()
        }
        for (row, name) in &self.overlay.named_rows {
            sheet.name_row(*row, name, layout, !self.overlay.marks.spelled.contains(row));
        }
        sheet.notes.dedup();
        for (note, line) in sheet.notes.iter().zip(0..) {
            let at = [viewport.size[0] - 4.0, viewport.size[1] - MARGIN[1] - 10.0 - 16.0 * f64::from(line)];
            sheet.picture.text(at, note, Ink::Text, Align::End);
        }
        sheet.picture
    }

    /// The fold whose break mark is at a place, or whose part of the diagonal is just above it.
    pub fn fold_near(&self, layout: &Layout, viewport: &Viewport, place: Place) -> Option<Fold> {
        let [x, y] = viewport.coordinates(place);
        let fold = layout.folding.fold_at(((x + y) / 2.0).round() as Point)?;
        let middle = (fold.slots.first + fold.slots.last) as f64 / 2.0;
        let is_on_mark = (x - middle).hypot(y - middle) * viewport.scale <= REACH;
        (is_on_mark || (0.5..(fold.slots.count() as f64).max(3.0 * REACH / viewport.scale)).contains(&(x - y)))
            .then_some(fold)
    }

    /// The cell that a click means, if it is one that is shown. Where cells are too small to hit, a near anchor or
    /// letter attracts it, and so does a letter among the cells that share a slot.
    pub fn cell_near(&self, layout: &Layout, viewport: &Viewport, place: Place) -> Option<Interval> {
        let (hit, folding) = (viewport.cell_at(place), &layout.folding);
        let reach = if viewport.scale >= REACH { 0 } else { (REACH / viewport.scale) as Point };
        let sheet = self.sheet(layout, viewport, [hit.x, hit.y].map(|at| at - reach..at + reach + 1));
        let letters = self.drawn_letters(&sheet);
        let runs = letters
            .iter()
            .flat_map(|&letter| self.letter_runs(&sheet, letter, sheet.columns.clone()).unwrap_or_default());
        let lettered = runs.map(|run| Interval { x: run.x, y: hit.y.clamp(run.first, run.last) });
        let anchor = Some(sheet.slots(self.model().anchor))
            .filter(|anchor| sheet.columns.contains(&anchor.x) && sheet.rows.contains(&anchor.y));
        let slots = anchor
            .into_iter()
            .chain(lettered)
            .min_by_key(|cell| (cell.x - hit.x).abs() + (cell.y - hit.y).abs())
            .unwrap_or(hit);

        let shared = Region::new(folding.points(slots.x), folding.points(slots.y), self.lengths());
        let cells = shared.clipped(&Region::block(self.line(), self.line()))?;
        let stored =
            self.compass.regions().filter(|_| cells.starts.count() > 1 || cells.ends.count() > 1).unwrap_or_default();
        let lettered =
            stored.iter().find_map(|stored| self.model().frame.unrolled(stored, &cells, MOST_RUNS)?.first().copied());
        let round = Interval { x: folding.point(slots.x), y: folding.point(slots.y) };
        let corner = lettered.or(Some(cells).filter(|cells| !cells.contains(round)));
        Some(
            corner
                .map_or(round, |region| Interval { x: region.starts.first, y: region.rows(region.starts.first).first }),
        )
    }

    /// The runs on which a subformula holds and the width of each; `None` if they are too many to find.
    fn lit_runs(&self, sheet: &Sheet, id: FormulaId) -> Option<(Vec<Run>, Point)> {
        let (evaluation, window) = (&self.compass.evaluation, sheet.window());
        if evaluation.survey().is_some() {
            return Some((sheet.runs_of(&evaluation.regions(id, &window, MOST_RUNS)?)?, 1));
        }
        if window.starts.count() as f64 * window.ends.count() as f64 * (evaluation.subformulas().len() as f64).max(40.0)
            > MOST_LIT_WORK
        {
            return None;
        }
        let columns = evaluation.cells(id, window.starts.span(), window.ends.span());
        Some(sheet.sampled(|slot| {
            let spans = sheet.folding.points(slot).span().flat_map(|x| {
                columns[(x - window.starts.first) as usize]
                    .spans()
                    .map(move |span| Bounds::of(&span).meet(Bounds::at_least(x + sheet.shortest)))
            });
            let rows = spans.filter(|rows| !rows.is_empty()).map(|rows| sheet.folding.slots_of(rows));
            let mut runs = rows.map(|Bounds { first, last }| Run { x: slot, first, last }).collect();
            normalise(&mut runs);
            runs
        }))
    }

    fn drawn_letters(&self, sheet: &Sheet) -> Vec<(usize, &str)> {
        let mut letters = self.listed_letters();
        letters.truncate(MOST_LETTER_COLUMNS / sheet.columns.clone().count().max(1));
        letters
    }

    /// Whether letters are read column by column, and not as regions.
    fn reads_columns(&self, sheet: &Sheet) -> bool {
        sheet.folding.folds().is_empty() && !self.model().is_sparse()
    }

    /// The runs of a letter in sight; `None` if they are too many to find. Read by column, only those of `columns`.
    fn letter_runs(&self, sheet: &Sheet, (index, name): (usize, &str), columns: Span) -> Option<Vec<Run>> {
        if self.reads_columns(sheet) {
            let runs = self.model().unrolled_runs(name, columns, sheet.rows.clone()).into_iter();
            let shown = runs.map(|run| Run { first: run.first.max(run.x + sheet.shortest), ..run });
            return Some(shown.filter(|run| run.first <= run.last).collect());
        }
        sheet.runs_of(&self.model().frame.unrolled(&self.compass.regions()?[index], &sheet.window(), MOST_RUNS)?)
    }

    fn draw_letters(&self, sheet: &mut Sheet, palette: &Palette) {
        let (letters, is_folded) = (self.drawn_letters(sheet), !sheet.folding.folds().is_empty());
        if letters.len() < self.listed_letters().len() {
            sheet.notes.push(format!("Only the first {} letters are drawn: zoom in.", grouped(letters.len() as Point)));
        }
        let mut cells: Vec<(Interval, usize)> = Vec::new();
        let has_room = sheet.viewport.scale >= SMALLEST_GLYPH_CELL;
        for letter @ (index, _) in letters {
            let found = if !self.reads_columns(sheet) || has_room {
                self.letter_runs(sheet, letter, sheet.columns.clone()).map(|runs| (runs, 1))
            } else {
                Some(sheet.sampled(|x| self.letter_runs(sheet, letter, x..x + 1).unwrap_or_default()))
            };
            let Some((mut runs, width)) = found else {
                sheet.notes.push("Too many intervals to draw: zoom in.".into());
                continue;
            };
            // A glyph is one cell. Where cells share a slot, a tint says that some of them have the letter.
            let is_one_cell = |cell: &Interval| {
                !is_folded || [cell.x, cell.y].iter().all(|&slot| sheet.folding.fold_at(slot).is_none())
            };
            let ends = |run: &Run| [run.first, run.last].map(|y| Interval { x: run.x, y });
            if has_room {
                let all = runs.iter().flat_map(|run| (run.first..=run.last).map(|y| Interval { x: run.x, y }));
                cells.extend(all.filter(is_one_cell).map(|cell| (cell, index)));
                runs.retain(|run| !(run.first..=run.last).all(|y| is_one_cell(&Interval { x: run.x, y })));
            } else if width == 1 && (is_folded || runs.len() <= MOST_SPARSE_RUNS) {
                cells.extend(runs.iter().flat_map(ends).filter(is_one_cell).take(MOST_RUNS).map(|cell| (cell, index)));
                runs.retain(|run| run.first < run.last || !is_one_cell(&ends(run)[0]));
            }
            sheet.blocks(&runs, width, palette.letter(index), if is_folded { 0.35 } else { 0.85 });
        }
        cells.sort_unstable();
        cells.dedup();
        cells.chunk_by(|a, b| a.0 == b.0).for_each(|letters| draw_glyphs(sheet, letters, palette));
    }

    /// A pin has its letter's colour, and a head that is filled for true and crossed for false.
    fn draw_pins(&self, sheet: &mut Sheet, palette: &Palette) {
        let mut pins: Vec<_> =
            self.overlay.pins.iter().map(|&(cell, letter, value)| (sheet.slots(cell), letter, value)).collect();
        pins.retain(|(cell, ..)| sheet.columns.contains(&cell.x) && sheet.rows.contains(&cell.y));
        pins.sort_unstable();
        let length = (sheet.viewport.scale * 0.42).clamp(15.0, 26.0);
        let head = length * 0.28;
        for of_cell in pins.chunk_by(|a, b| a.0 == b.0) {
            let [x, y] = sheet.viewport.place_of(of_cell[0].0);
            // The pins of one cell fan out, clockwise from the upper right.
            let turn = TAU / (of_cell.len() as f64).max(4.0);
            for (&(_, letter, value), place) in of_cell.iter().zip((0..).map(f64::from)) {
                let (ink, (sin, cos)) = (palette.letter(letter), (place * turn - TAU / 8.0).sin_cos());
                let at @ [u, v] = [x + length * cos, y + length * sin];
                sheet.picture.line(&[[x, y], at], ink, 2.0);
                let rim = (0..20).map(|step| (f64::from(step) * TAU / 20.0).sin_cos());
                let disc = rim.map(|(sin, cos)| [u + head * cos, v + head * sin]).collect();
                sheet.picture.polygon(disc, if value { ink } else { Ink::Paper });
                sheet.picture.circle(at, head, ink, 1.5);
                for slant in [1.0, -1.0].into_iter().filter(|_| !value) {
                    let arm = head * 0.6;
                    sheet.picture.line(&[[u - arm, v - slant * arm], [u + arm, v + slant * arm]], ink, 1.5);
                }
            }
        }
    }

    fn draw_arrows(&self, sheet: &mut Sheet, palette: &Palette) {
        let mut arrows: Vec<_> =
            self.overlay.arrows.iter().map(|&(from, to, ink)| (from, to, palette.resolved(ink))).collect();
        if let Some(cell) = self.selected {
            sheet.ring(cell, Ink::Accent, true);
            for (side, ink) in [(Modality::Right, Ink::Right), (Modality::Left, Ink::Left)] {
                let requests = self.compass.requests(cell, side).into_iter().take(MOST_ARROWS);
                arrows.extend(requests.filter_map(|request| Some((cell, self.compass.witness(request, cell)?, ink))));
            }
        }
        arrows.dedup();
        for (from, to, ink) in arrows {
            let [from, to] = [from, to].map(|cell| sheet.viewport.clamp(sheet.viewport.place_of(sheet.slots(cell))));
            sheet.picture.arrow(from, to, (sheet.viewport.scale * 0.26).max(7.0), ink);
        }
    }
}

/// The letters of one cell, side by side.
fn draw_glyphs(sheet: &mut Sheet, letters: &[(Interval, usize)], palette: &Palette) {
    if letters.len() > MOST_GLYPHS_IN_CELL {
        sheet.notes.push(format!("A cell shows its first {MOST_GLYPHS_IN_CELL} letters."));
    }
    let letters = &letters[..letters.len().min(MOST_GLYPHS_IN_CELL)];
    let (centre, scale) = (sheet.viewport.place_of(letters[0].0), sheet.viewport.scale);
    let across = (letters.len() as f64).sqrt().ceil();
    let down = (letters.len() as f64 / across).ceil();
    // In a cell too small for it a glyph keeps a size that can be seen.
    let is_sparse = scale < SMALLEST_GLYPH_CELL || letters.len() == 1 || !sheet.folding.folds().is_empty();
    let room = if is_sparse { scale.max(22.0) } else { scale };
    let pitch = room * 0.66 / across;
    for (&(_, letter), slot) in letters.iter().zip((0..).map(f64::from)) {
        let (column, row) = (slot % across, (slot / across).floor());
        let at = [centre[0] + (column - (across - 1.0) / 2.0) * pitch, centre[1] + (row - (down - 1.0) / 2.0) * pitch];
        sheet.picture.polygon(glyph(letter, at, (pitch * 0.4).min(room * 0.2)), palette.letter(letter));
    }
}
