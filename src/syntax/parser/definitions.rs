//! Reads a `let`, and puts the ready patterns that a text uses before its own definitions.

use super::reader::{Meaning, Reader};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::lookahead::is_strict;
use crate::syntax::patterns::{PATTERNS, Pattern};
use crate::syntax::program::{Definition, Instruction, Kind, Op, Origin};
use crate::syntax::scan::{Bracket, Symbol, scan_as};
use crate::syntax::temporal::signed_prefixes;

/// The most parameters of one definition.
const MOST_PARAMETERS: usize = 64;

impl<'a> Reader<'a> {
    /// Defines each ready pattern that has arguments somewhere in the text, and no `let` there.
    pub fn add_ready_patterns(&mut self) {
        let (source, mut is_used, mut is_defined) = (self.source, [false; PATTERNS.len()], [false; PATTERNS.len()]);
        for index in 0..source.count() {
            let follows_let = source.symbol(index.wrapping_sub(1)) == Symbol::Let;
            if (follows_let || source.symbol(index + 1) == Symbol::Open(Bracket::Round))
                && let Some(place) = PATTERNS.iter().position(|pattern| pattern.name == source.name(index))
            {
                is_used[place] = true;
                is_defined[place] |= follows_let;
            }
        }
        for (place, pattern) in PATTERNS.iter().enumerate() {
            if is_used[place] && !is_defined[place] && pattern.exists_in(source.language) {
                self.add_ready(pattern);
            }
        }
    }

    fn add_ready(&mut self, pattern: &Pattern) {
        let built = |second, op| vec![Op::Parameter(0, Kind::Formula), Op::Parameter(1, second), op];
        let body = match pattern.name {
            "throughout" => built(Kind::Number, Op::Throughout),
            "disjoint" => built(Kind::Formula, Op::Disjoint),
            _ => {
                let language = self.source.language;
                let body = if is_strict(self.source) { pattern.strict_body() } else { pattern.body(language) };
                let text = format!("let {} = {body}", pattern.signature());
                let Ok(source) = scan_as(&text, language) else { return };
                super::program(&source, self.meter).0.code.into_iter().map(|step| step.op).collect()
            }
        };
        let kind_of = |position| {
            body.iter().find_map(|op| match *op {
                Op::Parameter(used, kind) if used == position => Some(kind),
                _ => None,
            })
        };
        let parameters =
            pattern.parameters.iter().zip(0..).map(|(&name, position)| (name.into(), kind_of(position))).collect();
        let start = self.program.code.len();
        self.program.code.extend(body.into_iter().map(|op| Instruction { op, span: 0..0 }));
        let (name, code) = (pattern.name.into(), start..self.program.code.len());
        let (kind, origin) = (Kind::Formula, Origin::Ready);
        // The body is empty only if the time ran out, and then nothing more is read.
        if !code.is_empty() {
            self.program.definitions.push(Definition {
                name,
                name_span: 0..0,
                span: 0..0,
                parameters,
                kind,
                origin,
                code,
            });
        }
    }

