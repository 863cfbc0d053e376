//! Reads names, so that `p_1`, `p₁`, `p_{1}` and `𝑝₁` are one letter.

use unicode_ident::{is_xid_continue, is_xid_start};

use super::cursor::Scanner;
use super::spelling::{self, Command, command_name};
use super::symbol::{Bracket, Symbol};

/// A subscript is joined to no name longer than this, which keeps scanning linear.
const LONGEST_STEM: usize = 1024;
/// Nor is one looked for inside more braces than this, since each attempt that fails is read again.
const DEEPEST_SUBSCRIPT: usize = 12;

fn is_plain(byte: u8) -> bool {
    byte.is_ascii_alphanumeric() || byte == b'_'
}

fn starts_name(c: char) -> bool {
    c == '_' || is_xid_start(c)
}

/// Unicode allows the middle dot in names, but in a formula it is an operator.
fn continues_name(c: char) -> bool {
    c != '·' && is_xid_continue(c)
}

impl Scanner<'_> {
    /// Reads the subscript of a diamond or box, if `c` starts one.
    pub(super) fn side(&mut self, c: char) -> bool {
        let is_brace = |index| self.out.symbol(index) == Symbol::Open(Bracket::Curly);
        let Some(index) = (0..self.out.symbols.len()).rev().take(3).find(|&index| !is_brace(index)) else {
            return false;
        };
        let Symbol::Modal(shape, None) = self.out.symbol(index) else { return false };
        if c == '_' {
            self.bump();
            self.typography.subscript = true;
            return true;
        }
        let rest = self.rest();
        let is_ell = rest.strip_prefix('\\').map(command_name) == Some("ell");
        let length = if is_ell { "\\ell".len() } else { rest.find(|c| !is_xid_continue(c)).unwrap_or(rest.len()) };
        let word = if is_ell { "l".into() } else { normalize(&rest[..length]) };
        let lowered = self.typography.subscript
            || spelling::from_subscript(c).is_some()
            || matches!(c, 'ᴬ' | 'ᴮ' | 'ᴰ' | 'ᴱ' | 'ᴳ' | 'ᴼ');
        let Some(side) = word.chars().next().filter(char::is_ascii_alphabetic) else { return false };
        let operand = &word[1..];
        // `◇rp` is how a PDF gives `◇ᵣp`, but `◇req` may be a bare diamond before `req`.
        let touches = self.out.span(index).end == self.at;
        let is_short = operand.chars().filter(|c| c.is_alphabetic()).count() == 1;
        let is_glued = touches && matches!(side, 'r' | 'l') && (is_short || spelling::keyword(operand).is_some());
        // In `□ₗeft` the subscript ends where the letters rise again.
        if is_ell || matches!(&*word, "right" | "left") && spelling::from_subscript(c).is_none() && lowered {
            self.at += length;
        } else if lowered || is_glued || operand.is_empty() && matches!(side, 'r' | 'l' | 'R' | 'L') {
            self.bump();
        } else {
            return false;
        }
        // The symbol moves behind the braces that were opened since, to be their contents.
        let mut modal = self.out.symbols[index];
        (modal.symbol, modal.end) = (Symbol::Modal(shape, Some(side)), self.at as u32);
        self.out.symbols[index].symbol = Symbol::Blank;
        self.out.symbols.push(modal);
        self.typography.subscript = false;
        true
    }

    /// Reads a name, if `c` starts one or continues the one before a closing brace.
    pub(super) fn word(&mut self, c: char) -> bool {
        let continues = matches!(c, '_' | '\'') || spelling::from_subscript(c).is_some() || self.raised_prime() > 0;
        if continues && self.follows_word() {
            let stem = self.out.name(self.out.symbols.len() - 1).to_owned();
            if let Some(word) = self.out.symbols.pop() {
                self.start = word.start as usize;
                // The shorter name is not needed again, and keeping each would take quadratic memory.
                if word.symbol == Symbol::Word((self.out.respelt.len() as u32).checked_sub(1)) {
                    self.out.respelt.pop();
                }
            }
            self.finish_word(stem);
            return true;
        }
        if self.rest().starts_with("\\_") {
            self.finish_word(String::new());
            return true;
        }
        if !starts_name(c) {
            return false;
        }
        let rest = self.rest().as_bytes();
        let length = rest.iter().take_while(|&&byte| is_plain(byte)).count();
        if rest.get(length).is_none_or(|next| next.is_ascii() && !matches!(next, b'\'' | b'{' | b'\\' | b'^')) {
            self.at += length;
            self.push(Symbol::Word(None));
        } else {
            self.finish_word(String::new());
        }
        true
    }

    /// Whether a subscript here would belong to the last symbol.
    pub(super) fn follows_word(&self) -> bool {
        let last = self.out.symbols.len().wrapping_sub(1);
        (1..LONGEST_STEM).contains(&self.out.name(last).len())
            && (self.out.span(last).end == self.at || self.rest().starts_with("_{"))
    }

    /// Reads the rest of a name. Primes move to its end, since `p'_1` and `p_1'` look the same.
    pub(super) fn finish_word(&mut self, mut name: String) {
        let mut primes = name.len() - name.trim_end_matches('\'').len();
        name.truncate(name.len() - primes);
        // After a prime, a subscript or a command, a letter starts the next word.
        let mut open = name.is_empty();
        let mut lowered = false;
        while let Some(c) = self.peek() {
            let raised_prime = self.raised_prime();
            if let Some(plain) = spelling::from_subscript(c) {
                name.extend((!lowered).then_some('_').into_iter().chain([plain]));
                (open, lowered) = (false, true);
                self.bump();
            } else if matches!(c, '\'' | '″' | '‴') {
                primes += 1 + usize::from(c != '\'') + usize::from(c == '‴');
                open = false;
                self.bump();
            } else if raised_prime > 0 {
                (primes, open) = (primes + 1, false);
                self.at += raised_prime;
            } else if self.eat("_") || self.eat("\\_") {
                name.push('_');
                open = !self.latex_subscript(&mut name);
            } else if open && continues_name(c) {
                name.push(c);
                self.bump();
            } else {
                break;
            }
        }
        if !name.is_ascii() {
            name = normalize(&name);
            name.retain(continues_name);
        }
        if !name.starts_with(starts_name) {
            return self.push(Symbol::Unknown);
        }
        name.extend(std::iter::repeat_n('\'', primes));
        self.out.respelt.push(name);
        self.push(Symbol::Word(Some(self.out.respelt.len() as u32 - 1)));
    }

    /// The length of the `^\prime` that comes next, or 0.
    fn raised_prime(&self) -> usize {
        let rest = self.rest();
        ["^\\prime", "^{\\prime}", "^{'}"].iter().find(|prime| rest.starts_with(**prime)).map_or(0, |prime| prime.len())
    }

    /// Reads a subscript such as `{12}`, `{i,j}`, `{\mathit{in}}` or `\alpha`, if one comes next.
    fn latex_subscript(&mut self, name: &mut String) -> bool {
        let (before, stem) = (self.at, name.len());
        let mut depth = 0;
        while let Some(c) = self.peek().filter(|_| self.at - before < LONGEST_STEM) {
            self.bump();
            match c {
                '{' if depth < DEEPEST_SUBSCRIPT => depth += 1,
                '}' if depth > 0 => depth -= 1,
                '\\' if depth > 0 && self.eat("_") => name.push('_'),
                '\\' => {
                    let command = command_name(self.rest());
                    self.at += command.len();
                    match spelling::latex_command(command) {
                        Some(Command::Letter(letter)) => name.push(letter),
                        Some(Command::Font | Command::Blank) => continue,
                        _ => break,
                    }
                }
                ',' if depth > 0 => name.push('_'),
                ' ' if depth > 0 => {}
                _ if depth > 0 && continues_name(c) => name.push(c),
                _ => break,
            }
            if depth == 0 {
                return true;
            }
        }
        self.at = before;
        name.truncate(stem);
        false
    }
}

/// Unicode's compatibility form NFKC, in which accents are composed and `𝑝` is `p`.
fn normalize(text: &str) -> String {
    if text.is_ascii() {
        return text.to_owned();
    }
    // A browser has the tables already, and they are large.
    #[cfg(target_arch = "wasm32")]
    return js_sys::JsString::from(text).normalize("NFKC").into();
    #[cfg(not(target_arch = "wasm32"))]
    unicode_normalization::UnicodeNormalization::nfkc(text).collect()
}
