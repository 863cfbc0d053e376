//! The tightest bound: the least or the greatest value of `?` for which a text has a model, or follows.
//!
//! All uses of `?` pull one way, so the verdict changes at most once as it grows, and bisection finds where. Both
//! sides of a bound are verdicts of the solver: for `len <= ?; len > 14` it refutes 14, and has a model for 15.

use std::fmt;

use serde::ser::SerializeMap;
use serde::{Deserialize, Serialize, Serializer};
use web_time::Instant;

use super::prior::Prior;
use super::reading::Question;
use crate::decide::{Answer, Options, Progress, decide_with_progress};
use crate::limits::Meter;
use crate::model::Domain;
use crate::syntax::{Diagnostic, Language, Length, MAX_CONSTANT, Monotonicity, counted};

/// The values of `?` for which a text has a model or, if validity is asked, is valid or follows.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize, Deserialize)]
#[non_exhaustive]
pub enum Tightest {
    /// This value and all above it.
    Least(u64),
    /// This value and all below it.
    Greatest(u64),
    /// Every value, up to the largest constant.
    All,
    /// No value, up to the largest constant.
    None,
}

/// What came of the search for the tightest bound.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Tightened {
    /// The bound, unless a limit ran out.
    pub bound: Option<Tightest>,
    /// The text with the bound for its `?`, or with 0 if there is none.
    pub question: Question,
    /// The verdict on that, or why the search has none.
    pub answer: Answer,
}

/// Finds the tightest value for the one `?` of a text. The limits are those of the whole search.
///
/// ```
/// use mpnl::{Domain, Language, Options, Tightest, tighten};
///
/// let text = "event request, grant, done
///             responds(request, grant, 3)
///             responds(grant, done, 5)
///             |= responds(request, done, ?)";
/// let found = tighten(text, Language::Mpnl, false, Domain::Nat, &Options::default()).expect("it has no errors");
/// assert_eq!(found.bound, Some(Tightest::Least(8)));
/// ```
pub fn tighten(
    text: &str,
    language: Language,
    valid: bool,
    domain: Domain,
    options: &Options,
) -> Result<Tightened, Vec<Diagnostic>> {
    let started = Instant::now();
    let question = Question::read_at(text, language, valid, 0)?;
    if question.sought().is_none() {
        let help = "write `?` for the number that is sought, as in len <= ?";
        return Err(vec![Diagnostic::new(text.len()..text.len(), "the text has no `?`", help)]);
    }
    Ok(question.tightened(domain, &remaining(options, started), &mut |_| {}))
}

/// The limits that are left of those with which a search started.
pub(super) fn remaining(options: &Options, started: Instant) -> Options {
    Options { time: options.time.map(|time| time.saturating_sub(started.elapsed())), ..options.clone() }
}

/// How far the search for a bound has come.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
pub struct Narrowing {
    /// The value that is being decided.
    pub trying: Length,
    /// How many have been.
    pub tried: usize,
    /// How far that one search has come.
    #[serde(flatten)]
    pub progress: Progress,
}

impl fmt::Display for Narrowing {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "trying ? = {}, after {}", self.trying, counted(self.tried as u64, "verdict"))
    }
}

#[doc(hidden)]
impl Question {
    /// The question with the value for its `?` at which `answer`, in JSON, was given. A bare proof names none.
    pub fn at_bound_in(self, answer: &str) -> Result<Self, Vec<Diagnostic>> {
        #[derive(Deserialize)]
        struct Bounded {
            bound: serde_json::Value,
        }
        let Some(Bounded { bound }) = self.sought().and_then(|_| serde_json::from_str(answer).ok()) else {
            return self.without_sought();
        };
        let value = bound["least"].as_u64().or(bound["greatest"].as_u64()).unwrap_or(0).min(MAX_CONSTANT + 1);
        Self::read_at(self.text(), self.parsed().language, self.asks_validity(), value)
    }

