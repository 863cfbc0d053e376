//! The panels beside the grid. The first ones have a button, and the rest are one click away.

mod cell;
mod contraction;
mod course;
mod drawing;
mod exercise;
mod export;
mod first_order;
mod generator;
mod reductions;
mod refutation;
mod rows;
mod substitute;
mod walk;

use leptos::prelude::*;

pub use self::course::lesson;
pub use self::drawing::History;
pub use self::exercise::exercise;
use super::app::{App, Change, Labelled};
use super::widgets::{hint, live, tag, text, toggle};
use crate::playground::link::Key;

struct Panel {
    /// Its value for [`Key::Panel`].
    name: &'static str,
    title: &'static str,
    build: fn(App) -> AnyView,
}

const PANELS: [Panel; 9] = [
    Panel { name: "", title: "Rows", build: rows_or_refutation },
    Panel { name: "cell", title: "Why?", build: cell::panel },
    Panel { name: "draw", title: "Draw", build: drawing::panel },
    Panel { name: "contract", title: "Contract", build: contraction::panel },
    Panel { name: "generator", title: "Generator", build: generator::panel },
    Panel { name: "reduce", title: "Reduce", build: reductions::panel },
    Panel { name: "fo", title: "First-order", build: first_order::panel },
    Panel { name: "teach", title: "Set a task", build: exercise::maker },
    Panel { name: "export", title: "Export", build: export::panel },
];

fn is_refuted(app: App) -> Memo<bool> {
    Memo::new(move |was: Option<&bool>| match *app.outcome().read() {
        super::solver::Outcome::Solving { .. } => was == Some(&true),
        ref outcome => matches!(outcome, super::solver::Outcome::Unsat { .. }) && app.shown.read().is_none(),
    })
}

fn rows_or_refutation(app: App) -> AnyView {
    let refuted = is_refuted(app);
    live(move || if refuted.get() { untrack(|| refutation::panel(app)) } else { untrack(|| rows::panel(app)) })
}

pub fn panels(app: App) -> AnyView {
    let open =
        Memo::new(move |_| PANELS.iter().position(|panel| panel.name == app.view.read().get(Key::Panel)).unwrap_or(0));
    let refuted = is_refuted(app);
    let tab = move |index: usize| {
        let choose = move || {
            app.change(Change::Jump, |view| {
                view.set(Key::Panel, PANELS[index].name);
                view.set(Key::Stage, "");
                if index > 1 {
                    view.set(Key::Step, "");
                }
            });
        };
        live(move || {
            toggle(
                if index == 0 && refuted.get() { "No model" } else { PANELS[index].title },
                move || open.get() == index,
                choose,
            )
        })
    };
    let body = live(move || {
        let panel = &PANELS[open.get()];
        tag("div", "panel", vec![text("h2", "unseen", panel.title), untrack(|| (panel.build)(app))])
    });
    view! {
        <section class="card panels" aria-label="Panels">
            <div class="tabs" role="group" aria-label="Panel">{(0..PANELS.len()).map(tab).collect::<Vec<_>>()}</div>
            {body}
        </section>
    }
    .into_any()
}

/// A panel's content, built anew for each model.
fn for_model(model: Memo<Option<Labelled>>, build: impl Fn(Labelled) -> AnyView + Send + Sync + 'static) -> AnyView {
    live(move || match model.get() {
        Some(model) => untrack(|| build(model)),
        None => hint("This needs a model. Choose a domain that has one, or draw your own."),
    })
}
