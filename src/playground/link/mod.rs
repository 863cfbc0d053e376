//! What the page shows, as the fragment of its address.

mod packing;

use percent_encoding::{AsciiSet, CONTROLS, NON_ALPHANUMERIC, percent_decode_str, utf8_percent_encode};
use serde::{Deserialize, Serialize};

pub use self::packing::MAX_LINK_BYTES;
use crate::model::{Domain, Interval};
use crate::question::Language;

/// Longer fragments are compressed, if that shortens them.
const LONGEST_PLAIN: usize = 400;
/// Some chat and mail programs cut or refuse a longer link.
const LONGEST_IN_CHAT: usize = 2_000;
/// Firefox opens no longer address, and Chrome none of more than twice this.
pub const LONGEST_ADDRESS: usize = 1_000_000;
/// All that must be escaped in the compressed part, where no chat program sees it.
const ESCAPED_WHEN_PACKED: &AsciiSet = &CONTROLS.add(b'%').add(b'&');

macro_rules! keys {
    ($($(#[$doc:meta])* $key:ident = $name:literal,)*) => {
        /// What a link can hold. A name, once released, keeps its meaning.
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum Key { $($(#[$doc])* $key,)* }

        const KEYS: &[(Key, &str)] = &[$((Key::$key, $name),)*];
    };
}

// Text that a person wrote comes first, so that a cut link keeps it. The domain is always last.
keys! {
    /// The text in the editor.
    Formula = "f",
    /// `ltl` or `mltl`, or absent for MPNL.
    Language = "from",
    /// A first-order sentence.
    Sentence = "fo",
    /// A teacher's [`Worksheet`](super::course::Worksheet), as the text of its file.
    Sheet = "sheet",
    /// A student's answers to the sheet's exercises.
    Answers = "answers",
    /// The name that the student gave.
    Student = "by",
    /// The number of the sheet's exercise that is open, from 1.
    ExerciseNumber = "ex",
    /// Present while the sheet is being written.
    Editing = "edit",
    /// The task of a teacher's exercise.
    Task = "task",
    /// What an exercise is judged by: a formula, for some kinds after a place and a model.
    Solution = "key",
    /// The name of a [`Kind`](super::course::Kind) of exercise.
    ExerciseKind = "kind",
    /// The domain that an exercise is set over; if absent, the chosen one.
    ExerciseDomain = "over",
    /// The student's answer to an exercise that asks for neither a formula nor a drawing.
    Answer = "answer",
    /// How much help with the exercise is shown.
    Help = "help",
    /// `withheld` if the exercise does not offer its solution.
    Solutions = "solutions",
    /// A drawn model, in the format of model files.
    Model = "m",
    /// The pinned cells of the drawing, as in `p@0.2,!q@1.1`.
    Pins = "pins",
    /// Present while a completion of the drawing is asked for, and as long as its pins clash.
    Complete = "complete",
    /// Which of the question's models is shown, from 2. The model itself is in [`Key::Found`].
    Nth = "nth",
    /// The open proof of a review's finding, or of a clash of pins, from 1.
    Proof = "proof",
    /// `valid`, or absent for satisfiability.
    Question = "q",
    /// The value that stands for the text's `?`.
    Sought = "value",
    /// The row that the stepper is on.
    Step = "s",
    /// The step of the proof that the stepper is on, from 1.
    ProofStep = "step",
    /// The selected cell, as `x.y`.
    Cell = "at",
    /// The open panel.
    Panel = "p",
    /// Present while the Export tab covers that panel.
    Export = "export",
    /// The open lesson.
    Lesson = "lesson",
    /// The subformula that stays lit, by its place in the unfolded formula.
    Lit = "lit",
    /// The unfolded lines of the explanation.
    Unfolded = "open",
    /// The least number of points.
    Points = "n",
    /// The two rows of a contraction, as `lower.upper`, or `lower.upper.forced` if they are not equivalent.
    Rows = "rows",
    /// The row that is picked in the sequence, or the two that are compared, as `lower.upper`.
    Picked = "pick",
    /// The condition of a generator that is shown on its rows, from 1.
    Condition = "condition",
    /// The opened folds of the picture, as points with commas between them.
    Folds = "folds",
    /// How far the open panel has been stepped.
    Stage = "stage",
    /// Present if the clashing statements are shown.
    Clash = "clash",
    /// Present for the view without controls.
    Bare = "bare",
    /// The solver's model that the row, cell or contraction lies in. It is compressed on its own.
    Found = "in",
    /// `finite`, `nat` or `int`.
    Domain = "d",
}

impl Key {
    /// The key with this name in a link.
    pub fn named(name: &str) -> Option<Self> {
        KEYS.iter().find(|(_, known)| *known == name).map(|&(key, _)| key)
    }

    /// Its name in a link.
    pub fn name(self) -> &'static str {
        KEYS[self as usize].1
    }
}

/// All that the page shows: a text for each [`Key`].
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct View {
    /// One for each of [`KEYS`], in their order.
    values: Vec<String>,
}

impl Default for View {
    fn default() -> Self {
        Self { values: vec![String::new(); KEYS.len()] }
    }
}

/// What a link held, and what was wrong with it.
#[derive(Clone, Debug, PartialEq, Eq, Serialize, Deserialize)]
pub struct Opened {
    /// As much as could be read.
    pub view: View,
    /// A message, if that was not all.
    pub damage: Option<String>,
}

/// The value of [`Key::Domain`].
pub fn domain_name(domain: Domain) -> &'static str {
    ["finite", "nat", "int"][domain as usize]
}

/// What to tell someone who copies a link of this many bytes, if it may not arrive.
pub fn length_warning(bytes: usize) -> Option<String> {
    let risk = match bytes {
        ..=LONGEST_IN_CHAT => return None,
        _ if bytes <= LONGEST_ADDRESS => format!("Some chat and mail programs cut links after {LONGEST_IN_CHAT}"),
        _ => format!("Browsers may refuse links of more than {LONGEST_ADDRESS}"),
    };
    Some(format!("This link has {bytes} characters. {risk}, so it is safer to save a file and send that."))
}

/// The value of [`Key::Cell`] or [`Key::Rows`].
pub fn pair_text(first: i64, second: i64) -> String {
    format!("{first}.{second}")
}

impl View {
    /// A formula over a domain, and nothing else.
    pub fn of(formula: &str, domain: Domain) -> Self {
        Self::default().with(Key::Formula, formula).with(Key::Domain, domain_name(domain))
    }

    /// Empty if the key is absent.
    pub fn get(&self, key: Key) -> &str {
        &self.values[key as usize]
    }

    /// An empty value removes the key.
    pub fn set(&mut self, key: Key, value: impl Into<String>) {
        self.values[key as usize] = value.into();
    }

    /// Removes these keys.
    pub fn remove(&mut self, keys: &[Key]) {
        keys.iter().for_each(|&key| self.set(key, ""));
    }

    /// Whether the key is present.
    pub fn has(&self, key: Key) -> bool {
        !self.get(key).is_empty()
    }

    /// The length of all values together.
    pub fn bytes(&self) -> usize {
        self.values.iter().map(String::len).sum()
    }

    /// Like [`View::set`], for chaining.
    pub fn with(mut self, key: Key, value: impl Into<String>) -> Self {
        self.set(key, value);
        self
    }

    /// With the values that `other` has for these keys.
    pub fn with_those_of(self, other: &Self, keys: &[Key]) -> Self {
        keys.iter().fold(self, |view, &key| view.with(key, other.get(key)))
    }

    /// The keys that are present, with their values.
    pub fn entries(&self) -> impl Iterator<Item = (Key, &str)> {
        KEYS.iter().map(|&(key, _)| (key, self.get(key))).filter(|(_, value)| !value.is_empty())
    }

    /// Whether no key is present.
    pub fn is_empty(&self) -> bool {
        self.entries().next().is_none()
    }

    /// The language of the text.
    pub fn language(&self) -> Language {
        Language::named(self.get(Key::Language)).unwrap_or_default()
    }

    /// Has the text read in a language.
    pub fn set_language(&mut self, language: Language) {
        self.set(Key::Language, if language == Language::default() { "" } else { language.name() });
    }

    /// The chosen domain, which is the language's usual one unless another is named.
    pub fn domain(&self) -> Domain {
        let named = Domain::ALL.into_iter().find(|&domain| domain_name(domain) == self.get(Key::Domain));
        named.unwrap_or(self.language().default_domain())
    }

    /// Small enough that sums of such numbers cannot overflow.
    pub fn number(&self, key: Key) -> Option<i64> {
        number(self.get(key))
    }

    /// Two numbers, as [`pair_text`] writes them.
    pub fn pair(&self, key: Key) -> Option<(i64, i64)> {
        let (first, second) = self.get(key).split_once('.')?;
        Some((number(first)?, number(second)?))
    }

    /// The selected cell, whether or not the model has it.
    pub fn cell(&self) -> Option<Interval> {
        self.pair(Key::Cell).map(|(x, y)| Interval { x, y })
    }

    /// The fragment, without its `#`. It ends in a letter, and has nothing that chat or Markdown would read as markup.
    pub fn encode(&self) -> String {
        let plain = self.pairs_text(NON_ALPHANUMERIC);
        // A solution that is withheld should at least not stand in the address bar for all to read.
        let is_veiled = self.has(Key::Sheet) || self.has(Key::Solutions);
        let packed = (is_veiled || plain.len() > LONGEST_PLAIN)
            .then(|| format!("z={}&", packing::pack(&self.pairs_text(ESCAPED_WHEN_PACKED))));
        let body = packed.filter(|packed| is_veiled || packed.len() < plain.len()).unwrap_or(plain);
        let found = match self.get(Key::Found) {
            "" => String::new(),
            model => format!("in={}&", packing::pack(model)),
        };
        format!("c={}&{body}{found}d={}", self.checksum(), domain_name(self.domain()))
    }

    /// All keys but the two that end a link, each followed by `&`.
    fn pairs_text(&self, escaped: &'static AsciiSet) -> String {
        let pair = |(key, value): (Key, &str)| {
            let is_numeric =
                matches!(key, Key::Step | Key::Cell | Key::Rows) && !value.contains(|c| !"-.0123456789".contains(c));
            format!("{}={}&", key.name(), utf8_percent_encode(value, if is_numeric { CONTROLS } else { escaped }))
        };
        self.entries().filter(|(key, _)| !matches!(key, Key::Found | Key::Domain)).map(pair).collect()
    }

    /// Reads a fragment, with or without its `#`. Unknown keys are ignored.
    pub fn decode(fragment: &str) -> Opened {
        let fragment = fragment.strip_prefix('#').unwrap_or(fragment);
        let field = |name: &str| pairs(fragment).find(|pair| pair.0 == name).map(|pair| pair.1);
        let (unpacked, mut damage) = field("z").map_or((String::new(), None), packing::unpack);
        let mut view = Self::default();
        for (name, value) in pairs(&unpacked).chain(pairs(fragment)) {
            if let Some(key) = Key::named(name).filter(|&key| key != Key::Found) {
                let (text, is_whole) = unescaped(value);
                if !is_whole && key != Key::Domain {
                    damage = damage.or(Some("some of its characters are broken".into()));
                }
                // The domain ends the link, so it picks up the punctuation of the sentence around it.
                view.set(
                    key,
                    if key == Key::Domain { text.trim_end_matches(|c: char| !c.is_alphanumeric()) } else { &text },
                );
            }
        }
        match field("in").map(packing::unpack) {
            Some((model, None)) => view.set(Key::Found, model),
            Some((_, cause)) => damage = damage.or(cause),
            None => {}
        }
        let domain = view.get(Key::Domain);
        if fragment == "c" || field("c").is_some_and(|checksum| domain.is_empty() || checksum != view.checksum()) {
            damage = damage.or(Some("it was cut short or changed on the way".into()));
        } else if !domain.is_empty() && domain != domain_name(view.domain()) {
            damage = damage.or(Some("its domain is none of finite, nat and int".into()));
        } else if view.has(Key::Language) && Language::named(view.get(Key::Language)).is_none() {
            damage = damage.or(Some("its language is none of mpnl, ltl and mltl".into()));
        }
        Opened {
            view,
            damage: damage.map(|cause| format!("This link is damaged: {cause}. Here is what could be read.")),
        }
    }

    /// Covers the written text, whose loss would change the meaning without a sign. This is FNV-1a, folded to 16 bits.
    pub(super) fn checksum(&self) -> String {
        let texts = [Key::Formula, Key::Sentence, Key::Task, Key::Solution, Key::Model].map(|key| self.get(key));
        // These count only where they are present, so that links from before them keep their checksums.
        let of_sheet = [Key::Sheet, Key::Answers].map(|key| self.get(key)).into_iter().filter(|text| !text.is_empty());
        let bytes = texts.into_iter().chain(of_sheet).flat_map(|text| text.bytes().chain([0]));
        let hash = bytes.fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
        format!("{:04x}", (hash >> 16) ^ (hash & 0xffff))
    }
}

/// The text without a last escape or character that was cut in two, and whether all of it could be read.
fn unescaped(value: &str) -> (String, bool) {
    let is_cut = |rest: &str| rest.len() < 2 && rest.bytes().all(|byte| byte.is_ascii_hexdigit());
    let kept = value.rsplit_once('%').filter(|(_, rest)| is_cut(rest)).map_or(value, |(start, _)| start);
    match String::from_utf8(percent_decode_str(kept).collect()) {
        Ok(text) => (text, kept.len() == value.len()),
        Err(error) => (String::from_utf8_lossy(error.as_bytes()).trim_end_matches('\u{fffd}').into(), false),
    }
}

fn number(text: &str) -> Option<i64> {
    text.parse().ok().filter(|number: &i64| number.unsigned_abs() < 1 << 53)
}

fn pairs(fragment: &str) -> impl Iterator<Item = (&str, &str)> {
    fragment.split('&').filter_map(|pair| pair.split_once('='))
}
