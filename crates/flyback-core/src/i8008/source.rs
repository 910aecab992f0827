//! A program's text as lines, for all three loaders.

use super::{Cause, LoadError};

/// The lines of a text with any kind of line end, without blanks around them.
pub fn lines(text: &str) -> impl Iterator<Item = &str> {
    let blank = |character: char| character.is_whitespace() || matches!(character, '\0' | '\x1a');
    text.split('\n')
        .flat_map(|line| line.trim_end_matches('\r').split('\r'))
        .map(move |line| line.trim_matches(blank))
}

/// Reads lines until `read` returns false, and gives any error its line number.
pub fn each_line<'a>(
    text: &'a str,
    read: &mut dyn FnMut(&'a str) -> Result<bool, Cause<'a>>,
) -> Result<(), LoadError<'a>> {
    for (index, line) in lines(text).enumerate() {
        if !read(line).map_err(|cause| LoadError { line: index + 1, cause })? {
            break;
        }
    }
    Ok(())
}

/// Whether a line is empty or a comment, in any of the three forms.
pub fn is_remark(line: &str) -> bool {
    let sets_origin = line.strip_prefix('*').is_some_and(|rest| {
        matches!(rest.trim_start().as_bytes(), [b'=' | b'0'..=b'9', ..]) && !rest.contains("==")
    });
    matches!(line.as_bytes(), [] | [b';' | b'/' | b'#' | b'*', ..]) && !sets_origin
}
