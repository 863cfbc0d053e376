//! The successors of one configuration, found one cell at a time.

use std::rc::Rc;

use rustc_hash::FxHashSet;

use super::cells::Cells;
use super::configuration::{Configuration, Mark};
use super::log::{Event, Log};
use super::rules::Rules;
use super::set::{Set, keep_maximal};
use super::turn::{Stop, Turn};
use super::types::Types;
use crate::model::Domain;
use crate::syntax::Length;

/// A new point, with letters on some of its cells.
#[derive(Clone, PartialEq, Eq, Hash)]
struct Row {
    /// The marks whose cell is filled, as they are now.
    next: Configuration,
    /// The new point's requests without a witness so far.
    pending: Set,
    /// How many cells are filled: first the point interval, then the window's, then the old points'.
    filled: usize,
}

/// A search for the successors of one configuration, which can pause.
pub struct Successors {
    from: Configuration,
    /// The type being tried, as its global requests and its place among the types that share them.
    cursor: Option<(Set, usize)>,
    point: Set,
    rows: Vec<Rc<Row>>,
    seen: FxHashSet<Rc<Row>>,
    /// An estimate of the memory held.
    pub bytes: u64,
}

/// What a step of that search has found.
pub enum Found {
    /// Nothing yet.
    Nothing,
    /// A new point of the type `point` leads to `next`.
    Successor { point: Set, next: Configuration },
    /// There are no more.
    End,
}

impl Successors {
    /// Starts before the first type. On leaving a breakpoint, every mark with something pending owes.
    pub fn new(rules: &Rules, from: &Configuration) -> Self {
        let mut from = from.clone();
        if rules.domain != Domain::Finite && from.is_breakpoint() {
            for mark in from.window.iter_mut().chain(&mut from.old) {
                mark.owing = !mark.pending.is_empty();
            }
        }
        Self { from, cursor: None, point: Set::default(), rows: Vec::new(), seen: FxHashSet::default(), bytes: 0 }
    }

    /// The work of a step, about.
    pub fn step_work(&self) -> u64 {
        8 + 2 * self.from.size() as u64
    }

    /// Does a bounded piece of work. A pause leaves everything as it was.
    pub fn step(
        &mut self,
        rules: &Rules,
        types: &Types,
        cells: &mut Cells,
        log: &mut Log,
        turn: &Turn,
    ) -> Result<Found, Stop> {
        let Some(row) = self.rows.last().cloned() else { return Ok(self.try_next_type(rules, types)) };
        if row.filled > self.from.size() {
            self.rows.pop();
            return Ok(self.finish(rules, types, &row, log));
        }
        let (other, length) = self.other_end(rules, row.filled);
        let other_point = other.map_or(&self.point, |mark| &mark.point);
        let (ends, others_side, own_side) = match self.from.leftwards {
            true => ((&self.point, other_point), &rules.left, &rules.right),
            false => ((other_point, &self.point), &rules.right, &rules.left),
        };
        let fillings = cells.fillings(rules, ends, length, turn)?;
        if fillings.witnessed.is_empty() {
            log.note(|| Event::Broken { point: self.point.clone(), length, boxes: fillings.broken.clone() });
        }

        let others_needs = other.map_or_else(Set::default, |mark| mark.pending.and(others_side));
        let own_needs = if other.is_some() { row.pending.and(own_side) } else { row.pending.clone() };
        let needs: Set = others_needs.iter().chain(own_needs.iter()).chain(row.next.goals.iter()).collect();
        // A choice that meets all that another would meet here can take its place in any model.
        let mut choices = Vec::new();
        for witnessed in &fillings.witnessed {
            keep_maximal(&mut choices, witnessed.and(&needs));
        }
        let mut rows = Vec::new();
        for met in choices {
            let mut row = Row::clone(&row);
            row.pending = row.pending.without(&met.and(&own_needs));
            row.next.goals = row.next.goals.without(&met);
            if let Some(mark) = other {
                // All further cells on this side of the mark are longer than this one.
                if let Some(request) = types.out_of_reach(&mark.point, &others_needs.without(&met), length) {
                    log.note(|| Event::Missed { point: self.point.clone(), request });
                    continue;
                }
                let pending = mark.pending.without(&met.and(&others_needs));
                let mark = Mark { point: mark.point.clone(), owing: mark.owing && !pending.is_empty(), pending };
                if row.filled <= self.from.window.len() {
                    row.next.window.push(mark);
                } else {
                    row.next.old.insert(row.next.old.partition_point(|old| *old < mark), mark);
                }
            }
            row.filled += 1;
            rows.push(Rc::new(row));
        }
        self.rows.pop();
        for row in rows {
            if self.seen.insert(Rc::clone(&row)) {
                self.bytes += row.next.bytes(rules);
                self.rows.push(row);
            }
        }
        Ok(Found::Nothing)
    }

    /// The mark at the other end of a cell of the new point, and the cell's length. From `K` on, the
    /// length is only a lower bound.
    fn other_end(&self, rules: &Rules, cell: usize) -> (Option<&Mark>, Length) {
        let Configuration { window, old, leftwards, .. } = &self.from;
        match cell.checked_sub(1) {
            None => (None, 0),
            Some(index) if index >= window.len() => (Some(&old[index - window.len()]), rules.far()),
            Some(index) => (Some(&window[index]), if *leftwards { index + 1 } else { window.len() - index } as Length),
        }
    }

    fn try_next_type(&mut self, rules: &Rules, types: &Types) -> Found {
        let fixed = self.from.marks().next().map(|mark| mark.point.and(&rules.global));
        let (least, index) = match &self.cursor {
            Some((globals, index)) => (globals.clone(), index + 1),
            None => (fixed.clone().unwrap_or_default(), 0),
        };
        let mut groups = types.surviving.range(&least..).take(if fixed.is_some() { 1 } else { 2 });
        let Some((globals, index, point)) = groups.find_map(|(globals, group)| {
            let index = if *globals == least { index } else { 0 };
            Some((globals, index, group.get(index)?))
        }) else {
            return Found::End;
        };
        (self.cursor, self.point, self.bytes) = (Some((globals.clone(), index)), point.clone(), 0);
        self.seen = FxHashSet::default();
        if !types.is_excluded(point, rules.requests.len()) {
            let goals = if fixed.is_some() { self.from.goals.clone() } else { globals.and(&rules.demanding) };
            let next = Configuration { goals, leftwards: self.from.leftwards, ..Configuration::default() };
            self.rows.push(Rc::new(Row { next, pending: point.without(globals).and(&rules.demanding), filled: 0 }));
        }
        Found::Nothing
    }

    fn finish(&self, rules: &Rules, types: &Types, row: &Row, log: &mut Log) -> Found {
        let point = self.point.clone();
        let mark = Mark { point: rules.remembered(&point), pending: row.pending.clone(), owing: false };
        let inwards = mark.pending.and(if self.from.leftwards { &rules.right } else { &rules.left });
        // Only over ℤ will there be more points on that side, and they lie beyond all that are here.
        let unwitnessed = match rules.domain {
            Domain::Int => types.out_of_reach(&mark.point, &inwards, self.from.size() as Length),
            _ => inwards.iter().next(),
        };
        let outwards = mark.pending.without(&inwards);
        if let Some(request) = unwitnessed.or_else(|| types.out_of_reach(&mark.point, &outwards, 0)) {
            log.note(|| Event::Unwitnessed { point, request });
            return Found::Nothing;
        }
        let mut next = row.next.clone();
        next.extend(rules, mark);
        Found::Successor { point, next }
    }
}
