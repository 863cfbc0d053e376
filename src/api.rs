//! The library's conveniences over the parser, the printer and the evaluator.

use std::fmt;
use std::str::FromStr;

use crate::decide::{Options, Reason};
use crate::meter::Meter;
use crate::model::{self, Interval, Model};
use crate::syntax::{self, Diagnostic, Formula, Notation};

/// Reads a formula in any of its spellings.
///
/// ```
/// let error = "<r>(p & q".parse::<mpnl::Formula>().unwrap_err();
/// assert_eq!(error.span, 3..4);
/// assert_eq!(error.fix.unwrap().apply("<r>(p & q"), "<r>(p & q)");
/// ```
impl FromStr for Formula {
    type Err = Diagnostic;

    fn from_str(text: &str) -> Result<Self, Diagnostic> {
        syntax::parse(text).map(|parsed| parsed.formula)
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
        syntax::print(self, self.root(), notation)
    }
}

/// Whether `formula` holds on the anchor of `model`. It fails only if the time or the memory in `options` runs out.
///
/// ```
/// use mpnl::{Model, Options, holds};
///
/// let model = Model::from_json(
///     r#"{"format": 1, "domain": "finite", "from": 0, "to": 2, "anchor": [0, 0], "letters": {"p": [[0, 2, 2]]}}"#,
/// )?;
/// assert!(holds(&"<r>(p & len=2)".parse()?, &model, &Options::default())?);
/// assert!(!holds(&"[r]p".parse()?, &model, &Options::default())?);
/// # Ok::<(), Box<dyn std::error::Error>>(())
/// ```
pub fn holds(formula: &Formula, model: &Model, options: &Options) -> Result<bool, Reason> {
    Ok(model::holds(formula, model, &Meter::new(options.time, options.memory))?)
}

impl Model {
    /// The interval on which the formula holds.
    pub fn anchor(&self) -> Interval {
        self.anchor
    }
}

impl std::error::Error for Reason {}
