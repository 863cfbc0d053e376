//! The controls that reveal the grid one row at a time.

use std::time::Duration;

use leptos::prelude::*;

use crate::model::Point;
use crate::web::page::state::Figure;
use crate::web::page::widgets::{Button, Stepping};

const PLAYING_PACE: Duration = Duration::from_millis(1100);

/// The buttons and the slider for the rows. In a long model they also leap from change to change.
#[component]
pub fn Stepper(figure: Figure) -> impl IntoView {
    let range = Memo::new(move |_| figure.rows());
    let has = move |row: Point| figure.shown.read().as_ref().is_some_and(|shown| shown.has_row(row));
    let go = move |row: Option<Point>| figure.step_to(row);
    let is_long = Memo::new(move |_| figure.is_long());
    let leap = move |()| is_long.get().then(|| figure.step_to_change(true)).is_some();
    let notches = [
        Callback::new(move |row| figure.layout.get().map_or(row, |layout| layout.folding.slot(row))),
        Callback::new(move |slot| figure.layout.get().map_or(slot, |layout| layout.folding.point(slot))),
    ];
    view! {
        <Stepping noun=["row", "Row"] range place=figure.step has go pace=PLAYING_PACE leap notches>
            <Show when=move || is_long.get()>
                <Button on_press=move || figure.step_to_change(false) name="Previous change">"«"</Button>
                <Button on_press=move || figure.step_to_change(true) name="Next change">"»"</Button>
            </Show>
        </Stepping>
    }
}
