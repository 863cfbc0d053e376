//! The checker: reads a proof's tables, then each step once. It searches for nothing.

use std::fmt;

use super::facts::Literal;
use super::format::{Fact, MAX_NUMBER, Name, NameId, Operator, Point, Proof, Step, StepId, VERSION};
use super::rules::Calculus;
use crate::model::Domain;
use crate::syntax::{Builder, Comparison, Formula, FormulaId, MAX_CONSTANT, Node};

/// A short step may cite a long clause, so the literals that a check reads are limited, and those that it keeps.
const MOST_READ: usize = 500_000_000;
const MOST_KEPT: usize = 10_000_000;

type Outcome<T = ()> = Result<T, &'static str>;

/// Why a proof was not accepted.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Rejection {
    /// The step that failed, counted from 0, unless the fault lies elsewhere.
    pub step: Option<usize>,
    /// What is wrong.
    pub reason: String,
}

impl fmt::Display for Rejection {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self.step {
            Some(step) => write!(f, "step {step} {}", self.reason),
            None => f.write_str(&self.reason),
        }
    }
}

impl std::error::Error for Rejection {}

/// An accepted proof, with the clause of each step.
#[derive(Debug)]
pub struct Checked<'a> {
    /// The proof.
    pub proof: &'a Proof,
    /// Its formulas, names and atoms.
    pub calculus: Calculus,
    /// What each step yields. The last is empty.
    pub clauses: Vec<Vec<Literal>>,
}

/// Checks that `proof` shows `formula` to have no model over `domain`. For validity, pass the negated formula.
pub fn verify(proof: &Proof, formula: &Formula, domain: Domain) -> Result<(), Rejection> {
    check(proof, formula, domain).map(drop)
}

/// Like [`verify`], and keeps what it found.
pub fn check<'a>(proof: &'a Proof, formula: &Formula, domain: Domain) -> Result<Checked<'a>, Rejection> {
    let general = |reason: &str| Rejection { step: None, reason: reason.into() };
    if proof.domain != domain {
        let [its, asked] = [proof.domain, domain].map(|domain| format!("{domain:?}").to_lowercase());
        return Err(general(&format!("the proof is about the domain {its}, not {asked}")));
    }
    let mut checker = Checker::new(proof, formula).map_err(general)?;
    for (position, step) in proof.steps.iter().enumerate() {
        let failed = |why| Rejection { step: Some(position), reason: format!("({}) fails: {why}", step.rule()) };
        checker.step(step).map_err(failed)?;
    }
    require(checker.clauses.last().is_some_and(Vec::is_empty), "the last step is no contradiction").map_err(general)?;
    Ok(Checked { proof, calculus: checker.calculus, clauses: checker.clauses })
}

fn require(condition: bool, otherwise: &'static str) -> Outcome {
    if condition { Ok(()) } else { Err(otherwise) }
}

/// The proof's formulas, each with its position as its id.
fn formulas(operators: &[Operator]) -> Outcome<Builder> {
    let mut builder = Builder::default();
    for (position, operator) in operators.iter().enumerate() {
        let node = match operator.clone() {
            Operator::True => Node::True,
            Operator::False => Node::False,
            Operator::Pi => Node::Pi,
            Operator::Letter(name) => {
                let id = builder.letter(&name);
                builder.node(id).clone()
            }
            Operator::Less(length) => Node::Len(Comparison::Less, length),
            Operator::AtMost(length) => Node::Len(Comparison::AtMost, length),
            Operator::Equal(length) => Node::Len(Comparison::Equal, length),
            Operator::AtLeast(length) => Node::Len(Comparison::AtLeast, length),
            Operator::Greater(length) => Node::Len(Comparison::Greater, length),
            Operator::Not(a) => Node::Not(a),
            Operator::And(all) => Node::And(all),
            Operator::Or(all) => Node::Or(all),
            Operator::Implies(pair) => Node::Implies(pair),
            Operator::Iff(pair) => Node::Iff(pair),
            Operator::Diamond(modality, a) => Node::Diamond(modality, a),
            Operator::Box(modality, a) => Node::Box(modality, a),
        };
        require(node.children().iter().all(|child| child.index() < position), "a formula comes before its operand")?;
        require(!matches!(node, Node::Len(_, length) if length > MAX_CONSTANT), "a constant is too large")?;
        require(builder.add(node).index() == position, "a formula is listed twice")?;
    }
    Ok(builder)
}

struct Checker {
    calculus: Calculus,
    /// The proof's list of facts.
    facts: Vec<Literal>,
    clauses: Vec<Vec<Literal>>,
    /// The last step during which each literal was taken to be false, counted from 1.
    denied: Vec<usize>,
    read: usize,
    kept: usize,
}

