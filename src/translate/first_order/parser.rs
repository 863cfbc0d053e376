//! Reads first-order sentences, in the same spellings as formulas of MPNL.

use rustc_hash::FxHashMap;

use super::sentence::{Clause, ClauseId, Predicate, Quantifier, Sentence, Variable};
use crate::syntax::mistakes::{self, found};
use crate::syntax::scan::{Bracket, Scanned, Symbol, scan};
use crate::syntax::{Comparison, Diagnostic, MAX_CONSTANT, quote};

/// How deep brackets, quantifiers and connectives may nest. The parser recurses once for each.
pub const MAX_SENTENCE_NESTING: usize = 200;

/// The binary connectives, loosest first.
const CONNECTIVES: [Symbol; 4] = [Symbol::Iff, Symbol::Implies, Symbol::Or, Symbol::And];

/// Reads sentences separated by `;`, as their conjunction.
pub fn parse(text: &str) -> Result<Sentence, Diagnostic> {
    let source = scan(text)?;
    let mut parser = Parser {
        source: &source,
        at: 0,
        depth: 0,
        bound: [0; 2],
        glued: false,
        out: <_>::default(),
        predicates: <_>::default(),
    };
    let mut statements = vec![parser.formula(0)?];
    while parser.eat(Symbol::Semicolon) && parser.peek() != Symbol::End {
        statements.push(parser.formula(0)?);
    }
    if parser.peek() != Symbol::End {
        return Err(parser.expected("a connective or `;`", "join sentences with &, |, ->, <-> or `;`"));
    }
    parser.out.root = parser.all(statements);
    mistakes::look_alikes(&source).map_or(Ok(parser.out), Err)
}

/// How many times `x` and `y` are added, and the constant.
#[derive(Clone, Copy, Default)]
struct Sum {
    counts: [i64; 2],
    constant: i64,
    first: Option<Variable>,
}

