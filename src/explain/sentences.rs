//! The sentence for each kind of deduction.

use rustc_hash::FxHashSet;

use super::account::{Account, Deduction, Move};
use super::premises::instances;
use super::voice::Voice;
use crate::english::{Phrase, Sentence, capitalised, list, sentence};
use crate::proof::{Cell, Literal, Name, NameId, Point, Side, Step, StepId};
use crate::syntax::{Node, Role};

/// A sentence repeats the facts that it works from only if they are no longer than this.
const LONGEST_REMINDER: usize = 100;

/// Words one deduction.
pub struct Writer<'a, 'b> {
    pub voice: &'b mut Voice<'a>,
    pub account: &'b Account,
    pub deduction: &'b Deduction,
    /// What the sentence before has stated, if this one goes on from it.
    pub just_said: &'b [Literal],
    /// It is the first sentence of its step.
    pub is_first: bool,
    /// The names that the reader has met.
    pub met: &'b mut FxHashSet<NameId>,
    /// The step that opens the case which this one is like.
    pub like: Option<usize>,
}

fn is_compound(clause: &[Phrase]) -> bool {
    let is_joint = |words: &str| [", ", " and ", "either ", "if "].iter().any(|sign| words.contains(sign));
    clause.iter().any(|phrase| matches!(phrase, Phrase::Words(words) if is_joint(words)))
}

/// "A and B", with a comma or semicolon wherever the clauses would run together.
fn clauses(items: Vec<Sentence>) -> Sentence {
    let is_long = items.iter().any(|item| Phrase::plain(item).split(' ').count() > 5);
    if items.iter().rev().skip(1).any(|item| is_compound(item)) {
        let last = items.len() - 1;
        let item = |(place, item)| sentence![(place > 0).then_some("; "), (place == last).then_some("and "), item];
        return items.into_iter().enumerate().map(item).fold(Vec::new(), |whole, item| sentence![whole, item]);
    }
    list(items, if is_long { ", and " } else { " and " })
}

/// The interval to which a deduction applies a rule, if there is just one, without an end that the rule ignores.
pub fn application(voice: &Voice, deduction: &Deduction) -> Option<Cell> {
    let facts = voice.setting.facts();
    let mut applied = deduction
        .boxes
        .iter()
        .filter(|(formula, _)| voice.setting.rule_with(*formula).is_some() && !voice.setting.is_window(*formula));
    let (Some(&(formula, cell)), None, Move::Derive) = (applied.next(), applied.next(), deduction.kind) else {
        return None;
    };
    let body = facts.node(formula).children()[0];
    let is_global = facts.shape(formula).uses == [false; 2];
    ((is_global || voice.vocabulary.is_ltl()) && facts.shape(body).uses != [false; 2])
        .then(|| facts.essential(body, cell))
}

impl Writer<'_, '_> {
    pub fn sentence(&mut self) -> Sentence {
        let Deduction { kind, states, assumes, rules, .. } = self.deduction;
        let words = match *kind {
            Move::Begin => self.begin(),
            Move::Lemma(lemma) => self.lemma(lemma),
            Move::Deny => {
                self.met.extend(assumes.iter().flat_map(|&literal| self.voice.setting.facts().names(literal)));
                sentence!["Suppose not: ", self.facts(assumes), ".", self.then(" Then ", assumes)]
            }
            Move::Suppose => {
                sentence!["Suppose that ", self.facts(if states.is_empty() { assumes } else { states }), "."]
            }
            Move::Otherwise if states.is_empty() => sentence!["So ", self.facts(assumes), "."],
            Move::Special(premise) => self.special(premise),
            Move::Contradiction => self.contradiction(),
            _ => {
                let strangers = self.strangers();
                let lead = match (self.like, *kind) {
                    (Some(step), _) => sentence![format!("As in step {step}, "), self.by("", ", ")],
                    (_, Move::Chain) => self.by("", " in turn, "),
                    (_, Move::ByCases) => sentence![self.by("", ", "), "whichever way the cases go, "],
                    _ if rules.is_empty() || !self.applies_a_rule() && self.deduction.major.is_some() => {
                        self.reminder().unwrap_or_else(|| sentence!["So ", self.by("", ", ")])
                    }
                    _ => {
                        let place =
                            application(self.voice, self.deduction).map(|cell| sentence![" ", self.voice.place(cell)]);
                        let reminder = self.deduction.is_backward.then(|| self.reminder()).flatten();
                        sentence![reminder, self.by("", ""), place, ", "]
                    }
                };
                sentence![strangers, capitalised(sentence![lead, self.facts(states), "."])]
            }
        };
        capitalised(words)
    }

