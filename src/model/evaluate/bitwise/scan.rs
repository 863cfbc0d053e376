//! Finds the columns, or the rows, of a finite block of the grid in which a circuit holds somewhere.

use rustc_hash::FxHashMap;

use super::bits::{Bits, low_bits, word_starts};
use super::block::{Block, CACHE_BYTES};
use super::point_set::PointSet;
use super::segments::scan_segments;
use super::zones::Side;
use crate::limits::Exhausted;
use crate::model::span::{Point, Span, overlap, width};
use crate::syntax::LetterId;

/// The diagonals of letters read so far, by letter and length.
pub type Diagonals = FxHashMap<(LetterId, Point), PointSet>;

/// Adds to `found` the reported end of every cell on which the circuit holds.
pub fn scan(block: &Block, found: &mut Bits, diagonals: &mut Diagonals) -> Result<(), Exhausted> {
    let (thresholds, columns) = (block.labelling.labels.thresholds, width(&block.columns));
    let few_lengths = width(&block.lengths) <= thresholds.diagonals.min(1 + columns / 8);
    if few_lengths && (block.circuit.letters.is_empty() || block.lengths.end <= 4 * columns) {
        block.scan_diagonals(found, diagonals)
    } else if block.circuit.letters.is_empty() && (block.lefts.is_empty() || block.rights.is_empty()) {
        block.scan_product(found)
    } else if width(&block.lengths).min(width(&block.rows)) <= thresholds.short_column {
        block.scan_columns(|x, y, word| block.report(found, x, y, word))
    } else {
        scan_segments(block, found)
    }
}

impl Block<'_> {
    /// For few lengths: goes along each diagonal, 64 columns at a time.
    fn scan_diagonals(&self, found: &mut Bits, diagonals: &mut Diagonals) -> Result<(), Exhausted> {
        let mut slots = self.circuit.slots();
        for length in self.lengths.clone() {
            let columns = overlap(&self.columns, &(self.rows.start - length..self.rows.end - length));
            let mut letters = Vec::with_capacity(self.circuit.letters.len());
            for &(slot, id) in &self.circuit.letters {
                let letter = self.labelling.letter(id);
                if !diagonals.contains_key(&(id, length)) {
                    let points = (self.labelling.model.frame.stored_points() + length) as u64;
                    self.meter.charge(length as u64 + points / 1024 + letter.runs().len() as u64 / 16)?;
                    if diagonals.len() as u64 * points / 8 > CACHE_BYTES {
                        diagonals.clear();
                    }
                    diagonals.insert(
                        (id, length),
                        PointSet::diagonal(
                            &self.labelling.model.frame,
                            letter.runs(),
                            length,
                            self.labelling.labels.geometry.periods,
                        ),
                    );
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
