//! The rules about formulas and points. Each returns a clause that is true in every model of the formula.

use super::facts::{Atom, Facts, Literal};
use super::format::{Cell, MAX_NUMBER, Name, NameId, Point, Side, Step, StepId};
use super::shape::Signed;
use crate::model::Domain;
use crate::syntax::{Builder, Comparison, FormulaId, Modality, Node};

type Clause = Result<Vec<Literal>, &'static str>;

const NO_PART: &str = "the rule has no such part";

/// A diamond that is true, or a box that is false: either asks for a cell.
#[derive(Clone, Copy, Debug)]
pub struct Request {
    /// The diamond or box, with that truth value.
    pub asks: Signed,
    /// What the cell must satisfy.
    pub body: Signed,
    /// Where the cell lies, or `None` for anywhere.
    pub side: Option<Side>,
    /// If there is such a cell, there is one of this length.
    pub length: Option<i64>,
}

/// All that the rules look at.
#[derive(Debug)]
pub struct Calculus {
    /// The formulas and atoms.
    pub facts: Facts,
    /// The class of orders.
    pub domain: Domain,
    /// `<G>` of the formula that is refuted.
    pub premise: FormulaId,
    names: Vec<Name>,
    /// For each name, the [`Name::Any`] on which its value depends.
    sources: Vec<Option<NameId>>,
}

impl Calculus {
    /// The calculus for refuting `root`, with only the ends of the order named.
    pub fn new(builder: Builder, root: FormulaId, domain: Domain) -> Self {
        let mut facts = Facts::new(builder);
        let premise = facts.add(Node::Diamond(Modality::Global, root));
        Self { facts, domain, premise, names: vec![Name::First, Name::Last], sources: vec![None; 2] }
    }

    /// The definitions of all names.
    pub fn names(&self) -> &[Name] {
        &self.names
    }

    /// A fresh name, whose definition uses only earlier ones.
    pub fn define(&mut self, name: Name) -> NameId {
        let id = self.names.len() as NameId;
        self.sources.push(match name {
            Name::Any => Some(id),
            Name::Witness(_, from) | Name::Extreme(_, from, _) => self.sources[from.0 as usize],
            _ => None,
        });
        self.names.push(name);
        id
    }

    /// What a diamond or box asks for.
    pub fn request(&self, formula: FormulaId) -> Option<Request> {
        let (modality, body) = match *self.facts.node(formula) {
            Node::Diamond(modality, body) => (modality, (body, true)),
            Node::Box(modality, body) => (modality, (body, false)),
            _ => return None,
        };
        let (lengths, [uses_start, uses_end]) = (self.facts.lengths(body), self.facts.shape(body.0).uses);
        let (side, ignores_an_end) = match modality {
            Modality::Right => (Some(Side::Right), !uses_end),
            Modality::Left => (Some(Side::Left), !uses_start),
            Modality::Global => (None, false),
        };
        // A body that ignores the far end holds on the near end's own cell too.
        let length = if ignores_an_end { Some(0) } else { (lengths.low == lengths.high).then_some(lengths.low) };
        Some(Request { asks: (formula, body.1), body, side, length })
    }

    /// The request is made at the near end of the cell.
    pub fn asked(&mut self, request: Request, cell: Cell) -> Literal {
        self.facts.holds(request.asks, [cell[usize::from(request.side == Some(Side::Left))]; 2])
    }

    /// Three facts that together say that the cell is an interval. Only here does the domain enter a proof.
    pub fn is_interval(&mut self, [start, end]: Cell) -> [Literal; 3] {
        let begun = Side::Left.end(self.domain).map_or(Literal::TRUE, |first| self.facts.before(first, start));
        let not_over = Side::Right.end(self.domain).map_or(Literal::TRUE, |last| self.facts.before(end, last));
        [self.facts.before(start, end), begun, not_over]
    }

    /// The clause that a step yields, unless it states its own. Its formulas, names and premises must exist.
    pub fn conclusion(&mut self, step: &Step, earlier: &[Vec<Literal>]) -> Clause {
        let mut clause = match *step {
            // The formula holds on the anchor.
            Step::Premise => Ok(vec![self.facts.holds((self.premise, true), [Point::FIRST; 2])]),
            Step::Meaning { formula, cell, part } => self.meaning(formula, cell, part as usize),
            Step::SameCell { formula, from, to } => Ok(self.same_cell(formula, from, to)),
            Step::Witness { formula, cell, part } => self.witness(formula, cell, part as usize),
            Step::Box { formula, cell } => self.cover(formula, cell),
            Step::Nearest { name, rival } => self.nearest(name, rival),
            Step::Extreme { name, rival, part } => self.extreme(name, rival, part as usize),
            Step::Instance { lemma, name, point } => self.instance(&earlier[lemma as usize], name, point),
            Step::Jump { lemma, name, period, times } => self.jump(&earlier[lemma as usize], name, period, times),
            Step::Packing { origin, ref blocks, ref apart } => self.packing(origin, blocks, apart, earlier),
            Step::Arithmetic { .. } | Step::Resolution { .. } => Err("it states its own clause"),
        }?;
        clause.retain(|&literal| literal != Literal::FALSE);
        clause.sort_unstable();
        clause.dedup();
        Ok(clause)
    }

