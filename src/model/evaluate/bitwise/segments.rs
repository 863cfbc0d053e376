//! Scans long columns a segment at a time, so that the cost follows the runs and not the cells.
//!
//! Within a segment no letter changes, so the circuit depends on the row alone. Segments that agree on the letters
//! and the left inputs share one set of true rows.

use rustc_hash::FxHashMap;

use super::bits::{Bits, WORD, low_bits, word_starts};
use super::block::{Block, CACHE_BYTES};
use crate::limits::Exhausted;
use crate::model::span::{Point, Span, width};

/// How many rows of a column are unrolled at once, outside the stored ones.
const ROWS_AT_ONCE: Point = 1 << 21;

/// What is known of the segments with one value of the letters and left inputs.
enum Context {
    /// So many words were computed one by one. The whole set is computed once that would have cost no more.
    Rented(Point),
    Owned(TrueRows),
}

/// The true rows of a context that are still to report, with links that skip the empty words.
struct TrueRows {
    words: Vec<u64>,
    next: Vec<u32>,
}

impl TrueRows {
    fn new(words: Vec<u64>) -> Self {
        Self { next: (0..=words.len() as u32).collect(), words }
    }

    fn next_nonempty(&mut self, start: usize) -> usize {
        let mut index = start;
        while index < self.words.len() && self.words[index] == 0 {
            index = (self.next[index] as usize).max(index + 1);
        }
        let mut passed = start;
        while passed < index {
            passed = (std::mem::replace(&mut self.next[passed], index as u32) as usize).max(passed + 1);
        }
        index
    }
}

struct Scanner<'a> {
    block: &'a Block<'a>,
    slots: Vec<u64>,
    /// The slots of the letters and then the left inputs, and their present values as bits.
    inputs: Vec<usize>,
    key: Vec<u64>,
    contexts: FxHashMap<Vec<u64>, Context>,
    bytes: u64,
}

pub fn scan_segments(block: &Block, found: &mut Bits) -> Result<(), Exhausted> {
    let mut letters = block.letters();
    let inputs: Vec<_> = letters.iter().map(|input| input.0).chain(block.lefts.iter().map(|input| input.0)).collect();
    let key = vec![0; inputs.len().div_ceil(64)];
    let slots = block.circuit.slots();
    let mut scanner = Scanner { block, slots, inputs, key, contexts: FxHashMap::default(), bytes: 0 };
    let mut changes: Vec<(Point, usize)> = Vec::new();
    for x in block.columns.clone() {
        let mut rest = block.rows_of(x);
        'column: while !rest.is_empty() {
            let rows = rest.start..rest.end.min(rest.start + ROWS_AT_ONCE);
            scanner.key.fill(0);
            for (index, (_, bits)) in block.lefts.iter().enumerate() {
                if bits.contains(x) {
                    scanner.flip(letters.len() + index);
                }
            }
            changes.clear();
            for (index, (_, letter)) in letters.iter_mut().enumerate() {
                let work = letter.column(x, &rows, |span| changes.extend([(span.start, index), (span.end, index)]));
                block.meter.charge(work)?;
                block.meter.afford(16 * changes.len() as u64)?;
            }
            changes.sort_unstable();
            let mut start = rows.start;
            for (end, letter) in changes.iter().map(|&(end, letter)| (end, Some(letter))).chain([(rows.end, None)]) {
                if start < end && !scanner.segment(x, start..end, found)? {
                    break 'column;
                }
                start = end;
                if let Some(letter) = letter {
                    scanner.flip(letter);
                }
            }
            rest.start = rows.end;
        }
    }
    Ok(())
}

impl Scanner<'_> {
    fn flip(&mut self, input: usize) {
        self.key[input / 64] ^= 1 << (input % 64);
    }

    /// Reports the true cells of a segment, and says whether the rest of the column still matters.
    fn segment(&mut self, x: Point, rows: Span, found: &mut Bits) -> Result<bool, Exhausted> {
        let block = self.block;
        block.meter.charge(1)?;
        let spent = match self.contexts.get_mut(&self.key[..]) {
            Some(Context::Owned(true_rows)) => return Ok(report_owned(block, true_rows, x, &rows, found)),
            Some(Context::Rented(spent)) => {
                *spent += 1 + width(&rows) / WORD;
                *spent
            }
            None if self.bytes < CACHE_BYTES => {
                self.bytes += 128 + 8 * self.key.len() as u64;
                self.contexts.insert(self.key.clone(), Context::Rented(width(&rows) / WORD));
                0
            }
            None => 0,
        };
        for (input, &slot) in self.inputs.iter().enumerate() {
            self.slots[slot] = (self.key[input / 64] >> (input % 64) & 1).wrapping_neg();
        }
        if block.rights.is_empty() && block.circuit.run(&mut self.slots) == 0 {
            block.meter.charge(block.circuit.work())?;
            return Ok(true);
        }
        let mut word_at =
            |y: Point| block.meter.charge(block.circuit.work()).map(|()| block.run_rows(&mut self.slots, y));
        if spent > width(&block.rows) / WORD && self.bytes < CACHE_BYTES {
            let mut true_rows = TrueRows::new(word_starts(&block.rows).map(word_at).collect::<Result<_, _>>()?);
            self.bytes += 12 * true_rows.words.len() as u64;
            let go_on = report_owned(block, &mut true_rows, x, &rows, found);
            self.contexts.insert(self.key.clone(), Context::Owned(true_rows));
            return Ok(go_on);
        }
        for y in word_starts(&rows) {
            if !block.report(found, x, y, word_at(y)? & low_bits(rows.end - y)) {
                return Ok(false);
            }
        }
        Ok(true)
    }
}

fn report_owned(block: &Block, true_rows: &mut TrueRows, x: Point, rows: &Span, found: &mut Bits) -> bool {
    let mut index = ((rows.start - block.rows.start) / WORD) as usize;
    loop {
        index = true_rows.next_nonempty(index);
        let y = block.rows.start + index as Point * WORD;
        if y >= rows.end {
            return true;
        }
        let word = true_rows.words[index] & low_bits(rows.end - y) & !low_bits(rows.start - y);
        if !block.report(found, x, y, word) {
            return false;
        }
        // Here rows are being collected, and each needs reporting only once.
        true_rows.words[index] &= !word;
        index += 1;
    }
}
