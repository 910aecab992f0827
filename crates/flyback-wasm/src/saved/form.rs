//! The saved form: `version.content.checksum`. docs/api.md describes it. Whatever was saved in a
//! released version must always open.

use std::collections::BTreeMap;

use base64::Engine;
use base64::engine::general_purpose::URL_SAFE_NO_PAD;
use flyback_displays::Value;
use flyback_signals::{Result, error, require};
use serde::Deserialize;
use serde_json::Value as Json;

const VERSION: &str = "2";
/// Version 1 is not compressed, and has neither a drawing nor `paused`.
const UNCOMPRESSED: &str = "1";
/// Room for the longest program that a display takes.
const LONGEST: usize = 1_500_000;
/// The most that may come of inflating, where each byte of a program can be a six-character escape.
const LONGEST_INFLATED: usize = 4 << 20;

pub struct Saved {
    pub is_version_1: bool,
    pub name: String,
    /// Only those that differ from their defaults.
    pub controls: Vec<(String, Value)>,
    pub program: Option<SavedProgram>,
    /// As [`pack`] gives it.
    pub drawing: Option<String>,
    pub paused: bool,
}

#[derive(Deserialize)]
pub struct SavedProgram {
    pub text: String,
    pub entry: Option<u16>,
    /// Only if the control has since been set to one that cannot assemble it.
    pub dialect: Option<String>,
}

#[derive(Deserialize)]
struct Content {
    r#type: String,
    #[serde(default)]
    controls: BTreeMap<String, Json>,
    program: Option<SavedProgram>,
    drawing: Option<String>,
    #[serde(default)]
    paused: bool,
}

/// Raw DEFLATE, in unpadded base64url.
pub fn pack(bytes: &[u8]) -> String {
    URL_SAFE_NO_PAD.encode(miniz_oxide::deflate::compress_to_vec(bytes, 9))
}

pub fn unpack(text: &str) -> Option<Vec<u8>> {
    miniz_oxide::inflate::decompress_to_vec_with_limit(&URL_SAFE_NO_PAD.decode(text).ok()?, LONGEST_INFLATED)
        .ok()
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
        let program = self.program.as_ref().map_or(String::new(), |SavedProgram { text, entry, dialect }| {
            let dialect = dialect.as_ref().map_or(String::new(), |name| format!(r#","dialect":"{name}""#));
            format!(
                r#","program":{{"text":{},"entry":{}{dialect}}}"#,
                Json::from(text.as_str()),
                Json::from(*entry)
            )
        });
        let drawing =
            self.drawing.as_ref().map_or(String::new(), |drawing| format!(r#","drawing":"{drawing}""#));
        let paused = if self.paused { r#","paused":true"# } else { "" };
        let json = format!(
            r#"{{"type":"{}","controls":{{{}}}{program}{drawing}{paused}}}"#,
            self.name,
            controls.join(",")
        );
        let content = pack(json.as_bytes());
        format!("{VERSION}.{content}.{}", checksum(&content))
    }

    pub fn decode(text: &str) -> Result<Self> {
        require!(
            text.len() <= LONGEST,
            "the saved settings have {} characters, over the limit of {LONGEST}",
            text.chars().count()
        );
        // What follows a tilde is for the hosted page.
        let parts: Vec<_> = text.trim().split('~').next().unwrap_or_default().split('.').collect();
        if let [version, _, sum, ..] = parts[..] {
            let is_version =
                (1..=4).contains(&version.len()) && version.bytes().all(|byte| byte.is_ascii_digit());
            require!(
                [UNCOMPRESSED, VERSION].contains(&version) || !is_version || sum.is_empty(),
                "the settings were saved in format {version}, and this Flyback reads only formats up to {VERSION}"
            );
        }
        let saved = match parts[..] {
            [version @ (UNCOMPRESSED | VERSION), content, sum] if sum == checksum(content) => {
                Self::read(content, version == UNCOMPRESSED)
            }
            _ => None,
        };
        saved.ok_or_else(|| error!("the saved settings are damaged or incomplete"))
    }

    fn read(content: &str, is_version_1: bool) -> Option<Self> {
        let json = if is_version_1 { URL_SAFE_NO_PAD.decode(content).ok()? } else { unpack(content)? };
        let Content { r#type, controls, program, drawing, paused } = serde_json::from_slice(&json).ok()?;
        let controls = controls.into_iter().map(|(name, json)| Some((name, from_json(json)?)));
        Some(Self {
            is_version_1,
            name: r#type,
            controls: controls.collect::<Option<_>>()?,
            program,
            drawing,
            paused,
        })
    }
}