    fn applies_a_rule(&self) -> bool {
        self.deduction.boxes.iter().any(|(formula, _)| self.voice.setting.rule_with(*formula).is_some())
    }

    /// "by line 3" between two words, or nothing.
    fn by(&mut self, before: &str, after: &str) -> Sentence {
        let mut rules = self.deduction.rules.clone();
        if self.deduction.kind != Move::Chain {
            rules.sort_unstable();
        }
        if rules.is_empty() { Vec::new() } else { sentence![before, "by ", self.voice.titles(&rules), after] }
    }

    /// "Since …, ", with the facts that the deduction works from and that were said a while ago, if they are short.
    fn reminder(&mut self) -> Option<Sentence> {
        let Deduction { given, laid_down, is_backward, .. } = self.deduction;
        let (said, mut facts) = (self.voice.claims(self.just_said), self.voice.claims(given));
        facts.retain(|fact| (*is_backward && self.is_first || !said.contains(fact)) && !is_compound(fact));
        if !self.applies_a_rule() && !self.deduction.rules.is_empty() {
            let stated = Some(list(self.voice.claims(laid_down), " and ")).filter(|stated| !stated.is_empty())?;
            facts.push(sentence![stated, self.by(" (", ")")]);
        }
        facts.extend(self.missing_room().filter(|_| given.is_empty()));
        let words = list(facts, " and ");
        (1..=LONGEST_REMINDER).contains(&Phrase::plain(&words).len()).then(|| sentence!["Since ", words, ", "])
    }

    /// "no point lies before the first", if the deduction has a witness or a bound that would need one.
    fn missing_room(&self) -> Option<Sentence> {
        let facts = self.voice.setting.facts();
        let witnesses = self
            .account
            .steps(self.deduction)
            .filter_map(|step| if let Step::Witness { cell, .. } = *step { Some(cell) } else { None });
        let mut witnesses = witnesses.flatten();
        let mut bounds =
            self.deduction.totals.iter().chain(self.deduction.routine.iter().flat_map(|(_, grounds)| grounds));
        let outside = |[low, high]: [Point; 2]| {
            let ends = [(high.0, Point::FIRST), (low.0, Point::LAST)];
            ends.into_iter().find(|(name, end)| *name == end.0 && high.1 < low.1).map(|(_, end)| end)
        };
        let by_bound =
            bounds.find_map(|&bound| outside(facts.inequality(bound)?)).filter(|_| self.deduction.boxes.is_empty());
        let is_far_end =
            |point: &Point| point.0 <= Point::LAST.0 && (self.deduction.kind != Move::Contradiction || point.1 != 0);
        let end = by_bound.or_else(|| witnesses.find(is_far_end))?;
        let beyond = if end.0 == Point::FIRST.0 { " lies before the first" } else { " lies after the last" };
        Some(sentence!["no ", self.voice.vocabulary.unit(), beyond])
    }

    /// The names in some facts that the reader has not met.
    fn new_names(&self, literals: &[Literal]) -> Vec<NameId> {
        let mut names: Vec<NameId> =
            literals.iter().flat_map(|&literal| self.voice.setting.facts().names(literal)).collect();
        names.retain(|name| !self.met.contains(name) && !self.voice.nameless.contains(name));
        names.sort_unstable();
        names.dedup();
        names
    }

