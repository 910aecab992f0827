//! What is on the recorder's inputs: a recording, or the synthetic ECG.

use alloc::borrow::Cow;
use alloc::rc::Rc;

use flyback_core::recorder::CHANNELS;
use flyback_signals::ecg::{Ecg, LEADS};
use flyback_signals::notation::{shift, split_prefix};
use flyback_signals::{Channel, Extent, Recording, Result, Timebase, View, limits, require};

use super::controls::{Arrangement, Knobs};
use crate::prelude::*;
use crate::runtime::control::next_on_ladder;
use crate::screen::annotations::Annotations;

/// II, V1 and V5: the usual three of a rhythm strip.
const SYNTHETIC_LEADS: [usize; 3] = [1, 6, 10];
/// The samples a second in an export of the synthetic ECG.
const SYNTHETIC_RATE: f64 = 500.0;
/// A mean beyond this many millivolts is an electrode's offset, and is taken away.
const LARGEST_BASELINE: f32 = 2.0;
/// Samples from the start of a channel that are looked at to set up its amplifier.
const SURVEYED: usize = 100_000;

/// A channel's input amplifier, which gives millivolts or what stands for them.
#[derive(Clone, Copy, Debug, PartialEq)]
pub struct Amplifier {
    offset: f32,
    gain: f32,
    /// For a signal that is no voltage: how many of its units stand for a millivolt.
    pub units_per_millivolt: Option<f64>,
}

impl Amplifier {
    const PLAIN: Self = Self { offset: 0.0, gain: 1.0, units_per_millivolt: None };

    fn new(channel: &Channel, is_listening: bool) -> Self {
        let samples = &channel.samples()[..channel.samples().len().min(SURVEYED)];
        let (mut extent, mut sum, mut count) = (Extent::EMPTY, 0.0, 0.0_f64);
        for &sample in samples.iter().filter(|sample| sample.is_finite()) {
            (extent, sum, count) = (extent.with(sample), sum + f64::from(sample), count + 1.0);
        }
        let mean = (sum / count.max(1.0)) as f32;
        let power = match split_prefix(&channel.unit) {
            Some((power, "V")) => power + 3,
            // Samples without a unit are taken as millivolts, unless they can only be a converter's counts.
            _ if (channel.unit.is_empty() && !(is_listening && extent.high - extent.low > 10.0))
                || channel.unit == "mv" =>
            {
                0
            }
            _ => {
                let range = Some(f64::from(extent.high) - f64::from(extent.low))
                    .filter(|&range| range > 0.0)
                    .unwrap_or(1.0);
                let units = next_on_ladder(range / 1.6, &[1.0, 2.0, 5.0], true);
                return Self { offset: mean, gain: (1.0 / units) as f32, units_per_millivolt: Some(units) };
            }
        };
        let gain = shift(1.0, power) as f32;
        Self { offset: if (mean * gain).abs() > LARGEST_BASELINE { mean } else { 0.0 }, gain, ..Self::PLAIN }
    }
}

#[derive(Clone, Default)]
pub struct Source {
    pub record: Option<Rc<Recording>>,
    /// The chosen channels, each with its amplifier.
    pub leads: Vec<(usize, Amplifier)>,
    /// What the `leads` control names that the source lacks.
    pub unknown: String,
    /// The record is lines from a serial port.
    pub is_listening: bool,
    /// Samples have been pushed to it or have replaced it.
    pub is_streamed: bool,
    pub annotations: Annotations,
    /// Where I, II, III, aVR, aVL, aVF and V1 to V6 are among the leads, if all are.
    standard: Option<[usize; CHANNELS]>,
}

/// The channel numbers that one entry of the `leads` control stands for.
fn numbers(entry: &str) -> Option<core::ops::Range<usize>> {
    let (first, last) = entry.split_once('-').unwrap_or((entry, entry));
    let number = |text: &str| text.trim().parse::<usize>().ok();
    Some(number(first)?..number(last)?.min(limits::CHANNELS) + 1)
}

fn entries(text: &str) -> impl Iterator<Item = &str> {
    text.split([',', ';', '\n']).map(str::trim).filter(|entry| !entry.is_empty())
}

pub fn check_leads(text: &str) -> Result<()> {
    let count: usize = entries(text).map(|entry| numbers(entry).map_or(1, Iterator::count)).sum();
    require!(count <= CHANNELS, "leads must name at most {CHANNELS} leads, not {count}");
    Ok(())
}

impl Source {
    pub fn channel(&self, index: usize) -> Option<&Channel> {
        self.record.as_ref()?.channels.get(index)
    }

    pub fn name(&self, index: usize) -> &str {
        self.channel(index).map_or(LEADS[index % LEADS.len()].0, |channel| &channel.name)
    }

    pub fn whole(&self) -> Option<View> {
        self.record.as_ref().map(|record| record.whole())
    }

