//! What an editor offers while one types: completions, and help on what is under the pointer.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::diagnostic::Span;
use super::expand::expand;
use super::highlight::{Style, pieces, token};
use super::lookahead::{RelationWord, relation_named};
use super::parser::{self, mistakes::signature};
use super::patterns::PATTERNS;
use super::program::{Definition, Kind, Program};
use super::scan::{Scanned, Shape, Symbol, scan};
use super::wording::Value;
use crate::limits::Meter;

/// The most completions offered at once.
const MOST_COMPLETIONS: usize = 200;
/// The most characters of a definition that are shown.
const LONGEST_DETAIL: usize = 200;

/// What a completion stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "lowercase")]
pub enum CompletionKind {
    /// A letter or parameter of the text.
    Letter,
    /// A name that the text defines.
    Definition,
    /// A modality or a temporal operator.
    Operator,
    /// A word of the language.
    Keyword,
}

/// One way to finish what is being typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Completion {
    /// What the list shows.
    pub label: String,
    /// What replaces the span.
    pub insert: String,
    /// A few words on what it means.
    pub detail: String,
    /// What it stands for.
    pub kind: CompletionKind,
}

/// The ways to finish what is being typed.
#[derive(Clone, Debug, Default, PartialEq, Eq, Serialize)]
pub struct Completions {
    /// The bytes that have been typed of it, up to the cursor.
    pub span: Span,
    /// Those that start with these bytes, in any case.
    pub items: Vec<Completion>,
}

/// Help on one token.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Hover {
    /// The token's bytes.
    pub span: Span,
    /// The token, or the head of its definition.
    pub title: String,
    /// What it means.
    pub text: String,
}

const MODALITIES: [(&str, &str); 16] = [
    ("<r>", "some interval that starts where this one ends"),
    ("<l>", "some interval that ends where this one starts"),
    ("<G>", "some interval anywhere"),
    ("[r]", "every interval that starts where this one ends"),
    ("[l]", "every interval that ends where this one starts"),
    ("[G]", "every interval"),
    ("<meets>", "some interval that starts where this one ends, and is no point"),
    ("<met_by>", "some interval that ends where this one starts, and is no point"),
    ("<later>", "some interval that starts after this one has ended, and is no point"),
    ("<before>", "some interval that ends before this one starts, and is no point"),
    ("[meets]", "every interval that starts where this one ends, and is no point"),
    ("[met_by]", "every interval that ends where this one starts, and is no point"),
    ("[later]", "every interval that starts after this one has ended, and is no point"),
    ("[before]", "every interval that ends before this one starts, and is no point"),
    ("<r 2..5>", "some right neighbour whose length is 2 to 5"),
    ("[r 2..5]", "every right neighbour whose length is 2 to 5"),
];

const KEYWORDS: [(&str, &str); 6] = [
    ("len", "the length of the interval, as in len<3 or len in [2,5)"),
    ("pi", "the interval is a point: len=0"),
    ("true", "holds on every interval"),
    ("false", "holds on no interval"),
    ("let", "names a formula or a number, perhaps with parameters"),
    ("semantics strict", "there are no point intervals, as the anchor or under any modality"),
];

impl Completions {
    /// An empty list for what is being typed before `offset`, or nothing in a comment or a number.
    pub(crate) fn at(source: &Scanned, offset: usize) -> Option<Self> {
        let before = source.text.get(..offset)?;
        let stem = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_open = |comment: &Span| offset < comment.end || !source.text[comment.clone()].starts_with("/*");
        let in_comment = |comment: &Span| comment.start < offset && offset <= comment.end && is_open(comment);
        let is_number = before[stem.len()..].starts_with(char::is_numeric);
        (!is_number && !source.comments.iter().any(in_comment))
            .then(|| Self { span: stem.len()..offset, items: Vec::new() })
    }

    /// Adds a completion, if it starts with what has been typed.
    pub(crate) fn offer(&mut self, text: &str, kind: CompletionKind, label: &str, insert: &str, detail: &str) {
        let typed = &text[self.span.clone()];
        let fits = insert.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
        if fits && self.items.len() < MOST_COMPLETIONS {
            self.items.push(Completion { label: label.into(), insert: insert.into(), detail: detail.into(), kind });
        }
    }

