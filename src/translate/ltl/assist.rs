//! Highlighting, completions and hover help for a text of LTL.

use super::bounds::bound;
use super::operators::{OPERATORS, infix, prefixes};
use crate::syntax::lookahead::{ends_operand, label_colon, may_start_statement};
use crate::syntax::scan::{Scanned, Symbol, scan_undirected};
use crate::syntax::{CompletionKind, Completions, Highlight, Hover, Style, connective_help, pieces, symbol_at};

/// The temporal operators that the symbol at `index` stands for.
fn operators(source: &Scanned, index: usize) -> Vec<&'static str> {
    match infix(source, index) {
        Some(operator) if !ends_operand(source.symbol(index + 1)) => vec![operator],
        _ => prefixes(source, index),
    }
}

fn token(source: &Scanned, index: usize) -> (Style, usize) {
    if let Some(colon) = label_colon(source, index).filter(|_| may_start_statement(source, index)) {
        return (Style::Label, colon + 1);
    }
    if !operators(source, index).is_empty() {
        return (Style::Modality, bound(source, index + 1).ok().flatten().map_or(index + 1, |(_, end)| end));
    }
    let style = match source.symbol(index) {
        Symbol::Word(_) if source.name(index).eq_ignore_ascii_case("xor") => Style::Connective,
        Symbol::Word(_) | Symbol::Pi | Symbol::Len | Symbol::Let | Symbol::Dot => Style::Letter,
        Symbol::Truth(_) | Symbol::Number(_) => Style::Constant,
        Symbol::Open(_) | Symbol::Close(_) | Symbol::Semicolon => Style::Punctuation,
        symbol if symbol == Symbol::Xor || connective_help(symbol).is_some() => Style::Connective,
        _ => Style::Invalid,
    };
    (style, index + 1)
}

/// The styled pieces of `text`: in order, none empty, none overlapping.
pub fn highlight(text: &str) -> Vec<Highlight> {
    scan_undirected(text).map(|source| pieces(&source, |index| token(&source, index))).unwrap_or_default()
}

/// The letters and operators that may be meant at the byte `offset`.
pub fn completions(text: &str, offset: usize) -> Completions {
    let Ok(source) = scan_undirected(text) else { return Completions::default() };
    let Some(mut found) = Completions::at(&source, offset) else { return Completions::default() };
    found.offer_letters(&source, (0..source.count()).filter(|&index| token(&source, index).0 == Style::Letter));
    for (name, meaning) in OPERATORS {
        found.offer(text, CompletionKind::Operator, name, &format!("{name} "), meaning);
    }
    for (word, meaning) in [("true", "holds at every step"), ("false", "holds at no step")] {
        found.offer(text, CompletionKind::Keyword, word, word, meaning);
    }
    found
}

/// Help on the token at the byte `offset`.
pub fn hover(text: &str, offset: usize) -> Option<Hover> {
    let source = scan_undirected(text).ok()?;
    let piece =
        pieces(&source, |index| token(&source, index)).into_iter().find(|piece| piece.span.contains(&offset))?;
    let first = symbol_at(&source, piece.span.start)?;
    let meaning = match piece.style {
        Style::Letter => "a letter: a trace makes it true or false at each step".into(),
        Style::Connective => connective_help(source.symbol(first)).unwrap_or("exclusive or: exactly one holds").into(),
        Style::Modality => {
            let meaning =
                |name| OPERATORS.iter().find(|operator| operator.0 == name).map(|operator| operator.1.to_owned());
            let steps = bound(&source, first + 1).ok().flatten().map(|(window, _)| match window.high {
                Some(high) => format!("bounded to the steps {} to {high} away", window.low),
                None => format!("bounded to the steps at least {} away", window.low),
            });
            operators(&source, first).into_iter().filter_map(meaning).chain(steps).collect::<Vec<_>>().join("; ")
        }
        _ => return None,
    };
    Some(Hover { title: text[piece.span.clone()].into(), span: piece.span, text: meaning })
}
