//! An axis on which long stretches without events take a few slots each.
//!
//! A picture is drawn in slots. A point that is kept has a slot of its own, and the points of a fold share the fold's
//! slots evenly. Both axes of the grid are folded alike, so the diagonal stays straight.

use crate::model::{Bounds, Point};

/// Fewer points than this are never folded.
const FEWEST_FOLDED: Point = 8;

/// Opening a fold of at most this many points shows them all. A longer one is cut at round numbers.
const MOST_OPENED_WHOLE: Point = 40;

/// Points that share a few slots.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Fold {
    /// The points.
    pub points: Bounds,
    /// Their slots, which are more for a longer fold.
    pub slots: Bounds,
}

/// The folds of an axis, in order. Without any, each point is its own slot.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Folding {
    folds: Vec<Fold>,
}

impl Folding {
    /// Folds the gaps between the `kept` points, and then opens the fold at each of the `opened` ones in turn.
    pub fn new(mut kept: Vec<Point>, opened: &[Point]) -> Self {
        kept.sort_unstable();
        kept.dedup();
        for &point in opened {
            let index = kept.partition_point(|&other| other < point);
            if index > 0 && kept.get(index).is_some_and(|&next| next > point) {
                let gap = Bounds::new(kept[index - 1] + 1, kept[index] - 1);
                kept.splice(index..index, round_numbers(gap));
            }
        }
        let mut folds: Vec<Fold> = Vec::new();
        for points in kept.windows(2).map(|pair| Bounds::new(pair[0] + 1, pair[1] - 1)) {
            if points.count() >= FEWEST_FOLDED {
                let first = folds.last().map_or(0, |fold| fold.slots.last + points.first - fold.points.last);
                let width = Point::from(points.count().ilog10() + 3).clamp(4, 7);
                folds.push(Fold { points, slots: Bounds::new(first, first + width - 1) });
            }
        }
        Self { folds }
    }

    /// All folds.
    pub fn folds(&self) -> &[Fold] {
        &self.folds
    }

    /// The folds that have one of these slots.
    pub fn folds_within(&self, slots: Bounds) -> &[Fold] {
        let rest = &self.folds[self.folds.partition_point(|fold| fold.slots.last < slots.first)..];
        &rest[..rest.partition_point(|fold| fold.slots.first <= slots.last)]
    }

    /// The fold that has this slot.
    pub fn fold_at(&self, slot: Point) -> Option<Fold> {
        self.folds_within(Bounds::at(slot)).first().copied()
    }

    /// The slot of a point.
    pub fn slot(&self, point: Point) -> Point {
        match self.folds.get(self.folds.partition_point(|fold| fold.points.first <= point).saturating_sub(1)) {
            None => point,
            Some(Fold { points, slots }) if point < points.first => slots.first + (point - points.first),
            Some(Fold { points, slots }) if point > points.last => slots.last + (point - points.last),
            Some(Fold { points, slots }) => slots.first + (point - points.first) * slots.count() / points.count(),
        }
    }

    /// The points of a slot.
    pub fn points(&self, slot: Point) -> Bounds {
        match self.folds.get(self.folds.partition_point(|fold| fold.slots.first <= slot).saturating_sub(1)) {
            None => Bounds::at(slot),
            Some(Fold { points, slots }) if slot < slots.first => Bounds::at(points.first + (slot - slots.first)),
            Some(Fold { points, slots }) if slot > slots.last => Bounds::at(points.last + (slot - slots.last)),
            Some(Fold { points, slots }) => {
                let start = |index: Point| points.first + (index * points.count() + slots.count() - 1) / slots.count();
                Bounds::new(start(slot - slots.first), start(slot - slots.first + 1) - 1)
            }
        }
    }

    /// The one point that stands for a slot: in a fold, a round number.
    pub fn point(&self, slot: Point) -> Point {
        let Bounds { first, last } = self.points(slot);
        (0..18)
            .rev()
            .map(|power| last - last.rem_euclid(Point::pow(10, power)))
            .find(|&round| round >= first)
            .unwrap_or(last)
    }

    /// The slots of some points.
    pub fn slots_of(&self, points: Bounds) -> Bounds {
        if points.is_empty() { points } else { Bounds::new(self.slot(points.first), self.slot(points.last)) }
    }

    /// The points of some slots.
    pub fn points_of(&self, slots: Bounds) -> Bounds {
        Bounds::new(self.points(slots.first).first, self.points(slots.last).last)
    }
}

/// The points that opening a gap shows.
fn round_numbers(gap: Bounds) -> impl Iterator<Item = Point> {
    let steps = (1..17).flat_map(|power| [1, 2, 5].map(|digit| digit * Point::pow(10, power)));
    let step = steps.take_while(|step| gap.count() > MOST_OPENED_WHOLE && 4 * step <= gap.count()).last().unwrap_or(1);
    std::iter::successors(Some(gap.first + (-gap.first).rem_euclid(step)), move |point| Some(point + step))
        .take_while(move |&point| point <= gap.last)
}
