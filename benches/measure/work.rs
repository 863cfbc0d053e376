//! Runs a corpus within a fixed amount of work a case, so that the outcome does not depend on the machine.

use std::error::Error;
use std::time::Instant;

use mpnl::decide::{EngineKind, Plan, decide_by};
use mpnl::limits::Meter;
use mpnl::{Answer, Formula, Options};
use serde_json::json;

/// Prints a line for each case. Settings: `proof`, `without=ENGINE`, `only=ENGINE`, `half=ENGINE` and `double=ENGINE`.
pub fn measure(corpus: &str, most_work: u64, settings: &[String]) -> Result<(), Box<dyn Error>> {
    let named = |setting: &'static str| {
        EngineKind::ALL.into_iter().filter(move |kind| settings.contains(&format!("{setting}={kind:?}")))
    };
    let mut engines: Vec<EngineKind> = named("only").collect();
    if engines.is_empty() {
        engines.extend(EngineKind::ALL.into_iter().filter(|&kind| named("without").all(|other| other != kind)));
    }
    let tuning = named("half").map(|kind| (kind, 50)).chain(named("double").map(|kind| (kind, 200))).next();
    let work_for_proof = settings.iter().any(|setting| setting == "proof").then_some(most_work);
    for line in corpus.lines().filter(|line| !line.starts_with("name\t")) {
        let [name, domain, expected, _, text] = line.split('\t').collect::<Vec<_>>()[..] else {
            return Err(format!("a case needs five columns: {line}").into());
        };
        let formula: Formula = text.parse()?;
        let domain = serde_json::from_value(domain.into())?;
        let plan = Plan { engines: &engines, most_work, work_for_proof, tuning, ..Plan::new(domain) };
        let started = Instant::now();
        let decision = decide_by(&formula, plan, Meter::new(None, Options::default().memory), &mut |_| {});
        let verdict = match decision.answer {
            Answer::Sat(_) => "sat",
            Answer::Unsat(_) => "unsat",
            Answer::Unknown(_) => "unknown",
        };
        let case = json!({
            "name": name,
            "domain": domain,
            "expected": expected,
            "verdict": verdict,
            "proved": decision.proof.is_ok(),
            "engine": decision.engine.map(|kind| format!("{kind:?}")),
            "work": decision.work,
            "seconds": started.elapsed().as_secs_f64(),
        });
        println!("{case}");
    }
    Ok(())
}
