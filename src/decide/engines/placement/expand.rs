//! The tableau rules that leave no choice: conjunctions, clauses at one place, and boxes.

use super::place::{Order, Place, Stretch, window};
use super::tableau::{Claim, Stance, Statement, Tableau};
use crate::decide::normal::{Op, Side, Term};
use crate::decide::sat::Lit;

/// What a claim still needs once it has its rules.
pub enum Rest {
    /// Nothing.
    Nothing,
    /// To be checked wherever an event triggers it.
    Watch,
    /// A way to be met, once it is needed.
    Choice,
}

/// Writes the rules that say what the claim means.
pub fn expand(tableau: &mut Tableau, claim: Claim) -> Rest {
    let Claim { statement: statement @ Statement { term, place, rhythm, stance }, literal, cause } = claim;
    let negated = term.is_negated();
    if place.is_points() && place.ends[0].0.contains(&None) && rhythm != tableau.rhythms.once {
        return without_copies(tableau, claim);
    }
    let operands: Vec<Term> =
        tableau.problem.terms.operands(term).iter().map(|operand| operand.negated_if(negated)).collect();
    match *tableau.problem.terms.op(term) {
        _ if stance == Stance::Peelable => return Rest::Choice,
        Op::True => {
            let ways_out = ways_out(tableau, statement);
            tableau.rules.add([literal], ways_out);
        }
        Op::Letter(_) | Op::Bit(_) => return if negated { Rest::Watch } else { Rest::Choice },
        Op::And(_) if !negated => {
            for conjunct in operands {
                let conjunct = tableau.claim(conjunct, place, rhythm, cause);
                tableau.rules.add([literal], [conjunct]);
            }
        }
        Op::And(_) if place.is_single() => {
            let disjuncts = disjuncts(tableau, claim);
            tableau.rules.add([literal], disjuncts);
        }
        Op::And(_) if stance == Stance::Free && tableau.triggers.of(!term).is_some() => return Rest::Watch,
        Op::Somewhere(_) if negated => {
            let everywhere = tableau.claim(operands[0], Place::points(Stretch::ALL), tableau.rhythms.once, cause);
            tableau.rules.add([literal], [everywhere]);
        }
        Op::Ahead(reach, _) | Op::Cells(reach, _) if negated => {
            let (near, far) = (place.ends[0], place.ends[0].widened(window(reach)));
            let on_points = matches!(tableau.problem.terms.op(term), Op::Ahead(..));
            let covered = if on_points { Place::points(far) } else { Place::cells(near, reach, far) };
            let mut ways = vec![tableau.claim(operands[0], covered, rhythm, cause)];
            // A claim about a single place takes it to lie within the order.
            if covered.is_single() || tableau.triggers.of(!operands[0]).is_none() {
                ways.push(tableau.outside(covered, rhythm));
            }
            tableau.rules.add([literal], ways);
        }
        _ => return clamp(tableau, claim),
    }
    Rest::Nothing
}

/// The claims of a disjunction's operands on its own place. Those that ask for no letter come first.
pub fn disjuncts(tableau: &mut Tableau, Claim { statement, cause, .. }: Claim) -> Vec<Lit> {
    let mut disjuncts: Vec<Term> =
        tableau.problem.terms.operands(statement.term).iter().map(|&operand| !operand).collect();
    // The solver makes the newest variable of a clause true.
    disjuncts.sort_by_key(|&disjunct| tableau.triggers.of(!disjunct).is_some());
    // Splitting the place of the disjunction splits those of its operands.
    let stance = |term| if tableau.is_request(term) { Stance::Whole } else { Stance::Free };
    let disjuncts: Vec<Statement> =
        disjuncts.into_iter().map(|term| Statement { term, stance: stance(term), ..statement }).collect();
    let claim = |disjunct| tableau.state(disjunct, cause);
    let mut claims: Vec<Lit> = disjuncts.into_iter().map(claim).collect();
    claims.reverse();
    claims
}

/// The copies of an endless stretch lie within it, or else cover every point.
fn without_copies(tableau: &mut Tableau, Claim { statement, literal, cause }: Claim) -> Rest {
    let once = Statement { rhythm: tableau.rhythms.once, ..statement };
    let here = tableau.state(once, cause);
    tableau.rules.add([literal], [here]);
    for (bound, repeats) in statement.place.ends[0].0.into_iter().zip(statement.rhythm.repeats) {
        if bound.is_some() && repeats != tableau.rules.constant(false) {
            let everywhere = tableau.state(Statement { place: Place::points(Stretch::ALL), ..once }, cause);
            tableau.rules.add([literal, repeats], [everywhere]);
        }
    }
    Rest::Nothing
}

/// A request on a stretch that runs to an end of the order is one on the stretch up to the point at that end.
fn clamp(tableau: &mut Tableau, Claim { statement, literal, cause }: Claim) -> Rest {
    let clamped = |Stretch(bounds): Stretch| Stretch([0, 1].map(|side| bounds[side].or(tableau.extremes[side])));
    let place = Place { ends: statement.place.ends.map(clamped), ..statement.place };
    if place == statement.place || !place.is_points() {
        return Rest::Choice;
    }
    let within = tableau.state(Statement { place, ..statement }, cause);
    tableau.rules.add([literal], [within]);
    Rest::Nothing
}

/// The ways in which a place and its copies can miss the order.
fn ways_out(tableau: &mut Tableau, Statement { place, rhythm, .. }: Statement) -> Vec<Lit> {
    let mut ways = Vec::new();
    if let Some((first, latest_start)) = tableau.extremes[0].zip(place.ends[0].0[1]) {
        let before = tableau.rules.order(Order(latest_start.plus(1), first));
        ways.push(tableau.rules.all(vec![before, !rhythm.repeats[Side::Right as usize]]));
    }
    if let Some((last, earliest_end)) = tableau.extremes[1].zip(place.ends[1].0[0]) {
        let after = tableau.rules.order(Order(last.plus(1), earliest_end));
        ways.push(tableau.rules.all(vec![after, !rhythm.repeats[Side::Left as usize]]));
    }
    ways
}
