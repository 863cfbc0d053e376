//! Which colour each letter has, and which are left for the segments of a generator.

use super::figure::Ink;

/// The names of each [`Ink::Hue`], and a family that it shares with the hues that look like it.
const COLOURS: [(&[&str], u8); 14] = [
    (&["blue", "navy", "azure"], 0),
    (&["orange"], 1),
    (&["green"], 2),
    (&["pink", "magenta"], 3),
    (&["amber", "gold"], YELLOWS),
    (&["purple", "violet", "indigo"], 5),
    (&["grey", "gray", "silver"], 6),
    (&["cyan", "teal", "turquoise"], 7),
    (&["brown"], 1),
    (&["lime", "olive"], 2),
    (&["red", "crimson", "scarlet"], 1),
    (&["yellow"], YELLOWS),
    (&["black"], 6),
    (&["white"], 6),
];

/// The family of the usual highlight.
const YELLOWS: u8 = 4;

/// Letters that are not named after a colour cycle through this many hues, and tints through the rest of twelve.
const LETTER_HUES: usize = 7;
const TINT_HUES: usize = 12;

/// The colours of one picture. No colour means both a letter and a tint.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Palette {
    letters: Vec<usize>,
    tints: Vec<usize>,
    lit: Ink,
}

/// The hue that a word of the name stands for, as in `red`, `ns_green2` or `amberLight`.
fn named_hue(name: &str) -> Option<usize> {
    name.chars().filter(char::is_ascii_alphabetic).nth("red".len() - 1)?;
    let starts_word = |(index, c): &(usize, char)| c.is_uppercase() && name[..*index].ends_with(char::is_lowercase);
    let cuts: Vec<_> = [0]
        .into_iter()
        .chain(name.char_indices().filter(starts_word).map(|(index, _)| index))
        .chain([name.len()])
        .collect();
    let mut words = cuts.windows(2).flat_map(|pair| name[pair[0]..pair[1]].split(|c: char| !c.is_alphabetic()));
    words
        .find_map(|word| COLOURS.iter().position(|(names, _)| names.iter().any(|name| name.eq_ignore_ascii_case(word))))
}

/// Those of the first `count` hues that are not taken, and if at least `enough` are left, that look like none taken.
fn spare(taken: &[bool; COLOURS.len()], count: usize, enough: usize) -> Vec<usize> {
    let free: Vec<_> = (0..count).filter(|&hue| !taken[hue]).collect();
    let is_distinct =
        |hue: &usize| (0..COLOURS.len()).all(|other| !taken[other] || COLOURS[other].1 != COLOURS[*hue].1);
    let distinct: Vec<_> = free.iter().copied().filter(is_distinct).collect();
    if distinct.len() >= enough { distinct } else { free }
}

impl Palette {
    /// The palette for these letters, in the order of their glyphs.
    pub fn new(names: &[&str]) -> Self {
        let named: Vec<_> = names.iter().map(|name| named_hue(name)).collect();
        let mut taken = [false; COLOURS.len()];
        named.iter().flatten().for_each(|&hue| taken[hue] = true);
        let mut others = spare(&taken, LETTER_HUES, 1).into_iter().cycle();
        let letters: Vec<_> = named.iter().map(|hue| hue.or_else(|| others.next()).unwrap_or(LETTER_HUES)).collect();
        letters.iter().for_each(|&hue| taken[hue] = true);
        let has_yellow = (0..COLOURS.len()).any(|hue| taken[hue] && COLOURS[hue].1 == YELLOWS);
        // Cyan, then lime: both are light enough to lie under a letter.
        let lit = [7, 9].into_iter().find(|&hue| has_yellow && !taken[hue]);
        lit.into_iter().for_each(|hue| taken[hue] = true);
        let tints = spare(&taken, TINT_HUES, 3);
        Self { letters, tints, lit: lit.map_or(Ink::Lit, Ink::Hue) }
    }

    /// The colour of the letter with this index.
    pub fn letter(&self, index: usize) -> Ink {
        Ink::Hue(self.letters.get(index).copied().unwrap_or(0))
    }

    /// The colour of the segment or other tint with this index.
    pub fn tint(&self, index: usize) -> Ink {
        if self.tints.is_empty() {
            [Ink::Muted, Ink::Accent][index % 2]
        } else {
            Ink::Hue(self.tints[index % self.tints.len()])
        }
    }

    /// What an overlay's ink becomes: a hue is that of a tint, and the highlight avoids a yellow letter.
    pub fn resolved(&self, ink: Ink) -> Ink {
        match ink {
            Ink::Hue(index) => self.tint(index),
            Ink::Lit => self.lit,
            other => other,
        }
    }
}
