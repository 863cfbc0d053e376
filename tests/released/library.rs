//! A program written against the library of version 0.1.0. It must compile and pass as it is: never edit it.

use std::collections::{BTreeSet, HashSet};
use std::error::Error;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::time::Duration;

use mpnl::{
    Answer, Argument, Diagnostic, Domain, Fix, Formula, Interval, Model, ModelError, Notation, Options, Reason, decide,
    holds,
};

type Outcome = Result<(), Box<dyn Error + Send + Sync>>;

const MODEL: &str = r#"{"format": 1, "domain": "nat", "from": 0, "to": 3, "anchor": [0, 1],
    "letters": {"p": [[0, 1, 1], [1, 2, 2], [2, 3, 3]]}, "future": {"period": 1, "cut": 1}}"#;

/// `Answer` and `Domain` are exhaustive, so these matches have no wildcard.
fn verdict(answer: &Answer) -> &'static str {
    match answer {
        Answer::Sat(_) => "sat",
        Answer::Unsat(_) => "unsat",
        Answer::Unknown(_) => "unknown",
    }
}

fn name(domain: Domain) -> &'static str {
    match domain {
        Domain::Finite => "finite",
        Domain::Nat => "nat",
        Domain::Int => "int",
    }
}

fn signatures_and_traits() {
    fn value<T: Clone + std::fmt::Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + 'static>() {}
    fn comparable<T: Eq>() {}
    fn copied<T: Copy + Eq>() {}
    fn error<T: Error>() {}

    let _: fn(&Formula, Domain, &Options) -> Answer = decide;
    let _: fn(&Formula, &Model, &Options) -> Result<bool, Reason> = holds;
    let _: fn(&str) -> Result<Model, ModelError> = Model::from_json;
    let _: fn(Model) -> Answer = Answer::Sat;
    value::<(Answer, Diagnostic, Fix, Formula, Model, ModelError, Options, Notation, Domain, Interval)>();
    comparable::<(Answer, Diagnostic, Fix, Formula, Model, ModelError)>();
    copied::<(Argument, Reason, Domain, Interval, Notation)>();
    error::<Diagnostic>();
    error::<ModelError>();
    error::<Reason>();
}

fn verdicts() -> Outcome {
    let options = Options::default();
    for (text, expected) in [
        ("<r>(p & len=2) & [r](p -> <r>q)", ["sat", "sat", "sat"]),
        ("[G]<r>len>0", ["unsat", "sat", "sat"]),
        ("[G]<l>!pi", ["unsat", "unsat", "sat"]),
        ("let a = <r>p; a; [r]!p // a clash", ["unsat", "unsat", "unsat"]),
    ] {
        let formula: Formula = text.parse()?;
        let domains: [Domain; 3] = Domain::ALL;
        for (domain, expected) in domains.into_iter().zip(expected) {
            let answer = decide(&formula, domain, &options);
            assert_eq!(verdict(&answer), expected, "{text} over {}", name(domain));
            if let Answer::Sat(model) = answer {
                assert!(holds(&formula, &model, &options)? && !holds(&formula.negated(), &model, &options)?);
                assert_eq!(Model::from_json(&model.to_json())?, model);
                let file = serde_json::to_value(&model)?;
                assert!(file["format"] == 1 && file["domain"] == name(domain), "{file}");
            }
        }
    }
    let law: Formula = "<r><r><r>p -> <r><r>p".parse()?;
    let Answer::Unsat(argument) = decide(&law.negated(), Domain::Int, &options) else { panic!("the law is valid") };
    assert!(!argument.to_string().is_empty());
    assert_eq!(decide(&"false".parse()?, Domain::Nat, &options), Answer::Unsat(Argument::Simplification));
    let arguments = [Argument::Simplification, Argument::Instantiation, Argument::Induction, Argument::Exhaustion];
    assert_eq!(arguments.map(Argument::name), ["simplification", "instantiation", "induction", "exhaustion"]);
    Ok(())
}

