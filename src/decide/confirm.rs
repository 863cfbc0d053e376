//! From a candidate to a readable model that the evaluator has confirmed.

use std::collections::BTreeMap;

use super::budget::Budget;
use super::candidate::Candidate;
use super::trim::{restore, trim};
use crate::meter::{Exhausted, Meter};
use crate::model::{Evaluation, Frame, Interval, Loop, MAX_POINTS, Model, Point, Run, holds};
use crate::syntax::{Formula, Modality, Node};

/// Larger models are left as they were found.
const MOST_POINTS_TIDIED: Point = 200;
/// The work that may go into trying to drop single letters.
const DROPPING_LETTERS: u64 = 20_000;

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
        model = restore(&model, roomy);
    }

    if roomy.stored_points() <= MOST_POINTS_TIDIED {
        model = tidy(formula, model, fewest, meter)?;
    }
    model.letters.retain(|_, runs| !runs.is_empty());
    let Ok(model) = with_anchor_at_origin(model) else { return Ok(Judgement::TooLarge) };
    Ok(if holds(formula, &model, meter)? { Judgement::Confirmed(model) } else { Judgement::Rejected })
}

/// Whole turns of the loops, added until the frame stores the anchor and enough points.
fn unrolled_around(mut frame: Frame, anchor: Interval, fewest: Point) -> Frame {
    let turns = |missing: Point, Loop { period, .. }| (missing.max(0) + period - 1) / period * period;
    if let Some(past) = frame.past {
        frame.from -= turns(frame.from - anchor.x, past);
    }
    if let Some(future) = frame.future {
        frame.to += turns((anchor.y - frame.to).max(fewest - frame.stored_points()), future);
    }
    frame
}

/// At most what the runs take once unrolled: with a period above 1, a column may gain a run a turn.
fn unrolled_bytes(model: &Model, roomy: Frame) -> u64 {
    let repeating = |run: &&Run| model.frame.longest_period() > 1 && run.last > run.x;
    let striped = model.letters.values().filter(|runs| runs.iter().any(|run| repeating(&run))).count() as u64;
    let points = roomy.stored_points() as u64;
    size_of::<Run>() as u64 * points * (model.letters.len() as u64 + striped * points / 4)
}

fn tidy(formula: &Formula, mut model: Model, fewest: Point, meter: &Meter) -> Result<Model, Exhausted> {
    if model.frame.future.is_none() {
        return Ok(model);
    }
    model = trim(&model, fewest, meter)?;
    let limit = meter.work() + DROPPING_LETTERS;
    while drop_letters(formula, &mut model, limit, meter)? {
        model = trim(&model, fewest, meter)?;
    }
    Ok(model)
}

/// Clears each stored cell that the formula can do without. True if there was one.
fn drop_letters(formula: &Formula, model: &mut Model, work_limit: u64, meter: &Meter) -> Result<bool, Exhausted> {
    let mut dropped = false;
    for (name, runs) in model.letters.clone() {
        for (x, y) in runs.iter().rev().flat_map(|run| (run.first..=run.last).rev().map(|y| (run.x, y))) {
            if meter.work() >= work_limit {
                return Ok(dropped);
            }
            let split = |&run: &Run| match run.x == x {
                true => [Run { last: run.last.min(y - 1), ..run }, Run { first: run.first.max(y + 1), ..run }],
                false => [run, Run { last: run.first - 1, ..run }],
            };
            let without = model.letters[&name].iter().flat_map(split).filter(|run| run.first <= run.last).collect();
            let with = model.letters.insert(name.clone(), without).unwrap_or_default();
            if holds(formula, model, meter)? {
                dropped = true;
            } else {
                model.letters.insert(name.clone(), with);
            }
        }
    }
    Ok(dropped)
}

/// Over ℤ the anchor starts at 0, as in the paper.
fn with_anchor_at_origin(model: Model) -> Result<Model, crate::model::ModelError> {
    let Model { frame, anchor, letters } = model;
    let shift = if frame.past.is_some() { -anchor.x } else { 0 };
    let shift_loop = |repeat: Loop| Loop { cut: repeat.cut + shift, ..repeat };
    let shift_run = |Run { x, first, last }| Run { x: x + shift, first: first + shift, last: last + shift };
    let letters: BTreeMap<_, _> =
        letters.into_iter().map(|(name, runs)| (name, runs.into_iter().map(shift_run).collect())).collect();
    let (future, past) = (frame.future.map(shift_loop), frame.past.map(shift_loop));
    let frame = Frame { from: frame.from + shift, to: frame.to + shift, future, past };
    Model::new(frame, Interval { x: anchor.x + shift, y: anchor.y + shift }, letters)
}
