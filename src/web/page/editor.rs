//! The editor: a text area over a highlighted copy of its text, the operator buttons, and the syntax card.

use leptos::html::Textarea;
use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlDocument, HtmlTextAreaElement};

use super::app::{App, Change};
use super::widgets::{Button, button, live, nothing, table, tag, text, toggle, when};
use super::{files, header};
use crate::playground::link::{Key, View};
use crate::syntax::{Fix, Span, Style, highlight};

/// Longer texts get their errors marked, but no colours.
const LONGEST_COLOURED: usize = 20_000;

/// The symbol, what it types, and what it means.
const OPERATORS: [(&str, &str, &str); 13] = [
    ("¬", "!", "not"),
    ("∧", " & ", "and"),
    ("∨", " | ", "or"),
    ("→", " -> ", "implies"),
    ("↔", " <-> ", "if and only if"),
    ("◇ᵣ", "<r>", "on some interval that starts where this one ends"),
    ("□ᵣ", "[r]", "on every interval that starts where this one ends"),
    ("◇ₗ", "<l>", "on some interval that ends where this one starts"),
    ("□ₗ", "[l]", "on every interval that ends where this one starts"),
    ("⟨G⟩", "<G>", "on some interval anywhere"),
    ("[G]", "[G]", "on every interval"),
    ("π", "pi", "the interval is a single point"),
    ("len", "len=1", "the length is 1; also <, <=, >=, >"),
];

pub fn editor(app: App) -> AnyView {
    let area = NodeRef::<Textarea>::new();
    let card_is_open = RwSignal::new(false);
    let operators = OPERATORS.map(|(symbol, typed, meaning)| {
        let insert = move || area.get().iter().for_each(|area| type_into(app, area, typed));
        Button::new(symbol, insert).named(format!("{symbol}: {meaning}")).class("operator").view()
    });
    let open_file = |app: App, bytes: &[u8]| {
        app.open(View::of(&crate::syntax::decode::text(bytes)?, app.domain.get_untracked()));
        Ok(())
    };
    let extras = vec![
        header::draft_list(app),
        files::opener(app, "Open", open_file),
        toggle("Syntax", move || card_is_open.get(), move || card_is_open.update(|open| *open = !*open)),
    ];
    let has_error = move || app.parsed.read().is_err() && !app.text.read().trim().is_empty();
    view! {
        <div class="editor">
            <div class="layers">
                <pre aria-hidden="true">{live(move || coloured(app))}</pre>
                <textarea
                    node_ref=area
                    aria-label="Formula"
                    aria-describedby="diagnostic"
                    aria-invalid=move || has_error().to_string()
                    placeholder="Type a formula, such as  p & <r>(len=2 & q)"
                    rows="1"
                    spellcheck="false"
                    autocapitalize="off"
                    autocomplete="off"
                    prop:value=app.text
                    on:input=move |event| app.ask(Change::Typing, Key::Formula, event_target_value(&event))
                ></textarea>
            </div>
        </div>
        {tag("div", "toolbar", operators.into_iter().chain([tag("div", "row extras", extras)]).collect())}
        {when(move || card_is_open.get(), syntax_card)}
        <div id="diagnostic" aria-live="polite">{live(move || if has_error() { diagnostic(app, area) } else { nothing() })}</div>
    }
    .into_any()
}

/// Types over the selection. The browser's own command keeps undo working.
fn type_into(app: App, area: &HtmlTextAreaElement, typed: &str) {
    let _ = area.focus();
    if document().unchecked_into::<HtmlDocument>().exec_command_with_show_ui_and_value("insertText", false, typed)
        != Ok(true)
    {
        let _ = area.set_range_text(typed);
        app.ask(Change::Typing, Key::Formula, area.value());
    }
}

fn coloured(app: App) -> AnyView {
    let source = app.text.read();
    let styles = if source.len() <= LONGEST_COLOURED { highlight(&source) } else { Vec::new() };
    let (marks, class): (Vec<Span>, _) = match &*app.parsed.read() {
        Err(diagnostic) if !source.trim().is_empty() => (vec![diagnostic.span.clone()], "error"),
        _ => (app.clashing.get(), "clashing"),
    };
    let styled = |range: Span| {
        let (mut parts, mut next) = (Vec::new(), range.start);
        for piece in &styles {
            let (start, end) = (piece.span.start.max(next), piece.span.end.min(range.end));
            if start < end {
                parts.push(source[next..start].to_owned().into_any());
                parts.push(text("span", style_class(piece.style), &source[start..end]));
                next = end;
            }
        }
        parts.push(source[next..range.end].to_owned().into_any());
        parts
    };
    let (mut parts, mut next) = (Vec::new(), 0);
    for mark in marks.into_iter().filter(|mark| source.get(mark.clone()).is_some()) {
        if mark.start >= next {
            parts.extend(styled(next..mark.start));
            next = mark.end;
            parts.push(tag("mark", if mark.is_empty() { "missing" } else { class }, styled(mark)));
        }
    }
    parts.extend(styled(next..source.len()));
    // A last line without text would have no height.
    parts.push("\u{200b}".into_any());
    parts.into_any()
}

fn style_class(style: Style) -> &'static str {
    match style {
        Style::Modality | Style::Keyword => "modality",
        Style::Length | Style::Constant => "length",
        Style::Connective | Style::Punctuation => "connective",
        Style::Comment => "comment",
        Style::Letter | Style::Invalid => "",
    }
}

/// Applies a fix as one edit that can be undone, and leaves the caret after it.
fn repair(app: App, area: &HtmlTextAreaElement, fix: &Fix) {
    let fixed = fix.apply(&app.text.get());
    area.select();
    type_into(app, area, &fixed);
    let before = fixed.get(..fix.span.start + fix.replacement.len()).unwrap_or(&fixed);
    // A text area counts UTF-16 units, and drops the carriage returns of an opened file.
    let caret = before.replace("\r\n", "\n").encode_utf16().count() as u32;
    let _ = area.set_selection_range(caret, caret);
}

fn diagnostic(app: App, area: NodeRef<Textarea>) -> AnyView {
    let Err(diagnostic) = app.parsed.get() else { return nothing() };
    let (line, column) = diagnostic.position(&app.text.read());
    let mut parts = vec![
        text("strong", "", format!("Line {line}, column {column}: {}.", diagnostic.message)),
        text("span", "", diagnostic.help.clone()),
    ];
    parts.extend(
        diagnostic.fix.map(|fix| button("Fix it", move || area.get().iter().for_each(|area| repair(app, area, &fix)))),
    );
    tag("div", "row diagnostic", parts)
}

fn syntax_card() -> AnyView {
    let others = [
        ("", "p  req_1", "letters, which may hold on any interval"),
        ("⊤ ⊥", "true  false", "constants"),
        ("", "a; b", "statements that all hold on the anchor"),
        ("", "let x = a;", "a name for later statements"),
        ("", "// note", "a comment"),
    ];
    let rows = OPERATORS.iter().chain(&others).map(|&(symbol, typed, meaning)| {
        vec![text("code", "", typed.trim()), text("span", "math", symbol), meaning.into_any()]
    });
    tag(
        "div",
        "stack syntax",
        vec![
            table("Syntax", &["Type", "Symbol", "Meaning"], rows.collect()),
            super::widgets::prose(
                "Prefixes bind tightest, then `&`, `|`, `->` and `<->`. Unicode and LaTeX can be pasted, and so can Halpern and Shoham's `<A>` and `<L>`.",
            ),
        ],
    )
}
