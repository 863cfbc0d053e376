//! Draw your own model.

use leptos::prelude::*;

use super::super::app::{App, Change};
use super::super::files;
use super::super::widgets::{Button, button, field, hint, live, row, stack, swatch, tag, text, toggle, when};
use super::cell::{Followed, marking, why};
use crate::model::{Edit, Interval, Loop, Model};
use crate::picture::draw::{Ink, Overlay, Region};
use crate::playground::link::{Key, domain_name, pair_text};

const MOST_BRUSHES: usize = 24;

/// The drawings before and after this one, as their links hold them. It outlives the panel.
#[derive(Clone, Copy, Default)]
pub struct History {
    undone: RwSignal<Vec<String>>,
    redone: RwSignal<Vec<String>>,
}

fn compact(model: &Model) -> String {
    serde_json::to_string(model).unwrap_or_default()
}

fn current(app: App) -> Model {
    let drawn = app.drawn.get().and_then(Result::ok).map(|model| Model::clone(&model));
    drawn
        .or_else(|| Some(app.base.get()?.compass.evaluation.model().clone()))
        .unwrap_or_else(|| Model::blank(app.domain.get()))
}

fn show(app: App, model: String, selected: Option<Interval>) {
    app.change(Change::Drawing, |view| {
        // A file may be over another domain than the one chosen.
        if let Ok(drawn) = Model::from_json(&model) {
            view.set(Key::Domain, domain_name(drawn.frame.domain()));
        }
        view.set(Key::Model, model);
        view.set(Key::Step, "");
        selected.into_iter().for_each(|cell| view.set(Key::Cell, pair_text(cell.x, cell.y)));
    });
}

impl History {
    fn replace(self, app: App, model: &Model, selected: Option<Interval>) {
        self.undone.write().push(app.view.read().get(Key::Model).into());
        self.redone.write().clear();
        show(app, compact(model), selected);
    }

    fn travel(app: App, from: RwSignal<Vec<String>>, to: RwSignal<Vec<String>>) {
        if let Some(model) = from.try_update(Vec::pop).flatten() {
            to.write().push(app.view.read().get(Key::Model).into());
            show(app, model, None);
        }
    }
}

