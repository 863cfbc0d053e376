//! Finds rules that reach less far than they seem to: over one statement, the anchor, or the very same interval.

use std::cell::LazyCell;

use rustc_hash::FxHashSet;

use super::{Checker, Warning};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::{FormulaId, Modality, Node};
use crate::syntax::parsed::Role;
use crate::syntax::parser::mistakes;
use crate::syntax::program::{Claim, Instruction, Op};
use crate::syntax::scan::{Shape, Symbol};
use crate::syntax::sizes::MAX_ERRORS;
use crate::syntax::temporal::{Tense, prefixes};
use crate::syntax::wording::Value;

impl Checker<'_> {
    fn has_several_statements(&self) -> bool {
        self.program.claims.iter().filter(|claim| claim.role != Role::Declaration).nth(1).is_some()
    }

    /// Whether a formula is under `[G]`, or under LTL's `G`.
    fn is_invariant(&self, id: FormulaId) -> bool {
        matches!(self.formula.node(id), Node::Box(Modality::Global, _))
            || self.parsed.temporal(id).is_some_and(|temporal| temporal.operator == Tense::Always)
    }

    /// `rule1; rule2 -> property`, where the arrow does not reach back to `rule1`.
    pub(super) fn arrow_for_turnstile(&self) -> Option<Warning> {
        let last =
            self.program.claims.last().filter(|last| self.has_several_statements() && last.role == Role::Rule)?;
        Some(Warning { diagnostic: mistakes::arrow_for_turnstile(self.source, last.arrow?), if_valid: Some(true) })
    }

    /// `req -> <r>ack` among rules under `[G]`, where nothing puts `req` on the anchor; and `[G]req -> <r>ack`.
    pub(super) fn rules_on_the_anchor(&self) -> Vec<Warning> {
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

    /// `exclusive(meeting, lunch)`, which lets a meeting sit in the middle of lunch.
    pub(super) fn exclusion_of_lasting_letters(&self) -> Vec<Diagnostic> {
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
}
