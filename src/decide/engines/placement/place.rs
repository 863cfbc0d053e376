//! Points, stretches of points and regions of cells, whose bounds are names.

use crate::decide::differences::{Solution, Unknown, Wide};
use crate::decide::normal::{Reach, Side, UNBOUNDED};
use crate::model::Point;

/// A distance: a constant, plus a multiple of the common period.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
pub struct Shift {
    /// The constant.
    pub offset: Point,
    /// How many times the common period is added.
    pub turns: Point,
}

/// A named point: an unknown, shifted. Different names may be the same point.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Name {
    /// What it is counted from.
    pub unknown: Unknown,
    /// How far it lies from there.
    pub shift: Shift,
}

impl Name {
    /// The name so far to the right. An offset that saturates lies beyond every model.
    pub fn shifted(self, by: Shift) -> Self {
        let (offset, turns) = (self.shift.offset.saturating_add(by.offset), self.shift.turns.saturating_add(by.turns));
        Self { shift: Shift { offset, turns }, ..self }
    }

    /// The name a constant distance to the right.
    pub fn plus(self, offset: Point) -> Self {
        self.shifted(Shift { offset, turns: 0 })
    }

    /// Where it lies in a solution. A name that is newer than the solution counts from 0.
    pub fn value(self, solution: &Solution) -> Wide {
        let base = solution.values.get(self.unknown).copied().unwrap_or(0);
        base + Wide::from(self.shift.offset) + Wide::from(self.shift.turns) * solution.period
    }
}

/// The first name does not lie after the second.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Order(pub Name, pub Name);

impl Order {
    /// The first lies after the second.
    pub fn negated(self) -> Self {
        Self(self.1.plus(1), self.0)
    }

    /// By how much it holds in a solution; negative if it fails.
    pub fn slack(self, solution: &Solution) -> Wide {
        self.1.value(solution) - self.0.value(solution)
    }
}

/// The least and the greatest of some signed distances; `None` if there is no bound.
pub type Window = [Option<Point>; 2];

/// The signed distances of a reach.
pub fn window(reach: Reach) -> Window {
    let right = [Some(reach.low), (reach.high != UNBOUNDED).then(|| reach.high - 1)];
    if reach.side == Side::Right { right } else { reversed(right) }
}

/// The way back.
pub fn reversed([least, greatest]: Window) -> Window {
    [greatest.map(|distance| -distance), least.map(|distance| -distance)]
}

/// The points between two names, both included. Indexed by [`Side`]; `None` if it has no bound there.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Stretch(pub [Option<Name>; 2]);

impl Stretch {
    /// Every point.
    pub const ALL: Self = Self([None; 2]);

    /// One point.
    pub fn at(name: Name) -> Self {
        Self([Some(name); 2])
    }

    /// Its point, if its names say that it has only one.
    pub fn single(self) -> Option<Name> {
        self.0[0].filter(|_| self.0[0] == self.0[1])
    }

    /// The points at one of these distances from one of its points.
    pub fn widened(self, window: Window) -> Self {
        Self([0, 1].map(|side| Some(self.0[side]?.plus(window[side]?))))
    }
}

/// The cells whose start, end and length lie within these bounds. A point counts as its own cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Place {
    /// The starts and the ends, indexed by [`Side`].
    pub ends: [Stretch; 2],
    /// The least and the greatest length, which may be [`UNBOUNDED`].
    pub lengths: [Point; 2],
}

/// One of the conditions under which two places share a cell.
#[derive(Clone, Copy, Debug)]
pub struct Condition {
    /// The condition.
    pub order: Order,
    /// What its slack gains when the second place moves a step to the right: 1, 0 or −1.
    pub slope: i8,
}

impl Place {
    /// These points.
    pub fn points(stretch: Stretch) -> Self {
        Self { ends: [stretch; 2], lengths: [0; 2] }
    }

    /// The cells within reach that have one end among `near` and the other among `far`.
    pub fn cells(near: Stretch, reach: Reach, far: Stretch) -> Self {
        let longest = if reach.high == UNBOUNDED { UNBOUNDED } else { reach.high - 1 };
        Self { ends: if reach.side == Side::Right { [near, far] } else { [far, near] }, lengths: [reach.low, longest] }
    }

    /// Whether its names say that it is one point or one cell.
    pub fn is_single(&self) -> bool {
        self.ends.iter().all(|stretch| stretch.single().is_some())
    }

    /// Whether it has no bound but on its lengths.
    pub fn is_everywhere(&self) -> bool {
        self.ends == [Stretch::ALL; 2]
    }

    /// Whether it consists of points.
    pub fn is_points(&self) -> bool {
        self.lengths == [0; 2]
    }

    /// The place so far to the right.
    pub fn shifted(&self, by: Shift) -> Self {
        Self { ends: self.ends.map(|stretch| Stretch(stretch.0.map(|name| Some(name?.shifted(by))))), ..*self }
    }

