//! Reads one formula by operator precedence, on stacks of its own.

use super::ltl_mistakes;
use super::mistakes::{self, found};
use super::numbers::Context;
use super::reader::{Meaning, Reader};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::program::{Connective, Kind, Op, Origin};
use crate::syntax::scan::{Bracket, Shape, Symbol};
use crate::syntax::sizes::MAX_NESTING;
use crate::syntax::temporal::{infix, is_xor};

/// An operator or bracket whose last operand is still being read.
enum Pending {
    Open(Bracket),
    /// The definition, the symbol of its name, and the number of arguments, the last one included.
    Call(usize, usize, usize),
    /// With its first symbol.
    Prefix(Op, usize),
    /// With the number of operands that it has, that last one included.
    Infix(Connective, usize),
    /// An operator of LTL between two formulas. These bind tighter than the connectives, and group to the right.
    Temporal(Op),
}

/// The state of one formula.
struct Parser<'r, 'a> {
    reader: &'r mut Reader<'a>,
    pending: Vec<Pending>,
    /// The symbols of the brackets that are open, those of calls included.
    brackets: Vec<usize>,
    /// The first symbol of each operand that has been read, with its brackets.
    operands: Vec<usize>,
    /// The first `->` outside all brackets.
    arrow: Option<usize>,
    /// The first symbol of the operator or bracket that waits for an operand.
    previous: Option<usize>,
}

impl Reader<'_> {
    /// Reads up to the end of a statement, and gives the symbol of the `->` that is its main connective.
    pub fn formula(&mut self) -> Result<Option<usize>, Diagnostic> {
        let (pending, brackets, operands) = <_>::default();
        let mut parser = Parser { reader: self, pending, brackets, operands, arrow: None, previous: None };
        loop {
            while !parser.operand()? {}
            if !parser.operator()? {
                break;
            }
        }
        let arrow = parser.arrow;
        let is_implication = self.program.code.last().is_some_and(|last| last.op == Op::Join(Connective::Implies, 2));
        Ok(arrow.filter(|_| is_implication))
    }

    /// Reads a number, if one comes next and `ends` accepts the symbol after it.
    pub fn whole_number(&mut self, ends: impl Fn(&Self) -> bool) -> bool {
        let mark = self.mark();
        let found =
            self.may_be_number(self.past_signs(self.at)) && self.number(Context::leading()).is_ok() && ends(self);
        if !found {
            self.go_back(mark);
        }
        found
    }

    /// Whether the number whose code starts here may be a formula too, as `a` and `-a` may for a parameter `a`.
    pub fn may_be_formula(&self, start: usize) -> bool {
        let code = &self.program.code[start..];
        let serves_both =
            |op| matches!(op, Op::Call(called) if self.program.definitions[called].origin == Origin::Numeric);
        code.iter().all(|step| matches!(step.op, Op::Parameter(..) | Op::Negate))
            || code.iter().any(|step| serves_both(step.op))
    }

    /// The ready pattern that the symbol at `index` names, if the text uses it.
    fn ready_pattern(&self, index: usize) -> Option<usize> {
        let mut ready = self.program.definitions.iter().take_while(|definition| definition.origin == Origin::Ready);
        ready.position(|definition| definition.name == self.source.name(index))
    }
}

