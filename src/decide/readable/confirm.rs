//! From a candidate to a readable model that the evaluator has confirmed.

use crate::decide::candidate::marks::Candidate;
use crate::decide::candidate::sketched::Sketched;
use crate::decide::readable::shrink_contents::shrink_contents;
use crate::decide::readable::shrink_frame::{shrink_frame, unrolled_bytes, without_blank_margins};
use crate::decide::readable::shrink_lengths::shrink_lengths;
use crate::decide::readable::shrink_witnesses::shrink_witnesses;
use crate::decide::search::budget::Budget;
use crate::limits::{Exhausted, Meter};
use crate::model::{Evaluation, Interval, MAX_POINTS, Model, Point, holds};
use crate::syntax::{Formula, Modality, Node};

/// Shrinking the contents takes time in the square of the points.
const MOST_POINTS_SHRUNK: Point = 200;
/// A sketch's frame has a few points to spare, which matter only in a small picture.
const MOST_POINTS_REFRAMED: Point = 40;

/// What the evaluator says of an engine's find.
pub enum Judgement {
    /// The formula holds on the anchor of this model.
    Confirmed(Model),
    /// The model cannot be stored.
    TooLarge,
    /// The candidate is no model, which is a fault of its engine.
    Rejected,
}

/// `fewest` is the number of points that the model must store.
pub fn confirm(
    formula: &Formula,
    candidate: Candidate,
    fewest: Point,
    budget: &Budget,
) -> Result<Judgement, Exhausted> {
    let meter = &budget.meter;
    let candidate = candidate.deep_enough();
    let frame = candidate.shape.frame();
    if frame.stored_points() > MAX_POINTS {
        return Ok(Judgement::TooLarge);
    }
    let letters =
        candidate.runs(budget)?.into_iter().map(|(letter, runs)| (formula.letters()[letter as usize].clone(), runs));
    let centre = Interval { x: candidate.shape.past, y: candidate.shape.past };
    let Ok(mut model) = Model::new(frame, centre, letters.collect()) else { return Ok(Judgement::TooLarge) };

    let Some(anchor) = anchor_near(centre, formula, &model, meter)? else { return Ok(Judgement::Rejected) };
    model.anchor = anchor;
    let roomy = frame.unrolled_around(anchor, fewest);
    if roomy.stored_points() > MAX_POINTS {
        return Ok(Judgement::TooLarge);
    }
    if roomy != frame {
        meter.charge((roomy.stored_points() as usize * model.letters.len()) as u64)?;
        meter.afford(unrolled_bytes(&model, roomy))?;
        model = model.within(roomy);
    }

    if roomy.future.is_some() {
        model = readable(formula, model, fewest, meter)?;
    } else if candidate.has_consents() {
        // The other finite models are minimal already.
        model = shrink_lengths(formula, model, meter)?;
    }
    model.letters.retain(|_, runs| !runs.is_empty());
    judge(formula, model, meter)
}

/// The same for a sketch in which the formula holds near `centre`. Its events are few already.
pub fn confirm_sketch(
    formula: &Formula,
    Sketched { mut sketch, centre, crowded_deadlines }: Sketched,
    fewest: Point,
    meter: &Meter,
) -> Result<Judgement, Exhausted> {
    sketch.store(fewest);
    let Ok(mut model) = sketch.model(Interval { x: centre, y: centre }) else { return Ok(Judgement::TooLarge) };
    let start = if model.frame.past.is_some() { centre } else { 0 };
    let Some(anchor) = anchor_near(Interval { x: start, y: start }, formula, &model, meter)? else {
        return Ok(Judgement::Rejected);
    };
    if anchor != model.anchor {
        let Ok(anchored) = sketch.model(anchor) else { return Ok(Judgement::TooLarge) };
        model = anchored;
    }
    if !crowded_deadlines.is_empty() {
        model = shrink_witnesses(formula, model, &crowded_deadlines, meter)?;
    }
    if model.frame.future.is_some() && model.frame.stored_points() <= MOST_POINTS_REFRAMED {
        model = shrink_frame(&model, fewest, meter)?;
    }
    judge(formula, model, meter)
}

/// The shortest interval on which the formula holds, among those that start nearest to the point.
fn anchor_near(
    point: Interval,
    formula: &Formula,
    model: &Model,
    meter: &Meter,
) -> Result<Option<Interval>, Exhausted> {
    meter.charge(formula.node_count() as u64)?;
    let mut builder = formula.extend();
    let somewhere = builder.add(Node::Diamond(Modality::Global, formula.root()));
    Ok(Evaluation::new(&builder.finish(somewhere), model, meter)?.witness(somewhere, point))
}

/// The last word is the evaluator's, on the model exactly as it is returned. Over ℤ its anchor starts at 0, as in the paper.
fn judge(formula: &Formula, model: Model, meter: &Meter) -> Result<Judgement, Exhausted> {
    let moves = model.frame.past.is_some() && model.anchor.x != 0;
    let Ok(model) = (if moves { model.shifted(-model.anchor.x) } else { Ok(model) }) else {
        return Ok(Judgement::TooLarge);
    };
    Ok(if holds(formula, &model, meter)? { Judgement::Confirmed(model) } else { Judgement::Rejected })
}

fn readable(formula: &Formula, model: Model, fewest: Point, meter: &Meter) -> Result<Model, Exhausted> {
    let is_small = |model: &Model| model.frame.stored_points() <= MOST_POINTS_SHRUNK;
    let shrink = |model: Model| {
        let model = if is_small(&model) { model } else { without_blank_margins(model, fewest) };
        if is_small(&model) { shrink_contents(formula, model, fewest, meter) } else { Ok(model) }
    };
    let model = shrink(shrink_lengths(formula, model, meter)?)?;
    if !is_small(&model) {
        return Ok(model);
    }
    // With fewer points, witnesses lie nearer, and a band may now do where none did.
    let shorter = shrink_lengths(formula, model.clone(), meter)?;
    if shorter == model { Ok(model) } else { shrink(shorter) }
}
