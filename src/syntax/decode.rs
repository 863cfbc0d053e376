//! Turns the bytes of a formula or model file into text, however an editor saved it.

use super::diagnostic::line_and_column;
use super::scan::scan;

/// The text of a file of formulas. It is read as [`plain`] reads it, except that a comment may be in a legacy code
/// page. Its bytes that are not UTF-8 become U+FFFD.
pub fn text(bytes: &[u8]) -> Result<String, String> {
    decode(bytes, utf8_outside_comments)
}

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with `\n` for every line end.
///
/// A legacy code page is refused rather than guessed. The error is a sentence for the user.
pub fn plain(bytes: &[u8]) -> Result<String, String> {
    decode(bytes, utf8)
}

fn decode(bytes: &[u8], utf8: fn(&[u8]) -> Result<String, String>) -> Result<String, String> {
    let text = match *bytes {
        [0xff, 0xfe, 0, 0, ..] | [1..=0xff, 0, 0, 0, ..] => utf32(bytes, u32::from_le_bytes)?,
        [0, 0, _, _, ..] => utf32(bytes, u32::from_be_bytes)?,
        [0xff, 0xfe, ..] => utf16(bytes, u16::from_le_bytes)?,
        [0xfe, 0xff, ..] => utf16(bytes, u16::from_be_bytes)?,
        _ => {
            // Without a mark, UTF-16 shows by the zero half of its ASCII characters.
            let zeros = |half: usize| bytes.iter().skip(half).step_by(2).filter(|&&byte| byte == 0).count();
            match (zeros(0), zeros(1)) {
                (high, low) if low > high && low > bytes.len() / 8 => utf16(bytes, u16::from_le_bytes)?,
                (high, low) if high > low && high > bytes.len() / 8 => utf16(bytes, u16::from_be_bytes)?,
                _ => utf8(bytes)?,
            }
        }
    };
    // DOS ends a file with Control-Z, and some programs pad it with zeros.
    let text = text.trim_start_matches('\u{feff}').trim_end_matches(['\u{1a}', '\0']);
    if text.contains('\0') {
        return Err("this is a binary file, not text".into());
    }
    Ok(text.replace("\r\n", "\n").replace('\r', "\n"))
}

/// The name that a formula gives the letter written so, such as `p_1` for `p₁`, unless it is plain or no letter.
pub fn canonical_letter(written: &str) -> Option<String> {
    if written.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return None;
    }
    let source = scan(written).ok()?;
    (source.count() == 1 && !source.name(0).is_empty()).then(|| source.name(0).to_owned())
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    std::str::from_utf8(bytes).map(str::to_owned).map_err(|error| not_utf8(bytes, error.valid_up_to()))
}

fn utf8_outside_comments(bytes: &[u8]) -> Result<String, String> {
    let refusal = match utf8(bytes) {
        Ok(text) => return Ok(text),
        Err(refusal) => refusal,
    };
    let text = String::from_utf8_lossy(bytes).into_owned();
    let comments = scan(&text).map_err(|_| refusal)?.comments;
    let (mut in_bytes, mut in_text) = (0, 0);
    for chunk in bytes.utf8_chunks().filter(|chunk| !chunk.invalid().is_empty()) {
        (in_bytes, in_text) = (in_bytes + chunk.valid().len(), in_text + chunk.valid().len());
        let comment = comments.get(comments.partition_point(|comment| comment.end <= in_text));
        if !comment.is_some_and(|comment| comment.contains(&in_text)) {
            return Err(not_utf8(bytes, in_bytes));
        }
        (in_bytes, in_text) = (in_bytes + chunk.invalid().len(), in_text + char::REPLACEMENT_CHARACTER.len_utf8());
    }
    Ok(text)
}

fn not_utf8(bytes: &[u8], offset: usize) -> String {
    if bytes.contains(&0) {
        return "this is a binary file, not text".into();
    }
    let before = String::from_utf8_lossy(&bytes[..offset]);
    let (line, _) = line_and_column(&before, before.len());
    format!(
        "line {line} has the byte 0x{:02X}, which is not UTF-8 and depends on a code page; save the file as UTF-8",
        bytes[offset]
    )
}

fn utf16(bytes: &[u8], unit: fn([u8; 2]) -> u16) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = char::decode_utf16(units.iter().copied().map(unit)).collect::<Result<String, _>>();
    text.ok().filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-16"))
}

fn utf32(bytes: &[u8], unit: fn([u8; 4]) -> u32) -> Result<String, String> {
    let (units, rest) = bytes.as_chunks();
    let text = units.iter().map(|&bytes| char::from_u32(unit(bytes))).collect::<Option<String>>();
    text.filter(|_| rest.is_empty()).ok_or_else(|| damaged("UTF-32"))
}

fn damaged(encoding: &str) -> String {
    format!("the file looks like {encoding}, but is cut short, damaged or not text; save it as UTF-8")
}
