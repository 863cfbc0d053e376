//! What the bitwise method knows of a formula on a model.

use super::point_set::PointSet;
use super::zones::Geometry;
use crate::model::letter::Letter;
use crate::model::span::Point;
use crate::model::structure::Model;
use crate::syntax::{Formula, FormulaId, LetterId};

/// Where one way of scanning gives way to another. No choice changes a result, so tests try odd ones.
#[derive(Clone, Copy, Debug)]
pub struct Thresholds {
    /// A class of at most this many lengths is scanned by diagonals.
    pub diagonals: Point,
    /// A column of at most this many cells is scanned cell by cell.
    pub short_column: Point,
    /// A periodic gap of at most this many points is computed like its surroundings.
    pub gap: Point,
}

impl Default for Thresholds {
    fn default() -> Self {
        Self { diagonals: 16, short_column: 128, gap: 64 }
    }
}

/// The truth of the diamonds, with what it took to compute it.
#[derive(Clone, Debug)]
pub struct Labels {
    pub geometry: Geometry,
    pub thresholds: Thresholds,
    /// For each letter, a length from which it is false.
    pub length_bounds: Vec<Point>,
    /// For a diamond the points with a witness, and for a box those with a counterexample.
    pub witnessed: Vec<Option<PointSet>>,
    pub bytes: u64,
}

impl Labels {
    pub fn witnessed(&self, id: FormulaId) -> &PointSet {
        self.witnessed[id.index()].as_ref().expect("every modality under the root is evaluated before its parents")
    }
}

/// Labels beside their formula and their model, which has runs only.
#[derive(Clone, Copy)]
pub struct Labelling<'a> {
    pub formula: &'a Formula,
    pub model: &'a Model,
    pub labels: &'a Labels,
}

impl<'a> Labelling<'a> {
    pub fn letter(&self, id: LetterId) -> Letter<'a> {
        self.model.letter(&self.formula.letters()[id.index()])
    }
}
