//! Building quantifiers in their simplest form. Every rule here is an equivalence.

use super::terms::{Bit, Op, Reach, Side, Term, Terms, UNBOUNDED, Uses};
use crate::limits::Exhausted;
use crate::model::Point;

/// Distances are not added beyond this, which leaves the engines room to add them further.
const LONGEST_SUM: Point = 1 << 50;
/// Into how many cases a quantifier may be split, level upon level, to rid it of its cell.
const MOST_CASES: usize = 64;

impl Terms {
    /// `body` holds on the cell between here and some point within reach.
    pub fn exists(&mut self, reach: Reach, body: Term) -> Result<Term, Exhausted> {
        self.exists_in_cases(reach, body, MOST_CASES)
    }

    fn exists_in_cases(&mut self, reach: Reach, body: Term, cases: usize) -> Result<Term, Exhausted> {
        if let Some(far) = self.about_end(reach.side, body) {
            return Ok(self.ahead(reach, far));
        }
        if let Some(&known) = self.quantified.get(&(reach, body)) {
            return Ok(known);
        }
        let (mut narrowed, mut here, mut rest) = (reach, Vec::new(), Vec::new());
        for conjunct in self.conjuncts(body) {
            match (self.op(conjunct), self.about_end(reach.side.opposite(), conjunct)) {
                (&Op::Shorter(length), _) if conjunct.is_negated() => narrowed.low = narrowed.low.max(length),
                (&Op::Shorter(length), _) => narrowed.high = narrowed.high.min(length),
                (_, Some(near)) => here.push(near),
                _ => rest.push(conjunct),
            }
        }
        self.budget().charge(8 + (here.len() + rest.len()) as u64)?;
        let rest = self.and(rest);
        here.push(self.exists_beyond_here(narrowed, rest, cases)?);
        let result = self.and(here);
        self.quantified.insert((reach, body), result);
        Ok(result)
    }

    /// No conjunct of `body` is a length constraint or speaks of this point alone.
    fn exists_beyond_here(&mut self, reach: Reach, body: Term, cases: usize) -> Result<Term, Exhausted> {
        if reach.low >= reach.high {
            return Ok(Term::FALSE);
        }
        if let Some(far) = self.about_end(reach.side, body) {
            return Ok(self.ahead(reach, far));
        }
        self.budget().charge(self.operands(body).len() as u64)?;
        let mut alternatives = if cases > 1 { self.alternatives(body) } else { Vec::new() };
        let (parts, cases) = if alternatives.len() > 1 {
            (alternatives.drain(..).map(|alternative| (reach, alternative)).collect(), cases / 2)
        } else if self.uses(body, Uses::LENGTH) {
            (self.split_by_length(reach, body)?, cases)
        } else if reach.low == 0 {
            let on_point = self.on_point(body)?;
            let longer = self.exists_beyond_here(Reach { low: 1, ..reach }, body, cases)?;
            return Ok(self.or([on_point, longer]));
        } else if self.uses(body, Uses::LETTERS) {
            return Ok(self.intern(Op::Cells(reach, body)));
        } else if reach.is_single() {
            return self.between_fixed_ends(reach, body);
        } else {
            let split = self.split_disjunction(body);
            if !(2..=cases).contains(&split.len()) {
                return Ok(self.intern(Op::Cells(reach, body)));
            }
            let cases = cases / split.len();
            (split.into_iter().map(|case| (reach, case)).collect::<Vec<_>>(), cases)
        };
        let parts = parts.into_iter().map(|(reach, part)| self.exists_in_cases(reach, part, cases));
        let parts = parts.collect::<Result<Vec<_>, _>>()?;
        Ok(self.or(parts))
    }

    /// The disjuncts of `body`. Those that need the cell for its letters anyway stay together.
    fn alternatives(&mut self, body: Term) -> Vec<Term> {
        let (together, mut apart): (Vec<_>, Vec<_>) = self
            .disjuncts(body)
            .into_iter()
            .partition(|&term| self.uses(term, Uses::LETTERS) && !self.uses(term, Uses::LENGTH));
        if !together.is_empty() && !apart.is_empty() {
            apart.push(self.or(together));
        }
        apart
    }

    /// The cases that come from distributing a conjunction over one of its disjunctions.
    fn split_disjunction(&mut self, body: Term) -> Vec<Term> {
        let mut conjuncts = self.conjuncts(body);
        let Some(position) = conjuncts.iter().position(|&term| matches!(self.op(term), Op::And(_))) else {
            return Vec::new();
        };
        let disjuncts = self.disjuncts(conjuncts.swap_remove(position));
        let others = self.and(conjuncts);
        disjuncts.into_iter().map(|disjunct| self.and([others, disjunct])).collect()
    }

    /// What `body` says on each range of lengths on which its length constraints are constant.
    fn split_by_length(&mut self, reach: Reach, body: Term) -> Result<Vec<(Reach, Term)>, Exhausted> {
        let leaves = self.occurring(&[body], |term| self.uses(term, Uses::LENGTH))?;
        let mut cuts: Vec<Point> = leaves
            .into_iter()
            .filter_map(|leaf| if let Op::Shorter(length) = *self.op(leaf) { Some(length) } else { None })
            .collect();
        cuts.sort_unstable();
        cuts.dedup();
        let mut parts: Vec<(Reach, Term)> = Vec::new();
        for class in reach.split(&cuts) {
            let restricted = self.map_leaves(body, Uses::LENGTH, |terms, leaf| {
                Term::FALSE.negated_if(matches!(*terms.op(leaf), Op::Shorter(length) if class.low < length))
            })?;
            match parts.last_mut() {
                Some((previous, same)) if *same == restricted => previous.high = class.high,
                _ => parts.push((class, restricted)),
            }
        }
        Ok(parts)
    }

