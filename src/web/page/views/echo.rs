//! The formula in mathematical notation. Pointing at a subformula lights the cells where it holds.

use leptos::either::Either;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::playground::course;
use crate::playground::link::{Key, View};
use crate::playground::navigation::Change;
use crate::playground::panels::echo::{self, Piece};
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::syntax::FormulaId;
use crate::web::page::state::{Figure, Messages, Route};
use crate::web::page::widgets::{Button, Listing};

/// The text as it was read, and what to notice if it is an example.
#[component]
pub fn Echo(route: Route, reading: Memo<Shared<Reading>>, figure: Figure) -> impl IntoView {
    let translated = Memo::new(move |_| reading.read().translated(route.domain.get()));
    let echo = Memo::new(move |_| {
        reading
            .read()
            .parsed()
            .filter(|_| translated.read().is_none())
            .map(|parsed| Shared::new(echo::Echo::new(parsed)))
    });
    let number = Memo::new(move |_| usize::try_from(route.view.read().number(Key::Lit)?).ok());
    Effect::new(move || figure.pinned.set(echo.get().zip(number.get()).and_then(|(echo, number)| echo.named(number))));
    let formula = move |echo: Shared<echo::Echo>| match echo.places.is_empty() {
        true => Either::Left(view! { <p class="echo math" tabindex="0">{echo.text.clone()}</p> }),
        false => Either::Right(view! { <Pointable route echo figure /> }),
    };
    let example = move || course::examples().iter().find(|example| example.formula == reading.read().input.text);
    view! {
        {move || echo.get().map(formula)}
        <Show when=move || translated.read().is_some()><Translation route translated /></Show>
        {move || example().map(|example| view! { <p class="hint">{format!("Notice: {}", example.notice)}</p> })}
    }
}

/// The text of MPNL that a text of LTL has become.
#[component]
fn Translation(route: Route, translated: Memo<Option<View>>) -> impl IntoView {
    let text = move || translated.get().unwrap_or_default().get(Key::Formula).to_owned();
    let open = move || translated.get().into_iter().for_each(|view| route.open(view));
    view! {
        <div class="translation">
            <div class="row">
                <span class="hint">"Translated into MPNL"</span>
                <Button on_press=open>"Open the translation"</Button>
            </div>
            <Listing name="Translation into MPNL" text />
        </div>
    }
}

#[component]
fn Pointable(route: Route, echo: Shared<echo::Echo>, figure: Figure) -> impl IntoView {
    let (messages, pieces) = (Messages::of_page(), echo.pieces());
    let (echo, hovered) = (StoredValue::new(echo), RwSignal::new(None));
    let lit = Memo::new(move |_| {
        let (id, echo) = (hovered.get().or(figure.pinned.get()), echo.get_value());
        echo.places.iter().filter(|place| Some(place.id) == id).map(|place| place.span.clone()).collect::<Vec<_>>()
    });
    let hover = move |id: Option<FormulaId>| {
        hovered.try_set(id);
        figure.pointed.set(id);
    };
    let pin = move |id: Option<FormulaId>| {
        let number = id.and_then(|id| echo.read_value().number(id));
        route.set(Change::Selecting, Key::Lit, number.map(|number| number.to_string()).unwrap_or_default())
    };
    let piece = move |Piece { start, text, place }| {
        let id = place.map(|place| echo.read_value().places[place].id);
        view! {
            <span
                class:lit=move || lit.read().iter().any(|span| span.contains(&start))
                on:mouseenter=move |_| hover(id)
                on:click=move |_| pin(id.filter(|&id| figure.pinned.get_untracked() != Some(id)))
            >
                {text}
            </span>
        }
    };
    let on_key = move |event: KeyboardEvent| {
        let echo = echo.get_value();
        let place = match event.key().as_str() {
            key @ ("ArrowRight" | "ArrowLeft") => echo.neighbour(figure.pinned.get_untracked(), key == "ArrowRight"),
            "Escape" => None,
            _ => return,
        };
        event.prevent_default();
        pin(place.map(|place| place.id));
        messages.announce(place.map(|place| format!("Lit: {}", &echo.text[place.span.clone()])).unwrap_or_default());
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