fn limits() -> Outcome {
    let mut options = Options::default();
    let defaults: (Option<Duration>, usize, u32) = (options.time, options.memory, options.min_points);
    assert_eq!(defaults, (None, 1 << 30, 1));

    options.min_points = 7;
    let Answer::Sat(model) = decide(&"p".parse()?, Domain::Finite, &options) else { panic!("p has a model") };
    assert!(serde_json::to_value(&model)?["to"].as_i64() >= Some(6));

    // Fourteen requests compete for thirteen cells.
    let requests =
        (0..14).map(|i| format!("<r>(len<13 & p{i} {})", (0..i).map(|j| format!("& !p{j}")).collect::<String>()));
    let hard: Formula = requests.collect::<Vec<_>>().join(" & ").parse()?;
    options.time = Some(Duration::ZERO);
    assert_eq!(decide(&hard, Domain::Int, &options), Answer::Unknown(Reason::Time));
    for (reason, word) in [(Reason::Time, "time"), (Reason::Memory, "memory"), (Reason::ModelTooLarge, "too large")] {
        assert!(reason.to_string().contains(word), "{reason}");
    }
    Ok(())
}

fn texts() -> Outcome {
    let formula: Formula = r"\Diamond_r (p \wedge \neg q)".parse()?;
    assert_eq!(formula.to_string(), "<r>(p & !q)");
    for (notation, text) in [
        (Notation::Ascii, "<r>(p & !q)"),
        (Notation::Unicode, "◇ᵣ(p ∧ ¬q)"),
        (Notation::Latex, r"\Diamond_r (p \land \neg q)"),
    ] {
        assert_eq!(formula.to_text(notation), text);
        assert_eq!(text.parse::<Formula>()?, formula);
    }

    let text = "p;\n<r>(p & q";
    let diagnostic: Diagnostic = text.parse::<Formula>().unwrap_err();
    let Diagnostic { span, message, help, fix, .. } = diagnostic.clone();
    assert_eq!((span, diagnostic.position(text)), (6..7, (2, 4)));
    assert_eq!(diagnostic.to_string(), format!("{message}; {help}"));
    assert!(diagnostic.render(text, "rules.mpnl").contains("rules.mpnl:2:4"));
    assert_eq!(serde_json::from_str::<Diagnostic>(&serde_json::to_string(&diagnostic)?)?, diagnostic);
    let fix: Fix = fix.ok_or("the bracket can be closed")?;
    assert_eq!((fix.span.clone(), fix.replacement.as_str()), (12..12, ")"));
    assert_eq!(fix.apply(text), "p;\n<r>(p & q)");
    Ok(())
}

fn models() -> Outcome {
    let model = Model::from_json(MODEL)?;
    assert_eq!(serde_json::from_str::<Model>(MODEL)?, model);
    assert_eq!(serde_json::to_value(&model)?, serde_json::from_str::<serde_json::Value>(MODEL)?);

    let Interval { x, y } = model.anchor();
    let numbers: [i64; 3] = [x, y, model.anchor().length()];
    assert_eq!((numbers, model.anchor().to_string().as_str()), ([0, 1, 1], "[0,1]"));
    assert!(model.letter_holds("p", Interval { x: 500, y: 501 }));
    assert!(!model.letter_holds("p", Interval { x: 500, y: 502 }) && !model.letter_holds("q", model.anchor()));
    assert!(holds(&"[G](p <-> len=1)".parse()?, &model, &Options::default())?);

    let error: ModelError = Model::from_json(&MODEL.replace("[0, 1],", "[0, 9],")).unwrap_err();
    assert!(error.to_string().contains("anchor"), "{error}");

    assert_eq!(serde_json::to_string(&(Domain::Nat, model.anchor()))?, r#"["nat",{"x":0,"y":1}]"#);
    let keys = Domain::ALL.map(|domain| (domain, model.anchor()));
    assert_eq!((HashSet::from(keys).len(), BTreeSet::from(keys).len()), (3, 3));
    Ok(())
}

fn main() -> Outcome {
    signatures_and_traits();
    verdicts()?;
    limits()?;
    texts()?;
    models()?;
    println!("ok");
    Ok(())
}
