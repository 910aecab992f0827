//! Turns files into a [`Recording`]. Formats are told by their content, never by their names.

mod annotations;
mod binary;
mod edf;
mod foreign;
mod isf;
mod keysight;
mod lecroy;
mod parts;
mod spice;
mod text;
mod wav;
mod wfdb;
mod wfm;

use alloc::borrow::Cow;
use alloc::rc::Rc;

pub use self::foreign::is_web_page;
use self::parts::Part;
pub use self::text::{Choices, Listener, Rows, Table};
pub use self::wfdb::LONGEST_HEADER;
use crate::error::require_at;
use crate::prelude::*;
use crate::{Annotation, LocatedError, Recording, Result, limits};

/// A file's name and content.
#[derive(Clone, Debug)]
pub struct File<'a> {
    /// Used in messages, and to find the signal files that a WFDB header names.
    pub name: String,
    /// The content.
    pub bytes: Cow<'a, [u8]>,
}

/// A reader that has understood a file's header and has its samples still to read.
trait Reader {
    /// Reads about [`SLICE`] more bytes, and returns the share that is done: 1 at the end.
    fn advance(&mut self, files: &[File]) -> Result<f64, LocatedError>;
    fn finish(self: Box<Self>) -> Result<Recording, LocatedError>;

    fn table(&self) -> Option<&Table> {
        None
    }
}

/// A few milliseconds' work.
const SLICE: usize = 1 << 20;

/// A reading in progress, which a page can spread over many turns of its event loop. Its errors
/// carry their line.
pub struct Loader<'a> {
    /// In the order of the files. Those before `done` have been read to their ends.
    parts: Vec<Part<'a>>,
    done: usize,
    /// Files of annotations, which are read last, and files that belong to no part.
    others: Vec<File<'a>>,
}

impl<'a> Loader<'a> {
    /// Recognises the formats and reads the headers.
    pub fn begin(files: Vec<File<'a>>) -> Result<Self, LocatedError> {
        Self::begin_with(files, Choices::default())
    }

    /// The same, with what the user has decided about any table of text among them.
    pub fn begin_with(files: Vec<File<'a>>, choices: Choices) -> Result<Self, LocatedError> {
        require_at!(None, !files.is_empty(), "no file was given");
        limits::check_bytes(files.iter().map(|file| file.bytes.len() as u64).sum())
            .map_err(|cause| in_file(&files[0].name, cause.into()))?;
        let (parts, others) = parts::sort(files, choices)?;
        Ok(Self { parts, done: 0, others })
    }

    /// How the first table of text was understood, if there is one that leaves room for [`Choices`].
    pub fn table(&self) -> Option<&Table> {
        self.parts.iter().find_map(Part::table)
    }

    /// Reads a little more, and returns the share that is done: 1 at the end.
    pub fn advance(&mut self) -> Result<f64, LocatedError> {
        let Some(part) = self.parts.get_mut(self.done) else { return Ok(1.0) };
        let (share, before) = (part.advance()?, self.done);
        self.done += usize::from(share >= 1.0);
        Ok((before as f64 + share) / self.parts.len() as f64)
    }

    /// Reads whatever is left. Several recordings give their channels side by side.
    pub fn finish(self) -> Result<Recording, LocatedError> {
        let name = self.others.first().map_or(String::new(), |file| file.name.clone());
        let (recording, _) = self.finish_annotated()?;
        require_at!(
            None,
            !recording.channels.is_empty(),
            "{name}: the file holds annotations only, and no signal"
        );
        Ok(recording)
    }

    /// The same, with the annotations apart, since these may come without any channel.
    pub fn finish_annotated(mut self) -> Result<(Recording, Rc<[Annotation]>), LocatedError> {
        while self.advance()? < 1.0 {}
        parts::join(self.parts, &self.others)
    }
}

/// A [`Loader`] whose errors are plain messages.
pub struct Reading<'a>(Loader<'a>);

impl<'a> Reading<'a> {
    /// Recognises the format and reads the header.
    pub fn begin(files: Vec<File<'a>>) -> Result<Self> {
        Loader::begin(files).map(Self).map_err(LocatedError::unlocated)
    }

