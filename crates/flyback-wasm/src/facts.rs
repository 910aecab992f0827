//! What the browser's code must know of the machines, some of it before the module has loaded.
//! The build writes these out as TypeScript constants, in `scripts/lib/generate.mjs`.

use flyback_core::{dots, i8008, plasma, recorder, scope, starburst};
use flyback_displays::{Display, Input, Kind, LONGEST_TRACE, TEXT_PAGE, names};
use flyback_signals::notation::{PREFIXABLE, PREFIXES};
use flyback_signals::read::LONGEST_HEADER;
use serde_json::{Map, Value, json};
use wasm_bindgen::prelude::*;

use crate::failure::Thrown;

/// What `typeof` gives for a control's values.
fn type_of(kind: Kind) -> &'static str {
    match kind {
        Kind::Switch => "boolean",
        Kind::Choice(_) | Kind::Text(..) => "string",
        _ => "number",
    }
}

fn machine(name: &str) -> Thrown<Value> {
    let mut display = Display::new(name)?;
    let (width, height) = display.size();
    let takes = match (display.shows_recordings(), display.program()) {
        (true, _) => "recording",
        (false, Some(_)) => "program",
        (false, None) => "text",
    };
    let probes: Vec<_> = display.probes().iter().map(|probe| probe.name).collect();
    let controls: Map<_, _> = display
        .controls()
        .iter()
        .map(|control| (control.name.into(), type_of(control.kind).into()))
        .collect();
    let zooms = display.input(Input::Zoom(0.0, 1.0))?;
    Ok(
        json!({ "frame": { "width": width, "height": height, "takes": takes, "zooms": zooms }, "probes": probes, "controls": controls }),
    )
}

/// The facts, as JSON.
#[wasm_bindgen]
pub fn facts() -> Thrown<String> {
    let machines = names().map(|name| Ok((name.into(), machine(name)?))).collect::<Thrown<Map<_, _>>>()?;
    let constants = json!({
        "DISPLAY_TYPES": names().collect::<Vec<_>>(),
        "SI_PREFIXES": PREFIXES,
        "PREFIXABLE_UNITS": PREFIXABLE,
        "LONGEST_HEADER": LONGEST_HEADER,
        "LONGEST_RECORDING": flyback_signals::limits::BYTES,
        "FIGURE": { "smallest": flyback_displays::SMALLEST_FIGURE, "largest": flyback_displays::LARGEST_FIGURE, "fontSize": flyback_displays::screen::FONT_SIZE },
        "LONGEST_TRACE": LONGEST_TRACE,
        "I8008": {
            "memory": i8008::MEMORY,
            "nextImage": i8008::NEXT_IMAGE,
            "firstOutputPort": i8008::OUTPUT_PORTS.start,
            "lastOutputPort": i8008::OUTPUT_PORTS.end - 1,
        },
        "SCOPE": { "counts": scope::COUNTS, "bitsPerPair": scope::Pair::BITS },
        "DOTS": { "side": dots::SIDE, "setX": dots::STX, "setY": dots::STY, "stopScan": dots::TSF, "lightDot": dots::ZON, "startScan": dots::TSN },
        "STARBURST": { "newline": starburst::NEWLINE, "segments": starburst::SEGMENTS },
        "PLASMA": {
            "side": plasma::SIDE,
            "clocksPerCycle": plasma::CLOCKS_PER_CYCLE,
            "firing": f64::from(plasma::FIRING) / f64::from(plasma::SUSTAIN),
            "page": { "margin": TEXT_PAGE.margin, "columns": TEXT_PAGE.columns, "lines": TEXT_PAGE.lines },
        },
        "RECORDER": { "levels": recorder::LEVELS, "mostFractionBits": recorder::MOST_FRACTION_BITS },
    });
    Ok(json!({ "machines": machines, "constants": constants }).to_string())
}
