//! The strip recorder, on an electrocardiogram.

mod controls;
mod inspect;
mod layout;
mod legend;
mod source;
mod transport;

use alloc::rc::Rc;

use flyback_core::recorder::COUNTS;
use flyback_signals::notation::Plain;
use flyback_signals::prelude::*;
use flyback_signals::{Recording, Result, View, require};

pub use inspect::Magnified;

use self::controls::{ACTIONS, FASTEST, Id, SLOWEST};
use self::layout::Layout;
use self::legend::FOOTER;
use self::source::{Source, check_leads};
use self::transport::Transport;
use crate::machine::{Machine, Probes, Readings, Stride, unused};
use crate::screen::Screen;
use crate::screen::strip::{LATENSIFIER, Look, MARGIN, Medium, PIXELS_PER_MM, WIDTH};
use crate::settings::Settings;
use crate::{Action, Input, Key, Phase, Picture, Samples, Shape, Streaming, Unit};

const STRIP_MM: f64 = (WIDTH / PIXELS_PER_MM) as f64;
/// The synthetic ECG can be wound this far, in seconds.
const LONGEST_SYNTHETIC: f64 = 1e8;
/// What the `compare` action sets: a memory so small that the methods differ at a glance.
const COMPARISON: [(Id, f64); 4] =
    [(Id::Compare, 1.0), (Id::Speed, 100.0), (Id::Density, 0.7), (Id::Segments, 8.0)];

#[derive(Clone)]
pub struct StripRecorder {
    settings: Settings,
    source: Source,
    transport: Transport,
    /// Samples are being pushed, so the paper waits for them at the record's end.
    live: bool,
    hover: Option<(usize, usize)>,
    /// The column at which the strip is being held, and the time then.
    grip: Option<(f32, f64)>,
}

impl StripRecorder {
    pub fn new() -> Self {
        let (settings, mut source) = (Settings::new(Id::CONTROLS), Source::default());
        source.choose("");
        let transport = Transport::new(Layout::new(&settings, source.leads.len()));
        let mut recorder = Self { settings, source, transport, live: false, hover: None, grip: None };
        recorder.seek(recorder.transport.layout.seconds_shown());
        recorder
    }

    fn look(&self) -> Look {
        let medium = [Medium::Paper, Medium::Scroll, Medium::EraseBar][self.settings.index(Id::Medium)];
        Look { medium, grid: self.settings.on(Id::Grid) }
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
        let moving = self.settings.on(Id::Run) && self.grip.is_none();
        let seconds = if moving { self.last_time() - self.transport.time() } else { 0.0 };
        (seconds / self.transport.layout.seconds(1) * self.transport.layout.clocks_per_interval() as f64)
            .round() as u64
    }

    /// Winds the strip so that `time` is at its head.
    fn seek(&mut self, time: f64) {
        let whole = self.source.whole().unwrap_or(View { start: 0.0, span: LONGEST_SYNTHETIC });
        let shown = STRIP_MM / self.settings.number(Id::Speed);
        let latest = whole.start + whole.span.min(LONGEST_SYNTHETIC) + shown;
        self.transport.start(time.max(whole.start).min(latest), &self.source, &self.settings);
    }

    /// Like `seek`, but a gesture stops where the paper would.
    fn wind(&mut self, time: f64) {
        self.seek(time.min(self.last_time()));
    }

    fn record_again(&mut self) {
        self.seek(self.transport.time());
    }

    fn change_source(&mut self, record: Option<Rc<Recording>>) {
        (self.source.record, self.live) = (record, false);
        self.source.choose(self.settings.text());
        self.seek(
            self.source.whole().map_or(STRIP_MM / self.settings.number(Id::Speed), |whole| whole.start),
        );
    }

    fn toggle_comparison(&mut self) {
        let comparing = self.settings.on(Id::Compare);
        for (id, value) in COMPARISON {
            self.settings.put(id, if comparing { Id::CONTROLS[id as usize].default } else { value });
        }
        self.record_again();
    }

    fn view(&mut self, view: View) -> Result<()> {
        let (shortest, longest) = (STRIP_MM / FASTEST, STRIP_MM / SLOWEST);
        require!(
            (shortest * 0.999..=longest * 1.001).contains(&view.span),
            "the strip can show from {} to {} seconds, not {}",
            Plain(shortest),
            Plain(longest),
            Plain(view.span)
        );
        self.settings.put(Id::Speed, (STRIP_MM / view.span * 1e9).round() / 1e9);
        self.seek(view.end());
        Ok(())
    }

    fn point(&mut self, phase: Phase, x: f32, y: f32) {
        self.hover = (phase != Phase::Leave).then_some((x as usize, y as usize));
        match (phase, self.grip) {
            (Phase::Down, _) => self.grip = Some((x, self.transport.time())),
            (Phase::Move, Some((held, time))) => {
                self.wind(time + f64::from(held - x) / self.transport.layout.pixels_per_second())
            }
            _ => self.grip = None,
        }
    }

