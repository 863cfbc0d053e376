//! Interval decision diagrams with congruences: their nodes, and the Boolean operations.
//!
//! Along a path the start comes first, then the length, then the end. Within one of them its own value comes first,
//! and then its remainders, from the longest modulus down. The three are not independent, so a path may have no cell:
//! diagrams are shared, but not canonical.

use std::cmp::Reverse;
use std::hash::BuildHasher;

use rustc_hash::{FxBuildHasher, FxHashMap};

use crate::limits::{Exhausted, Meter};
use crate::model::cube::{Comb, Cube};
use crate::model::frame::Interval;
use crate::model::region::{Bounds, ENDLESS};
use crate::model::span::Point;

/// The most nodes on a path, which bounds every recursion here. Each distinct modulus can add two.
const MOST_DEPTH: u8 = 100;

/// The most edges in a store, whatever the memory limit.
const MOST_EDGES: usize = 1 << 26;

/// A set of cells: a node of a [`Diagrams`], or its complement.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set(u32);

impl Set {
    pub const EMPTY: Self = Self(0);
    pub const FULL: Self = Self(1);

    pub fn complemented_if(self, complement: bool) -> Self {
        Self(self.0 ^ u32::from(complement))
    }

    fn is_complement(self) -> bool {
        self.0 & 1 == 1
    }
}

impl std::ops::Not for Set {
    type Output = Self;

    fn not(self) -> Self {
        self.complemented_if(true)
    }
}

/// The number that a node reads off a cell.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub enum Axis {
    Start,
    Length,
    End,
    /// The two constant sets read nothing.
    Nothing,
}

/// What a node branches on. Levels are ordered as they come along a path.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Level {
    pub axis: Axis,
    /// [`ENDLESS`] for the number itself.
    modulus: Reverse<Point>,
}

impl Level {
    pub fn plain(axis: Axis) -> Self {
        Self { axis, modulus: Reverse(ENDLESS) }
    }

    pub fn modulus(self) -> Option<Point> {
        Some(self.modulus.0).filter(|&modulus| modulus != ENDLESS)
    }

    fn values(self) -> Bounds {
        self.modulus().map_or(Bounds::ALL, |modulus| Bounds::new(0, modulus - 1))
    }
}

/// The first value for which a child stands. It does so up to the next edge.
type Edge = (Point, Set);

#[derive(Clone, Debug)]
struct Node {
    level: Level,
    edges: std::ops::Range<u32>,
    depth: u8,
}

/// The store of all nodes.
#[derive(Clone, Debug)]
pub struct Diagrams {
    nodes: Vec<Node>,
    edges: Vec<Edge>,
    /// A node for each hash. Two nodes with one hash merely go unshared.
    shared: FxHashMap<u64, Set>,
    /// The intersections within the present operation.
    known: FxHashMap<(Set, Set), Set>,
    /// The edges of the nodes under construction, the innermost last.
    pending: Vec<Edge>,
    /// The reading of the meter at which to give up as if out of memory.
    pub most_work: u64,
}

impl Default for Diagrams {
    fn default() -> Self {
        let constant = Node { level: Level::plain(Axis::Nothing), edges: 0..0, depth: 0 };
        let (shared, known) = Default::default();
        Self { nodes: vec![constant], edges: Vec::new(), shared, known, pending: Vec::new(), most_work: u64::MAX }
    }
}

impl Diagrams {
    fn node(&self, set: Set) -> &Node {
        &self.nodes[set.0 as usize / 2]
    }

    pub fn level(&self, set: Set) -> Level {
        self.node(set).level
    }

    fn edges_of(&self, set: Set) -> &[Edge] {
        let edges = &self.node(set).edges;
        &self.edges[edges.start as usize..edges.end as usize]
    }

    /// The branches of a node that meet `window`, each with all its values.
    pub fn branches(&self, set: Set, window: Bounds) -> impl Iterator<Item = (Bounds, Set)> {
        let (edges, end) = (self.edges_of(set), self.level(set).values().last);
        let first = edges.partition_point(|edge| edge.0 <= window.first).saturating_sub(1);
        (first..edges.len()).take_while(move |&index| edges[index].0 <= window.last).map(move |index| {
            let last = edges.get(index + 1).map_or(end, |next| next.0 - 1);
            (Bounds { first: edges[index].0, last }, edges[index].1.complemented_if(set.is_complement()))
        })
    }

