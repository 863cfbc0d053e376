//! What runs only in a browser: the JavaScript API of the core, and the page.

#[cfg(feature = "js")]
pub mod api;
#[cfg(feature = "page")]
pub mod page;
