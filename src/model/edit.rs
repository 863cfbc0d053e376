//! Changes that a person makes to a model. Each gives a well-formed model or says why it cannot.

use super::{Domain, Frame, Interval, Loop, Model, ModelError, Point, Run};

#[derive(Clone, Debug, PartialEq, Eq)]
pub enum Edit {
    /// Flips a letter on the stored cell that this one repeats.
    Toggle(String, Interval),
    Anchor(Interval),
    /// Stores one more point at the right end.
    AddPoint,
    RemovePoint(Point),
    Future(Loop),
    Past(Loop),
}

impl Frame {
    /// The frame, with each cut that does not fit moved to the nearest place that does.
    pub fn with_fitting_cuts(mut self) -> Option<Self> {
        let fit = |repeat: Loop, cuts: std::ops::RangeInclusive<Point>| {
            (!cuts.is_empty()).then(|| Loop { cut: repeat.cut.clamp(*cuts.start(), *cuts.end()), ..repeat })
        };
        if let Some(future) = self.future {
            self.future = Some(fit(future, self.future_cuts(future.period))?);
        }
        if let Some(past) = self.past {
            self.past = Some(fit(past, self.past_cuts(past.period))?);
        }
        Some(self)
    }
}

#[doc(hidden)]
impl Model {
    /// Five points without letters.
    pub fn blank(domain: Domain) -> Self {
        let from = if domain == Domain::Int { -1 } else { 0 };
        let future = (domain != Domain::Finite).then_some(Loop { period: 1, cut: from + 1 });
        let past = (domain == Domain::Int).then_some(Loop { period: 1, cut: from + 3 });
        Self {
            frame: Frame { from, to: from + 4, future, past },
            anchor: Interval { x: 0, y: 1 },
            letters: Default::default(),
        }
    }

    pub fn edited(&self, edit: &Edit) -> Result<Self, ModelError> {
        let Self { mut frame, mut anchor, mut letters } = self.clone();
        match *edit {
            Edit::Toggle(ref name, cell) => {
                let Interval { x, y } = if frame.contains(cell) { frame.fold(cell) } else { cell };
                let runs = letters.entry(name.clone()).or_default();
                match runs.iter().position(|run| run.x == x && (run.first..=run.last).contains(&y)) {
                    Some(position) => {
                        let rest = [Run { last: y - 1, ..runs[position] }, Run { first: y + 1, ..runs[position] }];
                        runs.splice(position..=position, rest.into_iter().filter(|run| run.first <= run.last));
                    }
                    None => runs.push(Run { x, first: y, last: y }),
                }
                letters.retain(|_, runs| !runs.is_empty());
            }
            Edit::Anchor(cell) => anchor = cell,
            Edit::AddPoint => {
                frame.to += 1;
                letters = self.within(frame).letters;
            }
            Edit::RemovePoint(point) => return self.without_point(point),
            Edit::Future(repeat) => frame.future = Some(repeat),
            Edit::Past(repeat) => frame.past = Some(repeat),
        }
        let is_sane = [frame.future, frame.past]
            .iter()
            .flatten()
            .all(|repeat| (1..=frame.stored_points()).contains(&repeat.period));
        Self::new(Some(frame).filter(|_| is_sane).and_then(Frame::with_fitting_cuts).unwrap_or(frame), anchor, letters)
    }

    /// The model's cells, unrolled or cut to another frame.
    pub fn within(&self, frame: Frame) -> Self {
        let runs = |name: &String| (name.clone(), self.unrolled_runs(name, frame.stored(), frame.stored()));
        Self { frame, anchor: self.anchor, letters: self.letters.keys().map(runs).collect() }
    }

    /// The later points move down by one, and the next one takes this one's part in the frame and the anchor.
    fn without_point(&self, gone: Point) -> Result<Self, ModelError> {
        if self.frame.stored_points() == 1 || !self.frame.stored().contains(&gone) {
            return Err(ModelError(format!("point {gone} cannot go: it is the only one, or it is not stored")));
        }
        let outside = |run: &Run| {
            let run = Run { last: run.last - Point::from(run.last == gone), ..*run };
            (run.x != gone && run.first <= run.last).then_some(run)
        };
        self.renumbered(|point| (point - Point::from(point > gone)).min(self.frame.to - 1), outside)
    }

    /// The model with new numbers for its points, and with what `keep` leaves of each run.
    pub fn renumbered(
        &self,
        number: impl Fn(Point) -> Point,
        keep: impl Fn(&Run) -> Option<Run>,
    ) -> Result<Self, ModelError> {
        let Self { frame, anchor, letters } = self;
        let [future, past] =
            [frame.future, frame.past].map(|repeat| repeat.map(|repeat| Loop { cut: number(repeat.cut), ..repeat }));
        let frame = Frame { from: number(frame.from), to: number(frame.to), future, past };
        let run = |Run { x, first, last }| Run { x: number(x), first: number(first), last: number(last) };
        Self::new(
            frame.with_fitting_cuts().unwrap_or(frame),
            Interval { x: number(anchor.x), y: number(anchor.y) },
            letters
                .iter()
                .map(|(name, runs)| (name.clone(), runs.iter().filter_map(&keep).map(run).collect()))
                .collect(),
        )
    }
}
