//! Formulas as graphs in which equal subformulas are one node.

use rustc_hash::FxHashMap;
use serde::{Deserialize, Serialize};

/// The distance between the ends of an interval.
pub type Length = u64;

/// A subformula. Every node has a larger id than its children.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct FormulaId(u32);

/// A proposition letter of one formula.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub struct LetterId(u32);

impl FormulaId {
    /// Its place in a table indexed by subformula.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl LetterId {
    /// Its place in [`Formula::letters`].
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

/// Which intervals a diamond or box ranges over.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash, Serialize, Deserialize)]
pub enum Modality {
    /// Those that start where the current one ends.
    Right,
    /// Those that end where the current one starts.
    Left,
    /// All of them.
    Global,
}

/// How a length is compared with a constant.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Comparison {
    /// `<`
    Less,
    /// `<=`
    AtMost,
    /// `=`
    Equal,
    /// `>=`
    AtLeast,
    /// `>`
    Greater,
}

impl Comparison {
    /// The same comparison with its sides swapped.
    pub fn mirrored(self) -> Self {
        match self {
            Self::Less => Self::Greater,
            Self::AtMost => Self::AtLeast,
            Self::Equal => Self::Equal,
            Self::AtLeast => Self::AtMost,
            Self::Greater => Self::Less,
        }
    }

    /// The lengths that compare so with `constant`, as `low..high`; `Length::MAX` is no bound.
    pub fn lengths(self, constant: Length) -> std::ops::Range<Length> {
        match self {
            Self::Less => 0..constant,
            Self::AtMost => 0..constant + 1,
            Self::Equal => constant..constant + 1,
            Self::AtLeast => constant..Length::MAX,
            Self::Greater => constant + 1..Length::MAX,
        }
    }
}

/// One operator, as the user wrote it.
#[derive(Clone, Debug, PartialEq, Eq, Hash)]
pub enum Node {
    /// Holds on every interval.
    True,
    /// Holds on none.
    False,
    /// Holds on the points `[x,x]`.
    Pi,
    /// Holds where the model says so.
    Letter(LetterId),
    /// The length compares so with the constant.
    Len(Comparison, Length),
    /// Negation.
    Not(FormulaId),
    /// Two or more operands.
    And(Vec<FormulaId>),
    /// Two or more operands.
    Or(Vec<FormulaId>),
    /// The first operand implies the second.
    Implies([FormulaId; 2]),
    /// Both operands hold, or neither.
    Iff([FormulaId; 2]),
    /// The operand holds on some interval in range.
    Diamond(Modality, FormulaId),
    /// The operand holds on every interval in range.
    Box(Modality, FormulaId),
}

impl Node {
    /// The operands, from left to right.
    pub fn children(&self) -> &[FormulaId] {
        match self {
            Self::True | Self::False | Self::Pi | Self::Letter(_) | Self::Len(..) => &[],
            Self::Not(a) | Self::Diamond(_, a) | Self::Box(_, a) => std::slice::from_ref(a),
            Self::And(all) | Self::Or(all) => all,
            Self::Implies(pair) | Self::Iff(pair) => pair,
        }
    }

    /// The same operator over other operands.
    pub fn map_children(&self, mut map: impl FnMut(FormulaId) -> FormulaId) -> Self {
        match self {
            Self::True | Self::False | Self::Pi | Self::Letter(_) | Self::Len(..) => self.clone(),
            Self::Not(a) => Self::Not(map(*a)),
            Self::And(all) => Self::And(all.iter().copied().map(map).collect()),
            Self::Or(all) => Self::Or(all.iter().copied().map(map).collect()),
            Self::Implies(pair) => Self::Implies(pair.map(map)),
            Self::Iff(pair) => Self::Iff(pair.map(map)),
            Self::Diamond(modality, a) => Self::Diamond(*modality, map(*a)),
            Self::Box(modality, a) => Self::Box(*modality, map(*a)),
        }
    }
}

/// A formula of MPNL.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Formula {
    nodes: Vec<Node>,
    letters: Vec<String>,
    root: FormulaId,
    /// Whether it was written under strict semantics, where a point is no countermodel.
    strict: bool,
}

impl Formula {
    /// The whole formula.
    #[doc(hidden)]
    pub fn root(&self) -> FormulaId {
        self.root
    }

    /// The operator of a subformula.
    #[doc(hidden)]
    pub fn node(&self, id: FormulaId) -> &Node {
        &self.nodes[id.index()]
    }

    /// One more than the largest id: the size of a table indexed by subformula.
    #[doc(hidden)]
    pub fn node_count(&self) -> usize {
        self.nodes.len()
    }

    /// The names of the letters, indexed by [`LetterId::index`].
    #[doc(hidden)]
    pub fn letters(&self) -> &[String] {
        &self.letters
    }

