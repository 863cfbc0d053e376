//! The cells of one wide class of lengths: checks a word against them and says why it fails.
//!
//! Each lemma follows from the claims having no letters in common on a cell, so it holds in every
//! model. All that is lost is that two requests may compete for one cell.

use rustc_hash::{FxHashMap, FxHashSet};

use super::circuit::{Circuit, GateId};
use super::transition::Values;
use crate::decide::candidate::shape::Shape;
use crate::decide::normal::{Bit, Op, Reach, Side, Term, Uses};
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::Stop;
use crate::model::Point;

/// Something that an end imposes on its cells, unless its `escape` holds there.
struct Constraint {
    escape: Term,
    gate: GateId,
    assumption: Lit,
}

/// For each end, constraints that admit no cell together.
type Conflict = [Vec<usize>; 2];

struct Request {
    side: Side,
    constraint: Constraint,
    conflicts: Vec<Conflict>,
}

/// One cell of the class, with the claims that may bear on it.
pub struct WideCells {
    /// The lengths, as a reach to the right.
    pub class: Reach,
    sat: Sat,
    literals: FxHashMap<Term, Lit>,
    /// For each end: its boxes, and the parts of bodies that speak of it.
    constraints: [Vec<Constraint>; 2],
    requests: Vec<Request>,
    conflicts: Vec<Conflict>,
}

/// The points of a word, grouped for each end by the constraints that they impose.
struct Types {
    of_point: [Vec<usize>; 2],
    imposed: [Vec<Vec<usize>>; 2],
}

impl WideCells {
    /// Knows no claim yet.
    pub fn new(circuit: &Circuit, class: Reach) -> Self {
        Self {
            class: Reach { side: Side::Right, ..class },
            sat: Sat::new(circuit.terms.budget()),
            literals: FxHashMap::default(),
            constraints: Default::default(),
            requests: Vec::new(),
            conflicts: Vec::new(),
        }
    }

    /// Takes in a request or, if `claim` is negated, a box.
    pub fn add(&mut self, circuit: &mut Circuit, claim: Term, holds_everywhere: bool) -> Result<(), Stop> {
        let Op::Cells(reach, body) = *circuit.terms.op(claim) else { unreachable!("claims speak of cells") };
        let assumption = self.encode(circuit, body.negated_if(claim.is_negated()))?;
        if claim.is_negated() && holds_everywhere {
            self.sat.add([assumption]);
            return Ok(());
        }
        let escape = !circuit.terms.bit(Bit::Claim(claim));
        let constraint = Constraint { escape, gate: circuit.gate(escape)?, assumption };
        if claim.is_negated() {
            self.constraints[reach.side.opposite() as usize].push(constraint);
        } else {
            self.requests.push(Request { side: reach.side, constraint, conflicts: Vec::new() });
        }
        Ok(())
    }

    fn encode(&mut self, circuit: &mut Circuit, body: Term) -> Result<Lit, Stop> {
        let terms = &circuit.terms;
        for term in
            terms.occurring(&[body], |term| terms.uses(term, Uses::CELL) && matches!(terms.op(term), Op::And(_)))?
        {
            if self.literals.contains_key(&term) {
                continue;
            }
            let literal = self.sat.fresh();
            let negated = term.is_negated();
            match *circuit.terms.op(term) {
                Op::Letter(_) => drop(self.literals.insert(!term, !literal)),
                Op::At(end, inner) => {
                    let escape = circuit.terms.bit(Bit::Alias(inner.negated_if(negated)));
                    let constraint = Constraint { escape, gate: circuit.gate(escape)?, assumption: !literal };
                    self.constraints[end as usize].push(constraint);
                }
                _ => {
                    let inputs =
                        circuit.terms.operands(term).iter().map(|input| self.literals[&input.negated_if(negated)]);
                    if negated {
                        self.sat.add(inputs.chain([!literal]));
                    } else {
                        inputs.for_each(|input| self.sat.add([!literal, input]));
                    }
                }
            }
            self.literals.insert(term, literal);
        }
        Ok(self.literals[&body])
    }

    /// Terms that hold at every point of every model, and that this word breaks.
    pub fn lemmas(&mut self, circuit: &mut Circuit, shape: Shape, word: &[Values]) -> Result<Vec<Term>, Stop> {
        let types = self.types(word);
        let mut lemmas = Vec::new();
        let mut seen = FxHashSet::default();
        for point in 0..shape.points {
            let start = types.of_point[0][point as usize];
            for end in types.within(circuit, shape, point, self.class)?.into_iter().flatten() {
                if seen.insert((start, end))
                    && let Some(conflict) = self.conflict(None, [&types.imposed[0][start], &types.imposed[1][end]])?
                {
                    lemmas.push(self.no_such_cell(circuit, conflict));
                }
            }
        }
        for request in 0..self.requests.len() {
            let Request { side, constraint: Constraint { gate, .. }, .. } = self.requests[request];
            // The word was built for the reach that the circuit counts. A lemma is sound whichever view suggested it.
            let reach = circuit.request_reach(Reach { side, ..self.class });
            let mut seen = FxHashSet::default();
            for point in (0..shape.points).filter(|&point| !word[point as usize][gate]) {
                circuit.weakened |= reach != Reach { side, ..self.class };
                let near = types.of_point[side.opposite() as usize][point as usize];
                for view in types.within(circuit, shape, point, reach)? {
                    if seen.insert((near, view.clone())) {
                        lemmas.extend(self.unmet(circuit, request, &types, near, &view)?);
                    }
                }
            }
        }
        Ok(lemmas)
    }

