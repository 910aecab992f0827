use flyback_core::starburst::Stroke;
use flyback_displays::{Control, Kind, Samples, Value};
use flyback_signals::limits;
use flyback_signals::prelude::*;
use js_sys::{Array, Float32Array};
use wasm_bindgen::prelude::*;

use crate::object::Object;

/// What JavaScript sees as a thrown `Error`.
pub type Thrown<T> = Result<T, JsError>;

/// An object for each of `items`, filled in by `describe`.
pub fn objects<T>(items: &[T], describe: impl Fn(Object, &T) -> Object) -> Array {
    let list = Array::new();
    for item in items {
        describe(Object::appended_to(&list), item);
    }
    list
}

pub fn texts(texts: &[impl AsRef<str>]) -> Array {
    let list = Array::new();
    texts.iter().for_each(|text| _ = list.push(&text.as_ref().into()));
    list
}

pub fn numbers(numbers: impl IntoIterator<Item = impl Into<f64>>) -> Array {
    let list = Array::new();
    for number in numbers {
        list.push(&number.into().into());
    }
    list
}

pub fn from_value(value: Value) -> JsValue {
    match value {
        Value::Switch(on) => on.into(),
        Value::Number(number) => number.into(),
        Value::Text(text) => text.into(),
    }
}

pub fn to_value(value: &JsValue) -> Option<Value> {
    value
        .as_bool()
        .map(Value::Switch)
        .or(value.as_f64().map(Value::Number))
        .or_else(|| value.as_string().map(Value::Text))
}

pub fn add_ends(object: Object, &Stroke { from: [x0, y0], to: [x1, y1], .. }: &Stroke) -> Object {
    object.number("x0", x0).number("y0", y0).number("x1", x1).number("y1", y1)
}

pub fn describe_control(object: Object, control: &Control) -> Object {
    let range = |object: Object, min: f64, max: f64, step: f64| {
        object.number("min", min).number("max", max).number("step", step)
    };
    let (kind, object) = match control.kind {
        Kind::Switch => ("switch", object),
        Kind::Number(min, max, step) => ("number", range(object, min, max, step)),
        Kind::Integer(min, max) => ("integer", range(object, min.into(), max.into(), 1.0)),
        Kind::Scale(min, max) | Kind::Dial(min, max, _) => ("scale", range(object, min, max, 0.0)),
        Kind::Steps(steps) => ("choice", object.value("options", numbers(steps.iter().copied()))),
        Kind::Choice(names) => ("choice", object.value("options", texts(names))),
        Kind::Text(most, _) => ("text", object.number("max", most as f64)),
    };
    object
        .text("name", control.name)
        .text("kind", kind)
        .text("label", control.label)
        .text("group", control.group)
        .text("help", control.help)
        .text("unit", control.unit)
        .text("allowed", &control.allowed())
        .value("default", from_value(control.default_value()))
}

/// An array of `Float32Array`s, copied only once: to where the samples will stay.
pub struct Arrays<'a>(pub &'a Array);

impl Arrays<'_> {
    fn channel(&self, index: usize) -> Float32Array {
        self.0.get(index as u32).unchecked_into()
    }
}

impl Samples for Arrays<'_> {
    fn channels(&self) -> usize {
        self.0.length() as usize
    }

    fn length(&self, channel: usize) -> usize {
        self.channel(channel).length() as usize
    }

    fn append(&self, channel: usize, into: &mut Vec<f32>) -> flyback_signals::Result<()> {
        let length = self.length(channel);
        limits::reserve(into, length)?;
        if length > 0 {
            self.channel(channel).copy_to_uninit(&mut into.spare_capacity_mut()[..length]);
            // SAFETY: the line above filled these. Zeroing them first would write each twice.
            unsafe { into.set_len(into.len() + length) };
        }
        Ok(())
    }
}
