//! A leg of a half: the points up to the next breakpoint, or up to the last point of the order.

use super::cube::Cube;
use super::transition::Values;

/// What a step of the search for a leg has found.
pub enum Leg {
    /// Nothing yet.
    Open,
    /// The points of the leg, and what they leave.
    Arrived(Vec<Values>, Cube),
    /// No leg arrives from any of these.
    Dead(Vec<Cube>),
}
