//! Exported figures: they show the model, and a letter's name stays text.

mod latex;
mod screen;

use mpnl::compass::Compass;
use mpnl::limits::Meter;
use mpnl::model::{Evaluation, Model};
use mpnl::picture::draw::{Align, Ink, Overlay, Picture, Scene};
use mpnl::picture::export::{figure, svg, tikz};
use mpnl::syntax::parse;

fn picture(letters: &str) -> Picture {
    let frame = r#""format": 1, "domain": "finite", "from": 0, "to": 4, "anchor": [0, 1]"#;
    let model = Model::from_json(&format!(r#"{{{frame}, "letters": {{{letters}}}}}"#)).unwrap();
    let formula = parse("<r>req_1").unwrap().formula;
    let compass = Compass::new(Evaluation::new(&formula, &model, &Meter::unlimited()).unwrap().into_owned());
    figure(&Scene { compass: &compass, selected: None, lit: None, overlay: &Overlay::default() })
}

fn label(text: &str) -> Picture {
    let mut picture = Picture::new(10.0, 10.0);
    picture.text([0.0, 0.0], text, Ink::Text, Align::Start);
    picture
}

#[test]
fn each_true_cell_adds_to_the_figure() {
    let (one, three) = (picture(r#""req_1": [[1, 2, 2]]"#), picture(r#""req_1": [[1, 2, 4]]"#));
    assert!(svg(&three).matches("<polygon").count() >= svg(&one).matches("<polygon").count() + 2);
    assert!(tikz(&three).matches("cycle;").count() >= tikz(&one).matches("cycle;").count() + 2);
    assert!(svg(&one).contains(">req_1</text>") && tikz(&one).contains(r"{req\_1}"));
}

#[test]
fn text_cannot_become_markup() {
    assert!(svg(&label("</text><b>&\0")).contains(">&lt;/text&gt;&lt;b&gt;&amp;\u{fffd}</text>"));
    assert!(tikz(&label(r"\x{a}%$^")).contains(r"{\ensuremath{\backslash}x\{a\}\%\$\^{}};"));
}
