//! Reads `event a, b`, `state s`, `state light in {red, green}`, `activity job lasts 3..9`, and `light = red`.

use super::mistakes::found;
use super::reader::{Meaning, Reader};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::lookahead::is_in;
use crate::syntax::program::{Connective, Declaration, Enumeration, Op};
use crate::syntax::scan::{Bracket, Symbol};
use crate::syntax::similar::is_misspelling;
use crate::syntax::temporal::signed_prefixes;

/// The most values of one state. Each excludes each other, which takes quadratic space.
const MOST_VALUES: usize = 256;

const DECLARATIONS: &str =
    "a declaration reads `event a, b`, `state on`, `state light in {red, green}` or `activity job lasts 3..9`";

impl<'a> Reader<'a> {
    /// Reads a declaration from its keyword on.
    pub fn declaration(&mut self) -> Result<(), Diagnostic> {
        let (source, first) = (self.source, self.at);
        let keyword = source.name(first);
        if self.program.strict.is_some() {
            let message = "a declaration speaks of points, and strict semantics has none";
            return Err(Diagnostic::new(source.span(first), message, "state it as a rule, such as [G](a -> len<=5)"));
        }
        if keyword == "activity" && source.language.is_ltl() {
            let message = "an activity holds on intervals, and LTL has only steps";
            return Err(Diagnostic::new(source.span(first), message, "declare a `state`, or write the text in MPNL"));
        }
        self.at += 1;
        let mut names = vec![self.declared_name()?];
        while self.eat(Symbol::Comma) {
            names.push(self.declared_name()?);
        }
        let goes_on = !source.starts_line(self.at);
        match keyword {
            "state" if goes_on && is_in(source, self.at) => self.enumerations(&names)?,
            "activity" => self.activities(&names)?,
            _ => {
                for &name in &names {
                    self.emit_at(Op::Letter(name), name);
                    self.emit_at(
                        Op::Declare(if keyword == "event" { Declaration::Event } else { Declaration::State }),
                        name,
                    );
                }
            }
        }
        for &name in &names {
            self.names.entry(source.name(name)).or_insert(Meaning::Letter);
        }
        if names.len() > 1 {
            self.emit(Op::Join(Connective::And, names.len()), first);
        }
        if self.ends_statement() { Ok(()) } else { Err(self.expected("`;` or a new line", DECLARATIONS)) }
    }

    fn emit_at(&mut self, op: Op, symbol: usize) {
        let end = std::mem::replace(&mut self.at, symbol + 1);
        self.emit(op, symbol);
        self.at = end;
    }

    /// Reads a name that may be declared, and gives its symbol.
    fn declared_name(&mut self) -> Result<usize, Diagnostic> {
        let (source, index) = (self.source, self.at);
        let name = self.word("a name", DECLARATIONS)?;
        let problem = match self.meaning(index) {
            Meaning::Definition(_) => "has a definition",
            _ if source.language.is_ltl() && !signed_prefixes(source.bare_name(index)).is_empty() => "is an operator",
            _ if !self.declared.insert(name) => "is declared twice",
            _ => return Ok(index),
        };
        Err(Diagnostic::new(source.span(index), format!("{} {problem}", quote(name)), "give each thing its own name"))
    }

    fn activities(&mut self, names: &[usize]) -> Result<(), Diagnostic> {
        if self.source.name(self.at) != "lasts" {
            return Err(self.expected("`lasts`", "an activity needs its lengths, as in `activity job lasts 3..9`"));
        }
        self.at += 1;
        let start = self.program.code.len();
        let constraint = self.bound()?;
        let numbers = self.program.code.split_off(start);
        for &name in names {
            self.emit_at(Op::Letter(name), name);
            self.program.code.extend(numbers.iter().cloned());
            self.emit(Op::Declare(Declaration::Activity(constraint)), name);
        }
        Ok(())
    }

    /// Reads `in` and the values that each of these states has.
    fn enumerations(&mut self, names: &[usize]) -> Result<(), Diagnostic> {
        let source = self.source;
        self.at += 1;
        let mut values: Vec<String> = Vec::new();
        for symbol in self.value_list()? {
            let (value, span) = (self.value_name(symbol), source.span(symbol));
            if values.contains(&value) {
                return Err(Diagnostic::new(
                    span,
                    format!("{} is listed twice", quote(&value)),
                    "list each value once",
                ));
            }
            if values.len() == MOST_VALUES {
                let message = format!("this is more than the limit of {MOST_VALUES} values");
                return Err(Diagnostic::new(span, message, "split the state into several"));
            }
            values.push(value);
        }
        for &symbol in names {
            let name = source.name(symbol);
            if self.names.contains_key(name) {
                let message = format!("{} is used as a letter before its values are declared", quote(name));
                return Err(Diagnostic::new(source.span(symbol), message, "declare a state before its first use"));
            }
            let letters = values.iter().map(|value| self.fresh_letter(&format!("{name}_{value}"))).collect();
            self.names.insert(name, Meaning::State(self.program.states.len()));
            self.emit(Op::DeclareValues(self.program.states.len()), symbol);
            self.program.states.push(Enumeration { name: name.into(), values: values.clone(), letters });
        }
        Ok(())
    }

