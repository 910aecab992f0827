//! A display's settings, to and from the saved form.

mod form;

use flyback_displays::Display;
use flyback_signals::{LocatedError, Result};

use self::form::{Saved, SavedProgram};

pub fn save(display: &Display) -> String {
    let changed = display.controls().iter().filter_map(|control| {
        let value = display.get(control.name).ok()?;
        (value != control.default_value()).then(|| (control.name.into(), value))
    });
    let demonstration = display.examples().first().map(|example| (example.text, 0));
    let program = display.program().filter(|program| Some((&*program.text, program.entry)) != demonstration);
    let program =
        program.map(|program| SavedProgram { text: program.text.to_string(), entry: Some(program.entry) });
    Saved { name: display.name().into(), controls: changed.collect(), program }.encode()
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
    if let Some(SavedProgram { text, entry }) = &saved.program {
        display.load_program(text, *entry)?;
    }
    Ok(set_controls(display, saved)?)
}

fn set_controls(display: &mut Display, saved: &Saved) -> Result<()> {
    for (name, _) in &saved.controls {
        display.get(name)?;
    }
    for control in display.controls() {
        let stored = saved.controls.iter().find(|(name, _)| name == control.name);
        let value = stored.map_or_else(|| control.default_value(), |(_, value)| value.clone());
        if display.get(control.name)? != value {
            display.set(control.name, value)?;
        }
    }
    Ok(())
}
