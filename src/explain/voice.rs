//! The words for points, formulas and facts, in the user's own names.

use rustc_hash::{FxHashMap, FxHashSet};

use super::board::{Phrase, Sentence};
use crate::proof::{Cell, Checked, Literal, Name, NameId, Point, Signed, Step};
use crate::syntax::{Formula, FormulaId, Node, Notation, Parsed, Role, Span, Statement};

/// A longer formula is cut in a sentence. The editor lights all of it.
const LONGEST_QUOTE: usize = 90;
const EARLY_LETTERS: &str = "abcdefghkmnstuvw";
const LATE_LETTERS: &str = "xyzuvwstkmn";

/// Builds a [`Sentence`] from words, phrases and other sentences.
macro_rules! sentence {
    ($($part:expr),* $(,)?) => {{
        let mut sentence = Vec::new();
        $($crate::explain::voice::Append::append_to($part, &mut sentence);)*
        sentence
    }};
}
pub(super) use sentence;

pub trait Append {
    fn append_to(self, sentence: &mut Sentence);
}

impl Append for Phrase {
    fn append_to(self, sentence: &mut Sentence) {
        match (sentence.last_mut(), self) {
            (Some(Self::Words(before)), Self::Words(words)) => *before += &words,
            (_, phrase) => sentence.push(phrase),
        }
    }
}

impl Append for &str {
    fn append_to(self, sentence: &mut Sentence) {
        if !self.is_empty() {
            Phrase::Words(self.into()).append_to(sentence);
        }
    }
}

impl Append for Sentence {
    fn append_to(self, sentence: &mut Sentence) {
        self.into_iter().for_each(|phrase| phrase.append_to(sentence));
    }
}

/// "A, B and C".
pub fn list(items: Vec<Sentence>) -> Sentence {
    let (count, mut whole) = (items.len(), Vec::new());
    for (position, item) in items.into_iter().enumerate() {
        let joint = if position + 1 == count { " and " } else { ", " };
        sentence![if position == 0 { "" } else { joint }, item].append_to(&mut whole);
    }
    whole
}

pub struct Voice<'a> {
    checked: &'a Checked<'a>,
    pub parsed: &'a Parsed,
    /// Whether the text was asked to be valid, without `|=`.
    pub valid: bool,
    /// The user's formula with those of the proof, and where each of the proof's stands in it.
    formula: Formula,
    ids: Vec<FormulaId>,
    labels: FxHashMap<NameId, String>,
    /// The names in the order of their first mention.
    pub mentioned: Vec<NameId>,
    alphabet: Vec<char>,
    /// The cell that the sentence has just named, which is then "there".
    pub here: Option<Cell>,
}

impl<'a> Voice<'a> {
    pub fn new(checked: &'a Checked<'a>, parsed: &'a Parsed, asked: &Formula) -> Self {
        let (own, mut builder, mut ids) = (checked.calculus.facts.builder(), asked.extend(), Vec::<FormulaId>::new());
        let letters = own.clone().finish(checked.calculus.premise).letters().to_vec();
        for node in own.nodes() {
            ids.push(match node {
                Node::Letter(letter) => builder.letter(&letters[letter.index()]),
                _ => builder.add(node.map_children(|child| ids[child.index()])),
            });
        }
        // A point must not look like one of the user's letters or names.
        let words = asked.letters().iter().chain(parsed.definitions.iter().map(|defined| &defined.name));
        let taken: FxHashSet<char> = words.filter_map(|word| word.parse().ok()).collect();
        let alphabet = if "abcd".chars().any(|letter| taken.contains(&letter)) { LATE_LETTERS } else { EARLY_LETTERS };
        let alphabet = alphabet.chars().filter(|letter| !taken.contains(letter)).collect();
        let (labels, mentioned, valid) = (FxHashMap::default(), Vec::new(), asked.root() != parsed.formula.root());
        Self {
            checked,
            parsed,
            valid,
            formula: builder.finish(asked.root()),
            ids,
            labels,
            mentioned,
            alphabet,
            here: None,
        }
    }

