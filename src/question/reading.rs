//! A text read as a question for the solver.

use std::borrow::Cow;
use std::time::Duration;

use super::entailment::Entailment;
use super::failure::Failure;
use crate::decide::{Answer, Options, clash, decide};
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, Model};
use crate::syntax::{
    self, Diagnostic, Formula, FormulaId, Language, Length, Monotonicity, Notation, Parsed, Role, Sought, Span,
    Temporal,
};
use crate::translate::ltl::{self, Purpose, Trace, Translation};

/// The longest search for a model of the rules alone. The question has been answered by then.
const MOST_TIME_FOR_RULES: Duration = Duration::from_secs(2);

/// The longest search for the verdict on finite traces, likewise.
const MOST_TIME_FOR_FINITE_TRACES: Duration = Duration::from_secs(1);

/// Reading may take this long under any time limit, so that a text of ordinary size always gets its errors.
const LEAST_TIME_FOR_READING: Duration = Duration::from_millis(50);

/// A text, read as a question: is it satisfiable, is it valid, or does what follows its `|=` follow from its rules?
///
/// ```
/// use mpnl::{Domain, Entailment, Language, Options, Question, decide};
///
/// let text = "let min = 60
///             response: [G](request -> <r <=2 min><r>grant)
///             request
///             |= <r><r>grant";
/// let question = Question::read(text, Language::Mpnl, false).expect("it has no errors");
/// let options = Options::default();
/// let answer = decide(question.formula(), Domain::Nat, &options);
/// assert_eq!(question.entailment(&answer, Domain::Nat, &options), Some(Entailment::Follows));
/// ```
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Question {
    text: String,
    parsed: Parsed,
    /// The formula to decide, where it is not that of `parsed`.
    negated: Option<Formula>,
    asks_validity: bool,
    has_turnstile: bool,
    warnings: Vec<Diagnostic>,
    translation: Option<Translation>,
}

/// Statements of a text that have no model together.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blame {
    /// The statements, or top-level conjuncts of them, in the order of the text.
    pub statements: Vec<Blamed>,
    /// Whether each was shown to be needed.
    pub minimal: bool,
}

/// One of the statements that clash.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Blamed {
    /// Its bytes in the user's text.
    pub span: Span,
    /// The label of the statement that it is, or is part of.
    pub label: Option<String>,
    /// Whether it is the conclusion, which takes part by its negation.
    pub is_conclusion: bool,
}

impl Question {
    /// Reads a text, or gives its errors in order. With `valid`, a text without `|=` asks whether it holds on every
    /// interval of every model, or in LTL at the start of every trace. A text with `?` is for
    /// [`tighten`](crate::tighten).
    pub fn read(text: &str, language: Language, valid: bool) -> Result<Self, Vec<Diagnostic>> {
        Self::read_at(text, language, valid, 0)?.without_sought()
    }

    /// Like [`read`](Self::read), with this value for the text's `?`, if it has one.
    #[doc(hidden)]
    pub fn read_at(text: &str, language: Language, valid: bool, sought: Length) -> Result<Self, Vec<Diagnostic>> {
        Self::read_until(text, language, valid, sought, &Meter::unlimited())
    }

    /// Like [`read_at`](Self::read_at) 0, but it gives `None` if the time limit runs out first.
    #[doc(hidden)]
    pub fn read_within(
        text: &str,
        language: Language,
        valid: bool,
        time: Option<Duration>,
    ) -> Result<Option<Self>, Vec<Diagnostic>> {
        let meter = Meter::new(time.map(|time| time.max(LEAST_TIME_FOR_READING)), usize::MAX);
        match Self::read_until(text, language, valid, 0, &meter) {
            Err(_) if meter.is_overdue() => Ok(None),
            result => result.map(Some),
        }
    }

    /// Reads a text with the value `sought` for its `?`.
    pub(super) fn read_until(
        text: &str,
        language: Language,
        valid: bool,
        sought: Length,
        meter: &Meter,
    ) -> Result<Self, Vec<Diagnostic>> {
        let question = Self::read_for(text, language, Purpose::Decision { valid }, sought, meter)?;
        let Some(sought) = question.sought() else { return Ok(question) };
        let (message, help) = match sought.monotonicity(valid) {
            Monotonicity::Increasing | Monotonicity::Decreasing => return Ok(question),
            Monotonicity::Constant => ("no statement depends on this `?`", "use it in a bound, as in len <= ?"),
            Monotonicity::Mixed => (
                "the uses of `?` do not all pull one way, so it has no tightest value",
                "let a larger `?` only allow more, or only demand more: `len <= ?` does, and `len = ?` does not",
            ),
        };
        Err(vec![Diagnostic::new(sought.span.clone(), message, help)])
    }

