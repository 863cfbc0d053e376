//! The words for points, formulas and facts, in the user's own names.

use std::collections::BTreeSet;

use rustc_hash::{FxHashMap, FxHashSet};

use super::setting::{Citable, Setting, Title};
use crate::english::{Phrase, Sentence, Spot, Vocabulary, list, sentence};
use crate::proof::{Cell, Literal, Name, NameId, Point, Side, Signed};
use crate::syntax::{FormulaId, Modality, Node, Notation, Span, Statement};

const EARLY_LETTERS: &str = "abcdefghkmnstuvw";
const LATE_LETTERS: &str = "xyzuvwstkmn";
/// A fact whose English is longer than this, and than twice its formula, is given as the formula.
const LONGEST_ENGLISH: usize = 110;
/// From this many on, lines in a row are cited by the first and the last.
const SHORTEST_RUN: usize = 4;

pub struct Voice<'a> {
    pub setting: &'a Setting<'a>,
    pub vocabulary: Vocabulary<'a>,
    labels: FxHashMap<NameId, String>,
    /// The names in the order of their first mention.
    mentioned: Vec<NameId>,
    alphabet: Vec<char>,
    /// Ends of intervals of which nothing more is ever said, so that they need no name.
    pub nameless: FxHashSet<NameId>,
    /// The citables that have been cited by a number which is not their line.
    numbered: BTreeSet<usize>,
}

impl<'a> Voice<'a> {
    pub fn new(setting: &'a Setting<'a>) -> Self {
        // A point must not look like one of the user's letters or names.
        let definitions = setting.parsed.definitions.iter().map(|defined| &defined.name);
        let taken: FxHashSet<char> =
            setting.formula.letters().iter().chain(definitions).filter_map(|word| word.parse().ok()).collect();
        let alphabet = if "abcd".chars().any(|letter| taken.contains(&letter)) { LATE_LETTERS } else { EARLY_LETTERS };
        let alphabet = alphabet.chars().filter(|letter| !taken.contains(letter)).collect();
        let mut vocabulary = Vocabulary::new(setting.parsed, &setting.formula, setting.kinds.clone());
        vocabulary.domain = Some(setting.checked.calculus.domain);
        let mut labels = FxHashMap::from_iter([(Point::FIRST.0, "first".into()), (Point::LAST.0, "last".into())]);
        // LTL counts its steps from the anchor.
        labels.extend(vocabulary.is_ltl().then(|| (setting.anchor[0].0, String::new())));
        let (mentioned, nameless, numbered) = Default::default();
        Self { setting, vocabulary, labels, mentioned, alphabet, nameless, numbered }
    }

    /// Names get their letters in the order in which they come up.
    fn spot(&mut self, Point(name, offset): Point) -> Spot {
        let label = self.labels.entry(name).or_insert_with(|| {
            self.mentioned.push(name);
            let (position, count) = (self.mentioned.len() - 1, self.alphabet.len());
            self.alphabet.get(position).map_or_else(|| format!("x{}", position - count + 1), char::to_string)
        });
        Spot { name: label.clone(), offset }
    }

    pub fn has_label(&self, name: NameId) -> bool {
        self.labels.contains_key(&name)
    }

    /// A point, such as `b+5`.
    pub fn point(&mut self, point: Point) -> String {
        self.spot(point).to_string()
    }

    pub fn math(&mut self, point: Point) -> Phrase {
        Phrase::Math(self.point(point))
    }

    pub fn cell(&mut self, [start, end]: Cell) -> Phrase {
        Phrase::Math(format!("[{},{}]", self.point(start), self.point(end)))
    }

    /// "at b" or "on [a,b]".
    pub fn place(&mut self, cell: Cell) -> Sentence {
        match cell[0] == cell[1] {
            true if cell[0] == Point::FIRST && !self.vocabulary.is_ltl() || cell[0] == Point::LAST => {
                sentence!["at the ", self.point(cell[0]), " ", self.vocabulary.unit()]
            }
            true => sentence!["at ", self.vocabulary.is_ltl().then_some("step "), self.math(cell[0])],
            false => sentence!["on ", self.cell(cell)],
        }
    }

    pub fn spell(&self, formula: FormulaId, notation: Notation, most_chars: usize) -> String {
        self.setting.parsed.say_in(&self.setting.formula, self.setting.ids[formula.index()], notation, most_chars)
    }