    fn key(&mut self, key: Key) -> bool {
        let (time, shown) = (self.transport.time(), self.transport.layout.seconds_shown());
        match key {
            Key::Arrow(right, 0) => self.wind(time + f64::from(right) * shown / 4.0),
            Key::Home => self.wind(time - self.elapsed() + shown),
            Key::Character(' ') => self.settings.put(Id::Run, self.settings.nudged(Id::Run, true)),
            _ => return false,
        }
        true
    }
}

impl Machine for StripRecorder {
    fn copy(&self) -> Box<dyn Machine> {
        Box::new(self.clone())
    }

    fn settings(&self) -> &Settings {
        &self.settings
    }

    fn actions(&self) -> &'static [Action] {
        ACTIONS
    }

    fn size(&self) -> (usize, usize) {
        (MARGIN + WIDTH, self.transport.layout.height + FOOTER)
    }

    fn ticks_per_second(&self) -> u64 {
        (self.transport.layout.clocks_per_interval() as f64 / self.transport.layout.seconds(1)).round() as u64
    }

    fn run(&mut self, clocks: u64) {
        self.transport.run(clocks.min(self.clocks_to_go()), &self.source, &self.settings);
    }

    fn stride(&self, unit: Unit) -> Option<Stride> {
        match unit {
            Unit::Clock => Some(Stride::Ticks(1)),
            Unit::Line => Some(Stride::Ticks(COUNTS.into())),
            Unit::Frame => Some(Stride::Ticks(self.transport.layout.clocks_per_interval())),
            Unit::Instruction => None,
        }
    }

    fn is_still(&self) -> bool {
        self.clocks_to_go() == 0
    }

    fn input(&mut self, input: &Input) -> Result<bool> {
        match *input {
            Input::Set(control, stored) => {
                let changes = stored != self.settings.number(control);
                self.settings.put(control, stored);
                if changes && control != Id::Run.into() {
                    self.record_again();
                }
            }
            Input::Text(ref text) => {
                check_leads(text)?;
                self.settings.set_text(text.clone());
                self.source.choose(text);
                self.record_again();
            }
            Input::Act("compare") => self.toggle_comparison(),
            Input::Act(_) => self.change_source(None),
            Input::Load(ref record) => self.change_source(Some(Rc::clone(record))),
            Input::View(view) => self.view(view)?,
            Input::Seek(time) => self.seek(time),
            Input::Pointer(phase, x, y) => {
                self.point(phase, x, y);
                return Ok(false);
            }
            Input::Key(key) => return Ok(self.key(key)),
            _ => return unused(input),
        }
        Ok(true)
    }

    fn record(&self) -> Option<Option<&Recording>> {
        Some(self.source.record.as_deref())
    }

    fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()> {
        let channels = self.source.record.as_ref().map(|record| record.channels.len());
        let ran_out = self.source.whole().filter(|whole| !self.live && self.transport.time() > whole.end());
        streaming.apply(&mut self.source.record, samples, 1.0 / self.settings.number(Id::PushRate))?;
        if channels.is_none() {
            self.change_source(self.source.record.clone());
        } else if channels != Some(samples.channels()) {
            self.source.choose(self.settings.text());
        }
        match (streaming, ran_out) {
            (Streaming::Update, _) => self.record_again(),
            (Streaming::Push, Some(before)) => {
                self.seek(before.end() - self.transport.lead_time(&self.settings))
            }
            (Streaming::Push, None) => {}
        }
        self.live = streaming == Streaming::Push;
        Ok(())
    }

    fn paint(&self, screen: &mut Screen) {
        let strip = &self.transport.strip;
        let now = [i64::from(strip.epoch), strip.head(), self.elapsed() as i64];
        let painted: Option<[i64; 3]> = bytemuck::try_pod_read_unaligned(&screen.memo)
            .ok()
            .filter(|&[epoch, ..]: &[i64; 3]| epoch == now[0]);
        strip.paint(self.look(), painted.map(|[_, head, _]| head), screen);
        if painted.is_none() {
            self.paint_margin(screen);
        }
        if painted.is_none_or(|[.., second]| second != now[2]) {
            self.paint_footer(screen);
        }
        screen.memo.clear();
        screen.memo.extend_from_slice(bytemuck::bytes_of(&now));
    }

    fn picture(&self) -> Picture {
        let medium = self.look().medium;
        Picture::from_fn(WIDTH, self.transport.layout.height, &|x, y| {
            self.transport.strip.is_exposed(medium, x, y).into()
        })
    }

    fn probes(&self, probes: &mut Probes) {
        self.report(probes);
    }

    fn readings(&self, readings: &mut Readings) {
        self.figures(readings);
    }

    fn explain(&self, x: usize, y: usize) -> String {
        self.explain_pixel(x, y)
    }

    fn shapes(&self) -> Vec<Shape> {
        vec![self.beam()]
    }
}