    pub fn contains(&self, mut set: Set, cell: Interval) -> bool {
        loop {
            let level = self.level(set);
            let value = match level.axis {
                Axis::Start => cell.x,
                Axis::Length => cell.length(),
                Axis::End => cell.y,
                Axis::Nothing => return set == Set::FULL,
            };
            let (edges, value) =
                (self.edges_of(set), level.modulus().map_or(value, |modulus| value.rem_euclid(modulus)));
            let index = edges.partition_point(|edge| edge.0 <= value).saturating_sub(1);
            set = edges[index].1.complemented_if(set.is_complement());
        }
    }

    /// Counts work, and checks that the store fits in memory together with `extra` bytes.
    pub fn charge(&self, work: usize, extra: usize, meter: &Meter) -> Result<(), Exhausted> {
        meter.charge(work as u64)?;
        if self.edges.len() > MOST_EDGES || meter.work() > self.most_work {
            return Err(Exhausted::Memory);
        }
        meter.afford(32 * (self.edges.len() + self.known.len()) as u64 + 96 * self.nodes.len() as u64 + extra as u64)
    }

    /// Runs `compute`, and then forgets the nodes that it made.
    pub fn briefly<T>(&mut self, compute: impl FnOnce(&mut Self) -> T) -> T {
        let (nodes, edges) = (self.nodes.len(), self.edges.len());
        let result = compute(self);
        self.nodes.truncate(nodes);
        self.edges.truncate(edges);
        self.pending.clear();
        if self.shared.len() > 2 * nodes + 1_000 {
            self.shared.retain(|_, set| (set.0 as usize) < 2 * nodes);
        }
        result
    }

    /// Adds an edge to the node that starts at `start` in the pending list.
    fn push(&mut self, start: usize, edge: Edge) {
        if self.pending[start..].last().is_some_and(|last| last.0 == edge.0) {
            self.pending.pop();
        }
        if self.pending[start..].last().is_none_or(|last| last.1 != edge.1) {
            self.pending.push(edge);
        }
    }

    /// Makes a node of the pending edges from `start` on. Its first edge is never a complement.
    fn finish(&mut self, level: Level, start: usize, meter: &Meter) -> Result<Set, Exhausted> {
        self.charge(1 + (self.pending.len() - start) / 2, 0, meter)?;
        let first = self.pending[start].1;
        let set = if self.pending.len() == start + 1 {
            first
        } else {
            self.pending[start..].iter_mut().for_each(|edge| edge.1 = edge.1.complemented_if(first.is_complement()));
            self.share(level, start)?.complemented_if(first.is_complement())
        };
        self.pending.truncate(start);
        Ok(set)
    }

    fn share(&mut self, level: Level, start: usize) -> Result<Set, Exhausted> {
        let edges = &self.pending[start..];
        let hash = FxBuildHasher.hash_one((level, edges));
        let is_same = |set: Set| {
            (set.0 as usize) < 2 * self.nodes.len() && self.level(set) == level && self.edges_of(set) == edges
        };
        if let Some(&set) = self.shared.get(&hash).filter(|&&set| is_same(set)) {
            return Ok(set);
        }
        let depth = edges.iter().map(|edge| self.node(edge.1).depth + 1).fold(0, u8::max);
        if depth > MOST_DEPTH {
            return Err(Exhausted::Memory);
        }
        let (set, first) = (Set(2 * self.nodes.len() as u32), self.edges.len() as u32);
        self.edges.extend_from_slice(edges);
        self.nodes.push(Node { level, edges: first..self.edges.len() as u32, depth });
        self.shared.insert(hash, set);
        Ok(set)
    }

    /// The cells of `inside` whose value at `level` lies in one of the ranges, which are sorted and apart.
    /// `inside` may read later levels only.
    pub fn select(&mut self, level: Level, ranges: &[Bounds], inside: Set, meter: &Meter) -> Result<Set, Exhausted> {
        let (start, values) = (self.pending.len(), level.values());
        self.push(start, (values.first, Set::EMPTY));
        for range in ranges.iter().map(|range| range.meet(values)).filter(|range| !range.is_empty()) {
            self.push(start, (range.first, inside));
            if range.last < values.last {
                self.push(start, (range.last + 1, Set::EMPTY));
            }
        }
        self.finish(level, start, meter)
    }