    /// Reads a little more, and returns the share that is done: 1 at the end.
    pub fn advance(&mut self) -> Result<f64> {
        self.0.advance().map_err(LocatedError::unlocated)
    }

    /// Reads whatever is left.
    pub fn finish(self) -> Result<Recording> {
        self.0.finish().map_err(LocatedError::unlocated)
    }
}

/// Reads a recording in one go.
///
/// ```
/// use flyback_signals::read::{File, read};
///
/// let bytes = b"Time (ms);CH1 (V)\n0,0;1,5\n0,5;2,5\n".into();
/// let recording = read(vec![File { name: "capture.csv".into(), bytes }])?;
/// assert_eq!(recording.channels[0].samples(), [1.5, 2.5]);
/// assert_eq!(recording.channels[0].timebase.interval(), Some(0.0005));
/// # Ok::<(), flyback_signals::Error>(())
/// ```
pub fn read(files: Vec<File>) -> Result<Recording> {
    Reading::begin(files)?.finish()
}

/// The other files that must be opened with this one: a WFDB header's signal files, or its segments' headers.
pub fn companions(bytes: &[u8]) -> Vec<String> {
    wfdb::Header::parse(bytes).map_or(Vec::new(), |header| header.companions())
}

/// Whether a file holds WFDB annotations, and so needs its record's header.
pub fn is_annotation_file(file: &File) -> bool {
    annotations::recognises(file, false)
}

/// How to know a format, and how to open it.
type Format = (fn(&[u8]) -> bool, fn(&mut Cow<[u8]>) -> Result<Box<dyn Reader>>);

const FORMATS: [Format; 7] = [
    (wav::recognises, |bytes| Ok(Box::new(wav::open(bytes)?))),
    (edf::recognises, |bytes| Ok(Box::new(edf::open(bytes)?))),
    (wfm::recognises, |bytes| Ok(Box::new(wfm::open(bytes)?))),
    (isf::recognises, |bytes| Ok(Box::new(isf::open(bytes)?))),
    (keysight::recognises, |bytes| Ok(Box::new(keysight::open(bytes)?))),
    (lecroy::recognises, |bytes| Ok(Box::new(lecroy::open(bytes)?))),
    (spice::recognises, |bytes| Ok(Box::new(spice::open(bytes)?))),
];

/// Opens a file that holds a whole recording.
fn open(File { name, bytes }: &mut File, choices: Choices) -> Result<Box<dyn Reader>, LocatedError> {
    require_at!(None, !bytes.is_empty(), "the file is empty");
    if let Some((_, open)) = FORMATS.iter().find(|(recognises, _)| recognises(bytes)) {
        return Ok(open(bytes)?);
    }
    if let Some(refusal) = foreign::by_signature(bytes) {
        return Err(refusal.into());
    }
    if let Some(reader) = text::WideReader::open(bytes, choices) {
        return Ok(Box::new(reader));
    }
    let start = text::normalise(bytes)?;
    if text::is_binary(bytes) {
        return Err(foreign::by_name(name).into());
    }
    text::open(bytes, start, choices).map_err(|cause| {
        let is_noise = text::has_noise(&bytes[..bytes.len().min(1024)]) && choices == Choices::default();
        if is_noise { foreign::by_name(name).into() } else { cause }
    })
}

/// Whether a file begins as one of the formats that are read or named.
fn has_signature(bytes: &[u8]) -> bool {
    FORMATS.iter().any(|(recognises, _)| recognises(bytes)) || foreign::by_signature(bytes).is_some()
}

fn in_file(name: &str, cause: LocatedError) -> LocatedError {
    cause.reworded(|cause| format!("{name}: {cause}"))
}

/// The start of some text from a file, short enough to quote in a message.
fn excerpt(bytes: &[u8]) -> String {
    if text::has_noise(&bytes[..bytes.len().min(40)]) {
        return "binary data".into();
    }
    let more = if bytes.len() > 40 { "…" } else { "" };
    format!("“{}{more}”", text::decode(&bytes[..bytes.len().min(40)]))
}
