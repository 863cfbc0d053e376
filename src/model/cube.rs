//! Sets of points given by bounds and congruences, and searches in them that take no step for each point.

use super::region::{Bounds, ENDLESS};
use super::span::Point;
use crate::limits::{Exhausted, Meter};

/// No finite bound or modulus may pass this, so that sums stay clear of [`ENDLESS`].
pub const FARTHEST: Point = 1 << 58;

/// The most rounds of one search among three combs or more. Two take a single round.
const MOST_ROUNDS: u32 = 1 << 18;

/// A few offsets are applied one by one where no rule applies them together.
const FEW_OFFSETS: Point = 16;

/// The most pieces into which one cube is broken.
const MOST_PIECES: usize = 1 << 20;

/// Teeth of `width` points, one at `offset` and the others a multiple of `modulus` away.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Comb {
    pub modulus: Point,
    /// In `0..modulus`.
    pub offset: Point,
    /// In `1..modulus`.
    pub width: Point,
}

impl Comb {
    /// The copies of `tooth`, or `None` if they leave no point out.
    pub fn new(tooth: Bounds, modulus: Point) -> Option<Self> {
        (tooth.count() < modulus).then(|| Self {
            modulus,
            offset: tooth.first.rem_euclid(modulus),
            width: tooth.count(),
        })
    }

    pub fn tooth(self) -> Bounds {
        Bounds::new(self.offset, self.offset + self.width - 1)
    }

    /// The sums of a member and one of the offsets, or `None` if they leave no point out.
    pub fn plus(self, offsets: Bounds) -> Option<Self> {
        Self::new(self.tooth().plus(offsets), self.modulus)
    }

    fn mirrored(self) -> Self {
        Self { offset: (1 - self.offset - self.width).rem_euclid(self.modulus), ..self }
    }

    /// The tooth that holds `point`, or else the next one.
    pub fn tooth_from(self, point: Point) -> Bounds {
        let phase = (point - self.offset).rem_euclid(self.modulus);
        let first = point - phase + if phase < self.width { 0 } else { self.modulus };
        Bounds { first, last: first + self.width - 1 }
    }

    /// The first point from `point` on that both combs have. One past [`FARTHEST`] stands for any point out there.
    fn next_shared(self, other: Self, point: Point) -> Option<Point> {
        let tooth = self.tooth_from(point);
        let within = |start: Point| other.tooth_from(start).first.max(start);
        if within(tooth.first.max(point)) <= tooth.last {
            return Some(within(tooth.first.max(point)));
        }
        // A tooth meets the other comb when its last point is at most `slack` past the start of a tooth there.
        let (next, slack) = (tooth.first + self.modulus, self.width + other.width - 2);
        let phase = (next + self.width - 1 - other.offset).rem_euclid(other.modulus);
        let [step, modulus, low, slack] = [self.modulus, other.modulus, other.modulus - phase, slack].map(i128::from);
        let teeth = if i128::from(phase) <= slack { 0 } else { first_multiple(step, modulus, low, low + slack)? };
        Some(within((i128::from(next) + teeth * step).min(i128::from(FARTHEST) + 1) as Point).min(FARTHEST + 1))
    }
}

/// The least `k` with `low ≤ k·step mod modulus ≤ high`, for `0 < low ≤ high < modulus`, by Euclid's algorithm.
fn first_multiple(step: i128, modulus: i128, low: i128, high: i128) -> Option<i128> {
    let step = step % modulus;
    if step == 0 {
        return None;
    }
    let reaching = |target: i128| (target + step - 1) / step;
    if reaching(low) * step <= high {
        return Some(reaching(low));
    }
    let wraps = first_multiple(modulus, step, step - high % step, step - low % step)?;
    Some(reaching(low + wraps * modulus))
}

/// The least common multiple, unless it passes [`FARTHEST`].
fn common_multiple(a: Point, b: Point) -> Option<Point> {
    let (mut divisor, mut rest) = (a, b);
    while rest != 0 {
        (divisor, rest) = (rest, divisor % rest);
    }
    (a / divisor).checked_mul(b).filter(|&multiple| multiple <= FARTHEST)
}

/// The points within `bounds` that lie on all the combs.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Cube {
    pub bounds: Bounds,
    pub combs: Vec<Comb>,
}

