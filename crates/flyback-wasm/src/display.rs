#![allow(missing_docs, reason = "www/api/display.ts documents these")]

use alloc::rc::Rc;

use flyback_displays::{
    Display, Input, Key, Magnified, Phase, Picture, Sample, Shape, ShapeKind, Streaming, Unit,
};
use flyback_signals::error;
use flyback_signals::prelude::*;
use js_sys::{Array, Uint8Array, Uint8ClampedArray};
use wasm_bindgen::prelude::*;
use web_sys::CanvasRenderingContext2d;

use crate::RawRecording;
use crate::canvas::Window;
use crate::convert::{Arrays, Thrown, add_ends, describe_control, from_value, numbers, objects, to_value};
use crate::object::Object;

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
        Object::new()
            .number("width", width as f64)
            .number("height", height as f64)
            .value("data", Uint8Array::from(&data[..]))
            .into()
    }

    pub fn controls(&self) -> Array {
        objects(self.display.controls(), describe_control)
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

    pub fn actions(&self) -> Array {
        objects(self.display.actions(), |object, action| {
            object.text("name", action.name).text("label", action.label).text("help", action.help)
        })
    }

    pub fn act(&mut self, name: &str) -> Thrown<()> {
        Ok(self.display.act(name)?)
    }

    pub fn probes(&self) -> Array {
        objects(&self.display.probes(), |object, probe| {
            object
                .text("name", probe.name)
                .text("unit", probe.unit)
                .text("help", probe.help)
                .number("bits", probe.bits)
                .number("value", probe.value)
        })
    }

    pub fn readings(&self) -> Array {
        objects(&self.display.readings(), |object, (name, value)| {
            object.text("name", name).text("value", value)
        })
    }

    pub fn explain(&self, x: f64, y: f64) -> Thrown<String> {
        Ok(self.display.explain(x, y)?)
    }

    pub fn shapes(&self) -> Array {
        objects(&self.display.shapes(), |object, &Shape(kind, [x, y, width, height])| {
            let kind = match kind {
                ShapeKind::Beam => "beam",
                ShapeKind::Blanked => "blanked",
                ShapeKind::Pulse => "pulse",
                ShapeKind::Ahead => "ahead",
            };
            object
                .text("kind", kind)
                .number("x", x)
                .number("y", y)
                .number("width", width)
                .number("height", height)
        })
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
        Key::parse(name).map_or(Ok(false), |key| self.input(Input::Key(key)))
    }

    pub fn load(&mut self, recording: &RawRecording) -> Thrown<()> {
        self.input(Input::Load(Rc::clone(&recording.0))).map(drop)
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
        self.input(Input::Program(text.into(), entry)).map(drop)
    }

    pub fn out(&mut self, port: u8, byte: u8) -> Thrown<()> {
        self.input(Input::Out(port, byte)).map(drop)
    }

    pub fn program(&self) -> JsValue {
        self.display.program().map_or(JsValue::UNDEFINED, |program| {
            Object::new().text("text", &program.text).number("entry", program.entry).into()
        })
    }

    pub fn examples(&self) -> Array {
        objects(self.display.examples(), |object, example| {
            object.text("name", example.name).text("text", example.text)
        })
    }

    pub fn disassemble(&self, count: usize) -> Thrown<Array> {
        Ok(objects(&self.display.disassemble(count)?, |object, (address, text)| {
            object.number("address", *address).text("text", text)
        }))
    }

    pub fn strokes(&self) -> Thrown<Array> {
        Ok(objects(self.display.strokes()?, |object, stroke| {
            add_ends(object.number("line", stroke.line), stroke)
        }))
    }

    pub fn write(&mut self, x: usize, y: usize, on: bool) -> Thrown<()> {
        Ok(self.display.write(x, y, on)?)
    }

    pub fn light(&self) -> Thrown<Uint8Array> {
        Ok(self.display.light()?.data[..].into())
    }

    pub fn waveform(&self, on: bool) -> Thrown<Array> {
        Ok(objects(&self.display.waveform(on)?, |object, &Sample { applied, gas, wall, light }| {
            object.number("applied", applied).number("gas", gas).number("wall", wall).value("light", light)
        }))
    }

    pub fn seek(&mut self, time: f64) -> Thrown<()> {
        self.input(Input::Seek(time)).map(drop)
    }

    pub fn magnify(&self) -> Thrown<Array> {
        Ok(objects(&self.display.magnify()?, |object, &Magnified { lane, sweep, word, lit }| {
            let lit = lit.map_or(JsValue::NULL, |(on, off)| numbers([on, off]).into());
            object
                .number("lane", lane as f64)
                .number("sweep", sweep as f64)
                .number_or_null("word", word)
                .value("lit", lit)
        }))
    }
}
