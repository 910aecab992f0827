//! The panel's drawing: flags, the clock if the cursor moves by it, and a bit for each cell.

use flyback_core::plasma::{Lines, SIDE, SUSTAIN};
use flyback_core::scope::HEIGHT;
use flyback_signals::Result;

use super::controls::Knobs;
use super::host::Host;
use super::{Plasma, drawing};
use crate::prelude::*;
use crate::runtime::abilities::HasCells;
use crate::runtime::drawing::{Bytes, Keep, Laid, flags, packed, unpacked};
use crate::runtime::machine::Circuit;

const CELLS: usize = SIDE * SIDE;

/// A picture that was drawn over the demonstration is stored as its difference from it, so links
/// depend on the demonstration's staying as it is.
fn against_demonstration(cells: &[u8]) -> Vec<u8> {
    let columns = drawing::demonstration();
    let demonstration = packed(CELLS, |at| columns[at % SIDE][HEIGHT - 1 - at / SIDE] != 0);
    demonstration.zip(cells).map(|(demonstration, cells)| demonstration ^ cells).collect()
}

impl Plasma {
    /// What the cells will store once the host has had its say, without the earlier kind of cursor.
    fn settled_cells(&self) -> Vec<u8> {
        if let Some(rows) = self.host.copy() {
            return packed(CELLS, |at| rows[at / SIDE].has(at % SIDE)).collect();
        }
        if self.host.waiting() > 0 || self.driver.clock() > 0 {
            let mut later = self.clone();
            later.settings.update(|knobs| knobs.destructive = false);
            later.run(later.ticks_until_idle());
            return later.settled_cells();
        }
        // Starved cells keep their charge, and light again at the designed voltage.
        let stored = self.each_cell(|state| state.cell.is_on(SUSTAIN).into());
        packed(CELLS, |at| stored.data[at] == 1).collect()
    }

    fn show_under(&mut self, knobs: Knobs, clocks: u64) {
        self.settings.update(|present| *present = Knobs { demo: false, ..knobs });
        for _ in 0..3 {
            self.clocks = clocks;
            self.steer();
            self.run(self.ticks_until_idle() + self.showing.schedule.clocks() as u64);
        }
    }
}

impl Keep for Plasma {
    fn drawing(&self, paused: bool) -> Option<Vec<u8>> {
        let cells = self.settled_cells();
        let changes = against_demonstration(&cells);
        let ones = |bytes: &[u8]| bytes.iter().map(|byte| byte.count_ones()).sum::<u32>();
        let (timed, relative) =
            (paused && (self.settings.demo || self.settings.blink), ones(&changes) < ones(&cells));
        let mut drawing = vec![flags([timed, relative])];
        drawing.extend(timed.then_some(self.clocks.to_le_bytes()).into_iter().flatten());
        drawing.extend(if relative { &changes } else { &cells });
        (timed || ones(&changes) > 0).then_some(drawing)
    }

    fn lay(&mut self, mut drawing: Bytes) -> Result<Laid> {
        let [timed, relative] = drawing.flags()?;
        let clocks = if timed { u64::from_le_bytes(*drawing.take()?).min(u64::MAX / 2) } else { 0 };
        let cells = drawing.take::<{ CELLS / 8 }>()?;
        drawing.end()?;
        let cells = if relative { against_demonstration(cells) } else { cells.to_vec() };

        self.host = Host::default();
        self.host.write(Lines::ALL, Lines::ALL, false);
        for (y, row) in cells.chunks(SIDE / 8).enumerate() {
            let mut columns = Lines::NONE;
            (0..SIDE).for_each(|x| columns.set(x, unpacked(row, x)));
            self.host.write(Lines::one(y), columns, true);
        }
        // It is written at the designed voltage and with a sound cursor, whatever the controls say.
        let knobs = Knobs::clone(&self.settings);
        self.show_under(Knobs::default(), clocks);
        self.show_under(knobs.clone(), clocks);
        self.settings.update(|present| *present = knobs);
        self.clocks = clocks;
        self.steer();
        Ok(Laid::Moment)
    }
}
