//! Reads LTL by operator precedence, on stacks of its own. Its spellings of the connectives are those of MPNL.

use super::bounds::bound;
use super::formula::{Direction, Graph, Id, Node, Window};
use super::operators::{infix, is_one_step, prefixes};
use crate::limits::Meter;
use crate::syntax::lookahead::{ends_operand, label_colon};
use crate::syntax::mistakes::{self, found};
use crate::syntax::scan::{Bracket, Scanned, Symbol, scan_within};
use crate::syntax::{Comparison, Diagnostic, MAX_ERRORS, MAX_NESTING, Span, misspellings, quote};

/// Which logic a text is in. They differ only in the bounded operators between two formulas.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Dialect {
    /// `a U[m,n] b` asks for `a` from now on.
    Ltl,
    /// Mission-time LTL: `a U[m,n] b` asks for `a` from step `m` on.
    Mltl,
}

/// A top-level conjunct of a rule, a whole labelled rule, or the conclusion.
#[derive(Clone, Debug)]
pub(super) struct Claim {
    /// Its formula.
    pub id: Id,
    /// Its bytes, without the label.
    pub span: Span,
    /// The name that the user gave it.
    pub label: Option<String>,
}

/// A text of LTL that has been read.
#[derive(Clone, Debug, Default)]
pub struct Specification {
    pub(super) graph: Graph,
    pub(super) rules: Vec<Claim>,
    pub(super) conclusion: Option<Claim>,
    /// What is probably not meant as it is written.
    pub warnings: Vec<Diagnostic>,
    /// A further warning, for when validity is asked.
    pub validity_warning: Option<Diagnostic>,
}

impl Specification {
    /// Whether the text has `|=`.
    pub fn has_conclusion(&self) -> bool {
        self.conclusion.is_some()
    }
}

/// Reads statements, separated by `;` or line breaks, and perhaps `|=` and a conclusion. It fails once the meter's
/// time is up.
pub fn parse(text: &str, dialect: Dialect, meter: &Meter) -> Result<Specification, Vec<Diagnostic>> {
    let source = scan_within(text, false, meter).map_err(|error| vec![error])?;
    let (out, letters, pending, brackets, operands, parts) = <_>::default();
    let mut parser = Parser {
        source: &source,
        meter,
        dialect,
        at: 0,
        out,
        letters,
        pending,
        brackets,
        operands,
        parts,
        arrow: None,
    };
    let mut errors = Vec::new();
    while errors.len() < MAX_ERRORS {
        while parser.eat(Symbol::Semicolon) {}
        if parser.peek() == Symbol::End {
            break;
        }
        let first = parser.at;
        if let Err(error) = parser.statement() {
            errors.push(error);
            parser.skip_statement(first);
        }
    }
    if errors.is_empty() && parser.out.rules.is_empty() && parser.out.conclusion.is_none() {
        errors.push(Diagnostic::new(
            source.span(source.count()),
            "expected a formula, but there is none",
            "try G(p -> F q)",
        ));
    }
    errors.extend(mistakes::look_alikes(&source));
    if !errors.is_empty() {
        return Err(errors);
    }
    let mut warnings = [misspellings(&source, &parser.letters, &[], meter), glued(&source, &parser.letters)].concat();
    warnings.sort_by_key(|warning| warning.span.start);
    Ok(Specification { warnings, ..parser.out })
}

/// `Gp` is `G p` to some tools and a letter to others. It is a letter here, with a warning if `p` is one too.
fn glued(source: &Scanned, letters: &[usize]) -> Vec<Diagnostic> {
    let mut names: rustc_hash::FxHashMap<_, _> = letters.iter().map(|&index| (source.name(index), true)).collect();
    let warning = |&index: &usize| {
        let name = source.name(index);
        let rest = name.trim_start_matches(['G', 'F', 'X']);
        let is_glued = rest.len() < name.len() && (names.contains_key(rest) || matches!(rest, "p" | "q"));
        (is_glued && names.insert(name, false) == Some(true)).then(|| {
            let (message, operators) =
                (format!("{} is read as one letter", quote(name)), &name[..name.len() - rest.len()]);
            let apart = format!("{operators} {rest}");
            Diagnostic::new(source.span(index), message, format!("write {} for the operator", quote(&apart)))
                .replace(apart)
        })
    };
    letters.iter().filter_map(warning).take(MAX_ERRORS).collect()
}

/// The binary operators, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Level {
    Iff,
    Implies,
    Xor,
    Or,
    And,
    Temporal,
}

