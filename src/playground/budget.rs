//! One memory budget for all the workers of a page.

const MIB: u64 = 1 << 20;
/// Searches that run side by side: one for each domain, and one for a panel.
const SEATS: u64 = 4;
/// A 32-bit WebAssembly memory cannot hold a much larger search.
const LARGEST: u64 = 2048 * MIB;

/// How much of the budget a task takes.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Share {
    /// Work that is bounded by the size of its text. It never waits.
    Chore,
    /// A search beside others.
    Part,
    /// A search that runs alone.
    Whole,
}

impl Share {
    fn seats(self) -> u64 {
        match self {
            Self::Chore => 0,
            Self::Part => 1,
            Self::Whole => SEATS,
        }
    }
}

/// The bytes that all searches together may hold.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Budget(u64);

impl Budget {
    /// A quarter of the device's memory, and an eighth on a phone or tablet, whose system ends large tabs early.
    /// Where the browser does not tell the `gibibytes`, a modest device is assumed.
    pub fn of_device(gibibytes: Option<f64>, is_handheld: bool) -> Self {
        let (assumed, fraction) = if is_handheld { (3.0, 8.0) } else { (8.0, 4.0) };
        let mebibytes = gibibytes.unwrap_or(assumed) * 1024.0 / fraction;
        Self((mebibytes as u64).saturating_mul(MIB).clamp(128 * MIB, LARGEST))
    }

    /// The memory limit of one task.
    pub fn bytes(self, share: Share) -> usize {
        (self.0 / SEATS * share.seats().max(1)) as usize
    }

    /// Whether a worker whose memory has grown to `bytes` may wait for another task beside `idle` others.
    /// WebAssembly memory never shrinks, so ending the worker is the only way to get it back.
    pub fn keeps_worker(self, bytes: usize, idle: usize) -> bool {
        (idle as u64) < SEATS && bytes as u64 <= self.0 / (4 * SEATS)
    }
}

/// The position of a waiting task that may start beside the running ones. Searches start in the order of asking.
pub fn next_to_start(running: &[Share], waiting: &[Share]) -> Option<usize> {
    let taken: u64 = running.iter().map(|share| share.seats()).sum();
    let first_fits = waiting.first().is_some_and(|first| taken + first.seats() <= SEATS);
    waiting.iter().position(|&share| share == Share::Chore).or(first_fits.then_some(0))
}
