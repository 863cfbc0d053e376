//! The English of formulas: what it says, and that it means what the formula does.

use std::collections::BTreeMap;

use fastrand::Rng;
use mpnl::english::{self, Phrase, Vocabulary};
use mpnl::playground::panels::clash::Clash;
use mpnl::playground::panels::echo::{Echo, Face};
use mpnl::playground::panels::review::Reviewed;
use mpnl::playground::panels::why::{Lines, Said};
use mpnl::playground::reading::{Input, Reading};
use mpnl::playground::shared::Shared;
use mpnl::playground::shown::{Patience, Shown};
use mpnl::syntax::{Builder, FormulaId, LetterKind, Modality, Node, Parsed, parse};
use mpnl::{Answer, Domain, Language, Model, Options, decide};

use crate::command_line::mpnl;
use crate::support::formulas::random_formula;

/// Each idiom, after the rules that make `beat` and `pace` events.
#[rustfmt::skip]
const IDIOMS: &[(&str, &str)] = &[
    ("[G](req -> <r 2..5><r>ack)", "2 to 5 steps after each `req` ends, an `ack` starts"),
    ("[r <3][r]!leak", "no `leak` starts in the next 3 steps, counting this one"),
    ("<r>p", "a `p` starts at the end of this interval"),
    ("[l]!p", "no `p` ends at the start of this interval"),
    ("<r><r>p", "a `p` starts now or later"),
    ("<r >0><r>p", "a `p` starts later"),
    ("<l <=2 min><l>p", "a `p` ends within 2 min before the start of this interval"),
    ("[r 1..deadline][r]!p", "no `p` starts in the next 7 steps (deadline)"),
    ("<r (1 min, 2 min)><r>beat", "a `beat` comes more than 1 min but less than 2 min from now"),
    ("[r >=4][r]!pulse", "no `pulse` comes 4 or more steps from now"),
    ("<r 1><r>(pi & on)", "`on` holds at the next step"),
    ("[r 1][r](pi -> on)", "`on` holds at the next step (if there is such a point)"),
    ("[r][r](pi -> on)", "`on` holds from now on"),
    ("[l <=5][l](pi -> !on)", "`on` is false at all times within 5 steps before the start of this interval"),
    ("<r><r>(pi & on & !off)", "now or at some later time, `on` holds and `off` is false"),
    ("[r 2..4][r]!(pi & on & off)", "at no time 2 to 4 steps from now is it so that `on` holds and `off` holds"),
    ("<r>len=1", "there is a next point"),
    ("<r>!pi", "there is a point later"),
    ("[l]len<7", "each interval that ends at the start of this interval lasts at most 6 steps"),
    ("p & !q & len in [2,5]", "this interval is a `p`, it is not a `q`, and it lasts 2 to 5 steps"),
    ("!(len in [2,5]) | pi", "either this interval does not last 2 to 5 steps, or it is a point"),
    ("p <-> <l 3>q", "this interval is a `p` if and only if a `q` of 3 steps ends at the start of this interval"),
    ("[G](p -> pi)", "each `p` is a point"),
    ("[G](p | q -> len<=2 min & <r>q & <l 0>[r <5][r]!q)", "each `p` or `q` lasts at most 2 min, a `q` starts at its end, and no `q` starts within 4 steps after its start"),
    ("[G](p -> <l>q)", "whenever a `p` starts, a `q` ends then"),
    ("[G](p & len>3 -> q)", "each `p` of at least 4 steps is a `q`"),
    ("[G](p & <r>q -> <l>q)", "for each `p`, if a `q` starts at its end, then a `q` ends at its start"),
    ("[G]!(p & q)", "nowhere is there a `p` that is also a `q`"),
    ("[G]!(beat & pace)", "it never happens that a `beat` comes and a `pace` comes"),
    ("<G>beat", "a `beat` comes at some time"),
    ("[G]<r 0..6><r>(pi & on)", "at all times, `on` holds at some time within 6 steps"),
    ("[G](beat -> <r 1..60><r>beat)", "in the 60 steps after each `beat`, a `beat` comes"),
    ("[G](pulse & [r 1..9][r]!beat -> <r 10><r>pace)", "whenever a `pulse` comes, and no `beat` comes in the next 9 steps, then a `pace` comes exactly 10 steps later"),
    ("[G](pi & on & <l 1><l>(pi & !on) -> [r <6][r](pi -> on))", "whenever `on` becomes true, `on` holds at all times within 5 steps"),
    ("<r 4>(moving & <r>up)", "a `moving` of 4 steps starts at the end of this interval, and an `up` starts at the end of that `moving`"),
    ("[r](p -> <r>q)", "for each `p` that starts at the end of this interval, a `q` starts at the end of that `p`"),
    ("[r]!(p & <r>q)", "no `p` starts at the end of this interval such that a `q` starts at the end of that `p`"),
    ("<r>(<l>p & !q)", "an interval starts at the end of this interval, and (a `p` ends at the start of that interval, and that interval is not a `q`)"),
    ("(p -> q) -> p & (q | <r>p)", "if (if this interval is a `p`, then this interval is a `q`), then this interval is a `p`, and (either it is a `q`, or a `p` starts at its end)"),
];

