//! Names the likely cause of a syntax error, and its fix.

use super::diagnostic::quote;
use super::scan::spelling;
use super::scan::{Bracket, Scanned, Symbol};
use super::{Comparison, Diagnostic, MAX_NESTING, Span};

const CONNECTIVES: &str = "the connectives are !, &, |, -> and <->";

/// The symbol at `index`, to follow the word "found".
pub fn found(source: &Scanned, index: usize) -> String {
    if source.symbol(index) == Symbol::End { "the end of the text".into() } else { quote(source.written(index)) }
}

/// Whether this symbol may follow a complete operand.
pub fn ends_operand(symbol: Symbol) -> bool {
    use Symbol::{And, Close, End, Iff, Implies, Or, Semicolon};
    matches!(symbol, And | Or | Implies | Iff | Close(_) | Semicolon | End)
}

/// A symbol that starts no token.
pub fn stray(source: &Scanned, index: usize) -> Diagnostic {
    let (span, shown) = (source.span(index), found(source, index));
    let error = |message: &str, help: &str| Diagnostic::new(span.clone(), format!("{shown} {message}"), help);
    let next = source.symbol(index + 1);
    let after_name = index > 0 && matches!(source.symbol(index - 1), Symbol::Word(_));
    let before_number = matches!(next, Symbol::Number(_));
    match source.symbol(index) {
        Symbol::Number(value @ (0 | 1)) if ends_operand(next) => {
            error("is a number, not a formula", "write true or false").replace(if value == 1 {
                "true"
            } else {
                "false"
            })
        }
        Symbol::Number(_) => error("is a number, not a formula", "compare it with `len`; a name starts with a letter"),
        Symbol::Minus => {
            Diagnostic::new(source.spanning(index, index + 1), "a length cannot be negative", "lengths start at 0")
        }
        Symbol::Compare(_) | Symbol::Unequal if after_name && before_number => {
            let name = source.span(index - 1);
            let message = format!("{} is a letter, which is true or false", found(source, index - 1));
            Diagnostic::new(name, message, "only `len` can be compared with a number").replace("len")
        }
        Symbol::Compare(Comparison::Equal) | Symbol::Define if after_name && starts_statement(source, index - 1) => {
            let start = source.span(index - 1).start;
            error("neither defines nor compares here", "start a definition with `let`; for equivalence write <->")
                .edit(start..start, "let ")
        }
        Symbol::Compare(Comparison::Equal) => {
            error("compares lengths only", "for equivalence write <->").replace("<->")
        }
        Symbol::Compare(Comparison::Less) if next == Symbol::Minus => reversed(source.spanning(index, index + 1)),
        Symbol::ImpliedBy => reversed(span),
        Symbol::Compare(Comparison::Greater) if index > 0 && source.symbol(index - 1) == Symbol::Minus => {
            error("is apart from its `-`", "write -> without a space").edit(source.spanning(index - 1, index), "->")
        }
        Symbol::Compare(_) => {
            error("belongs to no modality, arrow or length", "write, for example, <r>p, p -> q or len<3")
        }
        Symbol::Unequal | Symbol::Xor => exclusive_or(span),
        Symbol::Tilde => {
            error("is a space in LaTeX and a negation elsewhere", "write \\neg for a negation, or remove it")
                .replace(" ")
        }
        Symbol::Caret if before_number || span.is_empty() => {
            let span = source.spanning(index, index + 1);
            Diagnostic::new(span, "a name cannot have a superscript", "use a subscript, as in p_1, or a prime")
        }
        Symbol::Caret => error("could be \"and\" or \"exclusive or\"", "write & for \"and\"").replace("&"),
        Symbol::Times | Symbol::Comma => error("is not a connective", "write & for \"and\"").replace(" & "),
        Symbol::Plus => error("is not a connective", "write | for \"or\"").replace("|"),
        Symbol::Overline => error("could be a negation or part of a name", "write ! for a negation").replace("!"),
        Symbol::Next => temporal(span.clone(), "X").unwrap_or_else(|| error("is not part of MPNL", CONNECTIVES)),
        Symbol::Turnstile => error("is not part of a formula", "write an implication, and ask whether it is valid"),
        Symbol::ForAll | Symbol::Exists => quantifier(source, index),
        Symbol::Unknown => unknown(span.clone(), source.written(index)),
        _ => error("has no meaning here", "remove it; statements are separated by `;`").replace(""),
    }
}