impl From<Bounds> for Cube {
    fn from(bounds: Bounds) -> Self {
        Self { bounds, combs: Vec::new() }
    }
}

impl Cube {
    /// The points that also lie on `comb`, if there is one.
    pub fn on(mut self, comb: Option<Comb>) -> Self {
        self.combs.extend(comb);
        self
    }

    pub fn within(&self, bounds: Bounds) -> Self {
        Self { bounds: self.bounds.meet(bounds), combs: self.combs.clone() }
    }

    pub fn meet(&self, other: &Self) -> Self {
        Self { bounds: self.bounds.meet(other.bounds), combs: [&self.combs[..], &other.combs].concat() }
    }

    pub fn mirrored(&self) -> Self {
        Self { bounds: self.bounds.mirrored(), combs: self.combs.iter().map(|comb| comb.mirrored()).collect() }
    }

    /// A cube around the sums of a member and one of the offsets. It is exact for a single offset.
    pub fn roughly_plus(&self, offsets: Bounds) -> Self {
        Self {
            bounds: self.bounds.plus(offsets),
            combs: self.combs.iter().filter_map(|comb| comb.plus(offsets)).collect(),
        }
    }

    fn period(&self) -> Option<Point> {
        self.combs.iter().try_fold(1, |period, comb| common_multiple(period, comb.modulus))
    }

    /// The first point of `from..=last` that lies on all the combs.
    fn next(&self, from: Point, last: Point, meter: &Meter) -> Result<Option<Point>, Exhausted> {
        let mut point = from;
        if let [comb] = self.combs[..] {
            return Ok(Some(comb.tooth_from(from).first.max(from)).filter(|&point| point <= last));
        }
        let last = self.period().map_or(last, |period| last.min(from + period));
        for _ in 0..MOST_ROUNDS {
            let before = point;
            for (index, a) in self.combs.iter().enumerate() {
                meter.charge(1 + 2 * index as u64)?;
                for b in &self.combs[..index] {
                    match a.next_shared(*b, point) {
                        Some(next) if next > FARTHEST && last > FARTHEST => return Err(Exhausted::Memory),
                        Some(next) if next <= last => point = next,
                        _ => return Ok(None),
                    }
                }
            }
            if point == before || self.combs.len() == 2 {
                return Ok(Some(point));
            }
        }
        Err(Exhausted::Memory)
    }

    /// The least member, which is `-ENDLESS` if there are ever smaller ones.
    fn first(&self, meter: &Meter) -> Result<Option<Point>, Exhausted> {
        match self.bounds {
            Bounds { first, .. } if first == -ENDLESS => Ok(self.next(0, ENDLESS, meter)?.map(|_| first)),
            Bounds { first, last } => self.next(first, last, meter),
        }
    }

    /// The same points with both bounds attained and no idle comb, the longest modulus first; `None` if there are none.
    pub fn tight(mut self, meter: &Meter) -> Result<Option<Self>, Exhausted> {
        let Bounds { first, last } = self.bounds;
        if first > last {
            return Ok(None);
        }
        if (first != -ENDLESS && first.abs() > FARTHEST) || (last != ENDLESS && last.abs() > FARTHEST) {
            return Err(Exhausted::Memory);
        }
        if self.combs.is_empty() {
            return Ok(Some(self));
        }
        if !self.join_progressions() {
            return Ok(None);
        }
        let Some(first) = self.first(meter)? else { return Ok(None) };
        let Some(last) = self.mirrored().first(meter)? else { return Ok(None) };
        let bounds = Bounds::new(first, -last);
        self.bounds = bounds;
        self.combs.retain(|comb| !bounds.is_finite() || !comb.tooth_from(first).covers(bounds));
        self.combs.sort_unstable_by(|a, b| b.cmp(a));
        self.combs.dedup();
        Ok(Some(self))
    }

    /// Makes one comb of those whose teeth are single points, by the Chinese remainder theorem. False if they never meet.
    fn join_progressions(&mut self) -> bool {
        let Some(kept) = self.combs.iter().position(|comb| comb.width == 1) else { return true };
        for index in (kept + 1..self.combs.len()).rev() {
            let (a, b) = (self.combs[kept], self.combs[index]);
            if let Some(modulus) = common_multiple(a.modulus, b.modulus).filter(|_| b.width == 1) {
                let Some(offset) = a.next_shared(b, 0) else { return false };
                self.combs[kept] = Comb { modulus, offset, width: 1 };
                self.combs.swap_remove(index);
            }
        }
        true
    }

