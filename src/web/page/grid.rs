//! The compass grid, and the pointers and keys that pan it, zoom it and select in it.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

use super::app::{App, Change};
use super::canvas::{paint, place_of, watch_size};
use super::widgets::{Button, button, hint, live, nothing, row, swatch, tag, text};
use crate::draw::{Place, Viewport};
use crate::link::Key;
use crate::model::{Interval, Loop};

/// A pointer that moves less than this is a click.
const CLICK_SLACK: f64 = 6.0;
const MOST_IN_LEGEND: usize = 24;

#[derive(Clone, Default)]
struct Gesture {
    pointers: Vec<(i32, Place)>,
    travelled: f64,
}

pub fn grid(app: App) -> AnyView {
    let canvas = NodeRef::<Canvas>::new();
    let size = watch_size(canvas);
    let points = Memo::new(move |_| {
        let usual = || app.shown.read().as_ref().map(|shown| Viewport::points_of_interest(&shown.compass.frame()));
        app.overlay.read().points.clone().or_else(usual).unwrap_or(0..1)
    });
    let fitted = Memo::new(move |_| Viewport::fitting(&points.read(), size.get()));
    // Where the user has moved to, for as long as the fitted view stays the same.
    let moved = RwSignal::new(None::<(Viewport, Viewport)>);
    let viewport =
        Memo::new(move |_| moved.get().filter(|moved| moved.0 == fitted.get()).map_or(fitted.get(), |moved| moved.1));
    let steer = move |change: &dyn Fn(&mut Viewport)| {
        let mut next = viewport.get_untracked();
        change(&mut next);
        moved.set(Some((fitted.get_untracked(), next)));
    };

    let (cell, step) = (Memo::new(move |_| app.cell()), Memo::new(move |_| app.step()));
    for target in [cell, Memo::new(move |_| step.get().map(|y| Interval { x: y, y }))] {
        Effect::new(move || {
            if let (Some(cell), true) = (target.get(), fitted.get().size[0] > 0.0) {
                steer(&|viewport| viewport.reveal(cell));
            }
        });
    }
    Effect::new(move || {
        let (viewport, Some(canvas)) = (viewport.get(), canvas.get()) else { return };
        let Some(picture) = app.with_scene(|scene| scene.grid(&viewport)).filter(|_| viewport.size[0] > 0.0) else {
            return;
        };
        paint(&canvas, &picture, window().device_pixel_ratio(), app.dark.get());
        let [columns, _] = viewport.seen();
        let _ = canvas.set_attribute("data-columns", &format!("{}..{}", columns.start, columns.end));
        let _ =
            window().performance().map(|clock| (clock.clear_marks_with_mark_name("painted"), clock.mark("painted")));
        if app.seen.get_untracked() != columns {
            app.seen.set(columns);
        }
    });

    let gesture = StoredValue::new(Gesture::default());
    let on_down = move |event: PointerEvent| {
        let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        gesture.update_value(|gesture| {
            gesture.travelled = if gesture.pointers.is_empty() { 0.0 } else { f64::INFINITY };
            gesture.pointers.push((event.pointer_id(), place_of(&event)));
        });
    };
    let on_move = move |event: PointerEvent| {
        let mut now = gesture.get_value();
        let Some(index) = now.pointers.iter().position(|pointer| pointer.0 == event.pointer_id()) else { return };
        let (from, to) = (std::mem::replace(&mut now.pointers[index].1, place_of(&event)), place_of(&event));
        now.travelled += distance(from, to);
        match now.pointers[..] {
            [_] if now.travelled > CLICK_SLACK => steer(&|viewport| viewport.pan([to[0] - from[0], to[1] - from[1]])),
            [first, second] => {
                let other = if index == 0 { second.1 } else { first.1 };
                steer(&|viewport| viewport.zoom(distance(to, other).max(1.0) / distance(from, other).max(1.0), other));
            }
            _ => {}
        }
        gesture.set_value(now);
    };
    let release = move |event: &PointerEvent| {
        let was_click = gesture.with_value(|gesture| gesture.pointers.len() == 1 && gesture.travelled <= CLICK_SLACK);
        gesture.update_value(|gesture| gesture.pointers.retain(|pointer| pointer.0 != event.pointer_id()));
        was_click
    };
    let on_wheel = move |event: WheelEvent| {
        // Until the grid has the focus, the wheel scrolls the page.
        if event.ctrl_key() || document().active_element().as_ref() == Some(&event_target(&event)) {
            event.prevent_default();
            steer(&|viewport| viewport.zoom((-event.delta_y().clamp(-60.0, 60.0) / 200.0).exp(), place_of(&event)));
        }
    };
    let zoom = move |factor: f64| steer(&|viewport| viewport.zoom(factor, viewport.size.map(|side| side / 2.0)));
    let on_key = move |event: KeyboardEvent| {
        untrack(|| {
            match event.key().as_str() {
                _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
                "ArrowLeft" => move_selection(app, -1, 0),
                "ArrowRight" => move_selection(app, 1, 0),
                "ArrowDown" => move_selection(app, 0, -1),
                "ArrowUp" => move_selection(app, 0, 1),
                "Enter" | " " => cell.get().map_or_else(|| move_selection(app, 0, 0), |cell| app.touch(cell)),
                "Escape" => app.select(None),
                "+" | "=" => zoom(1.4),
                "-" => zoom(1.0 / 1.4),
                _ => return,
            }
            event.prevent_default();
        });
    };

    let zooming = vec![
        Button::new("+", move || zoom(1.4)).named("Zoom in").view(),
        Button::new("−", move || zoom(1.0 / 1.4)).named("Zoom out").view(),
        button("Fit", move || moved.set(None)),
    ];
    view! {
        {live(move || caption(app))}
        <div class="canvas">
            <canvas
                id="grid"
                node_ref=canvas
                tabindex="0"
                role="application"
                aria-label="Compass grid. The arrow keys select a cell, Enter draws on it, plus and minus zoom."
                on:pointerdown=on_down
                on:pointermove=on_move
                on:pointerup=move |event| if release(&event) { app.touch(viewport.get_untracked().cell_at(place_of(&event))) }
                on:pointercancel=move |event| _ = release(&event)
                on:wheel=on_wheel
                on:keydown=on_key
            ></canvas>
            {tag("div", "row zoom", zooming)}
        </div>
        {live(move || legend(app))}
    }
    .into_any()
}

