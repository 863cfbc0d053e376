//! Paragraphs in the course's markup, whose terms open their definitions in place.

use leptos::ev::{KeyboardEvent, MouseEvent};
use leptos::prelude::*;

use super::reveal::reveal;
use crate::playground::course::{Piece, Term, pieces};
use crate::playground::wording::displayed;
use crate::web::page::state::Messages;

/// A paragraph.
#[component]
pub fn Prose(#[prop(into)] text: String, #[prop(optional)] class: &'static str) -> impl IntoView {
    view! { <p class=format!("prose {class}")>{inline(&text)}</p> }
}

/// The words of a paragraph, for a label or an item of a list.
pub fn inline(text: &str) -> Vec<AnyView> {
    let piece = |piece| match piece {
        Piece::Text(words) => words.to_owned().into_any(),
        Piece::Code(formula) => view! { <code>{formula.to_owned()}</code> }.into_any(),
        Piece::Row(subscript) => view! { <span class="nowrap">"y"<sub>{subscript.to_owned()}</sub></span> }.into_any(),
        Piece::Emphasis(words) => view! { <em>{words.to_owned()}</em> }.into_any(),
        Piece::Defined(words, term) => disclosure(words, term, "term defined"),
        Piece::Linked(words, term) => disclosure(words, term, "term"),
    };
    pieces(&displayed(text)).into_iter().map(piece).collect()
}

/// A term that opens its definition. A `button` element could not break across lines as the words around it do.
fn disclosure(words: &str, term: Term, class: &'static str) -> AnyView {
    let (is_open, messages) = (RwSignal::new(false), Messages::of_page());
    let switch = move || {
        is_open.update(|is_open| *is_open = !*is_open);
        let spoken = if is_open.get_untracked() { term.definition } else { "" };
        messages.announce(spoken.replace('`', "").replace('_', " "));
    };
    let on_key = move |event: KeyboardEvent| match &*event.key() {
        "Enter" | " " => {
            event.prevent_default();
            switch();
        }
        "Escape" => is_open.set(false),
        _ => {}
    };
    view! {
        <span
            class=class
            role="button"
            tabindex="0"
            aria-expanded=move || is_open.get().to_string()
            on:click=move |_| switch()
            on:keydown=on_key
            on:blur=move |_| _ = is_open.try_set(false)
        >
            {inline(words)}
        </span>
        {move || is_open.get().then(|| definition(term, is_open))}
    }
    .into_any()
}

fn definition(term: Term, is_open: RwSignal<bool>) -> impl IntoView {
    let card = NodeRef::<leptos::html::Span>::new();
    card.on_load(|card| reveal(&card));
    // The term keeps the focus, or the card would go before a tap on it ends, and the tap would hit what lies under it.
    let keep_focus = |event: MouseEvent| event.prevent_default();
    view! {
        <span class="definition" role="note" node_ref=card on:mousedown=keep_focus on:click=move |_| is_open.set(false)>
            <strong>{inline(term.name)}</strong>
            {inline(&term.definition.replace('\n', " "))}
        </span>
    }
}
