//! A program's text as lines, for all the loaders.

pub fn is_blank(character: char) -> bool {
    character.is_whitespace() || matches!(character, '\0' | '\x1a' | '\u{feff}')
}

/// The lines of a text with any kind of line end.
pub fn raw_lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    text.split('\n').flat_map(|line| line.trim_end_matches('\r').split('\r'))
}

/// The same without blanks around them.
pub fn lines(text: &str) -> impl Iterator<Item = &str> + Clone {
    raw_lines(text).map(|line| line.trim_matches(is_blank))
}

/// Whether a line is empty or a comment, in any form.
pub fn is_remark(line: &str) -> bool {
    let sets_origin = line.strip_prefix('*').is_some_and(|rest| {
        matches!(rest.trim_start().as_bytes(), [b'=' | b'0'..=b'9', ..]) && !rest.contains("==")
    });
    matches!(line.as_bytes(), [] | [b';' | b'/' | b'#' | b'*', ..]) && !sets_origin
}
