//! Reads a diagram as cubes and patches, and builds one from them.

use super::diagram::{Axis, Diagrams, Level, Set};
use crate::limits::{Exhausted, Meter};
use crate::model::cube::{Comb, Cube};
use crate::model::region::{Bounds, ENDLESS, Region};
use crate::model::span::Point;
use crate::model::unroll::Patch;

/// The most paths in one list, whatever the memory limit.
const MOST_PATHS: usize = 1 << 22;

/// About what one path takes in a list.
pub const PATH_BYTES: usize = 160;

/// How many branches on each side a path may take in.
const MOST_BRANCHES_JOINED: usize = 3;

/// The branch that a path takes at a node with a modulus.
#[derive(Clone, Copy)]
struct Turn {
    node: Set,
    modulus: Point,
    tooth: Bounds,
    child: Set,
}

impl Diagrams {
    /// The paths through the nodes that read `axis`: for each a tight cube, and the set that is left, if not empty.
    ///
    /// The cubes lie within the bounds of `wanted`, and may overlap. Its combs only serve to skip paths that miss them.
    pub fn paths(&self, set: Set, axis: Axis, wanted: &Cube, meter: &Meter) -> Result<Vec<(Cube, Set)>, Exhausted> {
        let (mut paths, mut pending) = (Vec::new(), vec![(wanted.bounds, Vec::new(), set)]);
        let mut may_recur = false;
        while let Some((bounds, mut turns, set)) = pending.pop() {
            self.charge(3 + 4 * turns.len(), (paths.len() + pending.len()) * PATH_BYTES, meter)?;
            if paths.len() > MOST_PATHS {
                return Err(Exhausted::Memory);
            }
            if set == Set::EMPTY || bounds.is_empty() {
                continue;
            }
            let (level, is_open) = (self.level(set), |branch: &(Bounds, Set)| branch.1 != Set::EMPTY);
            if level.axis != axis {
                let interfere = turns.len() > 1;
                let comb =
                    |turn: Turn| Comb::new(if interfere { self.widened(turn, set) } else { turn.tooth }, turn.modulus);
                paths.extend(
                    Cube { bounds, combs: turns.drain(..).filter_map(comb).collect() }
                        .tight(meter)?
                        .map(|cube| (cube, set)),
                );
                may_recur |= interfere;
            } else if let Some(modulus) = level.modulus() {
                let combs = wanted.combs.iter().copied().filter(|comb| comb.modulus == modulus);
                let narrowest = combs.chain(Comb::new(bounds, modulus)).min_by_key(|comb| comb.width);
                let window = narrowest.map_or(Bounds::new(0, modulus - 1), Comb::tooth);
                // The window may wrap round, and then one branch may meet both its parts.
                let wrapped =
                    self.branches(set, window.shifted(-modulus)).filter(|branch| branch.0.last < window.first);
                for (tooth, child) in self.branches(set, window).chain(wrapped).filter(is_open) {
                    pending.push((bounds, [&turns[..], &[Turn { node: set, modulus, tooth, child }]].concat(), child));
                }
            } else {
                let (comb, mut rest) = (wanted.combs.first().filter(|_| bounds.first > -ENDLESS), bounds);
                while !rest.is_empty() && rest.first < ENDLESS {
                    let window = comb.map_or(rest, |comb| comb.tooth_from(rest.first).meet(rest));
                    rest.first = window.first.max(window.last + 1);
                    for (values, child) in self.branches(set, window).filter(|_| !window.is_empty()) {
                        pending.extend((child != Set::EMPTY).then(|| (bounds.meet(values), turns.clone(), child)));
                        rest.first = values.last + 1;
                    }
                }
            }
        }
        if may_recur {
            paths.sort_unstable();
            paths.dedup();
        }
        Ok(paths)
    }

    /// The tooth of a turn, with the branches beside it that also lead to all of `rest`.
    ///
    /// So the ticks of two clocks are two combs, and not one comb and the ticks of the other that miss it.
    fn widened(&self, Turn { node, modulus, mut tooth, child }: Turn, rest: Set) -> Bounds {
        for is_upwards in [false, true].repeat(MOST_BRANCHES_JOINED) {
            let beside = if is_upwards { tooth.last + 1 } else { tooth.first - 1 };
            let remainder = beside.rem_euclid(modulus);
            for (values, other) in self.branches(node, Bounds::at(remainder)) {
                if [child, rest, Set::FULL].contains(&other) {
                    tooth = tooth.hull(values.shifted(beside - remainder));
                }
            }
        }
        tooth
    }

    /// Patches that hold all the cells of a set within the bounds of `window`, and no others. Some may have no cell.
    pub fn patches(&self, set: Set, window: &Region, meter: &Meter) -> Result<Vec<Patch>, Exhausted> {
        let mut patches = Vec::new();
        for (starts, rest) in self.paths(set, Axis::Start, &window.starts.into(), meter)? {
            let possible = window.lengths.meet(window.ends.minus(starts.bounds)).meet(Bounds::at_least(0));
            for (Cube { bounds: lengths, .. }, rest) in self.paths(rest, Axis::Length, &possible.into(), meter)? {
                let ends = self.paths(rest, Axis::End, &starts.roughly_plus(lengths).within(window.ends), meter)?;
                patches.extend(ends.into_iter().map(|(ends, _)| Patch { starts: starts.clone(), ends, lengths }));
                self.charge(1, patches.len() * PATH_BYTES, meter)?;
            }
        }
        Ok(patches)
    }

    /// The cells whose value on `axis` lies in one of the cubes.
    pub fn of_cubes(&mut self, axis: Axis, cubes: Vec<Cube>, meter: &Meter) -> Result<Set, Exhausted> {
        let (mut plain, mut sets) = (Vec::new(), Vec::new());
        for cube in cubes {
            for part in cube.tight(meter)?.map(Cube::aligned).unwrap_or_default() {
                if part.combs.is_empty() {
                    plain.push(part.bounds);
                } else {
                    sets.push(self.cube(axis, &part, Set::FULL, meter)?);
                }
            }
        }
        join(&mut plain);
        sets.push(self.select(Level::plain(axis), &plain, Set::FULL, meter)?);
        self.any(sets, meter)
    }

    /// The cells of `inside` with one of the lengths. `inside` may read the end only.
    pub fn with_lengths(&mut self, lengths: Bounds, inside: Set, meter: &Meter) -> Result<Set, Exhausted> {
        // No cell has a negative length, so no edge need tell those from 0.
        let lengths = if lengths.contains(0) { Bounds::at_most(lengths.last) } else { lengths };
        self.select(Level::plain(Axis::Length), &[lengths], inside, meter)
    }

    /// The cells of the patches.
    pub fn of_patches(&mut self, patches: Vec<Patch>, meter: &Meter) -> Result<Set, Exhausted> {
        let mut sets = Vec::new();
        for Patch { starts, ends, lengths } in patches {
            let ends = self.of_cubes(Axis::End, vec![ends], meter)?;
            let rest = self.with_lengths(lengths, ends, meter)?;
            for part in starts.tight(meter)?.map(Cube::aligned).unwrap_or_default() {
                sets.push(self.cube(Axis::Start, &part, rest, meter)?);
            }
        }
        self.any(sets, meter)
    }
}

/// Sorts ranges, and joins those that overlap or touch.
pub fn join(ranges: &mut Vec<Bounds>) {
    ranges.sort_unstable();
    ranges.dedup_by(|next, kept| {
        let touches = next.first <= kept.last + 1;
        if touches {
            *kept = kept.hull(*next);
        }
        touches
    });
}
