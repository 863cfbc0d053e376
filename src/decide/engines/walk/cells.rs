//! The ways to put letters on one cell, given the types of its ends and its length.

use std::rc::Rc;

use rustc_hash::FxHashMap;

use super::rules::Rules;
use super::set::{Set, keep_maximal};
use super::turn::{Stop, Turn};
use crate::syntax::{FormulaId, Length, Node};

/// What the letters of one cell can do.
#[derive(Default)]
pub struct Fillings {
    /// The requests witnessed by each choice of letters that breaks no box. Only maximal sets are
    /// kept: letters matter to the rest of a model only through what they witness.
    pub witnessed: Vec<Set>,
    /// The boxes that ruled some choice out.
    pub broken: Set,
}

#[derive(Clone, PartialEq, Eq, Hash)]
struct Cell {
    start: Set,
    end: Set,
    class: Length,
}

/// A depth-first search through the letters of one cell.
struct Search {
    cell: Cell,
    /// The letters decided so far; each is tried false and then true.
    path: Vec<(FormulaId, bool)>,
    fillings: Fillings,
}

/// The fillings found so far.
#[derive(Default)]
pub struct Cells {
    known: FxHashMap<Cell, Rc<Fillings>>,
    paused: Option<Search>,
    /// An estimate of the memory held.
    pub bytes: u64,
}

impl Cells {
    /// After a pause, the same question takes up the search where it stopped.
    pub fn fillings(
        &mut self,
        rules: &Rules,
        (start, end): (&Set, &Set),
        length: Length,
        turn: &Turn,
    ) -> Result<Rc<Fillings>, Stop> {
        let cell = Cell { start: rules.remembered(start), end: end.clone(), class: rules.class_of(length) };
        if let Some(fillings) = self.known.get(&cell) {
            return Ok(Rc::clone(fillings));
        }
        let resumed = self.paused.take().filter(|search| search.cell == cell);
        let search = self.paused.insert(resumed.unwrap_or_else(|| Search {
            cell: cell.clone(),
            path: Vec::new(),
            fillings: Fillings::default(),
        }));
        while search.step(rules) {
            turn.spent(rules.evaluation_work() + search.fillings.witnessed.len() as u64)?;
        }
        let fillings = Rc::new(std::mem::take(&mut search.fillings));
        self.paused = None;
        self.bytes += 96 + rules.set_bytes() * (4 + fillings.witnessed.len() as u64);
        self.known.insert(cell, Rc::clone(&fillings));
        turn.spent(rules.evaluation_work())?;
        Ok(fillings)
    }
}

impl Search {
    /// Looks at the current path and moves to the next; false when there is none.
    fn step(&mut self, rules: &Rules) -> bool {
        if let Some(letter) = self.examine(rules) {
            self.path.push((letter, false));
            return true;
        }
        while let Some((letter, value)) = self.path.pop() {
            if !value {
                self.path.push((letter, true));
                return true;
            }
        }
        false
    }

    /// Records what the path settles, or names a letter that is still needed.
    fn examine(&mut self, rules: &Rules) -> Option<FormulaId> {
        let Cell { start, end, class } = &self.cell;
        let mut letters = vec![None; rules.formula.node_count()];
        for &(letter, value) in &self.path {
            letters[letter.index()] = Some(value);
        }
        let found = |request| Some(if rules.left.contains(request) { start } else { end }.contains(request));
        let values = rules.evaluate(*class, |letter| letters[letter.index()], found);
        let witnesses = |request| rules.witnesses(&values, request);

        let forbidden = rules.forbidden(start, end);
        if let Some(broken) = forbidden.iter().find(|&request| witnesses(request) == Some(true)) {
            self.fillings.broken.insert(broken);
            return None;
        }
        let useful = rules.demanding.without(&forbidden);
        let possible: Set = useful.iter().filter(|&request| witnesses(request) != Some(false)).collect();
        // No way to go on from here witnesses more than `possible`.
        if self.fillings.witnessed.iter().any(|kept| possible.is_subset(kept)) {
            return None;
        }
        let Some(open) = forbidden.iter().chain(possible.iter()).find(|&request| witnesses(request).is_none()) else {
            keep_maximal(&mut self.fillings.witnessed, possible);
            return None;
        };
        let mut id = rules.requests[open].body;
        while !matches!(rules.formula.node(id), Node::Letter(_)) {
            let mut children = rules.formula.node(id).children().iter();
            id = *children.find(|child| values[child.index()].is_none()).expect("only letters are unknown");
        }
        Some(id)
    }
}