fn starts_statement(source: &Scanned, index: usize) -> bool {
    index == 0 || source.symbol(index - 1) == Symbol::Semicolon
}

fn quantifier(source: &Scanned, index: usize) -> Diagnostic {
    let message = format!("{} is a quantifier, and MPNL has none", found(source, index));
    Diagnostic::new(source.span(index), message, "use [G] or <G>, or enter it as a first-order sentence")
}

fn reversed(span: Span) -> Diagnostic {
    Diagnostic::new(span, "implications point to the right", "swap the two sides and write ->, or write <->")
}

fn exclusive_or(span: Span) -> Diagnostic {
    Diagnostic::new(span, "there is no connective for \"exclusive or\"", "write !(a <-> b)")
}

/// Characters that the scanner has no symbol for.
pub fn unknown(span: Span, written: &str) -> Diagnostic {
    let error =
        |message: &str, help: &str| Diagnostic::new(span.clone(), format!("{} {message}", quote(written)), help);
    let entity = |plain: &str| error("is HTML's way to write a character", "write the character itself").replace(plain);
    match written {
        "&amp;" => entity("&"),
        "&lt;" => entity("<"),
        "&gt;" => entity(">"),
        "&nbsp;" => entity(" "),
        "#" | "%" => error("starts no comment here", "comments start with //").replace("//"),
        "\"" | "'" | "’" | "‘" | "“" | "”" => error("is a quotation mark", "remove it").replace(""),
        "\u{fffd}" => error("stands for a character that was lost in copying", "type the operator again"),
        "…" | "\\dots" | "\\ldots" | "\\cdots" | "\\bigwedge" | "\\bigvee" => {
            error("abbreviates a list of formulas", "write each of them out")
        }
        _ if written.starts_with("/*") => {
            Diagnostic::new(span.clone(), "this comment is never closed", "end it with */")
                .edit(span.end..span.end, "*/")
        }
        _ if written.starts_with('\\') => error(
            "is not a LaTeX command that MPNL knows",
            "use \\neg, \\wedge, \\vee, \\to, \\leftrightarrow, \\Diamond_r, \\Box_l and their like",
        ),
        _ => {
            let code = written.chars().next().map_or(0, u32::from);
            error(&format!("(U+{code:04X}) has no meaning in a formula"), CONNECTIVES).replace("")
        }
    }
}

/// The error for an operator of linear temporal logic, if `name` is one.
fn temporal(span: Span, name: &str) -> Option<Diagnostic> {
    let (meaning, help, fix) = match name {
        "G" | "always" | "globally" => {
            ("always", "write [G] for every interval, or [r][r] for every later one", Some("[G]"))
        }
        "F" | "eventually" | "finally" => {
            ("eventually", "write <r><r> for some later interval, or <G> for some interval", Some("<r><r>"))
        }
        "H" | "historically" => ("always before", "write [l][l] for every earlier interval", Some("[l][l]")),
        "O" | "P" | "once" => ("once", "write <l><l> for some earlier interval", Some("<l><l>")),
        "X" | "next" => ("next", "write <r>(len=1 & <r>(pi & p)) for p at the next point", None),
        "Y" | "previous" => ("yesterday", "write <l>(len=1 & <l>(pi & p)) for p at the previous point", None),
        "GF" => ("always eventually", "write [r][r]<r><r>", Some("[r][r]<r><r>")),
        "FG" => ("eventually always", "write <r><r>[r][r]", Some("<r><r>[r][r]")),
        _ => return None,
    };
    let error = Diagnostic::new(span, format!("\"{meaning}\" is an operator of LTL, not of MPNL"), help);
    Some(match fix {
        Some(fix) => error.replace(fix),
        None => error,
    })
}

