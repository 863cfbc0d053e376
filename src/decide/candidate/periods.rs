//! Periods that go well with others.
//!
//! Cycles of 13,621 and 300 steps repeat together only after 4,086,300. If the first may take 20,000, they do after 60,000.

use crate::model::Point;

/// Tenths of a power of ten. Those of the first row have the smaller common multiples, and the second has finer steps.
const ROUND: [&[Point]; 2] = [&[10, 20, 30, 60], &[10, 12, 15, 18, 20, 24, 30, 36, 40, 45, 50, 60, 72, 80, 90]];

/// The round numbers next to a period on either side, the best first. It is the only one if it is round itself.
pub fn round_periods(period: Point) -> Vec<Point> {
    let (power, mut periods) = (10_i64.pow(period.ilog10()), Vec::new());
    for tenths in ROUND {
        let all =
            || tenths.iter().chain(&[100]).map(|tenths| tenths * power).filter(|ten| ten % 10 == 0).map(|ten| ten / 10);
        for round in [all().find(|&round| round >= period), all().rfind(|&round| round <= period)].into_iter().flatten()
        {
            periods.extend((!periods.contains(&round) && !periods.contains(&period)).then_some(round));
        }
    }
    periods
}
