//! The browser's own facilities, wrapped. Nothing here knows the page's state.

pub mod address;
pub mod canvas;
pub mod codemirror;
pub mod desk;
pub mod files;
mod pool;
pub mod storage;
