//! The ways to meet a request or a disjunction. Each implies the claim.
//!
//! A claim gets them in stages, from the sparsest on, and the next stage only when a core blames it.
//!
//! | Claim on a stretch | Sparse | Varied | Split | Crowded |
//! |---|---|---|---|---|
//! | a point at one distance | the stretch, shifted | | two halves | |
//! | a point within a reach | one witness, repeating if it must | the same at the longest period | two halves | a witness for each point |
//! | a cell within a reach | the shortest length | other lengths; one far end for all | two halves | |
//! | a disjunction | one operand throughout | one period of the stretch, repeated | two halves | |
//!
//! A claim on a single point has the first stage only, and that loses nothing: its witness is a new name.

use super::expand::disjuncts;
use super::place::{Name, Order, Place, Stretch, Window, window};
use super::rhythm::Period;
use super::tableau::{Claim, Stance, Statement, Tableau};
use crate::decide::normal::{Op, Reach, Side, Term};
use crate::decide::sat::Lit;
use crate::model::Point;

/// How many lengths are tried for the witnesses of a whole stretch.
const MOST_BANDS: usize = 8;

/// The stages, by their numbers. The last puts letters where nothing asked for them.
const SPARSE: u32 = 0;
const VARIED: u32 = 1;
const SPLIT: u32 = 2;
const CROWDED: u32 = 3;

/// Ways to meet one claim.
#[derive(Default)]
pub struct Ways {
    /// Each implies the claim.
    pub literals: Vec<Lit>,
    /// Whether a later stage has more.
    pub has_more: bool,
    /// A way whose witness repeats with the common period, and the longest period that it allows.
    pub longest_period: Option<(Lit, Point)>,
    /// The ways give more witnesses than this deadline needs.
    pub crowded_deadline: Option<Point>,
}

impl From<Vec<Lit>> for Ways {
    fn from(literals: Vec<Lit>) -> Self {
        Self { literals, ..Self::default() }
    }
}

/// The ways that a claim gets at this stage, counted from 0. `cuts` are the lengths at which rules change.
pub fn ways(tableau: &mut Tableau, claim: Claim, stage: u32, splits_first: bool, cuts: &[Point]) -> Ways {
    let stage = if splits_first && (VARIED..=SPLIT).contains(&stage) { VARIED + SPLIT - stage } else { stage };
    let Statement { term, place, rhythm, stance } = claim.statement;
    if stance == Stance::Peelable {
        return alike_or_peeled(tableau, claim, stage);
    }
    let mut ways = match *tableau.problem.terms.op(term) {
        Op::Somewhere(body) => vec![anywhere(tableau, claim, body)].into(),
        Op::Ahead(reach, body) if reach.is_single() => {
            Vec::from_iter((stage == SPARSE).then(|| shifted(tableau, claim, reach, body))).into()
        }
        Op::Ahead(reach, body) => for_a_point(tableau, claim, stage, reach, body),
        Op::Cells(reach, body) => for_a_cell(tableau, claim, stage, reach, body, cuts).into(),
        Op::And(_) if stage == SPARSE => disjuncts(tableau, claim).into(),
        Op::And(_) if stage == VARIED => periodic(tableau, claim).into(),
        _ => Ways::default(),
    };
    ways.has_more = stage < CROWDED && !place.is_single();
    let literals = &mut ways.literals;
    // Copies that run towards an end of the order leave no room for a witness on that side.
    if let Op::Ahead(Reach { side, .. }, _) | Op::Cells(Reach { side, .. }, _) = *tableau.problem.terms.op(term)
        && tableau.extremes[side as usize].is_some()
    {
        literals.iter_mut().for_each(|way| *way = tableau.rules.all(vec![*way, !rhythm.repeats[side as usize]]));
    }
    if !place.is_single() && stage == SPARSE {
        literals.insert(0, tableau.outside(place, rhythm));
    }
    if stage == SPLIT && stance != Stance::Whole {
        literals.extend(split(tableau, claim));
    }
    ways
}

/// All copies are first met in one way, and then the first copy in a way of its own.
fn alike_or_peeled(tableau: &mut Tableau, claim: Claim, stage: u32) -> Ways {
    if stage > SPARSE {
        return peeled(tableau, claim).into();
    }
    let alike = tableau.state(Statement { stance: Stance::Triggered, ..claim.statement }, claim.cause);
    Ways { has_more: true, ..vec![alike].into() }
}

