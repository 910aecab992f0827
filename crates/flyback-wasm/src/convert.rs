use flyback_core::starburst::Stroke;
use flyback_displays::{Control, Kind, Samples, Value};
use flyback_signals::limits;
use flyback_signals::prelude::*;
use js_sys::{Array, Float32Array, Object, Reflect};
use wasm_bindgen::prelude::*;

/// What JavaScript sees as a thrown `Error`.
pub type Thrown<T> = Result<T, JsError>;

pub fn object(fields: &[(&str, JsValue)]) -> JsValue {
    let object = Object::new();
    for (key, value) in fields {
        // A fresh plain object takes any property.
        let _ = Reflect::set(&object, &JsValue::from_str(key), value);
    }
    object.into()
}

pub fn array(items: impl IntoIterator<Item = JsValue>) -> JsValue {
    let array = Array::new();
    items.into_iter().for_each(|item| _ = array.push(&item));
    array.into()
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

pub fn from_stroke(
    &Stroke { from: [x0, y0], to: [x1, y1], .. }: &Stroke,
    more: &[(&str, JsValue)],
) -> JsValue {
    object(
        &[more, &[("x0", x0), ("y0", y0), ("x1", x1), ("y1", y1)].map(|(key, value)| (key, value.into()))]
            .concat(),
    )
}

pub fn from_control(control: &Control) -> JsValue {
    let range =
        |min: f64, max: f64, step: f64| vec![("min", min.into()), ("max", max.into()), ("step", step.into())];
    let (kind, mut fields) = match control.kind {
        Kind::Switch => ("switch", Vec::new()),
        Kind::Number(min, max, step) => ("number", range(min, max, step)),
        Kind::Integer(min, max) => ("integer", range(min.into(), max.into(), 1.0)),
        Kind::Scale(min, max) | Kind::Dial(min, max, _) => ("scale", range(min, max, 0.0)),
        Kind::Steps(steps) => ("choice", vec![("options", array(steps.iter().map(|&step| step.into())))]),
        Kind::Choice(names) => ("choice", vec![("options", array(names.iter().map(|&name| name.into())))]),
        Kind::Text(most, _) => ("text", vec![("max", most.into())]),
    };
    let Control { name, label, group, help, unit, .. } = *control;
    let texts =
        [("name", name), ("kind", kind), ("label", label), ("group", group), ("help", help), ("unit", unit)];
    fields.extend(texts.map(|(key, text)| (key, text.into())));
    fields.extend([("allowed", control.allowed().into()), ("default", from_value(control.default_value()))]);
    object(&fields)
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
