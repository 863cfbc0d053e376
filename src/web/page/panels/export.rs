//! The picture and the formula, for slides and papers.

use leptos::prelude::*;
use wasm_bindgen::JsCast;

use super::super::app::App;
use super::super::canvas::paint;
use super::super::widgets::{Button, heading, hint, live, row, scrolling, stack, text};
use super::super::{address, files};
use crate::picture::draw::Picture;
use crate::picture::export;
use crate::playground::link::Key;
use crate::syntax::{Notation, print};

/// Enough for a projector or for print.
const PNG_DENSITY: f64 = 3.0;

pub fn panel(app: App) -> AnyView {
    let saver = move |label, save: fn(&Picture)| {
        Button::new(label, move || app.with_scene(export::figure).iter().for_each(save))
            .enabled(move || app.shown.read().is_some())
            .view()
    };
    let latex = Memo::new(move |_| {
        app.parsed
            .get()
            .map(|parsed| print(&parsed.formula, parsed.formula.root(), Notation::Latex))
            .unwrap_or_default()
    });
    let iframe = Memo::new(move |_| {
        let link = address::link(&app.view.get().with(Key::Bare, "1").with(Key::Panel, "").with(Key::Lesson, ""));
        format!(r#"<iframe src="{}" width="900" height="640" title="mpnl"></iframe>"#, link.replace('&', "&amp;"))
    });
    stack(vec![
        heading("The grid and the timeline"),
        hint("The selected cell and the lit subformula are included."),
        row(vec![
            saver("SVG", |picture| files::save("model.svg", "image/svg+xml", &export::svg(picture))),
            saver("PNG", |picture| _ = save_png(picture)),
            saver("TikZ", |picture| files::save("model.tex", "text/x-tex", &export::tikz(picture))),
        ]),
        heading("The formula"),
        scrolling("LaTeX", live(move || text("pre", "", latex.get()))),
        row(vec![files::copier(app, "Copy LaTeX", move || latex.get())]),
        heading("A live view for a web page"),
        scrolling("HTML", live(move || text("pre", "", iframe.get()))),
        row(vec![files::copier(app, "Copy HTML", move || iframe.get())]),
    ])
}

fn save_png(picture: &Picture) -> Option<()> {
    let canvas = document().create_element("canvas").ok()?.unchecked_into();
    paint(&canvas, picture, PNG_DENSITY, false)?;
    files::save_address("model.png", &canvas.to_data_url().ok()?);
    Some(())
}