    /// Each clause is a line of the connective's truth table. For a conjunction, part 0 says that the operands imply
    /// it, and part `n` that it implies the `n`th. A disjunction or implication is a negated conjunction.
    fn meaning(&mut self, formula: FormulaId, cell: Cell, part: usize) -> Clause {
        let whole = self.facts.holds((formula, true), cell);
        let operand =
            |facts: &mut Facts, n: usize, value| facts.holds((facts.node(formula).children()[n], value), cell);
        let count = self.facts.node(formula).children().len();
        let (whole, signs) = match *self.facts.node(formula) {
            Node::And(_) => (whole, [true, true]),
            Node::Or(_) => (!whole, [false, false]),
            Node::Implies(_) => (!whole, [true, false]),
            Node::Iff(_) if part < 4 => {
                let (a, b) = (part & 1 == 0, part & 2 == 0);
                return Ok(vec![!operand(&mut self.facts, 0, a), !operand(&mut self.facts, 1, b), whole.is(a == b)]);
            }
            Node::Len(Comparison::Equal, length) if part < 3 => {
                let target = cell[0].plus(length as i64);
                let bounds = [self.facts.before(target, cell[1]), self.facts.before(cell[1], target)];
                return Ok(if part == 0 {
                    vec![whole, !bounds[0], !bounds[1]]
                } else {
                    vec![!whole, bounds[part - 1]]
                });
            }
            _ => return Err("the formula is no connective with such a part"),
        };
        let mut conjunct = |n: usize| operand(&mut self.facts, n, signs[n.min(1)]);
        match part {
            0 => Ok((0..count).map(|n| !conjunct(n)).chain([whole]).collect()),
            n if n <= count => Ok(vec![!whole, conjunct(n - 1)]),
            _ => Err(NO_PART),
        }
    }

    /// Two cells whose ends are the same integers are the same cell.
    fn same_cell(&mut self, formula: FormulaId, from: Cell, to: Cell) -> Vec<Literal> {
        let [from, to] = [from, to].map(|cell| self.facts.essential(formula, cell));
        let mut clause = vec![self.facts.holds((formula, false), from), self.facts.holds((formula, true), to)];
        for (a, b) in from.into_iter().zip(to) {
            clause.extend([!self.facts.before(a, b), !self.facts.before(b, a)]);
        }
        clause
    }

    /// A request has a witness, and the cell is that witness by the definitions of its names. So it satisfies the body
    /// (part 0) and is an interval (parts 1 to 3).
    fn witness(&mut self, formula: FormulaId, cell: Cell, part: usize) -> Clause {
        let request = self.request(formula).ok_or("the formula is no diamond or box")?;
        let [near, far] = request.side.unwrap_or(Side::Right).cell(cell[0], cell[1]);
        let is = |point: Point, name| point.1 == 0 && self.names[point.0 as usize] == name;
        let is_forced = request.length.is_some_and(|length| cell[1] == cell[0].plus(length));
        let is_named = match request.side {
            Some(_) => is_forced || is(far, Name::Witness(formula, near)),
            None => is(near, Name::Start(formula)) && (is_forced || is(far, Name::End(formula))),
        };
        if !is_named {
            return Err("the cell's ends are not the names of this request's own witness");
        }
        let [a, b, c] = self.is_interval(cell);
        let parts = [self.facts.holds(request.body, cell), a, b, c];
        Ok(vec![!self.asked(request, cell), *parts.get(part).ok_or(NO_PART)?])
    }

    /// The box rule: an interval that satisfies the body makes the diamond true, or the box false, at its near end.
    fn cover(&mut self, formula: FormulaId, cell: Cell) -> Clause {
        let request = self.request(formula).ok_or("the formula is no diamond or box")?;
        let [a, b, c] = self.is_interval(cell);
        Ok(vec![!a, !b, !c, !self.facts.holds(request.body, cell), self.asked(request, cell)])
    }

