//! Decides Metric Propositional Neighborhood Logic over finite orders, ℕ and ℤ.
//!
//! Parse a [`Formula`], then [`decide()`] it over a [`Domain`]. A satisfiable formula comes with a [`Model`].
//!
//! ```
//! use mpnl::{Answer, Domain, Formula, Options, decide, holds};
//!
//! // Every interval has a right neighbour that is no point.
//! let formula: Formula = "[G]<r>len>0".parse()?;
//! let mut options = Options::default();
//! options.time = Some(std::time::Duration::from_secs(60));
//!
//! assert!(matches!(decide(&formula, Domain::Finite, &options), Answer::Unsat(_)));
//! let Answer::Sat(model) = decide(&formula, Domain::Nat, &options) else { panic!("ℕ has no end") };
//! assert!(holds(&formula, &model, &options)?);
//! println!("{}", model.to_json());
//!
//! // A formula is valid when its negation has no model.
//! let law: Formula = "<r><r><r>p -> <r><r>p".parse()?;
//! assert!(matches!(decide(&law.negated(), Domain::Int, &options), Answer::Unsat(_)));
//! # Ok::<(), Box<dyn std::error::Error>>(())
//! ```
//!
//! Only what this documentation shows is stable. The hidden modules serve the playground and may change.

// The lint skips hidden modules, so they are not hidden from clippy.
#![warn(missing_docs)]

#[cfg(all(feature = "cli", not(target_arch = "wasm32")))]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod cli;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod compass;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod decide;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod english;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod explain;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod explore;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod limits;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod model;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod picture;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod playground;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod proof;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod question;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod syntax;
#[cfg_attr(not(clippy), doc(hidden))]
pub mod translate;
#[cfg(target_arch = "wasm32")]
#[cfg_attr(not(clippy), doc(hidden))]
pub mod web;

#[doc(inline)]
pub use decide::proving::{NoProof, prove};
#[doc(inline)]
pub use decide::{Answer, Argument, Options, Reason, decide, holds};
#[doc(inline)]
pub use explore::{
    Completion, Conflict, Explorer, Finding, FindingKind, Next, OpenCheck, Pin, PinError, Refutation, Review, Rule,
    complete, review,
};
#[doc(inline)]
pub use model::{Domain, Interval, Model, ModelError};
#[doc(inline)]
pub use proof::{Proof, ProofError, Rejection, verify};
#[doc(inline)]
pub use question::{Entailment, Language, Question, Step, Strength, Tightened, Tightest, Trace, tighten};
#[doc(inline)]
pub use syntax::{Diagnostic, Fix, Formula, Notation};
// The paths that these hidden modules had in the first release.
#[doc(hidden)]
pub use {
    limits as meter,
    picture::{draw, export},
    playground::{course, link},
    syntax::decode,
    translate::{first_order, reduce},
};
