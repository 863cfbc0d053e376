//! What the engines share: the meter, the end of the current turn, and the memory they hold.

use std::cell::Cell;
use std::rc::Rc;

use crate::limits::{Exhausted, Meter};

/// Why an engine returned without a result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Stop {
    /// Its turn is over. The step that was interrupted can be tried again.
    Paused,
    /// A limit ran out.
    Exhausted(Exhausted),
}

impl From<Exhausted> for Stop {
    fn from(limit: Exhausted) -> Self {
        Self::Exhausted(limit)
    }
}

/// The work and the memory of one search.
#[derive(Debug)]
pub struct Budget {
    /// Counts the work, and watches the limits.
    pub meter: Meter,
    turn_end: Cell<u64>,
    held: Cell<u64>,
}

impl Budget {
    /// A budget that is in no turn and holds nothing.
    pub fn new(meter: Meter) -> Rc<Self> {
        Rc::new(Self { meter, turn_end: Cell::new(u64::MAX), held: Cell::new(0) })
    }

    /// The work done so far.
    pub fn work(&self) -> u64 {
        self.meter.work()
    }

    /// Counts work that cannot be paused.
    pub fn charge(&self, work: u64) -> Result<(), Exhausted> {
        self.meter.charge(work)?;
        self.meter.afford(self.held.get())
    }

    /// Counts work at a place where the turn may end.
    pub fn proceed(&self, work: u64) -> Result<(), Stop> {
        self.charge(work)?;
        if self.work() >= self.turn_end.get() { Err(Stop::Paused) } else { Ok(()) }
    }

    /// Runs a task in a turn of its own, which may outlast the current one.
    pub fn turn<T>(&self, work: u64, task: impl FnOnce() -> T) -> T {
        let outer = self.turn_end.replace(self.work().saturating_add(work));
        let result = task();
        self.turn_end.set(outer);
        result
    }

    /// Runs a task for at most `work` of the current turn.
    pub fn part_of_turn<T>(&self, work: u64, task: impl FnOnce() -> T) -> T {
        self.turn(work.min(self.turn_end.get().saturating_sub(self.work())), task)
    }
}

/// Memory counted against the budget until this is dropped. Sizes are estimates for a 64-bit
/// machine on every platform, so that a search takes the same course everywhere.
#[derive(Debug)]
pub struct Holding {
    budget: Rc<Budget>,
    bytes: u64,
}

impl Holding {
    /// Holds nothing yet.
    pub fn new(budget: &Rc<Budget>) -> Self {
        Self { budget: Rc::clone(budget), bytes: 0 }
    }

    /// The budget that it counts against.
    pub fn budget(&self) -> &Rc<Budget> {
        &self.budget
    }

    /// How much it holds.
    pub fn bytes(&self) -> u64 {
        self.bytes
    }

    /// Holds so much more.
    pub fn add(&mut self, bytes: u64) {
        self.set(self.bytes + bytes);
    }

    /// Holds exactly so much.
    pub fn set(&mut self, bytes: u64) {
        self.budget.held.set(self.budget.held.get() - self.bytes + bytes);
        self.bytes = bytes;
    }
}

impl Clone for Holding {
    fn clone(&self) -> Self {
        let mut copy = Self::new(&self.budget);
        copy.set(self.bytes);
        copy
    }
}

impl Drop for Holding {
    fn drop(&mut self) {
        self.set(0);
    }
}
