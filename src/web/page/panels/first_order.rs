//! Two-variable first-order logic: sentences into MPNL, and the formula read as a sentence.

use leptos::either::EitherOf4;
use leptos::prelude::*;

use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::panels::first_order::{SAMPLE, Standing, read_as_sentence, write};
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::playground::wording::displayed;
use crate::syntax::Notation;
use crate::translate::first_order::{Extension, Sentence, Structure};
use crate::web::page::state::{Figure, Route};
use crate::web::page::widgets::{Button, Message, Prose, Scrolling, TextField};

/// Decides a sentence, and reads the formula as one.
#[component]
pub fn FirstOrderPanel(route: Route, reading: Memo<Shared<Reading>>, figure: Figure) -> impl IntoView {
    let source = route.key(Key::Sentence);
    let decide = move |source: String| route.change(Change::Typing, |view| write(view, source));
    let standing = move || match Standing::of(&source.read(), &reading.read().input.text) {
        Standing::Blank => EitherOf4::A(view! {
            <div class="row"><Button on_press=move || decide(SAMPLE.into())>"Try a sample"</Button></div>
        }),
        Standing::Faulty(message) => EitherOf4::B(view! { <p class="no"><Message text=message /></p> }),
        Standing::Aside => EitherOf4::C(view! {
            <div class="row"><Button on_press=move || decide(source.get())>"Decide this sentence"</Button></div>
        }),
        Standing::Asked(sentence) => EitherOf4::D(view! { <Asked sentence figure /> }),
    };
    view! {
        <div class="stack">
            <h3>"Decide a sentence"</h3>
            <Prose text="Use `x` and `y`, `forall` and `exists`, predicates such as `P(x)` and `R(x, y)`, and \
                         comparisons such as `y < x + 3`. The translation replaces the formula in the editor." />
            <TextField label="First-order sentence" value=source on_input=decide />
            {standing}
            <h3>"The formula in the editor, read on the interval [x, y]"</h3>
            <Scrolling name="First-order reading">
                <p class="math">{move || read_as_sentence(&reading.read())}</p>
            </Scrolling>
        </div>
    }
}

/// The sentence as read, which shows how far each quantifier reaches, and the model in its terms.
#[component]
fn Asked(sentence: Sentence, figure: Figure) -> impl IntoView {
    let echo = displayed(&sentence.print(Notation::Unicode).unwrap_or_default());
    let structure = move || {
        let structure = Structure::new(&sentence, figure.shown.get().filter(|_| !figure.is_stale.get())?.model());
        let extension =
            |extension: &Extension| view! { <dt>{extension.name.clone()}</dt><dd>{extension.to_string()}</dd> };
        Some(view! {
            <p class="hint">{structure.caption()}</p>
            <dl class="facts">{structure.extensions.iter().map(extension).collect_view()}</dl>
        })
    };
    view! {
        <Scrolling name="The sentence as read"><p class="math">{echo}</p></Scrolling>
        {structure}
    }
}
