//! A display that follows the page around it.

use flyback_signals::{Result, limits, require};

use super::Display;
use crate::runtime::abilities::IsFigure;
use crate::runtime::words::unsupported_method;
use crate::screen::{Area, Look, Mark};

/// The least width and height that [`Display::resize`] takes.
pub const SMALLEST_FIGURE: (usize, usize) = (240, 120);
/// The greatest.
pub const LARGEST_FIGURE: (usize, usize) = (3840, 2160);

impl Display {
    /// The past was of another shape, and cannot be returned to.
    fn reshape(&mut self, method: &str, change: impl FnOnce(&mut dyn IsFigure) -> Result<()>) -> Result<()> {
        change(self.now.machine.figure_mut().ok_or_else(|| unsupported_method(method))?)?;
        self.history.branch();
        self.history.clear(&self.now, 0);
        Ok(())
    }

    /// Sets the frame's size, in pixels.
    pub fn resize(&mut self, width: usize, height: usize) -> Result<()> {
        let ((least_width, least_height), (most_width, most_height)) = (SMALLEST_FIGURE, LARGEST_FIGURE);
        require!(
            (least_width..=most_width).contains(&width) && (least_height..=most_height).contains(&height),
            "resize() needs from {least_width}×{least_height} to {most_width}×{most_height} pixels, not {width}×{height}"
        );
        if width * height > self.screen.pixels.capacity() {
            limits::check_room(4 * width * height)?;
        }
        self.reshape("resize", |figure| figure.resize((width, height)))
    }

    /// Sets the pixel ratio and the colours.
    pub fn set_look(&mut self, look: Look) -> Result<()> {
        require!((0.1..=16.0).contains(&look.ratio), "a pixel ratio must be from 0.1 to 16");
        self.reshape("setLook", |figure| {
            figure.set_look(look);
            Ok(())
        })
    }

    /// Where the traces are.
    pub fn plot(&self) -> Area {
        let (width, height) = self.size();
        self.machine().figure().map_or(Area { columns: 0..width, rows: 0..height }, |figure| figure.plot())
    }

    /// What is to be drawn over the frame.
    pub fn marks(&self) -> &[Mark] {
        self.machine().figure().map_or(&[], |figure| figure.marks())
    }

    /// Where the frame has changed since the last call. While there are marks that covers only the
    /// plot, since a change elsewhere comes with new marks.
    pub fn take_changes(&mut self) -> Area {
        let changes = core::mem::take(&mut self.screen.changes);
        match self.machine().figure().filter(|figure| !figure.marks().is_empty()) {
            Some(figure) => changes.intersection(&figure.plot()),
            None => changes,
        }
    }

    /// Whether any mark lies over the plot, where painting would wipe it out.
    pub fn has_marks_on_plot(&self) -> bool {
        self.machine().figure().is_some_and(|figure| {
            let Area { columns, rows } = figure.plot();
            figure.marks().iter().any(|&Mark { place: [x, y, width, height], .. }| {
                columns.contains(&(x as usize)) && rows.contains(&((y + height / 2.0) as usize))
                    || height > 0.0
                        && rows.contains(&((y + height / 2.0) as usize))
                        && x + width > columns.start as f32
            })
        })
    }
}
