//! Spaces out writes to the browser's history, as a token bucket.
//!
//! Safari refuses more than 100 writes in 30 seconds, and Chrome more than 200 in 10.

use std::time::Duration;

/// Writes that may follow each other at once.
const BURST: u32 = 40;
/// The pause between writes once the burst is spent.
const PACE: Duration = Duration::from_millis(600);

/// Says when the next write may happen. Times count from any fixed moment.
#[derive(Clone, Copy, Debug, Default)]
pub struct Throttle {
    /// When the bucket will be full again.
    full_at: Duration,
}

impl Throttle {
    /// How long a write must wait.
    pub fn wait(&self, now: Duration) -> Duration {
        self.full_at.saturating_sub(now + PACE * (BURST - 1))
    }

    /// Counts a write.
    pub fn spend(&mut self, now: Duration) {
        self.full_at = self.full_at.clamp(now, now + PACE * (BURST - 1)) + PACE;
    }
}
