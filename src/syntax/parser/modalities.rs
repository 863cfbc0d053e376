//! Reads diamonds and boxes with their bounds: those of MPNL, and those of Halpern and Shoham that it can express.

use super::mistakes::{self, found};
use super::reader::Reader;
use crate::syntax::diagnostic::{Diagnostic, quote};
use crate::syntax::formula::{Comparison, Modality};
use crate::syntax::lookahead::{RelationWord, closer, ends_operand, inexpressible, relation_named};
use crate::syntax::program::{Constraint, Op, Relation};
use crate::syntax::scan::{Bracket, Shape, Symbol};

const MODALITIES: &str = "the modalities are <r>, <l>, <G>, <meets>, <met_by>, <later>, <before> and their boxes";

/// How many symbols a bound in a superscript may have.
const LONGEST_SUPERSCRIPT: usize = 64;

impl Reader<'_> {
    /// Reads a modality written like `◇ᵣ`.
    pub fn subscripted(&mut self, shape: Shape, side: Option<char>) -> Result<Op, Diagnostic> {
        let first = self.at;
        self.at += 1;
        let mut letter = [0; 4];
        let name = match side {
            Some(side) => side.encode_utf8(&mut letter),
            None if self.peek() == Symbol::Caret && self.source.name(self.at + 1).len() == 1 => {
                self.at += 2;
                self.source.name(self.at - 1)
            }
            None => return Err(self.no_direction(first, shape)),
        };
        if name == "L" {
            let [left, later] = ["l", "L"].map(|name| shape.around(name));
            let message = format!("{} could mean left or later", quote(&self.source.text[self.since(first)]));
            return Err(Diagnostic::new(
                self.since(first),
                message,
                format!("write {left} for left, {later} for later"),
            ));
        }
        let raised = [Symbol::Caret, Symbol::Minus, Symbol::Number(1)];
        let inverse = raised.iter().zip(self.at..).all(|(&symbol, index)| self.source.symbol(index) == symbol);
        self.at += if inverse { raised.len() } else { 0 };
        let relation = self.relation(first, shape, name, inverse)?;
        self.finish_modality(first, shape, relation, None)
    }

    /// Reads a modality such as `<A>` or `[r 2..5]`, unless the `[` that comes next opens a formula.
    pub fn bracketed(&mut self, shape: Shape) -> Result<Option<Op>, Diagnostic> {
        let (source, first, close) = (self.source, self.at, closer(shape));
        if source.symbol(first + 1) == close {
            self.at += 2;
            return Err(self.no_direction(first, shape));
        }
        let word = RelationWord::at(source, first + 1);
        let (name, inverse) = (if word.inverses > 1 { "" } else { word.name }, word.inverses > 0);
        let is_closed = source.symbol(word.end) == close && !word.name.is_empty();
        let acts = !ends_operand(source.symbol(word.end + 1)) && !source.starts_line(word.end + 1);
        self.at = word.end;
        // `[!l<3]` is a negated length in brackets.
        let takes_bound = word.is_known() && !(inverse && self.is_len(first + 2));
        let is_bounded = takes_bound && if is_closed { self.lower_bound_follows() } else { self.bound_follows(close) };
        if is_bounded || is_closed && (acts || shape == Shape::Diamond || self.is_always_modality(&word)) {
            self.lists += 1;
            let bound = if is_bounded { Some(self.bound()?) } else { None };
            self.lists -= 1;
            if !self.eat(close) {
                let sign = if shape == Shape::Diamond { '>' } else { ']' };
                let message = format!("expected `{sign}` to close this modality, found {}", found(source, self.at));
                let help = format!("a bounded modality reads {}", shape.around("r 2..5"));
                return Err(Diagnostic::new(self.since(first), message, help));
            }
            let relation = self.relation(first, shape, name, inverse)?;
            return self.finish_modality(first, shape, relation, bound).map(Some);
        }
        self.at = first;
        if word.is_known() && source.symbol(word.end) == Symbol::Unknown {
            return Err(mistakes::unknown(source, word.end));
        }
        if word.is_known() && word.name.len() == 1 && !ends_operand(source.symbol(word.end)) && !inverse {
            let (whole, span) = (shape.around(name), source.spanning(first, word.end - 1));
            let message = format!("expected `{}` to close this modality", &whole[whole.len() - 1..]);
            let wrong_close = source.symbol(word.end) == Symbol::Compare(Comparison::Greater);
            let fixed = source.spanning(first, word.end - 1 + usize::from(wrong_close));
            let error = Diagnostic::new(span, message, format!("write {whole}"));
            let is_sure = relation_named(name, false).is_some() && (shape == Shape::Diamond || self.unclosed[first]);
            return Err(if is_sure { error.edit(fixed, whole) } else { error });
        }
        if shape == Shape::Box { Ok(None) } else { Err(mistakes::stray(source, first)) }
    }

    /// Whether the word in `[word]` is a modality even where no formula follows on its line. A spelt-out relation
    /// such as `[later]` is, before another line; at the end of an operand it is a letter in brackets.
    fn is_always_modality(&self, word: &RelationWord) -> bool {
        let is_classic = word.name.len() == 1 || matches!(word.name, "right" | "left");
        word.is_known() && (is_classic || !ends_operand(self.source.symbol(word.end + 1)))
    }

    /// Whether the bound of a modality that `close` ends comes next.
    fn bound_follows(&self, close: Symbol) -> bool {
        let source = self.source;
        let has_sign = matches!(self.peek(), Symbol::Compare(_) | Symbol::Unequal | Symbol::Open(Bracket::Square));
        let atom = self.past_signs(self.at + usize::from(has_sign));
        let is_name = matches!(source.symbol(atom), Symbol::Word(_));
        let is_misspelt = is_name && [close, Symbol::Dots].contains(&source.symbol(atom + 1));
        self.peek() == Symbol::Dots || self.may_be_number(atom) || is_misspelt
    }

    /// Tells the `>3>p` of `<r >3>p` from the `> 3 > len` of `<r > 3 > len`.
    fn lower_bound_follows(&mut self) -> bool {
        let (mark, greater) = (self.mark(), Symbol::Compare(Comparison::Greater));
        let follows = self.peek() == greater
            && self.may_be_number(self.past_signs(self.at + 1))
            && self.bound().is_ok()
            && self.eat(greater)
            && !self.is_len(self.at);
        self.go_back(mark);
        follows
    }

    /// Reads a bound that stands after the modality, as in `◇ᵣ^{≤5}` and `<r>[2,5]`.
    fn finish_modality(
        &mut self,
        first: usize,
        shape: Shape,
        relation: Relation,
        mut bound: Option<Constraint>,
    ) -> Result<Op, Diagnostic> {
        // Copied from a PDF, a superscript comes down to the line.
        let is_lowered = matches!(self.peek(), Symbol::Compare(Comparison::AtMost | Comparison::AtLeast));
        if bound.is_none() && (is_lowered || self.eat(Symbol::Caret)) {
            let end = self.superscript_end();
            self.limit = end;
            let read = self.bound();
            self.limit = usize::MAX;
            bound = Some(read?);
            if self.at != end {
                let message = format!("expected the end of the bound, found {}", found(self.source, self.at));
                return Err(Diagnostic::new(self.source.span(self.at), message, "write it as in <r 2..5>"));
            }
        } else if bound.is_none() && self.peek() == Symbol::Open(Bracket::Square) && self.may_be_number(self.at + 1) {
            let mark = self.mark();
            bound = self.range().ok().flatten();
            if bound.is_none() {
                self.go_back(mark);
            }
        }
        if let (Relation::Later(_), Some(_)) = (relation, bound) {
            let help = "bound the gap with <r 2..5><r>p, or the later interval with <later>(len in [2,5] & p)";
            return Err(Diagnostic::new(self.since(first), "this bound could be on the gap or on the interval", help));
        }
        Ok(Op::Modal(shape, relation, bound))
    }

    /// The symbol after the superscript that comes next: a group in braces, or one number after any comparison.
    fn superscript_end(&self) -> usize {
        let mut depth = 0;
        let closes = |&index: &usize| {
            let text = self.source.written(index);
            depth += text.matches('{').count() as isize - text.matches('}').count() as isize;
            depth <= 0 && !matches!(self.source.symbol(index), Symbol::Compare(_) | Symbol::Unequal)
        };
        if matches!(self.peek(), Symbol::Open(_)) && !self.source.written(self.at).starts_with('{') {
            let is_close = |&index: &usize| matches!(self.source.symbol(index), Symbol::Close(_));
            return (self.at..self.at + LONGEST_SUPERSCRIPT).find(is_close).unwrap_or(self.at) + 1;
        }
        (self.at..self.at + LONGEST_SUPERSCRIPT).find(closes).unwrap_or(self.at) + 1
    }

    fn no_direction(&self, first: usize, shape: Shape) -> Diagnostic {
        let [right, left, global] = ["r", "l", "G"].map(|name| shape.around(name));
        let help = format!("write {right} for right neighbours, {left} for left ones or {global} for all intervals");
        let message = format!("{} needs a direction", quote(&self.source.text[self.since(first)]));
        Diagnostic::new(self.since(first), message, help)
    }

    /// The relation of the modality that has been read from the symbol `first` on.
    fn relation(&mut self, first: usize, shape: Shape, name: &str, inverse: bool) -> Result<Relation, Diagnostic> {
        let span = self.since(first);
        let is_bare = self.at == first + 3;
        let Some(relation) = relation_named(name, inverse) else {
            let shown = quote(&self.source.text[span.clone()]);
            if let Some(allen) = inexpressible(name) {
                let message = format!("{shown} is Allen's relation \"{allen}\", for which MPNL has no modality");
                let help = "MPNL sees only neighbours. For bounded lengths, `throughout(a, n)` says that `a` holds all \
                            through this interval, and `disjoint(a, b)` keeps two activities from overlapping, once \
                            they are declared as in `activity a lasts 30..90`";
                return Err(Diagnostic::new(span, message, help));
            }
            let error = Diagnostic::new(span, format!("{shown} is not a modality"), MODALITIES);
            return Err(match (name, inverse) {
                ("after", _) => Diagnostic {
                    help: format!(
                        "\"after\" is {} to some and {} to others",
                        shape.around("meets"),
                        shape.around("later")
                    ),
                    ..error
                },
                ("equals" | "equal", _) => {
                    Diagnostic { help: "only this interval equals itself: leave it out".into(), ..error }
                }
                ("a", false) => error.replace_if(is_bare && shape == Shape::Diamond, "<A>"),
                ("r" | "R", true) => error.replace_if(is_bare, shape.around("l")),
                _ => error,
            });
        };
        self.program.spells_out |= name.len() > 1 && !matches!(relation, Relation::Plain(_));
        self.capital_right |= name == "R";
        if name == "L" && relation == Relation::Later(Modality::Right) {
            self.later.get_or_insert((span, shape));
        }
        if let Some((span, shape)) = self.later.take_if(|_| self.capital_right) {
            let left = shape.around("l");
            let message = "`L` is Halpern and Shoham's \"later\", but beside `R` it may mean left";
            let help = format!("write {left} for left, or {} for later", shape.around("later"));
            return Err(Diagnostic::new(span, message, help));
        }
        Ok(relation)
    }
}
