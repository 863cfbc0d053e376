//! The sentence for each kind of step.

use super::board::{Line, Phrase, Sentence};
use super::draft::{Draft, Move, anchor, history};
use super::premises::{instances, request};
use super::voice::{Voice, list, sentence};
use super::writer::Writer;
use crate::proof::{Cell, Checked, Literal, Name, NameId, Point, Request, Side, Step, StepId};
use crate::syntax::Node;

/// The words of a step, with its place in the text.
pub fn word<'a>(checked: &'a Checked<'a>, voice: &mut Voice<'a>, drafts: &[Draft<'a>], position: usize) -> Line {
    let draft = &drafts[position];
    let before = draft.previous.filter(|&before| before + 1 == position).map(|before| &drafts[before]);
    let mut writer = Writer { checked, voice, draft, before, subject: None };
    let sentence = match draft.kind {
        Move::Begin => writer.begin(),
        Move::Lemma(lemma) => writer.lemma(lemma),
        Move::Deny => sentence![
            "Suppose not: ",
            writer.facts(&writer.particular(&draft.supposed)),
            ".",
            writer.then(" Then ", &draft.supposed)
        ],
        Move::Rule { id, step, is_backward } => {
            let is_new = |name| {
                !history(drafts, position)
                    .iter()
                    .any(|&earlier| earlier < position && names_extreme(&drafts[earlier], name))
            };
            writer.rule(id, step, is_backward, is_new)
        }
        Move::Case => writer.suppose("Case "),
        Move::Suppose => writer.suppose("Suppose that "),
        Move::Otherwise => writer.suppose("So "),
        Move::Contradiction { literal, is_within: true, .. } => writer.absurdity(literal),
        Move::Contradiction { literal, rule, .. } => writer.contradiction(literal, rule),
        Move::Exhausted => sentence![
            "But it cannot be that ",
            writer.facts(&draft.given),
            ": every way to choose fails. Contradiction."
        ],
    };
    let (subject, details) = (writer.subject, writer.details());
    let line = subject.and_then(|formula| voice.statement(formula)).map(|statement| statement.line);
    Line {
        depth: draft.depth,
        sentence,
        line,
        span: subject.and_then(|formula| voice.span(formula)),
        details,
        ..Line::default()
    }
}

fn names_extreme(draft: &Draft, name: NameId) -> bool {
    matches!(draft.kind, Move::Rule { step: Step::Extreme { name: own, .. }, .. } if *own == name)
}

impl Writer<'_, '_> {
    fn begin(&mut self) -> Sentence {
        let calculus = &self.checked.calculus;
        let anchor = anchor(self.checked);
        let place = anchor.map_or_else(|| sentence!["somewhere"], |cell| self.voice.place(cell));
        let is_forced = anchor.is_some_and(|[start, end]| start.0 == end.0);
        let is_point = anchor.is_some_and(|[start, end]| start == end);
        let stop = if is_forced && !is_point { "; no other length would do." } else { "." };
        let (count, has_conclusion) = (self.voice.parsed.statements.len(), self.voice.parsed.conclusion().is_some());
        let supposition = match (self.voice.valid, has_conclusion) {
            (true, _) => sentence!["Suppose that the formula fails ", place, stop],
            (_, true) if count > 1 => {
                sentence!["Suppose that the rules hold ", place, ", and the property fails there."]
            }
            (_, true) => sentence!["Suppose that the property fails ", place, "."],
            _ if count > 1 => sentence!["Suppose that all statements hold ", place, "."],
            _ => sentence!["Suppose that the formula holds ", place, stop],
        };
        // The anchor is an interval, and a rule is quoted where it is applied.
        let is_plain = |literal: &Literal| {
            let is_modal = calculus.facts.claim(*literal).is_some_and(|(claim, _)| {
                claim.1 && !self.voice.valid && calculus.request(claim.0).is_some() && self.voice.is_part(claim.0)
            });
            is_modal
                || calculus.facts.inequality(*literal).is_some_and(|[low, high]| {
                    anchor.is_some_and(|[a, b]| (low.0, high.0, high.1 - low.1) == (a.0, b.0, 0))
                })
        };
        let plain: Vec<Literal> = self.draft.stated().into_iter().filter(is_plain).collect();
        sentence![supposition, self.then(" Then ", &plain)]
    }