const PRELUDE: &str = "let min = 60; let deadline = 7; let pulse = beat | pace; [G](beat -> pi); [G](pace -> pi); ";

fn last_line(text: &str) -> String {
    english::text(&parse(text).unwrap()).lines().last().unwrap().into()
}

/// The solver finds no interval of any model of the `background` on which the two differ.
fn assert_equivalent(mut builder: Builder, mut background: Vec<FormulaId>, pair: [FormulaId; 2], what: &str) {
    let same = builder.add(Node::Iff(pair));
    background.push(builder.add(Node::Not(same)));
    let root = builder.all(background);
    let formula = builder.finish(root);
    for domain in [Domain::Finite, Domain::Nat, Domain::Int] {
        assert!(matches!(decide(&formula, domain, &Options::default()), Answer::Unsat(_)), "{what} over {domain:?}");
    }
}

/// The idioms of a statement stand for a formula that is equivalent to it, given the rules that keep letters to points.
fn assert_faithful(parsed: &Parsed, id: FormulaId, what: &str) {
    let is_about_an_event = |&rule: &FormulaId| match *parsed.formula.node(rule) {
        Node::Box(Modality::Global, body) => {
            matches!(*parsed.formula.node(body), Node::Implies([_, point]) if *parsed.formula.node(point) == Node::Pi)
        }
        _ => false,
    };
    let values = parsed
        .declared
        .iter()
        .filter(|known| matches!(known.kind, LetterKind::Value { .. }))
        .map(|known| known.statement);
    let rules =
        parsed.parts.iter().map(|part| part.id).filter(is_about_an_event).chain(values).filter(|&rule| rule != id);
    let mut builder = parsed.formula.extend();
    let meaning = Vocabulary::of(parsed).gloss(id).formula(&mut builder);
    assert_equivalent(builder, rules.collect(), [id, meaning], what);
}

#[test]
fn each_idiom_has_its_words_and_means_its_formula() {
    for (formula, words) in IDIOMS {
        let text = format!("{PRELUDE}{formula}");
        assert_eq!(last_line(&text), *words, "{formula}");
        let parsed = parse(&text).unwrap();
        assert_faithful(&parsed, parsed.statements.last().unwrap().id, formula);
    }
}

#[test]
fn random_formulas_mean_what_their_idioms_do() {
    let mut rng = Rng::with_seed(19);
    for round in 0..400 {
        let formula = random_formula(&mut rng, 3 + round % 9, &["p", "beat"], &[0, 1, 3]).to_string();
        let parsed = parse(&format!("[G](beat -> pi); |= {formula}")).unwrap();
        assert_faithful(&parsed, parsed.statements[1].id, &formula);
    }
}

/// Words that dropped a bound, a side or a bracket would be shared by formulas that differ.
#[test]
fn formulas_that_read_the_same_are_equivalent() {
    let modalities =
        ["<r>", "[r]", "<l>", "[l]", "<r 1>", "[r 1]", "[l 1]", "<r <=2>", "[r <2]", "<l 1..2>", "[r >0]", "<l 0>"];
    let atoms = ["p", "!p", "beat", "!beat", "(pi & p)", "(pi -> p)", "(p & q)", "(p -> <r>q)", "(p | len=2)"];
    let prefixed = |bodies: &[String]| -> Vec<String> {
        modalities.iter().flat_map(|modality| bodies.iter().map(move |body| format!("{modality}{body}"))).collect()
    };
    let once = prefixed(&atoms.map(String::from));
    let mut formulas = [prefixed(&once), once.clone()].concat();
    for pattern in [
        "[G](q -> X)",
        "[G](beat -> X)",
        "[G]X",
        "<G>X",
        "!X",
        "X & <r>q",
        "<r 1>(X & <r>q)",
        "<r 1>X & <r>q",
        "X -> q",
    ] {
        formulas.extend(once.iter().map(|inner| pattern.replace('X', inner)));
    }
    let parsed = parse(&format!("[G](beat -> pi); {}", formulas.join("; "))).unwrap();
    let (vocabulary, mut readings) = (Vocabulary::of(&parsed), BTreeMap::new());
    for (statement, formula) in parsed.statements[1..].iter().zip(&formulas) {
        let words = Phrase::plain(&vocabulary.statement(statement).unwrap().words);
        let &mut (first, other) = readings.entry(words.clone()).or_insert((statement.id, formula));
        if first != statement.id {
            let (mut builder, what) = (Builder::default(), format!("{formula} and {other} both read \"{words}\""));
            let [event, a, b] =
                [parsed.statements[0].id, first, statement.id].map(|id| builder.import(&parsed.formula, id));
            assert_equivalent(builder, vec![event], [a, b], &what);
        }
    }
    assert!(readings.len() > 1_000);
}

