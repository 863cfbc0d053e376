//! Points, and half-open spans of them.

/// A point of the order.
pub type Point = i64;

/// The points from `start` up to but not including `end`.
pub type Span = std::ops::Range<Point>;

/// Stands for infinity in a span. Points stay within half of it, so that no sum or difference overflows.
pub const FAR: Point = 1 << 62;

/// The points that lie in both spans.
pub fn overlap(a: &Span, b: &Span) -> Span {
    a.start.max(b.start)..a.end.min(b.end)
}

/// How many points a span has.
pub fn width(span: &Span) -> Point {
    if span.is_empty() { 0 } else { span.end - span.start }
}

/// Sorts spans and joins those at most `gap` apart.
pub fn join(spans: &mut Vec<Span>, gap: Point) {
    spans.sort_by_key(|span| span.start);
    spans.dedup_by(|next, kept| {
        let close = next.start - kept.end <= gap;
        if close {
            kept.end = kept.end.max(next.end);
        }
        close
    });
}

/// The greatest common divisor of two numbers that are not negative.
pub fn gcd<T: Copy + Default + PartialEq + std::ops::Rem<Output = T>>(mut a: T, mut b: T) -> T {
    while b != T::default() {
        (a, b) = (b, a % b);
    }
    a
}
