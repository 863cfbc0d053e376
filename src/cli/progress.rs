//! One line on a terminal that shows how far a long search has come.

use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use crate::decide::Progress;

/// The pause before the first line, and between two.
const PAUSE: Duration = Duration::from_millis(200);

/// Erases its line when dropped.
pub struct ProgressLine {
    started: Instant,
    shown_at: Duration,
    width: usize,
}

impl ProgressLine {
    pub fn new(started: Instant) -> Self {
        Self { started, shown_at: Duration::ZERO, width: 0 }
    }

    pub fn show(&mut self, Progress { points, depth, configurations, .. }: Progress) {
        let elapsed = self.started.elapsed();
        if elapsed < self.shown_at + PAUSE || !io::stderr().is_terminal() {
            return;
        }
        let seconds = elapsed.as_secs_f64();
        let line = format!("{seconds:.1} s: {points} points, depth {depth}, {configurations} configurations");
        (self.shown_at, self.width) = (elapsed, self.width.max(line.len()));
        eprint!("\r{line:width$}", width = self.width);
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            eprint!("\r{:width$}\r", "", width = self.width);
        }
    }
}
