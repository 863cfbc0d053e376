//! Lets a picture and its stepper fill the window. Nothing is drawn anew: the styles hide the rest of the page.

use leptos::ev;
use leptos::prelude::*;

use crate::playground::link::Key;
use crate::playground::navigation::Panel;
use crate::web::page::state::Route;
use crate::web::page::widgets::Button;

/// The parts that can be shown or left out. The styles know each by its name.
const OF_A_MODEL: [&str; 4] = ["Grid", "Sequence", "Timeline", "Panel"];
const OF_A_PROOF: [&str; 3] = ["Pictures", "Steps", "Panel"];

/// The button that fills the window, and then the choice of what it is filled with.
#[component]
pub fn Projector(route: Route, #[prop(into)] shows_proof: Signal<bool>) -> impl IntoView {
    let (is_filled, left_out) = (RwSignal::new(false), RwSignal::new(Vec::<&'static str>::new()));
    let fill = move || {
        // A contraction, a generator and the complete procedure are stepped in their panel.
        let view = route.view.read();
        let is_walking = view.panel() == Panel::Rows && shows_proof.get() && !view.get(Key::Stage).is_empty();
        left_out.set(match view.panel() {
            _ if is_walking => vec!["Pictures", "Steps", "Timeline"],
            Panel::Contract | Panel::Generator => vec!["Timeline"],
            _ => vec!["Timeline", "Panel"],
        });
        is_filled.update(|is_filled| *is_filled = !*is_filled);
    };
    Effect::new(move || {
        let Some(root) = document().document_element() else { return };
        let _ = match is_filled.get() {
            true => root.set_attribute("data-filled-without", &left_out.get().join(" ")),
            false => root.remove_attribute("data-filled-without"),
        };
    });
    let keys = window_event_listener(ev::keydown, move |event| {
        if event.key() == "Escape" && !event.default_prevented() {
            is_filled.set(false);
        }
    });
    on_cleanup(move || {
        keys.remove();
        let _ = document().document_element().map(|root| root.remove_attribute("data-filled-without"));
    });
    let switch = move |&part: &&'static str| {
        let is_shown = move || !left_out.read().contains(&part);
        let on_press = move || match is_shown() {
            true => left_out.write().push(part),
            false => left_out.write().retain(|other| *other != part),
        };
        view! { <Button on_press pressed=is_shown>{part}</Button> }
    };
    let parts = move || if shows_proof.get() { &OF_A_PROOF[..] } else { &OF_A_MODEL[..] };
    view! {
        <div class="projector row">
            <Show when=move || is_filled.get()>
                <div class="row" role="group" aria-label="What fills the window">
                    {move || parts().iter().map(switch).collect_view()}
                </div>
            </Show>
            <Button on_press=fill name="Fill the window" pressed=is_filled class="filler" />
        </div>
    }
}
