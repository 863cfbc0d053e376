//! The parser counts bytes. The editor counts UTF-16 units, and one for each line break, also for `\r\n`.

use serde::{Deserialize, Serialize};

use crate::syntax::Span;

/// A part of a text, in the editor's units.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Range {
    /// Where it starts.
    pub from: usize,
    /// Where it ends.
    pub to: usize,
}

/// Converts offsets. It walks from one to the next, so a run of them in order takes linear time.
#[derive(Clone, Debug)]
pub struct Offsets<'a> {
    text: &'a [u8],
    byte: usize,
    unit: usize,
}

impl<'a> Offsets<'a> {
    /// For this text.
    pub fn new(text: &'a str) -> Self {
        Self { text: text.as_bytes(), byte: 0, unit: 0 }
    }

    /// The units of the character that starts at this byte, or 0 within one.
    fn units_at(&self, byte: usize) -> usize {
        match self.text[byte] {
            b'\n' if byte > 0 && self.text[byte - 1] == b'\r' => 0,
            0x80..0xc0 => 0,
            0xf0.. => 2,
            _ => 1,
        }
    }

    /// The editor's offset of a byte, or of the end if the text is shorter.
    pub fn unit(&mut self, byte: usize) -> usize {
        let byte = byte.min(self.text.len());
        let between: usize = (byte.min(self.byte)..byte.max(self.byte)).map(|byte| self.units_at(byte)).sum();
        self.unit = if byte >= self.byte { self.unit + between } else { self.unit - between };
        self.byte = byte;
        self.unit
    }

    /// The editor's range of some bytes.
    pub fn range(&mut self, span: &Span) -> Range {
        Range { from: self.unit(span.start), to: self.unit(span.end) }
    }

    /// The byte at which the character at the editor's offset starts.
    pub fn byte(&self, unit: usize) -> usize {
        let mut passed = 0;
        let is_past = |&byte: &usize| {
            passed += self.units_at(byte);
            passed > unit
        };
        (0..self.text.len()).find(is_past).unwrap_or(self.text.len())
    }
}