    fn named(&mut self, names: &[NameId]) -> Sentence {
        self.met.extend(names);
        let mut labels: Vec<String> = names.iter().map(|&name| self.voice.point(Point(name, 0))).collect();
        labels.sort_by_key(|label| (label.len(), label.clone()));
        list(labels.into_iter().map(|label| sentence![Phrase::Math(label)]).collect(), " and ")
    }

    /// "Take any point c.", for the points that the deduction speaks of and nothing has brought in.
    fn strangers(&mut self) -> Sentence {
        let own: Vec<NameId> = self
            .deduction
            .premises
            .iter()
            .flat_map(|&premise| self.account.premises[premise].introduces.clone())
            .collect();
        let mut names = self.new_names(&self.deduction.states);
        names.extend(application(self.voice, self.deduction).into_iter().flatten().map(|point| point.0));
        names.retain(|name| !own.contains(name) && !self.met.contains(name));
        names.sort_unstable();
        names.dedup();
        self.take_any(&names)
    }

    fn take_any(&mut self, names: &[NameId]) -> Sentence {
        let (unit, plural) = (self.voice.vocabulary.unit(), if names.len() > 1 { "s " } else { " " });
        if names.is_empty() { Vec::new() } else { sentence!["Take any ", unit, plural, self.named(names), ". "] }
    }

    /// Whether an inequality only says that the cell of a letter, or the anchor, is an interval of the order.
    fn goes_without_saying(&self, literal: Literal, among: &[Literal]) -> bool {
        let (facts, anchor) = (self.voice.setting.facts(), self.voice.setting.anchor);
        let Some([low, high]) = facts.inequality(literal) else { return literal == Literal::TRUE };
        let implies = |[start, end]: Cell| (start.0, end.0) == (low.0, high.0) && end.1 - start.1 <= high.1 - low.1;
        let sightings =
            among.iter().filter(|&&other| self.voice.is_sighting(other)).filter_map(|&other| facts.claim(other));
        let mut cells = sightings.map(|(_, cell)| cell).chain([anchor]);
        facts.is_about_an_end(literal)
            || cells
                .any(|[start, end]| [[start, end], [Point::FIRST, start], [end, Point::LAST]].into_iter().any(implies))
    }

    /// Some facts, with "some point c" or "there is a point c" for the names that are new.
    fn facts(&mut self, literals: &[Literal]) -> Sentence {
        let facts = self.voice.setting.facts();
        let mut shown: Vec<Literal> =
            literals.iter().copied().filter(|&literal| !self.goes_without_saying(literal, literals)).collect();
        if shown.is_empty() {
            shown = literals.to_vec();
        }
        shown.sort_by_cached_key(|&literal| (!self.voice.is_sighting(literal), facts.names(literal)));
        let new = self.new_names(&shown);
        self.met.extend(&new);
        let is_about_them = |literal: &Literal| facts.names(*literal).iter().any(|name| new.contains(name));
        let (about_new, about_old): (Vec<Literal>, Vec<Literal>) = shown.iter().copied().partition(is_about_them);
        let mut items = [self.voice.claims(&about_old), self.voice.bounds(&about_old)].concat();
        items.extend((!new.is_empty()).then(|| self.introducing(&new, &about_new)));
        clauses(items)
    }

