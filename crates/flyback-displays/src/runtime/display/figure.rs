//! A display that follows the page around it.

use alloc::borrow::Cow;

use flyback_signals::{Result, limits, require};

use super::Display;
use crate::runtime::abilities::IsFigure;
use crate::runtime::words::unsupported_method;
use crate::screen::{Area, Look, Mark, MarkKind};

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
            limits::check_room(6 * width * height)?;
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
    pub fn marks(&self) -> Cow<'_, [Mark]> {
        self.machine().figure().map(|figure| figure.marks()).unwrap_or_default()
    }

    /// Like [`Self::take_changes`], but scattered changes come as several rectangles.
    pub fn take_patches(&mut self, marks: &[Mark]) -> Option<impl Iterator<Item = Area> + use<>> {
        let squares = self.screen.squares;
        let whole = Some(self.take_changes(marks)?).filter(|_| squares.is_none());
        Some(whole.into_iter().chain(squares.unwrap_or_default().areas()))
    }

    /// Where the frame has changed since the last call, or None if there are `marks` that painting there would
    /// wipe out. With marks that covers only the plot, since a change elsewhere comes with new marks.
    pub fn take_changes(&mut self, marks: &[Mark]) -> Option<Area> {
        let (changes, plot) = (core::mem::take(&mut self.screen.changes), self.plot());
        self.screen.squares = None;
        let meets_plot = |&Mark { kind, place: [x, y, width, height], .. }: &Mark| {
            let left = if kind == MarkKind::Right { x - width } else { x };
            let is_beside = left + width.abs() < plot.columns.start as f32
                || left.min(left + width) > plot.columns.end as f32;
            !is_beside
                && y.max(y + height) >= plot.rows.start as f32
                && y.min(y + height) < plot.rows.end as f32
        };
        match marks {
            [] => Some(changes),
            // The recorder's margin may be painted again under marks that stay.
            _ if !changes.is_empty()
                && (marks.iter().any(meets_plot) || self.machine().strip().is_some()) =>
            {
                None
            }
            _ => Some(changes.intersection(&plot)),
        }
    }
}
