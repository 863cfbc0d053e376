//! The named points of the present step, on a line and on the compass grid.

use leptos::html::Canvas;
use leptos::prelude::*;

use crate::explain::Scene;
use crate::picture::draw::Picture;
use crate::picture::proof;
use crate::playground::proof::Proved;
use crate::playground::shared::Shared;
use crate::web::page::browser::canvas::{show, watch_size};
use crate::web::page::state::Theme;

/// Both pictures, with their key.
#[component]
pub fn Pictures(proved: StoredValue<Shared<Proved>>, position: Memo<usize>) -> impl IntoView {
    let scene = Memo::new(move |_| proved.read_value().explanation.steps[position.get()].scene.clone());
    let lanes = proved.read_value().lanes();
    view! {
        <div class="proof-pictures">
            <Drawn id="proof-line" name="The named points on a line" scene draw=move |scene, width| proof::line(scene, width, lanes) />
            <Drawn id="proof-grid" name="The same points on the compass grid" scene draw=proof::grid />
            <p class="legend">{proof::KEY}</p>
        </div>
    }
}

#[component]
fn Drawn(
    id: &'static str,
    name: &'static str,
    scene: Memo<Scene>,
    draw: impl Fn(&Scene, f64) -> Picture + 'static,
) -> impl IntoView {
    let (canvas, theme) = (NodeRef::<Canvas>::new(), Theme::of_page());
    let size = watch_size(canvas);
    let width = Memo::new(move |_| size.get()[0]);
    Effect::new(move || {
        if let (Some(canvas), width @ 1.0..) = (canvas.get(), width.get()) {
            show(&canvas, &draw(&scene.read(), width), theme.is_dark());
        }
    });
    let label = move || {
        format!("{name}: {}", scene.read().stops.iter().map(|stop| &*stop.label).collect::<Vec<_>>().join(", "))
    };
    view! { <canvas id=id node_ref=canvas role="img" aria-label=label></canvas> }
}
