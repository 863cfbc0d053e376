//! Finds the columns, or the rows, of a finite block of the grid in which a circuit holds somewhere.

use rustc_hash::FxHashMap;

use super::bits::{Bits, Span, WORD, low_bits, overlap, width, word_starts};
use super::circuit::Circuit;
use super::letter::Letter;
use super::point_set::PointSet;
use super::{Class, Evaluation};
use crate::limits::{Exhausted, Meter};
use crate::model::Point;
use crate::syntax::{FormulaId, LetterId};

/// An end of an interval: its column or its row.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Side {
    Start,
    End,
}

impl Side {
    pub fn opposite(self) -> Self {
        if self == Self::Start { Self::End } else { Self::Start }
    }

    /// This end of the intervals with one of the `lengths` whose other end is among `points`.
    pub fn reached_from(self, points: &Span, lengths: &Span) -> Span {
        match self {
            Self::Start => points.start.saturating_sub(lengths.end - 1)..points.end.saturating_sub(lengths.start),
            Self::End => points.start.saturating_add(lengths.start)..points.end.saturating_add(lengths.end - 1),
        }
    }
}

/// The diagonals of letters read so far, by letter and length.
pub type Diagonals = FxHashMap<(LetterId, Point), PointSet>;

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
    evaluation: &'a Evaluation<'a>,
}

impl<'a> Block<'a> {
    /// The cells of `class` with their end `side` among `near` and the other among `far`, if there are any.
    pub fn new(
        evaluation: &'a Evaluation<'a>,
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
        meter.afford(evaluation.bytes + bytes)?;
        meter.charge(inputs as u64 + bytes / 128)?;
        let windows = |inputs: &[(usize, FormulaId)], span: &Span| {
            inputs.iter().map(|&(slot, id)| (slot, evaluation.witnessed(id).window(span))).collect()
        };
        let (lefts, rights) = (windows(&circuit.lefts, &columns), windows(&circuit.rights, &rows));
        Ok(Some(Self { circuit, columns, rows, lengths, side, lefts, rights, meter, evaluation }))
    }

    /// Adds to `found` the reported end of every cell on which the circuit holds.
    pub fn scan(&self, found: &mut Bits, diagonals: &mut Diagonals) -> Result<(), Exhausted> {
        let (thresholds, columns) = (self.evaluation.thresholds, width(&self.columns));
        let few_lengths = width(&self.lengths) <= thresholds.diagonals.min(1 + columns / 8);
        if few_lengths && (self.circuit.letters.is_empty() || self.lengths.end <= 4 * columns) {
            self.scan_diagonals(found, diagonals)
        } else if self.circuit.letters.is_empty() && (self.lefts.is_empty() || self.rights.is_empty()) {
            self.scan_product(found)
        } else if width(&self.lengths).min(width(&self.rows)) <= thresholds.short_column {
            self.scan_columns(|x, y, word| self.report(found, x, y, word))
        } else {
            self.scan_segments(found)
        }
    }

    pub fn letters(&self) -> Vec<(usize, Letter<'a>)> {
        self.circuit.letters.iter().map(|&(slot, id)| (slot, self.evaluation.letter(id))).collect()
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

    /// For few lengths: goes along each diagonal, 64 columns at a time.
    fn scan_diagonals(&self, found: &mut Bits, diagonals: &mut Diagonals) -> Result<(), Exhausted> {
        let mut slots = self.circuit.slots();
        for length in self.lengths.clone() {
            let columns = overlap(&self.columns, &(self.rows.start - length..self.rows.end - length));
            let mut letters = Vec::with_capacity(self.circuit.letters.len());
            for &(slot, id) in &self.circuit.letters {
                let letter = self.evaluation.letter(id);
                if !diagonals.contains_key(&(id, length)) {
                    let points = (self.evaluation.model.frame.stored_points() + length) as u64;
                    self.meter.charge(length as u64 + points / 1024 + letter.run_count() as u64 / 16)?;
                    if diagonals.len() as u64 * points / 8 > CACHE_BYTES {
                        diagonals.clear();
                    }
                    diagonals.insert((id, length), letter.diagonal(length, self.evaluation.geometry.periods));
                }
                letters.push((slot, diagonals[&(id, length)].window(&columns)));
            }
            for x in word_starts(&columns) {
                self.meter.charge(self.circuit.work())?;
                letters.iter().chain(&self.lefts).for_each(|(slot, bits)| slots[*slot] = bits.word_at(x));
                let word = self.run_rows(&mut slots, x + length) & low_bits(columns.end - x);
                found.add_word(if self.side == Side::Start { x } else { x + length }, word);
            }
        }
        Ok(())
    }

    /// For a circuit that reads one end only: the true cells are all those between two sets of points.
    fn scan_product(&self, found: &mut Bits) -> Result<(), Exhausted> {
        let mut slots = self.circuit.slots();
        let mut allowed = |span: &Span, inputs: &[(usize, Bits)], decides: bool| {
            let mut points = Bits::new(span.clone());
            for point in word_starts(span) {
                self.meter.charge(self.circuit.work())?;
                inputs.iter().for_each(|(slot, bits)| slots[*slot] = bits.word_at(point));
                let word = if decides { self.circuit.run(&mut slots) } else { u64::MAX };
                points.add_word(point, word & low_bits(span.end - point));
            }
            Ok(points)
        };
        let columns = allowed(&self.columns, &self.lefts, self.rights.is_empty())?;
        let rows = allowed(&self.rows, &self.rights, !self.rights.is_empty())?;
        let (near, far) = if self.side == Side::Start { (columns, rows) } else { (rows, columns) };
        let mut reached = Bits::new(near.span().clone());
        let mut rest = far.span().clone();
        while let Some(first) = far.first_in(&rest) {
            // Points no further apart than the class is wide reach one unbroken span.
            let mut last = first;
            while let Some(next) = far.last_in(&(last + 1..last + 1 + width(&self.lengths))) {
                last = next;
            }
            self.meter.charge(1)?;
            reached.add_span(&self.side.reached_from(&(first..last + 1), &self.lengths));
            rest.start = last + 1;
        }
        reached.intersect(&near);
        found.unite(&reached);
        Ok(())
    }
}

/// The most that a scan keeps only to save time.
pub const CACHE_BYTES: u64 = 16 << 20;
