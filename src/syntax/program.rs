//! A text as it was written, before its definitions are unfolded: each formula and number in postfix order.

use std::ops::Range;

use super::diagnostic::Span;
use super::formula::{Comparison, Modality};
use super::parsed::Role;
use super::scan::Shape;
use super::temporal::Tense;

/// The binary connectives, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Connective {
    /// A `;` inside brackets, which is a conjunction.
    List,
    /// `<->`
    Iff,
    /// `->`
    Implies,
    /// LTL's `~>`.
    LeadsTo,
    /// LTL's `xor`.
    Xor,
    /// `|`
    Or,
    /// `&`
    And,
}

/// Where a modality looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    /// A modality of MPNL itself.
    Plain(Modality),
    /// Halpern and Shoham's `A` or its inverse: a neighbour that is no point.
    After(Modality),
    /// Their `L` or its inverse, which is `A` twice.
    Later(Modality),
}

impl Relation {
    /// What stands between the brackets of its modalities.
    pub fn name(self) -> &'static str {
        match self {
            Self::Plain(Modality::Right) => "r",
            Self::Plain(Modality::Left) => "l",
            Self::Plain(Modality::Global) => "G",
            Self::After(Modality::Left) => "met_by",
            Self::After(_) => "meets",
            Self::Later(Modality::Left) => "before",
            Self::Later(_) => "later",
        }
    }
}

/// How `len` is compared with one number. Without a `Comparison` it is `!=`.
pub type Test = Option<Comparison>;

/// A condition on the length, whose one or two numbers come before it.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Constraint {
    /// `len < 5`
    One(Test),
    /// `2 < len < 5`, with both tests as seen from `len`.
    Chain(Test, Test),
    /// `len in [2,5)`
    Range(Comparison, Comparison),
}

impl Constraint {
    /// The test of each number. With one number, the second is to be ignored.
    pub fn tests(self) -> [Test; 2] {
        match self {
            Self::One(test) => [test, None],
            Self::Chain(lower, upper) => [lower, upper],
            Self::Range(lower, upper) => [Some(lower), Some(upper)],
        }
    }

    /// How many numbers it has.
    pub fn numbers(self) -> usize {
        if matches!(self, Self::One(_)) { 1 } else { 2 }
    }
}

/// The bound of a temporal operator.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct StepBound {
    /// What it demands of the distance.
    pub constraint: Constraint,
    /// Its first symbol.
    pub first: u32,
    /// Its last.
    pub last: u32,
}

/// What a declaration says of a letter.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Declaration {
    /// `event a`
    Event,
    /// `state a`
    State,
    /// `activity a lasts 2..5`, whose numbers come after the letter.
    Activity(Constraint),
}

/// An operation on two numbers.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Arithmetic {
    /// `+`
    Add,
    /// `-`
    Subtract,
    /// `*`
    Multiply,
    /// It must come out even.
    Divide,
    /// `2 hour`, or with this many decimal places in the first number, `1.5 hour`.
    Unit(u32),
    /// `^`
    Power,
}

/// What a name stands for.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Kind {
    /// Something true or false on an interval.
    Formula,
    /// A whole number.
    Number,
}

impl Kind {
    /// Its name in a message.
    pub fn noun(self) -> &'static str {
        if self == Self::Formula { "formula" } else { "number" }
    }
}

/// One step of the postfix code. It takes its operands from a stack and leaves one value.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Op {
    /// A numeral.
    Literal(i64),
    /// `?`
    Sought,
    /// The `-` before a number.
    Negate,
    /// An operation on two numbers.
    Arithmetic(Arithmetic),
    /// The letter at this symbol.
    Letter(usize),
    /// `true` or `false`.
    Truth(bool),
    /// `pi`
    Pi,
    /// A length constraint.
    Length(Constraint),
    /// The negation of a formula.
    Not,
    /// The numbers of the bound lie under the operand.
    Modal(Shape, Relation, Option<Constraint>),
    /// The numbers of the bound lie under the last operand.
    Temporal(Tense, Option<StepBound>),
    /// `light = red`, by the places of the state and of its value.
    Value(usize, usize),
    /// The declaration of one letter.
    Declare(Declaration),
    /// The declaration of the state at this place.
    DeclareValues(usize),
    /// The ready pattern, over a formula and a number.
    Throughout,
    /// The ready pattern, over two letters.
    Disjoint,
    /// With the number of its operands.
    Join(Connective, usize),
    /// A parameter of the definition that this code is the body of.
    Parameter(usize, Kind),
    /// The use of an earlier definition, with one operand for each of its parameters.
    Call(usize),
}

