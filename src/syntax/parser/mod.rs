//! The parser: from symbols to a [`Program`].
//!
//! Each file reads one level of the grammar, and uses only those below it: statements here, then formulas, modalities,
//! lengths and numbers. Whether a name is a number or a formula is known from its definition, which comes first.
//! After an error the parser goes on with the next statement.

mod formulas;
mod lengths;
pub mod mistakes;
mod modalities;
mod numbers;
mod reader;

use rustc_hash::FxHashSet;

use self::mistakes::found;
use self::reader::{Meaning, Reader};
use super::diagnostic::{Diagnostic, Span, quote};
use super::formula::Comparison;
use super::lookahead::{ends_operand, label_colon, semantics};
use super::program::{Claim, Definition, Kind, Op, Program};
use super::scan::{Bracket, Scanned, Symbol};
use super::sizes::MAX_ERRORS;
use crate::limits::Meter;

/// The most parameters of one definition.
const MOST_PARAMETERS: usize = 64;

const DEFINITIONS: &str = "a definition reads `let short = len<2` or `let every(a, n) = [G](a -> <r n><r>a)`";

/// What the text says, as far as it is free of errors, and the errors.
pub fn program<'a>(source: &'a Scanned<'a>, meter: &'a Meter) -> (Program, Vec<Diagnostic>) {
    let mut parser =
        Statements { reader: Reader::new(source, meter), turnstile: None, broken: <_>::default(), read: 0, failed: 0 };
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
        errors.push(mistakes::nothing_stated(source, &program.definitions));
    }
    errors.extend(mistakes::look_alikes(source));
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
        let result = self.statement();
        self.read += 1;
        self.failed += usize::from(result.is_err());
        self.reader.parameters.clear();
        self.reader.defining = "";
        let end = if result.is_ok() { self.reader.at } else { self.next_statement(first) };
        let uses_broken = !self.broken.is_empty() && (first..end).any(|index| self.broken.contains(source.name(index)));
        if result.is_err() || uses_broken {
            let name = source.name(first + 1);
            if source.symbol(first) == Symbol::Let && !name.is_empty() {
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
                || matches!(before, Symbol::Comma | Symbol::Colon | Symbol::Turnstile | Symbol::Define);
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
        if source.name(first).eq_ignore_ascii_case("semantics")
            && (source.symbol(first + 1) == Symbol::Colon
                || !source.name(first + 1).is_empty() && !source.starts_line(first + 1))
        {
            let help = "write `semantics strict` or `semantics non-strict`";
            return Err(Diagnostic::new(source.span(first), "this names no semantics that MPNL has", help));
        }
        if self.reader.eat(Symbol::Let) {
            return self.definition(first);
        }
        let is_late = self.turnstile.is_some();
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
        let is_conclusion = self.turnstile.is_some();
        self.reader.program.claims.push(Claim { label, span, first: start, arrow, is_conclusion, code });
        if self.reader.commas_separate {
            self.reader.eat(Symbol::Comma);
        }
        Ok(())
    }

    fn label(&mut self) -> Option<Span> {
        let first = self.reader.at;
        let colon = label_colon(self.reader.source, first)?;
        self.reader.at = colon + 1;
        Some(self.reader.source.spanning(first, colon - 1))
    }

    fn semantics(&mut self, end: usize, is_strict: bool) -> Result<(), Diagnostic> {
        let first = std::mem::replace(&mut self.reader.at, end);
        let span = self.reader.since(first);
        if self.read > 0 {
            let help = "move it to the top: it holds for the whole text";
            return Err(Diagnostic::new(span, "the semantics must be the first statement", help));
        }
        if !ends_statement(&self.reader) {
            let message = format!("expected `;` or a new line, found {}", found(self.reader.source, end));
            let error =
                Diagnostic::new(self.reader.source.span(end), message, "the semantics is a statement of its own");
            return Err(error);
        }
        self.reader.program.strict = is_strict.then_some(span);
        Ok(())
    }

    /// Reads what follows the `let` at the symbol `first`.
    fn definition(&mut self, first: usize) -> Result<(), Diagnostic> {
        let reader = &mut self.reader;
        let (source, name_span) = (reader.source, reader.source.span(first + 1));
        let name = word(reader, "a name after `let`")?;
        if let Some(&earlier) = reader.names.get(name) {
            let (problem, help) = match earlier {
                Meaning::Letter => ("is used before its definition", "define a name before its first use"),
                _ => ("is defined twice", "give the second definition another name"),
            };
            return Err(Diagnostic::new(name_span, format!("{} {problem}", quote(name)), help));
        }
        if reader.eat(Symbol::Open(Bracket::Round)) {
            parameters(reader)?;
        }
        if !reader.eat(Symbol::Compare(Comparison::Equal)) && !reader.eat(Symbol::Define) {
            let message = format!("expected `=`, found {}", found(source, reader.at));
            let error = Diagnostic::new(source.span(reader.at), message, DEFINITIONS);
            return Err(error.replace_if(reader.peek() == Symbol::Colon, " ="));
        }
        reader.defining = name;
        let start = reader.program.code.len();
        let kind = if reader.whole_number(ends_statement) { Kind::Number } else { Kind::Formula };
        if kind == Kind::Formula {
            if reader.whole_number(|reader| reader.peek() == Symbol::Comma && !reader.commas_separate) {
                let help = "give each name a `let` of its own, after `;` or on a new line";
                return Err(Diagnostic::new(source.span(reader.at), "a `let` defines one name", help));
            }
            reader.formula()?;
        }
        let (parameters, code) = (parameter_kinds(reader, start)?, start..reader.program.code.len());
        reader.has_numbers |= kind == Kind::Number;
        reader.names.insert(name, Meaning::Definition(reader.program.definitions.len()));
        let definition = Definition { name: name.into(), name_span, span: reader.since(first), parameters, kind, code };
        reader.program.definitions.push(definition);
        Ok(())
    }
}

