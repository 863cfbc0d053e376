//! All that a picture of a model shows.

use super::layout::Layout;
use super::overlay::{FAR, Overlay};
use super::palette::Palette;
use crate::compass::Compass;
use crate::model::{Bounds, Interval, Model};
use crate::syntax::FormulaId;

/// A labelled model, and what is picked out in it.
#[derive(Clone, Copy)]
pub struct Scene<'a> {
    /// The model and its formula.
    pub compass: &'a Compass,
    /// The cell whose neighbours and witnesses are shown.
    pub selected: Option<Interval>,
    /// The subformula whose cells are lit.
    pub lit: Option<FormulaId>,
    /// What a panel adds.
    pub overlay: &'a Overlay,
}

impl Scene<'_> {
    /// The model.
    pub fn model(&self) -> &Model {
        self.compass.evaluation.model()
    }

    /// The axis for the grid and the timeline.
    pub fn layout(&self) -> Layout {
        Layout::new(self.model(), self.compass.regions(), &self.overlay.framing())
    }

    /// The colours of the letters and tints.
    pub fn palette(&self) -> Palette {
        Palette::new(&self.compass.letters())
    }

    /// The points of the model, far beyond any screen where it has no end.
    pub(super) fn line(&self) -> Bounds {
        self.model().frame.line().meet(Bounds::new(-FAR, FAR))
    }

    /// The lengths of the cells that are shown.
    pub(super) fn lengths(&self) -> Bounds {
        Bounds::at_least(self.overlay.hide_diagonal.into())
    }

    /// The letters that the model lists, each with its index.
    pub(super) fn listed_letters(&self) -> Vec<(usize, &str)> {
        self.compass
            .letters()
            .into_iter()
            .enumerate()
            .filter(|(_, name)| self.model().letters.contains_key(*name))
            .collect()
    }
}
