//! "The problem has a model of this shape", as clauses.
//!
//! A literal only implies its term, on every point or cell that folds to its place. Clauses are
//! written from the top down, so a place that nothing asks about costs nothing.

use std::ops::RangeInclusive;

use rustc_hash::FxHashMap;

use crate::decide::candidate::marks::Mark;
use crate::decide::candidate::shape::{Attempt, Shape};
use crate::decide::normal::{Op, Problem, Side, Term, Terms, Uses};
use crate::decide::sat::{Lit, Sat};
use crate::decide::search::budget::{Holding, Stop};
use crate::model::{Interval, Point};

const BYTES_PER_CLAIM: u64 = 48;
/// Shorter stretches of points are written out, not shared.
const SHORTEST_SHARED: Point = 5;
/// From this many points on, see [`Sat::for_long_chains`].
const SHORTEST_CHAIN: Point = 500;
const LONGEST_CLAUSE: Point = 4096;

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
enum Kind {
    /// The term holds on the cell, or at the point if both ends agree.
    Holds,
    /// It holds there, and the right end is a point of the model.
    Present,
    /// It holds at some point from `x` to `y`.
    Any,
    /// It holds at each of them.
    All,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Claim {
    kind: Kind,
    term: Term,
    x: i32,
    y: i32,
}

/// The clauses for one attempt.
pub struct Encoding {
    /// The solver that holds them.
    pub sat: Sat,
    /// The shape that they speak of.
    pub shape: Shape,
    /// The variables that say which letters are true.
    pub marks: Vec<(Mark, Lit)>,
    /// A finite model has at least this many points; the later ones are optional.
    pub fewest: Point,
    optional_points: Vec<Lit>,
    /// With all points present and a short anchor the boxes propagate at once. Otherwise the solver
    /// may rule out one place after another, each at the cost of the whole shape.
    guesses: Vec<Lit>,
    literals: FxHashMap<Claim, Lit>,
    undefined: Vec<(Claim, Lit)>,
    clause: Vec<Lit>,
    memory: Holding,
}

impl Encoding {
    /// An encoding whose clauses [`Encoding::complete`] has yet to write.
    pub fn new(problem: &Problem, Attempt { shape, fewest, centre }: Attempt) -> Self {
        let budget = problem.terms.budget();
        let mut sat = if shape.points < SHORTEST_CHAIN { Sat::new(budget) } else { Sat::for_long_chains(budget) };
        let optional_points: Vec<Lit> = (fewest..shape.points).map(|_| !sat.fresh()).collect();
        for pair in optional_points.windows(2) {
            sat.add([pair[0], !pair[1]]);
        }
        let truth = sat.truth();
        let last = shape.points - 1;
        let asserted = |kind, term, x: Point, y: Point| (Claim { kind, term, x: x as i32, y: y as i32 }, truth);
        let undefined = vec![
            asserted(Kind::Any, problem.centre, centre.unwrap_or(0), centre.unwrap_or(last)),
            asserted(Kind::All, problem.invariant, 0, last),
        ];
        let mut encoding = Self {
            guesses: optional_points.last().copied().into_iter().collect(),
            sat,
            shape,
            marks: Vec::new(),
            fewest,
            optional_points,
            literals: FxHashMap::default(),
            undefined,
            clause: Vec::new(),
            memory: Holding::new(budget),
        };
        if let Some(centre) = centre {
            let short_anchor = encoding.holds(&problem.terms, problem.short_anchor, at(centre));
            encoding.guesses.push(short_anchor);
        }
        encoding
    }

    /// Writes the clauses that are still missing.
    pub fn complete(&mut self, terms: &Terms) -> Result<(), Stop> {
        while let Some((claim, literal)) = self.undefined.pop() {
            self.define(terms, claim, literal);
            self.sat.proceed()?;
        }
        Ok(())
    }

    /// Tries the guesses first, and gives them up one by one.
    pub fn solve(&mut self) -> Result<bool, Stop> {
        while !self.sat.solve(&self.guesses)? {
            if self.guesses.pop().is_none() {
                return Ok(false);
            }
        }
        Ok(true)
    }

