//! Decides Metric Propositional Neighborhood Logic over finite orders, ℕ and ℤ.

#[cfg(not(target_arch = "wasm32"))]
#[doc(hidden)]
pub mod cli;
#[doc(hidden)]
pub mod compass;
#[doc(hidden)]
pub mod decide;
#[doc(hidden)]
pub mod decode;
#[doc(hidden)]
pub mod draw;
#[doc(hidden)]
pub mod export;
#[doc(hidden)]
pub mod first_order;
#[doc(hidden)]
pub mod link;
#[doc(hidden)]
pub mod meter;
#[doc(hidden)]
pub mod model;
#[doc(hidden)]
pub mod reduce;
#[doc(hidden)]
pub mod syntax;
