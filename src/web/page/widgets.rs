//! Small parts that the page shares. Each has one type, which keeps the code small.

use std::sync::Arc;

use leptos::prelude::*;

use super::app::{App, Change};
use crate::picture::draw::{Ink, glyph};
use crate::playground::link::Key;

type Flag = Arc<dyn Fn() -> bool + Send + Sync>;

pub fn nothing() -> AnyView {
    ().into_any()
}

/// A part that is built anew whenever something that it read changes.
pub fn live(build: impl Fn() -> AnyView + Send + Sync + 'static) -> AnyView {
    let build: Arc<dyn Fn() -> AnyView + Send + Sync> = Arc::new(build);
    (move || build()).into_any()
}

/// A part that is built once each time that the condition becomes true.
pub fn when(
    condition: impl Fn() -> bool + Send + Sync + 'static,
    build: impl Fn() -> AnyView + Send + Sync + 'static,
) -> AnyView {
    let condition: Flag = Arc::new(condition);
    let holds = memo_of(condition);
    live(move || if holds.get() { untrack(&build) } else { nothing() })
}

/// `Effect::new`, compiled once and not for each closure, which keeps the first load small.
pub fn effect(run: impl FnMut() + 'static) {
    Effect::new(Box::new(run) as Box<dyn FnMut()>);
}

fn memo_of(flag: Flag) -> Memo<bool> {
    Memo::new(move |_| flag())
}

pub struct Button {
    pub label: String,
    /// The name for screen readers and the tooltip, where the label is a symbol.
    pub name: Option<String>,
    pub class: &'static str,
    pressed: Option<Flag>,
    enabled: Option<Flag>,
    action: Box<dyn Fn()>,
}

impl Button {
    pub fn new(label: impl Into<String>, action: impl Fn() + 'static) -> Self {
        Self { label: label.into(), name: None, class: "", pressed: None, enabled: None, action: Box::new(action) }
    }

    pub fn named(self, name: impl Into<String>) -> Self {
        Self { name: Some(name.into()), ..self }
    }

    pub fn class(self, class: &'static str) -> Self {
        Self { class, ..self }
    }

    pub fn pressed(self, pressed: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { pressed: Some(Arc::new(pressed)), ..self }
    }

    /// A button that is not enabled keeps the focus, so that the keyboard does not lose its place.
    pub fn enabled(self, enabled: impl Fn() -> bool + Send + Sync + 'static) -> Self {
        Self { enabled: Some(Arc::new(enabled)), ..self }
    }

    pub fn view(self) -> AnyView {
        let Self { label, name, class, pressed, enabled, action } = self;
        let is_off = memo_of(Arc::new(move || enabled.as_ref().is_some_and(|enabled| !enabled())));
        view! {
            <button
                class=class
                title=name.clone()
                aria-label=name
                aria-pressed=move || pressed.as_ref().map(|pressed| pressed().to_string())
                aria-disabled=move || is_off.get().then_some("true")
                on:click=move |_| untrack(|| if !is_off.get() { action() })
            >
                {label}
            </button>
        }
        .into_any()
    }
}

pub fn button(label: impl Into<String>, action: impl Fn() + 'static) -> AnyView {
    Button::new(label, action).view()
}

pub fn toggle(
    label: impl Into<String>,
    pressed: impl Fn() -> bool + Send + Sync + 'static,
    action: impl Fn() + 'static,
) -> AnyView {
    Button::new(label, action).pressed(pressed).view()
}

/// An element with a class and nothing else.
pub fn tag(name: &'static str, class: &'static str, children: Vec<AnyView>) -> AnyView {
    leptos::html::custom(name).class(class).child(children).into_any()
}

pub fn text(name: &'static str, class: &'static str, content: impl Into<String>) -> AnyView {
    tag(name, class, vec![content.into().into_any()])
}

pub fn paragraph(content: impl Into<String>) -> AnyView {
    text("p", "", content)
}

pub fn hint(content: impl Into<String>) -> AnyView {
    text("p", "hint", content)
}

pub fn heading(content: impl Into<String>) -> AnyView {
    text("h3", "", content)
}

pub fn row(children: Vec<AnyView>) -> AnyView {
    tag("div", "row", children)
}

pub fn stack(children: Vec<AnyView>) -> AnyView {
    tag("div", "stack", children)
}