    fn lemma(&mut self, lemma: StepId) -> Sentence {
        let (calculus, clause) = (&self.checked.calculus, &self.checked.clauses[lemma as usize]);
        let is_any = |name: &NameId| calculus.names()[*name as usize] == Name::Any;
        let reach = |literal: &&Literal| {
            calculus.facts.claim(**literal).filter(|(_, cell)| is_any(&cell[0].0)).map(|(_, cell)| cell[0].1.abs())
        };
        let (Some(&conclusion), Some(any)) = (
            clause.iter().max_by_key(reach),
            clause.iter().flat_map(|&literal| calculus.facts.names(literal)).find(is_any),
        ) else {
            return sentence!["Lemma."];
        };
        self.subject = calculus.facts.claim(conclusion).map(|(claim, _)| claim.0);
        let conditions: Vec<Literal> =
            clause.iter().filter(|&&literal| literal != conclusion).map(|&literal| !literal).collect();
        let (any, conditions) = (self.voice.math(Point(any, 0)), self.particular(&conditions));
        let condition =
            if conditions.is_empty() { Vec::new() } else { sentence!["if ", self.facts(&conditions), ", then "] };
        sentence!["Lemma. For every point ", any, ", ", condition, self.voice.fact(conclusion), "."]
    }

    fn suppose(&mut self, lead: &str) -> Sentence {
        let supposed = &self.draft.supposed;
        self.subject =
            supposed.first().and_then(|&literal| self.checked.calculus.facts.claim(literal)).map(|(claim, _)| claim.0);
        let lead = if lead == "Case " && self.subject.is_some() { "Case: " } else { lead };
        sentence![lead, self.facts(supposed), ".", self.then(" Then ", supposed)]
    }

    fn rule(&mut self, id: StepId, step: &Step, is_backward: bool, is_new: impl Fn(NameId) -> bool) -> Sentence {
        let names = self.checked.calculus.names();
        match (step, request(self.checked, step)) {
            (&Step::Witness { cell, .. }, Some(request)) => self.witness(request, cell, is_backward),
            (&Step::Box { cell, .. }, Some(request)) => self.cover(request, cell, is_backward),
            (&Step::Nearest { name, .. }, _) => {
                self.subject = if let Name::Witness(formula, _) = names[name as usize] { Some(formula) } else { None };
                let quoted =
                    self.subject.map_or_else(Vec::new, |formula| sentence![" for ", self.voice.quote(formula)]);
                let (nearest, given) = (self.voice.math(Point(name, 0)), self.with_given(", and ", &[]));
                sentence![
                    "We may take ",
                    nearest,
                    " to be the nearest such point",
                    quoted,
                    given,
                    ".",
                    self.then(" So ", &[])
                ]
            }
            (&Step::Extreme { name, rival, .. }, _) => self.extreme(name, rival, is_new(name)),
            (&Step::Instance { lemma, point, .. }, _) => {
                let used = match self.checked.proof.steps[lemma as usize] {
                    Step::Jump { times, .. } => {
                        sentence![format!("Use the lemma {times} times over, starting at ").as_str()]
                    }
                    _ => sentence!["Use the lemma at "],
                };
                sentence![used, self.voice.math(point), ".", self.then(" Then ", &[])]
            }
            (Step::Packing { origin, blocks, apart }, _) => self.packing(*origin, blocks, apart),
            _ => sentence![format!("By step {id} of the proof,").as_str(), self.then(" ", &[])],
        }
    }

    /// "`<r>p` holds at b", with the truth value that makes the request or denies it.
    fn modal(&mut self, request: Request, cell: Cell, asks: bool) -> Sentence {
        self.subject = Some(request.asks.0);
        self.voice
            .claim((request.asks.0, request.asks.1 == asks), [cell[usize::from(request.side == Some(Side::Left))]; 2])
    }

