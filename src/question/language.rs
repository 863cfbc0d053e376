//! The domain that goes with each language.

use crate::model::Domain;
use crate::syntax::Language;

impl Language {
    /// The domain over which it is read unless another is chosen.
    pub fn default_domain(self) -> Domain {
        if self.is_ltl() { Domain::Nat } else { Domain::Int }
    }
}
