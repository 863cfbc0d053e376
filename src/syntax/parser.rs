//! Builds a formula from tokens by operator precedence, on stacks of its own.

use rustc_hash::FxHashMap;

use super::diagnostic::quote;
use super::lexer::{Bound, Connective, Lexer, Prefix, Token};
use super::scan::{Bracket, Scanned, scan};
use super::{Builder, Comparison, Diagnostic, Formula, FormulaId, MAX_NESTING, Node, Part, Span, mistakes};

/// A formula with the places of its parts.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Parsed {
    pub formula: Formula,
    /// The statements, split into their top-level conjuncts, in the order written.
    pub parts: Vec<Part>,
    /// Every subformula as written, inner ones first.
    pub occurrences: Vec<Part>,
}

impl Parsed {
    /// The innermost subformula written around this byte.
    pub fn occurrence_at(&self, offset: usize) -> Option<&Part> {
        self.occurrences.iter().find(|part| part.span.contains(&offset))
    }
}

/// Reads a list of statements and definitions.
pub fn parse(text: &str) -> Result<Parsed, Diagnostic> {
    let source = scan(text)?;
    let mut parser = Parser::new(&source);
    let root = parser.statements()?;
    if let Some(error) = mistakes::look_alikes(&source) {
        return Err(error);
    }
    Ok(Parsed { formula: parser.builder.finish(root), parts: parser.parts, occurrences: parser.occurrences })
}

/// An operator or bracket whose last operand is still being read.
enum Pending {
    Open(Bracket, Span),
    Prefix(Prefix, usize),
    /// With the number of operands that it has, that last one included.
    Infix(Connective, usize),
}

struct Operand {
    id: FormulaId,
    /// With its brackets.
    span: Span,
    /// Its conjuncts are the parts from this one on.
    first_part: usize,
}

struct Parser<'a> {
    source: &'a Scanned<'a>,
    lexer: Lexer<'a>,
    builder: Builder,
    /// The height of each node.
    heights: Vec<usize>,
    /// What each name stands for, and whether by a definition.
    names: FxHashMap<&'a str, (FormulaId, bool)>,
    pending: Vec<Pending>,
    open_brackets: usize,
    operands: Vec<Operand>,
    parts: Vec<Part>,
    occurrences: Vec<Part>,
}

impl<'a> Parser<'a> {
    fn new(source: &'a Scanned<'a>) -> Self {
        Self {
            source,
            lexer: Lexer::new(source),
            builder: Builder::default(),
            heights: Vec::new(),
            names: FxHashMap::default(),
            pending: Vec::new(),
            open_brackets: 0,
            operands: Vec::new(),
            parts: Vec::new(),
            occurrences: Vec::new(),
        }
    }

    fn statements(&mut self) -> Result<FormulaId, Diagnostic> {
        let mut statements = Vec::new();
        let mut last_name = None;
        loop {
            let first = self.lexer.at;
            match self.lexer.next_token()? {
                (Token::Semicolon, _) => {}
                (Token::End, end) if statements.is_empty() => return Err(self.nothing_stated(end, last_name)),
                (Token::End, end) => {
                    let root = self.builder.all(statements);
                    return self.measure(root, &end).map(|()| root);
                }
                (Token::Let(name), span) => {
                    let body = self.formula(Some(span))?;
                    self.parts.truncate(body.first_part);
                    self.define(name, body.id)?;
                    last_name = Some(name);
                }
                _ => {
                    self.lexer.at = first;
                    statements.push(self.formula(None)?.id);
                }
            }
        }
    }

    fn nothing_stated(&self, end: Span, last_name: Option<usize>) -> Diagnostic {
        let Some(name) = last_name else {
            return Diagnostic::new(end, "expected a formula, but there is none", "try <r>(p & len=2)");
        };
        let separator = if self.source.text[..end.end].ends_with(';') { "" } else { ";" };
        Diagnostic::new(end, "expected a formula after the definitions", "a definition only names a formula: state it")
            .replace(format!("{separator} {}", self.source.name(name)))
    }

