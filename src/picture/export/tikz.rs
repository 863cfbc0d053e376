//! Pictures as TikZ code, which needs only the `tikz` package.
//!
//! TeX itself works out the scale, from the width of the line and the height of the page where the figure is put. So
//! one file fits an article, a column and a slide. Text is scaled with the rest, and keeps the room that it was given.

use crate::picture::draw::{Align, Figure, Ink, Picture, Place};
use crate::syntax::latex_text;

/// Points of TeX to a pixel, where there is room: text is then about as large as a footnote's.
const LARGEST_SCALE: f64 = 0.6;
/// TeX's lengths end at 16,383 points, and it needs some of that for sums.
const LONGEST_SIDE: f64 = 4_000.0;
/// The share of the page's height that a figure may take, with room left for a caption or a frame's title.
const HEIGHT_SHARE: f64 = 0.8;

/// A `tikzpicture` environment with the picture in its light colours.
pub fn tikz(picture: &Picture) -> String {
    environment([picture.width, picture.height], commands(picture))
}

/// A Beamer frame that shows the pictures one after another, each under its title.
pub fn beamer(slides: &[(String, Picture)]) -> String {
    let size =
        slides.iter().fold([0.0; 2], |[x, y]: Place, (_, picture)| [x.max(picture.width), y.max(picture.height)]);
    let (mut titles, mut overlays) = (String::new(), String::new());
    for ((title, picture), number) in slides.iter().zip(1..) {
        titles += &format!("%\n\\only<{number}>{{{}}}", latex_text(title));
        overlays += &format!("\\only<{number}>{{\n{}}}\n", commands(picture));
    }
    // A fragile frame is read from a file, and not held in TeX's memory, which many steps would fill.
    let start = "% Needs \\usepackage{tikz}.\n\\begin{frame}[fragile]";
    format!("{start}\n\\frametitle{{{titles}}}\n\\centering\n{}\\end{{frame}}\n", environment(size, overlays))
}

fn environment(size: Place, body: String) -> String {
    let [width, height] = size.map(|side| side.max(1.0));
    // Coordinates are read at this many points to a pixel, before they are scaled.
    let unit = (LONGEST_SIDE / width.max(height)).min(1.0);
    let [across, down] = [width * unit, height * unit / HEIGHT_SHARE].map(f64::ceil);
    let scale = format!(r"min({:.2}, \linewidth/{across}-0.002, \textheight/{down})", LARGEST_SCALE / unit);
    let text = unit * Picture::TEXT_SIZE / 10.0;
    format!(
        "\\begin{{tikzpicture}}[x={unit:.4}pt, y=-{unit:.4}pt, scale={{{scale}}}, transform shape, line join=round,\n  \
         font=\\sffamily\\fontsize{{10}}{{10}}\\selectfont, text height=7.5pt, text depth=2.5pt, inner sep=0pt, \
         outer sep=0pt,\n  every node/.style={{scale={text:.4}}}]\n\
         \\useasboundingbox (0,0) rectangle ({width:.0},{height:.0});\n{body}\\end{{tikzpicture}}\n"
    )
}

fn commands(picture: &Picture) -> String {
    picture.figures.iter().filter_map(command).map(|command| command + "\n").collect()
}

fn command(figure: &Figure) -> Option<String> {
    let joined = |places: &[Place], joint| {
        places.iter().map(|[x, y]| format!("({x:.1},{y:.1})")).collect::<Vec<_>>().join(joint)
    };
    Some(match figure {
        Figure::Block { corners, ink, opacity } => {
            format!(r"\fill[{}, opacity={opacity}] {};", colour(*ink), joined(corners, " rectangle "))
        }
        Figure::Polygon { corners, .. } if corners.is_empty() => return None,
        Figure::Polygon { corners, ink } => format!(r"\fill[{}] {} -- cycle;", colour(*ink), joined(corners, " -- ")),
        Figure::Path { through, ink, width, dashed } => {
            // TikZ does not scale the thickness of lines, so they get what suits the usual scale.
            let (dashes, width) = (if *dashed { ", dashed" } else { "" }, width * 0.45);
            format!(r"\draw[{}, line width={width:.2}pt{dashes}] {};", colour(*ink), joined(through, " -- "))
        }
        Figure::Text { at, text, ink, align } => {
            let anchor = match align {
                Align::Start => "west",
                Align::Middle => "center",
                Align::End => "east",
            };
            format!(r"\node[{}, anchor={anchor}] at {} {{{}}};", colour(*ink), joined(&[*at], ""), latex_text(text))
        }
    })
}

fn colour(ink: Ink) -> String {
    let [_, red, green, blue] = ink.rgb(false).to_be_bytes();
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}")
}
