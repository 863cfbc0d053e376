//! Finds what parses, but is probably not what was meant.
//!
//! A warning that is often wrong teaches people to ignore all of them, so each rule here asks for more than one sign.

mod ltl;
mod scope;

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::declarations::LetterKind;
use super::diagnostic::{Diagnostic, Span, quote};
use super::formula::{Formula, FormulaId};
use super::lookahead::is_double_dash;
use super::parsed::{Parsed, Role};
use super::patterns::recipe;
use super::program::{Claim, Definition, Kind, Op, Origin, Program};
use super::scan::{Scanned, Symbol};
use super::similar::misspellings;
use super::sizes::MAX_ERRORS;
use crate::limits::Meter;

/// A warning, and when it applies.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Warning {
    /// Its place, message and fix.
    pub diagnostic: Diagnostic,
    /// Whether it applies only if validity is asked, or only if it is not.
    pub if_valid: Option<bool>,
}

/// The warnings for a program without errors, in the order of the text. `claims` are the formulas of its claims.
pub fn warnings(
    source: &Scanned,
    program: &Program,
    parsed: &Parsed,
    claims: &[FormulaId],
    meter: &Meter,
) -> Vec<Warning> {
    let checker = Checker { source, program, parsed, formula: &parsed.formula, claims };
    let letters =
        program.code.iter().filter_map(|step| if let Op::Letter(symbol) = step.op { Some(symbol) } else { None });
    let letters: Vec<_> = letters.collect();
    let formulas =
        program.written_definitions().filter(|known| known.kind == Kind::Formula && known.parameters.is_empty());
    let declared: FxHashSet<_> = parsed.declared.iter().map(|declared| declared.letter.as_str()).collect();
    let undeclared: Vec<_> =
        letters.iter().copied().filter(|&symbol| !declared.contains(source.name(symbol))).collect();
    let plain = parsed.declared.iter().filter(|declared| !matches!(declared.kind, LetterKind::Value { .. }));
    let defined =
        formulas.map(|definition| definition.name.as_str()).chain(plain.map(|declared| declared.letter.as_str()));
    let defined: Vec<_> = defined.chain(["false"]).collect();
    let kinds = [
        misspellings(source, &undeclared, &defined, meter),
        if parsed.is_ltl() { checker.misread_ltl(&undeclared) } else { checker.glued_operators(&undeclared) },
        checker.constants_of_other_tools(&undeclared),
        checker.dash_comments(),
        checker.exclusion_of_lasting_letters(),
        checker.unused_definitions(),
        checker.unused_parameters(),
        checker.lines_that_mislead(),
        checker.comments_in_names(),
        checker.repeated_labels(),
        checker.points_under_strict_semantics(),
    ];
    let mut all: Vec<_> =
        kinds.into_iter().flatten().map(|diagnostic| Warning { diagnostic, if_valid: None }).collect();
    all.extend(checker.arrow_for_turnstile());
    all.extend(checker.rules_on_the_anchor());
    all.sort_by_key(|warning| warning.diagnostic.span.start);
    all.truncate(MAX_ERRORS);
    all
}

struct Checker<'a> {
    source: &'a Scanned<'a>,
    program: &'a Program,
    parsed: &'a Parsed,
    formula: &'a Formula,
    claims: &'a [FormulaId],
}

