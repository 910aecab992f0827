//! The strip recorder, on an electrocardiogram.

mod calipers;
mod controls;
mod input;
mod inspect;
mod layout;
mod legend;
mod marks;
mod monitor;
mod overview;
mod source;
mod sources;
mod transport;
mod words;

use alloc::borrow::Cow;
use alloc::rc::Rc;

use flyback_core::recorder::{COUNTS, LAMP_LENGTH, lamp_dose};
use flyback_signals::{Result, View};

use self::controls::{Knobs, Lamp};
use self::input::Grip;
use self::layout::{Frame, Layout};
use self::monitor::REFRESHES_PER_SECOND;
use self::overview::Overview;
use self::source::Source;
use self::transport::{Grain, Transport};
use self::words::Inputs;
use crate::prelude::*;
use crate::runtime::abilities::{Abilities, HasStrip, IsFigure, Magnified, ShowsRecordings};
use crate::runtime::drawing::Keep;
use crate::runtime::machine::Circuit;
use crate::runtime::settings::Settings;
use crate::runtime::time::{Stride, Unit};
use crate::screen::{self, Area, Look, Mark, PaintedStrip, Screen};

/// The synthetic ECG can be wound this far, in seconds.
const LONGEST_SYNTHETIC: f64 = 1e8;

#[derive(Clone)]
pub struct StripRecorder {
    settings: Settings<Knobs>,
    source: Source,
    frame: Frame,
    transport: Transport,
    overview: Option<Rc<Overview>>,
    /// Samples are being pushed, so the paper waits for them at the record's end.
    live: bool,
    /// A refresh is part of the way through showing new words.
    half_refreshed: bool,
    hover: Option<(usize, usize)>,
    grip: Option<Grip>,
}

impl StripRecorder {
    pub fn new() -> Self {
        let (settings, mut source, frame) =
            (Settings::<Knobs>::default(), Source::default(), Frame { size: None, ratio: 1.0 });
        source.choose(&settings);
        let transport = Transport::new(Layout::new(&settings, &source, frame));
        let mut recorder = Self {
            settings,
            source,
            frame,
            transport,
            overview: None,
            live: false,
            half_refreshed: false,
            hover: None,
            grip: None,
        };
        recorder.record_from(0.0, Grain::Sweep);
        recorder
    }

    fn layout(&self) -> &Layout {
        &self.transport.layout
    }

    fn inputs(&self) -> Inputs<'_> {
        Inputs { source: &self.source, settings: &self.settings }
    }

    fn seconds_shown(&self) -> f64 {
        self.layout().seconds_shown()
    }

    /// The nearest time that the head can be at.
    fn within_reach(&self, time: f64, layout: &Layout) -> f64 {
        let whole = self.source.whole().unwrap_or(View { start: 0.0, span: LONGEST_SYNTHETIC });
        time.max(whole.start).min(whole.start + whole.span.min(LONGEST_SYNTHETIC) + layout.seconds_shown())
    }

    /// Records afresh, up to a time that may depend on how much the strip now shows.
    fn record(&mut self, time: impl Fn(f64) -> f64, grain: Grain) {
        let layout = Layout::new(&self.settings, &self.source, self.frame);
        let time = self.within_reach(time(layout.seconds_shown()), &layout);
        self.transport.start(layout, time, grain, Inputs { source: &self.source, settings: &self.settings });
        self.overview = self.overview_for_layout();
        self.note_place();
    }

    fn record_from(&mut self, start: f64, grain: Grain) {
        self.record(|shown| start + shown, grain);
    }

    /// For a new size, the left edge stays; but samples that are arriving stay at the head.
    fn record_in_place(&mut self) {
        if self.live {
            self.seek(self.transport.time())
        } else {
            self.record_from(self.settings.start, Grain::Count)
        }
    }

    /// What the paper gets from the lamp for each column that it moves.
    fn dose(&self) -> f32 {
        let is_finished = self.settings.latensifier == Lamp::Finished || self.layout().page.is_some();
        if is_finished {
            f32::INFINITY
        } else {
            lamp_dose(self.settings.lamp(), 1.0 / self.layout().pixels_per_second() as f32)
        }
    }

    /// Keeps the `start` control with the paper. A value that is right to a count stays as it was given.
    fn note_place(&mut self) {
        let start = self.transport.time() - self.seconds_shown();
        if (start - self.settings.start).abs() * self.transport.paper_clock_rate() > 0.75 {
            self.settings.update(|knobs| knobs.start = start);
        }
    }

    /// Seconds since the start of the signal.
    fn elapsed(&self) -> f64 {
        self.transport.time() - self.source.whole().map_or(0.0, |whole| whole.start)
    }

    /// The time at which the paper stops: when the record's end has been developed.
    fn last_time(&self) -> f64 {
        let run_out = f64::from(LAMP_LENGTH) / self.layout().speed;
        let beyond = if self.live { -self.transport.lead_time(&self.settings) } else { run_out };
        self.source.whole().map_or(f64::INFINITY, |whole| whole.end() + beyond)
    }

    fn clocks_to_go(&self) -> u64 {
        let moving = self.settings.run && self.grip.is_none() && self.layout().page.is_none();
        let seconds = if moving { self.last_time() - self.transport.time() } else { 0.0 };
        (seconds / self.transport.layout.seconds(1) * self.transport.layout.clocks_per_interval() as f64)
            .round() as u64
    }
}

