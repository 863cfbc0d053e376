//! `|=` and strict semantics.

use mpnl::limits::Meter;
use mpnl::model::Evaluation;
use mpnl::question::{Entailment, Language, Question};
use mpnl::syntax::Notation;
use mpnl::{Answer, Domain, Options, decide};

use super::{is_satisfiable, read};

fn ask(text: &str, valid: bool) -> (Question, Answer) {
    let question = Question::read(text, Language::Mpnl, valid).unwrap();
    let answer = decide(question.formula(), Domain::Int, &Options::default());
    (question, answer)
}

#[test]
fn a_property_follows_or_not_or_the_rules_have_no_model() {
    for (text, expected) in [
        ("[G](p -> <r>q); p |= <r>q", Entailment::Follows),
        ("p, p -> q ⊨ q", Entailment::Follows),
        ("p & q ∴ q", Entailment::Follows),
        ("|= p | !p", Entailment::Follows),
        ("p -> <r>q\n<r>p\n|= <r><r>q", Entailment::DoesNotFollow),
        ("<r>p; [r]!p |= q", Entailment::NoModelOfRules),
        ("p |= [A]<Abar>p", Entailment::DoesNotFollow),
        ("semantics strict; p |= [A]<Abar>p", Entailment::Follows),
        ("semantics strict; len=0 |= q", Entailment::NoModelOfRules),
    ] {
        for valid in [false, true] {
            let (question, answer) = ask(text, valid);
            assert_eq!(question.entailment(&answer, Domain::Int, &Options::default()), Some(expected), "{text}");
        }
    }
    let (question, answer) = ask("p -> p", true);
    assert_eq!(question.entailment(&answer, Domain::Int, &Options::default()), None);
}

#[test]
fn under_strict_semantics_no_point_is_an_anchor_a_witness_or_a_countermodel() {
    let strict = |text: &str| read(&format!("semantics strict; {text}"));
    assert!(!is_satisfiable(&strict("len=0 | <G>len=0 | <r>len=0 | <l 0..0>true").formula, Domain::Int));
    assert!(is_satisfiable(&strict("[r]false & [l]false").formula, Domain::Finite));
    let law = strict("p -> [r]<l>p & len>0");
    assert!(!is_satisfiable(&law.asked(true), Domain::Int) && !is_satisfiable(&law.formula.negated(), Domain::Int));
}

#[test]
fn the_failure_is_the_interval_that_breaks_the_property() {
    // The text, what has the wrong value, the length of its interval, and the value.
    for (text, culprit, length, value) in [
        ("[G](req -> len=3); <r>req |= [G](req -> <r>ack)", "req -> <r>ack", 3, false),
        ("[G](leak -> len=2); q |= q & !<G>leak", "leak", 2, true),
        ("p |= p -> [r 4]q", "q", 4, false),
        ("semantics strict; len=5 |= <r>p", "<r>p", 5, false),
    ] {
        let (question, Answer::Sat(model)) = ask(text, false) else { panic!("{text} follows") };
        let failure =
            question.failure_in(&Evaluation::new(question.formula(), &model, &Meter::unlimited()).unwrap()).unwrap();
        let said = question.parsed().say(failure.id, Notation::Ascii, 80);
        assert_eq!((&*said, failure.interval.length(), failure.value), (culprit, length, value), "{text}");
    }
}

#[test]
fn the_clash_of_a_question_names_the_rules_that_it_needs() {
    let text = "rule: [G](p -> <r>q)\nidle: <l>s\np & t\n|= <r>q";
    let blame = ask(text, false).0.clash(Domain::Int, &Options::default());
    let named: Vec<_> = blame
        .statements
        .iter()
        .map(|blamed| (&text[blamed.span.clone()], blamed.label.as_deref(), blamed.is_conclusion))
        .collect();
    assert_eq!(named, [("[G](p -> <r>q)", Some("rule"), false), ("p", None, false), ("<r>q", None, true)]);
}
