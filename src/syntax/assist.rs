//! What an editor offers while one types: completions, and help on what is under the pointer.

use rustc_hash::FxHashSet;
use serde::Serialize;

use super::declarations::{Declared, LetterKind};
use super::diagnostic::Span;
use super::expand::expand;
use super::formula::Comparison;
use super::highlight::{Style, pieces, tenses, token};
use super::language::Language;
use super::lookahead::{RelationWord, is_in, is_strict, relation_named};
use super::parser::{self, mistakes::signature};
use super::patterns::{PATTERNS, Pattern};
use super::program::{Definition, Kind, Origin, Program};
use super::scan::{Scanned, Shape, Symbol, scan_as};
use super::temporal::{Tense, is_xor};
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

/// A word of the language, with its meaning in MPNL and in LTL. It is empty where there is none.
const KEYWORDS: [(&str, [&str; 2]); 10] = [
    ("len", ["the length of the interval, as in len<3 or len in [2,5)", ""]),
    ("pi", ["the interval is a point: len=0", ""]),
    ("true", ["holds on every interval", "holds at every step"]),
    ("false", ["holds on no interval", "holds at no step"]),
    ("let", ["names a formula or a number, perhaps with parameters"; 2]),
    ("semantics strict", ["there are no point intervals, as the anchor or under any modality", ""]),
    ("event", ["declares letters that hold only on points", "declares letters that are drawn as ticks"]),
    ("state", ["declares signals, or with `in {red, green}` a state that has one value at a time"; 2]),
    ("activity", ["declares a letter whose intervals last so long, and share no more than an end", ""]),
    ("lasts", ["the lengths of an activity, as in `lasts 30..90`", ""]),
];

fn keyword_help(word: &str, language: Language) -> Option<&'static str> {
    let (_, meanings) = KEYWORDS.iter().find(|(known, _)| *known == word)?;
    Some(meanings[usize::from(language.is_ltl())]).filter(|meaning| !meaning.is_empty())
}

#[doc(hidden)]
impl Language {
    /// The ways to finish what is being typed before the byte `offset`.
    pub fn completions(self, text: &str, offset: usize) -> Completions {
        scan_as(text, self).ok().and_then(|source| completions(&source, offset)).unwrap_or_default()
    }

    /// Help on the token at the byte `offset`.
    pub fn hover(self, text: &str, offset: usize) -> Option<Hover> {
        hover(&scan_as(text, self).ok()?, offset)
    }
}

impl Completions {
    /// An empty list for what is being typed before `offset`, or nothing in a comment or a number.
    fn at(source: &Scanned, offset: usize) -> Option<Self> {
        let before = source.text.get(..offset)?;
        let stem = before.trim_end_matches(|c: char| c.is_alphanumeric() || c == '_');
        let is_open = |comment: &Span| offset < comment.end || !source.text[comment.clone()].starts_with("/*");
        let in_comment = |comment: &Span| comment.start < offset && offset <= comment.end && is_open(comment);
        let is_number = before[stem.len()..].starts_with(char::is_numeric);
        (!is_number && !source.comments.iter().any(in_comment))
            .then(|| Self { span: stem.len()..offset, items: Vec::new() })
    }

    /// Adds a completion, if it starts with what has been typed.
    fn offer(&mut self, text: &str, kind: CompletionKind, label: &str, insert: &str, detail: &str) {
        let typed = &text[self.span.clone()];
        let fits = insert.get(..typed.len()).is_some_and(|start| start.eq_ignore_ascii_case(typed));
        if fits && self.items.len() < MOST_COMPLETIONS {
            self.items.push(Completion { label: label.into(), insert: insert.into(), detail: detail.into(), kind });
        }
    }

    /// Adds each of these symbols' names once, but not the word that is being typed.
    fn offer_letters(&mut self, source: &Scanned, symbols: impl Iterator<Item = usize>) {
        let (mut seen, start) = (FxHashSet::default(), self.span.start);
        for name in symbols.filter(|&index| source.span(index).start != start).map(|index| source.name(index)) {
            if !name.is_empty() && seen.insert(name) {
                self.offer(source.text, CompletionKind::Letter, name, name, "letter");
            }
        }
    }
}

