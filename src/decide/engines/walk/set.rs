//! Sets of requests, which allocate only beyond the first 64.

/// A set of small numbers. `high` never ends in a zero word, so equal sets are equal values.
#[derive(Clone, Debug, Default, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Set {
    low: u64,
    high: Vec<u64>,
}

impl Set {
    fn word(&self, index: usize) -> u64 {
        if index == 0 { self.low } else { self.high.get(index - 1).copied().unwrap_or(0) }
    }

    /// Whether it has the member.
    pub fn contains(&self, member: usize) -> bool {
        self.word(member / 64) >> (member % 64) & 1 == 1
    }

    /// Adds the member.
    pub fn insert(&mut self, member: usize) {
        if member < 64 {
            self.low |= 1 << member;
        } else {
            self.high.resize(self.high.len().max(member / 64), 0);
            self.high[member / 64 - 1] |= 1 << (member % 64);
        }
    }

    /// Whether it has no member.
    pub fn is_empty(&self) -> bool {
        self.low == 0 && self.high.is_empty()
    }

    /// How many members it has.
    pub fn len(&self) -> usize {
        self.high.iter().fold(self.low.count_ones(), |sum, word| sum + word.count_ones()) as usize
    }

    /// The members, ascending.
    pub fn iter(&self) -> impl Iterator<Item = usize> + '_ {
        (0..=self.high.len()).flat_map(|index| {
            let mut rest = self.word(index);
            std::iter::from_fn(move || {
                let bit = (rest != 0).then(|| rest.trailing_zeros() as usize)?;
                rest &= rest - 1;
                Some(64 * index + bit)
            })
        })
    }

    /// The intersection.
    pub fn and(&self, other: &Self) -> Self {
        self.narrowed(other, 0)
    }

    /// The difference.
    pub fn without(&self, other: &Self) -> Self {
        self.narrowed(other, u64::MAX)
    }

    /// Whether `other` has every member too.
    pub fn is_subset(&self, other: &Self) -> bool {
        self.without(other).is_empty()
    }

    fn narrowed(&self, other: &Self, flip: u64) -> Self {
        let mut high = self.high.clone();
        for (index, word) in high.iter_mut().enumerate() {
            *word &= other.word(index + 1) ^ flip;
        }
        while high.last() == Some(&0) {
            high.pop();
        }
        Self { low: self.low & (other.low ^ flip), high }
    }
}

impl FromIterator<usize> for Set {
    fn from_iter<I: IntoIterator<Item = usize>>(members: I) -> Self {
        let mut set = Self::default();
        members.into_iter().for_each(|member| set.insert(member));
        set
    }
}

/// Adds `set` to a list in which no member includes another.
pub fn keep_maximal(maximal: &mut Vec<Set>, set: Set) {
    if !maximal.iter().any(|kept| set.is_subset(kept)) {
        maximal.retain(|kept| !kept.is_subset(&set));
        maximal.push(set);
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn sets_stay_canonical_beyond_one_word() {
        let (wide, far): (Set, Set) = ([3, 64, 200].into_iter().collect(), [200, 64].into_iter().collect());
        assert_eq!(wide.iter().collect::<Vec<_>>(), [3, 64, 200]);
        assert_eq!(wide.len(), 3);
        assert_eq!(wide.without(&far), Set::from_iter([3]));
        assert_eq!(wide.and(&far), far);
        assert!(far.is_subset(&wide) && !wide.is_subset(&far));
    }
}