fn anywhere(tableau: &mut Tableau, Claim { statement, cause, .. }: Claim, body: Term) -> Lit {
    let witness = Stretch::at(tableau.rules.name());
    let parts = vec![tableau.inside(witness), tableau.claim(body, Place::points(witness), statement.rhythm, cause)];
    tableau.rules.all(parts)
}

/// The ways for a request whose witness is a point within a range of distances.
fn for_a_point(tableau: &mut Tableau, claim: Claim, stage: u32, reach: Reach, body: Term) -> Ways {
    let Statement { term, place, rhythm, .. } = claim.statement;
    let (deadline, is_endless) = (width(window(reach)), place.ends[0].0.contains(&None));
    let mut ways = Ways::default();
    match (stage, deadline) {
        (SPARSE, _) => {
            let way = one_witness(tableau, claim, reach, body, Period::Common);
            ways.longest_period = deadline.filter(|_| is_endless).map(|deadline| (way, deadline));
            ways.literals.push(way);
        }
        (VARIED, Some(deadline)) if is_endless => {
            ways.literals.push(one_witness(tableau, claim, reach, body, Period::Constant(deadline)));
        }
        (CROWDED, _) => {
            if let Some(deadline) = deadline.filter(|_| !is_endless) {
                let periods = [Period::Common, Period::Constant(deadline)];
                ways.literals.extend(periods.map(|period| overrunning(tableau, claim, reach, body, period)));
                if rhythm != tableau.rhythms.once {
                    ways.literals.push(tableau.claim(
                        term,
                        Place::points(Stretch::ALL),
                        tableau.rhythms.once,
                        claim.cause,
                    ));
                }
            }
            ways.literals.push(shifted(tableau, claim, reach, body));
            ways.crowded_deadline = deadline;
        }
        _ => {}
    }
    ways
}

/// The ways for a request whose witness is a cell.
fn for_a_cell(tableau: &mut Tableau, claim: Claim, stage: u32, reach: Reach, body: Term, cuts: &[Point]) -> Vec<Lit> {
    let of_length = |tableau: &mut Tableau, length| band(tableau, claim, Reach::exactly(reach.side, length), body);
    match stage {
        SPARSE if claim.statement.place.is_single() && !reach.is_single() => {
            vec![one_far_end(tableau, claim, reach, body)]
        }
        SPARSE => vec![of_length(tableau, reach.low)],
        VARIED if !reach.is_single() => {
            let lengths = cuts.iter().copied().chain([reach.low + 1, reach.low + 2]);
            let others = lengths.filter(|&length| reach.low < length && length < reach.high).take(MOST_BANDS);
            let mut ways: Vec<Lit> = others.map(|length| of_length(tableau, length)).collect();
            ways.push(one_far_end(tableau, claim, reach, body));
            ways
        }
        _ => Vec::new(),
    }
}

/// Whether a disjunction that has come to this stage is split before it is made periodic. While nothing
/// repeats, one change of operand is the simpler guess.
pub fn splits_first(tableau: &Tableau, Statement { term, stance, .. }: Statement, stage: u32) -> bool {
    let is_disjunction = matches!(tableau.problem.terms.op(term), Op::And(_));
    let is_quiet = || tableau.events.iter().all(|event| tableau.repetition(event.rhythm).is_none());
    stage == VARIED && stance == Stance::Free && is_disjunction && is_quiet()
}

/// Whether the ways of this stage are a poor guess for as long as other claims can still get more.
pub fn is_poor_guess(tableau: &Tableau, Statement { term, place, .. }: Statement, stage: u32) -> bool {
    // Each further way for an endless stretch has a loop of its own, which doubles the search.
    let is_endless = place.ends[0].0.contains(&None) && tableau.letter(term).is_none();
    let has_loop = stage >= if matches!(tableau.problem.terms.op(term), Op::Ahead(..)) { VARIED } else { SPLIT };
    is_endless && has_loop || tableau.is_request(term) && stage == CROWDED
}

