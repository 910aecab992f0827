use core::fmt;

/// An address as the period wrote it: page and place in octal, such as `00/344`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Address(pub u16);

impl fmt::Display for Address {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let [page, place] = self.0.to_be_bytes();
        write!(out, "{page:02o}/{place:03o}")
    }
}
