//! The text in English, or in mathematical notation. Pointing at a subformula lights the cells where it holds.

use leptos::either::Either;
use leptos::prelude::*;
use web_sys::KeyboardEvent;

use crate::playground::course;
use crate::playground::link::{Key, View};
use crate::playground::navigation::Change;
use crate::playground::panels::echo::{self, Face, Piece};
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::syntax::FormulaId;
use crate::web::page::browser::storage;
use crate::web::page::state::{Figure, Messages, Route};
use crate::web::page::widgets::{Button, Listing};

/// Where the browser remembers that the reader prefers symbols.
const PREFERENCE: &str = "mpnl.echo";

/// The text as it was read, and what to notice if it is an example.
#[component]
pub fn Echo(route: Route, reading: Memo<Shared<Reading>>, figure: Figure) -> impl IntoView {
    let translated = Memo::new(move |_| reading.read().translated(route.domain.get()));
    let in_symbols = RwSignal::new(storage::get(PREFERENCE).is_some_and(|stored| stored == "symbols"));
    let switch = move || {
        in_symbols.update(|in_symbols| *in_symbols ^= true);
        storage::set(PREFERENCE, if in_symbols.get() { "symbols" } else { "words" });
    };
    let echo = Memo::new(move |_| {
        let read = if in_symbols.get() { echo::Echo::new } else { echo::Echo::in_english };
        reading.read().parsed().map(|parsed| Shared::new(read(parsed)))
    });
    let number = Memo::new(move |_| usize::try_from(route.view.read().number(Key::Lit)?).ok());
    Effect::new(move || figure.pinned.set(echo.get().zip(number.get()).and_then(|(echo, number)| echo.named(number))));
    let formula = move |echo: Shared<echo::Echo>| match echo.places.is_empty() {
        true => Either::Left(view! { <p class="echo" class:math=in_symbols tabindex="0">{echo.text.clone()}</p> }),
        false => Either::Right(view! { <Pointable route echo figure in_symbols /> }),
    };
    let example = move || course::examples().iter().find(|example| example.formula == reading.read().input.text);
    view! {
        <Show when=move || echo.read().is_some()>
            <div class="reading">
                <Button on_press=switch pressed=in_symbols>"Symbols"</Button>
                {move || echo.get().map(formula)}
            </div>
        </Show>
        <Show when=move || in_symbols.get() && translated.read().is_some()><Translation route translated /></Show>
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
fn Pointable(route: Route, echo: Shared<echo::Echo>, figure: Figure, in_symbols: RwSignal<bool>) -> impl IntoView {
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
    let piece = move |Piece { start, text, place, face }| {
        let id = place.map(|place| echo.read_value().places[place].id);
        view! {
            <span
                class:quoted=face == Face::Quoted
                class:title=face == Face::Label
                class:lit=move || lit.read().iter().any(|span| span.contains(&start))
                on:mouseenter=move |_| hover(id)
                on:click=move |_| pin(id.filter(|&id| figure.pinned.get_untracked() != Some(id)))
            >
                {text}
            </span>
        }
    };
    let line = move |pieces: &[Piece]| view! { <div>{pieces.iter().cloned().map(piece).collect_view()}</div> };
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
            class="echo"
            class:math=in_symbols
            tabindex="0"
            role="group"
            aria-label="The formula as read. The arrow keys light each subformula's cells."
            title="Point at a subformula to light the cells where it holds. Click to keep them lit."
            on:mouseleave=move |_| hover(None)
            on:keydown=on_key
        >
            {pieces.split(|piece| piece.face == Face::Break).map(line).collect_view()}
        </div>
    }
}
