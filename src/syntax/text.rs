//! The standard conversions between a [`Formula`] and text.

use std::fmt;
use std::str::FromStr;

use super::diagnostic::Diagnostic;
use super::formula::Formula;
use super::parsed::parse;
use super::print::{Notation, print};

/// Reads a formula in any of its spellings. A text with `|=` gives its rules with the negated conclusion.
///
/// ```
/// let error = "<r>(p & q".parse::<mpnl::Formula>().unwrap_err();
/// assert_eq!(error.span, 3..4);
/// assert_eq!(error.fix.unwrap().apply("<r>(p & q"), "<r>(p & q)");
/// ```
impl FromStr for Formula {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        parse(text).map(|parsed| parsed.formula)
    }
}

/// Writes the formula in ASCII.
impl fmt::Display for Formula {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.to_text(Notation::Ascii))
    }
}

impl Formula {
    /// The formula as text, which reads back as the same formula.
    ///
    /// ```
    /// use mpnl::{Formula, Notation};
    ///
    /// let formula: Formula = r"\Diamond_r (p \wedge \neg q)".parse()?;
    /// assert_eq!(formula.to_text(Notation::Unicode), "◇ᵣ(p ∧ ¬q)");
    /// assert_eq!(formula.to_string(), "<r>(p & !q)");
    /// # Ok::<(), mpnl::Diagnostic>(())
    /// ```
    pub fn to_text(&self, notation: Notation) -> String {
        print(self, self.root(), notation)
    }
}
