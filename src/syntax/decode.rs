//! Turns the bytes of a formula or model file into text, however an editor saved it.

use std::collections::BTreeMap;

use crate::model::Model;
use crate::syntax::{Node, parse};

/// The text of a file in UTF-8, UTF-16 or UTF-32, with or without a byte-order mark, with `\n` for every line end.
///
/// A legacy code page is refused rather than guessed. The error is a sentence for the user.
pub fn text(bytes: &[u8]) -> Result<String, String> {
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

/// The model in a file, with its letters spelt as a formula's are, so that `p₁` there is `p_1` here.
pub fn model(bytes: &[u8]) -> Result<Model, String> {
    let mut model = Model::from_json(&text(bytes)?).map_err(|error| error.to_string())?;
    let mut letters = BTreeMap::new();
    for (written, runs) in std::mem::take(&mut model.letters) {
        let name = canonical_letter(&written).unwrap_or(written);
        if letters.contains_key(&name) {
            return Err(format!("the letter {name:?} is listed twice, in different spellings"));
        }
        letters.insert(name, runs);
    }
    model.letters = letters;
    Ok(model)
}

fn canonical_letter(written: &str) -> Option<String> {
    if written.bytes().all(|byte| byte.is_ascii_alphanumeric() || byte == b'_') {
        return None;
    }
    let formula = parse(written).ok()?.formula;
    let Node::Letter(letter) = formula.node(formula.root()) else { return None };
    Some(formula.letters()[letter.index()].clone())
}

fn utf8(bytes: &[u8]) -> Result<String, String> {
    let error = match std::str::from_utf8(bytes) {
        Ok(text) => return Ok(text.to_owned()),
        Err(error) => error,
    };
    if bytes.contains(&0) {
        return Err("this is a binary file, not text".into());
    }
    let (good, bad) = bytes.split_at(error.valid_up_to());
    let line = 1 + good.iter().filter(|&&byte| byte == b'\n').count();
    Err(format!(
        "line {line} has the byte 0x{:02X}, which is not UTF-8 and depends on a code page; save the file as UTF-8",
        bad[0]
    ))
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
