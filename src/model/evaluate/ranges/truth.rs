//! The diagram of each subformula, and what can be read off it.

use std::sync::{Arc, Mutex, MutexGuard, PoisonError};

use rustc_hash::FxHashMap;

use super::diagram::{Axis, Diagrams, Set};
use crate::limits::{Exhausted, Meter};
use crate::model::cube::FARTHEST;
use crate::model::evaluate::body::{Body, sought};
use crate::model::frame::{Frame, Interval};
use crate::model::region::{Bounds, ENDLESS, Region};
use crate::model::span::Point;
use crate::model::unroll::unroll;
use crate::syntax::{Comparison, Formula, FormulaId, Length, Modality, Node};

/// What one question to a finished evaluation may spend on new diagrams: about 50 ms.
const MOST_WORK_OF_A_QUESTION: u64 = 1_000_000;

/// The most columns of one region that are unrolled one by one, where no patch holds them together.
const MOST_COLUMNS: usize = 1 << 17;

/// The truth of the diamonds, as diagrams.
#[derive(Clone, Debug)]
pub struct Ranges {
    pub(super) frame: Frame,
    /// For each modality, the cells on which it has a witness or a counterexample.
    pub(super) witnessed: Vec<Set>,
    /// For `<G>` and `[G]`, the cells at whose end one starts.
    somewhere: FxHashMap<FormulaId, Set>,
    /// Subformulas outside every body get their diagram only when a picture asks for it.
    store: Arc<Mutex<Store>>,
}

#[derive(Debug)]
pub(super) struct Store {
    pub diagrams: Diagrams,
    /// The stored cells of each letter.
    letters: Vec<Vec<Region>>,
    sets: Vec<Option<Set>>,
    body: Body,
}

impl Store {
    /// The cells on which `top` holds. The modalities under it must have theirs.
    pub fn set(&mut self, formula: &Formula, top: FormulaId, frame: &Frame, meter: &Meter) -> Result<Set, Exhausted> {
        let Self { diagrams, letters, sets, body } = self;
        for &id in body.collect(formula, top) {
            meter.charge(1)?;
            if sets[id.index()].is_some() {
                continue;
            }
            let of = |id: &FormulaId| sets[id.index()].expect("children come first");
            sets[id.index()] = Some(match formula.node(id) {
                Node::True => Set::FULL,
                Node::False => Set::EMPTY,
                Node::Pi => diagrams.with_lengths(Bounds::at(0), Set::FULL, meter)?,
                &Node::Len(comparison, constant) => {
                    diagrams.with_lengths(lengths(comparison, constant, frame)?, Set::FULL, meter)?
                }
                Node::Letter(letter) => {
                    let mut patches = Vec::new();
                    for region in &letters[letter.index()] {
                        let before = patches.len();
                        unroll(region, frame, MOST_COLUMNS, &mut patches)?;
                        diagrams.charge(patches.len() - before, patches.len() * size_of_val(&patches[0]) * 2, meter)?;
                    }
                    diagrams.of_patches(patches, meter)?
                }
                Node::Not(a) => !of(a),
                Node::And(all) => diagrams.all(all.iter().map(of).collect(), meter)?,
                Node::Or(all) => diagrams.any(all.iter().map(of).collect(), meter)?,
                Node::Implies([a, b]) => !diagrams.and(of(a), !of(b), meter)?,
                Node::Iff([a, b]) => {
                    let sides = vec![diagrams.and(of(a), of(b), meter)?, diagrams.and(!of(a), !of(b), meter)?];
                    diagrams.any(sides, meter)?
                }
                Node::Diamond(..) | Node::Box(..) => of(&id),
            });
        }
        Ok(sets[top.index()].expect("a body includes its top"))
    }
}

fn lengths(comparison: Comparison, constant: Length, frame: &Frame) -> Result<Bounds, Exhausted> {
    let constant = if frame.future.is_some() { constant } else { constant.min(frame.stored_points() as Length) };
    if constant > FARTHEST as Length {
        return Err(Exhausted::Memory);
    }
    let lengths = comparison.lengths(constant);
    Ok(Bounds::new(lengths.start as Point, lengths.end.min(ENDLESS as Length + 1) as Point - 1))
}

