//! Which parts of an unsatisfiable conjunction are to blame.

use std::rc::Rc;

use crate::decide::answer::{Answer, Clash, Options, Reason};
use crate::decide::schedule::{Plan, search};
use crate::decide::search::budget::Budget;
use crate::limits::Meter;
use crate::model::Domain;
use crate::syntax::{Formula, FormulaId};

/// The work that a subset first gets. It grows for those that stay undecided.
const FIRST_ALLOWANCE: u64 = 2_000_000;

/// Finds a minimal set of `parts`, subformulas of `formula`, that have no model together.
///
/// The caller has shown that all of them together have none. A part is dropped only when the rest is
/// refuted, so the result always clashes; if a limit runs out first, it is not known to be minimal.
pub fn clash(formula: &Formula, parts: &[FormulaId], domain: Domain, options: &Options) -> Clash {
    clash_within(formula, parts, domain, &Budget::new(Meter::new(options.time, options.memory)), u64::MAX)
}

/// Like [`clash`], but it stops dropping parts once the budget has counted `most_work`.
pub(super) fn clash_within(
    formula: &Formula,
    parts: &[FormulaId],
    domain: Domain,
    budget: &Rc<Budget>,
    most_work: u64,
) -> Clash {
    let decide_subset = |subset: &[usize], allowance: u64| {
        let mut builder = formula.extend();
        let root = builder.all(subset.iter().map(|&part| parts[part]).collect());
        let answer = budget.charge(formula.node_count() as u64).map(|()| {
            let most_work = budget.work().saturating_add(allowance).min(most_work);
            search(&builder.finish(root), Plan { most_work, ..Plan::new(domain) }, budget, &mut |_| {}).answer
        });
        answer.unwrap_or_else(|limit| Answer::Unknown(limit.into()))
    };

    let mut kept: Vec<usize> = (0..parts.len()).collect();
    // Halving the groups drops many innocent parts at a time.
    let mut groups = vec![(kept.clone(), FIRST_ALLOWANCE)];
    let mut minimal = true;
    while let Some((group, allowance)) = groups.pop() {
        if budget.meter.is_overdue() || budget.work() >= most_work {
            return Clash { parts: kept, minimal: false };
        }
        let others: Vec<usize> = kept.iter().copied().filter(|part| group.binary_search(part).is_err()).collect();
        match decide_subset(&others, allowance) {
            Answer::Unsat(_) => kept = others,
            _ if group.len() > 1 => {
                groups.extend(group.chunks(group.len().div_ceil(2)).map(|half| (half.to_vec(), allowance)))
            }
            Answer::Sat(_) => {}
            Answer::Unknown(Reason::Time) => groups.insert(0, (group, allowance.saturating_mul(4))),
            Answer::Unknown(_) => minimal = false,
        }
    }
    Clash { parts: kept, minimal }
}
