//! What is exported as LaTeX compiles, shows the user's letters, and fits the line. Without pdflatex this is skipped.

use std::path::{Path, PathBuf};
use std::process::Command;

use mpnl::decide::{Answer, Options, decide};
use mpnl::model::{Domain, Model};
use mpnl::picture::draw::{Overlay, Scene};
use mpnl::picture::export::{Contents, beamer, figure, figures, tabular, tikz};
use mpnl::picture::proof;
use mpnl::playground::course::{examples, model_named};
use mpnl::playground::export::slides;
use mpnl::playground::link::{Key, View};
use mpnl::playground::panels::rows;
use mpnl::playground::proof::Proved;
use mpnl::playground::reading::{Input, Reading};
use mpnl::playground::shared::Shared;
use mpnl::playground::shown::{Patience, Shown};

pub const ALL: Contents = Contents { sequence: true, timeline: true, key: true };

pub fn workshop() -> View {
    View::of("order\n[G](order -> <r>job)\n[G](bonus -> <l>rush)", Domain::Finite)
        .with(Key::Found, model_named("workshop"))
}

/// The link's model, or else the solver's.
pub fn shown(view: &View) -> Shown {
    let reading = Shared::new(Reading::new(Input::of(view)));
    let model = Model::from_json(view.get(Key::Found)).unwrap_or_else(|_| {
        match decide(reading.sought().unwrap(), view.domain(), &Options::default()) {
            Answer::Sat(model) => model,
            answer => panic!("{answer:?}"),
        }
    });
    Shown::new(&reading, &model, Patience::Long).unwrap()
}

pub fn scene<'a>(shown: &'a Shown, overlay: &'a Overlay) -> Scene<'a> {
    Scene { compass: &shown.compass, selected: None, lit: None, overlay }
}

/// The figure with all its parts, and the table.
fn figure_and_table(view: &View) -> String {
    let shown = shown(view);
    let overlay = shown.overlay(rows::overlay(&shown, Some(shown.model().anchor.y), &[]), None);
    let scene = scene(&shown, &overlay);
    let table = tabular(&scene.sequence(&scene.layout()).unwrap(), &shown.compass);
    format!("\\noindent{}\n{table}\n", tikz(&figures(&[scene], ALL)[0]))
}

struct Compiled {
    log: String,
    pdf: PathBuf,
}

/// Fails on an error, a missing glyph, or anything that sticks out of its line or its slide.
fn compile(name: &str, class: &str, body: &str) -> Option<Compiled> {
    let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("latex");
    std::fs::create_dir_all(&folder).unwrap();
    let preamble = format!("\\documentclass{class}\n\\usepackage{{tikz,amssymb}}\n\\tracinglostchars=3");
    let source = format!("{preamble}\n\\begin{{document}}\n{body}\n\\end{{document}}\n");
    std::fs::write(folder.join(format!("{name}.tex")), source).unwrap();
    let arguments = ["-interaction=nonstopmode", "-halt-on-error", "-no-shell-escape", name];
    let Ok(output) = Command::new("pdflatex").args(arguments).current_dir(&folder).output() else {
        eprintln!("skipped: pdflatex is not installed");
        return None;
    };
    let log = String::from_utf8_lossy(&output.stdout).into_owned();
    let is_fault = |line: &&str| line.starts_with('!') || line.starts_with("Overfull");
    let faults: Vec<&str> = log.lines().filter(is_fault).collect();
    assert!(output.status.success() && faults.is_empty(), "{}/{name}.log: {faults:?}", folder.display());
    Some(Compiled { log: log.replace('\n', ""), pdf: folder.join(format!("{name}.pdf")) })
}

#[test]
fn figures_and_tables_of_short_endless_and_long_models_fit_an_article() {
    let day = View::of("tick & [G](tick -> pi & <r>(len=86400000 & <r>tick))", Domain::Nat);
    let wide = View::of(
        &(0..6).map(|n| format!("<r>(len={n} & a_letter_with_a_long_name_{n})\n")).collect::<String>(),
        Domain::Finite,
    );
    let views = [workshop(), examples()[0].view(), View::of("[G]<r>(p & len=2)", Domain::Int), day, wide];
    compile("article", "{article}", &views.iter().map(figure_and_table).collect::<String>());
    let plain = tikz(&figure(&scene(&shown(&workshop()), &Overlay::default())));
    compile("columns", "[twocolumn]{article}", &format!("\\noindent{plain}"));
}

#[test]
fn greek_and_accented_letters_are_shown_in_every_export() {
    let view = View::of("φ1 & <r>(Δt & <r>café_2)", Domain::Finite);
    let refuted = Reading::new(Input::of(&View::of("<r>φ1\n[G](φ1 -> <r>Δt)\n[G]!Δt", Domain::Finite)));
    let explanation = Proved::find(&refuted, Domain::Finite, &Options::default()).unwrap().explanation;
    let pictures =
        explanation.steps.iter().map(|step| format!("\\noindent{}\n", tikz(&proof::line(&step.scene, 700.0, 1))));
    let exports = [
        ("formula", "{article}", format!("${}$", shown(&view).reading.latex())),
        ("figure", "{article}", figure_and_table(&view)),
        ("proof", "{article}", explanation.to_latex()),
        ("steps", "{article}", pictures.collect()),
        ("talk", "{beamer}", beamer(&slides(&shown(&view), &view, &[], ALL))),
    ];
    for (name, class, body) in exports {
        assert!(!body.replace("{+}", "+").contains("U+"), "{name}");
        let Some(Compiled { pdf, .. }) = compile(&format!("greek-{name}"), class, &body) else { continue };
        if let Ok(output) = Command::new("pdftotext").arg(pdf).arg("-").output() {
            let text = String::from_utf8_lossy(&output.stdout);
            // Each has two code points, and fonts differ in which they report.
            assert!(text.contains(['φ', 'ϕ']) && text.contains(['Δ', '∆']), "{name}: {text}");
        }
    }
}

#[test]
fn a_beamer_frame_has_a_page_for_each_step() {
    let contraction = workshop().with(Key::Panel, "contract").with(Key::Rows, "4.7");
    let generator = View::of("p & [G](p -> <r>(len=2 & p))", Domain::Nat).with(Key::Panel, "generator");
    let without_timeline = Contents { timeline: false, ..ALL };
    let talks = [workshop(), contraction, generator].map(|view| slides(&shown(&view), &view, &[], without_timeline));
    let Some(Compiled { log, .. }) =
        compile("talk", "{beamer}", &talks.iter().map(|talk| beamer(talk)).collect::<String>())
    else {
        return;
    };
    assert!(log.contains(&format!("({} pages", talks.iter().map(Vec::len).sum::<usize>())), "{log}");
}
