//! Samples going into a display while it runs, and coming out.

use alloc::rc::Rc;

use flyback_signals::measure::Measurements;
use flyback_signals::read::Rows;
use flyback_signals::{Channel, Recording, Result, Timebase, View, limits};

use super::Display;
use crate::prelude::*;
use crate::runtime::abilities::ShowsRecordings;
use crate::runtime::stream::{Samples, Streaming};
use crate::runtime::words::unsupported_method;

impl Display {
    fn recordings(&self, method: &str) -> Result<&dyn ShowsRecordings> {
        self.machine().recordings().ok_or_else(|| unsupported_method(method))
    }

    /// Replaces or extends the record. The past before it cannot be returned to.
    pub fn stream(&mut self, streaming: Streaming, samples: &dyn Samples) -> Result<()> {
        let refusal = || unsupported_method(streaming.method());
        streaming
            .check(self.machine().recordings().ok_or_else(refusal)?.recording().map(Rc::as_ref), samples)?;
        // Copies share the record, which could then not be changed in place.
        let quiet = self.now.tick + self.machine().ticks_per_second() / 10;
        self.history.branch();
        self.history.clear(&self.now, quiet);
        self.now.machine.recordings_mut().ok_or_else(refusal)?.stream(streaming, samples)
    }

    /// Whether it takes recordings and streamed samples.
    pub fn shows_recordings(&self) -> bool {
        self.machine().recordings().is_some()
    }

    /// Appends rows from a [`flyback_signals::read::Listener`], which are `interval` seconds apart. The first of
    /// a stream must start `afresh`. Later ones may bring more channels, or a better idea of the interval.
    pub fn plot_rows(&mut self, rows: &Rows, interval: f64, afresh: bool) -> Result<()> {
        let earlier = self
            .recordings("listen")?
            .recording()
            .filter(|_| !afresh)
            .map_or(&[][..], |record| &record.channels);
        if earlier.len() == rows.samples.len()
            && earlier.iter().all(|channel| channel.timebase == Timebase::Even(interval))
        {
            return self.stream(Streaming::Push, &rows.samples);
        }
        let (length, mut samples) = (earlier.first().map_or(0, |first| first.samples().len()), Vec::new());
        for (index, new) in rows.samples.iter().enumerate() {
            let mut all = limits::copied(earlier.get(index).map_or(&[][..], Channel::samples))?;
            limits::reserve(&mut all, length + new.len())?;
            all.resize(length, f32::NAN);
            all.extend(new);
            samples.push(all);
        }
        let mut record = Recording::from_samples(samples, interval)?;
        record
            .channels
            .iter_mut()
            .zip(&rows.headings)
            .for_each(|(channel, heading)| (channel.name, channel.unit) = heading.clone());
        self.history.branch();
        self.now
            .machine
            .recordings_mut()
            .ok_or_else(|| unsupported_method("listen"))?
            .begin_listening(Rc::new(record));
        self.history.clear(&self.now, self.now.tick + 1);
        Ok(())
    }

    /// The stretch of time that is shown.
    pub fn in_view(&self) -> Result<View> {
        Ok(self.recordings("inView")?.in_view())
    }

    /// The samples in view, as CSV.
    pub fn to_csv(&self) -> Result<String> {
        self.recordings("toCsv")?.to_csv()
    }

    /// The scope's measurements of its selected channel, over the view.
    pub fn measure(&self) -> Result<Measurements> {
        self.recordings("measure")?.measure().ok_or_else(|| unsupported_method("measure"))
    }
}
