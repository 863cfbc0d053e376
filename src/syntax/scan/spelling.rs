//! The tables of spellings: look-alike characters, Unicode operators, LaTeX commands and keywords.

use super::symbol::{Bracket, Shape, Symbol};
use crate::syntax::formula::Comparison::{self, AtLeast, AtMost, Equal, Greater, Less};

/// Characters that leave no trace on the screen.
pub fn is_invisible(c: char) -> bool {
    matches!(c,
        '\u{ad}' | '\u{34f}' | '\u{61c}' | '\u{115f}' | '\u{1160}' | '\u{180b}'..='\u{180f}' | '\u{200b}'..='\u{200f}'
        | '\u{202a}'..='\u{202e}' | '\u{2060}'..='\u{206f}' | '\u{3164}' | '\u{fe00}'..='\u{fe0f}' | '\u{feff}'
        | '\u{ffa0}' | '\u{e0000}'..='\u{e01ef}')
}

/// The ASCII character that `c` looks like, or else `c`.
pub fn plain(c: char) -> char {
    let shifted = |first: char, to: char| char::from_u32(c as u32 - first as u32 + to as u32).unwrap_or(c);
    match c {
        '！'..='～' => shifted('！', '!'),
        '𝟎'..='𝟿' => char::from(b'0' + ((c as u32 - '𝟎' as u32) % 10) as u8),
        '‐'..='―' | '−' | '﹣' | '₋' => '-',
        '⟨' | '\u{2329}' | '\u{3008}' | '‹' | '❬' | '❮' | '❰' | '⧼' | '˂' | '﹤' => '<',
        '⟩' | '\u{232a}' | '\u{3009}' | '›' | '❭' | '❯' | '❱' | '⧽' | '˃' | '﹥' => '>',
        '′' | '’' | 'ʹ' | 'ʼ' | '´' => '\'',
        '∣' | '¦' | '│' | 'ǀ' => '|',
        '∼' | '˜' => '~',
        '₌' | '﹦' => '=',
        '﹠' => '&',
        'ǃ' => '!',
        '\u{37e}' => ';',
        '。' => '.',
        '\u{2800}' => ' ',
        _ => c,
    }
}

/// The character of which `c` is the subscript form.
pub fn from_subscript(c: char) -> Option<char> {
    lookup(c, "₀₁₂₃₄₅₆₇₈₉ₐₑₕᵢⱼₖₗₘₙₒₚᵣₛₜᵤᵥₓ", "0123456789aehijklmnoprstuvx")
}

/// The digit of which `c` is the superscript form.
pub fn from_superscript(c: char) -> Option<char> {
    lookup(c, "⁰¹²³⁴⁵⁶⁷⁸⁹", "0123456789")
}

/// The Latin letter from which this Cyrillic or Greek one cannot be told on the screen.
pub fn latin_twin(c: char) -> Option<char> {
    lookup(c, "аеорсухіјѕԛАВЕКМНОРСТХІЈЅοΑΒΕΖΗΙΚΜΝΟΡΤΥΧ", "aeopcyxijsqABEKMHOPCTXIJSoABEZHIKMNOPTYX")
}

fn lookup(c: char, from: &str, to: &str) -> Option<char> {
    if c.is_ascii() { None } else { from.chars().zip(to.chars()).find(|pair| pair.0 == c).map(|pair| pair.1) }
}

/// The operator that a character outside ASCII stands for.
pub fn unicode_operator(c: char) -> Option<Symbol> {
    Some(match c {
        '¬' | '￢' | '⌐' | '⫬' => Symbol::Not,
        '∧' | '⋀' | '˄' | '⌃' => Symbol::And,
        '∨' | '⋁' | '˅' | '∥' | '‖' => Symbol::Or,
        '→' | '⇒' | '⟶' | '⟹' | '⊃' | '➔' | '➝' | '➞' | '➜' | '➡' | '⇾' | '⭢' | '⇨' | '￫' | '🡒' => {
            Symbol::Implies
        }
        '↔' | '⇔' | '⟷' | '⟺' | '≡' | '⇿' | '⬌' | '⬄' | '⭤' => Symbol::Iff,
        '↝' | '⇝' | '⤳' => Symbol::LeadsTo,
        '←' | '⇐' | '⟵' | '⟸' => Symbol::ImpliedBy,
        '⊕' | '⊻' | '↮' | '⇎' | '≢' => Symbol::Xor,
        '⊨' | '⊢' | '⊩' | '⊧' | '∴' => Symbol::Turnstile,
        '⊤' | '⟙' => Symbol::Truth(true),
        '⊥' | '⟘' | '⟂' => Symbol::Truth(false),
        '◇' | '◊' | '⋄' | '♢' | '♦' | '◆' | '⬦' | '⬨' | '⟠' | '⧫' => {
            Symbol::Modal(Shape::Diamond, None)
        }
        '□' | '◻' | '☐' | '▢' | '◽' | '⬜' | '▫' | '■' | '◼' => Symbol::Modal(Shape::Box, None),
        '○' | '◯' => Symbol::Next,
        '≤' | '⩽' | '≦' | '≯' => Symbol::Compare(AtMost),
        '≥' | '⩾' | '≧' | '≮' => Symbol::Compare(AtLeast),
        '≰' => Symbol::Compare(Greater),
        '≱' => Symbol::Compare(Less),
        '≠' => Symbol::Unequal,
        '≔' | '≝' | '≜' => Symbol::Define,
        '·' | '⋅' | '×' | '∗' | '•' => Symbol::Times,
        '¯' | '‾' => Symbol::Overline,
        '∈' | '∊' => Symbol::In,
        '∉' => Symbol::NotIn,
        '∞' => Symbol::Infinity,
        '‥' => Symbol::Dots,
        '÷' => Symbol::Slash,
        '∀' => Symbol::ForAll,
        '∃' => Symbol::Exists,
        _ => return None,
    })
}

