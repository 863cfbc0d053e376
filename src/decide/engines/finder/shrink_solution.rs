//! Shrinks a solution: first its points, then the letters that repeat or stretch for ever, then the
//! points before its anchor, then all of its letters.

use super::encoding::Encoding;
use crate::decide::candidate::marks::{Candidate, Mark};
use crate::decide::candidate::shape::Shape;
use crate::decide::normal::{Bit, Problem};
use crate::decide::sat::Lit;
use crate::decide::search::budget::Stop;
use crate::model::Interval;

const EXACT_SIZES_TRIED: u32 = 6;

/// The solver's current model.
pub fn solution(encoding: &Encoding) -> Candidate {
    let is_true = |literal| encoding.sat.value(literal);
    let optional = (encoding.fewest..encoding.shape.points).take_while(|&point| is_true(encoding.has_point(point)));
    let points = encoding.fewest + optional.count() as i64;
    let inside = |mark: &Mark| encoding.shape.future > 0 || place(*mark).y < points;
    let marks = encoding.marks.iter().filter(|(_, literal)| is_true(*literal)).map(|(mark, _)| *mark).filter(inside);
    Candidate { shape: Shape { points, ..encoding.shape }, marks: marks.collect() }
}

/// The literals that put a letter on infinitely many cells.
pub fn repeating(encoding: &Encoding) -> impl Iterator<Item = (u32, Lit)> {
    let repeats = |(mark, _): &&(Mark, Lit)| mark.repeats(encoding.shape);
    encoding.marks.iter().filter(repeats).filter_map(|&(mark, literal)| match mark {
        Mark::Letter(letter, _) | Mark::Bit(Bit::Letter { letter, .. } | Bit::Consent { letter, .. }, _) => {
            Some((letter, literal))
        }
        Mark::Bit(..) => None,
    })
}

/// The literals that put a letter on ever longer cells.
fn stretching(encoding: &Encoding) -> impl Iterator<Item = (u32, Lit)> {
    let shape = encoding.shape;
    encoding.marks.iter().filter_map(move |&(mark, literal)| match mark {
        Mark::Letter(letter, cell) if cell.length() >= shape.depth && shape.repeats(cell) => Some((letter, literal)),
        _ => None,
    })
}

/// The cell of a mark, or its point as a cell.
fn place(mark: Mark) -> Interval {
    match mark {
        Mark::Letter(_, cell) => cell,
        Mark::Bit(_, point) => Interval { x: point, y: point },
    }
}

/// Improves `best`, the solver's current model, until it is minimal or the turn ends.
pub fn shrink_solution(problem: &Problem, encoding: &mut Encoding, best: &mut Candidate) -> Result<(), Stop> {
    let mut chosen = true_marks(encoding);
    let improve = |encoding: &mut Encoding, best: &mut Candidate, chosen: &mut Vec<Lit>, wishes: &[Lit]| {
        let granted = encoding.sat.solve(wishes)?;
        if granted {
            wishes.iter().for_each(|&wish| encoding.sat.add([wish]));
            (*best, *chosen) = (solution(encoding), true_marks(encoding));
        }
        Ok::<_, Stop>(granted)
    };

    // An exact size is far easier to try than "this size or less", and a hint is seldom far off.
    for _ in 0..EXACT_SIZES_TRIED {
        let points = best.shape.points - 1;
        if points < encoding.fewest
            || !encoding.sat.solve(&[encoding.has_point(points - 1), !encoding.has_point(points)])?
        {
            break;
        }
        (*best, chosen) = (solution(encoding), true_marks(encoding));
    }
    let mut fewest = encoding.fewest;
    while fewest < best.shape.points {
        let middle = (fewest + best.shape.points - 1) / 2;
        if !improve(encoding, best, &mut chosen, &[!encoding.has_point(middle)])? {
            fewest = middle + 1;
        }
    }
    if best.shape.points < encoding.shape.points {
        encoding.sat.add([!encoding.has_point(best.shape.points)]);
    }

    let mut unwanted: [Vec<(u32, Lit)>; 2] = [repeating(encoding).collect(), stretching(encoding).collect()];
    unwanted.iter_mut().for_each(|literals| literals.sort_unstable());
    for of_letter in unwanted.iter().flat_map(|literals| literals.chunk_by(|a, b| a.0 == b.0)) {
        let wishes: Vec<Lit> = of_letter.iter().map(|&(_, literal)| !literal).collect();
        if of_letter.iter().any(|(_, literal)| chosen.binary_search(literal).is_ok()) {
            improve(encoding, best, &mut chosen, &wishes)?;
        } else {
            wishes.into_iter().for_each(|wish| encoding.sat.add([wish]));
        }
    }

    if let Some(at_start) = encoding.starts_at_first_point(problem)? {
        improve(encoding, best, &mut chosen, &[at_start])?;
    }

    let mut open: Vec<Lit> = encoding.marks.iter().map(|&(_, literal)| literal).collect();
    while !chosen.is_empty() {
        for literal in open.into_iter().filter(|literal| chosen.binary_search(literal).is_err()) {
            encoding.sat.add([!literal]);
        }
        open = chosen.clone();
        encoding.sat.add(chosen.iter().map(|&literal| !literal));
        if !improve(encoding, best, &mut chosen, &[])? {
            break;
        }
    }
    Ok(())
}

/// Ascending, as the variables were made in this order.
fn true_marks(encoding: &Encoding) -> Vec<Lit> {
    encoding.marks.iter().map(|&(_, literal)| literal).filter(|&literal| encoding.sat.value(literal)).collect()
}