    /// The cells of `inside` whose value on `axis` lies in the cube. `inside` may read later axes only.
    pub fn cube(&mut self, axis: Axis, cube: &Cube, mut inside: Set, meter: &Meter) -> Result<Set, Exhausted> {
        for comb @ &Comb { modulus, .. } in cube.combs.iter().rev() {
            let (level, teeth) =
                (Level { axis, modulus: Reverse(modulus) }, [comb.tooth().shifted(-modulus), comb.tooth()]);
            inside = if level < self.level(inside) {
                self.select(level, &teeth, inside, meter)?
            } else {
                let comb = self.select(level, &teeth, Set::FULL, meter)?;
                self.and(comb, inside, meter)?
            };
        }
        self.select(Level::plain(axis), &[cube.bounds], inside, meter)
    }

    pub fn and(&mut self, a: Set, b: Set, meter: &Meter) -> Result<Set, Exhausted> {
        // Clearing a table takes as long as it once was large.
        if self.known.capacity() > 8 * self.known.len() + 64 {
            self.known = FxHashMap::default();
        }
        self.known.clear();
        self.intersect(a, b, meter)
    }

    /// The intersection of any number of sets, taken in pairs so that each edge is copied only a few times.
    pub fn all(&mut self, mut sets: Vec<Set>, meter: &Meter) -> Result<Set, Exhausted> {
        while sets.len() > 1 {
            for index in 0..sets.len().div_ceil(2) {
                sets[index] =
                    self.and(sets[2 * index], sets.get(2 * index + 1).copied().unwrap_or(Set::FULL), meter)?;
            }
            sets.truncate(sets.len().div_ceil(2));
        }
        Ok(sets.pop().unwrap_or(Set::FULL))
    }

    pub fn any(&mut self, mut sets: Vec<Set>, meter: &Meter) -> Result<Set, Exhausted> {
        sets.iter_mut().for_each(|set| *set = !*set);
        Ok(!self.all(sets, meter)?)
    }

    /// The set past those of its first nodes at which all the `values` on `axis` take one branch.
    ///
    /// So one event that meets a loop of many events does not copy them all.
    fn narrowed(&self, mut set: Set, axis: Axis, values: Bounds) -> Set {
        while let Some(modulus) =
            self.level(set).modulus().filter(|&modulus| self.level(set).axis == axis && values.count() < modulus)
        {
            let remainders = values.shifted(values.first.rem_euclid(modulus) - values.first);
            match self.branches(set, remainders).next() {
                Some((branch, child)) if branch.covers(remainders) => set = child,
                _ => break,
            }
        }
        set
    }

    fn intersect(&mut self, a: Set, b: Set, meter: &Meter) -> Result<Set, Exhausted> {
        let (a, b) = (a.min(b), a.max(b));
        if a == Set::EMPTY || a == !b {
            return Ok(Set::EMPTY);
        }
        if a == Set::FULL || a == b {
            return Ok(b);
        }
        if let Some(&known) = self.known.get(&(a, b)) {
            return Ok(known);
        }
        let (level, start) = (self.level(a).min(self.level(b)), self.pending.len());
        let (mut value, mut places) = (Some(level.values().first), [0, 0]);
        while let Some(first) = value {
            let [(a, a_ends), (b, b_ends)] = [(a, places[0]), (b, places[1])].map(|(set, place)| {
                if self.level(set) != level {
                    return (set, None);
                }
                let edges = self.edges_of(set);
                (edges[place].1.complemented_if(set.is_complement()), edges.get(place + 1).map(|next| next.0))
            });
            value = a_ends.into_iter().chain(b_ends).min();
            let values = Bounds { first, last: value.map_or(ENDLESS, |next| next - 1) };
            let [a, b] =
                [a, b].map(|set| if level.modulus().is_none() { self.narrowed(set, level.axis, values) } else { set });
            let child = self.intersect(a, b, meter)?;
            self.push(start, (first, child));
            places = [places[0] + usize::from(a_ends == value), places[1] + usize::from(b_ends == value)];
        }
        meter.charge((places[0] + places[1]) as u64 / 2)?;
        let set = self.finish(level, start, meter)?;
        self.known.insert((a, b), set);
        Ok(set)
    }
}