    /// "a `beat` comes at some point c, where c ≤ b+5", or else "there is a point c with c ≤ b+5 such that …".
    fn introducing(&mut self, names: &[NameId], literals: &[Literal]) -> Sentence {
        let (unit, count) =
            (self.voice.vocabulary.unit(), literals.iter().filter(|&&literal| self.voice.is_sighting(literal)).count());
        let mut claims = self.counted_witnesses(names, literals);
        let sightings = claims.len() + self.voice.claims(&literals[..count]).len();
        claims.extend(self.voice.claims(literals));
        let bounds = Some(list(self.voice.bounds(literals), " and ")).filter(|bounds| !bounds.is_empty());
        let place = |&name: &NameId| {
            let label = self.voice.point(Point(name, 0));
            let has_it = |phrase: &Phrase| matches!(phrase, Phrase::Math(math) if math.split(|sign: char| !sign.is_alphanumeric()).any(|word| word == label));
            let first = claims[..sightings].iter().position(|claim| claim.iter().any(has_it))?;
            (claims[first].last() == Some(&Phrase::Math(label))).then_some(first)
        };
        if let Some(places) = names.iter().map(place).collect::<Option<Vec<usize>>>() {
            for claim in places {
                if let [.., Phrase::Words(lead), _] = &mut claims[claim][..] {
                    *lead = format!("{}some {unit} ", lead.trim_end_matches("step "));
                }
            }
            let bounds = bounds.map(|bounds| sentence![", where ", bounds]);
            claims[sightings - 1] = sentence![claims[sightings - 1].clone(), bounds];
            return list(claims, ", and ");
        }
        let some = sentence![
            unit,
            if names.len() > 1 { "s " } else { " " },
            self.named(names),
            bounds.map(|bounds| sentence![" with ", bounds])
        ];
        if claims.len() == sightings && sightings > 0 {
            return sentence![clauses(claims), ", for some ", some];
        }
        let claims = (!claims.is_empty()).then(|| sentence![" such that ", clauses(claims)]);
        sentence![if names.len() == 1 { "there is a " } else { "there are " }, some, claims]
    }

    /// What the new points are witnesses of, where a count uses that without citing it.
    fn counted_witnesses(&mut self, names: &[NameId], said: &[Literal]) -> Vec<Sentence> {
        let (setting, facts) = (self.voice.setting, self.voice.setting.facts());
        let is_counted = |name: NameId| {
            let has_it = |step: &Step| matches!(step, Step::Packing { blocks, .. } if blocks.iter().any(|(point, _)| point.0 == name));
            self.account.premises.iter().any(|premise| has_it(&premise.step))
        };
        let is_described = |name: NameId| {
            said.iter().any(|&literal| facts.claim(literal).is_some() && facts.names(literal).contains(&name))
        };
        let describe = |&name: &NameId| {
            let Name::Witness(formula, near) = setting.checked.calculus.names()[name as usize] else { return None };
            let request = setting.checked.calculus.request(formula)?;
            let body = match facts.node(request.body.0) {
                Node::And(parts)
                    if request.body.1
                        && parts.iter().rev().skip(1).all(|&part| matches!(facts.node(part), Node::Len(..))) =>
                {
                    *parts.last()?
                }
                _ => request.body.0,
            };
            Some(self.voice.claim((body, request.body.1), request.side?.cell(setting.point(near), Point(name, 0))))
        };
        names.iter().filter(|&&name| is_counted(name) && !is_described(name)).filter_map(describe).collect()
    }

    /// A sentence with what the deduction states besides `said`, if there is anything.
    fn then(&mut self, lead: &str, said: &[Literal]) -> Sentence {
        let states = &self.deduction.states;
        let is_news = |literal: &Literal| !said.contains(literal) && !self.goes_without_saying(*literal, states);
        let mut rest: Vec<Literal> = states.iter().copied().filter(is_news).collect();
        let said = self.voice.claims(said);
        rest.retain(|&literal| {
            said.is_empty() || self.voice.claims(&[literal]).iter().all(|words| !said.contains(words))
        });
        if rest.is_empty() { Vec::new() } else { sentence![lead, self.facts(&rest), "."] }
    }

