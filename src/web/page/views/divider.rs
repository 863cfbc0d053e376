//! The handles with which columns are made wider or narrower.

use leptos::prelude::*;
use web_sys::{Element, KeyboardEvent, PointerEvent};

use crate::playground::columns::{self, Column, NARROWEST, WIDEST, Widths};
use crate::web::page::browser::{canvas::magnification, storage};

/// What an arrow key adds or takes, in rem.
const KEY_STEP: f64 = 2.0;

fn in_rem(pixels: f64) -> f64 {
    pixels / 16.0 / magnification()
}

/// The widths that the browser has kept.
pub fn stored_widths() -> RwSignal<Widths> {
    RwSignal::new(Widths::read(&storage::get(columns::STORAGE_KEY).unwrap_or_default()))
}

/// The inner edge of a column. It is dragged or moved by the arrow keys, and Enter or a double click puts it back.
#[component]
pub fn Divider(column: Column, widths: RwSignal<Widths>, label: &'static str) -> impl IntoView {
    // The styles may give a column less than was asked for, so each change starts from what it has.
    let place =
        move || Some(document().query_selector(&format!(".{}", column.name())).ok()??.get_bounding_client_rect());
    let measured = move || place().map_or(NARROWEST, |place| in_rem(place.width()));
    // The panels may lie right of their handle, and then grow as it goes left.
    let rightwards = if column == Column::Panels { -1.0 } else { 1.0 };
    let announced = RwSignal::new(NARROWEST);
    let set = move |width: Option<f64>| {
        widths.update(|widths| widths.set(column, width));
        storage::set(columns::STORAGE_KEY, &widths.get_untracked().write());
        request_animation_frame(move || _ = announced.try_set(measured()));
    };
    let grip = StoredValue::new(None::<Grip>);
    let on_down = move |event: PointerEvent| {
        let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
        grip.set_value(Some(Grip { x: event.client_x(), width: measured() }));
    };
    let on_move = move |event: PointerEvent| {
        if let Some(Grip { x, width }) = grip.get_value().filter(|grip| grip.x != event.client_x()) {
            set(Some(width + rightwards * in_rem((event.client_x() - x).into())));
        }
    };
    let on_key = move |event: KeyboardEvent| {
        match event.key().as_str() {
            "ArrowLeft" => set(Some(measured() - rightwards * KEY_STEP)),
            "ArrowRight" => set(Some(measured() + rightwards * KEY_STEP)),
            "Home" => set(Some(NARROWEST)),
            "End" => set(Some(WIDEST)),
            "Enter" => set(None),
            _ => return,
        }
        event.prevent_default();
    };
    view! {
        <div
            class="divider"
            data-column=column.name()
            role="separator"
            tabindex="0"
            aria-orientation="vertical"
            aria-label=label
            title="Drag to resize. A double click puts it back."
            aria-valuemin=NARROWEST
            aria-valuemax=WIDEST
            aria-valuenow=move || announced.get().round()
            on:focus=move |_| announced.set(measured())
            on:pointerdown=on_down
            on:pointermove=on_move
            on:lostpointercapture=move |_| grip.set_value(None)
            on:dblclick=move |_| set(None)
            on:keydown=on_key
        ></div>
    }
}

/// Where a drag began, and the column's width then.
#[derive(Clone, Copy)]
struct Grip {
    x: i32,
    width: f64,
}
