//! A finite block of the grid, with the inputs of a circuit on its columns and rows.

use super::bits::{Bits, WORD, low_bits, word_starts};
use super::circuit::Circuit;
use super::classes::Class;
use super::labelling::Labelling;
use super::zones::Side;
use crate::limits::{Exhausted, Meter};
use crate::model::letter::Letter;
use crate::model::span::{Point, Span, overlap, width};
use crate::syntax::FormulaId;

/// The most that a scan keeps only to save time.
pub const CACHE_BYTES: u64 = 16 << 20;

/// The cells of one class of lengths within some columns and rows.
pub struct Block<'a> {
    pub circuit: &'a Circuit,
    pub columns: Span,
    pub rows: Span,
    pub lengths: Span,
    /// The end of the cells that is reported.
    pub side: Side,
    pub lefts: Vec<(usize, Bits)>,
    pub rights: Vec<(usize, Bits)>,
    pub meter: &'a Meter,
    pub labelling: Labelling<'a>,
}

impl<'a> Block<'a> {
    /// The cells of `class` with their end `side` among `near` and the other among `far`, if there are any.
    pub fn new(
        labelling: Labelling<'a>,
        class: &'a Class,
        side: Side,
        [near, far]: [&Span; 2],
        meter: &'a Meter,
    ) -> Result<Option<Self>, Exhausted> {
        let (columns, rows) = if side == Side::Start { (near, far) } else { (far, near) };
        let lengths = overlap(&class.lengths, &(rows.start - columns.end + 1..rows.end - columns.start));
        if lengths.is_empty() || columns.is_empty() || rows.is_empty() {
            return Ok(None);
        }
        let columns = overlap(columns, &Side::Start.reached_from(rows, &lengths));
        let rows = overlap(rows, &Side::End.reached_from(&columns, &lengths));
        let circuit = &class.circuit;
        let inputs = 2 + circuit.lefts.len() + circuit.rights.len() + circuit.letters.len();
        let bytes = inputs as u64 * width(&columns).max(width(&rows)) as u64 / 8;
        meter.afford(labelling.labels.bytes + bytes)?;
        meter.charge(inputs as u64 + bytes / 128)?;
        let windows = |inputs: &[(usize, FormulaId)], span: &Span| {
            inputs.iter().map(|&(slot, id)| (slot, labelling.labels.witnessed(id).window(span))).collect()
        };
        let (lefts, rights) = (windows(&circuit.lefts, &columns), windows(&circuit.rights, &rows));
        Ok(Some(Self { circuit, columns, rows, lengths, side, lefts, rights, meter, labelling }))
    }

    pub fn letters(&self) -> Vec<(usize, Letter<'a>)> {
        self.circuit.letters.iter().map(|&(slot, id)| (slot, self.labelling.letter(id))).collect()
    }

    pub fn rows_of(&self, x: Point) -> Span {
        overlap(&self.rows, &Side::End.reached_from(&(x..x + 1), &self.lengths))
    }

    /// Records true cells of column `x` from row `y` on, and says whether the rest of the column still matters.
    pub fn report(&self, found: &mut Bits, x: Point, y: Point, word: u64) -> bool {
        match self.side {
            Side::Start => found.add_word(x, u64::from(word != 0)),
            Side::End => found.add_word(y, word),
        }
        self.side == Side::End || word == 0
    }

    /// The circuit on the 64 rows from `y` on, once the slots hold the letters and the left inputs.
    pub fn run_rows(&self, slots: &mut [u64], y: Point) -> u64 {
        self.rights.iter().for_each(|(slot, bits)| slots[*slot] = bits.word_at(y));
        self.circuit.run(slots)
    }

    /// Visits every column, 64 rows at a time, for as long as `visit` asks for more of it.
    pub fn scan_columns(&self, mut visit: impl FnMut(Point, Point, u64) -> bool) -> Result<(), Exhausted> {
        let (mut slots, mut letters) = (self.circuit.slots(), self.letters());
        for x in self.columns.clone() {
            self.lefts.iter().for_each(|(slot, bits)| slots[*slot] = u64::from(bits.contains(x)).wrapping_neg());
            let rows = self.rows_of(x);
            for y in word_starts(&rows) {
                let mut work = self.circuit.work();
                for (slot, letter) in &mut letters {
                    let mut word = 0;
                    let add = |span: Span| word |= low_bits(width(&span)) << (span.start - y);
                    work += letter.column(x, &(y..rows.end.min(y + WORD)), add) / 2;
                    slots[*slot] = word;
                }
                self.meter.charge(work)?;
                if !visit(x, y, self.run_rows(&mut slots, y) & low_bits(rows.end - y)) {
                    break;
                }
            }
        }
        Ok(())
    }
}
