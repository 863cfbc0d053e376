//! A text read as a question for the solver.

use std::borrow::Cow;
use std::time::Duration;

use super::entailment::Entailment;
use super::failure::Failure;
use super::language::Language;
use crate::decide::{Answer, Options, clash, decide};
use crate::limits::Meter;
use crate::model::{Domain, Evaluation, Model};
use crate::syntax::{self, Diagnostic, Formula, FormulaId, Notation, Parsed, Role, Span, Statement};
use crate::translate::ltl::{self, Trace, Translation};

/// The longest search for a model of the rules alone. The question has been answered by then.
const MOST_TIME_FOR_RULES: Duration = Duration::from_secs(2);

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
    language: Language,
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
    /// interval of every model, or in LTL at the start of every trace.
    pub fn read(text: &str, language: Language, valid: bool) -> Result<Self, Vec<Diagnostic>> {
        Self::read_until(text, language, valid, &Meter::unlimited())
    }

    /// Like [`read`](Self::read), but it gives `None` if the time limit runs out first.
    #[doc(hidden)]
    pub fn read_within(
        text: &str,
        language: Language,
        valid: bool,
        time: Option<Duration>,
    ) -> Result<Option<Self>, Vec<Diagnostic>> {
        let meter = Meter::new(time.map(|time| time.max(LEAST_TIME_FOR_READING)), usize::MAX);
        match Self::read_until(text, language, valid, &meter) {
            Err(_) if meter.is_overdue() => Ok(None),
            result => result.map(Some),
        }
    }

    fn read_until(text: &str, language: Language, valid: bool, meter: &Meter) -> Result<Self, Vec<Diagnostic>> {
        let Some(dialect) = language.dialect() else {
            let parsed = syntax::read_within(text, meter)?;
            let has_turnstile = parsed.conclusion().is_some();
            let (negated, warnings) = ((valid && !has_turnstile).then(|| parsed.asked(true)), parsed.warnings(valid));
            let (text, asks_validity) = (text.to_owned(), valid || has_turnstile);
            return Ok(Self {
                text,
                language,
                parsed,
                negated,
                asks_validity,
                has_turnstile,
                warnings,
                translation: None,
            });
        };
        let specification = ltl::parse(text, dialect, meter)?;
        let translation =
            ltl::translate(&specification, valid, meter).map_err(|limit| vec![Diagnostic::from_limit(limit)])?;
        let parsed = syntax::read_within(&translation.text, meter).map_err(|errors| {
            let message = format!("the translation into MPNL is past a limit: {}", errors[0].message);
            vec![Diagnostic::new(0..0, message, "split the formula, naming inner parts by letters")]
        })?;
        let has_turnstile = specification.has_conclusion();
        let mut warnings = specification.warnings;
        warnings.extend(specification.validity_warning.filter(|_| valid));
        let (text, asks_validity, translation) = (text.to_owned(), valid || has_turnstile, Some(translation));
        Ok(Self { text, language, parsed, negated: None, asks_validity, has_turnstile, warnings, translation })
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

    /// For LTL, a model of [`formula`](Self::formula) as a trace.
    pub fn trace(&self, model: &Model) -> Option<Trace> {
        self.translation.as_ref().map(|translation| Trace::new(model, &translation.letters))
    }

    /// What `answer`, the verdict on [`formula`](Self::formula), means for a text with `|=`. It is `None` for other
    /// texts, and without a verdict. If the property follows, this decides the rules alone, for at most two seconds.
    pub fn entailment(&self, answer: &Answer, domain: Domain, options: &Options) -> Option<Entailment> {
        match answer {
            Answer::Sat(_) if self.has_turnstile => Some(Entailment::DoesNotFollow),
            Answer::Unsat(_) if self.has_turnstile => {
                let mut options = options.clone();
                options.time = Some(options.time.map_or(MOST_TIME_FOR_RULES, |time| time.min(MOST_TIME_FOR_RULES)));
                Some(Entailment::after_refutation(&decide(&self.parsed.premises(), domain, &options)))
            }
            _ => None,
        }
    }
}

#[doc(hidden)]
impl Question {
    /// The statements and names of the text, or for LTL of its translation. Its ids are those of the formula.
    pub fn parsed(&self) -> &Parsed {
        &self.parsed
    }

    /// The text that was read.
    pub fn text(&self) -> &str {
        &self.text
    }

    /// Each statement, with its bytes in the text unless it is `semantics strict` or was added by a translation.
    pub(crate) fn origins(&self) -> impl Iterator<Item = (&Statement, Option<Span>)> {
        self.parsed.statements.iter().enumerate().map(|(place, statement)| match &self.translation {
            Some(translation) => (statement, translation.origins[place].clone()),
            None => (statement, (statement.role != Role::Semantics).then(|| statement.span.clone())),
        })
    }

