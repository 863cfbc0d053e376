//! Each rule, applied at random, against the semantics: whatever clause it yields is true on a random finite model.

use fastrand::Rng;
use mpnl::model::{Domain, Interval, Model};
use mpnl::proof::{Atom, Calculus, Literal, Name, Point, Side, Step};
use mpnl::syntax::{FormulaId, Modality, Node};

use crate::support::formulas::random_formula;
use crate::support::models::random_model;
use crate::support::seeds;

/// The name that stands for any point, and the integers that are tried for it.
const ANY: u32 = 2;
const TRIED: std::ops::RangeInclusive<i64> = -25..=30;

struct World<'a> {
    calculus: Calculus,
    letters: &'a [String],
    model: Model,
}

impl World<'_> {
    fn intervals(&self) -> impl Iterator<Item = [i64; 2]> {
        let last = self.model.frame.to;
        (0..=last).flat_map(move |length| (0..=last - length).map(move |x| [x, x + length]))
    }

    /// The shortest interval that a diamond or box at this cell looks at, and that meets its request.
    fn witness(&self, formula: FormulaId, [x, y]: [i64; 2]) -> Option<[i64; 2]> {
        let node = self.calculus.facts.node(formula);
        let (Node::Diamond(modality, body) | Node::Box(modality, body)) = *node else { return None };
        let is_seen = |cell: &[i64; 2]| match modality {
            Modality::Right => cell[0] == y,
            Modality::Left => cell[1] == x,
            Modality::Global => true,
        };
        self.intervals().filter(is_seen).find(|&cell| self.holds(body, cell) == matches!(node, Node::Diamond(..)))
    }

    fn holds(&self, formula: FormulaId, [x, y]: [i64; 2]) -> bool {
        let of = |operand: &FormulaId| self.holds(*operand, [x, y]);
        match self.calculus.facts.node(formula) {
            Node::True => true,
            Node::False => false,
            Node::Pi => y <= x,
            Node::Letter(letter) => self.model.letter_holds(&self.letters[letter.index()], Interval { x, y }),
            Node::Len(comparison, constant) => {
                use mpnl::syntax::Comparison::{AtLeast, AtMost, Equal, Greater, Less};
                let order = (y - x).cmp(&(*constant as i64));
                [
                    (Less, order.is_lt()),
                    (AtMost, order.is_le()),
                    (Equal, order.is_eq()),
                    (AtLeast, order.is_ge()),
                    (Greater, order.is_gt()),
                ]
                .contains(&(*comparison, true))
            }
            Node::Not(a) => !of(a),
            Node::And(all) => all.iter().all(of),
            Node::Or(all) => all.iter().any(of),
            Node::Implies([a, b]) => !of(a) || of(b),
            Node::Iff([a, b]) => of(a) == of(b),
            Node::Diamond(..) => self.witness(formula, [x, y]).is_some(),
            Node::Box(..) => self.witness(formula, [x, y]).is_none(),
        }
    }

    fn place(&self, Point(name, offset): Point, any: i64) -> i64 {
        let value = match self.calculus.names()[name as usize] {
            Name::First => Some(0),
            Name::Last => Some(self.model.frame.to),
            Name::Any => Some(any),
            Name::Witness(formula, near) => {
                let near = self.place(near, any);
                self.witness(formula, [near; 2]).map(|[x, y]| x + y - near)
            }
            Name::Start(formula) => self.witness(formula, [0; 2]).map(|cell| cell[0]),
            Name::End(formula) => self.witness(formula, [0; 2]).map(|cell| cell[1]),
            Name::Extreme(property, origin, side) => {
                let origin = self.place(origin, any);
                let points = (0..=self.model.frame.to)
                    .filter(|&x| side.sign() * (x - origin) >= 0 && self.holds(property, [x; 2]));
                points.min_by_key(|x| side.sign() * x)
            }
        };
        value.unwrap_or(0) + offset
    }

    fn is_valid(&self, clause: &[Literal]) -> bool {
        let is_true = |literal: Literal, any: i64| {
            literal.is_positive()
                == match self.calculus.facts.atom(literal) {
                    Atom::True => true,
                    Atom::Holds(formula, cell) => self.holds(formula, cell.map(|point| self.place(point, any))),
                    Atom::Difference(a, b, bound) => {
                        self.place(Point(a, 0), any) - self.place(Point(b, 0), any) <= bound
                    }
                }
        };
        TRIED.into_iter().all(|any| clause.iter().any(|&literal| is_true(literal, any)))
    }
}

fn random_point(rng: &mut Rng, world: &World) -> Point {
    Point(rng.u32(..world.calculus.names().len() as u32), if rng.bool() { 0 } else { rng.i64(-2..=2) })
}

