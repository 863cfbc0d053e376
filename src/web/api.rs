//! The JavaScript API. Bad input throws an `Error` that names the cause and the place.

use std::time::Duration;

use js_sys::{Array, Function, JSON, Object, Reflect};
use serde::de::DeserializeOwned;
use serde::{Deserialize, Serialize};
use wasm_bindgen::prelude::*;
use web_time::Instant;

use crate::decide::{self, Answer, Options, Progress, Reason};
use crate::explore::{
    CompletionReport, Headway, Pin, ReviewReport, Series, complete_with_progress, review_with_progress,
};
use crate::limits::Meter;
use crate::model::{Domain, Interval, Model, Point, holds};
use crate::proof::{self, Proof};
use crate::question::{Blamed, Evidence, Findings, Language, Narrowing, Question, Tightened, Verification};
use crate::syntax::{Diagnostic, Fix, Lines, Notation};

#[wasm_bindgen(typescript_custom_section)]
const TYPES: &str = include_str!("api.d.ts");

/// Sends the message of a panic to the console.
pub fn start() {
    console_error_panic_hook::set_once();
}

const OPTIONS: [&str; 8] = ["domain", "valid", "from", "proof", "timeout", "memory", "minPoints", "models"];
const REVIEW_OPTIONS: [&str; 4] = ["domain", "from", "timeout", "memory"];
const COMPLETE_OPTIONS: [&str; 6] = ["domain", "valid", "from", "timeout", "memory", "minPoints"];
const FORMAT_OPTIONS: [&str; 2] = ["from", "keep"];

/// The error for an argument of another type than `expected`. The generated glue checks none.
fn wrong_type(name: &str, expected: &str, value: &JsValue) -> JsError {
    let found = match value.js_typeof().as_string() {
        _ if value.is_null() => "null".into(),
        _ if Array::is_array(value) => "an array".into(),
        found => found.unwrap_or_default(),
    };
    JsError::new(&format!("the {name} must be {expected}, but is {found}"))
}

fn text(value: &JsValue, name: &str) -> Result<String, JsError> {
    value.as_string().ok_or_else(|| wrong_type(name, "a string", value))
}

fn listener(listener: Option<Function>) -> Result<Option<Function>, JsError> {
    match listener {
        Some(value) if !value.is_function() => Err(wrong_type("progress listener", "a function", &value)),
        listener => Ok(listener),
    }
}

/// The options of a call, which may have only these names.
fn checked(options: Option<Object>, known: &[&str]) -> Result<Object, JsError> {
    let options = options.unwrap_or_default();
    if !options.is_object() || Array::is_array(&options) {
        return Err(wrong_type("options", "an object", &options));
    }
    let mut names = Object::keys(&options).into_iter().filter_map(|name| name.as_string());
    match names.find(|name| !known.contains(&name.as_str())) {
        Some(name) => Err(JsError::new(&format!("there is no option {name}; the options are {}", known.join(", ")))),
        None => Ok(options),
    }
}

fn option<T: DeserializeOwned>(options: &Object, name: &str) -> Result<Option<T>, JsError> {
    let value = Reflect::get(options, &name.into()).unwrap_or_default();
    serde_wasm_bindgen::from_value(value).map_err(|error| JsError::new(&format!("bad option {name}: {error}")))
}

/// What the options of a call ask for.
struct Request {
    language: Language,
    valid: bool,
    proof: bool,
    models: Option<usize>,
    domain: Domain,
    limits: Options,
    started: Instant,
}

impl Request {
    fn new(options: Option<Object>) -> Result<Self, JsError> {
        Self::among(options, &OPTIONS)
    }

    fn among(options: Option<Object>, known: &[&str]) -> Result<Self, JsError> {
        let (started, asked) = (Instant::now(), checked(options, known)?);
        let timeout: Option<f64> = option(&asked, "timeout")?;
        if timeout.is_some_and(|seconds| seconds.is_nan() || seconds < 0.0) {
            return Err(JsError::new("bad option timeout: it must be a number of seconds, at least 0"));
        }
        let defaults = Options::default();
        let bytes = |mebibytes: u32| (mebibytes as usize).saturating_mul(1 << 20);
        let limits = Options {
            time: timeout.and_then(|seconds| Duration::try_from_secs_f64(seconds).ok()),
            memory: option(&asked, "memory")?.map_or(defaults.memory, bytes),
            min_points: option(&asked, "minPoints")?.unwrap_or(defaults.min_points),
        };
        let language: Language = option(&asked, "from")?.unwrap_or_default();
        let domain = option(&asked, "domain")?.unwrap_or(language.default_domain());
        let proof = option(&asked, "proof")?.unwrap_or(false);
        if proof && limits.min_points > 1 {
            return Err(JsError::new("bad option proof: a proof is about the formula alone, without minPoints"));
        }
        let models = option(&asked, "models")?;
        if models == Some(0) {
            return Err(JsError::new("bad option models: it must be at least 1"));
        }
        Ok(Self { language, proof, models, valid: option(&asked, "valid")?.unwrap_or(false), domain, limits, started })
    }

