//! Which engines take part, when each starts, and what share of the work it gets.

use std::rc::Rc;

use crate::decide::engines::engine::Engine;
use crate::decide::engines::{finder, instantiate, placement, proof_search, walk, word};
use crate::decide::normal::Problem;
use crate::limits::Exhausted;
use crate::model::{MAX_POINTS, Point};
use crate::syntax::Formula;

/// Distances above this are better handled as numbers than as points.
const LONGEST_SHORT_DISTANCE: Point = 8;
/// Beyond this, counting points is a last resort.
const LONGEST_COUNTED_DISTANCE: Point = 256;
/// Placement and the prover mostly answer at once or never. Where points can be counted instead, their
/// price is paid once more for each so much work, up to so many times.
const STAMINA_OF_PLACEMENT: u64 = 300_000;
const STAMINA_OF_PROVER: u64 = 2_000_000;
const MOST_SURCHARGE: u64 = 8;
/// A long formula costs each engine more to set up, so every wait counts once more for each so many terms.
const TERMS_PER_WAIT: u64 = 100;

/// The engines, by name.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EngineKind {
    /// Finds sparse models, whatever the constants.
    Placement,
    /// Finds every model in the end, small ones first.
    Finder,
    /// The finder for models of thousands of points.
    LongFinder,
    /// Refutes by naming points.
    Instantiation,
    /// Refutes by a checked proof, with induction at any size of constant.
    Prover,
    /// The point word, which refutes by induction.
    Word,
    /// The complete procedure.
    Walk,
}

/// An engine's place in the queue. Easy formulas are the common ones, so waiting spares them the
/// set-up of engines that they do not need, and delays the others by as much.
struct Share {
    /// What every engine that is running has on its account when this one starts.
    wait: u64,
    /// What a unit of its work adds to its account. Twice the price is half the share.
    price: u64,
}

impl EngineKind {
    pub(super) fn start(self, formula: &Formula, problem: Rc<Problem>) -> Result<Box<dyn Engine>, Exhausted> {
        let (domain, budget) = (problem.domain(), Rc::clone(problem.terms.budget()));
        Ok(match self {
            Self::Finder => Box::new(finder::Finder::new(problem)),
            Self::LongFinder => Box::new(finder::Finder::for_long_models(&problem)?),
            Self::Instantiation => Box::new(instantiate::Instantiation::new(problem)),
            Self::Word => Box::new(word::Word::new(problem)),
            Self::Placement => Box::new(placement::Placement::new(problem, formula.letters())?),
            Self::Prover => Box::new(proof_search::ProofSearch::new(formula, domain, &budget)),
            Self::Walk => Box::new(walk::WalkEngine::new(formula, domain, &budget)),
        })
    }

    /// Every engine. Of two with equal accounts, the earlier goes first.
    pub const ALL: [Self; 7] =
        [Self::Placement, Self::Finder, Self::LongFinder, Self::Instantiation, Self::Prover, Self::Word, Self::Walk];

    /// `extent` is the longest distance in the formula. `None` if the engine is of no use then.
    fn share(self, extent: Point) -> Option<Share> {
        let is_long = extent > LONGEST_SHORT_DISTANCE;
        let (wait, price) = match self {
            Self::LongFinder if !is_long || extent >= MAX_POINTS => return None,
            // With long distances, the engines that count points wait for those that do not.
            Self::Placement if is_long => (0, 3),
            Self::Instantiation if is_long => (0, 16),
            Self::Prover if is_long => (3_000, 1),
            Self::Finder | Self::LongFinder | Self::Word if extent > LONGEST_COUNTED_DISTANCE => (200_000, 4),
            Self::Finder if is_long => (40_000, 2),
            Self::LongFinder => (42_000, 2),
            Self::Word if is_long => (44_000, 1),
            // Most formulas have a tiny model, and most others a refutation on a few points.
            Self::Finder => (0, 2),
            Self::Instantiation => (1_000, 4),
            // It settles most of what is left, so it gets the largest share.
            Self::Word => (2_000, 1),
            // With short distances it is first only where many requests need a cell each.
            Self::Placement => (60_000, 8),
            // And the prover only where it can count, or order a ring of requests.
            Self::Prover => (80_000, 8),
            // It is seldom first, but makes every search end.
            Self::Walk => (500_000, 12),
        };
        Some(Share { wait, price })
    }
}

/// An engine and its account.
pub struct Seat {
    /// Which engine it is.
    pub kind: EngineKind,
    /// `None` until its first turn.
    pub engine: Option<Box<dyn Engine>>,
    /// Its wait, plus its work times its price. The lowest goes next.
    pub account: u64,
    price: u64,
    /// The work for which its price is paid once more.
    stamina: u64,
    /// Its work so far.
    pub work: u64,
}

impl Seat {
    /// `None` if the engine is of no use on a problem with this longest distance.
    pub fn new(kind: EngineKind, extent: Point, terms: usize) -> Option<Self> {
        let Share { wait, price } = kind.share(extent)?;
        let stamina = match kind {
            EngineKind::Placement if extent <= LONGEST_COUNTED_DISTANCE => STAMINA_OF_PLACEMENT,
            EngineKind::Prover if extent <= LONGEST_COUNTED_DISTANCE => STAMINA_OF_PROVER,
            _ => u64::MAX,
        };
        Some(Self { kind, engine: None, account: wait * (1 + terms as u64 / TERMS_PER_WAIT), price, stamina, work: 0 })
    }

    /// Puts the work of a turn on its account.
    pub fn charge(&mut self, work: u64) {
        self.account += work * self.price * (1 + self.work / self.stamina).min(MOST_SURCHARGE);
        self.work += work;
    }
}
