//! A recording's annotations along a time axis: labels for moments, and bars for stretches.

use alloc::rc::Rc;
use core::ops::Range;

use flyback_signals::{Annotation, Recording, View};

use super::lettering::{Lettering, MarkKind, shortened};
use crate::prelude::*;

/// The height of a row, in CSS pixels.
pub const ROW: f32 = 16.0;
/// With more in view than these, the commonest label is left out.
const CROWD: usize = 400;

/// An index, so that what is in view is found without reading the rest.
#[derive(Clone, Debug, Default)]
pub struct Annotations {
    all: Rc<[Annotation]>,
    /// The places in `all` of the stretches, each with its end and the latest end so far.
    spans: Rc<[(usize, f64, f64)]>,
    /// Those of the moments that do not have the commonest label.
    rare: Rc<[usize]>,
    commonest: String,
    has_beats: bool,
}

fn is_span(annotation: &Annotation) -> bool {
    annotation.duration > 0.0 || annotation.rhythm().is_some()
}

impl Annotations {
    pub fn of(record: Option<&Recording>) -> Self {
        let Some((record, first)) = record.and_then(|record| Some((record, record.channels.first()?))) else {
            return Self::default();
        };
        let (all, mut spans, mut next_rhythm) =
            (Rc::clone(&first.annotations), Vec::new(), record.whole().end());
        for (at, span) in all.iter().enumerate().rev().filter(|(_, span)| is_span(span)) {
            let end = if span.rhythm().is_some() {
                core::mem::replace(&mut next_rhythm, span.time)
            } else {
                span.time + span.duration
            };
            spans.push((at, end, end));
        }
        spans.reverse();
        (1..spans.len()).for_each(|at| spans[at].2 = spans[at].2.max(spans[at - 1].2));
        // Boyer and Moore's vote finds a label that more than half have.
        let (mut commonest, mut lead) = ("", 0);
        for Annotation { label, .. } in all.iter().filter(|moment| !is_span(moment)) {
            commonest = if lead == 0 { label } else { commonest };
            lead += if commonest == label { 1 } else { -1 };
        }
        let rare = (0..all.len()).filter(|&at| !is_span(&all[at]) && all[at].label != commonest).collect();
        Self {
            commonest: commonest.into(),
            has_beats: all.iter().any(Annotation::is_beat),
            spans: spans.into(),
            rare,
            all,
        }
    }

    /// One for stretches, and one for moments, where there are any.
    pub fn rows(&self) -> usize {
        usize::from(!self.spans.is_empty()) + usize::from(self.all.len() > self.spans.len())
    }

    pub fn has_beats(&self) -> bool {
        self.has_beats
    }

    pub fn within(&self, view: View) -> &[Annotation] {
        let rest = &self.all[self.all.partition_point(|one| one.time < view.start)..];
        &rest[..rest.partition_point(|one| one.time <= view.end())]
    }

    pub fn rare_within(&self, view: View) -> impl Iterator<Item = &Annotation> {
        let first = self.rare.partition_point(|&at| self.all[at].time < view.start);
        self.rare[first..].iter().map(|&at| &self.all[at]).take_while(move |one| one.time <= view.end())
    }

    /// The stretches that meet a view, each with its end.
    pub fn spans_within(&self, view: View) -> impl Iterator<Item = (&Annotation, f64)> {
        let first = self.spans.partition_point(|&(.., latest)| latest < view.start);
        let spans = self.spans[first..].iter().map(|&(at, end, _)| (&self.all[at], end));
        spans.take_while(move |(span, _)| span.time <= view.end()).filter(move |&(_, end)| end >= view.start)
    }

    /// Marks those in a view that lies `across` the frame, in rows from `top` down.
    pub fn mark(&self, lettering: &mut Lettering, view: View, across: Range<f32>, top: f32) {
        let (look, width) = (lettering.look, across.end - across.start);
        let x = |time: f64| across.start + ((time - view.start) / view.span).clamp(0.0, 1.0) as f32 * width;
        let (row, gap, mut free, mut bar_end) = (ROW * look.ratio, 3.0 * look.ratio, f32::MIN, f32::MIN);
        for (span, end) in self.spans_within(view) {
            let (left, right, text) =
                (x(span.time).round(), x(end).round(), span.rhythm().unwrap_or(&span.label));
            if right > bar_end {
                let length = (right - left - gap / 2.0).max(look.ratio);
                lettering.add(
                    MarkKind::Fill,
                    [left, top + row - gap, length, look.pixels(2.0) as f32],
                    look.accent(),
                );
                bar_end = right;
            }
            let text = shortened(text, ((right - left) / look.width_of("n")).max(4.0) as usize);
            if left >= free && left + look.width_of(&text) <= across.end {
                lettering.text(MarkKind::Left, [left + gap, top + (row - gap) / 2.0], look.accent(), &text);
                free = left + look.width_of(&text) + 2.0 * gap;
            }
        }
        let (y, in_view) = (top + (self.rows() as f32 - 0.5) * row, self.within(view));
        let usual = in_view
            .iter()
            .filter(|one| in_view.len() <= CROWD && one.label == self.commonest && !is_span(one));
        let mut taken: Vec<Range<f32>> = Vec::new();
        for moment in self.rare_within(view).chain(usual) {
            let at = x(moment.time);
            if taken.iter().rev().any(|other| other.contains(&at)) {
                continue;
            }
            let text = shortened(format!("{} {}", moment.label, moment.note).trim_end(), 24);
            let half = look.width_of(&text) / 2.0;
            let at = at.min(across.end - half).max(across.start + half);
            if taken.iter().all(|other| other.end <= at - half || other.start >= at + half) {
                taken.push(at - half - gap..at + half + gap);
                let is_plain = moment.label == self.commonest && self.rare.len() < self.all.len() / 2;
                lettering.text(
                    MarkKind::Centre,
                    [at, y],
                    if is_plain { look.ink } else { look.accent() },
                    &text,
                );
            }
        }
    }
}