/// An operand at the symbol `index` that follows another with no connective between them.
pub fn missing_connective(source: &Scanned, index: usize) -> Diagnostic {
    let (before, span) = (source.span(index - 1), source.span(index));
    let (previous, name) = (source.name(index - 1), source.name(index));
    let is_infix = !ends_operand(source.symbol(index + 1));
    let error = |message: &str, help: &str| Diagnostic::new(span.clone(), format!("{} {message}", quote(name)), help);
    match name {
        "U" | "W" | "R" | "S" | "until" | "UNTIL" | "since" | "release" if is_infix => {
            let help = "MPNL has no \"until\": name it by a letter u, with [G](pi & u -> q | p & <r>(len=1 & <r>(pi & u))) \
                        and [G](pi & u -> <r><r>(pi & q))";
            return error("is an operator of LTL, not of MPNL", help);
        }
        "v" | "V" if is_infix => return error("is a letter", "write | for \"or\"").replace("|"),
        "Λ" if is_infix => return error("is a Greek letter", "write & for \"and\"").replace("&"),
        _ if is_infix && name.eq_ignore_ascii_case("xor") => return exclusive_or(span),
        _ => {}
    }
    let on_new_line = source.text[before.end..span.start].contains(['\n', '\r']);
    if let Some(error) = temporal(before.clone(), previous).filter(|_| !on_new_line) {
        return error;
    }
    if !on_new_line && ["forall", "exists"].iter().any(|word| previous.eq_ignore_ascii_case(word)) {
        return quantifier(source, index - 1);
    }
    if source.symbol(index) == Symbol::Minus {
        let last = index + usize::from(source.symbol(index + 1) == Symbol::Compare(Comparison::Greater));
        let help = "write -> for an implication, and _ inside a name";
        let fix = if last == index && before.end == span.start { "_" } else { "->" };
        return Diagnostic::new(source.spanning(index, last), "`-` is not a connective", help).replace(fix);
    }
    let message = format!("expected a connective or `;`, found {}", found(source, index));
    if on_new_line || source.symbol(index) == Symbol::Let {
        return Diagnostic::new(span, message, "end the statement before it with `;`")
            .edit(before.end..before.end, ";");
    }
    let help = match source.symbol(index) {
        Symbol::Open(Bracket::Round) if !previous.is_empty() => "a letter takes no arguments; join formulas with &",
        Symbol::Modal(..) | Symbol::Not => "this operator goes before its formula; join formulas with &, |, -> or <->",
        _ => "join the two formulas with &, |, -> or <->",
    };
    Diagnostic::new(span, message, help).edit(before.end..before.end, " & ")
}

/// The symbol at `index` stands where a formula must start.
pub fn missing_operand(source: &Scanned, index: usize, previous: Option<Span>) -> Diagnostic {
    let (span, shown) = (source.span(index), found(source, index));
    let help = "a formula starts with a letter, `len`, `!`, a modality such as <r>, or `(`";
    let Some(previous) = previous else {
        let error = Diagnostic::new(span, format!("expected a formula, found {shown}"), help);
        return if source.symbol(index) == Symbol::End { error } else { error.replace("") };
    };
    let message = format!("expected a formula after {}, found {shown}", quote(&source.text[previous.clone()]));
    let is_connective = |symbol| matches!(symbol, Symbol::And | Symbol::Or | Symbol::Implies | Symbol::Iff);
    if is_connective(source.symbol(index)) {
        Diagnostic::new(span, message, "put a formula before it, or remove it").replace("")
    } else if is_connective(source.symbol(index - 1)) {
        Diagnostic::new(previous, message, "put a formula after it, or remove it").replace("")
    } else {
        Diagnostic::new(previous.clone(), message, help).edit(previous.end..previous.end, " true")
    }
}

pub fn closer(bracket: Bracket) -> &'static str {
    match bracket {
        Bracket::Round => ")",
        Bracket::Square => "]",
        Bracket::Curly => "}",
    }
}

pub fn too_deep(span: Span) -> Diagnostic {
    let message = format!("the formula is nested deeper than the limit of {MAX_NESTING} levels");
    Diagnostic::new(span, message, "split it into statements, naming inner parts by letters")
}

/// Two different names that look the same, such as a Latin and a Cyrillic `p`.
pub fn look_alikes(source: &Scanned) -> Option<Diagnostic> {
    if !source.has_foreign_names() {
        return None;
    }
    let mut seen = std::collections::BTreeMap::new();
    (0..source.count()).find_map(|index| {
        let name = source.name(index);
        let look: String = name.chars().map(|c| spelling::latin_twin(c).unwrap_or(c)).collect();
        let first = *seen.entry(look).or_insert(name);
        (first != name).then(|| {
            let message =
                format!("{} looks like the earlier {}, but is in another alphabet", quote(name), quote(first));
            Diagnostic::new(source.span(index), message, "spell both alike, or rename one").replace(first)
        })
    })
}
