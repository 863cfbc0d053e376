//! The sentences for lemmas, induction, nearest witnesses and counting.

use super::Writer;
use crate::english::{Sentence, list, sentence};
use crate::explain::account::Move;
use crate::explain::premises::instances;
use crate::proof::{Literal, Name, NameId, Point, Side, Step, StepId};

impl Writer<'_, '_> {
    pub(super) fn lemma(&mut self, lemma: StepId) -> Sentence {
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

    pub(super) fn special(&mut self, premise: usize) -> Sentence {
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
}
