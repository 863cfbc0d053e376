//! What declarations, `throughout` and `disjoint` stand for.
//!
//! MPNL has no modality that looks inside an interval, but a bounded one can be covered from its ends. If its length
//! is from `w` to `2w`, each of its points is among the `w` from its start or the `w` before its end. So with
//! `w` = 1, 2, 4, … the inside of an interval of up to `n` takes about log `n` cases. For the lengths 4 to 7:
//!
//! ```text
//! len in [4,8) & <l 0>[r <4][r 0]a & <r 0>[l 1..4][l 0]a
//! ```

use super::abbreviations::Abbreviations;
use super::formula::{Comparison, FormulaId, Length, Modality, Node};
use super::program::{Constraint, Enumeration, Relation};
use super::quantity::Quantity;
use super::scan::Shape;
use super::wording::{Bound, Form};

/// What a letter is declared to be.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum LetterKind {
    /// It holds only on points.
    Event,
    /// It holds only on points, and is drawn and worded as a signal.
    State,
    /// It holds on the points at which a state has this value.
    Value {
        /// The state's name.
        state: String,
        /// The value's name.
        value: String,
    },
    /// It holds on intervals of these lengths, of which no two share more than an end.
    Activity {
        /// The least length.
        shortest: Quantity,
        /// The greatest length.
        longest: Quantity,
    },
}

/// A letter with a declaration.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Declared {
    /// Its name in the formula and in models. That of `light = red` is `light_red`.
    pub letter: String,
    /// Its node.
    pub id: FormulaId,
    /// What it is.
    pub kind: LetterKind,
    /// The formula that its declaration stands for.
    pub statement: FormulaId,
}

fn one(comparison: Comparison, number: Length) -> Bound {
    (Constraint::One(Some(comparison)), vec![Quantity::numeral(number as i64)])
}

fn range(low: Length, high: Length) -> Bound {
    if low == high {
        return one(Comparison::Equal, low);
    }
    let numbers = [low, high].map(|number| Quantity::numeral(number as i64));
    (Constraint::Range(Comparison::AtLeast, Comparison::AtMost), numbers.into())
}

impl Abbreviations {
    /// `event a`, or `state a`.
    pub fn declare_point(&mut self, letter: FormulaId, kind: LetterKind) -> FormulaId {
        let keyword = if kind == LetterKind::Event { "event" } else { "state" };
        let point = self.builder.add(Node::Pi);
        let statement = self.whenever(letter, point);
        self.record(letter, kind, statement);
        self.note(statement, Form::Text(format!("{keyword} {}", self.letter_name(letter))));
        statement
    }

    /// `state light in {red, green}`: each value holds only on points and excludes the later ones, and one holds.
    pub fn declare_values(&mut self, state: &Enumeration) -> FormulaId {
        let letters: Vec<_> = (0..state.values.len()).map(|value| self.value(state, value)).collect();
        let (point, some) = (self.builder.add(Node::Pi), self.builder.any(letters.clone()));
        let mut rules = vec![self.whenever(point, some)];
        for (place, &letter) in letters.iter().enumerate() {
            let mut alone = vec![point];
            alone.extend(letters[place + 1..].iter().map(|&other| self.builder.add(Node::Not(other))));
            let alone = self.builder.all(alone);
            rules.push(self.whenever(letter, alone));
        }
        let statement = self.builder.all(rules);
        for (&letter, value) in letters.iter().zip(&state.values) {
            self.record(letter, LetterKind::Value { state: state.name.clone(), value: value.clone() }, statement);
        }
        self.note(statement, Form::Text(format!("state {} in {{{}}}", state.name, state.values.join(", "))));
        statement
    }

    /// The letter of a state's value.
    pub fn value(&mut self, state: &Enumeration, value: usize) -> FormulaId {
        let id = self.builder.letter(&state.letters[value]);
        self.note(id, Form::Value { state: state.name.clone(), value: state.values[value].clone() });
        id
    }

    /// `activity a lasts …`. Of two that share more than an end, one starts or ends strictly inside the other.
    pub fn declare_activity(
        &mut self,
        letter: FormulaId,
        bound: &Bound,
        [shortest, longest]: [Quantity; 2],
    ) -> FormulaId {
        let length = self.length(bound);
        let mut rules = vec![self.whenever(letter, length)];
        let absent = self.builder.add(Node::Not(letter));
        let sides = [Modality::Right, Modality::Left].map(|side| self.builder.add(Node::Box(side, absent)));
        // Two of the same length cannot share their start or their end alone.
        let clear = if shortest.value == longest.value { sides[0] } else { self.builder.all(sides.into()) };
        let words =
            if shortest.value == longest.value { longest.to_string() } else { format!("{shortest}..{longest}") };
        let kind = LetterKind::Activity { shortest, longest };
        rules.extend(self.inside(letter, &kind, clear));
        let statement = self.builder.all(rules);
        self.record(letter, kind, statement);
        self.note(statement, Form::Text(format!("activity {} lasts {words}", self.letter_name(letter))));
        statement
    }