    /// The limits that remain.
    fn options(&self) -> Options {
        Options {
            time: self.limits.time.map(|limit| limit.saturating_sub(self.started.elapsed())),
            ..self.limits.clone()
        }
    }
}

fn read(text: &str, language: Language, valid: bool) -> Result<Question, JsError> {
    Question::read(text, language, valid).map_err(|errors| refusal(text, &errors))
}

fn refusal(text: &str, errors: &[Diagnostic]) -> JsError {
    JsError::new(&errors.iter().map(|error| error.render(text, "formula")).collect::<Vec<_>>().join("\n"))
}

/// Goes through JSON text, so that a letter named `__proto__` is a key like any other.
fn object(value: &impl Serialize) -> Result<JsValue, JsError> {
    Ok(JSON::parse(&serde_json::to_string(value)?).expect("serde_json writes JSON"))
}

/// Calls a listener, if there is one. One that throws does not stop the search.
fn tell(listener: &Option<Function>, progress: &impl Serialize) {
    if let Some((listener, Ok(progress))) = listener.as_ref().map(|listener| (listener, object(progress))) {
        let _ = listener.call1(&JsValue::NULL, &progress);
    }
}

/// The progress of `decide` once it looks for further models.
#[derive(Serialize)]
struct Exploring {
    #[serde(flatten)]
    progress: Progress,
    models: usize,
    #[serde(flatten)]
    headway: Headway,
}

/// Decides whether the formula holds on some interval of some model, or what follows its `|=` from its rules.
#[wasm_bindgen(unchecked_return_type = "Answer")]
pub fn decide(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
    #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(progress: Progress) => void")]
    on_progress: Option<Function>,
) -> Result<JsValue, JsError> {
    let formula = &text(formula, "formula")?;
    let on_progress = listener(on_progress)?;
    let request = Request::new(options)?;
    let question = Question::read_within(formula, request.language, request.valid, request.limits.time);
    let Some(question) = question.map_err(|errors| refusal(formula, &errors))? else {
        let (verdict, seconds) = (Verdict::of(&Answer::Unknown(Reason::Time)), request.started.elapsed().as_secs_f64());
        return object(&Report {
            verdict,
            seconds,
            evidence: None,
            series: None,
            findings: Findings::default(),
            warnings: Vec::new(),
        });
    };
    let mut last = Progress::default();
    let is_sought = question.sought().is_some();
    let report = &mut |now: Narrowing| {
        last = now.progress;
        if is_sought { tell(&on_progress, &now) } else { tell(&on_progress, &last) }
    };
    let (Tightened { bound, question, answer }, evidence) = match request.proof {
        true => question.proved(request.domain, &request.options(), report),
        false => (question.tightened(request.domain, &request.options(), report), None),
    };
    let series = request.models.map(|count| {
        let report = &mut |models, headway| tell(&on_progress, &Exploring { progress: last, models, headway });
        Series::after(&answer, &question, request.domain, count, &request.options(), report)
    });
    let mut verdict = Verdict::of(&answer);
    if let (Verdict::Unsat { reason, .. }, Some(Evidence(Err(why)))) = (&mut verdict, &evidence) {
        *reason += &format!("; {why}");
    }
    let seconds = request.started.elapsed().as_secs_f64();
    let findings = Findings { bound, ..Findings::new(&question, &answer, request.domain, &request.options()) };
    let caveat = question.finite_trace_warning(&answer, request.domain, &request.options());
    let warnings = [question.warnings(), caveat.as_slice()].concat();
    object(&Report { verdict, evidence, series, seconds, findings, warnings: remarks(formula, &warnings) })
}

