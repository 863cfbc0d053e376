//! What the grid, the sequence and the timeline show on top of the model, and what a click in them does.

use leptos::prelude::*;

use super::messages::Messages;
use super::route::Route;
use crate::compass::{RowComparison, TooLarge};
use crate::model::{Interval, Point, Span};
use crate::picture::draw::{Fold, Framing, Ink, Layout, Overlay, Palette, PointedMark, Scene, SequenceTable};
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
    /// The rows that are picked in the sequence, in ascending order.
    pub picked: Memo<Vec<Point>>,
    /// The sequence of configurations, if the model is labelled.
    pub sequence: Memo<Option<Result<Shared<SequenceTable>, TooLarge>>>,
    /// The mark under the pointer.
    pub pointed_mark: RwSignal<Option<PointedMark>>,
    /// What the open panel adds.
    pub overlay: RwSignal<Overlay>,
    /// That, with what the stepper, the text and an exercise add.
    whole_overlay: Memo<Overlay>,
    /// Its axis.
    pub layout: Memo<Option<Shared<Layout>>>,
    /// A point of each fold that the user has opened.
    pub opened: Memo<Vec<Point>>,
    /// The slots that the timeline shows, which follow the columns of the grid; none for the usual ones.
    pub seen: RwSignal<Span>,
    palette: Memo<Palette>,
    /// The subformula under the pointer.
    pub pointed: RwSignal<Option<FormulaId>>,
    /// The subformula that stays lit.
    pub pinned: RwSignal<Option<FormulaId>>,
    /// What a click on a cell does in place of selecting it.
    brush: StoredValue<Option<Callback<Interval>>>,
    /// What picking two rows does in place of comparing them.
    cutter: StoredValue<Option<Callback<(Point, Point)>>>,
    /// What the picture's controls change.
    pub route: Route,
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
        let picked =
            Memo::new(move |_| route.view.read().picked_rows().into_iter().filter(has_row).collect::<Vec<_>>());
        let pointed_mark = RwSignal::new(None);
        Effect::new(move || {
            shown.track();
            step.track();
            picked.track();
            if pointed_mark.get_untracked().is_some() {
                pointed_mark.set(None);
            }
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
        let withheld = Memo::new(move |_| route.view.read().withheld_of_sequence());
        let whole_overlay = Memo::new(move |_| {
            let mut whole = Overlay { opened: opened.get(), ..overlay.get() };
            whole.marks.withhold(&withheld.read());
            // In the Contract panel, the first of two new rows waits for the second.
            if let [row] = picked.get()[..] {
                whole.marks.picked = vec![row];
            }
            shown.read().as_ref().map(|shown| shown.overlay(whole, step.get())).unwrap_or_default()
        });
        let framing: Memo<Framing> = Memo::new(move |_| whole_overlay.read().framing());
        let layout = Memo::new(move |old: Option<&Option<Shared<Layout>>>| {
            let new = shown.get()?.layout(&framing.read());
            Some(old.cloned().flatten().filter(|old| **old == new).unwrap_or_else(|| Shared::new(new)))
        });
        Self {
            shown,
            layout,
            opened,
            palette: Memo::new(move |_| {
                shown.get().map_or_else(|| Palette::new(&[]), |shown| Palette::new(&shown.compass.letters()))
            }),
            is_stale: Memo::new(move |_| shown.read().as_ref().is_some_and(|shown| shown.reading != reading.get())),
            cell: Memo::new(move |_| shown.get()?.selection(route.view.with(|view| view.cell()))),
            step,
            picked,
            sequence: Memo::new(move |_| {
                let (shown, layout) = (shown.get().filter(|shown| shown.parsed().is_some())?, layout.get()?);
                let scene =
                    Scene { compass: &shown.compass, selected: None, lit: None, overlay: &whole_overlay.read() };
                Some(scene.sequence(&layout).map(Shared::new))
            }),
            pointed_mark,
            whole_overlay,
            overlay,
            seen: RwSignal::new(0..0),
            pointed,
            pinned: RwSignal::new(None),
            brush: StoredValue::new(None),
            cutter: StoredValue::new(None),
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
            self.messages.announce(shown.row_in_words(row));
        }
    }

    /// A press on the number of a row in the sequence.
    pub fn pick(self, row: Point) {
        self.pick_rows(&self.route.view.with_untracked(|view| view.picked_with(row)));
    }

    /// Picks no row, one, or a lower and an upper one.
    pub fn pick_rows(self, rows: &[Point]) {
        let Some(shown) = self.shown.get_untracked() else { return };
        if let (&[lower, upper], Some(cutter)) = (rows, self.cutter.get_value()) {
            return untrack(|| cutter.run((lower, upper)));
        }
        self.route.change(Change::Selecting, |view| view.pick_rows(rows));
        if let Some(comparison) = untrack(|| self.picked_comparison()) {
            self.messages.announce(shown.compass.comparison_in_words(&comparison).replace('`', ""));
        }
    }

    /// The comparison of the picked rows, if there are two and no exercise withholds it.
    pub fn picked_comparison(self) -> Option<RowComparison> {
        let [lower, upper] = self.picked.get()[..] else { return None };
        let shown = self.shown.get().filter(|_| self.whole_overlay.read().marks.tells_all())?;
        shown.compass.compare(lower, upper).ok()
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
    pub fn tint_ink(self, index: usize) -> Signal<Ink> {
        Signal::derive(move || self.palette.read().tint(index))
    }

    /// Has clicks on cells go to `brush` for as long as the calling panel is open.
    pub fn paint_with(self, brush: impl Fn(Interval) + Send + Sync + 'static) {
        self.brush.set_value(Some(Callback::new(brush)));
        on_cleanup(move || self.brush.set_value(None));
    }

    /// Has each pair of picked rows go to `cutter` for as long as the calling panel is open.
    pub fn cut_with(self, cutter: impl Fn((Point, Point)) + Send + Sync + 'static) {
        self.cutter.set_value(Some(Callback::new(cutter)));
        on_cleanup(move || self.cutter.set_value(None));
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
        let mut overlay = self.whole_overlay.get();
        overlay.marks.pointed = self.pointed_mark.get();
        Some(draw(&Scene { compass: &shown.compass, selected: self.cell.get(), lit, overlay: &overlay }, &layout))
    }
}
