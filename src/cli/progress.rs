//! One line on a terminal that shows how far a long search has come.

use std::fmt::Display;
use std::io::{self, IsTerminal};
use std::time::{Duration, Instant};

use super::streams::tell;

/// The pause before the first line, and between two.
const PAUSE: Duration = Duration::from_millis(200);

/// Erases its line when dropped.
pub struct ProgressLine {
    started: Instant,
    shown_at: Duration,
    width: usize,
}

impl ProgressLine {
    /// Shows nothing yet.
    pub fn new(started: Instant) -> Self {
        Self { started, shown_at: Duration::ZERO, width: 0 }
    }

    /// Rewrites the line, unless it was written just now or nobody is watching.
    pub fn show(&mut self, progress: impl Display) {
        let elapsed = self.started.elapsed();
        if elapsed < self.shown_at + PAUSE || !io::stderr().is_terminal() {
            return;
        }
        let line = format!("{:.1} s: {progress}", elapsed.as_secs_f64());
        (self.shown_at, self.width) = (elapsed, self.width.max(line.len()));
        tell(format_args!("\r{line:width$}", width = self.width));
    }
}

impl Drop for ProgressLine {
    fn drop(&mut self) {
        if self.width > 0 {
            tell(format_args!("\r{:width$}\r", "", width = self.width));
        }
    }
}
