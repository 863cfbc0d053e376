//! Horizontal configurations: all that the rest of a model needs to know about the points so far.

use super::rules::Rules;
use super::set::Set;
use crate::model::Domain;

/// The paper's marked atom: all that later points need to know of one point.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Mark {
    /// What is remembered of the point's type.
    pub point: Set,
    /// Its requests that have no witness yet.
    pub pending: Set,
    /// Whether it has had something pending ever since the last breakpoint.
    pub owing: bool,
}

/// The marks of the points so far, and the goals.
#[derive(Clone, Debug, Default, PartialEq, Eq, Hash)]
pub struct Configuration {
    /// The points less than `K` from a growing end, from left to right.
    pub window: Vec<Mark>,
    /// All other points, sorted. Over ℤ they lie between the two halves of the window.
    pub old: Vec<Mark>,
    /// The global requests that have no witness yet.
    pub goals: Set,
    /// Whether the next point goes to the left end, as every second one does over ℤ.
    pub leftwards: bool,
}

impl Configuration {
    /// The marks of the window, then the old ones.
    pub fn marks(&self) -> impl Iterator<Item = &Mark> {
        self.window.iter().chain(&self.old)
    }

    /// How many marks it has.
    pub fn size(&self) -> usize {
        self.window.len() + self.old.len()
    }

    /// An estimate of the memory held.
    pub fn bytes(&self, rules: &Rules) -> u64 {
        128 + rules.set_bytes() + self.size() as u64 * (8 + 2 * rules.set_bytes())
    }

    /// Whether the points so far are a finite model.
    pub fn is_finished(&self) -> bool {
        self.is_breakpoint() && self.marks().all(|mark| mark.pending.is_empty())
    }

    /// Whether all that was pending at the last breakpoint has been met.
    pub fn is_breakpoint(&self) -> bool {
        self.size() > 0 && self.goals.is_empty() && self.marks().all(|mark| !mark.owing)
    }

    /// Adds a point whose cells are chosen, and forgets what no longer matters.
    pub fn extend(&mut self, rules: &Rules, mark: Mark) {
        self.window.insert(if self.leftwards { 0 } else { self.window.len() }, mark);
        let (length, near) = (self.window.len() as u64, rules.far() - 1);
        if rules.domain == Domain::Int {
            self.leftwards = !self.leftwards;
            if length > near.saturating_mul(2) {
                self.old.push(self.window.remove(near as usize));
            }
        } else if length > near {
            self.old.push(self.window.remove(0));
        }
        self.old.sort_unstable();
        self.cap(rules);
    }

    /// The contraction lemma. Among old points with one mark, fix one, and the later points at which
    /// it meets its pending requests. Each of those later points needs at most `p` of the group as
    /// witnesses, and each goal one: keep these. Keep `p` more, which copy the fixed point at those
    /// later points and are free to serve every other. No request is met later than the group's last was.
    pub fn threshold(&self, rules: &Rules, mark: &Mark) -> usize {
        let demands = |side: &Set| side.and(&rules.demanding).len();
        let p = demands(&rules.left).max(if rules.domain == Domain::Int { demands(&rules.right) } else { 0 });
        (p * (1 + mark.pending.len()) + self.goals.len()).max(1)
    }

    fn cap(&mut self, rules: &Rules) {
        let mut kept = Vec::new();
        for equal in self.old.chunk_by(|a, b| a == b) {
            let most = if equal.len() > 1 { self.threshold(rules, &equal[0]) } else { 1 };
            kept.extend_from_slice(&equal[..most.min(equal.len())]);
        }
        self.old = kept;
    }
}
