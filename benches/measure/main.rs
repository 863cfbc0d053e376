//! The native half of `scripts/bench`: reads one formula from standard input, and measures or translates it.

#[cfg(not(target_arch = "wasm32"))]
mod proof;
#[cfg(not(target_arch = "wasm32"))]
mod smt;
#[cfg(not(target_arch = "wasm32"))]
mod work;

#[cfg(target_arch = "wasm32")]
fn main() {}

#[cfg(not(target_arch = "wasm32"))]
fn main() -> Result<(), Box<dyn std::error::Error>> {
    use std::time::{Duration, Instant};

    use mpnl::{Answer, Language, Options, Question, Reason, decide};

    let arguments: Vec<String> = std::env::args().skip(1).collect();
    if arguments == ["engines"] {
        mpnl::decide::EngineKind::ALL.iter().for_each(|kind| println!("{kind:?}"));
        return Ok(());
    }
    let [domain, task, more @ ..] = &arguments[..] else {
        let usage = "DOMAIN (SECONDS [proof] | smt) < FORMULA, or corpus WORK [SETTING...] < CORPUS, or engines";
        return Err(format!("usage: measure {usage}").into());
    };
    let text = std::io::read_to_string(std::io::stdin())?;
    if domain == "corpus" {
        return work::measure(&text, task.parse()?, more);
    }
    let domain = serde_json::from_value(domain.as_str().into())?;

    let started = Instant::now();
    if task == "smt" {
        println!("{}", smt::translate(&text.parse()?, domain));
        return Ok(());
    }
    let limit = Duration::try_from_secs_f64(task.parse()?)?;
    let question =
        Question::read_within(&text, Language::Mpnl, false, Some(limit)).map_err(|mut errors| errors.swap_remove(0))?;
    let mut options = Options::default();
    options.time = Some(limit.saturating_sub(started.elapsed()));
    let answer = question
        .as_ref()
        .map_or(Answer::Unknown(Reason::Time), |question| decide(question.formula(), domain, &options));
    let seconds = started.elapsed().as_secs_f64();
    let proof =
        more.first().and(question.as_ref()).and_then(|question| proof::measure(question.parsed(), domain, &options));
    let bytes = peak_resident_bytes();

    let (verdict, model) = match answer {
        Answer::Sat(model) => ("sat", Some(model)),
        Answer::Unsat(_) => ("unsat", None),
        Answer::Unknown(_) => ("unknown", None),
    };
    println!(
        "{}",
        serde_json::json!({"verdict": verdict, "seconds": seconds, "bytes": bytes, "model": model, "proof": proof})
    );
    Ok(())
}

/// Only Linux tells.
#[cfg(not(target_arch = "wasm32"))]
fn peak_resident_bytes() -> Option<u64> {
    let status = std::fs::read_to_string("/proc/self/status").ok()?;
    let kibibytes = status.lines().find_map(|line| line.strip_prefix("VmHWM:"))?.split_whitespace().next()?;
    Some(kibibytes.parse::<u64>().ok()? << 10)
}