    /// A plain name like this one that nothing else in the text has.
    fn fresh_letter(&mut self, like: &str) -> String {
        let source = self.source;
        let taken =
            self.taken.get_or_insert_with(|| (0..source.count()).map(|index| source.name(index).into()).collect());
        let mut name = like.replace(|c: char| !c.is_alphanumeric(), "_");
        while !taken.insert(name.clone()) {
            name.push('\'');
        }
        name
    }

    /// Reads values in braces, and gives their symbols. The scanner has left plain braces to the symbols inside them.
    fn value_list(&mut self) -> Result<Vec<usize>, Diagnostic> {
        let (source, help) = (self.source, "values are names or numbers in braces, as in {red, amber, green}");
        let is_escaped = self.eat(Symbol::Open(Bracket::Curly));
        if !is_escaped && !source.written(self.at).starts_with('{') {
            return Err(self.expected("`{`", help));
        }
        let mut symbols = Vec::new();
        loop {
            if !matches!(self.peek(), Symbol::Word(_) | Symbol::Number(_) | Symbol::Truth(_)) {
                return Err(self.expected("a value", help));
            }
            symbols.push(self.at);
            self.at += 1;
            let is_comma = !source.written(self.at - 1).ends_with('}') && self.eat(Symbol::Comma);
            if source.written(self.at - 1).ends_with('}') || is_escaped && self.eat(Symbol::Close(Bracket::Curly)) {
                return Ok(symbols);
            }
            if !is_comma {
                return Err(self.expected("`,` or `}`", help));
            }
        }
    }

    fn value_name(&self, index: usize) -> String {
        match self.source.symbol(index) {
            Symbol::Number(number) => number.to_string(),
            Symbol::Truth(value) => value.to_string(),
            _ => self.source.name(index).into(),
        }
    }

    /// Reads `light = red`, `light != red` or `light in {red, amber}`, if a state with values comes next.
    pub fn value_test(&mut self) -> Result<bool, Diagnostic> {
        let first = self.at;
        let Some(Meaning::State(state)) = (!self.program.states.is_empty()).then(|| self.meaning(first)) else {
            return Ok(false);
        };
        let sign = self.source.symbol(first + 1);
        self.at += 2;
        let symbols = match sign {
            Symbol::Compare(Comparison::Equal) | Symbol::Unequal => {
                self.at += 1;
                vec![self.at - 1]
            }
            _ if is_in(self.source, first + 1) => self.value_list()?,
            _ => {
                self.at = first + 1;
                let Enumeration { name, values, .. } = &self.program.states[state];
                let message = format!("{} has values, and is neither true nor false", quote(name));
                let help = format!("compare it with one, as in {}", quote(&format!("{name} = {}", values[0])));
                return Err(Diagnostic::new(self.source.span(first), message, help));
            }
        };
        for &symbol in &symbols {
            let value = self.value_at(state, symbol).inspect_err(|_| self.at = symbol)?;
            self.emit(Op::Value(state, value), first);
        }
        if symbols.len() > 1 {
            self.emit(Op::Join(Connective::Or, symbols.len()), first);
        }
        if sign == Symbol::Unequal {
            self.emit(Op::Not, first);
        }
        Ok(true)
    }

    /// The place among a state's values of the one at this symbol.
    fn value_at(&self, state: usize, index: usize) -> Result<usize, Diagnostic> {
        let (Enumeration { name, values, .. }, written) = (&self.program.states[state], self.value_name(index));
        values.iter().position(|value| *value == written).ok_or_else(|| {
            let message = format!("expected a value of {}, found {}", quote(name), found(self.source, index));
            let help = format!("its values are {}", quote(&values.join(", ")));
            let error = Diagnostic::new(self.source.span(index), message, help);
            match values.iter().filter(|value| is_misspelling(&written, value)).collect::<Vec<_>>()[..] {
                [only] if self.source.written(index) == written => error.replace(only),
                _ => error,
            }
        })
    }
}