    fn witness(&mut self, request: Request, cell: Cell, is_backward: bool) -> Sentence {
        let facts = &self.checked.calculus.facts;
        let cause = self.modal(request, cell, !is_backward);
        if is_backward {
            return sentence!["Its witness would be ", self.voice.cell(cell), ", which is none, so ", cause, "."];
        }
        let is_modal = |literal: &Literal| {
            facts.claim(*literal).is_some_and(|(claim, _)| self.checked.calculus.request(claim.0).is_some())
        };
        let just_said: Vec<Literal> = self
            .before
            .filter(|before| !matches!(before.kind, Move::Begin))
            .map_or_else(Vec::new, Draft::stated)
            .into_iter()
            .filter(is_modal)
            .collect();
        let is_obvious = matches!(just_said[..], [only] if self.draft.given.contains(&only) && facts.claim(only).is_some_and(|(claim, _)| claim == request.asks));
        let lead = if is_obvious { sentence!["So "] } else { sentence![cause, ", so "] };
        let given = self.with_given(" (as ", &[request.asks.0]);
        let (stated, close) = (self.draft.stated(), if given.is_empty() { "" } else { ")" });
        let (bounds, claims): (Vec<Literal>, Vec<Literal>) =
            stated.iter().partition(|&&literal| facts.inequality(literal).is_some());
        let mut existence = match (request.side, request.length) {
            (Some(_), Some(_)) if stated.iter().all(|&literal| facts.is_about_an_end(literal)) => {
                return sentence![lead, self.voice.cell(cell), " is an interval of the order.", self.then(" So ", &[])];
            }
            (Some(_), Some(_)) => return sentence![lead, self.facts(&stated), given, close, "."],
            (Some(side), None) => sentence!["there is a point ", self.voice.math(side.cell(cell[0], cell[1])[1])],
            (None, _) if cell[0] == cell[1] => sentence!["there is a point ", self.voice.math(cell[0])],
            (None, _) => sentence!["there is an interval ", self.voice.cell(cell)],
        };
        let mut bounds = self.voice.facts(&bounds);
        // "A point c ≥ b", and not "a point c with c ≥ b".
        if let (Some(Phrase::Math(name)), [only]) = (existence.last_mut(), &bounds[..])
            && let [Phrase::Math(bound)] = &only[..]
            && bound.starts_with(&format!("{name} "))
        {
            name.clone_from(bound);
            bounds.clear();
        }
        let bounds = if bounds.is_empty() { Vec::new() } else { sentence![" with ", list(bounds)] };
        // A packing uses what holds of its points without saying so.
        let is_packed = || self.checked.proof.steps.iter().any(|step| matches!(step, Step::Packing { .. }));
        let claims = match claims.is_empty() {
            true if bounds.is_empty() && stated.is_empty() || is_packed() => {
                sentence![" such that ", self.voice.claim(request.body, cell)]
            }
            true => Vec::new(),
            false => sentence![" such that ", self.facts(&claims)],
        };
        sentence![lead, existence, bounds, claims, given, close, "."]
    }

    fn cover(&mut self, request: Request, cell: Cell, is_backward: bool) -> Sentence {
        let facts = &self.checked.calculus.facts;
        let body = facts.shape(request.body.0).core.0;
        let is_guard = |literal: &Literal| {
            facts.inequality(*literal).is_some() && !matches!(facts.node(body), Node::Pi | Node::Len(..))
        };
        if is_backward {
            let cause = match self.draft.given.iter().any(|&literal| facts.claim(literal).is_some()) {
                true => self.voice.claim(request.body, cell),
                false => {
                    let interval = self.voice.cell(cell);
                    self.voice.here = Some(cell);
                    let body = self.voice.claim(request.body, cell);
                    self.voice.here = None;
                    sentence![interval, " is an interval, and ", body]
                }
            };
            return sentence![
                cause,
                ", so ",
                self.modal(request, cell, true),
                ".",
                self.then(" Then ", &self.draft.concludes)
            ];
        } else if self.draft.concludes.iter().all(is_guard) {
            let (rule, interval) = (self.modal(request, cell, false), self.voice.cell(cell));
            self.voice.here = Some(cell);
            let breach = self.voice.claim(request.body, cell);
            self.voice.here = None;
            return sentence![
                rule,
                ". If ",
                interval,
                " were an interval, this would apply to it, but ",
                breach,
                ". So ",
                self.facts(&self.draft.concludes),
                "."
            ];
        }
        let rule = self.modal(request, cell, false);
        let lead = match (request.side, request.asks.1) {
            (None, false) => sentence!["Apply ", self.voice.cite(request.asks.0), " to "],
            _ => sentence![rule, ". Apply this to "],
        };
        let named = if cell[0] == cell[1] {
            sentence!["the point ", self.voice.math(cell[0])]
        } else {
            sentence![self.voice.cell(cell)]
        };
        self.voice.here = Some(cell);
        let (given, stated) = (self.with_given(", as ", &[request.asks.0]), self.draft.stated());
        let result = if stated.is_empty() { Vec::new() } else { sentence![": ", self.facts(&stated)] };
        self.voice.here = None;
        sentence![lead, named, given, result, "."]
    }

