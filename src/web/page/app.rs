//! The state of the page, and what follows from it.

use std::sync::Arc;
use std::time::Duration;

use leptos::prelude::*;

use super::solver::Outcome;
use super::widgets::effect;
use crate::compass::Compass;
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, Interval, Model, Point, Span};
use crate::picture::draw::{Overlay, Scene};
use crate::playground::link::{Key, View, pair_text};
use crate::syntax::{Diagnostic, FormulaId, Parsed, parse};

/// Labelling a model happens on the page's own thread, so it gets little time and memory.
const LABELLING_TIME: Duration = Duration::from_millis(1500);
const LABELLING_BYTES: usize = 256 << 20;

/// A value that is equal only to itself, so that signals never compare large things.
#[derive(Debug)]
pub struct Shared<T>(pub Arc<T>);

impl<T> Clone for Shared<T> {
    fn clone(&self) -> Self {
        Self(Arc::clone(&self.0))
    }
}

impl<T> PartialEq for Shared<T> {
    fn eq(&self, other: &Self) -> bool {
        Arc::ptr_eq(&self.0, &other.0)
    }
}

impl<T> std::ops::Deref for Shared<T> {
    type Target = T;
    fn deref(&self) -> &T {
        &self.0
    }
}

/// A model, labelled with a formula.
#[derive(Clone, PartialEq)]
pub struct Labelled {
    pub compass: Shared<Compass>,
    pub parsed: Shared<Parsed>,
}

/// How a change enters the browser's history. A run of changes of one kind makes one entry.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Jump,
    Typing,
    Stepping,
    Selecting,
    Drawing,
}

#[derive(Clone, Copy)]
pub struct App {
    pub view: RwSignal<View>,
    pub last_change: StoredValue<Change>,
    pub text: Memo<String>,
    pub domain: Memo<Domain>,
    /// The question is "is it valid?".
    pub valid: Memo<bool>,
    pub parsed: Memo<Result<Shared<Parsed>, Diagnostic>>,
    /// By domain.
    pub outcomes: [RwSignal<Outcome>; 3],
    pub drawn: Memo<Option<Result<Shared<Model>, String>>>,
    /// The drawn model if there is one, and otherwise the solver's.
    pub base: Memo<Option<Labelled>>,
    /// A model that a panel shows in place of the base.
    pub substitute: RwSignal<Option<Shared<Model>>>,
    pub shown: Memo<Option<Labelled>>,
    pub overlay: RwSignal<Overlay>,
    /// The columns that the grid shows.
    pub seen: RwSignal<Span>,
    pub pointed: RwSignal<Option<FormulaId>>,
    pub pinned: RwSignal<Option<FormulaId>>,
    /// The bytes of the statements that clash.
    pub clashing: RwSignal<Vec<std::ops::Range<usize>>>,
    /// Set by the drawing panel: what a click on a cell does besides selecting it.
    pub brush: StoredValue<Option<Callback<Interval>>>,
    pub history: super::panels::History,
    pub dark: RwSignal<bool>,
    pub notice: RwSignal<String>,
    pub announcement: RwSignal<String>,
}

impl App {
    pub fn new() -> Self {
        let view = RwSignal::new(View::default());
        let text = Memo::new(move |_| view.read().get(Key::Formula).to_owned());
        let domain = Memo::new(move |_| view.read().domain());
        let valid = Memo::new(move |_| view.read().get(Key::Question) == "valid");
        let parsed = Memo::new(move |_| parse(&text.read()).map(|parsed| Shared(Arc::new(parsed))));
        let outcomes = Domain::ALL.map(|_| RwSignal::new(Outcome::Idle));
        let model_text = Memo::new(move |_| view.read().get(Key::Model).to_owned());
        let drawn = Memo::new(move |_| {
            let text = model_text.read();
            (!text.is_empty()).then(|| {
                Model::from_json(&text).map(|model| Shared(Arc::new(model))).map_err(|error| error.to_string())
            })
        });
        let notice = RwSignal::new(String::new());

        let label = move |parsed: Shared<Parsed>, model: &Model| {
            let formula = if valid.get() { parsed.formula.negated() } else { parsed.formula.clone() };
            let evaluation = Evaluation::new(&formula, model, &Meter::new(Some(LABELLING_TIME), LABELLING_BYTES));
            if evaluation.is_err() {
                notice.set("This model is too large to draw. The command line can print it.".into());
            }
            Some(Labelled { compass: Shared(Arc::new(Compass::new(evaluation.ok()?.into_owned()))), parsed })
        };
        // While the text is broken or being solved, the last picture stays.
        let base = Memo::new(move |previous: Option<&Option<Labelled>>| {
            let kept = previous.cloned().flatten();
            let Ok(parsed) = parsed.get() else { return kept.filter(|_| !text.read().trim().is_empty()) };
            match (drawn.get(), &*outcomes[domain.get() as usize].read()) {
                (Some(Ok(model)), _) => label(parsed, &model),
                (_, Outcome::Sat { model, of }) if *of == (parsed.clone(), valid.get()) => label(parsed, model),
                (_, Outcome::Sat { .. } | Outcome::Solving { progress: None }) => kept,
                _ => None,
            }
        });
        let substitute = RwSignal::new(None::<Shared<Model>>);
        let shown = Memo::new(move |_| match (substitute.get(), parsed.get()) {
            (Some(model), Ok(parsed)) => label(parsed, &model),
            _ => base.get(),
        });
        Self {
            view,
            last_change: StoredValue::new(Change::Jump),
            text,
            domain,
            valid,
            parsed,
            outcomes,
            drawn,
            base,
            substitute,
            shown,
            overlay: RwSignal::default(),
            seen: RwSignal::new(0..0),
            pointed: RwSignal::new(None),
            pinned: RwSignal::new(None),
            clashing: RwSignal::default(),
            brush: StoredValue::new(None),
            history: Default::default(),
            dark: RwSignal::new(false),
            notice,
            announcement: RwSignal::default(),
        }
    }