    /// Its lengths, as distances from the start to the end.
    pub fn window(&self) -> Window {
        [Some(self.lengths[0]), Some(self.lengths[1]).filter(|&longest| longest != UNBOUNDED)]
    }

    /// The lengths that it shares with these, if any.
    pub fn common_lengths(&self, lengths: [Point; 2]) -> Option<[Point; 2]> {
        let common = [self.lengths[0].max(lengths[0]), self.lengths[1].min(lengths[1])];
        (common[0] <= common[1]).then_some(common)
    }

    /// The ends whose bounds do not follow from the other end's and the lengths.
    fn binding_ends(&self) -> &'static [usize] {
        if self.ends[1] == self.ends[0].widened(self.window()) {
            &[0]
        } else if self.ends[0] == self.ends[1].widened(reversed(self.window())) {
            &[1]
        } else {
            &[0, 1]
        }
    }

    /// Whether all its cells have one of these lengths. `None` if they cannot, whatever the names are.
    pub fn has_lengths(&self, lengths: [Point; 2]) -> Option<Vec<Order>> {
        self.common_lengths(lengths)?;
        let [Stretch(starts), Stretch(ends)] = self.ends;
        let mut orders = Vec::new();
        if self.lengths[0] < lengths[0] {
            orders.push(Order(starts[1]?.plus(lengths[0]), ends[0]?));
        }
        if self.lengths[1] > lengths[1] {
            orders.push(Order(ends[1]?, starts[0]?.plus(lengths[1])));
        }
        Some(orders)
    }

    /// What it takes for `outer` to contain it. `None` if it cannot, whatever the names are.
    pub fn within(&self, outer: &Self) -> Option<Vec<Order>> {
        // The names of a single cell give it its length.
        let mut orders = if outer.is_single() {
            self.common_lengths(outer.lengths).map(|_| Vec::new())?
        } else {
            self.has_lengths(outer.lengths)?
        };
        for end in 0..2 {
            let (Stretch(inner), Stretch([from, to])) = (self.ends[end], outer.ends[end]);
            if let Some(from) = from {
                orders.push(Order(from, inner[0]?));
            }
            if let Some(to) = to {
                orders.push(Order(inner[1]?, to));
            }
        }
        Some(orders)
    }

    /// What it takes for the two to share a cell. `None` if they cannot, whatever the names are.
    pub fn overlap(&self, other: &Self) -> Option<Vec<Condition>> {
        let [low, high] = self.common_lengths(other.lengths)?;
        let mut conditions = Vec::with_capacity(6);
        let mut require = |first: Option<Name>, second: Option<Name>, slope| {
            conditions
                .extend(first.zip(second).map(|(first, second)| Condition { order: Order(first, second), slope }));
        };
        let ends = match (self.is_single(), other.is_single()) {
            (false, false) => &[0, 1],
            (true, true) if low > 0 => &[0, 1],
            (_, true) => self.binding_ends(),
            (true, _) => other.binding_ends(),
        };
        for &end in ends {
            require(self.ends[end].0[0], other.ends[end].0[1], 1);
            require(other.ends[end].0[0], self.ends[end].0[1], -1);
        }
        let pairs: &[_] = match (self.is_single(), other.is_single()) {
            (true, true) => &[],
            (true, _) => &[(self, self, 0)],
            (_, true) => &[(other, other, 0)],
            _ => &[(self, self, 0), (other, other, 0), (self, other, 1), (other, self, -1)],
        };
        for &(first, second, slope) in pairs {
            if slope != 0 || low > first.lengths[0] {
                require(first.ends[0].0[0].map(|start| start.plus(low)), second.ends[1].0[1], slope);
            }
            if high != UNBOUNDED && (slope != 0 || high < first.lengths[1]) {
                require(first.ends[1].0[0], second.ends[0].0[1].map(|start| start.plus(high)), slope);
            }
        }
        Some(conditions)
    }

    /// A place that contains the cells which the two share, and has no others if `orders` hold, as they do in the solution.
    pub fn intersection(&self, other: &Self, solution: &Solution, orders: &mut Vec<Order>) -> Self {
        if let Some(single) = [other, self].into_iter().find(|place| place.is_single()) {
            return *single;
        }
        let mut meet = |Stretch(a): Stretch, Stretch(b): Stretch| {
            Stretch([0, 1].map(|side| {
                let Some((a, b)) = a[side].zip(b[side]) else { return a[side].or(b[side]) };
                let is_tighter = if side == 0 { Order(b, a) } else { Order(a, b) };
                let holds = is_tighter.slack(solution) >= 0;
                orders.push(if holds { is_tighter } else { is_tighter.negated() });
                Some(if holds { a } else { b })
            }))
        };
        let ends = [0, 1].map(|end| meet(other.ends[end], self.ends[end]));
        let mut common = Self { ends, lengths: self.common_lengths(other.lengths).unwrap_or(self.lengths) };
        common.ends[1] = meet(common.ends[1], common.ends[0].widened(common.window()));
        common.ends[0] = meet(common.ends[0], common.ends[1].widened(reversed(common.window())));
        common
    }
}
