//! How a place repeats: to which sides, and with which period. The solver decides both.

use super::place::Shift;
use super::rules::Rules;
use crate::decide::differences::{Solution, Wide};
use crate::decide::normal::Side;
use crate::decide::sat::Lit;
use crate::model::Point;

/// So many constant periods may be tried beside the common one.
const MOST_CONSTANTS: usize = 12;

/// The distance from one copy to the next.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub enum Period {
    /// The one period that is an unknown.
    Common,
    /// A number, for a cycle that keeps its own time.
    Constant(Point),
}

impl Period {
    /// The distance to the copy with this number.
    pub fn times(self, copies: Wide) -> Shift {
        let copies = copies.clamp(Point::MIN.into(), Point::MAX.into()) as Point;
        match self {
            Self::Common => Shift { offset: 0, turns: copies },
            Self::Constant(period) => Shift { offset: period.saturating_mul(copies), turns: 0 },
        }
    }

    /// Its length in a solution.
    pub fn value(self, solution: &Solution) -> Wide {
        if let Self::Constant(period) = self { period.into() } else { solution.period }
    }

    fn divides(self, other: Self) -> bool {
        self == other || matches!((self, other), (Self::Constant(small), Self::Constant(large)) if large % small == 0)
    }
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
enum Pace {
    Fixed(Period),
    /// An index into [`Rhythms::choices`].
    Chosen(usize),
}

/// What holds on a place with a rhythm holds on each of its copies too.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct Rhythm {
    /// For each side: the copies go on that way for ever, or to the end of the order.
    pub repeats: [Lit; 2],
    pace: Pace,
}

/// A rhythm as the last model has it, if it repeats at all.
#[derive(Clone, Copy, Debug)]
pub struct Repetition {
    /// For each side: the copies go on for ever that way.
    pub sides: [bool; 2],
    /// How far apart they are.
    pub period: Period,
}

/// The periods that rhythms may have.
pub struct Rhythms {
    /// The rhythm of what has no copies.
    pub once: Rhythm,
    /// The common period, and the constants proposed so far.
    pub periods: Vec<Period>,
    /// For each free rhythm, and each period: it has that period.
    choices: Vec<Vec<Lit>>,
    /// While the literal holds, each copy of the first rhythm is one of the second.
    inclusions: Vec<(Lit, Rhythm, Rhythm)>,
}

impl Rhythms {
    /// Knows the common period only.
    pub fn new(rules: &Rules) -> Self {
        let once = Rhythm { repeats: [rules.constant(false); 2], pace: Pace::Fixed(Period::Common) };
        Self { once, periods: vec![Period::Common], choices: Vec::new(), inclusions: Vec::new() }
    }

    /// A rhythm that the solver may let repeat to these sides.
    pub fn free(&mut self, rules: &mut Rules, sides: [bool; 2]) -> Rhythm {
        if sides == [false; 2] {
            return self.once;
        }
        let mut choice = Vec::new();
        self.periods.iter().for_each(|_| add_alternative(rules, &mut choice));
        self.choices.push(choice);
        let repeats = sides.map(|may| if may { rules.literal() } else { rules.constant(false) });
        Rhythm { repeats, pace: Pace::Chosen(self.choices.len() - 1) }
    }

    /// The rhythm that repeats to these sides with this period.
    pub fn fixed(&mut self, rules: &mut Rules, sides: [bool; 2], period: Period) -> Option<Rhythm> {
        self.propose(rules, period)
            .then(|| Rhythm { repeats: sides.map(|side| rules.constant(side)), pace: Pace::Fixed(period) })
    }

    /// The rhythm without its copies on the other sides.
    pub fn only(&self, rhythm: Rhythm, sides: [bool; 2]) -> Rhythm {
        let repeats = [0, 1].map(|side| if sides[side] { rhythm.repeats[side] } else { self.once.repeats[side] });
        if repeats == self.once.repeats { self.once } else { Rhythm { repeats, ..rhythm } }
    }

    /// Lets rhythms have this period. False if there are too many already.
    pub fn propose(&mut self, rules: &mut Rules, period: Period) -> bool {
        if !self.periods.contains(&period) && self.periods.len() <= MOST_CONSTANTS {
            self.periods.push(period);
            self.choices.iter_mut().for_each(|choice| add_alternative(rules, choice));
            self.inclusions.iter().for_each(|&inclusion| self.include_at(rules, inclusion, period));
        }
        self.periods.contains(&period)
    }

    /// The literal which says that the rhythm has this period.
    pub fn has_period(&self, rules: &Rules, rhythm: Rhythm, period: Period) -> Lit {
        match (rhythm.pace, self.periods.iter().position(|&known| known == period)) {
            (Pace::Chosen(choice), Some(position)) => self.choices[choice][position],
            (pace, _) => rules.constant(pace == Pace::Fixed(period)),
        }
    }

    /// The literals under which the copy with this number exists, and lies so many such periods away.
    pub fn has_copy(&self, rules: &Rules, rhythm: Rhythm, period: Period, copy: Wide) -> Vec<Lit> {
        let side = if copy > 0 { Side::Right } else { Side::Left };
        if copy == 0 { Vec::new() } else { vec![rhythm.repeats[side as usize], self.has_period(rules, rhythm, period)] }
    }

    /// While `literal` holds, `outer` repeats wherever `inner` does.
    pub fn include(&mut self, rules: &mut Rules, literal: Lit, inner: Rhythm, outer: Rhythm) {
        if inner != self.once && inner != outer {
            (0..2).for_each(|side| rules.add([literal, inner.repeats[side]], [outer.repeats[side]]));
            self.periods.iter().for_each(|&period| self.include_at(rules, (literal, inner, outer), period));
            self.inclusions.push((literal, inner, outer));
        }
    }

    fn include_at(&self, rules: &mut Rules, (literal, inner, outer): (Lit, Rhythm, Rhythm), period: Period) {
        let divisors = self.periods.iter().filter(|divisor| divisor.divides(period));
        let divisors: Vec<Lit> = divisors.map(|&divisor| self.has_period(rules, outer, divisor)).collect();
        for repeats in inner.repeats {
            rules.add([literal, repeats, self.has_period(rules, inner, period)], divisors.iter().copied());
        }
    }

    /// How the last model needs the rhythm to repeat.
    pub fn repetition(&self, rules: &Rules, rhythm: Rhythm) -> Option<Repetition> {
        let sides = rhythm.repeats.map(|literal| rules.is_needed(literal));
        let mut periods = self.periods.iter().copied().filter(|_| sides != [false; 2]);
        let period = periods.find(|&period| rules.is_needed(self.has_period(rules, rhythm, period)))?;
        Some(Repetition { sides, period })
    }
}

/// Adds a literal to some of which at most one holds.
fn add_alternative(rules: &mut Rules, choice: &mut Vec<Lit>) {
    let new = rules.literal();
    choice.iter().for_each(|&other| rules.add([new, other], []));
    choice.push(new);
}
