//! Reads numbers: `10^9`, `1_000`, `8*hour + 30`, `2 min`, `1.5 hour`.
//!
//! This part of the parser recurses, to a small fixed depth.

use super::mistakes::{self, found};
use super::reader::{Meaning, Reader};
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::{Comparison, Length};
use crate::syntax::lookahead::ends_operand;
use crate::syntax::program::{Arithmetic, Kind, Op};
use crate::syntax::scan::{Bracket, Symbol};
use crate::syntax::sizes::MAX_CONSTANT;

/// How deep the brackets, signs and powers of a calculation may nest.
const DEEPEST_CALCULATION: usize = 32;

/// What surrounds a number.
#[derive(Clone, Copy, Default)]
pub struct Context {
    /// The comparison just before it, with its symbol.
    pub compared: Option<(Comparison, usize)>,
    /// It comes before `len`, so a comparison after it is its own.
    pub leads: bool,
    depth: usize,
}

impl Context {
    /// For the number after this comparison.
    pub fn after(compared: Option<(Comparison, usize)>) -> Self {
        Self { compared, ..Self::default() }
    }

    /// For a number that may be the start of a constraint.
    pub fn leading() -> Self {
        Self { leads: true, ..Self::default() }
    }
}

impl Reader<'_> {
    /// The first symbol after the brackets and signs that start at `index`.
    pub fn past_signs(&self, index: usize) -> usize {
        let is_sign = |index| matches!(self.source.symbol(index), Symbol::Open(Bracket::Round) | Symbol::Minus);
        (index..index + DEEPEST_CALCULATION).find(|&index| !is_sign(index)).unwrap_or(index)
    }

    /// Reads a sum.
    pub fn number(&mut self, context: Context) -> Result<(), Diagnostic> {
        let first = self.at;
        self.product(context)?;
        loop {
            let operation = match self.peek() {
                Symbol::Plus => Arithmetic::Add,
                // A line may start with a negated formula.
                Symbol::Minus if !self.source.starts_line(self.at) || self.subtrahend_follows() => Arithmetic::Subtract,
                _ => return Ok(()),
            };
            self.at += 1;
            self.product(Context { compared: None, ..context })?;
            self.emit(Op::Arithmetic(operation), first);
        }
    }

    fn subtrahend_follows(&self) -> bool {
        let atom = self.past_signs(self.at + 1);
        self.may_be_number(atom) && self.numeric_reading(atom).is_none()
    }

    fn product(&mut self, context: Context) -> Result<(), Diagnostic> {
        let first = self.at;
        self.quantity(context)?;
        loop {
            let operation = match self.peek() {
                Symbol::Times => Arithmetic::Multiply,
                Symbol::Slash => Arithmetic::Divide,
                _ => return Ok(()),
            };
            self.at += 1;
            self.quantity(Context { compared: None, ..context })?;
            self.emit(Op::Arithmetic(operation), first);
        }
    }

    /// Reads a factor, and the units after it.
    fn quantity(&mut self, context: Context) -> Result<(), Diagnostic> {
        let (source, first) = (self.source, self.at);
        let mut places = self.decimal();
        if places == 0 {
            self.factor(context)?;
        }
        while self.unit_follows() {
            self.factor(context)?;
            self.emit(Op::Arithmetic(Arithmetic::Unit(std::mem::take(&mut places))), first);
        }
        if source.starts_line(self.at) {
            return Ok(());
        }
        let after = source.symbol(self.at + 1);
        let is_last = ends_operand(after)
            || source.starts_line(self.at + 1)
            || matches!(after, Symbol::Compare(_) | Symbol::Dots | Symbol::Plus | Symbol::Times);
        match self.peek() {
            Symbol::Word(_) if is_last && self.meaning(self.at) == Meaning::Fresh => Err(self.not_a_number(self.at)),
            Symbol::Number(_) if self.at > first + 1 && self.is_number(self.at + 1) => {
                let (span, help) = (source.span(self.at), "add the two with +, as in 1 hour + 30 min");
                let error = Diagnostic::new(span.clone(), "expected an operator between two quantities", help);
                Err(error.edit(span.start..span.start, "+ "))
            }
            _ => Ok(()),
        }
    }

    fn unit_follows(&self) -> bool {
        use Symbol::{Colon, Compare, Plus, Times, Unequal};
        if !matches!(self.peek(), Symbol::Word(_)) {
            return false;
        }
        if !self.source.starts_line(self.at) {
            return self.may_be_number(self.at);
        }
        // On a new line it is a unit only if it cannot start a statement.
        let next = self.source.symbol(self.at + 1);
        let goes_on = matches!(next, Compare(_) | Unequal | Colon | Plus | Times | Symbol::Minus | Symbol::Word(_))
            || matches!(next, Symbol::Slash | Symbol::Caret | Symbol::Open(_));
        self.is_number(self.at) && (!goes_on || self.source.starts_line(self.at + 1))
    }

    /// Reads the `1.5` of `1.5 hour` as 15, if that comes next, and gives its decimal places.
    fn decimal(&mut self) -> u32 {
        let (source, first) = (self.source, self.at);
        let (Symbol::Number(whole), Symbol::Dot, Symbol::Number(fraction)) =
            (self.peek(), source.symbol(first + 1), source.symbol(first + 2))
        else {
            return 0;
        };
        let places = self.digits(first + 2) as u32;
        // `1.500` is a thousand and a half to some.
        let is_plain = (1..=6).contains(&places) && (places != 3 || whole == 0) && whole <= MAX_CONSTANT;
        self.at += 3;
        if !(is_plain && source.touches(first + 1) && source.touches(first + 2) && self.unit_follows()) {
            self.at = first;
            return 0;
        }
        self.emit(Op::Literal((whole * 10_u64.pow(places) + fraction) as i64), first);
        places
    }

    fn factor(&mut self, context: Context) -> Result<(), Diagnostic> {
        let first = self.at;
        self.meter.charge(2).map_err(Diagnostic::from_limit)?;
        let inner = Context { compared: None, depth: context.depth + 1, ..context };
        if inner.depth > DEEPEST_CALCULATION {
            let message = format!("the calculation is nested deeper than the limit of {DEEPEST_CALCULATION} levels");
            return Err(Diagnostic::new(self.source.span(first), message, "name its inner parts with `let`"));
        }
        match self.peek() {
            Symbol::Number(value) => self.literal(value, context)?,
            Symbol::Sought => {
                self.at += 1;
                self.emit(Op::Sought, first);
            }
            Symbol::Word(_) => self.named_number(inner)?,
            Symbol::Minus => {
                self.at += 1;
                self.factor(inner)?;
                self.emit(Op::Negate, first);
            }
            Symbol::Open(Bracket::Round) => {
                self.at += 1;
                self.number(inner)?;
                if !self.eat(Symbol::Close(Bracket::Round)) {
                    let message = format!("expected `)`, found {}", found(self.source, self.at));
                    return Err(Diagnostic::new(self.source.span(self.at), message, "a calculation has + - * and /"));
                }
            }
            _ => {
                let message = format!("expected a whole number, found {}", found(self.source, first));
                let help = "a length is a number or a calculation, as in len<3 or len <= 2*hour";
                return Err(Diagnostic::new(self.source.span(first), message, help));
            }
        }
        if self.peek() == Symbol::Caret && self.may_be_number(self.past_signs(self.at + 1)) {
            self.at += 1;
            self.factor(inner)?;
            self.emit(Op::Arithmetic(Arithmetic::Power), first);
        }
        Ok(())
    }

    /// Reads a parameter, or the use of a definition.
    pub fn named_number(&mut self, context: Context) -> Result<(), Diagnostic> {
        let first = self.at;
        let op = match self.meaning(first) {
            Meaning::Parameter(position) => Op::Parameter(position, Kind::Number),
            Meaning::Definition(definition) if self.is_number(first) => Op::Call(definition),
            _ => Op::Call(self.numeric_reading(first).ok_or_else(|| self.not_a_number(first))?),
        };
        self.at += 1;
        if let Op::Call(definition) = op {
            let count = self.program.definitions[definition].parameters.len();
            self.lists += 1;
            let signs =
                (0..count).map(|position| if position == 0 { Symbol::Open(Bracket::Round) } else { Symbol::Comma });
            for sign in signs {
                if !self.eat(sign) {
                    return Err(mistakes::wrong_arguments(
                        self.source.span(first),
                        &self.program.definitions[definition],
                    ));
                }
                self.number(context)?;
            }
            if count > 0 && !self.eat(Symbol::Close(Bracket::Round)) {
                return Err(mistakes::wrong_arguments(self.source.span(first), &self.program.definitions[definition]));
            }
            self.lists -= 1;
        }
        self.emit(op, first);
        Ok(())
    }

    fn not_a_number(&self, index: usize) -> Diagnostic {
        if let Err(error) = self.refuse_recursion(index) {
            return error;
        }
        let (name, span) = (self.source.name(index), self.source.span(index));
        if let Meaning::Definition(_) = self.meaning(index) {
            let message = format!("{} is a formula, not a number", quote(name));
            return Diagnostic::new(span, message, "a length is a number or a calculation, as in len <= 2*hour");
        }
        let message = format!("{} is not a number or unit that has been defined", quote(name));
        let numbers = self.program.written_definitions().filter(|definition| definition.kind == Kind::Number);
        let error =
            Diagnostic::new(span, message, format!("define it above, as in {}", quote(&format!("let {name} = …"))));
        mistakes::suggest(error, name, numbers.map(|definition| definition.name.as_str()))
    }

    fn literal(&mut self, mut value: Length, context: Context) -> Result<(), Diagnostic> {
        let (source, first) = (self.source, self.at);
        self.at += 1;
        let power = |base: Length, exponent: Length| base.saturating_pow(exponent.min(64) as u32);
        let exponent = source.name(self.at).strip_prefix(['e', 'E']).and_then(|digits| digits.parse().ok());
        match (self.peek(), source.symbol(self.at + 1), exponent) {
            (Symbol::Caret, Symbol::Number(exponent), _) if source.symbol(self.at + 2) != Symbol::Caret => {
                (value, self.at) = (power(value, exponent), self.at + 2);
            }
            (Symbol::Word(_), _, Some(exponent)) if source.touches(self.at) => {
                (value, self.at) = (value.saturating_mul(power(10, exponent)), self.at + 1);
            }
            _ if self.separator_follows() => return Err(self.fraction(value, context.compared)),
            _ => {
                while let Some(group) = self.thousands(context) {
                    (value, self.at) = (value.saturating_mul(1000).saturating_add(group), self.at + 1);
                }
            }
        }
        if value > MAX_CONSTANT {
            return Err(Diagnostic::too_long(self.since(first), &quote(&source.text[self.since(first)])));
        }
        self.emit(Op::Literal(value as i64), first);
        Ok(())
    }

    /// The next three digits of a number such as `1\,000`, unless they start a statement.
    fn thousands(&self, context: Context) -> Option<Length> {
        let (source, next) = (self.source, self.at + 1);
        let Symbol::Number(group) = self.peek() else { return None };
        let goes_on = !source.starts_line(next)
            && match source.symbol(next) {
                Symbol::Compare(_) | Symbol::Unequal | Symbol::Modal(_, None) => !context.leads,
                Symbol::Number(_) => false,
                symbol => !ends_operand(symbol),
            };
        (self.digits(self.at) == 3 && !(source.starts_line(self.at) && goes_on)).then_some(group)
    }

    /// Whether the dot or comma of `2.5` or `1,000` comes next.
    fn separator_follows(&self) -> bool {
        let (source, digits) = (self.source, self.at + 1);
        let is_padded = self.digits(digits) > 1 && source.written(digits).starts_with('0');
        (self.peek() == Symbol::Dot || self.peek() == Symbol::Comma && (self.lists == 0 || is_padded))
            && matches!(source.symbol(digits), Symbol::Number(_))
            && source.touches(self.at)
            && source.touches(digits)
    }

    fn digits(&self, index: usize) -> usize {
        self.source.written(index).chars().filter(|c| c.is_numeric()).count()
    }

    /// The error for `2.5` or `1,000`, of which the first digits have been read.
    fn fraction(&mut self, whole: Length, compared: Option<(Comparison, usize)>) -> Diagnostic {
        let (source, first, separator) = (self.source, self.at - 1, self.peek());
        let (mut thousands, mut fractional, mut joined, mut groups) = (true, false, whole, 0);
        while let (true, Symbol::Number(group)) = (self.separator_follows(), source.symbol(self.at + 1)) {
            thousands &= self.digits(self.at + 1) == 3 && self.peek() == separator;
            fractional |= group > 0;
            joined = joined.saturating_mul(1000).saturating_add(group);
            (self.at, groups) = (self.at + 2, groups + 1);
        }
        let span = self.since(first);
        let shown = quote(&source.text[span.clone()]);
        let stands_alone = ends_operand(self.peek()) || source.starts_line(self.at);
        if thousands {
            let message = format!("{shown} could be a fraction or a number of thousands");
            let error = Diagnostic::new(span, message, "lengths are whole numbers, written without separators");
            let is_sure = groups > 1 || separator == Symbol::Comma && !fractional;
            return error.replace_if(is_sure && self.lists == 0 && joined <= MAX_CONSTANT, joined.to_string());
        }
        let message = format!("lengths are whole numbers, and {shown} is not written as one");
        let error = Diagnostic::new(span, message, "round it, or choose a finer unit of time");
        match compared {
            _ if groups > 1 || !stands_alone || whole > MAX_CONSTANT => error,
            _ if !fractional => error.replace(whole.to_string()),
            Some((Comparison::Less | Comparison::AtMost, sign)) => error.edit(self.since(sign), format!("<= {whole}")),
            Some((Comparison::Greater | Comparison::AtLeast, sign)) => {
                error.edit(self.since(sign), format!("> {whole}"))
            }
            _ => error,
        }
    }
}
