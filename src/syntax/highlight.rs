//! Classifies the pieces of a text for an editor, whether or not it is a formula.
//!
//! It looks only at neighbouring symbols, so any lines of a text can be highlighted without the rest.

use super::diagnostic::Span;
use super::formula::Comparison;
use super::language::Language;
use super::lookahead::{
    RelationWord, closer, ends_ltl_formula, ends_operand, is_declaration, is_in, is_specification_keyword, label_colon,
    may_mean_len, may_start_statement, semantics,
};
use super::scan::{Bracket, Scanned, Shape, Symbol, scan_as};
use super::temporal::{Tense, infix, is_xor, prefixes};

/// How many symbols a bounded modality or a length may have to be highlighted as one.
const LONGEST_PHRASE: usize = 48;

/// What a piece of text is.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Style {
    /// A name.
    Letter,
    /// `true`, `false` and `pi`.
    Constant,
    /// A length constraint, or a number.
    Length,
    /// `!`, `&`, `|`, `->`, `<->` and `|=`.
    Connective,
    /// A diamond or box, with its bound.
    Modality,
    /// Brackets, commas, `;` and the `=` of a definition.
    Punctuation,
    /// `let`, `semantics strict`, and the words of a declaration.
    Keyword,
    /// A name where it is defined, or given arguments.
    Definition,
    /// The label of a statement, with its colon.
    Label,
    /// A comment.
    Comment,
    /// Characters that mean nothing.
    Invalid,
}

/// A piece of text and its style.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Highlight {
    /// What it is.
    pub style: Style,
    /// Its bytes.
    pub span: Span,
}

/// The styled pieces of a text of MPNL.
pub fn highlight(text: &str) -> Vec<Highlight> {
    Language::Mpnl.highlight(text)
}

#[doc(hidden)]
impl Language {
    /// The styled pieces of a text, or of some whole lines of one: in order, none empty, none overlapping. The gaps
    /// between them are blank or typography.
    pub fn highlight(self, text: &str) -> Vec<Highlight> {
        scan_as(text, self).map(|source| pieces(&source)).unwrap_or_default()
    }
}

/// The pieces of a scanned text.
pub fn pieces(source: &Scanned) -> Vec<Highlight> {
    let comment = |span: &Span| Highlight { style: Style::Comment, span: span.clone() };
    let (mut pieces, mut comments) = (Vec::new(), source.comments.iter().peekable());
    let (mut index, mut covered) = (0, 0);
    while index < source.count() {
        let (style, end) = token(source, index);
        let span = source.spanning(index, end - 1);
        // A comment may stand inside a token.
        while let Some(before) = comments.next_if(|comment| comment.start < span.start) {
            pieces.extend((before.start >= covered).then(|| comment(before)));
        }
        if span.start >= covered && span.start < span.end {
            covered = span.end;
            pieces.push(Highlight { style, span });
        }
        index = end;
    }
    pieces.extend(comments.filter(|after| after.start >= covered).map(comment));
    pieces
}

/// The style of the token that starts at the symbol `index`, and the symbol after it.
pub fn token(source: &Scanned, index: usize) -> (Style, usize) {
    if may_start_statement(source, index) {
        if let Some((end, _)) = semantics(source, index) {
            return (Style::Keyword, end);
        }
        if let Some(colon) = label_colon(source, index) {
            return (Style::Label, colon + 1);
        }
        if is_declaration(source, index) || is_specification_keyword(source, index) {
            return (Style::Keyword, index + 1);
        }
    }
    if is_part_of_declaration(source, index) {
        return (Style::Keyword, index + 1);
    }
    if source.language.is_ltl()
        && let Some(token) = ltl_token(source, index)
    {
        return token;
    }
    let (before, next) = (source.symbol(index.wrapping_sub(1)), source.symbol(index + 1));
    let is_compared = matches!(next, Symbol::Compare(_) | Symbol::Unequal) && !source.starts_line(index + 1);
    let style = match source.symbol(index) {
        Symbol::Word(_) if before == Symbol::Let => Style::Definition,
        Symbol::Word(_) if next == Symbol::Open(Bracket::Round) && source.touches(index + 1) => Style::Definition,
        Symbol::Word(_) if is_compared && may_mean_len(source.name(index)) => {
            return (Style::Length, length_end(source, index));
        }
        Symbol::Word(_) => Style::Letter,
        Symbol::Len | Symbol::Number(_) | Symbol::Sought => return (Style::Length, length_end(source, index)),
        Symbol::Truth(_) | Symbol::Pi => Style::Constant,
        Symbol::Not | Symbol::And | Symbol::Or | Symbol::Implies | Symbol::Iff | Symbol::Turnstile => Style::Connective,
        Symbol::Minus => Style::Connective,
        Symbol::Modal(..) => Style::Modality,
        Symbol::Compare(Comparison::Less) => {
            return modality_end(source, index, Shape::Diamond)
                .map_or((Style::Length, index + 1), |end| (Style::Modality, end));
        }
        Symbol::Open(Bracket::Square) => {
            return modality_end(source, index, Shape::Box)
                .map_or((Style::Punctuation, index + 1), |end| (Style::Modality, end));
        }
        Symbol::Open(_) | Symbol::Close(_) | Symbol::Semicolon | Symbol::Comma | Symbol::Define => Style::Punctuation,
        Symbol::Compare(Comparison::Equal) => Style::Punctuation,
        Symbol::Let => Style::Keyword,
        Symbol::Compare(_) | Symbol::Unequal | Symbol::Dots | Symbol::In | Symbol::NotIn | Symbol::Infinity => {
            Style::Length
        }
        Symbol::Plus | Symbol::Times | Symbol::Slash | Symbol::Caret => Style::Length,
        _ => Style::Invalid,
    };
    (style, index + 1)
}

