//! Finds what parses, but is probably not what was meant.
//!
//! A warning that is often wrong teaches people to ignore all of them, so each rule here asks for more than one sign.

mod ltl;

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::declarations::LetterKind;
use super::diagnostic::{Diagnostic, Span, quote};
use super::formula::{Formula, FormulaId, Modality, Node};
use super::lookahead::is_double_dash;
use super::parsed::{Parsed, Role};
use super::parser::mistakes;
use super::patterns::recipe;
use super::program::{Claim, Definition, Instruction, Kind, Op, Origin, Program};
use super::scan::{Scanned, Shape, Symbol};
use super::similar::misspellings;
use super::sizes::MAX_ERRORS;
use super::temporal::{Tense, prefixes};
use super::wording::Value;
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

    /// `exclusive(meeting, lunch)`, which lets a meeting sit in the middle of lunch.
    fn exclusion_of_lasting_letters(&self) -> Vec<Diagnostic> {
        let lasting = LazyCell::new(|| self.lasting_letters());
        let warning = |step: &Instruction| {
            let id = self.parsed.occurrences.iter().find(|part| part.span == step.span)?.id;
            let (_, _, &[Value::Formula(a), Value::Formula(b)]) = self.parsed.call(id)? else { return None };
            let (Node::Box(Modality::Global, body), both) = (self.formula.node(id), Node::And(vec![a, b])) else {
                return None;
            };
            matches!(self.formula.node(*body), Node::Not(inner) if *self.formula.node(*inner) == both).then_some(())?;
            let name = self.parsed.written_letter([a, b].into_iter().find(|letter| lasting.contains(letter))?)?;
            let message =
                format!("{} lasts, and `exclusive` only keeps the two off the very same interval", quote(&name));
            let help = "to keep them from overlapping, declare them as in `activity a lasts 30..90`, and write `disjoint(a, b)`";
            let warning = Diagnostic::new(step.span.clone(), message, help);
            let are_declared = [a, b].iter().all(|id| self.parsed.declared.iter().any(|declared| declared.id == *id));
            let is_sure = are_declared && a != b && self.source.text[step.span.clone()].starts_with("exclusive");
            Some(if is_sure {
                warning.edit(step.span.start..step.span.start + "exclusive".len(), "disjoint")
            } else {
                warning
            })
        };
        let calls =
            self.program.code.iter().filter(
                |step| matches!(step.op, Op::Call(called) if self.program.definitions[called].name == "exclusive"),
            );
        calls.take(MAX_ERRORS).filter_map(warning).collect()
    }

    /// The letters that some rule or declaration gives a length other than 0, as `a -> len in [2,5]` does.
    fn lasting_letters(&self) -> FxHashSet<FormulaId> {
        let formula = self.formula;
        let is_length = |id: &FormulaId| matches!(*formula.node(*id), Node::Len(comparison, constant) if comparison.lengths(constant).end > 1);
        let has_length = |id: &FormulaId| match formula.node(*id) {
            Node::And(all) => all.iter().any(|&one| {
                is_length(&one) || matches!(formula.node(one), Node::And(inner) if inner.iter().any(is_length))
            }),
            _ => is_length(id),
        };
        let subjects = formula.ids().filter_map(|id| match formula.node(id) {
            Node::Implies([letter, length]) if has_length(length) => Some(*letter),
            _ => None,
        });
        subjects.filter(|&id| matches!(formula.node(id), Node::Letter(_))).collect()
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

    fn has_several_statements(&self) -> bool {
        self.program.claims.iter().filter(|claim| claim.role != Role::Declaration).nth(1).is_some()
    }

    /// Whether a formula is under `[G]`, or under LTL's `G`.
    fn is_invariant(&self, id: FormulaId) -> bool {
        matches!(self.formula.node(id), Node::Box(Modality::Global, _))
            || self.parsed.temporal(id).is_some_and(|temporal| temporal.operator == Tense::Always)
    }

    /// `rule1; rule2 -> property`, where the arrow does not reach back to `rule1`.
    fn arrow_for_turnstile(&self) -> Option<Warning> {
        let last =
            self.program.claims.last().filter(|last| self.has_several_statements() && last.role == Role::Rule)?;
        Some(Warning { diagnostic: mistakes::arrow_for_turnstile(self.source, last.arrow?), if_valid: Some(true) })
    }

    /// `req -> <r>ack` among rules under `[G]`, where nothing puts `req` on the anchor; and `[G]req -> <r>ack`.
    fn rules_on_the_anchor(&self) -> Vec<Warning> {
        let (source, formula) = (self.source, self.formula);
        let is_global = |id| self.is_invariant(id) || matches!(formula.node(id), Node::Diamond(Modality::Global, _));
        let all = || self.program.claims.iter().zip(self.claims);
        let has_invariant = all().any(|(claim, &id)| claim.role != Role::Declaration && self.is_invariant(id));
        let (is_ltl, are_several) = (self.parsed.is_ltl(), self.has_several_statements());
        let [always, anchor, each] =
            if is_ltl { ["G", "step 0", "at every step"] } else { ["[G]", "the anchor", "on every interval"] };
        let on_anchor = LazyCell::new(|| self.read_on_anchor());
        let warning = |(place, (claim, &id)): (usize, (&Claim, &FormulaId))| {
            let (arrow, &Node::Implies([trigger, response])) = (claim.arrow?, formula.node(id)) else { return None };
            if claim.role != Role::Rule || !are_several || is_global(response) {
                return None;
            }
            let conjuncts =
                if let Node::And(all) = formula.node(trigger) { &all[..all.len().min(16)] } else { &[trigger] };
            let mut letters = conjuncts
                .iter()
                .filter(|&&id| matches!(formula.node(id), Node::Letter(_)) && self.parsed.temporal(id).is_none())
                .peekable();
            let starts_always = source.symbol(claim.first) == Symbol::Modal(Shape::Box, Some('G'))
                || is_ltl && prefixes(source, claim.first) == [Tense::Always];
            let (message, start) = if starts_always {
                if arrow != claim.first + 2 + usize::from(source.symbol(claim.first + 1) == Symbol::Not) {
                    return None;
                }
                (
                    format!("{always} covers only the letter after it, and not the implication"),
                    source.span(claim.first + 1).start,
                )
            } else if has_invariant && letters.peek().is_some() && letters.all(|letter| !on_anchor.contains(letter)) {
                (format!("this rule speaks of {anchor} alone, where nothing makes it apply"), claim.span.start)
            } else {
                return None;
            };
            let help = format!("write {always}(…) around a rule that holds {each}");
            let diagnostic = Diagnostic::new(claim.span.clone(), message, help)
                .replace(format!("{always}({})", &source.text[start..claim.span.end]));
            // Asked for validity, the last arrow has a warning of its own.
            Some(Warning { diagnostic, if_valid: (place + 1 == self.claims.len()).then_some(false) })
        };
        all().enumerate().filter_map(warning).take(MAX_ERRORS).collect()
    }

    /// The subformulas that some statement reads on the anchor, other than as the trigger of a rule.
    fn read_on_anchor(&self) -> FxHashSet<FormulaId> {
        let stated = |(claim, &id): (&Claim, &FormulaId)| match self.formula.node(id) {
            Node::Implies([_, response]) if claim.role == Role::Rule => *response,
            _ => id,
        };
        let mut pending: Vec<_> = self.program.claims.iter().zip(self.claims).map(stated).collect();
        let mut seen = FxHashSet::default();
        while let Some(id) = pending.pop() {
            let node = self.formula.node(id);
            if seen.insert(id) && !matches!(node, Node::Diamond(..) | Node::Box(..)) {
                pending.extend(node.children());
            }
        }
        seen
    }
}

/// Whether a letter of this name is hardly ever meant as one.
fn is_operator_of_ltl(name: &str) -> bool {
    matches!(name, "G" | "F" | "X" | "U" | "GF" | "FG" | "always" | "eventually" | "until")
}
