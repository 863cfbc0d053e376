//! One point of the word, as a monotone circuit over its bits and the demands it passes on.
//!
//! A temporal operator unfolds into what holds here and a *demand* on a neighbour. In any real
//! model, letting each gate and demand be true exactly when its term is gives a valid run.

use rustc_hash::FxHashMap;

use crate::decide::normal::{Bit, Op, Reach, Side, Term, Terms, UNBOUNDED};
use crate::limits::Exhausted;
use crate::model::Point;

/// An index into [`Circuit::gates`].
pub type GateId = usize;

/// A gate has no negation, so more true inputs never make it false.
pub enum Gate {
    /// The bit with this index has this value.
    Bit { index: usize, value: bool },
    /// This point makes the demand with this index.
    Demands(usize),
    /// All inputs are true.
    And(Vec<GateId>),
    /// Some input is true.
    Or(Vec<GateId>),
}

/// "The next point to this side satisfies `body`."
pub struct Demand {
    /// The side on which that point lies.
    pub side: Side,
    /// The gate that must be true there.
    pub body: GateId,
    /// That point must exist.
    pub strong: bool,
    /// On an endless side, for an "eventually": the gate that ends the wait.
    pub fulfilled: Option<GateId>,
}

/// The gates of one point, built as terms ask for them.
pub struct Circuit {
    /// The terms, which lemmas add to.
    pub terms: Terms,
    /// Operands come before the gates that use them.
    pub gates: Vec<Gate>,
    /// What a point may ask of its neighbours.
    pub demands: Vec<Demand>,
    /// What a point may carry.
    pub bits: Vec<Bit>,
    /// The gates that hold at every point.
    pub invariants: Vec<GateId>,
    /// The quantifiers over cells, with their signs. Each is a free [`Bit::Claim`].
    pub claims: Vec<Term>,
    /// Whether some distance was too long to count.
    pub weakened: bool,
    longest_counted: Point,
    gate_ids: FxHashMap<Term, GateId>,
    bit_ids: FxHashMap<Bit, usize>,
    demand_gates: FxHashMap<(Side, bool, Term), GateId>,
    without_body: Vec<(usize, Term)>,
}

/// A conjunction of terms and at most one finished gate; a disjunction if the term is negated.
struct Unfolding {
    is_and: bool,
    operands: Vec<Term>,
    gate: Option<GateId>,
}

impl Circuit {
    /// A circuit without gates, which counts distances up to `longest_counted`.
    pub fn new(terms: Terms, longest_counted: Point) -> Self {
        Self {
            terms,
            gates: Vec::new(),
            demands: Vec::new(),
            bits: Vec::new(),
            invariants: Vec::new(),
            claims: Vec::new(),
            weakened: false,
            longest_counted,
            gate_ids: FxHashMap::default(),
            bit_ids: FxHashMap::default(),
            demand_gates: FxHashMap::default(),
            without_body: Vec::new(),
        }
    }

    /// Makes a term hold at every point. False if it already did.
    pub fn assert(&mut self, term: Term) -> Result<bool, Exhausted> {
        let gate = self.gate(term)?;
        let is_new = !self.invariants.contains(&gate);
        self.invariants.extend(is_new.then_some(gate));
        Ok(is_new)
    }

    /// A gate that implies the term.
    pub fn gate(&mut self, term: Term) -> Result<GateId, Exhausted> {
        let gate = self.build(term)?;
        while let Some((demand, body)) = self.without_body.pop() {
            self.demands[demand].body = self.build(body)?;
            let side = self.demands[demand].side;
            if let Op::Ahead(reach, goal) = *self.terms.op(body)
                && !body.is_negated()
                && reach == Reach::all(side)
                && side.is_endless(self.terms.domain)
            {
                self.demands[demand].fulfilled = Some(self.build(goal)?);
            }
        }
        Ok(gate)
    }

    fn build(&mut self, root: Term) -> Result<GateId, Exhausted> {
        let mut stack: Vec<(Term, Option<Unfolding>)> = vec![(root, None)];
        while let Some((term, unfolding)) = stack.pop() {
            if self.gate_ids.contains_key(&term) {
                continue;
            }
            let Some(Unfolding { is_and, operands, gate }) = unfolding else {
                let unfolding = self.unfold(term);
                self.terms.budget().charge(4 + unfolding.operands.len() as u64)?;
                let operands = unfolding.operands.clone();
                stack.push((term, Some(unfolding)));
                stack.extend(operands.into_iter().map(|operand| (operand, None)));
                continue;
            };
            let inputs: Vec<GateId> = operands.iter().map(|operand| self.gate_ids[operand]).chain(gate).collect();
            let gate = match inputs[..] {
                [only] => only,
                _ => self.push(if is_and { Gate::And(inputs) } else { Gate::Or(inputs) }),
            };
            self.gate_ids.insert(term, gate);
        }
        Ok(self.gate_ids[&root])
    }

