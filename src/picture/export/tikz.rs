//! A picture as TikZ code, which needs only the `tikz` package.

use crate::picture::draw::{Align, Figure, Ink, Picture, Place};

/// Points of TeX to a pixel: a figure then fits the width of a page.
const SCALE: f64 = 0.45;

/// A `tikzpicture` environment with the picture in its light colours.
pub fn tikz(picture: &Picture) -> String {
    let mut lines =
        vec![format!(r"\begin{{tikzpicture}}[x={SCALE}pt, y=-{SCALE}pt, inner sep=0pt, font=\sffamily\scriptsize]")];
    lines.extend(picture.figures.iter().filter_map(command));
    lines.push("\\end{tikzpicture}\n".into());
    lines.join("\n")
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
            let dashes = if *dashed { ", dashed" } else { "" };
            format!(r"\draw[{}, line width={:.2}pt{dashes}] {};", colour(*ink), width * SCALE, joined(through, " -- "))
        }
        Figure::Text { at, text, ink, align } => {
            let anchor = match align {
                Align::Start => "west",
                Align::Middle => "center",
                Align::End => "east",
            };
            format!(r"\node[{}, anchor={anchor}] at {} {{{}}};", colour(*ink), joined(&[*at], ""), escaped(text))
        }
    })
}

fn colour(ink: Ink) -> String {
    let [_, red, green, blue] = ink.rgb(false).to_be_bytes();
    format!("color={{rgb,255:red,{red};green,{green};blue,{blue}}}")
}

/// A character in the math mode of plain LaTeX, or nothing.
fn symbol(c: char) -> &'static str {
    match c {
        '−' => "-",
        '<' => "<",
        '>' => ">",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '≡' => r"\equiv",
        '↑' => r"\uparrow",
        '←' => r"\leftarrow",
        '→' => r"\rightarrow",
        '↔' => r"\leftrightarrow",
        '¬' => r"\neg",
        '∧' => r"\land",
        '∨' => r"\lor",
        '⊤' => r"\top",
        '⊥' => r"\bot",
        '⟨' => r"\langle",
        '⟩' => r"\rangle",
        '◇' => r"\diamondsuit",
        '□' => r"\sqcap\llap{$\sqcup$}",
        'ᵣ' => "_r",
        'ₗ' => "_l",
        _ => "",
    }
}

/// Anything that pdfLaTeX may lack is written as its code point, so the figure always compiles.
fn escaped(text: &str) -> String {
    let escape = |c: char| match c {
        '#' | '$' | '%' | '&' | '_' | '{' | '}' => format!(r"\{c}"),
        '\u{a0}' => r"\,".into(),
        '“' => "``".into(),
        '”' => "''".into(),
        '₀'..='₉' => format!("$_{}$", u32::from(c) - u32::from('₀')),
        _ if !symbol(c).is_empty() => format!("${}$", symbol(c)),
        '…' => r"\dots{}".into(),
        '\'' | '′' => "$'$".into(),
        _ if c.is_ascii_alphanumeric()
            || " .,:;()[]-+=/?".contains(c)
            || ('À'..='ÿ').contains(&c) && !"ÐðÞþ".contains(c) =>
        {
            c.into()
        }
        _ => match crate::syntax::print_letter(&c.to_string(), crate::syntax::Notation::Latex) {
            greek if ('α'..='ω').contains(&c) && greek.is_ascii() => format!("${greek}$"),
            _ => format!("U+{:04X}", u32::from(c)),
        },
    };
    text.chars().map(escape).collect()
}
