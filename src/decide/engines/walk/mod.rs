//! The walk: the complete procedure, which visits every horizontal configuration.
//!
//! **Idea.** Build a model one point at a time, and remember of the points so far only what the
//! later ones can tell: the marks of the last few in order, and capped counts of the older marks.
//! There are finitely many such configurations, so a breadth-first search of them ends.
//!
//! **Source.** Bresolin, Montanari, Sala and Sciavicco, *An Optimal Decision Procedure for MPNL over
//! the Integers* (GandALF 2011), made deterministic. `docs/procedure.md` lists the departures.
//!
//! **Invariant.** Each stretch of each model has a configuration in the graph, or will have once the
//! queue is empty, and adding a point to the stretch is a step between the two.
//!
//! **Soundness.** A finite model is thus a path to a finished configuration, and an infinite one a
//! cycle through a breakpoint. If the whole graph has neither, there is no model.
//! `docs/complete-procedure.md` gives the reason for each pruning rule.

mod cells;
mod configuration;
mod engine;
mod graph;
mod log;
mod rules;
mod search;
mod set;
mod successors;
mod trace;
mod turn;
mod types;
mod wording;

pub(in crate::decide) use self::engine::WalkEngine;
pub use self::search::{Outcome, Walk};
pub use self::trace::{Configuration, Mark, Successor, Trace, trace};