#[test]
fn the_casebook_is_read_by_idioms() {
    let corpus = include_str!("../corpus/casebook.tsv");
    let (mut idiomatic, mut all) = (0, 0);
    for text in corpus.lines().skip(1).filter_map(|row| row.split('\t').nth(4)) {
        let parsed = parse(text).unwrap();
        let vocabulary = Vocabulary::of(&parsed);
        all += parsed.statements.len();
        idiomatic += parsed.statements.iter().filter(|known| vocabulary.statement(known).unwrap().is_idiomatic).count();
    }
    assert!(10 * idiomatic >= 9 * all, "{idiomatic} of {all}");
}

#[test]
fn declarations_and_ready_patterns_are_read_by_what_they_declare() {
    let text = "let min = 60
        event req; state on; state light in {red, green}
        activity meeting lasts 30 min..90 min; activity lunch lasts 60
        disjoint(meeting, lunch)
        [G](meeting -> throughout(on, 90 min))
        [G](rises(light = red) -> <r 3><r>falls(on))
        [G](light != red -> !on)
        [G](req -> <r <=2 min><r>on)";
    let expected = "\
`req` is an event
`on` is a state
at each point, `light` is exactly one of `red` and `green`
each `meeting` lasts 30 min to 90 min, and no two share more than an end
each `lunch` lasts 60 steps, and no two share more than an end
no `meeting` shares more than an end with a `lunch`
each `meeting` lasts at most 90 min, and `on` holds all through it, except perhaps at its end
whenever `light` becomes `red`, `on` becomes false exactly 3 steps later
whenever `light` is not `red`, `on` is false then
whenever a `req` comes, `on` holds at some time within 2 min";
    let parsed = parse(text).unwrap();
    assert_eq!(english::text(&parsed), expected);
    parsed
        .statements
        .iter()
        .for_each(|statement| assert_faithful(&parsed, statement.id, &text[statement.span.clone()]));
}

#[test]
fn ltl_is_read_without_its_translation() {
    for (text, words) in [
        ("G(req -> F[2,5] ack)", "from now on, whenever `req` holds, `ack` holds at some time 2 to 5 steps later"),
        ("G F a", "from now on, `a` holds then or at some later time"),
        ("X a", "`a` holds at the next step"),
        ("wX a", "`a` holds at the next step (if there is such a step)"),
        ("a U b", "`a` holds until `b` holds, which does happen"),
        ("!(a W b)", "it is not so that (`a` holds until `b` holds, or for ever)"),
        ("a R b", "`b` holds up to and including the first step at which `a` holds, or for ever"),
        ("a U[2,5] b", "at some time 2 to 5 steps from now, `b` holds, and `a` holds at each step until that time"),
        ("a S b", "now or at some earlier time, `b` holds, and `a` holds at each step since that time"),
        ("let s = 10; G[0,2 s] valve.open", "`valve.open` holds at all times within 2 s"),
    ] {
        assert_eq!(mpnl(&["fmt", "--from", "ltl", "--to", "english", "-"], text).out.trim_end(), words);
    }
}

#[test]
fn a_conclusion_does_not_make_a_letter_an_event() {
    assert_eq!(
        english::text(&parse("<r>p |= [G](p -> pi)").unwrap()).lines().next(),
        Some("a `p` starts at the end of this interval")
    );
}

#[test]
fn a_deep_or_huge_formula_is_quoted_in_part() {
    assert!(last_line(&format!("{}p", "<r>!".repeat(200))).contains("`<r>!<r>!"));
    let doublings: String = (0..30).map(|n| format!("let f{} = <r>f{n} & <l>f{n};", n + 1)).collect();
    assert!(last_line(&format!("let f0 = p; {doublings} f30")).len() < 50_000);
}