    /// Adds each of these symbols' names once, but not the word that is being typed.
    pub(crate) fn offer_letters(&mut self, source: &Scanned, symbols: impl Iterator<Item = usize>) {
        let (mut seen, start) = (FxHashSet::default(), self.span.start);
        for name in symbols.filter(|&index| source.span(index).start != start).map(|index| source.name(index)) {
            if !name.is_empty() && seen.insert(name) {
                self.offer(source.text, CompletionKind::Letter, name, name, "letter");
            }
        }
    }
}

/// The letters, definitions and operators that may be meant at the byte `offset`.
pub fn completions(text: &str, offset: usize) -> Completions {
    let Ok(source) = scan(text) else { return Completions::default() };
    let Some(mut found) = Completions::at(&source, offset) else { return Completions::default() };
    // After `len` or a number, `<` compares.
    let stem = &text[..found.span.start];
    let before_sign = stem.strip_suffix(['<', '[']).map(|rest| rest.trim_end_matches(' '));
    if before_sign.is_some_and(|rest| !rest.ends_with(|c: char| c.is_alphanumeric() || c == '_')) {
        found.span.start -= 1;
        for (name, detail) in MODALITIES {
            found.offer(text, CompletionKind::Operator, name, name, detail);
        }
        return found;
    }
    let (program, _) = parser::program(&source, &Meter::unlimited());
    let start = found.span.start;
    for definition in program.definitions.iter().filter(|definition| definition.span.end < start) {
        let insert =
            if definition.parameters.is_empty() { definition.name.clone() } else { format!("{}(", definition.name) };
        found.offer(text, CompletionKind::Definition, &signature(definition), &insert, &body(text, definition));
    }
    let defined: FxHashSet<_> = program.definitions.iter().map(|definition| definition.name.as_str()).collect();
    let is_visible = |&index: &usize| {
        let (name, start) = (source.name(index), source.span(index).start);
        let is_foreign = parameter_at(&program, start, name)
            .is_some_and(|(definition, _)| !(definition.span.start..=definition.span.end).contains(&offset));
        !defined.contains(name) && !is_foreign
    };
    found.offer_letters(&source, letter_symbols(&source).into_iter().filter(is_visible));
    for (word, detail) in KEYWORDS {
        found.offer(text, CompletionKind::Keyword, word, word, detail);
    }
    for (name, detail) in MODALITIES {
        found.offer(text, CompletionKind::Operator, name, name, detail);
    }
    found
}

fn letter_symbols(source: &Scanned) -> Vec<usize> {
    let (mut letters, mut index) = (Vec::new(), 0);
    while index < source.count() {
        let (style, end) = token(source, index);
        letters.extend((style == Style::Letter).then_some(index));
        index = end;
    }
    letters
}

/// The definition around the byte `offset`, if it has a parameter of this name, and what that stands for.
fn parameter_at<'a>(program: &'a Program, offset: usize, name: &str) -> Option<(&'a Definition, Option<Kind>)> {
    let place = program.definitions.partition_point(|definition| definition.span.end <= offset);
    let definition = program.definitions.get(place).filter(|definition| definition.name_span.end <= offset)?;
    definition.parameters.iter().find(|parameter| parameter.0 == name).map(|parameter| (definition, parameter.1))
}

/// What follows the `=` of a definition, on one line.
fn body(text: &str, definition: &Definition) -> String {
    let rest = &text[definition.name_span.end..definition.span.end];
    let body = rest.split_once(['=', '≔']).map_or(rest, |(_, body)| body);
    let cut = body.char_indices().nth(LONGEST_DETAIL).map_or(body.len(), |(cut, _)| cut);
    let words: Vec<_> = body[..cut].split_whitespace().chain((cut < body.len()).then_some("…")).collect();
    words.join(" ")
}

/// The symbol whose bytes hold `offset`.
pub(crate) fn symbol_at(source: &Scanned, offset: usize) -> Option<usize> {
    (0..source.count()).find(|&index| source.span(index).contains(&offset))
}

