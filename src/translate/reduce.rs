//! Reduces satisfiability over finite orders and ℕ to satisfiability over ℤ.
//!
//! The formulas that the paper prints for this are unsatisfiable. Here a fresh letter marks the points of the smaller
//! order, a few statements give the marked points its shape, and every modality keeps to them.

use crate::model::Domain;
use crate::syntax::{Builder, Formula, FormulaId, Modality, Node};

/// A formula over ℤ that is satisfiable exactly when the original is over its own domain.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Reduction {
    /// The conjunction of the statements.
    pub formula: Formula,
    /// The letter that marks the points of the smaller order.
    pub marker: String,
    /// Each statement, and what it says.
    pub statements: Vec<(FormulaId, &'static str)>,
}

/// A formula that has a model over ℤ exactly when `formula` has one over `domain`.
pub fn into_integers(formula: &Formula, domain: Domain) -> Formula {
    reduction(formula, domain).formula
}

/// Like [`into_integers`], statement by statement.
pub fn reduction(formula: &Formula, domain: Domain) -> Reduction {
    let mut marker = String::from("in");
    while formula.letters().contains(&marker) {
        marker.push('\'');
    }
    if domain == Domain::Int {
        return Reduction {
            formula: formula.clone(),
            marker,
            statements: vec![(formula.root(), "The formula itself.")],
        };
    }
    let mut marks = Marks::new(formula.extend(), &marker);
    let (mark, no_mark) = (marks.mark, marks.no_mark);
    let mut statements = vec![
        (marks.within(Modality::Global), "Both ends of the anchor are marked."),
        (marks.some_point(Modality::Left, no_mark), "Some earlier point is not marked."),
    ];
    if domain == Domain::Finite {
        let sides = [Modality::Left, Modality::Right].map(|side| marks.every_point(side, no_mark));
        let outside = marks.builder.any(sides.into());
        statements.push((marks.some_point(Modality::Right, no_mark), "Some later point is not marked."));
        statements.push((marks.rule(no_mark, outside), "The marked points have no gap between them."));
    } else {
        let onwards = marks.every_point(Modality::Right, mark);
        statements.push((marks.rule(mark, onwards), "Every point after a marked one is marked."));
    }
    statements.push((marks.restrict(formula), "The formula, with every diamond and box kept to the marked points."));
    let root = marks.builder.all(statements.iter().map(|statement| statement.0).collect());
    Reduction { formula: marks.builder.finish(root), marker, statements }
}

/// Builds statements about marked points.
struct Marks {
    builder: Builder,
    point: FormulaId,
    mark: FormulaId,
    no_mark: FormulaId,
}

impl Marks {
    fn new(mut builder: Builder, marker: &str) -> Self {
        let (point, mark) = (builder.add(Node::Pi), builder.letter(marker));
        let no_mark = builder.add(Node::Not(mark));
        Self { builder, point, mark, no_mark }
    }

    /// The ends that a step in this direction moves are marked.
    fn within(&mut self, modality: Modality) -> FormulaId {
        let marked_point = self.builder.all(vec![self.point, self.mark]);
        let sides = [Modality::Left, Modality::Right].into_iter();
        let moved = sides.filter(|&side| modality == side || modality == Modality::Global);
        let ends = moved.map(|side| self.builder.add(Node::Diamond(side, marked_point))).collect();
        self.builder.all(ends)
    }

    fn some_point(&mut self, side: Modality, property: FormulaId) -> FormulaId {
        let body = self.builder.all(vec![self.point, property]);
        let inner = self.builder.add(Node::Diamond(side, body));
        self.builder.add(Node::Diamond(side, inner))
    }

    fn every_point(&mut self, side: Modality, property: FormulaId) -> FormulaId {
        let body = self.builder.add(Node::Implies([self.point, property]));
        let inner = self.builder.add(Node::Box(side, body));
        self.builder.add(Node::Box(side, inner))
    }

    /// `[G](pi & condition -> consequence)`
    fn rule(&mut self, condition: FormulaId, consequence: FormulaId) -> FormulaId {
        let premise = self.builder.all(vec![self.point, condition]);
        let body = self.builder.add(Node::Implies([premise, consequence]));
        self.builder.add(Node::Box(Modality::Global, body))
    }

    /// The paper's `tr`.
    fn restrict(&mut self, formula: &Formula) -> FormulaId {
        let mut restricted = vec![formula.root(); formula.node_count()];
        for id in formula.subformulas(formula.root()) {
            let node = match formula.node(id).map_children(|child| restricted[child.index()]) {
                Node::Diamond(modality, body) => {
                    let guard = self.within(modality);
                    Node::Diamond(modality, self.builder.all(vec![guard, body]))
                }
                Node::Box(modality, body) => {
                    let guard = self.within(modality);
                    Node::Box(modality, self.builder.add(Node::Implies([guard, body])))
                }
                node => node,
            };
            restricted[id.index()] = self.builder.add(node);
        }
        restricted[formula.root().index()]
    }
}