    fn read_for(
        text: &str,
        language: Language,
        purpose: Purpose,
        sought: Length,
        meter: &Meter,
    ) -> Result<Self, Vec<Diagnostic>> {
        let valid = matches!(purpose, Purpose::Decision { valid: true } | Purpose::Choices { valid: true });
        let mut parsed = syntax::read_within(text, language, sought, meter)?;
        let has_turnstile = parsed.conclusion().is_some() && purpose != Purpose::Review;
        let (mut negated, mut translation) = (None, None);
        if language.is_ltl() {
            let (translated, beside) = ltl::translate(text, &parsed, purpose, meter).map_err(|error| vec![error])?;
            (parsed, translation) = (translated, Some(beside));
        } else if valid && !has_turnstile {
            negated = Some(parsed.asked(true));
        }
        let (text, asks_validity, warnings) = (text.to_owned(), valid || has_turnstile, parsed.warnings(valid));
        Ok(Self { text, parsed, negated, asks_validity, has_turnstile, warnings, translation })
    }

    /// The question, or the error for its `?` where one formula is needed.
    #[doc(hidden)]
    pub fn without_sought(self) -> Result<Self, Vec<Diagnostic>> {
        match &self.parsed.sought {
            Some(sought) => Err(vec![Diagnostic::needs_number(sought.span.clone())]),
            None => Ok(self),
        }
    }

    /// The formula to [`decide`]. If the question [asks for validity](Self::asks_validity), its models are the
    /// countermodels.
    pub fn formula(&self) -> &Formula {
        self.negated.as_ref().unwrap_or(&self.parsed.formula)
    }

    /// Whether validity was asked, or the text has `|=`.
    pub fn asks_validity(&self) -> bool {
        self.asks_validity
    }

    /// What is probably not meant as it is written.
    pub fn warnings(&self) -> &[Diagnostic] {
        &self.warnings
    }

    /// For LTL, the text of MPNL that it became.
    pub fn translation(&self) -> Option<&str> {
        self.translation.as_ref().map(|translation| translation.text.as_str())
    }

    /// For LTL, a model of [`formula`](Self::formula) as a trace, unless its parts repeat with periods that fit
    /// no common loop.
    pub fn trace(&self, model: &Model) -> Option<Trace> {
        self.translation
            .as_ref()
            .filter(|_| model.layers.is_empty())
            .map(|translation| Trace::new(model, &translation.letters))
    }

    /// What `answer`, the verdict on [`formula`](Self::formula), means for a text with `|=`. It is `None` for other
    /// texts, and without a verdict. If the property follows, this decides the rules alone, for at most two seconds.
    pub fn entailment(&self, answer: &Answer, domain: Domain, options: &Options) -> Option<Entailment> {
        match answer {
            Answer::Sat(_) if self.has_turnstile => Some(Entailment::DoesNotFollow),
            Answer::Unsat(_) if self.has_turnstile => {
                let options = at_most(options, MOST_TIME_FOR_RULES);
                Some(Entailment::after_refutation(&decide(&self.parsed.premises(), domain, &options)))
            }
            _ => None,
        }
    }
}

#[doc(hidden)]
impl Question {
    /// The statements and names of the text. Its ids are those of the formula.
    pub fn parsed(&self) -> &Parsed {
        &self.parsed
    }

    /// The `?` of the text, with the value that it was read with.
    pub fn sought(&self) -> Option<&Sought> {
        self.parsed.sought.as_ref()
    }

    /// The text that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// The conjuncts of [`formula`](Self::formula) that stand for the user's rules and property.
    pub(crate) fn written_conjuncts(&self) -> Vec<FormulaId> {
        let written =
            self.parsed.statements.iter().filter(|statement| matches!(statement.role, Role::Rule | Role::Conclusion));
        match &self.negated {
            Some(negated) => vec![negated.root()],
            None => written.map(|statement| statement.conjunct).collect(),
        }
    }

    /// The name in the formula of a letter that the user wrote. A translation changes some.
    pub(crate) fn letter_in_formula<'a>(&'a self, name: &'a str) -> &'a str {
        let mut letters = self.translation.iter().flat_map(|translation| &translation.letters);
        letters.find(|letter| letter.0 == name).map_or(name, |letter| &letter.1)
    }

