//! The sequence of configurations beside the grid.

use leptos::prelude::*;

use crate::compass::grouped;
use crate::model::Bounds;
use crate::picture::draw::{SequenceTable, Viewport};
use crate::playground::shared::Shared;
use crate::web::page::state::Figure;
use crate::web::page::widgets::{Button, MarkChip, SequencePress, SequenceView, focus_panel, inline};

/// The table of the model in the picture. If there is room, its lines are level with the rows in the `viewport`.
#[component]
pub fn Sequence(figure: Figure, viewport: Memo<Viewport>) -> impl IntoView {
    let table = Memo::new(move |old: Option<&Shared<SequenceTable>>| match figure.sequence.get() {
        Some(Ok(table)) => table,
        _ => old.cloned().unwrap_or_else(|| Shared::new(SequenceTable::default())),
    });
    let failure = Memo::new(move |_| figure.sequence.get()?.err());
    let top = Memo::new(move |_| table.read().top_if_level(&*figure.layout.get()?, &viewport.get()));
    let rem = |pixels: f64| format!("{}rem", pixels / 16.0);
    let on_press = move |pressed| match pressed {
        SequencePress::Row(row) => figure.pick(row),
        SequencePress::Pair(lower, upper) => figure.pick_rows(&[lower, upper]),
        SequencePress::Skipped(rows) => show_more(figure, rows),
    };
    let otherwise = move || view! { <p class="hint">{move || failure.get().map(|cause| cause.to_string())}</p> };
    view! {
        <div
            class="counts"
            class:level=move || top.get().is_some()
            style=("--above", move || rem(top.get().unwrap_or(0.0)))
            style=("--slot", move || rem(viewport.get().scale))
        >
            <p class="title"><strong>"The sequence"</strong>" counts each row’s marks"</p>
            <Show when=move || failure.read().is_none() fallback=otherwise>
                <SequenceView name="Sequence of configurations" verb="Pick" table pointed=figure.pointed_mark on_press />
            </Show>
            <Pointed figure />
            <Compared figure />
        </div>
    }
    .into_any()
}

/// Opens the fold that hides these rows, or else steps among them.
fn show_more(figure: Figure, rows: Bounds) {
    let Some(layout) = figure.layout.get() else { return };
    match layout.folding.fold_at(layout.folding.slot(rows.first)).filter(|fold| fold.points.covers(rows)) {
        Some(fold) => figure.open(fold),
        None if figure.step.get().is_some_and(|step| step > rows.last) => figure.step_to(Some(rows.last)),
        None => figure.step_to(Some(rows.first)),
    }
}

/// What comes of the picked rows, for a screen on which the panel is out of sight.
#[component]
fn Compared(figure: Figure) -> impl IntoView {
    move || {
        let (words, is_pair) = match figure.picked.get()[..] {
            [row] => (format!("Row {} is picked. Pick a second one.", grouped(row)), false),
            [lower, upper] => {
                let rows = format!("Rows {} and {}", grouped(lower), grouped(upper));
                let is_equivalent = figure.picked_comparison()?.is_equivalent();
                (format!("{rows}: {}equivalent.", if is_equivalent { "" } else { "not " }), true)
            }
            _ => return None,
        };
        let way = is_pair.then(|| view! { <Button on_press=focus_panel>"Go to the reason"</Button> });
        Some(view! { <div class="flag row apart nearby">{words}{way}</div> })
    }
}

/// What the mark under the pointer says.
#[component]
fn Pointed(figure: Figure) -> impl IntoView {
    move || {
        let (pointed, shown) = (figure.pointed_mark.get()?, figure.shown.get()?);
        figure.sequence.get()?.ok()?.columns.iter().find(|column| column.mark == pointed.mark)?;
        let words = shown.pointed_in_words(pointed);
        Some(
            view! { <p class="pointed"><MarkChip mark=pointed.mark pointed=figure.pointed_mark />" "{inline(&words)}</p> },
        )
    }
}
