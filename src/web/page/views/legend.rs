//! What the signs in the grid mean.

use leptos::prelude::*;

use crate::playground::shown::Shown;
use crate::web::page::state::Figure;
use crate::web::page::widgets::Swatch;

const MOST_LETTERS: usize = 24;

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
