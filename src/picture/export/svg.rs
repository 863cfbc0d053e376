//! A picture as an SVG file.

use crate::picture::draw::{Align, Figure, Picture, Place};

/// The picture on white, in its light colours.
pub fn svg(picture: &Picture) -> String {
    let Picture { width, height, figures } = picture;
    let mut lines = vec![
        format!(
            r#"<svg xmlns="http://www.w3.org/2000/svg" width="{width:.0}" height="{height:.0}" viewBox="0 0 {width:.0} {height:.0}" font-family="sans-serif" font-size="{}">"#,
            Picture::TEXT_SIZE
        ),
        r##"<rect width="100%" height="100%" fill="#fff"/>"##.into(),
    ];
    lines.extend(figures.iter().map(element));
    lines.push("</svg>\n".into());
    lines.join("\n")
}

fn element(figure: &Figure) -> String {
    let points = |places: &[Place]| places.iter().map(|[x, y]| format!("{x:.1},{y:.1}")).collect::<Vec<_>>().join(" ");
    match figure {
        Figure::Block { corners: [[x, y], [u, v]], ink, opacity } => {
            format!(r#"<path d="M{x:.1} {y:.1}H{u:.1}V{v:.1}H{x:.1}z" fill="{}" opacity="{opacity}"/>"#, ink.css(false))
        }
        Figure::Polygon { corners, ink } => {
            format!(r#"<polygon points="{}" fill="{}"/>"#, points(corners), ink.css(false))
        }
        Figure::Path { through, ink, width, dashed } => {
            let dashes = if *dashed { r#" stroke-dasharray="5 4""# } else { "" };
            format!(
                r#"<polyline points="{}" fill="none" stroke="{}" stroke-width="{width}"{dashes}/>"#,
                points(through),
                ink.css(false)
            )
        }
        Figure::Text { at: [x, y], text, ink, align } => {
            let anchor = match align {
                Align::Start => "start",
                Align::Middle => "middle",
                Align::End => "end",
            };
            format!(
                r#"<text x="{x:.1}" y="{y:.1}" dy=".35em" text-anchor="{anchor}" fill="{}">{}</text>"#,
                ink.css(false),
                escaped(text)
            )
        }
    }
}

fn escaped(text: &str) -> String {
    let is_allowed = |c: char| !c.is_control() && !matches!(c, '\u{fffe}' | '\u{ffff}');
    text.replace(|c| !is_allowed(c), "\u{fffd}").replace('&', "&amp;").replace('<', "&lt;").replace('>', "&gt;")
}
