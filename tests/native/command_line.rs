//! The `mpnl` program, run as a user runs it.

use std::fs;
use std::io::Write;
use std::path::Path;
use std::process::{Command, Stdio};

use serde_json::{Value, json};

const MODEL: &str =
    r#"{"format": 1, "domain": "finite", "from": 0, "to": 2, "anchor": [0, 0], "letters": {"p₁": [[0, 0, 1]]}}"#;

pub struct Outcome {
    pub status: i32,
    pub out: String,
    pub err: String,
}

impl Outcome {
    pub fn json(&self) -> Vec<Value> {
        self.out.lines().map(|line| serde_json::from_str(line).unwrap()).collect()
    }
}

pub fn mpnl(arguments: &[&str], input: &str) -> Outcome {
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpnl"));
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR"));
    let mut child = command.stdin(Stdio::piped()).stdout(Stdio::piped()).stderr(Stdio::piped()).spawn().unwrap();
    // The program may end without reading.
    _ = child.stdin.take().unwrap().write_all(input.as_bytes());
    let output = child.wait_with_output().unwrap();
    let [out, err] = [output.stdout, output.stderr].map(|bytes| String::from_utf8(bytes).unwrap());
    Outcome { status: output.status.code().unwrap(), out, err }
}

pub fn file(name: &str, contents: impl AsRef<[u8]>) -> &str {
    fs::write(Path::new(env!("CARGO_TARGET_TMPDIR")).join(name), contents).unwrap();
    name
}

#[test]
fn check_prints_a_verdict_and_a_grid() {
    let run = mpnl(&["check", "--domain", "finite", "-"], "p & len=1");
    assert_eq!(run.status, 0);
    assert!(run.out.starts_with("sat over finite orders\n") && run.out.contains(" 1 | [p]  .\n"), "{}", run.out);
}

#[test]
fn check_answers_validity_and_names_a_clash() {
    let valid = |domain| mpnl(&["check", "--valid", "--json", "-d", domain, "-f", "<l>!pi"], "").json().remove(0);
    assert_eq!(valid("int")["valid"], true);
    assert_eq!((&valid("nat")["valid"], &valid("nat")["model"]["domain"]), (&json!(false), &json!("nat")));
    let run = mpnl(&["check", "--clash", "-"], "<r>p;\nq;\n[r]!p");
    assert!(run.out.ends_with("each is needed:\n  1:1  <r>p\n  3:1  [r]!p\n"), "{}", run.out);
}

#[test]
fn unknown_has_a_reason_and_status_3() {
    let run = mpnl(&["check", "--json", "--timeout", "0", "-f", "<r>p & <l>q"], "");
    assert_eq!((run.status, &run.json()[0]["verdict"]), (3, &json!("unknown")));
    assert!(run.json()[0]["reason"].as_str().unwrap().contains("time limit"));
}

#[test]
fn a_bad_file_does_not_stop_the_others() {
    let utf16: Vec<_> = "\u{feff}p ∧\r\n¬p".encode_utf16().flat_map(u16::to_le_bytes).collect();
    let run = mpnl(&["check", "--json", file("bad.mpnl", "p;\nq & <B>r"), "absent.mpnl", file("wide.mpnl", utf16)], "");
    let [bad, absent, wide] = &run.json()[..] else { panic!("{}", run.out) };
    assert_eq!(run.status, 2);
    assert_eq!([&bad["error"]["line"], &bad["error"]["column"]], [2, 5]);
    assert!(run.err.contains("bad.mpnl:2:5\n   | q & <B>r\n   |     ^^^\n"), "{}", run.err);
    assert!(absent["error"]["message"].as_str().unwrap().starts_with("cannot read absent.mpnl"));
    assert_eq!([&wide["file"], &wide["verdict"]], ["wide.mpnl", "unsat"]);
}

