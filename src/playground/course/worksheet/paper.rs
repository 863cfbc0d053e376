//! What a printed sheet shows in place of the playground.

use crate::model::Model;
use crate::picture::draw::{Picture, Scene};
use crate::picture::export::{Contents, figures};
use crate::playground::course::{Exercise, Kind};
use crate::playground::link::{Key, View};
use crate::playground::panels::rows;
use crate::playground::reading::{Input, Reading};
use crate::playground::shared::Shared;
use crate::playground::shown::{Patience, Shown};

/// A model with a longer text could not be read on paper, and would hold up the page.
const LONGEST_PRINTED_MODEL: usize = 20_000;

/// The model that an example or an exercise carries, with its rows picked out, and the sequence if it is about those.
pub fn printed_figure(view: &View) -> Option<Picture> {
    let text = [Key::Model, Key::Found].into_iter().map(|key| view.get(key)).find(|text| !text.is_empty())?;
    let model = (text.len() <= LONGEST_PRINTED_MODEL).then(|| Model::from_json(text))?.ok()?;
    let shown = Shown::new(&Shared::new(Reading::quickly(Input::of(view))), &model, Patience::Usual)?;
    let exercise = Exercise::of(view);
    let step = view.number(Key::Step).filter(|&row| shown.has_row(row));
    let picked: Vec<_> = view.picked_rows().into_iter().filter(|&row| shown.has_row(row)).collect();
    let (mut overlay, sequence) = match &exercise {
        Some(exercise) => {
            let compares_rows = matches!(exercise.kind, Kind::Equivalent | Kind::Cut | Kind::Generator);
            (exercise.overlay(view.get(Key::Answer)), compares_rows)
        }
        None => (rows::overlay(&shown, step, &picked), step.is_some() || !picked.is_empty()),
    };
    overlay.marks.withhold(&view.withheld_of_sequence());
    // The arrows from a selected cell would give its atom away.
    let selected = shown.selection(view.cell()).filter(|_| exercise.is_none());
    let scene = Scene { compass: &shown.compass, selected, lit: None, overlay: &shown.overlay(overlay, step) };
    let contents = Contents { sequence: sequence && shown.parsed().is_some(), timeline: !sequence, key: true };
    figures(&[scene], contents).pop()
}
