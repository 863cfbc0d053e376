//! Limits on time and memory, and the count of work that keeps answers repeatable.

use std::cell::Cell;
use std::time::Duration;

use web_time::Instant;

/// Work between two looks at the clock. One unit is about one propagation of the SAT solver.
const WORK_PER_LOOK: u64 = 4096;

/// The limit that ran out.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Exhausted {
    /// The deadline has passed.
    Time,
    /// More memory would be needed.
    Memory,
}

/// Counts work and watches the limits. Every long loop charges it.
#[derive(Debug)]
pub struct Meter {
    deadline: Option<Instant>,
    memory: usize,
    work: Cell<u64>,
    next_look: Cell<u64>,
}

impl Meter {
    /// Allows this much time from now, and this many bytes.
    pub fn new(time: Option<Duration>, memory: usize) -> Self {
        Self {
            deadline: time.and_then(|time| Instant::now().checked_add(time)),
            memory,
            work: Cell::new(0),
            next_look: Cell::new(0),
        }
    }

    /// Only counts.
    pub fn unlimited() -> Self {
        Self::new(None, usize::MAX)
    }

    /// The work done so far. It is the same on every run and every platform.
    pub fn work(&self) -> u64 {
        self.work.get()
    }

    /// Adds work, where one unit takes roughly 50 ns, and fails once the time is up.
    pub fn charge(&self, work: u64) -> Result<(), Exhausted> {
        let total = self.work.get() + work;
        self.work.set(total);
        if total >= self.next_look.get() {
            if self.is_overdue() {
                return Err(Exhausted::Time);
            }
            self.next_look.set(total + WORK_PER_LOOK);
        }
        Ok(())
    }

    /// Whether the time is up, by a look at the clock.
    pub fn is_overdue(&self) -> bool {
        self.deadline.is_some_and(|deadline| Instant::now() >= deadline)
    }

    /// Fails if one task may not hold this many bytes.
    pub fn afford(&self, bytes: u64) -> Result<(), Exhausted> {
        if bytes > self.memory as u64 { Err(Exhausted::Memory) } else { Ok(()) }
    }
}
