//! The page's state and what follows from it, without a browser.
//!
//! A [`link::View`] is the whole state. It holds an [`reading::Input`], which is read into a
//! [`reading::Reading`] and sent to workers as a [`task::Task`]. Their [`verdict::Outcome`] picks the model that is
//! [`shown::Shown`], and the [`panels`] describe that model.

pub mod bound;
pub mod budget;
pub mod columns;
pub mod compact;
pub mod course;
pub mod drafts;
pub mod editing;
pub mod export;
pub mod gesture;
pub mod link;
pub mod navigation;
pub mod panels;
pub mod places;
pub mod proof;
pub mod reading;
pub mod shared;
pub mod shown;
pub mod task;
pub mod throttle;
pub mod tour;
pub mod verdict;
pub mod wire;
pub mod wording;