    fn define(&mut self, index: usize, body: FormulaId) -> Result<(), Diagnostic> {
        let name = self.source.name(index);
        let (problem, help) = match self.names.insert(name, (body, true)) {
            None => return Ok(()),
            Some((_, true)) => ("is defined twice", "give the second definition another name"),
            Some((_, false)) => (
                "is used before its definition is complete",
                "define a name before its first use; a definition cannot refer to itself",
            ),
        };
        Err(Diagnostic::new(self.source.span(index), format!("{} {problem}", quote(name)), help))
    }

    /// Reads up to the end of a statement. `previous` is the token before the formula.
    fn formula(&mut self, mut previous: Option<Span>) -> Result<Operand, Diagnostic> {
        loop {
            self.operand(previous)?;
            previous = loop {
                let first = self.lexer.at;
                match self.lexer.next_token()? {
                    (Token::Infix(connective), span) => {
                        self.infix(connective, &span)?;
                        break Some(span);
                    }
                    (Token::Close(bracket), span) => self.close(bracket, span)?,
                    (Token::Semicolon | Token::End, _) => return self.end(first),
                    _ => return Err(mistakes::missing_connective(self.source, first)),
                }
            };
        }
    }

    /// Reads prefixes and opening brackets, and the atom after them.
    fn operand(&mut self, mut previous: Option<Span>) -> Result<(), Diagnostic> {
        loop {
            let first = self.lexer.at;
            let (token, span) = self.lexer.next_token()?;
            let id = match token {
                Token::Prefix(prefix) => {
                    self.wait(Pending::Prefix(prefix, span.start), &span)?;
                    previous = Some(span);
                    continue;
                }
                Token::Open(bracket) => {
                    self.open_brackets += 1;
                    self.wait(Pending::Open(bracket, span.clone()), &span)?;
                    previous = Some(span);
                    continue;
                }
                Token::Name(index) => {
                    let name = self.source.name(index);
                    self.names.entry(name).or_insert_with(|| (self.builder.letter(name), false)).0
                }
                Token::Truth(value) => self.builder.add(if value { Node::True } else { Node::False }),
                Token::Pi => self.builder.add(Node::Pi),
                Token::Len(bound, None) => self.bound(bound),
                Token::Len(lower, Some(upper)) => {
                    let both = vec![self.bound(lower), self.bound(upper)];
                    self.builder.all(both)
                }
                _ => return Err(mistakes::missing_operand(self.source, first, previous)),
            };
            return self.produce(Operand { id, span, first_part: self.parts.len() }, false);
        }
    }

    fn bound(&mut self, (comparison, constant): Bound) -> FormulaId {
        let id = self.builder.add(Node::Len(comparison.unwrap_or(Comparison::Equal), constant));
        if comparison.is_some() { id } else { self.builder.add(Node::Not(id)) }
    }

    fn wait(&mut self, pending: Pending, span: &Span) -> Result<(), Diagnostic> {
        self.pending.push(pending);
        if self.open_brackets.max(self.pending.len() - self.open_brackets) > MAX_NESTING {
            return Err(mistakes::too_deep(span.clone()));
        }
        Ok(())
    }

    fn infix(&mut self, connective: Connective, span: &Span) -> Result<(), Diagnostic> {
        self.reduce(Some(connective))?;
        match self.pending.last_mut() {
            Some(Pending::Infix(chain @ (Connective::And | Connective::Or), count)) if *chain == connective => {
                *count += 1;
                Ok(())
            }
            _ => self.wait(Pending::Infix(connective, 2), span),
        }
    }

    fn close(&mut self, bracket: Bracket, span: Span) -> Result<(), Diagnostic> {
        self.reduce(None)?;
        let shown = || quote(&self.source.text[span.clone()]);
        match (self.pending.pop(), self.operands.last_mut()) {
            (Some(Pending::Open(opened, open)), Some(inner)) if opened == bracket => {
                inner.span = open.start..span.end;
                self.open_brackets -= 1;
                Ok(())
            }
            (Some(Pending::Open(opened, _)), _) => {
                let closer = mistakes::closer(opened);
                let message = format!("expected `{closer}`, found {}", shown());
                Err(Diagnostic::new(span, message, "close each bracket with its own kind").replace(closer))
            }
            _ => {
                let message = format!("{} closes no bracket", shown());
                Err(Diagnostic::new(span, message, "remove it, or add the opening bracket").replace(""))
            }
        }
    }

