//! Facts in one normal form each, so that equal facts are one literal.
//!
//! A formula gets a truth value on every pair of integers. Off the model's intervals, letters are false, length
//! constraints look at the end minus the start, and `pi` says that this is at most 0. `<r>ψ` is true at `y` if ψ holds
//! on some interval `[y,z]` of the model, and likewise for the other diamonds. A box is the dual of its diamond.

use std::ops::Not;

use rustc_hash::FxHashMap;

use super::format::{Cell, MAX_NUMBER, NameId, Point};
use super::shape::{Lengths, Shape, Signed};
use crate::syntax::{Builder, Comparison, FormulaId, Node};

/// An atom or its negation.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
pub struct Literal(u32);

impl Literal {
    /// Always true.
    pub const TRUE: Self = Self(0);
    /// Always false.
    pub const FALSE: Self = Self(1);

    /// Whether it asserts its atom.
    pub fn is_positive(self) -> bool {
        self.0 & 1 == 0
    }

    /// Itself for `true`, and its negation for `false`.
    pub fn is(self, value: bool) -> Self {
        Self(self.0 ^ u32::from(!value))
    }

    /// A small number that no other literal has.
    pub fn index(self) -> usize {
        self.0 as usize
    }
}

impl Not for Literal {
    type Output = Self;

    fn not(self) -> Self {
        self.is(false)
    }
}

/// A fact in normal form.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Atom {
    /// Truth.
    True,
    /// The formula holds on the cell. It is no negation, and an end that it ignores is set to the other.
    Holds(FormulaId, Cell),
    /// The first name minus the second, which is a later name, is at most this.
    Difference(NameId, NameId, i64),
}

/// The formulas and atoms of a proof.
#[derive(Debug)]
pub struct Facts {
    builder: Builder,
    shapes: Vec<Shape>,
    atoms: Vec<Atom>,
    literals: FxHashMap<Atom, Literal>,
    /// Some number was beyond [`MAX_NUMBER`], so no literal made since can be trusted.
    pub overflowed: bool,
}

impl Facts {
    /// No atoms yet, over these formulas.
    pub fn new(builder: Builder) -> Self {
        let (shapes, atoms) = (Vec::new(), vec![Atom::True]);
        let mut facts = Self { builder, shapes, atoms, literals: FxHashMap::default(), overflowed: false };
        facts.add(Node::True);
        facts
    }

    /// A formula over earlier ones.
    pub fn add(&mut self, node: Node) -> FormulaId {
        let id = self.builder.add(node);
        for index in self.shapes.len()..self.builder.nodes().len() {
            let node = self.builder.nodes()[index].clone();
            self.shapes.push(Shape::new(self.builder.add(node.clone()), &node, &self.shapes));
        }
        id
    }

    /// All formulas.
    pub fn builder(&self) -> &Builder {
        &self.builder
    }

    /// The top of a formula.
    pub fn node(&self, id: FormulaId) -> &Node {
        self.builder.node(id)
    }

    /// What can be read off a formula.
    pub fn shape(&self, id: FormulaId) -> &Shape {
        &self.shapes[id.index()]
    }

    /// What a literal asserts or denies.
    pub fn atom(&self, literal: Literal) -> Atom {
        self.atoms[literal.index() / 2]
    }

    /// One more than the largest [`Literal::index`].
    pub fn literal_count(&self) -> usize {
        2 * self.atoms.len()
    }

    fn literal(&mut self, atom: Atom) -> Literal {
        *self.literals.entry(atom).or_insert_with(|| {
            self.atoms.push(atom);
            Literal(2 * (self.atoms.len() as u32 - 1))
        })
    }

    fn guard(&mut self, number: i64) -> i64 {
        self.overflowed |= !(-MAX_NUMBER..=MAX_NUMBER).contains(&number);
        number.clamp(-MAX_NUMBER, MAX_NUMBER)
    }