impl Parser<'_, '_> {
    /// Reads a prefix, an opening bracket or an atom, and says whether it was an atom.
    fn operand(&mut self) -> Result<bool, Diagnostic> {
        let (source, first) = (self.reader.source, self.reader.at);
        self.reader.meter.charge(2).map_err(Diagnostic::from_limit)?;
        let is_ltl = source.language.is_ltl();
        if self.number_argument()? || self.reader.value_test()? || !is_ltl && self.reader.length_after_number()? {
            self.operands.push(first);
            return Ok(true);
        }
        let symbol = self.reader.peek();
        let prefixes = match symbol {
            _ if is_ltl => self.reader.temporal_prefixes()?,
            Symbol::Modal(shape, side) => vec![self.reader.subscripted(shape, side)?],
            Symbol::Compare(Comparison::Less) => Vec::from_iter(self.reader.bracketed(Shape::Diamond)?),
            Symbol::Open(Bracket::Square) => Vec::from_iter(self.reader.bracketed(Shape::Box)?),
            _ => Vec::new(),
        };
        if !prefixes.is_empty() {
            return prefixes
                .into_iter()
                .try_for_each(|op| self.wait(Pending::Prefix(op, first), first))
                .map(|()| false);
        }
        if !is_ltl && self.reader.length_starts() {
            self.reader.length()?;
            self.operands.push(first);
            return Ok(true);
        }
        self.reader.at += 1;
        let op = match symbol {
            Symbol::Not | Symbol::Minus => return self.wait(Pending::Prefix(Op::Not, first), first).map(|()| false),
            Symbol::Open(bracket) => {
                self.brackets.push(first);
                return self.wait(Pending::Open(bracket), first).map(|()| false);
            }
            Symbol::Word(_) => match self.name(first)? {
                Some(op) => op,
                None => return Ok(false),
            },
            Symbol::Truth(value) => Op::Truth(value),
            Symbol::Number(value @ (0 | 1)) if is_ltl => Op::Truth(value == 1),
            Symbol::Pi => Op::Pi,
            _ => {
                self.reader.at = first;
                return Err(mistakes::missing_operand(source, first, self.previous));
            }
        };
        self.reader.emit(op, first);
        self.operands.push(first);
        Ok(true)
    }

    /// Reads the argument that comes next, if its parameter is a number.
    fn number_argument(&mut self) -> Result<bool, Diagnostic> {
        let Some(&Pending::Call(definition, name, count)) = self.pending.last() else { return Ok(false) };
        let reader = &mut *self.reader;
        let ends = |reader: &Reader| matches!(reader.peek(), Symbol::Comma | Symbol::Close(_));
        let definition = &reader.program.definitions[definition];
        if ends(reader) {
            return Err(mistakes::wrong_arguments(reader.source.span(name), definition));
        }
        let (parameter, kind) = &definition.parameters[count - 1];
        match kind {
            Some(Kind::Formula) => Ok(false),
            None => {
                let (mark, start) = (reader.mark(), reader.program.code.len());
                let is_number = reader.whole_number(ends);
                if is_number
                    && reader.program.code[start..].iter().all(|step| matches!(step.op, Op::Parameter(..) | Op::Negate))
                {
                    reader.go_back(mark);
                    return Ok(false);
                }
                Ok(is_number)
            }
            Some(Kind::Number) => {
                let help = format!("{} of {} is a number", quote(parameter), quote(&mistakes::signature(definition)));
                if let Err(error) = reader.number(Context::default()) {
                    return Err(Diagnostic { help: format!("{help}; {}", error.help), ..error });
                }
                if ends(reader) {
                    return Ok(true);
                }
                let message = format!("expected `,` or `)`, found {}", found(reader.source, reader.at));
                Err(Diagnostic::new(reader.source.span(reader.at), message, help))
            }
        }
    }