/// The sides on which the first copy of a triggered term may differ from the others, since it looks back.
pub fn sides_to_peel(tableau: &Tableau, Statement { term, rhythm, .. }: Statement) -> [bool; 2] {
    Side::BOTH.map(|side| {
        let may_repeat = rhythm.repeats[side as usize] != tableau.rules.constant(false);
        may_repeat && tableau.triggers.requests[side as usize] && tableau.triggers.looks(term, side.opposite())
    })
}

/// The first copy in one way, and all later ones in another.
fn peeled(tableau: &mut Tableau, Claim { statement, cause, .. }: Claim) -> Vec<Lit> {
    let statement = Statement { stance: Stance::Triggered, ..statement };
    let mut ways = Vec::new();
    for (side, _) in sides_to_peel(tableau, statement).into_iter().enumerate().filter(|side| side.1) {
        let [first, later] =
            [1 - side, side].map(|kept| tableau.rhythms.only(statement.rhythm, [kept == 0, kept == 1]));
        let copy = if side == 0 { -1 } else { 1 };
        for period in tableau.rhythms.periods.clone() {
            let mut parts = tableau.rhythms.has_copy(&tableau.rules, statement.rhythm, period, copy);
            let place = statement.place.shifted(period.times(copy));
            parts.push(tableau.state(Statement { rhythm: first, ..statement }, cause));
            parts.push(tableau.state(Statement { rhythm: later, place, ..statement }, cause));
            ways.push(tableau.rules.all(parts));
        }
    }
    ways
}

fn width([least, greatest]: Window) -> Option<Point> {
    Some(greatest? - least? + 1)
}

/// What it takes for the witness to be within reach of each bound that the stretch has.
fn within_reach(Stretch([from, to]): Stretch, [least, greatest]: Window, witness: Name) -> impl Iterator<Item = Order> {
    let late_enough = to.zip(least).map(|(to, least)| Order(to.plus(least), witness));
    let early_enough = from.zip(greatest).map(|(from, greatest)| Order(witness, from.plus(greatest)));
    late_enough.into_iter().chain(early_enough)
}

/// The sides on which the stretch goes on beyond the reach of any one point.
fn outruns(Stretch([from, to]): Stretch, [least, greatest]: Window) -> [bool; 2] {
    [from.is_none() && greatest.is_some(), to.is_none() && least.is_some()]
}

/// The first name lies less than a period after the second. Any copy can stand for a repeating
/// name, so fixing which one does spares the solver from trying them all.
fn before_next_turn(name: Name, start: Name, period: Period) -> Order {
    Order(name.plus(1), start.shifted(period.times(1)))
}

/// One point serves the whole stretch. For an endless one it repeats, often enough for no point to miss it.
fn one_witness(tableau: &mut Tableau, claim: Claim, reach: Reach, body: Term, period: Period) -> Lit {
    let (near, window, witness) = (claim.statement.place.ends[0], window(reach), tableau.rules.name());
    let mut parts = tableau.orders(within_reach(near, window, witness));
    let rhythm = match outruns(near, window) {
        // A witness with an endless reach serves the copies on the other side too.
        [false, false] => tableau.rhythms.only(claim.statement.rhythm, [window[1].is_some(), window[0].is_some()]),
        sides => {
            let often = width(window).map(|width| Order(witness.shifted(period.times(1)), witness.plus(width)));
            let Stretch([from, to]) = near;
            let first_turn = match (from, to) {
                (Some(from), _) => vec![before_next_turn(witness, from.plus(window[0].unwrap_or(0).max(0)), period)],
                (_, Some(to)) => vec![before_next_turn(to.plus(window[1].unwrap_or(0).min(0)), witness, period)],
                _ => vec![Order(tableau.centre, witness), before_next_turn(witness, tableau.centre, period)],
            };
            parts.extend(tableau.orders(often.into_iter().chain(first_turn)));
            let Some(rhythm) = tableau.rhythms.fixed(&mut tableau.rules, sides, period) else {
                return tableau.rules.constant(false);
            };
            rhythm
        }
    };
    parts.push(tableau.inside(Stretch::at(witness)));
    parts.push(tableau.claim(body, Place::points(Stretch::at(witness)), rhythm, claim.cause));
    tableau.rules.all(parts)
}