#[test]
fn bad_usage_is_refused_with_status_2() {
    for (arguments, cause) in [
        (&["check"][..], "required"),
        (&["check", "p & q"], "put -f before it"),
        (&["check", "-t", "-1", "-f", "p"], "number of seconds"),
        (&["check", "--svg", "--json", "-f", "p"], "cannot be used with"),
        (&["check", "--tikz", "a", "b"], "one formula at a time"),
        (&["eval", "--model", "-", "-"], "not both"),
        (&["eval", "--model", file("cut.json", &MODEL[..40]), "-f", "p"], "cannot read cut.json"),
    ] {
        let run = mpnl(arguments, "");
        assert!(run.status == 2 && run.out.is_empty() && run.err.contains(cause), "{arguments:?}: {}", run.err);
    }
}

#[test]
fn fmt_writes_each_notation_and_reads_it_back() {
    for (notation, text) in
        [("ascii", "<r>(p & !q)\n"), ("unicode", "◇ᵣ(p ∧ ¬q)\n"), ("latex", "\\Diamond_r (p \\land \\neg q)\n")]
    {
        assert_eq!(mpnl(&["fmt", "--to", notation, "-f", "<R>(p and not q)"], "").out, text);
        assert_eq!(mpnl(&["fmt", "-"], text).out, "<r>(p & !q)\n");
    }
}

#[test]
fn eval_confirms_what_check_found() {
    let formula = "p & [G](p -> <r>(p & len=2))";
    let answer = mpnl(&["check", "--json", "-f", formula], "").out;
    assert_eq!(mpnl(&["eval", "--json", "--model", "-", "-f", formula], &answer).json(), [json!({"holds": true})]);
}

#[test]
fn eval_explains_a_failure() {
    let run = mpnl(&["eval", "--model", "-", "-f", "pi & [r]p_1"], MODEL);
    let lines: Vec<_> = run.out.lines().map(|line| line.split(" since").next().unwrap()).collect();
    let expected = [
        "false on the anchor [0,0]",
        "  `pi & [r]p_1` is false on [0,0]",
        "    `[r]p_1` is false on [0,0]",
        "      `p_1` is false on [0,2]",
    ];
    assert_eq!((run.status, &lines[..]), (0, &expected[..]));
}

#[test]
fn check_draws_the_model_alone_on_standard_output() {
    for (flag, end) in [("--svg", "</svg>"), ("--tikz", "\\end{tikzpicture}")] {
        let run = mpnl(&["check", flag, "-f", "<r>(gas & len=2)"], "");
        assert!(run.out.trim_end().ends_with(end) && run.out.contains("gas"), "{}", run.out);
        assert_eq!((run.status, &*run.err), (0, "sat over the integers\n"));
        let run = mpnl(&["check", flag, "-f", "false"], "");
        assert!(run.out.is_empty() && run.err.contains("no model to draw"));
    }
}

#[test]
fn one_clashing_statement_is_spoken_of_in_the_singular() {
    let run = mpnl(&["check", "--clash", "-f", "q; <r>false"], "");
    assert!(run.out.ends_with("this has no model by itself:\n  1:4  <r>false\n"), "{}", run.out);
}

#[test]
fn shells_get_completions_and_readers_a_manual() {
    for shell in ["bash", "zsh", "fish", "powershell"] {
        let run = mpnl(&["completions", shell], "");
        assert!(run.status == 0 && run.out.contains("min-points"), "{shell}");
    }
    assert!(mpnl(&["man"], "").out.contains(".TH mpnl 1"));
    assert_eq!(mpnl(&["man", "--into", "manual"], "").status, 0);
    let page = fs::read_to_string(Path::new(env!("CARGO_TARGET_TMPDIR")).join("manual/mpnl-check.1")).unwrap();
    assert!(page.contains("timeout"), "{page}");
}