/// What `decide` returns.
#[derive(Serialize)]
struct Report<'a> {
    #[serde(flatten)]
    verdict: Verdict<'a>,
    seconds: f64,
    #[serde(flatten)]
    findings: Findings,
    #[serde(flatten)]
    evidence: Option<Evidence>,
    #[serde(flatten)]
    series: Option<Series>,
    #[serde(skip_serializing_if = "Vec::is_empty")]
    warnings: Vec<Remark<'a>>,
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

/// A statement of a clash. `start` and `end` count as JavaScript does.
#[derive(Serialize)]
struct Excerpt<'a> {
    text: &'a str,
    start: usize,
    end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    label: Option<String>,
    #[serde(skip_serializing_if = "std::ops::Not::not")]
    conclusion: bool,
}

/// A minimal set of the formula's statements and conjuncts that have no model together, or null unless it is refuted.
#[wasm_bindgen(unchecked_return_type = "Clash | null")]
pub fn clash(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
) -> Result<JsValue, JsError> {
    let formula = &text(formula, "formula")?;
    let mut request = Request::new(options)?;
    request.limits.min_points = 1;
    let question = read(formula, request.language, false)?;
    if !matches!(decide::decide(question.formula(), request.domain, &request.options()), Answer::Unsat(_)) {
        return Ok(JsValue::NULL);
    }
    let (blame, mut lines) = (question.clash(request.domain, &request.options()), Lines::new(formula));
    let excerpt = |Blamed { span, label, is_conclusion }| {
        let (start, end) = (lines.utf16(span.start), lines.utf16(span.end));
        Excerpt { start, end, text: &formula[span], label, conclusion: is_conclusion }
    };
    object(&Clashing { minimal: blame.minimal, statements: blame.statements.into_iter().map(excerpt).collect() })
}

/// Finds the rules that clash, that never fire, and that follow from the others, each with its proof.
#[wasm_bindgen(unchecked_return_type = "Review")]
pub fn review(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "ReviewOptions")] options: Option<Object>,
    #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(progress: Headway) => void")]
    on_progress: Option<Function>,
) -> Result<JsValue, JsError> {
    let formula = &text(formula, "formula")?;
    let on_progress = listener(on_progress)?;
    let request = Request::among(options, &REVIEW_OPTIONS)?;
    let (question, report) = (read(formula, request.language, false)?, &mut |headway| tell(&on_progress, &headway));
    object(&ReviewReport::new(&review_with_progress(&question, request.domain, &request.options(), report), formula))
}

/// The second argument of `complete`.
#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct Drawing {
    anchor: [Point; 2],
    pins: Vec<DrawnPin>,
}

#[derive(Deserialize)]
#[serde(deny_unknown_fields)]
struct DrawnPin {
    letter: String,
    interval: [Point; 2],
    value: bool,
}

/// Finds a model with this anchor that agrees with the pins, or the pins and statements that clash.
#[wasm_bindgen(unchecked_return_type = "Completion")]
pub fn complete(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Drawing")] drawing: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "CompleteOptions")] options: Option<Object>,
    #[wasm_bindgen(js_name = onProgress, unchecked_optional_param_type = "(progress: Progress) => void")]
    on_progress: Option<Function>,
) -> Result<JsValue, JsError> {
    let formula = &text(formula, "formula")?;
    let on_progress = listener(on_progress)?;
    let request = Request::among(options, &COMPLETE_OPTIONS)?;
    let question = read(formula, request.language, request.valid)?;
    // By way of a value, so that an error names no line of a text that the caller never wrote.
    let Drawing { anchor, pins } =
        serde_json::from_value(serde_json::from_str(&json_text(drawing)).unwrap_or_default()).map_err(|error| {
            JsError::new(&format!(
                "bad drawing: {error}; it must be {{ anchor: [x, y], pins: [{{ letter, interval: [x, y], value }}] }}"
            ))
        })?;
    let cell = |[x, y]: [Point; 2]| Interval { x, y };
    let pins: Vec<_> = pins
        .into_iter()
        .map(|DrawnPin { letter, interval, value }| Pin { letter, interval: cell(interval), value })
        .collect();
    let report = &mut |progress| tell(&on_progress, &progress);
    let completion =
        complete_with_progress(&question, request.domain, cell(anchor), &pins, &request.options(), report)?;
    object(&CompletionReport::new(&completion, formula))
}

