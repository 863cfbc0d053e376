//! The marks of the grid's cells, in the colours and by the names that they have in the sequence.

use std::sync::Arc;

use super::figure::{Align, Ink, text_width};
use super::layout::Layout;
use super::overlay::Region as Tint;
use super::scene::Scene;
use super::sheet::{Sheet, overlap};
use crate::compass::{MarkCount, MarkId, Tally};
use crate::model::{Bounds, Interval, Point, Span};

/// With less room for a cell, its mark's name is left out.
const SMALLEST_NAMED_CELL: f64 = 12.0;
/// The room that a letter or the anchor's ring takes from a name.
const GLYPH_WIDTH: f64 = 8.0;
/// The opacity of the rows that are not spelled out, and of all other marks while one is pointed at.
const PALE: f64 = 0.4;
const FAINT: f64 = 0.14;

/// Cells of one row with one mark.
struct Stretch {
    row: Point,
    columns: Span,
    mark: MarkId,
    /// It has its full colour, and not a pale one.
    is_spelled: bool,
}

/// The stretches of a picture that take the colour of their mark.
pub(super) struct Colouring {
    stretches: Vec<Stretch>,
}

impl Scene<'_> {
    pub(super) fn colouring(&self, sheet: &Sheet, layout: &Layout) -> Colouring {
        let (emphasis, mut stretches) = (&self.overlay.marks, Vec::new());
        let is_due = emphasis.colours_all || emphasis.pointed.is_some() || !emphasis.spelled.is_empty();
        let tallies = is_due.then(|| self.listed_rows(layout).ok()).flatten().unwrap_or_default();
        let leftmost = layout.folding.points(sheet.columns.start).first;
        let is_shown = |tally: &&Arc<Tally>| {
            let row = tally.configuration.row;
            let is_reached = self.overlay.last_row.is_none_or(|last| row <= last);
            is_reached && emphasis.withheld_row != Some(row) && sheet.rows.contains(&layout.folding.slot(row))
        };
        for tally in tallies.iter().filter(is_shown) {
            let row = tally.configuration.row;
            for count @ &MarkCount { mark, .. } in &tally.counts {
                let is_of_row = emphasis.spelled.contains(&row);
                let is_spelled = emphasis.pointed.map_or(is_of_row, |pointed| pointed.has(mark, row));
                // Between folds, the rows that are listed would show as stripes.
                if is_spelled || is_of_row || (emphasis.colours_all && layout.folding.folds().is_empty()) {
                    let columns = self.compass.columns_down_to(count, row, leftmost);
                    stretches.extend(columns.into_iter().map(|columns| Stretch { row, columns, mark, is_spelled }));
                }
            }
        }
        // In a folded grid a single column may share its slot, so it goes on top.
        stretches.sort_by_key(|it| (it.is_spelled, it.columns.start - it.columns.end, it.mark));
        Colouring { stretches }
    }

    /// The colours, which lie under the letters.
    pub(super) fn tint_marks(&self, sheet: &mut Sheet, colouring: &Colouring) {
        let pale = if self.overlay.marks.pointed.is_some() { FAINT } else { PALE };
        for Stretch { row, columns, mark, is_spelled } in &colouring.stretches {
            let tint = Tint::new(columns.clone(), *row..row + 1, Ink::Mark(mark.0));
            // The lattice would strike through the names.
            if !is_spelled {
                sheet.tint(&Tint { opacity: 0.8, ..tint.clone() }, Ink::Paper);
            }
            sheet.tint(&Tint { opacity: if *is_spelled { 1.0 } else { pale }, ..tint }, Ink::Mark(mark.0));
        }
    }

    /// The names and the frames, which lie over them.
    pub(super) fn name_marks(&self, sheet: &mut Sheet, colouring: &Colouring) {
        let has_room = sheet.viewport.scale >= SMALLEST_NAMED_CELL;
        for stretch in &colouring.stretches {
            if stretch.is_spelled && self.overlay.marks.pointed.is_some() {
                frame(sheet, stretch.row, &stretch.columns, 1.0);
            }
            if has_room {
                self.name_stretch(sheet, stretch);
            }
        }
        for cells in &self.overlay.marks.framed {
            cells.columns.iter().for_each(|columns| frame(sheet, cells.row, columns, 2.0));
        }
    }

    /// Each cell with a slot of its own gets the name, and so does the middle one of the slots that it fills in a fold.
    fn name_stretch(&self, sheet: &mut Sheet, Stretch { row, columns, mark, is_spelled }: &Stretch) {
        let (folding, scale) = (sheet.folding, sheet.viewport.scale);
        let (columns, y) = (Bounds::of(columns), folding.slot(*row));
        let (slots, name) = (folding.slots_of(columns), mark.to_string());
        for x in overlap(&slots.span(), &sheet.columns) {
            let within = folding.fold_at(x).map_or(Bounds::at(x), |fold| fold.slots.meet(slots));
            let fills_slot = columns.covers(folding.points(x).meet(Bounds::at_most(*row)));
            if sheet.foot(x) > y || x != (within.first + within.last).div_euclid(2) || !fills_slot {
                continue;
            }
            let (cell, model) = (Interval { x: folding.points(x).first, y: *row }, self.model());
            let is_taken = cell == model.anchor || model.letters.keys().any(|name| model.letter_holds(name, cell));
            let [across, down] = sheet.viewport.place(x as f64, y as f64);
            let room = if is_taken { scale - GLYPH_WIDTH } else { scale * within.count() as f64 };
            if text_width(&name) > room {
                continue;
            }
            let aside = if is_taken { (scale * 0.33).max(8.0) } else { 0.0 };
            let ink = if *is_spelled { Ink::Text } else { Ink::Muted };
            sheet.picture.text([across + aside, down + 1.0 - 0.85 * aside], &name, ink, Align::Middle);
        }
    }
}

fn frame(sheet: &mut Sheet, row: Point, columns: &Span, width: f64) {
    let (slots, y) = (sheet.folding.slots_of(Bounds::of(columns)).span(), sheet.folding.slot(row));
    let mut slots = overlap(&slots, &sheet.columns);
    slots.end -= Point::from(!slots.is_empty() && sheet.foot(slots.end - 1) > y);
    if !slots.is_empty() && sheet.rows.contains(&y) {
        let corners = [(slots.start, y), (slots.end, y + 1)];
        let corners = corners.map(|(x, y)| sheet.viewport.clamp(sheet.viewport.place(x as f64 - 0.5, y as f64 - 0.5)));
        sheet.picture.outline(corners, Ink::Text, width);
    }
}
