//! What the panels say and add to the grid.

pub mod clash;
pub mod completion;
pub mod contraction;
pub mod drawing;
pub mod echo;
mod firing;
pub mod first_order;
pub mod generator;
pub mod reductions;
pub mod review;
pub mod rows;
pub mod trace;
pub mod walk;
pub mod why;
