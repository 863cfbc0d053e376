//! From a candidate to a readable model that the evaluator has confirmed.

use super::budget::Budget;
use super::candidate::Candidate;
use super::tidy::tidy;
use super::trim::{unrolled_around, without_blank_margins};
use crate::meter::Exhausted;
use crate::model::{Evaluation, Frame, Interval, MAX_POINTS, Model, ModelError, Point, Run, holds};
use crate::syntax::{Formula, Modality, Node};

/// Larger models are left as they were found, and so are finite ones, which the finder minimises itself.
const MOST_POINTS_TIDIED: Point = 200;

pub enum Judgement {
    Confirmed(Model),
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

    let mut builder = formula.extend();
    let somewhere = builder.add(Node::Diamond(Modality::Global, formula.root()));
    let anchored = builder.finish(somewhere);
    let Some(anchor) = Evaluation::new(&anchored, &model, meter)?.witness(somewhere, centre) else {
        return Ok(Judgement::Rejected);
    };
    model.anchor = anchor;
    let roomy = unrolled_around(frame, anchor, fewest);
    if roomy.stored_points() > MAX_POINTS {
        return Ok(Judgement::TooLarge);
    }
    if roomy != frame {
        meter.charge((roomy.stored_points() as usize * model.letters.len()) as u64)?;
        meter.afford(unrolled_bytes(&model, roomy))?;
        model = model.within(roomy);
    }

    if roomy.stored_points() > MOST_POINTS_TIDIED {
        model = without_blank_margins(model, fewest);
    }
    if roomy.future.is_some() && model.frame.stored_points() <= MOST_POINTS_TIDIED {
        model = tidy(formula, model, fewest, meter)?;
    }
    model.letters.retain(|_, runs| !runs.is_empty());
    let Ok(model) = with_anchor_at_origin(model) else { return Ok(Judgement::TooLarge) };
    Ok(if holds(formula, &model, meter)? { Judgement::Confirmed(model) } else { Judgement::Rejected })
}

/// At most what the runs take once unrolled: with a period above 1, a column may gain a run a turn.
fn unrolled_bytes(model: &Model, roomy: Frame) -> u64 {
    let repeating = |run: &&Run| model.frame.longest_period() > 1 && run.last > run.x;
    let striped = model.letters.values().filter(|runs| runs.iter().any(|run| repeating(&run))).count() as u64;
    let points = roomy.stored_points() as u64;
    size_of::<Run>() as u64 * points * (model.letters.len() as u64 + striped * points / 4)
}

/// Over ℤ the anchor starts at 0, as in the paper.
fn with_anchor_at_origin(model: Model) -> Result<Model, ModelError> {
    let shift = if model.frame.past.is_some() { model.anchor.x } else { 0 };
    model.renumbered(|point| point - shift, |run| Some(*run))
}