    pub fn quote(&self, formula: FormulaId) -> Phrase {
        self.vocabulary.quote(self.setting.ids[formula.index()])
    }

    pub fn span(&self, formula: FormulaId) -> Option<Span> {
        self.setting.parsed.span_of(self.setting.ids[formula.index()])
    }

    /// The statement in which a formula is written.
    pub fn statement(&self, formula: FormulaId) -> Option<&'a Statement> {
        let own = self.setting.rule_with(formula).map(|rule| self.setting.citables[rule].statement);
        own.or_else(|| self.setting.parsed.statement_at(self.span(formula)?.start))
    }

    /// "lines 2 and 5", or labels in quotes.
    pub fn titles(&mut self, rules: &[usize]) -> Sentence {
        let (mut items, mut titles): (Vec<Sentence>, Vec<&Title>) = Default::default();
        for &rule in rules {
            let title = &self.setting.citables[rule].title;
            self.numbered.extend(matches!(title, Title::Numbered(noun, _) if *noun != "line").then_some(rule));
            titles.extend((!titles.contains(&title)).then_some(title));
        }
        let is_numbered = |pair: [&Title; 2]| matches!(pair, [Title::Numbered(..), Title::Numbered(..)]);
        for group in titles.chunk_by(|a, b| is_numbered([a, b])) {
            let numbers: Vec<usize> = group
                .iter()
                .filter_map(|title| if let Title::Numbered(_, number) = title { Some(*number) } else { None })
                .collect();
            let run = |run: &[usize]| match run {
                [first, .., last] if run.len() >= SHORTEST_RUN => vec![format!("{first} to {last}")],
                _ => run.iter().map(usize::to_string).collect(),
            };
            let mut words: Vec<String> = numbers.chunk_by(|a, b| a + 1 == *b).flat_map(run).collect();
            match group[0] {
                Title::Label(label) => words.push(format!("\"{label}\"")),
                Title::Words(title) => words.push((*title).into()),
                Title::Meaning(until) => items
                    .push(sentence!["the meaning of ", self.vocabulary.quote(self.vocabulary.as_written(*until).0)]),
                Title::Numbered(noun, _) => {
                    words[0] = format!("{noun}{} {}", if group.len() > 1 { "s" } else { "" }, words[0])
                }
            }
            items.extend(words.into_iter().map(|word| sentence![word]));
        }
        list(items, " and ")
    }

    /// A citable with its formula.
    pub fn quoted_rule(&mut self, rule: usize) -> Sentence {
        let Citable { id, .. } = self.setting.citables[rule];
        crate::english::capitalised(sentence![self.titles(&[rule]), " is ", self.quote(id), "."])
    }

    /// What the numbers that are no lines stand for.
    pub fn key(&mut self) -> Vec<Sentence> {
        self.numbered.clone().into_iter().map(|rule| self.quoted_rule(rule)).collect()
    }

    /// "`<r>p` holds at b".
    pub fn formally(&mut self, (formula, value): Signed, cell: Cell) -> Sentence {
        let facts = self.setting.facts();
        let ((core, even), is_closed) = (facts.shape(formula).core, facts.shape(formula).uses == [false; 2]);
        let place = (!is_closed).then(|| sentence![" ", self.place(facts.essential(core, cell))]);
        sentence![self.quote(core), if value == even { " holds" } else { " fails" }, place]
    }

    /// "a `p` starts at b".
    pub fn claim(&mut self, (formula, value): Signed, cell: Cell) -> Sentence {
        let id = self.setting.ids[formula.index()];
        for (side, verb) in [(Side::Right, " starts at "), (Side::Left, " ends at ")] {
            let [near, far] = side.cell(cell[0], cell[1]);
            if self.nameless.contains(&far.0) {
                return sentence![self.vocabulary.article(id), self.quote(formula), verb, self.math(near)];
            }
        }
        let ends = cell.map(|point| self.spot(point));
        let (told, formal) = (self.vocabulary.between(id, value, ends), self.formally((formula, value), cell));
        let longest = LONGEST_ENGLISH.max(2 * Phrase::plain(&formal).len());
        if told.is_idiomatic && Phrase::plain(&told.words).len() <= longest {
            with_ends_in_words(told.words, self.vocabulary.unit())
        } else {
            formal
        }
    }

    /// Whether a fact only says that something is there: "a `beat` comes at b", "`meal` holds on [b,c]".
    pub fn is_sighting(&self, literal: Literal) -> bool {
        self.setting.facts().claim(literal).is_some_and(|((formula, value), [start, end])| {
            let gloss = self.vocabulary.gloss(self.setting.ids[formula.index()]);
            let gloss = if start == end { gloss.on_a_point() } else { gloss };
            if value { gloss.is_sighting() } else { start == end && gloss.negated().is_sighting() }
        })
    }

    /// An inequality as bounds on its newer name: that name, the other, and the least or the greatest difference.
    fn bound(&mut self, [low, high]: [Point; 2]) -> (NameId, NameId, [Option<i64>; 2]) {
        let [own, others] = [low.0, high.0].map(|name| {
            self.spot(Point(name, 0));
            self.mentioned.iter().position(|&known| known == name)
        });
        match own > others {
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

    /// The inequalities among some facts, with the bounds on one distance joined unless they contradict each other.
    pub fn bounds(&mut self, literals: &[Literal]) -> Vec<Sentence> {
        let facts = self.setting.facts();
        let mut ranges: Vec<(NameId, NameId, [Option<i64>; 2])> = Vec::new();
        for inequality in literals.iter().filter_map(|&literal| facts.inequality(literal)) {
            let (name, other, [low, high]) = self.bound(inequality);
            match ranges.iter_mut().find(|range| (range.0, range.1) == (name, other)) {
                Some((.., range)) => *range = [range[0].max(low), range[1].into_iter().chain(high).min()],
                None => ranges.push((name, other, [low, high])),
            }
        }
        let apart = ranges.into_iter().flat_map(|(name, other, range)| match range {
            [Some(low), Some(high)] if low > high => {
                vec![(name, other, [Some(low), None]), (name, other, [None, Some(high)])]
            }
            _ => vec![(name, other, range)],
        });
        apart.map(|(name, other, range)| sentence![Phrase::Math(self.range(name, other, range))]).collect()
    }

    /// The claims among some facts, each wording once.
    pub fn claims(&mut self, literals: &[Literal]) -> Vec<Sentence> {
        let (facts, mut said) = (self.setting.facts(), Vec::new());
        let claims: Vec<(Signed, Cell)> = literals.iter().filter_map(|&literal| facts.claim(literal)).collect();
        // "`p` holds on [b,c]" says that a `p` starts at b.
        let is_implied = |&((formula, value), cell): &(Signed, Cell)| match *facts.node(formula) {
            Node::Diamond(side @ (Modality::Right | Modality::Left), body) if value => claims
                .iter()
                .any(|(claim, own)| *claim == (body, true) && own[usize::from(side == Modality::Left)] == cell[0]),
            _ => false,
        };
        for &(claim, cell) in claims.iter().filter(|claim| !is_implied(claim)) {
            let words = self.claim(claim, cell);
            said.extend((!said.contains(&words)).then_some(words));
        }
        said
    }

    /// Some facts as formulas.
    pub fn formal_facts(&mut self, literals: &[Literal]) -> Sentence {
        let facts = self.setting.facts();
        let claims = literals.iter().filter_map(|&literal| facts.claim(literal));
        let mut said: Vec<Sentence> = claims.map(|(claim, cell)| self.formally(claim, cell)).collect();
        said.extend(self.bounds(literals));
        list(said, " and ")
    }

    /// Whether a name is one that a witness has brought in.
    pub fn is_witness(&self, name: NameId) -> bool {
        matches!(
            self.setting.checked.calculus.names()[name as usize],
            Name::Witness(..) | Name::Start(_) | Name::End(_)
        )
    }
}

/// "At first" would mean something else.
fn with_ends_in_words(words: Sentence, unit: &str) -> Sentence {
    words.into_iter().fold(Vec::new(), |mut whole, phrase| match phrase {
        Phrase::Math(end) if end == "first" || end == "last" => {
            if let Some(Phrase::Words(lead)) = whole.last_mut() {
                lead.truncate(lead.trim_end_matches("step ").len());
            }
            sentence![whole, format!("the {end} {unit}")]
        }
        _ => sentence![whole, phrase],
    })
}
