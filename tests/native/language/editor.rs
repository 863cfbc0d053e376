//! Highlighting, completions and hover help.

use mpnl::playground::editing::reference::{examples, operators};
use mpnl::playground::editing::{Offsets, insertion};
use mpnl::playground::link::View;
use mpnl::syntax::{CompletionKind, PATTERNS, Style};
use mpnl::{Domain, Language, Question};

fn styled(language: Language, text: &str) -> Vec<(Style, &str)> {
    language.highlight(text).into_iter().map(|piece| (piece.style, &text[piece.span])).collect()
}

/// The completions at the `‸`.
fn completed(language: Language, text: &str) -> Vec<String> {
    let found = language.completions(&text.replace('‸', ""), text.find('‸').unwrap());
    found.items.into_iter().map(|item| item.insert).collect()
}

#[test]
fn lines_are_highlighted_without_the_definitions_above_them() {
    use Style::{Comment, Connective, Definition, Keyword, Label, Length, Letter, Modality, Punctuation};
    let expected = [
        (Label, "R1:"),
        (Definition, "f"),
        (Punctuation, "("),
        (Modality, "<r [1,2 min)>"),
        (Letter, "p"),
        (Punctuation, ")"),
        (Connective, "|="),
        (Length, "len in [2,k)"),
        (Comment, "# why"),
        (Keyword, "let"),
        (Definition, "k"),
        (Punctuation, "="),
        (Length, "2 min"),
    ];
    assert_eq!(styled(Language::Mpnl, "R1: f(<r [1,2 min)>p) |= len in [2,k) # why\nlet k = 2 min"), expected);
    let expected = [(Modality, "G"), (Letter, "r"), (Modality, "U[2,5]"), (Connective, "!"), (Letter, "len")];
    assert_eq!(styled(Language::Ltl, "G r U[2,5] !len"), expected);
}

#[test]
fn completions_are_the_letters_definitions_and_operators_that_fit() {
    let text = "let later(lag, n) = <r n>lag; let limit = 3\nrule: leak & Lamp & gas\n";
    assert_eq!(
        completed(Language::Mpnl, &format!("{text}l‸")),
        ["later(", "limit", "leak", "Lamp", "lasts_at_most(", "len", "let", "lasts"]
    );
    assert_eq!(completed(Language::Mpnl, "p & <me‸"), ["<meets>", "<met_by>"]);
    assert_eq!(completed(Language::Mpnl, "let max = 3; len<m‸"), ["max"]);
    assert!(completed(Language::Mpnl, "leak # le‸").is_empty());
    assert_eq!(completed(Language::Ltl, "grant & g‸"), ["grant", "G "]);
}

#[test]
fn hover_explains_names_and_operators() {
    let text = "let min = 60; let hour = 60 min; let f(a, n) = [r 2..n]a\nf(gas, hour) |= <met_by>pi";
    let help = |word: &str| {
        Language::Mpnl.hover(text, text.rfind(word).unwrap()).map(|hover| (hover.title, hover.text)).unwrap()
    };
    assert_eq!(help("hour"), ("hour = 60 min".into(), "the number 3600".into()));
    assert_eq!(help("f(").0, "f(a, n) = [r 2..n]a");
    assert_eq!(help("n]").1, "number parameter of f(a, n)");
    assert!(help("r 2").1.ends_with("where this one ends, of those whose length is 2..n"));
    assert!(help("met_by").1.starts_with("some interval that ends where this one starts"));
    assert!(help("|=").1.contains("follows") && help("gas").1.contains("letter") && help("pi").1.contains("point"));
    assert!(Language::Ltl.hover("a U[1,2] b", 2).unwrap().text.ends_with("whose distance is [1,2]"));
}

