use core::fmt::{self, Write};

const CAPACITY: usize = 96;

/// A short line of text that needs no allocation. What does not fit is dropped.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Label {
    bytes: [u8; CAPACITY],
    length: usize,
}

impl Default for Label {
    fn default() -> Self {
        Self { bytes: [0; CAPACITY], length: 0 }
    }
}

impl Label {
    pub fn new(text: fmt::Arguments) -> Self {
        let mut label = Self::default();
        // Running out of room is the only way to fail.
        let _ = label.write_fmt(text);
        label
    }

    pub fn as_str(&self) -> &str {
        str::from_utf8(&self.bytes[..self.length]).unwrap_or_default()
    }
}

impl fmt::Display for Label {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        out.write_str(self.as_str())
    }
}

impl Write for Label {
    fn write_str(&mut self, text: &str) -> fmt::Result {
        for character in text.chars() {
            let end = self.length + character.len_utf8();
            character.encode_utf8(self.bytes.get_mut(self.length..end).ok_or(fmt::Error)?);
            self.length = end;
        }
        Ok(())
    }
}

/// Like `format!`, for a [`Label`].
macro_rules! label {
    ($($text:tt)*) => { $crate::screen::label::Label::new(format_args!($($text)*)) };
}
pub(crate) use label;
