//! What crosses to JavaScript. The package's TypeScript declarations of these are generated.

mod signals;

use flyback_core::starburst;
use flyback_displays as displays;
use flyback_displays::Kind;
use js_sys::Uint8Array;
use serde::Serialize;
use tsify::{Ts, Tsify};
use wasm_bindgen::JsValue;

pub use self::signals::*;

pub fn to_js<T: Tsify + Serialize>(value: T) -> Ts<T> {
    value.into_ts().expect("plain data can be serialised")
}

pub fn list_to_js<T: Tsify + Serialize>(items: impl IntoIterator<Item = impl Into<T>>) -> Vec<Ts<T>> {
    items.into_iter().map(|item| to_js(item.into())).collect()
}

/// What a control is set to.
#[derive(Serialize, Tsify)]
#[serde(untagged)]
pub enum Value {
    Number(f64),
    Switch(bool),
    Text(String),
}

impl From<displays::Value> for Value {
    fn from(value: displays::Value) -> Self {
        match value {
            displays::Value::Switch(on) => Self::Switch(on),
            displays::Value::Number(number) => Self::Number(number),
            displays::Value::Text(text) => Self::Text(text),
        }
    }
}

pub fn value_from_js(value: &JsValue) -> Option<displays::Value> {
    let plain = value.as_bool().map(displays::Value::Switch).or(value.as_f64().map(displays::Value::Number));
    plain.or_else(|| value.as_string().map(displays::Value::Text))
}

/// A `scale` is a number that is turned in steps of 1, 2 and 5.
#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum ControlKind {
    Switch,
    Number,
    Integer,
    Scale,
    Choice,
    Text,
}

/// One knob or switch of a display.
#[derive(Serialize, Tsify)]
pub struct Control {
    name: &'static str,
    kind: ControlKind,
    label: &'static str,
    group: &'static str,
    help: &'static str,
    unit: &'static str,
    /// What it may be set to, in words.
    allowed: String,
    default: Value,
    #[serde(skip_serializing_if = "Option::is_none")]
    min: Option<f64>,
    /// For text, the most characters.
    #[serde(skip_serializing_if = "Option::is_none")]
    max: Option<f64>,
    /// A slider's step; 0 where a slider would be of no use.
    #[serde(skip_serializing_if = "Option::is_none")]
    step: Option<f64>,
    #[serde(skip_serializing_if = "Option::is_none")]
    #[tsify(type = "(string | number)[]")]
    options: Option<Vec<Value>>,
}

impl From<&displays::Control> for Control {
    fn from(control: &displays::Control) -> Self {
        let displays::Control { name, label, group, help, unit, .. } = *control;
        let plain = |kind| {
            let (allowed, default) = (control.allowed(), control.default_value().into());
            Self {
                name,
                kind,
                label,
                group,
                help,
                unit,
                allowed,
                default,
                min: None,
                max: None,
                step: None,
                options: None,
            }
        };
        let ranged =
            |kind, min, max, step| Self { min: Some(min), max: Some(max), step: Some(step), ..plain(kind) };
        let choice = |options| Self { options: Some(options), ..plain(ControlKind::Choice) };
        match control.kind {
            Kind::Switch => plain(ControlKind::Switch),
            Kind::Number(min, max, step) => ranged(ControlKind::Number, min, max, step),
            Kind::Integer(min, max) => ranged(ControlKind::Integer, min.into(), max.into(), 1.0),
            Kind::Scale(min, max) | Kind::Dial(min, max, _) => ranged(ControlKind::Scale, min, max, 0.0),
            Kind::Steps(steps) => choice(steps.iter().copied().map(Value::Number).collect()),
            Kind::Choice(names) => choice(names.iter().map(|&name| Value::Text(name.into())).collect()),
            Kind::Text(most, _) => Self { max: Some(most as f64), ..plain(ControlKind::Text) },
        }
    }
}

/// A button that does something once.
#[derive(Serialize, Tsify)]
pub struct Action {
    name: &'static str,
    label: &'static str,
    help: &'static str,
}

impl From<&displays::Action> for Action {
    fn from(&displays::Action { name, label, help }: &displays::Action) -> Self {
        Self { name, label, help }
    }
}

/// A signal inside a circuit.
#[derive(Serialize, Tsify)]
pub struct Probe {
    name: &'static str,
    /// How many wires it has; 0 for a voltage or other quantity.
    bits: u8,
    unit: &'static str,
    help: &'static str,
    value: f64,
}

impl From<displays::Probe> for Probe {
    fn from(displays::Probe { name, bits, unit, help, value }: displays::Probe) -> Self {
        Self { name, bits, unit, help, value }
    }
}

/// A figure for the person watching.
#[derive(Serialize, Tsify)]
pub struct Reading {
    pub name: String,
    pub value: String,
}

/// The circuit's own output, a byte to a pixel, in rows from the top.
#[derive(Serialize, Tsify)]
pub struct Picture {
    width: usize,
    height: usize,
    #[serde(with = "serde_wasm_bindgen::preserve")]
    data: Uint8Array,
}

impl From<displays::Picture> for Picture {
    fn from(displays::Picture { width, height, data }: displays::Picture) -> Self {
        Self { width, height, data: data[..].into() }
    }
}

#[derive(Serialize, Tsify)]
#[serde(rename_all = "lowercase")]
pub enum ShapeKind {
    Beam,
    Blanked,
    Pulse,
    Ahead,
}

/// A place in the frame: the beam, a driven line, or what this refresh has not reached.
#[derive(Serialize, Tsify)]
pub struct Shape {
    kind: ShapeKind,
    x: f32,
    y: f32,
    width: f32,
    height: f32,
}

