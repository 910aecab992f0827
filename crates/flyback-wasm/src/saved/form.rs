//! The saved form: `version.content.checksum`. docs/api.md describes it. Whatever was saved in a
//! released version must always open.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flyback_displays::Value;
use flyback_signals::{Result, error, require};
use serde::Deserialize;
use serde_json::Value as Json;

const VERSION: &str = "1";
/// Room for the longest program that a display takes.
const LONGEST: usize = 1_500_000;

pub struct Saved {
    pub name: String,
    /// Only those that differ from their defaults.
    pub controls: Vec<(String, Value)>,
    pub program: Option<SavedProgram>,
}

#[derive(Deserialize)]
pub struct SavedProgram {
    pub text: String,
    pub entry: Option<u16>,
}

#[derive(Deserialize)]
struct Content {
    r#type: String,
    #[serde(default)]
    controls: BTreeMap<String, Json>,
    program: Option<SavedProgram>,
}

/// FNV-1a in base 36, which is enough to notice a link that was cut short or retyped.
fn checksum(content: &str) -> String {
    let hash = content
        .bytes()
        .fold(0x811c_9dc5_u32, |hash, byte| (hash ^ u32::from(byte)).wrapping_mul(0x0100_0193));
    let places = (0..=hash.max(1).ilog(36)).rev();
    places.filter_map(|place| char::from_digit(hash / 36_u32.pow(place) % 36, 36)).collect()
}

/// Numbers are spelled as JavaScript spells them, so that equal settings give equal links.
fn to_json(value: &Value) -> String {
    match value {
        Value::Switch(on) => on.to_string(),
        Value::Number(number) => ryu_js::Buffer::new().format(*number).into(),
        Value::Text(text) => Json::from(text.as_str()).to_string(),
    }
}

fn from_json(json: Json) -> Option<Value> {
    match json {
        Json::Bool(on) => Some(Value::Switch(on)),
        Json::Number(number) => number.as_f64().map(Value::Number),
        Json::String(text) => Some(Value::Text(text)),
        Json::Null | Json::Array(_) | Json::Object(_) => None,
    }
}

impl Saved {
    pub fn encode(&self) -> String {
        let controls: Vec<_> =
            self.controls.iter().map(|(name, value)| format!(r#""{name}":{}"#, to_json(value))).collect();
        let program = self.program.as_ref().map_or(String::new(), |SavedProgram { text, entry }| {
            format!(r#","program":{{"text":{},"entry":{}}}"#, Json::from(text.as_str()), Json::from(*entry))
        });
        let json = format!(r#"{{"type":"{}","controls":{{{}}}{program}}}"#, self.name, controls.join(","));
        let content = URL_SAFE_NO_PAD.encode(json);
        format!("{VERSION}.{content}.{}", checksum(&content))
    }

    pub fn decode(text: &str) -> Result<Self> {
        require!(
            text.len() <= LONGEST,
            "the saved settings have {} characters, over the limit of {LONGEST}",
            text.chars().count()
        );
        let parts: Vec<_> = text.trim().split('.').collect();
        if let [version, _, sum, ..] = parts[..] {
            let is_version =
                (1..=4).contains(&version.len()) && version.bytes().all(|byte| byte.is_ascii_digit());
            require!(
                version == VERSION || !is_version || sum.is_empty(),
                "the settings were saved in format {version}, and this Flyback reads only format {VERSION}"
            );
        }
        let saved = match parts[..] {
            [VERSION, content, sum] if sum == checksum(content) => Self::read(content),
            _ => None,
        };
        saved.ok_or_else(|| error!("the saved settings are damaged or incomplete"))
    }

    fn read(content: &str) -> Option<Self> {
        let Content { r#type, controls, program } =
            serde_json::from_slice(&URL_SAFE_NO_PAD.decode(content).ok()?).ok()?;
        let controls = controls.into_iter().map(|(name, json)| Some((name, from_json(json)?)));
        Some(Self { name: r#type, controls: controls.collect::<Option<_>>()?, program })
    }
}
