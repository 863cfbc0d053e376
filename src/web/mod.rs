//! What runs only in a browser: the JavaScript API of the core, the page, and the page's workers.

#[cfg(feature = "js")]
pub mod api;
#[cfg(feature = "page")]
pub mod page;
#[cfg(feature = "page")]
mod worker;
