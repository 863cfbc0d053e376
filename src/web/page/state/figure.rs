//! What the grid and the timeline show on top of the model, and what a click in them does.

use leptos::prelude::*;

use super::messages::Messages;
use super::route::Route;
use crate::compass::{Configuration, TooLarge};
use crate::model::{Interval, Point, Span};
use crate::picture::draw::{Fold, Framing, Ink, Layout, Overlay, Palette, Scene};
use crate::playground::link::Key;
use crate::playground::navigation::Change;
use crate::playground::reading::Reading;
use crate::playground::shared::Shared;
use crate::playground::shown::Shown;
use crate::playground::wording::shortened;
use crate::syntax::FormulaId;

/// No more of a cell's letters are read out, in characters.
const LONGEST_ANNOUNCED: usize = 300;

/// A link opens no more folds.
const MOST_OPENED: usize = 200;

/// The picture of a model.
#[derive(Clone, Copy)]
pub struct Figure {
    /// The model in it.
    pub shown: Memo<Option<Shown>>,
    /// It belongs to an earlier text.
    pub is_stale: Memo<bool>,
    /// The selected cell, if the model has it.
    pub cell: Memo<Option<Interval>>,
    /// The row that the stepper is on, if the model has it.
    pub step: Memo<Option<Point>>,
    /// The configuration of that row, if the model is labelled.
    pub configuration: Memo<Option<Result<Shared<Configuration>, TooLarge>>>,
    /// What the open panel adds.
    pub overlay: RwSignal<Overlay>,
    /// Its axis.
    pub layout: Memo<Option<Shared<Layout>>>,
    /// A point of each fold that the user has opened.
    pub opened: Memo<Vec<Point>>,
    /// The slots that the timeline shows, which follow the columns of the grid; none for the usual ones.
    pub seen: RwSignal<Span>,
    /// The first column of the grid that is in sight.
    pub first_seen: RwSignal<Point>,
    palette: Memo<Palette>,
    /// The subformula under the pointer.
    pub pointed: RwSignal<Option<FormulaId>>,
    /// The subformula that stays lit.
    pub pinned: RwSignal<Option<FormulaId>>,
    /// What a click on a cell does in place of selecting it.
    brush: StoredValue<Option<Callback<Interval>>>,
    route: Route,
    messages: Messages,
}

impl Figure {
    /// The picture of `shown`, with the places that the route names.
    pub fn new(route: Route, shown: Memo<Option<Shown>>, reading: Memo<Shared<Reading>>, messages: Messages) -> Self {
        let has_row = move |&row: &Point| shown.read().as_ref().is_some_and(|shown| shown.has_row(row));
        let step = Memo::new(move |_| route.view.with(|view| view.number(Key::Step)).filter(has_row));
        let pointed = RwSignal::new(None);
        Effect::new(move || {
            reading.track();
            pointed.set(None);
        });
        let overlay = RwSignal::new(Overlay::default());
        let opened = Memo::new(move |_| {
            route.view.with(|view| {
                view.get(Key::Folds)
                    .split(',')
                    .filter_map(|point| point.parse().ok())
                    .take(MOST_OPENED)
                    .collect::<Vec<_>>()
            })
        });
        let framing = Memo::new(move |_| Framing { opened: opened.get(), ..overlay.read().framing() });
        let layout = Memo::new(move |old: Option<&Option<Shared<Layout>>>| {
            let new = shown.get()?.layout(&framing.read());
            Some(old.cloned().flatten().filter(|old| **old == new).unwrap_or_else(|| Shared::new(new)))
        });
        Self {
            shown,
            layout,
            opened,
            first_seen: RwSignal::new(0),
            palette: Memo::new(move |_| {
                shown.get().map_or_else(|| Palette::new(&[]), |shown| Palette::new(&shown.compass.letters()))
            }),
            is_stale: Memo::new(move |_| shown.read().as_ref().is_some_and(|shown| shown.reading != reading.get())),
            cell: Memo::new(move |_| shown.get()?.selection(route.view.with(|view| view.cell()))),
            step,
            configuration: Memo::new(move |_| {
                let shown = shown.get().filter(|shown| shown.parsed().is_some())?;
                Some(shown.compass.configuration(step.get()?).map(Shared::new))
            }),
            overlay,
            seen: RwSignal::new(0..0),
            pointed,
            pinned: RwSignal::new(None),
            brush: StoredValue::new(None),
            route,
            messages,
        }
    }

    /// The letters of a cell as a list, if the model has that cell.
    pub fn letters_on(self, cell: Interval) -> Option<String> {
        Some(shortened(&self.shown.get()?.letters_on(cell)?, LONGEST_ANNOUNCED))
    }

