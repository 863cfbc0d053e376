//! Runs a [`Program`]: calculates its numbers and unfolds its definitions, on stacks of its own.

mod nodes;
mod sought;

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::abbreviations::Abbreviations;
use super::diagnostic::{Diagnostic, Span, quote};
use super::formula::{FormulaId, Length, Node};
use super::monotonicity::Monotonicity;
use super::parsed::Role;
use super::print::Part;
use super::program::{Connective, Instruction, Op, Origin, Program};
use super::quantity::{Fault, LONGEST_WORDING, Quantity};
use super::scan::Scanned;
use super::sizes::{MAX_ERRORS, MAX_NESTING, MAX_UNFOLDING};
use super::wording::{Call, Value, Wordings};
use crate::limits::Meter;

/// What a program comes to.
pub struct Expansion {
    /// The nodes and their wordings.
    pub formulas: Abbreviations,
    /// The value of each definition without parameters, unless it has an error.
    pub values: Vec<Option<Value>>,
    /// The formula of each claim that has no error.
    pub claims: Vec<FormulaId>,
    /// How each of those changes with `?`.
    pub monotonicities: Vec<Monotonicity>,
    /// The top-level conjuncts of the rules, and the negated conclusion.
    pub parts: Vec<Part>,
    /// Every subformula that is written outside the definitions with parameters, inner ones first.
    pub occurrences: Vec<Part>,
    /// The faults of calculations and calls, at most one for each statement.
    pub errors: Vec<Diagnostic>,
}

