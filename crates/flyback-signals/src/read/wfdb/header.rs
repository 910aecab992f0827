//! The text of a WFDB header, as PhysioNet's header(5) describes it.

use crate::limits;
use crate::prelude::*;
use crate::read::File;
use crate::read::text::{decode, leading_number};

/// The most bytes in a WFDB header; anything longer is some other text.
pub const LONGEST_HEADER: usize = 1 << 20;
const DEFAULT_RATE: f64 = 250.0;
/// Every format that header(5) knows.
const FORMATS: [&str; 14] =
    ["0", "8", "16", "24", "32", "61", "80", "160", "212", "310", "311", "508", "516", "524"];

/// A line that is not a comment.
pub struct Line {
    /// Counted from 1.
    pub number: usize,
    pub words: Vec<String>,
}

impl Line {
    pub fn word(&self, index: usize) -> &str {
        self.words.get(index).map_or("", String::as_str)
    }

    /// Whether it begins with a file's name, which need have no extension, and a format.
    fn describes_signal(&self) -> bool {
        let is_lettered = |text: &str| text.starts_with(|first: char| first.is_ascii_alphabetic());
        let (file, format) = (self.word(0), self.word(1).split(['x', ':', '+']).next().unwrap_or(""));
        file == "~"
            || file.rsplit_once('.').is_some_and(|(_, kind)| is_lettered(kind))
            || (FORMATS.contains(&format)
                && file.parse::<f64>().is_err()
                && !file.contains([':', '=', ',', ';']))
    }
}

pub struct Header {
    pub record: Line,
    /// Its signals, or its segments.
    pub lines: Vec<Line>,
}

impl Header {
    /// Recognises a header: a record's name and number of signals, then lines that name files.
    pub fn parse(bytes: &[u8]) -> Option<Self> {
        let (mut lines, text) = (Vec::new(), Some(bytes).filter(|bytes| bytes.len() <= LONGEST_HEADER)?);
        let line_end = if text.contains(&b'\n') { b'\n' } else { b'\r' };
        for (number, line) in (1..).zip(text.split(|&byte| byte == line_end)) {
            let line = decode(line);
            if !line.is_empty() && !line.starts_with('#') {
                let line = Line { number, words: line.split_whitespace().map(String::from).collect() };
                let is_count = line.word(1).starts_with(|first: char| first.is_ascii_digit());
                if (lines.len() < 2 && !is_count) || (lines.len() == 2 && !Self::fit(&lines[0], lines.get(1)))
                {
                    return None;
                }
                lines.push(line);
            }
        }
        Self::fit(lines.first()?, lines.get(1)).then(|| Self { record: lines.remove(0), lines })
    }

    /// Whether these can be a header's first two lines.
    fn fit(record: &Line, next: Option<&Line>) -> bool {
        let name = record.word(0);
        let is_segment = |line: &Line| line.words.len() == 2 && segment_count(name).is_some();
        name.bytes().all(|byte| byte.is_ascii_alphanumeric() || b"_-/.".contains(&byte))
            && record.word(1).parse::<usize>().is_ok()
            && next.map_or(record.word(1) == "0" && name.parse::<f64>().is_err(), |next| {
                next.describes_signal() || is_segment(next)
            })
    }

    pub fn signal_count(&self) -> usize {
        self.record.word(1).parse().unwrap_or(0)
    }

    /// None unless it is of a record of several segments.
    pub fn segment_count(&self) -> Option<usize> {
        segment_count(self.record.word(0))
            .filter(|_| self.lines.first().is_some_and(|line| line.words.len() == 2))
    }

    /// The frames in the record, if it says.
    pub fn length(&self) -> Option<u64> {
        leading_number(self.record.word(3)).map(|length| length as u64).filter(|&length| length > 0)
    }

    /// The frames in a second, if it gives a sound number.
    pub fn rate(&self) -> Option<f64> {
        self.record
            .words
            .get(2)
            .map_or(Some(DEFAULT_RATE), |rate| leading_number(rate).filter(|&rate| rate > 0.0))
    }

    /// The signal files, or the segments' headers, that it names.
    pub fn companions(&self) -> Vec<String> {
        let (count, extension) = self
            .segment_count()
            .map_or((self.signal_count().min(limits::CHANNELS), ""), |count| (count, ".hea"));
        let named = self.lines.iter().take(count).filter(|line| line.word(0) != "~");
        let mut names: Vec<_> = named.map(|line| format!("{}{extension}", line.word(0))).collect();
        names.dedup();
        names
    }
}

/// `name/3` has three segments, but `folder/name` has none.
fn segment_count(name: &str) -> Option<usize> {
    name.rsplit_once('/').filter(|(name, _)| !name.is_empty())?.1.parse().ok()
}

pub fn base_name(path: &str) -> &str {
    path.rsplit(['/', '\\']).next().unwrap_or(path)
}

pub fn is_named(file: &File, name: &str) -> bool {
    base_name(&file.name).eq_ignore_ascii_case(base_name(name))
}