    /// `a ≤ b`. Over the integers, its negation is `b + 1 ≤ a`.
    pub fn before(&mut self, a: Point, b: Point) -> Literal {
        let bound = self.guard(b.1) - self.guard(a.1);
        if a.0 == b.0 {
            return Literal::TRUE.is(bound >= 0);
        }
        let (low, high, bound) = if a.0 < b.0 { (a.0, b.0, bound) } else { (b.0, a.0, -bound - 1) };
        let bound = self.guard(bound);
        self.literal(Atom::Difference(low, high, bound)).is(a.0 < b.0)
    }

    /// The points `[a, b]` of a literal that says `a ≤ b`.
    pub fn inequality(&self, literal: Literal) -> Option<[Point; 2]> {
        let Atom::Difference(a, b, bound) = self.atom(literal) else { return None };
        Some(if literal.is_positive() { [Point(a, 0), Point(b, bound)] } else { [Point(b, 0), Point(a, -bound - 1)] })
    }

    /// What a literal says of a formula, and where.
    pub fn claim(&self, literal: Literal) -> Option<(Signed, Cell)> {
        let Atom::Holds(formula, cell) = self.atom(literal) else { return None };
        Some(((formula, literal.is_positive()), cell))
    }

    /// Whether a literal only keeps a name within an end of the order.
    pub fn is_about_an_end(&self, literal: Literal) -> bool {
        self.inequality(literal)
            .is_some_and(|[low, high]| (low.0 == Point::FIRST.0 || high.0 == Point::LAST.0) && low.1 <= high.1)
    }

    /// The cell without the ends that the formula ignores.
    pub fn essential(&self, formula: FormulaId, [start, end]: Cell) -> Cell {
        match self.shape(formula).uses {
            [true, true] => [start, end],
            [true, false] => [start; 2],
            [false, true] => [end; 2],
            [false, false] => [Point::FIRST; 2],
        }
    }

    /// The formula has this truth value on the cell.
    pub fn holds(&mut self, (formula, value): Signed, cell: Cell) -> Literal {
        let (core, even) = self.shape(formula).core;
        let [start, end] = self.essential(core, cell).map(|point| Point(point.0, self.guard(point.1)));
        let literal = match *self.node(core) {
            Node::True => Literal::TRUE,
            Node::False => Literal::FALSE,
            Node::Pi => self.before(end, start),
            Node::Len(Comparison::Equal, length) if start.0 == end.0 => {
                Literal::TRUE.is(end.1 - start.1 == length as i64)
            }
            Node::Len(Comparison::Less, length) => self.before(end, start.plus(length as i64 - 1)),
            Node::Len(Comparison::AtMost, length) => self.before(end, start.plus(length as i64)),
            Node::Len(Comparison::AtLeast, length) => self.before(start.plus(length as i64), end),
            Node::Len(Comparison::Greater, length) => self.before(start.plus(length as i64 + 1), end),
            _ => self.literal(Atom::Holds(core, [start, end])),
        };
        literal.is(value == even)
    }

    /// The lengths of the intervals on which the formula can have this truth value, and perhaps more.
    pub fn lengths(&self, (formula, value): Signed) -> Lengths {
        self.shape(formula).lengths[usize::from(value)]
    }

    /// The literal with `point` in the place of `name`.
    pub fn substitute(&mut self, literal: Literal, name: NameId, point: Point) -> Literal {
        let moved = |old: Point| if old.0 == name { point.plus(old.1) } else { old };
        match self.atom(literal) {
            Atom::True => literal,
            Atom::Holds(formula, cell) => self.holds((formula, literal.is_positive()), cell.map(moved)),
            Atom::Difference(a, b, bound) => {
                self.before(moved(Point(a, 0)), moved(Point(b, bound))).is(literal.is_positive())
            }
        }
    }

    /// The names that a literal speaks of.
    pub fn names(&self, literal: Literal) -> [NameId; 2] {
        match self.atom(literal) {
            Atom::True => [Point::FIRST.0; 2],
            Atom::Holds(_, [start, end]) => [start.0, end.0],
            Atom::Difference(a, b, _) => [a, b],
        }
    }
}
