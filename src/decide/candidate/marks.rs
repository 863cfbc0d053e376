//! What an engine found, and the letters that it puts on the stored cells.

use std::collections::BTreeMap;

use crate::decide::candidate::shape::Shape;
use crate::decide::normal::{Bit, Side, UNBOUNDED};
use crate::decide::search::budget::Budget;
use crate::limits::Exhausted;
use crate::model::{Interval, Point, Run};

/// Something that is true in a candidate.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Mark {
    /// The point carries the bit.
    Bit(Bit, Point),
    /// The cell carries the letter with this index.
    Letter(u32, Interval),
}

impl Mark {
    /// Whether it has infinitely many copies.
    pub fn repeats(self, shape: Shape) -> bool {
        match self {
            Self::Letter(_, cell) => shape.repeats(cell),
            Self::Bit(_, point) => point < shape.past || point >= shape.points - shape.future,
        }
    }
}

/// A model that the evaluator has yet to confirm. Whatever is not marked is false.
#[derive(Clone, Debug)]
pub struct Candidate {
    /// The points, and how they repeat.
    pub shape: Shape,
    /// What is true on them.
    pub marks: Vec<Mark>,
}

impl Candidate {
    /// Deepens the shape until its repeating rows lie above every length that a bit speaks of.
    pub fn deep_enough(mut self) -> Self {
        for mark in &self.marks {
            let depth = match *mark {
                Mark::Bit(Bit::Letter { length, .. }, _) => length + 1,
                Mark::Bit(Bit::Consent { low, high, .. }, _) => {
                    if high == UNBOUNDED {
                        low
                    } else {
                        high
                    }
                }
                _ => 1,
            };
            self.shape.depth = self.shape.depth.max(depth);
        }
        self
    }

    /// Whether some letter holds on infinitely many cells.
    pub fn repeats_letters(&self) -> bool {
        self.marks.iter().any(|mark| mark.repeats(self.shape))
    }

    /// Whether some letter is given by the consent of its ends, and so may cover more cells than it needs.
    pub fn has_consents(&self) -> bool {
        self.marks.iter().any(|mark| matches!(mark, Mark::Bit(Bit::Consent { .. }, _)))
    }

    /// The runs of each letter on the stored cells, in no order.
    pub fn runs(&self, budget: &Budget) -> Result<BTreeMap<u32, Vec<Run>>, Exhausted> {
        let frame = self.shape.frame();
        let mut runs: BTreeMap<u32, Vec<Run>> = BTreeMap::new();
        let mut consents: BTreeMap<(u32, Point, Point), [Vec<Point>; 2]> = BTreeMap::new();
        for &mark in &self.marks {
            let copies = |point| self.shape.copies(Interval { x: point, y: point }).map(|cell| cell.x);
            let single = |Interval { x, y }| Run { x, first: y, last: y };
            match mark {
                Mark::Letter(letter, cell) => {
                    runs.entry(letter).or_default().extend(self.shape.copies(cell).map(single))
                }
                Mark::Bit(Bit::Letter { letter, length }, point) => {
                    let cells = copies(point).map(|x| Interval { x, y: x + length }).filter(|cell| cell.y <= frame.to);
                    runs.entry(letter).or_default().extend(cells.map(single));
                }
                Mark::Bit(Bit::Consent { letter, end, low, high }, point) => {
                    consents.entry((letter, low, high)).or_default()[end as usize].extend(copies(point));
                }
                Mark::Bit(Bit::Claim(_) | Bit::Alias(_), _) => {}
            }
            budget.charge(1 + self.shape.depth as u64 / 8)?;
        }
        let mut count = 0;
        for ((letter, low, high), mut ends) in consents {
            let rows = stretches(&mut ends[Side::Right as usize]);
            for &x in &ends[Side::Left as usize] {
                let (first, last) = (x + low, x.saturating_add(high - 1));
                let within = rows[rows.partition_point(|row| row.1 < first)..].iter().take_while(|row| row.0 <= last);
                let column = runs.entry(letter).or_default();
                let before = column.len();
                column.extend(within.map(|row| Run { x, first: row.0.max(first), last: row.1.min(last) }));
                count += (column.len() - before) as u64;
                budget.charge(1 + (column.len() - before) as u64)?;
                budget.meter.afford(count * 100)?;
            }
        }
        Ok(runs)
    }
}

/// The first and last member of each stretch of consecutive points.
fn stretches(points: &mut [Point]) -> Vec<(Point, Point)> {
    points.sort_unstable();
    points.chunk_by(|a, b| a + 1 == *b).map(|stretch| (stretch[0], stretch[stretch.len() - 1])).collect()
}
