//! The formula in mathematical notation. Pointing at a subformula lights the cells where it holds.

use std::sync::Arc;

use leptos::prelude::*;
use web_sys::KeyboardEvent;

use super::app::{App, Change, Shared};
use super::widgets::{effect, hint, live, nothing, text};
use crate::playground::course;
use crate::playground::link::Key;
use crate::syntax::{Notation, Printed, print_with_places};

/// A formula with more subformulas is echoed in part, as plain text.
const MOST_PLACES: usize = 1_500;

pub fn echo(app: App) -> AnyView {
    let printed = Memo::new(move |_| {
        let formula = &app.parsed.get().ok()?.formula;
        Some(Shared(Arc::new(print_with_places(formula, formula.root(), Notation::Unicode))))
    });
    let lit = app.number(Key::Lit);
    let pinned = Memo::new(move |_| usize::try_from(lit.get()?).ok());
    effect(move || {
        app.pinned.set(printed.get().zip(pinned.get()).and_then(|(printed, place)| Some(printed.places.get(place)?.id)))
    });
    let notice = move || {
        course::examples()
            .iter()
            .find(|example| example.formula == *app.text.read())
            .map(|example| hint(format!("Notice: {}", example.notice)))
    };
    view! {
        {live(move || printed.get().map_or_else(nothing, |printed| pointable(app, printed, pinned)))}
        {live(move || notice().unwrap_or_else(nothing))}
    }
    .into_any()
}

fn pointable(app: App, printed: Shared<Printed>, pinned: Memo<Option<usize>>) -> AnyView {
    let places = printed.places.len();
    if places > MOST_PLACES {
        return text("p", "echo math", printed.text.chars().take(MOST_PLACES).chain(['…']).collect::<String>());
    }
    let hovered = RwSignal::new(None);
    let pin = move |place: Option<usize>| {
        app.set(Change::Selecting, Key::Lit, place.map(|place| place.to_string()).unwrap_or_default())
    };
    let lit = {
        let printed = printed.clone();
        Memo::new(move |_| {
            hovered.get().or(pinned.get()).and_then(|place| Some(printed.places.get(place)?.span.clone()))
        })
    };

    // Places come outermost first, so each byte ends up with the innermost.
    let mut owners = vec![None; printed.text.len()];
    printed.places.iter().enumerate().for_each(|(place, part)| owners[part.span.clone()].fill(Some(place)));
    let mut start = 0;
    let pieces = owners.chunk_by(|a, b| a == b).map(|piece| {
        let (place, first) = (piece[0], start);
        let id = place.map(|place| printed.places[place].id);
        start += piece.len();
        view! {
            <span
                class:lit=move || lit.read().as_ref().is_some_and(|span| span.contains(&first))
                on:mouseenter=move |_| (hovered.set(place), app.pointed.set(id)).0
                on:click=move |_| pin(place.filter(|&place| pinned.get_untracked() != Some(place)))
            >
                {printed.text[first..start].to_owned()}
            </span>
        }
    });
    let pieces: Vec<_> = pieces.collect();

    let on_key = move |event: KeyboardEvent| {
        let place = match (event.key().as_str(), pinned.get_untracked()) {
            ("ArrowRight", current) => Some(current.map_or(0, |place| (place + 1) % places)),
            ("ArrowLeft", current) => Some((current.unwrap_or(0) + places - 1) % places),
            ("Escape", _) => None,
            _ => return,
        };
        event.prevent_default();
        pin(place);
        app.announcement.set(
            place
                .map(|place| format!("Lit: {}", &printed.text[printed.places[place].span.clone()]))
                .unwrap_or_default(),
        );
    };
    view! {
        <div
            class="echo math"
            tabindex="0"
            role="group"
            aria-label="The formula as read. The arrow keys light each subformula's cells."
            title="Point at a subformula to light the cells where it holds. Click to keep them lit."
            on:mouseleave=move |_| (hovered.set(None), app.pointed.set(None)).0
            on:keydown=on_key
        >
            {pieces}
        </div>
    }
    .into_any()
}
