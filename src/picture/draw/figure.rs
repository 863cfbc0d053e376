//! Figures, inks, and the glyphs that tell letters apart without colour.

use std::f64::consts::{PI, TAU};

use unicode_width::UnicodeWidthChar;

/// Pixels from the top left corner.
pub type Place = [f64; 2];

/// A colour, with one value for a light page and one for a dark page.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Ink {
    /// The background.
    Paper,
    /// Words, and the anchor.
    Text,
    /// Numbers and axes.
    Muted,
    /// The lattice.
    Line,
    /// The ground under the cells.
    Triangle,
    /// The ground under the short cells.
    Band,
    /// What is selected or named.
    Accent,
    /// Left neighbours.
    Left,
    /// Right neighbours.
    Right,
    /// The cells of a subformula.
    Lit,
    /// One of a cycle of hues, for letters and for segments.
    Hue(usize),
    /// The colour of the mark with this number: a pale ground, on which [`Ink::Text`] can be read.
    Mark(usize),
}

impl Ink {
    /// Red, green and blue. The first hues follow Okabe and Ito, so that colour-blind readers tell them apart.
    pub fn rgb(self, dark: bool) -> u32 {
        const HUES: [[u32; 2]; 14] = [
            [0x0072b2, 0x56b4e9],
            [0xd55e00, 0xff8c4a],
            [0x009e73, 0x2fd0a2],
            [0xb8569a, 0xe69cc6],
            [0xc28500, 0xf0c040],
            [0x6a51c7, 0xab9bff],
            [0x55606e, 0xb4bdc9],
            [0x12a5c4, 0x4fdcf2],
            [0x8a5a2b, 0xc9976b],
            [0x74a010, 0xb2d94a],
            [0xd11f2c, 0xff5f63],
            [0xd4b800, 0xf7ea4a],
            [0x101010, 0x6f7785],
            [0xb9bec7, 0xffffff],
        ];
        // Eight hues, of which neighbours lie far apart, at three lightnesses.
        const MARKS: [[u32; 2]; 24] = [
            [0xb0dfff, 0x255479],
            [0xfcd0a5, 0x6e461a],
            [0xb6e8bf, 0x2c5c38],
            [0xfec6e4, 0x6e3d5a],
            [0xeae6ac, 0x565215],
            [0xdcd0ff, 0x534677],
            [0x9de9e8, 0x005d5d],
            [0xffc7c0, 0x763d39],
            [0xa2bcfc, 0x485e96],
            [0xd8ba74, 0x785c0e],
            [0x79d2b7, 0x00715a],
            [0xf3a4b3, 0x8d4857],
            [0xb7d390, 0x526a2a],
            [0xd7abe7, 0x764e84],
            [0x70cde6, 0x006d83],
            [0xf1ab89, 0x8c4e2e],
            [0xceeefe, 0x1e4252],
            [0xffe1d1, 0x523525],
            [0xddeed4, 0x324328],
            [0xf8dff5, 0x4c334a],
            [0xf2e7ca, 0x473c1c],
            [0xe2e6ff, 0x383a57],
            [0xccf1e9, 0x1a463e],
            [0xffdee2, 0x543237],
        ];
        let pair = match self {
            Self::Paper => [0xffffff, 0x171b22],
            Self::Text => [0x1c2330, 0xe8ebf0],
            Self::Muted => [0x5a6475, 0x9ba5b5],
            Self::Line => [0xd5dae3, 0x363e4c],
            Self::Triangle => [0xf8f9fc, 0x1d222b],
            Self::Band => [0xe8edf8, 0x252e40],
            Self::Accent => [0x3a4fd0, 0x93a4ff],
            Self::Left => [0x0a7d72, 0x45d1c2],
            Self::Right => [0xb4306e, 0xff8fbd],
            Self::Lit => [0xf2b705, 0xf2c230],
            Self::Hue(index) => HUES[index % HUES.len()],
            Self::Mark(index) => MARKS[index % MARKS.len()],
        };
        pair[usize::from(dark)]
    }

