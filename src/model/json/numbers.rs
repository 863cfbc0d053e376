//! Whole numbers and short lists of them, with errors that name what was expected.

use std::fmt;

use serde::de::{self, SeqAccess, Unexpected, Visitor};
use serde::{Deserialize, Deserializer};

use crate::model::span::Point;

/// Up to here, a number with a decimal point is read exactly.
const MOST_EXACT: f64 = 1e15;

/// A whole number. Many programs write one as `1.0` or `1e6`.
#[derive(Clone, Copy)]
pub struct Whole(pub Point);

impl<'de> Deserialize<'de> for Whole {
    fn deserialize<D: Deserializer<'de>>(deserializer: D) -> Result<Self, D::Error> {
        deserializer.deserialize_i64(Self(0))
    }
}

impl Visitor<'_> for Whole {
    type Value = Self;

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str("a whole number")
    }

    fn visit_i64<E: de::Error>(self, number: i64) -> Result<Self, E> {
        Ok(Self(number))
    }

    fn visit_u64<E: de::Error>(self, number: u64) -> Result<Self, E> {
        number.try_into().map(Self).map_err(|_| E::custom(format_args!("the number {number} is too large")))
    }

    fn visit_f64<E: de::Error>(self, number: f64) -> Result<Self, E> {
        if number.fract() != 0.0 {
            Err(E::invalid_value(Unexpected::Float(number), &self))
        } else if number.abs() > MOST_EXACT {
            Err(E::custom(format_args!("{number:e} is too large to be exact with a decimal point or an exponent")))
        } else {
            Ok(Self(number as Point))
        }
    }
}

/// Reads exactly `N` whole numbers. The text says what they are.
pub struct Numbers<const N: usize>(pub &'static str);

impl<'de, const N: usize> Visitor<'de> for Numbers<N> {
    type Value = [Point; N];

    fn expecting(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.0)
    }

    fn visit_seq<A: SeqAccess<'de>>(self, mut list: A) -> Result<[Point; N], A::Error> {
        let (mut numbers, mut count) = ([0; N], 0);
        while let Some(Whole(number)) = list.next_element()? {
            numbers[count.min(N - 1)] = number;
            count += 1;
        }
        if count == N { Ok(numbers) } else { Err(de::Error::invalid_length(count, &self)) }
    }
}