    /// The verdict on a text without `?`, or the search for the bound of one with it.
    pub fn tightened(self, domain: Domain, options: &Options, on_progress: &mut dyn FnMut(Narrowing)) -> Tightened {
        let (started, valid, mut tried) = (Instant::now(), self.asks_validity(), 0);
        let mut verdict = |question: &Self| {
            let mut report = |progress| {
                on_progress(Narrowing { trying: question.sought().map_or(0, |sought| sought.value), tried, progress })
            };
            if question.sought().is_some() {
                report(Progress::default());
            }
            let answer = decide_with_progress(question.formula(), domain, &remaining(options, started), &mut report);
            tried += 1;
            answer
        };
        let Some(sought) = self.sought() else {
            return Tightened { bound: None, answer: verdict(&self), question: self };
        };
        let at = |value| Self::read_until(self.text(), self.parsed().language, valid, value, &Meter::unlimited());
        let has_model_above = sought.monotonicity(valid) == Monotonicity::Increasing;
        // The verdict changes at a value of `open`. `sides` has the verdicts just before its start, and at its end.
        let (prior, mut open, mut sides) = (Prior::new(self.parsed()), 0..=MAX_CONSTANT + 1, [None, None]);
        while open.start() < open.end() {
            let value = prior.middle(&open);
            // Past this value some length is above the largest constant, as `? hour` soon is.
            let Ok(question) = at(value) else {
                open = *open.start()..=value;
                continue;
            };
            let answer = verdict(&question);
            if let Answer::Unknown(_) = answer {
                return Tightened { bound: None, question: self, answer };
            }
            let is_above = matches!(answer, Answer::Sat(_)) == has_model_above;
            open = if is_above { *open.start()..=value } else { value + 1..=*open.end() };
            sides[usize::from(is_above)] = Some((question, answer));
        }
        let (change, is_wanted_above) = (*open.start(), has_model_above != valid);
        let (bound, (question, answer)) = match sides {
            [Some(_), Some(above)] if is_wanted_above => (Tightest::Least(change), above),
            [Some(below), Some(_)] => (Tightest::Greatest(change - 1), below),
            [_, Some(at_zero)] => (if is_wanted_above { Tightest::All } else { Tightest::None }, at_zero),
            _ => (if is_wanted_above { Tightest::None } else { Tightest::All }, (self.clone(), verdict(&self))),
        };
        Tightened { bound: Some(bound).filter(|_| !matches!(answer, Answer::Unknown(_))), question, answer }
    }
}

#[doc(hidden)]
impl Tightest {
    /// The value at which the rest of the answer is given.
    pub fn value(self) -> Length {
        if let Self::Least(value) | Self::Greatest(value) = self { value } else { 0 }
    }

    /// The first value beyond the bound, which has the other verdict.
    pub fn beyond(self) -> Option<Length> {
        match self {
            Self::Least(value) => Some(value - 1),
            Self::Greatest(value) => Some(value + 1),
            Self::All | Self::None => None,
        }
    }

    /// The bound in a sentence without its full stop, as in "there is a model exactly if ? is at least 15".
    pub fn in_words(self, question: &Question) -> String {
        let claim = match (question.has_turnstile(), question.asks_validity()) {
            (true, _) => "the property follows",
            (_, true) => "it is valid",
            _ => "there is a model",
        };
        match self {
            Self::Least(value) => format!("{claim} exactly if ? is at least {value}"),
            Self::Greatest(value) => format!("{claim} exactly if ? is at most {value}"),
            Self::All => format!("{claim} for every value of ?"),
            Self::None => format!("there is no value of ? for which {claim}"),
        }
    }
}

/// Writes a bound as programs get it: `{"least": 15}`, `{"greatest": 15}`, `{"all": true}` or `{"none": true}`.
pub(super) fn as_object<S: Serializer>(bound: &Option<Tightest>, serializer: S) -> Result<S::Ok, S::Error> {
    let mut fields = serializer.serialize_map(None)?;
    match bound {
        Some(Tightest::Least(value)) => fields.serialize_entry("least", value)?,
        Some(Tightest::Greatest(value)) => fields.serialize_entry("greatest", value)?,
        Some(Tightest::All) => fields.serialize_entry("all", &true)?,
        Some(Tightest::None) => fields.serialize_entry("none", &true)?,
        None => {}
    }
    fields.end()
}
