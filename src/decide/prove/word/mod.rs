//! Proofs by invariants, for formulas that read like linear temporal logic.
//!
//! A model is read as a word of points. Lemmas about any point `x` and its neighbour `x + 1` make a transition system,
//! whose state is what a point leaves its neighbour to bear. From each point that the formula asks for, the search
//! walks outwards and tries to fulfil each "eventually" in turn, as rlive does (Xia, Cimatti, Griggio and Li, 2024).
//! Where IC3 (Bradley, 2011) shows that one cannot be fulfilled, its invariant is a formula about one point. The extreme
//! rule carries that to the witness, and the result is a lemma that rules those states out everywhere.

mod dead;
mod ic3;
mod links;
mod search;
mod stepper;
mod walk;

pub use search::Word;