    pub fn key(self, key: Key) -> Memo<String> {
        Memo::new(move |_| self.view.read().get(key).to_owned())
    }

    pub fn flag(self, key: Key) -> Memo<bool> {
        Memo::new(move |_| !self.view.read().get(key).is_empty())
    }

    pub fn number(self, key: Key) -> Memo<Option<i64>> {
        Memo::new(move |_| self.view.read().number(key))
    }

    pub fn outcome(self) -> RwSignal<Outcome> {
        self.outcomes[self.domain.get() as usize]
    }

    /// The picture belongs to an earlier text.
    pub fn is_stale(self) -> bool {
        self.shown.read().as_ref().is_some_and(|shown| self.parsed.read().as_ref() != Ok(&shown.parsed))
    }

    pub fn change(self, kind: Change, edit: impl FnOnce(&mut View)) {
        let mut view = self.view.get_untracked();
        edit(&mut view);
        super::address::record(self, kind, view);
    }

    pub fn set(self, kind: Change, key: Key, value: impl Into<String>) {
        self.change(kind, |view| view.set(key, value));
    }

    /// Shows another view, within the same lesson.
    pub fn open(self, other: View) {
        self.change(Change::Jump, |view| *view = other.with(Key::Lesson, view.get(Key::Lesson)));
    }

    /// Changes what is asked, and forgets the places in the old answer.
    pub fn ask(self, kind: Change, key: Key, value: impl Into<String>) {
        self.pointed.set(None);
        self.change(kind, |view| {
            view.set(key, value);
            if key == Key::Domain {
                view.set(Key::Model, "");
            }
            for place in [Key::Step, Key::Cell, Key::Lit, Key::Unfolded, Key::Rows, Key::Stage] {
                view.set(place, "");
            }
        });
    }

    fn contains(self, cell: Interval) -> bool {
        self.shown.read().as_ref().is_some_and(|shown| shown.compass.frame().contains(cell))
    }

    pub fn cell(self) -> Option<Interval> {
        self.view.read().cell().filter(|&cell| self.contains(cell))
    }

    pub fn step(self) -> Option<Point> {
        self.view.read().number(Key::Step).filter(|&y| self.contains(Interval { x: y, y }))
    }

    pub fn select(self, cell: Option<Interval>) {
        self.change(Change::Selecting, |view| {
            view.set(Key::Cell, cell.map(|cell| pair_text(cell.x, cell.y)).unwrap_or_default());
            view.set(Key::Unfolded, "");
            if cell.is_some() && view.get(Key::Panel).is_empty() {
                view.set(Key::Panel, "cell");
            }
        });
        if let Some((cell, letters)) = cell.and_then(|cell| Some((cell, untrack(|| self.letters_on(cell))?))) {
            let letters = if letters.is_empty() { "no letters" } else { &letters };
            self.announcement.set(format!("Interval from {} to {}: {letters}.", cell.x, cell.y));
        }
    }

    /// The letters of a cell as a list, if the shown model has that cell.
    pub fn letters_on(self, cell: Interval) -> Option<String> {
        let shown = self.shown.get().filter(|_| self.contains(cell))?;
        let model = shown.compass.evaluation.model();
        let letters = model.letters.keys().filter(|name| model.letter_holds(name, cell));
        Some(letters.map(String::as_str).collect::<Vec<_>>().join(", "))
    }

    /// A click on a cell, or a drag over its interval.
    pub fn touch(self, cell: Interval) {
        match self.brush.get_value() {
            _ if !untrack(|| self.contains(cell)) => self.select(None),
            Some(brush) => brush.run(cell),
            None => self.select(Some(cell)),
        }
    }

    /// Keeps the grid's overlay up to date for as long as the calling panel is open.
    pub fn overlay_with(self, overlay: impl Fn() -> Overlay + 'static) {
        effect(move || self.overlay.set(overlay()));
        on_cleanup(move || self.overlay.set(Overlay::default()));
    }

    pub fn with_scene<T>(self, draw: impl FnOnce(&Scene) -> T) -> Option<T> {
        let shown = self.shown.get()?;
        let lit = self.pointed.get().or(self.pinned.get()).filter(|_| !self.is_stale());
        let lit = lit.filter(|id| shown.compass.evaluation.subformulas().contains(id));
        let overlay = Overlay { last_row: self.step(), ..self.overlay.get() };
        Some(draw(&Scene { compass: &shown.compass, selected: self.cell(), lit, overlay: &overlay }))
    }
}
