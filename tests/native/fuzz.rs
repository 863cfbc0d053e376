//! Seeded mutation of good input: each parser must accept it and keep its promises, or refuse it in words.

use fastrand::Rng;
use mpnl::playground::link::{Key, View};
use mpnl::question::{Language, Question};
use mpnl::syntax::decode;
use mpnl::syntax::{parse, read};
use mpnl::translate::first_order;
use mpnl::{Diagnostic, Domain, Model, Notation, Options, holds};

use crate::support::formulas::assert_round_trips;
use crate::support::models::random_model;
use crate::support::seeds;

const FORMULA_PIECES: &str = r"( ) [ ] { } < > <r> [l] <A> <L> [G] ◇ □ ᵣ ₁ ¹ ⁻ _ _{ ^ ' ′ ! ~ - & | -> <-> = != ; , . : $ % // /* */ \ \\
    \_ \, \left \mathit{ \text{ \begin{align} \overline \prime \ell \dr \lenlt \alpha \pi \not len let pi not 0 10 000 1e9 p r l A
    x y s( ∀ ∃ é ℓ 𝑝 ﬁ р ͺ · ﷺ 火";
const INVISIBLE_PIECES: [&str; 7] = [" ", "\n", "\r", "\0", "\u{200b}", "\u{304}", "\u{feff}"];
const SENTENCES: [&str; 3] = [
    "forall x exists y (x < y < x + 3 & P(y))",
    "∀x,y. R(x, y) → ¬R(y, x) ∨ x = s(y); ∃xP(x)",
    r"\forall x\, (P_{1}(x) \leftrightarrow \exists y : y \neq x - 2)",
];

const SPECIFICATION_PIECES: &str = r"( ) [ ] < > <r [l <G <meets> [later] ^ ^{ } .. , : ; # |= _|_ - + * / . 0 1 2 100 1.5 10^12 inf in
    \in len let let= semantics strict a n min every( f( p l A ! & | -> = <= != ? { event state activity lasts s -- rises( disjoint(";
const SPECIFICATIONS: [&str; 8] = [
    "event p, q\nstate s in {a, 1}\nactivity f, l lasts 2..9\ndisjoint(f, l); exclusive(f, p)\n[G](f -> throughout(s != a, 9))",
    "let f(a) = a; let n = f(2)\nresponds(f(p), rises(q), n); state l in {x, y}; l in {x, y} | l = x",
    "let min = 60\nlet every(a, n) = [G](a -> <r n><r>a)\nbeat: every(p & pi, 2 min) # why\np\n|= <r 1.5 min..><r>p",
    "semantics strict;\nlet f(n, l) = 2*n + l; let a = len in [f(1, 2), 9)\nR1.2: [l <=3]a; <meets>0 | 1",
    r"let n = (3 - 1)/2; \Diamond_r^{\leq n} p \models n < len \leq 2^n",
    "[G](leak -> len<3)\nleek -> <r (0,inf)>_|_\n(a; b) -> Gp",
    "let f(a, n) = <r n>a; let g(a) = f(f(a, 1), 2) & a\ng(g(p)), <l >2>q |= g(!p)",
    "let k = 5\n-p\n2 < len\n<A>[q]\n100 < len < 1 000\n[r 2..k]l",
];
const LTL_PIECES: &str =
    "( ) [ ] [] <> , : .. ; |= # G F X wX Y Z O H U W R M S T GF F[1,2] [0,inf) <=3 _ ^ 0 1 9 999999999999
    p pi len a.b until_1 f_1 F_in ! ~ & | -> <-> xor ? \" ~> -- always until let state in = {x} [1] [!] LTLSPEC n";
const LTL_TEXTS: [&str; 5] = [
    "let n = 2; let f(a, k) = a W(0,k] X[k] r[0]\nLTLSPEC always f(\"x > 3\", n + 1) ~> X[!] O[:n] aUb",
    "state s in {x, y}; event p\nH(s = x until rises(p)); separated(p, 1) |= F<=? s != y",
    "rule: G(req -> F[2,5] ack) & (a U[1,3] b)\n!X p |= p W (q S Y r)",
    "((~ (p1)) => ( G ( F (len)))) <=> (True T Z valve.open); [] <> Gp",
    r"\Box (p \to \Diamond_{\le 3} q) \wedge H O[1:inf) p M q xor wX 0",
];

/// A few cuts, repeats and insertions.
fn mutated<T: Copy>(rng: &mut Rng, mut items: Vec<T>, pieces: &[Vec<T>]) -> Vec<T> {
    for _ in 0..rng.usize(1..=4) {
        let start = rng.usize(..=items.len());
        let end = (start + rng.usize(..4)).min(items.len());
        let piece = rng.choice(pieces).unwrap().clone();
        match rng.u8(..10) {
            0 => items.truncate(start),
            1 => drop(items.splice(start..start, items[start..end].to_vec())),
            2..=3 => drop(items.drain(start..end)),
            4..=5 => drop(items.splice(start..end, piece)),
            _ => drop(items.splice(start..start, piece)),
        }
    }
    items
}

/// Checks mutants of the samples. `check` says whether one was accepted, and both outcomes must occur.
fn fuzz(usual_cases: u64, samples: &[impl AsRef<str>], pieces: &str, check: fn(&str) -> bool) {
    let pieces: Vec<_> =
        pieces.split_whitespace().chain(INVISIBLE_PIECES).map(|piece| piece.chars().collect()).collect();
    let (mut outcomes, mut failures) = ([0; 2], Vec::new());
    for seed in seeds(usual_cases) {
        let rng = &mut Rng::with_seed(seed);
        let sample = rng.choice(samples).unwrap().as_ref().chars().collect();
        let text: String = mutated(rng, sample, &pieces).into_iter().collect();
        match std::panic::catch_unwind(|| check(&text)) {
            Ok(accepted) => outcomes[usize::from(accepted)] += 1,
            Err(_) => failures.push(text),
        }
    }
    failures.sort_by_key(String::len);
    assert!(failures.is_empty(), "{} failures, such as {:#?}", failures.len(), &failures[..failures.len().min(20)]);
    assert!(outcomes.iter().all(|&count| count > usual_cases / 100), "{outcomes:?}");
}

fn check_refusal(text: &str, error: &Diagnostic) {
    assert!(text.get(error.span.clone()).is_some() && !error.help.is_empty());
    assert!(error.render(text, "file").contains(&error.message));
    assert!(error.fix.as_ref().is_none_or(|fix| fix.span.start <= fix.span.end && fix.apply(text) != text));
}

fn check_editor(text: &str, language: Language) {
    let pieces = language.highlight(text);
    assert!(pieces.iter().all(|piece| text.get(piece.span.clone()).is_some_and(|piece| !piece.is_empty())));
    assert!(pieces.windows(2).all(|pair| pair[0].span.end <= pair[1].span.start));
    for offset in [text.len() / 3, text.len() / 2, text.len()] {
        assert!(text.get(language.completions(text, offset).span).is_some());
        assert!(language.hover(text, offset).is_none_or(|hover| text.get(hover.span).is_some()));
    }
}

fn check_ltl(text: &str) -> bool {
    check_editor(text, Language::Ltl);
    let questions = [(Language::Ltl, false), (Language::Mltl, true)]
        .map(|(language, valid)| Question::read_at(text, language, valid, 1));
    for diagnostic in questions.iter().flat_map(|read| read.as_ref().map_or_else(Vec::as_slice, Question::warnings)) {
        check_refusal(text, diagnostic);
        assert!(!diagnostic.message.contains("the translation"));
    }
    for question in questions.iter().flatten() {
        let again = parse(question.translation().unwrap()).unwrap().formula;
        assert_eq!(again.extend().import(question.formula(), question.formula().root()), again.root());
    }
    questions[0].is_ok()
}

fn check_formula(text: &str) -> bool {
    check_editor(text, Language::Mpnl);
    let check_all = |diagnostics: Vec<_>| diagnostics.iter().for_each(|error| check_refusal(text, error));
    let Ok(parsed) = read(text).map_err(check_all) else { return false };
    for warning in [parsed.warnings(false), parsed.warnings(true)].concat() {
        check_refusal(text, &warning);
        assert!(warning.fix.is_none_or(|fix| parse(&fix.apply(text)).is_ok()));
    }
    for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
        let again = parse(&parsed.to_text(notation)).unwrap();
        assert_eq!(again.to_text(Notation::Ascii), parsed.to_text(Notation::Ascii));
        let said = parsed.say_with_places(parsed.formula.root(), notation, 30);
        assert!(
            said.text.chars().count() <= 30
                && said.places.iter().all(|place| said.text.get(place.span.clone()).is_some())
        );
    }
    assert!(parsed.occurrences.iter().chain(&parsed.parts).all(|part| text.get(part.span.clone()).is_some()));
    assert_round_trips(&parsed.formula);
    true
}

fn check_sentence(text: &str) -> bool {
    let Ok(sentence) = first_order::parse(text).map_err(|error| check_refusal(text, &error)) else { return false };
    for notation in [Notation::Ascii, Notation::Unicode, Notation::Latex] {
        let again = first_order::parse(&sentence.print(notation).unwrap()).unwrap();
        assert_eq!(again.print(Notation::Ascii), sentence.print(Notation::Ascii));
    }
    assert_round_trips(&first_order::translate(&sentence));
    true
}

fn check_model(text: &str) -> bool {
    let Ok(model) = mpnl::model::read(text.as_bytes()).map_err(|error| assert!(!error.is_empty())) else {
        return false;
    };
    assert_eq!(Model::from_json(&model.to_json()).as_ref(), Ok(&model));
    assert_eq!(holds(&"<r>p <-> ![r]!p".parse().unwrap(), &model, &Options::default()), Ok(true));
    true
}

fn check_link(text: &str) -> bool {
    let opened = View::decode(text);
    let again = View::decode(&opened.view.encode());
    assert_eq!((again.view.get(Key::Formula), again.damage), (opened.view.get(Key::Formula), None));
    assert_eq!((again.view.cell(), again.view.domain()), (opened.view.cell(), opened.view.domain()));
    opened.damage.is_none()
}

#[test]
fn earlier_findings() {
    assert!(!check_sentence(r"\forall x P_{1·}(x)"));
    assert!(!check_formula("p_{·1}"));
    assert!(check_formula("_ & _a"));
    assert!(check_formula("[l]eft' & <r>ight"));
}

#[test]
fn formulas() {
    let rows = include_str!("../corpus/spellings.tsv").lines().skip(1);
    let samples: Vec<_> = rows.filter_map(|row| row.rsplit('\t').next()).collect();
    fuzz(10_000, &samples, FORMULA_PIECES, check_formula);
}

#[test]
fn specifications() {
    fuzz(4_000, &SPECIFICATIONS, SPECIFICATION_PIECES, check_formula);
}

#[test]
fn ltl() {
    fuzz(5_000, &LTL_TEXTS, &[LTL_PIECES, FORMULA_PIECES].join(" "), check_ltl);
}

#[test]
fn sentences() {
    fuzz(5_000, &SENTENCES, FORMULA_PIECES, check_sentence);
}

#[test]
fn models() {
    let sample = |seed| random_model(&mut Rng::with_seed(seed), Domain::ALL[seed as usize % 3], 4, &["p"]).to_json();
    let pieces = r#"[ ] { } , : " - . 0 1 2 9 99 1e9 9223372036854775807 -9223372036854775808 null [0,0,0], \u0000 ₁"#;
    fuzz(5_000, &(0..12).map(sample).collect::<Vec<_>>(), pieces, check_model);
}

#[test]
fn links() {
    let view = |formula: &str| View::of(formula, Domain::Nat).with(Key::Cell, "-1.2").encode();
    let samples = [view("◇ᵣp"), view(&"<r>p & ".repeat(40)), "#f=%3Cr%3Ep&d=int&s=3&at=0.1".into()];
    fuzz(2_000, &samples, "& = # % %F %FF %00 %26 + . - z= f= c= d= at= A é 9223372036854775807", check_link);
}

#[test]
fn encodings() {
    let pieces = [&[0][..], &[0xff, 0xfe], &[0xfe, 0xff], &[0xd8], &[0xdc], &[0x1a], b"\r"].map(<[u8]>::to_vec);
    for seed in seeds(2_000) {
        let rng = &mut Rng::with_seed(seed);
        let bytes = if rng.bool() {
            "◇ᵣ𝑝 & q".into()
        } else {
            "𝑝 & q".encode_utf16().flat_map(u16::to_le_bytes).collect()
        };
        match decode::text(&mutated(rng, bytes, &pieces)) {
            Ok(text) => assert!(!text.contains(['\0', '\r']), "{text:?}"),
            Err(error) => assert!(error.contains("file"), "{error}"),
        }
    }
}