    /// The colour as `#rrggbb`.
    pub fn css(self, dark: bool) -> String {
        format!("#{:06x}", self.rgb(dark))
    }
}

/// Which part of a text lies at its place.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Align {
    /// Its left end.
    Start,
    /// Its middle.
    Middle,
    /// Its right end.
    End,
}

/// One thing to draw.
#[derive(Clone, Debug, PartialEq)]
pub enum Figure {
    /// A filled rectangle.
    Block {
        /// Two opposite corners.
        corners: [Place; 2],
        /// Its colour.
        ink: Ink,
        /// From 0 to 1.
        opacity: f64,
    },
    /// A filled polygon.
    Polygon {
        /// Its corners, in order.
        corners: Vec<Place>,
        /// Its colour.
        ink: Ink,
    },
    /// Straight lines from place to place.
    Path {
        /// The places.
        through: Vec<Place>,
        /// Its colour.
        ink: Ink,
        /// Its thickness.
        width: f64,
        /// Whether it is dashed.
        dashed: bool,
    },
    /// One line of plain text, centred vertically on its place.
    Text {
        /// Its place.
        at: Place,
        /// The text, which is never markup.
        text: String,
        /// Its colour.
        ink: Ink,
        /// Which part of it lies at its place.
        align: Align,
    },
}

/// Figures on a rectangle of paper.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Picture {
    /// In pixels.
    pub width: f64,
    /// In pixels.
    pub height: f64,
    /// Later ones cover earlier ones.
    pub figures: Vec<Figure>,
}

/// About how wide a text is. It errs on the wide side, since an exported picture may meet any sans-serif font.
pub fn text_width(text: &str) -> f64 {
    let width = |c: char| match c {
        ' ' | '\u{a0}' | 'i' | 'j' | 'l' | 'I' | '.' | ',' | ':' | ';' | '\'' => 4.2,
        'f' | 'r' | 't' | '(' | ')' | '[' | ']' | '-' => 5.4,
        'm' | 'w' | 'M' | 'W' | '…' => 12.9,
        'a'..='z' | '0'..='9' | '_' => 8.3,
        _ => [0.0, 10.5, 14.0][c.width().unwrap_or(0).min(2)],
    };
    text.chars().map(width).sum()
}

impl Picture {
    /// The size of all text, in pixels.
    pub const TEXT_SIZE: f64 = 13.0;

    /// A blank picture.
    pub fn new(width: f64, height: f64) -> Self {
        Self { width, height, figures: Vec::new() }
    }

    /// Adds a filled rectangle.
    pub fn block(&mut self, corners: [Place; 2], ink: Ink, opacity: f64) {
        self.figures.push(Figure::Block { corners, ink, opacity });
    }

    /// Adds a filled polygon.
    pub fn polygon(&mut self, corners: Vec<Place>, ink: Ink) {
        self.figures.push(Figure::Polygon { corners, ink });
    }

    /// Adds a solid line.
    pub fn line(&mut self, through: &[Place], ink: Ink, width: f64) {
        self.figures.push(Figure::Path { through: through.to_vec(), ink, width, dashed: false });
    }

    /// Adds a thin dashed line.
    pub fn dashes(&mut self, through: &[Place], ink: Ink) {
        self.figures.push(Figure::Path { through: through.to_vec(), ink, width: 1.0, dashed: true });
    }

    /// Adds the outline of a rectangle.
    pub fn outline(&mut self, [[x, y], [u, v]]: [Place; 2], ink: Ink, width: f64) {
        self.line(&[[x, y], [u, y], [u, v], [x, v], [x, y], [u, y]], ink, width);
    }

    /// Adds the outline of a circle.
    pub fn circle(&mut self, [x, y]: Place, radius: f64, ink: Ink, width: f64) {
        let angles = (0..=41).map(|step| f64::from(step) * TAU / 40.0);
        self.line(
            &angles.map(|angle| [x + radius * angle.cos(), y + radius * angle.sin()]).collect::<Vec<_>>(),
            ink,
            width,
        );
    }