/// An operator or bracket whose last operand is still being read.
enum Pending {
    Open(Bracket),
    /// `!` or a temporal operator, with its bound and its symbol.
    Prefix(&'static str, Option<Window>, usize),
    /// With the number of operands that it has, that last one included.
    Connective(Level, usize),
    Temporal(&'static str, Window),
}

struct Operand {
    id: Id,
    /// Its first symbol, with its brackets.
    first: usize,
    /// Its conjuncts are the parts from this one on.
    first_part: usize,
}

struct Parser<'a> {
    source: &'a Scanned<'a>,
    meter: &'a Meter,
    dialect: Dialect,
    at: usize,
    out: Specification,
    /// The symbols of the letters.
    letters: Vec<usize>,
    pending: Vec<Pending>,
    /// The symbols of the open brackets.
    brackets: Vec<usize>,
    operands: Vec<Operand>,
    /// The top-level conjuncts of the statement.
    parts: Vec<Claim>,
    /// The statement's first `->` outside all brackets.
    arrow: Option<usize>,
}

impl Parser<'_> {
    fn peek(&self) -> Symbol {
        self.source.symbol(self.at)
    }

    fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.peek() == symbol;
        self.at += usize::from(found);
        found
    }

    fn label(&mut self) -> Option<String> {
        let (first, colon) = (self.at, label_colon(self.source, self.at)?);
        self.at = colon + 1;
        Some(self.source.text[self.source.spanning(first, colon - 1)].to_owned())
    }

    fn statement(&mut self) -> Result<(), Diagnostic> {
        (self.pending, self.brackets, self.operands, self.parts, self.arrow) = <_>::default();
        let label = self.label();
        let is_conclusion = self.eat(Symbol::Turnstile);
        let (label, first) = (label.or_else(|| self.label()), self.at);
        loop {
            self.operand()?;
            if !self.operator()? {
                break;
            }
        }
        let claim = Claim { id: self.operands[0].id, span: self.source.spanning(first, self.at - 1), label };
        if self.out.conclusion.is_some() {
            let help = "move it before the `|=` if it is a rule, or join it to the property with &";
            return Err(Diagnostic::new(claim.span, "only one statement may follow `|=`", help));
        }
        let is_implication = matches!(self.out.graph.nodes[claim.id], Node::Implies(_));
        let arrow = self.arrow.filter(|_| is_implication && !is_conclusion && !self.out.rules.is_empty());
        self.out.validity_warning = arrow.map(|arrow| mistakes::arrow_for_turnstile(self.source, arrow));
        match claim.label {
            _ if is_conclusion => self.out.conclusion = Some(claim),
            Some(_) => self.out.rules.push(claim),
            None => self.out.rules.append(&mut self.parts),
        }
        Ok(())
    }

    /// Goes on after the next `;`, or on the next line that starts a formula outside all brackets.
    fn skip_statement(&mut self, first: usize) {
        let (source, mut depth) = (self.source, 0_usize);
        let starts_statement = |&index: &usize| {
            let (before, symbol) = (source.symbol(index - 1), source.symbol(index));
            match before {
                Symbol::Open(_) => depth += 1,
                Symbol::Close(_) => depth = depth.saturating_sub(1),
                _ => {}
            }
            let is_complete =
                matches!(before, Symbol::Word(_) | Symbol::Close(_)) && infix(source, index - 1).is_none();
            let is_new = source.starts_line(index) && !ends_operand(symbol) && infix(source, index).is_none();
            index >= self.at && (symbol == Symbol::Semicolon || depth == 0 && is_complete && is_new)
        };
        self.at = (first + 1..source.count()).find(starts_statement).unwrap_or(source.count());
    }

    /// Reads prefixes and opening brackets, and the atom after them.
    fn operand(&mut self) -> Result<(), Diagnostic> {
        loop {
            let (source, first) = (self.source, self.at);
            self.meter.charge(4).map_err(Diagnostic::from_limit)?;
            let (symbol, operators) = (self.peek(), prefixes(source, first));
            self.at += 1;
            if let Some((innermost, outer)) = operators.split_last() {
                outer.iter().try_for_each(|operator| self.wait(Pending::Prefix(operator, None, first), first))?;
                let window = self.window()?;
                self.wait(Pending::Prefix(innermost, window, first), first)?;
                continue;
            }
            let id = match symbol {
                Symbol::Not | Symbol::Minus => {
                    self.wait(Pending::Prefix("!", None, first), first)?;
                    continue;
                }
                Symbol::Open(bracket) => {
                    self.brackets.push(first);
                    self.wait(Pending::Open(bracket), first)?;
                    continue;
                }
                Symbol::Truth(value) => self.out.graph.add(Node::Truth(value)),
                Symbol::Number(value @ (0 | 1)) => self.out.graph.add(Node::Truth(value == 1)),
                Symbol::Word(_) | Symbol::Pi | Symbol::Len | Symbol::Let => self.letter(first),
                _ => {
                    self.at = first;
                    return Err(self
                        .unexpected("a formula", "a formula starts with a letter, `!`, `(` or an operator such as G"));
                }
            };
            self.produce(id, first, self.parts.len(), false);
            return Ok(());
        }
    }

    /// Reads a letter, which may have dots as in `valve.open`. The words that MPNL reserves are letters here.
    fn letter(&mut self, first: usize) -> Id {
        let source = self.source;
        let word = |index| if source.name(index).is_empty() { source.written(index) } else { source.name(index) };
        let mut name = word(first).to_owned();
        while self.peek() == Symbol::Dot
            && source.touches(self.at)
            && source.touches(self.at + 1)
            && matches!(source.symbol(self.at + 1), Symbol::Word(_) | Symbol::Number(_) | Symbol::Pi | Symbol::Len)
        {
            name.extend([".", word(self.at + 1)]);
            self.at += 2;
        }
        self.letters.extend((name == source.name(first)).then_some(first));
        self.out.graph.letter(name)
    }

    fn window(&mut self) -> Result<Option<Window>, Diagnostic> {
        let Some((window, end)) = bound(self.source, self.at)? else { return Ok(None) };
        self.at = end;
        Ok(Some(window))
    }

    /// Reads closing brackets and the operator after them. At the end of the statement it gives `false`.
    fn operator(&mut self) -> Result<bool, Diagnostic> {
        loop {
            let (source, index) = (self.source, self.at);
            // On a new line, `S & R` starts a statement with the letter `S`.
            let is_letter = source.starts_line(index) && ends_operand(source.symbol(index + 1));
            if let Some(operator) = infix(source, index).filter(|_| !is_letter) {
                self.reduce(Some(Level::Temporal));
                self.at += 1;
                let window = self.window()?.unwrap_or(Window::ALL);
                return self.wait(Pending::Temporal(operator, window), index).map(|()| true);
            }
            let level = match self.peek() {
                Symbol::And => Level::And,
                Symbol::Or => Level::Or,
                Symbol::Implies => Level::Implies,
                Symbol::Iff => Level::Iff,
                Symbol::Xor => Level::Xor,
                Symbol::Word(_) if source.name(index).eq_ignore_ascii_case("xor") => Level::Xor,
                Symbol::Close(bracket) => {
                    self.close(bracket)?;
                    continue;
                }
                Symbol::Semicolon | Symbol::Turnstile | Symbol::End => return self.end().map(|()| false),
                _ if source.starts_line(index) && self.brackets.is_empty() => return self.end().map(|()| false),
                _ => {
                    return Err(self.unexpected(
                        "an operator or `;`",
                        "join two formulas with &, |, ->, <-> or an operator such as U",
                    ));
                }
            };
            self.reduce(Some(level));
            self.at += 1;
            if level == Level::Implies && self.brackets.is_empty() {
                self.arrow.get_or_insert(index);
            }
            match self.pending.last_mut() {
                Some(Pending::Connective(chain @ (Level::And | Level::Or), count)) if *chain == level => *count += 1,
                _ => self.wait(Pending::Connective(level, 2), index)?,
            }
            return Ok(true);
        }
    }

    fn unexpected(&self, expected: &str, help: &str) -> Diagnostic {
        let (source, span) = (self.source, self.source.span(self.at));
        let help = match self.peek() {
            Symbol::Unknown => return mistakes::unknown(source, self.at),
            Symbol::Compare(Comparison::Less) if source.symbol(self.at + 2) == Symbol::Compare(Comparison::Greater) => {
                "this looks like a modality of MPNL, but the text is read as LTL"
            }
            Symbol::Compare(_) | Symbol::Unequal => {
                "LTL has letters only: name each condition by one; for equivalence write <->"
            }
            Symbol::Caret => "write & for \"and\", or xor",
            _ => help,
        };
        Diagnostic::new(span, format!("expected {expected}, found {}", found(source, self.at)), help)
    }

    fn wait(&mut self, pending: Pending, index: usize) -> Result<(), Diagnostic> {
        self.pending.push(pending);
        if self.brackets.len().max(self.pending.len() - self.brackets.len()) > MAX_NESTING {
            return Err(Diagnostic::too_deep(self.source.span(index)));
        }
        Ok(())
    }

    fn close(&mut self, bracket: Bracket) -> Result<(), Diagnostic> {
        self.reduce(None);
        match (self.pending.pop(), self.brackets.pop(), self.operands.last_mut()) {
            (Some(Pending::Open(opened)), Some(first), Some(inner)) if opened == bracket => inner.first = first,
            (Some(Pending::Open(opened)), ..) => {
                return Err(self.unexpected(&quote(opened.closer()), "close each bracket with its own kind"));
            }
            _ => return Err(mistakes::closes_nothing(self.source, self.at, self.operands[0].first)),
        }
        self.at += 1;
        Ok(())
    }

    fn end(&mut self) -> Result<(), Diagnostic> {
        self.reduce(None);
        if self.brackets.is_empty() { Ok(()) } else { Err(mistakes::unclosed(self.source, &self.brackets, self.at)) }
    }

    /// Applies the pending operators that bind tighter than `next`, or all of them up to a bracket.
    fn reduce(&mut self, next: Option<Level>) {
        loop {
            let count = match self.pending.last() {
                Some(Pending::Prefix(..)) => 1,
                Some(Pending::Temporal(..)) if next != Some(Level::Temporal) => 2,
                Some(&Pending::Connective(level, count))
                    if Some(level) > next || next == Some(level) && matches!(level, Level::Iff | Level::Xor) =>
                {
                    count
                }
                _ => return,
            };
            let operands = self.operands.split_off(self.operands.len() - count);
            let ids: Vec<_> = operands.iter().map(|operand| operand.id).collect();
            let (mut first, graph) = (operands[0].first, &mut self.out.graph);
            let pending = self.pending.pop();
            let is_conjunction = matches!(pending, Some(Pending::Connective(Level::And, _)));
            let id = match pending {
                Some(Pending::Prefix(operator, window, symbol)) => {
                    first = symbol;
                    prefixed(graph, operator, window, ids[0])
                }
                Some(Pending::Temporal(operator, window)) => {
                    joined(graph, operator, window, self.dialect == Dialect::Mltl, [ids[0], ids[1]])
                }
                Some(Pending::Connective(Level::And, _)) => graph.add(Node::And(ids)),
                Some(Pending::Connective(Level::Or, _)) => graph.add(Node::Or(ids)),
                Some(Pending::Connective(Level::Implies, _)) => graph.add(Node::Implies([ids[0], ids[1]])),
                Some(Pending::Connective(Level::Iff, _)) => graph.add(Node::Iff([ids[0], ids[1]])),
                _ => {
                    let same = graph.add(Node::Iff([ids[0], ids[1]]));
                    graph.not(same)
                }
            };
            self.produce(id, first, operands[0].first_part, is_conjunction);
        }
    }

    /// Records a finished subformula. Unless it is a conjunction, it replaces its operands among the parts.
    fn produce(&mut self, id: Id, first: usize, first_part: usize, is_conjunction: bool) {
        if !is_conjunction {
            self.parts.truncate(first_part);
            self.parts.push(Claim { id, span: self.source.spanning(first, self.at - 1), label: None });
        }
        self.operands.push(Operand { id, first, first_part });
    }
}