    /// The first stretch of consecutive members from `point` on.
    pub fn stretch_from(&self, point: Point, meter: &Meter) -> Result<Option<Bounds>, Exhausted> {
        let rest = self.bounds.meet(Bounds::at_least(point));
        let first = if rest.is_empty() { None } else { self.next(rest.first, rest.last, meter)? };
        Ok(first.map(|first| {
            Bounds::new(first, self.combs.iter().map(|comb| comb.tooth_from(first).last).fold(rest.last, Point::min))
        }))
    }

    /// A tight cube in parts, such that its longest comb holds between two multiples of the modulus.
    ///
    /// The events of one loop then begin to repeat at the same point, and share one node of a diagram.
    pub fn aligned(self) -> Vec<Self> {
        let Some((&comb, rest)) = self.combs.split_first() else { return vec![self] };
        let Bounds { first, last } = self.bounds;
        let first = if first == -ENDLESS { first } else { first + (-first).rem_euclid(comb.modulus) };
        let last = if last == ENDLESS { last } else { last - (last + 1).rem_euclid(comb.modulus) };
        let mut parts = Vec::new();
        for mut end in
            [self.bounds.meet(Bounds::at_most(first - 1)), self.bounds.meet(Bounds::at_least(first.max(last + 1)))]
        {
            while end.is_finite() && !comb.tooth_from(end.first).meet(end).is_empty() {
                let tooth = comb.tooth_from(end.first).meet(end);
                parts.push(Self { bounds: tooth, combs: rest.to_vec() });
                end.first = tooth.last + 1;
            }
        }
        if first <= last {
            parts.push(Self { bounds: Bounds::new(first, last), ..self });
        }
        parts
    }

    /// Adds cubes that hold exactly the sums of a member of this tight cube and one of the offsets.
    ///
    /// Between the sums of the first member and of the last, the bounds play no part: a point that a tooth outside them
    /// reaches is also reached by the first member or the last.
    pub fn plus(&self, offsets: Bounds, sums: &mut Vec<Self>, meter: &Meter) -> Result<(), Exhausted> {
        let (hull, count) = (Self::from(self.bounds.plus(offsets)), offsets.count());
        let left_out = |comb: &Comb| {
            let gap = comb.modulus - comb.width;
            count / comb.modulus * gap + gap.min(count % comb.modulus)
        };
        if count == 1 || self.combs.len() <= 1 {
            sums.push(self.roughly_plus(offsets));
        } else if count == ENDLESS || self.combs.iter().map(left_out).fold(0, Point::saturating_add) < count {
            sums.push(hull);
        } else if self.period() == Some(self.combs[0].modulus) {
            // Every tooth of the longest comb has the same pattern.
            let (modulus, mut parts) = (self.combs[0].modulus, Vec::new());
            if let Some(tooth) =
                (Self { bounds: self.combs[0].tooth(), combs: self.combs[1..].to_vec() }).tight(meter)?
            {
                tooth.plus(offsets, &mut parts, meter)?;
            }
            let repeated =
                |part: Self| Self { bounds: hull.bounds, combs: part.combs }.on(Comb::new(part.bounds, modulus));
            sums.extend(parts.into_iter().map(repeated));
        } else if count <= FEW_OFFSETS {
            sums.extend(offsets.span().map(|offset| self.roughly_plus(Bounds::at(offset))));
        } else {
            let period = self.period().filter(|&period| period < self.bounds.count());
            let listed =
                Self { bounds: period.map_or(self.bounds, |period| Bounds::new(0, period - 1)), ..self.clone() };
            let mut from = Some(listed.bounds.first).filter(|_| listed.bounds.is_finite()).ok_or(Exhausted::Memory)?;
            while let Some(stretch) = listed.stretch_from(from, meter)? {
                let reached = stretch.plus(offsets);
                sums.push(period.map_or_else(|| reached.into(), |period| hull.clone().on(Comb::new(reached, period))));
                from = stretch.last + 1;
                if sums.len() > MOST_PIECES {
                    return Err(Exhausted::Memory);
                }
            }
        }
        Ok(())
    }
}
