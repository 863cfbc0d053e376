//! The JavaScript API. Bad input throws an `Error` that names the cause and the place.

use std::time::Duration;

use js_sys::{Function, JSON, Object, Reflect};
use serde::Serialize;
use serde::de::DeserializeOwned;
use wasm_bindgen::prelude::*;
use web_time::Instant;

use crate::decide::{self, Answer, Options, Reason};
use crate::limits::Meter;
use crate::model::{Domain, Model, holds};
use crate::syntax::{self, Formula, Lines, Notation, Parsed};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("api.d.ts");

/// Sends the message of a panic to the console.
pub fn start() {
    console_error_panic_hook::set_once();
}

const OPTIONS: [&str; 5] = ["domain", "valid", "timeout", "memory", "minPoints"];

fn option<T: DeserializeOwned>(options: &Object, name: &str) -> Result<Option<T>, JsError> {
    let value = Reflect::get(options, &name.into()).unwrap_or_default();
    serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&format!("bad option {name}: {error}")))
}

struct Question {
    parsed: Parsed,
    formula: Formula,
    domain: Domain,
    options: Options,
}

fn parse(text: &str) -> Result<Parsed, JsError> {
    syntax::parse(text).map_err(|diagnostic| JsError::new(&diagnostic.render(text, "formula")))
}

fn question(text: &str, options: Option<Object>) -> Result<Question, JsError> {
    let asked = options.unwrap_or_default();
    let mut names = Object::keys(&asked).into_iter().filter_map(|name| name.as_string());
    if let Some(name) = names.find(|name| !OPTIONS.contains(&name.as_str())) {
        return Err(JsError::new(&format!("there is no option {name}; the options are {}", OPTIONS.join(", "))));
    }
    let timeout: Option<f64> = option(&asked, "timeout")?;
    if timeout.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
        return Err(JsError::new("bad option timeout: it must be a number of seconds, at least 0"));
    }
    let defaults = Options::default();
    let bytes = |mebibytes: u32| (mebibytes as usize).saturating_mul(1 << 20);
    let mut options = Options {
        time: timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
        memory: option(&asked, "memory")?.map_or(defaults.memory, bytes),
        min_points: option(&asked, "minPoints")?.unwrap_or(defaults.min_points),
    };
    let started = Instant::now();
    let parsed = parse(text)?;
    options.time = options.time.map(|limit| limit.saturating_sub(started.elapsed()));
    let formula =
        if option(&asked, "valid")? == Some(true) { parsed.formula.negated() } else { parsed.formula.clone() };
    Ok(Question { parsed, formula, domain: option(&asked, "domain")?.unwrap_or(Domain::Int), options })
}

/// Goes through JSON text, so that a letter named `__proto__` is a key like any other.
fn object(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(JSON::parse(&serde_json::to_string(value)?).expect("serde_json writes JSON"))
}

/// Decides whether the formula holds on some interval of some model.
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn decide(
    formula: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
    #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(progress: Progress) => void")]
    on_progress: Option<Function>,
) -> Result<JsValue, JsError> {
    let started = Instant::now();
    let Question { formula, domain, options, .. } = question(formula, options)?;
    let answer = decide::decide_with_progress(&formula, domain, &options, &mut |progress| {
        if let (Some(report), Ok(progress)) = (&on_progress, serde_wasm_bindgen::to_value(&progress)) {
            // A listener that throws does not stop the search.
            let _ = report.call1(&JsValue::NULL, &progress);
        }
    });
    let seconds = started.elapsed().as_secs_f64();
    object(&Report { seconds, verdict: Verdict::of(&answer) })
}

/// What `decide` returns.
#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    verdict: Verdict<'a>,
    seconds: f64,
}

#[derive(Serialize)]
#[serde(tag = "verdict", rename_all = "lowercase")]
enum Verdict<'a> {
    Sat { model: &'a Model },
    Unsat { argument: &'static str, reason: String },
    Unknown { limit: &'static str, reason: String },
}

impl<'a> Verdict<'a> {
    fn of(answer: &'a Answer) -> Self {
        match answer {
            Answer::Sat(model) => Self::Sat { model },
            Answer::Unsat(argument) => Self::Unsat { argument: argument.name(), reason: argument.to_string() },
            Answer::Unknown(reason) => {
                let limit = match reason {
                    Reason::Time => "time",
                    Reason::Memory => "memory",
                    Reason::ModelTooLarge => "size",
                };
                Self::Unknown { limit, reason: reason.to_string() }
            }
        }
    }
}

/// What `clash` returns.
#[derive(Serialize)]
struct Clashing<'a> {
    minimal: bool,
    statements: Vec<Excerpt<'a>>,
}

/// A piece of the text. `start` and `end` count as JavaScript does.
#[derive(Serialize)]
struct Excerpt<'a> {
    text: &'a str,
    start: usize,
    end: usize,
}

/// A minimal set of the formula's statements and conjuncts that have no model together, or null unless it is refuted.
#[wasm_bindgen(unchecked_return_type = "Clash | null")]
pub fn clash(
    formula: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
) -> Result<JsValue, JsError> {
    let Question { parsed, domain, mut options, .. } = question(formula, options)?;
    options.min_points = 1;
    if !matches!(decide::decide(&parsed.formula, domain, &options), Answer::Unsat(_)) {
        return Ok(JsValue::NULL);
    }
    let parts: Vec<_> = parsed.parts.iter().map(|part| part.id).collect();
    let found = decide::clash(&parsed.formula, &parts, domain, &options);
    let mut lines = Lines::new(formula);
    let excerpt = |&part: &usize| {
        let span = parsed.parts[part].span.clone();
        Excerpt { start: lines.utf16(span.start), end: lines.utf16(span.end), text: &formula[span] }
    };
    object(&Clashing { minimal: found.minimal, statements: found.parts.iter().map(excerpt).collect() })
}

/// The first part of the complete procedure's search. It serves the page, and is not part of the npm package.
#[wasm_bindgen(unchecked_return_type = "unknown")]
pub fn trace(
    formula: &str,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
) -> Result<JsValue, JsError> {
    const MOST_CONFIGURATIONS: usize = 60;
    let Question { formula, domain, .. } = question(formula, options)?;
    object(&decide::engines::walk::trace(&formula, domain, MOST_CONFIGURATIONS))
}

/// Whether the formula holds on the anchor of the model.
#[wasm_bindgen]
pub fn evaluate(
    formula: &str,
    #[wasm_bindgen(unchecked_param_type = "Model")] model: &JsValue,
) -> Result<bool, JsError> {
    let text = JSON::stringify(model).ok().and_then(|text| text.as_string()).unwrap_or_default();
    let model = Model::from_json(&text).map_err(|error| JsError::new(&error.to_string()))?;
    holds(&parse(formula)?.formula, &model, &Meter::new(None, Options::default().memory))
        .map_err(|limit| JsError::new(&Reason::from(limit).to_string()))
}

/// The formula in another notation, which reads back to the same formula.
#[wasm_bindgen]
pub fn format(
    formula: &str,
    #[wasm_bindgen(unchecked_param_type = "\"ascii\" | \"unicode\" | \"latex\"")] notation: &str,
) -> Result<String, JsError> {
    let notation = match notation {
        "ascii" => Notation::Ascii,
        "unicode" => Notation::Unicode,
        "latex" => Notation::Latex,
        _ => return Err(JsError::new("the notation must be ascii, unicode or latex")),
    };
    let formula = parse(formula)?.formula;
    Ok(syntax::print(&formula, formula.root(), notation))
}
