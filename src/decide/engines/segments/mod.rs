//! The segment finder: models whose letters change only now and then, at a cost that does not depend on the constants.
//!
//! **Idea.** Cut the order into a few *segments*, of which the outer ones repeat. Every letter keeps its value along a
//! segment. That a term holds at all points of a segment is then a clause about other segments and the distances between
//! their boundaries. For `pi & on; [G](pi -> (on <-> <r 360><r 0>!on))` two segments will do: `on` holds on the first
//! and not on the second, and difference constraints make each 360 long. Signals need a few segments for each edge,
//! whatever their dwell times.
//!
//! Where the constants share a unit, the boundaries may instead be fixed at the *slots* of that unit. No arithmetic is
//! left then, and the SAT solver can choose among dozens of slots, as a rota needs.
//!
//! **Source.** Bounded satisfiability for signals of finite variability (Bersani, Rossi and San Pietro, 2015).
//!
//! **Invariant.** A true claim's term holds at every point of its segment, and of each copy of that segment.
//!
//! **Soundness.** It never refutes, and the evaluator confirms what it finds.

mod drawing;
mod formulation;
mod partition;
mod product;

use std::rc::Rc;

use self::formulation::Formulation;
use self::partition::Partition;
use crate::decide::engines::engine::{Engine, Finding, Found, Hint};
use crate::decide::normal::{Op, Problem};
use crate::decide::search::budget::Stop;
use crate::limits::Exhausted;
use crate::model::{Domain, Point, gcd};

/// One partition may always take this much work before a finer one is tried. Showing that it has too few segments can
/// cost more than finding a model with more.
const LEAST_ALLOWANCE: u64 = 100_000;
/// The engine retires after a loop of so many free segments, or of so many slots.
const MOST_SEGMENTS: usize = 48;
const MOST_SLOTS: usize = 96;

/// The segment finder as an engine.
pub struct Segments {
    problem: Rc<Problem>,
    letters: Vec<String>,
    /// The partitions still to be tried, the next one last.
    agenda: Vec<Partition>,
    /// The partition that is being tried, and the work that it has left.
    running: Option<(Formulation, u64)>,
    work: u64,
    wishes_round_period: bool,
}

impl Segments {
    /// With boundaries anywhere. `letters` are the formula's.
    pub fn new(problem: &Rc<Problem>, letters: &[String]) -> Result<Self, Exhausted> {
        let sizes = std::iter::successors(Some(1), |size: &usize| Some(size + (size / 3).max(1)));
        // A model goes round from the start, comes to rest after a while, or goes round after a while.
        let shapes = sizes.take_while(|&size| size <= MOST_SEGMENTS).flat_map(|size| match problem.domain() {
            Domain::Finite => vec![(size, 0)],
            _ => vec![(0, size), (size, 1), (size.div_ceil(3), size)],
        });
        let mut agenda: Vec<Partition> =
            shapes.map(|(core, period)| Partition::new(problem.domain(), core, period, None)).collect();
        agenda.dedup();
        Self::with(problem, letters, agenda)
    }

    /// With boundaries at the multiples of a unit of the constants. It retires at once if they have none.
    pub fn in_slots(problem: &Rc<Problem>, letters: &[String]) -> Result<Self, Exhausted> {
        let (domain, unit) = (problem.domain(), unit(problem));
        let slots = |count: usize| match domain {
            Domain::Finite => Partition::new(domain, 2 * count + 1, 0, unit),
            _ => Partition::new(domain, 2 * count.div_ceil(2), 2 * count, unit),
        };
        Self::with(problem, letters, (1..=MOST_SLOTS).filter(|_| unit.is_some()).map(slots).collect())
    }

    fn with(problem: &Rc<Problem>, letters: &[String], mut agenda: Vec<Partition>) -> Result<Self, Exhausted> {
        agenda.reverse();
        let problem = if agenda.is_empty() { Rc::clone(problem) } else { Rc::new(product::restrict(problem)?) };
        Ok(Self { problem, letters: letters.to_vec(), agenda, running: None, work: 0, wishes_round_period: false })
    }
}

impl Engine for Segments {
    fn step(&mut self) -> Result<Finding, Stop> {
        let Some((formulation, work_left)) = &mut self.running else {
            let Some(partition) = self.agenda.pop() else { return Ok(Finding::Retired) };
            self.running = Some((Formulation::new(&self.problem, partition), LEAST_ALLOWANCE + self.work / 2));
            return Ok(Finding::Nothing);
        };
        let budget = self.problem.terms.budget();
        let start = budget.work();
        let outcome = budget.part_of_turn(*work_left, || formulation.solve());
        self.work += budget.work() - start;
        *work_left = work_left.saturating_sub(budget.work() - start);
        match outcome {
            Ok(true) => {
                let drawing = formulation.simplest_drawing(self.work, self.wishes_round_period);
                if let Some(sketched) = drawing.sketch(&self.letters) {
                    return Ok(Finding::Found(Found::Sketch(sketched)));
                }
            }
            Ok(false) => {}
            Err(Stop::Paused) if *work_left == 0 => {}
            Err(stop) => return Err(stop),
        }
        self.running = None;
        Ok(Finding::Nothing)
    }

    fn hear(&mut self, hint: &Hint) {
        self.wishes_round_period |= matches!(hint, Hint::RoundPeriod);
    }
}

/// The largest number of which every distance is a multiple, give or take one. Failing that, the largest of which every
/// exact distance is. `None` if the longest of those distances has too many slots.
fn unit(problem: &Problem) -> Option<Point> {
    let (mut all, mut exact) = (Vec::new(), Vec::new());
    for &term in problem.occurring() {
        if let Op::Ahead(reach, _) | Op::Cells(reach, _) = *problem.terms.op(term) {
            all.extend([reach.low, reach.extent()]);
            exact.extend(reach.is_single().then_some(reach.low));
        }
    }
    // A rule `len = 120` shows as the lengths on either side of it.
    let cuts = problem.cuts();
    exact.extend(cuts.windows(2).filter(|pair| pair[0] + 1 == pair[1]).map(|pair| pair[0]));
    [&mut all, &mut exact].into_iter().for_each(|distances| distances.retain(|&distance| distance > 2));
    let (shortest, longest) = (*all.iter().min()?, *all.iter().max()?);
    let fits = |unit: &Point, longest: Point| *unit > 3 && longest / unit <= MOST_SLOTS as Point;
    let candidates = (1..=MOST_SLOTS as Point).flat_map(|slots| {
        let multiples =
            [shortest + 1, shortest, shortest - 1].into_iter().filter(move |multiple| multiple % slots == 0);
        multiples.map(move |multiple| multiple / slots)
    });
    let divides = |unit: &Point| all.iter().chain(&exact).all(|distance| (distance + 1) % unit <= 2);
    let misses = |unit: &Point| all.iter().chain(&exact).filter(|&distance| distance % unit != 0).count();
    let shared: Vec<Point> = candidates.filter(|unit| fits(unit, longest) && divides(unit)).collect();
    let coarsest = shared.iter().copied().filter(|unit| unit + 2 >= shared[0]).min_by_key(misses);
    coarsest.or_else(|| {
        Some(exact.iter().copied().fold(0, gcd)).filter(|unit| fits(unit, exact.iter().copied().fold(0, Point::max)))
    })
}
