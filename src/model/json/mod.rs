//! Model files. Format 1 lists runs. Format 2 adds regions and far points, and is written only where format 1 fails.

mod lists;
mod numbers;
mod read;
mod write;

pub use self::read::{MAX_MODEL_BYTES, read};
pub use self::write::Compact;
