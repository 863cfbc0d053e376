//! Buttons, fields and lists to choose from.

use leptos::prelude::*;
use wasm_bindgen::JsCast;
use web_sys::{HtmlElement, HtmlSelectElement};

use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::web::page::state::Route;

/// A button.
#[component]
pub fn Button(
    /// What it does.
    #[prop(into)]
    on_press: Callback<()>,
    /// The name for screen readers and the tooltip, where the label is a symbol.
    #[prop(optional, into)]
    name: Option<String>,
    /// Its style.
    #[prop(optional)]
    class: &'static str,
    /// Makes it a toggle.
    #[prop(optional, into)]
    pressed: Option<Signal<bool>>,
    /// A button that is not enabled keeps the focus, so that the keyboard does not lose its place.
    #[prop(optional, into)]
    enabled: Option<Signal<bool>>,
    /// Its label.
    #[prop(optional)]
    children: Option<Children>,
) -> impl IntoView {
    let is_off = move || enabled.is_some_and(|enabled| !enabled.get());
    view! {
        <button
            class=class
            title=name.clone()
            aria-label=name
            aria-pressed=move || pressed.map(|pressed| pressed.get().to_string())
            aria-disabled=move || is_off().then_some("true")
            on:click=move |_| untrack(|| if !is_off() { on_press.run(()) })
        >
            {children.map(|label| label())}
        </button>
    }
}

/// Takes the keyboard to the open panel, for a button that removes itself.
pub fn focus_panel() {
    let panel = document().query_selector(".panel").ok().flatten();
    panel.map(JsCast::unchecked_into::<HtmlElement>).inspect(|panel| _ = panel.focus());
}

/// A labelled line of text, which is passed on at each key.
#[component]
pub fn TextField(label: &'static str, value: Memo<String>, #[prop(into)] on_input: Callback<String>) -> impl IntoView {
    view! {
        <label class="field">
            <span>{label}</span>
            <input
                type="text"
                prop:value=value
                spellcheck="false"
                autocapitalize="off"
                on:input=move |event| untrack(|| on_input.run(event_target_value(&event)))
            />
        </label>
    }
}

/// A labelled number, whose text is passed on when the user leaves it.
#[component]
pub fn NumberField(
    label: &'static str,
    #[prop(into)] value: Signal<String>,
    #[prop(into)] on_change: Callback<String>,
) -> impl IntoView {
    let change = move |event| untrack(|| on_change.run(event_target_value(&event)));
    view! {
        <label class="field">
            <span>{label}</span>
            <input type="number" prop:value=value on:change=change />
        </label>
    }
}

/// A list to choose from.
#[component]
pub fn Choice(
    /// Its name for screen readers.
    name: &'static str,
    /// Values with their labels.
    options: Vec<(String, String)>,
    /// The value that it shows. A menu of actions leaves this out, and always shows its empty value.
    #[prop(optional, into)]
    chosen: Option<Signal<String>>,
    /// Gets the value that the user picked.
    #[prop(into)]
    on_choose: Callback<String>,
) -> impl IntoView {
    let chosen = move || chosen.map(|chosen| chosen.get()).unwrap_or_default();
    let choose = move |event| {
        let list: HtmlSelectElement = event_target(&event);
        on_choose.run(list.value());
        list.set_value(&chosen());
    };
    let option = |(value, label): (String, String)| {
        view! { <option value=value.clone() prop:selected=move || chosen() == value>{label}</option> }
    };
    view! {
        <select aria-label=name on:change=move |event| untrack(|| choose(event))>
            {options.into_iter().map(option).collect_view()}
        </select>
    }
}

/// Back and forward through the stages `0..=last` of a panel.
#[component]
pub fn Stages(route: Route, stage: Memo<usize>, last: usize, forward: &'static str) -> impl IntoView {
    let go = move |stage: usize| {
        route.set(Change::Stepping, Key::Stage, if stage == 0 { String::new() } else { stage.to_string() })
    };
    let (has_previous, has_next) = (move || stage.get() > 0, move || stage.get() < last);
    view! {
        <div class="row">
            <Button on_press=move || go(stage.get() - 1) enabled=has_previous>"Back"</Button>
            <Button on_press=move || go(stage.get() + 1) enabled=has_next class="primary">{forward}</Button>
        </div>
    }
}
