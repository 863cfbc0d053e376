//! The parser's place among the symbols, the names in scope there, and the code so far.

use rustc_hash::{FxHashMap, FxHashSet};

use super::mistakes::found;
use crate::limits::Meter;
use crate::syntax::diagnostic::{Diagnostic, Span, quote};
use crate::syntax::lookahead::ends_operand;
use crate::syntax::program::{Instruction, Kind, Op, Origin, Program};
use crate::syntax::scan::{Bracket, Scanned, Shape, Symbol};

/// What a name stands for at some place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Meaning {
    /// It has not occurred yet.
    Fresh,
    /// It has been used as a letter.
    Letter,
    /// The parameter at this position of the definition being read.
    Parameter(usize),
    /// The definition at this place in the program.
    Definition(usize),
    /// The state with values at this place in the program.
    State(usize),
}

/// A place to which the parser can go back.
#[derive(Clone, Copy)]
pub struct Mark {
    at: usize,
    code: usize,
    lists: usize,
}

/// The state that all parts of the parser share.
pub struct Reader<'a> {
    /// The symbols.
    pub source: &'a Scanned<'a>,
    /// Stops the parser when the time is up.
    pub meter: &'a Meter,
    /// The next symbol.
    pub at: usize,
    /// The text seems to end at this symbol, while a superscript is read.
    pub limit: usize,
    /// What has been read.
    pub program: Program,
    /// The letters and definitions so far.
    pub names: FxHashMap<&'a str, Meaning>,
    /// The names that have been declared.
    pub declared: FxHashSet<&'a str>,
    /// All names of the text and the letters of its values, once such a letter has been made.
    pub taken: Option<FxHashSet<String>>,
    /// The name whose definition is being read.
    pub defining: &'a str,
    /// The parameters of the definition being read.
    pub parameters: Vec<&'a str>,
    /// Whether any number has been defined. Without one, no name needs looking up twice.
    pub has_numbers: bool,
    /// How many lists of arguments or bounds are open. In one, `2,5` is two numbers.
    pub lists: usize,
    /// For each symbol, whether it is an opening bracket that is never closed.
    pub unclosed: Vec<bool>,
    /// Whether a comma separates statements here, as it does before `|=`.
    pub commas_separate: bool,
    /// Whether `<R>` occurred, which would make `<L>` read as "left".
    pub capital_right: bool,
    /// The first `<L>` or `[L]`.
    pub later: Option<(Span, Shape)>,
}

impl<'a> Reader<'a> {
    /// Starts at the first symbol.
    pub fn new(source: &'a Scanned<'a>, meter: &'a Meter) -> Self {
        Self {
            source,
            meter,
            at: 0,
            limit: usize::MAX,
            program: Program::default(),
            names: FxHashMap::default(),
            declared: FxHashSet::default(),
            taken: None,
            defining: "",
            parameters: Vec::new(),
            has_numbers: false,
            lists: 0,
            unclosed: unclosed_brackets(source),
            commas_separate: (0..source.count()).any(|index| source.symbol(index) == Symbol::Turnstile),
            capital_right: false,
            later: None,
        }
    }

    /// The next symbol.
    pub fn peek(&self) -> Symbol {
        if self.at < self.limit { self.source.symbol(self.at) } else { Symbol::End }
    }

    /// Passes this symbol, if it comes next.
    pub fn eat(&mut self, symbol: Symbol) -> bool {
        let found = self.peek() == symbol;
        self.at += usize::from(found);
        found
    }

    /// The bytes from the symbol `first` to the last one read.
    pub fn since(&self, first: usize) -> Span {
        self.source.spanning(first, self.at - 1)
    }

    /// Adds the step that completes what was read from the symbol `first` on.
    pub fn emit(&mut self, op: Op, first: usize) {
        self.program.code.push(Instruction { op, span: self.since(first) });
    }

    /// The present place.
    pub fn mark(&self) -> Mark {
        Mark { at: self.at, code: self.program.code.len(), lists: self.lists }
    }

