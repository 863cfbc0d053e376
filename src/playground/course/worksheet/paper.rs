//! What a printed sheet shows in place of the playground.

use crate::model::Model;
use crate::picture::draw::{Picture, Scene};
use crate::picture::export::figure;
use crate::playground::course::Exercise;
use crate::playground::link::{Key, View};
use crate::playground::reading::{Input, Reading};
use crate::playground::shared::Shared;
use crate::playground::shown::{Patience, Shown};

/// A model with a longer text could not be read on paper, and would hold up the page.
const LONGEST_PRINTED_MODEL: usize = 20_000;

/// The model that an example or an exercise carries, with the rows that the exercise asks about.
pub fn printed_figure(view: &View) -> Option<Picture> {
    let text = [Key::Model, Key::Found].into_iter().map(|key| view.get(key)).find(|text| !text.is_empty())?;
    let model = (text.len() <= LONGEST_PRINTED_MODEL).then(|| Model::from_json(text))?.ok()?;
    let shown = Shown::new(&Shared::new(Reading::quickly(Input::of(view))), &model, Patience::Usual)?;
    let asked = Exercise::of(view).map(|exercise| exercise.overlay(view.get(Key::Answer)));
    let overlay = shown.overlay(asked.clone().unwrap_or_default(), None);
    // The arrows from a selected cell would give its atom away.
    let selected = shown.selection(view.cell()).filter(|_| asked.is_none());
    Some(figure(&Scene { compass: &shown.compass, selected, lit: None, overlay: &overlay }))
}