impl Checker<'_> {
    /// `Gp` and `pUq`, which are letters here and formulas in LTL.
    fn glued_operators(&self, letters: &[usize]) -> Vec<Diagnostic> {
        let names = LazyCell::new(|| self.formula.letters().iter().map(String::as_str).collect::<FxHashSet<_>>());
        let is_operand =
            |name: &str| name.starts_with(char::is_lowercase) && names.contains(name) || matches!(name, "p" | "q");
        let operator = |name: &'_ str| {
            let rest = name.trim_start_matches(['G', 'F', 'X']);
            if rest.len() < name.len() {
                return is_operand(rest).then(|| recipe(&name[..1])).flatten();
            }
            let (left, right) = name.split_once('U')?;
            (is_operand(left) && is_operand(right)).then(|| recipe("U")).flatten()
        };
        let mut seen = FxHashSet::default();
        let warning = |&symbol: &usize| {
            let name = self.source.name(symbol);
            let recipe = operator(name).filter(|_| seen.insert(name))?;
            let message = format!("{} is one letter, and not LTL's \"{}\"", quote(name), recipe.name);
            Some(Diagnostic::new(self.source.span(symbol), message, recipe.help()))
        };
        letters.iter().filter_map(warning).take(MAX_ERRORS).collect()
    }

    /// `tt`, `ff` and LTL's `LAST`, which are letters here.
    fn constants_of_other_tools(&self, letters: &[usize]) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let warning = |&symbol: &usize| {
            let name = self.source.bare_name(symbol);
            let (meaning, constant) = match name {
                "tt" => ("the constant", "true"),
                "ff" => ("the constant", "false"),
                "LAST" | "Last" | "last" if self.parsed.is_ltl() => ("the last step", "wX false"),
                _ => return None,
            };
            let message = format!("{} is a letter, and not {meaning} that it is to other tools", quote(name));
            let help = format!("write `{constant}` for that, or declare the letter, as in `state {name}`");
            seen.insert(name).then(|| Diagnostic::new(self.source.span(symbol), message, help).replace(constant))
        };
        letters.iter().filter_map(warning).collect()
    }

    /// `-- a`, which is a comment in SMV, and here `a`.
    fn dash_comments(&self) -> Vec<Diagnostic> {
        let source = self.source;
        let negations = self.program.code.iter().filter(|step| step.op == Op::Not).map(|step| step.span.start);
        let negations = LazyCell::new(|| negations.collect::<FxHashSet<_>>());
        let is_comment = |&index: &usize| {
            is_double_dash(source, index)
                && negations.contains(&source.span(index).start)
                && !(source.touches(index) && source.symbol(index - 1) == Symbol::Minus)
                && (source.starts_line(index) || index == 0 || !source.touches(index + 2))
        };
        let warning = |index: usize| {
            let message = "`--` is two negations and starts no comment, so what follows stays in force";
            // Without the rest of its line, the text must still have a statement, and each operator its operand.
            let is_whole_line = source.starts_line(index) && !source.symbol(index - 1).is_connective()
                || index == 0 && self.claims.len() > 1;
            Diagnostic::new(source.spanning(index, index + 1), message, "comments start with # or //")
                .replace_if(is_whole_line, "#")
        };
        (0..source.count()).filter(is_comment).map(warning).take(MAX_ERRORS).collect()
    }

    fn unused_definitions(&self) -> Vec<Diagnostic> {
        let mut used = vec![false; self.program.definitions.len()];
        for instruction in &self.program.code {
            if let Op::Call(definition) = instruction.op {
                used[definition + usize::from(self.program.definitions[definition].origin == Origin::Numeric)] = true;
            }
        }
        let unused = self
            .program
            .definitions
            .iter()
            .zip(used)
            .filter(|(known, is_used)| !is_used && known.origin == Origin::Written);
        let warnings = unused.map(|(definition, _)| {
            let message = format!("{} is defined but never used", quote(&definition.name));
            let help = "a definition states nothing by itself: use it in a statement, or remove it";
            Diagnostic::new(definition.name_span.clone(), message, help).edit(self.removable(&definition.span), "")
        });
        warnings.take(MAX_ERRORS).collect()
    }

    /// A parameter that the body does not use, as when it is misspelt there.
    fn unused_parameters(&self) -> Vec<Diagnostic> {
        let warning = |definition: &Definition| {
            let (name, _) = definition.parameters.iter().find(|(_, kind)| kind.is_none())?;
            let message = format!("{} does not use its parameter {}", quote(&definition.name), quote(name));
            Some(Diagnostic::new(definition.name_span.clone(), message, "check its spelling in the body, or remove it"))
        };
        self.program.written_definitions().filter_map(warning).take(MAX_ERRORS).collect()
    }

    /// The bytes of a statement, with its `;` and line break if it has a line to itself.
    fn removable(&self, span: &Span) -> Span {
        let (before, after) = (&self.source.text[..span.start], &self.source.text[span.end..]);
        let follows_semicolon = before.trim_end().ends_with(';') || before.trim_end().is_empty();
        let rest = after.trim_start_matches(' ');
        let (has_semicolon, rest) =
            rest.strip_prefix(';').map_or((false, rest), |rest| (true, rest.trim_start_matches(' ')));
        // The `;` may be all that keeps the next line from continuing the one before.
        if has_semicolon && !follows_semicolon {
            return span.clone();
        }
        let rest =
            if before.is_empty() || before.ends_with('\n') { rest.strip_prefix('\n').unwrap_or(rest) } else { rest };
        span.start..self.source.text.len() - rest.len()
    }

    /// A bullet that is read as a negation, `strict` without `semantics`, and an operator of LTL at the end of a line.
    fn lines_that_mislead(&self) -> Vec<Diagnostic> {
        let source = self.source;
        let warning = |claim: &Claim| {
            let (first, span) = (claim.first, source.span(claim.first));
            if source.symbol(first) == Symbol::Minus && !source.touches(first + 1) && self.claims.len() > 1 {
                let help = "remove it if it marks an item of a list; write ! for a negation";
                return Some(Diagnostic::new(span, "this dash negates what follows it", help));
            }
            if first == 0 && source.name(0) == "strict" && claim.span == span && !self.parsed.is_ltl() {
                let error = Diagnostic::new(
                    span,
                    "`strict` alone is a letter",
                    "for no point intervals, write `semantics strict`",
                );
                return Some(error);
            }
            let last = &self.program.code[claim.code.clone()].iter().rfind(|step| matches!(step.op, Op::Letter(_)))?;
            let Op::Letter(last) = last.op else { return None };
            let is_cut = source.span(last).end == claim.span.end
                && source.starts_line(last + 1)
                && !matches!(source.symbol(last + 1), Symbol::Semicolon | Symbol::Turnstile | Symbol::Let);
            if self.parsed.is_ltl() {
                return ltl::word_at_line_end(source, last).filter(|_| is_cut && claim.role != Role::Declaration);
            }
            let recipe = recipe(source.name(last))
                .filter(|_| is_cut && claim.role != Role::Declaration && is_operator_of_ltl(source.name(last)))?;
            let message = format!(
                "{} is a letter that ends its statement, and not LTL's \"{}\"",
                quote(source.name(last)),
                recipe.name
            );
            Some(Diagnostic::new(source.span(last), message, recipe.help()))
        };
        self.program.claims.iter().filter_map(warning).take(MAX_ERRORS).collect()
    }

    /// `task#1`, which is the letter `task` and a comment.
    fn comments_in_names(&self) -> Vec<Diagnostic> {
        let text = self.source.text;
        let is_inside = |comment: &&Span| {
            text[..comment.start].ends_with(char::is_alphanumeric)
                && text[comment.start..].strip_prefix('#').is_some_and(|rest| rest.starts_with(char::is_alphanumeric))
        };
        let warning = |comment: &Span| {
            let help = "write _ inside a name, or put a space before the comment";
            Diagnostic::new(comment.clone(), "`#` starts a comment, also in the middle of a name", help)
        };
        self.source.comments.iter().filter(is_inside).map(warning).take(MAX_ERRORS).collect()
    }

    fn repeated_labels(&self) -> Vec<Diagnostic> {
        let mut seen = FxHashSet::default();
        let labels = self.program.claims.iter().filter_map(|claim| claim.label.clone());
        let repeated = labels.filter(|label| !seen.insert(&self.source.text[label.clone()]));
        let warning = |label: Span| {
            let message = format!("an earlier statement is labelled {} too", quote(&self.source.text[label.clone()]));
            Diagnostic::new(label, message, "give each its own label, so that clashes and proofs can tell them apart")
        };
        repeated.map(warning).take(MAX_ERRORS).collect()
    }

    fn points_under_strict_semantics(&self) -> Vec<Diagnostic> {
        let point = self.program.strict.as_ref().and_then(|_| self.program.code.iter().find(|step| step.op == Op::Pi));
        let help = "there are no point intervals; the shortest have len=1";
        Vec::from_iter(
            point.map(|step| {
                Diagnostic::new(step.span.clone(), "`pi` is false everywhere under strict semantics", help)
            }),
        )
    }
}

/// Whether a letter of this name is hardly ever meant as one.
fn is_operator_of_ltl(name: &str) -> bool {
    matches!(name, "G" | "F" | "X" | "U" | "GF" | "FG" | "always" | "eventually" | "until")
}
