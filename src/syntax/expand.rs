//! Runs a [`Program`]: calculates its numbers and unfolds its definitions, on stacks of its own.

use std::ops::Range;

use rustc_hash::FxHashMap;

use super::abbreviations::{Abbreviations, extremes};
use super::declarations::{Declared, LetterKind};
use super::diagnostic::{Diagnostic, Span, quote};
use super::formula::{FormulaId, Length, Node};
use super::monotonicity::Monotonicity;
use super::parsed::Role;
use super::print::Part;
use super::program::{Arithmetic, Connective, Constraint, Declaration, Instruction, Op, Origin, Program, StepBound};
use super::quantity::{Fault, LONGEST_WORDING, Quantity};
use super::scan::Scanned;
use super::sizes::{MAX_CONSTANT, MAX_ERRORS, MAX_NESTING, MAX_UNFOLDING};
use super::temporal::{Steps, Temporal, Tense};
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

    /// The formula that a step makes of the operands from `base` on.
    fn build(&mut self, op: Op, base: usize, span: &Span) -> Result<FormulaId, Diagnostic> {
        let (formula, top) = (|index: usize| self.formula(base + index), self.stack.len().wrapping_sub(1));
        let node = match op {
            Op::Letter(symbol) => {
                let mut letter = || self.out.formulas.builder.letter(self.source.name(symbol));
                return Ok(if self.frames.is_empty() {
                    letter()
                } else {
                    *self.letters.entry(symbol).or_insert_with(letter)
                });
            }
            Op::Length(constraint) => {
                let bound = self.bound(constraint, base)?;
                return Ok(self.out.formulas.length(&bound));
            }
            Op::Modal(shape, relation, constraint) => {
                let bound = constraint.map(|constraint| self.bound(constraint, base)).transpose()?;
                let operand = self.formula(top);
                return Ok(self.out.formulas.modal(shape, relation, bound, operand));
            }
            Op::Temporal(tense, bound) => return self.temporal(tense, bound, base),
            Op::Value(state, value) => return Ok(self.out.formulas.value(&self.program.states[state], value)),
            Op::Declare(declaration) => return self.declare(declaration, base, span),
            Op::DeclareValues(state) => return Ok(self.out.formulas.declare_values(&self.program.states[state])),
            Op::Throughout => {
                let (operand, (_, numbers)) = (formula(0), self.bound(Constraint::One(None), top)?);
                return Ok(self.out.formulas.throughout(operand, numbers[0].value));
            }
            Op::Disjoint => return self.disjoint([formula(0), formula(1)], span),
            Op::Join(Connective::LeadsTo, _) => {
                let [cause, effect] = [formula(0), formula(1)];
                let unbounded =
                    |operator, operand| Temporal { operator, steps: None, operands: vec![operand], is_negated: false };
                let effect = self.out.formulas.temporal(unbounded(Tense::Eventually, effect));
                let rule = self.out.formulas.builder.add(Node::Implies([cause, effect]));
                return Ok(self.out.formulas.temporal(unbounded(Tense::Always, rule)));
            }
            Op::Join(Connective::Xor, _) => {
                let same = Node::Iff([formula(0), formula(1)]);
                Node::Not(self.out.formulas.builder.add(same))
            }
            Op::Truth(true) => Node::True,
            Op::Truth(false) => Node::False,
            Op::Pi => Node::Pi,
            Op::Not => Node::Not(formula(0)),
            Op::Join(Connective::And | Connective::List, count) => Node::And((0..count).map(formula).collect()),
            Op::Join(Connective::Or, count) => Node::Or((0..count).map(formula).collect()),
            Op::Join(Connective::Implies, _) => Node::Implies([formula(0), formula(1)]),
            Op::Join(Connective::Iff, _) => Node::Iff([formula(0), formula(1)]),
            Op::Literal(_) | Op::Sought | Op::Negate | Op::Arithmetic(_) | Op::Parameter(..) | Op::Call(_) => {
                unreachable!("these build no node")
            }
        };
        Ok(self.out.formulas.builder.add(node))
    }

    fn temporal(&mut self, operator: Tense, bound: Option<StepBound>, base: usize) -> Result<FormulaId, Diagnostic> {
        let (numbers, top) = (base + usize::from(operator.is_binary()), self.stack.len() - 1);
        let operands = (base..numbers).chain([top]).map(|place| self.formula(place)).collect();
        let mut steps = None;
        if let Some(StepBound { constraint, first, last }) = bound {
            let span = self.source.spanning(first as usize, last as usize);
            let (low, high) = extremes(&(constraint, self.lengths(numbers..top)?));
            if high.as_ref().is_some_and(|high| high.value < low.value) {
                let is_ready =
                    self.frames.last().is_some_and(|frame| frame.definition < self.out.formulas.wordings.ready);
                if !is_ready && !self.varies(numbers..top) {
                    return Err(Diagnostic::new(span, "this bound holds no step", "put the smaller number first"));
                }
                return Ok(self.out.formulas.builder.add(if operator.is_universal() {
                    Node::True
                } else {
                    Node::False
                }));
            }
            if low.value as Length > MAX_CONSTANT {
                return Err(Diagnostic::too_long(span, "this bound"));
            }
            steps = Some(Steps { low, high });
        }
        Ok(self.out.formulas.temporal(Temporal { operator, steps, operands, is_negated: false }))
    }

    fn declare(&mut self, declaration: Declaration, base: usize, span: &Span) -> Result<FormulaId, Diagnostic> {
        let letter = self.formula(base);
        let constraint = match declaration {
            Declaration::Event => return Ok(self.out.formulas.declare_point(letter, LetterKind::Event)),
            Declaration::State => return Ok(self.out.formulas.declare_point(letter, LetterKind::State)),
            Declaration::Activity(constraint) => constraint,
        };
        let bound = self.bound(constraint, base + 1)?;
        let (shortest, Some(longest)) = extremes(&bound) else {
            let help = "give one, however large: only then can MPNL keep two of its intervals apart";
            return Err(Diagnostic::new(span.clone(), "this activity has no greatest length", help));
        };
        Ok(self.out.formulas.declare_activity(letter, &bound, [shortest, longest]))
    }

    fn disjoint(&mut self, letters: [FormulaId; 2], span: &Span) -> Result<FormulaId, Diagnostic> {
        let declared =
            |id| -> Option<Declared> { self.out.formulas.declared.iter().find(|known| known.id == id).cloned() };
        let error = |message: &str, help: &str| Err(Diagnostic::new(span.clone(), message, help));
        let help = "declare it above with its lengths, as in `activity meeting lasts 30..90`";
        match letters.map(declared) {
            [None, _] => error("the first argument is no letter that has been declared", help),
            [_, None] => error("the second argument is no letter that has been declared", help),
            _ if letters[0] == letters[1] => error(
                "both arguments are the same",
                "the declaration keeps the intervals of one activity apart already",
            ),
            [Some(first), Some(second)] => Ok(self.out.formulas.disjoint([&first, &second])),
        }
    }

    /// Whether any of these operands depends on `?`.
    fn varies(&self, places: Range<usize>) -> bool {
        self.stack[places].iter().any(|operand| operand.monotonicity != Monotonicity::Constant)
    }

    fn monotonicity(&self, op: Op, base: usize) -> Monotonicity {
        if op != Op::Sought && !self.varies(base..self.stack.len()) {
            return Monotonicity::Constant;
        }
        let operands: Vec<_> = self.stack[base..].iter().map(|operand| operand.monotonicity).collect();
        let starts_now = match op {
            Op::Temporal(Tense::WeakUntil, Some(StepBound { constraint, .. })) => {
                let numbers = (base + 1..self.stack.len() - 1).map(|place| self.number(place).clone());
                extremes(&(constraint, numbers.collect())).0.value == 0
            }
            _ => true,
        };
        Monotonicity::of_step(op, &operands, self.source.language, starts_now)
    }

    fn monotonicity_of_calculation(
        &self,
        operation: Arithmetic,
        base: usize,
        span: &Span,
    ) -> Result<Monotonicity, Diagnostic> {
        let places = [base, base + 1];
        let (operands, values) =
            (places.map(|place| self.stack[place].monotonicity), places.map(|place| self.number(place).value));
        Monotonicity::of_calculation(operation, operands, values).ok_or_else(|| {
            let help = "`?` may be added, subtracted, and multiplied by a whole number";
            Diagnostic::new(span.clone(), "this calculation cannot be made with `?`", help)
        })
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

    fn span_of(&self, place: usize) -> Span {
        self.program.code[self.stack[place].origin].span.clone()
    }

    /// The constraint over the numbers from `base` on. A range with `?` may run backwards, and is then empty.
    fn bound(&self, constraint: Constraint, base: usize) -> Result<Bound, Diagnostic> {
        let numbers = self.lengths(base..base + constraint.numbers())?;
        if let (Constraint::Range(..), [low, high]) = (constraint, &numbers[..])
            && low.value > high.value
            && !self.varies(base..base + 2)
        {
            let message = format!("the range runs backwards, from {} down to {}", low.value, high.value);
            let place = self.span_of(base).start..self.span_of(base + 1).end;
            return Err(Diagnostic::new(place, message, "put the smaller length first"));
        }
        Ok((constraint, numbers))
    }

    /// The numbers at these places, which must be lengths unless they depend on `?`.
    fn lengths(&self, places: Range<usize>) -> Result<Vec<Quantity>, Diagnostic> {
        for place in places.clone() {
            let number = self.number(place);
            if number.value < 0 && !self.varies(place..place + 1) {
                let is_numeral = number.to_string() == number.value.to_string();
                let value = if is_numeral { String::new() } else { format!(", which is {},", number.value) };
                let message = format!("the length {}{value} is negative", quote(&number.to_string()));
                let help = if self.source.language.is_ltl() {
                    "bounds start at 0; to look back, use a past operator such as O"
                } else {
                    "lengths start at 0; to look to the left, use <l>"
                };
                return Err(Diagnostic::new(self.span_of(place), message, help));
            }
            if number.value.unsigned_abs() > MAX_CONSTANT {
                return Err(Diagnostic::too_long(self.span_of(place), &quote(&number.to_string())));
            }
        }
        Ok(places.map(|place| self.number(place).clone()).collect())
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