    /// Selects a cell, or drops the selection.
    pub fn select(self, cell: Option<Interval>) {
        self.route.change(Change::Selecting, |view| view.select(cell));
        if let Some((cell, letters)) = cell.and_then(|cell| Some((cell, untrack(|| self.letters_on(cell))?))) {
            let letters = if letters.is_empty() { "no letters" } else { &letters };
            self.messages.announce(format!("Interval from {} to {}: {letters}.", cell.x, cell.y));
        }
    }

    /// A click on a cell, or a drag over its interval.
    pub fn touch(self, cell: Interval) {
        match self.brush.get_value() {
            _ if !self.shown.get_untracked().is_some_and(|shown| shown.contains(cell)) => self.select(None),
            Some(brush) => untrack(|| brush.run(cell)),
            None => self.select(Some(cell)),
        }
    }

    /// Moves the stepper to a row, if the model has it, or shows all rows.
    pub fn step_to(self, row: Option<Point>) {
        let Some(row) = row else { return self.route.set(Change::Stepping, Key::Step, "") };
        if let Some(shown) = self.shown.get_untracked().filter(|shown| shown.has_row(row)) {
            self.route.change(Change::Stepping, |view| view.step_to(row));
            let configuration = self.configuration.get_untracked().and_then(Result::ok);
            self.messages.announce(shown.row_in_words(row, configuration.as_deref()));
        }
    }

    /// Moves the stepper to the next row at which the configuration changes, or to the previous one.
    pub fn step_to_change(self, is_forwards: bool) {
        let (Some(shown), (first, last)) = (self.shown.get_untracked(), untrack(|| self.rows())) else { return };
        let row = match self.step.get_untracked() {
            None if is_forwards => Ok(first),
            row => shown.change(row.unwrap_or(last + 1), (!is_forwards).then_some(first)),
        };
        match row {
            Ok(row) => self.step_to(Some(row)),
            Err(why_not) => self.messages.warn(why_not),
        }
    }

    /// The first and the last row that the stepper offers. An infinite model can be stepped beyond them.
    pub fn rows(self) -> (Point, Point) {
        self.layout.get().map_or((0, 0), |layout| (layout.points.first, layout.points.last))
    }

    /// Whether the model has few events on many points.
    pub fn is_long(self) -> bool {
        self.layout.get().is_some_and(|layout| layout.is_long)
    }

    /// Shows more points of a fold.
    pub fn open(self, Fold { points, .. }: Fold) {
        let opened = self.opened.get_untracked().into_iter().chain([points.first]);
        self.route.set(
            Change::Selecting,
            Key::Folds,
            opened.map(|point| point.to_string()).collect::<Vec<_>>().join(","),
        );
        self.messages.announce(format!("Opened the fold from {} to {}.", points.first, points.last));
    }

    /// Folds all that was opened.
    pub fn close_folds(self) {
        self.route.set(Change::Selecting, Key::Folds, "");
    }

    /// The colour of the letter with this index.
    pub fn letter_ink(self, index: usize) -> Signal<Ink> {
        Signal::derive(move || self.palette.read().letter(index))
    }

    /// The colour that an overlay's hue with this index gets.
    pub fn mark_ink(self, index: usize) -> Signal<Ink> {
        Signal::derive(move || self.palette.read().mark(index))
    }

    /// Has clicks on cells go to `brush` for as long as the calling panel is open.
    pub fn paint_with(self, brush: impl Fn(Interval) + Send + Sync + 'static) {
        self.brush.set_value(Some(Callback::new(brush)));
        on_cleanup(move || self.brush.set_value(None));
    }

    /// Keeps the overlay up to date for as long as the calling panel is open.
    pub fn overlay_with(self, overlay: impl Fn() -> Overlay + 'static) {
        Effect::new(move || self.overlay.set(overlay()));
        on_cleanup(move || self.overlay.set(Overlay::default()));
    }

    /// Draws from all that the picture shows, if there is a model.
    pub fn with_scene<T>(self, draw: impl FnOnce(&Scene, &Layout) -> T) -> Option<T> {
        let (shown, layout) = (self.shown.get()?, self.layout.get()?);
        let lit = self.pointed.get().or(self.pinned.get()).filter(|&id| !self.is_stale.get() && shown.labels(id));
        let overlay = shown.overlay(Overlay { opened: self.opened.get(), ..self.overlay.get() }, self.step.get());
        Some(draw(&Scene { compass: &shown.compass, selected: self.cell.get(), lit, overlay: &overlay }, &layout))
    }
}