    fn definition_help(&self) -> &'static str {
        if self.source.language.is_ltl() {
            "a definition reads `let limit = 5` or `let soon(a, n) = F[0,n] a`"
        } else {
            "a definition reads `let short = len<2` or `let after(a, n) = <r n><r>a`"
        }
    }

    /// Reads the name of a definition or a parameter.
    fn new_name(&mut self, expected: &str) -> Result<&'a str, Diagnostic> {
        let name = self.word(expected, self.definition_help())?;
        if self.source.language.is_ltl() && !signed_prefixes(name).is_empty() {
            let message = format!("{} is an operator", quote(name));
            return Err(Diagnostic::new(self.source.span(self.at - 1), message, "choose another name"));
        }
        Ok(name)
    }

    /// Reads what follows the `let` at the symbol `first`.
    pub fn definition(&mut self, first: usize) -> Result<(), Diagnostic> {
        let name = self.new_name("a name after `let`")?;
        if let Some(&earlier) = self.names.get(name) {
            let (problem, help) = match earlier {
                _ if self.declared.contains(name) => ("has been declared", "give the definition another name"),
                Meaning::Letter => ("is used before its definition", "define a name before its first use"),
                _ => ("is defined twice", "give the second definition another name"),
            };
            return Err(Diagnostic::new(self.source.span(first + 1), format!("{} {problem}", quote(name)), help));
        }
        if self.eat(Symbol::Open(Bracket::Round)) {
            self.parameter_list()?;
        }
        if !self.eat(Symbol::Compare(Comparison::Equal)) && !self.eat(Symbol::Define) {
            return Err(self.expected("`=`", self.definition_help()).replace_if(self.peek() == Symbol::Colon, " ="));
        }
        self.defining = name;
        let mut readings = self.body(first)?;
        if let [numeric, _] = &mut readings[..] {
            numeric.origin = Origin::Numeric;
        }
        self.has_numbers |= readings[0].kind == Kind::Number;
        self.program.definitions.extend(readings);
        self.names.insert(name, Meaning::Definition(self.program.definitions.len() - 1));
        Ok(())
    }

    /// Reads the body as a number, as a formula, or as one and then the other.
    fn body(&mut self, first: usize) -> Result<Vec<Definition>, Diagnostic> {
        let (body, start) = (self.at, self.program.code.len());
        if !self.whole_number(Self::ends_statement) {
            let mark = self.mark();
            let ends_at_comma = |reader: &Self| reader.peek() == Symbol::Comma && !reader.commas_separate;
            if self.whole_number(ends_at_comma) && !self.may_be_formula(start) {
                let help = "give each name a `let` of its own, after `;` or on a new line";
                return Err(Diagnostic::new(self.source.span(self.at), "a `let` defines one name", help));
            }
            self.go_back(mark);
            self.formula()?;
            return Ok(vec![self.defined(first, Kind::Formula, start)?]);
        }
        let mut readings = vec![self.defined(first, Kind::Number, start)?];
        if self.may_be_formula(start) {
            let (end, start) = (self.mark(), self.program.code.len());
            self.at = body;
            match self.formula() {
                Ok(_) => readings.push(self.defined(first, Kind::Formula, start)?),
                Err(_) => self.go_back(end),
            }
        }
        Ok(readings)
    }

    /// The definition whose `let` is the symbol `first`, and whose body is the code from `start` on.
    fn defined(&self, first: usize, kind: Kind, start: usize) -> Result<Definition, Diagnostic> {
        let mut parameters: Vec<_> = self.parameters.iter().map(|&name| (name.to_owned(), None)).collect();
        for instruction in &self.program.code[start..] {
            let Op::Parameter(position, kind) = instruction.op else { continue };
            let (name, known) = &mut parameters[position];
            if let Some(other) = known.replace(kind).filter(|&other| other != kind) {
                let message = format!("{} is a {} here, but a {} before", quote(name), kind.noun(), other.noun());
                return Err(Diagnostic::new(instruction.span.clone(), message, "use one parameter for each"));
            }
        }
        let (name, name_span) = (self.defining.into(), self.source.span(first + 1));
        let code = start..self.program.code.len();
        Ok(Definition { name, name_span, span: self.since(first), parameters, kind, origin: Origin::Written, code })
    }

    /// Reads the parameters and the bracket after them.
    fn parameter_list(&mut self) -> Result<(), Diagnostic> {
        loop {
            let (name, span) = (self.new_name("the name of a parameter")?, self.source.span(self.at - 1));
            if self.parameters.contains(&name) {
                return Err(Diagnostic::new(
                    span,
                    format!("{} names two parameters", quote(name)),
                    "rename one of them",
                ));
            }
            if self.parameters.len() == MOST_PARAMETERS {
                let message = format!("this is more than the limit of {MOST_PARAMETERS} parameters");
                return Err(Diagnostic::new(span, message, "split the definition"));
            }
            self.parameters.push(name);
            if self.eat(Symbol::Close(Bracket::Round)) {
                return Ok(());
            }
            if !self.eat(Symbol::Comma) {
                return Err(self.expected("`,` or `)`", self.definition_help()));
            }
        }
    }
}
