//! What is on the screen, for slides and papers.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::picture::draw::Picture;
use crate::picture::export::{self, Contents};
use crate::playground::export::{slides, steps_in_words};
use crate::playground::link::Key;
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::web::page::browser::canvas::paint;
use crate::web::page::browser::files;
use crate::web::page::state::{Figure, Messages, Models, Route};
use crate::web::page::widgets::{Button, Copier, Listing, link_to};

/// Enough for a projector or for print.
const PNG_DENSITY: f64 = 3.0;
/// Safari leaves a larger canvas blank.
const MOST_PIXELS: f64 = 16e6;
const TEX: &str = "text/x-tex";

/// Saves the picture, its steps or its table, and copies the formula or a live view.
#[component]
pub fn ExportPanel(route: Route, reading: Memo<Shared<Reading>>, models: Models, figure: Figure) -> impl IntoView {
    let latex = Memo::new(move |_| reading.read().latex());
    let link = link_to(move || {
        route.view.get().without_guide().with(Key::Bare, "1").with(Key::Panel, "").with(Key::Export, "")
    });
    let iframe = Memo::new(move |_| {
        format!(
            r#"<iframe src="{}" width="900" height="640" title="mpnl"></iframe>"#,
            link.read().replace('&', "&amp;")
        )
    });
    view! {
        <div class="stack">
            <Pictures route models figure />
            <h3>"The formula"</h3>
            <Listing name="LaTeX" text=latex />
            <div class="row"><Copier label="Copy LaTeX" text=latex /></div>
            <h3>"A live view for a web page"</h3>
            <Listing name="HTML" text=iframe />
            <div class="row"><Copier label="Copy HTML" text=iframe /></div>
        </div>
    }
    .into_any()
}

#[component]
fn Pictures(route: Route, models: Models, figure: Figure) -> impl IntoView {
    let (contents, messages) =
        (RwSignal::new(Contents { sequence: true, timeline: true, key: true }), Messages::of_page());
    let has_model = move || figure.shown.read().is_some();
    let has_table = move || matches!(*figure.sequence.read(), Some(Ok(_)));
    let tick_box = move |label: &'static str, field: fn(&mut Contents) -> &mut bool| {
        let change = move |event| contents.update(|contents| *field(contents) = event_target_checked(&event));
        let is_ticked = move || *field(&mut contents.get());
        view! { <label class="tick-box"><input type="checkbox" prop:checked=is_ticked on:change=change />{label}</label> }
    };
    let saver = move |label: &'static str, save: fn(&Picture)| {
        let press = move || {
            figure.with_scene(|scene, _| export::figures(&[*scene], contents.get())).iter().flatten().for_each(save)
        };
        view! { <Button on_press=press enabled=has_model>{label}</Button> }
    };
    let save_steps = move || {
        let steps = |base| slides(&base, &route.view.read(), &figure.opened.read(), contents.get());
        match models.base.get().map(steps).filter(|slides| !slides.is_empty()) {
            Some(slides) => files::save("steps.tex", TEX, &export::beamer(&slides)),
            None => messages
                .warn(format!("The {} panel has no steps to save here.", route.view.read().pictured_panel().title())),
        }
    };
    let save_table = move || {
        if let (Some(Ok(table)), Some(shown)) = (figure.sequence.get(), figure.shown.get()) {
            files::save("sequence.tex", TEX, &export::tabular(&table, &shown.compass));
        }
    };
    view! {
        <h3>"The picture, as it is now"</h3>
        <div class="row tick-boxes" role="group" aria-label="Beside the grid">
            {tick_box("Sequence", |contents| &mut contents.sequence)}
            {tick_box("Timeline", |contents| &mut contents.timeline)}
            {tick_box("Key", |contents| &mut contents.key)}
        </div>
        <div class="row">{saver("SVG", save_svg)}{saver("PNG", save_png)}{saver("TikZ", save_tikz)}</div>
        <h3>"For a lecture"</h3>
        <div class="row">
            <Button on_press=save_steps enabled=has_table>"Beamer frame"</Button>
            <Button on_press=save_table enabled=has_table>"LaTeX table"</Button>
        </div>
        <p class="hint">
            "The frame has an overlay for " {move || steps_in_words(&route.view.read())}
            ". With fewer parts ticked, it is larger on the slide. The table is the sequence as it is now."
        </p>
    }
    .into_any()
}

fn save_svg(picture: &Picture) {
    files::save("model.svg", "image/svg+xml", &export::svg(picture));
}

fn save_tikz(picture: &Picture) {
    files::save("model.tex", TEX, &export::tikz(picture));
}

fn save_png(picture: &Picture) {
    let Ok(canvas) = document().create_element("canvas").map(JsCast::unchecked_into) else { return };
    let density = PNG_DENSITY.min((MOST_PIXELS / (picture.width * picture.height)).sqrt());
    if let Some(address) = paint(&canvas, picture, density, false).and_then(|()| canvas.to_data_url().ok()) {
        files::save_address("model.png", &address);
    }
}