/// A step that may or may not fit its rule, after the lemmas that it cites. Those may be false.
fn random_step(rng: &mut Rng, world: &mut World, formulas: &[FormulaId]) -> (Vec<Vec<Literal>>, Step) {
    let formula = *rng.choice(formulas).unwrap();
    let [p, q, r, s] = [(); 4].map(|()| random_point(rng, world));
    let (part, period, x) = (rng.u32(..5), rng.i64(-2..=2), Point(ANY, 0));
    let named = match world.calculus.names()[q.0 as usize] {
        Name::Witness(formula, near) if rng.u8(..4) > 0 => (formula, if rng.bool() { [near, q] } else { [q, near] }),
        Name::Witness(formula, _) => (formula, if rng.bool() { [p, q] } else { [q, p] }),
        Name::Start(formula) => (formula, [q, if rng.bool() { p } else { q.plus(period) }]),
        _ => (formula, [p, p.plus(period)]),
    };
    let facts = &mut world.calculus.facts;
    let claim = (formula, rng.bool());
    let mut carried = vec![!facts.holds(claim, [x; 2]), facts.holds(claim, [x.plus(period); 2])];
    carried.extend(
        [facts.before(x, p), facts.before(q, x), facts.holds((*rng.choice(formulas).unwrap(), true), [r, s])]
            .into_iter()
            .filter(|_| rng.bool()),
    );
    match rng.u8(..9) {
        0 => (vec![], Step::Meaning { formula, cell: [p, q], part }),
        1 => (vec![], Step::SameCell { formula, from: [p, q], to: [r, s] }),
        2 => (vec![], Step::Witness { formula: named.0, cell: named.1, part }),
        3 => (vec![], Step::Box { formula, cell: [p, q] }),
        4 => (vec![], Step::Nearest { name: p.0, rival: q }),
        5 => (vec![], Step::Extreme { name: p.0, rival: q, part }),
        6 => (vec![carried], Step::Instance { lemma: 0, name: if rng.bool() { ANY } else { p.0 }, point: r }),
        7 => (
            vec![carried],
            Step::Jump { lemma: 0, name: ANY, period: period + i64::from(rng.u8(..4) == 0), times: rng.i64(-1..4) },
        ),
        _ => {
            let blocks: Vec<(Point, i64)> =
                [p, q, r].into_iter().take(rng.usize(1..4)).map(|point| (point, rng.i64(0..3))).collect();
            let mut apart = Vec::new();
            for (position, &(a, long)) in blocks.iter().enumerate() {
                for &(b, its) in &blocks[..position] {
                    let slack = rng.i64(0..2);
                    apart.push(vec![facts.before(a.plus(long - slack), b), facts.before(b.plus(its), a)]);
                }
            }
            let cited = (0..apart.len() as u32).take(rng.usize(2..6)).collect();
            (apart, Step::Packing { origin: s, blocks, apart: cited })
        }
    }
}

#[test]
fn every_rule_yields_only_true_clauses() {
    let mut applied = std::collections::BTreeMap::<&str, usize>::new();
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let formula = random_formula(rng, 9, &["p", "q"], &[0, 1, 2]);
        let formulas = formula.subformulas(formula.root());
        let model = random_model(rng, Domain::Finite, 5, &["p", "q"]);
        let mut world = World {
            calculus: Calculus::new(formula.extend(), formula.root(), Domain::Finite),
            letters: formula.letters(),
            model,
        };
        world.calculus.define(Name::Any);
        for _ in 0..3 {
            let (id, from) = (*rng.choice(&formulas).unwrap(), random_point(rng, &world));
            let names = match world.calculus.request(id).map(|request| request.side) {
                Some(Some(_)) => vec![Name::Witness(id, from)],
                Some(None) => vec![Name::Start(id), Name::End(id)],
                None => vec![Name::Extreme(id, from, *rng.choice(&[Side::Left, Side::Right]).unwrap())],
            };
            names.into_iter().for_each(|name| _ = world.calculus.define(name));
        }
        for _ in 0..150 {
            let (lemmas, step) = random_step(rng, &mut world, &formulas);
            if let (true, Ok(clause)) =
                (lemmas.iter().all(|lemma| world.is_valid(lemma)), world.calculus.conclusion(&step, &lemmas))
            {
                assert!(
                    world.is_valid(&clause),
                    "seed {seed}: {step:?} for {formula}, names {:?}",
                    world.calculus.names()
                );
                *applied.entry(step.rule()).or_default() += 1;
            }
        }
    }
    assert!(applied.len() == 9 && applied.values().all(|&count| count > 100), "{applied:?}");
}