    /// The name at the symbol `first`, unless it opens a list of arguments.
    fn name(&mut self, first: usize) -> Result<Option<Op>, Diagnostic> {
        let reader = &mut *self.reader;
        let source = reader.source;
        reader.refuse_recursion(first)?;
        let is_applied = reader.peek() == Symbol::Open(Bracket::Round);
        let meaning = match reader.meaning(first) {
            plain @ (Meaning::Fresh | Meaning::Letter) if is_applied && !source.starts_line(reader.at) => {
                reader.ready_pattern(first).map_or(plain, Meaning::Definition)
            }
            meaning => meaning,
        };
        match meaning {
            Meaning::State(_) => unreachable!("a state is read with its value"),
            Meaning::Definition(index) if reader.program.definitions[index].kind == Kind::Number => {
                let message = format!("{} is a number, not a formula", quote(source.name(first)));
                Err(Diagnostic::new(source.span(first), message, "use it in a bound"))
            }
            Meaning::Definition(index) if !reader.program.definitions[index].parameters.is_empty() => {
                if !is_applied {
                    return Err(mistakes::wrong_arguments(source.span(first), &reader.program.definitions[index]));
                }
                mistakes::refuse_points(source, first, &reader.program, index)?;
                self.brackets.push(reader.at);
                (reader.at, reader.lists) = (reader.at + 1, reader.lists + 1);
                self.wait(Pending::Call(index, first, 1), first).map(|()| None)
            }
            Meaning::Definition(index) => Ok(Some(Op::Call(index))),
            Meaning::Parameter(position) => Ok(Some(Op::Parameter(position, Kind::Formula))),
            Meaning::Fresh | Meaning::Letter if is_applied && source.touches(reader.at) => {
                Err(mistakes::undefined(source, first, &reader.program))
            }
            Meaning::Letter => Ok(Some(Op::Letter(first))),
            Meaning::Fresh => {
                reader.names.insert(source.name(first), Meaning::Letter);
                Ok(Some(Op::Letter(first)))
            }
        }
    }

    /// Reads closing brackets and the connective or comma after them. At the end of the statement it gives `false`.
    fn operator(&mut self) -> Result<bool, Diagnostic> {
        loop {
            let (source, index) = (self.reader.source, self.reader.at);
            let is_enclosed = self.brackets.last().is_some_and(|&bracket| !self.reader.unclosed[bracket]);
            let is_ltl = source.language.is_ltl();
            if is_ltl && let Some(tense) = infix(source, index) {
                while matches!(self.pending.last(), Some(Pending::Prefix(..))) {
                    self.apply();
                }
                self.reader.at += 1;
                let op = Op::Temporal(tense, self.reader.step_bound(tense)?);
                return self.wait(Pending::Temporal(op), index).map(|()| true);
            }
            let connective = match self.reader.peek() {
                Symbol::LeadsTo if is_ltl => Connective::LeadsTo,
                _ if is_ltl && is_xor(source, index) => Connective::Xor,
                Symbol::And => Connective::And,
                Symbol::Or => Connective::Or,
                Symbol::Implies => Connective::Implies,
                Symbol::Iff => Connective::Iff,
                Symbol::Close(bracket) => {
                    self.close(bracket, index)?;
                    continue;
                }
                Symbol::Semicolon if is_enclosed && matches!(source.symbol(index + 1), Symbol::Close(_)) => {
                    self.reduce(None);
                    self.reader.at += 1;
                    continue;
                }
                Symbol::Semicolon if is_enclosed => Connective::List,
                Symbol::Comma if !self.brackets.is_empty() => return self.next_argument(index).map(|()| true),
                Symbol::Comma if self.reader.commas_separate => return self.end(index).map(|()| false),
                Symbol::Turnstile if !self.brackets.is_empty() => {
                    return Err(mistakes::enclosed_turnstile(source, index));
                }
                Symbol::Semicolon | Symbol::Turnstile | Symbol::End => return self.end(index).map(|()| false),
                _ if source.starts_line(index) && !is_enclosed => return self.end(index).map(|()| false),
                _ if is_ltl => return Err(ltl_mistakes::missing_operator(source, index)),
                _ => return Err(mistakes::missing_connective(source, index)),
            };
            return self.infix(connective, index).map(|()| true);
        }
    }

    fn wait(&mut self, pending: Pending, first: usize) -> Result<(), Diagnostic> {
        self.pending.push(pending);
        self.previous = Some(first);
        if self.brackets.len().max(self.pending.len() - self.brackets.len()) > MAX_NESTING {
            return Err(Diagnostic::too_deep(self.reader.since(first)));
        }
        Ok(())
    }

