//! From the bits of the segments to the regions of the letters.

use super::partition::Partition;
use crate::decide::candidate::sketched::Sketched;
use crate::decide::differences::Wide;
use crate::decide::normal::{Bit, Side, UNBOUNDED};
use crate::model::{Bounds, ENDLESS, MAX_COORDINATE, Point, Region, Repeat, Sketch};

/// A long interval may span so many turns of a loop in which one of its ends comes and goes.
const MOST_TURNS: Point = 100;

/// A solution on a partition.
pub struct Drawing {
    pub partition: Partition,
    /// Where each boundary lies, counted from the first.
    pub positions: Vec<Wide>,
    /// Each bit, with its value on each segment.
    pub bits: Vec<(Bit, Vec<bool>)>,
    /// A segment on which the centre holds.
    pub centre: usize,
}

impl Drawing {
    /// `None` if it is too large. `letters` are the formula's.
    pub fn sketch(&self, letters: &[String]) -> Option<Sketched> {
        self.positions.last().filter(|&&last| last <= MAX_COORDINATE.into())?;
        let [past, future] = Side::BOTH.map(|side| self.period(side));
        let mut sketch = match (past, future) {
            (_, 0) => Sketch::finite(self.position(self.partition.count()) - 1),
            (0, _) => Sketch::nat(future),
            _ => Sketch::int(past, future),
        };
        for (bit, starts) in &self.bits {
            let (letter, lengths, ends) = match *bit {
                Bit::Letter { letter, length } => (letter, Bounds::at(length), None),
                Bit::Consent { letter, end: Side::Left, low, high } => {
                    let other = Bit::Consent { letter, end: Side::Right, low, high };
                    let Some((_, ends)) = self.bits.iter().find(|(bit, _)| *bit == other) else { continue };
                    (letter, Bounds::new(low, if high == UNBOUNDED { ENDLESS } else { high - 1 }), Some(ends))
                }
                _ => continue,
            };
            for (window, repeat) in self.windows(ends.map_or(0, |_| lengths.last)) {
                for starts in self.runs(starts, window)? {
                    let ends = ends.map_or(Some(vec![Bounds::ALL]), |ends| self.runs(ends, starts.plus(lengths)))?;
                    for ends in ends {
                        sketch.add(&letters[letter as usize], Region::new(starts, ends, lengths), repeat);
                    }
                }
            }
        }
        Some(Sketched { sketch, centre: self.position(self.centre), crowded_deadlines: Vec::new() })
    }

    fn position(&self, boundary: usize) -> Point {
        self.positions[boundary] as Point
    }

    /// That of the loop on this side, or 0.
    pub fn period(&self, side: Side) -> Point {
        let segments = self.partition.repeating(side);
        self.position(segments.end) - self.position(segments.start)
    }

    /// The starts whose cells, of up to this length, repeat into the past, do not repeat, and repeat into the future.
    fn windows(&self, longest: Point) -> [(Bounds, Repeat); 3] {
        let [past, future] = Side::BOTH.map(|side| self.period(side));
        let [first, end] = [self.partition.core().start, self.partition.core().end].map(|index| self.position(index));
        // A cell that reaches from the past loop into the core is no copy of an earlier one.
        let first = if past == 0 { first } else { first - longest };
        let repeating = if longest == ENDLESS { Bounds::new(1, 0) } else { Bounds::new(first - past, first - 1) };
        let once = Bounds::new(if longest == ENDLESS && past > 0 { -ENDLESS } else { first }, end - 1);
        [(repeating, Repeat::Past), (once, Repeat::Once), (Bounds::new(end, end + future - 1), Repeat::Future)]
    }

    /// The longest stretches of a window on which a bit is true, loops unrolled. `None` if they are too many.
    fn runs(&self, values: &[bool], window: Bounds) -> Option<Vec<Bounds>> {
        let stretch = |segment: usize| Bounds::new(self.position(segment), self.position(segment + 1) - 1);
        let mut runs: Vec<Bounds> = (0..values.len()).filter(|&segment| values[segment]).map(stretch).collect();
        for side in Side::BOTH.into_iter().filter(|&side| self.period(side) > 0) {
            let (segments, period) = (self.partition.repeating(side), self.period(side));
            let (from, to) = (self.position(segments.start), self.position(segments.end) - 1);
            let (outside, step) = match side {
                Side::Left => (Bounds::at_most(from - 1).meet(window), -period),
                Side::Right => (Bounds::at_least(to + 1).meet(window), period),
            };
            let own: Vec<Bounds> = segments.clone().filter(|&segment| values[segment]).map(stretch).collect();
            if own.len() == segments.len() {
                runs.push(outside);
            } else if !own.is_empty() && !outside.is_empty() {
                let turns = [outside.first, outside.last].map(|point| (point - from).div_euclid(period).abs());
                let (nearest, farthest) = (turns[0].min(turns[1]), turns[0].max(turns[1]));
                (farthest - nearest <= MOST_TURNS).then_some(())?;
                runs.extend((nearest..=farthest).flat_map(|turn| own.iter().map(move |run| run.shifted(turn * step))));
            }
        }
        let mut runs: Vec<Bounds> =
            runs.into_iter().map(|run| run.meet(window)).filter(|run| !run.is_empty()).collect();
        runs.sort_unstable();
        runs.dedup_by(|next, kept| {
            let touches = next.first == kept.last + 1;
            kept.last = if touches { next.last } else { kept.last };
            touches
        });
        Some(runs)
    }
}
