//! The cost of finding a proof, and of checking it again.

use std::time::Instant;

use mpnl::explain::explain;
use mpnl::syntax::Parsed;
use mpnl::{Domain, Options, prove, verify};
use serde_json::{Value, json};

/// The time of proving includes trimming and the first check, but not the explanation.
pub fn measure(parsed: &Parsed, domain: Domain, options: &Options) -> Option<Value> {
    let started = Instant::now();
    let proof = prove(&parsed.formula, domain, options).ok()?;
    let (proving, started) = (started.elapsed().as_secs_f64(), Instant::now());
    verify(&proof, &parsed.formula, domain).ok()?;
    let checking = started.elapsed().as_secs_f64();
    let explanation = explain(&proof, parsed, &parsed.formula, domain).ok()?;
    let shown = (!explanation.is_outline).then_some(explanation.steps.len());
    Some(json!({"proving": proving, "checking": checking, "size": proof.to_json().len(), "shown": shown}))
}
