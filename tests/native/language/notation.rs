//! Each piece of notation against what it stands for, and the errors of calculations and definitions.

use mpnl::syntax::{MAX_ERRORS, MAX_NESTING, Role, parse};

use super::{assert_means, read};

fn assert_meanings(rows: &[(&str, &str)]) {
    rows.iter().for_each(|(text, meaning)| assert_means(text, meaning));
}

#[test]
fn truth_values_and_named_relations() {
    assert_meanings(&[
        ("p -> _|_", "!p"),
        ("(p | 0) & 1", "p"),
        ("<meets>p & [met_by]q", "<r>(!pi & p) & [l](!pi -> q)"),
        ("<met-by>p & <met by>q", "<Abar>p & <Abar>q"),
        ("<later>p | [before]q", "<A><A>p | [Abar][Abar]q"),
        ("◊ᴬp & \\Box^{A} q", "<A>p & [A]q"),
    ]);
}

#[test]
fn ranges_and_bounded_modalities() {
    assert_meanings(&[
        ("len in [2,5]", "len>=2 & len<=5"),
        ("len ∈ (2,5)", "len=3 | len=4"),
        (r"len \in [2,\infty)", "len>=2"),
        ("len not in 2..5", "len<2 | len>5"),
        ("len in [2,2)", "false"),
        ("<r 2..5>p & [l 3]q", "<r>(len>=2 & len<=5 & p) & [l](len=3 -> q)"),
        ("<r <5>p & <l >3>q & [r >=2]s", "<r>(len<5 & p) & <l>(len>3 & q) & [r](len>=2 -> s)"),
        ("<r 2..>p & [G ..1]q & [r (1,3]]s", "<r>(len>=2 & p) & [G](len<=1 -> q) & [r](len>1 & len<=3 -> s)"),
        ("<A 0..2>p", "<r>(len>0 & len<=2 & p)"),
        (r"\Diamond_r^{\leq 5} p \land \Box_l^{[1,2]} q", "<r>(len<=5 & p) & [l](len=1 | len=2 -> q)"),
        ("◇ᵣ≤5 p & ◊ᴬ⁻¹q", "<r>(len<=5 & p) & <Abar>q"),
        ("◇ᵣ⁵p & <l>[1,2)q", "<r>(len=5 & p) & <l>(len=1 & q)"),
    ]);
}

#[test]
fn numbers_and_units() {
    let value = |text: &str| read(&format!("let min = 60; let hour = 60 min\n{text}")).formula.to_string();
    for (text, plain) in [
        ("len <= 8*hour + 30 - 1", "len<=28829"),
        ("len = 2 hour", "len=7200"),
        ("len = 2hour + 1.5 min", "len=7290"),
        ("len = hour / 2 min", "len=30"),
        ("len = 10 - 3 - 2", "len=5"),
        ("len = (1 - 3) * (0 - 2) min", "len=240"),
        ("let k = 3; len = 2^k", "len=8"),
        ("(1 + 1) min < len <= hour", "len>120 & len<=3600"),
        ("let twice(n) = 2*n; len = twice(twice(min))", "len=240"),
        ("let l = 4; l < len", "len>4"),
        ("len = 2\nhour", "len=7200"),
    ] {
        assert_eq!(value(text), plain, "{text}");
    }
}

#[test]
fn definitions_with_parameters() {
    assert_meanings(&[
        ("let f(a, n) = <r n>a; f(p | q, 1+1); f(1, 3)", "<r>(len=2 & (p | q)) & <r>len=3"),
        ("let no(a) = -a; no(p)", "!p"),
        ("let after(p) = <r>p; p & after(q)", "p & <r>q"),
        ("let f(a) = a & q; let g(q) = f(!q); g(s)", "!s & q"),
        ("let f(a, n) = <r n>a; let g(n, a) = f(f(a, n), n+1); g(1,len<3)", "<r 2><r 1>len<3"),
        ("let first(a, b) = a; first(p, 5) & first(q, !q)", "p & q"),
    ]);
}