    /// Finishes the statement that the symbol at `index` ends.
    fn end(&mut self, index: usize) -> Result<Operand, Diagnostic> {
        self.reduce(None)?;
        let Some(Pending::Open(bracket, open)) = self.pending.last() else {
            return Ok(self.operands.pop().expect("a statement has an operand"));
        };
        let unclosed = self.pending.iter().rev().filter_map(|pending| match pending {
            Pending::Open(bracket, _) => Some(mistakes::closer(*bracket)),
            _ => None,
        });
        let (closer, end) = (mistakes::closer(*bracket), self.source.span(index - 1).end);
        let message =
            format!("expected `{closer}` to close this bracket, found {}", mistakes::found(self.source, index));
        let error = Diagnostic::new(open.clone(), message, format!("add `{closer}`"));
        Err(error.edit(end..end, unclosed.collect::<String>()))
    }

    /// Applies the pending operators that bind tighter than `next`, or all of them up to a bracket.
    fn reduce(&mut self, next: Option<Connective>) -> Result<(), Diagnostic> {
        loop {
            match self.pending.last() {
                Some(&Pending::Prefix(prefix, start)) => {
                    let Operand { id, span, first_part } = self.operands.pop().expect("a prefix has an operand");
                    let id = match prefix {
                        Prefix::Not => self.builder.add(Node::Not(id)),
                        Prefix::Modal(shape, relation) => relation.apply(shape, id, &mut self.builder),
                    };
                    self.produce(Operand { id, span: start..span.end, first_part }, false)?;
                }
                Some(&Pending::Infix(connective, count))
                    if Some(connective) > next || connective == Connective::Iff && next == Some(connective) =>
                {
                    self.join(connective, count)?;
                }
                _ => return Ok(()),
            }
            self.pending.pop();
        }
    }

    fn join(&mut self, connective: Connective, count: usize) -> Result<(), Diagnostic> {
        let base = self.operands.len() - count;
        let joined = &self.operands[base..];
        let (span, first_part) = (joined[0].span.start..joined[count - 1].span.end, joined[0].first_part);
        let id = self.builder.add(match connective {
            Connective::And => Node::And(joined.iter().map(|operand| operand.id).collect()),
            Connective::Or => Node::Or(joined.iter().map(|operand| operand.id).collect()),
            Connective::Implies => Node::Implies([joined[0].id, joined[1].id]),
            Connective::Iff => Node::Iff([joined[0].id, joined[1].id]),
        });
        self.operands.truncate(base);
        self.produce(Operand { id, span, first_part }, connective == Connective::And)
    }

    /// Records a finished subformula. Unless it is a conjunction, it replaces its operands among the parts.
    fn produce(&mut self, operand: Operand, is_conjunction: bool) -> Result<(), Diagnostic> {
        self.measure(operand.id, &operand.span)?;
        let part = Part { id: operand.id, span: operand.span.clone() };
        if !is_conjunction {
            self.parts.truncate(operand.first_part);
            self.parts.push(part.clone());
        }
        self.occurrences.push(part);
        self.operands.push(operand);
        Ok(())
    }

    /// Finds the heights of the new nodes, and holds `id` to the limit.
    fn measure(&mut self, id: FormulaId, span: &Span) -> Result<(), Diagnostic> {
        for node in &self.builder.nodes()[self.heights.len()..] {
            self.heights.push(node.children().iter().map(|child| self.heights[child.index()] + 1).max().unwrap_or(0));
        }
        if self.heights[id.index()] > MAX_NESTING { Err(mistakes::too_deep(span.clone())) } else { Ok(()) }
    }
}
