//! The numbers of the grid, and the names of rows.

use super::figure::{Align, Ink, Picture, Place, text_width};
use super::layout::Layout;
use super::overlay::FAR;
use super::ruler::TextLine;
use super::sheet::{Sheet, overlap};
use super::viewport::{MARGIN, label_width, ticks};
use crate::compass::grouped;
use crate::model::Point;

/// The height of a line of text.
const LINE: f64 = 14.0;

impl Sheet<'_> {
    /// The numbers follow the model's first point, and stay in the margins once it is out of sight.
    pub fn draw_axes(&mut self) {
        let Sheet { picture, viewport, columns, rows, .. } = self;
        let (first, gap) = (self.line.first as f64, (viewport.scale / 2.0).max(8.0));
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
            picture.text([right, bottom], grouped(x), Ink::Muted, Align::Middle);
        }
        let mut top = bottom;
        for y in ticks(rows, viewport.scale, 26.0).filter(|&y| viewport.place(0.0, y as f64)[1] > 8.0) {
            top = viewport.place(0.0, y as f64)[1];
            picture.text([left, top], grouped(y), Ink::Muted, Align::End);
        }
        picture.text([right + width / 2.0 + 4.0, bottom], "x", Ink::Text, Align::Middle);
        let beside = left - label_width(rows);
        picture.text(
            if beside < 0.0 { [6.0, top + 13.0] } else { [beside.max(6.0), top] },
            "y",
            Ink::Text,
            Align::Middle,
        );
    }

    /// A point of the diagonal names its column and its row, and has room beside it for a long number.
    pub fn number_diagonal(&mut self, layout: &Layout) {
        let (viewport, folding) = (self.viewport, self.folding);
        let (mut down, mut across, mut done) =
            (TextLine::default(), TextLine::default(), std::collections::BTreeSet::new());
        let seen = self.columns.start.min(self.rows.start)..self.columns.end.max(self.rows.end);
        let plain = [&self.rows, &self.columns]
            .map(|slots| ticks(slots, viewport.scale, if layout.is_long { LINE } else { 26.0 }));
        let beside = folding
            .folds_within(crate::model::Bounds::of(&seen))
            .iter()
            .flat_map(|fold| [fold.slots.first - 1, fold.slots.last + 1]);
        let slots =
            layout.events.iter().map(|&point| folding.slot(point)).chain(beside).chain(plain.into_iter().flatten());
        for slot in slots.filter(|&slot| folding.fold_at(slot).is_none() && done.insert(slot)) {
            let (text, [x, y]) = (grouped(folding.point(slot)), viewport.place(slot as f64, slot as f64));
            let (width, gap) = (text_width(&text), (viewport.scale * 0.45).max(11.0));
            if self.rows.contains(&slot) && slot >= self.columns.start {
                if y > LINE / 2.0 && down.take(y - LINE / 2.0, y + LINE / 2.0) {
                    let is_cut = x + gap + width > viewport.size[0];
                    let at = if is_cut {
                        [viewport.size[0] - width - 2.0, y + (x < viewport.size[0]) as u8 as f64 * LINE]
                    } else {
                        [x + gap, y + 2.0]
                    };
                    if !is_cut || x >= viewport.size[0] || down.take(y + LINE / 2.0, y + 1.5 * LINE) {
                        self.picture.text(at, text, Ink::Muted, Align::Start);
                    }
                }
            } else if self.columns.contains(&slot)
                && slot < self.rows.start
                && across.take(x - width / 2.0 - 4.0, x + width / 2.0 + 4.0)
            {
                self.picture.text([x, viewport.size[1] - MARGIN[1] / 2.0], text, Ink::Muted, Align::Middle);
            }
        }
    }

    /// The name at the right of the row, or above its left end if the diagonal has the numbers, and a line along it if
    /// it `is_ruled`.
    pub fn name_row(&mut self, row: Point, name: &str, layout: &Layout, is_ruled: bool) {
        let (viewport, slot) = (self.viewport, self.folding.slot(row));
        if !self.rows.contains(&slot) || slot < self.columns.start {
            return;
        }
        let [start, end] = [self.columns.start as f64 - 0.4, slot as f64 + 0.6]
            .map(|x| viewport.clamp(viewport.place(x, slot as f64)));
        if is_ruled {
            self.picture.line(&[start, end], Ink::Accent, 1.5);
        }
        let width = text_width(&name.replace('_', ""));
        let at = match () {
            () if layout.numbers_diagonal() => {
                [(start[0] - width - 4.0).max(1.0), end[1] - if start[0] > width + 4.0 { 0.0 } else { 11.0 }]
            }
            () if end[0] + width + 8.0 < viewport.size[0] => [end[0] + 5.0, end[1]],
            () => [viewport.size[0] - width - 4.0, end[1] + 12.0],
        };
        self.picture.subscripted(at, name);
    }
}

impl Picture {
    /// The lower-case letters or digits after each `_` are a subscript.
    pub(crate) fn subscripted(&mut self, [mut x, y]: Place, name: &str) {
        for (index, part) in name.split('_').enumerate() {
            let (lowered, plain) = part.split_at(
                part.find(|c: char| index == 0 || !(c.is_ascii_lowercase() || c.is_ascii_digit()))
                    .unwrap_or(part.len()),
            );
            for (text, drop) in [(lowered, 4.0), (plain, 0.0)].into_iter().filter(|(text, _)| !text.is_empty()) {
                // Texts that meet are set towards their joint, so that no font leaves a gap there.
                let end = x + text_width(text);
                let (at, align) = if drop == 0.0 && name.contains('_') { (end, Align::End) } else { (x, Align::Start) };
                self.text([at, y + drop], text.trim(), Ink::Accent, align);
                x = end;
            }
        }
    }
}
