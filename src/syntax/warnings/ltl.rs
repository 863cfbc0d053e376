//! Finds LTL that other tools read in another way, or that says less than it seems to.

use rustc_hash::FxHashSet;

use super::Checker;
use crate::syntax::diagnostic::{Diagnostic, Span, quote};
use crate::syntax::formula::{FormulaId, Node};
use crate::syntax::lookahead::is_specification_keyword;
use crate::syntax::program::{Claim, Connective, Instruction, Op};
use crate::syntax::scan::{Bracket, Scanned, Symbol};
use crate::syntax::sizes::MAX_ERRORS;
use crate::syntax::temporal::{Tense, is_short_letter, prefixes, spaced};

/// The warning for a letter that ends its line and statement, if it is an operator wherever a formula follows.
pub fn word_at_line_end(source: &Scanned, index: usize) -> Option<Diagnostic> {
    let name = source.bare_name(index);
    let is_keyword = name == "LTLSPEC" && !is_specification_keyword(source, index);
    // `release` and `next` are common names, but these are not.
    let is_operator =
        matches!(name, "always" | "eventually" | "globally" | "historically" | "until" | "since" | "unless");
    let message = format!("{} is a letter here, since it ends its line", quote(name));
    let warning = Diagnostic::new(source.span(index), message, "put the formula after it on the same line");
    let gap = source.span(index).end..source.span(index + 1).start;
    (is_keyword || is_operator)
        .then(|| if source.text[gap.clone()].trim().is_empty() { warning.edit(gap, " ") } else { warning })
}