    /// Forgets what was read since the mark.
    pub fn go_back(&mut self, mark: Mark) {
        (self.at, self.lists) = (mark.at, mark.lists);
        self.program.code.truncate(mark.code);
    }

    /// What the name at this symbol stands for.
    pub fn meaning(&self, index: usize) -> Meaning {
        let name = self.source.name(index);
        match self.parameters.iter().position(|&parameter| parameter == name) {
            Some(position) => Meaning::Parameter(position),
            None => self.names.get(name).copied().unwrap_or(Meaning::Fresh),
        }
    }

    /// Whether this symbol is a numeral or a name that is defined as a number.
    pub fn is_number(&self, index: usize) -> bool {
        match self.source.symbol(index) {
            Symbol::Number(_) | Symbol::Sought => true,
            Symbol::Word(_) if self.has_numbers => matches!(self.meaning(index),
                Meaning::Definition(definition) if self.program.definitions[definition].kind == Kind::Number),
            _ => false,
        }
    }

    /// Whether this symbol is a number, or a name that may stand for one.
    pub fn may_be_number(&self, index: usize) -> bool {
        self.is_number(index)
            || !self.parameters.is_empty() && matches!(self.meaning(index), Meaning::Parameter(_))
            || self.numeric_reading(index).is_some()
    }

    /// The definition as a number of the name at this symbol, if that serves for formulas too.
    pub fn numeric_reading(&self, index: usize) -> Option<usize> {
        let Meaning::Definition(definition) = self.has_numbers.then(|| self.meaning(index))? else { return None };
        definition.checked_sub(1).filter(|&before| self.program.definitions[before].origin == Origin::Numeric)
    }

    /// Whether the statement so far ends at the next symbol.
    pub fn ends_statement(&self) -> bool {
        match self.peek() {
            Symbol::Semicolon | Symbol::Turnstile | Symbol::End => true,
            Symbol::Modal(_, None) if !self.source.language.is_ltl() => false,
            symbol => self.source.starts_line(self.at) && !ends_operand(symbol) && !self.is_comparison(self.at),
        }
    }

    /// Reads a name, or fails with this help.
    pub fn word(&mut self, expected: &str, help: &str) -> Result<&'a str, Diagnostic> {
        if !matches!(self.peek(), Symbol::Word(_)) {
            return Err(self.expected(expected, help));
        }
        self.at += 1;
        Ok(self.source.name(self.at - 1))
    }

    /// The error for the next symbol, in place of which something else should stand.
    pub fn expected(&self, what: &str, help: &str) -> Diagnostic {
        let message = format!("expected {what}, found {}", found(self.source, self.at));
        Diagnostic::new(self.source.span(self.at), message, help)
    }

    /// Fails if the name at this symbol is that of the definition around it.
    pub fn refuse_recursion(&self, index: usize) -> Result<(), Diagnostic> {
        if self.source.name(index) != self.defining || self.meaning(index) != Meaning::Fresh {
            return Ok(());
        }
        let message = format!("{} is used before its definition is complete", quote(self.defining));
        let help = "a definition cannot refer to itself; to repeat, state a rule such as [G](a -> <r>a)";
        Err(Diagnostic::new(self.source.span(index), message, help))
    }
}

/// Brackets of any kinds pair up, since a range such as `[2,5)` mixes them.
fn unclosed_brackets(source: &Scanned) -> Vec<bool> {
    let (mut unclosed, mut open) = (vec![false; source.count()], Vec::new());
    for index in 0..source.count() {
        match source.symbol(index) {
            Symbol::Open(_) => {
                unclosed[index] = true;
                open.push(index);
            }
            Symbol::Close(_) => open.pop().into_iter().for_each(|opener| unclosed[opener] = false),
            // The colon of a bound such as `[2:5]` ends no label.
            Symbol::Colon
                if source.language.is_ltl()
                    && open.last().is_some_and(|&opener| source.symbol(opener) == Symbol::Open(Bracket::Square)) => {}
            Symbol::Let | Symbol::Turnstile | Symbol::Colon => open.clear(),
            _ => {}
        }
    }
    unclosed
}