impl From<displays::Shape> for Shape {
    fn from(displays::Shape(kind, [x, y, width, height]): displays::Shape) -> Self {
        let kind = match kind {
            displays::ShapeKind::Beam => ShapeKind::Beam,
            displays::ShapeKind::Blanked => ShapeKind::Blanked,
            displays::ShapeKind::Pulse => ShapeKind::Pulse,
            displays::ShapeKind::Ahead => ShapeKind::Ahead,
        };
        Self { kind, x, y, width, height }
    }
}

/// A program that is loaded.
#[derive(Serialize, Tsify)]
pub struct Program {
    pub text: String,
    /// The address that it starts at.
    pub entry: u16,
}

/// A line of a program that gives bytes.
#[derive(Serialize, Tsify)]
pub struct ListedLine {
    /// Counted from 1.
    line: usize,
    address: u16,
    bytes: Vec<u8>,
}

#[derive(Serialize, Tsify)]
pub struct Label {
    name: String,
    address: u16,
}

/// What has been made of a program's text.
#[derive(Serialize, Tsify)]
pub struct Listing {
    lines: Vec<ListedLine>,
    labels: Vec<Label>,
}

impl From<&displays::Program> for Listing {
    fn from(program: &displays::Program) -> Self {
        let lines = program.lines().iter().map(|(line, addresses)| ListedLine {
            line: *line,
            address: addresses.start,
            bytes: program.image().bytes[addresses.start.into()..addresses.end.into()].into(),
        });
        let labels =
            program.labels().iter().map(|(name, address)| Label { name: name.clone(), address: *address });
        Self { lines: lines.collect(), labels: labels.collect() }
    }
}

/// A program that comes with a display.
#[derive(Serialize, Tsify)]
pub struct Example {
    pub name: &'static str,
    pub text: &'static str,
}

/// One instruction in the 8008's memory.
#[derive(Serialize, Tsify)]
pub struct Instruction {
    pub address: u16,
    pub text: String,
}

/// A lit step of the starburst's beam, in cell units, with y up from its line's baseline.
#[derive(Serialize, Tsify)]
pub struct Stroke {
    line: u8,
    x0: f32,
    y0: f32,
    x1: f32,
    y1: f32,
}

impl From<&starburst::Stroke> for Stroke {
    fn from(&starburst::Stroke { line, from: [x0, y0], to: [x1, y1], .. }: &starburst::Stroke) -> Self {
        Self { line, x0, y0, x1, y1 }
    }
}

/// One of the 22 steps of a character, with the segment bit that lights it, if any does.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct GlyphMove {
    lit: bool,
    bit: Option<u8>,
    x0: f32,
    y0: f32,
    x1: f32,
    y1: f32,
}

impl From<(starburst::Stroke, Option<u8>)> for GlyphMove {
    fn from((stroke, bit): (starburst::Stroke, Option<u8>)) -> Self {
        let starburst::Stroke { lit, from: [x0, y0], to: [x1, y1], .. } = stroke;
        Self { lit, bit, x0, y0, x1, y1 }
    }
}

/// One clock in a plasma cell. Voltages are in multiples of the designed sustain voltage.
#[derive(Serialize, Tsify)]
pub struct CellSample {
    applied: f64,
    /// Before any discharge.
    gas: f64,
    /// After any discharge.
    wall: f64,
    light: bool,
}

impl From<displays::Sample> for CellSample {
    fn from(displays::Sample { applied, gas, wall, light }: displays::Sample) -> Self {
        Self { applied, gas, wall, light }
    }
}

/// One sweep of the recorder, under its magnifier.
#[derive(Serialize, Tsify)]
#[tsify(missing_as_null)]
pub struct MagnifiedSweep {
    lane: usize,
    /// Its place among that lane's sweeps in view.
    sweep: u64,
    /// The word stored for it, if it is the first of a step.
    word: Option<u16>,
    /// The counts at which the beam turns on and off.
    lit: Option<(u16, u16)>,
}

impl From<displays::Magnified> for MagnifiedSweep {
    fn from(displays::Magnified { lane, sweep, word, lit }: displays::Magnified) -> Self {
        Self { lane, sweep, word, lit }
    }
}

/// Something that a figure has drawn over its frame, in the frame's pixels.
#[derive(Serialize, Tsify)]
pub struct Mark {
    /// Text is placed by its left end, centre or right end. A key is the undrawn place of a legend's button.
    #[tsify(type = r#""left" | "centre" | "right" | "tag" | "fill" | "box" | "line" | "dot" | "key""#)]
    kind: &'static str,
    x: f32,
    y: f32,
    width: f32,
    height: f32,
    /// As `0xRRGGBB`.
    colour: u32,
    text: String,
    /// The number of the channel that a key hides and shows, or 0.
    channel: usize,
}

impl From<&flyback_displays::screen::Mark> for Mark {
    fn from(mark: &flyback_displays::screen::Mark) -> Self {
        use flyback_displays::screen::MarkKind::*;
        let (kind, channel) = match mark.kind {
            Left => ("left", 0),
            Centre => ("centre", 0),
            Right => ("right", 0),
            Tag => ("tag", 0),
            Box => ("box", 0),
            Line => ("line", 0),
            Dot => ("dot", 0),
            Key(channel) => ("key", channel),
            _ => ("fill", 0),
        };
        let [x, y, width, height] = mark.place;
        Self { kind, x, y, width, height, colour: mark.colour, text: mark.text.clone(), channel }
    }
}
