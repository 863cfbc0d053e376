//! Paints a picture on a canvas.

use std::cell::Cell;

use js_sys::Array;
use leptos::html::Canvas;
use leptos::prelude::*;
use wasm_bindgen::prelude::*;
use web_sys::{CanvasRenderingContext2d, HtmlCanvasElement, MouseEvent, ResizeObserver};

use crate::picture::draw::{Align, Figure, Picture, Place};

/// `density` is canvas pixels to a pixel of the picture.
pub fn paint(canvas: &HtmlCanvasElement, picture: &Picture, density: f64, dark: bool) -> Option<()> {
    let size = [picture.width, picture.height].map(|side| (side * density).round() as u32);
    if size != [canvas.width(), canvas.height()] {
        canvas.set_width(size[0]);
        canvas.set_height(size[1]);
    }
    let pen: CanvasRenderingContext2d = canvas.get_context("2d").ok()??.unchecked_into();
    pen.set_transform(density, 0.0, 0.0, density, 0.0, 0.0).ok()?;
    pen.set_global_alpha(1.0);
    pen.set_fill_style_str(&crate::picture::draw::Ink::Paper.css(dark));
    pen.fill_rect(0.0, 0.0, picture.width + 1.0, picture.height + 1.0);
    pen.set_font(&format!("{}px Text, Symbols, system-ui, sans-serif", Picture::TEXT_SIZE as u32));
    pen.set_text_baseline("middle");
    pen.set_line_join("round");
    let trace = |places: &[Place]| {
        places.iter().take(1).for_each(|&[x, y]| pen.move_to(x, y));
        places.iter().skip(1).for_each(|&[x, y]| pen.line_to(x, y));
    };
    // Each call to the canvas costs, so a setting is made only when it changes, and like paths share one stroke.
    let (mut filling, mut stroking, mut aligned, mut alpha) = (None, None, None, 1.0);
    let stroke_of = |figure: &Figure| match *figure {
        Figure::Path { ink, width, dashed, .. } => Some((ink, width, dashed)),
        _ => None,
    };
    for run in picture.figures.chunk_by(|one, next| stroke_of(one).is_some() && stroke_of(one) == stroke_of(next)) {
        let (ink, opacity) = match run[0] {
            Figure::Block { ink, opacity, .. } => (ink, opacity),
            Figure::Polygon { ink, .. } | Figure::Path { ink, .. } | Figure::Text { ink, .. } => (ink, 1.0),
        };
        if std::mem::replace(&mut alpha, opacity) != opacity {
            pen.set_global_alpha(opacity);
        }
        match stroke_of(&run[0]) {
            None if filling.replace(ink) != Some(ink) => pen.set_fill_style_str(&ink.css(dark)),
            Some(stroke @ (_, width, dashed)) if stroking.replace(stroke) != Some(stroke) => {
                pen.set_stroke_style_str(&ink.css(dark));
                pen.set_line_width(width);
                let dashes = if dashed { Array::of2(&5.into(), &4.into()) } else { Array::new() };
                pen.set_line_dash(&dashes).ok()?;
            }
            _ => {}
        }
        match &run[0] {
            Figure::Block { corners: [[x, y], [u, v]], .. } => pen.fill_rect(*x, *y, u - x, v - y),
            Figure::Polygon { corners, .. } => {
                pen.begin_path();
                trace(corners);
                pen.fill();
            }
            Figure::Path { .. } => {
                pen.begin_path();
                for path in run {
                    if let Figure::Path { through, .. } = path {
                        trace(through);
                    }
                }
                pen.stroke();
            }
            Figure::Text { at: [x, y], text, align, .. } => {
                let align = match align {
                    Align::Start => "left",
                    Align::Middle => "center",
                    Align::End => "right",
                };
                if aligned.replace(align) != Some(align) {
                    pen.set_text_align(align);
                }
                pen.fill_text(text, *x, *y).ok()?;
            }
        }
    }
    Some(())
}

thread_local! {
    /// The magnification at which canvases were last measured. Asking for it anew would have the page laid out.
    static MEASURED_AT: Cell<f64> = const { Cell::new(1.0) };
}

/// Pictures grow with the page's type, as on a projector. This is page pixels to a pixel of the picture.
pub fn magnification() -> f64 {
    let style = document().document_element().and_then(|root| window().get_computed_style(&root).ok()?);
    let size = style.and_then(|style| style.get_property_value("font-size").ok()).unwrap_or_default();
    Some(js_sys::parse_float(&size) / 16.0).filter(|ratio| *ratio > 0.0).unwrap_or(1.0)
}

/// Paints a canvas of the page, as sharply as the screen allows.
pub fn show(canvas: &HtmlCanvasElement, picture: &Picture, dark: bool) {
    paint(canvas, picture, window().device_pixel_ratio() * MEASURED_AT.get(), dark);
}

/// The size of the picture that fills the canvas, kept up to date.
pub fn watch_size(canvas: NodeRef<Canvas>) -> Memo<Place> {
    let size = RwSignal::new([0.0; 2]);
    let observer = StoredValue::new_local(None::<(ResizeObserver, Closure<dyn Fn()>)>);
    canvas.on_load(move |canvas| {
        let watched = canvas.clone();
        let measure = move || {
            MEASURED_AT.set(magnification());
            _ = size.try_set(
                [watched.client_width(), watched.client_height()].map(|side| f64::from(side) / magnification()),
            )
        };
        measure();
        let callback = Closure::<dyn Fn()>::new(measure);
        if let Ok(watcher) = ResizeObserver::new(callback.as_ref().unchecked_ref()) {
            watcher.observe(&canvas);
            observer.try_set_value(Some((watcher, callback)));
        }
    });
    on_cleanup(move || {
        _ = observer.try_with_value(|observer| observer.iter().for_each(|observer| observer.0.disconnect()))
    });
    Memo::new(move |_| size.get())
}

/// Where on its canvas a pointer is, in pixels of the picture.
pub fn place_of(event: &MouseEvent) -> Place {
    let bounds = event_target::<web_sys::Element>(event).get_bounding_client_rect();
    [f64::from(event.client_x()) - bounds.left(), f64::from(event.client_y()) - bounds.top()]
        .map(|side| side / magnification())
}
