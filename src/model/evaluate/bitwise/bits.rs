//! Sets of points within one finite span, a bit for each point.

use crate::model::span::{Point, Span, overlap, width};

pub const WORD: Point = 64;

/// A word with its lowest `count` bits set.
pub fn low_bits(count: Point) -> u64 {
    if count >= WORD { u64::MAX } else { (1 << count.max(0)) - 1 }
}

/// The first point of each word that it takes to cover `span`.
pub fn word_starts(span: &Span) -> impl DoubleEndedIterator<Item = Point> + use<> {
    let start = span.start;
    (0..(width(span) + WORD - 1) / WORD).map(move |index| start + index * WORD)
}

/// A set of points, all within `span`.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Bits {
    span: Span,
    words: Vec<u64>,
}

impl Bits {
    /// The empty set.
    pub fn new(span: Span) -> Self {
        Self { words: vec![0; ((width(&span) + WORD - 1) / WORD) as usize], span }
    }

    /// The points that can be members.
    pub fn span(&self) -> &Span {
        &self.span
    }

    /// Whether the point is a member.
    pub fn contains(&self, point: Point) -> bool {
        self.word_at(point) & 1 == 1
    }

    /// Whether each of the 64 points from `point` on is a member.
    #[inline]
    pub fn word_at(&self, point: Point) -> u64 {
        let offset = point - self.span.start;
        let word = |index: Point| usize::try_from(index).ok().and_then(|i| self.words.get(i)).copied().unwrap_or(0);
        let (index, shift) = (offset >> 6, offset & 63);
        (word(index) >> shift) | (word(index + 1) << 1 << (63 - shift))
    }

    /// Adds `point + i` for each set bit `i`. They must all lie in the span.
    #[inline]
    pub fn add_word(&mut self, point: Point, word: u64) {
        let offset = point - self.span.start;
        let (index, shift) = (offset >> 6, offset & 63);
        for (index, part) in [(index, word << shift), (index + 1, word >> 1 >> (63 - shift))] {
            if part != 0 {
                self.words[index as usize] |= part;
            }
        }
    }

    /// Adds those of the points that can be members.
    pub fn add_span(&mut self, span: &Span) {
        let span = overlap(span, &self.span);
        for point in word_starts(&span) {
            self.add_word(point, low_bits(span.end - point));
        }
    }

    /// Adds each point `p` of `span` for which `source` has `p + shift`.
    pub fn add_shifted(&mut self, span: &Span, source: &Self, shift: Point) {
        let span = overlap(span, &self.span);
        for point in word_starts(&span) {
            self.add_word(point, source.word_at(point + shift) & low_bits(span.end - point));
        }
    }

    /// Fills `span` with copies of its first `period` points.
    pub fn repeat(&mut self, span: &Span, period: Point) {
        let mut done = period;
        while done < width(span) {
            let next = span.start + done..span.end.min(span.start + 2 * done);
            for point in word_starts(&next) {
                self.add_word(point, self.word_at(point - done) & low_bits(next.end - point));
            }
            done *= 2;
        }
    }

    /// Keeps the members that `other` has too.
    pub fn intersect(&mut self, other: &Self) {
        for (word, point) in self.words.iter_mut().zip(word_starts(&self.span)) {
            *word &= other.word_at(point);
        }
    }

    /// Adds the members of `other` that fit.
    pub fn unite(&mut self, other: &Self) {
        self.add_shifted(&other.span, other, 0);
    }

    /// Whether every point of the span is a member (`true`), none is (`false`), or neither.
    pub fn constant(&self) -> Option<bool> {
        let count: Point = self.words.iter().map(|word| Point::from(word.count_ones())).sum();
        (count == 0 || count == width(&self.span)).then_some(count > 0)
    }

    /// The least member within `span`.
    pub fn first_in(&self, span: &Span) -> Option<Point> {
        first_set(&overlap(span, &self.span), |point| self.word_at(point))
    }

    /// The greatest member within `span`.
    pub fn last_in(&self, span: &Span) -> Option<Point> {
        last_set(&overlap(span, &self.span), |point| self.word_at(point))
    }

    /// The members, as maximal spans in ascending order.
    pub fn spans(&self) -> impl Iterator<Item = Span> {
        let mut rest = self.span.clone();
        std::iter::from_fn(move || {
            let start = self.first_in(&rest)?;
            rest.start = first_set(&(start..rest.end), |point| !self.word_at(point)).unwrap_or(rest.end);
            Some(start..rest.start)
        })
    }
}

/// The first point of `span` in the set whose words `word_at` gives.
pub fn first_set(span: &Span, word_at: impl Fn(Point) -> u64) -> Option<Point> {
    word_starts(span).find_map(|point| {
        let word = word_at(point) & low_bits(span.end - point);
        (word != 0).then(|| point + Point::from(word.trailing_zeros()))
    })
}

/// The last point of `span` in the set whose words `word_at` gives.
pub fn last_set(span: &Span, word_at: impl Fn(Point) -> u64) -> Option<Point> {
    word_starts(span).rev().find_map(|point| {
        let word = word_at(point) & low_bits(span.end - point);
        (word != 0).then(|| point + Point::from(word.ilog2()))
    })
}