/// The letters, definitions and operators that may be meant at the byte `offset`.
fn completions(source: &Scanned, offset: usize) -> Option<Completions> {
    let (text, language, mut found) = (source.text, source.language, Completions::at(source, offset)?);
    // After `len` or a number, `<` compares.
    let stem = &text[..found.span.start];
    let before_sign = stem.strip_suffix(['<', '[']).map(|rest| rest.trim_end_matches(' '));
    if !language.is_ltl() && before_sign.is_some_and(|rest| !rest.ends_with(|c: char| c.is_alphanumeric() || c == '_'))
    {
        found.span.start -= 1;
        for (name, detail) in MODALITIES {
            found.offer(text, CompletionKind::Operator, name, name, detail);
        }
        return Some(found);
    }
    let (program, _) = parser::program(source, &Meter::unlimited());
    let start = found.span.start;
    let next = (0..source.count()).find(|&index| source.span(index).end > start).unwrap_or(source.count());
    let is_compared =
        matches!(source.symbol(next.wrapping_sub(1)), Symbol::Compare(Comparison::Equal) | Symbol::Unequal);
    if let Some(state) =
        program.states.iter().find(|state| is_compared && state.name == source.name(next.wrapping_sub(2)))
    {
        for value in &state.values {
            found.offer(text, CompletionKind::Letter, value, value, &format!("a value of {}", state.name));
        }
        return Some(found);
    }
    for definition in program.written_definitions().filter(|definition| definition.span.end < start) {
        let insert =
            if definition.parameters.is_empty() { definition.name.clone() } else { format!("{}(", definition.name) };
        found.offer(text, CompletionKind::Definition, &signature(definition), &insert, &body(text, definition));
    }
    let defined: FxHashSet<_> = program.written_definitions().map(|definition| definition.name.as_str()).collect();
    let is_visible = |&index: &usize| {
        let (name, start) = (source.name(index), source.span(index).start);
        let is_foreign = parameter_at(&program, start, name)
            .is_some_and(|(definition, _)| !(definition.span.start..=definition.span.end).contains(&offset));
        let is_value = program.states.iter().any(|state| state.values.iter().any(|value| value == name));
        !defined.contains(name) && !is_foreign && !is_value
    };
    found.offer_letters(source, letter_symbols(source).into_iter().filter(is_visible));
    for pattern in PATTERNS.iter().filter(|pattern| pattern.exists_in(language) && !defined.contains(pattern.name)) {
        if program.strict.is_none() || !pattern.needs_points {
            found.offer(
                text,
                CompletionKind::Definition,
                &pattern.signature(),
                &format!("{}(", pattern.name),
                pattern.meaning,
            );
        }
    }
    for (word, _) in KEYWORDS {
        if let Some(detail) = keyword_help(word, language) {
            found.offer(text, CompletionKind::Keyword, word, word, detail);
        }
    }
    for tense in Tense::all().filter(|_| language.is_ltl()) {
        found.offer(text, CompletionKind::Operator, tense.sign(), &format!("{} ", tense.sign()), tense.meaning());
    }
    for (name, detail) in MODALITIES.iter().filter(|_| !language.is_ltl()) {
        found.offer(text, CompletionKind::Operator, name, name, detail);
    }
    Some(found)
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
fn symbol_at(source: &Scanned, offset: usize) -> Option<usize> {
    (0..source.count()).find(|&index| source.span(index).contains(&offset))
}

/// Help on the token at the byte `offset`.
fn hover(source: &Scanned, offset: usize) -> Option<Hover> {
    let (text, index) = (source.text, symbol_at(source, offset)?);
    let piece = pieces(source).into_iter().find(|piece| piece.span.contains(&offset))?;
    if !matches!(piece.style, Style::Label | Style::Keyword)
        && let Some(hover) = name_help(source, index, piece.style)
    {
        return Some(hover);
    }
    let keyword = |word: &str| keyword_help(word, source.language).map(str::to_owned);
    let meaning = match (piece.style, source.symbol(index)) {
        (Style::Label, _) => "the name of this statement in clashes and proofs".into(),
        (_, Symbol::Sought) => "the number that is sought: the answer is the tightest value for it".into(),
        (Style::Modality, _) if source.language.is_ltl() => {
            tense_help(source, symbol_at(source, piece.span.start)?, &piece.span)
        }
        (Style::Modality, _) => modality_help(source, symbol_at(source, piece.span.start)?, &piece.span)?,
        (Style::Length, Symbol::Len) => keyword("len")?,
        (Style::Keyword, Symbol::Word(_)) => match text[piece.span.clone()].to_lowercase().as_str() {
            _ if is_in(source, index) => "the values of this state, of which exactly one holds at a time".into(),
            words if words.contains("non") => "points are intervals too, as they are by default".into(),
            words if words.contains("strict") => keyword("semantics strict")?,
            word => keyword(word)?,
        },
        (_, Symbol::Pi) => keyword("pi")?,
        (_, Symbol::Truth(value)) => keyword(&value.to_string())?,
        (_, Symbol::Let) => keyword("let")?,
        (Style::Connective, _) if is_xor(source, index) => "exclusive or: exactly one holds".into(),
        (Style::Connective, symbol) => connective_help(symbol)?.into(),
        _ => return None,
    };
    Some(Hover { title: text[piece.span.clone()].into(), span: piece.span, text: meaning })
}

/// What a connective, or `|=`, means.
fn connective_help(symbol: Symbol) -> Option<&'static str> {
    Some(match symbol {
        Symbol::Not | Symbol::Minus => "not: it covers only what comes next",
        Symbol::And => "and: both hold",
        Symbol::Or => "or: at least one holds",
        Symbol::Implies => "implies: the right side holds, or the left does not",
        Symbol::Iff => "if and only if: both hold, or neither",
        Symbol::LeadsTo => "leads to: whenever the left side holds, the right does then or later",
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
    let is_it = |definition: &Definition| definition.name == name && definition.origin == Origin::Written;
    let Some(place) = program.definitions.iter().position(is_it) else {
        let pattern = PATTERNS.iter().find(|pattern| pattern.name == name && pattern.exists_in(source.language));
        return match (style, pattern) {
            (Style::Definition, Some(pattern)) => {
                match if is_strict(source) { pattern.strict_body() } else { pattern.body(source.language) } {
                    "" => help(pattern.signature(), pattern.meaning.into()),
                    body => help(format!("{} = {body}", pattern.signature()), pattern.meaning.into()),
                }
            }
            (Style::Letter, _) => help(name.into(), letter_help(source, &program, name)),
            _ => None,
        };
    };
    let definition = &program.definitions[place];
    let body = body(source.text, definition);
    let is_pattern =
        |pattern: &&Pattern| pattern.signature() == signature(definition) && pattern.body(source.language) == body;
    let text = match (PATTERNS.iter().find(is_pattern), definition.kind) {
        (Some(pattern), _) => pattern.meaning.into(),
        (_, Kind::Number) if body.contains('?') => "the number that is sought".into(),
        (_, Kind::Number) => match &expand(source, &program, 0, &Meter::unlimited()).values[place] {
            Some(Value::Number(number)) if !source.text.contains('?') || body.parse::<u64>().is_ok() => {
                format!("the number {}", number.value)
            }
            _ => "a number".into(),
        },
        (_, Kind::Formula) => "a defined formula".into(),
    };
    help(format!("{} = {body}", signature(definition)), text)
}

/// What the name of a letter, a state or a value stands for.
fn letter_help(source: &Scanned, program: &Program, name: &str) -> String {
    if let Some(state) = program.states.iter().find(|state| state.name == name) {
        return format!("a state that has exactly one of these values at a time: {}", state.values.join(", "));
    }
    let declared = expand(source, program, 0, &Meter::unlimited()).formulas.declared;
    let is_it = |known: &&Declared| {
        known.letter == name || matches!(&known.kind, LetterKind::Value { value, .. } if value == name)
    };
    match (declared.iter().find(is_it).map(|known| &known.kind), source.language.is_ltl()) {
        (Some(LetterKind::Value { state, .. }), _) => format!("a value of {state}"),
        (_, true) => "a letter: a trace makes it true or false at each step".into(),
        (None, _) => "a letter: a model makes it true or false on each interval".into(),
        (Some(LetterKind::Event), _) => "an event: it holds only on points".into(),
        (Some(LetterKind::State), _) => "a state: it is true or false at each point".into(),
        (Some(LetterKind::Activity { .. }), _) if source.text.contains('?') => "an activity".into(),
        (Some(LetterKind::Activity { shortest, longest }), _) => {
            let lengths =
                if shortest.value == longest.value { longest.to_string() } else { format!("{shortest} to {longest}") };
            format!("an activity: each of its intervals lasts {lengths}, and no two share more than an end")
        }
    }
}

fn tense_help(source: &Scanned, first: usize, span: &Span) -> String {
    let bound = source.text[source.span(first).end..span.end].trim();
    let bound =
        (!bound.is_empty() && bound != "[!]").then(|| format!("bounded to the steps whose distance is {bound}"));
    tenses(source, first)
        .into_iter()
        .map(|tense| tense.meaning().to_owned())
        .chain(bound)
        .collect::<Vec<_>>()
        .join("; ")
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
