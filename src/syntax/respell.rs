//! Changes the spelling of a text's operators, and keeps its names, labels, comments and layout.

use super::formula::{Comparison, Modality, Node};
use super::highlight::{Style, token};
use super::language::Language;
use super::parsed::{Parsed, read_within};
use super::print::{Notation, operator};
use super::scan::{Scanned, Shape, Symbol, scan};
use crate::limits::Meter;

/// The text with its operators in ASCII or Unicode.
///
/// It gives nothing for a text that the new spellings would change, as they can in a LaTeX table, where `&` aligns.
pub fn respell(text: &str, unicode: bool) -> Option<String> {
    let read = |text: &str| read_within(text, Language::Mpnl, 0, &Meter::unlimited());
    let parsed = &read(text).ok()?;
    let notation = if unicode { Notation::Unicode } else { Notation::Ascii };
    let source = scan(text).ok()?;
    let (mut out, mut copied, mut first) = (String::new(), 0, 0);
    while first < source.count() {
        let (style, end) = token(&source, first);
        for index in first..end {
            let (span, written) = (source.span(index), source.written(index));
            let is_whole = span.start >= copied && !written.contains(['{', '}']);
            if let Some(spelling) = spelling(&source, index, style, parsed, notation).filter(|_| is_whole) {
                out.extend([&text[copied..span.start], spelling]);
                copied = span.end - (written.len() - written.trim_end().len());
                // `⊤x` is no `truex`, and `not p` needs its space no more.
                let is_word = |c: char| c.is_alphanumeric() || c == '_';
                if spelling.ends_with(is_word) && spelling.is_ascii() && text[copied..].starts_with(is_word) {
                    out.push(' ');
                } else if source.symbol(index) == Symbol::Not
                    && style == Style::Connective
                    && text[copied..].starts_with(' ')
                {
                    copied += 1;
                }
            }
        }
        first = end;
    }
    out += &text[copied..];
    read(&out).is_ok_and(|again| again.formula == parsed.formula).then_some(out)
}

fn spelling(source: &Scanned, index: usize, style: Style, parsed: &Parsed, notation: Notation) -> Option<&'static str> {
    let any = parsed.formula.root();
    let node = match source.symbol(index) {
        Symbol::Turnstile => return Some(notation.pick("|=", "⊨", "")),
        Symbol::Unequal => return Some(notation.pick("!=", "≠", "")),
        Symbol::Not if style == Style::Connective => Node::Not(any),
        Symbol::And => Node::And(Vec::new()),
        Symbol::Or => Node::Or(Vec::new()),
        Symbol::Implies => Node::Implies([any; 2]),
        Symbol::Iff => Node::Iff([any; 2]),
        Symbol::Truth(value) => [Node::False, Node::True][usize::from(value)].clone(),
        Symbol::Pi => Node::Pi,
        Symbol::Compare(comparison @ (Comparison::AtMost | Comparison::AtLeast)) => Node::Len(comparison, 0),
        Symbol::Modal(shape, Some(side @ ('r' | 'l' | 'G'))) => {
            let side = match side {
                'r' => Modality::Right,
                'l' => Modality::Left,
                _ => Modality::Global,
            };
            if shape == Shape::Diamond { Node::Diamond(side, any) } else { Node::Box(side, any) }
        }
        _ => return None,
    };
    Some(operator(&node, notation).trim())
}