    /// The ids of all nodes, in order, those outside the formula included.
    pub(crate) fn ids(&self) -> impl DoubleEndedIterator<Item = FormulaId> {
        (0..self.nodes.len() as u32).map(FormulaId)
    }

    /// The distinct subformulas of `top`, children first.
    #[doc(hidden)]
    pub fn subformulas(&self, top: FormulaId) -> Vec<FormulaId> {
        let mut used = vec![false; top.index() + 1];
        used[top.index()] = true;
        for index in (0..used.len()).rev() {
            if used[index] {
                for child in self.nodes[index].children() {
                    used[child.index()] = true;
                }
            }
        }
        (0..=top.0).map(FormulaId).filter(|id| used[id.index()]).collect()
    }

    /// A builder in which every id of this formula keeps its meaning.
    #[doc(hidden)]
    pub fn extend(&self) -> Builder {
        let mut builder = Builder::default();
        for name in &self.letters {
            builder.letter_id(name);
        }
        for node in &self.nodes {
            builder.add(node.clone());
        }
        builder
    }

    /// The formula rebuilt from the leaves up. `rewrite` gets each node with its children already replaced.
    #[doc(hidden)]
    pub fn rewritten(&self, rewrite: impl Fn(&mut Builder, Node) -> FormulaId) -> Self {
        let mut builder = self.extend();
        let mut copies = vec![self.root; self.node_count()];
        for id in self.subformulas(self.root) {
            copies[id.index()] = rewrite(&mut builder, self.node(id).map_children(|child| copies[child.index()]));
        }
        builder.finish(copies[self.root.index()])
    }

    /// The same formula, marked as written under strict semantics or not.
    pub(super) fn with_strictness(self, strict: bool) -> Self {
        Self { strict, ..self }
    }

    /// The negation, which is unsatisfiable exactly when this formula is valid. Under `semantics strict` its anchor is
    /// no point either.
    pub fn negated(&self) -> Self {
        let mut builder = self.extend();
        let mut root = builder.add(Node::Not(self.root));
        if self.strict {
            let point = builder.add(Node::Pi);
            let proper = builder.add(Node::Not(point));
            root = builder.all(vec![proper, root]);
        }
        builder.finish(root).with_strictness(self.strict)
    }
}

/// Builds a [`Formula`] from the leaves up.
#[derive(Clone, Debug, Default)]
pub struct Builder {
    nodes: Vec<Node>,
    node_ids: FxHashMap<Node, FormulaId>,
    letters: Vec<String>,
    letter_ids: FxHashMap<String, LetterId>,
}

impl Builder {
    /// The id of this node, which is added unless it is there.
    pub fn add(&mut self, node: Node) -> FormulaId {
        *self.node_ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            FormulaId(self.nodes.len() as u32 - 1)
        })
    }

    /// The operator of a subformula.
    pub fn node(&self, id: FormulaId) -> &Node {
        &self.nodes[id.index()]
    }

    /// The nodes so far, indexed by [`FormulaId::index`].
    pub fn nodes(&self) -> &[Node] {
        &self.nodes
    }

    /// The names of the letters so far, indexed by [`LetterId::index`].
    pub(crate) fn letters(&self) -> &[String] {
        &self.letters
    }

    /// The letter of this name.
    pub fn letter(&mut self, name: &str) -> FormulaId {
        let letter = self.letter_id(name);
        self.add(Node::Letter(letter))
    }

    /// The conjunction of any number of operands.
    pub fn all(&mut self, operands: Vec<FormulaId>) -> FormulaId {
        match operands[..] {
            [] => self.add(Node::True),
            [only] => only,
            _ => self.add(Node::And(operands)),
        }
    }

    /// The disjunction of any number of operands.
    pub fn any(&mut self, operands: Vec<FormulaId>) -> FormulaId {
        match operands[..] {
            [] => self.add(Node::False),
            [only] => only,
            _ => self.add(Node::Or(operands)),
        }
    }

    /// Copies a subformula of another formula. Letters of the same name are the same letter.
    pub fn import(&mut self, formula: &Formula, top: FormulaId) -> FormulaId {
        let mut copies = vec![top; top.index() + 1];
        for id in formula.subformulas(top) {
            copies[id.index()] = match formula.node(id) {
                Node::Letter(letter) => self.letter(&formula.letters[letter.index()]),
                node => self.add(node.map_children(|child| copies[child.index()])),
            };
        }
        copies[top.index()]
    }

    /// The formula at `root`. Nodes that it does not use stay, so ids remain valid.
    pub fn finish(self, root: FormulaId) -> Formula {
        Formula { nodes: self.nodes, letters: self.letters, root, strict: false }
    }

    fn letter_id(&mut self, name: &str) -> LetterId {
        if let Some(&id) = self.letter_ids.get(name) {
            return id;
        }
        let id = LetterId(self.letters.len() as u32);
        self.letters.push(name.to_owned());
        self.letter_ids.insert(name.to_owned(), id);
        id
    }
}
