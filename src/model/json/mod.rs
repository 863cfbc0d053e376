//! Model files. Format 1 lists runs. Format 2 adds regions and far points, and format 3 layers. Each is written only
//! where the earlier ones fail.

mod lists;
mod numbers;
mod read;
mod write;

pub use self::read::{MAX_MODEL_BYTES, read};
pub use self::write::Compact;
