//! The segments of the order, and what each sees of the others when it looks to one side.

use std::ops::Range;

use crate::decide::normal::Side;
use crate::model::{Domain, Point};

/// How many segments there are. From left to right they are a past loop, a core and a future loop. Segment `i` runs from
/// boundary `i` to the point before boundary `i + 1`. Both loops have the same period.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Partition {
    past: usize,
    core: usize,
    future: usize,
    /// If there is a unit, the segments are in turn the first point of a slot and the rest of it.
    pub unit: Option<Point>,
}

/// A boundary, or its copy so many periods to the right.
#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Boundary {
    pub index: usize,
    pub turns: Point,
}

/// The segments to one side of one, counted in steps from it.
#[derive(Clone, Copy)]
pub struct Outlook {
    partition: Partition,
    from: usize,
    pub side: Side,
    /// It is that of a far copy of a loop's segment, which looks inwards and sees more of its own loop first.
    pub is_of_copy: bool,
}

impl Partition {
    /// With loops of `period` segments where the order is endless.
    pub fn new(domain: Domain, core: usize, period: usize, unit: Option<Point>) -> Self {
        let [past, future] = Side::BOTH.map(|side| if side.is_endless(domain) { period } else { 0 });
        Self { past, core, future, unit }
    }

    pub fn count(self) -> usize {
        self.past + self.core + self.future
    }

    /// The segments of the loop on this side.
    pub fn repeating(self, side: Side) -> Range<usize> {
        if side == Side::Left { 0..self.past } else { self.past + self.core..self.count() }
    }

    /// The segments that do not repeat.
    pub fn core(self) -> Range<usize> {
        self.past..self.past + self.core
    }

    /// The segments on which the centre may hold: those of the core, or without one, those of the future loop.
    pub fn centres(self) -> Range<usize> {
        if self.core == 0 { self.repeating(Side::Right) } else { self.core() }
    }

    /// Where a boundary lies among slots of this length.
    pub fn slot_position(self, Boundary { index, turns }: Boundary, unit: Point) -> Point {
        (index as Point / 2 + turns * self.future as Point / 2) * unit + index as Point % 2
    }

    /// The boundary with this number, if the loop on this side were all there is.
    fn in_loop(self, side: Side, number: isize) -> Boundary {
        let segments = self.repeating(side);
        let (offset, size) = (number - segments.start as isize, segments.len() as isize);
        Boundary { index: segments.start + offset.rem_euclid(size) as usize, turns: offset.div_euclid(size) as Point }
    }

    /// The boundary with this number, counted on through the copies of the loops.
    pub fn boundary(self, number: isize) -> Boundary {
        match usize::try_from(number) {
            Ok(index) if index < self.count() || self.future == 0 => Boundary { index, turns: 0 },
            Ok(_) => self.in_loop(Side::Right, number),
            Err(_) => self.in_loop(Side::Left, number),
        }
    }

    /// What a segment sees to this side, and what its copies see if that is something else.
    pub fn outlooks(self, from: usize, side: Side) -> impl Iterator<Item = Outlook> {
        let own = Outlook { partition: self, from, side, is_of_copy: false };
        let of_copy = self.repeating(side.opposite()).contains(&from).then_some(Outlook { is_of_copy: true, ..own });
        [own].into_iter().chain(of_copy)
    }
}

impl Outlook {
    /// How many segments are in sight: those up to the end, and then one more turn of the loop.
    pub fn steps(self) -> usize {
        let partition = self.partition;
        let (all, repeating) = match self.is_of_copy {
            true => (partition.repeating(self.side.opposite()), partition.repeating(self.side.opposite())),
            false => (0..partition.count(), partition.repeating(self.side)),
        };
        repeating.len() + if self.side == Side::Right { all.end - self.from } else { self.from + 1 - all.start }
    }

    /// The segments that may lie beyond those in sight. None do where the order ends.
    pub fn beyond(self) -> Range<usize> {
        if self.is_of_copy { 0..self.partition.count() } else { self.partition.repeating(self.side) }
    }

    /// The segment so many steps away.
    pub fn segment(self, step: usize) -> usize {
        self.edge(step + usize::from(self.side == Side::Left)).index
    }

    /// The boundary at which the segment so many steps away is entered.
    pub fn edge(self, step: usize) -> Boundary {
        let (from, step) = (self.from as isize, step as isize);
        let number = if self.side == Side::Right { from + step } else { from + 1 - step };
        if self.is_of_copy {
            self.partition.in_loop(self.side.opposite(), number)
        } else {
            self.partition.boundary(number)
        }
    }
}
