//! From a formula to the problem that the engines solve.

use std::rc::Rc;

use super::terms::{Op, Reach, Side, Term, Terms, UNBOUNDED, Uses};
use crate::decide::search::budget::Budget;
use crate::limits::Exhausted;
use crate::model::{Domain, Point};
use crate::syntax::{Formula, FormulaId, Length, Modality, Node};

/// Is there a model with `centre` at some point and `invariant` at every point?
#[derive(Clone)]
pub struct Problem {
    /// The nodes of the terms below.
    pub terms: Terms,
    /// Must hold at some point.
    pub centre: Term,
    /// Must hold at every point.
    pub invariant: Term,
    /// The formula holds on an interval of length 0 or 1 that starts here. Only a guide to the search.
    pub short_anchor: Term,
    /// The formula's diamonds and boxes, each as a term about a point.
    pub modal: Vec<(FormulaId, Term)>,
    occurring: Vec<Term>,
}

impl Problem {
    /// The problem that has the same models as the formula.
    pub fn new(formula: &Formula, domain: Domain, budget: &Rc<Budget>) -> Result<Self, Exhausted> {
        let mut terms = Terms::new(domain, budget);
        let mut translated = vec![Term::TRUE; formula.node_count()];
        let mut modal = Vec::new();
        for id in formula.subformulas(formula.root()) {
            let node = formula.node(id);
            budget.charge(2 + node.children().len() as u64)?;
            let of = |child: &FormulaId| translated[child.index()];
            translated[id.index()] = match node {
                Node::True => Term::TRUE,
                Node::False => Term::FALSE,
                Node::Pi => terms.shorter(1),
                Node::Letter(letter) => terms.intern(Op::Letter(letter.index() as u32)),
                Node::Len(comparison, constant) => {
                    let lengths = comparison.lengths(*constant);
                    let bounds = [!terms.shorter(distance(lengths.start)), terms.shorter(distance(lengths.end))];
                    terms.and(bounds)
                }
                Node::Not(a) => !of(a),
                Node::And(all) => terms.and(all.iter().map(of)),
                Node::Or(all) => terms.or(all.iter().map(of)),
                Node::Implies([a, b]) => terms.or([!of(a), of(b)]),
                Node::Iff([a, b]) => {
                    let both_ways = [terms.or([!of(a), of(b)]), terms.or([of(a), !of(b)])];
                    terms.and(both_ways)
                }
                Node::Diamond(modality, a) | Node::Box(modality, a) => {
                    let is_box = matches!(node, Node::Box(..));
                    let side = if *modality == Modality::Left { Side::Left } else { Side::Right };
                    let mut fact = terms.exists(Reach::all(side), of(a).negated_if(is_box))?;
                    if *modality == Modality::Global {
                        fact = terms.somewhere(fact);
                    }
                    modal.push((id, fact.negated_if(is_box)));
                    let end = if *modality == Modality::Right { Side::Right } else { Side::Left };
                    terms.at(end, fact.negated_if(is_box))
                }
            };
        }
        let root = translated[formula.root().index()];
        let centre = terms.exists(Reach::all(Side::Right), root)?;
        let short_anchor = terms.exists(Reach { side: Side::Right, low: 0, high: 2 }, root)?;
        let mut local = terms.conjuncts(short_anchor);
        local.retain(|&conjunct| conjunct == Term::FALSE || terms.uses(conjunct, Uses::POINT));
        let short_anchor = terms.and(local);
        let mut problem = Self { terms, centre, invariant: Term::TRUE, short_anchor, modal, occurring: Vec::new() };
        problem.gather_invariants()?;
        problem.occurring = problem.terms.occurring(&[problem.centre, problem.invariant], |_| true)?;
        Ok(problem)
    }

