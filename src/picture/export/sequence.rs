//! The sequence of horizontal configurations as a picture. Like the grid it grows upwards, from the marks' names.

use crate::compass::grouped;
use crate::picture::draw::{
    Align, Ink, LineBody, Picture, Place, SequenceCell, SequenceLine, SequenceTable, Stroke, text_width,
};

/// The least height of a line, and the height of the line of names.
pub(super) const LINE: f64 = 19.0;
pub(super) const NAMES: f64 = 28.0;
const PADDING: f64 = 9.0;
/// From one lane of brackets to the next.
const BRACKET: f64 = 8.0;

/// The number of a line's row, or the first and the last of those that it skips.
pub(super) fn rows_in_words(line: &SequenceLine) -> String {
    match line.row == line.last_row {
        true => grouped(line.row),
        false => format!("{} to {}", grouped(line.row), grouped(line.last_row)),
    }
}

/// The cells of a line, if it has any.
pub(super) fn cells(line: &SequenceLine) -> &[SequenceCell] {
    if let LineBody::Counts(cells) = &line.body { cells } else { &[] }
}

/// The widths of a table's parts. They are shared by all steps of one model, so that a step moves nothing.
pub(super) struct ColumnWidths {
    numbers: f64,
    count: f64,
}

impl ColumnWidths {
    pub fn of<'a>(tables: impl Iterator<Item = &'a SequenceTable>) -> Self {
        let (mut numbers, mut count) = (text_width("row"), text_width("00"));
        for line in tables.flat_map(|table| &table.lines) {
            numbers = numbers.max(text_width(&rows_in_words(line)));
            let counts = cells(line).iter().filter_map(|cell| cell.count);
            count = counts.map(|count| text_width(&count.to_string())).fold(count, f64::max);
        }
        Self { numbers: numbers + PADDING, count: count + PADDING }
    }
}

/// The table in a picture of this `height`, with the middle of each line where `place_of` has it.
pub(super) fn draw(
    table: &SequenceTable,
    widths: &ColumnWidths,
    height: f64,
    place_of: impl Fn(usize, &SequenceLine) -> f64,
) -> Picture {
    let middle = |column: usize| widths.numbers + (column as f64 + 0.5) * widths.count;
    let right = widths.numbers + table.columns.len() as f64 * widths.count;
    let (mut picture, names) = (Picture::new(right, height), height - NAMES / 2.0);
    picture.text([widths.numbers - PADDING, names], "row", Ink::Muted, Align::End);
    picture.line(&[[0.0, height - NAMES + 2.0], [right, height - NAMES + 2.0]], Ink::Muted, 1.0);
    for (index, column) in table.columns.iter().enumerate() {
        picture.block(around([middle(index), names], widths.count), Ink::Mark(column.mark.0), 1.0);
        picture.text([middle(index), names], column.mark.to_string(), Ink::Text, Align::Middle);
    }
    let places: Vec<f64> = table.lines.iter().enumerate().map(|(index, line)| place_of(index, line)).collect();
    for (index, (line, &y)) in table.lines.iter().zip(&places).enumerate() {
        let band = [[0.0, y - LINE / 2.0], [right, y + LINE / 2.0]];
        let is_stressed = line.is_current || line.is_picked;
        if is_stressed || line.is_spanned {
            picture.block(band, if is_stressed { Ink::Accent } else { Ink::Lit }, 0.16);
        }
        let ink = if is_stressed { Ink::Accent } else { Ink::Muted };
        picture.text([widths.numbers - PADDING, y], rows_in_words(line), ink, Align::End);
        if !cells(line).is_empty() {
            // It leads the eye from the counts to the brackets.
            picture.line(&[[widths.numbers, y], [right, y]], Ink::Line, 0.6);
        }
        for (column, cell) in cells(line).iter().enumerate() {
            draw_count(&mut picture, cell, [middle(column), y], widths.count);
        }
        if cells(line).is_empty() {
            let sign = if line.body == LineBody::Withheld { "?" } else { "…" };
            picture.text([(widths.numbers + right) / 2.0, y], sign, Ink::Muted, Align::Middle);
        }
        if line.is_removed {
            picture.line(&[[0.0, y], [right, y]], Ink::Muted, 1.0);
        }
        let above = places.get(index + 1).copied().unwrap_or(y);
        for (stroke, lane) in line.brackets.iter().zip(1..) {
            let x = right + f64::from(lane) * BRACKET + 2.0;
            stroke.iter().for_each(|&stroke| draw_stroke(&mut picture, stroke, [x, y], above));
        }
        let labels = right + line.brackets.len() as f64 * BRACKET + PADDING;
        picture.subscripted([labels, y], &line.label);
        picture.width = picture.width.max(labels + text_width(&line.label));
    }
    picture
}

/// The corners of a cell of the table.
fn around([x, y]: Place, width: f64) -> [Place; 2] {
    [[x - width / 2.0 + 1.0, y - LINE / 2.0 + 1.0], [x + width / 2.0 - 1.0, y + LINE / 2.0 - 1.0]]
}

fn draw_count(picture: &mut Picture, cell: &SequenceCell, at @ [x, y]: Place, width: f64) {
    if let Some(text) = cell.count.map(|count| count.to_string()) {
        picture.block(around(at, width), Ink::Mark(cell.mark.0), 1.0);
        let half = text_width(&text) / 2.0;
        if cell.is_many {
            picture.line(&[[x - half, y - 6.3], [x + half, y - 6.3]], Ink::Text, 1.2);
        }
        picture.text([x, y + 1.0], text, Ink::Text, Align::Middle);
    }
    if cell.is_framed {
        picture.outline(around(at, width), Ink::Text, 1.5);
    }
}

/// A bracket's tick at a line, and its way up to the line `above`.
fn draw_stroke(picture: &mut Picture, stroke: Stroke, at @ [x, y]: Place, above: f64) {
    if stroke != Stroke::Passing {
        picture.line(&[[x - BRACKET + 2.0, y], at], Ink::Accent, 1.5);
    }
    if stroke != Stroke::Highest {
        picture.line(&[at, [x, above]], Ink::Accent, 1.5);
    }
}
