//! Names the likely cause of a syntax error.
//!
//! A fix is offered only where there is one plausible meaning, and it must give the text that meaning.

use rustc_hash::FxHashMap;

use super::ltl_mistakes;
use crate::syntax::diagnostic::{Diagnostic, Span, counted, quote};
use crate::syntax::formula::Comparison;
use crate::syntax::lookahead::{ends_operand, is_double_dash, may_start_statement};
use crate::syntax::patterns::{PATTERNS, recipe};
use crate::syntax::program::{Definition, Kind, Origin, Program};
use crate::syntax::scan::{Bracket, Scanned, Symbol, spelling};
use crate::syntax::similar::is_misspelling;

/// How many symbols or definitions are searched for the sake of one fix.
const FURTHEST_LOOK: usize = 10_000;

const CONNECTIVES: &str = "the connectives are !, &, |, -> and <->";

/// The symbol at `index`, to follow the word "found".
pub fn found(source: &Scanned, index: usize) -> String {
    if source.symbol(index) == Symbol::End { "the end of the text".into() } else { quote(source.written(index)) }
}

/// A symbol that has no place where it stands.
pub fn stray(source: &Scanned, index: usize) -> Diagnostic {
    let (span, shown) = (source.span(index), found(source, index));
    let error = |message: &str, help: &str| Diagnostic::new(span.clone(), format!("{shown} {message}"), help);
    let (before, next) = (source.symbol(index.wrapping_sub(1)), source.symbol(index + 1));
    let after_name = matches!(before, Symbol::Word(_));
    let before_number = matches!(next, Symbol::Number(_));
    let is_infix = matches!(before, Symbol::Word(_) | Symbol::Truth(_) | Symbol::Pi | Symbol::Close(_))
        && matches!(
            next,
            Symbol::Word(_) | Symbol::Not | Symbol::Modal(..) | Symbol::Open(_) | Symbol::Len | Symbol::Pi
        );
    match source.symbol(index) {
        Symbol::Compare(Comparison::Equal) | Symbol::Define if after_name && defines(source, index) => {
            let start = source.span(index - 1).start;
            error("neither defines nor compares here", "start a definition with `let`; for equivalence write <->")
                .edit(start..start, "let ")
        }
        Symbol::Compare(_) | Symbol::Unequal | Symbol::In
            if after_name && (before_number || source.symbol(index) == Symbol::In) =>
        {
            let message = format!("{} is a letter, which is true or false", found(source, index - 1));
            let help = "only `len` can be compared with a number; name the condition by a letter, such as too_fast, or \
                        declare the values first, as in `state gear in {1, 2, 3}`";
            Diagnostic::new(source.span(index - 1), message, help)
        }
        Symbol::Compare(Comparison::Equal) => {
            let opens = |index: usize| matches!(source.symbol(index.wrapping_sub(1)), Symbol::Open(_));
            let is_enclosed = after_name && opens(index - 1) && matches!(source.symbol(index + 2), Symbol::Close(_));
            error(
                "compares lengths only",
                "for equivalence write <->; a definition starts with `let`; a state's values are declared first, as in \
                 `state light in {red, green}`",
            )
            .replace_if(is_enclosed && is_infix, "<->")
        }
        Symbol::Define => error("defines nothing here", "a definition reads `let short = len<2`"),
        Symbol::Compare(Comparison::Less) if next == Symbol::Minus => reversed(source.spanning(index, index + 1)),
        Symbol::ImpliedBy => reversed(span),
        Symbol::Compare(_) => {
            error("belongs to no modality, arrow or length", "write, for example, <r>p, p -> q or len<3")
        }
        Symbol::Unequal | Symbol::Xor => exclusive_or(span),
        Symbol::Tilde => {
            error("is a space in LaTeX and a negation elsewhere", "write \\neg for a negation, or remove it")
        }
        Symbol::Caret if before_number || span.is_empty() => {
            let span = source.spanning(index, index + 1);
            Diagnostic::new(span, "a name cannot have a superscript", "use a subscript, as in p_1, or a prime")
        }
        Symbol::Caret => error("could be \"and\" or \"exclusive or\"", "write & for \"and\", or !(a <-> b)"),
        Symbol::Plus | Symbol::Times | Symbol::Slash if before_number => {
            error("calculates, but what comes before it is no number", "define each number first, as in `let k = 5`")
        }
        Symbol::Times => error("is not a connective", "write & for \"and\"").replace_if(is_infix, "&"),
        Symbol::Plus => error("is not a connective", "write | for \"or\"").replace_if(is_infix, "|"),
        Symbol::Comma => error("is not a connective", "separate statements with `;`, or write & for \"and\"")
            .replace_if(is_infix, ";"),
        Symbol::Overline => error("could be a negation or part of a name", "write ! before a formula to negate it"),
        Symbol::Next => temporal(span.clone(), "X").unwrap_or_else(|| error("is not part of MPNL", CONNECTIVES)),
        Symbol::LeadsTo => error(
            "is an operator of LTL, not of MPNL",
            "read the text as LTL (--from ltl), or write `responds(a, b, n)`",
        ),
        Symbol::Sought => error("stands for a number", "use it as a length, as in len <= ?"),
        Symbol::ForAll | Symbol::Exists => quantifier(source, index),
        Symbol::Dots => error("belongs to no range", "write len in 2..5, or a bounded modality such as <r 2..5>"),
        Symbol::Colon => error("follows no label", "a label is a few words at the start of a statement: `safety: …`"),
        Symbol::Dot if source.starts_line(index + 1) => error("ends no statement", "end it with `;`").replace(";"),
        Symbol::Unknown => unknown(source, index),
        _ => error("has no meaning here", "statements are separated by `;` or stand on lines of their own"),
    }
}