    /// The problem with each [`Op::Cells`] split at `cuts`, and its letters replaced as `letter_term` says for that class.
    pub fn by_classes(
        &self,
        cuts: &[Point],
        mut letter_term: impl FnMut(&mut Terms, u32, Reach) -> Term,
    ) -> Result<Self, Exhausted> {
        let mut terms = self.terms.clone();
        let mut roots = vec![self.centre, self.invariant, self.short_anchor];
        roots.extend(self.modal.iter().map(|&(_, term)| term));
        let roots = terms.map_cells(&roots, |terms, reach, body| {
            let mut parts = Vec::new();
            for class in reach.split(cuts) {
                let body = terms.map_leaves(body, Uses::LETTERS, |terms, leaf| match *terms.op(leaf) {
                    Op::Letter(letter) => letter_term(terms, letter, class),
                    _ => leaf,
                })?;
                parts.push(terms.exists(class, body)?);
            }
            Ok(terms.or(parts))
        })?;
        let modal = self.modal.iter().zip(&roots[3..]).map(|(&(id, _), &term)| (id, term)).collect();
        let occurring = terms.occurring(&roots[..2], |_| true)?;
        Ok(Self { terms, centre: roots[0], invariant: roots[1], short_anchor: roots[2], modal, occurring })
    }

    /// The orders over which it is read.
    pub fn domain(&self) -> Domain {
        self.terms.domain
    }

    /// Whether some quantifier still looks at a cell.
    pub fn has_cells(&self) -> bool {
        self.terms.uses(self.centre, Uses::CELLS) || self.terms.uses(self.invariant, Uses::CELLS)
    }

    /// Whether simplification alone has refuted it.
    pub fn is_false(&self) -> bool {
        self.centre == Term::FALSE || self.invariant == Term::FALSE
    }

    /// The terms that the problem uses, with their signs, children first.
    pub fn occurring(&self) -> &[Term] {
        &self.occurring
    }

    /// The longest distance that the problem names.
    pub fn extent(&self) -> Point {
        let extents = self.occurring.iter().map(|&term| match self.terms.op(term) {
            Op::Ahead(reach, _) | Op::Cells(reach, _) => reach.extent(),
            _ => 0,
        });
        extents.max().unwrap_or(0)
    }

    /// The ascending lengths at which the rules for cells change, starting with 1.
    pub fn cuts(&self) -> Vec<Point> {
        let mut cuts = vec![1];
        for &term in &self.occurring {
            if let Op::Cells(reach, _) = self.terms.op(term) {
                cuts.extend([reach.low, reach.high].into_iter().filter(|&cut| cut != UNBOUNDED));
            }
        }
        cuts.sort_unstable();
        cuts.dedup();
        cuts
    }

    /// Moves to the invariant what the centre says about every point.
    fn gather_invariants(&mut self) -> Result<(), Exhausted> {
        let terms = &mut self.terms;
        let mut invariants = Vec::new();
        // The second pass finds what the first one uncovered.
        for _ in 0..2 {
            let mut conjuncts = terms.conjuncts(self.centre);
            terms.budget().charge(conjuncts.len() as u64)?;
            let sees_all = Side::BOTH.map(|side| conjuncts.contains(&terms.is_last(side.opposite())));
            conjuncts.retain(|&conjunct| match *terms.op(conjunct) {
                Op::Somewhere(body) if conjunct.is_negated() => {
                    invariants.push(!body);
                    false
                }
                Op::Ahead(reach, body)
                    if conjunct.is_negated() && reach == Reach::all(reach.side) && sees_all[reach.side as usize] =>
                {
                    invariants.push(!body);
                    false
                }
                _ => true,
            });
            let centre = terms.and(conjuncts);
            self.centre = terms.without_looking_ahead(centre);
        }
        self.centre = terms.settling_together(self.centre);
        self.invariant = terms.and(invariants);
        if terms.and([self.centre, self.invariant]) == Term::FALSE {
            self.centre = Term::FALSE;
        }
        Ok(())
    }
}

fn distance(length: Length) -> Point {
    Point::try_from(length).unwrap_or(UNBOUNDED)
}