    /// A point, such as `b+5`. Names get their letters in the order in which they come up.
    pub fn point(&mut self, Point(name, offset): Point) -> String {
        let label = self.labels.entry(name).or_insert_with(|| match self.checked.calculus.names()[name as usize] {
            Name::First => "first".into(),
            Name::Last => "last".into(),
            _ => {
                self.mentioned.push(name);
                let (position, count) = (self.mentioned.len() - 1, self.alphabet.len());
                self.alphabet.get(position).map_or_else(|| format!("x{}", position - count + 1), char::to_string)
            }
        });
        match offset {
            0 => label.clone(),
            1.. => format!("{label}+{offset}"),
            _ => format!("{label}−{}", -offset),
        }
    }

    pub fn math(&mut self, point: Point) -> Phrase {
        Phrase::Math(self.point(point))
    }

    pub fn cell(&mut self, [start, end]: Cell) -> Phrase {
        Phrase::Math(format!("[{},{}]", self.point(start), self.point(end)))
    }

    /// "at b" or "on [a,b]".
    pub fn place(&mut self, cell: Cell) -> Sentence {
        if self.here == Some(cell) {
            sentence!["there"]
        } else if cell[0] == cell[1] {
            sentence!["at ", self.math(cell[0])]
        } else {
            sentence!["on ", self.cell(cell)]
        }
    }

    pub fn spell(&self, formula: FormulaId, notation: Notation, most_chars: usize) -> String {
        self.parsed.say_in(&self.formula, self.ids[formula.index()], notation, most_chars)
    }

    pub fn quote(&self, formula: FormulaId) -> Phrase {
        let notations = [(Notation::Ascii, 1), (Notation::Unicode, 1), (Notation::Latex, 6)];
        Phrase::Formula(notations.map(|(notation, width)| self.spell(formula, notation, width * LONGEST_QUOTE)))
    }

    pub fn span(&self, formula: FormulaId) -> Option<Span> {
        self.parsed.span_of(self.ids[formula.index()])
    }

