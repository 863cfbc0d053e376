//! The proof of a refuted question, which stands where the model would.

mod card;
mod pictures;
mod steps;

pub use self::card::ProofCard;
