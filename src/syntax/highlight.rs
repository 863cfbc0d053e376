//! Classifies the pieces of a text for an editor, whether or not it is a formula.

use super::Span;
use super::lexer::{Lexer, Prefix, Token};
use super::scan::scan;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    Letter,
    /// `true`, `false` and `pi`.
    Constant,
    Length,
    Connective,
    Modality,
    /// Brackets, `;` and the `=` of a definition.
    Punctuation,
    Keyword,
    Comment,
    Invalid,
}

#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    pub style: Style,
    pub span: Span,
}

/// The styled pieces of `text`: in order, none empty, none overlapping. The gaps between them are blank or typography.
pub fn highlight(text: &str) -> Vec<Highlight> {
    let Ok(source) = scan(text) else { return Vec::new() };
    let mut pieces: Vec<_> =
        source.comments.iter().map(|span| Highlight { style: Style::Comment, span: span.clone() }).collect();
    let mut lexer = Lexer::new(&source);
    loop {
        let first = lexer.at;
        let style = match lexer.next_token().map(|(token, _)| token) {
            Ok(Token::End) => break,
            Ok(Token::Let(_)) => {
                let styles = (first..).zip([Style::Keyword, Style::Letter, Style::Punctuation]);
                pieces.extend(styles.map(|(index, style)| Highlight { style, span: source.span(index) }));
                continue;
            }
            Ok(Token::Name(_)) => Style::Letter,
            Ok(Token::Truth(_) | Token::Pi) => Style::Constant,
            Ok(Token::Len(..)) => Style::Length,
            Ok(Token::Prefix(Prefix::Not) | Token::Infix(_)) => Style::Connective,
            Ok(Token::Prefix(Prefix::Modal(..))) => Style::Modality,
            Ok(Token::Open(_) | Token::Close(_) | Token::Semicolon) => Style::Punctuation,
            Err(_) => Style::Invalid,
        };
        pieces.push(Highlight { style, span: lexer.since(first) });
    }
    pieces.sort_by_key(|piece| piece.span.start);
    // A comment may stand inside a token.
    let mut covered = 0;
    pieces.retain(|piece| {
        let keep = piece.span.start >= covered && !piece.span.is_empty();
        covered = if keep { piece.span.end } else { covered };
        keep
    });
    pieces
}
