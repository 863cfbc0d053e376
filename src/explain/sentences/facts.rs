//! Lists of facts, and the words that bring in their new points.

use super::{Writer, application};
use crate::english::{Phrase, Sentence, list, sentence};
use crate::proof::{Cell, Literal, Name, NameId, Point, Step};
use crate::syntax::Node;

pub(super) fn is_compound(clause: &[Phrase]) -> bool {
    let is_joint = |words: &str| [", ", " and ", "either ", "if "].iter().any(|sign| words.contains(sign));
    clause.iter().any(|phrase| matches!(phrase, Phrase::Words(words) if is_joint(words)))
}

/// "A and B", with a comma or semicolon wherever the clauses would run together.
pub(super) fn clauses(items: Vec<Sentence>) -> Sentence {
    let is_long = items.iter().any(|item| Phrase::plain(item).split(' ').count() > 5);
    if items.iter().rev().skip(1).any(|item| is_compound(item)) {
        let last = items.len() - 1;
        let item = |(place, item)| sentence![(place > 0).then_some("; "), (place == last).then_some("and "), item];
        return items.into_iter().enumerate().map(item).fold(Vec::new(), |whole, item| sentence![whole, item]);
    }
    list(items, if is_long { ", and " } else { " and " })
}

impl Writer<'_, '_> {
    /// Some facts, with "some point c" or "there is a point c" for the names that are new.
    pub(super) fn facts(&mut self, literals: &[Literal]) -> Sentence {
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
            let is_in = |math: &str| math.split(|sign: char| !sign.is_alphanumeric()).any(|word| word == label);
            let has_it = |phrase: &Phrase| matches!(phrase, Phrase::Math(math) if is_in(math));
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
            self.account.premises.iter().any(|premise| match &premise.step {
                Step::Packing { blocks, .. } => blocks.iter().any(|(point, _)| point.0 == name),
                _ => false,
            })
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
    pub(super) fn then(&mut self, lead: &str, said: &[Literal]) -> Sentence {
        let states = &self.deduction.states;
        let is_news = |literal: &Literal| !said.contains(literal) && !self.goes_without_saying(*literal, states);
        let mut rest: Vec<Literal> = states.iter().copied().filter(is_news).collect();
        let said = self.voice.claims(said);
        rest.retain(|&literal| {
            said.is_empty() || self.voice.claims(&[literal]).iter().all(|words| !said.contains(words))
        });
        if rest.is_empty() { Vec::new() } else { sentence![lead, self.facts(&rest), "."] }
    }

    /// Whether an inequality only says that the cell of a letter, or the anchor, is an interval of the order.
    pub(super) fn goes_without_saying(&self, literal: Literal, among: &[Literal]) -> bool {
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

    /// The names in some facts that the reader has not met.
    pub(super) fn new_names(&self, literals: &[Literal]) -> Vec<NameId> {
        let mut names: Vec<NameId> =
            literals.iter().flat_map(|&literal| self.voice.setting.facts().names(literal)).collect();
        names.retain(|name| !self.met.contains(name) && !self.voice.nameless.contains(name));
        names.sort_unstable();
        names.dedup();
        names
    }

    pub(super) fn named(&mut self, names: &[NameId]) -> Sentence {
        self.met.extend(names);
        let mut labels: Vec<String> = names.iter().map(|&name| self.voice.point(Point(name, 0))).collect();
        labels.sort_by_key(|label| (label.len(), label.clone()));
        list(labels.into_iter().map(|label| sentence![Phrase::Math(label)]).collect(), " and ")
    }

    /// "Take any point c.", for the points that the deduction speaks of and nothing has brought in.
    pub(super) fn strangers(&mut self) -> Sentence {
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

    pub(super) fn take_any(&mut self, names: &[NameId]) -> Sentence {
        let (unit, plural) = (self.voice.vocabulary.unit(), if names.len() > 1 { "s " } else { " " });
        if names.is_empty() { Vec::new() } else { sentence!["Take any ", unit, plural, self.named(names), ". "] }
    }
}