    fn unfold(&mut self, term: Term) -> Unfolding {
        let negated = term.is_negated();
        let mut unfolding = Unfolding { is_and: !negated, operands: Vec::new(), gate: None };
        match *self.terms.op(term) {
            Op::True | Op::And(_) => {
                unfolding.operands.extend(self.terms.operands(term).iter().map(|operand| operand.negated_if(negated)));
            }
            Op::Bit(Bit::Alias(inner)) => unfolding.operands.push(inner.negated_if(negated)),
            Op::Bit(bit) => {
                let index = *self.bit_ids.entry(bit).or_insert_with(|| {
                    self.bits.push(bit);
                    self.bits.len() - 1
                });
                unfolding.gate = Some(self.push(Gate::Bit { index, value: !negated }));
            }
            Op::Cells(..) => {
                self.claims.push(term);
                unfolding.operands.push(self.terms.bit(Bit::Claim(term)));
            }
            Op::Somewhere(body) => {
                unfolding.is_and = negated;
                let ways =
                    Side::BOTH.map(|side| self.terms.intern(Op::Ahead(Reach::all(side), body)).negated_if(negated));
                unfolding.operands.extend(ways);
            }
            Op::Ahead(reach, body) => {
                unfolding.is_and = negated;
                self.weakened |= reach.extent() > self.longest_counted;
                let counted = if negated { self.box_reach(reach) } else { Some(self.request_reach(reach)) };
                let Some(reach) = counted else {
                    unfolding.operands.extend(self.some_time_later(reach, body));
                    return unfolding;
                };
                if reach.low == 0 {
                    unfolding.operands.push(body.negated_if(negated));
                }
                let high = if reach.high == UNBOUNDED { UNBOUNDED } else { reach.high - 1 };
                let rest = match high {
                    0 => return unfolding,
                    1 => body,
                    _ => self.terms.intern(Op::Ahead(Reach { low: (reach.low - 1).max(0), high, ..reach }, body)),
                };
                unfolding.gate = Some(self.demand(reach.side, !negated, rest.negated_if(negated)));
            }
            Op::Letter(_) | Op::Shorter(_) | Op::At(..) => unreachable!("a term about a point has no cell"),
        }
        unfolding
    }

    /// Letting a request be met in a wider reach only admits more runs.
    pub fn request_reach(&self, reach: Reach) -> Reach {
        if reach.extent() <= self.longest_counted {
            reach
        } else {
            Reach { low: reach.low.min(2), high: UNBOUNDED, ..reach }
        }
    }

    /// So does letting a box cover a narrower one, or nothing.
    fn box_reach(&self, reach: Reach) -> Option<Reach> {
        let longest = self.longest_counted;
        if reach.extent() <= longest {
            Some(reach)
        } else {
            (reach.low < longest).then_some(Reach { high: longest, ..reach })
        }
    }

    /// What a box implies whose reach starts too far off to count: on an endless side, that reach has points.
    fn some_time_later(&mut self, reach: Reach, forbidden: Term) -> Option<Term> {
        reach.side.is_endless(self.terms.domain).then(|| {
            let all = Reach::all(reach.side);
            let there =
                if reach.high == UNBOUNDED { !self.terms.intern(Op::Ahead(all, forbidden)) } else { !forbidden };
            self.terms.intern(Op::Ahead(Reach { low: 2, ..all }, there))
        })
    }

    fn demand(&mut self, side: Side, strong: bool, body: Term) -> GateId {
        let strong = strong || side.is_endless(self.terms.domain);
        if let Some(&gate) = self.demand_gates.get(&(side, strong, body)) {
            return gate;
        }
        let index = self.demands.len();
        let gate = self.push(Gate::Demands(index));
        self.demands.push(Demand { side, body: gate, strong, fulfilled: None });
        self.without_body.push((index, body));
        self.demand_gates.insert((side, strong, body), gate);
        gate
    }

    fn push(&mut self, gate: Gate) -> GateId {
        self.gates.push(gate);
        self.gates.len() - 1
    }

    /// The value of every gate.
    pub fn evaluate(&self, bits: &[bool], demands: &[bool]) -> Vec<bool> {
        let mut values = Vec::with_capacity(self.gates.len());
        for gate in &self.gates {
            values.push(match gate {
                Gate::Bit { index, value } => bits[*index] == *value,
                Gate::Demands(index) => demands[*index],
                Gate::And(inputs) => inputs.iter().all(|&input| values[input]),
                Gate::Or(inputs) => inputs.iter().any(|&input| values[input]),
            });
        }
        values
    }

    /// The bits that are true, given the values of the gates.
    pub fn true_bits<'a>(&'a self, values: &'a [bool]) -> impl Iterator<Item = Bit> + 'a {
        self.gates.iter().zip(values).filter_map(|(gate, &holds)| match gate {
            Gate::Bit { index, value: true } if holds => Some(self.bits[*index]),
            _ => None,
        })
    }
}
