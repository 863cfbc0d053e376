//! What one part of the word leaves for the rest to do.

/// For someone who walks to one side, a demand in that direction is a burden, and so is the lack
/// of permission to make one in the other. Fewer burdens never make the rest of the walk harder.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct Burden(u32);

impl Burden {
    pub fn of(demand: usize) -> Self {
        Self(2 * demand as u32)
    }

    /// An "eventually" that has waited since the last breakpoint.
    pub fn owed(demand: usize) -> Self {
        Self(2 * demand as u32 + 1)
    }

    pub fn demand(self) -> usize {
        (self.0 / 2) as usize
    }

    pub fn is_owed(self) -> bool {
        self.0 & 1 == 1
    }

    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// A set of burdens. As a lemma, it stands for all of its supersets.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Burdens {
    sorted: Vec<Burden>,
    /// One bit for each burden, folded, which rules out most subset tests at once.
    signature: u64,
}

impl Burdens {
    pub fn iter(&self) -> impl Iterator<Item = Burden> + '_ {
        self.sorted.iter().copied()
    }

    pub fn len(&self) -> usize {
        self.sorted.len()
    }

    pub fn contains(&self, burden: Burden) -> bool {
        self.sorted.binary_search(&burden).is_ok()
    }

    pub fn is_subset(&self, other: &Self) -> bool {
        let mut others = other.iter();
        self.signature & !other.signature == 0
            && self.iter().all(|burden| others.find(|&other| other >= burden) == Some(burden))
    }

    /// The same demands, with none of them owed.
    pub fn forgiven(&self) -> Self {
        self.iter().map(|burden| Burden::of(burden.demand())).collect()
    }
}

impl FromIterator<Burden> for Burdens {
    fn from_iter<I: IntoIterator<Item = Burden>>(burdens: I) -> Self {
        let mut sorted: Vec<Burden> = burdens.into_iter().collect();
        sorted.sort_unstable();
        sorted.dedup();
        let signature = sorted.iter().fold(0, |bits, burden| bits | 1 << (burden.demand() % 64));
        Self { sorted, signature }
    }
}