/// A prefix operator in terms of the basic ones.
fn prefixed(graph: &mut Graph, operator: &str, window: Option<Window>, a: Id) -> Id {
    let direction = if matches!(operator, "Y" | "Z" | "O" | "H") { Direction::Past } else { Direction::Future };
    let window = window.unwrap_or(if is_one_step(operator) { Window::at(1) } else { Window::ALL });
    match operator {
        "!" => graph.not(a),
        "X" | "F" | "Y" | "O" => graph.sometime(direction, window, a),
        _ => graph.always(direction, window, a),
    }
}

/// An operator between two formulas in terms of until: `a R b` is `!(!a U !b)`, `a M b` is `b U (a & b)`, and
/// `a W b` is `!(!a M !b)`.
fn joined(graph: &mut Graph, operator: &str, window: Window, from_low: bool, mut operands: [Id; 2]) -> Id {
    let direction = if matches!(operator, "S" | "T") { Direction::Past } else { Direction::Future };
    let is_dual = matches!(operator, "R" | "T" | "W");
    if is_dual {
        operands = operands.map(|operand| graph.not(operand));
    }
    if matches!(operator, "M" | "W") {
        operands = [operands[1], graph.add(Node::And(operands.into()))];
    }
    let until = graph.until(direction, window, from_low, operands);
    if is_dual { graph.not(until) } else { until }
}