    fn begin(&mut self) -> Sentence {
        let (setting, facts) = (self.voice.setting, self.voice.setting.facts());
        let speaks_of_it = |deduction: &Deduction| {
            let literals = deduction.states.iter().chain(&deduction.assumes).chain(&deduction.totals);
            let literals = literals.chain(deduction.laid_down.iter().filter(|_| deduction.kind == Move::Contradiction));
            let applied = application(self.voice, deduction).into_iter().flatten().map(|point| point.0);
            let mut names = literals.flat_map(|&literal| facts.names(literal)).chain(applied);
            names.any(|name| setting.anchor.iter().any(|end| end.0 == name))
        };
        let is_named = self.voice.vocabulary.is_ltl() || self.account.deductions.iter().any(speaks_of_it);
        self.met.extend(setting.anchor.map(|end| end.0).into_iter().filter(|_| is_named));
        let place = is_named.then(|| sentence![" ", self.voice.place(setting.anchor)]);
        let count = |role| setting.parsed.statements.iter().filter(|statement| statement.role == role).count();
        let supposition = match (setting.valid, count(Role::Rule), count(Role::Conclusion)) {
            (true, ..) => sentence!["the formula fails", place],
            (_, 0, 1..) => sentence!["the property fails", place],
            (_, _, 1..) => sentence!["the rules hold", place, " and the property fails", is_named.then_some(" there")],
            (_, 2.., _) => sentence!["all statements hold", place],
            _ => sentence!["the formula holds", place],
        };
        let [start, end] = setting.anchor;
        let is_forced = is_named && start.0 == end.0 && start != end;
        sentence![
            "Suppose that ",
            supposition,
            is_forced.then_some("; no other length would do"),
            ".",
            self.then(" Then ", &[])
        ]
    }

    fn lemma(&mut self, lemma: StepId) -> Sentence {
        let (setting, calculus) = (self.voice.setting, &self.voice.setting.checked.calculus);
        let denial = self.account.deductions.iter().skip_while(|other| other.kind != Move::Lemma(lemma)).nth(1);
        let denied = denial.map_or(&[][..], |denial| &denial.assumes);
        let is_any = |name: &NameId| calculus.names()[*name as usize] == Name::Any;
        let reach = |literal: &&Literal| {
            calculus.facts.claim(**literal).filter(|(_, cell)| is_any(&cell[0].0)).map(|(_, cell)| cell[0].1.abs())
        };
        let any = denied.iter().flat_map(|&literal| calculus.facts.names(literal)).find(is_any);
        let (Some(&breach), Some(any)) = (denied.iter().max_by_key(reach), any) else { return sentence!["Lemma."] };
        let is_condition = |literal: &Literal| *literal != breach && !setting.facts().is_about_an_end(*literal);
        let conditions: Vec<Literal> = denied.iter().copied().filter(is_condition).collect();
        let any = self.named(&[any]);
        let condition = (!conditions.is_empty()).then(|| sentence!["if ", self.facts(&conditions), ", then "]);
        sentence![
            "Lemma. For every ",
            self.voice.vocabulary.unit(),
            " ",
            any,
            ", ",
            condition,
            self.facts(&[!breach]),
            "."
        ]
    }

