//! States of the word as cubes: what one part of the word leaves for the rest to do.

/// A state literal. On the way to one side it is a demand in that direction, or the lack of
/// permission to make one in the other. The system is monotone: fewer literals never make the rest
/// of the half harder, so a cube needs no negative ones.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Literal(u32);

impl Literal {
    /// The literal of the demand with this index.
    pub fn of(demand: usize) -> Self {
        Self(2 * demand as u32)
    }

    /// An "eventually" that has waited since the last breakpoint.
    pub fn owed(demand: usize) -> Self {
        Self(2 * demand as u32 + 1)
    }

    /// The index of its demand.
    pub fn demand(self) -> usize {
        (self.0 / 2) as usize
    }

    /// Whether it says that the demand is owed.
    pub fn is_owed(self) -> bool {
        self.0 & 1 == 1
    }

    /// A small number that no other literal has.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of literals. It stands for every state that has them all.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Cube {
    sorted: Vec<Literal>,
    /// One bit for each literal, folded, which rules out most subset tests at once.
    signature: u64,
}

impl Cube {
    /// The literals, ascending.
    pub fn iter(&self) -> impl Iterator<Item = Literal> + '_ {
        self.sorted.iter().copied()
    }

    /// How many literals it has.
    pub fn len(&self) -> usize {
        self.sorted.len()
    }

    /// Whether it has the literal.
    pub fn contains(&self, literal: Literal) -> bool {
        self.sorted.binary_search(&literal).is_ok()
    }

    /// Whether it subsumes `other`.
    pub fn is_subset(&self, other: &Self) -> bool {
        let mut others = other.iter();
        self.signature & !other.signature == 0
            && self.iter().all(|literal| others.find(|&other| other >= literal) == Some(literal))
    }

    /// The same demands, with none of them owed.
    pub fn forgiven(&self) -> Self {
        self.iter().map(|literal| Literal::of(literal.demand())).collect()
    }
}

impl FromIterator<Literal> for Cube {
    fn from_iter<I: IntoIterator<Item = Literal>>(cube: I) -> Self {
        let mut sorted: Vec<Literal> = cube.into_iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        let signature = sorted.iter().fold(0, |bits, literal| bits | 1 << (literal.demand() % 64));
        Self { sorted, signature }
    }
}
