//! The controls that reveal the grid one row at a time.

use std::time::Duration;

use leptos::prelude::*;

use crate::model::Point;
use crate::playground::shown::Shown;
use crate::web::page::state::Figure;
use crate::web::page::widgets::Stepping;

const PLAYING_PACE: Duration = Duration::from_millis(1100);

/// The buttons and the slider under the grid.
#[component]
pub fn Stepper(figure: Figure) -> impl IntoView {
    let range = Memo::new(move |_| figure.shown.read().as_ref().map_or((0, 0), Shown::rows));
    let has = move |row: Point| figure.shown.read().as_ref().is_some_and(|shown| shown.has_row(row));
    let go = move |row: Option<Point>| figure.step_to(row);
    view! { <Stepping noun=["row", "Row"] range place=figure.step has go pace=PLAYING_PACE /> }
}
