//! A display's settings, to and from the saved form.

mod form;

use flyback_displays::{Display, Value};
use flyback_signals::{LocatedError, Result};

use self::form::{Saved, SavedProgram};

pub fn save(display: &Display, paused: bool) -> String {
    let changed = display.controls().iter().filter_map(|control| {
        let value = display.get(control.name).ok()?;
        (value != control.default_value()).then(|| (control.name.into(), value))
    });
    let demonstration = display.examples().first().map(|example| (example.text, 0));
    let program = display.program().filter(|program| Some((&*program.text, program.entry)) != demonstration);
    let program = program.map(|program| SavedProgram {
        text: program.text.to_string(),
        entry: Some(program.entry),
        dialect: Some(program.dialect_name().into())
            .filter(|name: &String| display.get("dialect") != Ok(Value::Text(name.clone()))),
    });
    let (name, drawing) = (display.name().into(), drawing(display, paused));
    Saved { is_version_1: false, name, controls: changed.collect(), program, drawing, paused }.encode()
}

pub fn drawing(display: &Display, paused: bool) -> Option<String> {
    display.drawing(paused).map(|bytes| form::pack(&bytes))
}

pub fn set_drawing(display: &mut Display, drawing: &str) -> Result<()> {
    display.set_drawing(&form::unpack(drawing).unwrap_or_default())
}

pub fn is_paused(saved: &str) -> bool {
    Saved::decode(saved).is_ok_and(|saved| saved.paused)
}

/// A new display, set up as one that was saved.
pub fn restore(saved: &str) -> Result<Display, LocatedError> {
    let saved = Saved::decode(saved)?;
    let mut display = Display::new(&saved.name)?;
    set_up(&mut display, &saved)?;
    Ok(display)
}

/// Sets a display up as one that was saved.
pub fn apply(display: &mut Display, saved: &str) -> Result<(), LocatedError> {
    set_up(display, &Saved::decode(saved)?)
}

fn set_up(display: &mut Display, saved: &Saved) -> Result<(), LocatedError> {
    // Text brings back the starburst's own driver, a program starts the processor, and some of the
    // scope's controls move others; so the controls are set both before the program and after.
    set_controls(display, saved)?;
    if let Some(SavedProgram { text, entry, dialect }) = &saved.program {
        dialect.iter().try_for_each(|name| display.set("dialect", Value::Text(name.clone())))?;
        // HEX without its last record could be saved in version 1.
        if let Err(cause) = display.load_program(text, *entry) {
            display.load_program(&format!("{text}\n:00000001FF"), *entry).map_err(|_| cause)?;
        }
    }
    set_controls(display, saved)?;
    Ok(saved.drawing.iter().try_for_each(|drawing| set_drawing(display, drawing))?)
}

fn set_controls(display: &mut Display, saved: &Saved) -> Result<()> {
    for (name, _) in &saved.controls {
        display.get(name)?;
    }
    for control in display.controls() {
        // The recorder had no such control then, and its place followed from the others.
        if saved.is_version_1 && (display.name(), control.name) == ("recorder", "start") {
            continue;
        }
        let stored = saved.controls.iter().find(|(name, _)| name == control.name);
        let value = stored.map_or_else(|| control.default_value(), |(_, value)| value.clone());
        if display.get(control.name)? != value {
            display.set(control.name, value)?;
        }
    }
    Ok(())
}