#[test]
fn a_line_break_ends_a_statement_only_where_the_text_would_be_an_error() {
    assert_meanings(&[
        ("p -> q\n<r>s\n(p | q)", "(p -> q) & <r>s & (p | q)"),
        ("p\n  | q &\n  s", "p | q & s"),
        ("[G]\np\n-> q", "[G]p -> q"),
        ("len<3\n-p", "len<3 & !p"),
        ("len<3\n-1", "len<2"),
        ("len>3\n100 > len", "len>3 & len<100"),
        ("2 < len\n<A>p", "len>2 & <A>p"),
        ("l\n<L>p", "l & <later>p"),
        ("let k = 2\n<l k>p", "<l>(len=2 & p)"),
        ("[p]\nq", "p & q"),
        ("# the burner\nsafety: p # both\nR1.2: q; no leak: s", "p & q & s"),
        ("(a -> b; c;) -> d", "(a -> b) & c -> d"),
    ]);
}

#[test]
fn texts_of_the_first_release_keep_their_meaning() {
    for (text, plain) in [
        ("in & semantics & strict & inf & meets & every", "in & semantics & strict & inf & meets & every"),
        ("[later] | [before -> p]", "later | (before -> p)"),
        ("a_|_b | _ | _", "a_ | _b | _ | _"),
        ("len < 3\n100", "len<3100"),
        ("3\n< l", "len>3"),
        ("<R > 3 > len", "<r>len<3"),
        ("[!l<3]", "!len<3"),
        ("-(2 < len)", "!len>2"),
        ("<A^>p", "<r>(!pi & p)"),
        ("p |-q", "p | !q"),
    ] {
        assert_eq!(read(text).formula.to_string(), plain, "{text}");
    }
}

#[test]
fn statements_have_their_labels_lines_and_roles() {
    let text = "semantics strict\nlet a = p\nsafety:\n  [G]a; q & s\n|= goal: <r>p";
    let parsed = read(text);
    let seen: Vec<_> = parsed
        .statements
        .iter()
        .map(|known| (known.name(), known.line, &text[known.span.clone()], known.role))
        .collect();
    let expected = [
        ("line 1".into(), 1, "semantics strict", Role::Semantics),
        ("safety".into(), 3, "[G]a", Role::Rule),
        ("line 4".into(), 4, "q & s", Role::Rule),
        ("goal".into(), 5, "<r>p", Role::Conclusion),
    ];
    assert_eq!(seen, expected);
    let parts: Vec<_> = parsed.parts.iter().map(|part| &text[part.span.clone()]).collect();
    assert_eq!(parts, ["semantics strict", "[G]a", "q", "s", "<r>p"]);
    assert_eq!(&text[parsed.definitions[0].span.clone()], "let a = p");
}

#[test]
fn a_fault_in_a_number_or_definition_is_reported_at_its_place() {
    for (text, place, cause) in [
        ("len <= 2 hours", "hours", "not a number or unit"),
        ("let k = 3; len = k - 5", "k - 5", "which is -2, is negative"),
        ("let f(n) = <r n-3>p; q & f(2)", "f(2)", "in `f`, the length `2 - 3`"),
        ("let k = 10^12; len < 2 k", "2 k", "limit of 10^12"),
        ("let k = 10^12; let m = k*k; len < m", "k*k", "limit of 10^12"),
        ("len < 7/2", "7/2", "not a whole number"),
        ("len < 7/(1-1)", "7/(1-1)", "divides by zero"),
        ("len in [5,2]", "5,2", "backwards"),
        ("let f(a) = <r>f(a); f(p)", "f", "before its definition is complete"),
        ("let k = k + 1; len<k", "k", "before its definition is complete"),
        ("let f(a) = a & len<a; f(p)", "a", "a number here, but a formula before"),
        ("let f(a, a) = a; p", "a", "two parameters"),
        ("let f(a, n) = <r n>a; f(p)", "f", "takes 2 arguments"),
        ("let f(a) = !a; f(p, q)", "f", "takes 1 argument"),
        ("let f(a) = !a; p & f", "f", "takes 1 argument"),
        ("let f(a, n) = <r n>a; f(p, q)", "q", "not a number"),
        ("let s = 1; p & s", "s", "is a number, not a formula"),
        ("let a = p; len < a", "a", "is a formula"),
        ("p; semantics strict", "semantics strict", "first statement"),
        ("semantics: stict; p", "semantics", "no semantics"),
        ("◊ᴮp", "◊ᴮ", "has no modality"),
        ("let k = 5, m = 6; len<k", ",", "one name"),
        ("<r 2,5>p", "<r 2", "expected `>`"),
        ("p |= q; s", "s", "only one statement"),
        ("p |= q |= s", "|=", "second"),
        ("(p |= q)", "|=", "inside brackets"),
        ("<later 3>p", "<later 3>", "gap"),
        ("<during>p", "<during>", "has no modality"),
        ("[overlapped by]p", "[overlapped by]", "has no modality"),
        ("<finishes>p", "<finishes>", "has no modality"),
    ] {
        let error = parse(text).expect_err(text);
        assert!(&text[error.span.clone()] == place && error.message.contains(cause), "{text}: {error:?}");
    }
}

