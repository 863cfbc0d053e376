//! The compass grid, and the pointers and keys that pan it, zoom it and select in it.

use leptos::html::Canvas;
use leptos::prelude::*;
use web_sys::{Element, HtmlCanvasElement, KeyboardEvent, PointerEvent, WheelEvent};

use super::sequence::Sequence;
use crate::compass::grouped;
use crate::model::Interval;
use crate::picture::draw::{Fold, Layout, Place, Viewport};
use crate::playground::gesture::{Gesture, Motion};
use crate::playground::shared::Shared;
use crate::web::page::browser::canvas::{place_of, show, watch_size};
use crate::web::page::state::{Figure, Theme};
use crate::web::page::widgets::Button;

const ZOOM_STEP: f64 = 1.4;
const LABEL: &str =
    "Compass grid. The arrow keys select a cell, Enter draws on it, plus and minus zoom, O opens a fold.";

/// The part of the plane that the grid shows. It follows the selection, the stepper and the picked rows.
#[derive(Clone, Copy)]
struct Camera {
    viewport: Memo<Viewport>,
    fitted: Memo<Viewport>,
    /// Where the user has moved to, for as long as the fitted view stays the same.
    moved: RwSignal<Option<(Viewport, Viewport)>>,
    figure: Figure,
}

impl Camera {
    fn new(figure: Figure, size: Memo<Place>) -> Self {
        let row = Memo::new(move |_| figure.picked.read().last().copied().max(figure.step.get()));
        let fitted = Memo::new(move |_| {
            let fit = |layout: Shared<Layout>| layout.viewport_with(row.get(), size.get());
            figure.layout.get().map_or(Viewport::fitting(&(0..1), size.get()), fit)
        });
        let moved = RwSignal::new(None::<(Viewport, Viewport)>);
        let viewport = Memo::new(move |_| match moved.get() {
            Some((from, to)) if from == fitted.get() => to,
            _ => fitted.get(),
        });
        let camera = Self { viewport, fitted, moved, figure };
        for target in [figure.cell, Memo::new(move |_| row.get().map(|y| Interval { x: y, y }))] {
            Effect::new(move || {
                if let (Some(cell), true) = (target.get(), fitted.get().size[0] > 0.0) {
                    camera.steer(|viewport| viewport.reveal(camera.slots(cell)));
                }
            });
        }
        camera
    }

    fn slots(self, cell: Interval) -> Interval {
        let slot = |point| self.figure.layout.get_untracked().map_or(point, |layout| layout.folding.slot(point));
        Interval { x: slot(cell.x), y: slot(cell.y) }
    }

    fn steer(self, change: impl FnOnce(&mut Viewport)) {
        let mut next = self.viewport.get_untracked();
        change(&mut next);
        self.moved.set(Some((self.fitted.get_untracked(), next)));
    }

    /// Around the selected cell, or else the middle.
    fn zoom(self, factor: f64) {
        self.steer(|viewport| {
            let selected =
                self.figure.cell.get_untracked().map(|cell| viewport.clamp(viewport.place_of(self.slots(cell))));
            viewport.zoom(factor, selected.unwrap_or(viewport.size.map(|side| side / 2.0)));
        });
    }

    fn fit(self) {
        self.moved.set(None);
    }

    fn target(self, event: &PointerEvent) -> Option<Target> {
        let (viewport, place) = (self.viewport.get_untracked(), place_of(event));
        let found = untrack(|| {
            self.figure.with_scene(|scene, layout| {
                let fold = scene.fold_near(layout, &viewport, place).map(Target::Fold);
                fold.or_else(|| scene.cell_near(layout, &viewport, place).map(Target::Cell))
            })
        });
        found.flatten()
    }
}

/// What a pointer is on.
#[derive(Clone, Copy, PartialEq)]
enum Target {
    Cell(Interval),
    Fold(Fold),
}

/// The grid, with its zoom buttons and the name of the cell under the pointer, and the sequence beside it.
#[component]
pub fn Grid(figure: Figure) -> impl IntoView {
    let (canvas, theme) = (NodeRef::<Canvas>::new(), Theme::of_page());
    let camera = Camera::new(figure, watch_size(canvas));
    Effect::new(move || {
        if let Some(canvas) = canvas.get() {
            paint(&canvas, camera, theme.is_dark());
        }
    });

    let has_sequence = Memo::new(move |_| figure.sequence.read().is_some());
    let (hovered, gesture) = (RwSignal::new(None), StoredValue::new(Gesture::default()));
    let on_down = move |event: PointerEvent| {
        if event.button() == 0 {
            let _ = event_target::<Element>(&event).set_pointer_capture(event.pointer_id());
            gesture.write_value().press(event.pointer_id(), place_of(&event));
        }
    };
    let on_move = move |event: PointerEvent| match gesture.write_value().move_to(event.pointer_id(), place_of(&event)) {
        Motion::Hover => hovered.set(camera.target(&event)),
        Motion::Still => {}
        Motion::Pan(by) => camera.steer(|viewport| viewport.pan(by)),
        Motion::Zoom(factor, around) => camera.steer(|viewport| viewport.zoom(factor, around)),
    };
    let release = move |event: &PointerEvent| gesture.try_update_value(|gesture| gesture.release(event.pointer_id()));
    let on_up = move |event: PointerEvent| {
        if release(&event) == Some(true) {
            match camera.target(&event) {
                Some(Target::Cell(cell)) => figure.touch(cell),
                Some(Target::Fold(fold)) => figure.open(fold),
                None => figure.select(None),
            }
            hovered.set(None);
        }
    };
    view! {
        <div class="plate">
            <div class="canvas">
                <canvas
                    id="grid"
                    node_ref=canvas
                    class:on-fold=move || matches!(hovered.get(), Some(Target::Fold(_)))
                    tabindex="0"
                    role="application"
                    aria-label=LABEL
                    on:pointerdown=on_down
                    on:pointermove=on_move
                    on:pointerup=on_up
                    on:pointerleave=move |_| _ = hovered.try_set(None)
                    on:pointercancel=move |event| _ = release(&event)
                    on:wheel=move |event| on_wheel(&event, camera)
                    on:keydown=move |event| untrack(|| on_key(&event, figure, camera))
                ></canvas>
                <Corner figure camera hovered />
            </div>
            <Show when=move || has_sequence.get()><Sequence figure viewport=camera.viewport /></Show>
        </div>
    }
}

