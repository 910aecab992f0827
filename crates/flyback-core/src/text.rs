//! Searching and cutting text. The standard methods are compiled anew for each kind of pattern, and
//! are built for long texts; these are compiled once. `marks` is always a set of ASCII characters.

/// Plain ways to take a short text apart.
pub trait Text {
    /// What stands before and after the first of `marks`.
    fn cut(&self, marks: &str) -> Option<(&str, &str)>;
    /// What stands before and after the last of `marks`.
    fn cut_last(&self, marks: &str) -> Option<(&str, &str)>;
    /// What stands before and after the first occurrence of the whole of `joint`.
    fn around(&self, joint: &str) -> Option<(&str, &str)>;
    /// What stands before and after its last occurrence.
    fn around_last(&self, joint: &str) -> Option<(&str, &str)>;
    /// What stands before the first of `marks`, or else all of it.
    fn before(&self, marks: &str) -> &str;
    /// What stands after the last of `marks`, or else all of it.
    fn after_last(&self, marks: &str) -> &str;
    /// Whether any of `marks` occurs.
    fn has_any(&self, marks: &str) -> bool;
    /// The pieces between `marks`, empty ones included.
    fn parts(&self, marks: &'static str) -> Parts<'_>;
    /// The text without `marks` at its start.
    fn without_leading(&self, marks: &str) -> &str;
    /// The text without `marks` at its end.
    fn without_trailing(&self, marks: &str) -> &str;
    /// The number that all of it spells.
    fn whole_number(&self, radix: u32) -> Option<u32>;
}

/// The decimal digits, as marks.
pub const DIGITS: &str = "0123456789";

fn is_among(byte: u8, marks: &str) -> bool {
    marks.bytes().any(|mark| mark == byte)
}

fn halves(text: &str, at: usize, gap: usize) -> Option<(&str, &str)> {
    Some((text.get(..at)?, text.get(at + gap..)?))
}

impl Text for str {
    fn cut(&self, marks: &str) -> Option<(&str, &str)> {
        halves(self, self.bytes().position(|byte| is_among(byte, marks))?, 1)
    }

    fn cut_last(&self, marks: &str) -> Option<(&str, &str)> {
        halves(self, self.bytes().rposition(|byte| is_among(byte, marks))?, 1)
    }

    fn around(&self, joint: &str) -> Option<(&str, &str)> {
        let at = (0..self.len()).find(|&at| self.as_bytes()[at..].starts_with(joint.as_bytes()))?;
        halves(self, at, joint.len())
    }

    fn around_last(&self, joint: &str) -> Option<(&str, &str)> {
        let at = (0..self.len()).rfind(|&at| self.as_bytes()[at..].starts_with(joint.as_bytes()))?;
        halves(self, at, joint.len())
    }

    fn before(&self, marks: &str) -> &str {
        self.cut(marks).map_or(self, |(before, _)| before)
    }

    fn after_last(&self, marks: &str) -> &str {
        self.cut_last(marks).map_or(self, |(_, after)| after)
    }

    fn has_any(&self, marks: &str) -> bool {
        self.cut(marks).is_some()
    }

    fn parts(&self, marks: &'static str) -> Parts<'_> {
        Parts { rest: Some(self), marks }
    }

    fn without_leading(&self, marks: &str) -> &str {
        &self[self.bytes().position(|byte| !is_among(byte, marks)).unwrap_or(self.len())..]
    }

    fn without_trailing(&self, marks: &str) -> &str {
        &self[..self.bytes().rposition(|byte| !is_among(byte, marks)).map_or(0, |last| last + 1)]
    }

    fn whole_number(&self, radix: u32) -> Option<u32> {
        let (digits, mut number) = (self.strip_prefix("+").unwrap_or(self), 0_u32);
        for digit in digits.bytes() {
            number = number.checked_mul(radix)?.checked_add(char::from(digit).to_digit(radix)?)?;
        }
        (!digits.is_empty()).then_some(number)
    }
}

/// See [`Text::parts`].
#[derive(Clone, Debug)]
pub struct Parts<'a> {
    rest: Option<&'a str>,
    marks: &'static str,
}

impl<'a> Iterator for Parts<'a> {
    type Item = &'a str;

    fn next(&mut self) -> Option<&'a str> {
        let text = self.rest.take()?;
        let Some((part, rest)) = text.cut(self.marks) else { return Some(text) };
        self.rest = Some(rest);
        Some(part)
    }
}