/// An error or a warning. `start` and `end` count as JavaScript does.
#[derive(Serialize)]
struct Remark<'a> {
    message: &'a str,
    help: &'a str,
    line: usize,
    column: usize,
    start: usize,
    end: usize,
    #[serde(skip_serializing_if = "Option::is_none")]
    fix: Option<Edit<'a>>,
}

#[derive(Serialize)]
struct Edit<'a> {
    start: usize,
    end: usize,
    replacement: &'a str,
}

fn remarks<'a>(text: &str, diagnostics: &'a [Diagnostic]) -> Vec<Remark<'a>> {
    let (mut faults, mut fixes) = (Lines::new(text), Lines::new(text));
    let remark = |Diagnostic { span, message, help, fix }: &'a Diagnostic| {
        let (line, column) = faults.position(span.start);
        let fix = fix.as_ref().map(|Fix { span, replacement }| Edit {
            start: fixes.utf16(span.start),
            end: fixes.utf16(span.end),
            replacement,
        });
        Remark { message, help, line, column, start: faults.utf16(span.start), end: faults.utf16(span.end), fix }
    };
    diagnostics.iter().map(remark).collect()
}

/// What `diagnose` returns.
#[derive(Serialize)]
struct Diagnosis<'a> {
    errors: Vec<Remark<'a>>,
    warnings: Vec<Remark<'a>>,
}

/// The errors of a text, or if it has none its warnings, with their places and fixes.
#[wasm_bindgen(unchecked_return_type = "Diagnosis")]
pub fn diagnose(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
) -> Result<JsValue, JsError> {
    let formula = &text(formula, "formula")?;
    let request = Request::new(options)?;
    object(&match &Question::read_at(formula, request.language, request.valid, 0) {
        Ok(question) => Diagnosis { errors: Vec::new(), warnings: remarks(formula, question.warnings()) },
        Err(errors) => Diagnosis { errors: remarks(formula, errors), warnings: Vec::new() },
    })
}

/// Whether the formula holds on the anchor of the model.
#[wasm_bindgen]
pub fn evaluate(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Model")] model: &JsValue,
) -> Result<bool, JsError> {
    let formula = &text(formula, "formula")?;
    let model = Model::from_json(&json_text(model)).map_err(|error| JsError::new(&error.to_string()))?;
    holds(read(formula, Language::Mpnl, false)?.formula(), &model, &Meter::new(None, Options::default().memory))
        .map_err(|limit| JsError::new(&Reason::from(limit).to_string()))
}

/// Checks a proof, or the proof in an answer, against the formula.
#[wasm_bindgen(unchecked_return_type = "Verification")]
pub fn verify(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "Proof | Answer")] proof: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "Options")] options: Option<Object>,
) -> Result<JsValue, JsError> {
    let formula = &text(formula, "formula")?;
    let request = Request::new(options)?;
    let answer = json_text(proof);
    let question = Question::read_at(formula, request.language, request.valid, 0);
    let question =
        question.and_then(|question| question.at_bound_in(&answer)).map_err(|errors| refusal(formula, &errors))?;
    let proof = Proof::from_json(&answer)?;
    object(&Verification::of(proof::verify(&proof, question.formula(), request.domain).err()))
}

fn json_text(value: &JsValue) -> String {
    JSON::stringify(value).ok().and_then(|text| text.as_string()).unwrap_or_default()
}

/// The formula in another notation, which reads back to the same formula.
#[wasm_bindgen]
pub fn format(
    #[wasm_bindgen(unchecked_param_type = "string")] formula: &JsValue,
    #[wasm_bindgen(unchecked_param_type = "\"ascii\" | \"unicode\" | \"latex\"")] notation: &JsValue,
    #[wasm_bindgen(unchecked_optional_param_type = "FormatOptions")] options: Option<Object>,
) -> Result<String, JsError> {
    let formula = &text(formula, "formula")?;
    let notation = match text(notation, "notation")?.as_str() {
        "ascii" => Notation::Ascii,
        "unicode" => Notation::Unicode,
        "latex" => Notation::Latex,
        _ => return Err(JsError::new("the notation must be ascii, unicode or latex")),
    };
    let options = checked(options, &FORMAT_OPTIONS)?;
    let question = read(formula, option(&options, "from")?.unwrap_or_default(), false)?;
    question.formatted(formula, notation, option(&options, "keep")?.unwrap_or(false)).map_err(JsError::new)
}
