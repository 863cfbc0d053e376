//! Decides Metric Propositional Neighborhood Logic over finite orders, ℕ and ℤ.

#[doc(hidden)]
pub mod decide;
#[doc(hidden)]
pub mod meter;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod syntax;