/// Whether the statement so far ends at the next symbol.
fn ends_statement(reader: &Reader) -> bool {
    match reader.peek() {
        Symbol::Semicolon | Symbol::Turnstile | Symbol::End => true,
        Symbol::Modal(_, None) => false,
        symbol => reader.source.starts_line(reader.at) && !ends_operand(symbol) && !reader.is_comparison(reader.at),
    }
}

fn word<'a>(reader: &mut Reader<'a>, expected: &str) -> Result<&'a str, Diagnostic> {
    let source = reader.source;
    if !matches!(reader.peek(), Symbol::Word(_)) {
        let message = format!("expected {expected}, found {}", found(source, reader.at));
        return Err(Diagnostic::new(source.span(reader.at), message, DEFINITIONS));
    }
    reader.at += 1;
    Ok(source.name(reader.at - 1))
}

/// Reads the parameters and the bracket after them.
fn parameters(reader: &mut Reader) -> Result<(), Diagnostic> {
    loop {
        let (name, span) = (word(reader, "the name of a parameter")?, reader.source.span(reader.at - 1));
        if reader.parameters.contains(&name) {
            return Err(Diagnostic::new(span, format!("{} names two parameters", quote(name)), "rename one of them"));
        }
        if reader.parameters.len() == MOST_PARAMETERS {
            let message = format!("this is more than the limit of {MOST_PARAMETERS} parameters");
            return Err(Diagnostic::new(span, message, "split the definition"));
        }
        reader.parameters.push(name);
        if reader.eat(Symbol::Close(Bracket::Round)) {
            return Ok(());
        }
        if !reader.eat(Symbol::Comma) {
            let message = format!("expected `,` or `)`, found {}", found(reader.source, reader.at));
            return Err(Diagnostic::new(reader.source.span(reader.at), message, DEFINITIONS));
        }
    }
}

/// What the code from `start` on uses each parameter as.
fn parameter_kinds(reader: &Reader, start: usize) -> Result<Vec<(String, Option<Kind>)>, Diagnostic> {
    let mut parameters: Vec<_> = reader.parameters.iter().map(|&name| (name.to_owned(), None)).collect();
    for instruction in &reader.program.code[start..] {
        let Op::Parameter(position, kind) = instruction.op else { continue };
        let (name, known) = &mut parameters[position];
        if let Some(other) = known.replace(kind).filter(|&other| other != kind) {
            let message = format!("{} is a {} here, but a {} before", quote(name), kind.noun(), other.noun());
            return Err(Diagnostic::new(instruction.span.clone(), message, "use one parameter for each"));
        }
    }
    Ok(parameters)
}