pub fn panel(app: App) -> AnyView {
    let history = app.history;
    let refusal = RwSignal::new(String::new());
    let apply = move |edit: Edit, selected: Option<Interval>| match current(app).edited(&edit) {
        Ok(model) => {
            let asked = match edit {
                Edit::Future(asked) | Edit::Past(asked) => Some(asked),
                _ => None,
            };
            let was_moved = asked.is_some() && ![model.frame.future, model.frame.past].contains(&asked);
            refusal.set(if was_moved {
                "The cut was moved to the nearest point that fits.".into()
            } else {
                String::new()
            });
            history.replace(app, &model, selected);
        }
        Err(cause) => refusal.set(format!("That cannot be done: {cause}.")),
    };

    let letters = Memo::new(move |_| {
        let of_shown: Option<Vec<String>> = app
            .shown
            .get()
            .map(|shown| shown.compass.letters().into_iter().take(MOST_BRUSHES).map(String::from).collect());
        of_shown.unwrap_or_default()
    });
    // An index into the letters; any beyond them moves the anchor.
    let tool = RwSignal::new(0);
    app.brush.set_value(Some(Callback::new(move |cell| {
        untrack(|| {
            apply(
                letters.get().get(tool.get()).map_or(Edit::Anchor(cell), |name| Edit::Toggle(name.clone(), cell)),
                Some(cell),
            )
        });
    })));
    on_cleanup(move || app.brush.set_value(None));
    let frame = Memo::new(move |_| app.shown.get().map(|shown| shown.compass.frame()));
    let followed = RwSignal::new(None);
    app.overlay_with(move || {
        let stored = frame.get().filter(|frame| frame.future.is_some()).map(|frame| frame.stored());
        let regions = stored.map(|stored| Region { opacity: 0.1, ..Region::new(stored.clone(), stored, Ink::Accent) });
        Overlay { regions: regions.into_iter().chain(marking(followed)).collect(), ..Overlay::default() }
    });

    let tools = live(move || {
        let count = letters.read().len();
        let brush = |(index, name)| {
            tag(
                "span",
                "brush",
                vec![swatch(app, index, index), toggle(name, move || tool.get() == index, move || tool.set(index))],
            )
        };
        let anchor = toggle("Move the anchor", move || tool.get() >= count, move || tool.set(usize::MAX));
        row(letters.get().into_iter().enumerate().map(brush).chain([anchor]).collect())
    });
    let number = move |label, of: fn(&Model) -> Option<Loop>, is_period: bool, edit: fn(Loop) -> Edit| {
        let value = move || of(&current(app)).map(|repeat| if is_period { repeat.period } else { repeat.cut });
        let commit = move |text: String| match (text.trim().parse::<i32>().map(i64::from), of(&current(app))) {
            (Ok(number), Some(repeat)) => apply(
                edit(if is_period { Loop { period: number, ..repeat } } else { Loop { cut: number, ..repeat } }),
                None,
            ),
            _ => refusal.set(format!("{label} must be a whole number.")),
        };
        let shown = Signal::derive(move || (refusal.track(), value().unwrap_or(0).to_string()).1);
        when(move || value().is_some(), move || field(label, "number", shown, Callback::new(commit)))
    };
    let open_file = |app: App, bytes: &[u8]| {
        let model = crate::syntax::decode::model(bytes)?;
        untrack(|| app.history.replace(app, &model, None));
        Ok(())
    };
    let last_or_selected =
        move || app.cell().filter(|cell| cell.length() == 0).map_or(current(app).frame.to, |cell| cell.x);

    let drawing = move || {
        stack(vec![
            hint(
                "Pick a letter, then click a crossing or drag along the timeline to switch it there. In an infinite model the tinted part is stored, and the rest repeats it.",
            ),
            row(vec![
                button("Add a point", move || apply(Edit::AddPoint, None)),
                live(move || {
                    button(format!("Remove point {}", last_or_selected()), move || {
                        apply(Edit::RemovePoint(last_or_selected()), None)
                    })
                }),
            ]),
            row(vec![
                number("Future period", |model| model.frame.future, true, Edit::Future),
                number("Future cut", |model| model.frame.future, false, Edit::Future),
                number("Past period", |model| model.frame.past, true, Edit::Past),
                number("Past cut", |model| model.frame.past, false, Edit::Past),
            ]),
            view! { <p class="no" aria-live="polite">{refusal}</p> }.into_any(),
        ])
    };
    stack(vec![
        row(vec![
            button("Start empty", move || history.replace(app, &Model::blank(app.domain.get()), None)),
            files::opener(app, "Open a model", open_file),
            Button::new("Save the model", move || {
                files::save("model.json", "application/json", &current(app).to_json())
            })
            .enabled(move || frame.get().is_some())
            .view(),
        ]),
        undo_and_redo(app, history),
        tools,
        when(move || frame.get().is_some(), drawing),
        live(move || truth(app, followed)),
    ])
}

fn undo_and_redo(app: App, History { undone, redone }: History) -> AnyView {
    row(vec![
        Button::new("Undo", move || History::travel(app, undone, redone))
            .enabled(move || !undone.read().is_empty())
            .view(),
        Button::new("Redo", move || History::travel(app, redone, undone))
            .enabled(move || !redone.read().is_empty())
            .view(),
    ])
}

fn truth(app: App, followed: Followed) -> AnyView {
    let Some(shown) = app.shown.get() else {
        return hint("There is no model to start from. Start empty to try for yourself.");
    };
    let (evaluation, root) = (&shown.compass.evaluation, shown.parsed.formula.root());
    let anchor = evaluation.model().anchor;
    let (class, word) =
        if evaluation.value(root, anchor) { ("flag truth yes", "holds") } else { ("flag truth no", "fails") };
    stack(vec![
        text("p", class, format!("The formula {word} on the anchor {anchor}.")),
        why(app, &shown, anchor, followed),
    ])
}
