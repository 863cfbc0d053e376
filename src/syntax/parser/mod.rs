//! The parser: from symbols to a [`Program`].
//!
//! Each file reads one level of the grammar, and uses only those below it: statements here, then definitions and
//! declarations, formulas, modalities or temporal operators, lengths and numbers. MPNL and LTL share all but their
//! operators. Whether a name is a number or a formula is known from its definition, which comes first.
//! After an error the parser goes on with the next statement.

mod declarations;
mod definitions;
mod formulas;
mod lengths;
mod ltl_mistakes;
pub mod mistakes;
mod modalities;
mod numbers;
mod reader;
mod temporal;

use rustc_hash::FxHashSet;

use self::mistakes::found;
use self::reader::Reader;
use super::diagnostic::{Diagnostic, Span};
use super::lookahead::{
    ends_ltl_formula, ends_operand, is_declaration, is_specification_keyword, label_colon, semantics,
};
use super::parsed::Role;
use super::program::{Claim, Program};
use super::scan::{Scanned, Symbol};
use super::sizes::MAX_ERRORS;
use super::temporal::infix;
use crate::limits::Meter;

/// What the text says, as far as it is free of errors, and the errors.
pub fn program<'a>(source: &'a Scanned<'a>, meter: &'a Meter) -> (Program, Vec<Diagnostic>) {
    let mut parser =
        Statements { reader: Reader::new(source, meter), turnstile: None, broken: <_>::default(), read: 0, failed: 0 };
    parser.reader.add_ready_patterns();
    let mut errors = Vec::new();
    while errors.len() < MAX_ERRORS && parser.failed < 4 * MAX_ERRORS {
        while parser.reader.eat(Symbol::Semicolon) {}
        if parser.reader.peek() == Symbol::End {
            break;
        }
        errors.extend(parser.statement_or_skip());
    }
    let program = parser.reader.program;
    if errors.is_empty() && program.claims.is_empty() {
        errors.push(mistakes::nothing_stated(source, &program));
    }
    errors.extend(mistakes::look_alikes(source).into_iter().chain(mistakes::second_question(source)));
    (program, errors)
}

/// The state of the list of statements.
struct Statements<'a> {
    reader: Reader<'a>,
    /// The `|=`, once it has been read.
    turnstile: Option<Span>,
    /// The names whose definitions have an error. What uses one is passed over, so that one fault gives one error.
    broken: FxHashSet<&'a str>,
    /// How many statements and definitions have been read.
    read: usize,
    /// How many of them had an error, reported or not. Wording an error may take a pass over the text.
    failed: usize,
}

impl<'a> Statements<'a> {
    fn statement_or_skip(&mut self) -> Option<Diagnostic> {
        let (source, first) = (self.reader.source, self.reader.at);
        let (mark, claims) = (self.reader.mark(), self.reader.program.claims.len());
        let result = self.statement().map_err(|error| {
            mistakes::dash_comment(source, self.reader.at)
                .filter(|dashes| dashes.span.start <= error.span.start)
                .unwrap_or(error)
        });
        self.read += 1;
        self.failed += usize::from(result.is_err());
        self.reader.parameters.clear();
        self.reader.defining = "";
        let end = if result.is_ok() { self.reader.at } else { self.next_statement(first) };
        let uses_broken = !self.broken.is_empty() && (first..end).any(|index| self.broken.contains(source.name(index)));
        if result.is_err() || uses_broken {
            let name = source.name(first + 1);
            if (source.symbol(first) == Symbol::Let || is_declaration(source, first)) && !name.is_empty() {
                self.broken.insert(name);
            }
            if result.is_err() {
                self.reader.go_back(mark);
            }
            self.reader.program.claims.truncate(claims);
            self.reader.at = end;
        }
        result.err().filter(|_| !uses_broken)
    }

    /// Where to go on after an error in the statement that starts at the symbol `first`.
    fn next_statement(&self, first: usize) -> usize {
        let source = self.reader.source;
        let mut depth = 0_usize;
        let starts_statement = |&index: &usize| {
            let (before, symbol) = (source.symbol(index - 1), source.symbol(index));
            match before {
                Symbol::Open(_) if !self.reader.unclosed[index - 1] => depth += 1,
                Symbol::Close(_) => depth = depth.saturating_sub(1),
                _ => {}
            }
            let waits = before.is_connective()
                || matches!(before, Symbol::Not | Symbol::Modal(..) | Symbol::Open(_) | Symbol::Compare(_))
                || matches!(before, Symbol::Comma | Symbol::Colon | Symbol::Turnstile | Symbol::Define)
                || source.language.is_ltl() && (!ends_ltl_formula(source, index - 1) || infix(source, index).is_some());
            let is_new_line = source.starts_line(index)
                && (depth == 0 && !waits && (!ends_operand(symbol) || symbol == Symbol::Turnstile)
                    || label_colon(source, index).is_some());
            index >= self.reader.at
                && (symbol == Symbol::Let || symbol == Symbol::Semicolon && depth == 0 || is_new_line)
        };
        (first + 1..source.count()).find(starts_statement).unwrap_or(source.count())
    }

