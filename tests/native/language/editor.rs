//! Highlighting, completions and hover help.

use mpnl::question::Language;
use mpnl::syntax::Style;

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
    assert_eq!(completed(Language::Mpnl, &format!("{text}l‸")), ["later(", "limit", "leak", "Lamp", "len", "let"]);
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
    assert!(Language::Ltl.hover("a U[1,2] b", 2).unwrap().text.ends_with("steps 1 to 2 away"));
}
