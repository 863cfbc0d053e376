//! Which engines a search has. A build that never names [`Roster::ALL`] leaves the prover and the walk out.

use std::rc::Rc;

use super::seat::EngineKind::{self, *};
use crate::decide::engines::engine::Engine;
use crate::decide::engines::{finder, instantiate, placement, proof_search, walk, word};
use crate::decide::normal::Problem;
use crate::limits::Exhausted;
use crate::syntax::Formula;

type Started = Result<Box<dyn Engine>, Exhausted>;

/// Some engines, and the means to start each.
#[derive(Clone, Copy)]
pub struct Roster<'a> {
    /// Of two with equal accounts, the earlier goes first.
    pub kinds: &'a [EngineKind],
    pub(super) start: fn(EngineKind, &Formula, Rc<Problem>) -> Started,
}

impl Roster<'_> {
    /// Every engine.
    pub const ALL: Self = Self { kinds: &EngineKind::ALL, start };

    /// Without the prover, which finds no models, and only until the walk's first turn. So its models are those of all.
    pub const LIGHT: Self =
        Self { kinds: &[Placement, Finder, LongFinder, Instantiation, Word, Walk], start: start_light };
}

fn start(kind: EngineKind, formula: &Formula, problem: Rc<Problem>) -> Started {
    let (domain, budget) = (problem.domain(), Rc::clone(problem.terms.budget()));
    match kind {
        Prover => Ok(Box::new(proof_search::ProofSearch::new(formula, domain, &budget))),
        Walk => Ok(Box::new(walk::WalkEngine::new(formula, domain, &budget))),
        _ => start_light(kind, formula, problem),
    }
}

fn start_light(kind: EngineKind, formula: &Formula, problem: Rc<Problem>) -> Started {
    Ok(match kind {
        Finder => Box::new(finder::Finder::new(problem)),
        LongFinder => Box::new(finder::Finder::for_long_models(&problem)?),
        Instantiation => Box::new(instantiate::Instantiation::new(problem)),
        Word => Box::new(word::Word::new(problem)),
        Placement => Box::new(placement::Placement::new(problem, formula.letters())?),
        Prover | Walk => return Err(Exhausted::Time),
    })
}
