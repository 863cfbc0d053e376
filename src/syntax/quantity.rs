//! Numbers that remember how the user wrote them, so that 120 can be said as `2 min`.

use std::fmt;
use std::sync::Arc;

use super::program::Arithmetic;

/// A wording that grows longer than this gives way to the numeral.
pub const LONGEST_WORDING: usize = 40;

/// How tightly a wording holds together, loosest first.
#[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord)]
enum Binding {
    Sum,
    Product,
    Unit,
    Power,
    Atom,
}

/// Why a calculation has no result.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Fault {
    /// It needs more than 64 bits.
    Overflow,
    /// The divisor is 0.
    DivisionByZero,
    /// It is not whole.
    Fraction,
}

/// A whole number. Between the steps of a calculation it may be negative.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Quantity {
    /// The number.
    pub value: i64,
    /// Nothing for a numeral.
    words: Option<(Arc<str>, Binding)>,
}

impl Quantity {
    /// A number that is said by its digits.
    pub fn numeral(value: i64) -> Self {
        Self { value, words: None }
    }

    /// The same number, said by a name or a call.
    pub fn named(&self, name: &str) -> Self {
        Self::worded(self.value, name, Binding::Atom)
    }

    /// Whether it is said by its digits.
    pub fn is_numeral(&self) -> bool {
        self.words.is_none()
    }

    /// The number with the other sign.
    pub fn negated(&self) -> Result<Self, Fault> {
        let value = self.value.checked_neg().ok_or(Fault::Overflow)?;
        Ok(Self::worded(value, &format!("-{}", self.within(Binding::Unit)), Binding::Sum))
    }

    /// The result of an operation on this number and another.
    pub fn combined(&self, operation: Arithmetic, other: &Self) -> Result<Self, Fault> {
        let (left, right) = (i128::from(self.value), i128::from(other.value));
        let (value, sign, binding) = match operation {
            Arithmetic::Add => (left + right, " + ", Binding::Sum),
            Arithmetic::Subtract => (left - right, " - ", Binding::Sum),
            Arithmetic::Multiply => (left * right, "*", Binding::Product),
            Arithmetic::Divide => (divided(left, right)?, "/", Binding::Product),
            Arithmetic::Unit(places) => (divided(left * right, 10_i128.pow(places))?, " ", Binding::Unit),
            Arithmetic::Power => (power(left, right)?, "^", Binding::Power),
        };
        let (first, second) = match operation {
            Arithmetic::Unit(places @ 1..) => {
                let (scale, places) = (10_i64.pow(places), places as usize);
                (format!("{}.{:0places$}", self.value / scale, self.value % scale), other.within(Binding::Power))
            }
            Arithmetic::Unit(_) => (self.within(Binding::Unit), other.within(Binding::Power)),
            Arithmetic::Power => (self.within(Binding::Atom), other.within(Binding::Atom)),
            Arithmetic::Add | Arithmetic::Subtract => (self.to_string(), other.within(Binding::Product)),
            Arithmetic::Multiply | Arithmetic::Divide => (self.within(Binding::Product), other.within(Binding::Unit)),
        };
        // Only a name can follow a number without a sign.
        let sign = if sign == " " && second.starts_with(|c: char| c == '(' || c.is_numeric()) { "*" } else { sign };
        let binding = if sign == "*" { Binding::Product } else { binding };
        let value = i64::try_from(value).map_err(|_| Fault::Overflow)?;
        Ok(Self::worded(value, &[&first, sign, &second].concat(), binding))
    }

    fn worded(value: i64, words: &str, binding: Binding) -> Self {
        Self { value, words: (words.len() <= LONGEST_WORDING).then(|| (words.into(), binding)) }
    }

    /// The wording, in brackets unless it holds together this tightly.
    fn within(&self, least: Binding) -> String {
        let numeral = if self.value < 0 { Binding::Sum } else { Binding::Atom };
        if self.words.as_ref().map_or(numeral, |words| words.1) < least {
            format!("({self})")
        } else {
            self.to_string()
        }
    }
}

impl fmt::Display for Quantity {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match &self.words {
            Some((words, _)) => f.write_str(words),
            None => self.value.fmt(f),
        }
    }
}

fn divided(dividend: i128, divisor: i128) -> Result<i128, Fault> {
    match dividend.checked_rem(divisor) {
        None => Err(Fault::DivisionByZero),
        Some(0) => Ok(dividend / divisor),
        Some(_) => Err(Fault::Fraction),
    }
}

fn power(base: i128, exponent: i128) -> Result<i128, Fault> {
    if exponent < 0 {
        return Err(Fault::Fraction);
    }
    // Any exponent past 128 overflows, unless the base is 0 or ±1, where only its parity counts.
    base.checked_pow(exponent.min(128 + exponent % 2) as u32).ok_or(Fault::Overflow)
}
