//! Reads diamonds and boxes: those of MPNL, and those of Halpern and Shoham that it can express.

use super::diagnostic::quote;
use super::lexer::{Lexer, Prefix, Token};
use super::scan::{Bracket, Shape, Symbol};
use super::{Builder, Comparison, Diagnostic, FormulaId, Modality, Node, mistakes};

const MODALITIES: &str = "the modalities are <r>, <l>, <G>, [r], [l] and [G]";

/// Where a modality looks.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Relation {
    Plain(Modality),
    /// Halpern and Shoham's `A` or its inverse: a neighbour that is no point.
    After(Modality),
    /// Their `L` or its inverse, which is `A` twice.
    Later(Modality),
}

impl Relation {
    pub fn apply(self, shape: Shape, operand: FormulaId, builder: &mut Builder) -> FormulaId {
        match (self, shape) {
            (Self::Plain(side), Shape::Diamond) => builder.add(Node::Diamond(side, operand)),
            (Self::Plain(side), Shape::Box) => builder.add(Node::Box(side, operand)),
            (Self::After(side), _) => {
                let point = builder.add(Node::Pi);
                let proper = builder.add(Node::Not(point));
                let guarded = builder.add(match shape {
                    Shape::Diamond => Node::And(vec![proper, operand]),
                    Shape::Box => Node::Implies([proper, operand]),
                });
                Self::Plain(side).apply(shape, guarded, builder)
            }
            (Self::Later(side), _) => {
                let inner = Self::After(side).apply(shape, operand, builder);
                Self::After(side).apply(shape, inner, builder)
            }
        }
    }

    fn named(name: &str, inverse: bool) -> Option<Self> {
        let side = if inverse { Modality::Left } else { Modality::Right };
        Some(match (name, inverse) {
            ("r" | "R" | "right", false) => Self::Plain(Modality::Right),
            ("l" | "left", false) => Self::Plain(Modality::Left),
            ("G" | "g", false) => Self::Plain(Modality::Global),
            ("A", _) => Self::After(side),
            ("L", _) => Self::Later(side),
            _ => return None,
        })
    }
}

fn written(shape: Shape, name: &str) -> String {
    if shape == Shape::Diamond { format!("<{name}>") } else { format!("[{name}]") }
}

/// A relation's name without the mark of its inverse, and whether it had one.
fn split_inverse(name: &str) -> (&str, bool) {
    let marks = ["\u{304}", "\u{305}", "_bar", "bar", "_inv", "inv", "_i", "i", "'"];
    match name {
        "Ā" => ("A", true),
        "Ē" => ("E", true),
        "Ō" => ("O", true),
        _ => marks.iter().find_map(|mark| name.strip_suffix(mark)).map_or((name, false), |stem| (stem, true)),
    }
}

fn allen_name(name: &str) -> Option<&'static str> {
    Some(match name {
        "B" => "begins",
        "E" => "ends",
        "D" => "during",
        "O" => "overlaps",
        _ => return None,
    })
}

impl Lexer<'_> {
    /// A modality written like `◇ᵣ`.
    pub(super) fn subscripted(&mut self, first: usize, shape: Shape, side: Option<char>) -> Result<Token, Diagnostic> {
        let span = self.since(first);
        let shown = || quote(self.source.written(first));
        let Some(side) = side else {
            let [right, left, global] = ["r", "l", "G"].map(|name| written(shape, name));
            let help =
                format!("write {right} for right neighbours, {left} for left ones or {global} for all intervals");
            return Err(Diagnostic::new(span, format!("{} needs a direction", shown()), help).replace(right));
        };
        if side == 'L' {
            let [left, later] = ["l", "L"].map(|name| written(shape, name));
            let message = format!("{} could mean left or later", shown());
            return Err(
                Diagnostic::new(span, message, format!("write {left} for left, {later} for later")).replace(left)
            );
        }
        self.modality(first, shape, side.encode_utf8(&mut [0; 4]), false)
    }

    /// What follows a `<` or `[`: a modality such as `<A>`, or for `[` perhaps a formula in brackets.
    pub(super) fn bracketed(&mut self, first: usize, shape: Shape) -> Result<Token, Diagnostic> {
        let source = self.source;
        let close = match shape {
            Shape::Diamond => Symbol::Compare(Comparison::Greater),
            Shape::Box => Symbol::Close(Bracket::Square),
        };
        if self.eat(close) {
            return self.subscripted(first, shape, None);
        }
        let negated = self.eat(Symbol::Not) || self.eat(Symbol::Minus);
        let overlined = !negated && self.eat(Symbol::Overline);
        let word = self.at;
        self.at += 1;
        let raised = self.eat(Symbol::Overline) || self.eat(Symbol::Caret) && self.eat(Symbol::Minus);
        if raised {
            self.eat(Symbol::Number(1));
        }
        let (name, marked) = split_inverse(source.name(word));
        let inverses = [negated, overlined, raised, marked].iter().filter(|&&inverse| inverse).count();
        let is_relation = Relation::named(name, false).is_some() || allen_name(name).is_some();
        let closed = !source.name(word).is_empty() && self.eat(close);
        let acts = !mistakes::ends_operand(self.peek());
        if closed && (acts || shape == Shape::Diamond || is_relation) {
            return self.modality(first, shape, if inverses > 1 { "" } else { name }, inverses > 0);
        }
        self.at = first + 1;
        if is_relation && !mistakes::ends_operand(source.symbol(word + 1)) && inverses == 0 {
            let (whole, span) = (written(shape, name), source.spanning(first, word));
            let message = format!("expected `{}` to close this modality", &whole[whole.len() - 1..]);
            let wrong_close = matches!(source.symbol(word + 1), Symbol::Compare(Comparison::Greater));
            let fixed = source.spanning(first, word + usize::from(wrong_close));
            return Err(Diagnostic::new(span, message, format!("write {whole}")).edit(fixed, whole));
        }
        match shape {
            Shape::Box => Ok(Token::Open(Bracket::Square)),
            Shape::Diamond => Err(mistakes::stray(source, first)),
        }
    }

    fn modality(&mut self, first: usize, shape: Shape, name: &str, inverse: bool) -> Result<Token, Diagnostic> {
        let span = self.since(first);
        let Some(relation) = Relation::named(name, inverse) else {
            let shown = quote(&self.source.text[span.clone()]);
            if let Some(allen) = allen_name(name) {
                let message = format!("{shown} is Halpern and Shoham's \"{allen}\", which MPNL cannot express");
                let help = "MPNL sees only neighbours: use <r>, <l>, <A>, <L> or their inverses, and `len`";
                return Err(Diagnostic::new(span, message, help));
            }
            let error = Diagnostic::new(span, format!("{shown} is not a modality"), MODALITIES);
            return Err(match (name, inverse) {
                ("a", false) => error.replace(written(shape, "A")),
                ("U" | "u", false) => error.replace(written(shape, "G")),
                ("r" | "R", true) => error.replace(written(shape, "l")),
                _ => error,
            });
        };
        self.capital_right |= name == "R";
        if relation == Relation::Later(Modality::Right) {
            self.later.get_or_insert((span, shape));
        }
        if let (true, Some((span, shape))) = (self.capital_right, &self.later) {
            let left = written(*shape, "l");
            let message = "`L` is Halpern and Shoham's \"later\", but beside `R` it may mean left";
            let help = format!("write {left} for left; to keep \"later\", write `R` as `r`");
            let error = Diagnostic::new(span.clone(), message, help).replace(left);
            self.later = None;
            return Err(error);
        }
        Ok(Token::Prefix(Prefix::Modal(shape, relation)))
    }
}