    fn statement(&mut self) -> Result<(), Diagnostic> {
        let (source, first) = (self.reader.source, self.reader.at);
        if let Some((end, is_strict)) = semantics(source, first) {
            return self.semantics(end, is_strict);
        }
        if !source.language.is_ltl()
            && source.name(first).eq_ignore_ascii_case("semantics")
            && (source.symbol(first + 1) == Symbol::Colon
                || !source.name(first + 1).is_empty() && !source.starts_line(first + 1))
        {
            let help = "write `semantics strict` or `semantics non-strict`";
            return Err(Diagnostic::new(source.span(first), "this names no semantics that MPNL has", help));
        }
        if self.reader.eat(Symbol::Let) {
            return self.reader.definition(first);
        }
        let is_late = self.turnstile.is_some();
        if is_declaration(source, first) {
            return self.declaration();
        }
        let mut label = self.label();
        if self.reader.eat(Symbol::Turnstile) {
            if is_late {
                let help = "ask one question at a time, or join the properties with &";
                return Err(Diagnostic::new(source.span(self.reader.at - 1), "this is a second `|=`", help));
            }
            self.turnstile = Some(source.span(self.reader.at - 1));
            self.reader.commas_separate = false;
            label = label.or_else(|| self.label());
        }
        let (start, code) = (self.reader.at, self.reader.program.code.len());
        let arrow = self.reader.formula()?;
        let (span, code) = (self.reader.since(start), code..self.reader.program.code.len());
        if is_late {
            let help = "move it before the `|=` if it is a rule, or join it to the property with &";
            return Err(Diagnostic::new(span, "only one statement may follow `|=`", help));
        }
        let role = if self.turnstile.is_some() { Role::Conclusion } else { Role::Rule };
        self.reader.program.claims.push(Claim { label, span, first: start, arrow, role, code });
        if self.reader.commas_separate {
            self.reader.eat(Symbol::Comma);
        }
        Ok(())
    }

    fn declaration(&mut self) -> Result<(), Diagnostic> {
        let (first, code) = (self.reader.at, self.reader.program.code.len());
        self.reader.declaration()?;
        let (span, code) = (self.reader.since(first), code..self.reader.program.code.len());
        if self.turnstile.is_some() {
            return Err(Diagnostic::new(
                span,
                "only one statement may follow `|=`",
                "move the declaration before the `|=`",
            ));
        }
        self.reader.program.claims.push(Claim { label: None, span, first, arrow: None, role: Role::Declaration, code });
        Ok(())
    }

    /// Reads `safety:`, or SMV's `LTLSPEC` and `LTLSPEC NAME safety :=`.
    fn label(&mut self) -> Option<Span> {
        let (source, first) = (self.reader.source, self.reader.at);
        if let Some(colon) = label_colon(source, first) {
            self.reader.at = colon + 1;
            return Some(source.spanning(first, colon - 1));
        }
        if !is_specification_keyword(source, first) {
            return None;
        }
        let is_named = source.name(first + 1) == "NAME" && source.symbol(first + 3) == Symbol::Define;
        self.reader.at += if is_named { 4 } else { 1 };
        is_named.then(|| source.span(first + 2))
    }

    fn semantics(&mut self, end: usize, is_strict: bool) -> Result<(), Diagnostic> {
        let first = std::mem::replace(&mut self.reader.at, end);
        let span = self.reader.since(first);
        if self.read > 0 {
            let help = "move it to the top: it holds for the whole text";
            return Err(Diagnostic::new(span, "the semantics must be the first statement", help));
        }
        if !self.reader.ends_statement() {
            let message = format!("expected `;` or a new line, found {}", found(self.reader.source, end));
            let error =
                Diagnostic::new(self.reader.source.span(end), message, "the semantics is a statement of its own");
            return Err(error);
        }
        self.reader.program.strict = is_strict.then_some(span);
        Ok(())
    }
}