    fn extreme(&mut self, name: NameId, rival: Point, is_new: bool) -> Sentence {
        let Name::Extreme(property, origin, side) = self.checked.calculus.names()[name as usize] else {
            return Vec::new();
        };
        let (core, even) = self.checked.calculus.facts.shape(property).core;
        self.subject = Some(core);
        let which = if side == Side::Right { "first" } else { "last" };
        let stretch = match (side, origin.1) {
            _ if origin == Point::FIRST || origin == Point::LAST => Vec::new(),
            (Side::Left, ..0) => sentence![" before ", self.voice.math(origin.plus(1))],
            (Side::Left, _) => sentence![" up to ", self.voice.math(origin)],
            (Side::Right, 1..) => sentence![" after ", self.voice.math(origin.plus(-1))],
            (Side::Right, _) => sentence![" from ", self.voice.math(origin), " on"],
        };
        let (rival, point) = (self.voice.math(rival), self.voice.math(Point(name, 0)));
        let property = sentence![" at which ", self.voice.quote(core), if even { " holds" } else { " fails" }];
        if !is_new {
            return sentence![point, " is the ", which, " point", stretch, property, ".", self.then(" So ", &[])];
        }
        // The definition says what holds of it.
        let defined = self.draft.concludes.clone();
        sentence![
            "Take the ",
            which,
            " point ",
            point,
            stretch,
            property,
            ". There is one, since ",
            rival,
            " is such a point.",
            self.then(" Then ", &defined)
        ]
    }

    fn packing(&mut self, origin: Point, blocks: &[(Point, i64)], apart: &[StepId]) -> Sentence {
        let boxes = apart.iter().flat_map(|&pair| instances(self.checked, pair)).filter_map(|id| {
            match self.checked.proof.steps[id as usize] {
                Step::Box { formula, .. } => Some(formula),
                _ => None,
            }
        });
        // The outermost box is the rule that the user wrote.
        self.subject = boxes.max();
        let reason = self.subject.map_or_else(
            || sentence![", since what holds for one fails for the other"],
            |formula| sentence![", by rules such as ", self.voice.cite(formula)],
        );
        let (total, start) = (blocks.iter().map(|block| block.1).sum::<i64>(), self.voice.math(origin));
        if total == blocks.len() as i64 {
            let points = list(blocks.iter().map(|block| sentence![self.voice.math(block.0)]).collect());
            let end = self.voice.math(origin.plus(total - 1));
            return sentence![
                "No two of ",
                points,
                " are the same point",
                reason,
                format!(". They are {total}, and none lies before ").as_str(),
                start,
                ", so one lies at ",
                end,
                " or later."
            ];
        }
        let stretches = list(
            blocks.iter().map(|&(point, length)| sentence![self.voice.cell([point, point.plus(length)])]).collect(),
        );
        let end = self.voice.math(origin.plus(total));
        sentence![
            "No two of ",
            stretches,
            " overlap",
            reason,
            format!(". Their lengths add up to {total}, and none starts before ").as_str(),
            start,
            ", so one ends at ",
            end,
            " or later."
        ]
    }

    /// The routine, a sentence for each literal.
    fn details(&mut self) -> Vec<Sentence> {
        let mut details = Vec::new();
        for (literal, grounds, rule) in
            self.draft.routine.iter().filter(|entry| !matches!(entry.2, Some(Step::Premise)))
        {
            let grounds: Vec<Literal> = grounds
                .iter()
                .copied()
                .filter(|&ground| !self.checked.calculus.facts.is_about_an_end(ground))
                .collect();
            if !self.checked.calculus.facts.is_about_an_end(*literal) {
                let (fact, since) = (
                    self.voice.fact(*literal),
                    if rule.is_some() { ", since " } else { ", since the opposite does not fit with this: " },
                );
                details.push(if grounds.is_empty() {
                    sentence![fact, "."]
                } else {
                    sentence![fact, since, self.facts(&grounds), "."]
                });
            }
        }
        details
    }
}