/// A long stretch has a witness at its far end that repeats back across it, and on beyond it.
fn overrunning(tableau: &mut Tableau, mut claim: Claim, reach: Reach, body: Term, period: Period) -> Lit {
    let Statement { place, rhythm, .. } = &mut claim.statement;
    let is_once = rhythm.repeats.map(|repeats| !repeats);
    place.ends[0].0[reach.side.opposite() as usize] = None;
    let way = one_witness(tableau, claim, reach, body, period);
    tableau.rules.all(vec![way, is_once[0], is_once[1]])
}

/// Each point has its own witness, at the least distance.
fn shifted(tableau: &mut Tableau, claim: Claim, reach: Reach, body: Term) -> Lit {
    let far = claim.statement.place.ends[0].widened(window(Reach::exactly(reach.side, reach.low)));
    let parts = vec![tableau.inside(far), tableau.claim(body, Place::points(far), claim.statement.rhythm, claim.cause)];
    tableau.rules.all(parts)
}

/// The witnesses of the whole stretch share their far end.
fn one_far_end(tableau: &mut Tableau, claim: Claim, reach: Reach, body: Term) -> Lit {
    let near = claim.statement.place.ends[0];
    if outruns(near, window(reach)) != [false; 2] {
        return tableau.rules.constant(false);
    }
    let far = tableau.rules.name();
    let mut parts = tableau.orders(within_reach(near, window(reach), far));
    parts.push(tableau.inside(Stretch::at(far)));
    parts.push(tableau.claim(body, Place::cells(near, reach, Stretch::at(far)), claim.statement.rhythm, claim.cause));
    tableau.rules.all(parts)
}

/// The witnesses of the whole stretch share their length.
fn band(tableau: &mut Tableau, claim: Claim, length: Reach, body: Term) -> Lit {
    let near = claim.statement.place.ends[0];
    let far = near.widened(window(length));
    let parts = vec![
        tableau.inside(far),
        tableau.claim(body, Place::cells(near, length, far), claim.statement.rhythm, claim.cause),
    ];
    tableau.rules.all(parts)
}

/// An endless stretch of points is one period of it, repeated.
fn periodic(tableau: &mut Tableau, Claim { statement, cause, .. }: Claim) -> Vec<Lit> {
    let Stretch([from, to]) = statement.place.ends[0];
    if !statement.place.is_points() || from.and(to).is_some() {
        return Vec::new();
    }
    let mut ways = Vec::new();
    for period in tableau.rhythms.periods.clone() {
        let from_before = |to: Name| to.shifted(period.times(-1)).plus(1);
        let start = from.or(to.map(from_before)).unwrap_or(tableau.centre);
        let place = Place::points(Stretch([Some(start), Some(start.shifted(period.times(1)).plus(-1))]));
        let rhythm = tableau.rhythms.fixed(&mut tableau.rules, [from.is_none(), to.is_none()], period);
        ways.extend(
            rhythm.map(|rhythm| {
                tableau.state(Statement { place, rhythm, stance: Stance::Triggered, ..statement }, cause)
            }),
        );
    }
    ways
}

/// Cuts the place in two at a new name. Only one part may be cut again, so each partition is tried once.
fn split(tableau: &mut Tableau, Claim { statement, cause, .. }: Claim) -> Option<Lit> {
    let end = statement.place.ends.iter().position(|stretch| stretch.single().is_none())?;
    let (Stretch([from, to]), cut) = (statement.place.ends[end], tableau.rules.name());
    let mut parts =
        tableau.orders(from.map(|from| Order(from, cut)).into_iter().chain(to.map(|to| Order(cut.plus(1), to))));
    let halves = [([from, Some(cut)], from.is_none()), ([Some(cut.plus(1)), to], from.is_some() || to.is_none())];
    for (half, may_split) in halves {
        let mut place = statement.place;
        place.ends[end] = Stretch(half);
        if end == 0 && place.lengths[0] == place.lengths[1] {
            place.ends[1] = place.ends[0].widened(place.window());
        }
        let stance = if may_split { Stance::Triggered } else { Stance::Whole };
        parts.push(tableau.state(Statement { place, stance, ..statement }, cause));
    }
    Some(tableau.rules.all(parts))
}