    /// The statement in which a formula is written, and its line.
    pub fn statement(&self, formula: FormulaId) -> Option<&'a Statement> {
        let whole = self.parsed.statements.iter().find(|statement| statement.id == self.ids[formula.index()]);
        whole.or_else(|| self.parsed.statement_at(self.span(formula)?.start))
    }

    /// Whether a formula is a statement, or one of its conjuncts.
    pub fn is_part(&self, formula: FormulaId) -> bool {
        self.parsed.parts.iter().any(|part| part.id == self.ids[formula.index()])
    }

    /// The label or line of the statement that this formula is, where that tells it from others.
    pub fn title(&self, formula: FormulaId) -> Option<String> {
        let (statement, all) = (self.statement(formula)?, &self.parsed.statements);
        let tells_apart = statement.label.is_some() || all.iter().any(|other| other.line != statement.line);
        // A letter or a connective may come up at other points too, where it is not the statement.
        let is_modal = self.checked.calculus.request(formula).is_some();
        (tells_apart && is_modal && (self.is_part(formula) || statement.id == self.ids[formula.index()]))
            .then(|| statement.name())
    }

    /// A formula, with its label or line if it is a rule.
    pub fn cite(&self, formula: FormulaId) -> Sentence {
        sentence![
            self.quote(formula),
            self.title(formula).map(|title| format!(" ({title})")).unwrap_or_default().as_str()
        ]
    }

    /// The rules that the proof uses, by their names.
    pub fn rules_used(&self) -> Vec<String> {
        let facts = &self.checked.calculus.facts;
        let Node::Diamond(_, root) = *facts.node(self.checked.calculus.premise) else { return Vec::new() };
        let parts = self.checked.proof.steps.iter().filter_map(|step| match *step {
            Step::Meaning { formula, part: part @ 1.., .. } if formula == root => Some(part as usize - 1),
            _ => None,
        });
        let (parts, all): (FxHashSet<usize>, _) = (parts.collect(), &self.parsed.statements);
        let tells_apart = all.len() > 1 && all.iter().any(|statement| statement.name() != all[0].name());
        let used = all
            .iter()
            .enumerate()
            .filter(|(place, statement)| tells_apart && parts.contains(place) && statement.role == Role::Rule);
        let mut names: Vec<String> = used.map(|(_, statement)| statement.name()).collect();
        names.dedup();
        names
    }

    /// "`p` holds on [a,b]".
    pub fn claim(&mut self, (formula, value): Signed, cell: Cell) -> Sentence {
        let facts = &self.checked.calculus.facts;
        let ((core, even), is_closed) = (facts.shape(formula).core, facts.shape(formula).uses == [false; 2]);
        let place = if is_closed { Vec::new() } else { sentence![" ", self.place(facts.essential(core, cell))] };
        sentence![self.cite(core), if value == even { " holds" } else { " fails" }, place]
    }

    /// Which of two names a sentence should be about: the newer, and no end of the order.
    fn is_subject(&mut self, name: NameId, other: NameId) -> bool {
        let [own, others] = [name, other].map(|name| {
            self.point(Point(name, 0));
            self.mentioned.iter().position(|&known| known == name)
        });
        own > others
    }

    /// An inequality as bounds on one name: that name, the other, and the least or the greatest difference.
    fn bound(&mut self, [low, high]: [Point; 2]) -> (NameId, NameId, [Option<i64>; 2]) {
        match self.is_subject(low.0, high.0) {
            true => (low.0, high.0, [None, Some(high.1 - low.1)]),
            false => (high.0, low.0, [Some(low.1 - high.1), None]),
        }
    }

    fn range(&mut self, name: NameId, other: NameId, range: [Option<i64>; 2]) -> String {
        let subject = self.point(Point(name, 0));
        let mut at = |offset: i64| self.point(Point(other, offset));
        match range {
            [Some(low), Some(high)] if low == high => format!("{subject} = {}", at(low)),
            [Some(low), Some(high)] if low < high => {
                let from = if low == 1 { format!("{} <", at(0)) } else { format!("{} ≤", at(low)) };
                if high == -1 {
                    format!("{from} {subject} < {}", at(0))
                } else {
                    format!("{from} {subject} ≤ {}", at(high))
                }
            }
            [Some(low), Some(high)] => format!("{} ≤ {subject} ≤ {}", at(low), at(high)),
            [Some(1), _] => format!("{subject} > {}", at(0)),
            [Some(low), _] => format!("{subject} ≥ {}", at(low)),
            [_, Some(-1)] => format!("{subject} < {}", at(0)),
            [_, high] => format!("{subject} ≤ {}", at(high.unwrap_or(0))),
        }
    }

    /// `c ≤ b+5`.
    pub fn inequality(&mut self, inequality: [Point; 2]) -> String {
        let (name, other, range) = self.bound(inequality);
        self.range(name, other, range)
    }

    /// Some facts, with the bounds on one distance joined, and the inequalities first.
    pub fn facts(&mut self, literals: &[Literal]) -> Vec<Sentence> {
        let facts = &self.checked.calculus.facts;
        let mut ranges: Vec<(NameId, NameId, [Option<i64>; 2])> = Vec::new();
        for inequality in literals.iter().filter_map(|&literal| facts.inequality(literal)) {
            let (name, other, [low, high]) = self.bound(inequality);
            match ranges.iter_mut().find(|range| (range.0, range.1) == (name, other)) {
                Some((.., range)) => *range = [range[0].max(low), range[1].into_iter().chain(high).min()],
                None => ranges.push((name, other, [low, high])),
            }
        }
        let mut said: Vec<Sentence> = ranges
            .into_iter()
            .map(|(name, other, range)| sentence![Phrase::Math(self.range(name, other, range))])
            .collect();
        said.extend(
            literals.iter().filter_map(|&literal| facts.claim(literal)).map(|(claim, cell)| self.claim(claim, cell)),
        );
        said
    }

    /// One fact.
    pub fn fact(&mut self, literal: Literal) -> Sentence {
        list(self.facts(&[literal]))
    }
}