impl Checker<'_> {
    /// The warnings that only LTL has. `letters` are the symbols of the letters without a declaration.
    pub(super) fn misread_ltl(&self, letters: &[usize]) -> Vec<Diagnostic> {
        let mut all = self.fused_operators(letters);
        all.extend(self.groupings());
        let claims = self.program.claims.iter().zip(self.claims);
        all.extend(claims.filter_map(|(claim, &id)| self.past_at_the_start(claim, id)).take(MAX_ERRORS));
        all.extend(self.plain_next_beside_strong());
        all
    }

    /// `Ga`, `GFp0` and `aUb`, which are formulas to some tools. `Gas`, `Fan` and `Go` are words.
    fn fused_operators(&self, letters: &[usize]) -> Vec<Diagnostic> {
        let source = self.source;
        let names: FxHashSet<_> =
            (0..source.count()).map(|index| source.name(index)).filter(|name| !name.is_empty()).collect();
        let is_letter = |name: &str| {
            is_short_letter(name) && name != "o" || names.contains(name) && !name.chars().all(char::is_uppercase)
        };
        let mut seen = FxHashSet::default();
        let warning = |&symbol: &usize| {
            let name = source.bare_name(symbol);
            if !name.contains(char::is_uppercase) || !seen.insert(name) {
                return None;
            }
            // No word starts with two operators, and a past operator shows only by a letter that the text has.
            let rest = name.trim_start_matches(['G', 'F', 'X']);
            let is_doubled = name.len() - rest.len() > 1 && rest.starts_with(char::is_lowercase);
            let past =
                name.strip_prefix(['H', 'O', 'Y', 'Z']).filter(|rest| is_short_letter(rest) && names.contains(rest));
            let pieces = match past.or(is_doubled.then_some(rest)) {
                Some(rest) => vec![&name[..name.len() - rest.len()], rest],
                None => spaced(name, is_letter).filter(|pieces| is_formula(pieces))?,
            };
            let (message, apart) = (format!("{} is read as one letter", quote(name)), pieces.join(" "));
            let help = format!("write {} for the operator, or \"{name}\" in quotes for the letter", quote(&apart));
            Some(Diagnostic::new(source.span(symbol), message, help).replace(apart))
        };
        letters.iter().filter_map(warning).take(MAX_ERRORS).collect()
    }

    /// `a -> b <-> c`, `a | b xor c` and `a U b U c`, which Spot, NuSMV and BLACK do not all group alike.
    fn groupings(&self) -> Vec<Diagnostic> {
        let (mut stack, mut warnings): (Vec<&Instruction>, _) = <(_, Vec<_>)>::default();
        for step in &self.program.code {
            let operands = stack.split_off(stack.len() - self.program.operand_count(step.op));
            // An operand in brackets shares neither end with its operator's formula.
            let is_bare = |inner: &Span| inner.start == step.span.start || inner.end == step.span.end;
            if let Some(inner) = operands.iter().find(|inner| is_disputed(step.op, inner.op) && is_bare(&inner.span))
                && warnings.len() < MAX_ERRORS
            {
                let grouped = format!("({})", &self.source.text[inner.span.clone()]);
                let message =
                    format!("this is read as {} first, and other tools group it differently", quote(&grouped));
                let warning = Diagnostic::new(step.span.clone(), message, "add brackets to say which is meant");
                warnings.push(warning.edit(inner.span.clone(), grouped));
            }
            stack.push(step);
        }
        warnings
    }

    /// A past operator under no future one, as in `H(a -> b)`. It is read at step 0, which has no past.
    fn past_at_the_start(&self, claim: &Claim, id: FormulaId) -> Option<Diagnostic> {
        let (mut pending, mut seen) = (vec![id], FxHashSet::default());
        let (found, tense) = loop {
            let next = pending.pop()?;
            match self.parsed.temporal(next) {
                // `Z false` and `Y true` ask whether there is a past.
                Some(temporal) if matches!(self.formula.node(temporal.operands[0]), Node::True | Node::False) => {}
                Some(temporal) if temporal.operator.is_past() => break (next, temporal.operator),
                _ if seen.insert(next) => pending.extend(self.formula.node(next).children()),
                _ => {}
            }
        };
        let message = format!("{} is read at step 0 alone, which has no past unless the domain is `int`", tense.sign());
        let warning = Diagnostic::new(claim.span.clone(), message, "write G(…) around a rule that holds at every step");
        let is_plain = found == id && self.parsed.temporal(id).is_some_and(|temporal| temporal.steps.is_none());
        Some(if is_plain && prefixes(self.source, claim.first) == [Tense::Historically] {
            warning.edit(self.source.span(claim.first), "G")
        } else {
            warning.replace(format!("G({})", &self.source.text[claim.span.clone()]))
        })
    }

    /// `X` in a text with `X[!]`. Spot, whose notation that is, reads the plain one as weak.
    fn plain_next_beside_strong(&self) -> Option<Diagnostic> {
        let source = self.source;
        let is_strong = |&index: &usize| {
            let mark = index + 2 + usize::from(matches!(source.symbol(index + 2), Symbol::Number(_)));
            source.symbol(index + 1) == Symbol::Open(Bracket::Square)
                && (source.symbol(mark), source.symbol(mark + 1)) == (Symbol::Not, Symbol::Close(Bracket::Square))
        };
        let mut nexts = (0..source.count()).filter(|&index| source.bare_name(index) == "X");
        let plain = nexts.clone().any(|index| is_strong(&index)).then(|| nexts.find(|index| !is_strong(index)))??;
        let message = "`X` is strong here, like `X[!]`, and fails at the last step of a finite trace";
        Some(
            Diagnostic::new(source.span(plain), message, "write wX for the weak one, or X[!] throughout").replace("wX"),
        )
    }
}

/// Whether operators and letters in this order make a formula.
fn is_formula(pieces: &[&str]) -> bool {
    let mut is_complete = false;
    pieces.iter().all(|&piece| {
        let (is_infix, is_prefix) = (matches!(piece, "U" | "W" | "R" | "M"), piece.chars().all(|c| "GFX".contains(c)));
        std::mem::replace(&mut is_complete, !is_infix && !is_prefix) == is_infix
    }) && is_complete
}

/// Whether tools disagree on how these two operators group, where the inner one has no brackets.
fn is_disputed(outer: Op, inner: Op) -> bool {
    use Connective::{Iff, Implies, LeadsTo, Or, Xor};
    match (outer, inner) {
        (Op::Join(outer, _), Op::Join(inner, _)) => {
            matches!((outer, inner), (Iff, Implies) | (Xor, Or) | (Iff | Implies | LeadsTo, LeadsTo))
        }
        (Op::Temporal(outer, _), Op::Temporal(inner, _)) => outer.is_binary() && inner.is_binary(),
        _ => false,
    }
}