#[test]
fn a_question_is_answered_in_the_users_names() {
    let rules = "let min = 60\nanswer: [G](req -> <r <=min><r>ack)\nidle: <l>q\nreq & len=1\n";
    let run = mpnl(&["check", "--clash", "-"], &format!("{rules}|= <r><r>ack"));
    let used =
        "it follows from these rules, and each is needed:\n  2:9  answer: [G](req -> <r <=min><r>ack)\n  4:1  req\n";
    assert!(run.out.starts_with("follows over the integers") && run.out.ends_with(used), "{}", run.out);
    let run = mpnl(&["check", "-"], &format!("{rules}|= <r min>!true"));
    assert!(
        run.out.starts_with("does not follow") && run.out.ends_with("where `<r min>!true` is false\n"),
        "{}",
        run.out
    );
    let answer = mpnl(&["check", "--json", "-f", "p; !p |= q"], "").json().remove(0);
    assert_eq!(
        [&answer["verdict"], &answer["valid"], &answer["entailment"]],
        [&json!("unsat"), &json!(true), &json!("vacuous")]
    );
}

#[test]
fn warnings_and_several_errors_are_reported() {
    let run = mpnl(&["check", "--json", "-"], "grant;\n!grnat");
    let warning = &run.json()[0]["warnings"][0];
    assert_eq!((run.status, &warning["line"], &warning["fix"]["replacement"]), (0, &json!(2), &json!("grant")));
    assert!(run.err.starts_with("warning: `grnat`"), "{}", run.err);
    let run = mpnl(&["check", "--json", "-"], "<B>p\nlen < k");
    let refusal = run.json().remove(0);
    assert_eq!((run.status, &refusal["errors"][0], &refusal["errors"][1]["line"]), (2, &refusal["error"], &json!(2)));
}

#[test]
fn ltl_is_decided_over_the_naturals_and_can_be_translated() {
    let run = mpnl(&["check", "--from", "ltl", "-f", "!p & X G p"], "");
    assert!(run.out.starts_with("sat over the naturals\n\nstep 0 ") && run.out.ends_with("for ever\n"), "{}", run.out);
    let translation = mpnl(&["fmt", "--from", "mltl", "-f", "p U[2,5] q & G !q"], "").out;
    assert!(mpnl(&["check", "-d", "nat", "-"], &translation).out.starts_with("unsat"), "{translation}");
}

#[test]
fn the_time_that_parsing_takes_counts_towards_the_limit() {
    let text = "let a = p & q & s;".to_owned() + &" ".repeat(3 << 20) + "a";
    let run = mpnl(&["eval", "--timeout", "0.0001", "--model", file("slow.json", MODEL), "-"], &text);
    assert_eq!((run.status, mpnl(&["check", "--timeout", "0.0001", "-"], &text).status), (3, 3));
}

#[test]
fn a_picture_under_strict_semantics_has_no_diagonal() {
    let picture = |text| mpnl(&["check", "--svg", "-d", "finite", "-f", text], "").out;
    let (strict, plain) = (picture("semantics strict; p & len=3"), picture("!pi; p & len=3"));
    assert!(strict.contains("</svg>") && strict != plain);
}

/// The exit status of a run whose standard output and standard error have no reader.
fn status_unread(arguments: &[&str]) -> Option<i32> {
    let [out, err] = [(); 2].map(|()| std::io::pipe().unwrap().1);
    let mut command = Command::new(env!("CARGO_BIN_EXE_mpnl"));
    command.args(arguments).current_dir(env!("CARGO_TARGET_TMPDIR")).stdout(out).stderr(err).status().unwrap().code()
}

#[test]
fn the_exit_status_does_not_depend_on_who_reads_the_output() {
    let proof = file("unread-proof.json", mpnl(&["check", "--proof", "--json", "-f", "p & !p"], "").out);
    for (arguments, status) in [
        (&["verify", "--proof", proof, "-f", "p"][..], 1),
        (&["verify", "--proof", proof, "--json", "-f", "p & !p"], 0),
        (&["check", "--json", "-f", "p &"], 2),
        (&["check", "--timeout", "0", "-f", "[G]<r>(len=7 & p) & <r>q"], 3),
        (&["check", "--svg", "-f", "let unused = q; p"], 0),
        (&["review", "missing.mpnl"], 2),
        (&["check", "--no-such-flag"], 2),
    ] {
        assert_eq!(status_unread(arguments), Some(status), "{arguments:?}");
    }
}
