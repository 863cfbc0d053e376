//! The words around the grid: what the picture is, and what its signs mean.

use leptos::prelude::*;

use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::shown::{Patience, Shown};
use crate::web::page::state::{Answers, Figure, Models, Route};
use crate::web::page::widgets::{Button, Swatch};

const MOST_LETTERS: usize = 24;

/// What the picture is.
#[component]
pub fn Caption(route: Route, answers: Answers, models: Models) -> impl IntoView {
    let lacks_labels = move || models.shown.read().as_ref().is_some_and(|shown| shown.parsed().is_none());
    let can_insist = move || answers.patience() == Patience::Usual && answers.reading.read().parsed().is_some();
    view! {
        <div class="caption">
            <p class="hint">{move || models.shown.read().as_ref().map(Shown::caption)}</p>
            <Show when=lacks_labels>
                <div class="row">
                    <p class="hint">"Only the letters are shown, since working out each subformula takes long here."</p>
                    <Show when=can_insist><Button on_press=move || answers.insist()>"Work them out"</Button></Show>
                </div>
            </Show>
            <Show when=move || models.shows_drawing.get()>
                <div class="row">
                    <strong>"This is your drawing."</strong>
                    <Button on_press=move || route.ask(Change::Jump, Key::Model, "")>"Show the solver's model"</Button>
                </div>
            </Show>
        </div>
    }
}

/// What the signs in the picture mean.
#[component]
pub fn Legend(figure: Figure) -> impl IntoView {
    let has_selection = Memo::new(move |_| figure.cell.read().is_some());
    let signs = move || figure.shown.get().map(|shown| signs(&shown, has_selection.get()));
    let sign = |(class, name): (&'static str, String)| view! { <li><span class=class></span>{name}</li> };
    view! {
        <ul class="legend">
            {move || figure.shown.get().map(|shown| view! { <Letters shown /> })}
            {move || signs().into_iter().flatten().map(sign).collect_view()}
        </ul>
    }
}

#[component]
fn Letters(shown: Shown) -> impl IntoView {
    let letters = shown.compass.letters();
    let letter = |(index, &name): (usize, &&str)| view! { <li><Swatch hue=index shape=index />{name.to_owned()}</li> };
    let more = letters.len().saturating_sub(MOST_LETTERS);
    view! {
        {letters.iter().take(MOST_LETTERS).enumerate().map(letter).collect_view()}
        {(more > 0).then(|| view! { <li>{format!("and {more} more letters")}</li> })}
    }
}

/// The class that draws each sign, and its meaning.
fn signs(shown: &Shown, has_selection: bool) -> Vec<(&'static str, String)> {
    let frame = shown.compass.frame();
    let mut signs =
        vec![("key anchor", "anchor".into()), ("key band", format!("length below k = {}", shown.compass.k))];
    for (repeat, what) in [(frame.future, "future"), (frame.past, "past")] {
        signs.extend(repeat.map(|repeat| ("key loop", format!("{what} repeats every {}", repeat.period))));
    }
    if has_selection {
        signs.extend([("key right", "what ◇ᵣ sees".into()), ("key left", "what ◇ₗ sees".into())]);
    }
    signs
}
