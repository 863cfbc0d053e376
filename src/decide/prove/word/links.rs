//! The lemmas that tie any point to its neighbour.

use rustc_hash::{FxHashMap, FxHashSet};

use crate::decide::prove::derivation::{Derivation, witness_steps};
use crate::decide::prove::ground::Ground;
use crate::limits::Exhausted;
use crate::proof::{Literal, Name, Point, Request, Side, Step, StepId};
use crate::syntax::{Comparison, FormulaId, Length, Modality, Node};

/// Each step of a distance is a state bit, so longer ones are not counted.
const LONGEST_COUNTED: Length = 300;
const DEEPEST_BODY: usize = 100;

/// Something that a walk to one side must come to.
#[derive(Clone, Copy)]
pub struct Goal {
    pub side: Side,
    /// True at a point that is not the goal.
    pub missed: Literal,
    /// The request that promises it, the burden that says it is still to come, and the lemma that this implies the
    /// request. The end of the order needs no promise.
    pub promise: Option<(Request, Literal, StepId)>,
}

pub struct Links {
    /// Any point.
    pub x: Point,
    /// Steps about `x` alone.
    pub local: Vec<StepId>,
    /// Steps about `x` and `x + 1`.
    pub crossing: Vec<StepId>,
    /// For a walk to the left and to the right, the literals about `x` that constrain the next point or tell a goal.
    pub burdens: [Vec<Literal>; 2],
    pub goals: Vec<Goal>,
    is_burden: FxHashSet<(Side, Literal)>,
    defined: FxHashSet<Literal>,
    undefined: Vec<Literal>,
    derivatives: FxHashMap<(FormulaId, Side), Option<FormulaId>>,
}

impl Links {
    pub fn new(derivation: &mut Derivation) -> Self {
        let x = derivation.name(Name::Any);
        let (local, crossing, burdens, goals, is_burden, defined, undefined, derivatives) = Default::default();
        let mut links = Self { x, local, crossing, burdens, goals, is_burden, defined, undefined, derivatives };
        for side in [Side::Left, Side::Right]
            .into_iter()
            .filter(|side| side.end(derivation.calculus.domain).is_some())
            .collect::<Vec<_>>()
        {
            let missed = links.goes_on(derivation, side);
            links.goals.push(Goal { side, missed, promise: None });
            links.bear(side, missed);
            links.define(missed);
            links.define(!missed);
        }
        links
    }

    /// There is a point beside `x`.
    fn goes_on(&self, derivation: &mut Derivation, side: Side) -> Literal {
        let step = derivation.calculus.facts.add(Node::Len(Comparison::Equal, 1));
        let next = derivation.calculus.facts.add(Node::Diamond(modality(side), step));
        derivation.holds((next, true), [self.x; 2])
    }

    /// A literal about `x`, said of the point so many steps on.
    pub fn shifted(&self, derivation: &mut Derivation, literal: Literal, steps: i64) -> Literal {
        derivation.calculus.facts.substitute(literal, self.x.0, self.x.plus(steps))
    }

    fn bear(&mut self, side: Side, burden: Literal) {
        if self.is_burden.insert((side, burden)) {
            self.burdens[side as usize].push(burden);
        }
    }

    /// Has [`Links::complete`] add what follows from a literal about `x`, or about the cell from `x` to `x + 1`.
    pub fn define(&mut self, literal: Literal) {
        if self.defined.insert(literal) {
            self.undefined.push(literal);
        }
    }

    pub fn complete(&mut self, derivation: &mut Derivation) -> Result<(), Exhausted> {
        while let Some(literal) = self.undefined.pop() {
            let Some((_, cell)) = derivation.claim(literal) else { continue };
            let meaning = derivation.meaning(literal);
            derivation.charge(8 + 8 * meaning.len())?;
            for step in meaning {
                let step = derivation.infer(step);
                self.add(derivation, step, literal, cell[0] != cell[1]);
            }
            if let Some((request, _, asks)) = derivation.modal(literal) {
                self.link(derivation, literal, request, asks)?;
            }
        }
        Ok(())
    }