impl Checker {
    fn new(proof: &Proof, formula: &Formula) -> Outcome<Self> {
        require(proof.format == VERSION, "the proof has an unknown format")?;
        let mut builder = formulas(&proof.formulas)?;
        let root = builder.import(formula, formula.root());
        require(root.index() < proof.formulas.len(), "the proof is about another formula")?;
        let calculus = Calculus::new(builder, root, proof.domain);
        let mut checker =
            Self { calculus, facts: Vec::new(), clauses: Vec::new(), denied: Vec::new(), read: 0, kept: 0 };

        let names =
            proof.names.strip_prefix(&[Name::First, Name::Last]).ok_or("the names must start with first and last")?;
        for &name in names {
            match name {
                Name::First | Name::Last => return Err("an end of the order is named twice"),
                Name::Any => {}
                Name::Start(formula) | Name::End(formula) => checker.known(formula, &[])?,
                Name::Witness(formula, point) | Name::Extreme(formula, point, _) => checker.known(formula, &[point])?,
            }
            checker.calculus.define(name);
        }
        for &fact in &proof.facts {
            let literal = match fact {
                Fact::Holds(formula, cell) => {
                    checker.known(formula, &cell)?;
                    checker.calculus.facts.holds((formula, true), cell)
                }
                Fact::Before(a, b) => {
                    checker.known_points(&[a, b])?;
                    checker.calculus.facts.before(a, b)
                }
            };
            checker.facts.push(literal);
        }
        Ok(checker)
    }

    fn known(&self, formula: FormulaId, points: &[Point]) -> Outcome {
        require(formula.index() < self.calculus.facts.builder().nodes().len(), "a formula is not in the list")?;
        self.known_points(points)
    }

    fn known_points(&self, points: &[Point]) -> Outcome {
        points.iter().try_for_each(|&Point(name, offset)| {
            require((name as usize) < self.calculus.names().len(), "a name is used before its definition")?;
            require((-MAX_NUMBER..=MAX_NUMBER).contains(&offset), "an offset is too large")
        })
    }

    /// All that the step refers to exists, and comes earlier.
    fn well_formed(&self, step: &Step) -> Outcome {
        require(step.premises().iter().all(|&n| (n as usize) < self.clauses.len()), "it cites no earlier step")?;
        match *step {
            Step::Meaning { formula, cell, .. } | Step::Witness { formula, cell, .. } | Step::Box { formula, cell } => {
                self.known(formula, &cell)
            }
            Step::SameCell { formula, from, to } => self.known(formula, &[from, to].concat()),
            Step::Nearest { name, rival: point }
            | Step::Extreme { name, rival: point, .. }
            | Step::Instance { name, point, .. } => self.known_points(&[Point(name, 0), point]),
            Step::Jump { name, period, .. } => self.known_points(&[Point(name, period)]),
            Step::Packing { origin, ref blocks, .. } => {
                blocks.iter().try_for_each(|block| self.known_points(&[origin, block.0]))
            }
            Step::Premise | Step::Arithmetic { .. } | Step::Resolution { .. } => Ok(()),
        }
    }

    fn step(&mut self, step: &Step) -> Outcome {
        self.well_formed(step)?;
        let cited = step.premises().iter().fold(0, |sum: usize, &n| sum.saturating_add(self.clauses[n as usize].len()));
        self.read = self.read.saturating_add(cited);
        require(self.read <= MOST_READ && cited <= MOST_KEPT, "the proof is too large to check")?;
        let clause = match step {
            Step::Arithmetic { clause } => {
                self.stated(clause).and_then(|clause| self.arithmetic(&clause).map(|()| clause))
            }
            Step::Resolution { clause, uses } => {
                self.stated(clause).and_then(|clause| self.resolution(&clause, uses).map(|()| clause))
            }
            _ => self.calculus.conclusion(step, &self.clauses),
        }?;
        require(!self.calculus.facts.overflowed, "a number is too large")?;
        self.kept += clause.capacity();
        require(self.kept <= MOST_KEPT, "the proof is too large to check")?;
        self.clauses.push(clause);
        Ok(())
    }

    fn stated(&self, clause: &[i32]) -> Outcome<Vec<Literal>> {
        let literal =
            |&number: &i32| Some(self.facts.get((number.unsigned_abs() as usize).checked_sub(1)?)?.is(number > 0));
        clause.iter().map(literal).collect::<Option<_>>().ok_or("a fact is not in the list")
    }

    /// If every literal were false, some inequalities would hold. In their sum the names cancel, and 0 is negative.
    fn arithmetic(&self, clause: &[Literal]) -> Outcome {
        let (mut sides, mut slack): ([Vec<NameId>; 2], i128) = Default::default();
        for &literal in clause {
            let [low, high] = self.calculus.facts.inequality(!literal).ok_or("a literal is no inequality")?;
            sides[0].push(low.0);
            sides[1].push(high.0);
            slack += i128::from(high.1) - i128::from(low.1);
        }
        sides.iter_mut().for_each(|names| names.sort_unstable());
        require(sides[0] == sides[1], "the inequalities form no cycle")?;
        require(slack < 0, "the distances around the cycle do add up")
    }

    /// Suppose that every literal is false. Each premise in turn has one literal left, which is then true, until one
    /// has none left.
    fn resolution(&mut self, clause: &[Literal], uses: &[StepId]) -> Outcome {
        let now = self.clauses.len() + 1;
        self.denied.resize(self.calculus.facts.literal_count(), 0);
        clause.iter().for_each(|literal| self.denied[literal.index()] = now);
        for &premise in uses {
            let mut left = self.clauses[premise as usize].iter().filter(|literal| self.denied[literal.index()] != now);
            let Some(&only) = left.next() else { return Ok(()) };
            require(left.all(|&other| other == only), "a premise leaves more than one literal open")?;
            self.denied[(!only).index()] = now;
        }
        Err("its premises lead to no contradiction")
    }
}
