//! LTL and Mission-time LTL, against a direct evaluator on finite traces and lassos.

use fastrand::Rng;
use mpnl::question::{Entailment, Language, Question, Trace};
use mpnl::syntax::{RECIPES, parse};
use mpnl::{Answer, Domain, Notation, Options, decide};

use crate::support::seeds;

const LETTERS: [&str; 2] = ["a", "b"];

/// The first and last distance of a bound.
type Bound = Option<(i64, Option<i64>)>;

enum Ltl {
    Letter(usize),
    Unary(&'static str, Bound, Box<Ltl>),
    Binary(&'static str, Bound, Box<Ltl>, Box<Ltl>),
}

impl Ltl {
    fn random(rng: &mut Rng, size: usize) -> Self {
        let low = rng.i64(0..3);
        let bound = [None, None, Some((low, Some(low + rng.i64(0..3)))), Some((low, None))][rng.usize(..4)];
        if size <= 1 {
            Self::Letter(rng.usize(..2))
        } else if rng.bool() {
            let operator = rng.choice(["!", "!", "X", "wX", "F", "G", "Y", "Z", "O", "H"]).unwrap();
            Self::Unary(operator, bound.filter(|_| "FGOH".contains(operator)), Self::random(rng, size - 1).into())
        } else {
            let operator = rng.choice(["&", "|", "->", "<->", "xor", "U", "U", "W", "R", "M", "S", "T"]).unwrap();
            let (left, bound) = (rng.usize(1..size), bound.filter(|_| "UWRMST".contains(operator)));
            Self::Binary(operator, bound, Self::random(rng, left).into(), Self::random(rng, size - left).into())
        }
    }

    fn text(&self) -> String {
        let shown = |bound: &Bound| match bound {
            None => String::new(),
            Some((low, None)) => format!("[{low},inf)"),
            Some((low, Some(high))) => format!("[{low},{high}]"),
        };
        match self {
            Self::Letter(letter) => LETTERS[*letter].into(),
            Self::Unary(operator, bound, a) => format!("{operator}{} {}", shown(bound), a.text()),
            Self::Binary(operator, bound, a, b) => format!("({} {operator}{} {})", a.text(), shown(bound), b.text()),
        }
    }

    /// The value at each step of the word, by the definitions. `from_low` is for Mission-time LTL.
    fn values(&self, word: &Word, from_low: bool) -> Vec<bool> {
        let (operator, bound, a, b) = match self {
            Self::Letter(letter) => return word.steps.iter().map(|step| step[*letter]).collect(),
            Self::Unary(operator, bound, a) => (*operator, bound, a.values(word, from_low), Vec::new()),
            Self::Binary(operator, bound, a, b) => {
                (*operator, bound, a.values(word, from_low), b.values(word, from_low))
            }
        };
        let (low, high) =
            if ["X", "wX", "Y", "Z"].contains(&operator) { (1, Some(1)) } else { bound.unwrap_or((0, None)) };
        let sign = if "YZOHST".contains(operator) { -1 } else { 1 };
        let value = |now: usize| {
            let at = |distance: i64| word.place(now as i64 + sign * distance);
            let window =
                || (low..=high.unwrap_or(low + 2 * word.steps.len() as i64)).filter_map(|far| Some((far, at(far)?)));
            let before = |far: i64| (if from_low { low } else { 0 }..far).filter_map(at);
            match operator {
                "!" => !a[now],
                "&" => a[now] && b[now],
                "|" => a[now] || b[now],
                "->" => !a[now] || b[now],
                "<->" => a[now] == b[now],
                "xor" => a[now] != b[now],
                "X" | "F" | "Y" | "O" => window().any(|(_, t)| a[t]),
                "wX" | "G" | "Z" | "H" => window().all(|(_, t)| a[t]),
                "U" | "S" => window().any(|(far, t)| b[t] && before(far).all(|t| a[t])),
                "R" | "T" => window().all(|(far, t)| b[t] || before(far).any(|t| a[t])),
                "M" => window().any(|(far, t)| a[t] && b[t] && before(far).all(|t| b[t])),
                _ => window().any(|(far, t)| b[t] && before(far).all(|t| a[t])) || window().all(|(_, t)| a[t]),
            }
        };
        (0..word.steps.len()).map(value).collect()
    }
}

/// A finite trace, or a lasso that is unrolled until the past operators repeat with it.
struct Word {
    steps: Vec<[bool; 2]>,
    period: Option<usize>,
}

impl Word {
    fn new(mut steps: Vec<[bool; 2]>, period: Option<usize>) -> Self {
        if let Some(period) = period {
            (0..8 * period + 32).for_each(|_| steps.push(steps[steps.len() - period]));
        }
        Self { steps, period }
    }

    fn of(trace: &Trace) -> Self {
        let rows = trace.steps.iter().flat_map(|step| (step.from..=step.to).map(move |_| step));
        let steps = rows.map(|step| LETTERS.map(|letter| step.letters.iter().any(|name| name == letter))).collect();
        Self::new(steps, trace.repeats_from.map(|first| (trace.last + 1 - first) as usize))
    }

    fn place(&self, step: i64) -> Option<usize> {
        let (step, count) = (usize::try_from(step).ok()?, self.steps.len());
        if step < count { Some(step) } else { self.period.map(|period| count - period + (step - count) % period) }
    }
}

fn ask(text: &str, language: Language, valid: bool, domain: Domain) -> (Question, Answer) {
    let question = Question::read(text, language, valid).unwrap_or_else(|errors| panic!("{text}: {errors:?}"));
    let answer = decide(question.formula(), domain, &Options::default());
    assert!(!matches!(answer, Answer::Unknown(_)), "{text}: {answer:?}");
    (question, answer)
}

fn is_valid(text: &str, language: Language, domain: Domain) -> bool {
    matches!(ask(text, language, true, domain).1, Answer::Unsat(_))
}

/// A formula that only this word satisfies.
fn describe(steps: &[[bool; 2]], period: Option<usize>) -> String {
    let literal = |letter: usize, value| format!("{}{}", if value { "" } else { "!" }, LETTERS[letter]);
    let step = |(t, step): (usize, &[bool; 2])| format!("X[{t}]({} & {})", literal(0, step[0]), literal(1, step[1]));
    let end = match period {
        None => format!("wX[{}] false", steps.len()),
        Some(period) => format!("G[{},inf)((a <-> X[{period}] a) & (b <-> X[{period}] b))", steps.len() - period),
    };
    steps.iter().enumerate().map(step).chain([end]).collect::<Vec<_>>().join("; ")
}

#[test]
fn on_a_given_word_the_translation_has_the_value_that_the_definitions_give() {
    let mut outcomes = [0; 2];
    for seed in seeds(400) {
        let rng = &mut Rng::with_seed(seed);
        let (formula, language) =
            (Ltl::random(rng, 1 + seed as usize % 6), [Language::Ltl, Language::Mltl][rng.usize(..2)]);
        let steps: Vec<_> = (0..rng.usize(1..=4)).map(|_| [rng.bool(), rng.bool()]).collect();
        let period = rng.bool().then(|| rng.usize(1..=steps.len()));
        let (word, domain) = (describe(&steps, period), if period.is_some() { Domain::Nat } else { Domain::Finite });
        let expected = formula.values(&Word::new(steps, period), language == Language::Mltl)[0];
        for (sign, is_satisfiable) in [(";", expected), ("|=", !expected)] {
            let text = format!("{word} {sign} {}", formula.text());
            let answer = ask(&text, language, false, domain).1;
            assert_eq!(matches!(answer, Answer::Sat(_)), is_satisfiable, "{text} in {language:?} over {domain:?}");
        }
        outcomes[usize::from(expected)] += 1;
    }
    assert!(outcomes.iter().all(|&count| count > 50), "{outcomes:?}");
}

#[test]
fn a_trace_satisfies_its_formula_and_a_countertrace_does_not() {
    let mut traces = 0;
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let (formula, language) = (Ltl::random(rng, 7), [Language::Ltl, Language::Mltl][rng.usize(..2)]);
        let (valid, domain) = (rng.bool(), [Domain::Finite, Domain::Nat][rng.usize(..2)]);
        if let (question, Answer::Sat(model)) = ask(&formula.text(), language, valid, domain) {
            let trace = question.trace(&model).unwrap();
            assert_eq!(
                formula.values(&Word::of(&trace), language == Language::Mltl)[0],
                !valid,
                "{}\n{trace}",
                formula.text()
            );
            traces += 1;
        }
    }
    assert!(traces > 150);
}

#[test]
fn spellings_and_precedence() {
    for (text, plain) in [
        ("[] <> r", "G F r"),
        ("□◇○l", "GFX l"),
        (r"\Box(p \to \Diamond_{\le 3} q)", "G(p -> F[0,3] q)"),
        ("~a U b && c => True", "true"),
        ("!a U b & c", "((!a) U b) & c"),
        ("a U b U c", "a U (b U c)"),
        ("F[1:3) a | a V b", "F[1,2] a | (a R b)"),
        ("G[a | 0]", "G a"),
        ("pi & len & valve.open & S & until_1 U F_in", "(until_1 U F_in) & S & valve.open & len & pi"),
    ] {
        assert!(is_valid(&format!("({text}) <-> ({plain})"), Language::Ltl, Domain::Nat), "{text}");
    }
    assert!(!is_valid("pi <-> pi_", Language::Ltl, Domain::Nat));
}

#[test]
fn every_bounded_operator_obeys_its_equation() {
    let equations = [
        ("a W# b", "(a U# b) | G# a"),
        ("a R# b", "!(!a U# !b)"),
        ("a T# b", "!(!a S# !b)"),
        ("a M# b", "b U# (a & b)"),
        ("F# a", "true U# a"),
        ("O# a", "true S# a"),
        ("G# a", "!F# !a"),
        ("H# a", "!O# !a"),
        ("wX# a", "!X# !a"),
        ("Z# a", "!Y# !a"),
    ];
    for (left, right) in equations {
        for bound in ["[0,0]", "[0,2]", "[1,1]", "[1,3]", "[2,inf)"] {
            let text = format!("G(({left}) <-> ({right}))").replace('#', bound);
            for (language, domain) in [Language::Ltl, Language::Mltl]
                .into_iter()
                .flat_map(|language| [Domain::Finite, Domain::Nat].map(|domain| (language, domain)))
            {
                assert!(is_valid(&text, language, domain), "{text} in {language:?} over {domain:?}");
            }
        }
    }
    assert!(matches!(ask("false W[1,1] b", Language::Ltl, false, Domain::Nat).1, Answer::Unsat(_)));
}

#[test]
fn the_text_of_a_translation_reads_as_its_formula_and_each_part_is_said_in_ltl() {
    for seed in seeds(300) {
        let rng = &mut Rng::with_seed(seed);
        let (text, valid) = (
            format!(
                "{} & {}\nlast one: {}",
                Ltl::random(rng, 40).text(),
                Ltl::random(rng, 4).text(),
                Ltl::random(rng, 9).text()
            ),
            rng.bool(),
        );
        let question = Question::read(&text, Language::Ltl, valid).unwrap();
        let again = parse(question.translation().unwrap()).unwrap().formula;
        assert_eq!(again.extend().import(question.formula(), question.formula().root()), again.root(), "{text}");
        let parsed = question.parsed();
        for part in &parsed.occurrences {
            let said = parsed.say(part.id, Notation::Ascii, 10_000);
            assert!(Question::read(&said, Language::Ltl, false).is_ok() && !said.contains('_'), "{said} in {text}");
        }
    }
}

#[test]
fn what_is_said_of_a_formula_means_the_same() {
    for seed in seeds(150) {
        let rng = &mut Rng::with_seed(seed);
        let (text, language) =
            (format!("rule: {}", Ltl::random(rng, 5).text()), [Language::Ltl, Language::Mltl][rng.usize(..2)]);
        let question = Question::read(&text, language, false).unwrap();
        let said = question.parsed().say(question.parsed().statements.last().unwrap().id, Notation::Ascii, 1000);
        assert!(
            is_valid(&format!("({said}) <-> {}", &text["rule:".len()..]), language, Domain::Finite),
            "{said} for {text}"
        );
    }
}

#[test]
fn a_proof_that_the_first_release_gave_is_still_accepted() {
    let text = include_str!("../golden/ltl/first-release.ltl");
    let proof = mpnl::Proof::from_json(include_str!("../golden/ltl/first-release.json")).unwrap();
    assert_eq!(
        mpnl::verify(&proof, Question::read(text, Language::Ltl, false).unwrap().formula(), Domain::Nat),
        Ok(())
    );
}

#[test]
fn the_domains_and_dialects_differ_as_documented() {
    assert!(is_valid("X true", Language::Ltl, Domain::Nat) && !is_valid("X true", Language::Ltl, Domain::Finite));
    assert!(is_valid("F wX false", Language::Ltl, Domain::Finite));
    assert!(is_valid("Z false", Language::Ltl, Domain::Nat) && is_valid("H Y true", Language::Ltl, Domain::Int));
    assert!(is_valid("a S b -> O b", Language::Ltl, Domain::Int));
    assert!(is_valid("a U[2,5] b -> a", Language::Ltl, Domain::Nat));
    assert!(!is_valid("a U[2,5] b -> a", Language::Mltl, Domain::Nat));
}

#[test]
fn bounds_stay_binary() {
    let (question, answer) =
        ask("a U[1000000000,2000000000] b & G[0,2000000000] !b", Language::Mltl, false, Domain::Nat);
    assert!(matches!(answer, Answer::Unsat(_)) && question.translation().unwrap().len() < 1000);
}

#[test]
fn a_question_in_ltl_names_its_rules_as_they_were_written() {
    let text = "G(a -> a U b) & G F c\nfirst: a\n|= F b";
    let (question, answer) = ask(text, Language::Ltl, false, Domain::Nat);
    assert_eq!(question.entailment(&answer, Domain::Nat, &Options::default()), Some(Entailment::Follows));
    let blame = question.clash(Domain::Nat, &Options::default());
    let used: Vec<_> = blame.statements.iter().map(|blamed| &text[blamed.span.clone()]).collect();
    assert_eq!(used, ["G(a -> a U b)", "a", "F b"]);
    assert_eq!(parse(question.translation().unwrap()).unwrap().warnings(false), []);
}

#[test]
fn a_trace_is_told_in_runs_of_steps() {
    let (question, Answer::Sat(model)) =
        ask("G[0,2] a & G[3,inf) !a & X[3] wX false", Language::Ltl, false, Domain::Finite)
    else {
        panic!("it has a model")
    };
    assert_eq!(
        question.trace(&model).unwrap().to_string(),
        "steps 0 to 2  a\nstep 3        (no letter)\nthe trace ends there"
    );
}

#[test]
fn errors_and_warnings_have_their_places() {
    let text = "G(p -> ; F[5,2] q; x > 3; <r>p; p q; G[7] p";
    let errors = Question::read(text, Language::Ltl, false).unwrap_err();
    assert_eq!(
        errors.iter().map(|error| &text[error.span.clone()]).collect::<Vec<_>>(),
        ["->", "[5,2]", ">", "<", "q", "7"]
    );
    let question = Question::read("u <-> !Xu", Language::Ltl, false).unwrap();
    assert_eq!(question.warnings()[0].fix.as_ref().unwrap().apply("u <-> !Xu"), "u <-> !X u");
}

#[test]
fn each_recipe_in_the_help_is_its_operator_in_both_directions() {
    for recipe in RECIPES {
        assert!(parse(recipe.ltl).unwrap_err().help.contains(&recipe.help()), "{}", recipe.ltl);
        // The letter `v` is tied to the operator by the translation.
        let question = Question::read(&format!("G(v <-> {})", recipe.ltl), Language::Ltl, false).unwrap();
        let (translation, rule) = (question.translation().unwrap(), recipe.rule.unwrap_or("true"));
        let text = format!("{translation}{rule} |= [r][r](pi -> (v <-> {}))", recipe.formula);
        for domain in Domain::ALL {
            let (question, answer) = ask(&text, Language::Mpnl, false, domain);
            let entailment = question.entailment(&answer, domain, &Options::default());
            assert!(
                matches!(entailment, Some(Entailment::Follows | Entailment::FollowsPerhapsVacuously)),
                "{text} over {domain:?}"
            );
        }
    }
}