/// A step, with the bytes of the formula or number that it completes.
#[derive(Clone, Debug)]
pub struct Instruction {
    /// What it does.
    pub op: Op,
    /// The bytes, without brackets around them.
    pub span: Span,
}

/// Where a definition comes from.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Origin {
    /// A `let` of the text.
    Written,
    /// A ready pattern that the text uses. Its spans are empty.
    Ready,
    /// The next definition, read as a number. `let same(a) = a` serves for numbers and for formulas.
    Numeric,
}

/// A state with values.
#[derive(Clone, Debug)]
pub struct Enumeration {
    /// Its name.
    pub name: String,
    /// Its values, as written.
    pub values: Vec<String>,
    /// For each value, the letter that says that the state has it.
    pub letters: Vec<String>,
}

/// A `let`.
#[derive(Clone, Debug)]
pub struct Definition {
    /// What it defines, in the canonical spelling.
    pub name: String,
    /// The bytes of that name.
    pub name_span: Span,
    /// From `let` to the end of the body.
    pub span: Span,
    /// Each parameter's name, and what the body uses it as, if it does.
    pub parameters: Vec<(String, Option<Kind>)>,
    /// What the body is.
    pub kind: Kind,
    /// Where it comes from.
    pub origin: Origin,
    /// The body's place in [`Program::code`].
    pub code: Range<usize>,
}

/// A rule, a declaration, or the conclusion.
#[derive(Clone, Debug)]
pub struct Claim {
    /// The bytes of its label, without the colon.
    pub label: Option<Span>,
    /// The bytes of its formula.
    pub span: Span,
    /// The formula's first symbol.
    pub first: usize,
    /// The symbol of the `->` that is its main connective, unless brackets enclose it.
    pub arrow: Option<usize>,
    /// What it does in the text.
    pub role: Role,
    /// The formula's place in [`Program::code`].
    pub code: Range<usize>,
}

/// The definitions and claims that were read without an error.
#[derive(Debug, Default)]
pub struct Program {
    /// The code of all definitions and claims, in the order of the text.
    pub code: Vec<Instruction>,
    /// The definitions, in that order.
    pub definitions: Vec<Definition>,
    /// The rules, and then the conclusion.
    pub claims: Vec<Claim>,
    /// The states with values, in that order.
    pub states: Vec<Enumeration>,
    /// The statement `semantics strict`, if there is one.
    pub strict: Option<Span>,
    /// Whether the text spells relations out, as `<meets>` and not `<A>`.
    pub spells_out: bool,
}

impl Program {
    /// How many values a step takes from the stack.
    pub fn operand_count(&self, op: Op) -> usize {
        match op {
            Op::Literal(_) | Op::Sought | Op::Letter(_) | Op::Truth(_) | Op::Pi | Op::Parameter(..) => 0,
            Op::Value(..) | Op::DeclareValues(_) => 0,
            Op::Negate | Op::Not | Op::Declare(Declaration::Event | Declaration::State) => 1,
            Op::Arithmetic(_) | Op::Throughout | Op::Disjoint => 2,
            Op::Length(constraint) => constraint.numbers(),
            Op::Declare(Declaration::Activity(constraint)) => 1 + constraint.numbers(),
            Op::Modal(.., constraint) => 1 + constraint.map_or(0, Constraint::numbers),
            Op::Temporal(tense, bound) => {
                1 + usize::from(tense.is_binary()) + bound.map_or(0, |bound| bound.constraint.numbers())
            }
            Op::Join(_, count) => count,
            Op::Call(definition) => self.definitions[definition].parameters.len(),
        }
    }

    /// The definitions that the user wrote.
    pub fn written_definitions(&self) -> impl Iterator<Item = &Definition> {
        self.definitions.iter().filter(|definition| definition.origin == Origin::Written)
    }
}
