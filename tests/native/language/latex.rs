//! Any name in LaTeX: it reads back, and pdflatex compiles it.

use std::process::Command;

use mpnl::syntax::latex_text;
use mpnl::{Language, Notation, Question};

use super::read;

const NAMES: &str = "φ1 & Δt & café & 火 & πr & ΔT_1' & x_α & éφ_b & скорость & żółć & mąka & Þór & ς & Αβ";

#[test]
fn every_name_reads_back() {
    let formula = read(NAMES).formula;
    assert_eq!(read(&formula.to_text(Notation::Latex)).formula, formula);
    assert_eq!(read("φ1 & Δt").formula.to_text(Notation::Latex), r"\mathit{\varphi 1} \land \mathit{\Delta t}");
}

#[test]
fn pdflatex_compiles_every_name_where_it_is_installed() {
    let ltl =
        Question::read("let μs = 2; G(\"a_1 > 5% & {b}^\\~\" U[1,2 μs] valve.öffnen_1)", Language::Ltl, false).unwrap();
    let said = ltl.parsed().say(ltl.parsed().statements.last().unwrap().id, Notation::Latex, 1000);
    let all: String = (' '..='ӿ').chain("−≤≥≠≡∈∞×↑←→↔∧∨⊤⊥⊨⟨⟩◇□ᵣₗℕℤ₀₉…′“”火😀".chars()).flat_map(|c| [c, ' ']).collect();
    let body = format!("${}$\n\n${said}$\n\n{}", read(NAMES).formula.to_text(Notation::Latex), latex_text(&all));
    let folder = std::path::Path::new(env!("CARGO_TARGET_TMPDIR"));
    let document = format!(
        "\\documentclass{{article}}\\usepackage{{amsmath,amssymb}}\\begin{{document}}\n{body}\n\\end{{document}}\n"
    );
    std::fs::write(folder.join("names.tex"), document).unwrap();
    if let Ok(run) = Command::new("pdflatex").args(["-halt-on-error", "names.tex"]).current_dir(folder).output() {
        assert!(run.status.success(), "{}", String::from_utf8_lossy(&run.stdout));
    }
}