/// What a LaTeX command does to a formula.
#[derive(Clone, Copy)]
pub enum Command {
    /// Stands for an operator or a bracket.
    Symbol(Symbol),
    /// Starts a name.
    Letter(char),
    /// `len`, with the comparison that the paper's macro implies.
    Len(Option<Comparison>),
    /// Changes the look of its argument only.
    Font,
    /// Changes the size of the bracket after it.
    Size,
    /// Spacing, or a change of style.
    Blank,
    /// Like `Blank`, with an argument that is no part of the formula.
    BlankWithArgument,
}

/// What the LaTeX command of this name does, if it is known.
pub fn latex_command(name: &str) -> Option<Command> {
    let symbol = match name {
        "neg" | "lnot" | "not" | "sim" | "textlnot" => Symbol::Not,
        "wedge" | "land" | "and" | "with" => Symbol::And,
        "vee" | "lor" | "or" | "vel" | "mid" | "vert" => Symbol::Or,
        "to" | "rightarrow" | "Rightarrow" | "longrightarrow" | "Longrightarrow" | "implies" | "supset" | "limp"
        | "rarr" | "rArr" => Symbol::Implies,
        "leftrightarrow" | "Leftrightarrow" | "longleftrightarrow" | "Longleftrightarrow" | "iff" | "equiv"
        | "liff" | "harr" | "hArr" => Symbol::Iff,
        "leftarrow" | "Leftarrow" | "longleftarrow" | "Longleftarrow" | "impliedby" | "gets" => Symbol::ImpliedBy,
        "leadsto" | "rightsquigarrow" => Symbol::LeadsTo,
        "oplus" | "veebar" => Symbol::Xor,
        "models" | "mmodels" | "vDash" | "vdash" | "Vdash" | "therefore" => Symbol::Turnstile,
        "top" | "true" => Symbol::Truth(true),
        "bot" | "perp" | "false" => Symbol::Truth(false),
        "Diamond" | "diamond" | "lozenge" | "diamondsuit" | "Diamondblack" | "blacklozenge" => {
            Symbol::Modal(Shape::Diamond, None)
        }
        "Box" | "square" | "Square" | "blacksquare" => Symbol::Modal(Shape::Box, None),
        "dr" => Symbol::Modal(Shape::Diamond, Some('r')),
        "dl" => Symbol::Modal(Shape::Diamond, Some('l')),
        "Dr" => Symbol::Modal(Shape::Box, Some('r')),
        "Dl" => Symbol::Modal(Shape::Box, Some('l')),
        "G" => Symbol::Modal(Shape::Box, Some('G')),
        "bigcirc" | "Circle" | "ocircle" => Symbol::Next,
        "lt" | "langle" | "textless" | "ngeq" => Symbol::Compare(Less),
        "gt" | "rangle" | "textgreater" | "nleq" => Symbol::Compare(Greater),
        "le" | "leq" | "leqslant" | "leqq" | "ngtr" => Symbol::Compare(AtMost),
        "ge" | "geq" | "geqslant" | "geqq" | "nless" => Symbol::Compare(AtLeast),
        "eq" => Symbol::Compare(Equal),
        "ne" | "neq" => Symbol::Unequal,
        "coloneqq" | "coloneq" | "triangleq" => Symbol::Define,
        "lparen" => Symbol::Open(Bracket::Round),
        "rparen" => Symbol::Close(Bracket::Round),
        "lbrack" => Symbol::Open(Bracket::Square),
        "rbrack" => Symbol::Close(Bracket::Square),
        "lbrace" => Symbol::Open(Bracket::Curly),
        "rbrace" => Symbol::Close(Bracket::Curly),
        "overline" | "bar" | "widebar" => Symbol::Overline,
        "cdot" | "times" => Symbol::Times,
        "in" => Symbol::In,
        "notin" => Symbol::NotIn,
        "infty" => Symbol::Infinity,
        "colon" => Symbol::Colon,
        "forall" => Symbol::ForAll,
        "exists" => Symbol::Exists,
        _ => return latex_decoration(name),
    };
    Some(Command::Symbol(symbol))
}

