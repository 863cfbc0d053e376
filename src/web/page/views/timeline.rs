//! The timeline. A click picks a bar, and a drag from one point to another picks that interval.
//! A click on a break mark opens its fold.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::{HtmlCanvasElement, PointerEvent};

use crate::model::{Interval, Point};
use crate::picture::draw::{self, Extent, Overlay, Scene};
use crate::web::page::browser::canvas::{place_of, show, watch_size};
use crate::web::page::state::{Figure, Theme};

/// So many pixels at the foot of a timeline are blank, and may be cut off.
const SLACK: f64 = 2.0;

/// The intervals in sight as bars.
#[component]
pub fn Timeline(figure: Figure) -> impl IntoView {
    let (canvas, theme) = (NodeRef::<Canvas>::new(), Theme::of_page());
    let size = watch_size(canvas);
    let width = Memo::new(move |_| size.get()[0]);
    let drawn = StoredValue::new(None::<draw::Timeline>);
    // The grid takes the height that is left, and picks the points in sight. So the box is as high as the usual points
    // need, whichever are in sight, and scrolls if those need more.
    let box_height = Memo::new(move |_| {
        let (shown, layout) = (figure.shown.get()?, figure.layout.get()?);
        let overlay = shown.overlay(Overlay::default(), None);
        let scene = Scene { compass: &shown.compass, selected: None, lit: None, overlay: &overlay };
        Some(scene.timeline(&layout, &layout.slots, width.get(), Extent::Screen).picture.height)
    });
    let scrolls = RwSignal::new(false);
    let dragged = RwSignal::new(None::<(Point, Point)>);
    let interval = |(a, b): (Point, Point)| Interval { x: a.min(b), y: a.max(b) };
    // A step changes the picture twice, once more when the grid has moved. Only the last one of a frame is painted.
    let is_due = StoredValue::new(false);
    let paint_soon = move |canvas: HtmlCanvasElement| {
        if is_due.try_update_value(|is_due| std::mem::replace(is_due, true)) == Some(false) {
            request_animation_frame(move || {
                is_due.try_set_value(false);
                drawn.try_with_value(|drawn| {
                    drawn.iter().for_each(|drawn| show(&canvas, &drawn.picture, untrack(|| theme.is_dark())))
                });
            });
        }
    };
    Effect::new(move || {
        let _ = theme.is_dark();
        let (Some(canvas), width @ 1.0..) = (canvas.get(), width.get()) else { return };
        let selected = dragged.get().filter(|(from, to)| from != to).map(interval);
        let timeline = figure.with_scene(|scene, layout| {
            let seen = Some(figure.seen.get()).filter(|seen| !seen.is_empty()).unwrap_or(layout.slots.clone());
            Scene { selected: selected.or(scene.selected), ..*scene }.timeline(layout, &seen, width, Extent::Screen)
        });
        if let Some(timeline) = &timeline {
            paint_soon(canvas);
            scrolls.set(box_height.get().is_some_and(|height| timeline.picture.height > height + SLACK));
        }
        drawn.set_value(timeline);
    });

    let point_at = move |event: &PointerEvent| {
        drawn.with_value(|drawn| drawn.as_ref().map(|drawn| drawn.point_at(place_of(event))))
    };
    let is_on_fold = RwSignal::new(false);
    let on_down = move |event: PointerEvent| {
        let _ = event_target::<web_sys::Element>(&event).set_pointer_capture(event.pointer_id());
        dragged.set(point_at(&event).map(|point| (point, point)));
    };
    let on_move = move |event: PointerEvent| {
        is_on_fold
            .set(drawn.with_value(|drawn| drawn.as_ref().and_then(|drawn| drawn.fold_at(place_of(&event))).is_some()));
        if let Some(((from, _), to)) = dragged.get_untracked().zip(point_at(&event)) {
            dragged.set(Some((from, to)));
        }
    };
    let on_up = move |event: PointerEvent| {
        let Some(ends) = dragged.get_untracked() else { return };
        let (place, is_click) = (place_of(&event), ends.0 == ends.1);
        let hit = drawn.with_value(|drawn| drawn.as_ref().map(|drawn| (drawn.fold_at(place), drawn.bar_at(place))));
        dragged.set(None);
        match hit.filter(|_| is_click) {
            Some((Some(fold), _)) => figure.open(fold),
            Some((_, Some(bar))) => figure.touch(bar),
            _ => figure.touch(interval(ends)),
        }
    };
    view! {
        <div
            class="timeline"
            class:leads=move || figure.is_long()
            style:height=move || format!("{}rem", box_height.get().unwrap_or(0.0) / 16.0)
            style:overflow-y=move || if scrolls.get() { "auto" } else { "hidden" }
            style:box-sizing="content-box"
            style:flex="none"
            tabindex=move || scrolls.get().then_some("0")
        >
            <canvas
                id="timeline"
                node_ref=canvas
                class:on-fold=is_on_fold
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
