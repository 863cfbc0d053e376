//! The types that a point can have: list them, then strike out those whose requests nothing can meet.

use std::collections::BTreeMap;

use rustc_hash::FxHashMap;

use super::cells::Cells;
use super::log::{Event, Log};
use super::rules::{ANCHOR, Rules};
use super::set::Set;
use super::turn::{Stop, Turn};
use crate::syntax::{Length, Modality};

/// The types of points, and how far listing and sifting them has come.
pub struct Types {
    /// The types that survived, grouped by their global requests, on which a model's points agree.
    pub surviving: BTreeMap<Set, Vec<Set>>,
    /// Values of requests that no point has together.
    pub excluded: Vec<Vec<(usize, bool)>>,
    /// The greatest length at which a remembered type's request can have a witness.
    reach: FxHashMap<(Set, usize), Length>,
    /// Types still to be listed, each decided on so many requests.
    unlisted: Vec<(Set, usize)>,
    unsifted: BTreeMap<Set, Vec<Set>>,
    sieve: Sieve,
    /// An estimate of the memory held.
    pub bytes: u64,
}

/// How far the first unsifted group has been checked.
#[derive(Default)]
struct Sieve {
    /// The type whose requests are being checked; one past the last stands for the goals.
    owner: usize,
    request: usize,
    /// Counts through the classes of lengths, longest first, and the partners within each.
    candidate: u64,
    struck_any: bool,
}

impl Types {
    /// Starts with nothing decided but the anchor.
    pub fn new() -> Self {
        Self {
            surviving: BTreeMap::new(),
            excluded: Vec::new(),
            reach: FxHashMap::default(),
            unlisted: vec![(Set::from_iter([ANCHOR]), 1)],
            unsifted: BTreeMap::new(),
            sieve: Sieve::default(),
            bytes: 0,
        }
    }

    /// Whether every type has been listed and sifted.
    pub fn are_ready(&self) -> bool {
        self.unlisted.is_empty() && self.unsifted.is_empty()
    }

    /// Whether the first `decided` requests already exclude the type. A model labelled with its true
    /// types has no such point, and the walk never needs a type that the model lacks.
    pub fn is_excluded(&self, point: &Set, decided: usize) -> bool {
        let agrees = |&(request, found): &(usize, bool)| request < decided && point.contains(request) == found;
        self.excluded.iter().any(|values| values.iter().all(agrees))
    }

    /// One of the pending requests that no cell longer than `length` can witness.
    pub fn out_of_reach(&self, remembered: &Set, pending: &Set, length: Length) -> Option<usize> {
        pending.iter().find(|&request| self.reach.get(&(remembered.clone(), request)).is_none_or(|&far| far <= length))
    }

    /// Lists or sifts a little further.
    pub fn step(&mut self, rules: &Rules, cells: &mut Cells, log: &mut Log, turn: &Turn) -> Result<(), Stop> {
        if let Some((point, decided)) = self.unlisted.pop() {
            self.list(rules, point, decided, log);
            return turn.spent(rules.evaluation_work() + self.excluded.len() as u64);
        }
        self.sift(rules, cells, log, turn)?;
        turn.spent(2)
    }

    fn list(&mut self, rules: &Rules, point: Set, decided: usize, log: &mut Log) {
        if self.is_excluded(&point, decided) {
            return;
        }
        // Every point has its point interval, which its own boxes cover.
        let values = rules.evaluate(0, |_| None, |request| (request < decided).then(|| point.contains(request)));
        let forbidden = rules.forbidden(&point, &point);
        let is_broken = |&request: &usize| request < decided && rules.witnesses(&values, request) == Some(true);
        if let Some(broken) = forbidden.iter().find(is_broken) {
            log.note(|| Event::Inconsistent { point, decided, boxes: Set::from_iter([broken]) });
        } else if decided == rules.requests.len() {
            self.bytes += 2 * rules.set_bytes();
            self.unsifted.entry(point.and(&rules.global)).or_default().push(point);
        } else {
            let mut with = point.clone();
            with.insert(decided);
            self.unlisted.extend([(with, decided + 1), (point, decided + 1)]);
        }
    }

    /// Tries one cell as a witness of one request. A type goes only when it has no point interval or
    /// some request has no witness among the types left, so the types of a model never go.
    fn sift(&mut self, rules: &Rules, cells: &mut Cells, log: &mut Log, turn: &Turn) -> Result<(), Stop> {
        let Some(mut entry) = self.unsifted.first_entry() else { return Ok(()) };
        let (globals, sieve) = (entry.key().clone(), &mut self.sieve);
        let group = entry.get_mut();
        let owner = group.get(sieve.owner);
        if owner.is_none() && sieve.struck_any {
            *sieve = Sieve::default();
            return Ok(());
        }
        if let Some(point) = owner {
            let own = cells.fillings(rules, (point, point), 0, turn)?;
            if own.witnessed.is_empty() {
                let (point, decided) = (group.swap_remove(sieve.owner), rules.requests.len());
                log.note(|| Event::Inconsistent { point, decided, boxes: own.broken.clone() });
                sieve.struck_any = true;
                return Ok(());
            }
        }
        let needs = owner.map_or_else(|| globals.clone(), |point| point.without(&globals)).and(&rules.demanding);
        let Some(request) = needs.iter().find(|&request| request >= sieve.request) else {
            if owner.is_some() {
                (sieve.owner, sieve.request) = (sieve.owner + 1, 0);
            } else {
                *sieve = Sieve::default();
                self.surviving.insert(globals, entry.remove());
            }
            return Ok(());
        };

        let count = group.len() as u64;
        let pairs = if owner.is_some() { count } else { count * count };
        if sieve.candidate >= pairs.saturating_mul(rules.classes.len() as u64) {
            if owner.is_some() {
                let point = group.swap_remove(sieve.owner);
                log.note(|| Event::Hopeless { point, request });
                *sieve = Sieve { owner: sieve.owner, struck_any: true, ..Sieve::default() };
            } else {
                log.note(|| Event::Unreachable { globals, goal: request });
                *sieve = Sieve::default();
                entry.remove();
            }
            return Ok(());
        }
        let class = rules.classes.len() - 1 - (sieve.candidate / pairs) as usize;
        let partner = &group[(sieve.candidate % count) as usize];
        let (start, end) = match owner {
            Some(point) if rules.requests[request].modality == Modality::Right => (point, partner),
            Some(point) => (partner, point),
            None => (&group[(sieve.candidate % pairs / count) as usize], partner),
        };
        let is_witness = (class > 0 || start == end) && {
            let fillings = cells.fillings(rules, (start, end), rules.classes[class], turn)?;
            fillings.witnessed.iter().any(|witnessed| witnessed.contains(request))
        };
        if !is_witness {
            sieve.candidate += 1;
            return Ok(());
        }
        if let Some(point) = owner {
            // Types that are remembered alike share an entry, so it holds the best that any of them found.
            let longest = rules.classes.get(class + 1).map_or(Length::MAX, |next| next - 1);
            let reach = self.reach.entry((rules.remembered(point), request)).or_insert_with(|| {
                self.bytes += 32 + rules.set_bytes();
                0
            });
            *reach = longest.max(*reach);
        }
        (sieve.request, sieve.candidate) = (request + 1, 0);
        Ok(())
    }
}