    /// The conjuncts of [`formula`](Self::formula) that stand for what the user wrote.
    pub(crate) fn written_conjuncts(&self) -> Vec<FormulaId> {
        match &self.negated {
            Some(negated) => vec![negated.root()],
            None => self.origins().filter_map(|(statement, origin)| origin.and(Some(statement.conjunct))).collect(),
        }
    }

    /// How the user wrote a letter of the formula, unless a translation added it.
    pub(crate) fn written_letter<'a>(&'a self, name: &'a str) -> Option<&'a str> {
        let Some(Translation { letters, .. }) = &self.translation else { return Some(name) };
        letters.iter().find(|letter| letter.1 == name).map(|letter| letter.0.as_str())
    }

    /// The name in the formula of a letter that the user wrote. A translation changes some.
    pub(crate) fn letter_in_formula<'a>(&'a self, name: &'a str) -> &'a str {
        let mut letters = self.translation.iter().flat_map(|translation| &translation.letters);
        letters.find(|letter| letter.0 == name).map_or(name, |letter| &letter.1)
    }

    /// A question with the same rules, of which the negation of each means what it should. The usual translation of
    /// LTL defines its letters in one direction only. It is `None` if the longer translation is past a limit.
    pub(crate) fn with_negatable_rules(&self) -> Option<Cow<'_, Self>> {
        let Some(dialect) = self.language.dialect() else { return Some(Cow::Borrowed(self)) };
        let meter = Meter::unlimited();
        let translation = ltl::translate_rules(&ltl::parse(&self.text, dialect, &meter).ok()?, &meter).ok()?;
        let (parsed, translation) = (syntax::read(&translation.text).ok()?, Some(translation));
        Some(Cow::Owned(Self { parsed, translation, asks_validity: false, has_turnstile: false, ..self.clone() }))
    }

    /// Whether the user wrote `|=`.
    pub fn has_turnstile(&self) -> bool {
        self.has_turnstile
    }

    /// Where the property fails in a countermodel, unless validity was not asked or the meter runs out.
    pub fn failure(&self, model: &Model, meter: &Meter) -> Option<Failure> {
        let evaluation = self.asks_validity.then(|| Evaluation::new(self.formula(), model, meter))?.ok()?;
        self.failure_in(&evaluation)
    }

    /// Like [`failure`](Self::failure), where the formula has been evaluated already.
    pub fn failure_in(&self, evaluation: &Evaluation) -> Option<Failure> {
        let property = self.parsed.conclusion().map_or(self.parsed.formula.root(), |conclusion| conclusion.id);
        (self.asks_validity && evaluation.holds()).then(|| Failure::locate(evaluation, property))
    }

    /// The statements that clash, which after `|=` are the rules used and the conclusion. The caller has shown that
    /// the statements, without the negation that validity adds, have no model.
    pub fn clash(&self, domain: Domain, options: &Options) -> Blame {
        let (parsed, mut builder) = (&self.parsed, self.parsed.formula.extend());
        let blamed = |span: &Span, statement: Option<&syntax::Statement>| Blamed {
            span: span.clone(),
            label: statement.and_then(|statement| statement.label.clone()),
            is_conclusion: statement.is_some_and(|statement| statement.role == Role::Conclusion),
        };
        let (ids, mut candidates): (Vec<_>, Vec<_>) = match &self.translation {
            None => parsed
                .parts
                .iter()
                .map(|part| (part.id, Some(blamed(&part.span, parsed.statement_at(part.span.start)))))
                .unzip(),
            Some(Translation { origins, .. }) => {
                // The rules that only define letters are never dropped.
                let all = || parsed.statements.iter().zip(origins);
                let fixed = builder
                    .all(all().filter(|(_, origin)| origin.is_none()).map(|(statement, _)| statement.id).collect());
                let written = all().filter_map(|(statement, origin)| Some((statement, origin.as_ref()?)));
                written
                    .map(|(statement, span)| {
                        (builder.all(vec![fixed, statement.conjunct]), Some(blamed(span, Some(statement))))
                    })
                    .unzip()
            }
        };
        let found = clash(&builder.finish(parsed.formula.root()), &ids, domain, options);
        Blame {
            statements: found.parts.iter().filter_map(|&part| candidates[part].take()).collect(),
            minimal: found.minimal,
        }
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
        let respelt = syntax::respell(self.translation().unwrap_or(text), &self.parsed, notation == Notation::Unicode);
        let respelt = respelt.ok_or("the text cannot keep its layout in this notation; unfold it instead")?;
        Ok(respelt.trim_end().into())
    }
}
