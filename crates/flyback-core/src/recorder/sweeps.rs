//! Figs. 4 and 5: the counter, and what is done in each retrace.

use core::ops::Range;

use super::{BeamComparator, CHANNELS, COUNTS, Interpolator, LEVELS, MOST_FRACTION_BITS, Memory, Word};

/// How stored words become marks.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
pub enum Method {
    /// The first prior art: a dot for each word.
    Dots,
    /// The second: one line from each word to the next, in one sweep.
    Connected,
    /// The invention: that line shared out among several sweeps.
    #[default]
    Interpolated,
}

/// What one sweep exposed.
#[derive(Clone, Debug, Default, PartialEq, Eq)]
pub struct Sweep {
    /// The channel that it served.
    pub channel: usize,
    /// How many sweeps that channel had had before.
    pub number: u64,
    /// The counts for which the beam was on.
    pub lit: Range<u16>,
    /// Whether one of its words was beyond the converter's range.
    pub clipped: bool,
}

#[derive(Clone, Copy, Debug, Default, PartialEq, Eq)]
struct Channel {
    method: Method,
    interpolator: Interpolator,
    /// Words taken from memory.
    fetched: u64,
    /// The present segment, and how many the latched words have.
    segment: u32,
    segments: u32,
    blanked: bool,
    clipped: bool,
}

/// Gives a channel's word, by its place in the order of reading.
pub(super) trait Read: Fn(usize, u64) -> Word {}

impl<F: Fn(usize, u64) -> Word> Read for F {}

/// For paper: each word once, as they were written.
fn in_order(memories: &[Memory]) -> impl Read {
    |channel, index| memories.get(channel).map_or(Word::MISSING, |memory| memory.read(index))
}

/// The recorder from the memory's output to the blanking circuit.
#[derive(Clone, Debug, PartialEq, Eq)]
pub struct Recorder {
    channels: [Channel; CHANNELS],
    served: usize,
    fraction: u32,
    count: u16,
    comparator: BeamComparator,
    /// The sweep in progress, as far as it has come.
    sweep: Sweep,
}

impl Recorder {
    /// The clocks of retrace in which something happens.
    const STAGES: u16 = 4;

    /// Serves a channel for each of `methods`, with 2 to `fraction` sweeps of each to an interval.
    /// It starts at the beginning of a retrace.
    pub fn new(methods: &[Method], fraction: u32) -> Self {
        let mut channels = [Channel::default(); CHANNELS];
        channels.iter_mut().zip(methods).for_each(|(channel, &method)| channel.method = method);
        let (served, comparator, sweep) =
            (methods.len().clamp(1, CHANNELS), BeamComparator::default(), Sweep::default());
        Self {
            channels,
            served,
            fraction: fraction.min(MOST_FRACTION_BITS),
            count: LEVELS,
            comparator,
            sweep,
        }
    }

    /// One count. Returns the sweep that it ends, if it ends one.
    pub fn tick(&mut self, memories: &[Memory]) -> Option<Sweep> {
        self.tick_reading(&in_order(memories))
    }

    pub(super) fn tick_reading(&mut self, read: &impl Read) -> Option<Sweep> {
        let count = self.count;
        self.count = (count + 1) % COUNTS;
        if count >= LEVELS {
            self.retrace(count - LEVELS, read);
            return None;
        }
        self.comparator.tick(count);
        if self.beam() {
            self.sweep.lit = if self.sweep.lit.is_empty() { count } else { self.sweep.lit.start }..count + 1;
        }
        (self.count == LEVELS).then(|| self.end_sweep())
    }

    /// The same as `clocks` ticks, with whole sweeps worked out at once.
    pub fn run(&mut self, clocks: u64, memories: &[Memory], expose: &mut dyn FnMut(Sweep)) {
        self.run_reading(clocks, &in_order(memories), expose);
    }