/// Whether this is the `lasts` or `in` after the names of a declaration.
fn is_part_of_declaration(source: &Scanned, index: usize) -> bool {
    let names_end = |first: usize| (first + 2..).step_by(2).find(|&sign| source.symbol(sign) != Symbol::Comma);
    let starts_it =
        |first| may_start_statement(source, first) && is_declaration(source, first) && names_end(first) == Some(index);
    (source.name(index) == "lasts" || is_in(source, index))
        && (index.saturating_sub(LONGEST_PHRASE)..index).any(starts_it)
}

/// The temporal operators that the symbol at `index` stands for.
pub fn tenses(source: &Scanned, index: usize) -> Vec<Tense> {
    let is_between = index > 0 && ends_ltl_formula(source, index - 1) || source.starts_line(index) || index == 0;
    match infix(source, index) {
        Some(tense) if is_between && !ends_operand(source.symbol(index + 1)) => vec![tense],
        _ => prefixes(source, index),
    }
}

/// Like [`token`], for the symbols that LTL styles in its own way.
fn ltl_token(source: &Scanned, index: usize) -> Option<(Style, usize)> {
    if source.symbol(index.wrapping_sub(1)) != Symbol::Let && !tenses(source, index).is_empty() {
        return Some((Style::Modality, step_bound_end(source, index + 1)));
    }
    let style = match source.symbol(index) {
        symbol if symbol == Symbol::LeadsTo || is_xor(source, index) => Style::Connective,
        Symbol::Word(_) if may_mean_len(source.name(index)) => Style::Letter,
        Symbol::Number(_) | Symbol::Sought => Style::Constant,
        Symbol::Compare(_) | Symbol::Unequal => Style::Connective,
        Symbol::Open(_) | Symbol::Dot => Style::Punctuation,
        _ => return None,
    };
    Some((style, index + 1))
}

/// The symbol after the bound of a temporal operator that starts at `first`, or `first` if none does.
fn step_bound_end(source: &Scanned, first: usize) -> usize {
    use Symbol::{Colon, Comma, Compare, Dots, Number, Semicolon, Sought};
    let start = first + usize::from(source.symbol(first) == Symbol::Caret);
    if matches!(source.symbol(start), Compare(_)) && matches!(source.symbol(start + 1), Number(_) | Sought) {
        return start + 2;
    }
    let ends = |&index: &usize| {
        matches!(source.symbol(index), Symbol::Open(_) | Symbol::Close(_)) || source.symbol(index).is_connective()
    };
    let close =
        (start + 1..start + LONGEST_PHRASE).find(ends).filter(|&end| matches!(source.symbol(end), Symbol::Close(_)));
    let is_bound = |close: usize| match source.symbol(start) {
        Symbol::Open(_)
            if (start..close).any(|index| matches!(source.symbol(index), Comma | Colon | Dots | Semicolon)) =>
        {
            true
        }
        Symbol::Open(Bracket::Square) => {
            matches!(source.symbol(start + 1), Number(_) | Sought | Compare(_))
                || source.symbol(close - 1) == Symbol::Not
        }
        _ => false,
    };
    close.filter(|&close| is_bound(close)).map_or(first, |close| close + 1)
}

/// The symbol after the modality that starts at `first`, if one does.
fn modality_end(source: &Scanned, first: usize, shape: Shape) -> Option<usize> {
    let (word, close) = (RelationWord::at(source, first + 1), closer(shape));
    if !word.is_known() {
        return None;
    }
    // The first `>` of `<r >3>` is a comparison.
    let is_bound = !source.touches(word.end) && source.symbol(word.end + 2) == close;
    let (start, mut depth) = (word.end + usize::from(is_bound && shape == Shape::Diamond), 0);
    for index in start..start + LONGEST_PHRASE {
        match source.symbol(index) {
            symbol if symbol == close && depth == 0 => return Some(index + 1),
            Symbol::Open(_) => depth += 1,
            Symbol::Close(_) if depth > 0 => depth -= 1,
            Symbol::Comma if depth > 0 => {}
            symbol if ends_operand(symbol) || source.starts_line(index) => return None,
            _ => {}
        }
    }
    None
}

/// The symbol after the constraint or calculation that starts at `first`. A bracket that groups ends it.
fn length_end(source: &Scanned, first: usize) -> usize {
    use Symbol::{
        Caret, Compare, Dot, Dots, In, Infinity, Len, Minus, NotIn, Number, Plus, Slash, Sought, Times, Unequal, Word,
    };
    let mut in_range = false;
    for index in first + 1..first + LONGEST_PHRASE {
        match source.symbol(index) {
            _ if source.starts_line(index) => return index,
            Symbol::Open(_) if is_in(source, index - 1) || source.symbol(index - 1) == NotIn => in_range = true,
            Symbol::Close(_) if in_range => return index + 1,
            Symbol::Comma if in_range => {}
            Symbol::Not if is_in(source, index + 1) => {}
            Word(_) if source.symbol(index + 1) == Symbol::Open(Bracket::Round) && !is_in(source, index) => {
                return index;
            }
            Word(_) | Number(_) | Sought | Len | Compare(_) | Unequal | In | NotIn | Infinity => {}
            Dot | Dots | Plus | Minus | Times | Slash | Caret => {}
            _ => return index,
        }
    }
    first + LONGEST_PHRASE
}