    /// `disjoint(a, b)`: neither starts strictly inside the other, and they do not start together unless one is a point.
    pub fn disjoint(&mut self, [a, b]: [&Declared; 2]) -> FormulaId {
        let mut rules = Vec::new();
        for (outer, inner) in [(a, b), (b, a)] {
            let absent = self.builder.add(Node::Not(inner.id));
            let clear = self.builder.add(Node::Box(Modality::Right, absent));
            rules.extend(self.inside(outer.id, &outer.kind, clear));
        }
        let (proper, absent) = (self.proper(), self.builder.add(Node::Not(b.id)));
        let lasting = self.builder.all(vec![a.id, proper]);
        let clear = self.bounded(Shape::Box, Modality::Right, one(Comparison::Greater, 0), absent);
        let clear = self.on_point(Shape::Diamond, Modality::Left, clear);
        rules.push(self.whenever(lasting, clear));
        let id = self.builder.all(rules);
        self.wordings.opaque.insert(id);
        id
    }

    /// `throughout(a, n)`.
    pub fn throughout(&mut self, operand: FormulaId, longest: i64) -> FormulaId {
        let mut cases = Vec::from_iter((longest >= 0).then(|| self.length(&range(0, 0))));
        let widths = std::iter::successors(Some(1), |width| Some(2 * width));
        for width in widths.take_while(|&width: &Length| width as i64 <= longest) {
            let conjuncts = vec![
                self.length(&range(width, (2 * width - 1).min(longest as Length))),
                self.near_end(Modality::Right, one(Comparison::Less, width), operand),
                self.near_end(Modality::Left, range(1, width), operand),
            ];
            cases.push(self.builder.all(conjuncts));
        }
        let id = self.builder.any(cases);
        self.wordings.opaque.extend((longest > 0).then_some(id));
        id
    }

    /// Rules by which `operand` holds on each point strictly inside each interval of an activity.
    fn inside(&mut self, letter: FormulaId, kind: &LetterKind, operand: FormulaId) -> Vec<FormulaId> {
        let LetterKind::Activity { shortest, longest } = kind else { return Vec::new() };
        let (shortest, longest) = (shortest.value.max(0) as Length, longest.value.max(0) as Length);
        let (mut rules, mut low) = (Vec::new(), shortest.max(2));
        while low <= longest {
            // The points 1 to `low − 1` from either end are inside, and are all there are up to this length.
            let (high, distances) = ((2 * low - 1).min(longest), range(1, low - 1));
            let mut ends = vec![self.near_end(Modality::Right, distances.clone(), operand)];
            ends.extend((high > low).then(|| self.near_end(Modality::Left, distances, operand)));
            // Those points are inside each longer interval too.
            let mut premise = vec![letter];
            premise.extend((low > shortest).then(|| self.length(&one(Comparison::AtLeast, low))));
            let (premise, ends) = (self.builder.all(premise), self.builder.all(ends));
            rules.push(self.whenever(premise, ends));
            low = high + 1;
        }
        rules
    }

    /// `operand` holds on the points at these distances to the right of the start, or to the left of the end.
    fn near_end(&mut self, side: Modality, distances: Bound, operand: FormulaId) -> FormulaId {
        let back = if side == Modality::Right { Modality::Left } else { Modality::Right };
        let there = self.on_point(Shape::Box, side, operand);
        let everywhere = self.bounded(Shape::Box, side, distances, there);
        self.on_point(Shape::Diamond, back, everywhere)
    }

    fn on_point(&mut self, shape: Shape, side: Modality, operand: FormulaId) -> FormulaId {
        self.bounded(shape, side, range(0, 0), operand)
    }

    fn bounded(&mut self, shape: Shape, side: Modality, bound: Bound, operand: FormulaId) -> FormulaId {
        self.modal(shape, Relation::Plain(side), Some(bound), operand)
    }

    fn whenever(&mut self, premise: FormulaId, conclusion: FormulaId) -> FormulaId {
        let rule = self.builder.add(Node::Implies([premise, conclusion]));
        self.builder.add(Node::Box(Modality::Global, rule))
    }

    fn letter_name(&self, id: FormulaId) -> String {
        let Node::Letter(letter) = self.builder.node(id) else { unreachable!("only letters are declared") };
        self.builder.letters()[letter.index()].clone()
    }

    fn record(&mut self, id: FormulaId, kind: LetterKind, statement: FormulaId) {
        self.wordings.opaque.insert(statement);
        self.declared.push(Declared { letter: self.letter_name(id), id, kind, statement });
    }
}