/// Whether the sign at `index` follows a name at the start of a statement, which is used only further on.
fn defines(source: &Scanned, index: usize) -> bool {
    let is_name = |other| source.name(other) == source.name(index - 1);
    let (mut earlier, mut later) = (index.saturating_sub(FURTHEST_LOOK)..index - 1, index..index + FURTHEST_LOOK);
    may_start_statement(source, index - 1) && !earlier.any(is_name) && later.any(is_name)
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
pub fn unknown(source: &Scanned, index: usize) -> Diagnostic {
    let (span, written) = (source.span(index), source.written(index));
    let error =
        |message: &str, help: &str| Diagnostic::new(span.clone(), format!("{} {message}", quote(written)), help);
    let entity = || error("is HTML's way to write a character", "write the character itself");
    match written {
        "&amp;" => entity().replace("&"),
        "&lt;" => entity().replace("<"),
        "&gt;" => entity().replace(">"),
        "&nbsp;" => entity().replace(" "),
        "&#" => entity(),
        "%" => error("starts no comment here", "comments start with # or //")
            .replace_if(source.starts_line(index) || source.symbol(index.wrapping_sub(1)) == Symbol::Semicolon, "#"),
        "\"" | "'" | "’" | "‘" | "“" | "”" => {
            let help = if source.language.is_ltl() {
                "a quoted letter stands between double quotes on one line, as in \"x > 3\""
            } else {
                "a quoted condition needs a letter of its own, such as too_fast; quotes around a whole formula can go"
            };
            error("is a quotation mark", help)
        }
        "\u{fffd}" => error("stands for a character that was lost in copying", "type the operator again"),
        "…" | "\\dots" | "\\ldots" | "\\cdots" | "\\bigwedge" | "\\bigvee" => {
            error("abbreviates a list", "write each formula out; a range of lengths reads 2..5")
        }
        "\u{1b}" => {
            let message = "this is a terminal's escape character, as in a colour code";
            Diagnostic::new(span.clone(), message, "copy the text without its colours")
        }
        _ if written.starts_with("/*") => {
            Diagnostic::new(span.clone(), "this comment is never closed", "end it with */")
        }
        _ if written.starts_with('\\') => error(
            "is not a LaTeX command that MPNL knows",
            "use \\neg, \\wedge, \\vee, \\to, \\leftrightarrow, \\Diamond_r, \\Box_l and their like",
        ),
        _ => {
            let code = written.chars().next().map_or(0, u32::from);
            error(&format!("(U+{code:04X}) has no meaning in a formula"), CONNECTIVES)
        }
    }
}

/// The error for an operator of linear temporal logic, if `name` is one. LTL speaks of points and MPNL of intervals,
/// so no edit of the operator alone keeps the meaning.
fn temporal(span: Span, name: &str) -> Option<Diagnostic> {
    let recipe = recipe(name)?;
    Some(Diagnostic::new(span, format!("\"{}\" is an operator of LTL, not of MPNL", recipe.name), recipe.help()))
}

/// What stands at the symbol `index`, where a connective or the end of the statement must.
pub fn missing_connective(source: &Scanned, index: usize) -> Diagnostic {
    let (before, span, symbol) = (source.span(index - 1), source.span(index), source.symbol(index));
    let (previous, name) = (source.name(index - 1), source.name(index));
    let is_infix = !ends_operand(source.symbol(index + 1));
    let is_binary = |name| recipe(name).is_some_and(|recipe| recipe.is_binary());
    let error = |message: &str, help: &str| Diagnostic::new(span.clone(), format!("{} {message}", quote(name)), help);
    match name {
        "v" if is_infix => return error("is a letter", "write | for \"or\"").replace("|"),
        "V" if is_infix => return error("is a letter", "write | for \"or\"; LTL's \"release\" is not part of MPNL"),
        "Λ" if is_infix => return error("is a Greek letter", "write & for \"and\"").replace("&"),
        _ if is_infix && name.eq_ignore_ascii_case("xor") => return exclusive_or(span),
        _ => {}
    }
    let starts_operand = match symbol {
        Symbol::Compare(Comparison::Less) => matches!(source.symbol(index + 1), Symbol::Word(_) | Symbol::Overline),
        Symbol::Word(_) | Symbol::Number(_) | Symbol::Truth(_) | Symbol::Pi | Symbol::Len | Symbol::Let => true,
        _ => matches!(symbol, Symbol::Not | Symbol::Minus | Symbol::Modal(..) | Symbol::Open(_)),
    };
    if !starts_operand {
        return stray(source, index);
    }
    let (place, operator) = if is_infix && is_binary(name) { (span.clone(), name) } else { (before.clone(), previous) };
    if let Some(error) = temporal(place, operator) {
        return error;
    }
    if ["forall", "exists"].iter().any(|word| previous.eq_ignore_ascii_case(word)) {
        return quantifier(source, index - 1);
    }
    if symbol == Symbol::Minus {
        let is_arrow = source.symbol(index + 1) == Symbol::Compare(Comparison::Greater);
        let is_hyphen = !previous.is_empty()
            && source.touches(index)
            && source.touches(index + 1)
            && matches!(source.symbol(index + 1), Symbol::Word(_));
        let span = source.spanning(index, index + usize::from(is_arrow));
        return Diagnostic::new(span, "`-` is not a connective", "write -> for an implication, and _ inside a name")
            .replace_if(is_arrow || is_hyphen, if is_arrow { "->" } else { "_" });
    }
    let message = format!("expected a connective or `;`, found {}", found(source, index));
    let help = match symbol {
        Symbol::Let => {
            return Diagnostic::new(span, message, "end the statement before it with `;`")
                .edit(before.end..before.end, ";");
        }
        _ if source.starts_line(index) => "inside brackets a new line ends nothing: join the two with &, |, -> or <->",
        Symbol::Open(Bracket::Round) if !previous.is_empty() => "a letter takes no arguments; join formulas with &",
        Symbol::Modal(..) | Symbol::Not => "this operator goes before its formula; join formulas with &, |, -> or <->",
        _ => "join the two formulas with &, |, -> or <->",
    };
    Diagnostic::new(span, message, help)
}

/// The symbol at `index` stands where a formula must start. What waits for one starts at the symbol `previous`.
pub fn missing_operand(source: &Scanned, index: usize, previous: Option<usize>) -> Diagnostic {
    let (span, shown, symbol) = (source.span(index), found(source, index), source.symbol(index));
    let is_ltl = source.language.is_ltl();
    let help = "a formula starts with a letter, `len`, `!`, a modality such as <r>, or `(`";
    let help = if is_ltl { ltl_mistakes::FORMULAS } else { help };
    if !ends_operand(symbol) && symbol != Symbol::Let {
        return if is_ltl { ltl_mistakes::unexpected(source, index, "a formula", help) } else { stray(source, index) };
    }
    let Some(previous) = previous.or(index.checked_sub(1).filter(|&last| source.symbol(last) != Symbol::Semicolon))
    else {
        return Diagnostic::new(span, format!("expected a formula, found {shown}"), help);
    };
    let (waiting, last) = (source.spanning(previous, index - 1), source.symbol(index - 1));
    let message = format!("expected a formula after {}, found {shown}", quote(&source.text[waiting.clone()]));
    if symbol.is_connective() {
        Diagnostic::new(span, message, "put a formula before it, or remove it").replace_if(symbol == last, "")
    } else if last.is_connective() {
        let is_idle = matches!(last, Symbol::And | Symbol::Or);
        Diagnostic::new(waiting, message, "put a formula after it, or remove it").replace_if(is_idle, "")
    } else {
        Diagnostic::new(waiting, message, help)
    }
}

/// The closing bracket at `index` has no partner in the formula that starts at the symbol `first`.
pub fn closes_nothing(source: &Scanned, index: usize, first: usize) -> Diagnostic {
    let message = format!("{} closes no bracket", found(source, index));
    // Otherwise it is the opening bracket that may be missing, at any of several places.
    let is_last = matches!(source.symbol(index + 1), Symbol::Semicolon | Symbol::End) || source.starts_line(index + 1);
    let mut depth = 0_usize;
    let is_one_operand = (first..index).all(|inner| {
        match source.symbol(inner) {
            Symbol::Open(_) => depth += 1,
            Symbol::Close(_) => depth = depth.saturating_sub(1),
            _ => {}
        }
        depth > 0 || !source.symbol(inner).is_connective()
    });
    Diagnostic::new(source.span(index), message, "remove it, or add the opening bracket")
        .replace_if(is_last && is_one_operand, "")
}

/// The statement ends at the symbol `index` with these brackets open.
pub fn unclosed(source: &Scanned, brackets: &[usize], index: usize) -> Diagnostic {
    let closer = |&bracket: &usize| if let Symbol::Open(kind) = source.symbol(bracket) { kind.closer() } else { ")" };
    let (innermost, end) = (brackets[brackets.len() - 1], source.span(index - 1).end);
    let sign = closer(&innermost);
    let next = if source.starts_line(index) { "the end of the line".into() } else { found(source, index) };
    let message = format!("expected `{sign}` to close this bracket, found {next}");
    let error = Diagnostic::new(source.span(innermost), message, format!("add `{sign}`"));
    // A further rule inside the bracket suggests that it should have been closed earlier.
    let has_rule = (brackets[0]..index).any(|inner| matches!(source.symbol(inner), Symbol::Modal(_, Some('G'))));
    if has_rule { error } else { error.edit(end..end, brackets.iter().rev().map(closer).collect::<String>()) }
}

/// A `|=` inside brackets.
pub fn enclosed_turnstile(source: &Scanned, index: usize) -> Diagnostic {
    let message = format!("{} cannot stand inside brackets", found(source, index));
    Diagnostic::new(source.span(index), message, "close the brackets before it; inside a formula, write ->")
}

/// The warning for `rule1; rule2 -> property` when validity is asked. The arrow is the symbol at `index`.
pub fn arrow_for_turnstile(source: &Scanned, index: usize) -> Diagnostic {
    let message = "this arrow belongs to the last statement alone, so the statements before it are not assumed";
    let help = "write |= to ask whether the property follows from all the rules";
    Diagnostic::new(source.span(index), message, help).replace(if source.touches(index) { " |= " } else { "|=" })
}

/// A definition's name with its parameters, as in `every(a, n)`.
pub fn signature(definition: &Definition) -> String {
    let names: Vec<_> = definition.parameters.iter().map(|(name, _)| name.as_str()).collect();
    if names.is_empty() { definition.name.clone() } else { format!("{}({})", definition.name, names.join(", ")) }
}

/// A use of `definition` with too few or too many arguments.
pub fn wrong_arguments(span: Span, definition: &Definition) -> Diagnostic {
    let count = counted(definition.parameters.len() as u64, "argument");
    let message = format!("{} takes {count}", quote(&definition.name));
    Diagnostic::new(span, message, format!("write it as in {}", quote(&signature(definition))))
}

/// The name at `index` is given arguments, but has no definition.
pub fn undefined(source: &Scanned, index: usize, program: &Program) -> Diagnostic {
    let (name, span, is_ltl) = (source.name(index), source.span(index), source.language.is_ltl());
    if is_ltl && let Some(fused) = ltl_mistakes::fused(source, index) {
        return fused;
    }
    let message = format!("{} has arguments, but no definition before this place", quote(name));
    let help = match PATTERNS.iter().find(|pattern| pattern.name == name) {
        Some(pattern) if pattern.exists_in(source.language) => "move its `let` above its first use",
        Some(_) => "this ready pattern speaks of intervals, and LTL has only steps",
        None if is_ltl => "a letter takes no arguments; a definition reads `let soon(a) = F[0,5] a`",
        None => "a letter takes no arguments; a definition reads `let after(a) = <r>a`",
    };
    let defined = program.written_definitions().filter(|definition| !definition.parameters.is_empty());
    let ready = PATTERNS.iter().filter(|pattern| pattern.exists_in(source.language)).map(|pattern| pattern.name);
    let candidates = defined.map(|definition| definition.name.as_str()).chain(ready);
    let error = suggest(Diagnostic::new(span.clone(), message, help), name, candidates);
    temporal(span, name).filter(|_| error.fix.is_none() && !is_ltl).unwrap_or(error)
}

/// Fails if the definition that is used at the symbol `index` is a ready pattern about points, and there are none.
pub fn refuse_points(source: &Scanned, index: usize, program: &Program, definition: usize) -> Result<(), Diagnostic> {
    let Definition { name, origin, .. } = &program.definitions[definition];
    let needs_points = || PATTERNS.iter().any(|pattern| pattern.name == name && pattern.needs_points);
    if program.strict.is_none() || *origin != Origin::Ready || !needs_points() {
        return Ok(());
    }
    let message = format!("{} speaks of points, and strict semantics has none", quote(name));
    Err(Diagnostic::new(source.span(index), message, "use it in a text without `semantics strict`"))
}

/// The error for the `--` on the line of the symbol at `index`, before it, if there is one.
pub fn dash_comment(source: &Scanned, index: usize) -> Option<Diagnostic> {
    let earliest = index.saturating_sub(FURTHEST_LOOK);
    let line = (earliest..=index).rfind(|&index| source.starts_line(index)).unwrap_or(earliest);
    let dashes = (line..=index)
        .find(|&index| is_double_dash(source, index) && !matches!(source.symbol(index + 2), Symbol::Number(_)))?;
    let error =
        Diagnostic::new(source.spanning(dashes, dashes + 1), "`--` starts no comment", "comments start with # or //");
    Some(error.replace("#"))
}

/// Offers the one definition of which `name` is a misspelling, if there is just one.
pub fn suggest<'a>(error: Diagnostic, name: &str, known: impl Iterator<Item = &'a str>) -> Diagnostic {
    let mut close = known.take(FURTHEST_LOOK).filter(|known| is_misspelling(name, known));
    match close.next() {
        Some(only) if close.all(|other| other == only) => {
            Diagnostic { help: format!("did you mean {}?", quote(only)), ..error }.replace(only)
        }
        _ => error,
    }
}