    fn contradiction(&mut self) -> Sentence {
        if let Some(step) = self.like {
            return sentence![
                format!("The case that is left goes as in step {step}"),
                self.by(", ", ""),
                ". Contradiction."
            ];
        }
        let Deduction { given, laid_down, totals, instances, boxes, rules, .. } = self.deduction;
        let (facts, setting) = (self.voice.setting.facts(), self.voice.setting);
        let is_applied = |literal: &Literal| {
            facts.claim(*literal).is_some_and(|((formula, _), _)| {
                facts.shape(formula).uses == [false; 2] && boxes.iter().any(|(own, _)| *own == formula)
            })
        };
        let ruled = laid_down.iter().filter(|literal| !is_applied(literal)).chain(instances);
        let ruled: Vec<Literal> = ruled.copied().filter(|&literal| literal != Literal::FALSE).collect();
        // That a box reaches a point, because the point lies in the order, is not worth saying.
        let is_guard = |literal: Literal| {
            facts.inequality(literal).is_some_and(|[low, high]| low.0 == Point::FIRST.0 || high.0 == Point::LAST.0)
        };
        let bounds = totals.iter().copied().filter(|&total| {
            !self.goes_without_saying(total, given) && (boxes.is_empty() || setting.parsed.is_ltl() || !is_guard(total))
        });
        let mut own: Vec<Literal> =
            given.iter().copied().filter(|&literal| facts.claim(literal).is_some()).chain(bounds).collect();
        own.retain(|literal| !ruled.contains(literal));
        let unknown = self.new_names(&[&own[..], &ruled].concat());
        let strangers = self.take_any(&unknown);

        // Where it takes only a part of a longer sentence and nothing else, that part is repeated.
        let said = [self.voice.claims(self.just_said), self.voice.bounds(self.just_said)].concat();
        let mut items = self.voice.claims(&own);
        let claim_count = items.len();
        let repeats = self.is_first
            && rules.is_empty()
            && self.deduction.cites.len() == 1
            && items.len() < self.voice.claims(self.just_said).len();
        own.retain(|literal| repeats || !self.just_said.contains(literal));
        items.extend(self.voice.bounds(&own));
        items.retain(|item| repeats || !said.contains(item));

        items.extend(self.missing_room());
        if !rules.is_empty() {
            let said = if ruled.is_empty() { sentence!["that cannot be"] } else { self.facts(&ruled) };
            items.push(sentence![self.by("", ", "), said]);
        }
        let breach = boxes
            .last()
            .filter(|(formula, _)| !setting.is_window(*formula) && instances.is_empty() && claim_count <= 1);
        if let Some(&(_, cell)) = breach.filter(|_| !self.voice.vocabulary.is_ltl()) {
            items.push(sentence![self.voice.cell(cell), " is a counterexample"]);
        }
        let objection = match (items.is_empty(), self.is_first) {
            (false, _) => sentence!["But ", clauses(items), ". "],
            (true, true) => sentence!["That cannot be. "],
            (true, false) => Vec::new(),
        };
        sentence![strangers, objection, "Contradiction."]
    }

    fn special(&mut self, premise: usize) -> Sentence {
        let setting = self.voice.setting;
        match self.account.premises[premise].step {
            Step::Nearest { name, .. } => {
                let nearest = self.voice.math(setting.point(Point(name, 0)));
                let unit = self.voice.vocabulary.unit();
                sentence!["We may take ", nearest, " to be the nearest such ", unit, ".", self.then(" So ", &[])]
            }
            Step::Extreme { name, rival, .. } => self.extreme(name, setting.point(rival)),
            Step::Instance { lemma, name, point } => {
                let used = match setting.checked.proof.steps[lemma as usize] {
                    Step::Jump { times: times @ 2.., .. } => sentence![format!(", {times} times over")],
                    _ => sentence![
                        " for ",
                        self.voice.math(Point(name, 0)),
                        " = ",
                        self.voice.math(setting.point(point))
                    ],
                };
                sentence![self.strangers(), "By the lemma", used, ", ", self.facts(&self.deduction.states), "."]
            }
            Step::Packing { origin, ref blocks, ref apart } => self.packing(setting.point(origin), blocks, apart),
            _ => sentence!["So ", self.facts(&self.deduction.states), "."],
        }
    }

    fn extreme(&mut self, name: NameId, rival: Point) -> Sentence {
        let setting = self.voice.setting;
        let Name::Extreme(property, origin, side) = setting.checked.calculus.names()[name as usize] else {
            return Vec::new();
        };
        let (origin, point, unit) = (setting.point(origin), Point(name, 0), self.voice.vocabulary.unit());
        let stretch = match (side, origin.1) {
            _ if origin == Point::FIRST || origin == Point::LAST => Vec::new(),
            (Side::Left, ..0) => sentence![" before ", self.voice.math(origin.plus(1))],
            (Side::Left, _) => sentence![" up to ", self.voice.math(origin)],
            (Side::Right, 1..) => sentence![" after ", self.voice.math(origin.plus(-1))],
            (Side::Right, _) => sentence![" from ", self.voice.math(origin), " on"],
        };
        let (which, rival) = (if side == Side::Right { "first " } else { "last " }, self.voice.math(rival));
        let (named, property) = (self.voice.math(point), self.voice.claim((property, true), [point; 2]));
        if !self.met.insert(name) {
            return sentence![
                named,
                " is the ",
                which,
                unit,
                stretch,
                " such that ",
                property,
                ".",
                self.then(" So ", &[])
            ];
        }
        // The definition says what holds of it.
        let steps = self.account.steps(self.deduction).zip(&self.deduction.routine);
        let defined: Vec<Literal> =
            steps.filter(|(step, _)| matches!(step, Step::Extreme { .. })).map(|(_, (literal, _))| *literal).collect();
        let take = sentence!["Take the ", which, unit, " ", named, stretch, " such that ", property];
        sentence![take, ". There is one, since ", rival, " is such a ", unit, ".", self.then(" Then ", &defined)]
    }