impl Ranges {
    /// The `subformulas` come children first. After `most_work` it gives up as if out of memory.
    pub fn new(
        formula: &Formula,
        subformulas: &[FormulaId],
        frame: &Frame,
        letters: Vec<Vec<Region>>,
        most_work: u64,
        meter: &Meter,
    ) -> Result<Self, Exhausted> {
        let mut store = Store {
            diagrams: Diagrams::default(),
            letters,
            sets: vec![None; formula.node_count()],
            body: Body::default(),
        };
        store.diagrams.most_work = meter.work().saturating_add(most_work);
        let (mut witnessed, mut somewhere) = (vec![Set::EMPTY; formula.node_count()], FxHashMap::default());
        for &id in subformulas {
            let Some((modality, body, wanted)) = sought(formula.node(id)) else { continue };
            let settling = store.set(formula, body, frame, meter)?.complemented_if(!wanted);
            let at = if modality == Modality::Left { Axis::Start } else { Axis::End };
            let mut set = store.diagrams.with_neighbour(settling, at, frame.line(), meter)?;
            if modality == Modality::Global {
                somewhere.insert(id, set);
                set = Set::FULL.complemented_if(store.diagrams.paths(set, at, &frame.line().into(), meter)?.is_empty());
            }
            witnessed[id.index()] = set;
            store.sets[id.index()] = Some(set.complemented_if(!wanted));
        }
        store.diagrams.most_work = MOST_WORK_OF_A_QUESTION;
        Ok(Self { frame: *frame, witnessed, somewhere, store: Arc::new(Mutex::new(store)) })
    }

    pub(super) fn store(&self) -> MutexGuard<'_, Store> {
        self.store.lock().unwrap_or_else(PoisonError::into_inner)
    }

    pub fn is_witnessed(&self, id: FormulaId, point: Point) -> bool {
        self.store().diagrams.contains(self.witnessed[id.index()], Interval { x: point, y: point })
    }

    /// Bounds beyond which no diamond reads a point itself, widened by a period so that they show what repeats.
    pub fn irregular_points(&self) -> Option<Bounds> {
        let diagrams = &self.store().diagrams;
        let plain = self.witnessed.iter().filter(|&&set| diagrams.level(set).modulus().is_none());
        let changes = plain
            .flat_map(|&set| diagrams.branches(set, Bounds::ALL).skip(1))
            .map(|(values, _)| Bounds::at(values.first));
        let [past, future] =
            [self.frame.past, self.frame.future].map(|repeat| repeat.map_or(0, |repeat| repeat.period));
        Some(changes.reduce(Bounds::hull)?.plus(Bounds::new(-past, future - 1)).meet(self.frame.line()))
    }

    /// The shortest cell that settles the modality `id` at `point`, or for `<G>` at the nearest point that has one.
    pub fn witness(
        &self,
        id: FormulaId,
        (modality, body, wanted): (Modality, FormulaId, bool),
        mut point: Point,
        meter: &Meter,
    ) -> Result<Option<Interval>, Exhausted> {
        let (store, line) = (self.store(), self.frame.line());
        if modality == Modality::Global {
            let side =
                |bounds: Bounds| store.diagrams.paths(self.somewhere[&id], Axis::End, &bounds.meet(line).into(), meter);
            let after = side(Bounds::at_least(point))?.into_iter().map(|(cube, _)| cube.bounds.first);
            let before = side(Bounds::at_most(point))?.into_iter().map(|(cube, _)| cube.bounds.last);
            let Some(nearest) = after.chain(before).min_by_key(|other| other.abs_diff(point)) else { return Ok(None) };
            point = nearest;
        }
        let settling = store.sets[body.index()].expect("every body has its diagram").complemented_if(!wanted);
        let (own, is_left) = (Bounds::at(point), modality == Modality::Left);
        let window =
            if is_left { Region::block(line.meet(Bounds::at_most(point)), own) } else { Region::block(own, line) };
        let mut cells = Vec::new();
        for patch in store.diagrams.patches(settling, &window, meter)? {
            cells.extend(if is_left {
                patch
                    .starts
                    .within(own.minus(patch.lengths))
                    .tight(meter)?
                    .map(|starts| Interval { x: starts.bounds.last, y: point })
            } else {
                Some(Interval { x: point, y: patch.ends.bounds.first })
            });
        }
        Ok(cells.into_iter().min_by_key(|cell| cell.length()))
    }

    /// The cells of a finite window on which `id` holds, as at most `most` tight regions.
    pub fn regions(
        &self,
        formula: &Formula,
        id: FormulaId,
        window: &Region,
        most: usize,
    ) -> Result<Vec<Region>, Exhausted> {
        let (mut store, meter, mut regions) = (self.store(), Meter::unlimited(), Vec::new());
        let Some(window) = window.clipped(&Region::block(self.frame.line(), self.frame.line())) else {
            return Ok(regions);
        };
        let set = store.set(formula, id, &self.frame, &meter)?;
        for patch in store.diagrams.patches(set, &window, &meter)? {
            patch.list(&window, most, &mut regions)?;
        }
        Ok(regions)
    }
}
