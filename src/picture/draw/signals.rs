//! States in the timeline: a waveform, or one lane of values. A signal keeps its value from a point up to the next.

use super::figure::{Align, Ink, Place, glyph, text_width};
use super::folding::Folding;
use super::lanes::Bar;
use super::palette::Palette;
use super::timeline::Timeline;
use super::tracks::Phase;
use crate::model::{Bounds, Frame, Region};

/// A state with more regions in sight is drawn as bars, which can be left out.
const MOST_REGIONS: usize = 2_000;

/// Slots in a row on which a letter holds.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct Hold {
    pub slots: Bounds,
    /// It holds on all their points. A slot of a fold has many, and the letter may come and go among them.
    pub is_whole: bool,
}

/// Where among the `slots` a letter holds on points, from left to right, given its stored regions.
pub(super) fn holds(frame: &Frame, stored: &[Region], folding: &Folding, slots: Bounds) -> Option<Vec<Hold>> {
    let on_points = |points: Bounds| Region::new(points, points, Bounds::at(0));
    let regions = frame.unrolled(stored, &on_points(folding.points_of(slots)), MOST_REGIONS)?;
    let mut unbroken: Vec<Bounds> =
        regions.iter().filter(|it| it.column_count() == it.starts.count()).map(|it| it.starts).collect();
    unbroken.sort_unstable();
    unbroken.dedup_by(|next, kept| {
        let joins = next.first <= kept.last + 1;
        *kept = if joins { kept.hull(*next) } else { *kept };
        joins
    });
    let mut is_touched = vec![false; slots.count() as usize];
    for region in &regions {
        for slot in folding.slots_of(region.starts).meet(slots).span() {
            is_touched[(slot - slots.first) as usize] |= region.clipped(&on_points(folding.points(slot))).is_some();
        }
    }
    let mut holds: Vec<Hold> = Vec::new();
    for (slot, _) in slots.span().zip(is_touched).filter(|&(_, is_touched)| is_touched) {
        let points = folding.points(slot);
        let is_whole = points.count() == 1 || unbroken.iter().any(|stretch| stretch.covers(points));
        match holds.last_mut() {
            Some(last) if last.slots.last + 1 == slot && last.is_whole == is_whole => last.slots.last = slot,
            _ => holds.push(Hold { slots: Bounds::at(slot), is_whole }),
        }
    }
    Some(holds)
}

impl Timeline {
    /// The corners of a hold in the lane at this height. A click on it picks the nearest of its points.
    fn claim(&mut self, hold: Hold, height: f64) -> [Place; 2] {
        if hold.is_whole {
            self.bars.push((Bar::of_points(self.ruler.folding.points_of(hold.slots)), height));
        }
        let [start, end] = [hold.slots.first, hold.slots.last + 1].map(|slot| self.ruler.slot_x(slot as f64));
        [[start, height - self.half_bar() + 1.0], [end, height + self.half_bar() - 1.0]]
    }

    /// Crossed lines, as a timing diagram has for a signal that changes too often to be drawn.
    fn draw_changes(&mut self, [[start, top], [end, bottom]]: [Place; 2], ink: Ink) {
        let teeth = ((end - start) / 5.0).ceil().max(1.0) as u32;
        for ends in [[top, bottom], [bottom, top]] {
            let place =
                |tooth: u32| [start + (end - start) * f64::from(tooth) / f64::from(teeth), ends[tooth as usize % 2]];
            self.picture.line(&(0..=teeth).map(place).collect::<Vec<_>>(), ink, 1.0);
        }
    }

    /// A line that is high where the state holds.
    pub(super) fn draw_waveform(&mut self, high: &[Hold], height: f64, ink: Ink) {
        let low = height + self.half_bar() - 1.0;
        let mut wave = vec![[self.start, low]];
        for &hold in high {
            let corners @ [[start, top], [end, _]] = self.claim(hold, height);
            if hold.is_whole {
                self.picture.block(corners, ink, 0.2);
                wave.extend([[start, low], [start, top], [end, top], [end, low]]);
            } else {
                self.draw_changes(corners, ink);
            }
        }
        // Where the picture begins or ends, the signal neither rises nor falls.
        let end = self.ruler.slot_x((self.ruler.slots.last + 1) as f64);
        if wave.get(1) == wave.first() {
            wave.drain(..2);
        }
        if wave.last() == Some(&[end, low]) {
            wave.pop();
        } else {
            wave.push([end, low]);
        }
        self.picture.line(&wave, ink, 1.8);
    }

    /// A box for each stretch of one value, with that value's name where it fits, and else its letter's glyph.
    pub(super) fn draw_values(&mut self, phases: &[Phase], height: f64, palette: &Palette) {
        for Phase { letter, value, holds } in phases {
            let ink = palette.letter(*letter);
            for &hold in holds {
                let corners @ [[start, top], [end, bottom]] = self.claim(hold, height);
                if !hold.is_whole {
                    self.draw_changes(corners, Ink::Muted);
                    continue;
                }
                let (corners, middle) = ([[start, top - 1.0], [end, bottom + 1.0]], [(start + end) / 2.0, height]);
                self.picture.block(corners, ink, 0.28);
                self.picture.outline(corners, ink, 1.2);
                if end - start >= text_width(value) {
                    self.picture.text(middle, *value, Ink::Text, Align::Middle);
                } else if end - start >= 9.0 {
                    self.picture.polygon(glyph(*letter, middle, 3.5), ink);
                }
            }
        }
    }
}