/// Help on the token at the byte `offset`.
pub fn hover(text: &str, offset: usize) -> Option<Hover> {
    let source = scan(text).ok()?;
    let index = symbol_at(&source, offset)?;
    let piece =
        pieces(&source, |index| token(&source, index)).into_iter().find(|piece| piece.span.contains(&offset))?;
    if piece.style != Style::Label
        && let Some(hover) = name_help(&source, index, piece.style)
    {
        return Some(hover);
    }
    let keyword = |place: usize| KEYWORDS[place].1.to_owned();
    let meaning = match (piece.style, source.symbol(index)) {
        (Style::Label, _) => "the name of this statement in clashes and proofs".into(),
        (Style::Modality, _) => modality_help(&source, symbol_at(&source, piece.span.start)?, &piece.span)?,
        (Style::Length, Symbol::Len) => keyword(0),
        (Style::Keyword, Symbol::Word(_)) if text[piece.span.clone()].to_lowercase().contains("non") => {
            "points are intervals too, as they are by default".into()
        }
        (Style::Keyword, Symbol::Word(_)) => keyword(5),
        (_, Symbol::Pi) => keyword(1),
        (_, Symbol::Truth(value)) => keyword(if value { 2 } else { 3 }),
        (_, Symbol::Let) => keyword(4),
        (Style::Connective, symbol) => connective_help(symbol)?.into(),
        _ => return None,
    };
    Some(Hover { title: text[piece.span.clone()].into(), span: piece.span, text: meaning })
}

/// What a connective, or `|=`, means.
pub(crate) fn connective_help(symbol: Symbol) -> Option<&'static str> {
    Some(match symbol {
        Symbol::Not | Symbol::Minus => "not: it covers only what comes next",
        Symbol::And => "and: both hold",
        Symbol::Or => "or: at least one holds",
        Symbol::Implies => "implies: the right side holds, or the left does not",
        Symbol::Iff => "if and only if: both hold, or neither",
        Symbol::Turnstile => "asks whether the property after it follows from all the rules before it",
        _ => return None,
    })
}

fn name_help(source: &Scanned, index: usize, style: Style) -> Option<Hover> {
    let (name, span) = (source.name(index), source.span(index));
    let is_direction = style == Style::Modality && relation_named(name, false).is_some();
    if name.is_empty() || is_direction {
        return None;
    }
    let (program, _) = parser::program(source, &Meter::unlimited());
    let help = |title: String, text: String| Some(Hover { span: span.clone(), title, text });
    if let Some((definition, kind)) = parameter_at(&program, span.start, name) {
        let noun = kind.map_or("unused", Kind::noun);
        return help(name.into(), format!("{noun} parameter of {}", signature(definition)));
    }
    let pattern = PATTERNS.iter().find(|pattern| pattern.name == name);
    let Some(place) = program.definitions.iter().position(|definition| definition.name == name) else {
        return match (style, pattern) {
            (Style::Definition, Some(pattern)) => help(pattern.definition.into(), pattern.meaning.into()),
            (Style::Letter, _) => help(name.into(), "a letter: a model makes it true or false on each interval".into()),
            _ => None,
        };
    };
    let definition = &program.definitions[place];
    let title = format!("{} = {}", signature(definition), body(source.text, definition));
    let text = match (pattern, definition.kind) {
        (Some(pattern), _) if source.text[definition.span.clone()] == *pattern.definition => pattern.meaning.into(),
        (_, Kind::Number) => match &expand(source, &program, &Meter::unlimited()).values[place] {
            Some(Value::Number(number)) => format!("the number {}", number.value),
            _ => "a number".into(),
        },
        (_, Kind::Formula) => "a defined formula".into(),
    };
    help(title, text)
}

fn modality_help(source: &Scanned, first: usize, span: &Span) -> Option<String> {
    let (shape, relation, end) = match source.symbol(first) {
        Symbol::Modal(shape, side) => (shape, relation_named(&side?.to_string(), false)?, first),
        symbol => {
            let (word, is_box) = (RelationWord::at(source, first + 1), matches!(symbol, Symbol::Open(_)));
            (if is_box { Shape::Box } else { Shape::Diamond }, relation_named(word.name, word.inverses > 0)?, word.end)
        }
    };
    let (_, meaning) = MODALITIES.iter().find(|(known, _)| *known == shape.around(relation.name()))?;
    let bound = source.text.get(source.span(end).start..span.end - 1).filter(|bound| end > first && !bound.is_empty());
    Some(bound.map_or_else(|| (*meaning).into(), |bound| format!("{meaning}, of those whose length is {bound}")))
}