struct Parser<'a> {
    source: &'a Scanned<'a>,
    at: usize,
    depth: usize,
    /// How many quantifiers around this place bind each variable.
    bound: [usize; 2],
    /// The next word starts with the variable just bound, as in `∀xP(x)`.
    glued: bool,
    out: Sentence,
    predicates: FxHashMap<&'a str, usize>,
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

    fn expected(&self, what: &str, help: &str) -> Diagnostic {
        let span = self.source.span(self.at);
        if self.peek() == Symbol::Unknown {
            return mistakes::unknown(self.source, self.at);
        }
        Diagnostic::new(span, format!("expected {what}, found {}", found(self.source, self.at)), help)
    }

    fn close(&mut self, bracket: Bracket) -> Result<(), Diagnostic> {
        if self.eat(Symbol::Close(bracket)) {
            return Ok(());
        }
        let (closer, end) = (bracket.closer(), self.source.span(self.at - 1).end);
        Err(self.expected(&quote(closer), "close the bracket").edit(end..end, closer))
    }

    fn all(&mut self, operands: Vec<ClauseId>) -> ClauseId {
        if let [only] = operands[..] { only } else { self.out.add(Clause::And(operands)) }
    }

    fn descend(&mut self) -> Result<(), Diagnostic> {
        self.depth += 1;
        if self.depth <= MAX_SENTENCE_NESTING {
            return Ok(());
        }
        let message = format!("the sentence is nested deeper than the limit of {MAX_SENTENCE_NESTING} levels");
        Err(Diagnostic::new(self.source.span(self.at), message, "split it, naming inner parts by predicates"))
    }

    /// A formula whose connectives are those from `loosest` on.
    fn formula(&mut self, loosest: usize) -> Result<ClauseId, Diagnostic> {
        let outer_depth = self.depth;
        self.descend()?;
        let mut left = self.operand()?;
        while let Some(level) = (loosest..CONNECTIVES.len()).find(|&level| CONNECTIVES[level] == self.peek()) {
            let (connective, mut operands) = (self.peek(), vec![left]);
            while self.eat(connective) {
                operands.push(self.formula(level + usize::from(connective != Symbol::Implies))?);
                if connective == Symbol::Iff {
                    self.descend()?;
                    break;
                }
            }
            left = self.out.add(match connective {
                Symbol::And => Clause::And(operands),
                Symbol::Or => Clause::Or(operands),
                Symbol::Implies => Clause::Implies([left, operands[1]]),
                _ => Clause::Iff([left, operands[1]]),
            });
        }
        self.depth = outer_depth;
        Ok(left)
    }

    fn operand(&mut self) -> Result<ClauseId, Diagnostic> {
        if let Some(quantifier) = self.quantifier() {
            return self.quantified(quantifier);
        }
        let symbol = self.peek();
        self.at += 1;
        match symbol {
            Symbol::Truth(value) => Ok(self.out.add(Clause::Truth(value))),
            Symbol::Not => self.formula(CONNECTIVES.len()).map(|inner| self.out.add(Clause::Not(inner))),
            Symbol::Open(bracket) => {
                let inner = self.formula(0)?;
                self.close(bracket).map(|()| inner)
            }
            _ => {
                self.at -= 1;
                self.atom()
            }
        }
    }

    fn quantifier(&mut self) -> Option<Quantifier> {
        let is_word = |words: [&str; 2]| {
            words.iter().any(|word| self.source.name(self.at).eq_ignore_ascii_case(word))
                && matches!(self.source.symbol(self.at + 1), Symbol::Word(_))
        };
        let quantifier = match self.peek() {
            Symbol::ForAll => Quantifier::ForAll,
            Symbol::Exists => Quantifier::Exists,
            _ if is_word(["forall", "all"]) => Quantifier::ForAll,
            _ if is_word(["exists", "some"]) => Quantifier::Exists,
            _ => return None,
        };
        self.at += 1;
        Some(quantifier)
    }

    /// After a dot or colon a quantifier reaches as far as it can. Without one it binds as tightly as `!`.
    fn quantified(&mut self, quantifier: Quantifier) -> Result<ClauseId, Diagnostic> {
        let variable = self.binder()?;
        self.bound[variable as usize] += 1;
        let is_dot = |symbol| matches!(symbol, Symbol::Dot | Symbol::Colon);
        let next_is_variable = variable_named(self.source.name(self.at)).is_some();
        let body = if self.eat(Symbol::Comma) || next_is_variable && is_dot(self.source.symbol(self.at + 1)) {
            self.descend()?;
            self.quantified(quantifier)?
        } else {
            let is_wide = self.eat(Symbol::Dot) || self.eat(Symbol::Colon);
            self.formula(if is_wide { 0 } else { CONNECTIVES.len() })?
        };
        self.bound[variable as usize] -= 1;
        Ok(self.out.add(Clause::Quantified(quantifier, variable, body)))
    }

    fn binder(&mut self) -> Result<Variable, Diagnostic> {
        let (first, rest) = self.source.name(self.at).split_at_checked(1).unwrap_or_default();
        let applied = self.source.symbol(self.at + 1) == Symbol::Open(Bracket::Round);
        self.glued = rest.starts_with(char::is_uppercase) && applied;
        match variable_named(first) {
            Some(variable) if self.glued => Ok(variable),
            _ => self.any_variable(),
        }
    }

    fn any_variable(&mut self) -> Result<Variable, Diagnostic> {
        let help = "there are two variables, which may be bound again and again";
        let variable = variable_named(self.source.name(self.at)).ok_or_else(|| self.expected("`x` or `y`", help))?;
        self.at += 1;
        Ok(variable)
    }

    fn bound_variable(&mut self) -> Result<Variable, Diagnostic> {
        let variable = self.any_variable()?;
        if self.bound[variable as usize] > 0 {
            return Ok(variable);
        }
        let name = variable.name();
        let help = format!("bind it, as in `forall {name} (…)`; a quantifier with no dot covers only what comes next");
        Err(Diagnostic::new(self.source.span(self.at - 1), format!("no quantifier binds `{name}` here"), help))
    }

    fn atom(&mut self) -> Result<ClauseId, Diagnostic> {
        let is_word = matches!(self.peek(), Symbol::Word(_));
        let next = self.source.symbol(self.at + 1);
        let is_compared =
            |symbol| matches!(symbol, Symbol::Compare(_) | Symbol::Unequal | Symbol::Plus | Symbol::Minus);
        let is_term = self.is_successor() && is_compared(self.source.symbol(self.at + 4));
        if is_word && next == Symbol::Open(Bracket::Round) && !is_term {
            self.predicate()
        } else if is_term || is_word && is_compared(next) || matches!(self.peek(), Symbol::Number(_)) {
            self.comparisons()
        } else {
            Err(self.expected("a formula", "write a quantifier, P(x), R(x, y) or a comparison such as y < x + 3"))
        }
    }

    fn predicate(&mut self) -> Result<ClauseId, Diagnostic> {
        let (source, first) = (self.source, self.at);
        let name = &source.name(first)[usize::from(std::mem::take(&mut self.glued))..];
        self.at += 2;
        let argument = self.bound_variable()?;
        let second = if self.eat(Symbol::Comma) { Some(self.bound_variable()?) } else { None };
        if !self.eat(Symbol::Close(Bracket::Round)) {
            return Err(self.expected("`)`", "a predicate takes one or two variables, and nothing else"));
        }
        let is_binary = second.is_some();
        let predicate = *self.predicates.entry(name).or_insert_with(|| {
            self.out.predicates.push(Predicate { name: name.to_owned(), is_binary });
            self.out.predicates.len() - 1
        });
        if self.out.predicates[predicate].is_binary != is_binary {
            let message = format!("{} is used with both one and two arguments", quote(name));
            return Err(Diagnostic::new(source.spanning(first, self.at - 1), message, "give one of them another name"));
        }
        if crate::syntax::is_keyword(name) {
            return Err(Diagnostic::new(
                source.span(first),
                format!("{} is a keyword", quote(name)),
                "choose another name",
            ));
        }
        Ok(self.out.add(
            second.map_or(Clause::Unary(predicate, argument), |second| Clause::Binary(predicate, [argument, second])),
        ))
    }

    /// One comparison, or a chain such as `x < y < x + 3`.
    fn comparisons(&mut self) -> Result<ClauseId, Diagnostic> {
        let (mut start, mut links) = (self.at, Vec::new());
        let mut left = self.sum()?;
        loop {
            let comparison = match self.peek() {
                Symbol::Compare(comparison) => Some(comparison),
                Symbol::Unequal => None,
                _ if links.is_empty() => return Err(self.expected("a comparison", "use <, <=, =, !=, >= or >")),
                _ => return Ok(self.all(links)),
            };
            self.at += 1;
            let (next_start, right) = (self.at, self.sum()?);
            let link = self.difference(left, comparison.unwrap_or(Comparison::Equal), right, start)?;
            links.push(if comparison.is_some() { link } else { self.out.add(Clause::Not(link)) });
            (start, left) = (next_start, right);
        }
    }

    fn difference(
        &mut self,
        left: Sum,
        comparison: Comparison,
        right: Sum,
        start: usize,
    ) -> Result<ClauseId, Diagnostic> {
        let (offset, span) = (right.constant - left.constant, self.source.spanning(start, self.at - 1));
        let (left, right) = match ([0, 1].map(|index| left.counts[index] - right.counts[index]), left.first) {
            ([1, -1], _) => (Variable::X, Variable::Y),
            ([-1, 1], _) => (Variable::Y, Variable::X),
            ([0, 0], Some(variable)) => (variable, variable),
            _ => {
                let help = "compare two variables, as in y < x + 3; the first point is the x with `forall y x <= y`";
                return Err(Diagnostic::new(span, "only the distance between two points can be compared", help));
            }
        };
        if offset.unsigned_abs() > MAX_CONSTANT {
            return Err(Diagnostic::new(span, "this distance is above the limit of 10^12", "choose a coarser unit"));
        }
        Ok(self.out.add(Clause::Compare { left, comparison, right, offset }))
    }

    fn is_successor(&self) -> bool {
        matches!(self.source.name(self.at), "s" | "succ")
            && self.source.symbol(self.at + 1) == Symbol::Open(Bracket::Round)
    }

    fn sum(&mut self) -> Result<Sum, Diagnostic> {
        let (mut sum, mut sign) = (Sum::default(), if self.eat(Symbol::Minus) { -1 } else { 1 });
        loop {
            if let Symbol::Number(value) = self.peek() {
                if value > MAX_CONSTANT || self.source.symbol(self.at + 1) == Symbol::Dot {
                    return Err(self.expected("a whole number up to 10^12", "choose another unit of distance"));
                }
                sum.constant += sign * value as i64;
                self.at += 1;
            } else {
                let is_successor = self.is_successor();
                self.at += 2 * usize::from(is_successor);
                let variable = self.bound_variable()?;
                sum.counts[variable as usize] += sign;
                sum.first = sum.first.or(Some(variable));
                if is_successor {
                    sum.constant += sign;
                    self.close(Bracket::Round)?;
                }
            }
            sign = match self.peek() {
                Symbol::Plus => 1,
                Symbol::Minus => -1,
                _ => return Ok(sum),
            };
            self.at += 1;
        }
    }
}

fn variable_named(name: &str) -> Option<Variable> {
    [Variable::X, Variable::Y].into_iter().find(|variable| variable.name() == name)
}
