//! One stretch of work, after which the walk pauses.

use crate::limits::{Exhausted, Meter};

/// Why the walk did not go on.
pub enum Stop {
    /// Its turn is over.
    Paused,
    /// A limit ran out.
    Exhausted(Exhausted),
}

/// The work that the walk may still do.
pub struct Turn<'a> {
    meter: &'a Meter,
    until: u64,
}

impl<'a> Turn<'a> {
    /// A turn of about so much work from now.
    pub fn new(meter: &'a Meter, work: u64) -> Self {
        Self { meter, until: meter.work().saturating_add(work) }
    }

    /// Charges for work whose result is already stored, so that even the shortest turn gets on.
    pub fn spent(&self, work: u64) -> Result<(), Stop> {
        self.meter.charge(work).map_err(Stop::Exhausted)?;
        if self.meter.work() >= self.until { Err(Stop::Paused) } else { Ok(()) }
    }

    /// Fails if the walk may not hold so many bytes.
    pub fn afford(&self, bytes: u64) -> Result<(), Stop> {
        self.meter.afford(bytes).map_err(Stop::Exhausted)
    }
}
