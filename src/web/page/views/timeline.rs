//! The timeline. A click picks a bar, and a drag from one point to another picks that interval.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::PointerEvent;

use crate::model::{Interval, Point};
use crate::picture::draw::{self, Scene};
use crate::web::page::browser::canvas::{place_of, show, watch_size};
use crate::web::page::state::{Figure, Theme};

/// The intervals in sight as bars.
#[component]
pub fn Timeline(figure: Figure) -> impl IntoView {
    let (canvas, theme) = (NodeRef::<Canvas>::new(), Theme::of_page());
    let size = watch_size(canvas);
    let width = Memo::new(move |_| size.get()[0]);
    let drawn = StoredValue::new(None::<draw::Timeline>);
    let dragged = RwSignal::new(None::<(Point, Point)>);
    let interval = |(a, b): (Point, Point)| Interval { x: a.min(b), y: a.max(b) };
    Effect::new(move || {
        let (Some(canvas), width @ 1.0..) = (canvas.get(), width.get()) else { return };
        let selected = dragged.get().filter(|(from, to)| from != to).map(interval);
        let timeline = figure.with_scene(|scene| {
            Scene { selected: selected.or(scene.selected), ..*scene }.timeline(&figure.seen.read(), width)
        });
        if let Some(timeline) = &timeline {
            show(&canvas, &timeline.picture, theme.is_dark());
        }
        drawn.set_value(timeline);
    });

    let point_at = move |event: &PointerEvent| {
        drawn.with_value(|drawn| drawn.as_ref().map(|drawn| drawn.point_at(place_of(event))))
    };
    let on_down = move |event: PointerEvent| {
        let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        dragged.set(point_at(&event).map(|point| (point, point)));
    };
    let on_move = move |event: PointerEvent| {
        if let Some(((from, _), to)) = dragged.get_untracked().zip(point_at(&event)) {
            dragged.set(Some((from, to)));
        }
    };
    let on_up = move |event: PointerEvent| {
        let Some(ends) = dragged.get_untracked() else { return };
        let bar = drawn.with_value(|drawn| drawn.as_ref()?.bar_at(place_of(&event))).filter(|_| ends.0 == ends.1);
        dragged.set(None);
        figure.touch(bar.unwrap_or(interval(ends)));
    };
    view! {
        <div class="timeline">
            <canvas
                id="timeline"
                node_ref=canvas
                role="img"
                aria-label="The intervals of the grid as bars above a line of points"
                on:pointerdown=on_down
                on:pointermove=on_move
                on:pointerup=on_up
                on:pointercancel=move |_| dragged.set(None)
            ></canvas>
        </div>
    }
}
