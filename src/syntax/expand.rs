//! Runs a [`Program`]: calculates its numbers and unfolds its definitions, on stacks of its own.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::abbreviations::Abbreviations;
use super::diagnostic::{Diagnostic, Span, quote};
use super::formula::{Builder, FormulaId, Node};
use super::print::Part;
use super::program::{Connective, Constraint, Instruction, Op, Program};
use super::quantity::{Fault, LONGEST_WORDING, Quantity};
use super::scan::Scanned;
use super::sizes::{MAX_CONSTANT, MAX_ERRORS, MAX_NESTING, MAX_UNFOLDING};
use super::wording::{Bound, Call, Value, Wordings};
use crate::limits::Meter;

/// What a program comes to.
pub struct Expansion {
    /// The nodes and their wordings.
    pub formulas: Abbreviations,
    /// The value of each definition without parameters, unless it has an error.
    pub values: Vec<Option<Value>>,
    /// The formula of each claim that has no error.
    pub claims: Vec<FormulaId>,
    /// The top-level conjuncts of the rules, and the negated conclusion.
    pub parts: Vec<Part>,
    /// Every subformula that is written outside the definitions with parameters, inner ones first.
    pub occurrences: Vec<Part>,
    /// The faults of calculations and calls, at most one for each statement.
    pub errors: Vec<Diagnostic>,
}

/// Expands the definitions and claims in the order of the text.
pub fn expand(source: &Scanned, program: &Program, meter: &Meter) -> Expansion {
    let names = program.definitions.iter().map(|definition| definition.name.clone()).collect();
    let wordings = Wordings { names, spells_out: program.spells_out, ..Wordings::default() };
    let formulas = Abbreviations { builder: Builder::default(), wordings, strict: program.strict.is_some() };
    let (values, claims, parts, occurrences, errors) = <_>::default();
    let out = Expansion { formulas, values, claims, parts, occurrences, errors };
    let (stack, frames, heights, results, letters) = <_>::default();
    let mut machine = Machine { source, program, meter, out, stack, frames, heights, results, letters, unfolded: 0 };
    for claim in &program.claims {
        machine.define_up_to(claim.code.start);
        let first_part = machine.out.parts.len();
        let Some(Value::Formula(id)) = machine.run(claim.code.clone()) else { continue };
        machine.out.claims.push(id);
        if claim.is_conclusion {
            let id = machine.out.formulas.builder.add(Node::Not(id));
            machine.out.parts.truncate(first_part);
            machine.out.parts.push(Part { id, span: claim.span.clone() });
        }
    }
    machine.define_up_to(usize::MAX);
    machine.out
}

/// A value on the stack.
struct Operand {
    value: Value,
    /// The instruction that made it.
    origin: usize,
    /// Its conjuncts are the parts from this one on.
    first_part: usize,
}

/// A call that is being unfolded.
struct Frame {
    definition: usize,
    /// The place of its first argument on the stack.
    base: usize,
    /// The instruction that called it, and those that are left of the caller.
    call: usize,
    rest: Range<usize>,
}

/// A call, by what its result depends on.
type Key = (usize, Vec<i64>);

/// An error, or nothing if the cause is an error that has been reported.
type Stop = Option<Diagnostic>;

struct Machine<'a> {
    source: &'a Scanned<'a>,
    program: &'a Program,
    meter: &'a Meter,
    out: Expansion,
    stack: Vec<Operand>,
    frames: Vec<Frame>,
    /// The height of each node.
    heights: Vec<usize>,
    /// The calls so far. A definition that uses another twice thus stays linear.
    results: FxHashMap<Key, Value>,
    /// The letters inside definitions, by their symbols, so that a long name is not read again for each call.
    letters: FxHashMap<usize, FormulaId>,
    /// How many instructions have been run inside calls.
    unfolded: usize,
}

