//! What happened on the way, kept only for a trace.

use super::set::Set;
use crate::syntax::Length;

/// A step, or the reason that there is none.
pub enum Event {
    /// A point of this type leads to that configuration.
    Step { point: Set, target: usize },
    /// Every type that agrees with `point` on the first `decided` requests breaks a box on its point interval.
    Inconsistent { point: Set, decided: usize, boxes: Set },
    /// No cell with any possible type witnesses this request of the type.
    Hopeless { point: Set, request: usize },
    /// No cell between possible types meets the goal, under these values of the global requests.
    Unreachable { globals: Set, goal: usize },
    /// The new point's cell of this length breaks a box, whatever its letters.
    Broken { point: Set, length: Length, boxes: Set },
    /// With the new point, an earlier one has lost its last chance to meet this request.
    Missed { point: Set, request: usize },
    /// The new point's own request is left without a witness.
    Unwitnessed { point: Set, request: usize },
}

/// The events of a walk.
#[derive(Default)]
pub struct Log {
    /// The events with the configuration at which each happened; `None` when nobody will read them.
    pub events: Option<Vec<(usize, Event)>>,
    /// The configuration whose successors are being found.
    pub at: usize,
}

impl Log {
    /// Keeps the event, which is built only if somebody will read it.
    pub fn note(&mut self, event: impl FnOnce() -> Event) {
        if let Some(events) = &mut self.events {
            events.push((self.at, event()));
        }
    }
}