    fn infix(&mut self, connective: Connective, index: usize) -> Result<(), Diagnostic> {
        self.reduce(Some(connective));
        self.reader.at += 1;
        if connective == Connective::Implies && self.brackets.is_empty() {
            self.arrow.get_or_insert(index);
        }
        match self.pending.last_mut() {
            Some(Pending::Infix(chain, count))
                if *chain == connective && !matches!(connective, Connective::Implies | Connective::LeadsTo) =>
            {
                *count += 1;
                self.previous = Some(index);
                Ok(())
            }
            _ => self.wait(Pending::Infix(connective, 2), index),
        }
    }

    fn next_argument(&mut self, comma: usize) -> Result<(), Diagnostic> {
        self.reduce(None);
        let Some(Pending::Call(definition, name, count)) = self.pending.last_mut() else {
            return Err(mistakes::stray(self.reader.source, comma));
        };
        let definition = &self.reader.program.definitions[*definition];
        if *count == definition.parameters.len() {
            return Err(mistakes::wrong_arguments(self.reader.source.span(*name), definition));
        }
        (*count, self.reader.at, self.previous) = (*count + 1, comma + 1, Some(comma));
        Ok(())
    }

    fn close(&mut self, bracket: Bracket, index: usize) -> Result<(), Diagnostic> {
        self.reduce(None);
        let (source, reader) = (self.reader.source, &mut *self.reader);
        let (opened, call) = match self.pending.pop() {
            Some(Pending::Open(opened)) => (opened, None),
            Some(Pending::Call(definition, name, count)) => (Bracket::Round, Some((definition, name, count))),
            _ => return Err(mistakes::closes_nothing(source, index, self.operands[0])),
        };
        let opener = self.brackets.pop().expect("the bracket is pending");
        if opened != bracket {
            let message = format!("expected `{}`, found {}", opened.closer(), found(source, index));
            let error = Diagnostic::new(source.span(index), message, "close each bracket with its own kind");
            // With a bracket missing, this one may be right.
            let is_balanced = self.brackets.iter().all(|&outer| !reader.unclosed[outer]);
            return Err(error.replace_if(is_balanced, opened.closer()));
        }
        reader.at += 1;
        let (first, count) = match call {
            Some((definition, name, count)) => {
                if count < reader.program.definitions[definition].parameters.len() {
                    return Err(mistakes::wrong_arguments(source.span(name), &reader.program.definitions[definition]));
                }
                reader.lists -= 1;
                reader.emit(Op::Call(definition), name);
                (name, count)
            }
            None => (opener, 1),
        };
        self.operands.truncate(self.operands.len() - count);
        self.operands.push(first);
        Ok(())
    }

    /// Finishes the statement that the symbol at `index` ends.
    fn end(&mut self, index: usize) -> Result<(), Diagnostic> {
        self.reduce(None);
        if self.brackets.is_empty() {
            Ok(())
        } else {
            Err(mistakes::unclosed(self.reader.source, &self.brackets, index))
        }
    }

    /// Applies the pending operators that bind tighter than `next`, or all of them up to a bracket.
    fn reduce(&mut self, next: Option<Connective>) {
        while let Some(pending) = self.pending.last() {
            match *pending {
                Pending::Prefix(..) | Pending::Temporal(_) => {}
                Pending::Infix(connective, _) if Some(connective) > next => {}
                Pending::Infix(leftwards @ (Connective::Iff | Connective::Xor), _) if next == Some(leftwards) => {}
                _ => return,
            }
            self.apply();
        }
    }

    /// Applies the innermost pending operator.
    fn apply(&mut self) {
        let (op, prefix, count) = match self.pending.pop() {
            Some(Pending::Prefix(op, first)) => (op, Some(first), 1),
            Some(Pending::Temporal(op)) => (op, None, 2),
            Some(Pending::Infix(connective, count)) => (Op::Join(connective, count), None, count),
            _ => unreachable!("only its partner closes a bracket"),
        };
        let base = self.operands.len() - count;
        let first = prefix.unwrap_or(self.operands[base]);
        self.operands.truncate(base);
        self.operands.push(first);
        self.reader.emit(op, first);
    }
}