    /// What `body` says of a point when read on that point's own cell.
    fn on_point(&mut self, body: Term) -> Result<Term, Exhausted> {
        self.map_leaves(body, Uses::CELL, |terms, leaf| match *terms.op(leaf) {
            Op::Letter(letter) => terms.bit(Bit::Letter { letter, length: 0 }),
            _ => terms.operands(leaf)[0],
        })
    }

    /// At one fixed distance, a statement about both ends is a statement about this one.
    fn between_fixed_ends(&mut self, reach: Reach, body: Term) -> Result<Term, Exhausted> {
        let holds = self.map_leaves(body, Uses::CELL, |terms, leaf| match terms.about_end(reach.side, leaf) {
            Some(far) => terms.ahead(reach, far),
            None => terms.operands(leaf)[0],
        })?;
        let far_end_exists = self.ahead(reach, Term::TRUE);
        Ok(self.and([far_end_exists, holds]))
    }

    /// `body` holds at some point within reach.
    pub fn ahead(&mut self, reach: Reach, body: Term) -> Term {
        let endless = reach.side.is_endless(self.domain);
        if body == Term::FALSE || reach.low >= reach.high {
            return Term::FALSE;
        }
        if !self.uses(body, Uses::POINT) {
            if endless || reach.low == 0 {
                return body;
            }
            let far_enough = self.intern(Op::Ahead(Reach::exactly(reach.side, reach.low), Term::TRUE));
            return self.and([far_enough, body]);
        }
        if reach.high == 1 {
            return body;
        }
        match *self.op(body) {
            // One point lies at that distance, so negation commutes with going there.
            _ if body.is_negated() && endless && reach.is_single() => !self.ahead(reach, !body),
            // The points between two points exist, so two steps in one direction add up.
            Op::Ahead(inner, target)
                if inner.side == reach.side
                    && (!body.is_negated() || endless && inner.is_single())
                    && inner.extent() < LONGEST_SUM - reach.extent() =>
            {
                let high =
                    if reach.high.max(inner.high) == UNBOUNDED { UNBOUNDED } else { reach.high + inner.high - 1 };
                let sum = Reach { low: reach.low + inner.low, high, ..reach };
                self.ahead(sum, target.negated_if(body.is_negated()))
            }
            // Every point lies to one side of a point on the other side.
            Op::Ahead(inner, target)
                if !body.is_negated()
                    && reach == Reach::all(reach.side)
                    && inner == Reach::all(reach.side.opposite()) =>
            {
                self.somewhere(target)
            }
            _ => self.intern(Op::Ahead(reach, body)),
        }
    }

    /// `body` holds at some point.
    pub fn somewhere(&mut self, body: Term) -> Term {
        let (local, mut global): (Vec<_>, Vec<_>) =
            self.conjuncts(body).into_iter().partition(|&term| self.uses(term, Uses::POINT));
        if !local.is_empty() {
            let local = self.and(local);
            let local = self.without_looking_ahead(local);
            global.push(if self.uses(local, Uses::POINT) { self.intern(Op::Somewhere(local)) } else { local });
        }
        self.and(global)
    }

    /// A term that holds at some point exactly if `body` does: looking around from there adds nothing.
    pub(super) fn without_looking_ahead(&mut self, body: Term) -> Term {
        let disjuncts = self.disjuncts(body).into_iter().map(|term| match *self.op(term) {
            Op::Ahead(reach, target)
                if !term.is_negated() && (reach.low == 0 || reach.side.opposite().is_endless(self.domain)) =>
            {
                target
            }
            _ => term,
        });
        let disjuncts: Vec<Term> = disjuncts.collect();
        self.or(disjuncts)
    }

    /// Joins the conjuncts that say "from some point on, always": from the farthest of those points, all hold.
    pub(super) fn settling_together(&mut self, conjunction: Term) -> Term {
        let mut conjuncts = self.conjuncts(conjunction);
        for all in Side::BOTH.map(Reach::all) {
            let looks_ahead = |term: Term| matches!(*self.op(term), Op::Ahead(reach, _) if reach == all);
            let settles = |&term: &Term| {
                let always = |inner: Term| inner.is_negated() && looks_ahead(inner);
                !term.is_negated() && looks_ahead(term) && always(self.operands(term)[0])
            };
            let (settling, others): (Vec<Term>, Vec<Term>) = conjuncts.into_iter().partition(settles);
            let lapses: Vec<Term> = settling.iter().map(|&term| self.operands(self.operands(term)[0])[0]).collect();
            let lapse = self.or(lapses);
            let never_again = !self.ahead(all, lapse);
            conjuncts = others;
            conjuncts.push(self.ahead(all, never_again));
        }
        self.and(conjuncts)
    }

    /// No point lies to this side.
    pub fn is_last(&mut self, side: Side) -> Term {
        !self.ahead(Reach::exactly(side, 1), Term::TRUE)
    }
}
