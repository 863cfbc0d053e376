//! The little markup of lessons, tasks and feedback. Whatever is not well-formed markup stays text.
//!
//! Backticks enclose a formula. Stars enclose a term where it is defined, and braces one that is only referred to;
//! `words|heading` names the glossary's entry if the words do not. The generator's rows are written like `y_inf`.

use super::glossary::Term;

const ROW_NAMES: [&str; 6] = ["y_inf", "y_max", "y_min", "y_past", "y_fut", "y_0"];

/// A stretch of a paragraph.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Piece<'a> {
    /// Plain words.
    Text(&'a str),
    /// A formula.
    Code(&'a str),
    /// A row of a generator, by the subscript of its `y`.
    Row(&'a str),
    /// Starred words that are not in the glossary.
    Emphasis(&'a str),
    /// Words that define a term.
    Defined(&'a str, Term),
    /// Words that refer to a term.
    Linked(&'a str, Term),
}

/// The paragraphs of a text, which blank lines part.
pub fn paragraphs(text: &str) -> Vec<String> {
    let lines: Vec<&str> = text.lines().collect();
    lines.split(|line| line.trim().is_empty()).filter(|lines| !lines.is_empty()).map(|lines| lines.join("\n")).collect()
}

/// The pieces of a paragraph, in order.
pub fn pieces(text: &str) -> Vec<Piece<'_>> {
    let (mut pieces, mut start) = (Vec::new(), 0);
    for (at, _) in text.match_indices(['`', '*', '{', 'y']) {
        if at >= start
            && let Some((piece, length)) = piece_at(text, at)
        {
            pieces.extend([Piece::Text(&text[start..at]), piece]);
            start = at + length;
        }
    }
    pieces.push(Piece::Text(&text[start..]));
    pieces.retain(|piece| *piece != Piece::Text(""));
    pieces
}

/// The markup that starts at this byte, and its length.
fn piece_at(text: &str, at: usize) -> Option<(Piece<'_>, usize)> {
    let (sign, rest) = text[at..].split_at(1);
    if sign == "y" {
        let is_in_word = |c: char| c.is_alphanumeric() || c == '_';
        let name = ROW_NAMES.into_iter().find(|name| text[at..].starts_with(name))?;
        let is_word = !text[..at].ends_with(is_in_word) && !text[at + name.len()..].starts_with(is_in_word);
        return is_word.then_some((Piece::Row(&name[2..]), name.len()));
    }
    // Only a formula may have other markup inside it.
    let end = if sign == "`" { rest.find('`') } else { rest.find(['`', '*', '{', '}']) }?;
    let inner = &rest[..end];
    let (words, heading) = inner.split_once('|').unwrap_or((inner, inner));
    let piece = match (sign, &rest[end..=end]) {
        ("`", _) => Piece::Code(inner),
        ("*", "*") => Term::named(heading).map_or(Piece::Emphasis(inner), |term| Piece::Defined(words, term)),
        ("{", "}") => Piece::Linked(words, Term::named(heading)?),
        _ => return None,
    };
    Some((piece, end + 2))
}
