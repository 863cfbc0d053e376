//! Colours and matching brackets, from the lexer's tokens.

use serde::Serialize;

use super::offsets::{Offsets, Range};
use crate::syntax::{Highlight, Style};

/// A coloured piece of the text.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Token {
    /// Where it is.
    pub range: Range,
    /// The class of its colour.
    pub class: &'static str,
}

/// The coloured ones of the `pieces` of a text that reach into `seen`.
pub fn tokens(text: &str, pieces: &[Highlight], seen: Range) -> Vec<Token> {
    let mut offsets = Offsets::new(text);
    let (start, end) = (offsets.byte(seen.from), offsets.byte(seen.to));
    let token = |piece: &Highlight| {
        let class = match piece.style {
            Style::Modality | Style::Keyword => "modality",
            Style::Length | Style::Constant => "length",
            Style::Connective | Style::Punctuation => "connective",
            Style::Comment => "comment",
            Style::Definition => "definition",
            Style::Label => "label",
            Style::Letter | Style::Invalid => return None,
        };
        Some(Token { range: offsets.range(&piece.span), class })
    };
    pieces.iter().filter(|piece| piece.span.end > start && piece.span.start < end).filter_map(token).collect()
}

/// A bracket beside the caret.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Brackets {
    /// The bracket itself.
    pub own: Range,
    /// The one that closes or opens it.
    pub partner: Option<Range>,
}

/// The bracket before the caret, or else the one after it. Those within a comment, a modality or a range are none.
pub fn brackets(text: &str, pieces: &[Highlight], caret: usize) -> Option<Brackets> {
    let mut offsets = Offsets::new(text);
    let caret = offsets.byte(caret);
    let depth_change = |piece: &Highlight| match text[piece.span.clone()].chars().next_back() {
        _ if piece.style != Style::Punctuation => 0,
        Some('(' | '[' | '{' | '（') => 1,
        Some(')' | ']' | '}' | '）') => -1,
        _ => 0,
    };
    let is_beside =
        |piece: &Highlight| piece.span.start <= caret && caret <= piece.span.end && depth_change(piece) != 0;
    let own = pieces.iter().position(is_beside)?;
    let mut depth = 0;
    let balances = |piece: &&Highlight| {
        depth += depth_change(piece);
        depth == 0
    };
    let partner = match depth_change(&pieces[own]) {
        1 => pieces[own..].iter().find(balances),
        _ => pieces[..=own].iter().rev().find(balances),
    };
    Some(Brackets { own: offsets.range(&pieces[own].span), partner: partner.map(|piece| offsets.range(&piece.span)) })
}