/// The text has no statement.
pub fn nothing_stated(source: &Scanned, program: &Program) -> Diagnostic {
    let definitions: Vec<_> = program.written_definitions().collect();
    let end = source.span(source.count());
    let Some(last) = definitions.last() else {
        let help = if source.language.is_ltl() { "try G(p -> F q)" } else { "try <r>(p & len=2)" };
        return Diagnostic::new(end, "expected a formula, but there is none", help);
    };
    let separator = if source.symbol(source.count() - 1) == Symbol::Semicolon { "" } else { ";" };
    let is_sure = definitions.len() == 1 && last.kind == Kind::Formula && last.parameters.is_empty();
    Diagnostic::new(end, "expected a formula after the definitions", "a definition only names a formula: state it")
        .replace_if(is_sure, format!("{separator} {}", last.name))
}

/// A second `?`.
pub fn second_question(source: &Scanned) -> Option<Diagnostic> {
    let second = (0..source.count()).filter(|&index| source.symbol(index) == Symbol::Sought).nth(1)?;
    let help = "to use one number in several places, name it: `let n = ?`";
    Some(Diagnostic::new(source.span(second), "only one number of a text may be `?`", help))
}

/// Two different names that look the same, such as a Latin and a Cyrillic `p`.
pub fn look_alikes(source: &Scanned) -> Option<Diagnostic> {
    if !source.has_foreign_names() {
        return None;
    }
    let mut seen = FxHashMap::default();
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
