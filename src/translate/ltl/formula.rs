//! Formulas of LTL over a few basic operators, as a graph in which equal subformulas are one node.

use rustc_hash::FxHashMap;

use crate::syntax::{self, FormulaId, Language, Length, Parsed, Temporal, Tense};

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
    /// At every step, earlier or later, as a declaration holds.
    Everywhere(Id),
    /// `a U b` or `a S b`. Unless it is `awaited`, it may have either value where `a` holds for ever and `b` never.
    Until { direction: Direction, operands: [Id; 2], awaited: bool },
}

impl Node {
    /// The operands, from left to right.
    pub fn children(&self) -> &[Id] {
        match self {
            Self::Truth(_) | Self::Letter(_) => &[],
            Self::Not(a) | Self::Everywhere(a) | Self::Sometime(.., a) | Self::Always(.., a) => std::slice::from_ref(a),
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
    /// The node of each subformula of the text.
    images: Vec<Id>,
    ids: FxHashMap<Node, Id>,
}

impl Graph {
    /// The subformulas of a text. Without `has_untils`, each until gives way to the eventuality that it implies.
    pub fn new(parsed: &Parsed, has_untils: bool) -> Self {
        let (formula, mut graph) = (&parsed.formula, Self::default());
        for id in formula.ids() {
            let all = |operands: &[FormulaId]| operands.iter().map(|&operand| graph.image(operand)).collect();
            let image = match (parsed.temporal(id), formula.node(id)) {
                (Some(temporal), _) => graph.temporal(temporal, parsed.language == Language::Mltl, has_untils),
                (_, syntax::Node::Letter(letter)) => graph.letter(&formula.letters()[letter.index()]),
                (_, syntax::Node::True | syntax::Node::Pi) => graph.add(Node::Truth(true)),
                (_, syntax::Node::False) => graph.add(Node::Truth(false)),
                (_, syntax::Node::Not(a)) => graph.not(graph.image(*a)),
                (_, syntax::Node::And(operands)) => graph.add(Node::And(all(operands))),
                (_, syntax::Node::Or(operands)) => graph.add(Node::Or(all(operands))),
                (_, syntax::Node::Implies(pair)) => graph.add(Node::Implies(pair.map(|operand| graph.image(operand)))),
                (_, syntax::Node::Iff(pair)) => graph.add(Node::Iff(pair.map(|operand| graph.image(operand)))),
                (_, syntax::Node::Box(_, a)) => graph.add(Node::Everywhere(graph.image(*a))),
                (_, syntax::Node::Len(..) | syntax::Node::Diamond(..)) => unreachable!("LTL has no intervals"),
            };
            graph.images.push(image);
        }
        graph
    }

    /// The node of a subformula of the text.
    pub fn image(&self, id: FormulaId) -> Id {
        self.images[id.index()]
    }

    fn temporal(&mut self, temporal: &Temporal, from_low: bool, has_untils: bool) -> Id {
        let tense = temporal.operator;
        let direction = if tense.is_past() { Direction::Past } else { Direction::Future };
        let window = match &temporal.steps {
            Some(steps) => {
                Window { low: steps.low.value as Length, high: steps.high.as_ref().map(|high| high.value as Length) }
            }
            None if tense.is_one_step() => Window::at(1),
            None => Window::ALL,
        };
        match temporal.operands.iter().map(|&operand| self.image(operand)).collect::<Vec<_>>()[..] {
            [a, b] if has_untils => self.binary(tense, direction, window, from_low, [a, b]),
            [a, b] => self.eventuality(tense, direction, window, [a, b]),
            [a] if tense.is_universal() => self.always(direction, window, a),
            [a] => self.sometime(direction, window, a),
            _ => unreachable!("an operator has one operand or two"),
        }
    }

    /// An operator between two formulas in terms of until: `a R b` is `!(!a U !b)`, `a M b` is `b U (a & b)`, and
    /// `a W b` is `a U b | G a`.
    fn binary(
        &mut self,
        tense: Tense,
        direction: Direction,
        window: Window,
        from_low: bool,
        mut operands: [Id; 2],
    ) -> Id {
        if tense == Tense::WeakUntil && !from_low && window.low > 0 {
            let branches =
                vec![self.until(direction, window, false, operands), self.always(direction, window, operands[0])];
            return self.add(Node::Or(branches));
        }
        // Where `U` and `G` ask for `a` from the same step on, `a W b` is `!(!a M !b)`, which awaits nothing.
        if tense.is_universal() {
            operands = operands.map(|operand| self.not(operand));
        }
        if matches!(tense, Tense::StrongRelease | Tense::WeakUntil) {
            operands = [operands[1], self.add(Node::And(operands.into()))];
        }
        let until = self.until(direction, window, from_low, operands);
        if tense.is_universal() { self.not(until) } else { until }
    }

    /// What an operator between two formulas implies: `a U b` gives `F b & (b | a)`, and `a W b` gives `F b | G a`.
    fn eventuality(&mut self, tense: Tense, direction: Direction, window: Window, [a, b]: [Id; 2]) -> Id {
        let is_release = matches!(tense, Tense::Release | Tense::Triggered | Tense::StrongRelease);
        let [kept, awaited] = if is_release { [b, a] } else { [a, b] };
        let comes = self.sometime(direction, window, awaited);
        if !tense.is_universal() {
            let meanwhile = self.add(Node::Or(vec![awaited, kept]));
            let meanwhile = self.sometime(direction, Window::at(window.low), meanwhile);
            return self.add(Node::And(vec![comes, meanwhile]));
        }
        let lasts = self.always(direction, window, kept);
        self.add(Node::Or(vec![comes, lasts]))
    }

    /// The id of this node, which is added unless it is there.
    pub fn add(&mut self, node: Node) -> Id {
        *self.ids.entry(node).or_insert_with_key(|node| {
            self.nodes.push(node.clone());
            self.nodes.len() - 1
        })
    }

    fn letter(&mut self, name: &str) -> Id {
        self.letters.push(name.into());
        self.add(Node::Letter(self.letters.len() - 1))
    }

    /// The negation, without a double one.
    fn not(&mut self, a: Id) -> Id {
        match self.nodes[a] {
            Node::Not(inner) => inner,
            Node::Truth(value) => self.add(Node::Truth(!value)),
            _ => self.add(Node::Not(a)),
        }
    }

    /// `F` or `O` over a window.
    fn sometime(&mut self, direction: Direction, window: Window, a: Id) -> Id {
        if window == Window::at(0) { a } else { self.add(Node::Sometime(direction, window, a)) }
    }

    /// `G` or `H` over a window.
    fn always(&mut self, direction: Direction, window: Window, a: Id) -> Id {
        if window == Window::at(0) { a } else { self.add(Node::Always(direction, window, a)) }
    }

    /// `b` holds at some step in the window, and `a` at each step before that: from now on, or if `from_low`, from
    /// the start of the window on.
    ///
    /// The first `b` from the window's start on is the best witness. So the bound can stand beside an unbounded
    /// until, as `F[0,n] b`, and stays binary.
    fn until(&mut self, direction: Direction, window: Window, from_low: bool, [a, b]: [Id; 2]) -> Id {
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