    /// Adds a line of text.
    pub fn text(&mut self, at: Place, text: impl Into<String>, ink: Ink, align: Align) {
        self.figures.push(Figure::Text { at, text: text.into(), ink, align });
    }

    /// Cuts a line that runs in the unit direction `along` with two slanted strokes, each `2·size` long.
    pub fn break_mark(&mut self, [x, y]: Place, along: Place, size: f64) {
        let place = |ahead: f64, aside: f64| {
            [x + size * (ahead * along[0] + aside * along[1]), y + size * (ahead * along[1] - aside * along[0])]
        };
        let strokes = [-0.42, 0.42].map(|ahead| [place(ahead - 0.4, -1.0), place(ahead + 0.4, 1.0)]);
        self.polygon(vec![strokes[0][0], strokes[0][1], strokes[1][1], strokes[1][0]], Ink::Paper);
        strokes.iter().for_each(|stroke| self.line(stroke, Ink::Muted, 1.5));
    }

    /// A slightly bent arrow that stops `gap` short of both ends.
    pub fn arrow(&mut self, from: Place, to: Place, gap: f64, ink: Ink) {
        let (dx, dy) = (to[0] - from[0], to[1] - from[1]);
        let length = dx.hypot(dy);
        if length < 4.0 {
            return;
        }
        let (skip, bend) = ((gap / length).min(0.3), (24.0 / length).min(0.3));
        let along = |step: i32| {
            let t = skip + (1.0 - 2.0 * skip) * f64::from(step) / 12.0;
            let aside = 2.0 * bend * t * (1.0 - t);
            [from[0] + dx * t + dy * aside, from[1] + dy * t - dx * aside]
        };
        let through: Vec<Place> = (0..=12).map(along).collect();
        let (tip, before) = (through[12], through[11]);
        let angle = (tip[1] - before[1]).atan2(tip[0] - before[0]);
        let barb = |turn: f64| [tip[0] - 9.0 * (angle + turn).cos(), tip[1] - 9.0 * (angle + turn).sin()];
        self.line(&through, ink, 1.8);
        self.figures.push(Figure::Polygon { corners: vec![tip, barb(0.45), barb(-0.45)], ink });
    }

    /// Adds another picture with its top left corner at `at`.
    pub fn paste(&mut self, other: Self, at: Place) {
        for mut figure in other.figures {
            let places = match &mut figure {
                Figure::Block { corners, .. } => &mut corners[..],
                Figure::Polygon { corners: places, .. } | Figure::Path { through: places, .. } => places,
                Figure::Text { at, .. } => std::slice::from_mut(at),
            };
            places.iter_mut().for_each(|place| *place = [place[0] + at[0], place[1] + at[1]]);
            self.figures.push(figure);
        }
    }
}

/// The outline of the letter with this index. Six shapes and seven hues give 42 distinct glyphs.
pub fn glyph(letter: usize, centre: Place, radius: f64) -> Vec<Place> {
    // Corners, the angle of the first, the radius, and the radius of every second corner.
    let (corners, turn, outer, inner) = [
        (16, 0.0, 1.0, 1.0),
        (4, PI / 4.0, 1.22, 1.22),
        (3, -PI / 2.0, 1.3, 1.3),
        (4, 0.0, 1.25, 1.25),
        (10, -PI / 2.0, 1.35, 0.6),
        (3, PI / 2.0, 1.3, 1.3),
    ][letter % 6];
    let corner = |index: i32| {
        let (angle, reach) =
            (turn + TAU * f64::from(index) / f64::from(corners), radius * if index % 2 == 0 { outer } else { inner });
        [centre[0] + reach * angle.cos(), centre[1] + reach * angle.sin()]
    };
    (0..corners).map(corner).collect()
}