    /// The named witness is the shortest, so an interval that satisfies the body reaches at least as far.
    fn nearest(&mut self, name: NameId, rival: Point) -> Clause {
        const NO_WITNESS: &str = "the name is no witness to the left or right";
        let Name::Witness(formula, near) = self.names[name as usize] else { return Err(NO_WITNESS) };
        let Some(Request { body, side: Some(side), .. }) = self.request(formula) else { return Err(NO_WITNESS) };
        let [a, b, c] = self.is_interval(side.cell(near, rival));
        let [low, high] = side.cell(Point(name, 0), rival);
        Ok(vec![!a, !b, !c, !self.facts.holds(body, side.cell(near, rival)), self.facts.before(low, high)])
    }

    /// Finitely many points lie between the origin and a rival that has the property, so a first one has it too
    /// (part 0). It lies between the two (parts 1 and 2), and in the order (parts 3 and 4).
    fn extreme(&mut self, name: NameId, rival: Point, part: usize) -> Clause {
        let Name::Extreme(property, origin, side) = self.names[name as usize] else {
            return Err("the name is no extreme point");
        };
        let first = Point(name, 0);
        let [reached, leaves, stays] = [(origin, rival), (origin, first), (first, rival)].map(|(near, far)| {
            let [low, high] = side.cell(near, far);
            self.facts.before(low, high)
        });
        let ([_, a, b], [_, c, d]) = (self.is_interval([rival; 2]), self.is_interval([first; 2]));
        let parts = [self.facts.holds((property, true), [first; 2]), leaves, stays, c, d];
        Ok(vec![!a, !b, !reached, self.facts.holds((property, false), [rival; 2]), *parts.get(part).ok_or(NO_PART)?])
    }

    /// The lemma is true whatever integer the name stands for, and none of its other names changes with that.
    fn instance(&mut self, lemma: &[Literal], name: NameId, point: Point) -> Clause {
        if self.names[name as usize] != Name::Any {
            return Err("the name does not stand for any point");
        }
        let mut names = lemma.iter().flat_map(|&literal| self.facts.names(literal));
        if names.any(|other| other != name && self.sources[other as usize] == Some(name)) {
            return Err("the lemma speaks of a name that depends on the one replaced");
        }
        Ok(lemma.iter().map(|&literal| self.facts.substitute(literal, name, point)).collect())
    }

    /// The lemma carries one fact about the name over a period, unless a side condition fails. An inequality that holds
    /// for the first and the last period holds for those between, so the instances chain.
    fn jump(&mut self, lemma: &[Literal], name: NameId, period: i64, times: i64) -> Clause {
        let lead = times.checked_sub(1).filter(|&more| more >= 0).and_then(|more| more.checked_mul(period));
        let last = self.instance(lemma, name, Point(name, lead.ok_or("the number of periods is out of range")?))?;
        let moves = |&n: &usize| {
            matches!(self.facts.atom(lemma[n]), Atom::Holds(..)) && self.facts.names(lemma[n]).contains(&name)
        };
        let moving: Vec<usize> = (0..lemma.len()).filter(moves).collect();
        let [a, b] = moving[..] else { return Err("the lemma must have exactly two formulas about the name") };
        let mut carries =
            |&(from, to): &(usize, usize)| self.facts.substitute(!lemma[from], name, Point(name, period)) == lemma[to];
        let (from, to) = [(a, b), (b, a)]
            .into_iter()
            .find(|pair| carries(pair))
            .ok_or("the lemma does not carry a fact over this period")?;
        let without = |clause: &[Literal], n: usize| [&clause[..n], &clause[n + 1..]].concat();
        Ok([without(lemma, to), without(&last, from)].concat())
    }

    /// Each premise keeps two blocks apart, unless one of its other literals holds. Blocks that are all apart and start
    /// at the origin or later cover the sum of their lengths, so one ends at least that far from the origin.
    fn packing(
        &mut self,
        origin: Point,
        blocks: &[(Point, i64)],
        apart: &[StepId],
        earlier: &[Vec<Literal>],
    ) -> Clause {
        let add =
            |sum: i64, block: &(Point, i64)| sum.checked_add(block.1).filter(|&sum| block.1 > 0 && sum <= MAX_NUMBER);
        let total = blocks.iter().try_fold(0, add).filter(|&total| total > 0).ok_or("a length is out of range")?;
        let (mut clause, mut apart) = (Vec::new(), apart.iter());
        for (position, &(start, length)) in blocks.iter().enumerate() {
            clause
                .extend([!self.facts.before(origin, start), self.facts.before(origin.plus(total), start.plus(length))]);
            for &(other, its_length) in &blocks[..position] {
                let orders =
                    [self.facts.before(start.plus(length), other), self.facts.before(other.plus(its_length), start)];
                let premise =
                    &earlier[*apart.next().ok_or("two blocks have no premise that keeps them apart")? as usize];
                clause.extend(premise.iter().filter(|literal| !orders.contains(literal)));
            }
        }
        Ok(clause)
    }
}
