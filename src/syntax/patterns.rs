//! Ready definitions for common requirements, and the way to say each operator of LTL in MPNL.

use super::diagnostic::Fix;
use super::lookahead::semantics;
use super::scan::{Scanned, Symbol, scan};

/// A ready definition. It is put into the text as it stands, where it can be read and changed.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The name that it defines.
    pub name: &'static str,
    /// What the requirement is called.
    pub title: &'static str,
    /// What it says, in the names of its parameters.
    pub meaning: &'static str,
    /// The `let`.
    pub definition: &'static str,
    /// A statement that uses it.
    pub example: &'static str,
}

/// The ready patterns. All but `until` and `since`, which speak of points, mean the same under strict semantics.
pub const PATTERNS: [Pattern; 7] = [
    Pattern {
        name: "responds",
        title: "Response within a bound",
        meaning: "At most n after each a ends, some b starts.",
        definition: "let responds(a, b, n) = [G](a -> <r>b | <r <=n><r>b)",
        example: "responds(request, grant, 5)",
    },
    Pattern {
        name: "separated",
        title: "Minimum separation",
        meaning: "Once an a has ended, at least n passes before the next a starts. n is at least 1.",
        definition: "let separated(a, n) = [G](a -> [r (0,n)][r]!a & (len>0 -> [r]!a))",
        example: "separated(leak, 30)",
    },
    Pattern {
        name: "every",
        title: "Periodic",
        meaning: "Exactly n after each a ends, another a starts.",
        definition: "let every(a, n) = [G](a -> <r n><r>a)",
        example: "every(beat, 10)",
    },
    Pattern {
        name: "lasts_at_most",
        title: "Maximum duration",
        meaning: "No a is longer than n.",
        definition: "let lasts_at_most(a, n) = [G](a -> len<=n)",
        example: "lasts_at_most(leak, 2)",
    },
    Pattern {
        name: "exclusive",
        title: "Mutual exclusion",
        meaning: "No interval has both a and b. For letters on points, the two never hold at the same time.",
        definition: "let exclusive(a, b) = [G]!(a & b)",
        example: "exclusive(gas, spark)",
    },
    Pattern {
        name: "until",
        title: "Until",
        meaning: "The letter u holds on a point exactly if b holds there or later, and a on each point before that.",
        definition: "let until(u, a, b) = [G](pi -> (u <-> b | a & <r 1><r>(pi & u)) & (u -> <r><r>(pi & b)))",
        example: "until(pending, waiting, served)",
    },
    Pattern {
        name: "since",
        title: "Since",
        meaning: "The letter u holds on a point exactly if b holds there or earlier, and a on each point after that.",
        definition: "let since(u, a, b) = [G](pi -> (u <-> b | a & <l 1><l>(pi & u)) & (u -> <l><l>(pi & b)))",
        example: "since(armed, closed, locked)",
    },
];

impl Pattern {
    /// The edit that puts the definition above all statements of `text`, unless its name is defined there.
    pub fn insertion(&self, text: &str) -> Option<Fix> {
        self.insertion_into(&scan(text).ok()?)
    }

    /// Like [`insertion`](Self::insertion), for a text that has been scanned.
    pub(super) fn insertion_into(&self, source: &Scanned) -> Option<Fix> {
        if (0..source.count()).any(|index| source.symbol(index) == Symbol::Let && source.name(index + 1) == self.name) {
            return None;
        }
        let first = semantics(source, 0).map(|(end, _)| end + usize::from(source.symbol(end) == Symbol::Semicolon));
        let (at, replacement) = match first {
            Some(first) => (source.span(first - 1).end, format!("\n{};", self.definition)),
            // `%` starts a comment only above the first symbol.
            None if source.text.trim_start().starts_with('%') && source.count() > 0 => {
                (source.span(0).start, format!("{};\n", self.definition))
            }
            None => (0, format!("{};\n", self.definition)),
        };
        Some(Fix { span: at..at, replacement })
    }
}

/// How to say an operator of LTL on a point.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Recipe {
    /// The operator, applied to `a` and perhaps `b`.
    pub ltl: &'static str,
    /// What it is called.
    pub name: &'static str,
    /// The formula that stands for it.
    pub formula: &'static str,
    /// The use of a ready pattern that gives the letter `u` of that formula its meaning.
    pub rule: Option<&'static str>,
}

/// A recipe for each operator of LTL.
#[rustfmt::skip]
pub const RECIPES: [Recipe; 16] = [
    Recipe { ltl: "G a", name: "always", formula: "[r][r](pi -> a)", rule: None },
    Recipe { ltl: "F a", name: "eventually", formula: "<r><r>(pi & a)", rule: None },
    Recipe { ltl: "X a", name: "next", formula: "<r 1><r>(pi & a)", rule: None },
    Recipe { ltl: "wX a", name: "weak next", formula: "[r 1][r](pi -> a)", rule: None },
    Recipe { ltl: "H a", name: "historically", formula: "[l][l](pi -> a)", rule: None },
    Recipe { ltl: "O a", name: "once", formula: "<l><l>(pi & a)", rule: None },
    Recipe { ltl: "Y a", name: "yesterday", formula: "<l 1><l>(pi & a)", rule: None },
    Recipe { ltl: "Z a", name: "weak yesterday", formula: "[l 1][l](pi -> a)", rule: None },
    Recipe { ltl: "GF a", name: "always eventually", formula: "[r]<r><r>(pi & a)", rule: None },
    Recipe { ltl: "FG a", name: "eventually always", formula: "<r>[r][r](pi -> a)", rule: None },
    Recipe { ltl: "a U b", name: "until", formula: "u", rule: Some("until(u, a, b)") },
    Recipe { ltl: "a W b", name: "weak until", formula: "!u", rule: Some("until(u, !b, !a & !b)") },
    Recipe { ltl: "a R b", name: "release", formula: "!u", rule: Some("until(u, !a, !b)") },
    Recipe { ltl: "a M b", name: "strong release", formula: "u", rule: Some("until(u, b, a & b)") },
    Recipe { ltl: "a S b", name: "since", formula: "u", rule: Some("since(u, a, b)") },
    Recipe { ltl: "a T b", name: "triggered", formula: "!u", rule: Some("since(u, !a, !b)") },
];

impl Recipe {
    /// Whether the operator stands between two formulas.
    pub fn is_binary(&self) -> bool {
        self.rule.is_some()
    }

    /// The recipe in words.
    pub fn help(&self) -> String {
        let Self { ltl, formula, .. } = self;
        let rule = self.rule.map(|rule| format!(", and state the ready pattern `{rule}`")).unwrap_or_default();
        format!("read the text as LTL (--from ltl), or on a point write `{ltl}` as `{formula}`{rule}")
    }
}

/// The recipe for the operator of LTL that is written or called so.
pub fn recipe(word: &str) -> Option<&'static Recipe> {
    let word = match word {
        "globally" => "G",
        "finally" => "F",
        "previous" => "Y",
        "P" => "O",
        "WX" => "wX",
        _ => word,
    };
    let is_written = |recipe: &Recipe| recipe.ltl.split(' ').nth(usize::from(recipe.is_binary())) == Some(word);
    RECIPES.iter().find(|recipe| is_written(recipe) || recipe.name.eq_ignore_ascii_case(word))
}