    fn types(&self, word: &[Values]) -> Types {
        let mut types = Types { of_point: Default::default(), imposed: Default::default() };
        for (end, constraints) in self.constraints.iter().enumerate() {
            let mut ids = FxHashMap::default();
            for values in word {
                let imposed: Vec<usize> =
                    (0..constraints.len()).filter(|&index| !values[constraints[index].gate]).collect();
                types.of_point[end].push(*ids.entry(imposed).or_insert_with_key(|imposed| {
                    types.imposed[end].push(imposed.clone());
                    types.imposed[end].len() - 1
                }));
            }
        }
        types
    }

    /// Which of the imposed constraints admit no cell, or none that meets the request.
    fn conflict(&mut self, request: Option<usize>, imposed: [&[usize]; 2]) -> Result<Option<Conflict>, Stop> {
        let known = request.map_or(&self.conflicts, |request| &self.requests[request].conflicts);
        let applies = |conflict: &&Conflict| (0..2).all(|end| is_subset(&conflict[end], imposed[end]));
        if let Some(conflict) = known.iter().find(applies) {
            return Ok(Some(conflict.clone()));
        }
        let near = request.map_or(0, |request| self.requests[request].side.opposite() as usize);
        let asked = request.map(|request| self.requests[request].constraint.assumption);
        let assumption = |&(end, index): &(usize, usize)| self.constraints[end][index].assumption;
        // The near end comes last and is dropped first, since a lemma should apply to many points.
        let mut blamed: Vec<(usize, usize)> =
            [1 - near, near].into_iter().flat_map(|end| imposed[end].iter().map(move |&index| (end, index))).collect();
        if self.sat.solve(&asked.into_iter().chain(blamed.iter().map(assumption)).collect::<Vec<_>>())? {
            return Ok(None);
        }
        blamed.retain(|suspect| self.sat.used(assumption(suspect)));
        for position in (0..blamed.len()).rev() {
            let suspect = blamed.remove(position);
            if self.sat.solve(&asked.into_iter().chain(blamed.iter().map(assumption)).collect::<Vec<_>>())? {
                blamed.insert(position, suspect);
            }
        }
        let conflict =
            [0, 1].map(|end| blamed.iter().filter(|suspect| suspect.0 == end).map(|suspect| suspect.1).collect());
        let known = request.map_or(&mut self.conflicts, |request| &mut self.requests[request].conflicts);
        known.push(Conflict::clone(&conflict));
        Ok(Some(conflict))
    }

    /// Some constraint of these is escaped.
    fn escaped(&self, circuit: &mut Circuit, end: Side, constraints: &[usize]) -> Term {
        circuit.terms.or(constraints.iter().map(|&index| self.constraints[end as usize][index].escape))
    }

    /// Either this point escapes the conflict, or every point at such a distance does.
    fn no_such_cell(&self, circuit: &mut Circuit, conflict: Conflict) -> Term {
        let [start, end] = Side::BOTH.map(|end| self.escaped(circuit, end, &conflict[end as usize]));
        let trapped_end = circuit.terms.ahead(self.class, !end);
        circuit.terms.or([start, !trapped_end])
    }

    /// If no type in `view` can meet the request: a point like this one needs a target that escapes every conflict.
    fn unmet(
        &mut self,
        circuit: &mut Circuit,
        request: usize,
        types: &Types,
        near_type: usize,
        view: &[usize],
    ) -> Result<Option<Term>, Stop> {
        let side = self.requests[request].side;
        let (near, far) = (side.opposite() as usize, side as usize);
        let mut blamed = Vec::new();
        for &far_type in view {
            let mut imposed: [&[usize]; 2] = [&types.imposed[near][near_type]; 2];
            imposed[far] = &types.imposed[far][far_type];
            let Some(conflict) = self.conflict(Some(request), imposed)? else { return Ok(None) };
            blamed.extend(&conflict[near]);
        }
        blamed.sort_unstable();
        blamed.dedup();
        let Request { constraint, conflicts, .. } = &self.requests[request];
        let applying = conflicts.iter().filter(|conflict| is_subset(&conflict[near], &blamed));
        let target: Vec<Term> = applying.map(|conflict| self.escaped(circuit, side, &conflict[far])).collect();
        let target = circuit.terms.and(target);
        let ways = [
            constraint.escape,
            self.escaped(circuit, side.opposite(), &blamed),
            circuit.terms.ahead(Reach { side, ..self.class }, target),
        ];
        Ok(Some(circuit.terms.or(ways)))
    }
}

impl Types {
    /// For each view from the point, the types at the far ends of its cells.
    fn within(&self, circuit: &Circuit, shape: Shape, point: Point, reach: Reach) -> Result<Vec<Vec<usize>>, Stop> {
        circuit.terms.budget().charge(8 + shape.points as u64 / 4)?;
        let views = shape.point_views(point, reach).into_iter().map(|view| {
            let mut types: Vec<usize> =
                view.into_iter().flatten().map(|far| self.of_point[reach.side as usize][far as usize]).collect();
            types.sort_unstable();
            types.dedup();
            types
        });
        Ok(views.collect())
    }
}

fn is_subset(sorted: &[usize], of_sorted: &[usize]) -> bool {
    sorted.iter().all(|member| of_sorted.binary_search(member).is_ok())
}
