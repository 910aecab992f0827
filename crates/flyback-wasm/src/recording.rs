#![allow(missing_docs, reason = "www/api/recording.ts documents these")]

use std::rc::Rc;

use flyback_displays::Samples;
use flyback_signals::read::{Choices, File, Listener, Loader};
use flyback_signals::spectrum::Window;
use flyback_signals::{Recording, Timebase, View, error, limits};
use js_sys::{Array, Float32Array, Uint8Array};
use tsify::Ts;
use wasm_bindgen::prelude::*;

use crate::failure::Thrown;
use crate::samples::Arrays;
use crate::types::{Annotation, ChannelInfo, Spectrum, Table, list_to_js, to_js};

#[wasm_bindgen]
pub struct RawRecording(pub(crate) Rc<Recording>, Rc<[flyback_signals::Annotation]>);

impl From<Rc<Recording>> for RawRecording {
    fn from(recording: Rc<Recording>) -> Self {
        let annotations = recording.channels.first().map(|first| Rc::clone(&first.annotations));
        Self(recording, annotations.unwrap_or_default())
    }
}

#[wasm_bindgen]
impl RawRecording {
    #[wasm_bindgen(constructor)]
    pub fn new(channels: &Array, interval: f64) -> Thrown<Self> {
        limits::check_room(0)?;
        let arrays = Arrays(channels);
        Recording::check_lengths((0..arrays.channels()).map(|channel| arrays.length(channel)))?;
        let mut copies = Vec::new();
        for channel in 0..arrays.channels() {
            let mut samples = Vec::new();
            arrays.append(channel, &mut samples)?;
            copies.push(samples);
        }
        Ok(Rc::new(Recording::from_samples(copies, interval)?).into())
    }

    /// Gives a channel of a new recording what [`Self::new`] leaves out. It has `times` if its step varies.
    pub fn describe(
        &mut self,
        index: usize,
        name: String,
        unit: String,
        start: f64,
        interval: f64,
        times: Option<Vec<f64>>,
    ) {
        if let Some(channel) =
            Rc::get_mut(&mut self.0).and_then(|recording| recording.channels.get_mut(index))
        {
            (channel.name, channel.unit, channel.start) = (name, unit, start);
            channel.timebase = times.map_or(Timebase::Even(interval), |times| Timebase::Listed(times.into()));
        }
    }

    pub fn index(&self, channel: usize) {
        self.0.channels.get(channel).inspect(|channel| channel.index());
    }

    pub fn times(&self, channel: usize) -> Option<Vec<f64>> {
        match &self.0.channels.get(channel)?.timebase {
            Timebase::Even(_) => None,
            Timebase::Listed(times) => Some(times.to_vec()),
        }
    }

    pub fn channels(&self) -> Vec<Ts<ChannelInfo>> {
        list_to_js(&self.0.channels)
    }

    pub fn warnings(&self) -> Vec<String> {
        self.0.warnings.clone()
    }

    pub fn annotations(&self) -> Vec<Ts<Annotation>> {
        list_to_js(self.1.iter())
    }

    pub fn spectrum(&self, channel: usize, start: f64, end: f64, is_hann: bool) -> Thrown<Ts<Spectrum>> {
        let channel = self.0.channels.get(channel).ok_or_else(|| error!("there is no channel {channel}"))?;
        let window = if is_hann { Window::Hann } else { Window::FlatTop };
        Ok(to_js(channel.spectrum(View { start, span: end - start }, window, 0)?.into()))
    }

    pub fn samples(&self, channel: usize) -> Option<Float32Array> {
        self.0.channels.get(channel).map(|channel| channel.samples().into())
    }

    pub fn corrected(&self, interval: Option<f64>, unit: Option<String>) -> Thrown<Self> {
        Ok(Rc::new(self.0.corrected(interval, unit.as_deref())?).into())
    }
}

/// Files on their way in, and then their reading.
#[wasm_bindgen]
#[derive(Default)]
pub struct RawReading {
    files: Vec<File<'static>>,
    choices: Choices,
    reading: Option<Loader<'static>>,
}

#[wasm_bindgen]
impl RawReading {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str, total_bytes: f64) -> Thrown<Self> {
        limits::check_bytes(total_bytes as u64).map_err(|cause| error!("{name}: {cause}"))?;
        Ok(Self::default())
    }

    pub fn choose(
        &mut self,
        separator: Option<char>,
        decimal_mark: Option<char>,
        time_column: Option<usize>,
    ) {
        [self.choices.separator, self.choices.decimal_mark] =
            [separator, decimal_mark].map(|mark| mark?.try_into().ok());
        self.choices.time_column = time_column;
    }

    pub fn add(&mut self, name: String, size: usize) -> Thrown<()> {
        let mut bytes = Vec::new();
        limits::reserve(&mut bytes, size).map_err(|cause| error!("{name}: {cause}"))?;
        self.files.push(File { name, bytes: bytes.into() });
        Ok(())
    }

    /// Appends to the file added last.
    pub fn append(&mut self, chunk: &Uint8Array) {
        if let Some(file) = self.files.last_mut().filter(|_| chunk.length() > 0) {
            let (bytes, length) = (file.bytes.to_mut(), chunk.length() as usize);
            let start = bytes.len();
            bytes.resize(start + length, 0);
            chunk.copy_to(&mut bytes[start..]);
        }
    }

    fn begun(&mut self) -> Thrown<Loader<'static>> {
        Ok(self
            .reading
            .take()
            .map_or_else(|| Loader::begin_with(std::mem::take(&mut self.files), self.choices), Ok)?)
    }

    pub fn advance(&mut self) -> Thrown<f64> {
        let reading = self.begun()?;
        Ok(self.reading.insert(reading).advance()?)
    }

    pub fn table(&mut self) -> Thrown<Option<Ts<Table>>> {
        let reading = self.begun()?;
        Ok(self.reading.insert(reading).table().map(|table| to_js(table.into())))
    }

    pub fn finish(&mut self) -> Thrown<RawRecording> {
        let (recording, annotations) = self.begun()?.finish_annotated()?;
        Ok(RawRecording(Rc::new(recording), annotations))
    }
}

/// Lines from a serial port on their way in.
#[wasm_bindgen]
#[derive(Default)]
pub struct RawListener {
    pub(crate) lines: Listener,
    pub(crate) has_begun: bool,
}

#[wasm_bindgen]
impl RawListener {
    #[wasm_bindgen(constructor)]
    pub fn new() -> Self {
        Self::default()
    }
}