#[test]
fn declarations_and_patterns_have_completions_and_hover() {
    let text = "state light in {red, green}\nactivity job lasts 3..9\nevent go\n";
    assert_eq!(completed(Language::Mpnl, &format!("{text}light = ‸")), ["red", "green"]);
    assert_eq!(completed(Language::Mpnl, &format!("{text}thr‸")), ["throughout("]);
    assert_eq!(completed(Language::Ltl, "let react = a; re‸"), ["react", "responds("]);
    let text = format!("{text}job & light = green & rises(go)");
    let help = |word| Language::Mpnl.hover(&text, text.rfind(word).unwrap()).unwrap().text;
    assert!(
        help("job").contains("lasts 3 to 9") && help("light").ends_with("red, green") && help("go").contains("event")
    );
    assert!(
        help("green") == "a value of light"
            && help("rises").contains("after one without")
            && help("lasts").contains("lengths")
    );
}

fn assert_quiet(text: &str, language: Language) {
    let question = Question::read(text, language, false).unwrap_or_else(|errors| panic!("{text}: {errors:?}"));
    // A past operator by itself is read at step 0, and gets a warning for that.
    assert!(
        question.warnings().iter().all(|warning| warning.message.contains("step 0")),
        "{text}: {:?}",
        question.warnings()
    );
}

#[test]
fn all_that_the_toolbar_and_the_syntax_card_offer_parses() {
    for language in Language::ALL {
        for typed in operators(language).map(|entry| entry.typed) {
            let (is_infix, is_atom) = (typed.starts_with(' '), typed.ends_with(char::is_alphanumeric));
            assert_quiet(
                &format!("{}{typed}{}", if is_infix { "a" } else { "" }, if is_atom { "" } else { "b" }),
                language,
            );
        }
        examples(language).flat_map(|entry| entry.typed.split("  ")).for_each(|text| assert_quiet(text, language));
    }
}

#[test]
fn every_completion_parses_once_its_operands_follow() {
    for language in Language::ALL {
        for item in language.completions("", 0).items {
            let pattern = PATTERNS.iter().find(|pattern| item.label == pattern.signature());
            let text = match (item.kind, item.insert.as_str()) {
                (_, "disjoint(") => "activity a, b lasts 2; disjoint(a, b)".into(),
                (CompletionKind::Definition, call) => {
                    format!("{call}{})", pattern.unwrap().parameters.join(", ").replace('n', "2"))
                }
                (CompletionKind::Operator, sign) if item.detail.contains("side") => format!("a {sign}b"),
                (CompletionKind::Operator, sign) => format!("{sign}b"),
                (_, "len") => "len<2".into(),
                (_, "let") => "let a = b; a".into(),
                (_, "activity" | "lasts") => "activity a lasts 2".into(),
                (_, word @ ("event" | "state")) => format!("{word} a"),
                (_, word) => format!("{word}; a"),
            };
            assert_quiet(&text, language);
        }
    }
}

#[test]
fn a_pattern_is_inserted_as_a_rule_that_parses() {
    for text in
        ["", "# a note", "p", "p; q |= r", "p\ngoal: |= r # why", "% a note\r\np # more", "activity lunch lasts 5"]
    {
        for pattern in &PATTERNS {
            let edit = insertion(pattern, text).unwrap();
            let at = Offsets::new(text).byte(edit.range.from);
            let longer = format!("{}{}{}", &text[..at], edit.insert, &text[at..]);
            assert_quiet(&longer, Language::Mpnl);
            let rule = pattern.example.lines().last().unwrap();
            assert!(
                super::read(&longer)
                    .statements
                    .iter()
                    .any(|known| known.label.is_none() && &longer[known.span.clone()] == rule),
                "{longer}"
            );
        }
    }
    assert!(PATTERNS.iter().all(|pattern| insertion(pattern, "semantics strict; p").is_none() == pattern.needs_points));
}

#[test]
fn switching_the_language_and_back_keeps_the_domain() {
    for (domain, language) in
        Domain::ALL.into_iter().flat_map(|domain| Language::ALL.map(|language| (domain, language)))
    {
        let mut view = View::of("p", domain);
        view.switch_language(language);
        assert_eq!(view.domain(), if domain == Domain::Int { language.default_domain() } else { domain });
        view.switch_language(Language::Mpnl);
        assert_eq!(view.domain(), domain);
    }
}