    /// An estimate of the memory held.
    pub fn bytes(&self) -> u64 {
        self.sat.bytes() + self.memory.bytes()
    }

    /// A literal which implies that the centre is the first point, if the order has one and some other.
    pub fn starts_at_first_point(&mut self, problem: &Problem) -> Result<Option<Lit>, Stop> {
        if self.shape.past > 0 || self.shape.points == 1 {
            return Ok(None);
        }
        let literal = self.holds(&problem.terms, problem.centre, at(0));
        self.complete(&problem.terms)?;
        Ok(Some(literal))
    }

    /// The point belongs to the model.
    pub fn has_point(&self, point: Point) -> Lit {
        let optional = usize::try_from(point - self.fewest).ok().and_then(|index| self.optional_points.get(index));
        optional.copied().unwrap_or(self.sat.truth())
    }

    fn holds(&mut self, terms: &Terms, term: Term, place: Interval) -> Lit {
        let negated = term.is_negated();
        let mark = match *terms.op(term) {
            Op::True => return self.sat.truth() ^ negated,
            Op::At(end, body) => {
                let point = self.shape.fold_point(if end == Side::Left { place.x } else { place.y });
                return self.holds(terms, body.negated_if(negated), at(point));
            }
            Op::Somewhere(_) => return self.claim(terms, Kind::Holds, term, at(0)),
            Op::Letter(letter) => Mark::Letter(letter, place),
            Op::Bit(bit) => Mark::Bit(bit, place.x),
            _ => return self.claim(terms, Kind::Holds, term, place),
        };
        let claim = Claim { kind: Kind::Holds, term: term.positive(), x: place.x as i32, y: place.y as i32 };
        let variable = *self.literals.entry(claim).or_insert_with(|| {
            self.memory.add(BYTES_PER_CLAIM + 64);
            let variable = self.sat.reluctant();
            self.marks.push((mark, variable));
            variable
        });
        variable ^ negated
    }

    fn present(&mut self, terms: &Terms, term: Term, place: Interval) -> Lit {
        if self.has_point(place.y) == self.sat.truth() {
            self.holds(terms, term, place)
        } else {
            self.claim(terms, Kind::Present, term, place)
        }
    }

    fn claim(&mut self, terms: &Terms, kind: Kind, term: Term, place: Interval) -> Lit {
        let claim = Claim { kind, term, x: place.x as i32, y: place.y as i32 };
        if let Some(&known) = self.literals.get(&claim) {
            return known;
        }
        let opposite = self.literals.get(&Claim { term: !term, ..claim }).copied().filter(|_| kind == Kind::Holds);
        let literal = match opposite {
            // Letters alone settle such a term on all copies at once, so one variable serves both signs.
            Some(opposite) if !terms.uses(term, Uses::QUANTIFIERS) => !opposite,
            _ => self.sat.fresh(),
        };
        // The solver would otherwise find this out one witness at a time.
        opposite.into_iter().for_each(|opposite| self.sat.add([!literal, !opposite]));
        self.literals.insert(claim, literal);
        self.memory.add(BYTES_PER_CLAIM);
        self.undefined.push((claim, literal));
        literal
    }

    fn define(&mut self, terms: &Terms, claim: Claim, literal: Lit) {
        let Claim { kind, term, .. } = claim;
        let place = Interval { x: claim.x.into(), y: claim.y.into() };
        match kind {
            Kind::Holds => self.define_operator(terms, term, place, literal),
            Kind::Present => {
                self.sat.add([!literal, self.has_point(place.y)]);
                self.require(terms, [!literal, !literal], term, place);
            }
            Kind::All if literal == self.sat.truth() && claim.x < claim.y => {
                // One point at a time, so that a turn can end in between.
                self.undefined.extend(
                    [Claim { x: claim.x + 1, ..claim }, Claim { y: claim.x, ..claim }].map(|part| (part, literal)),
                );
            }
            Kind::Any | Kind::All if literal == self.sat.truth() && place.length() < LONGEST_CLAUSE => {
                let points = (place.x..=place.y).map(|point| point..=point).collect();
                self.quantify(terms, literal, kind, term, points);
            }
            Kind::Any | Kind::All => {
                let middle = self.split_point(place.x, place.y);
                self.quantify(terms, literal, kind, term, vec![place.x..=middle - 1, middle..=place.y]);
            }
        }
    }