#[test]
fn the_words_point_at_their_subformulas() {
    let parsed = parse("answer: [G](req -> <r 2..5><r>ack)").unwrap();
    let echo = Echo::in_english(&parsed);
    assert_eq!(echo.text, "answer: 2 to 5 steps after each req ends, an ack starts.");
    let written = |words: &str| {
        let place = echo.places.iter().find(|place| &echo.text[place.span.clone()] == words).unwrap();
        assert_eq!(echo.named(echo.number(place.id).unwrap()), Some(place.id));
        parsed.say(place.id, mpnl::Notation::Ascii, 99)
    };
    assert_eq!(["req", "ack", "an ack starts"].map(written), ["req", "ack", "<r>ack"]);
    let letters: Vec<_> =
        echo.pieces().into_iter().filter(|piece| piece.face == Face::Quoted).map(|piece| piece.text).collect();
    assert_eq!(letters, ["req", "ack"]);
}

#[test]
fn fmt_prints_a_line_for_each_statement() {
    let answer = mpnl(&["fmt", "--to", "english", "-"], "calm: [r <3][r]!leak\n|= [G](p -> len=2)");
    assert_eq!(
        answer.out,
        "calm: no `leak` starts in the next 3 steps, counting this one\n|= each `p` lasts 2 steps\n"
    );
}

/// The first line of Why? on the anchor of a model, and the cells of the lines under it.
fn why(text: &str, model: &str) -> (Said, Vec<[i64; 2]>) {
    let reading = Shared::new(Reading::new(Input {
        text: text.into(),
        language: Language::Mpnl,
        valid: false,
        min_points: 1,
        sought: None,
    }));
    let shown = Shown::new(&reading, &Model::from_json(model).unwrap(), Patience::Long).unwrap();
    let said = Lines::about(&shown, shown.model().anchor).listed[0].say(&shown).unwrap();
    let cells = said.premises.listed.iter().map(|line| [line.cell.x, line.cell.y]).collect();
    (said, cells)
}

const TWO_REQUESTS: &str = r#"{"format": 1, "domain": "finite", "from": 0, "to": 900, "anchor": [0, 0],
    "letters": {"req": [[40, 42, 42], [700, 701, 701]], "ack": [[42, 43, 43], [701, 705, 705]]}}"#;

#[test]
fn why_shows_where_a_true_rule_fired() {
    for rule in ["[G](req -> <r>ack)", "[r][r](req -> <r>ack)", "[G](!pi -> (req -> <r>ack))"] {
        assert_eq!(why(rule, TWO_REQUESTS).1, [[40, 42], [700, 701]], "{rule}");
    }
    assert_eq!(why("[r](len=500 -> !req)", TWO_REQUESTS).1, [[0, 500]]);
    let (said, cells) = why("[G](req & ack -> false)", TWO_REQUESTS);
    assert!(cells.is_empty() && said.reason.contains("never fires"), "{said:?}");
}

#[test]
fn why_lists_a_declaration_only_where_it_is_broken() {
    assert_eq!(why("event other\n[G](req -> <r>ack)", TWO_REQUESTS).1, [[40, 42], [700, 701]]);
    assert_eq!(
        why("event req\n[G](req -> <r>ack)", TWO_REQUESTS).0.words.unwrap(),
        "It is not so that (`req` is an event)."
    );
}

#[test]
fn why_says_in_words_what_is_so() {
    assert_eq!(why("[r 30..50][r]!req", TWO_REQUESTS).0.words.unwrap(), "A `req` starts at some point from 30 to 50.");
    assert_eq!(why("[r]!req", TWO_REQUESTS).0.words.unwrap(), "No `req` starts at 0.");
    // The model breaks the rule that would make `req` an event.
    assert_eq!(why("<r 40><r>req; [G](req -> pi)", TWO_REQUESTS).0.words.unwrap(), "A `req` starts at 40.");
}

#[test]
fn clashes_and_findings_have_the_same_words() {
    let input =
        |text: &str| Input { text: text.into(), language: Language::Mpnl, valid: false, min_points: 1, sought: None };
    let (clashing, options) = (Reading::new(input("[G](p -> len=2)\np & len=3")), Options::default());
    let culprits = Clash::find(&clashing, Domain::Int, &options).unwrap().culprits;
    let words: Vec<_> = culprits.iter().map(|culprit| culprit.words.as_deref().unwrap()).collect();
    assert_eq!(words, ["Each `p` lasts 2 steps.", "This interval is a `p`.", "This interval lasts 3 steps."]);
    let redundant = Reading::new(input("[G](p -> len<=2)\n[G](p -> len<=5)"));
    let entries = Reviewed::find(&redundant, Domain::Int, &options, &mut |_| {}).unwrap().entries;
    assert_eq!(entries[0].words.as_deref(), Some("Each `p` lasts at most 5 steps."));
}
