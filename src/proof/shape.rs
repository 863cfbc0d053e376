//! What can be read off a formula: the ends of a cell that it looks at, and the lengths that it allows.

use crate::syntax::{Comparison, FormulaId, Modality, Node};

/// A formula, and whether it is to be true.
pub type Signed = (FormulaId, bool);

/// The lengths from `low` to `high`, both included.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Lengths {
    /// The shortest.
    pub low: i64,
    /// The longest, or `i64::MAX`.
    pub high: i64,
}

impl Lengths {
    const ALL: Self = Self { low: 0, high: i64::MAX };
    const NONE: Self = Self { low: i64::MAX, high: -1 };

    fn new(low: i64, high: i64) -> Self {
        if low <= high { Self { low, high } } else { Self::NONE }
    }

    fn meet(self, other: Self) -> Self {
        Self::new(self.low.max(other.low), self.high.min(other.high))
    }

    fn join(self, other: Self) -> Self {
        Self::new(self.low.min(other.low), self.high.max(other.high))
    }

    /// Exactly the lengths that a length constraint allows.
    pub fn of(comparison: Comparison, constant: u64) -> Self {
        let range = comparison.lengths(constant);
        Self::new(range.start as i64, i64::try_from(range.end).map_or(i64::MAX, |end| end - 1))
    }

    /// A range that holds every other length.
    fn others(self) -> Self {
        let above = if self.high == i64::MAX { Self::NONE } else { Self::new(self.high + 1, i64::MAX) };
        Self::new(0, self.low - 1).join(above)
    }
}

/// Facts about one formula that hold in every model.
#[derive(Clone, Copy, Debug)]
pub struct Shape {
    /// The formula under its leading negations, and whether their number is even.
    pub core: Signed,
    /// Whether its truth may depend on the start of a cell, and on the end.
    pub uses: [bool; 2],
    /// It is false only on intervals of the first lengths, and true only on those of the second.
    pub lengths: [Lengths; 2],
}

impl Shape {
    /// The shape of the formula `id`, from the shapes of all earlier formulas.
    pub fn new(id: FormulaId, node: &Node, earlier: &[Self]) -> Self {
        let of = |child: &FormulaId| earlier[child.index()];
        let both = |[a0, a1]: [Lengths; 2], [b0, b1]: [Lengths; 2]| [a0.join(b0), a1.meet(b1)];
        let not = |[no, yes]: [Lengths; 2]| [yes, no];
        let exactly = |lengths: Lengths| [lengths.others(), lengths];
        let truth = [Lengths::NONE, Lengths::ALL];
        let lengths = match node {
            Node::True => truth,
            Node::False => not(truth),
            Node::Pi => exactly(Lengths::new(0, 0)),
            Node::Len(comparison, constant) => exactly(Lengths::of(*comparison, *constant)),
            Node::Not(a) => not(of(a).lengths),
            Node::And(all) => all.iter().map(|a| of(a).lengths).fold(truth, both),
            Node::Or(all) => not(all.iter().map(|a| not(of(a).lengths)).fold(truth, both)),
            Node::Implies([a, b]) => not(both(of(a).lengths, not(of(b).lengths))),
            Node::Letter(_) | Node::Iff(_) | Node::Diamond(..) | Node::Box(..) => [Lengths::ALL; 2],
        };
        let uses = match node {
            Node::Pi | Node::Len(..) | Node::Letter(_) => [true; 2],
            Node::Diamond(to, _) | Node::Box(to, _) => [*to == Modality::Left, *to == Modality::Right],
            _ => [0, 1].map(|end| node.children().iter().any(|child| of(child).uses[end])),
        };
        let core = if let Node::Not(a) = node { (of(a).core.0, !of(a).core.1) } else { (id, true) };
        Self { core, uses, lengths }
    }
}