    fn packing(&mut self, origin: Point, blocks: &[(Point, i64)], apart: &[StepId]) -> Sentence {
        let setting = self.voice.setting;
        let steps = apart.iter().flat_map(|&pair| instances(&setting.checked, pair));
        let rules = steps.filter_map(|id| match setting.checked.proof.steps[id as usize] {
            Step::Box { formula, .. } => setting.rule_with(formula),
            _ => None,
        });
        let mut rules: Vec<usize> = rules.chain(self.deduction.rules.iter().copied()).collect();
        rules.sort_unstable();
        let reason = match rules.is_empty() {
            true => sentence![", since what holds for one fails for the other"],
            false => sentence![", by ", self.voice.titles(&rules)],
        };
        let (total, start) = (blocks.iter().map(|&(_, length)| length).sum::<i64>(), self.voice.math(origin));
        let are_points = total == blocks.len() as i64;
        let block = |&(point, length): &(Point, i64)| {
            let point = setting.point(point);
            sentence![if are_points { self.voice.math(point) } else { self.voice.cell([point, point.plus(length)]) }]
        };
        let blocks = list(blocks.iter().map(block).collect(), " and ");
        let (clash, count, reach, end) = match are_points {
            true => (" are the same point", format!("They are {total}, and none lies"), "lies", total - 1),
            false => (" overlap", format!("Their lengths add up to {total}, and none starts"), "ends", total),
        };
        let bound = sentence![", so one ", reach, " at ", self.voice.math(origin.plus(end)), " or later."];
        sentence![
            "No two of ",
            blocks,
            clash,
            reason,
            ". ",
            count,
            " before ",
            start,
            bound,
            self.then(" The bounds of the others do not let them, so ", &[])
        ]
    }

    /// The rules that it cites, and then a sentence for each literal that it works out.
    pub fn details(&mut self) -> Vec<Sentence> {
        let (facts, setting) = (self.voice.setting.facts(), self.voice.setting);
        let is_written = |rule: &usize| !setting.citables[*rule].statement.span.is_empty();
        let mut details: Vec<Sentence> =
            self.deduction.rules.iter().copied().filter(is_written).map(|rule| self.voice.quoted_rule(rule)).collect();
        // That all statements hold needs no saying, and in LTL it would show the translation.
        let premise = setting.checked.calculus.premise;
        let frame =
            [premise, if setting.parsed.statements.len() > 1 { facts.node(premise).children()[0] } else { premise }];
        let is_plain = |literal: Literal| {
            let is_frame = facts.claim(literal).is_some_and(|((formula, _), _)| frame.contains(&formula));
            is_frame
                || setting.rule_stating(literal).is_some_and(|rule| !is_written(&rule))
                || facts.is_about_an_end(literal)
                || [Literal::TRUE, Literal::FALSE].contains(&literal)
        };
        for (literal, grounds) in self.deduction.routine.iter().filter(|(literal, _)| !is_plain(*literal)) {
            let grounds: Vec<Literal> = grounds.iter().copied().filter(|&ground| !is_plain(ground)).collect();
            let (fact, grounds) = (self.voice.formal_facts(&[*literal]), self.voice.formal_facts(&grounds));
            // In LTL, the two halves of an operator have the same words.
            if !grounds.is_empty() && fact != grounds {
                details.push(sentence![fact, ", since ", grounds, "."]);
            }
        }
        details
    }
}
