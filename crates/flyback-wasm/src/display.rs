#![allow(missing_docs, reason = "www/api/display.ts documents these")]

use alloc::rc::Rc;

use flyback_displays::{
    Display, Input, Key, Magnified, Phase, Picture, Program, Sample, Shape, ShapeKind, Streaming, Unit,
};
use flyback_signals::error;
use flyback_signals::prelude::*;
use js_sys::{Array, Uint8Array, Uint8ClampedArray};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

use crate::RawRecording;
use crate::canvas::Window;
use crate::convert::{Arrays, Thrown, array, from_control, from_stroke, from_value, object, to_value};

#[wasm_bindgen]
pub struct RawDisplay {
    display: Display,
    window: Option<Window>,
}

#[wasm_bindgen]
impl RawDisplay {
    #[wasm_bindgen(constructor)]
    pub fn new(name: &str) -> Thrown<Self> {
        Ok(Self { display: Display::new(name)?, window: None })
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
        Window::onto(self.display.frame(), &mut self.window).bytes.clone()
    }

    pub fn draw(&mut self, context: &CanvasRenderingContext2d) -> Result<(), JsValue> {
        Window::onto(self.display.frame(), &mut self.window).draw(context)
    }

    pub fn picture(&self) -> JsValue {
        let Picture { width, height, data } = self.display.picture();
        object(&[
            ("width", width.into()),
            ("height", height.into()),
            ("data", Uint8Array::from(&data[..]).into()),
        ])
    }

    pub fn controls(&self) -> JsValue {
        array(self.display.controls().iter().map(from_control))
    }

    pub fn revision(&self) -> u32 {
        self.display.revision()
    }

    pub fn read(&self, name: &str) -> Thrown<JsValue> {
        Ok(from_value(self.display.get(name)?))
    }

    pub fn change(&mut self, name: &str, value: &JsValue) -> Thrown<()> {
        let Some(value) = to_value(value) else {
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

    pub fn actions(&self) -> JsValue {
        array(self.display.actions().iter().map(|action| {
            object(&[
                ("name", action.name.into()),
                ("label", action.label.into()),
                ("help", action.help.into()),
            ])
        }))
    }

    pub fn act(&mut self, name: &str) -> Thrown<()> {
        Ok(self.display.act(name)?)
    }

    pub fn probes(&self) -> JsValue {
        array(self.display.probes().iter().map(|probe| {
            let texts = [("name", probe.name), ("unit", probe.unit), ("help", probe.help)];
            let [name, unit, help] = texts.map(|(key, text)| (key, text.into()));
            object(&[name, unit, help, ("bits", probe.bits.into()), ("value", probe.value.into())])
        }))
    }

    pub fn readings(&self) -> JsValue {
        array(
            self.display
                .readings()
                .into_iter()
                .map(|(name, value)| object(&[("name", name.into()), ("value", value.into())])),
        )
    }

    pub fn explain(&self, x: f64, y: f64) -> Thrown<String> {
        Ok(self.display.explain(x, y)?)
    }

    pub fn shapes(&self) -> JsValue {
        array(self.display.shapes().into_iter().map(|Shape(kind, [x, y, width, height])| {
            let kind = match kind {
                ShapeKind::Beam => "beam",
                ShapeKind::Blanked => "blanked",
                ShapeKind::Pulse => "pulse",
                ShapeKind::Ahead => "ahead",
            };
            object(&[
                ("kind", kind.into()),
                ("x", x.into()),
                ("y", y.into()),
                ("width", width.into()),
                ("height", height.into()),
            ])
        }))
    }

    pub fn pointer(&mut self, phase: &str, x: f32, y: f32) -> Thrown<bool> {
        Ok(self.display.input(Input::Pointer(Phase::parse(phase)?, x, y))?)
    }

    pub fn zoom(&mut self, x: f32, factor: f64) -> Thrown<bool> {
        Ok(self.display.input(Input::Zoom(x, factor))?)
    }

    pub fn key(&mut self, name: &str) -> Thrown<bool> {
        Ok(Key::parse(name).map_or(Ok(false), |key| self.display.input(Input::Key(key)))?)
    }

    pub fn load(&mut self, recording: &RawRecording) -> Thrown<()> {
        Ok(self.display.input(Input::Load(Rc::clone(&recording.0))).map(drop)?)
    }

    pub fn view(&mut self, start: f64, end: f64) -> Thrown<()> {
        Ok(self.display.view(start, end)?)
    }

    pub fn update(&mut self, channels: &Array) -> Thrown<()> {
        Ok(self.display.stream(Streaming::Update, &Arrays(channels))?)
    }

    pub fn push(&mut self, channels: &Array) -> Thrown<()> {
        Ok(self.display.stream(Streaming::Push, &Arrays(channels))?)
    }

    pub fn run(&mut self, text: &str, entry: Option<u16>) -> Thrown<()> {
        Ok(self.display.input(Input::Program(text.into(), entry)).map(drop)?)
    }

    pub fn out(&mut self, port: u8, byte: u8) -> Thrown<()> {
        Ok(self.display.input(Input::Out(port, byte)).map(drop)?)
    }

    pub fn program(&self) -> JsValue {
        let describe =
            |program: &Program| object(&[("text", (*program.text).into()), ("entry", program.entry.into())]);
        self.display.program().map_or(JsValue::UNDEFINED, describe)
    }

    pub fn examples(&self) -> JsValue {
        array(
            self.display
                .examples()
                .iter()
                .map(|example| object(&[("name", example.name.into()), ("text", example.text.into())])),
        )
    }

    pub fn disassemble(&self, count: usize) -> Thrown<JsValue> {
        let lines = self.display.disassemble(count)?.into_iter();
        Ok(array(lines.map(|(address, text)| object(&[("address", address.into()), ("text", text.into())]))))
    }

    pub fn strokes(&self) -> Thrown<JsValue> {
        Ok(array(
            self.display.strokes()?.iter().map(|stroke| from_stroke(stroke, &[("line", stroke.line.into())])),
        ))
    }

    pub fn write(&mut self, x: usize, y: usize, on: bool) -> Thrown<()> {
        Ok(self.display.write(x, y, on)?)
    }

    pub fn light(&self) -> Thrown<Uint8Array> {
        Ok(self.display.light()?.data[..].into())
    }

    pub fn waveform(&self, on: bool) -> Thrown<JsValue> {
        Ok(array(self.display.waveform(on)?.into_iter().map(|Sample { applied, gas, wall, light }| {
            object(&[
                ("applied", applied.into()),
                ("gas", gas.into()),
                ("wall", wall.into()),
                ("light", light.into()),
            ])
        })))
    }

    pub fn seek(&mut self, time: f64) -> Thrown<()> {
        Ok(self.display.input(Input::Seek(time)).map(drop)?)
    }

    pub fn magnify(&self) -> Thrown<JsValue> {
        Ok(array(self.display.magnify()?.into_iter().map(|Magnified { lane, sweep, word, lit }| {
            let lit = lit.map_or(JsValue::NULL, |(on, off)| array([on.into(), off.into()]));
            object(&[
                ("lane", lane.into()),
                ("sweep", (sweep as u32).into()),
                ("word", word.map_or(JsValue::NULL, JsValue::from)),
                ("lit", lit),
            ])
        })))
    }
}
