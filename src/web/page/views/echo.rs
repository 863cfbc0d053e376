//! The formula in mathematical notation. Pointing at a subformula lights the cells where it holds.

use leptos::either::Either;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::playground::course;
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::echo::{self, Piece};
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::web::page::state::{Figure, Messages, Route};

/// The formula as it was read, and what to notice if it is an example.
#[component]
pub fn Echo(route: Route, reading: Memo<Shared<Reading>>, figure: Figure) -> impl IntoView {
    let echo = Memo::new(move |_| reading.read().parsed().map(|parsed| Shared::new(echo::Echo::new(parsed))));
    let pinned = Memo::new(move |_| usize::try_from(route.view.read().number(Key::Lit)?).ok());
    Effect::new(move || {
        figure.pinned.set(echo.get().zip(pinned.get()).and_then(|(echo, place)| Some(echo.places.get(place)?.id)));
    });
    let formula = move |echo: Shared<echo::Echo>| match echo.places.is_empty() {
        true => Either::Left(view! { <p class="echo math" tabindex="0">{echo.text.clone()}</p> }),
        false => Either::Right(view! { <Pointable route echo pinned figure /> }),
    };
    let example = move || course::examples().iter().find(|example| example.formula == reading.read().input.text);
    view! {
        {move || echo.get().map(formula)}
        {move || example().map(|example| view! { <p class="hint">{format!("Notice: {}", example.notice)}</p> })}
    }
}

#[component]
fn Pointable(route: Route, echo: Shared<echo::Echo>, pinned: Memo<Option<usize>>, figure: Figure) -> impl IntoView {
    let (messages, pieces, places) = (Messages::of_page(), echo.pieces(), echo.places.len());
    let (echo, hovered) = (StoredValue::new(echo), RwSignal::new(None));
    let part = move |place: Option<usize>| echo.try_with_value(|echo| echo.places.get(place?).cloned()).flatten();
    let lit = Memo::new(move |_| part(hovered.get().or(pinned.get())).map(|part| part.span));
    let hover = move |place: Option<usize>| {
        hovered.try_set(place);
        figure.pointed.set(part(place).map(|part| part.id));
    };
    let pin = move |place: Option<usize>| {
        route.set(Change::Selecting, Key::Lit, place.map(|place| place.to_string()).unwrap_or_default())
    };
    let piece = move |Piece { start, text, place }| {
        view! {
            <span
                class:lit=move || lit.read().as_ref().is_some_and(|span| span.contains(&start))
                on:mouseenter=move |_| hover(place)
                on:click=move |_| pin(place.filter(|&place| pinned.get_untracked() != Some(place)))
            >
                {text}
            </span>
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let place = match (event.key().as_str(), pinned.get_untracked().filter(|&place| place < places)) {
            ("ArrowRight", current) => Some(current.map_or(0, |place| (place + 1) % places)),
            ("ArrowLeft", current) => Some((current.unwrap_or(0) + places - 1) % places),
            ("Escape", _) => None,
            _ => return,
        };
        event.prevent_default();
        pin(place);
        messages.announce(
            part(place).map(|part| format!("Lit: {}", &echo.read_value().text[part.span])).unwrap_or_default(),
        );
    };
    view! {
        <div
            class="echo math"
            tabindex="0"
            role="group"
            aria-label="The formula as read. The arrow keys light each subformula's cells."
            title="Point at a subformula to light the cells where it holds. Click to keep them lit."
            on:mouseleave=move |_| hover(None)
            on:keydown=on_key
        >
            {pieces.into_iter().map(piece).collect_view()}
        </div>
    }
}
