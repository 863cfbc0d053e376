//! A text as it was written, before its definitions are unfolded: each formula and number in postfix order.

use std::ops::Range;

use super::diagnostic::Span;
use super::formula::{Comparison, Modality};
use super::scan::Shape;

/// The binary connectives, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub enum Connective {
    /// A `;` inside brackets, which is a conjunction.
    List,
    /// `<->`
    Iff,
    /// `->`
    Implies,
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
    /// How many numbers it has.
    pub fn numbers(self) -> usize {
        if matches!(self, Self::One(_)) { 1 } else { 2 }
    }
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
    /// The body's place in [`Program::code`].
    pub code: Range<usize>,
}

/// A rule, or the conclusion.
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
    /// Whether it follows `|=`.
    pub is_conclusion: bool,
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
    /// The statement `semantics strict`, if there is one.
    pub strict: Option<Span>,
    /// Whether the text spells relations out, as `<meets>` and not `<A>`.
    pub spells_out: bool,
}