impl Circuit for StripRecorder {
    fn size(&self) -> (usize, usize) {
        self.layout().size
    }

    fn ticks_per_second(&self) -> u64 {
        match self.field() {
            Some((clocks, _)) => clocks * REFRESHES_PER_SECOND,
            None => self.transport.paper_clock_rate().round() as u64,
        }
    }

    fn run(&mut self, clocks: u64) {
        let (to_go, inputs) =
            (self.clocks_to_go(), Inputs { source: &self.source, settings: &self.settings });
        let Some((length, gone)) = self.field() else {
            self.transport.run_paper(clocks.min(to_go), inputs);
            return self.note_place();
        };
        // The last words enter at the start of a refresh, and are all on the screen at its end.
        let time = self.transport.time();
        self.transport.run_screen(clocks, to_go, inputs);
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
            Some(monitor) => {
                screen::monitor::paint(monitor.seen(), &self.layout().chart, painted.is_none(), screen)
            }
            None => {
                strip.paint(&self.layout().chart, self.dose(), painted.map(|painted| painted.head), screen)
            }
        }
        if painted.is_none() {
            self.paint_margin(screen);
        }
        if painted.is_none_or(|painted| painted.second != now.second && self.frame.size.is_none()) {
            self.paint_footer(screen);
            screen.repainted = screen.whole();
        }
    }
}

impl Keep for StripRecorder {}

impl IsFigure for StripRecorder {
    fn resize(&mut self, size: (usize, usize)) -> Result<()> {
        self.frame.size = Some(size);
        self.record_in_place();
        Ok(())
    }

    fn set_look(&mut self, Look { ratio, .. }: Look) {
        if core::mem::replace(&mut self.frame.ratio, ratio) != ratio && self.frame.size.is_some() {
            self.record_in_place();
        }
    }

    fn marks(&self) -> Cow<'_, [Mark]> {
        self.make_marks().into()
    }

    fn plot(&self) -> Area {
        let chart = &self.layout().chart;
        Area { columns: chart.margin..chart.margin + chart.width, rows: 0..chart.height }
    }
}

impl Abilities for StripRecorder {
    fn figure(&self) -> Option<&dyn IsFigure> {
        Some(self)
    }

    fn figure_mut(&mut self) -> Option<&mut dyn IsFigure> {
        Some(self)
    }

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
        self.record(|_| time, Grain::Sweep);
    }

    fn magnify(&self) -> Vec<Magnified> {
        self.magnified_sweeps()
    }
}
