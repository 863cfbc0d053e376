//! The compass grid, and the pointers and keys that pan it, zoom it and select in it.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::{KeyboardEvent, PointerEvent, WheelEvent};

use super::app::App;
use super::canvas::{place_of, show, watch_size};
use super::legend::{caption, legend};
use super::widgets::{Button, button, effect, live, tag};
use crate::model::Interval;
use crate::picture::draw::{Place, Viewport};

/// A pointer that moves less than this is a click.
const CLICK_SLACK: f64 = 6.0;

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
        effect(move || {
            if let (Some(cell), true) = (target.get(), fitted.get().size[0] > 0.0) {
                steer(&|viewport| viewport.reveal(cell));
            }
        });
    }
    effect(move || {
        let (viewport, Some(canvas)) = (viewport.get(), canvas.get()) else { return };
        let Some(picture) = app.with_scene(|scene| scene.grid(&viewport)).filter(|_| viewport.size[0] > 0.0) else {
            return;
        };
        show(&canvas, &picture, app.dark.get());
        let [columns, rows] = viewport.seen();
        let columns = columns.start.min(rows.end)..columns.end.min(rows.end);
        // Tests find the cells by these.
        let [x, y] = viewport.place(0.0, 0.0).map(|side| side as i64);
        let _ = canvas.set_attribute("data-origin", &format!("{x} {y} {}", (viewport.scale * 1e3) as i64));
        let _ = canvas.set_attribute("data-columns", &format!("{}..{}", columns.start, columns.end));
        let _ =
            window().performance().map(|clock| (clock.clear_marks_with_mark_name("painted"), clock.mark("painted")));
        if app.seen.get_untracked() != columns {
            app.seen.set(columns);
        }
    });

    let cell_under = move |event: &PointerEvent| {
        untrack(|| app.with_scene(|scene| scene.cell_near(&viewport.get(), place_of(event))))
    };
    let hovered = RwSignal::new(None);
    let readout = Memo::new(move |_| hovered.get().and_then(|cell| Some(format!("{cell} {}", app.letters_on(cell)?))));
    let gesture = StoredValue::new(Gesture::default());
    let on_down = move |event: PointerEvent| {
        if event.button() != 0 {
            return;
        }
        let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        gesture.update_value(|gesture| {
            gesture.travelled = if gesture.pointers.is_empty() { 0.0 } else { f64::INFINITY };
            gesture.pointers.push((event.pointer_id(), place_of(&event)));
        });
    };
    let on_move = move |event: PointerEvent| {
        let mut now = gesture.get_value();
        let Some(index) = now.pointers.iter().position(|pointer| pointer.0 == event.pointer_id()) else {
            return hovered.set(cell_under(&event));
        };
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
    let zoom = move |factor: f64| {
        steer(&|viewport| {
            let selected = cell.get_untracked().map(|cell| viewport.clamp(viewport.place_of(cell)));
            viewport.zoom(factor, selected.unwrap_or(viewport.size.map(|side| side / 2.0)));
        });
    };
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
                "0" => moved.set(None),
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
                on:pointerup=move |event| if let (true, Some(cell)) = (release(&event), cell_under(&event)) { app.touch(cell) }
                on:pointerleave=move |_| hovered.set(None)
                on:pointercancel=move |event| _ = release(&event)
                on:wheel=on_wheel
                on:keydown=on_key
            ></canvas>
            <div class="corner">
                <span class="readout" aria-hidden="true">{move || readout.get().unwrap_or_default()}</span>
                {tag("div", "zoom", zooming)}
            </div>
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
