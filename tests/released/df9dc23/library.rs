//! A program written against what df9dc23 added to the library. It must compile and pass as it is: never edit it.

use std::error::Error;
use std::panic::{RefUnwindSafe, UnwindSafe};

use mpnl::{
    Answer, Completion, Conflict, Diagnostic, Domain, Entailment, Explorer, Finding, FindingKind, Formula, Interval,
    Language, Next, NoProof, OpenCheck, Options, Pin, PinError, Proof, ProofError, Question, Refutation, Rejection,
    Review, Rule, Step, Trace, complete, decide, holds, prove, review, verify,
};

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

fn read(text: &str, language: Language) -> Question {
    Question::read(text, language, false).expect("it has no errors")
}

fn signatures_and_traits() {
    fn value<T: Clone + std::fmt::Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn comparable<T: Eq>() {}
    fn copied<T: Copy + Eq>() {}
    fn error<T: Error>() {}

    let _: fn(&Formula, Domain, &Options) -> Result<Proof, NoProof> = prove;
    let _: fn(&Proof, &Formula, Domain) -> Result<(), Rejection> = verify;
    let _: fn(&str) -> Result<Proof, ProofError> = Proof::from_json;
    let _: fn(&Question, Domain, &Options) -> Review = review;
    let _: fn(&Question, Domain) -> Explorer = Explorer::new;
    value::<(Question, Explorer, Next, Proof, NoProof, Rejection, ProofError, Trace, Step)>();
    value::<(Completion, Conflict, Pin, PinError, Review, Finding, OpenCheck, Rule, Refutation)>();
    comparable::<(Next, Proof, Rejection, Trace, Step, Pin, Rule)>();
    copied::<(Language, Entailment, FindingKind, NoProof)>();
    error::<NoProof>();
    error::<Rejection>();
    error::<ProofError>();
    error::<PinError>();
}

fn questions() {
    let options = Options::default();
    for (text, expected, name) in [
        ("let min = 60\nr: [G](a -> <r <=2 min><r>b)\na\n|= <r><r>b", Entailment::Follows, "follows"),
        ("a |= <r>b", Entailment::DoesNotFollow, "does-not-follow"),
        ("a; !a |= b", Entailment::NoModelOfRules, "vacuous"),
    ] {
        let question = read(text, Language::Mpnl);
        let answer = decide(question.formula(), Domain::Nat, &options);
        assert!(question.asks_validity() && question.translation().is_none());
        assert_eq!(question.entailment(&answer, Domain::Nat, &options), Some(expected), "{text}");
        assert_eq!(expected.name(), name);
    }
    let errors: Vec<Diagnostic> = Question::read("p & ;\nq & )", Language::Mpnl, false).unwrap_err();
    assert_eq!(errors.len(), 2);
    let warnings: Vec<Diagnostic> = read("grant & <r>grant & !grnat", Language::Mpnl).warnings().to_vec();
    assert_eq!(warnings[0].span, 20..25);
}

fn ltl() -> Outcome {
    let options = Options::default();
    assert_eq!([Language::Mpnl, Language::Ltl].map(Language::default_domain), [Domain::Int, Domain::Nat]);
    let question = read("!p & X(!p & X G p)", Language::Ltl);
    let Answer::Sat(model) = decide(question.formula(), Domain::Nat, &options) else { panic!("it has a trace") };
    let Trace { letters, steps, last, repeats_from, repeats_back_from, .. } = question.trace(&model).ok_or("LTL")?;
    let Step { from, to, letters: holding, .. } = steps[0].clone();
    assert_eq!((letters, from, to, holding), (vec!["p".to_string()], 0, 1, Vec::<String>::new()));
    assert!(repeats_from.is_some_and(|first: i64| (2..=last).contains(&first)) && repeats_back_from.is_none());

    for (language, is_satisfiable) in [(Language::Ltl, false), (Language::Mltl, true)] {
        let translation: Formula = read("!a & a U[2,3] b", language).translation().ok_or("LTL")?.parse()?;
        assert_eq!(matches!(decide(&translation, Domain::Nat, &options), Answer::Sat(_)), is_satisfiable);
    }
    Ok(())
}

