//! The one table: which engines take part, when each starts, and what share of the work it gets.

use self::EngineKind::*;
use crate::decide::prove::Method;
use crate::model::Point;

/// Up to this distance, counting points is quicker than naming them.
const LONGEST_SHORT_DISTANCE: Point = 8;
/// Beyond this, counting points is a last resort.
const LONGEST_COUNTED_DISTANCE: Point = 256;

/// What can take a turn.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum EngineKind {
    /// Finds sparse models, whatever the constants.
    Placement,
    /// Finds every model in the end, small ones first.
    Finder,
    /// Finds models whose letters change only now and then, whatever the constants.
    Segments,
    /// The same, where they change only at multiples of one unit.
    Slots,
    /// Refutes by a checked proof.
    Prover(Method),
    /// The point word, which refutes by induction.
    Word,
    /// The complete procedure.
    Walk,
    /// Starts a search for each part that shares no letter with the others.
    Parts,
    /// The same for parts that a few rules join.
    JoinedParts,
    /// Starts a tableau on what each goal depends on.
    Goals,
    /// Starts the provers on a set of conjuncts that the other engines find to clash.
    Clash,
}

/// An engine's place in the queue.
#[derive(Clone, Copy)]
pub struct Share {
    /// Its account at the start. Waiting spares easy formulas its set-up, and delays by as much those that need it.
    pub wait: u64,
    /// What a unit of its work adds to its account. Twice the price is half the share.
    pub price: u64,
}

/// A column of the table.
#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Regime {
    /// All distances are short.
    Short,
    /// They can still be counted.
    Counted,
    /// They cannot.
    Long,
    /// The verdict is known, and only its proof is missing.
    Proving,
}

const fn at(thousands: u64, price: u64) -> Option<Share> {
    Some(Share { wait: 1_000 * thousands, price })
}

/// Waits in thousands of units of work, and prices. Of two with equal accounts, the earlier row goes first.
#[rustfmt::skip]
const TABLE: [(EngineKind, [Option<Share>; 4]); 15] = [
    //                         Short          Counted       Long          Proving
    (Placement,               [at(60, 16),    at(0, 4),     at(0, 3),     None]),
    (Finder,                  [at(0, 2),      at(40, 3),    at(200, 12),  None]),
    (Prover(Method::Tableau), [at(1, 4),      at(1, 3),     at(1, 3),     at(0, 2)]),
    (Word,                    [at(2, 1),      at(44, 2),    at(200, 12),  None]),
    (Parts,                   [at(10, 1),     at(6, 1),     at(6, 1),     at(6, 1)]),
    (Goals,                   [at(40, 1),     at(12, 1),    at(12, 1),    at(12, 1)]),
    (Segments,                [None,          at(30, 4),    at(30, 3),    None]),
    (Slots,                   [None,          at(40, 3),    at(40, 2),    None]),
    (JoinedParts,             [at(200, 1),    at(100, 1),   at(100, 1),   None]),
    (Prover(Method::Plain),   [at(400, 16),   at(100, 4),   at(100, 3),   at(100, 3)]),
    (Prover(Method::Merging), [at(400, 32),   at(200, 16),  at(200, 16),  at(100, 4)]),
    (Prover(Method::Lemmas),  [None,          None,         None,         at(400, 3)]),
    (Prover(Method::Word),    [None,          None,         None,         at(400, 1)]),
    (Clash,                   [None,          None,         None,         at(400, 1)]),
    (Walk,                    [at(500, 16),   at(500, 24),  at(500, 24),  None]),
];

impl EngineKind {
    /// Every row of the table.
    pub const ALL: [Self; TABLE.len()] = {
        let (mut all, mut row) = ([Placement; TABLE.len()], 0);
        while row < TABLE.len() {
            all[row] = TABLE[row].0;
            row += 1;
        }
        all
    };
}

impl Regime {
    /// For a formula with this longest distance.
    pub fn of(extent: Point) -> Self {
        match () {
            () if extent <= LONGEST_SHORT_DISTANCE => Self::Short,
            () if extent <= LONGEST_COUNTED_DISTANCE => Self::Counted,
            () => Self::Long,
        }
    }

    /// The engines that take part, with their shares.
    pub fn shares(self) -> impl Iterator<Item = (EngineKind, Share)> {
        TABLE.into_iter().filter_map(move |(kind, shares)| Some((kind, shares[self as usize]?)))
    }
}
