//! PLUX's OpenSignals: JSON that describes each device, and then their columns side by side.

use alloc::collections::BTreeMap;

use miniserde::Deserialize;
use miniserde::json::{self, Value};

use super::{Line, table};
use crate::prelude::*;
use crate::read::text::clock::{Clock, Source};
use crate::read::text::dialect::Dialect;
use crate::read::text::heading::Heading;
use crate::read::text::plan::{Block, Plan};
use crate::read::text::sniff::is_numeric;
use crate::read::text::{decode, leading_number};

/// Each device's count of its frames, which overflows.
const COUNTER: &str = "nSeq";

#[derive(Deserialize)]
struct Device {
    position: Option<u32>,
    column: Vec<String>,
    #[serde(rename = "sampling rate")]
    rate: Value,
}

pub fn plan<'a>(mut lines: impl Iterator<Item = Line<'a>>) -> Option<Plan> {
    let text = decode(lines.nth(1)?.raw.strip_prefix(b"#")?);
    let mut devices: Vec<_> = json::from_str::<BTreeMap<String, Device>>(&text).ok()?.into_iter().collect();
    devices.sort_by_key(|(address, device)| (device.position, text.find(&address[..])));
    let rate = match &devices.first()?.1.rate {
        Value::Number(rate) => leading_number(&rate.to_string())?,
        Value::String(rate) => leading_number(rate)?,
        _ => return None,
    };

    let (mut block, mut width) = (Block::new(Clock::new(Source::Counted, 1.0 / rate)), 0);
    for (number, (_, device)) in (1..).zip(&devices) {
        for name in &device.column {
            let name = decode(name.as_bytes());
            if name != COUNTER || block.counter.is_none() {
                block.counter = block.counter.or((name == COUNTER).then_some(width));
                let name = if number > 1 { format!("{name} (device {number})") } else { name };
                block.channels.push((width, Heading { name, unit: String::new() }));
            }
            width += 1;
        }
    }
    let first = lines.find(|line| !line.raw.starts_with(b"#"))?;
    let separator =
        *first.raw.iter().find(|byte| b"\t;, ".contains(byte)).filter(|_| is_numeric(first.raw))?;
    table(first, Dialect { separator, mark: b'.' }, width, vec![block])
}
