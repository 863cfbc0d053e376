//! The picture and the formula, for slides and papers.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use crate::picture::draw::Picture;
use crate::picture::export;
use crate::playground::link::Key;
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;

use crate::web::page::browser::canvas::paint;
use crate::web::page::browser::files;
use crate::web::page::state::{Figure, Route};
use crate::web::page::widgets::{Button, Copier, Listing, link_to};

/// Enough for a projector or for print.
const PNG_DENSITY: f64 = 3.0;
/// Safari leaves a larger canvas blank.
const MOST_PIXELS: f64 = 16e6;

/// Saves the picture, and copies the formula or a live view.
#[component]
pub fn ExportPanel(route: Route, reading: Memo<Shared<Reading>>, figure: Figure) -> impl IntoView {
    let latex = Memo::new(move |_| reading.read().latex());
    let link = link_to(move || route.view.get().without_guide().with(Key::Bare, "1").with(Key::Panel, ""));
    let iframe = Memo::new(move |_| {
        format!(
            r#"<iframe src="{}" width="900" height="640" title="mpnl"></iframe>"#,
            link.read().replace('&', "&amp;")
        )
    });
    view! {
        <div class="stack">
            <h3>"The grid and the timeline"</h3>
            <p class="hint">"With a key, the selected cell and the lit subformula."</p>
            <div class="row">
                <Saver label="SVG" save=save_svg figure />
                <Saver label="PNG" save=save_png figure />
                <Saver label="TikZ" save=save_tikz figure />
            </div>
            <h3>"The formula"</h3>
            <Listing name="LaTeX" text=latex />
            <div class="row"><Copier label="Copy LaTeX" text=latex /></div>
            <h3>"A live view for a web page"</h3>
            <Listing name="HTML" text=iframe />
            <div class="row"><Copier label="Copy HTML" text=iframe /></div>
        </div>
    }
}

#[component]
fn Saver(label: &'static str, save: fn(&Picture), figure: Figure) -> impl IntoView {
    let press = move || figure.with_scene(|scene, _| export::figure(scene)).iter().for_each(save);
    view! { <Button on_press=press enabled=move || figure.shown.read().is_some()>{label}</Button> }
}

fn save_svg(picture: &Picture) {
    files::save("model.svg", "image/svg+xml", &export::svg(picture));
}

fn save_tikz(picture: &Picture) {
    files::save("model.tex", "text/x-tex", &export::tikz(picture));
}

fn save_png(picture: &Picture) {
    let Ok(canvas) = document().create_element("canvas").map(JsCast::unchecked_into) else { return };
    let density = PNG_DENSITY.min((MOST_PIXELS / (picture.width * picture.height)).sqrt());
    if let Some(address) = paint(&canvas, picture, density, false).and_then(|()| canvas.to_data_url().ok()) {
        files::save_address("model.png", &address);
    }
}
