//! Names and other text of the user's in LaTeX that pdflatex compiles, with no package of its own.
//!
//! Its standard fonts have Latin letters, most of them with accents, and in math mode Greek ones. Any other character
//! is set as its code, so `Δt` is `\mathit{\Delta t}` and `火` is `\mathit{\mathrm{U{+}706B}}`.

use std::fmt::Write;

use super::scan::spelling::{Command, command_name, latex_command, latex_letter};

const CODE: &str = "\\mathrm{U{+}";
const ACCENTED: &str = "\\textit{";

/// Whether this is a Latin letter outside ASCII that the standard text fonts can set.
fn is_accented(c: char) -> bool {
    matches!(c, 'À'..='ž') && !"×÷ÐðÞþĄąĐđĘęĦħĮįĸĿŀŉŊŋŦŧŲų".contains(c)
}

/// The command for a Greek letter.
fn greek(c: char) -> Option<&'static str> {
    latex_letter(c).filter(|_| !c.is_ascii())
}

/// A sign in the math mode of plain LaTeX, or nothing.
fn symbol(c: char) -> &'static str {
    match c {
        '−' => "-",
        '<' => "<",
        '>' => ">",
        '|' => "|",
        '\\' => r"\backslash",
        '\'' | '′' => "{}'",
        '≤' => r"\leq",
        '≥' => r"\geq",
        '≠' => r"\neq",
        '≡' => r"\equiv",
        '∈' => r"\in",
        '∞' => r"\infty",
        '×' => r"\times",
        '·' => r"\cdot",
        '↑' => r"\uparrow",
        '←' => r"\leftarrow",
        '→' => r"\rightarrow",
        '↔' => r"\leftrightarrow",
        '¬' => r"\neg",
        '∧' => r"\land",
        '∨' => r"\lor",
        '⊤' => r"\top",
        '⊥' => r"\bot",
        '⊨' => r"\models",
        '⟨' => r"\langle",
        '⟩' => r"\rangle",
        '◇' => r"\diamondsuit",
        '□' => r"\sqcap\llap{$\sqcup$}",
        'ᵣ' => "{}_r",
        'ₗ' => "{}_l",
        'ℕ' => r"\mathbf{N}",
        'ℤ' => r"\mathbf{Z}",
        _ => "",
    }
}

/// A name without its index and primes, for math mode. It reads back as the same name.
pub(super) fn latex_stem(stem: &str) -> String {
    let only = stem.chars().next().filter(|first| first.len_utf8() == stem.len());
    let is_plain = |c: char| c.is_ascii_alphanumeric() || c == '_';
    match only.map(|c| (c, greek(c))) {
        Some((c, _)) if c.is_ascii_alphabetic() => return c.into(),
        Some((_, Some(command))) => return format!("\\{command}"),
        _ if !stem.is_ascii() && stem.chars().all(|c| is_plain(c) || is_accented(c)) => {
            return format!("{ACCENTED}{}}}", latex_text(stem));
        }
        // Only LTL has such names, as in `"x > 3"`.
        _ if stem.chars().any(|c| c.is_ascii() && !is_plain(c)) => return format!("\\texttt{{{}}}", latex_text(stem)),
        _ => {}
    }
    let mut out = String::from("\\mathit{");
    for c in stem.chars() {
        _ = match greek(c) {
            Some(command) => write!(out, "\\{command} "),
            None if c == '_' => write!(out, "\\_"),
            None if c.is_ascii() => write!(out, "{c}"),
            None if is_accented(c) => write!(out, "{ACCENTED}{c}}}"),
            None => write!(out, "{CODE}{:04X}}}", u32::from(c)),
        };
    }
    out.trim_end().to_owned() + "}"
}

/// Any text, for text mode.
pub fn latex_text(text: &str) -> String {
    let mut out = String::new();
    for c in text.chars() {
        _ = match (c, greek(c)) {
            (_, Some(command)) => write!(out, "\\ensuremath{{\\{command}}}"),
            ('#' | '$' | '%' | '&' | '_' | '{' | '}', _) => write!(out, "\\{c}"),
            _ if !symbol(c).is_empty() => write!(out, "\\ensuremath{{{}}}", symbol(c)),
            ('₀'..='₉', _) => write!(out, "\\ensuremath{{{{}}_{}}}", u32::from(c) - u32::from('₀')),
            ('\u{a0}', _) => write!(out, "\\,"),
            ('“', _) => write!(out, "``"),
            ('”' | '"', _) => write!(out, "''"),
            ('^' | '~', _) => write!(out, "\\{c}{{}}"),
            ('…', _) => write!(out, "\\ldots{{}}"),
            _ if c.is_whitespace() || c.is_control() => write!(out, " "),
            _ if c.is_ascii() || is_accented(c) => write!(out, "{c}"),
            _ => write!(out, "\\ensuremath{{{CODE}{:04X}}}}}", u32::from(c)),
        };
    }
    out
}

/// The name in the braces that start `text`, and their length, if [`latex_stem`] wrote it in several kinds of pieces.
pub(super) fn read_name(text: &str) -> Option<(String, usize)> {
    let (mut rest, mut name, mut has_code) = (text.strip_prefix('{')?, String::new(), false);
    while !rest.starts_with('}') {
        let (c, after) = if let Some(code) = rest.strip_prefix(CODE) {
            let (digits, after) = code.split_at(code.bytes().take_while(u8::is_ascii_hexdigit).count());
            has_code = true;
            (char::from_u32(u32::from_str_radix(digits, 16).ok()?)?, after.strip_prefix('}')?)
        } else if let Some(accented) = rest.strip_prefix(ACCENTED) {
            let c = accented.chars().next().filter(|&c| is_accented(c))?;
            (c, accented[c.len_utf8()..].strip_prefix('}')?)
        } else if let Some(after) = rest.strip_prefix("\\_") {
            ('_', after)
        } else if let Some(command) = rest.strip_prefix('\\') {
            let Command::Letter(c) = latex_command(command_name(command))? else { return None };
            let after = &command[command_name(command).len()..];
            (c, after.strip_prefix(' ').unwrap_or(after))
        } else {
            (rest.chars().next().filter(char::is_ascii_alphanumeric)?, &rest[1..])
        };
        name.push(c);
        rest = after;
    }
    let is_in_pieces = has_code || !name.is_ascii() && name.chars().count() > 1;
    is_in_pieces.then(|| (name, text.len() - rest.len() + 1))
}
