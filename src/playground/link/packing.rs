//! Compresses a fragment with DEFLATE, and writes it in base64 with `-` and `.` for its two signs.

use base64::Engine;
use base64::alphabet::Alphabet;
use base64::engine::general_purpose::{GeneralPurpose, NO_PAD};
use miniz_oxide::inflate::{TINFLStatus, decompress_to_vec_with_limit};

/// The most that a link may hold once it is decompressed.
pub const MAX_LINK_BYTES: usize = 16 << 20;

/// The usual `_` would be read as emphasis in Markdown.
const LETTERS: &str = "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789-.";

fn base64() -> GeneralPurpose {
    let alphabet = Alphabet::new(LETTERS).expect("64 distinct characters");
    GeneralPurpose::new(&alphabet, NO_PAD.with_decode_allow_trailing_bits(true))
}

pub fn pack(plain: &str) -> String {
    base64().encode(miniz_oxide::deflate::compress_to_vec(plain.as_bytes(), 6))
}

/// As much as can be read, and why the rest cannot.
pub fn unpack(packed: &str) -> (String, Option<String>) {
    let sound = packed.find(|c| !LETTERS.contains(c)).unwrap_or(packed.len());
    let bytes = base64().decode(&packed[..sound - usize::from(sound % 4 == 1)]).unwrap_or_default();
    let text = |bytes: &[u8]| String::from_utf8_lossy(bytes).trim_end_matches('\0').to_owned();
    match decompress_to_vec_with_limit(&bytes, MAX_LINK_BYTES) {
        Ok(plain) => (text(&plain), None),
        Err(error) if error.status == TINFLStatus::HasMoreOutput => {
            (String::new(), Some(format!("it unpacks to more than the limit of {} MiB", MAX_LINK_BYTES >> 20)))
        }
        Err(error) => (text(&error.output), Some("its compressed part was cut short or changed".into())),
    }
}