fn proofs() -> Outcome {
    let formula: Formula = "[G]<r>len>0".parse()?;
    let proof = Proof::from_json(&prove(&formula, Domain::Finite, &Options::default())?.to_json())?;
    verify(&proof, &formula, proof.domain())?;
    let Rejection { step, reason, .. } = verify(&proof, &formula, Domain::Nat).unwrap_err();
    let _: (Option<usize>, String) = (step, reason);
    assert!(Proof::from_json(r#"{"format": 1000}"#).unwrap_err().to_string().contains("1000"));
    Ok(())
}

fn other_models() -> Outcome {
    let (question, options) = (read("len in [2,6]", Language::Mpnl), Options::default());
    let mut explorer = Explorer::new(&question, Domain::Finite);
    let mut lengths = Vec::new();
    while let Next::Model { model, .. } = explorer.next_model(&options) {
        assert!(holds(question.formula(), &model, &options)?);
        lengths.push(model.anchor().length());
    }
    assert!(lengths.contains(&2) && lengths.contains(&6));
    assert_eq!(explorer.next_model(&options), Next::NoMore);
    Ok(())
}

fn completions() -> Outcome {
    let (question, options) = (read("talks: [G](call -> <r 3>talk)", Language::Mpnl), Options::default());
    let pin = |letter: &str, x, y, value| Pin { letter: letter.into(), interval: Interval { x, y }, value };
    let completed = |pins: &[Pin]| complete(&question, Domain::Nat, Interval { x: 0, y: 0 }, pins, &options);

    let Completion::Model(model) = completed(&[pin("call", 1, 2, true)])? else { panic!("it can be completed") };
    assert!(model.letter_holds("talk", Interval { x: 2, y: 5 }));
    let Completion::Clash(conflict) = completed(&[pin("call", 1, 2, true), pin("talk", 2, 5, false)])? else {
        panic!("the pins clash")
    };
    let Conflict { pins, rules, has_anchor, is_minimal, message, refutation, .. } = *conflict;
    assert_eq!((pins, rules[0].label.as_deref(), has_anchor, is_minimal), (vec![0, 1], Some("talks"), false, true));
    assert!(!message.is_empty());
    verify(refutation.proof()?, &refutation.formula, Domain::Nat)?;
    assert!(completed(&[pin("call", 2, 1, true)]).is_err());
    Ok(())
}

fn reviews() -> Outcome {
    let text = "short: [G](leak -> len<=2)\nslack: [G](leak -> len<=5)\nalarm: [G](leak & len>3 -> <r>bell)";
    let Review { rules, findings, open, .. } = review(&read(text, Language::Mpnl), Domain::Nat, &Options::default());
    let kinds: Vec<FindingKind> = findings.iter().map(|finding| finding.kind).collect();
    assert_eq!((rules, kinds, open.len()), (3, vec![FindingKind::Redundant, FindingKind::NeverFires], 0));
    let Finding { kind, rule, causes, is_removable, message, refutation, .. } = &findings[0];
    let Rule { line, span, label, name, .. } = rule;
    assert_eq!((kind.name(), *line, label.as_deref(), causes[0].line), ("redundant", 2, Some("slack"), 1));
    assert!(*is_removable && !message.is_empty() && name.contains("slack") && text[span.clone()].contains("len<=5"));
    verify(refutation.proof()?, &refutation.formula, Domain::Nat)?;
    Ok(())
}

fn main() -> Outcome {
    signatures_and_traits();
    questions();
    ltl()?;
    proofs()?;
    other_models()?;
    completions()?;
    reviews()?;
    println!("ok");
    Ok(())
}