    fn count(&self) -> usize {
        self.record.as_ref().map_or(LEADS.len(), |record| record.channels.len())
    }

    /// The channels that one entry of the `leads` control stands for.
    fn find(&self, entry: &str) -> Vec<usize> {
        match numbers(entry) {
            Some(numbers) => numbers
                .filter(|number| (1..=self.count()).contains(number))
                .map(|number| number - 1)
                .collect(),
            None => (0..self.count())
                .filter(|&index| self.name(index).eq_ignore_ascii_case(entry))
                .take(1)
                .collect(),
        }
    }

    /// The `leads` control without the entries that only the source before had.
    pub fn leads_kept(&self, text: &Rc<str>, before: &Self) -> Rc<str> {
        let stays = |entry: &&str| !self.find(entry).is_empty() || before.find(entry).is_empty();
        if entries(text).all(|entry| stays(&entry)) {
            return Rc::clone(text);
        }
        entries(text).filter(stays).collect::<Vec<_>>().join(",").into()
    }

    pub fn standard_order(&self) -> Option<&[usize; CHANNELS]> {
        self.standard.as_ref()
    }

    /// Those of the annotations, and one for the intervals between beats.
    pub fn annotation_rows(&self) -> usize {
        self.annotations.rows() + usize::from(self.annotations.has_beats())
    }

    pub fn choose(&mut self, settings: &Knobs) {
        let (count, text) = (self.count(), &*settings.leads);
        let mut chosen: Vec<_> = entries(text).flat_map(|entry| self.find(entry)).collect();
        let unknown: Vec<_> = entries(text).filter(|entry| self.find(entry).is_empty()).collect();
        if chosen.is_empty() {
            chosen = if self.record.is_some() || settings.arrangement == Arrangement::TwelveLead {
                (0..count.min(CHANNELS)).collect()
            } else {
                SYNTHETIC_LEADS.into()
            };
        }
        self.leads = chosen
            .iter()
            .map(|&index| {
                (
                    index,
                    self.channel(index)
                        .map_or(Amplifier::PLAIN, |channel| Amplifier::new(channel, self.is_listening)),
                )
            })
            .collect();
        self.unknown = unknown.join(" ");
        // Makers write "Lead II", "ECG V1" or "avr".
        let place = |lead: &str| {
            chosen.iter().position(|&index| {
                self.name(index).rsplit([' ', '_']).next().is_some_and(|name| name.eq_ignore_ascii_case(lead))
            })
        };
        self.standard = LEADS
            .iter()
            .map(|lead| place(lead.0))
            .collect::<Option<Vec<_>>>()
            .and_then(|order| order.try_into().ok());
    }

    /// What a lead is called on the paper.
    pub fn label(&self, lead: usize) -> String {
        let (index, name) = (self.leads[lead].0, self.name(self.leads[lead].0));
        if name.is_empty() { (index + 1).to_string() } else { name.into() }
    }

    /// A lead's own value at a time, and its unit.
    pub fn value(&self, lead: usize, time: f64, settings: &Knobs) -> (f64, &str) {
        let (index, amplifier) = self.leads[lead];
        match self.channel(index).filter(|_| amplifier.units_per_millivolt.is_some()) {
            Some(channel) => (channel.value_at(time).into(), &channel.unit),
            None => {
                (f64::from(self.millivolts(lead, time, settings) + amplifier.offset * amplifier.gain), "mV")
            }
        }
    }

    /// A lead's channel, or the synthetic ECG over a view.
    pub fn signal(&self, lead: usize, view: View, settings: &Knobs) -> Cow<'_, Channel> {
        let index = self.leads[lead].0;
        self.channel(index).map(Cow::Borrowed).unwrap_or_else(|| {
            let first = (view.start * SYNTHETIC_RATE).ceil();
            let sample = |at: usize| self.millivolts(lead, (first + at as f64) / SYNTHETIC_RATE, settings);
            let samples = (0..(view.span * SYNTHETIC_RATE) as usize).map(sample).collect();
            let mut channel = Channel::new(samples, Timebase::Even(1.0 / SYNTHETIC_RATE));
            (channel.start, channel.name, channel.unit) =
                (first / SYNTHETIC_RATE, self.name(index).into(), "mV".into());
            Cow::Owned(channel)
        })
    }

    pub fn millivolts(&self, lead: usize, time: f64, settings: &Knobs) -> f32 {
        let (index, amplifier) = self.leads[lead];
        if self.record.is_some() {
            return self
                .channel(index)
                .map_or(f32::NAN, |channel| (channel.value_at(time) - amplifier.offset) * amplifier.gain);
        }
        Ecg { rate: settings.heart_rate, ectopics: settings.ectopics, noise: settings.noise as f32 }
            .value_at(index, time)
    }
}