#[component]
fn Corner(figure: Figure, camera: Camera, hovered: RwSignal<Option<Target>>) -> impl IntoView {
    let target = Memo::new(move |_| hovered.get());
    let readout = move || match target.get()? {
        Target::Cell(cell) => Some(format!("{cell} {}", figure.letters_on(cell)?)),
        Target::Fold(Fold { points, .. }) => {
            Some(format!("Open {} to {}", grouped(points.first), grouped(points.last)))
        }
    };
    view! {
        <div class="corner">
            <span class="readout" aria-hidden="true">{readout}</span>
            <Show when=move || !figure.opened.read().is_empty()>
                <Button on_press=move || figure.close_folds()>"Fold again"</Button>
            </Show>
            <div class="zoom">
                <Button on_press=move || camera.zoom(ZOOM_STEP) name="Zoom in">"+"</Button>
                <Button on_press=move || camera.zoom(1.0 / ZOOM_STEP) name="Zoom out">"−"</Button>
                <Button on_press=move || camera.fit()>"Fit"</Button>
            </div>
        </div>
    }
}

fn paint(canvas: &HtmlCanvasElement, Camera { viewport, fitted, figure, .. }: Camera, dark: bool) {
    let viewport = viewport.get();
    let drawn = (viewport.size[0] > 0.0).then(|| figure.with_scene(|scene, layout| scene.grid(layout, &viewport)));
    let Some((picture, layout)) = drawn.flatten().zip(figure.layout.get()) else { return };
    show(canvas, &picture, dark);
    let [columns, rows] = viewport.seen();
    let columns = columns.start.min(rows.end)..columns.end.min(rows.end);
    // Tests find the cells by these.
    let [x, y] = viewport.place(0.0, 0.0).map(|side| side as i64);
    let _ = canvas.set_attribute("data-origin", &format!("{x} {y} {}", (viewport.scale * 1e3) as i64));
    let _ = canvas.set_attribute("data-columns", &format!("{}..{}", columns.start, columns.end));
    let _ = window().performance().map(|clock| (clock.clear_marks_with_mark_name("painted"), clock.mark("painted")));
    let seen = if layout.is_long && viewport == fitted.get() { 0..0 } else { columns };
    if figure.seen.get_untracked() != seen {
        figure.seen.set(seen);
    }
}

/// Until the grid has the focus, the wheel scrolls the page.
fn on_wheel(event: &WheelEvent, camera: Camera) {
    if event.ctrl_key() || document().active_element().as_ref() == Some(&event_target(event)) {
        event.prevent_default();
        camera.steer(|viewport| viewport.zoom((-event.delta_y().clamp(-60.0, 60.0) / 200.0).exp(), place_of(event)));
    }
}

fn on_key(event: &KeyboardEvent, figure: Figure, camera: Camera) {
    match event.key().as_str() {
        _ if event.ctrl_key() || event.meta_key() || event.alt_key() => return,
        "ArrowLeft" => move_selection(figure, -1, 0),
        "ArrowRight" => move_selection(figure, 1, 0),
        "ArrowDown" => move_selection(figure, 0, -1),
        "ArrowUp" => move_selection(figure, 0, 1),
        "Enter" | " " => figure.cell.get().map_or_else(|| move_selection(figure, 0, 0), |cell| figure.touch(cell)),
        "Escape" => figure.select(None),
        "o" | "O" => open_fold(figure),
        "0" => camera.fit(),
        "+" | "=" => camera.zoom(ZOOM_STEP),
        "-" => camera.zoom(1.0 / ZOOM_STEP),
        _ => return,
    }
    event.prevent_default();
}

/// The first key selects the anchor. In a fold, a key moves by a slot.
fn move_selection(figure: Figure, across: i64, up: i64) {
    let Some((shown, layout)) = figure.shown.get().zip(figure.layout.get()) else { return };
    let moved = |point, by| if by == 0 { point } else { layout.folding.point(layout.folding.slot(point) + by) };
    let next = figure
        .cell
        .get()
        .map_or(shown.model().anchor, |cell| Interval { x: moved(cell.x, across), y: moved(cell.y, up) });
    if shown.selection(Some(next)) == Some(next) {
        figure.select(Some(next));
    }
}

/// Opens the fold in which the selected cell ends, or else the one in which it starts.
fn open_fold(figure: Figure) {
    let Some((cell, layout)) = figure.cell.get().zip(figure.layout.get()) else { return };
    if let Some(fold) =
        [cell.y, cell.x].into_iter().find_map(|point| layout.folding.fold_at(layout.folding.slot(point)))
    {
        figure.open(fold);
    }
}