fn latex_decoration(name: &str) -> Option<Command> {
    Some(match name {
        "len" => Command::Len(None),
        "lenlt" => Command::Len(Some(Less)),
        "leneq" => Command::Len(Some(Equal)),
        "mathsf" | "mathrm" | "mathit" | "mathbf" | "mathtt" | "mathcal" | "mathnormal" | "boldsymbol" | "bm"
        | "mit" | "text" | "textsf" | "textrm" | "textit" | "textbf" | "texttt" | "textsc" | "textnormal" | "emph"
        | "mbox" | "hbox" | "operatorname" | "ensuremath" | "mathop" | "mathbin" | "mathrel" | "mathord"
        | "mathopen" | "mathclose" => Command::Font,
        "left" | "right" | "middle" | "big" | "Big" | "bigg" | "Bigg" | "bigl" | "bigr" | "bigm" | "Bigl" | "Bigr"
        | "Bigm" | "biggl" | "biggr" | "Biggl" | "Biggr" | "mleft" | "mright" => Command::Size,
        "quad" | "qquad" | "enspace" | "enskip" | "thinspace" | "medspace" | "thickspace" | "negthinspace"
        | "space" | "hfill" | "newline" | "allowbreak" | "nobreak" | "nonumber" | "notag" | "displaystyle"
        | "textstyle" | "scriptstyle" | "limits" | "nolimits" | "small" | "footnotesize" | "large" | "Large" | "sf"
        | "rm" | "it" | "bf" | "tt" | "cal" | "xspace" => Command::Blank,
        "begin" | "end" | "hspace" | "vspace" | "mspace" | "phantom" | "hphantom" | "vphantom" | "label" | "tag"
        | "color" | "textcolor" => Command::BlankWithArgument,
        _ => Command::Letter(GREEK.iter().find(|entry| entry.0 == name)?.1),
    })
}

/// The command that LaTeX has for this letter.
pub fn latex_letter(c: char) -> Option<&'static str> {
    GREEK.iter().find(|entry| entry.1 == c).map(|entry| entry.0)
}

#[rustfmt::skip]
const GREEK: [(&str, char); 39] = [
    ("alpha", 'α'), ("beta", 'β'), ("gamma", 'γ'), ("delta", 'δ'), ("varepsilon", 'ε'), ("epsilon", 'ε'), ("zeta", 'ζ'),
    ("eta", 'η'), ("theta", 'θ'), ("vartheta", 'θ'), ("iota", 'ι'), ("kappa", 'κ'), ("lambda", 'λ'), ("mu", 'μ'),
    ("nu", 'ν'), ("xi", 'ξ'), ("pi", 'π'), ("rho", 'ρ'), ("varrho", 'ρ'), ("sigma", 'σ'), ("tau", 'τ'),
    ("upsilon", 'υ'), ("varphi", 'φ'), ("phi", 'φ'), ("chi", 'χ'), ("psi", 'ψ'), ("omega", 'ω'), ("Gamma", 'Γ'),
    ("Delta", 'Δ'), ("Theta", 'Θ'), ("Lambda", 'Λ'), ("Xi", 'Ξ'), ("Pi", 'Π'), ("Sigma", 'Σ'), ("Upsilon", 'Υ'),
    ("Phi", 'Φ'), ("Psi", 'Ψ'), ("Omega", 'Ω'), ("ell", 'l'),
];

/// Whether a word is reserved, and so names no letter.
pub fn is_keyword(word: &str) -> bool {
    keyword(word).is_some()
}

/// The symbol that a word stands for, in any case.
pub fn keyword(word: &str) -> Option<Symbol> {
    let mut lower = [0; 7];
    let lower = lower.get_mut(..word.len())?;
    lower.copy_from_slice(word.as_bytes());
    lower.make_ascii_lowercase();
    Some(match &*lower {
        b"true" => Symbol::Truth(true),
        b"false" => Symbol::Truth(false),
        b"pi" | b"\xcf\x80" => Symbol::Pi,
        b"len" => Symbol::Len,
        b"let" => Symbol::Let,
        b"not" => Symbol::Not,
        b"and" => Symbol::And,
        b"or" => Symbol::Or,
        b"implies" => Symbol::Implies,
        b"iff" => Symbol::Iff,
        _ => return None,
    })
}

/// The name of the LaTeX command whose backslash came just before `text`.
pub fn command_name(text: &str) -> &str {
    &text[..text.bytes().take_while(u8::is_ascii_alphabetic).count()]
}