impl Machine<'_> {
    /// Finds the values of the definitions whose code starts before `end`.
    fn define_up_to(&mut self, end: usize) {
        let program = self.program;
        while let Some(definition) = program.definitions.get(self.out.values.len()).filter(|next| next.code.start < end)
        {
            let (index, parts) = (self.out.values.len(), self.out.parts.len());
            let value = definition.parameters.is_empty().then(|| self.run(definition.code.clone())).flatten();
            let value = value.map(|value| self.named(value, index, Vec::new()));
            self.out.parts.truncate(parts);
            self.out.values.push(value);
        }
    }

    fn run(&mut self, mut code: Range<usize>) -> Option<Value> {
        self.stack.clear();
        self.frames.clear();
        if self.out.errors.len() == MAX_ERRORS {
            return None;
        }
        loop {
            let result = match code.next() {
                Some(at) => self.step(at, &mut code),
                None if self.frames.is_empty() => return self.stack.pop().map(|operand| operand.value),
                None => self.leave(&mut code),
            };
            if let Err(stop) = result {
                let error = stop.map(|error| self.at_call(error));
                self.out.errors.extend(error);
                return None;
            }
        }
    }

    /// Moves an error inside a definition to the call that the user wrote, since it is the arguments that cause it.
    fn at_call(&self, error: Diagnostic) -> Diagnostic {
        let (Some(outermost), Some(innermost)) = (self.frames.first(), self.frames.last()) else { return error };
        let message = format!("in {}, {}", quote(&self.program.definitions[innermost.definition].name), error.message);
        Diagnostic::new(self.program.code[outermost.call].span.clone(), message, error.help)
    }

    fn step(&mut self, at: usize, code: &mut Range<usize>) -> Result<(), Stop> {
        let Instruction { op, ref span } = self.program.code[at];
        self.meter.charge(4).map_err(Diagnostic::from_limit)?;
        if !self.frames.is_empty() {
            self.count_unfolding(span)?;
        }
        let base = self.stack.len() - self.operand_count(op);
        let formula = |index: usize| match self.stack[base + index].value {
            Value::Formula(id) => id,
            Value::Number(_) => unreachable!("the parser knows a formula from a number"),
        };
        let node = match op {
            Op::Literal(value) => return self.produce(at, base, Value::Number(Quantity::numeral(value))),
            Op::Negate => return self.calculate(at, base, self.number(base).negated()),
            Op::Arithmetic(operation) => {
                return self.calculate(at, base, self.number(base).combined(operation, self.number(base + 1)));
            }
            Op::Parameter(position, _) => {
                let first = self.frames.last().expect("parameters occur in calls").base;
                return self.produce(at, base, self.stack[first + position].value.clone());
            }
            Op::Call(definition) => return self.call(at, base, definition, code),
            Op::Letter(symbol) => {
                let mut letter = || self.out.formulas.builder.letter(self.source.name(symbol));
                let id =
                    if self.frames.is_empty() { letter() } else { *self.letters.entry(symbol).or_insert_with(letter) };
                return self.produce(at, base, Value::Formula(id));
            }
            Op::Length(constraint) => {
                let bound = self.bound(constraint, base)?;
                let id = self.out.formulas.length(&bound);
                return self.produce(at, base, Value::Formula(id));
            }
            Op::Modal(shape, relation, constraint) => {
                let operand = formula(self.stack.len() - 1 - base);
                let bound = constraint.map(|constraint| self.bound(constraint, base)).transpose()?;
                let id = self.out.formulas.modal(shape, relation, bound, operand);
                return self.produce(at, base, Value::Formula(id));
            }
            Op::Truth(true) => Node::True,
            Op::Truth(false) => Node::False,
            Op::Pi => Node::Pi,
            Op::Not => Node::Not(formula(0)),
            Op::Join(Connective::And | Connective::List, count) => Node::And((0..count).map(formula).collect()),
            Op::Join(Connective::Or, count) => Node::Or((0..count).map(formula).collect()),
            Op::Join(Connective::Implies, _) => Node::Implies([formula(0), formula(1)]),
            Op::Join(Connective::Iff, _) => Node::Iff([formula(0), formula(1)]),
        };
        let id = self.out.formulas.builder.add(node);
        self.produce(at, base, Value::Formula(id))
    }

    /// Holds the work inside calls to a limit, which grows with the text. Only the first call past it is reported.
    fn count_unfolding(&mut self, span: &Span) -> Result<(), Stop> {
        let limit = MAX_UNFOLDING + 8 * self.program.code.len();
        self.unfolded += 1;
        if self.unfolded <= limit {
            return Ok(());
        }
        let message = format!("the definitions unfold to more than the limit of {MAX_UNFOLDING} operators");
        let error = Diagnostic::new(span.clone(), message, "name repeated parts by letters, with rules under [G]");
        Err((self.unfolded == limit + 1).then_some(error))
    }

    fn operand_count(&self, op: Op) -> usize {
        match op {
            Op::Literal(_) | Op::Letter(_) | Op::Truth(_) | Op::Pi | Op::Parameter(..) => 0,
            Op::Negate | Op::Not => 1,
            Op::Arithmetic(_) => 2,
            Op::Length(constraint) => constraint.numbers(),
            Op::Modal(.., constraint) => 1 + constraint.map_or(0, Constraint::numbers),
            Op::Join(_, count) => count,
            Op::Call(definition) => self.program.definitions[definition].parameters.len(),
        }
    }

    fn number(&self, place: usize) -> &Quantity {
        match &self.stack[place].value {
            Value::Number(number) => number,
            Value::Formula(_) => unreachable!("the parser knows a number from a formula"),
        }
    }

    fn calculate(&mut self, at: usize, base: usize, result: Result<Quantity, Fault>) -> Result<(), Stop> {
        let span = self.program.code[at].span.clone();
        let shown = || quote(&self.source.text[span.clone()]);
        let error = |problem: &str, help: &str| Diagnostic::new(span.clone(), format!("{} {problem}", shown()), help);
        let number = result.map_err(|fault| match fault {
            Fault::Overflow => Diagnostic::too_long(span.clone(), &shown()),
            Fault::DivisionByZero => error("divides by zero", "check the divisor"),
            Fault::Fraction => error("is not a whole number", "lengths are whole numbers: choose a finer unit of time"),
        })?;
        self.produce(at, base, Value::Number(number))
    }

    /// The constraint over the numbers from `base` on, which must be lengths.
    fn bound(&self, constraint: Constraint, base: usize) -> Result<Bound, Diagnostic> {
        let places = base..base + constraint.numbers();
        let span_of = |place: usize| self.program.code[self.stack[place].origin].span.clone();
        for place in places.clone() {
            let number = self.number(place);
            if number.value < 0 {
                let is_numeral = number.to_string() == number.value.to_string();
                let value = if is_numeral { String::new() } else { format!(", which is {},", number.value) };
                let message = format!("the length {}{value} is negative", quote(&number.to_string()));
                return Err(Diagnostic::new(
                    span_of(place),
                    message,
                    "lengths start at 0; to look to the left, use <l>",
                ));
            }
            if number.value as u64 > MAX_CONSTANT {
                return Err(Diagnostic::too_long(span_of(place), &quote(&number.to_string())));
            }
        }
        let numbers: Vec<_> = places.map(|place| self.number(place).clone()).collect();
        if let (Constraint::Range(..), [low, high]) = (constraint, &numbers[..])
            && low.value > high.value
        {
            let message = format!("the range runs backwards, from {} down to {}", low.value, high.value);
            let place = span_of(base).start..span_of(base + 1).end;
            return Err(Diagnostic::new(place, message, "put the smaller length first"));
        }
        Ok((constraint, numbers))
    }

    fn key(definition: usize, arguments: &[Operand]) -> Key {
        let identity = |operand: &Operand| match &operand.value {
            Value::Number(number) => number.value,
            Value::Formula(id) => id.index() as i64,
        };
        (definition, arguments.iter().map(identity).collect())
    }

    fn call(&mut self, at: usize, base: usize, definition: usize, code: &mut Range<usize>) -> Result<(), Stop> {
        if base == self.stack.len() {
            return self.produce(at, base, self.out.values[definition].clone().ok_or(None)?);
        }
        if let Some(value) = self.results.get(&Self::key(definition, &self.stack[base..])) {
            return self.finish_call(at, base, definition, value.clone());
        }
        let rest = std::mem::replace(code, self.program.definitions[definition].code.clone());
        self.frames.push(Frame { definition, base, call: at, rest });
        Ok(())
    }

    /// Returns from the innermost call, whose result is on top of its arguments.
    fn leave(&mut self, code: &mut Range<usize>) -> Result<(), Stop> {
        let Frame { definition, base, call, rest } = self.frames.pop().expect("a call is open");
        let value = self.stack.pop().expect("a body has a value").value;
        self.results.insert(Self::key(definition, &self.stack[base..]), value.clone());
        *code = rest;
        self.finish_call(call, base, definition, value)
    }

    fn finish_call(&mut self, at: usize, base: usize, definition: usize, value: Value) -> Result<(), Stop> {
        let arguments = self.stack[base..].iter().map(|operand| operand.value.clone()).collect();
        let value = self.named(value, definition, arguments);
        self.produce(at, base, value)
    }

    /// Lets a value be said by the definition that gave it.
    fn named(&mut self, value: Value, definition: usize, arguments: Vec<Value>) -> Value {
        let name = &self.program.definitions[definition].name;
        match value {
            Value::Number(number) if arguments.is_empty() || name.len() > LONGEST_WORDING => {
                Value::Number(number.named(name))
            }
            Value::Number(number) => {
                let words = |argument: &Value| {
                    if let Value::Number(number) = argument { number.to_string() } else { "…".into() }
                };
                let words: Vec<_> = arguments.iter().map(words).collect();
                Value::Number(number.named(&format!("{name}({})", words.join(", "))))
            }
            Value::Formula(id) => {
                self.out.formulas.name(id, Call { definition, arguments, is_outermost: self.frames.is_empty() });
                value
            }
        }
    }

    /// Replaces the operands from `base` on by the result of the instruction `at`. Unless that is a conjunction, it
    /// replaces them among the parts too.
    fn produce(&mut self, at: usize, base: usize, value: Value) -> Result<(), Stop> {
        let Instruction { op, ref span } = self.program.code[at];
        let first_part = self.stack.get(base).map_or(self.out.parts.len(), |first| first.first_part);
        if let Value::Formula(id) = value {
            if self.height(id) > MAX_NESTING {
                return Err(Some(Diagnostic::too_deep(span.clone())));
            }
            if self.frames.is_empty() {
                let part = Part { id, span: span.clone() };
                if !matches!(op, Op::Join(Connective::And | Connective::List, _)) {
                    self.out.parts.truncate(first_part);
                    self.out.parts.push(part.clone());
                }
                self.out.occurrences.push(part);
            }
        }
        self.stack.truncate(base);
        self.stack.push(Operand { value, origin: at, first_part });
        Ok(())
    }

    fn height(&mut self, id: FormulaId) -> usize {
        for node in &self.out.formulas.builder.nodes()[self.heights.len()..] {
            self.heights.push(node.children().iter().map(|child| self.heights[child.index()] + 1).max().unwrap_or(0));
        }
        self.heights[id.index()]
    }
}