    /// A question with the same rules, of which the negation of each means what it should. The usual translation of
    /// LTL defines its letters in one direction only. It is `None` if the longer translation is past a limit.
    pub(crate) fn with_negatable_rules(&self) -> Option<Cow<'_, Self>> {
        self.translated_for(Purpose::Review)
    }

    /// A question with the same choices, and no letters but the user's. In LTL it is weaker than this one.
    pub(crate) fn without_added_letters(&self) -> Option<Cow<'_, Self>> {
        self.translated_for(Purpose::Choices { valid: self.asks_validity })
    }

    fn translated_for(&self, purpose: Purpose) -> Option<Cow<'_, Self>> {
        if !self.parsed.is_ltl() {
            return Some(Cow::Borrowed(self));
        }
        let sought = self.parsed.sought.as_ref().map_or(0, |sought| sought.value);
        Self::read_for(&self.text, self.parsed.language, purpose, sought, &Meter::unlimited()).ok().map(Cow::Owned)
    }

    /// A warning if `answer` is about Mission-time LTL over infinite traces, and finite ones have another verdict.
    /// That logic is defined on finite traces.
    pub fn finite_trace_warning(&self, answer: &Answer, domain: Domain, options: &Options) -> Option<Diagnostic> {
        let has_end = |temporal: &Temporal| {
            temporal.steps.as_ref().map_or(temporal.operator.is_one_step(), |steps| steps.high.is_some())
        };
        let is_bounded =
            || self.parsed.occurrences.iter().filter_map(|part| self.parsed.temporal(part.id)).all(has_end);
        let has_model = match answer {
            _ if self.parsed.language != Language::Mltl || domain == Domain::Finite => return None,
            // A long enough prefix of the model is one too.
            Answer::Sat(_)
                if domain == Domain::Nat
                    && self.parsed.definitions.is_empty()
                    && self.parsed.wordings.ready == 0
                    && is_bounded() =>
            {
                return None;
            }
            Answer::Sat(_) => true,
            Answer::Unsat(_) => false,
            Answer::Unknown(_) => return None,
        };
        let verdict = match decide(self.formula(), Domain::Finite, &at_most(options, MOST_TIME_FOR_FINITE_TRACES)) {
            Answer::Sat(_) if !has_model => ["is satisfiable", "is not valid", "does not follow"],
            Answer::Unsat(_) if has_model => ["is unsatisfiable", "is valid", "follows"],
            _ => return None,
        };
        let verdict = verdict[usize::from(self.asks_validity) + usize::from(self.has_turnstile)];
        let message = format!("on finite traces, on which Mission-time LTL is defined, this {verdict}");
        let span = self.parsed.statements.last()?.span.clone();
        Some(Diagnostic::new(span, message, "choose the domain `finite` for that verdict"))
    }

    /// Whether the user wrote `|=`.
    pub fn has_turnstile(&self) -> bool {
        self.has_turnstile
    }

    /// Where the property fails in a countermodel on which the formula has been evaluated, if validity was asked.
    pub fn failure_in(&self, evaluation: &Evaluation) -> Option<Failure> {
        let property = self.parsed.conclusion().map_or(self.parsed.formula.root(), |conclusion| conclusion.id);
        (self.asks_validity && evaluation.holds()).then(|| Failure::locate(evaluation, property, self.parsed.is_ltl()))
    }

    /// The statements that clash, which after `|=` are the rules used and the conclusion. The caller has shown that
    /// the statements, without the negation that validity adds, have no model.
    pub fn clash(&self, domain: Domain, options: &Options) -> Blame {
        let (parsed, mut builder) = (&self.parsed, self.parsed.formula.extend());
        // What a translation added is never dropped, nor blamed.
        let (added, written): (Vec<_>, Vec<_>) = parsed.parts.iter().partition(|part| part.span.is_empty());
        let added = (!added.is_empty()).then(|| builder.all(added.iter().map(|part| part.id).collect()));
        let ids: Vec<_> =
            written.iter().map(|part| builder.all(added.into_iter().chain([part.id]).collect())).collect();
        let found = clash(&builder.finish(parsed.formula.root()), &ids, domain, options);
        let blamed = |&place: &usize| {
            let span = written[place].span.clone();
            let statement = parsed.statements.iter().rfind(|statement| statement.span.contains(&span.start));
            Blamed {
                span,
                label: statement.and_then(|statement| statement.label.clone()),
                is_conclusion: statement.is_some_and(|statement| statement.role == Role::Conclusion),
            }
        };
        Blame { statements: found.parts.iter().map(blamed).collect(), minimal: found.minimal }
    }

    /// The question in one notation. `text` is the one that was read. A text of MPNL is unfolded into one formula
    /// unless `keep` is set; a translation keeps its names unless the notation is LaTeX.
    pub fn formatted(&self, text: &str, notation: Notation, keep: bool) -> Result<String, &'static str> {
        let is_latex = notation == Notation::Latex;
        if keep && is_latex {
            return Err("names and comments can be kept in ASCII and Unicode, but not in LaTeX");
        }
        if is_latex || !keep && self.translation.is_none() {
            return Ok(self.parsed.to_text(notation));
        }
        let respelt = syntax::respell(self.translation().unwrap_or(text), notation == Notation::Unicode);
        let respelt = respelt.ok_or("the text cannot keep its layout in this notation; unfold it instead")?;
        Ok(respelt.trim_end().into())
    }
}

/// The same limits, with at most this much time.
fn at_most(options: &Options, most: Duration) -> Options {
    Options { time: Some(options.time.map_or(most, |time| time.min(most))), ..options.clone() }
}
