//! The page's state and what follows from it, without a browser.

pub mod course;
pub mod link;
