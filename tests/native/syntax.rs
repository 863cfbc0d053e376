//! Formulas as people write them: every spelling, every notation, and the messages for the rest.

use fastrand::Rng;
use mpnl::syntax::decode;
use mpnl::syntax::{Lines, Style, highlight, line_and_column, parse};
use mpnl::{Answer, Domain, Formula, Notation, Options, decide};

use crate::support::formulas::{assert_round_trips, random_formula};
use crate::support::seeds;

fn read(text: &str) -> Formula {
    text.parse().unwrap_or_else(|error| panic!("{text}: {error}"))
}

/// Each row is a formula as it prints, and other ways to write it.
fn assert_spellings(rows: &[(&str, &[&str])]) {
    let mut faults = Vec::new();
    for (plain, spellings) in rows {
        for text in spellings.iter().chain([plain]) {
            match text.parse::<Formula>() {
                Ok(formula) if formula.to_string() == *plain => assert_round_trips(&formula),
                other => faults.push(format!("{text} is {plain}, not {:?}", other.map(|formula| formula.to_string()))),
            }
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn printed_formulas_read_back_in_every_notation() {
    let letters = ["p", "r", "l", "G", "A", "req_1", "a_b", "q'", "x_2''", "φ", "café", "状態", "_", "d_1", "length"];
    for seed in seeds(500) {
        let rng = &mut Rng::with_seed(seed);
        let size = rng.usize(1..40);
        assert_round_trips(&random_formula(rng, size, &letters, &[0, 1, 7, 100, 1_000_000_000_000]));
    }
}

#[test]
fn each_notation_looks_as_documented() {
    let formula = read("<r>(p_1 & len<=3) -> [l]!pi");
    assert_eq!(formula.to_text(Notation::Unicode), "◇ᵣ(p₁ ∧ len ≤ 3) → □ₗ¬π");
    let latex = r"\Diamond_r (p_{1} \land \mathsf{len}_{\leq 3}) \rightarrow \Box_l \neg \pi";
    assert_eq!(formula.to_text(Notation::Latex), latex);
}

#[test]
fn the_spellings_corpus_is_unsatisfiable() {
    let rows: Vec<_> = include_str!("../corpus/spellings.tsv").lines().skip(1).collect();
    assert!(rows.len() > 30);
    for row in rows {
        let formula = read(row.rsplit('\t').next().unwrap());
        assert!(matches!(decide(&formula, Domain::Int, &Options::default()), Answer::Unsat(_)), "{row}");
        assert_round_trips(&formula);
    }
}

#[test]
fn precedence_statements_and_comments() {
    assert_spellings(&[
        ("(a & b) | c", &["a & b | c"]),
        ("a -> (b -> c)", &["a -> b -> c"]),
        ("(a -> b) <-> (c -> d)", &["a -> b <-> c -> d"]),
        ("<r>a & !b", &["(<r>a) & (!b)", "<r>a; !b;", "let n = !b;\n<r>a & n", "let n := !b; <r>a; n"]),
        ("a & b", &["a // c\n& b", "a /* c */ & b", "a // c\r& b", "% c\na \\land b % d"]),
        ("(a | b) & c", &["a | b; c", "[a | b] & c", "{a | b} & c", "let n = a | b; n & c"]),
    ]);
}

#[test]
fn connectives() {
    assert_spellings(&[
        ("p & q", &["p ∧ q", "p⋀q", "p && q", r"p /\ q", "p and q", "p AND q", "p And q", "p ＆ q", r"p \& q"]),
        ("p | q", &["p ∨ q", "p || q", r"p \/ q", "p or q", "p OR q", "p ∣ q", r"p \lor q", r"p\vee q"]),
        ("!p", &["¬p", "~p", "∼p", "-p", "not p", "NOT(p)", "！p", r"\neg p", r"\lnot{p}", r"\sim p"]),
        ("p -> q", &["p → q", "p ⇒ q", "p ⟹ q", "p ⊃ q", "p => q", "p --> q", "p –> q", "p Implies q", r"p \to q"]),
        ("p <-> q", &["p ↔ q", "p ⇔ q", "p ≡ q", "p <=> q", "p <−> q", "p IFF q", r"p \Leftrightarrow q"]),
        ("true | false", &["⊤ ∨ ⊥", "True | FALSE", r"\top \vee \bot"]),
        ("pi", &["π", "𝜋", "PI", r"\pi"]),
    ]);
}

#[test]
fn modalities() {
    assert_spellings(&[
        ("<r>p", &["◇r p", "◇rp", "◊ᵣp", "⋄_r p", "⟨r⟩p", "〈r〉p", "<R>p", "< r > p", r"\dr p", r"\Diamond_{r}p"]),
        ("[l]p", &["□l p", "◻ₗp", "◻\u{fe0f}_l p", "[ l ]p", r"\Dl p", r"\square_{\ell} p", r"\Box_\mathrm{l} p"]),
        ("[G]<G>p", &[r"\G \langle G \rangle p", "□_G ◇_G p"]),
        ("<r>(!pi & p)", &["<A>p", "⟨A⟩p", r"\langle A\rangle p", r"\left\langle A \right\rangle p"]),
        ("[r](!pi -> p)", &["[A]p"]),
        ("<l>(!pi & p)", &["<Ā>p", "<A\u{304}>p", "<A\u{305}>p", "<A⁻¹>p", "<A^-1>p", r"\langle\bar{A}\rangle p"]),
        ("<r>(!pi & <r>(!pi & p))", &["<L>p", "<A><A>p"]),
        ("[l](!pi -> [l](!pi -> p))", &["[L\u{304}]p", r"[\overline{L}]p", "[Lbar]p"]),
    ]);
}

#[test]
fn lengths() {
    assert_spellings(&[
        ("len<=3", &["len ≤ 3", "LEN ⩽ 3", "3 >= len", "len =< 3", "ℓ ≤ 3", "length<=３", r"\mathsf{len}_{\le 3}"]),
        ("len<3", &[r"\lenlt{3}", r"\len_{<3}", "len_{<3}", "len＜3"]),
        ("len=1000", &["len == 1000", "len=1_000", "len=10^3", "len=10³", "len=1e3", r"len=1\,000", r"\leneq{10^{3}}"]),
        ("!len=2", &["len != 2", "len ≠ 2", r"len \neq 2", r"len \not= 2", "len <> 2"]),
        ("!(len>2 & len<5)", &["!2 < len < 5"]),
    ]);
}

#[test]
fn latex_typography() {
    assert_spellings(&[(
        "<r>(p | q)",
        &[
            r"$\dr (p \vee q)$",
            r"$$\dr\big(p\,\vee\;q\big).$$",
            r"\[ \dr \left( p \quad\vee\hspace{1em} q \right) \]",
            r"\(\dr\Bigl[\mathit{p} \text{ or } q\Bigr]\)",
            r"\dr \{p \vee q\}",
            r"\dr{p \vee q}",
            r"\\dr (p \\vee q)",
            r"\dr (p~\vee~q)",
            r"\begin{align*} &\dr (p \\ &\vee q) \end{align*}",
        ],
    )]);
}

#[test]
fn letters_and_invisible_characters() {
    assert_spellings(&[
        ("p_12", &["p₁₂", "p_{12}", "𝑝₁₂", r"\mathit{p}_{12}"]),
        ("p_1'", &["p₁′", "p'_1", "p_1’", r"p_{1}^{\prime}"]),
        ("p''", &["p″"]),
        ("φ", &["ϕ", r"\varphi", r"\phi"]),
        ("café", &["cafe\u{301}"]),
        ("газ & 火 & אש & आग", &[]),
        ("p & P & android & order & note & pin & lent", &[]),
        ("req -> q", &["\u{feff}re\u{ad}q\u{a0}-\u{200b}>\u{2009}q\u{200e}", "req\r\n->\tq"]),
    ]);
}

#[test]
fn what_is_not_mpnl_gets_its_cause_its_place_and_a_fix() {
    // The text, the bytes at fault, words of the message, and the text after the offered edit.
    let rows = [
        ("<B>p", "<B>", "begins", None),
        ("q & [D]p", "[D]", "during", None),
        ("⟨Ē⟩p", "⟨Ē⟩", "ends", None),
        ("p U q", "U", "LTL", None),
        ("G p", "G", "LTL", None),
        ("F(p)", "F", "LTL", None),
        ("X p", "X", "LTL", None),
        ("<>p", "<>", "direction", None),
        ("□p", "□", "direction", None),
        ("◇req", "◇", "direction", None),
        ("<R>p & <L>q", "<L>", "later", None),
        ("len < 2.5", "2.5", "whole numbers", Some("len <= 2")),
        ("len >= 2,5", "2,5", "whole numbers", Some("len > 2")),
        ("len = 1,000", "1,000", "thousands", Some("len = 1000")),
        ("len > -1", "-1", "negative", None),
        ("len => 3", "len", "comparison", Some("len >= 3")),
        ("p < 3", "p", "letter", None),
        ("p ^ q", "^", "exclusive or", None),
        ("p <- q", "<-", "point to the right", None),
        ("p v q", "v", "letter", Some("p | q")),
        ("p & !р", "р", "alphabet", Some("p & !p")),
        (r"\Box_r ~p \land \neg q", "~", "space in LaTeX", None),
        (r"p \foo q", r"\foo", "LaTeX command", None),
        ("(p & (q", "(", "expected `)`", Some("(p & (q))")),
        ("p)", ")", "closes no bracket", Some("p")),
        ("(p\nq)", "q", "expected a connective", None),
        ("p &", "&", "expected a formula", Some("p ")),
        ("<r p", "<r", "expected `>`", Some("<r> p")),
        ("let a = !a; a", "a", "before its definition", None),
        ("let a = p; let a = q; a", "a", "twice", None),
        ("let a = p;", "", "after the definitions", Some("let a = p; a")),
        ("\u{1b}[31mp", "\u{1b}", "colour code", None),
        ("∀x p", "∀", "quantifier", None),
        ("Exists x P(x)", "Exists", "quantifier", None),
        ("// nothing", "", "expected a formula", None),
    ];
    let mut faults = Vec::new();
    for (text, place, cause, fixed) in rows {
        let error = parse(text).expect_err(text);
        let edited = error.fix.as_ref().map(|fix| fix.apply(text));
        let is_right = &text[error.span.clone()] == place && error.message.contains(cause) && !error.help.is_empty();
        if !is_right || edited.as_deref() != fixed || fixed.is_some_and(|fixed| parse(fixed).is_err()) {
            faults.push(format!("{text}: {error:?}"));
        }
    }
    assert!(faults.is_empty(), "{}", faults.join("\n"));
}

#[test]
fn parts_are_the_top_level_conjuncts_as_written() {
    let text = "let n = a & b; ◇ᵣp ∧ (q & r); n; s | t & u";
    let parts: Vec<_> = parse(text).unwrap().parts.into_iter().map(|part| &text[part.span]).collect();
    assert_eq!(parts, ["◇ᵣp", "q", "r", "n", "s | t & u"]);
}

#[test]
fn highlighting_goes_on_past_an_error() {
    use Style::{Comment, Invalid, Length, Letter, Modality};
    let text = "<r>p @ len < 3 // why";
    let pieces: Vec<_> = highlight(text).into_iter().map(|piece| (piece.style, &text[piece.span])).collect();
    assert_eq!(pieces, [(Modality, "<r>"), (Letter, "p"), (Invalid, "@"), (Length, "len < 3"), (Comment, "// why")]);
}

#[test]
fn files_read_the_same_in_every_encoding() {
    let clean = "◇ᵣ𝑝; // one\nlen < 3\n";
    for mark in ["", "\u{feff}"] {
        for line_end in ["\n", "\r\n", "\r"] {
            let text = mark.to_owned() + &clean.replace('\n', line_end);
            let files: [Vec<u8>; 4] = [
                text.bytes().collect(),
                text.encode_utf16().flat_map(u16::to_le_bytes).collect(),
                text.encode_utf16().flat_map(u16::to_be_bytes).collect(),
                text.chars().flat_map(|c| u32::from(c).to_be_bytes()).collect(),
            ];
            for bytes in files {
                assert_eq!(decode::text(&bytes).as_deref(), Ok(clean), "{bytes:?}");
            }
        }
    }
    assert!(decode::text(b"p;\n\xacq").unwrap_err().contains("line 2 has the byte 0xAC"));
    assert!(decode::text(b"\xff\xfep\0&").unwrap_err().contains("cut short"));
}

#[test]
fn a_legacy_code_page_is_accepted_in_comments_only() {
    let text = decode::text(b"p; // caf\xe9\r\n/* \x93so\x94 */ q").unwrap();
    assert_eq!(read(&text).to_string(), "p & q");
    assert!(decode::text(b"p; // caf\xe9\rq;\r\xacq").unwrap_err().contains("line 3 has the byte 0xAC"));
    assert!(decode::plain(b"// caf\xe9").unwrap_err().contains("line 1 has the byte 0xE9"));
}

#[test]
fn the_caret_stands_under_the_fault_after_wide_and_combining_characters() {
    for (text, carets) in [("状態 & <B>p", "       ^^^"), ("e\u{301} & <B>p", "    ^^^"), ("p & <状態>q", "    ^^^^^^")]
    {
        let report = parse(text).unwrap_err().render(text, "file");
        assert_eq!(report.lines().nth(3), Some(&*format!("   | {carets}")), "{report}");
    }
}

#[test]
fn positions_found_in_one_pass_are_those_found_one_by_one() {
    let text = "a\r\n𝑝\rb\n\n火 c";
    let mut lines = Lines::new(text);
    for offset in text.char_indices().map(|(offset, _)| offset).chain([text.len(), 1]) {
        assert_eq!(lines.position(offset), line_and_column(text, offset));
        assert_eq!(lines.utf16(offset), text[..offset].encode_utf16().count());
    }
}
