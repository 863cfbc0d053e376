//! The key of an exported figure.

use super::sequence::cells;
use crate::compass::{Compass, MarkId};
use crate::picture::draw::{Align, Ink, Layout, Picture, Place, Scene, SequenceTable, Sign, glyph, text_width};

/// The height of a line, the room for a sign in it, and the gap between two entries.
const LINE: f64 = 20.0;
const SIGN: f64 = 26.0;
const GAP: f64 = 16.0;
/// The key names no more letters than the timeline does.
const MOST_LETTERS: usize = 500;
const HEADING: &str = "The crossing of column x and row y is the interval [x,y].";
/// What a bar over a count means.
pub(super) const THRESHOLD: &str = "has reached the threshold";

/// What a mark says of a column, without markup.
pub(super) fn mark_in_words(compass: &Compass, mark: MarkId) -> String {
    compass.mark_meaning(mark).to_string().replace('`', "").replace('\u{a0}', " ")
}

/// A key in the making, with as many entries to a line as fit, and at least one.
struct Entries {
    picture: Picture,
    room: f64,
    x: f64,
}

impl Entries {
    fn break_line(&mut self) {
        self.x = f64::INFINITY;
    }

    /// Writes a meaning, on several lines if it must, and returns the place for its sign.
    fn add(&mut self, meaning: String) -> Place {
        if self.x + SIGN + text_width(&meaning) > self.room {
            (self.x, self.picture.height) = (0.0, self.picture.height + LINE);
        }
        let [x, y] = [self.x, self.picture.height - LINE / 2.0];
        for (index, line) in wrapped(&meaning, self.room - SIGN).into_iter().enumerate() {
            self.picture.height += if index == 0 { 0.0 } else { LINE };
            let end = x + SIGN + text_width(&line);
            self.picture.text([x + SIGN, self.picture.height - LINE / 2.0], line, Ink::Text, Align::Start);
            (self.picture.width, self.x) = (self.picture.width.max(end), end + GAP);
        }
        [x + 10.0, y]
    }

    /// In two columns, where their words allow it.
    fn add_marks(&mut self, compass: &Compass, table: &SequenceTable) {
        self.break_line();
        for column in &table.columns {
            let at @ [x, y] = self.add(mark_in_words(compass, column.mark));
            self.picture.block([[x - 10.0, y - 8.0], [x + 10.0, y + 8.0]], Ink::Mark(column.mark.0), 1.0);
            self.picture.text(at, column.mark.to_string(), Ink::Text, Align::Middle);
            self.x = if self.x <= self.room / 2.0 + GAP { self.room / 2.0 } else { f64::INFINITY };
        }
        if table.marks_left_out > 0 {
            self.add(format!("{} more marks are left out", table.marks_left_out));
        }
    }

    fn add_signs_of(&mut self, table: &SequenceTable) {
        if table.lines.iter().flat_map(cells).any(|cell| cell.is_many) {
            let at @ [x, y] = self.add(THRESHOLD.into());
            self.picture.text(at, "n", Ink::Text, Align::Middle);
            self.picture.line(&[[x - 4.0, y - 6.0], [x + 4.0, y - 6.0]], Ink::Text, 1.2);
        }
        if table.lines.iter().any(|line| line.equivalent.is_some()) {
            let [x, y] = self.add("equivalent rows".into());
            let bracket = [[x - 3.0, y - 6.0], [x + 3.0, y - 6.0], [x + 3.0, y + 6.0], [x - 3.0, y + 6.0]];
            self.picture.line(&bracket, Ink::Accent, 1.5);
        }
    }
}

/// The lines of a text, each no wider than `room` unless it is one word.
fn wrapped(text: &str, room: f64) -> Vec<String> {
    let mut lines: Vec<String> = Vec::new();
    for word in text.split(' ') {
        match lines.last_mut() {
            Some(line) if text_width(line) + text_width(" ") + text_width(word) <= room => line.extend([" ", word]),
            _ => lines.push(word.into()),
        }
    }
    lines
}

/// The key to a scene, and to the marks of its table if the figure shows marks. It is about `width` wide.
pub(super) fn key(
    scene: &Scene,
    layout: &Layout,
    marks: Option<&SequenceTable>,
    has_table: bool,
    width: f64,
) -> Picture {
    let mut picture = Picture::new(text_width(HEADING), LINE);
    picture.text([0.0, LINE / 2.0], HEADING, Ink::Muted, Align::Start);
    let mut entries = Entries { room: width.max(picture.width), picture, x: f64::INFINITY };
    let add_signs = |entries: &mut Entries, signs: Vec<(Sign, String)>| {
        for (sign, meaning) in signs.into_iter().filter(|(sign, _)| !matches!(sign, Sign::Letter(MOST_LETTERS.., _))) {
            let at =
                entries.add(if sign == Sign::Anchor { format!("{meaning} {}", scene.model().anchor) } else { meaning });
            draw_sign(&mut entries.picture, sign, at);
        }
    };
    // What changes from step to step comes last, so that it moves nothing.
    add_signs(&mut entries, scene.key(layout));
    marks.inspect(|table| entries.add_marks(scene.compass, table));
    marks.filter(|_| has_table).inspect(|table| entries.add_signs_of(table));
    add_signs(&mut entries, scene.key_of_highlights());
    entries.picture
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
