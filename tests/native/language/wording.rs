//! Subformulas said in the user's names, and texts written in another notation.

use fastrand::Rng;
use mpnl::question::{Language, Question};
use mpnl::syntax::{Notation, print};

use super::{assert_means, read};
use crate::support::formulas::random_formula;
use crate::support::seeds;

const DEFINITIONS: &str = "let min = 60; let every(a, n) = [G](a -> <r n><r>a); let short = len < min\n";

#[test]
fn a_statement_is_said_as_it_was_written() {
    for semantics in ["", "semantics strict\n"] {
        for statement in [
            "every(beat & short, 2 min)",
            "<r 2..5>(p | q) & [l <=1.5 min]!short",
            "[G](p -> len in [min, 2*(min + 1)))",
            "<r (2,5]>p -> <l >3>(1 < len < 4)",
            "<meets>p & [before]q",
            "[Abar]p | <L>q",
        ] {
            let parsed = read(&format!("{semantics}{DEFINITIONS}{statement}"));
            let id = parsed.statements.last().unwrap().id;
            assert_eq!(parsed.say(id, Notation::Ascii, 200), statement);
            let unicode = parsed.say(id, Notation::Unicode, 200);
            assert_means(
                &format!("{semantics}{DEFINITIONS}{unicode}"),
                &format!("{semantics}{DEFINITIONS}{statement}"),
            );
        }
    }
}

#[test]
fn a_call_unfolds_with_its_arguments_in_the_users_words() {
    let text = format!("{DEFINITIONS}every(short, 2 min)");
    let parsed = read(&text);
    let unfolded = parsed.unfold(parsed.formula.root(), Notation::Ascii, 200);
    assert_eq!(unfolded.text, "[G](short -> <r 2 min><r>short)");
    let written: Vec<_> =
        unfolded.places.iter().filter_map(|place| parsed.span_of(place.id)).map(|span| &text[span]).collect();
    assert_eq!(written, ["every(short, 2 min)", "len < min", "len < min"]);
}

#[test]
fn without_names_a_formula_is_said_as_it_is_printed() {
    for seed in seeds(200) {
        let parsed = read(&random_formula(&mut Rng::with_seed(seed), 20, &["p", "q_1"], &[0, 3]).to_string());
        for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
            let root = parsed.formula.root();
            assert_eq!(parsed.say(root, notation, usize::MAX), print(&parsed.formula, root, notation));
        }
    }
}

#[test]
fn a_huge_unfolding_is_cut() {
    let levels: String = (0..60).map(|n| format!("let f{}(a) = f{n}(a & a);", n + 1)).collect();
    let parsed = read(&format!("let f0(a) = <r>a; {levels} f60(p)"));
    let said = parsed.unfold(parsed.formula.root(), Notation::Ascii, 50).text;
    assert!(said.chars().count() == 50 && said.ends_with('…'), "{said}");
}

#[test]
fn formatting_keeps_the_question_and_on_request_the_names_and_comments() {
    let text = "semantics strict\nlet k = 2 # two\nrule: not p and <r>len<=k\n|= [l k]q";
    let formatted = |text: &str, notation, keep| {
        Question::read(text, Language::Mpnl, false).unwrap().formatted(text, notation, keep)
    };
    assert_eq!(
        formatted(text, Notation::Ascii, false).unwrap(),
        "semantics strict;\n!p & <r>len<=2 |= [l](len=2 -> q)"
    );
    let kept = formatted(text, Notation::Unicode, true).unwrap();
    assert_eq!(kept, "semantics strict\nlet k = 2 # two\nrule: ¬p ∧ ◇ᵣlen≤k\n⊨ [l k]q");
    assert_eq!(formatted(&kept, Notation::Ascii, true).unwrap(), text.replace("not ", "!").replace("and", "&"));
    assert!(formatted(text, Notation::Latex, true).is_err());
}