/// Prose in which `backticks` mark formulas and *stars* mark terms.
pub fn prose(content: &str) -> AnyView {
    let plain = |part: &str| {
        part.split('*').enumerate().map(|(index, part)| text(["span", "em"][index % 2], "", part)).collect()
    };
    let parts = content
        .split('`')
        .enumerate()
        .flat_map(|(index, part)| if index % 2 == 1 { vec![text("code", "", part)] } else { plain(part) });
    tag("p", "", parts.collect())
}

/// Terms, each with what is said of it.
pub fn facts(rows: Vec<(String, AnyView)>) -> AnyView {
    tag(
        "dl",
        "facts",
        rows.into_iter().flat_map(|(term, value)| [text("dt", "", term), tag("dd", "", vec![value])]).collect(),
    )
}

/// A region that scrolls, which the keyboard must be able to reach.
pub fn scrolling(name: &'static str, content: AnyView) -> AnyView {
    view! { <div class="scrolls" tabindex="0" role="group" aria-label=name>{content}</div> }.into_any()
}

pub fn table(name: &'static str, headings: &[&'static str], rows: Vec<Vec<AnyView>>) -> AnyView {
    let head = tag("thead", "", vec![tag("tr", "", headings.iter().map(|&heading| text("th", "", heading)).collect())]);
    let row = |cells: Vec<AnyView>| tag("tr", "", cells.into_iter().map(|cell| tag("td", "", vec![cell])).collect());
    scrolling(name, tag("table", "", vec![head, tag("tbody", "", rows.into_iter().map(row).collect())]))
}

/// A labelled field. `commit` gets its text: on each key for `"text"`, and on leaving it for `"number"`.
pub fn field(label: &'static str, kind: &'static str, value: Signal<String>, commit: Callback<String>) -> AnyView {
    let on = move |wanted: &'static str| {
        move |event| {
            if kind == wanted {
                untrack(|| commit.run(event_target_value(&event)))
            }
        }
    };
    view! {
        <label class="field">
            <span>{label}</span>
            <input type=kind prop:value=value spellcheck="false" autocapitalize="off" on:input=on("text") on:change=on("number") />
        </label>
    }
    .into_any()
}

/// A list to choose from. `options` are values with their labels.
pub fn choice(
    name: &'static str,
    options: Vec<(String, String)>,
    chosen: Signal<String>,
    choose: Callback<String>,
) -> AnyView {
    let option = |(value, label): (String, String)| {
        view! { <option value=value.clone() prop:selected=move || *chosen.read() == value>{label}</option> }
    };
    view! {
        <select aria-label=name on:change=move |event| untrack(|| choose.run(event_target_value(&event)))>
            {options.into_iter().map(option).collect::<Vec<_>>()}
        </select>
    }
    .into_any()
}

/// The glyph of the letter with this index, or a square of the hue if `shape` is 1.
pub fn swatch(app: App, hue: usize, shape: usize) -> AnyView {
    let points: Vec<String> = glyph(shape, [8.0, 8.0], 5.5)
        .iter()
        .map(|[x, y]| format!("{},{}", (x * 10.0) as i32, (y * 10.0) as i32))
        .collect();
    view! {
        <svg class="swatch" viewBox="0 0 160 160" aria-hidden="true">
            <polygon points=points.join(" ") fill=move || Ink::Hue(hue).css(app.dark.get()) />
        </svg>
    }
    .into_any()
}

/// Back and forward through the stages `0..=last` of a panel.
pub fn stages(app: App, stage: Memo<usize>, last: usize, forward: &'static str) -> AnyView {
    let go = move |stage: usize| {
        app.set(Change::Stepping, Key::Stage, if stage == 0 { String::new() } else { stage.to_string() })
    };
    row(vec![
        Button::new("Back", move || go(stage.get() - 1)).enabled(move || stage.get() > 0).view(),
        Button::new(forward, move || go(stage.get() + 1)).enabled(move || stage.get() < last).class("primary").view(),
    ])
}

pub fn stage(app: App, last: usize) -> Memo<usize> {
    Memo::new(move |_| app.view.read().number(Key::Stage).unwrap_or(0).clamp(0, last as i64) as usize)
}

pub fn count(number: usize, noun: &str) -> String {
    format!("{number} {noun}{}", if number == 1 { "" } else { "s" })
}