    fn add(&mut self, derivation: &mut Derivation, step: StepId, trigger: Literal, crosses: bool) {
        if derivation.clause(step).contains(&Literal::TRUE) {
            return;
        }
        if crosses { &mut self.crossing } else { &mut self.local }.push(step);
        for literal in derivation.clause(step).to_vec() {
            let Some((_, cell)) = derivation.claim(literal) else { continue };
            let at_x = if cell == [self.x.plus(1); 2] { self.shifted(derivation, literal, -1) } else { literal };
            if cell[0].0 != self.x.0 {
                [Side::Left, Side::Right].into_iter().for_each(|side| self.bear(side, !literal));
            } else if crosses && cell[0] == cell[1] {
                self.bear(if cell[0] == self.x { Side::Right } else { Side::Left }, !at_x);
            }
            if literal != !trigger {
                self.define(at_x);
            }
        }
    }

    fn link(
        &mut self,
        derivation: &mut Derivation,
        literal: Literal,
        request: Request,
        asks: bool,
    ) -> Result<(), Exhausted> {
        let (x, formula) = (self.x, request.asks.0);
        let is_short = request.side.is_some() && request.length.is_some_and(|length| length <= 1);
        if let (Some(side), false) = (request.side, is_short)
            && let Some(derivative) = self.derivative(derivation, request.body.0, side, 0)
        {
            return self.unfold(derivation, literal, request, derivative);
        }
        // A box still covers the two shortest cells.
        for length in (0..2).filter(|&length| if is_short { request.length == Some(length) } else { !asks }) {
            let cell = [x, x.plus(length)];
            let trigger = derivation.calculus.asked(request, cell).is(asks);
            let steps: Vec<Step> =
                if asks { witness_steps(request, cell).collect() } else { vec![Step::Box { formula, cell }] };
            for step in steps {
                let step = derivation.infer(step);
                self.add(derivation, step, trigger, length == 1);
            }
            if let (Some(side), true, 1) = (request.side, asks, length) {
                self.needs_neighbour(derivation, literal, request, side)?;
            }
        }
        Ok(())
    }

    /// A request for the next point cannot be made at the end of the order.
    fn needs_neighbour(
        &mut self,
        derivation: &mut Derivation,
        literal: Literal,
        request: Request,
        side: Side,
    ) -> Result<(), Exhausted> {
        let goes_on = self.goes_on(derivation, side);
        if side.end(derivation.calculus.domain).is_none() || goes_on == literal {
            return Ok(());
        }
        let (cell, (next, _)) =
            (derivation.witness_cell(request, self.x), derivation.claim(goes_on).expect("it is a diamond").0);
        let steps = witness_steps(request, cell).skip(1).chain([Step::Box { formula: next, cell }]);
        let steps: Vec<StepId> = steps.map(|step| derivation.infer(step)).collect();
        self.local.extend(Ground::derive(derivation, &steps, &[literal, !goes_on])?);
        Ok(())
    }

    /// A request is met on its point's own cell, or its derivative is made at the next point.
    fn unfold(
        &mut self,
        derivation: &mut Derivation,
        literal: Literal,
        request: Request,
        derivative: FormulaId,
    ) -> Result<(), Exhausted> {
        let (x, side) = (self.x, request.side.expect("it has a side"));
        let facts = &mut derivation.calculus.facts;
        let later = facts.add(if request.asks.1 {
            Node::Diamond(modality(side), derivative)
        } else {
            Node::Box(modality(side), derivative)
        });
        let later = derivation.calculus.request(later).expect("it is a diamond or box");
        let (step, asked_later) =
            (derivation.calculus.facts.add(Node::Len(Comparison::Equal, 1)), derivation.formula(later.asks));
        let next = derivation.calculus.facts.add(Node::And(vec![step, asked_later]));
        let next = derivation.calculus.facts.add(Node::Diamond(modality(side), next));
        let next = derivation.calculus.request(next).expect("it is a diamond");

        let neighbour = x.plus(side.sign());
        let [asked, here, postponed] =
            [request.asks, request.body, next.asks].map(|claim| derivation.holds(claim, [x; 2]));
        let far_end = |cell: [Point; 2]| side.cell(cell[0], cell[1])[1];
        let derive = |derivation: &mut Derivation, steps: Vec<Step>, assumptions: &[Literal]| {
            let steps: Vec<StepId> = steps.into_iter().map(|step| derivation.infer(step)).collect();
            Ground::derive(derivation, &steps, assumptions)
        };
        let mut returns = None;
        let is_eventuality = literal == asked && later.asks == request.asks;
        if literal != asked || is_eventuality {
            let [step, onward] =
                [(next, x), (later, neighbour)].map(|(request, near)| derivation.witness_cell(request, near));
            let covered = Step::Box { formula: request.asks.0, cell: side.cell(x, far_end(onward)) };
            let steps = witness_steps(next, step).chain(witness_steps(later, onward)).chain([covered]).collect();
            returns = derive(derivation, steps, &[postponed, !asked])?;
        }
        let lemmas = if literal == asked {
            let cell = derivation.witness_cell(request, x);
            let steps = witness_steps(request, cell).chain([
                Step::SameCell { formula: request.body.0, from: cell, to: [x; 2] },
                Step::SameCell { formula: request.body.0, from: [x; 2], to: cell },
                Step::Box { formula: later.asks.0, cell: side.cell(neighbour, far_end(cell)) },
                Step::Box { formula: next.asks.0, cell: side.cell(x, neighbour) },
            ]);
            [derive(derivation, steps.collect(), &[asked, !here, !postponed])?, None]
        } else {
            [returns, Some(derivation.infer(Step::Box { formula: request.asks.0, cell: [x; 2] }))]
        };
        lemmas.into_iter().flatten().for_each(|lemma| self.add(derivation, lemma, literal, false));

        if let (true, None, Some(returns)) = (is_eventuality, side.end(derivation.calculus.domain), returns) {
            self.goals.push(Goal { side, missed: !here, promise: Some((request, postponed, returns)) });
            self.bear(side, !here);
        }
        Ok(())
    }

