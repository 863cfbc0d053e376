//! Other languages and domains, translated into MPNL.

pub mod first_order;
pub mod ltl;
pub mod reduce;
