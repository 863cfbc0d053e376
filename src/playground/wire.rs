//! The bytes that pass between the page and its workers. Both are of one build, so the format has no version.
//!
//! It is postcard, which copies a long text without escaping it. Fields have no names there, so none may be skipped.

use serde::Serialize;
use serde::de::DeserializeOwned;

/// The bytes of a message.
pub fn write(message: &impl Serialize) -> Vec<u8> {
    postcard::to_allocvec(message).unwrap_or_default()
}

/// The message in these bytes, unless they are malformed.
pub fn read<T: DeserializeOwned>(bytes: &[u8]) -> Option<T> {
    postcard::from_bytes(bytes).ok()
}