fn distance(a: Place, b: Place) -> f64 {
    (a[0] - b[0]).hypot(a[1] - b[1])
}

/// The first key selects the anchor.
fn move_selection(app: App, across: i64, up: i64) {
    let Some(shown) = app.shown.get() else { return };
    let next = app
        .cell()
        .map_or(shown.compass.evaluation.model().anchor, |cell| Interval { x: cell.x + across, y: cell.y + up });
    if shown.compass.frame().contains(next) {
        app.select(Some(next));
    }
}

fn caption(app: App) -> AnyView {
    let Some(shown) = app.shown.get() else { return nothing() };
    let evaluation = &shown.compass.evaluation;
    let truth = if evaluation.holds() != app.valid.get() { "holds" } else { "fails" };
    let mut parts = vec![hint(format!(
        "Each crossing is the interval from its x to its y, and your formula {truth} on the ringed one, {}.",
        evaluation.model().anchor
    ))];
    if matches!(*app.drawn.read(), Some(Ok(_))) && app.substitute.read().is_none() {
        parts.push(row(vec![
            text("strong", "", "This is your drawing."),
            button("Show the solver's model", move || app.ask(Change::Jump, Key::Model, "")),
        ]));
    }
    tag("div", "caption", parts)
}

fn legend(app: App) -> AnyView {
    let Some(shown) = app.shown.get() else { return nothing() };
    let entry = |key: AnyView, name: String| tag("li", "", vec![key, name.into_any()]);
    let letters = shown.compass.letters();
    let mut entries: Vec<AnyView> = letters
        .iter()
        .take(MOST_IN_LEGEND)
        .enumerate()
        .map(|(index, &name)| entry(swatch(app, index, index), name.into()))
        .collect();
    entries.extend(
        (letters.len() > MOST_IN_LEGEND)
            .then(|| entry(nothing(), format!("and {} more letters", letters.len() - MOST_IN_LEGEND))),
    );
    let mut explain = |class, name| entries.push(entry(tag("span", class, Vec::new()), name));
    explain("key anchor", "anchor".into());
    explain("key band", format!("length below k = {}", shown.compass.k));
    let frame = shown.compass.frame();
    for (repeat, what) in [(frame.future, "rows repeat upwards"), (frame.past, "columns repeat leftwards")] {
        if let Some(Loop { period, .. }) = repeat {
            explain("key loop", format!("{what}, period {period}"));
        }
    }
    if app.cell().is_some() {
        explain("key right", "what ◇ᵣ sees".into());
        explain("key left", "what ◇ₗ sees".into());
    }
    tag("ul", "legend", entries)
}
