//! Ready definitions for common requirements, and the way to say each operator of LTL in MPNL.

use super::language::Language;

/// A definition that every text has, unless it defines the name itself.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Pattern {
    /// The name that it defines.
    pub name: &'static str,
    /// The names of its parameters.
    pub parameters: &'static [&'static str],
    /// What the requirement is called.
    pub title: &'static str,
    /// What it says, in the names of its parameters.
    pub meaning: &'static str,
    /// Statements that use it.
    pub example: &'static str,
    /// Whether it speaks of points, and so means nothing under strict semantics.
    pub needs_points: bool,
    /// What it stands for. It is empty where the formula's size depends on the lengths.
    mpnl: &'static str,
    /// What it stands for in LTL, if anything.
    ltl: &'static str,
}

/// The ready patterns.
pub const PATTERNS: [Pattern; 11] = [
    Pattern {
        name: "responds",
        parameters: &["a", "b", "n"],
        title: "Response within a bound",
        meaning: "At most n after each a ends, some b starts.",
        example: "responds(request, grant, 5)",
        needs_points: false,
        mpnl: "[G](a -> <r <=n><r>b)",
        ltl: "G(a -> F[0,n] b)",
    },
    Pattern {
        name: "separated",
        parameters: &["a", "n"],
        title: "Minimum separation",
        meaning: "Once an a has ended, at least n passes before the next a starts. n is at least 1.",
        example: "separated(leak, 30)",
        needs_points: false,
        mpnl: "[G](a -> [r (0,n)][r]!a & [r >0]!a & (len>0 -> [r]!a))",
        ltl: "G(a -> G(0,n) !a)",
    },
    Pattern {
        name: "every",
        parameters: &["a", "n"],
        title: "Periodic",
        meaning: "Exactly n after each a ends, another a starts.",
        example: "every(beat, 10)",
        needs_points: false,
        mpnl: "[G](a -> <r n><r>a)",
        ltl: "G(a -> X[n] a)",
    },
    Pattern {
        name: "lasts_at_most",
        parameters: &["a", "n"],
        title: "Maximum duration",
        meaning: "No a is longer than n.",
        example: "lasts_at_most(leak, 2)",
        needs_points: false,
        mpnl: "[G](a -> len<=n)",
        ltl: "",
    },
    Pattern {
        name: "exclusive",
        parameters: &["a", "b"],
        title: "Mutual exclusion of events or states",
        meaning: "No interval has both a and b. Events and states then never hold at the same time.",
        example: "exclusive(gas, spark)",
        needs_points: false,
        mpnl: "[G]!(a & b)",
        ltl: "G !(a & b)",
    },
    Pattern {
        name: "disjoint",
        parameters: &["a", "b"],
        title: "Mutual exclusion of activities",
        meaning: "No interval of the activity a shares more than an end with one of the activity b.",
        example: "activity meeting lasts 30..90\nactivity lunch lasts 60\ndisjoint(meeting, lunch)",
        needs_points: true,
        mpnl: "",
        ltl: "",
    },
    Pattern {
        name: "rises",
        parameters: &["s"],
        title: "Rising edge",
        meaning: "This is a point with s, after one without it.",
        example: "[G](rises(heating) -> closed)",
        needs_points: true,
        mpnl: "pi & s & <l 1><l 0>!s",
        ltl: "s & Y !s",
    },
    Pattern {
        name: "falls",
        parameters: &["s"],
        title: "Falling edge",
        meaning: "This is a point without s, after one with it.",
        example: "[G](falls(closed) -> !heating)",
        needs_points: true,
        mpnl: "pi & !s & <l 1><l 0>s",
        ltl: "!s & Y s",
    },
    Pattern {
        name: "throughout",
        parameters: &["a", "n"],
        title: "All through an interval",
        meaning: "This interval is at most n long, and a holds on every point from its start up to, but not including, its end.",
        example: "[G](cooking -> throughout(closed, 600))",
        needs_points: true,
        mpnl: "",
        ltl: "",
    },
    Pattern {
        name: "until",
        parameters: &["u", "a", "b"],
        title: "Until",
        meaning: "The letter u holds on a point exactly if b holds there or later, and a on each point before that.",
        example: "until(pending, waiting, served)",
        needs_points: true,
        mpnl: "[G](pi -> (u <-> b | a & <r 1><r>(pi & u)) & (u -> <r><r>(pi & b)))",
        ltl: "",
    },
    Pattern {
        name: "since",
        parameters: &["u", "a", "b"],
        title: "Since",
        meaning: "The letter u holds on a point exactly if b holds there or earlier, and a on each point after that.",
        example: "since(armed, closed, locked)",
        needs_points: true,
        mpnl: "[G](pi -> (u <-> b | a & <l 1><l>(pi & u)) & (u -> <l><l>(pi & b)))",
        ltl: "",
    },
];

impl Pattern {
    /// Its name with its parameters, as in `every(a, n)`.
    pub fn signature(&self) -> String {
        format!("{}({})", self.name, self.parameters.join(", "))
    }

    /// Whether texts of this language have it.
    pub fn exists_in(&self, language: Language) -> bool {
        !language.is_ltl() || !self.ltl.is_empty()
    }

    /// The formula that it stands for, or nothing if it has no fixed one.
    pub fn body(&self, language: Language) -> &'static str {
        if language.is_ltl() { self.ltl } else { self.mpnl }
    }

    /// What it stands for under strict semantics, where no interval spans a wait of 0.
    pub(super) fn strict_body(&self) -> &'static str {
        if self.name == "responds" { "[G](a -> <r>b | <r <=n><r>b)" } else { self.mpnl }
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
