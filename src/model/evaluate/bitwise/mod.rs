//! The bitwise method, for models with about as many runs as points, or more.
//!
//! The points of a diamond are periodic outside a few finite zones, and within the zones each has a bit. The constants
//! cut the lengths into classes, on which the body is a circuit that decides 64 cells at once. No grid is ever stored.

mod bits;
mod block;
mod circuit;
mod classes;
mod diamonds;
mod labelling;
mod point_set;
mod query;
mod scan;
mod segments;
mod zones;

pub use self::bits::Bits;
pub use self::labelling::{Labelling, Labels, Thresholds};