/// Expands the definitions and claims in the order of the text, with the value `sought` for its `?`.
pub fn expand(source: &Scanned, program: &Program, sought: Length, meter: &Meter) -> Expansion {
    let names = program.definitions.iter().map(|definition| definition.name.clone()).collect();
    let ready = program.definitions.iter().take_while(|definition| definition.origin == Origin::Ready).count();
    let wordings = Wordings { names, ready, spells_out: program.spells_out, ..Wordings::default() };
    let formulas = Abbreviations { wordings, strict: program.strict.is_some(), ..Abbreviations::default() };
    let (values, claims, monotonicities, parts, occurrences, errors) = <_>::default();
    let out = Expansion { formulas, values, claims, monotonicities, parts, occurrences, errors };
    let (stack, frames, heights, results, letters, defined) = <_>::default();
    let mut machine =
        Machine { source, program, sought, meter, out, stack, frames, heights, results, letters, defined, unfolded: 0 };
    for claim in &program.claims {
        machine.define_up_to(claim.code.start);
        let first_part = machine.out.parts.len();
        let Some(Operand { value: Value::Formula(id), monotonicity, .. }) = machine.run(claim.code.clone()) else {
            continue;
        };
        machine.out.claims.push(id);
        machine.out.monotonicities.push(monotonicity);
        if claim.role != Role::Rule {
            let id = if claim.role == Role::Conclusion { machine.out.formulas.builder.add(Node::Not(id)) } else { id };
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
    monotonicity: Monotonicity,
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
type Key = (usize, Vec<(i64, Monotonicity)>);

/// An error, or nothing if the cause is an error that has been reported.
type Stop = Option<Diagnostic>;

struct Machine<'a> {
    source: &'a Scanned<'a>,
    program: &'a Program,
    sought: Length,
    meter: &'a Meter,
    out: Expansion,
    stack: Vec<Operand>,
    frames: Vec<Frame>,
    /// The height of each node.
    heights: Vec<usize>,
    /// The calls so far. A definition that uses another twice thus stays linear.
    results: FxHashMap<Key, (Value, Monotonicity)>,
    /// How the value of each definition changes with `?`.
    defined: Vec<Monotonicity>,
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
            self.defined.push(value.as_ref().map_or(Monotonicity::Constant, |operand| operand.monotonicity));
            let value = value.map(|operand| self.named(operand.value, index, Vec::new()));
            self.out.parts.truncate(parts);
            self.out.values.push(value);
        }
    }

    fn run(&mut self, mut code: Range<usize>) -> Option<Operand> {
        self.stack.clear();
        self.frames.clear();
        if self.out.errors.len() == MAX_ERRORS {
            return None;
        }
        loop {
            let result = match code.next() {
                Some(at) => self.step(at, &mut code),
                None if self.frames.is_empty() => return self.stack.pop(),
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
        let base = self.stack.len() - self.program.operand_count(op);
        let mut monotonicity = self.monotonicity(op, base);
        let value = match op {
            Op::Literal(value) => Value::Number(Quantity::numeral(value)),
            Op::Sought => Value::Number(Quantity::numeral(self.sought as i64)),
            Op::Negate => self.calculated(span, self.number(base).negated())?,
            Op::Arithmetic(operation) => {
                monotonicity = self.monotonicity_of_calculation(operation, base, span)?;
                self.calculated(span, self.number(base).combined(operation, self.number(base + 1)))?
            }
            Op::Parameter(position, _) => {
                let argument = &self.stack[self.frames.last().expect("parameters occur in calls").base + position];
                monotonicity = argument.monotonicity;
                argument.value.clone()
            }
            Op::Call(definition) => return self.call(at, base, definition, code),
            _ => Value::Formula(self.build(op, base, span)?),
        };
        self.produce(at, base, value, monotonicity)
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

    fn formula(&self, place: usize) -> FormulaId {
        match self.stack[place].value {
            Value::Formula(id) => id,
            Value::Number(_) => unreachable!("the parser knows a formula from a number"),
        }
    }

    fn number(&self, place: usize) -> &Quantity {
        match &self.stack[place].value {
            Value::Number(number) => number,
            Value::Formula(_) => unreachable!("the parser knows a number from a formula"),
        }
    }

    fn calculated(&self, span: &Span, result: Result<Quantity, Fault>) -> Result<Value, Diagnostic> {
        let shown = || quote(&self.source.text[span.clone()]);
        let error = |problem: &str, help: &str| Diagnostic::new(span.clone(), format!("{} {problem}", shown()), help);
        result.map(Value::Number).map_err(|fault| match fault {
            Fault::Overflow => Diagnostic::too_long(span.clone(), &shown()),
            Fault::DivisionByZero => error("divides by zero", "check the divisor"),
            Fault::Fraction => error("is not a whole number", "lengths are whole numbers: choose a finer unit of time"),
        })
    }

    fn key(definition: usize, arguments: &[Operand]) -> Key {
        let identity = |operand: &Operand| match &operand.value {
            Value::Number(number) => number.value,
            Value::Formula(id) => id.index() as i64,
        };
        (definition, arguments.iter().map(|operand| (identity(operand), operand.monotonicity)).collect())
    }

    fn call(&mut self, at: usize, base: usize, definition: usize, code: &mut Range<usize>) -> Result<(), Stop> {
        if base == self.stack.len() {
            return self.produce(at, base, self.out.values[definition].clone().ok_or(None)?, self.defined[definition]);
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
        let Operand { value, monotonicity, .. } = self.stack.pop().expect("a body has a value");
        let value = (value, monotonicity);
        self.results.insert(Self::key(definition, &self.stack[base..]), value.clone());
        *code = rest;
        self.finish_call(call, base, definition, value)
    }

    fn finish_call(
        &mut self,
        at: usize,
        base: usize,
        definition: usize,
        (value, monotonicity): (Value, Monotonicity),
    ) -> Result<(), Stop> {
        let arguments = self.stack[base..].iter().map(|operand| operand.value.clone()).collect();
        let value = self.named(value, definition, arguments);
        self.produce(at, base, value, monotonicity)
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
    fn produce(&mut self, at: usize, base: usize, value: Value, monotonicity: Monotonicity) -> Result<(), Stop> {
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
                if !matches!(op, Op::Declare(_) | Op::DeclareValues(_)) {
                    self.out.occurrences.push(part);
                }
            }
        }
        self.stack.truncate(base);
        self.stack.push(Operand { value, monotonicity, origin: at, first_part });
        Ok(())
    }

    fn height(&mut self, id: FormulaId) -> usize {
        for node in &self.out.formulas.builder.nodes()[self.heights.len()..] {
            self.heights.push(node.children().iter().map(|child| self.heights[child.index()] + 1).max().unwrap_or(0));
        }
        self.heights[id.index()]
    }
}