    /// What a body says of a cell that is no point, said of the cell that is one shorter at its near end. There is none
    /// if it looks at that cell's letters or near end.
    fn derivative(
        &mut self,
        derivation: &mut Derivation,
        body: FormulaId,
        side: Side,
        depth: usize,
    ) -> Option<FormulaId> {
        if !derivation.calculus.facts.shape(body).uses[usize::from(side == Side::Left)] {
            return Some(body);
        } else if let Some(&known) = self.derivatives.get(&(body, side)) {
            return known;
        } else if depth > DEEPEST_BODY || derivation.charge(4).is_err() {
            return None;
        }
        let node = derivation.calculus.facts.node(body).clone();
        let operands: Vec<_> = match node {
            Node::Diamond(..) | Node::Box(..) => return None,
            _ => node.children().iter().map(|&operand| self.derivative(derivation, operand, side, depth + 1)).collect(),
        };
        let facts = &mut derivation.calculus.facts;
        let [no, yes] = [Node::False, Node::True].map(|node| facts.add(node));
        let mut junction = |operands: Vec<Option<FormulaId>>, absorbing, neutral, join: fn(Vec<FormulaId>) -> Node| {
            if operands.contains(&Some(absorbing)) {
                return Some(absorbing);
            }
            let rest: Vec<_> =
                operands.into_iter().filter(|&operand| operand != Some(neutral)).collect::<Option<_>>()?;
            Some(if rest.len() > 1 { facts.add(join(rest)) } else { rest.first().copied().unwrap_or(neutral) })
        };
        let derivative = match (node, &operands[..]) {
            (Node::And(_), _) => junction(operands, no, yes, Node::And),
            (Node::Or(_), _) => junction(operands, yes, no, Node::Or),
            (
                Node::Pi | Node::Len(Comparison::Less, 0 | 1) | Node::Len(Comparison::AtMost | Comparison::Equal, 0),
                _,
            ) => Some(no),
            (Node::Len(Comparison::AtLeast, 0 | 1) | Node::Len(Comparison::Greater, 0), _) => Some(yes),
            (Node::Len(comparison, length @ ..=LONGEST_COUNTED), _) => {
                Some(facts.add(Node::Len(comparison, length - 1)))
            }
            (Node::Not(_), &[Some(a)]) if a == no || a == yes => Some(if a == no { yes } else { no }),
            (Node::Not(_), &[Some(a)]) => Some(facts.add(Node::Not(a))),
            (Node::Implies(_), &[a, b]) if a == Some(no) || b == Some(yes) => Some(yes),
            (Node::Implies(_), &[a, b]) if a == Some(yes) => b,
            (Node::Implies(_), &[Some(a), Some(b)]) => Some(facts.add(Node::Implies([a, b]))),
            (Node::Iff(_), &[Some(a), Some(b)]) => Some(facts.add(Node::Iff([a, b]))),
            _ => None,
        };
        self.derivatives.insert((body, side), derivative);
        derivative
    }
}

fn modality(side: Side) -> Modality {
    if side == Side::Right { Modality::Right } else { Modality::Left }
}
