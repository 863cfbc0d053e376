//! Completions, help under the pointer, and ready patterns.

use serde::Serialize;

use super::offsets::{Offsets, Range};
use super::problem::Edit;
use crate::question::{Language, Question};
use crate::syntax::scan::{Symbol, scan};
use crate::syntax::{Completion, Fix, Highlight, Pattern, Style};

/// The ways to finish what is being typed.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Offer {
    /// What has been typed of it.
    pub range: Range,
    /// What could stand there.
    pub items: Vec<Completion>,
}

/// The completions at the caret. Unless the user has asked, they wait for two characters or the start of a modality.
pub fn offer(language: Language, text: &str, caret: usize, is_asked: bool) -> Option<Offer> {
    let mut offsets = Offsets::new(text);
    let mut found = language.completions(text, offsets.byte(caret));
    let typed = &text[found.span.clone()];
    found.items.retain(|item| item.insert.trim_end() != typed);
    let is_due = is_asked || typed.chars().count() > 1 || typed.starts_with(['<', '[']);
    (is_due && !found.items.is_empty()).then(|| Offer { range: offsets.range(&found.span), items: found.items })
}

/// What a token means.
#[derive(Clone, Debug, PartialEq, Eq, Serialize)]
pub struct Help {
    /// The token.
    pub range: Range,
    /// The token, or its definition.
    pub title: String,
    /// Its meaning.
    pub text: String,
}

/// Help on the token that has the character at this offset.
pub fn help(language: Language, text: &str, offset: usize) -> Option<Help> {
    let mut offsets = Offsets::new(text);
    let hover = language.hover(text, offsets.byte(offset))?;
    Some(Help { range: offsets.range(&hover.span), title: hover.title, text: hover.text })
}

/// The edit that adds a pattern's example to the rules, after all of them. Its declarations are left out where the
/// text has them. None if the text, which may be blank, would then have an error that it does not have now.
pub fn insertion(pattern: &Pattern, text: &str) -> Option<Edit> {
    let pieces = Language::Mpnl.highlight(text);
    let is_turnstile =
        |piece: &&Highlight| scan(&text[piece.span.clone()]).is_ok_and(|source| source.symbol(0) == Symbol::Turnstile);
    let (at, ending) = match pieces.iter().position(|piece| is_turnstile(&piece)) {
        Some(place) => {
            let label =
                place.checked_sub(1).map(|before| &pieces[before]).filter(|before| before.style == Style::Label);
            (label.unwrap_or(&pieces[place]).span.start, "\n")
        }
        None => (text.trim_end().len(), ""),
    };
    let before = text[..at].trim_end_matches([' ', '\t']);
    let start = if before.is_empty() || before.ends_with(['\n', '\r']) { "" } else { "\n" };
    let errors = |text: &str| Question::read_at(text, Language::Mpnl, false, 0).err().map_or(0, |errors| errors.len());
    let known = if pieces.iter().all(|piece| piece.style == Style::Comment) { 0 } else { errors(text) };
    let lines: Vec<_> = pattern.example.lines().collect();
    let (declarations, last) = lines.split_at(lines.len() - 1);
    let is_new = |line: &&str| !text.contains(line.split(" lasts").next().unwrap_or(line));
    let lines: Vec<_> = declarations.iter().copied().filter(is_new).chain(last.iter().copied()).collect();
    let fix = Fix { span: at..at, replacement: format!("{start}{}{ending}", lines.join("\n")) };
    (errors(&fix.apply(text)) <= known).then(|| Edit::new(&fix, &mut Offsets::new(text)))
}