#[test]
fn definitions_that_blow_up_are_stopped_at_the_call() {
    let tower = |levels: usize, body: &str| {
        let level = |n: usize| format!("let f{}(a) = {};", n + 1, body.replace('f', &format!("f{n}")));
        format!("let f0(a) = <r>a;{} p & f{levels}(p)", (0..levels).map(level).collect::<String>())
    };
    for (text, cause) in [(tower(40, "f(a & p) | f(a & q)"), "unfold to more"), (tower(40, "f(f(a))"), "nested deeper")]
    {
        let error = parse(&text).unwrap_err();
        assert!(&text[error.span.clone()] == "f40(p)" && error.message.contains(cause), "{error:?}");
    }
    // Equal calls are unfolded once, and a long chain of them needs no stack.
    assert!(read(&tower(MAX_NESTING / 2, "f(a) & f(a)")).formula.node_count() < MAX_NESTING);
}

#[test]
fn each_faulty_statement_gets_one_error() {
    let text = "let k = 2 hours\n[G](p -> len<k)\nok: q\n<B>p &\n  q\n[G](a -> b\nlen = 1 - 2; p ? q";
    let errors = mpnl::syntax::read(text).unwrap_err();
    let places: Vec<_> = errors.iter().map(|error| &text[error.span.clone()]).collect();
    assert_eq!(places, ["hours", "<B>", "(", "1 - 2", "?"]);
    assert_eq!(mpnl::syntax::read(&"?;".repeat(100_000)).unwrap_err().len(), MAX_ERRORS);
}

#[test]
fn ten_thousand_lines_of_calls_are_within_the_limits() {
    let lines: String =
        (0..10_000).map(|n| format!("rule{n}: until(u{n}, a{n}, b{n}) & separated(a{n}, {n})\n")).collect();
    assert_eq!(read(&lines).statements.len(), 10_000);
}

#[test]
fn a_line_break_ends_a_statement_before_any_modality() {
    let befores = ["semantics strict", "let k = 2", "2 < len", "len > 1", "l", "len in 1..", "event e", "let k = n"];
    let bounds =
        ["", " >2", " >=2", " <2", " <=2 n", " >2 n", " =2", " !=2", " >(n+1)", " >n", " 2..n", " [1,n)", " 2"];
    for (before, bound) in befores.iter().flat_map(|before| bounds.map(|bound| (before, bound))) {
        for modality in ["<l#>", "<r#>", "[l#]", "<G#>", "<meets#>"].map(|modality| modality.replace('#', bound)) {
            let start = if before.starts_with("sem") { "" } else { "let n = 3; " };
            if start.is_empty() && bound.contains('n') {
                continue;
            }
            let [broken, joined] = ["\n", ";"].map(|end| read(&format!("{start}{before}{end}{modality}p")).formula);
            assert_eq!(broken, joined, "{before} before {modality}");
        }
    }
}

#[test]
fn a_definition_that_only_passes_on_its_argument_serves_for_numbers_and_formulas() {
    for (text, meaning) in [
        ("let m(a) = a; len = m(2)", "len=2"),
        ("let m(a) = a; m(p) & m(3) > len & <r m(1)>m(q)", "p & len<3 & <r 1>q"),
        ("let m(a) = a; let k = m(2) + 1; let x = m(1); x & len = k", "len=3"),
        ("let m(a) = (a); let twice(a) = m(m(a)); twice(p) & len = twice(4)", "p & len=4"),
        ("let minus(a) = -a; minus(p) & len = 5 + minus(2)", "!p & len=3"),
        ("let m(a) = a; len < 3\n-m(p)", "len<3 & !p"),
    ] {
        assert_means(text, meaning);
        assert_eq!(read(text).warnings(false), [], "{text}");
    }
}
