//! Formulas of LTL over a few basic operators, as a graph in which equal subformulas are one node.

use rustc_hash::FxHashMap;

use crate::syntax::Length;

/// A place in [`Graph::nodes`]. Every node comes after its operands.
pub type Id = usize;

/// Which way an operator looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub enum Direction {
    /// To later steps.
    Future,
    /// To earlier steps.
    Past,
}

/// The steps from `low` to `high` away, both included. Without `high` it has no end.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Window {
    /// The least distance.
    pub low: Length,
    /// The greatest distance.
    pub high: Option<Length>,
}

impl Window {
    /// This step and all after it.
    pub const ALL: Self = Self { low: 0, high: None };

    /// The one step at this distance.
    pub const fn at(distance: Length) -> Self {
        Self { low: distance, high: Some(distance) }
    }
}

/// One operator.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// `true` or `false`.
    Truth(bool),
    /// A place in [`Graph::letters`].
    Letter(usize),
    /// Negation.
    Not(Id),
    /// Two or more operands, which all hold.
    And(Vec<Id>),
    /// Two or more operands, of which one holds.
    Or(Vec<Id>),
    /// The first operand implies the second.
    Implies([Id; 2]),
    /// Both operands hold, or neither.
    Iff([Id; 2]),
    /// At some step in the window: `X`, `F`, `Y` and `O`.
    Sometime(Direction, Window, Id),
    /// At every step in the window that the order has: `wX`, `G`, `Z` and `H`.
    Always(Direction, Window, Id),
    /// `a U b` or `a S b`. Unless it is `awaited`, it may have either value where `a` holds for ever and `b` never.
    Until { direction: Direction, operands: [Id; 2], awaited: bool },
}

impl Node {
    /// The operands, from left to right.
    pub fn children(&self) -> &[Id] {
        match self {
            Self::Truth(_) | Self::Letter(_) => &[],
            Self::Not(a) | Self::Sometime(.., a) | Self::Always(.., a) => std::slice::from_ref(a),
            Self::And(all) | Self::Or(all) => all,
            Self::Implies(operands) | Self::Iff(operands) | Self::Until { operands, .. } => operands,
        }
    }
}

/// The subformulas of a text.
#[derive(Clone, Debug, Default)]
pub struct Graph {
    /// The subformulas, operands first.
    pub nodes: Vec<Node>,
    /// The letters as they are written, in the order of their first use.
    pub letters: Vec<String>,
    ids: FxHashMap<Node, Id>,
    letter_ids: FxHashMap<String, usize>,
}

impl Graph {
    /// The id of this node, which is added unless it is there.
    pub fn add(&mut self, node: Node) -> Id {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    /// The letter of this name.
    pub fn letter(&mut self, name: String) -> Id {
        let letter = *self.letter_ids.entry(name).or_insert_with_key(|name| {
            self.letters.push(name.clone());
            self.letters.len() - 1
        });
        self.add(Node::Letter(letter))
    }

    /// The negation, without a double one.
    pub fn not(&mut self, a: Id) -> Id {
        match self.nodes[a] {
            Node::Not(inner) => inner,
            Node::Truth(value) => self.add(Node::Truth(!value)),
            _ => self.add(Node::Not(a)),
        }
    }

    /// `F` or `O` over a window.
    pub fn sometime(&mut self, direction: Direction, window: Window, a: Id) -> Id {
        if window == Window::at(0) { a } else { self.add(Node::Sometime(direction, window, a)) }
    }

    /// `G` or `H` over a window.
    pub fn always(&mut self, direction: Direction, window: Window, a: Id) -> Id {
        if window == Window::at(0) { a } else { self.add(Node::Always(direction, window, a)) }
    }

    /// `b` holds at some step in the window, and `a` at each step before that: from now on, or if `from_low`, from
    /// the start of the window on.
    ///
    /// The first `b` from the window's start on is the best witness. So the bound can stand beside an unbounded
    /// until, as `F[0,n] b`, and stays binary.
    pub fn until(&mut self, direction: Direction, window: Window, from_low: bool, [a, b]: [Id; 2]) -> Id {
        let rest = match window.high.map(|high| high - window.low) {
            None => self.add(Node::Until { direction, operands: [a, b], awaited: true }),
            Some(0) => b,
            Some(width) => {
                let until = self.add(Node::Until { direction, operands: [a, b], awaited: false });
                let soon = self.sometime(direction, Window { low: 0, high: Some(width) }, b);
                self.add(Node::And(vec![until, soon]))
            }
        };
        let later = self.sometime(direction, Window::at(window.low), rest);
        if from_low || window.low == 0 {
            return later;
        }
        let meanwhile = self.always(direction, Window { low: 0, high: Some(window.low - 1) }, a);
        self.add(Node::And(vec![meanwhile, later]))
    }
}
