//! The controls that reveal the grid one row at a time.

use std::time::Duration;

use leptos::ev;
use leptos::prelude::*;

use super::app::{App, Change};
use super::widgets::{Button, effect, live};
use crate::model::{Interval, Point};
use crate::picture::draw::Viewport;
use crate::playground::link::Key;

const PLAYING_PACE: Duration = Duration::from_millis(1100);

/// The first and the last row that the stepper offers. An infinite model can be stepped beyond them.
pub fn rows(app: App) -> (Point, Point) {
    let points = app.shown.read().as_ref().map_or(0..1, |shown| Viewport::points_of_interest(&shown.compass.frame()));
    (points.start, points.end - 1)
}

fn exists(app: App, y: Point) -> bool {
    app.shown.read().as_ref().is_some_and(|shown| shown.compass.frame().contains(Interval { x: y, y }))
}

fn go(app: App, row: Point) {
    let Some(shown) = app.shown.get().filter(|_| exists(app, row)) else { return };
    app.change(Change::Stepping, |view| {
        view.set(Key::Step, row.to_string());
        if view.get(Key::Panel) == "cell" {
            view.set(Key::Panel, "");
        }
    });
    let story = shown.compass.configuration(row).map(|row| shown.compass.story(&row)).unwrap_or_default();
    app.announcement
        .set(story.into_iter().fold(format!("Row {row}."), |said, (_, sentence)| format!("{said} {sentence}")));
}

pub fn controls(app: App) -> AnyView {
    let rows = Memo::new(move |_| rows(app));
    let step = Memo::new(move |_| app.step());
    let current = move || step.get().unwrap_or(rows.get().1);
    let next = move || step.get().map_or(rows.get().0, |row| row + 1);

    let playing = RwSignal::new(false);
    let advance = move || {
        go(app, next());
        playing.set(current() < rows.get().1);
    };
    effect(move || {
        if let Some(Ok(timer)) = playing.get().then(|| set_timeout_with_handle(move || untrack(advance), PLAYING_PACE))
        {
            on_cleanup(move || timer.clear());
        }
    });
    let play = move || match playing.get() {
        true => playing.set(false),
        false => {
            go(app, if current() >= rows.get().1 { rows.get().0 } else { next() });
            playing.set(true);
        }
    };
    let jump = move |row: Point| {
        playing.set(false);
        untrack(|| go(app, row));
    };

    let keys = window_event_listener(ev::keydown, move |event| {
        let is_typing =
            ["INPUT", "TEXTAREA", "SELECT"].contains(&event_target::<web_sys::Element>(&event).tag_name().as_str());
        match event.key().as_str() {
            _ if is_typing || event.default_prevented() || event.alt_key() || event.ctrl_key() || event.meta_key() => {}
            "ArrowRight" => jump(untrack(next)),
            "ArrowLeft" => jump(untrack(current) - 1),
            _ => {}
        }
    });
    on_cleanup(move || keys.remove());

    let show_all = move || {
        playing.set(false);
        app.set(Change::Stepping, Key::Step, "");
    };
    view! {
        <div class="row stepper" role="group" aria-label="Step through the rows">
            {Button::new("⇤", move || jump(rows.get().0)).named("First row").view()}
            {Button::new("←", move || jump(current() - 1)).named("Previous row").enabled(move || exists(app, current() - 1)).view()}
            {Button::new("", play).named("Play").pressed(move || playing.get()).class("primary play").view()}
            {Button::new("→", move || jump(next())).named("Next row").enabled(move || exists(app, next())).view()}
            {Button::new("⇥", move || jump(rows.get().1)).named("Last row").view()}
            <input
                type="range"
                aria-label="Row"
                min=move || rows.get().0.min(current()).to_string()
                max=move || rows.get().1.max(current()).to_string()
                prop:value=move || current().to_string()
                on:input=move |event| event_target_value(&event).parse().into_iter().for_each(jump)
            />
            <span class="position">{live(move || step.get().map_or("all rows".into(), |row| format!("row {row}")).into_any())}</span>
            {Button::new("All", show_all).named("All rows").enabled(move || step.get().is_some()).view()}
        </div>
    }
    .into_any()
}