    fn define_operator(&mut self, terms: &Terms, term: Term, place: Interval, literal: Lit) {
        let negated = term.is_negated();
        let kind = if negated { Kind::All } else { Kind::Any };
        match *terms.op(term) {
            Op::Ahead(reach, body) => {
                for view in self.shape.point_views(place.x, reach) {
                    self.quantify(terms, literal, kind, body.negated_if(negated), view);
                }
            }
            Op::Somewhere(body) => {
                self.quantify(terms, literal, kind, body.negated_if(negated), vec![0..=self.shape.points - 1]);
            }
            Op::Cells(reach, body) if negated => {
                let mut views = self.shape.cell_views(place.x, reach);
                let mut cells = views.pop().unwrap_or_default();
                if !views.is_empty() {
                    cells.extend(views.into_iter().flatten());
                    cells.sort_unstable();
                    cells.dedup();
                }
                for cell in cells {
                    self.require(terms, [!literal, !self.has_point(cell.y)], !body, cell);
                }
            }
            Op::Cells(reach, body) => {
                for view in self.shape.cell_views(place.x, reach) {
                    if let [only] = view[..] {
                        self.sat.add([!literal, self.has_point(only.y)]);
                        self.require(terms, [!literal, !literal], body, only);
                    } else {
                        let witnesses: Vec<Lit> =
                            view.into_iter().map(|cell| self.present(terms, body, cell)).collect();
                        self.sat.add(witnesses.into_iter().chain([!literal]));
                    }
                }
            }
            _ => self.require(terms, [!literal, !literal], term, place),
        }
    }

    /// `literal` implies that `term` holds at any, or at all, of these core points.
    fn quantify(&mut self, terms: &Terms, literal: Lit, kind: Kind, term: Term, ranges: Vec<RangeInclusive<Point>>) {
        let mut witnesses = vec![!literal];
        for range in ranges {
            let (x, y) = (*range.start(), *range.end());
            if y - x + 1 >= SHORTEST_SHARED {
                let shared = self.claim(terms, kind, term, Interval { x, y });
                if kind == Kind::Any { witnesses.push(shared) } else { self.sat.add([!literal, shared]) }
            } else if kind == Kind::Any {
                witnesses.extend(range.map(|point| self.present(terms, term, at(point))));
            } else if literal == self.sat.truth() {
                range.for_each(|point| self.require(terms, [!literal, !self.has_point(point)], term, at(point)));
            } else {
                // The term keeps its own literal, which then rules out its opposite.
                for point in range {
                    let holds = self.holds(terms, term, at(point));
                    self.sat.add([!literal, !self.has_point(point), holds]);
                }
            }
        }
        if kind == Kind::Any {
            self.sat.add(witnesses);
        }
    }

    /// Where to halve a stretch so that sliding windows share their halves: at a round number,
    /// from which the halves then grow a point at a time.
    fn split_point(&self, first: Point, last: Point) -> Point {
        let block = ((last - first + 1) as u64).next_power_of_two() as Point;
        if last == self.shape.points - 1 || (last + 1) % block == 0 {
            first + 1
        } else if first % block == 0 {
            last
        } else {
            last & !((1 << (first ^ last).ilog2()) - 1)
        }
    }

    /// `term` holds at `place` unless one of the two literals does.
    fn require(&mut self, terms: &Terms, unless: [Lit; 2], term: Term, place: Interval) {
        terms.clauses_of(term, |disjuncts| {
            self.clause.clear();
            self.clause.extend(unless);
            for disjunct in disjuncts {
                let literal = self.holds(terms, disjunct, place);
                self.clause.push(literal);
            }
            self.sat.add(self.clause.iter().copied());
        });
    }
}

fn at(point: Point) -> Interval {
    Interval { x: point, y: point }
}
