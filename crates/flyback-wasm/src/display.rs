#![allow(missing_docs, reason = "www/api/display.ts documents these")]

use std::rc::Rc;

use flyback_displays::screen::{self, Area, Look};
use flyback_displays::{Display, Input, Key, Phase, Streaming, Unit};
use flyback_signals::error;
use js_sys::{Array, Uint8ClampedArray};
use tsify::Ts;
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

use crate::canvas::Views;
use crate::failure::Thrown;
use crate::samples::Arrays;
use crate::saved;
use crate::types::*;
use crate::{RawListener, RawRecording};

#[wasm_bindgen]
pub struct RawDisplay {
    display: Display,
    views: Views,
    /// The revisions of the machines that this one has replaced.
    earlier_revisions: u32,
    marks: Vec<screen::Mark>,
}

impl From<Display> for RawDisplay {
    fn from(display: Display) -> Self {
        Self { display, views: Views::default(), earlier_revisions: 0, marks: Vec::new() }
    }
}

#[wasm_bindgen]
impl RawDisplay {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str) -> Thrown<Self> {
        Ok(Display::new(name)?.into())
    }

    pub fn restore(saved: &str) -> Thrown<Self> {
        Ok(saved::restore(saved)?.into())
    }

    pub fn save(&self) -> String {
        self.save_whole(false)
    }

    pub fn save_whole(&self, paused: bool) -> String {
        saved::save(&self.display, paused)
    }

    pub fn save_without_recording(&self, paused: bool) -> Thrown<String> {
        Ok(match self.display.recording() {
            Some(_) => saved::save(&self.display.without_recording()?, paused),
            None => self.save_whole(paused),
        })
    }

    pub fn is_paused(saved: &str) -> bool {
        saved::is_paused(saved)
    }

    pub fn replace(&mut self, other: Self) {
        (self.earlier_revisions, self.display) = (self.revision().wrapping_add(1), other.display);
    }

    pub fn drawing(&self, paused: bool) -> Option<String> {
        saved::drawing(&self.display, paused)
    }

    pub fn set_drawing(&mut self, drawing: &str) -> Thrown<()> {
        Ok(saved::set_drawing(&mut self.display, drawing)?)
    }

    pub fn posed(&self) -> bool {
        self.display.is_posed()
    }

    pub fn recording(&self) -> Option<RawRecording> {
        self.display.recording().cloned().map(RawRecording::from)
    }

    pub fn shows(&self, recording: &RawRecording) -> bool {
        self.display.recording().is_some_and(|shown| Rc::ptr_eq(shown, &recording.0))
    }

    pub fn channels(&self) -> Vec<Ts<ChannelInfo>> {
        list_to_js(self.display.recording().iter().flat_map(|recording| &recording.channels))
    }

    pub fn apply(&mut self, saved: &str) -> Thrown<()> {
        Ok(saved::apply(&mut self.display, saved)?)
    }

    pub fn name(&self) -> String {
        self.display.name().into()
    }

    pub fn width(&self) -> usize {
        self.display.size().0
    }

    pub fn height(&self) -> usize {
        self.display.size().1
    }

    pub fn advance(&mut self, ms: f64) -> Thrown<()> {
        Ok(self.display.advance(ms)?)
    }

    pub fn play(&mut self, ms: f64) -> Thrown<()> {
        Ok(self.display.play(ms)?)
    }

    pub fn step(&mut self, unit: &str, count: f64) -> Thrown<()> {
        Ok(self.display.step(Unit::parse(unit)?, count)?)
    }

    pub fn until(&mut self, name: &str, wanted: &[f64], ms: f64) -> Thrown<bool> {
        Ok(self.display.run_until(name, wanted, ms)?)
    }

    pub fn clock(&self) -> f64 {
        self.display.clock_seconds()
    }

    pub fn trace(&mut self, clocks: usize) -> Thrown<Vec<f64>> {
        Ok(self.display.trace(clocks)?)
    }

    pub fn still(&self) -> bool {
        self.display.is_still()
    }

    pub fn frame(&mut self) -> Uint8ClampedArray {
        self.views.bytes(self.display.frame())
    }

    pub fn draw(&mut self, context: &CanvasRenderingContext2d) -> Result<(), JsValue> {
        self.put(context, false).map(drop)
    }

    /// Returns whether it put the whole frame, over which any marks must be drawn again.
    pub fn put(&mut self, context: &CanvasRenderingContext2d, changes_only: bool) -> Result<bool, JsValue> {
        self.views.put(&mut self.display, &self.marks, context, None, changes_only)
    }

    /// The same, and on a second canvas at half the size.
    pub fn put_with_half(
        &mut self,
        whole: &CanvasRenderingContext2d,
        half: &CanvasRenderingContext2d,
        changes_only: bool,
    ) -> Result<bool, JsValue> {
        self.views.put(&mut self.display, &self.marks, whole, Some(half), changes_only)
    }

    /// The marks, unless they are what the last call gave.
    pub fn new_marks(&mut self) -> Option<Vec<Ts<Mark>>> {
        let marks = self.display.marks();
        (self.marks != *marks).then(|| {
            self.marks = marks.into_owned();
            list_to_js(&self.marks)
        })
    }

    pub fn resize(&mut self, width: usize, height: usize) -> Thrown<()> {
        Ok(self.display.resize(width, height)?)
    }

    pub fn set_look(&mut self, ratio: f32, paper: u32, ink: u32) -> Thrown<()> {
        Ok(self.display.set_look(Look { ratio, paper, ink })?)
    }

    /// The x, y, width and height of a figure's traces.
    pub fn plot(&self) -> Vec<usize> {
        let Area { columns, rows } = self.display.plot();
        vec![columns.start, rows.start, columns.len(), rows.len()]
    }

    pub fn picture(&self) -> Ts<Picture> {
        to_js(self.display.picture().into())
    }

    pub fn controls(&self) -> Vec<Ts<Control>> {
        list_to_js(self.display.controls())
    }

    pub fn revision(&self) -> u32 {
        self.display.revision().wrapping_add(self.earlier_revisions)
    }

    pub fn read(&self, name: &str) -> Thrown<Ts<Value>> {
        Ok(to_js(self.display.get(name)?.into()))
    }

    pub fn change(
        &mut self,
        name: &str,
        #[wasm_bindgen(unchecked_param_type = "Value")] value: &JsValue,
    ) -> Thrown<()> {
        let Some(value) = value_from_js(value) else {
            self.display.get(name)?;
            let allowed = self
                .display
                .controls()
                .iter()
                .find(|control| control.name == name)
                .map(|control| control.allowed());
            return Err(error!("{name} must be {}", allowed.unwrap_or_default()).into());
        };
        Ok(self.display.set(name, value)?)
    }

    pub fn nudge(&mut self, name: &str, up: bool) -> Thrown<()> {
        Ok(self.display.nudge(name, up)?)
    }

    pub fn actions(&self) -> Vec<Ts<Action>> {
        list_to_js(self.display.actions())
    }

    pub fn act(&mut self, name: &str) -> Thrown<()> {
        Ok(self.display.act(name)?)
    }

    pub fn probe_values(&self) -> Vec<f64> {
        self.display.probes().iter().map(|probe| probe.value).collect()
    }

    pub fn probes(&self) -> Vec<Ts<Probe>> {
        list_to_js(self.display.probes())
    }

    pub fn readings(&self) -> Vec<Ts<Reading>> {
        list_to_js(self.display.readings().into_iter().map(|(name, value)| Reading { name, value }))
    }

    pub fn explain(&self, x: f64, y: f64) -> Thrown<String> {
        Ok(self.display.explain(x, y)?)
    }

    pub fn shapes(&self) -> Vec<Ts<Shape>> {
        list_to_js(self.display.shapes())
    }

    fn input(&mut self, input: Input) -> Thrown<bool> {
        Ok(self.display.input(input)?)
    }

    pub fn pointer(&mut self, phase: &str, x: f32, y: f32) -> Thrown<bool> {
        self.input(Input::Pointer(Phase::parse(phase)?, x, y))
    }

    pub fn zoom(&mut self, x: f32, factor: f64) -> Thrown<bool> {
        self.input(Input::Zoom(x, factor))
    }

    pub fn key(&mut self, name: &str) -> Thrown<bool> {
        let action =
            [("PageUp", "page-back"), ("PageDown", "page-forward")].into_iter().find(|&(key, _)| key == name);
        if let Some((_, action)) =
            action.filter(|(_, action)| self.display.actions().iter().any(|known| known.name == *action))
        {
            return self.act(action).map(|()| true);
        }
        Key::parse(name).map_or(Ok(false), |key| self.input(Input::Key(key)))
    }

    pub fn load(&mut self, recording: &RawRecording) -> Thrown<()> {
        self.input(Input::Load(Rc::clone(&recording.0))).map(drop)
    }

    pub fn view(&mut self, start: f64, end: f64) -> Thrown<()> {
        Ok(self.display.view(start, end)?)
    }

    pub fn in_view(&self) -> Thrown<Vec<f64>> {
        Ok(self.display.in_view().map(|view| vec![view.start, view.end()])?)
    }

    pub fn update(&mut self, channels: &Array) -> Thrown<()> {
        Ok(self.display.stream(Streaming::Update, &Arrays(channels))?)
    }

    pub fn push(&mut self, channels: &Array) -> Thrown<()> {
        Ok(self.display.stream(Streaming::Push, &Arrays(channels))?)
    }

    pub fn measure(&self) -> Thrown<Ts<Measurements>> {
        Ok(to_js(self.display.measure()?.into()))
    }

    pub fn csv(&self) -> Thrown<String> {
        Ok(self.display.to_csv()?)
    }

    /// Plots the rows that some more bytes complete, or all that are left if there are none. Returns how many.
    pub fn hear(
        &mut self,
        listener: &mut RawListener,
        bytes: Option<Vec<u8>>,
        interval: f64,
    ) -> Thrown<usize> {
        let rows = match bytes {
            Some(bytes) => listener.lines.hear(&bytes),
            None => std::mem::take(&mut listener.lines).finish(),
        };
        let count = rows.samples.first().map_or(0, Vec::len);
        if count > 0 {
            self.display.plot_rows(&rows, interval, !std::mem::replace(&mut listener.has_begun, true))?;
        }
        Ok(count)
    }

    pub fn run(&mut self, text: &str, entry: Option<u16>) -> Thrown<()> {
        Ok(self.display.load_program(text, entry)?)
    }

    pub fn out(&mut self, port: u8, byte: u8) -> Thrown<()> {
        self.input(Input::Out(port, byte)).map(drop)
    }

    pub fn program(&self) -> Option<Ts<Program>> {
        self.display
            .program()
            .map(|program| to_js(Program { text: program.text.to_string(), entry: program.entry }))
    }

    pub fn examples(&self) -> Vec<Ts<Example>> {
        list_to_js(
            self.display.examples().iter().map(|example| Example { name: example.name, text: example.text }),
        )
    }

    pub fn disassemble(&self, count: usize, in_later_set: bool) -> Thrown<Vec<Ts<Instruction>>> {
        let lines = if in_later_set {
            self.display.disassemble_later(count)
        } else {
            self.display.disassemble(count)
        };
        Ok(list_to_js(lines?.into_iter().map(|(address, text)| Instruction { address, text })))
    }

    pub fn listing(&self) -> Option<Ts<Listing>> {
        self.display.program().map(|program| to_js(program.into()))
    }

    pub fn program_dialect(&self) -> Option<String> {
        self.display.program().map(|program| program.dialect_name().into())
    }

    pub fn memory(&self) -> Thrown<Vec<u8>> {
        Ok(self.display.memory()?.into())
    }

    pub fn printed(&self, port: u8) -> Thrown<String> {
        Ok(self.display.printed(port)?.into())
    }

    pub fn strokes(&self) -> Thrown<Vec<Ts<Stroke>>> {
        Ok(list_to_js(self.display.strokes()?))
    }

    pub fn write(&mut self, x: usize, y: usize, on: bool) -> Thrown<()> {
        Ok(self.display.write(x, y, on)?)
    }

    pub fn light(&self) -> Thrown<Vec<u8>> {
        Ok(self.display.light()?.data)
    }

    pub fn waveform(&self, on: bool) -> Thrown<Vec<Ts<CellSample>>> {
        Ok(list_to_js(self.display.waveform(on)?))
    }

    pub fn seek(&mut self, time: f64) -> Thrown<()> {
        self.input(Input::Seek(time)).map(drop)
    }

    pub fn magnify(&self) -> Thrown<Vec<Ts<MagnifiedSweep>>> {
        Ok(list_to_js(self.display.magnify()?))
    }
}
