//! The rule instances on which a step of a proof rests, sorted by how a reader meets them.

use super::setting::Setting;
use crate::proof::{Cell, Checked, Facts, Literal, NameId, Side, Step, StepId};
use crate::syntax::{FormulaId, Node};

/// A rule instance.
#[derive(Clone, Debug)]
pub struct Premise {
    /// Its place in the proof, and the step that stands there, without needless names in its cell.
    pub id: StepId,
    pub step: Step,
    pub clause: Vec<Literal>,
    /// It only unfolds a connective, or looks at the same cell again.
    pub is_routine: bool,
    /// It lists the cases of a disjunction, and they differ only in their letters.
    pub has_like_cases: bool,
    /// The literal from which it reads forwards.
    pub trigger: Option<Literal>,
    /// The names that it brings in, and the others that it speaks of.
    pub introduces: Vec<NameId>,
    pub mentions: Vec<NameId>,
    /// The citables without which its witness might have another length.
    pub rules: Vec<usize>,
}

/// The instances from which a step follows by propositional reasoning and arithmetic, in the order of the proof.
pub fn instances(checked: &Checked, last: StepId) -> Vec<StepId> {
    let (steps, mut found) = (&checked.proof.steps, Vec::new());
    let mut used = vec![false; last as usize + 1];
    used[last as usize] = true;
    for id in (0..=last as usize).rev() {
        match &steps[id] {
            Step::Resolution { uses, .. } if used[id] => uses.iter().for_each(|&premise| used[premise as usize] = true),
            Step::Resolution { .. } | Step::Arithmetic { .. } => {}
            _ => found.extend(used[id].then_some(id as StepId)),
        }
    }
    found.reverse();
    found
}

/// The clause's literal about this formula, negated.
pub fn about(facts: &Facts, clause: &[Literal], formula: FormulaId) -> Option<Literal> {
    let core = facts.shape(formula).core.0;
    clause
        .iter()
        .find(|&&literal| facts.claim(literal).is_some_and(|(claim, _)| claim.0 == core))
        .map(|&literal| !literal)
}

/// These instances, and before each disjunction the bounds that hold in all its cases.
pub fn premises(setting: &mut Setting, ids: Vec<StepId>) -> Vec<Premise> {
    let mut premises = Vec::new();
    for id in ids {
        let Some(premise) = premise(setting, id) else { continue };
        if let (Step::Meaning { cell, part: 0, .. }, Some(trigger)) = (&premise.step, premise.trigger) {
            let bounds = common_bounds(&mut setting.checked.calculus.facts, trigger, *cell);
            premises.extend(bounds.into_iter().map(|clause| Premise { clause, ..premise.clone() }));
        }
        premises.push(premise);
    }
    premises
}

/// `len=1 | len in [2,4]` gives a length from 1 to 4, with no need for cases.
fn common_bounds(facts: &mut Facts, disjunction: Literal, [start, end]: Cell) -> Vec<Vec<Literal>> {
    let Some((claim, _)) = facts.claim(disjunction) else { return Vec::new() };
    let lengths = facts.lengths(claim);
    if lengths.low > lengths.high || matches!(facts.node(claim.0), Node::Len(..)) {
        return Vec::new();
    }
    // A lower bound holds only on intervals: `len<0` is true of a cell that ends before it starts.
    let low = (lengths.low > 0).then(|| [!facts.before(start, end), facts.before(start.plus(lengths.low), end)]);
    let high = (lengths.high < i64::MAX).then(|| [Literal::FALSE, facts.before(end, start.plus(lengths.high))]);
    let clause =
        |rest: [Literal; 2]| rest.into_iter().chain([!disjunction]).filter(|&part| part != Literal::FALSE).collect();
    low.into_iter().chain(high).filter(|rest| !rest.contains(&Literal::TRUE)).map(clause).collect()
}

fn premise(setting: &mut Setting, id: StepId) -> Option<Premise> {
    let (clause, mut step) = (setting.clause(id as usize)?, setting.checked.proof.steps[id as usize].clone());
    let calculus = &setting.checked.calculus;
    let (mut is_routine, mut trigger) = (matches!(step, Step::Premise | Step::SameCell { .. }), None);
    let (mut introduces, mut rules) = (Vec::new(), Vec::new());
    if let Step::Witness { formula, cell, .. } = step {
        let request = calculus.request(formula)?;
        let named = match request.side {
            None => &cell[..],
            Some(_) if cell[0].0 == cell[1].0 => &[],
            Some(side) => std::slice::from_ref(&cell[usize::from(side == Side::Right)]),
        };
        introduces.extend(named.iter().map(|point| point.0).filter(|&name| !setting.is_replaced(name)));
        if formula != calculus.premise && named.iter().any(|point| setting.is_replaced(point.0)) {
            rules = setting.rules_fixing(request.body.0);
        }
    }
    match &mut step {
        Step::Meaning { formula, cell, .. } | Step::Witness { formula, cell, .. } | Step::Box { formula, cell } => {
            *cell = setting.cell(*cell);
            trigger = about(&calculus.facts, &clause, *formula);
            is_routine = calculus.request(*formula).is_none_or(|request| request.side.is_some() && cell[0] == cell[1]);
        }
        Step::Extreme { name, .. } if setting.is_replaced(*name) => return None,
        Step::Extreme { name, .. } => introduces.push(*name),
        _ => {}
    }
    let mut mentions: Vec<NameId> = clause.iter().flat_map(|&literal| calculus.facts.names(literal)).collect();
    mentions.retain(|name| !introduces.contains(name));
    mentions.sort_unstable();
    mentions.dedup();
    introduces.dedup();
    let has_like_cases = matches!(step, Step::Meaning { formula, part: 0, .. } if {
        let (node, skeleton) = (calculus.facts.node(formula), |id: &FormulaId| setting.skeletons[id.index()]);
        node.children().len() > 2 && node.children().windows(2).all(|pair| skeleton(&pair[0]) == skeleton(&pair[1]))
    });
    Some(Premise { id, step, clause, is_routine, has_like_cases, trigger, introduces, mentions, rules })
}
