//! The strip recorder, on an electrocardiogram.

mod controls;
mod input;
mod inspect;
mod layout;
mod legend;
mod monitor;
mod source;
mod transport;

use flyback_core::recorder::COUNTS;
use flyback_signals::View;

use self::controls::Knobs;
use self::layout::Layout;
use self::legend::FOOTER;
use self::monitor::REFRESHES_PER_SECOND;
use self::source::Source;
use self::transport::{Grain, Transport};
use crate::prelude::*;
use crate::runtime::abilities::{Abilities, HasStrip, Magnified, ShowsRecordings};
use crate::runtime::drawing::Keep;
use crate::runtime::machine::Circuit;
use crate::runtime::settings::Settings;
use crate::runtime::time::{Stride, Unit};
use crate::screen::chart::{Look, MARGIN, PIXELS_PER_MM, WIDTH};
use crate::screen::strip::LATENSIFIER;
use crate::screen::{self, PaintedStrip, Screen};

const STRIP_MM: f64 = (WIDTH / PIXELS_PER_MM) as f64;
/// The synthetic ECG can be wound this far, in seconds.
const LONGEST_SYNTHETIC: f64 = 1e8;

#[derive(Clone)]
pub struct StripRecorder {
    settings: Settings<Knobs>,
    source: Source,
    transport: Transport,
    /// Samples are being pushed, so the paper waits for them at the record's end.
    live: bool,
    /// A refresh is part of the way through showing new words.
    half_refreshed: bool,
    hover: Option<(usize, usize)>,
    /// The column at which the strip is being held, and the time then.
    grip: Option<(f32, f64)>,
}

impl StripRecorder {
    pub fn new() -> Self {
        let (settings, mut source) = (Settings::<Knobs>::default(), Source::default());
        source.choose("");
        let transport = Transport::new(Layout::new(&settings, source.leads.len()));
        let mut recorder =
            Self { settings, source, transport, live: false, half_refreshed: false, hover: None, grip: None };
        recorder.seek(recorder.transport.layout.seconds_shown());
        recorder
    }

    fn seconds_shown(&self) -> f64 {
        STRIP_MM / self.settings.speed
    }

    fn record_up_to(&mut self, time: f64, grain: Grain) {
        let whole = self.source.whole().unwrap_or(View { start: 0.0, span: LONGEST_SYNTHETIC });
        let latest = whole.start + whole.span.min(LONGEST_SYNTHETIC) + self.seconds_shown();
        self.transport.start(time.max(whole.start).min(latest), grain, &self.source, &self.settings);
        self.note_place();
    }

    /// Keeps the `start` control with the paper. A value that is right to a count stays as it was given.
    fn note_place(&mut self) {
        let start = self.transport.time() - self.seconds_shown();
        if (start - self.settings.start).abs() * self.transport.paper_clock_rate() > 0.75 {
            self.settings.update(|knobs| knobs.start = start);
        }
    }

    fn look(&self) -> Look {
        Look { medium: self.settings.medium, grid: self.settings.grid }
    }

    /// Seconds since the start of the signal.
    fn elapsed(&self) -> f64 {
        self.transport.time() - self.source.whole().map_or(0.0, |whole| whole.start)
    }

    /// The time at which the paper stops: when the record's end has been developed.
    fn last_time(&self) -> f64 {
        let run_out = LATENSIFIER as f64 / self.transport.layout.pixels_per_second();
        let beyond = if self.live { -self.transport.lead_time(&self.settings) } else { run_out };
        self.source.whole().map_or(f64::INFINITY, |whole| whole.end() + beyond)
    }

    fn clocks_to_go(&self) -> u64 {
        let moving = self.settings.run && self.grip.is_none();
        let seconds = if moving { self.last_time() - self.transport.time() } else { 0.0 };
        (seconds / self.transport.layout.seconds(1) * self.transport.layout.clocks_per_interval() as f64)
            .round() as u64
    }
}

impl Circuit for StripRecorder {
    fn size(&self) -> (usize, usize) {
        (MARGIN + WIDTH, self.transport.layout.height + FOOTER)
    }

    fn ticks_per_second(&self) -> u64 {
        match self.field() {
            Some((clocks, _)) => clocks * REFRESHES_PER_SECOND,
            None => self.transport.paper_clock_rate().round() as u64,
        }
    }

    fn run(&mut self, clocks: u64) {
        let to_go = self.clocks_to_go();
        let Some((length, gone)) = self.field() else {
            self.transport.run_paper(clocks.min(to_go), &self.source, &self.settings);
            return self.note_place();
        };
        // The last words enter at the start of a refresh, and are all on the screen at its end.
        let time = self.transport.time();
        self.transport.run_screen(clocks, to_go, &self.source, &self.settings);
        self.half_refreshed = !(gone + clocks).is_multiple_of(length)
            && (self.transport.time() != time || (self.half_refreshed && gone + clocks < length));
        self.note_place();
    }

    fn stride(&self, unit: Unit) -> Option<Stride> {
        let frame = self.field().map_or(self.transport.layout.clocks_per_interval(), |(clocks, _)| clocks);
        match unit {
            Unit::Clock => Some(Stride::Ticks(1)),
            Unit::Line => Some(Stride::Ticks(COUNTS.into())),
            Unit::Frame => Some(Stride::Ticks(frame)),
            Unit::Instruction => None,
        }
    }

    fn field(&self) -> Option<(u64, u64)> {
        self.transport.monitor.as_ref().map(|monitor| (monitor.refresh.clocks(), monitor.refresh.clock()))
    }

    fn is_still(&self) -> bool {
        self.clocks_to_go() == 0 && !self.half_refreshed
    }

    fn paint(&self, screen: &mut Screen) {
        let strip = &self.transport.strip;
        let now =
            PaintedStrip { epoch: self.transport.epoch, head: strip.head(), second: self.elapsed() as i64 };
        let painted = screen.painted.strip.replace(now).filter(|painted| painted.epoch == now.epoch);
        match &self.transport.monitor {
            Some(monitor) => screen::monitor::paint(
                monitor.glints(),
                self.look(),
                self.transport.layout.height,
                painted.is_none(),
                screen,
            ),
            None => strip.paint(self.look(), painted.map(|painted| painted.head), screen),
        }
        if painted.is_none() {
            self.paint_margin(screen);
        }
        if painted.is_none_or(|painted| painted.second != now.second) {
            self.paint_footer(screen);
        }
    }
}

impl Keep for StripRecorder {}

impl Abilities for StripRecorder {
    fn recordings(&self) -> Option<&dyn ShowsRecordings> {
        Some(self)
    }

    fn recordings_mut(&mut self) -> Option<&mut dyn ShowsRecordings> {
        Some(self)
    }

    fn strip(&self) -> Option<&dyn HasStrip> {
        Some(self)
    }

    fn strip_mut(&mut self) -> Option<&mut dyn HasStrip> {
        Some(self)
    }
}

impl HasStrip for StripRecorder {
    fn seek(&mut self, time: f64) {
        self.record_up_to(time, Grain::Sweep);
    }

    fn magnify(&self) -> Vec<Magnified> {
        self.magnified_sweeps()
    }
}