    pub(super) fn run_reading(&mut self, mut clocks: u64, read: &impl Read, expose: &mut dyn FnMut(Sweep)) {
        while clocks > 0 {
            if self.count == LEVELS && clocks >= COUNTS.into() {
                (0..Self::STAGES).for_each(|stage| self.retrace(stage, read));
                self.sweep.lit = if self.serving().blanked { 0..0 } else { self.comparator.span() };
                expose(self.end_sweep());
                clocks -= u64::from(COUNTS);
            } else {
                self.tick_reading(read).into_iter().for_each(&mut *expose);
                clocks -= 1;
            }
        }
    }

    fn retrace(&mut self, stage: u16, read: &impl Read) {
        let channel = &mut self.channels[self.sweep.channel];
        match stage {
            0 if channel.segment == channel.segments => {
                let [from, to] = [0, 1].map(|ahead| read(self.sweep.channel, channel.fetched + ahead));
                let (end, sweeps) =
                    (if channel.method == Method::Dots { from } else { to }, self.fraction + to.distance());
                channel.interpolator.latch(
                    from.value(),
                    end.value(),
                    if channel.method == Method::Interpolated { sweeps } else { 0 },
                );
                (channel.fetched, channel.segment, channel.segments) = (channel.fetched + 1, 0, 1 << sweeps);
                (channel.blanked, channel.clipped) =
                    (from.is_missing() || end.is_missing(), from.is_clipped() || end.is_clipped());
            }
            // The earlier methods have one sweep to a word, and so rest through the others.
            0 => channel.blanked |= channel.method != Method::Interpolated,
            // The selector gives this segment's first end, which the accumulator keeps, and then its second.
            1 => self.comparator.ends[0] = channel.interpolator.selector(channel.segment == 0),
            2 => channel.interpolator.clock(channel.segment == 0),
            3 => self.comparator.ends[1] = channel.interpolator.selector(false),
            _ => {}
        }
    }

    fn end_sweep(&mut self) -> Sweep {
        self.comparator.retrace();
        self.channels[self.sweep.channel].segment += 1;
        let (clipped, channel) = (self.serving().clipped, (self.sweep.channel + 1) % self.served);
        let next = Sweep { channel, number: self.sweep.number + u64::from(channel == 0), ..Sweep::default() };
        Sweep { clipped, ..core::mem::replace(&mut self.sweep, next) }
    }

    /// Between two words, moves on to the word at another place in the order of reading.
    pub(super) fn skip_to(&mut self, place: u64) {
        self.channels[..self.served].iter_mut().for_each(|channel| channel.fetched = place);
        self.sweep.number = place << self.fraction;
    }

    pub(super) fn methods(&self) -> impl ExactSizeIterator<Item = Method> {
        self.channels[..self.served].iter().map(|channel| channel.method)
    }

    pub(super) fn fraction(&self) -> u32 {
        self.fraction
    }

    /// The place in the order of reading of the word that latch Yn holds.
    pub fn latched(&self) -> u64 {
        self.serving().fetched.saturating_sub(1)
    }

    /// What the data selector gives the comparator now.
    pub fn selector(&self) -> u16 {
        let channel = self.serving();
        channel
            .interpolator
            .selector(channel.segment == 0 && (LEVELS + 1..LEVELS + Self::STAGES - 1).contains(&self.count))
    }

    fn serving(&self) -> &Channel {
        &self.channels[self.sweep.channel]
    }

    /// Whether the beam is on.
    pub fn beam(&self) -> bool {
        self.comparator.beam() && !self.serving().blanked
    }

    /// The count that the next tick will have.
    pub fn count(&self) -> u16 {
        self.count
    }

    /// The sweep in progress, or being prepared.
    pub fn sweep(&self) -> &Sweep {
        &self.sweep
    }

    /// Which segment of its channel's interval that is, and the circuit that computes it.
    pub fn segment(&self) -> (u32, &Interpolator) {
        (self.serving().segment % self.serving().segments.max(1), &self.serving().interpolator)
    }

    /// The beam comparator.
    pub fn comparator(&self) -> &BeamComparator {
        &self.comparator
    }
}
